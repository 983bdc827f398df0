//! Decides which variants, modes and rules stand for a flex file.

use std::collections::BTreeSet;

use super::action::{Action, Actions, Effect, Returned};
use super::context::{after_yyless, is_dangerous, non_empty};
use super::names::{camel_case, character_name, printed_name, Names};
use super::pattern::Pattern;
use super::spec::{self, Code, Spec};
use super::{endings, order, Note, Options, MAX_MODES};
use crate::expr::{CharSet, Expr, Unit};

/// The enum that will be printed.
#[derive(Default)]
pub struct Lexer<'t> {
    /// One for each start condition.
    pub modes: Vec<Mode>,
    pub variants: Vec<Variant>,
    /// The variant for `<<EOF>>`.
    pub eof: Option<usize>,
    /// In the order of the file.
    pub rules: Vec<Rule<'t>>,
    /// Rules and actions that are kept as comments alone.
    pub left_out: Vec<(usize, String)>,
    pub notes: Vec<Note>,
    /// The lines of the rules that have an error.
    pub unfinished: BTreeSet<usize>,
    pub empty_rules: EmptyRules,
    variant_names: Names,
}

/// What becomes of a rule whose token is empty, if it changes the mode.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum EmptyRules {
    #[default]
    Allowed,
    Reported,
}

pub struct Mode {
    pub name: String,
    /// Whether it was declared with `%s`, or is `INITIAL`.
    pub is_inclusive: bool,
    /// Whether it has all the rules of `Main` without being listed by them.
    pub inherits: bool,
}

pub struct Variant {
    pub name: String,
    returned: Returned,
}

/// A rule of the enum. One of flex's may become several, which have the same line.
#[derive(Clone)]
pub struct Rule<'t> {
    pub line: usize,
    pub source: &'t str,
    pub action: Code<'t>,
    pub pattern: Pattern,
    /// Whether it matches only at the end of the input.
    pub at_end: bool,
    pub modes: Vec<usize>,
    /// `None` for a skip.
    pub variant: Option<usize>,
    pub effect: Effect,
    pub rest: Rest,
    pub priority: i64,
}

/// What becomes of the C code that a rule's attribute does not stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    Nothing,
    Comment,
    Callback,
}

impl Rest {
    pub fn of(action: &Action) -> Self {
        match (action.errors.is_empty(), action.has_other_code) {
            (false, _) => Self::Callback,
            (true, true) => Self::Comment,
            (true, false) => Self::Nothing,
        }
    }
}

/// A rule of the file, with the action that it has or shares.
pub struct Read<'s, 't> {
    pub rule: &'s spec::Rule<'t>,
    pub code: Code<'t>,
    pub action: Action,
    /// Whether the rule before it has the action `|`.
    follows_bar: bool,
}

pub fn lexer<'t>(
    spec: &Spec<'t>,
    options: &Options,
    empty_rules: EmptyRules,
) -> Result<Lexer<'t>, Note> {
    let mut lexer = Lexer { modes: modes(spec), empty_rules, ..Lexer::default() };
    if let Some(spec::Condition { name, line, .. }) = spec.conditions.get(MAX_MODES) {
        let message = format!(
            "a lexer has at most {MAX_MODES} modes, so `{name}` and the conditions after it are left out"
        );
        lexer.notes.push(Note::error(*line, message));
    }
    let actions = Actions::new(spec, options);
    actions.check_other_code(&mut lexer.notes);
    let kept = |code: &Code| Note::warning(code.first_line(), "this C code is kept as a comment");
    lexer.notes.extend(spec.code.iter().map(|(_, code)| kept(code)));

    let mut rules = read_actions(spec, &actions);
    make_tokens_if_none_returns(&mut rules);
    for read in &rules {
        lexer.notes.extend(read.action.warnings.iter().cloned());
        read.action.errors.iter().for_each(|error| lexer.report(read.rule.line, error.clone()));
        if read.action.has_other_code && read.action.errors.is_empty() {
            let message = "the action's C code is kept as a comment";
            lexer.notes.push(Note::warning(read.code.line, message));
        }
        if let Some(pattern) = &read.rule.pattern {
            lexer.add_rule(spec, read, pattern, options)?;
        }
    }
    endings::add(&mut lexer, &rules);
    order::keep_first_listed_winning(&mut lexer, options.limits())?;
    lexer.fill_empty_modes(spec);
    lexer.left_out.sort();
    lexer.notes.sort();
    lexer.notes.dedup();
    Ok(lexer)
}

fn modes(spec: &Spec) -> Vec<Mode> {
    let mut names = Names::default();
    let mode = |(index, condition): (usize, &spec::Condition)| Mode {
        name: names.unique(if index == 0 { "Main".into() } else { camel_case(condition.name) }),
        is_inclusive: !condition.exclusive,
        inherits: false,
    };
    spec.conditions.iter().take(MAX_MODES).enumerate().map(mode).collect()
}

fn read_actions<'s, 't>(spec: &'s Spec<'t>, actions: &Actions) -> Vec<Read<'s, 't>> {
    let mut rules = Vec::new();
    for group in spec.rules.split_inclusive(|rule| rule.action.is_some()) {
        let Some(code) = group.last().and_then(|rule| rule.action) else { continue };
        let action = actions.read(code);
        let read =
            |(index, rule)| Read { rule, code, action: action.clone(), follows_bar: index > 0 };
        rules.extend(group.iter().enumerate().map(read));
    }
    rules
}

/// A scanner that only prints or counts has no parser to return tokens to. Each action that does
/// anything is what its author means by a token.
fn make_tokens_if_none_returns(rules: &mut [Read]) {
    let returns = |read: &Read| read.action.tokens.iter().any(|token| *token != Returned::End);
    if rules.iter().any(|read| read.rule.pattern.is_some() && returns(read)) {
        return;
    }
    for Read { code, action, .. } in rules.iter_mut().filter(|read| read.rule.pattern.is_some()) {
        if action.has_other_code && action.effect.returned.is_none() {
            action.effect.returned = Some(Returned::Nothing(code.line, printed_name(code.text)));
        }
    }
}

impl<'t> Lexer<'t> {
    /// Notes an error of the rule on this line.
    pub fn report(&mut self, rule_line: usize, error: Note) {
        self.unfinished.insert(rule_line);
        self.notes.push(error);
    }

    fn add_rule(
        &mut self,
        spec: &Spec,
        read: &Read<'_, 't>,
        pattern: &Pattern,
        options: &Options,
    ) -> Result<(), Note> {
        let (Read { action, code, .. }, spec::Rule { line, source, listed, .. }) =
            (read, read.rule);
        let is_listed = |mode: &usize| match listed.is_empty() {
            true => self.modes[*mode].is_inclusive,
            false => listed.contains(mode),
        };
        let mut rule = Rule {
            line: *line,
            source,
            action: *code,
            pattern: pattern.clone(),
            at_end: false,
            modes: (0..self.modes.len()).filter(is_listed).collect(),
            variant: action.effect.returned.as_ref().map(|it| self.variant_of(it, pattern, *line)),
            effect: action.effect.clone(),
            rest: Rest::of(action),
            priority: 0,
        };
        // A callback needs a variant for each token that it may return.
        for token in action.tokens.iter().filter(|token| !matches!(token, Returned::Unknown(_))) {
            self.variant_of(token, pattern, *line);
        }
        if rule.modes.is_empty() {
            self.unfinished.insert(*line);
            self.left_out.push((*line, format!("{source} {}", code.text)));
            return Ok(());
        }
        if is_dangerous(pattern, read.follows_bar, options.limits()) {
            let message = "the trailing context can also continue the token, and flex may then \
                           split the match wrongly. The enum takes the longest token that fits";
            self.report(*line, Note::error(*line, message));
        }
        for pattern in self.cut_by_yyless(spec, &mut rule, action.yyless_line) {
            self.add_pattern(Rule { pattern, ..rule.clone() })?;
        }
        Ok(())
    }

    /// The rule's patterns. If its `yyless` cannot be translated, that is left to a callback.
    fn cut_by_yyless(&mut self, spec: &Spec, rule: &mut Rule, line: usize) -> Vec<Pattern> {
        let Some(kept) = rule.effect.kept else { return vec![rule.pattern.clone()] };
        let mut patterns = spec.rules.iter().filter_map(|rule| rule.pattern.as_ref());
        let has_anchors = patterns.any(|pattern| pattern.at_line_start);
        let moves_on = rule.modes.iter().any(|&mode| self.moves_on(rule, mode));
        let reason = match after_yyless(&rule.pattern, kept, has_anchors) {
            Ok(cuts) if moves_on || cuts.iter().all(|cut| !cut.token.matches_empty()) => {
                return cuts
            }
            Ok(_) => "it can leave an empty token, after which the scanner may never move on",
            Err(reason) => reason,
        };
        let message = format!("this `yyless` cannot be translated, since {reason}");
        self.report(rule.line, Note::error(line, message));
        (rule.effect, rule.rest) = (Effect::default(), Rest::Callback);
        vec![rule.pattern.clone()]
    }

    /// Adds the rule for its text, and apart from that for its empty token. An empty match loses to
    /// flex's default rule, unless trailing context lengthens it.
    fn add_pattern(&mut self, rule: Rule<'t>) -> Result<(), Note> {
        let too_big = || Note::error(rule.line, "the pattern is too big without the empty string");
        let Pattern { token, context, .. } = &rule.pattern;
        let text = Pattern { token: non_empty(token).ok_or_else(too_big)?, ..rule.pattern.clone() };
        self.rules.push(Rule { pattern: text, ..rule.clone() });
        if let Some(context) = context.as_ref().filter(|_| token.matches_empty()) {
            let context = Some(non_empty(context).ok_or_else(too_big)?);
            let pattern = Pattern { token: Expr::EMPTY, context, ..rule.pattern };
            // Where it does not move on, it is only there to be reported if it can win.
            let (moving, stuck): (Vec<usize>, _) =
                rule.modes.iter().partition(|&&mode| self.moves_on(&rule, mode));
            for modes in [moving, stuck].into_iter().filter(|modes| !modes.is_empty()) {
                self.rules.push(Rule { pattern: pattern.clone(), modes, ..rule.clone() });
            }
        }
        Ok(())
    }

    /// Whether the rule may have an empty token in this mode, since other rules come after it.
    pub fn moves_on(&self, rule: &Rule, mode: usize) -> bool {
        self.empty_rules == EmptyRules::Allowed && rule.effect.leaves(mode)
    }

    fn variant_of(&mut self, returned: &Returned, pattern: &Pattern, line: usize) -> usize {
        let returned = match (returned, pattern.token.literal(&CharSet::default()).as_deref()) {
            (Returned::FirstByte, Some([first, ..])) => Returned::Character(*first),
            _ => returned.clone(),
        };
        self.variant_for(returned, line)
    }

    pub fn variant_for(&mut self, returned: Returned, line: usize) -> usize {
        if let Some(known) = self.variants.iter().position(|known| known.returned == returned) {
            return known;
        }
        let name = self.variant_names.unique(match &returned {
            Returned::Name(name) | Returned::Nothing(_, Some(name)) => camel_case(name),
            Returned::Character(byte) => character_name(*byte),
            Returned::FirstByte => "Char".into(),
            Returned::End => "End".into(),
            Returned::Computed(_) | Returned::Unknown(_) | Returned::Nothing(..) => {
                format!("Line{line}")
            }
        });
        let remark = match returned {
            Returned::End => Some("the action ends the input. Stop at the variant"),
            Returned::Computed(_) => {
                Some("the action returns no plain name. It yields the variant")
            }
            _ => None,
        };
        self.notes.extend(remark.map(|remark| Note::warning(line, format!("{remark} `{name}`"))));
        self.variants.push(Variant { name, returned });
        self.variants.len() - 1
    }

    /// A mode needs a rule, so one that has none gets flex's default rule, as a token.
    fn fill_empty_modes(&mut self, spec: &Spec) {
        let is_empty = |mode: &usize| self.rules.iter().all(|rule| !rule.modes.contains(mode));
        let modes: Vec<usize> = (0..self.modes.len()).filter(is_empty).collect();
        for &mode in &modes {
            let spec::Condition { name, line, .. } = spec.conditions[mode];
            let message = format!("`{name}` has no rules, so each byte in it becomes a token");
            self.notes.push(Note::warning(line, message));
        }
        if !modes.is_empty() {
            let variant = Some(self.variant_for(Returned::Name("Unmatched".into()), 1));
            self.rules.push(Rule { variant, ..Rule::skip(Expr::Set(Unit::Byte.all()), modes) });
        }
    }
}

impl Rule<'_> {
    pub fn is_empty(&self) -> bool {
        self.pattern.token == Expr::EMPTY
    }

    /// A rule that is on no line of the file.
    pub fn skip(token: Expr, modes: Vec<usize>) -> Self {
        Self {
            line: 0,
            source: "",
            action: Code { line: 0, text: "" },
            pattern: Pattern {
                at_line_start: false,
                token,
                context: None,
                caseless: false,
                has_fixed_part: true,
            },
            at_end: false,
            modes,
            variant: None,
            effect: Effect::default(),
            rest: Rest::Nothing,
            priority: 0,
        }
    }
}
