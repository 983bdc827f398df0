//! What a lexer remembers stays true when a parser moves it or changes its mode between tokens.

use lexer_core::__private::ModeIndex;
use lexer_core::{Error, Lex, Lexer, Span};
use lexer_oracle::Dice;

use crate::generated::SAMPLES;
use crate::sample::Sample;

/// A variant's index or an error, and its span.
type Item = (Result<usize, Error>, Span);

/// A [`Lexer`] of any token type.
pub trait Steerable {
    fn step(&mut self) -> Option<Item>;
    /// Moves the end of the current token, and sets the mode, with none under it.
    fn steer(&mut self, end: usize, mode: u8);
    fn table_only(&mut self);
    fn set_flag(&mut self, flag: u8, on: bool);
    fn steps(&self) -> u64;
}

impl<'s, T: Lex<'s, Error = Error>> Steerable for (Lexer<'s, T>, fn(T) -> usize) {
    fn step(&mut self) -> Option<Item> {
        Some((self.0.next()?.map(self.1), self.0.span()))
    }

    fn steer(&mut self, end: usize, mode: u8) {
        match end.checked_sub(self.0.span().end) {
            Some(len) => self.0.bump(len),
            None => self.0.give_back(self.0.span().end - end),
        }
        while self.0.mode_depth() > 0 {
            self.0.pop_mode();
        }
        self.0.set_mode(T::Mode::from_index(mode));
    }

    fn table_only(&mut self) {
        self.0.__use_table_only();
    }

    fn set_flag(&mut self, flag: u8, on: bool) {
        self.0.set_flag(T::Flag::from_index(flag), on);
    }

    fn steps(&self) -> u64 {
        self.0.__steps()
    }
}

#[test]
fn a_steered_lexer_yields_what_a_new_one_does_from_there() {
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let ordinary = sample.inputs(&grammar).take(4);
        let input: Vec<u8> =
            sample.rereading_inputs(&grammar).take(2).chain(ordinary).flatten().collect();
        let is_boundary =
            |at: &usize| grammar.bytes || !matches!(input.get(*at), Some(0x80..=0xBF));
        let mut dice = Dice::new(sample.seed);
        let mut lexer = (sample.lexer)(&input);
        let (mut end, mut mode) = (0, 0);
        while end < input.len() {
            lexer.steer(end, mode);
            let found = lexer.step();
            let (seed, text) = (sample.seed, input.escape_ascii());
            let expected = first_item(sample, &input, end, mode);
            assert_eq!(
                found, expected,
                "at {end} in mode {mode} of `{text}`, seed {seed}:\n{grammar}"
            );

            let Some((_, span)) = found else { break };
            let wanted = match dice.roll(0..8) {
                0 => span.start + 1,
                1 => span.end + dice.roll(0..4),
                _ => span.end,
            };
            end = (wanted..).find(is_boundary).expect("the end is a boundary");
            if dice.one_in(4) {
                mode = dice.roll(0..grammar.mode_count()) as u8;
            }
        }
    }
}

fn first_item(sample: &Sample, input: &[u8], at: usize, mode: u8) -> Option<Item> {
    let mut lexer = (sample.lexer)(input);
    lexer.table_only();
    lexer.steer(at, mode);
    lexer.step()
}
