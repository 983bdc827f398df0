//! Rules over a few letters, which overlap in every way and so force rewinds and odd loops.

use super::Dice;
use crate::grammar::{Form, Grammar, Recover, Rule};
use crate::pattern::parse;

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "k", "-", " ", "\n", "\r", "é", "€", "🦀"];
const CLASSES: &[&str] = &[
    "[ab]", "[bc]", "[a-k]", "[^a]", "[^b\n]", ".", "(?s:.)", r"\s", "[\r\n]", "[ -/]", r"[\x00a]",
];
const TEXT_CLASSES: &[&str] = &["[aé]", "[^é]", "[α-ω€]", r"[^\x00-\x7F]", r"\d", "[b😀-🦀]"];
const BYTE_CLASSES: &[&str] = &[r"\xFF", r"[\x80-\xFF]", r"[a\xC3]", r"\w", r"\W", "[^c]"];
const UTF8_IN_BYTES: &[&str] = &["(?u:[aα-ω])", "(?u:[^a])"];
const ASSERTIONS: &[&str] = &["^", "^", "$", "$", r"\A", r"\z", r"\b", r"\B", r"(?-u:\b)"];
const QUANTIFIERS: &[&str] = &["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}"];

pub fn add_rules(dice: &mut Dice, grammar: &mut Grammar) {
    let mut tangle = Tangle::new(dice, grammar);
    for _ in 0..tangle.dice.roll(1..6) {
        grammar.rules.push(tangle.rule());
    }
}

/// A maker of rules. Each grammar uses only some constructs, so that plain paths get their share.
pub struct Tangle<'d> {
    dice: &'d mut Dice,
    bytes: bool,
    lazy: bool,
    assertions: bool,
    contexts: bool,
    /// Whether lookaheads may contradict one another. Under `recover = prefix` they may not,
    /// because the oracle takes every unfinished match to be one that some text finishes.
    contradictions: bool,
}

impl<'d> Tangle<'d> {
    pub fn new(dice: &'d mut Dice, grammar: &Grammar) -> Self {
        Self {
            bytes: grammar.bytes,
            lazy: dice.one_in(3),
            assertions: dice.one_in(3),
            contexts: dice.one_in(2),
            contradictions: grammar.recover != Recover::Prefix,
            dice,
        }
    }

    pub fn rule(&mut self) -> Rule {
        let mut rule = match self.dice.one_in(4) {
            true => Rule::new(Form::Token, self.several(1..4, |this| this.letter()).concat()),
            false => Rule::new(Form::Regex, self.token_pattern()),
        };
        rule.priority = self.dice.pick(&[0, 0, 0, 0, 1, -1]);
        rule.ignore_case = self.dice.one_in(8) && (!self.bytes || rule.pattern.is_ascii());

        let asserts = self.assertions && rule.form == Form::Regex;
        if asserts && self.dice.one_in(3) {
            rule.pattern.insert_str(0, self.assertion());
        }
        let lookaheads = if self.contradictions { 2 } else { 1 };
        for _ in 0..lookaheads {
            match self.dice.roll(0..8) {
                0 if asserts => rule.pattern += self.dice.pick(&["$", r"\z", r"\b", r"\B"]),
                1 | 2 if self.contexts => rule.followed_by = Some(self.token_pattern()),
                3 if self.contexts => rule.not_followed_by = Some(self.class().into()),
                _ => {}
            }
        }
        rule
    }

    /// A pattern that does not match the empty string.
    fn token_pattern(&mut self) -> String {
        loop {
            let pattern = self.sequence(2);
            let hir = parse(&pattern, self.bytes, false).expect("the pattern is valid");
            if hir.properties().minimum_len() > Some(0) {
                return pattern;
            }
        }
    }

    fn sequence(&mut self, depth: usize) -> String {
        self.several(1..4, |this| this.term(depth)).concat()
    }

    fn term(&mut self, depth: usize) -> String {
        let atom = match self.dice.roll(0..12) {
            0 if self.assertions && self.contradictions => return self.assertion().into(),
            1 if self.bytes && self.dice.one_in(4) => self.dice.pick(UTF8_IN_BYTES).into(),
            2..=4 => self.class().into(),
            5 | 6 if depth > 0 => {
                format!("({})", self.several(1..4, |this| this.sequence(depth - 1)).join("|"))
            }
            _ => self.letter().into(),
        };
        if !self.dice.one_in(3) {
            return atom;
        }
        let quantifier = self.dice.pick(QUANTIFIERS);
        let lazy = self.lazy && quantifier != "{2}" && self.dice.one_in(2);
        format!("{atom}{quantifier}{}", if lazy { "?" } else { "" })
    }

    fn letter(&mut self) -> &'static str {
        let common = self.dice.one_in(2);
        self.dice.pick(if common { &LETTERS[..6] } else { LETTERS })
    }

    fn class(&mut self) -> &'static str {
        let special = if self.bytes { BYTE_CLASSES } else { TEXT_CLASSES };
        let classes = self.dice.pick(&[CLASSES, CLASSES, special]);
        self.dice.pick(classes)
    }

    fn assertion(&mut self) -> &'static str {
        self.dice.pick(ASSERTIONS)
    }

    fn several<T>(
        &mut self,
        count: std::ops::Range<usize>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.dice.roll(count)).map(|_| make(self)).collect()
    }
}
