//! Decides which variants, modes and rules stand for a flex file.

use super::action::{Actions, Effect, Returned};
use super::names::{camel_case, character_name, Names};
use super::pattern::Pattern;
use super::spec::{self, Code, Spec};
use super::Note;
use crate::expr::{CharSet, Count, Expr, Unit};

/// How many nodes a pattern may gain when the empty string is taken out of it.
const MAX_GROWTH: usize = 100_000;

/// The enum that will be printed.
#[derive(Default)]
pub struct Lexer<'t> {
    /// One for each start condition.
    pub modes: Vec<String>,
    pub variants: Vec<Variant>,
    /// The variant for `<<EOF>>`.
    pub eof: Option<usize>,
    /// In the order of the file.
    pub rules: Vec<Rule<'t>>,
    /// Rules and actions that are kept as comments alone.
    pub left_out: Vec<(usize, String)>,
    pub notes: Vec<Note>,
    variant_names: Names,
}

pub struct Variant {
    pub name: String,
    returned: Returned,
}

pub struct Rule<'t> {
    pub line: usize,
    pub source: &'t str,
    pub action: &'t str,
    pub pattern: Pattern,
    pub modes: Vec<usize>,
    /// `None` for a skip.
    pub variant: Option<usize>,
    pub effect: Effect,
    pub priority: i64,
}

pub fn lexer<'t>(spec: &Spec<'t>) -> Result<Lexer<'t>, Note> {
    let mut lexer = Lexer { modes: mode_names(spec), ..Lexer::default() };
    let actions = Actions::new(spec);
    actions.check_other_code(&mut lexer.notes);
    let kept = |code: &Code| Note::warning(code.first_line(), "this C code is kept as a comment");
    lexer.notes.extend(spec.code.iter().map(kept));

    let mut endings = Vec::new();
    for group in spec.rules.split_inclusive(|rule| rule.action.is_some()) {
        let Some(action) = group.last().and_then(|rule| rule.action) else { continue };
        let effect = actions.effect(action, &mut lexer.notes);
        if effect.has_other_code {
            lexer
                .notes
                .push(Note::warning(action.line, "the action's C code is kept as a comment"));
        }
        for rule in group {
            match &rule.pattern {
                Some(pattern) => lexer.add_rule(spec, rule, pattern, action.text, &effect)?,
                None => endings.push((rule, action.text, effect.clone())),
            }
        }
    }
    lexer.add_endings(&endings);
    Ok(lexer)
}

fn mode_names(spec: &Spec) -> Vec<String> {
    let mut names = Names::default();
    let declared = spec.conditions[1..].iter().map(|condition| camel_case(condition.name));
    ["Main".into()].into_iter().chain(declared).map(|name| names.unique(name)).collect()
}

impl<'t> Lexer<'t> {
    fn add_rule(
        &mut self,
        spec: &Spec,
        rule: &spec::Rule<'t>,
        pattern: &Pattern,
        action: &'t str,
        effect: &Effect,
    ) -> Result<(), Note> {
        let spec::Rule { line, source, .. } = *rule;
        // An empty match loses to flex's default rule, unless trailing context lengthens it.
        if pattern.token.matches_empty() && pattern.context.is_some() {
            let message = "flex can match this rule with no text before its context, but a token \
                           cannot be empty, so that case is not translated";
            self.notes.push(Note::error(line, message));
        }
        let token = non_empty(&pattern.token, &mut { MAX_GROWTH })
            .ok_or_else(|| Note::error(line, "the pattern is too big without the empty string"))?;
        let pattern = Pattern { token, ..pattern.clone() };
        let inclusive = (0..self.modes.len()).filter(|&mode| !spec.conditions[mode].exclusive);
        let modes = match rule.listed.is_empty() {
            true => inclusive.collect(),
            false => rule.listed.iter().copied().collect(),
        };
        let variant = effect.returned.clone().map(|returned| {
            let returned = match (returned, pattern.token.literal(&CharSet::default()).as_deref()) {
                (Returned::FirstByte, Some([first, ..])) => Returned::Character(*first),
                (returned, _) => returned,
            };
            self.variant_for(returned, line)
        });
        let effect = effect.clone();
        self.rules.push(Rule {
            line,
            source,
            action,
            pattern,
            modes,
            variant,
            effect,
            priority: 0,
        });
        Ok(())
    }

    fn variant_for(&mut self, returned: Returned, line: usize) -> usize {
        if let Some(known) = self.variants.iter().position(|known| known.returned == returned) {
            return known;
        }
        let name = self.variant_names.unique(match &returned {
            Returned::Name(name) => camel_case(name),
            Returned::Character(byte) => character_name(*byte),
            Returned::FirstByte => "Char".into(),
            Returned::End => "End".into(),
            Returned::Computed(_) => format!("Line{line}"),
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

    /// Translates the `<<EOF>>` rules. An enum has one `eof` variant, which all modes yield.
    fn add_endings(&mut self, endings: &[(&spec::Rule, &str, Effect)]) {
        let ending_in = |mode: usize| {
            endings.iter().find(|(rule, ..)| rule.listed.is_empty() || rule.listed.contains(&mode))
        };
        let token_in = |mode: usize| {
            ending_in(mode)?.2.returned.clone().filter(|returned| *returned != Returned::End)
        };
        if let Some((returned, (rule, ..))) = token_in(0).zip(ending_in(0)) {
            self.eof = Some(self.variant_for(returned, rule.line));
        }
        for mode in (1..self.modes.len()).filter(|&mode| token_in(mode) != token_in(0)) {
            let line = ending_in(mode).or(ending_in(0)).map_or(1, |(rule, ..)| rule.line);
            let message = format!(
                "`<<EOF>>` gives another token in `{}` than in `Main`, which cannot be \
                 translated. Check `lexer.mode()` after the last token",
                self.modes[mode]
            );
            self.notes.push(Note::error(line, message));
        }
        let main_line = ending_in(0).map(|(rule, ..)| rule.line);
        for (rule, action, effect) in endings {
            if effect.has_other_code || Some(rule.line) != main_line {
                self.left_out.push((rule.line, format!("<<EOF>> {action}")));
            }
        }
    }

    /// A mode needs a rule, so one that has none gets flex's default rule, as a token.
    pub fn fill_empty_modes(&mut self, spec: &Spec) {
        let is_empty = |mode: &usize| self.rules.iter().all(|rule| !rule.modes.contains(mode));
        let modes: Vec<usize> = (0..self.modes.len()).filter(is_empty).collect();
        for &mode in &modes {
            let spec::Condition { name, line, .. } = spec.conditions[mode];
            let message = format!("`{name}` has no rules, so each byte in it becomes a token");
            self.notes.push(Note::warning(line, message));
        }
        if !modes.is_empty() {
            let variant = Some(self.variant_for(Returned::Name("Unmatched".into()), 1));
            let token = Expr::Set(Unit::Byte.all());
            let pattern = Pattern { at_line_start: false, token, context: None, caseless: false };
            let (line, source, action, effect) = (0, "", "", Effect::default());
            self.rules.push(Rule {
                line,
                source,
                action,
                pattern,
                modes,
                variant,
                effect,
                priority: 0,
            });
        }
    }
}

/// The expression without the empty string, or `None` if that takes more nodes than are left.
fn non_empty(expr: &Expr, nodes_left: &mut usize) -> Option<Expr> {
    if !expr.matches_empty() {
        return Some(expr.clone());
    }
    let mut branches = Vec::new();
    for (at, child) in expr.children().iter().enumerate() {
        let first = non_empty(child, nodes_left)?;
        // `first` is the first part or round that matches any text, and this may follow it.
        let rest = match expr {
            Expr::Repeat(_, count) => {
                let rounds = Count { min: 1, max: count.max };
                return Some(first.repeat(rounds));
            }
            Expr::Concat(parts) => Expr::concat(parts[at + 1..].iter().cloned()),
            _ => Expr::EMPTY,
        };
        *nodes_left = nodes_left.checked_sub(rest.size())?;
        branches.push(Expr::concat([first, rest]));
    }
    Some(Expr::alt(branches))
}
