//! Regular expressions as trees, for the commands that write them.

mod class;
pub mod eliminate;
mod print;
mod set;
mod simplify;

pub use class::ClassWriter;
pub use print::Printer;
pub use set::{CharSet, Unit};

/// A regular expression. Build it with the constructors, which keep it flat.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One character of the set.
    Set(CharSet),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Expr>),
    /// Any one of at least two branches.
    Alt(Vec<Expr>),
    /// The inner expression, several times over.
    Repeat(Box<Expr>, Count),
    /// An expression that its author gave a name.
    Named(String, Box<Expr>),
    /// The empty string, where the inner expression matches next, or where it does not.
    Lookahead { is_negated: bool, inner: Box<Expr> },
}

/// How often an expression repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const ONCE: Self = Self { min: 1, max: Some(1) };
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const STAR: Self = Self { min: 0, max: None };
    pub const PLUS: Self = Self { min: 1, max: None };

    /// The one count that means `self` repeated `outer` times, unless that leaves gaps, as
    /// `(a{2})*` does.
    fn times(self, outer: Self) -> Option<Self> {
        let min = self.min.checked_mul(outer.min)?;
        let max = match self.max.zip(outer.max) {
            Some((inner, outer)) => Some(inner.checked_mul(outer)?),
            None => None,
        };
        // The widest gap is the one between the fewest rounds and one round more.
        let reach = match self.max {
            _ if outer.min == 0 => 0,
            Some(max) => max.saturating_mul(outer.min),
            None => u32::MAX,
        };
        let gapless = min.saturating_add(self.min) <= reach.saturating_add(1);
        (gapless || outer.max == Some(outer.min)).then_some(Self { min, max })
    }
}

impl Expr {
    /// Matches the empty string alone.
    pub const EMPTY: Self = Self::Concat(Vec::new());

    /// Matches no string.
    pub fn nothing() -> Self {
        Self::Set(CharSet::default())
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Set(set) if set.is_empty())
    }

    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().flat_map(Self::into_parts).collect();
        match parts.len() {
            _ if parts.iter().any(Self::is_nothing) => Self::nothing(),
            1 => parts.remove(0),
            _ => Self::Concat(parts),
        }
    }

    pub fn alt(branches: impl IntoIterator<Item = Self>) -> Self {
        let mut branches: Vec<Self> = branches.into_iter().flat_map(Self::into_branches).collect();
        let optional = branches.contains(&Self::EMPTY);
        branches.retain(|branch| *branch != Self::EMPTY);
        let choice = match branches.len() {
            0 => Self::nothing(),
            1 => branches.remove(0),
            _ => Self::Alt(branches),
        };
        choice.repeat(if optional { Count::OPTIONAL } else { Count::ONCE })
    }

    pub fn repeat(self, count: Count) -> Self {
        match self {
            _ if count == Count::ONCE => self,
            _ if self == Self::EMPTY || count.max == Some(0) => Self::EMPTY,
            _ if self.is_nothing() && count.min == 0 => Self::EMPTY,
            _ if self.is_nothing() => self,
            Self::Repeat(inner, own) => match own.times(count) {
                Some(product) => inner.repeat(product),
                None => Self::Repeat(Box::new(Self::Repeat(inner, own)), count),
            },
            other => Self::Repeat(Box::new(other), count),
        }
    }

    /// What it is a concatenation of, which may be itself alone.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Concat(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    pub fn into_parts(self) -> Vec<Self> {
        match self {
            Self::Concat(parts) => parts,
            other => vec![other],
        }
    }

    /// What it is a choice of, which may be itself alone.
    pub fn into_branches(self) -> Vec<Self> {
        match self {
            Self::Alt(branches) => branches,
            _ if self.is_nothing() => Vec::new(),
            other => vec![other],
        }
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) => &[],
            Self::Concat(children) | Self::Alt(children) => children,
            Self::Repeat(inner, _) | Self::Named(_, inner) | Self::Lookahead { inner, .. } => {
                std::slice::from_ref(inner)
            }
        }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// The number of nodes on the longest way down.
    pub fn depth(&self) -> usize {
        1 + self.children().iter().map(Self::depth).max().unwrap_or(0)
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Repeat(_, Count { min: 0, .. }) | Self::Lookahead { .. } => true,
            Self::Alt(branches) => branches.iter().any(Self::matches_empty),
            _ => self.children().iter().all(Self::matches_empty),
        }
    }

    /// The one string of bytes that it spells out, if the `implied` members do not count.
    pub fn literal(&self, implied: &CharSet) -> Option<Vec<u8>> {
        let byte = |part: &Self| match part {
            Self::Set(set) => u8::try_from(set.minus(implied).only_member()?).ok(),
            _ => None,
        };
        self.parts().iter().map(byte).collect()
    }

    /// Whether every set in it passes the test.
    pub fn all_sets(&self, test: &impl Fn(&CharSet) -> bool) -> bool {
        match self {
            Self::Set(set) => test(set),
            _ => self.children().iter().all(|child| child.all_sets(test)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stacked_counts_merge_exactly_when_they_leave_no_gap() {
        const HORIZON: u32 = 40;
        let allowed = |count: Count| count.min..=count.max.unwrap_or(HORIZON).min(HORIZON);
        let counts: Vec<Count> = (0..4)
            .flat_map(|min| {
                (min.max(1)..5).map(Some).chain([None]).map(move |max| Count { min, max })
            })
            .collect();
        for (&inner, &outer) in counts.iter().flat_map(|a| counts.iter().map(move |b| (a, b))) {
            let reached = |total: &u32| {
                allowed(outer).any(|n| (n * inner.min..=n * allowed(inner).end()).contains(total))
            };
            let totals: Vec<u32> = (0..=HORIZON).filter(reached).collect();
            match inner.times(outer) {
                Some(merged) => assert_eq!(totals, allowed(merged).collect::<Vec<_>>()),
                None => assert!(totals.windows(2).any(|pair| pair[1] > pair[0] + 1)),
            }
        }
    }
}
