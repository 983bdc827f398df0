//! Builds the engine's rules: for each frame, and for each state in which a token crosses a line end.
//!
//! The engine searches the rest of the line for every pattern, and a pattern that fails late at each
//! place would take quadratic time. So each token gets a frame that begins with no text. There `\G`
//! ties every pattern to the token's start, and the frame ends as soon as the engine has moved.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lexer_automata::{EntryId, RuleId, Split, StateId};
use lexer_plan::spec::{ModeId, Recover};

use super::effects::{Effect, Effects};
use super::frames::{Ending, Frame, Stacks, Step};
use super::goal::{Goal, Origin};
use super::json::{captures, Captures, Rule};
use super::oniguruma::{choice, Pattern, Writer, ANY};
use super::patterns::{is_word, Found, Patterns, Rivals};
use super::{Doubt, Doubts, Input};

/// Where the frame began, or the line that the frame's `begin` leads into.
const HERE: &str = r"\G";
const MOVED_ON: &str = r"(?!\G)";
/// After a line's `\n` the engine searches once more, and there this fails.
const IN_LINE: &str = r"(?=[\s\S])";

/// A named rule of the repository.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// Lexes one token in a frame.
    Token(Frame),
    /// The tokens of a mode that only take a colour.
    Plain(ModeId),
    /// What follows a line end that left a token of the frame in this state.
    Continuation(Frame, StateId),
    /// An inner level of a rule's `until`.
    Nested(RuleId),
}

/// The rules that have one effect, and their pattern.
struct Token<'a> {
    effect: Effect<'a>,
    rules: BTreeSet<RuleId>,
    found: Rc<Found>,
}

pub struct Builder<'a, 'b> {
    input: Input<'a>,
    effects: &'b Effects<'a>,
    patterns: &'b mut Patterns<'a>,
    stacks: Stacks,
    doubts: Doubts,
    names: BTreeMap<Key, String>,
    unbuilt: Vec<Key>,
}

/// A grammar's top rule, and those that it names.
pub struct Built {
    pub root: Rule,
    pub repository: BTreeMap<String, Rule>,
    pub doubts: Doubts,
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn build(
        input: Input<'a>,
        effects: &'b Effects<'a>,
        patterns: &'b mut Patterns<'a>,
        stacks: Stacks,
    ) -> Built {
        let (doubts, names, unbuilt) = Default::default();
        let mut builder = Self { input, effects, patterns, stacks, doubts, names, unbuilt };
        let root = builder.include(Key::Token(Frame::ROOT));
        let mut repository = BTreeMap::new();
        while let Some(key) = builder.unbuilt.pop() {
            let name = builder.name(key.clone());
            let list = |patterns| Rule { patterns, ..Rule::default() };
            let rule = match key {
                Key::Token(frame) => builder.token_rule(&frame),
                Key::Plain(mode) => list(builder.plain_rules(mode)),
                Key::Continuation(frame, state) => list(builder.later_line(&frame, state)),
                Key::Nested(rule) => {
                    let until = effects.untils[rule.index()].as_ref();
                    until.and_then(|until| until.inner_rule(&name)).unwrap_or_default()
                }
            };
            repository.insert(name, rule);
        }
        Built { root, repository, doubts: builder.doubts }
    }

    fn name(&mut self, key: Key) -> String {
        let number = self.names.len();
        let name = self.names.entry(key).or_insert_with_key(|key| {
            self.unbuilt.push(key.clone());
            match key {
                Key::Token(frame) => format!("token-{}-{number}", frame.place.mode.0),
                Key::Plain(mode) => format!("mode-{}", mode.0),
                Key::Continuation(..) => format!("continuation-{number}"),
                Key::Nested(_) => format!("nested-{number}"),
            }
        });
        name.clone()
    }

    fn include(&mut self, key: Key) -> Rule {
        Rule::include(&self.name(key))
    }

    fn token_rule(&mut self, frame: &Frame) -> Rule {
        let origin = origin_of(frame.place.mode);
        let mut rules = Vec::new();
        for state in self.continuations(origin) {
            rules.extend(self.continuation_rule(frame, origin, state));
        }
        for token in self.special_tokens(frame.place.mode) {
            let ending =
                if token.effect.until.is_some() { Ending::AtCloser } else { Ending::InMode };
            if let Step::Enter(frames) = self.step(frame, &token, ending) {
                rules.push(self.entering(&frames, HERE, &token));
            }
        }
        rules.push(self.include(Key::Plain(frame.place.mode)));
        Rule::between(IN_LINE.into(), MOVED_ON.into(), rules)
    }

    /// These are tried last, so they may take for granted that the token is no other.
    fn plain_rules(&mut self, mode: ModeId) -> Vec<Rule> {
        let (origin, compiled) = (origin_of(mode), self.input.compiled);
        let plain = compiled.modes[mode.0].iter().copied();
        let plain = plain.filter(|rule| self.effects.of_rule[rule.index()].is_plain());
        let (words, others): (Vec<_>, Vec<_>) = plain.partition(|&rule| is_word(compiled, rule));
        let mut tokens = self.tokens(Rivals::All, origin, words);
        tokens.extend(self.tokens(Rivals::NoWords, origin, others));
        let mut rules: Vec<Rule> = tokens.iter().map(|it| self.entering(&[], HERE, it)).collect();

        let invalid = Some(self.input.scopes.of_errors());
        let long_error = match self.input.spec.recover {
            Recover::Char | Recover::Run => None,
            Recover::Prefix => {
                let prefix = self.find(Rivals::All, origin, &Goal::Prefix, &compiled.modes[mode.0]);
                prefix.map(|prefix| regex(HERE, &prefix.pattern))
            }
            Recover::Line => Some(format!(r"{HERE}(?:(?!\r?\n){ANY})+")),
        };
        rules.extend(long_error.map(|regex| Rule::matching(regex, invalid)));
        rules.push(Rule::matching(format!("{HERE}{ANY}"), invalid));
        rules
    }

    /// The rule for a token whose match begins with `prefix`, and that leads into `frames`.
    fn entering(&mut self, frames: &[Frame], prefix: &str, token: &Token) -> Rule {
        let (Effect { scope, until, .. }, pattern) = (token.effect, &token.found.pattern);
        let Some((frame, inner_frames)) = frames.split_first() else {
            let Some(rule) = until else { return Rule::matching(regex(prefix, pattern), scope) };
            let until = self.effects.untils[rule.index()].as_ref().expect("the effect says so");
            let inner = until.opener.as_ref().map(|_| self.name(Key::Nested(rule)));
            let rule = until.rule(prefix, pattern, &inner.unwrap_or_default());
            return Rule { name: scope.map(String::from), ..rule };
        };
        let lex = self.include(Key::Token(frame.clone()));
        if inner_frames.is_empty() && until.is_none() {
            let (end, end_captures) = self.frame_end(frame, "");
            let rule = Rule::between(regex(prefix, pattern), end, vec![lex]);
            return Rule { begin_captures: captures(0, [scope]), end_captures, ..rule };
        }
        // The token needs a frame too, so this one begins before it.
        let begin = Writer::regex(0, |writer| format!("{prefix}(?={})", writer.pattern(pattern)));
        let (end, end_captures) = self.frame_end(frame, MOVED_ON);
        let first = self.entering(inner_frames, HERE, token);
        Rule { end_captures, ..Rule::between(begin, end, vec![first, lex]) }
    }

    fn frame_end(&mut self, frame: &Frame, prefix: &str) -> (String, Captures) {
        let (mut taken, mut left) = (Vec::new(), Vec::new());
        for token in self.special_tokens(frame.place.mode) {
            match self.step(frame, &token, Ending::InMode) {
                _ if token.effect.until.is_some() => {}
                Step::Enter(_) => {}
                Step::Return => taken.push(token),
                Step::Unwind(mode) => {
                    let is_same = |other: &Token| {
                        other.effect == token.effect && other.found.pattern == token.found.pattern
                    };
                    if !self.special_tokens(mode).iter().any(is_same) {
                        self.doubts.add_all(&token.rules, Doubt::ModeChange);
                    }
                    left.push(token);
                }
            }
        }
        let end = Writer::regex(taken.len(), |writer| {
            let mut branches = groups(writer, &taken);
            branches
                .extend(left.iter().map(|it| format!("(?={})", writer.pattern(&it.found.pattern))));
            format!("{prefix}{}", choice(branches))
        });
        (end, captures(1, taken.iter().map(|token| token.effect.scope)))
    }

    /// The rule for the rest of a line that leaves a token in `state`.
    fn continuation_rule(&mut self, frame: &Frame, origin: Origin, state: StateId) -> Option<Rule> {
        let (begin, scope) = self.rest_of_line(origin, state)?;
        let (staying, leaving) = self.last_lines(frame, state);
        let is_leaf = leaving.is_empty() && self.continues_only_itself(state);
        let end = Writer::regex(staying.len(), |writer| {
            let last_line = format!("{HERE}{IN_LINE}{}", choice(groups(writer, &staying)));
            // The token may have failed, or have ended in an inner frame.
            let over = [IN_LINE].into_iter().chain((!is_leaf).then_some(MOVED_ON));
            choice([last_line].into_iter().chain(over.map(String::from)).collect())
        });
        let later = (!is_leaf || !self.continuations(Origin::Continuation(state)).is_empty())
            .then(|| self.include(Key::Continuation(frame.clone(), state)));
        Some(Rule {
            begin_captures: captures(0, [scope]),
            end_captures: captures(1, staying.iter().map(|token| token.effect.scope)),
            apply_end_pattern_last: Some(1),
            ..Rule::between(begin, end, later.into_iter().collect())
        })
    }

    /// The rules for a line that begins within a token, but for those that return to the frame.
    fn later_line(&mut self, frame: &Frame, state: StateId) -> Vec<Rule> {
        let (origin, (_, leaving)) = (Origin::Continuation(state), self.last_lines(frame, state));
        if leaving.is_empty() && self.continues_only_itself(state) {
            let line = self.rest_of_line(origin, state);
            return line.map(|(regex, scope)| Rule::matching(regex, scope)).into_iter().collect();
        }
        let mut rules = Vec::new();
        for next in self.continuations(origin) {
            rules.extend(self.continuation_rule(frame, origin, next));
        }
        let prefix = format!("{HERE}{IN_LINE}");
        rules.extend(leaving.iter().map(|(frames, token)| self.entering(frames, &prefix, token)));
        rules
    }

    /// The pattern of a line's rest that leaves a token in `state`, and the scope that it will have.
    fn rest_of_line(
        &mut self,
        origin: Origin,
        state: StateId,
    ) -> Option<(String, Option<&'a str>)> {
        let rules = self.rules_from(state);
        let found = self.find(Rivals::All, origin, &Goal::Continuation(state), &rules)?;
        let scope_of = |rule: &RuleId| self.effects.of_rule[rule.index()].scope;
        // Where they differ, most text turns out to be no error.
        let is_error = |rule: &&RuleId| self.input.spec.rules[rule.index()].rejection.is_some();
        let scope = rules.iter().min_by_key(is_error).and_then(scope_of);
        if found.has_visible_text && rules.iter().any(|rule| scope_of(rule) != scope) {
            self.doubts.add_all(&rules, Doubt::ScopeOnLaterLine);
        }
        Some((regex(HERE, &found.pattern), scope))
    }

    /// The ways for a token to end in the line after `state`: in its frame, and in others.
    fn last_lines(
        &mut self,
        frame: &Frame,
        state: StateId,
    ) -> (Vec<Token<'a>>, Vec<(Vec<Frame>, Token<'a>)>) {
        let (rules, unsplit): (Vec<_>, Vec<_>) = self.rules_from(state).iter().partition(|rule| {
            matches!(
                self.effects.of_rule[rule.index()].split,
                Split::Whole | Split::ContextLength(_)
            )
        });
        self.doubts.add_all(&unsplit, Doubt::ContextOverLines);
        let (mut staying, mut leaving) = (Vec::new(), Vec::new());
        for token in self.tokens(Rivals::All, Origin::Continuation(state), rules) {
            match self.step(frame, &token, Ending::OnLaterLine) {
                Step::Enter(frames) if !frames.is_empty() || token.effect.until.is_some() => {
                    leaving.push((frames, token));
                }
                _ => staying.push(token),
            }
        }
        (staying, leaving)
    }

    /// The rules whose token may be the one that is in `state` after a line end.
    fn rules_from(&self, state: StateId) -> Vec<RuleId> {
        let future = self.patterns.all.future(state);
        future.complete.iter().chain(&future.continued).copied().collect()
    }

    /// The states in which a search from `origin` goes on in the next line.
    fn continuations(&mut self, origin: Origin) -> Vec<StateId> {
        let line = &self.patterns.all;
        let ends = line.line_ends(&self.patterns.symbols, &origin.starts(&line.dfa));
        for future in ends.iter().map(|&state| line.future(state)).filter(|it| it.can_rewind) {
            self.doubts.add_all(&future.continued, Doubt::Unclosed);
            self.doubts.add_all(&future.looking_on, Doubt::LooksAtLaterLines);
        }
        ends.into_iter().filter(|&state| line.continues(state)).collect()
    }

    fn continues_only_itself(&mut self, state: StateId) -> bool {
        self.continuations(Origin::Continuation(state)).iter().all(|&next| next == state)
    }

    fn step(&mut self, frame: &Frame, token: &Token, ending: Ending) -> Step {
        frame.step(self.stacks, token.effect.change, ending).unwrap_or_else(|| {
            self.doubts.add_all(&token.rules, Doubt::ModeChange);
            Step::Enter(Vec::new())
        })
    }

    /// The tokens of a mode that do more than take a colour.
    fn special_tokens(&mut self, mode: ModeId) -> Vec<Token<'a>> {
        let rules = self.input.compiled.modes[mode.0].iter().copied();
        let rules = rules.filter(|rule| !self.effects.of_rule[rule.index()].is_plain());
        self.tokens(Rivals::All, origin_of(mode), rules.collect())
    }

    fn tokens(&mut self, rivals: Rivals, origin: Origin, rules: Vec<RuleId>) -> Vec<Token<'a>> {
        let mut by_effect: BTreeMap<Effect, BTreeSet<RuleId>> = BTreeMap::new();
        for rule in rules {
            by_effect.entry(self.effects.of_rule[rule.index()]).or_default().insert(rule);
        }
        let token = |(effect, rules): (Effect<'a>, BTreeSet<RuleId>)| {
            let goal = Goal::Token(rules.clone(), effect.split);
            Some(Token { found: self.find(rivals, origin, &goal, &rules)?, effect, rules })
        };
        by_effect.into_iter().filter_map(token).collect()
    }

    fn find<'r>(
        &mut self,
        rivals: Rivals,
        origin: Origin,
        goal: &Goal,
        rules: impl IntoIterator<Item = &'r RuleId>,
    ) -> Option<Rc<Found>> {
        self.patterns.get(rivals, origin, goal).unwrap_or_else(|_| {
            self.doubts.add_all(rules, Doubt::TooLarge);
            None
        })
    }
}

fn origin_of(mode: ModeId) -> Origin {
    Origin::Mode(EntryId::new(mode.0))
}

fn regex(prefix: &str, pattern: &Pattern) -> String {
    Writer::regex(0, |writer| format!("{prefix}{}", writer.pattern(pattern)))
}

/// A capture group for each token.
fn groups(writer: &mut Writer, tokens: &[Token]) -> Vec<String> {
    tokens.iter().map(|token| format!("({})", writer.pattern(&token.found.pattern))).collect()
}
