//! Passes over the bytes on which a state of the table loops.
//!
//! A stream meets long strings and comments at the edge of its buffer, where only the table runs. The
//! table does not list a state's loop, so that is learnt from the text, and read off the state's row
//! once its runs have been long enough.

use lexer_format::DEAD;

use crate::recognize::runs::{skip_run, skip_run_plainly};
use crate::recognize::Table;

/// Reading a row takes a step for each byte value, which runs of this length in all pay for.
const LONG_RUN: usize = 256;

/// The loops of a few states of one table. A comment has several, and often follows another.
#[derive(Clone, Debug, Default)]
pub(super) struct OwnLoops(Option<[OwnLoop; 4]>);

impl OwnLoops {
    /// Learns that `state` loops on the byte at `at`, and passes over all that it is known to.
    pub fn pass(&mut self, table: &Table, state: usize, input: &[u8], at: usize) -> usize {
        let loops = self.0.get_or_insert([OwnLoop::of(DEAD); 4]);
        let index = loops.iter().position(|it| it.state == state).unwrap_or_else(|| {
            let least_used = (0..loops.len()).min_by_key(|&it| loops[it].passed).unwrap_or(0);
            loops[least_used] = OwnLoop::of(state);
            least_used
        });
        loops[index].pass(table, input, at)
    }
}

#[derive(Clone, Copy, Debug)]
struct OwnLoop {
    state: usize,
    /// A bit for each byte that the state is known to loop on.
    bytes: [u8; 32],
    /// How many bytes have been passed over in the state, up to [`LONG_RUN`].
    passed: usize,
    /// The only bytes that end the loop, besides those beyond ASCII in text, if they are so few.
    exits: Option<[u8; 3]>,
}

impl OwnLoop {
    const fn of(state: usize) -> Self {
        Self { state, bytes: [0; 32], passed: 0, exits: None }
    }

    fn pass(&mut self, table: &Table, input: &[u8], mut at: usize) -> usize {
        if self.passed < LONG_RUN {
            self.learn(input[at]);
            let limit = input.len().min(at + LONG_RUN - self.passed);
            let end = skip_run_plainly(&input[..limit], at + 1, &self.bytes);
            (self.passed, at) = (self.passed + end - at, end);
            if self.passed < LONG_RUN {
                return at;
            }
            self.read_row(table);
        }
        let Some([a, b, c]) = self.exits else { return skip_run_plainly(input, at, &self.bytes) };
        let (low, high) = if table.classes.is_text { (0x80, 0xFF) } else { (a, a) };
        skip_run(input, at, &self.bytes, |block| {
            block.is(a).or(block.is(b)).or(block.is(c)).or(block.between(low, high)).leading_clear()
        })
    }

    fn learn(&mut self, byte: u8) {
        self.bytes[usize::from(byte >> 3)] |= 1 << (byte & 7);
    }

    #[cold]
    fn read_row(&mut self, table: &Table) {
        // In text, this byte ends the run anyway.
        let (mut exits, mut count) = ([0x80; 3], 0);
        for byte in 0..=if table.classes.is_text { 0x7F } else { 0xFF } {
            if table.step(self.state, &[byte], 0).0 == self.state {
                self.learn(byte);
            } else {
                exits[count.min(2)..].fill(byte);
                count += 1;
            }
        }
        self.exits = (count <= 3 && (count > 0 || table.classes.is_text)).then_some(exits);
    }
}
