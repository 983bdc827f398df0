//! Which rule wins between matches of equal length.

use std::cmp::Reverse;

use lexer_automata::{order, CollectVec, RuleId};

use crate::spec::{ModeId, RuleKind, Spec};

/// Why one rule beats another on a match of equal length. The first that applies decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advantage {
    /// Its priority is higher.
    Priority {
        /// The winner's priority.
        winner: i64,
        /// The loser's priority.
        loser: i64,
    },
    /// It has `after`, `not_after`, `when` or `unless`, and the loser has none.
    Condition,
    /// The loser is inherited from further away.
    Mode {
        /// The mode that lists the winner.
        winner: ModeId,
        /// The mode that lists the loser.
        loser: ModeId,
    },
    /// It is a `#[token]`, and the loser is a regex.
    Token,
    /// It states its priority, and the loser has the same by default. Only in a logos grammar.
    ExplicitPriority,
    /// It is listed first.
    Order,
}

impl Advantage {
    /// Why `winner` beats `loser` in `mode`. `None` if it does not, or the mode lacks either.
    pub fn of(spec: &Spec, mode: ModeId, winner: RuleId, loser: RuleId) -> Option<Self> {
        let (winner, loser) = (Rank::of(spec, mode, winner)?, Rank::of(spec, mode, loser)?);
        if winner >= loser {
            None
        } else if winner.priority != loser.priority {
            Some(Self::Priority { winner: winner.priority.0, loser: loser.priority.0 })
        } else if winner.is_unconditional != loser.is_unconditional {
            Some(Self::Condition)
        } else if winner.home != loser.home {
            Some(Self::Mode { winner: winner.home, loser: loser.home })
        } else if winner.is_regex != loser.is_regex {
            Some(Self::Token)
        } else if winner.has_default_priority != loser.has_default_priority {
            Some(Self::ExplicitPriority)
        } else {
            Some(Self::Order)
        }
    }

    /// A clause that can follow the winner's name and a comma.
    pub fn describe(self, spec: &Spec) -> String {
        match self {
            Self::Priority { winner, loser } => format!("whose priority {winner} beats {loser}"),
            Self::Mode { winner, loser } => {
                let (winner, loser) = (&spec.modes[winner.0].name, &spec.modes[loser.0].name);
                format!("because the rules of `{winner}` beat those inherited from `{loser}`")
            }
            Self::Condition => "because a rule with a condition beats one without".to_owned(),
            Self::Token => "because a `#[token]` beats a regex of equal priority".to_owned(),
            Self::ExplicitPriority => "because an explicit priority beats a default one".to_owned(),
            Self::Order => "which has the same priority and comes first".to_owned(),
        }
    }
}

/// A rule's place in a mode. The lesser wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    priority: Reverse<i64>,
    is_unconditional: bool,
    /// How many generations up `home` is.
    distance: usize,
    /// The nearest mode that lists the rule.
    home: ModeId,
    is_regex: bool,
    has_default_priority: bool,
    id: RuleId,
}

impl Rank {
    fn of(spec: &Spec, mode: ModeId, id: RuleId) -> Option<Self> {
        let rule = &spec.rules[id.index()];
        let mut ancestry =
            spec.ancestry(mode).take_while(|it| !rule.not_modes.contains(it)).enumerate();
        let (distance, home) = ancestry.find(|(_, ancestor)| rule.modes.contains(ancestor))?;
        let is_regex = rule.kind == RuleKind::Regex;
        let (priority, has_default_priority) =
            (Reverse(rule.priority), !rule.has_explicit_priority);
        let is_unconditional = !rule.condition.is_some();
        Some(Self {
            priority,
            is_unconditional,
            distance,
            home,
            is_regex,
            has_default_priority,
            id,
        })
    }
}

/// For each mode, those of `rules` that it has, best first.
pub(super) fn modes(spec: &Spec, rules: &[RuleId]) -> Vec<Vec<RuleId>> {
    let ranked = |mode| {
        let ranks = rules.iter().filter_map(|&id| Rank::of(spec, ModeId(mode), id)).collect_vec();
        order::ascending(&ranks).into_iter().map(|at| ranks[at].id).collect_vec()
    };
    (0..spec.modes.len()).map(ranked).collect_vec()
}
