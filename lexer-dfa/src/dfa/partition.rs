//! A partition of the states that splits in time proportional to the states marked.

/// A stretch of [`Partition::states`], whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

pub(super) struct Partition {
    /// The states, block by block.
    states: Vec<usize>,
    positions: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<usize>,
}

impl Partition {
    /// One block for each distinct key.
    pub fn by_key<K: Ord>(keys: &[K]) -> Self {
        let mut partition = Self {
            states: Vec::with_capacity(keys.len()),
            positions: vec![0; keys.len()],
            block_of: vec![0; keys.len()],
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for group in crate::order::groups(keys) {
            let start = partition.states.len();
            for state in group {
                partition.positions[state] = partition.states.len();
                partition.block_of[state] = partition.blocks.len();
                partition.states.push(state);
            }
            partition.blocks.push(Block { start, marked_end: start, end: partition.states.len() });
        }
        partition
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// The block of each state.
    pub fn block_of(&self) -> &[usize] {
        &self.block_of
    }

    pub fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Marks distinct states, none of which is marked yet.
    pub fn mark(&mut self, mut marked: &[u32]) {
        let (states, positions) = (&mut self.states[..], &mut self.positions[..]);
        let (block_of, blocks) = (&self.block_of[..], &mut self.blocks[..]);
        while let [state, rest @ ..] = marked {
            marked = rest;
            let state = *state as usize;
            let block = &mut blocks[block_of[state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(block_of[state]);
            }
            let (from, to) = (positions[state], block.marked_end);
            let displaced = states[to];
            (states[from], states[to]) = (displaced, state);
            (positions[displaced], positions[state]) = (from, to);
            block.marked_end += 1;
        }
    }

    /// Moves the marked states of each block that has unmarked ones too into a new block, and
    /// tells `on_split` the old block and the new one. Afterwards nothing is marked.
    pub fn split_marked(&mut self, mut on_split: impl FnMut(&Self, usize, usize)) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end, end } = self.blocks[old];
            if marked_end == end {
                self.blocks[old].marked_end = start;
                continue;
            }
            let new = self.blocks.len();
            self.blocks[old].start = marked_end;
            self.blocks.push(Block { start, marked_end: start, end: marked_end });
            for &state in &self.states[start..marked_end] {
                self.block_of[state] = new;
            }
            on_split(self, old, new);
        }
    }
}
