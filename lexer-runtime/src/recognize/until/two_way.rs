//! Crochemore and Perrin's two-way string matching, which takes linear time and constant space.

use core::cmp::Ordering;

/// A string in pieces.
#[derive(Clone, Copy)]
pub(super) struct Needle<'a> {
    pub pieces: &'a [&'a [u8]],
    pub len: usize,
}

impl<'a> Needle<'a> {
    #[inline]
    pub fn new(pieces: &'a [&'a [u8]]) -> Self {
        Self { pieces, len: pieces.iter().map(|piece| piece.len()).sum() }
    }

    #[inline]
    pub fn get(self, mut index: usize) -> u8 {
        let mut piece = 0;
        while index >= self.pieces[piece].len() {
            index -= self.pieces[piece].len();
            piece += 1;
        }
        self.pieces[piece][index]
    }

    /// The start and the period of the suffix that comes last when `greater` orders the bytes.
    fn maximal_suffix(self, greater: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
        while rival + matched < self.len {
            match self.get(rival + matched).cmp(&self.get(best + matched)) {
                Ordering::Equal if matched + 1 == period => (rival, matched) = (rival + period, 0),
                Ordering::Equal => matched += 1,
                order if order == greater => {
                    (best, rival, matched, period) = (rival, rival + 1, 0, 1)
                }
                _ => {
                    (rival, matched) = (rival + matched + 1, 0);
                    period = rival - best;
                }
            }
        }
        (best, period)
    }
}

/// Tests ascending offsets for one needle.
#[derive(Clone, Debug)]
pub(super) struct TwoWay {
    /// Where the needle is cut. The right part is compared first.
    cut: usize,
    /// How far the needle can move once its right part has matched.
    shift: usize,
    /// How much of it is then known to match.
    overlap: usize,
    /// The first offset that has not been ruled out.
    next: usize,
    /// How much of the needle is known to match there.
    known: usize,
}

impl TwoWay {
    pub fn new(needle: Needle) -> Self {
        let (cut, period) =
            needle.maximal_suffix(Ordering::Greater).max(needle.maximal_suffix(Ordering::Less));
        let is_periodic = (0..cut).all(|index| needle.get(index) == needle.get(index + period));
        let (shift, overlap) = if is_periodic {
            (period, needle.len - period)
        } else {
            (cut.max(needle.len - cut) + 1, 0)
        };
        Self { cut, shift, overlap, next: 0, known: 0 }
    }

    /// Whether the needle stands at `at`, where `input` has room for it.
    pub fn is_at(&mut self, needle: Needle, input: &[u8], at: usize, steps: &mut u64) -> bool {
        // Jumping ahead forgets what is known, so it pays only past the known part.
        if at >= self.next + self.known {
            (self.next, self.known) = (at, 0);
        }
        let mut is_present = false;
        while self.next <= at {
            let (start, known) = (self.next, self.known);
            let mut differs = |index: &usize| {
                *steps += 1;
                needle.get(*index) != input[start + index]
            };
            if let Some(index) = (self.cut.max(known)..needle.len).find(&mut differs) {
                (self.next, self.known) = (start + index - self.cut + 1, 0);
            } else {
                is_present = start == at && (known..self.cut).find(differs).is_none();
                (self.next, self.known) = (start + self.shift, self.overlap);
            }
        }
        is_present
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    /// Every text of `a` and `b` of this length.
    fn texts(len: usize) -> impl Iterator<Item = Vec<u8>> {
        (0..1 << len).map(move |bits| (0..len).map(|at| b"ab"[bits >> at & 1]).collect())
    }

    #[test]
    fn every_short_needle_is_found_where_it_stands_in_linear_time() {
        for text in (1..=6).flat_map(texts) {
            let pieces = [&text[..]];
            let needle = Needle::new(&pieces);
            for input in texts(9) {
                let (mut search, mut steps) = (TwoWay::new(needle), 0);
                for (at, window) in input.windows(text.len()).enumerate() {
                    let is_found = search.is_at(needle, &input, at, &mut steps);
                    assert_eq!(is_found, window == text, "{text:?} at {at} of {input:?}");
                }
                assert!((1..=2 * input.len() as u64).contains(&steps), "{text:?} in {input:?}");
            }
        }
    }
}
