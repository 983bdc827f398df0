//! Rules, the groups in which they compete, and their matches.

use crate::{EntryId, Pattern, RuleId, SymbolSet};

/// A pattern, with what must and must not come after it.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The token's own text.
    pub pattern: Pattern,
    /// Text after the token, which counts toward the length of the match.
    pub followed_by: Option<Pattern>,
    /// Symbols that must not come right after the token.
    pub not_followed_by: Option<SymbolSet>,
}

impl Rule {
    /// A rule with no context.
    pub fn new(pattern: Pattern) -> Self {
        Self { pattern, followed_by: None, not_followed_by: None }
    }

    /// Whether the rule has just the one match that a backtracking search would find.
    pub fn is_lazy(&self) -> bool {
        self.patterns().any(Pattern::is_lazy)
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        std::iter::once(&self.pattern).chain(&self.followed_by)
    }
}

/// Rules that compete from one start.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The rules. An earlier one wins between matches of equal length.
    pub rules: Vec<RuleId>,
    /// What the automaton reports.
    pub goal: Goal,
    /// Those of the rules that take no part, in the order of their ids.
    pub absent: Vec<RuleId>,
    /// Those that may turn out not to, in the same order. Their matches make [`Choices`](crate::Choices).
    pub guarded: Vec<RuleId>,
    /// An earlier entry that differs only in `absent`, and whose states this one shares.
    pub like: Option<EntryId>,
}

impl Entry {
    /// An entry whose rules all compete.
    pub fn new(rules: Vec<RuleId>, goal: Goal) -> Self {
        Self { rules, goal, absent: Vec::new(), guarded: Vec::new(), like: None }
    }
}

/// What an automaton reports about its matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Each match that beats all before it, so that the last is the longest.
    Longest,
    /// The same, but for empty matches.
    LongestNonempty,
    /// Every end of a match of the entry's only rule, taking lazy quantifiers as greedy.
    EveryEnd,
}

/// The winner at some position of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The rule that won.
    pub rule: RuleId,
    /// The index of the symbol after the match, trailing context included.
    pub end: usize,
}
