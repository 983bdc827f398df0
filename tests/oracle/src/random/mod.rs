//! Seeded grammars and inputs.

mod context;
mod inputs;
mod knot;
mod language;
mod lookalikes;
mod options;
mod outsized;
mod tangle;

use std::ops::Range;

use fastrand::Rng;
pub use inputs::Inputs;

use crate::grammar::{Grammar, Recover};

/// The seeds of a property test: `0..count`, or the range in `LEXER_SEEDS`, such as `500..9000`.
pub fn seeds(count: u64) -> Range<u64> {
    let Ok(range) = std::env::var("LEXER_SEEDS") else { return 0..count };
    let parse = |(start, end): (&str, &str)| Some(start.parse().ok()?..end.parse().ok()?);
    range.split_once("..").and_then(parse).expect("LEXER_SEEDS is a range, such as 500..9000")
}

/// From this seed on, [`Grammar::random_of_any_kind`] uses the options of context.
pub const FIRST_CONTEXT_SEED: u64 = 1 << 32;

impl Grammar {
    /// A grammar that may use every feature. Some have a rule that can never win.
    pub fn random(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let recover = dice.pick(&[Recover::Char, Recover::Char, Recover::Prefix, Recover::Run]);
        let mut grammar = Self { bytes: dice.one_in(5), recover, ..Self::default() };
        if dice.one_in(2) {
            language::add_rules(&mut dice, &mut grammar);
        } else {
            tangle::add_rules(&mut dice, &mut grammar);
        }
        options::add(&mut dice, &mut grammar);
        grammar
    }

    /// Mostly a [`Grammar::random`], at times a [`Grammar::random_knot`] with any options or one
    /// whose tokens look like blanks and names, and rarely one that is huge in some way.
    pub fn random_of_any_kind(seed: u64) -> Self {
        let mut dice = Dice::new(!seed);
        let recover = dice.pick(&[Recover::Char, Recover::Run]);
        let mut grammar = Self { recover, ..Self::default() };
        if seed >= FIRST_CONTEXT_SEED {
            return context::grammar(&mut dice);
        } else if seed % 5 == 0 {
            knot::add_rules(&mut dice, &mut grammar);
            options::add(&mut dice, &mut grammar);
        } else if seed % 40 == 39 {
            outsized::KINDS[(seed / 40) as usize % outsized::KINDS.len()](&mut dice, &mut grammar);
            grammar.rules.iter_mut().zip(0..).for_each(|(rule, index)| rule.variant = Some(index));
        } else if seed % 6 == 1 {
            lookalikes::add_rules(&mut dice, &mut grammar);
            options::number_variants(&mut dice, &mut grammar);
        } else {
            return Self::random(seed);
        }
        grammar
    }

    /// A grammar of a few overlapping patterns, with only the options that shape an automaton.
    pub fn random_patterns(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let mut grammar = Self { bytes: dice.one_in(5), ..Self::default() };
        tangle::add_rules(&mut dice, &mut grammar);
        options::add_modes(&mut dice, &mut grammar);
        options::number_variants(&mut dice, &mut grammar);
        grammar
    }

    /// A grammar of up to three tiny rules, dense in assertions, lazy quantifiers and contexts.
    pub fn random_knot(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let mut grammar = Self::default();
        knot::add_rules(&mut dice, &mut grammar);
        options::number_variants(&mut dice, &mut grammar);
        grammar
    }
}

/// An endless supply of short inputs for a [`Grammar::random_knot`].
pub fn knot_inputs(seed: u64) -> impl Iterator<Item = Vec<u8>> {
    let mut dice = Dice::new(!seed);
    std::iter::repeat_with(move || knot::input(&mut dice).into_bytes())
}

/// Random choices that are the same on every platform.
pub struct Dice(Rng);

impl Dice {
    /// The choices that a seed stands for.
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    /// A number in `range`.
    pub fn roll(&mut self, range: Range<usize>) -> usize {
        self.0.u32(range.start as u32..range.end as u32) as usize
    }

    /// True once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.roll(0..times) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.roll(0..choices.len())].clone()
    }
}
