//! What each rule does with its match, as far as the engine can follow, and what it cannot follow.

use std::collections::BTreeSet;

use lexer_automata::{Look, Node, RuleId, Split, StateId};
use lexer_plan::spec::{self, Closer, ModeChange, Nesting, Spec};
use lexer_plan::Piece;

use super::line::{can_span_lines, has_node, SOME_LEAD_BYTE};
use super::until::{Closing, Until};
use super::{Doubt, Doubts, Input};
use crate::load::can_change_token;

/// What is done with a match. Rules with equal effects share a pattern.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effect<'a> {
    pub scope: Option<&'a str>,
    pub split: Split,
    pub change: ModeChange,
    /// The rule, if it runs on to a closer.
    pub until: Option<RuleId>,
}

impl Effect<'_> {
    /// Whether it only colours the match.
    pub fn is_plain(&self) -> bool {
        self.change == ModeChange::default() && self.until.is_none()
    }
}

/// The effect and the `until` of each rule.
pub struct Effects<'a> {
    pub of_rule: Vec<Effect<'a>>,
    pub untils: Vec<Option<Until>>,
}

impl<'a> Effects<'a> {
    pub fn new(input: Input<'a>, doubts: &mut Doubts) -> Self {
        // Every field is named, so that a new option cannot be passed over in silence.
        let Spec {
            bytes,
            rules,
            // The automata and the scopes account for these, and the caller for `recover`.
            name: _,
            site: _,
            dialect: _,
            is_built_at_run_time: _,
            recover: _,
            state_limit: _,
            keeps_all_groups: _,
            subpatterns: _,
            // Editors drop the mark, and every flag is off.
            bom: _,
            flags: _,
            modes: _,
            variants: _,
        } = input.spec;
        if *bytes {
            byte_counters(input).into_iter().for_each(|rule| doubts.add(rule, Doubt::Bytes));
        }
        let read = |index| read_rule(input, RuleId::new(index), doubts);
        let (of_rule, untils) = (0..rules.len()).map(read).unzip();
        Self { of_rule, untils }
    }
}

fn read_rule<'a>(input: Input<'a>, id: RuleId, doubts: &mut Doubts) -> (Effect<'a>, Option<Until>) {
    let spec::Rule {
        until,
        mode_change,
        condition,
        builder: _,
        // These concern functions and bodies, each of which is a doubt.
        even_if_invalid: _,
        continues_line: _,
        // The automata and the scopes account for these.
        variant: _,
        kind: _,
        pattern: _,
        skip: _,
        scope: _,
        rejection: _,
        priority: _,
        has_explicit_priority: _,
        ignore_case: _,
        followed_by: _,
        not_followed_by: _,
        modes: _,
        not_modes: _,
    } = &input.spec.rules[id.index()];
    let mut doubt = |doubt| doubts.add(id, doubt);
    if can_change_token(input.lexer, id.index()) {
        doubt(Doubt::Function);
    }

    if !(condition.after.is_empty() && condition.not_after.is_empty()) {
        doubt(Doubt::PreviousToken);
    }
    if input.compiled.empties[id.index()].is_some() {
        doubt(Doubt::Empty);
    }
    if until.as_ref().is_some_and(|until| until.line.is_some()) {
        doubt(Doubt::HereDocument);
    }

    let rule = &input.compiled.rules[id.index()];
    let has = |test: fn(&Node) -> bool| {
        [&rule.pattern].into_iter().chain(&rule.followed_by).any(|it| has_node(it.root(), &test))
    };
    if has(|node| matches!(node, Node::Look(Look::InputEnd))) {
        doubt(Doubt::InputEnd);
    }
    let split = input.compiled.automata.splits[id.index()];
    let asserts = has(|node| matches!(node, Node::Look(_))) || rule.not_followed_by.is_some();
    if matches!(split, Split::Search { .. }) && asserts {
        doubt(Doubt::AssertionInContext);
    }
    let scope = input.scopes.of_rule(id);
    if scope.is_some_and(|scope| scope.contains('$')) {
        doubt(Doubt::ScopeName);
    }

    let until = until.as_ref().filter(|until| until.line.is_none());
    let until = until.and_then(|until| read_until(input, id, until, &mut doubt));
    (Effect { scope, split, change: *mode_change, until: until.as_ref().map(|_| id) }, until)
}

fn read_until(
    input: Input,
    id: RuleId,
    spec::Until { closer, nesting, unterminated, then, line: _ }: &spec::Until,
    doubt: &mut impl FnMut(Doubt),
) -> Option<Until> {
    let mut text =
        |bytes: &[u8]| String::from_utf8(bytes.to_vec()).inspect_err(|_| doubt(Doubt::Bytes)).ok();
    let opener = match nesting {
        Nesting::Flat => None,
        Nesting::ByRule(_) => Some(text(&input.compiled.opener(id.index())?)?),
        Nesting::ByText(opener) => Some(text(opener.as_bytes())?),
    };
    let pattern = &input.compiled.rules[id.index()].pattern;
    let closer: Option<Vec<Closing>> = match closer {
        Closer::Text(closer) => Some(vec![Closing::Text(text(closer.as_bytes())?)]),
        Closer::Function(function) => input
            .lexer
            .closer(*function)
            .and_then(|pieces| pieces.iter().map(|it| Closing::of_piece(it, pattern)).collect()),
        Closer::Template(_) => {
            let template = input.compiled.templates[id.index()].as_ref()?;
            let closing = |piece: &Piece| match piece {
                Piece::Text(bytes) => text(bytes).map(Closing::Text),
                Piece::Group(group) => Closing::of_group(&template.captures.names[*group], pattern),
            };
            template.pieces.iter().map(closing).collect()
        }
    };
    let Some(closer) = closer else {
        doubt(Doubt::CloserFromOpener);
        return None;
    };

    let repeats_opener = closer.iter().any(|piece| matches!(piece, Closing::Captured(_)));
    let inner_line_end = |text: &str| text.strip_suffix('\n').unwrap_or(text).contains('\n');
    let shape =
        |piece: &Closing| if let Closing::Text(text) = piece { text.clone() } else { "_".into() };
    if inner_line_end(&closer.iter().map(shape).collect::<String>())
        || opener.as_deref().is_some_and(inner_line_end)
        || repeats_opener && can_span_lines(input.compiled, id)
    {
        doubt(Doubt::CloserOverLines);
    }
    if repeats_opener && opener.is_some() {
        doubt(Doubt::NestedFromOpener);
    }
    let unclosed =
        unterminated.map_or(Some(input.scopes.of_errors()), |it| input.scopes.of_variant(it));
    if unclosed != input.scopes.of_rule(id) {
        doubt(Doubt::Unclosed);
    }
    let suffix = input.lexer.compiled.suffix(id.index()).and_then(Until::spell_suffix);
    if then.is_some() && suffix.is_none() {
        doubt(Doubt::Suffix);
    }
    let suffix = suffix.unwrap_or_default();
    Some(Until { closer, opener: opener.filter(|_| !repeats_opener), suffix })
}

/// The rules of a grammar over bytes for which a character beyond ASCII is not like one such byte.
fn byte_counters(input: Input) -> BTreeSet<RuleId> {
    let automata = &input.compiled.automata;
    let (alphabet, dfa) = (&automata.alphabet, automata.dfa.minimize());
    let high = alphabet.class_of(SOME_LEAD_BYTE);
    let is_alike = |state: StateId| {
        let next = dfa.step(state, high);
        let is_late = dfa.accept(next).is_some_and(|accept| accept.back() > 0);
        (0x80..=0xFF).all(|byte| dfa.step(state, alphabet.class_of(byte)) == next)
            && dfa.step(next, high) == if is_late { StateId::DEAD } else { next }
    };
    let has_high_bytes = |pattern: &lexer_automata::Pattern| {
        pattern.sets().iter().flat_map(|set| set.ranges()).any(|&(_, last)| last >= 0x80)
    };
    let are_all_alike = dfa.states().all(is_alike);
    let counts = |(index, rule): (usize, &lexer_automata::Rule)| {
        let has_context = rule.followed_by.is_some();
        let is_suspect = [&rule.pattern].into_iter().chain(&rule.followed_by).any(has_high_bytes)
            || rule.not_followed_by.iter().flat_map(|set| set.ranges()).any(|it| it.1 >= 0x80);
        (is_suspect && (has_context || !are_all_alike)).then_some(RuleId::new(index))
    };
    input.compiled.rules.iter().enumerate().filter_map(counts).collect()
}
