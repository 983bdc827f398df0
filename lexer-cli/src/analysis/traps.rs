//! Finds what compiles, but is unlikely to mean what its author wanted.

use lexer_automata::{Automata, Case, Dfa, Entry, EntryId, Goal, Match, Neighbor, Parser};
use lexer_automata::{Routes, Rule, RuleId};
use lexer_plan::compile::rule_name;
use lexer_plan::spec::{self, Builder, ModeId, RuleKind, SiteId, Spec};
use regex_syntax::ast::{self, Ast, RepetitionKind};

use crate::machine::Machine;

/// Where each trap stands, and a warning about it.
pub fn find(grammar: &Spec, machine: &Machine) -> Vec<(SiteId, String)> {
    let example = |rule| shortest(&machine.automata, RuleId::new(rule), machine);
    let examples = (0..grammar.rules.len()).map(example).collect();
    let mut traps = Traps { grammar, machine, examples, warnings: Vec::new() };
    for (index, rule) in grammar.rules.iter().enumerate() {
        match rule.kind {
            RuleKind::Token => traps.regex_as_token(RuleId::new(index)),
            RuleKind::Regex => traps.possessive(RuleId::new(index)),
        }
    }
    for mode in (0..grammar.modes.len()).map(ModeId) {
        traps.swallowed_tokens(mode);
        traps.longer_inherited_matches(mode);
        traps.one_way_mode(mode);
    }
    traps.warnings
}

/// The shortest text that a rule matches, but for the empty one.
fn shortest(automata: &Automata, rule: RuleId, machine: &Machine) -> Option<Vec<u32>> {
    let entries = [Entry::new(vec![rule], Goal::LongestNonempty)];
    let (dfa, _) =
        Dfa::new(&automata.nfa, &automata.alphabet, &entries, machine.rules.limits).ok()?;
    let witness = dfa.shortest_match(&automata.alphabet, EntryId::new(0))?;
    let found =
        dfa.longest_match(&automata.alphabet, EntryId::new(0), &witness.input, witness.start)?;
    Some(witness.input[witness.start..found.end].to_vec())
}

struct Traps<'a> {
    grammar: &'a Spec,
    machine: &'a Machine,
    /// A text that each rule matches.
    examples: Vec<Option<Vec<u32>>>,
    warnings: Vec<(SiteId, String)>,
}

impl<'a> Traps<'a> {
    fn rule(&self, id: RuleId) -> &'a spec::Rule {
        &self.grammar.rules[id.index()]
    }

    fn name(&self, id: RuleId) -> String {
        rule_name(self.grammar, id)
    }

    /// The rules of a mode that have an example, with it.
    fn rules_of(&self, mode: ModeId) -> Vec<(RuleId, Vec<u32>)> {
        let rules = self.machine.rules.modes[mode.0].1.iter();
        rules.filter_map(|&rule| Some((rule, self.examples[rule.index()].clone()?))).collect()
    }

    /// The rule that takes all of `text`.
    fn taker(&self, mode: ModeId, text: &[u32]) -> Option<RuleId> {
        let Automata { dfa, alphabet, .. } = &self.machine.automata;
        let Match { rule, end } = dfa.longest_match(alphabet, EntryId::new(mode.0), text, 0)?;
        (end == text.len()).then_some(rule)
    }

    fn matches(&self, rule: RuleId, text: &[u32]) -> bool {
        super::overlaps::ends(&self.machine.automata, rule, text, 0).contains(&text.len())
    }

    fn warn(&mut self, rule: RuleId, text: String) {
        let warning = (self.rule(rule).pattern.site, text);
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// A comment is meant to hold tokens. So the skip rule must match the token by itself, or else the
    /// token must be a line end.
    fn swallowed_tokens(&mut self, mode: ModeId) {
        let (mut skips, mut tokens): (Vec<_>, Vec<_>) =
            self.rules_of(mode).into_iter().partition(|it| self.rule(it.0).skip);
        skips.retain(|it| self.rule(it.0).rejection.is_none() && self.rule(it.0).until.is_none());
        tokens.retain(|(token, text)| self.taker(mode, text) == Some(*token));
        for (skip, blank) in &skips {
            for (token, text) in &tokens {
                if text[..] != [u32::from(b'\n')] && !self.matches(*skip, text) {
                    continue;
                }
                let mut joined =
                    [[blank, text], [text, blank]].map(|[a, b]| [&a[..], b].concat()).into_iter();
                let Some(lost) = joined.find(|it| self.taker(mode, it) == Some(*skip)) else {
                    continue;
                };
                let message = format!(
                    "{} can swallow {}\nFor example, all of {} is skipped, since the longest match \
                     wins.\nLeave {} out of the skip rule.",
                    self.name(*skip),
                    self.name(*token),
                    self.machine.quote(&lost),
                    self.machine.quote(text),
                );
                self.warn(*skip, message);
            }
        }
    }

    /// A name is meant to beat a keyword by length, and a comment an operator, so those are left out.
    fn longer_inherited_matches(&mut self, mode: ModeId) {
        let (Automata { dfa, alphabet, .. }, grammar) = (&self.machine.automata, self.grammar);
        let is_own = |rule: RuleId| grammar.rules[rule.index()].modes.contains(&mode);
        let is_comment = |rule: &spec::Rule| {
            rule.skip || rule.variant.is_some_and(|it| grammar.variant(it).is_trivia)
        };
        let has_parent = grammar.modes[mode.0].parent.is_some();
        for (own, text) in self.rules_of(mode).into_iter().filter(|it| has_parent && is_own(it.0)) {
            let start = dfa.start(EntryId::new(mode.0), Neighbor::Edge);
            let state =
                text.iter().fold(start, |state, &it| dfa.step(state, alphabet.class_of(it)));
            let routes = Routes::search(dfa, alphabet, &[(state, None)], |_| true);
            let longer = routes.order.iter().find_map(|&state| {
                let rival = dfa.accept(state)?.rule;
                let longer = [&text[..], &routes.witness(state).input].concat();
                let is_trap =
                    !is_own(rival) && !is_comment(self.rule(rival)) && !self.matches(rival, &text);
                (is_trap && self.taker(mode, &longer) == Some(rival)).then_some((rival, longer))
            });
            if let Some((rival, longer)) = longer {
                let mode = &grammar.modes[mode.0].name;
                let message = format!(
                    "in mode `{mode}`, {} is inherited, and beats {} by length\nFor example, it takes \
                     {}.\nIf it should not, give it `not_mode = {mode}`.",
                    self.name(rival),
                    self.name(own),
                    self.machine.quote(&longer),
                );
                self.warn(own, message);
            }
        }
    }

    fn one_way_mode(&mut self, mode: ModeId) {
        let grammar = self.grammar;
        let has_callback = |rule: &spec::Rule| matches!(rule.builder, Builder::Callback(_));
        if mode == ModeId::MAIN || grammar.rules.iter().any(has_callback) {
            return;
        }
        let (name, members) = (&grammar.modes[mode.0].name, &self.machine.rules.modes[mode.0].1);
        let enters = |&id: &RuleId| {
            let change = self.rule(id).mode_change;
            [change.push, change.switch].contains(&Some(mode)) && self.rule(id).modes != [mode]
        };
        let leaves = |&id: &RuleId| {
            let change = self.rule(id).mode_change;
            change.pop > 0 || change.switch.is_some_and(|target| target != mode)
        };
        let example =
            |id: RuleId| self.machine.quote(self.examples[id.index()].as_deref().unwrap_or(&[]));
        let (rule, problem) = match (0..grammar.rules.len()).map(RuleId::new).find(enters) {
            Some(_) if members.iter().any(leaves) => return,
            Some(id) => {
                let example =
                    format!("For example, all that follows {} is lexed in it", example(id));
                (id, format!("no rule leaves the mode `{name}`\n{example}.\nAdd `pop` or `switch`"))
            }
            None if grammar.modes.iter().any(|heir| heir.parent == Some(mode)) => return,
            None => {
                let own = members.iter().find(|&&id| self.rule(id).modes.contains(&mode));
                let Some(&id) = own.or(members.first()) else { return };
                let example =
                    format!("For example, {} never gets {} in it", self.name(id), example(id));
                (
                    id,
                    format!("no rule enters the mode `{name}`\n{example}.\nAdd `push` or `switch`"),
                )
            }
        };
        self.warn(rule, format!("{problem} to a rule, unless the program changes the mode."));
    }

    fn regex_as_token(&mut self, id: RuleId) {
        let (text, rules) =
            (String::from_utf8_lossy(self.rule(id).pattern.as_bytes()), &self.machine.rules);
        if !looks_like_regex(text.as_bytes()) {
            return;
        }
        let Ok(pattern) = Parser::new(rules.encoding).regex(&text, Case::Sensitive) else { return };
        let automata = Automata::build(rules.encoding, &[Rule::new(pattern)], &[], rules.limits);
        if let Some(meant) =
            automata.ok().and_then(|it| shortest(&it, RuleId::new(0), self.machine))
        {
            let message = format!(
                "{} looks like a regular expression, but a `token` is literal text\nFor example, it \
                 does not match {}.\nWrite `regex` in place of `token`.",
                self.name(id),
                self.machine.quote(&meant),
            );
            self.warn(id, message);
        }
    }

    fn possessive(&mut self, id: RuleId) {
        let text = String::from_utf8_lossy(self.rule(id).pattern.as_bytes());
        let Ok(tree) = ast::parse::Parser::new().parse(&text.replace("(?&", "(?:")) else { return };
        let (Err(inner), Some(example)) =
            (ast::visit(&tree, RepeatedRepeat), &self.examples[id.index()])
        else {
            return;
        };
        let inner = &text[inner.start.offset..inner.end.offset];
        let message = format!(
            "`{inner}+` is no possessive quantifier here, but means `({inner})+`\nSo it can give text \
             back to what follows. For example, {} matches {}.\nRemove the last `+`. To end only where \
             the run does, add `not_followed_by`.",
            self.name(id),
            self.machine.quote(example),
        );
        self.warn(id, message);
    }
}

/// Whether it has a range in a class, a repeated class, an escape for one, or a choice of words.
fn looks_like_regex(text: &[u8]) -> bool {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric();
    (0..text.len()).any(|at| match &text[at..] {
        [first, b'-', last, ..] if text[..at].contains(&b'[') => is_word(first) && is_word(last),
        [b']', b'+' | b'*', ..] => {
            text[..at].iter().rposition(|&it| it == b'[').is_some_and(|open| open + 1 < at)
        }
        [b'\\', b'd' | b's' | b'w', b'+' | b'*' | b'{', ..] | [b'\\', b'p', b'{', ..] => true,
        [before, b'|', after, ..] => is_word(before) && is_word(after),
        _ => false,
    })
}

/// Stops at a quantified part that a `+` follows at once.
struct RepeatedRepeat;

impl ast::Visitor for RepeatedRepeat {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ast::Span> {
        match tree {
            Ast::Repetition(outer) if outer.op.kind == RepetitionKind::OneOrMore => {
                match &*outer.ast {
                    Ast::Repetition(inner) => Err(inner.span),
                    _ => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }
}
