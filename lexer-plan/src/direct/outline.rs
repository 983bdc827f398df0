//! Plans the runtime's `Outline`, which documents the idea and the tables.
//!
//! Any choice of word bytes and blanks is correct, because what each piece means is read off the
//! DFA. The choice only decides how many tokens are pieces.

use lexer_automata::{order, StateId};

use super::nodes::Builder;
use super::shortcuts::passable_bytes;
use super::{Accepted, ByteSet, Then};

/// A loop with this many letters is taken for identifiers. Without one, a grammar is a data
/// format, whose regular tokens the processor predicts well.
const MIN_LETTERS: usize = 26;
/// Groups have a bit each, and the first is vetoed by every byte.
const MAX_GROUPS: usize = 32;

/// How the input is cut into pieces, and what they mean.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The bytes of which a run is one piece.
    pub words: ByteSet,
    /// The bytes between pieces.
    pub blanks: ByteSet,
    /// Whether a run of blanks is a piece too, because it is not skipped.
    pub keeps_blanks: bool,
    /// The tables of each mode that can use the outline.
    pub modes: Vec<Option<Pieces>>,
}

/// The data of the runtime's `Pieces`.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The action and group of each first byte, then the groups that each next byte vetoes.
    pub tables: Vec<u8>,
}

impl Outline {
    /// `starts` has the start of each mode in which that does not depend on the text before.
    pub(super) fn new(builder: &Builder, starts: &[Option<StateId>]) -> Option<Self> {
        let (start, words) =
            starts.iter().flatten().find_map(|&it| Some((it, words(builder, it)?)))?;
        let mut blanks = passable_bytes(builder, start);
        let keeps_blanks = !blanks.contains(b' ');
        if keeps_blanks {
            blanks = loop_after(builder, start, b' ')
                .filter(|run| run.contains(b' '))
                .unwrap_or(ByteSet::EMPTY);
        }
        let blanks = blanks.without(words);
        words.vector_test().and(blanks.vector_test())?;

        let mut outline = Self { words, blanks, keeps_blanks, modes: Vec::new() };
        outline.modes = starts.iter().map(|&start| outline.pieces(builder, start?)).collect();
        outline.modes.iter().any(Option::is_some).then_some(outline)
    }

    fn pieces(&self, builder: &Builder, start: StateId) -> Option<Pieces> {
        if !self.keeps_blanks && !self.blanks.without(passable_bytes(builder, start)).is_empty() {
            return None;
        }
        let mut groups = vec![ByteSet::ALL];
        let mut meanings: Vec<((StateId, ByteSet), u32)> = Vec::new();
        let mut firsts = [0_u32; 256];
        // A key cannot hold a zero byte, so no piece has one.
        for byte in 1..=builder.last_narrow {
            let Some(state) = builder.byte_target(start, byte) else { continue };
            let run = [self.words, self.blanks].into_iter().find(|set| set.contains(byte));
            let piece = (state, run.unwrap_or(ByteSet::EMPTY));
            let known = meanings.iter().find(|(known, _)| *known == piece).map(|&(_, first)| first);
            firsts[usize::from(byte)] = known.unwrap_or_else(|| {
                let first =
                    meaning(builder, piece).and_then(|it| pack(it, &mut groups)).unwrap_or(0);
                meanings.push((piece, first));
                first
            });
        }

        let vetoes = (0..=255).map(|byte| {
            groups
                .iter()
                .rev()
                .fold(0_u32, |bits, group| bits << 1 | u32::from(group.contains(byte)))
        });
        let is_word = |byte: &u8| self.words.contains(*byte) && firsts[usize::from(*byte)] != 0;
        // A piece that is no token costs more than it would without an outline.
        let reads_spaces = !self.keeps_blanks || firsts[usize::from(b' ')] != 0;
        (reads_spaces && (0..=0x7F).filter(is_word).count() >= MIN_LETTERS / 2).then(|| Pieces {
            tables: firsts
                .into_iter()
                .chain(vetoes)
                .map(u32::to_le_bytes)
                .collect::<Vec<_>>()
                .concat(),
        })
    }
}

/// The loop that most letters lead to from `start`.
fn words(builder: &Builder, start: StateId) -> Option<ByteSet> {
    let letters = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let mut best = (0, None);
    for group in order::groups(&letters.map(|letter| builder.byte_target(start, letter))) {
        let Some(run) = loop_after(builder, start, letters[group[0]]) else { continue };
        let is_wide = letters.iter().filter(|&&letter| run.contains(letter)).count() >= MIN_LETTERS;
        if is_wide && group.len() > best.0 {
            best = (group.len(), Some(run));
        }
    }
    best.1
}

/// The ASCII bytes on which the state after `byte` loops, if it accepts.
fn loop_after(builder: &Builder, start: StateId, byte: u8) -> Option<ByteSet> {
    let state = builder.byte_target(start, byte)?;
    builder.accepted(state)?;
    Some(ByteSet::of(|byte| {
        (1..0x80).contains(&byte) && builder.byte_target(state, byte) == Some(state)
    }))
}

/// The action of every piece that goes on from `state` with bytes of `run`, and the bytes after it
/// with which the automaton would read on. It is `None` unless all such pieces are alike.
fn meaning(builder: &Builder, (state, run): (StateId, ByteSet)) -> Option<(usize, ByteSet)> {
    let accepted @ Accepted { action, back: 0, then: Then::Return | Then::LookUp } =
        builder.accepted(state)?
    else {
        return None;
    };
    let (mut states, mut visited, mut vetoes) = (vec![state], 0, ByteSet::EMPTY);
    while let Some(&state) = states.get(visited) {
        visited += 1;
        for (target, bytes) in builder.by_first_byte(state) {
            if bytes.intersects(run) {
                let next = target.filter(|&next| builder.accepted(next) == Some(accepted))?;
                if !states.contains(&next) {
                    states.push(next);
                }
            }
            if target != Some(StateId::DEAD) {
                vetoes = vetoes.union(bytes);
            }
        }
        if states.len() > super::MAX_NODES / 10 {
            return None;
        }
    }
    Some((action, vetoes))
}

fn pack((action, vetoes): (usize, ByteSet), groups: &mut Vec<ByteSet>) -> Option<u32> {
    if !groups.contains(&vetoes) && groups.len() < MAX_GROUPS {
        groups.push(vetoes);
    }
    let group = groups.iter().position(|&group| group == vetoes).filter(|&group| group > 0)?;
    u32::try_from(action << 8 | group).ok()
}
