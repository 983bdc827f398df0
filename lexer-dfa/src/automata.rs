//! Runs the stages from rules to a DFA.

use crate::{
    Alphabet, CollectVec, Dfa, Encoding, Entry, EntryId, Goal, LimitError, Limits, Nfa, Rule,
    RuleId, Subsets,
};

/// How to find where a token ends inside its match, which includes any trailing context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Split {
    /// There is no context.
    Whole,
    /// The context has this many symbols.
    ContextLength(usize),
    /// The token has this many symbols.
    TokenLength(usize),
    /// Both vary. The token ends at the last place where the two halves meet.
    Search {
        /// Reports every end of the token alone.
        token: EntryId,
        /// Reports every end of the context alone.
        context: EntryId,
    },
}

/// A grammar at each stage before minimisation.
#[derive(Clone, Debug)]
pub struct Automata {
    /// The classes of symbols.
    pub alphabet: Alphabet,
    /// The automata of the rules, and after them those of the halves that [`Split::Search`] needs.
    pub nfa: Nfa,
    /// The modes, and after them the halves.
    pub entries: Vec<Entry>,
    /// The result of the subset construction.
    pub dfa: Dfa,
    /// What each of its states stands for.
    pub subsets: Subsets,
    /// For each rule, where its token ends.
    pub splits: Vec<Split>,
}

impl Automata {
    /// Builds every stage. Each mode lists its rules, best first, and becomes the entry of the
    /// same index.
    pub fn build(
        encoding: Encoding,
        rules: &[Rule],
        modes: &[Vec<RuleId>],
        limits: Limits,
    ) -> Result<Self, LimitError> {
        let entries = modes.iter().map(|rules| Entry::new(rules.clone(), Goal::Longest));
        Self::with_entries(encoding, rules, entries.collect_vec(), limits)
    }

    /// Builds every stage, for any entries.
    pub fn with_entries(
        encoding: Encoding,
        rules: &[Rule],
        entries: Vec<Entry>,
        limits: Limits,
    ) -> Result<Self, LimitError> {
        let mut halves = Halves {
            rules: rules.into(),
            origins: (0..rules.len()).map(RuleId::new).collect_vec(),
            entries,
        };
        let splits =
            (0..rules.len()).map(|id| halves.split(RuleId::new(id), &rules[id])).collect_vec();
        let Halves { rules, origins, entries } = halves;
        let blame = |error: LimitError| {
            let rule = origins.get(error.rule.index()).copied().unwrap_or(error.rule);
            LimitError { rule, ..error }
        };

        let alphabet = Alphabet::new(encoding, &rules);
        let nfa = Nfa::new(&rules, &alphabet, limits).map_err(blame)?;
        let (dfa, subsets) = Dfa::new(&nfa, &alphabet, &entries, limits).map_err(blame)?;
        Ok(Self { alphabet, nfa, entries, dfa, subsets, splits })
    }

    /// The DFA of other modes over the same rules.
    pub fn dfa_of(&self, modes: Vec<Vec<RuleId>>, limits: Limits) -> Result<Dfa, LimitError> {
        let entries = modes.into_iter().map(|rules| Entry::new(rules, Goal::Longest)).collect_vec();
        Ok(Dfa::new(&self.nfa, &self.alphabet, &entries, limits)?.0)
    }
}

/// The rules and entries, as the halves of rules with trailing context are added.
struct Halves<'a> {
    rules: std::borrow::Cow<'a, [Rule]>,
    /// For each rule, the user's rule that it is or comes from.
    origins: Vec<RuleId>,
    entries: Vec<Entry>,
}

impl Halves<'_> {
    fn split(&mut self, id: RuleId, rule: &Rule) -> Split {
        let Some(context) = &rule.followed_by else { return Split::Whole };
        match (context.lengths().fixed(), rule.pattern.lengths().fixed()) {
            (Some(0), _) => Split::Whole,
            (Some(length), _) => Split::ContextLength(length),
            (None, Some(length)) => Split::TokenLength(length),
            (None, None) => Split::Search {
                token: self.add(id, Rule { followed_by: None, ..rule.clone() }),
                context: self.add(id, Rule::new(context.clone())),
            },
        }
    }

    fn add(&mut self, origin: RuleId, half: Rule) -> EntryId {
        self.entries.push(Entry::new(vec![RuleId::new(self.rules.len())], Goal::EveryEnd));
        self.rules.to_mut().push(half);
        self.origins.push(origin);
        EntryId::new(self.entries.len() - 1)
    }
}
