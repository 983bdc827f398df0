//! Lists the sets of rules that can compete, each with how the runtime reads the table for it.
//!
//! With `after` or flags, which rules of a mode compete depends on the situation. The table has them
//! all, and the runtime picks an entry and settles choices. So each situation is a proof of its own.

use std::collections::HashSet;

use lexer_automata::{Goal, RuleId};
use lexer_format::{Accept, Situation, DEAD};

use crate::matches::WINDOW;
use crate::subject::Symbol;
use crate::Subject;

/// Every combination of up to this many switches is proved.
const MOST_SWITCHES: u32 = 8;
/// No rule has this action, so it shows as a difference.
const NO_ACTION: u32 = u32::MAX;

/// Rules that compete, and the entry of the table that must report their matches.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Contest {
    /// It is `None` for a pattern that runs alone.
    pub mode: Option<usize>,
    pub entry: usize,
    /// Best first.
    pub rules: Vec<RuleId>,
    pub wants_every_end: bool,
    /// For each action, the one that it stands for and how many symbols earlier that ends.
    choices: Vec<Option<(u32, usize)>>,
    /// For each state, whether the runtime stops there since no guard ahead holds.
    is_shut: Vec<bool>,
}

impl Contest {
    /// The table's next state.
    pub fn target(&self, subject: &Subject, state: usize, symbol: Symbol) -> usize {
        if self.is_shut[state] {
            DEAD
        } else {
            subject.target(state, symbol)
        }
    }

    pub fn accept_at_end(&self, subject: &Subject, state: usize) -> Option<Accept> {
        subject.accept_at_end(state).filter(|_| !self.is_shut[state])
    }

    /// The winner's action and how many symbols ago it ended, if there is a winner.
    pub fn winner(&self, accept: Accept) -> Option<(u32, usize)> {
        let (action, lag) = self.choices[accept.action() as usize]?;
        Some(if accept.back() + lag < WINDOW {
            (action, accept.back() + lag)
        } else {
            (NO_ACTION, 0)
        })
    }
}

/// The distinct contests.
pub(crate) fn all(subject: &Subject) -> Vec<Contest> {
    let (compiled, actions) = (subject.compiled, subject.plan.actions.list.len() as u32);
    let conditions = &compiled.conditions;
    let plain = |mode, entry, rules| Contest {
        mode,
        entry,
        rules,
        wants_every_end: compiled.automata.entries[entry].goal == Goal::EveryEnd,
        choices: (0..actions).map(|action| Some((action, 0))).collect(),
        is_shut: vec![false; subject.state_count()],
    };
    let (mut contests, mut seen) = (Vec::new(), HashSet::new());
    for situation in situations(subject) {
        for (mode, rules) in compiled.modes.iter().enumerate() {
            let competes = |rule: &RuleId| {
                [&conditions.written, &conditions.guards]
                    .iter()
                    .all(|it| it[rule.index()].holds(situation))
            };
            let entry = subject.entry(mode, situation.previous);
            let mut contest =
                plain(Some(mode), entry, rules.iter().copied().filter(competes).collect());
            read_within(subject, situation, &mut contest);
            if seen.insert(contest.clone()) {
                contests.push(contest);
            }
        }
    }
    let alone = compiled.automata.entries.iter().enumerate().skip(conditions.modes.len());
    contests.extend(alone.map(|(entry, it)| plain(None, entry, it.rules.clone())));
    contests
}

/// Settles the choices and gates as the runtime's search does. It sees only the gating switches.
fn read_within(subject: &Subject, situation: Situation, contest: &mut Contest) {
    let Some(context) = &subject.table.context else { return };
    let gating = Situation { switches: situation.switches & context.gating, ..situation };
    let gating = (context.gating != 0).then_some(gating);
    for (action, choice) in (0..).zip(&mut contest.choices) {
        let lag = gating.map_or(Some(0), |it| context.choose(action, it).map(|(_, lag)| lag));
        let chosen = context.choose(action, situation).map_or(action, |(chosen, _)| chosen);
        // The scanner's quick way settles some choices ahead of time.
        let settled = if context.winners.is_empty() {
            action
        } else {
            context.step(action, situation.previous).0
        };
        let chosen = if settled == action || settled == chosen { chosen } else { NO_ACTION };
        *choice = lag.map(|lag| (chosen, lag));
    }
    for (state, is_shut) in contest.is_shut.iter_mut().enumerate() {
        *is_shut = gating.is_some_and(|it| context.is_shut(state, it));
    }
}

fn tested_switches(subject: &Subject) -> u64 {
    subject.compiled.conditions.guards.iter().fold(0, |all, guard| all | guard.switches())
}

/// Whether [`all`] has every combination of the flags.
pub(crate) fn has_every_combination(subject: &Subject) -> bool {
    tested_switches(subject).count_ones() <= MOST_SWITCHES
}

/// With too many switches, only those in which at most one is on, or at most one is off.
fn situations(subject: &Subject) -> Vec<Situation> {
    let tested = tested_switches(subject);
    let bits = (0..u64::BITS).map(|bit| 1 << bit).filter(|bit| tested & bit != 0);
    let combinations = if has_every_combination(subject) {
        bits.fold(vec![0], |all, bit| all.into_iter().flat_map(|it| [it, it | bit]).collect())
    } else {
        bits.chain([0]).flat_map(|bit| [bit, tested ^ bit]).collect()
    };
    let classes = 0..subject.compiled.conditions.class_count;
    let with_classes =
        |switches| classes.clone().map(move |class| Situation { switches, previous: class as u8 });
    combinations.into_iter().flat_map(with_classes).collect()
}
