//! How to find the named groups in a text that their pattern is known to match.
//!
//! A *tag* is the offset at which a group starts or ends: tags `2n` and `2n + 1` for group `n`. A
//! *set* has a bit for each class of symbols, and is named by its offset in a row of such sets.

use crate::STARTS_PER_ENTRY;

/// The cheapest method that is exact for a pattern.
#[derive(Clone, Copy, Debug)]
pub enum Captures<'a> {
    /// Each tag is at a fixed distance from one end of the text.
    Fixed(&'a [Offset]),
    /// The next symbol decides every choice.
    OnePass(OnePass<'a>),
    /// All choices are followed at once.
    PikeVm(PikeVm<'a>),
}

/// A place in a text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// This far after the start.
    FromStart(usize),
    /// This far before the end.
    FromEnd(usize),
}

/// A program that moves through the text once. It checks nothing, since the text matches.
#[derive(Clone, Copy, Debug)]
pub struct OnePass<'a> {
    /// It ends after the last of these.
    pub steps: &'a [Step],
    /// The sets of the steps.
    pub sets: &'a [u8],
}

/// A step of a [`OnePass`] program. None moves past the end of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Passes over this many bytes.
    Skip(u32),
    /// Passes over this many symbols.
    SkipSymbols(u32),
    /// Passes over the symbols of this set.
    SkipWhile(u32),
    /// Moves to this many bytes before the end.
    SkipToEnd(u32),
    /// Moves to the next such byte.
    Find(u8),
    /// Moves to the next of these bytes.
    FindAny([u8; 3]),
    /// Sets this tag.
    Tag(u32),
    /// Goes to a step, unless the next symbol is in a set.
    Unless {
        /// The set.
        set: u32,
        /// The step.
        target: u32,
    },
    /// Goes to this step.
    Jump(u32),
}

/// An NFA whose forks have priorities, for Pike's simulation.
#[derive(Clone, Copy, Debug)]
pub struct PikeVm<'a> {
    /// It starts at the first, and matches after the last.
    pub instructions: &'a [Instruction],
    /// The sets of the instructions.
    pub sets: &'a [u8],
    /// For each class, what kind of neighbour assertions see in it. It is empty if there are none.
    pub neighbors: &'a [u8],
    /// The most instructions that can be reached at one offset.
    pub width: usize,
}

/// A state of a [`PikeVm`]. It leads to the next, unless it names others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Reads a symbol of this set.
    Read(u32),
    /// Goes both ways, and prefers the first.
    Fork(u32, u32),
    /// Goes to this instruction.
    Goto(u32),
    /// Sets this tag.
    Save(u32),
    /// Goes on if this has the [bit](PikeVm::surroundings) for what surrounds the offset.
    Assert(u64),
}

impl Captures<'_> {
    /// How many words of memory it takes to find this many tags.
    pub const fn scratch_len(&self, tags: usize) -> usize {
        match self {
            Self::PikeVm(vm) => 2 * vm.threads_len(tags) + vm.stack_len() + vm.visited_len(),
            _ => 0,
        }
    }
}

impl PikeVm<'_> {
    /// The bits that are used of each word of the visited set, on any target.
    pub const WORD_BITS: usize = 32;

    /// The bit of an assertion for two kinds of neighbour, of which 0 is the edge of the input.
    #[inline]
    pub const fn surroundings(behind: u8, ahead: u8, is_before_crlf: bool) -> u64 {
        let ahead = if is_before_crlf { STARTS_PER_ENTRY } else { ahead as usize };
        1 << (ahead * STARTS_PER_ENTRY + behind as usize)
    }

    /// The words of a list of threads, each of which is an instruction and its tags.
    #[inline]
    pub const fn threads_len(&self, tags: usize) -> usize {
        self.width * (1 + tags)
    }

    /// The words of the stack of a closure, two to an entry.
    #[inline]
    pub const fn stack_len(&self) -> usize {
        2 * self.width
    }

    const fn visited_len(&self) -> usize {
        self.instructions.len().div_ceil(Self::WORD_BITS)
    }
}

/// Every name in the `Debug` output of offsets, steps and instructions, for generated code.
pub mod names {
    pub use super::{Instruction::*, Offset::*, Step::*, *};
}
