//! A parsed regular expression, and what can be read off its shape.

use crate::{CollectVec, Look, SymbolSet};

/// A regular expression over symbols.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(crate) root: Node,
    /// Kept apart from the tree, so that a repetition looks its sets up once and not per copy.
    pub(crate) sets: Vec<SymbolSet>,
    pub(crate) looks: Vec<Look>,
    pub(crate) groups: Vec<Group>,
    pub(crate) lazy: bool,
    /// Gives Unicode's `\w`, which only the parser knows.
    pub(crate) word_symbols: fn() -> SymbolSet,
}

/// The name of a group.
#[derive(Clone, Debug)]
pub struct Group {
    /// The name.
    pub name: String,
    /// Whether several groups have it, which only subpatterns can bring about.
    pub is_named_twice: bool,
}

/// A part of a [`Pattern`].
#[derive(Clone, Debug)]
pub enum Node {
    /// One symbol of the set at this position in [`Pattern::sets`].
    Set(usize),
    /// An assertion.
    Look(Look),
    /// Each part in turn. With no parts, the empty string.
    Sequence(Vec<Node>),
    /// One of at least two parts. A lazy rule prefers the earlier ones.
    Choice(Vec<Node>),
    /// A part with the name at this position in [`Pattern::groups`]. No automaton sees the name.
    Group(usize, Box<Node>),
    /// The body, several times.
    Repeat {
        /// What repeats.
        body: Box<Node>,
        /// The fewest copies.
        min: u32,
        /// The most copies, if there is a limit.
        max: Option<u32>,
        /// Whether a lazy rule prefers more copies to fewer.
        greedy: bool,
    },
}

/// How many symbols a match can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    /// The fewest.
    pub min: usize,
    /// The most, if there is a limit.
    pub max: Option<usize>,
}

impl Lengths {
    const fn exactly(length: usize) -> Self {
        Self { min: length, max: Some(length) }
    }

    /// The length of every match, if they all have the same.
    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }
}

impl Pattern {
    /// The pattern of a tree, with the sets and the groups that it refers to. `word_symbols` gives
    /// the characters of words, if an assertion asks for them.
    pub fn new(
        root: Node,
        sets: Vec<SymbolSet>,
        groups: Vec<Group>,
        word_symbols: fn() -> SymbolSet,
    ) -> Self {
        let (mut looks, mut lazy, mut open) = (Vec::new(), false, vec![&root]);
        while let Some(node) = open.pop() {
            match node {
                Node::Set(_) => {}
                Node::Look(look) => looks.push(*look),
                Node::Sequence(parts) | Node::Choice(parts) => open.extend(parts),
                Node::Group(_, body) => open.push(body),
                Node::Repeat { body, greedy, .. } => {
                    lazy |= !greedy;
                    open.push(body);
                }
            }
        }
        Self { root, sets, looks, groups, lazy, word_symbols }
    }

    /// The tree.
    pub fn root(&self) -> &Node {
        &self.root
    }

    /// The sets that [`Node::Set`] refers to.
    pub fn sets(&self) -> &[SymbolSet] {
        &self.sets
    }

    /// The names that [`Node::Group`] refers to, in order of first mention.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// Whether it has a lazy quantifier.
    pub fn is_lazy(&self) -> bool {
        self.lazy
    }

    /// How many symbols a match can have, supposing that every assertion can hold.
    pub fn lengths(&self) -> Lengths {
        self.root.lengths()
    }

    /// The set, if the pattern is one symbol of a set and nothing else.
    pub fn as_set(&self) -> Option<&SymbolSet> {
        let mut node = &self.root;
        loop {
            match node {
                Node::Set(set) => return Some(&self.sets[*set]),
                Node::Group(_, body) => node = body,
                _ => return None,
            }
        }
    }

    /// The string, if the pattern matches only one, whatever its assertions ask.
    pub fn only_string(&self) -> Option<Vec<u32>> {
        let [spelling] = &self.root.spellings(1)?[..] else { return None };
        let mut symbols = Vec::new();
        for &set in spelling {
            symbols.push(self.sets[set].only_symbol()?);
        }
        Some(symbols)
    }

    /// The pattern as a choice between at most `limit` sequences of sets, if it is exactly that.
    pub fn spellings(&self, limit: usize) -> Option<Vec<Vec<&SymbolSet>>> {
        if self.lazy || !self.looks.is_empty() {
            return None;
        }
        let resolve =
            |spelling: Vec<usize>| spelling.iter().map(|&set| &self.sets[set]).collect_vec();
        Some(self.root.spellings(limit)?.into_iter().map(resolve).collect_vec())
    }
}

impl Node {
    /// Repetitions are not spelt out past this many symbols.
    const LONGEST_SPELLING: usize = 4096;

    /// How many symbols a match can have, supposing that every assertion can hold.
    pub fn lengths(&self) -> Lengths {
        match self {
            Self::Group(_, body) => body.lengths(),
            Self::Set(_) => Lengths::exactly(1),
            Self::Look(_) => Lengths::exactly(0),
            Self::Sequence(parts) => {
                parts.iter().map(Self::lengths).fold(Lengths::exactly(0), |sum, part| Lengths {
                    min: sum.min.saturating_add(part.min),
                    max: sum.max.zip(part.max).and_then(|(sum, part)| sum.checked_add(part)),
                })
            }
            Self::Choice(parts) => {
                let none = Lengths { min: usize::MAX, max: Some(0) };
                parts.iter().map(Self::lengths).fold(none, |any, part| Lengths {
                    min: any.min.min(part.min),
                    max: any.max.zip(part.max).map(|(any, part)| any.max(part)),
                })
            }
            Self::Repeat { body, min, max, .. } => {
                let body = body.lengths();
                Lengths {
                    min: body.min.saturating_mul(*min as usize),
                    max: body.max.zip(*max).and_then(|(body, max)| body.checked_mul(max as usize)),
                }
            }
        }
    }

    fn spellings(&self, limit: usize) -> Option<Vec<Vec<usize>>> {
        let mut all = Vec::new();
        match self {
            Self::Group(_, body) => return body.spellings(limit),
            Self::Set(set) => all.push(vec![*set]),
            Self::Look(_) => all.push(Vec::new()),
            Self::Sequence(parts) => {
                all.push(Vec::new());
                for part in parts {
                    all = Self::join(&all, &part.spellings(limit)?, limit)?;
                }
            }
            Self::Choice(parts) => {
                for part in parts {
                    all.extend(part.spellings(limit.checked_sub(all.len())?)?);
                }
            }
            Self::Repeat { body, min, max, .. } => {
                let max = max.filter(|&max| max as usize <= Self::LONGEST_SPELLING)?;
                let body = body.spellings(limit)?;
                let mut copies = vec![Vec::new()];
                for count in 0..max {
                    if count >= *min && all.len() <= limit {
                        all.extend_from_slice(&copies);
                    }
                    copies = Self::join(&copies, &body, limit)?;
                }
                all.extend(copies);
            }
        }
        (all.len() <= limit).then_some(all)
    }

    fn join(heads: &[Vec<usize>], tails: &[Vec<usize>], limit: usize) -> Option<Vec<Vec<usize>>> {
        let mut joined = Vec::new();
        for head in heads {
            for tail in tails {
                if joined.len() == limit || head.len() + tail.len() > Self::LONGEST_SPELLING {
                    return None;
                }
                let mut spelling = head.clone();
                spelling.extend_from_slice(tail);
                joined.push(spelling);
            }
        }
        Some(joined)
    }
}
