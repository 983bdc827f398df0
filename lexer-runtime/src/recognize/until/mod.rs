//! Finds the end of an `until` token.

mod line;
mod probe;
mod two_way;

use lexer_format::SHORT_CLOSER;

pub(crate) use self::line::Lines;
use self::probe::{find_candidate, Probe};
use self::two_way::{Needle, TwoWay};
use super::Window;

/// The end of a body that starts at `at` in a whole input, if it has one. Generated code calls this
/// with a short closer and opener that the optimiser can see.
#[inline(always)]
pub fn skip_body(input: &[u8], at: usize, closer: &[u8], opener: Option<&[u8]>) -> Option<usize> {
    Body::new(at).search(Window::whole(input), &[closer], opener)
}

/// The search for a closer. It can stop at the end of a window and resume in a longer one.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    /// No closer or opener is still to be found before this offset.
    at: usize,
    /// How many closers are missing.
    depth: usize,
    /// Finds a long closer. A function can make one as long as the input, and comparing that
    /// everywhere would be quadratic.
    two_way: Option<TwoWay>,
    /// How many bytes have been examined, for tests of linear time.
    pub steps: u64,
}

/// Whether some text stands at an offset.
#[derive(PartialEq)]
enum Presence {
    Present,
    Absent,
    /// The window ends too soon to tell.
    Unknown,
}

impl Body {
    /// Begins after an opener that ends at `at`.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 1, two_way: None, steps: 0 }
    }

    /// The offset after the last closer, if the window has it. Where a closer and an `opener` both
    /// stand, the closer counts.
    pub fn find_end(
        &mut self,
        window: Window,
        closer: &[&[u8]],
        opener: Option<&[u8]>,
    ) -> Option<usize> {
        self.search(window, closer, opener)
    }

    #[inline(always)]
    fn search(&mut self, window: Window, closer: &[&[u8]], opener: Option<&[u8]>) -> Option<usize> {
        let closer = Needle::new(closer);
        if closer.len == 0 {
            return Some(self.at);
        }
        let opener = opener.as_ref().map(|opener| Needle::new(core::slice::from_ref(opener)));
        let probe = |needle: Needle| Probe::new(needle.len, |index| needle.get(index));
        let probes = [probe(closer), probe(opener.unwrap_or(closer))];
        while self.depth > 0 {
            let candidate = find_candidate(window.bytes, self.at, probes);
            self.steps += (candidate - self.at) as u64;
            self.at = candidate;
            if candidate == window.bytes.len() {
                return None;
            }
            let opens =
                || opener.map_or(Presence::Absent, |opener| presence(opener, window, candidate));
            match self.closer_presence(closer, window) {
                Presence::Present => (self.at, self.depth) = (self.at + closer.len, self.depth - 1),
                Presence::Unknown => return None,
                Presence::Absent => match (opens(), opener) {
                    (Presence::Present, Some(opener)) => {
                        (self.at, self.depth) = (self.at + opener.len, self.depth + 1);
                    }
                    (Presence::Unknown, _) => return None,
                    _ => self.at += 1,
                },
            }
        }
        Some(self.at)
    }

    #[inline(always)]
    fn closer_presence(&mut self, closer: Needle, window: Window) -> Presence {
        if closer.len <= SHORT_CLOSER {
            self.steps += closer.len as u64;
            return presence(closer, window, self.at);
        }
        if self.at + closer.len > window.bytes.len() {
            return if window.is_last { Presence::Absent } else { Presence::Unknown };
        }
        let two_way = self.two_way.get_or_insert_with(|| TwoWay::new(closer));
        if two_way.is_at(closer, window.bytes, self.at, &mut self.steps) {
            Presence::Present
        } else {
            Presence::Absent
        }
    }
}

#[inline(always)]
fn presence(needle: Needle, window: Window, at: usize) -> Presence {
    let mut text = window.bytes[at..].iter();
    for piece in needle.pieces {
        for expected in *piece {
            match text.next() {
                Some(byte) if byte == expected => {}
                None if !window.is_last => return Presence::Unknown,
                _ => return Presence::Absent,
            }
        }
    }
    Presence::Present
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::random::Random;

    fn plain_end(input: &[u8], closer: &[u8], opener: Option<&[u8]>) -> Option<usize> {
        let (mut at, mut depth) = (0, 1);
        while depth > 0 {
            let rest = input.get(at..)?;
            (at, depth) = match opener {
                _ if rest.starts_with(closer) => (at + closer.len(), depth - 1),
                Some(opener) if rest.starts_with(opener) => (at + opener.len(), depth + 1),
                _ => (at + 1, depth),
            };
        }
        Some(at)
    }

    #[test]
    fn agrees_with_a_plain_search_whole_and_in_pieces() {
        let mut random = Random(1);
        let mut long_closers_found = 0;
        for _ in 0..4000 {
            let unit = random.bytes(b"ab", 1..5);
            let mut closer = unit.repeat(1 + random.below(2) * random.below(40));
            closer.extend(random.bytes(b"ab", 0..2));
            closer.splice(0..0, random.bytes(b"ab", 0..2));
            let opener = random.bytes(b"abc", 1..4);
            let opener = (random.below(2) == 0).then_some(&opener[..]);
            let parts = [&closer[..], &closer[1..], &unit, b"a", b"b", b"c", b"xxxxxxxxxxxxxxxxx"];
            let input: Vec<u8> =
                (0..random.below(14)).flat_map(|_| parts[random.below(7)]).copied().collect();
            let pieces: [&[u8]; 2] = closer.split_at(random.below(closer.len())).into();

            let expected = plain_end(&input, &closer, opener);
            assert_eq!(Body::new(0).find_end(Window::whole(&input), &pieces, opener), expected);
            assert_eq!(skip_body(&input, 0, &closer, opener), expected);
            let mut body = Body::new(0);
            let resumed = (0..=input.len()).find_map(|len| {
                let window = Window { bytes: &input[..len], is_last: len == input.len() };
                body.find_end(window, &pieces, opener)
            });
            assert_eq!(resumed, expected);
            long_closers_found += usize::from(expected.is_some() && closer.len() > SHORT_CLOSER);
        }
        assert!(long_closers_found > 100);
    }

    #[test]
    fn a_long_closer_takes_linear_time() {
        let input = [b'a'; 20_000];
        let run = &input[..2_000];
        for closer in [[run, b"b", b""], [run, b"b", run], [b"aaaab", run, b""]] {
            let mut body = Body::new(0);
            assert_eq!(body.find_end(Window::whole(&input), &closer, None), None);
            assert!(body.steps < 100_000, "{}", body.steps);
        }
    }
}
