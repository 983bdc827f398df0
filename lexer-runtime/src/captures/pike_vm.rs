//! Pike's simulation of an NFA, in memory that the caller lends.
//!
//! A *thread* is an instruction and the tags that were set on the way to it. Threads advance together,
//! a symbol at a time and in order of priority. Only the first to reach an instruction goes on from
//! it, so a symbol costs at most the program's width, and the first to match at the end is the answer.

use core::mem::{replace, swap};

use lexer_format::captures::{Instruction, PikeVm};
use lexer_format::Classes;

use super::{contains, Matched};

/// On the stack in place of a tag to restore: the entry is an instruction to visit.
const VISIT: usize = usize::MAX;

#[inline]
pub(super) fn run(
    program: &PikeVm,
    classes: &Classes<&[u8]>,
    Matched { input, start, end }: Matched,
    tags: &mut [usize],
    scratch: &mut [usize],
) {
    let (mut current, scratch) = scratch.split_at_mut(program.threads_len(tags.len()));
    let (next, scratch) = scratch.split_at_mut(current.len());
    let (stack, visited) = scratch.split_at_mut(program.stack_len());
    visited.fill(0);
    current[0] = 0;
    current[1..=tags.len()].copy_from_slice(tags);
    let (mut at, mut current_len) = (start, 1 + tags.len());
    let mut closure = Closure { program, stack, visited, touched: (0, 0), next, next_len: 0 };
    while current_len > 0 {
        let symbol = (at < end).then(|| classes.read(input, at));
        let place = Place {
            offset: at - start,
            class: symbol.map(|(class, _)| class),
            surroundings: surroundings(program, classes, input, at),
        };
        for thread in current[..current_len].chunks_exact(1 + tags.len()) {
            tags.copy_from_slice(&thread[1..]);
            if closure.follow(thread[0], &place, tags) {
                return;
            }
        }
        closure.forget_visits();
        swap(&mut current, &mut closure.next);
        (current_len, closure.next_len) = (closure.next_len, 0);
        at = symbol.map_or(end, |(_, next)| next);
    }
    unreachable!("the scanner has matched this text");
}

/// What the instructions can tell about an offset.
struct Place {
    offset: usize,
    /// The class of the symbol there, unless the match ends.
    class: Option<usize>,
    surroundings: u64,
}

#[inline]
fn surroundings(program: &PikeVm, classes: &Classes<&[u8]>, input: &[u8], at: usize) -> u64 {
    if program.neighbors.is_empty() {
        return 0;
    }
    let neighbor = |at| program.neighbors[classes.read(input, at).0];
    let behind = if at == 0 { 0 } else { neighbor(classes.back(input, at, 1)) };
    let ahead = if at == input.len() { 0 } else { neighbor(at) };
    PikeVm::surroundings(behind, ahead, input[at..].starts_with(b"\r\n"))
}

/// Follows the threads at one offset to the instructions that read its symbol.
struct Closure<'a> {
    program: &'a PikeVm<'a>,
    stack: &'a mut [usize],
    /// A bit for each instruction that a thread has reached, and the range of words that have one.
    visited: &'a mut [usize],
    touched: (usize, usize),
    /// The threads after the symbol, in the first `next_len` words.
    next: &'a mut [usize],
    next_len: usize,
}

impl Closure<'_> {
    /// Follows one thread depth first. Returns whether it has matched, with these `tags`.
    #[inline]
    fn follow(&mut self, mut index: usize, place: &Place, tags: &mut [usize]) -> bool {
        let mut depth = 0;
        loop {
            let mut push = |stack: &mut [usize], entry: [usize; 2]| {
                stack[depth..depth + 2].copy_from_slice(&entry);
                depth += 2;
            };
            let onward = match self.program.instructions.get(index) {
                None if place.class.is_none() => return true,
                None => None,
                Some(_) if !self.visit(index) => None,
                Some(&Instruction::Read(set)) => {
                    if place.class.is_some_and(|class| contains(self.program.sets, set, class)) {
                        self.next[self.next_len] = index + 1;
                        self.next[self.next_len + 1..][..tags.len()].copy_from_slice(tags);
                        self.next_len += 1 + tags.len();
                    }
                    None
                }
                Some(&Instruction::Fork(first, second)) => {
                    push(self.stack, [VISIT, second as usize]);
                    Some(first as usize)
                }
                Some(&Instruction::Goto(target)) => Some(target as usize),
                Some(&Instruction::Save(tag)) => {
                    push(self.stack, [tag as usize, tags[tag as usize]]);
                    tags[tag as usize] = place.offset;
                    Some(index + 1)
                }
                Some(&Instruction::Assert(holds)) => {
                    (holds & place.surroundings != 0).then_some(index + 1)
                }
            };
            match onward.or_else(|| backtrack(self.stack, &mut depth, tags)) {
                Some(onward) => index = onward,
                None => return false,
            }
        }
    }

    #[inline]
    fn forget_visits(&mut self) {
        let (first, end) = replace(&mut self.touched, (self.visited.len(), 0));
        self.visited[first.min(end)..end].fill(0);
    }

    /// Marks an instruction as visited, and tells whether that is new.
    #[inline]
    fn visit(&mut self, index: usize) -> bool {
        let (word, bit) = (index / PikeVm::WORD_BITS, 1 << (index % PikeVm::WORD_BITS));
        let is_new = self.visited[word] & bit == 0;
        self.visited[word] |= bit;
        self.touched = (self.touched.0.min(word), self.touched.1.max(word + 1));
        is_new
    }
}

/// Restores the tags as they were at the last fork, and returns its other way.
#[inline]
fn backtrack(stack: &[usize], depth: &mut usize, tags: &mut [usize]) -> Option<usize> {
    loop {
        *depth = depth.checked_sub(2)?;
        match stack[*depth] {
            VISIT => return Some(stack[*depth + 1]),
            tag => tags[tag] = stack[*depth + 1],
        }
    }
}
