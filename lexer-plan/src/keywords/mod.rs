//! Takes keywords out of the direct-coded DFA.
//!
//! A keyword is a fixed word that a looping rule, its *host*, matches too. Without the keyword
//! every longest match is as long as before, so the direct-coded DFA can match the host and then look the
//! text up. What the lookup yields is read off the exact DFA, so precedence needs no thought here.

mod perfect_hash;
mod word;

use lexer_automata::{ClassId, CollectVec, Dfa, RuleId, StateId};
use lexer_format::StateFlags;

pub use self::perfect_hash::KeywordTable;
pub(crate) use self::perfect_hash::{perfect_hash, Keyword};
use self::word::Word;
use super::lookahead::state_flags;
use super::{Actions, Stage, VectorTables};
use crate::compile::{accepted_names, Compiled};

/// The keywords of a grammar, and what is left of it without them.
#[derive(Default)]
pub(super) struct Lifted {
    /// The minimal DFA without the keywords, if there are any.
    pub dfa: Option<Dfa>,
    /// The keywords of each mode.
    pub keywords: Vec<Vec<Keyword>>,
    /// The actions whose matches may be keywords.
    pub hosts: Vec<usize>,
    /// Transitions of `dfa` on which a keyword may be spelt with a character such as the Kelvin
    /// sign. The lookup knows only ASCII's cases, so the table must decide these.
    pub exotic: Vec<(StateId, ClassId)>,
}

pub(super) fn lift(compiled: &Compiled, exact: &Dfa, actions: &Actions) -> Lifted {
    let none = || Lifted { keywords: vec![Vec::new(); compiled.modes.len()], ..Lifted::default() };
    try_lift(compiled, exact, actions).unwrap_or_else(none)
}

fn try_lift(compiled: &Compiled, exact: &Dfa, actions: &Actions) -> Option<Lifted> {
    let alphabet = &compiled.automata.alphabet;
    let words = compiled.rules.iter().map(|rule| Word::all(rule, alphabet)).collect_vec();
    let (automata, conditions) = (&compiled.automata, &compiled.conditions);
    let without = |removed: &[Vec<RuleId>]| {
        let kept = automata.entries.iter().zip(&conditions.modes).map(|(entry, &mode)| {
            // Both lists are in one order.
            let (mut kept, mut removed) = (entry.clone(), removed[mode].iter().peekable());
            kept.rules.retain(|rule| removed.next_if_eq(&rule).is_none());
            kept
        });
        let entries = kept.collect_vec();
        let (dfa, subsets) = Dfa::new(&automata.nfa, alphabet, &entries, compiled.limits).ok()?;
        Some(actions.minimize(dfa, &subsets.choices))
    };

    let mut keywords = compiled.modes.clone();
    keywords.iter_mut().for_each(|rules| rules.retain(|rule| !words[rule.index()].is_empty()));
    let open_ended = without(&keywords)?;
    let hosts = Hosts::new(&open_ended);
    for (mode, rules) in keywords.iter_mut().enumerate() {
        let starts = conditions.starts(&open_ended, mode);
        rules.retain(|rule| words[rule.index()].iter().all(|word| hosts.cover(&starts, word)));
    }
    if keywords.iter().all(Vec::is_empty) {
        return None;
    }

    // Without a keyword, guarded rules can make a choice that the exact DFA lacks.
    let has_action = |name: &RuleId| name.index() < actions.list.len();
    let dfa = without(&keywords).filter(|dfa| accepted_names(dfa).iter().all(has_action))?;
    let exact_flags = state_flags(exact);
    let mut lifted = Lifted::default();
    for (mode, rules) in keywords.iter().enumerate() {
        let mut entries = Vec::new();
        let [starts, exact_starts] = [&dfa, exact].map(|dfa| conditions.starts(dfa, mode));
        for word in rules.iter().flat_map(|rule| &words[rule.index()]) {
            for state in word.walk(&dfa, &starts, |step| insert(&mut lifted.exotic, step)) {
                insert(&mut lifted.hosts, dfa.accept(state)?.rule.index());
            }
            let ends = word.walk(exact, &exact_starts, drop);
            // A batch has only lexemes that end where their match does.
            let action = sole_action(exact, &exact_flags, &ends)
                .filter(|&action| actions.list[action].stage < Stage::End);
            entries.push(Keyword::new(&word.bytes, &word.is_caseless, action));
        }
        lifted.keywords.push(entries);
    }
    Some(Lifted { dfa: Some(dfa), ..lifted })
}

/// The table of each mode that has keywords. The vector pass's serves, if there is one.
pub(super) fn tables(
    lifted: &Lifted,
    vector: &[Option<VectorTables>],
) -> Vec<Option<KeywordTable>> {
    let table = |(keywords, vector): (&Vec<Keyword>, &Option<VectorTables>)| match vector {
        _ if keywords.is_empty() => None,
        Some(tables) => Some(tables.keywords.clone()),
        None => Some(perfect_hash(keywords)),
    };
    lifted.keywords.iter().zip(vector).map(table).collect_vec()
}

/// Adds to a list that is a small set.
fn insert<T: PartialEq>(set: &mut Vec<T>, item: T) {
    if !set.contains(&item) {
        set.push(item);
    }
}

/// The action that all of `states` accept, whatever follows.
fn sole_action(dfa: &Dfa, flags: &[StateFlags], states: &[StateId]) -> Option<usize> {
    let first = dfa.accept(*states.first()?)?;
    let agrees = |state: &StateId| dfa.accept(*state) == Some(first) && !flags[state.index()].waits;
    (first.back() == 0 && states.iter().all(agrees)).then_some(first.rule.index())
}

/// The rules of a grammar that are no fixed words.
struct Hosts<'a> {
    dfa: &'a Dfa,
    flags: Vec<StateFlags>,
    /// The actions of states with a loop. A catch-all has none: a branch finds `(` sooner than a
    /// lookup would.
    looping: Vec<RuleId>,
}

impl<'a> Hosts<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let mut looping = Vec::new();
        for state in dfa.states() {
            match dfa.accept(state) {
                Some(accept) if dfa.row(state).contains(&state) => {
                    insert(&mut looping, accept.rule)
                }
                _ => {}
            }
        }
        Self { dfa, flags: state_flags(dfa), looping }
    }

    /// Whether a host matches `word`, in each case that it may have and whatever surrounds it.
    fn cover(&self, starts: &[StateId], word: &Word) -> bool {
        word.walk(self.dfa, starts, drop).into_iter().all(|state| {
            !self.flags[state.index()].waits
                && (self.dfa.accept(state))
                    .is_some_and(|accept| accept.back() == 0 && self.looping.contains(&accept.rule))
        })
    }
}
