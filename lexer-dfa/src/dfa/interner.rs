//! Numbers distinct sequences of words.
//!
//! The subset construction spends most of its time here, and unoptimised, a `HashMap` of vectors
//! takes several times as long as this open-addressed table over one flat vector.

const VACANT: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Interner {
    words: Vec<u32>,
    /// Sequence `n` is `words[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<usize>,
    /// Sequence numbers. The length is a power of two, and at least half are vacant.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 64] }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of `sequence`, which is the next free one if it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> usize {
        let hash = hash(sequence);
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        while self.slots[slot] != VACANT {
            let number = self.slots[slot] as usize;
            if self.hashes[number] == hash && self.get(number) == sequence {
                return number;
            }
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = self.len() as u32;
        self.hashes.push(hash);
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (number, hash) in self.hashes.iter().enumerate() {
            let mut slot = hash & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number as u32;
        }
    }
}

fn hash(mut sequence: &[u32]) -> usize {
    let mut hash = 0_u64;
    while let [word, rest @ ..] = sequence {
        hash = ((hash >> 29) ^ hash ^ *word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    (hash >> 32) as usize
}
