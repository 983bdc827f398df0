//! Inputs that exercise a grammar: samples of its rules, strung together and then damaged.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::Dice;
use crate::grammar::{Grammar, Rule, Until};
use crate::pattern::parse;

/// What patterns mention or treat specially: every width of UTF-8, the Kelvin sign and the long s,
/// and the marks that differ from a letter or `_` only in the bit that folds ASCII case.
const CHARACTERS: &str = "aaabbcksAKSz_09  \t\n\n\r\0\x7F@`[{-.*/\"'\\(=éÉſσς\u{212A}€\u{2003}٣🦀𝐀";
/// Inputs stop growing at this many bytes, because the oracle is far from linear.
const ENOUGH: usize = 160;

/// An endless supply of inputs for a grammar. They are UTF-8, unless it lexes bytes.
pub struct Inputs<'g> {
    grammar: &'g Grammar,
    /// For each rule, its pattern and its trailing context.
    patterns: Vec<Hir>,
    characters: Vec<char>,
    dice: Dice,
}

impl<'g> Inputs<'g> {
    /// The inputs that a seed stands for.
    ///
    /// # Panics
    /// If a pattern is invalid.
    pub fn new(grammar: &'g Grammar, seed: u64) -> Self {
        let with_context = |rule: &Rule| {
            let context = rule.followed_by.as_deref().unwrap_or_default();
            let pattern = format!("(?:{})(?:{context})", rule.regex());
            parse(&pattern, grammar.bytes, rule.ignore_case).expect("the pattern is valid")
        };
        let patterns = grammar.rules.iter().map(with_context).collect();
        Self { grammar, patterns, characters: CHARACTERS.chars().collect(), dice: Dice::new(!seed) }
    }

    /// A head, a short unit and a tail. Many units in a row are what makes other lexers quadratic.
    pub fn repetition(&mut self) -> [Vec<u8>; 3] {
        let sample = self.piece();
        let cuts = self.boundaries(&sample);
        let from = self.dice.roll(0..cuts.len() - 1);
        let to = (from + self.dice.roll(1..5)).min(cuts.len() - 1);
        let tail = if self.dice.one_in(2) { &sample[cuts[to]..] } else { &[] };
        [&sample[..cuts[from]], &sample[cuts[from]..cuts[to]], tail].map(<[u8]>::to_vec)
    }

    /// A sample of one rule, perhaps damaged. It is never empty.
    fn piece(&mut self) -> Vec<u8> {
        let rule = self.dice.roll(0..self.patterns.len());
        let mut text = Vec::new();
        let mut sampler =
            Sampler { dice: &mut self.dice, characters: &self.characters, text: &mut text };
        sampler.sample(&self.patterns[rule]);
        let rule = &self.grammar.rules[rule];
        match &rule.until {
            Some(until) if rule.context.is_line => self.add_lines(until, &mut text),
            Some(until) => self.add_body(until, &mut text),
            None => {}
        }
        while text.is_empty() || self.dice.one_in(4) {
            self.damage(&mut text);
        }
        text
    }

    /// Adds the rest of an opener's line, and lines of which the last is its marker.
    fn add_lines(&mut self, until: &Until, text: &mut Vec<u8>) {
        let marker = until.closer.after(text);
        for is_last in [false, false, true] {
            if self.dice.one_in(2) {
                text.extend(if self.dice.one_in(2) { self.piece() } else { self.noise() });
            }
            text.extend(self.dice.pick(&["\n", "\n", "\r\n", " \n", "\n\t", "\n\n"]).bytes());
            text.extend(marker.iter().filter(|_| is_last));
        }
        text.extend(self.dice.pick(&["\n", "\n", "\r\n", ""]).bytes());
    }

    fn add_body(&mut self, until: &Until, text: &mut Vec<u8>) {
        let (opener, closer) = (text.clone(), until.closer.after(text));
        for _ in 0..self.dice.roll(0..6) {
            let marker = self.dice.pick(&[&opener, &closer]);
            let cut = self.cut(marker);
            match self.dice.roll(0..5) {
                0 => text.extend(marker),
                1 => text.extend(&marker[..cut]),
                2 => text.extend(&marker[cut..]),
                _ => text.extend(self.noise().repeat(run_length(&mut self.dice))),
            }
        }
        text.extend(closer);
    }

    fn damage(&mut self, text: &mut Vec<u8>) {
        let cuts = self.boundaries(text);
        let index = self.dice.roll(0..cuts.len());
        let (at, next) = (cuts[index], *cuts.get(index + 1).unwrap_or(&text.len()));
        let (replaced, replacement) = match self.dice.roll(0..7) {
            0 => (at..text.len(), Vec::new()),
            1 => (at..next, Vec::new()),
            2 => (at..next, self.noise()),
            3 => (at..at, self.noise()),
            4 => (text.len()..text.len(), self.noise()),
            5 => (at..at, text[at..next].to_vec()),
            _ => (at..next, text[at..next].iter().map(|&byte| flip_case_bit(byte)).collect()),
        };
        text.splice(replaced, replacement);
    }

    fn noise(&mut self) -> Vec<u8> {
        if self.grammar.bytes && self.dice.one_in(4) {
            return vec![self.dice.pick(&[0x80, 0xA9, 0xC3, 0xE1, 0xFF])];
        }
        self.dice.pick(&self.characters).to_string().into_bytes()
    }

    fn cut(&mut self, text: &[u8]) -> usize {
        let cuts = self.boundaries(text);
        self.dice.pick(&cuts)
    }

    fn boundaries(&self, text: &[u8]) -> Vec<usize> {
        let inside_character =
            |at| !self.grammar.bytes && matches!(text.get(at), Some(0x80..=0xBF));
        (0..=text.len()).filter(|&at| !inside_character(at)).collect()
    }
}

impl Iterator for Inputs<'_> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mark = if self.grammar.bom && self.dice.one_in(2) { "\u{FEFF}" } else { "" };
        let mut text = mark.as_bytes().to_vec();
        for _ in 0..self.dice.pick(&[1, 2, 4, 8, 16]) {
            if self.dice.one_in(12) {
                let [head, unit, tail] = self.repetition();
                let count = run_length(&mut self.dice).div_ceil(unit.len());
                text.extend([head, unit.repeat(count), tail].concat());
            } else {
                text.extend(self.piece());
            }
            text.extend(self.dice.pick(&["", "", "", "", " ", " ", "  ", "\n", "\r\n"]).bytes());
            if text.len() > ENOUGH {
                break;
            }
        }
        Some(text)
    }
}

/// Appends strings of a pattern's language to a text, paying no heed to assertions.
struct Sampler<'a> {
    dice: &'a mut Dice,
    characters: &'a [char],
    text: &'a mut Vec<u8>,
}

impl Sampler<'_> {
    fn sample(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text.extend(literal.0.iter()),
            HirKind::Class(class) => self.sample_class(class),
            HirKind::Capture(capture) => self.sample(&capture.sub),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.sample(part)),
            HirKind::Alternation(choices) => {
                let choice = self.dice.roll(0..choices.len());
                self.sample(&choices[choice]);
            }
            HirKind::Repetition(repetition) => {
                let optional = repetition.max.unwrap_or(u32::MAX) - repetition.min;
                (0..repetition.min).for_each(|_| self.sample(&repetition.sub));
                let long = self.dice.one_in(6);
                let wanted = if long { run_length(self.dice) } else { self.dice.roll(0..4) };
                for _ in 0..wanted.min(optional as usize) {
                    if self.text.len() < ENOUGH {
                        self.sample(&repetition.sub);
                    }
                }
            }
        }
    }

    /// Prefers the characters that other rules use too, then the edges of the class's ranges.
    fn sample_class(&mut self, class: &Class) {
        match class {
            _ if class.is_empty() => {}
            Class::Bytes(class) => {
                let range = self.dice.pick(class.ranges());
                let (start, end) = (range.start(), range.end());
                let byte = self.member(start.into(), end.into());
                self.text.push(u8::try_from(byte).expect("the range is one of bytes"));
            }
            Class::Unicode(class) => {
                let ranges = class.ranges();
                let ascii = ranges.iter().take_while(|range| range.start().is_ascii()).count();
                let any = ascii == 0 || self.dice.one_in(12);
                let range = self.dice.pick(if any { ranges } else { &ranges[..ascii] });
                let member = self.member(range.start(), range.end());
                self.text.extend(member.to_string().bytes());
            }
        }
    }

    fn member(&mut self, start: char, end: char) -> char {
        let mut familiar = (0..8).map(|_| self.dice.pick(self.characters));
        let familiar = familiar.find(|character| (start..=end).contains(character));
        familiar.unwrap_or_else(|| self.dice.pick(&[start, end]))
    }
}

/// A length that is near the width of a word or a vector, or of several.
fn run_length(dice: &mut Dice) -> usize {
    dice.pick(&[3, 8, 16, 16, 32, 48, 64]) + dice.roll(0..5) - 2
}

fn flip_case_bit(byte: u8) -> u8 {
    if byte.is_ascii() {
        byte ^ 0x20
    } else {
        byte
    }
}
