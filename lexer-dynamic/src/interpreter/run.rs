//! Passes over the bytes on which a node loops, with vectors.

use lexer_core::__private::{skip_run, skip_run_plainly, Block};
use lexer_plan::ByteSet;

/// A set of bytes, and a test for it.
pub(super) struct Run {
    members: [u8; 32],
    test: Test,
}

/// Ranges of bytes, repeated to a fixed number so that a test has no loop.
enum Test {
    /// The set is all but these bytes, as in a string or a comment.
    AllBut([u8; 3]),
    Few(Ranges<4>),
    Many(Ranges<8>),
    /// The set is too irregular for vectors.
    None,
}

struct Ranges<const N: usize> {
    ranges: [(u8, u8); N],
    /// Whether they hold the bytes outside the set.
    is_negated: bool,
}

impl Run {
    pub const NONE: Self = Self { members: [0; 32], test: Test::None };

    pub fn new(set: ByteSet) -> Self {
        let others: Vec<u8> = (0..=255).filter(|&byte| !set.contains(byte)).collect();
        let test = (repeated(&others).map(Test::AllBut))
            .or_else(|| Ranges::of(set).map(Test::Few))
            .or_else(|| Ranges::of(set).map(Test::Many));
        let members = set.bits().try_into().expect("there is a bit for each byte");
        Self { members, test: test.unwrap_or(Test::None) }
    }

    /// The first offset from `at` on whose byte is not in the set.
    #[inline(always)]
    pub fn skip(&self, input: &[u8], at: usize) -> usize {
        let members = &self.members;
        match &self.test {
            &Test::AllBut([a, b, c]) => skip_run(input, at, members, |block| {
                block.is(a).or(block.is(b)).or(block.is(c)).leading_clear()
            }),
            Test::Few(ranges) => skip_run(input, at, members, |block| ranges.leading(block)),
            Test::Many(ranges) => skip_run(input, at, members, |block| ranges.leading(block)),
            Test::None => skip_run_plainly(input, at, members),
        }
    }
}

impl<const N: usize> Ranges<N> {
    fn of(set: ByteSet) -> Option<Self> {
        let (inside, outside) = (set.ranges(), set.complement().ranges());
        let is_negated = outside.len() < inside.len();
        Some(Self { ranges: repeated(if is_negated { &outside } else { &inside })?, is_negated })
    }

    /// How many members of the set `block` starts with.
    #[inline(always)]
    fn leading(&self, block: Block) -> usize {
        let marks = |(first, last)| block.between(first, last);
        let all = self.ranges[1..].iter().fold(marks(self.ranges[0]), |all, &it| all.or(marks(it)));
        if self.is_negated {
            all.leading_clear()
        } else {
            all.leading_set()
        }
    }
}

/// `items` over and over, if there are from 1 to `N` of them.
fn repeated<T: Copy, const N: usize>(items: &[T]) -> Option<[T; N]> {
    (1..=N).contains(&items.len()).then(|| std::array::from_fn(|index| items[index % items.len()]))
}
