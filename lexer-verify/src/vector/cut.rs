//! How the vector pass cuts text into pieces, told a byte at a time.
//!
//! The runtime's `cut` works on masks. Here each mask is one bit for the current byte, and the carries
//! and shifts that reach it from earlier bytes are the state. None reaches across the start of a piece.

use lexer_format::{ByteClass, Mark, PairClass, Plane, VectorTables, NIBBLES_LEN, PLANES_LEN};

use crate::mismatch::require;
use crate::{Mismatch, Part};

/// The classes of bytes, as the kernels with vector lookups read them.
#[derive(Clone, Copy)]
pub(super) struct Classes<'a>(pub VectorTables<&'a [u8]>);

impl Classes<'_> {
    pub fn has(self, class: ByteClass, byte: u8) -> bool {
        byte.is_ascii()
            && self.0.nibbles[class.offset() + usize::from(byte % 16)] >> (byte / 16) & 1 != 0
    }

    fn has_pair(self, class: PairClass, first: u8, second: u8) -> bool {
        let tables = &self.0.nibbles[class.offset()..];
        let entry = |table: usize, nibble: u8| tables[16 * table + usize::from(nibble)];
        let shared = entry(0, first % 16) & entry(1, first / 16);
        [first, second].is_ascii() && shared & entry(2, second % 16) & entry(3, second / 16) != 0
    }

    fn is_operator(self, first: u8, second: u8) -> bool {
        let is_doubled = first == second && self.has(ByteClass::Doubled, first);
        !self.0.is_data && (is_doubled || self.has_pair(PairClass::Operator, first, second))
    }

    /// Whether a piece is hard if `first` is its first or its last byte.
    fn is_hard(self, first: u8, second: u8) -> bool {
        !self.has(ByteClass::Easy, first)
            || self.has_pair(PairClass::Hard, first, second)
            || !second.is_ascii()
    }

    /// Whether `byte` is the first quote, and whether it is the second.
    fn as_quote(self, byte: u8) -> [bool; 2] {
        let [first, second] = self.0.quotes;
        [byte == first, byte == second && second != 0 && !self.0.is_data]
    }

    fn is_point(self, byte: u8) -> bool {
        self.0.is_data && byte == self.0.point
    }

    fn is_sign(self, byte: u8) -> bool {
        self.0.is_data && byte == self.0.sign
    }

    pub fn is_skipped(self, byte: u8) -> bool {
        self.0.skips_blanks && self.has(ByteClass::Blank, byte)
    }

    /// Bytes of one group are cut alike, once [`Classes::check`] has passed.
    pub fn group(self, byte: u8) -> usize {
        self.0.by_pair[usize::from(byte)].into()
    }

    /// Checks what [`Cut`] takes for granted, and that every kernel sees the same classes.
    pub fn check(self) -> Result<(), Mismatch> {
        let tables = self.0;
        let side = tables.by_pair.iter().take(256).max().map_or(0, |&last| usize::from(last) + 1);
        let lens = [tables.nibbles, tables.by_pair, tables.planes, tables.actions];
        let is_sound = lens.map(<[u8]>::len)
            == [NIBBLES_LEN, 256 + side * side, PLANES_LEN, 2 * 256]
            && [tables.quotes[0], tables.quotes[1], tables.point, tables.sign].is_ascii();
        require(is_sound, Part::Vector, "is malformed")?;
        for (first, second) in (0..=u16::MAX).map(|pair| pair.to_be_bytes().into()) {
            let problem = if !self.is_alike_by_pair(side, first, second) {
                "classifies bytes differently in its portable kernel"
            } else if !self.is_alike_by_planes(first, second) {
                "classifies bytes differently in its kernel for AVX-512"
            } else if self.is_skipped(first) && !self.stands_apart(first, second) {
                "joins a skipped blank to a piece"
            } else {
                continue;
            };
            return Err(Mismatch::new(Part::Vector, problem).on(vec![first, second]));
        }
        Ok(())
    }

    fn is_alike_by_pair(self, side: usize, first: u8, second: u8) -> bool {
        let [is_quote, is_other_quote] = self.as_quote(first);
        let marks = [
            (Mark::Word, self.has(ByteClass::Word, first)),
            (Mark::Digit, self.has(ByteClass::Digit, first)),
            (Mark::Blank, self.has(ByteClass::Blank, first)),
            (Mark::Hard, self.is_hard(first, second)),
            (Mark::HardInString, self.has(ByteClass::HardInString, first)),
            (Mark::Quote, is_quote),
            (Mark::OtherQuoteOrSign, is_other_quote || self.is_sign(first)),
            (Mark::OperatorOrPoint, self.is_operator(first, second) || self.is_point(first)),
        ];
        let entry = self.0.by_pair[256 + self.group(first) * side + self.group(second)];
        marks.into_iter().all(|(mark, holds)| (entry >> mark as u8 & 1 != 0) == holds)
    }

    /// The kernel takes other bytes than ASCII for members of no class, and their pairs do not matter.
    fn is_alike_by_planes(self, first: u8, second: u8) -> bool {
        let has = |class: ByteClass| self.entry(Plane::Classes, first) & class.bit() != 0;
        let has_pair = |class: PairClass| {
            self.entry(class.planes()[0], first) & self.entry(class.planes()[1], second) != 0
        };
        ![first, second].is_ascii()
            || ByteClass::ALL.into_iter().all(|it| has(it) == self.has(it, first))
                && [PairClass::Operator, PairClass::Hard]
                    .into_iter()
                    .all(|it| has_pair(it) == self.has_pair(it, first, second))
    }

    /// The entry of `byte`, whose highest bit is ignored.
    pub fn entry(self, plane: Plane, byte: u8) -> u8 {
        self.0.planes[plane.offset() + usize::from(byte % 128)]
    }

    fn stands_apart(self, blank: u8, other: u8) -> bool {
        !(self.has(ByteClass::Word, blank)
            || self.has(ByteClass::Digit, blank)
            || self.as_quote(blank).contains(&true)
            || self.is_point(blank)
            || self.is_sign(blank)
            || self.is_operator(blank, other)
            || self.is_operator(other, blank))
    }
}

/// A piece, up to its current byte. Each field is about that byte.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Cut {
    byte: u8,
    is_first: bool,
    /// For each quote, whether an odd number of it has been read.
    quoted: [bool; 2],
    /// It is a digit of a run that continues no word.
    is_in_number: bool,
    is_in_fraction: bool,
    /// It joins a number to its fraction. That is a guess, which the next byte settles.
    is_point: bool,
    is_after_sign: bool,
    is_after_operator: bool,
}

/// What the next byte shows about a piece that is not hard.
pub(super) enum Verdict {
    GoesOn(Cut),
    Ends,
}

impl Cut {
    pub fn new(classes: Classes, byte: u8) -> Self {
        let (quoted, is_in_number) = (classes.as_quote(byte), classes.has(ByteClass::Digit, byte));
        Self { byte, is_first: true, quoted, is_in_number, ..Self::default() }
    }

    /// Every verdict that some text with `next` can give.
    ///
    /// A number may end before any point, since what follows that is not yet known.
    pub fn step(self, classes: Classes, next: u8) -> impl Iterator<Item = Verdict> {
        let is_digit = classes.has(ByteClass::Digit, next);
        let may_be_point = self.is_in_number && !is_digit && classes.is_point(next);
        let is_possible = !self.is_point || is_digit;
        let guesses = [is_possible.then_some(false), (is_possible && may_be_point).then_some(true)];
        let verdict = |guess: Option<bool>| self.verdict(classes, next, guess?);
        guesses.map(verdict).into_iter().flatten()
    }

    fn verdict(self, classes: Classes, next: u8, is_before_point: bool) -> Option<Verdict> {
        let (byte, is_quoted) = (self.byte, self.quoted.contains(&true));
        let run = |class| classes.has(class, byte) && classes.has(class, next);
        let is_before_digit = classes.has(ByteClass::Digit, next);
        let is_in_word = run(ByteClass::Word) || run(ByteClass::Digit);
        let is_operator = classes.is_operator(byte, next);
        let is_sign = classes.is_sign(byte) && is_before_digit;
        let is_joined = is_quoted
            || is_in_word
            || run(ByteClass::Blank)
            || is_operator
            || is_sign
            || self.is_point
            || is_before_point;

        let is_tested =
            (self.is_first && !is_sign || self.is_after_sign) && !is_before_point || !is_joined;
        let ends_badly = !is_before_digit
            && ((self.is_in_number || self.is_in_fraction) && classes.has(ByteClass::Word, next)
                || self.is_in_fraction && classes.is_point(next));
        let is_hard = match is_quoted {
            true => classes.has(ByteClass::HardInString, byte) || self.quoted == [true; 2],
            false => is_tested && classes.is_hard(byte, next) || ends_badly,
        };
        if is_hard || self.is_after_operator && is_operator {
            return None;
        }
        Some(match is_joined {
            false => Verdict::Ends,
            true => Verdict::GoesOn(Self {
                byte: next,
                is_first: false,
                quoted: [0, 1].map(|it| self.quoted[it] != classes.as_quote(next)[it]),
                is_in_number: is_before_digit && (self.is_in_number || !is_in_word),
                is_in_fraction: is_before_digit && (self.is_in_fraction || self.is_point),
                is_point: is_before_point,
                is_after_sign: is_sign,
                is_after_operator: is_operator && !is_quoted,
            }),
        })
    }
}
