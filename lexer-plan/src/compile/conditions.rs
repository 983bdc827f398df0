//! Compiles `after`, `not_after`, `when` and `unless` into the automaton.
//!
//! A condition is a guard on its rule's match, which the scanner tests once the match is found. So
//! one automaton serves all the flags. But a rule that depends on the previous token may read far
//! where it does not compete, as a regex literal would after `a /`. Unless an unconditional rule
//! matches all that it does, each mode therefore gets a further entry, which lacks it.

use lexer_automata::{
    order, Automata, CollectVec, Encoding, Entry, EntryId, Goal, LimitError, Limits,
};
use lexer_automata::{Dfa, Rule, RuleId, StateId};
use lexer_format::{Situation, MAX_MODES, NO_PREVIOUS, TRIVIA};

use crate::spec::{self, FlagId, Spec, VariantId};
use crate::Mistakes;

/// A condition on the [`Situation`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Guard {
    /// One of these switches must be on, unless there are none.
    pub any_of: u64,
    /// These must be off.
    pub none_of: u64,
    /// For each class, whether it may be that of the previous token.
    pub after: Vec<bool>,
}

impl Guard {
    /// Whether it holds.
    pub fn holds(&self, Situation { switches, previous }: Situation) -> bool {
        (self.any_of == 0 || switches & self.any_of != 0)
            && switches & self.none_of == 0
            && self.after[usize::from(previous)]
    }

    /// Whether it always does.
    pub fn is_trivial(&self) -> bool {
        self.switches() == 0 && !self.after.contains(&false)
    }

    /// The switches that it tests.
    pub fn switches(&self) -> u64 {
        self.any_of | self.none_of
    }
}

/// How the conditions of a grammar are decided.
#[derive(Clone, Debug)]
pub struct Conditions {
    /// For each variant, its class as a previous token, or [`TRIVIA`].
    pub classes: Vec<u8>,
    /// How many classes there are.
    pub class_count: usize,
    /// For each rule, the condition that its author wrote.
    pub written: Vec<Guard>,
    /// For each rule, what is left to test on a match that the automaton reports.
    pub guards: Vec<Guard>,
    /// For each mode and each class, where a token starts. That of no previous token is the entry
    /// with the mode's own number.
    pub entries: Vec<Vec<EntryId>>,
    /// For each entry at which tokens start, its mode. These come before all other entries.
    pub modes: Vec<usize>,
}

impl Conditions {
    /// The conditions as written. [`Conditions::build`] decides on the entries.
    pub(super) fn new(spec: &Spec, rules: &[Rule], mistakes: &mut Mistakes) -> Self {
        let (examples, classes) = classes(spec);
        if examples.len() > TRIVIA.into() {
            let message = format!(
                "`after` and `not_after` can tell at most {TRIVIA} kinds of previous token apart\n\
                 Let more rules name the same variants."
            );
            mistakes.report(spec.site, message);
        }
        let bits = |flags: &[FlagId]| flags.iter().fold(0, |all, it| all | 1 << it.0);
        let (mut written, mut guards) = (Vec::new(), Vec::new());
        for (rule, parsed) in spec.rules.iter().zip(rules) {
            let condition = &rule.condition;
            let after = examples.iter().map(|&previous| condition.admits(previous)).collect_vec();
            let mut guard =
                Guard { any_of: bits(&condition.when), none_of: bits(&condition.unless), after };
            written.push(guard.clone());
            if rule.followed_by.is_some() && parsed.pattern.lengths().max == Some(0) {
                guard.none_of |= bars_of_empty(rule);
            }
            guards.push(guard);
        }
        let class_count = examples.len();
        Self { classes, class_count, written, guards, entries: Vec::new(), modes: Vec::new() }
    }

    /// The class of the previous token after a match of the rule, or [`TRIVIA`] if it stays.
    pub fn class_after(&self, rule: &spec::Rule) -> u8 {
        match rule.variant.filter(|_| !rule.skip) {
            Some(variant) => self.classes[variant.0],
            None if rule.rejection.is_some() => NO_PREVIOUS,
            None => TRIVIA,
        }
    }

    /// The guard on an empty match of a rule.
    pub fn guard_of_empty(&self, spec: &Spec, rule: usize) -> Guard {
        let written = self.written[rule].clone();
        Guard { none_of: written.none_of | bars_of_empty(&spec.rules[rule]), ..written }
    }

    /// Builds the automata of `modes`, followed by an entry for each of `others`. Returns `None` if
    /// the modes need too many entries.
    pub(super) fn build(
        &mut self,
        encoding: Encoding,
        rules: &[Rule],
        (modes, others): (&[Vec<RuleId>], &[Entry]),
        limits: Limits,
    ) -> Option<Result<Automata, LimitError>> {
        let mut is_left_out = vec![false; self.guards.len()];
        let build = |this: &mut Self, is_left_out: &[bool]| {
            let mut entries = this.choose_entries(rules, modes, is_left_out)?;
            entries.extend_from_slice(others);
            Some(Automata::with_entries(encoding, rules, entries, limits))
        };
        let first = build(self, &is_left_out)?;
        match &first {
            _ if self.class_count == 1 => {}
            Ok(automata) => self.mark_uncovered(automata, &mut is_left_out),
            Err(_) => is_left_out.fill(true),
        }
        for (guard, is_left_out) in self.guards.iter_mut().zip(&mut is_left_out) {
            *is_left_out &= guard.after.contains(&false);
            guard.after.iter_mut().for_each(|admits| *admits |= *is_left_out);
        }
        if is_left_out.contains(&true) {
            return build(self, &is_left_out);
        }
        Some(first)
    }

    /// Marks the rules that have a match with no unconditional one of the same length behind it.
    fn mark_uncovered(&self, automata: &Automata, marks: &mut [bool]) {
        for name in accepted_names(&automata.dfa) {
            let candidates = automata.subsets.choices.candidates(name);
            let last = candidates[candidates.len() - 1];
            if last.lag > 0 || self.is_guarded(last.rule) {
                candidates.iter().for_each(|it| marks[it.rule.index()] = true);
            }
        }
    }

    /// Whether a match of this rule of the automaton may be ruled out.
    pub fn is_guarded(&self, rule: RuleId) -> bool {
        self.guards.get(rule.index()).is_some_and(|guard| !guard.is_trivial())
    }

    /// Gives each mode an entry for each set of rules that some previous token leaves out.
    fn choose_entries(
        &mut self,
        rules: &[Rule],
        modes: &[Vec<RuleId>],
        is_left_out: &[bool],
    ) -> Option<Vec<Entry>> {
        let (mut own, mut further) = (Vec::new(), Vec::new());
        (self.entries, self.modes) = (Vec::new(), Vec::from_iter(0..modes.len()));
        for (mode, members) in modes.iter().enumerate() {
            let by_id = order::ascending(members).into_iter().map(|at| members[at]).collect_vec();
            let select = |test: &dyn Fn(RuleId) -> bool| {
                by_id.iter().copied().filter(|&rule| test(rule)).collect_vec()
            };
            let absent = |class: usize| {
                select(&|it| is_left_out[it.index()] && !self.written[it.index()].after[class])
            };
            let has_empty = members.iter().any(|it| rules[it.index()].pattern.lengths().min == 0);
            let goal = if has_empty { Goal::LongestNonempty } else { Goal::Longest };
            let guarded = select(&|rule| self.is_guarded(rule));
            let first = Entry { absent: absent(0), guarded, ..Entry::new(members.clone(), goal) };
            let (mut known, mut entries) = (vec![(first.absent.clone(), mode)], Vec::new());
            for absent in (0..self.class_count).map(absent).collect_vec() {
                if known.iter().all(|it| it.0 != absent) {
                    known.push((absent.clone(), self.modes.len()));
                    self.modes.push(mode);
                    let like = Some(EntryId::new(mode));
                    further.push(Entry { absent: absent.clone(), like, ..first.clone() });
                }
                entries.extend(known.iter().find(|it| it.0 == absent).map(|it| EntryId::new(it.1)));
            }
            self.entries.push(entries);
            own.push(first);
        }
        own.append(&mut further);
        (own.len() <= MAX_MODES).then_some(own)
    }

    /// The distinct entries of a mode.
    pub fn entries_of(&self, mode: usize) -> impl Iterator<Item = EntryId> + '_ {
        (0..self.modes.len()).filter(move |&entry| self.modes[entry] == mode).map(EntryId::new)
    }

    /// The starts of a mode in `dfa`, after any symbol and any token.
    pub(crate) fn starts(&self, dfa: &Dfa, mode: usize) -> Vec<StateId> {
        self.entries_of(mode).flat_map(|entry| dfa.starts(entry)).copied().collect_vec()
    }

    /// Situations in which `guards` hold or fail in every way that they can, unless there are too many.
    pub fn situations(&self, guards: &[&Guard]) -> Option<Vec<Situation>> {
        const MOST_SWITCHES: u32 = 10;
        let tested = guards.iter().fold(0, |all, guard| all | guard.switches());
        if tested.count_ones() > MOST_SWITCHES {
            return None;
        }
        let (mut situations, mut switches) = (Vec::new(), 0_u64);
        loop {
            let of_class = |class| Situation { switches, previous: class as u8 };
            situations.extend((0..self.class_count).map(of_class));
            // The next subset of the tested bits.
            switches = switches.wrapping_sub(tested) & tested;
            if switches == 0 {
                return Some(situations);
            }
        }
    }
}

/// The rules and choices that some state of `dfa` accepts, in order.
pub(crate) fn accepted_names(dfa: &Dfa) -> Vec<RuleId> {
    let mut names = Vec::new();
    for state in dfa.states() {
        let accepts = dfa.accept(state).into_iter().chain(dfa.accept_at_end(state));
        names.extend(accepts.map(|accept| accept.rule));
    }
    order::groups(&names).iter().map(|group| names[group[0]]).collect_vec()
}

/// The switches that keep an empty match of the rule from changing nothing.
fn bars_of_empty(rule: &spec::Rule) -> u64 {
    Situation::BARS_EMPTY
        | match rule.mode_change {
            spec::ModeChange { pop: 1.., .. } => Situation::NOTHING_PUSHED,
            spec::ModeChange { push: Some(_), .. } => Situation::STACK_IS_FULL,
            _ => 0,
        }
}

/// A previous token of each class, of which the first is none, and the class of each variant. It stops
/// at one class too many.
fn classes(spec: &Spec) -> (Vec<Option<VariantId>>, Vec<u8>) {
    // Two variants are alike if the same rules tell them from no previous token.
    let mut telling = vec![Vec::new(); spec.variants.len()];
    let mut named = Vec::new();
    for (index, spec::Rule { condition, .. }) in spec.rules.iter().enumerate() {
        for &variant in condition.after.iter().chain(&condition.not_after) {
            let rules: &mut Vec<usize> = &mut telling[variant.0];
            if condition.admits(Some(variant)) != condition.admits(None)
                && rules.last() != Some(&index)
            {
                rules.push(index);
                named.push(variant);
            }
        }
    }
    let (mut examples, mut classes) = (vec![None], vec![NO_PREVIOUS; spec.variants.len()]);
    for variant in named {
        if classes[variant.0] == NO_PREVIOUS && examples.len() <= TRIVIA.into() {
            let is_alike =
                |it: &Option<VariantId>| it.is_some_and(|it| telling[it.0] == telling[variant.0]);
            let class = examples.iter().position(is_alike).unwrap_or(examples.len());
            examples.extend((class == examples.len()).then_some(Some(variant)));
            classes[variant.0] = class as u8;
        }
    }
    for (class, variant) in classes.iter_mut().zip(&spec.variants) {
        *class = if variant.is_trivia { TRIVIA } else { *class };
    }
    (examples, classes)
}
