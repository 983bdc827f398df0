//! A sorted list of offsets into a text that is being edited.
//!
//! An edit moves every later offset. So the list is kept in chunks whose offsets count from the
//! chunk's first, and moving a chunk changes one number.

use std::ops::Range;

/// The most offsets of a chunk. An edit costs about this many steps, and one for each chunk.
const CHUNK_LEN: usize = if cfg!(test) { 4 } else { 512 };

#[derive(Clone, Default)]
pub struct Offsets {
    /// None is empty.
    chunks: Vec<Chunk>,
}

#[derive(Clone)]
struct Chunk {
    first: usize,
    /// How many offsets the chunks before it have.
    index: usize,
    /// Each offset less `first`.
    distances: Vec<usize>,
}

impl Chunk {
    fn end_index(&self) -> usize {
        self.index + self.distances.len()
    }

    fn offsets(&self) -> impl Iterator<Item = usize> + '_ {
        self.distances.iter().map(|distance| self.first + distance)
    }
}

impl Offsets {
    pub fn new(offsets: &[usize]) -> Self {
        Self { chunks: chunks(offsets, 0).collect() }
    }

    pub fn len(&self) -> usize {
        self.chunks.last().map_or(0, Chunk::end_index)
    }

    pub fn get(&self, index: usize) -> Option<usize> {
        let chunk = self.chunks.get(self.chunks.partition_point(|it| it.end_index() <= index))?;
        Some(chunk.first + chunk.distances[index - chunk.index])
    }

    /// How many offsets are less than `offset`.
    pub fn rank(&self, offset: usize) -> usize {
        let earlier = &self.chunks[..self.chunks.partition_point(|chunk| chunk.first < offset)];
        earlier.last().map_or(0, |chunk| {
            chunk.index + chunk.distances.partition_point(|it| chunk.first + it < offset)
        })
    }

    /// Puts `new` in place of the offsets within `old`, whose end has moved to `new_end` with all
    /// that follows it. Returns the indices that the replaced offsets had.
    pub fn splice(&mut self, old: Range<usize>, new_end: usize, new: &[usize]) -> Range<usize> {
        let replaced = self.rank(old.start)..self.rank(old.end);
        let shift = |offset: usize| offset - old.end + new_end;
        // The chunks on both sides are cut anew too, so that deletions leave no small ones behind.
        let first = self.chunks.partition_point(|chunk| chunk.end_index() < replaced.start);
        let mut end = self.chunks.partition_point(|chunk| chunk.index <= replaced.end);
        let index = self.chunks.get(first).map_or(0, |chunk| chunk.index);
        let kept = self.chunks[..end].last().map_or(0, Chunk::end_index) - index - replaced.len();
        if kept < CHUNK_LEN / 4 {
            end = self.chunks.len().min(end + 1);
        }

        let mut offsets: Vec<usize> = Vec::with_capacity(kept + new.len());
        self.chunks[first..end].iter().for_each(|chunk| offsets.extend(chunk.offsets()));
        offsets[replaced.end - index..].iter_mut().for_each(|offset| *offset = shift(*offset));
        offsets.splice(replaced.start - index..replaced.end - index, new.iter().copied());
        for chunk in &mut self.chunks[end..] {
            chunk.first = shift(chunk.first);
            chunk.index = chunk.index - replaced.len() + new.len();
        }
        self.chunks.splice(first..end, chunks(&offsets, index));
        replaced
    }
}

/// Cuts offsets into chunks of about equal length, numbered from `index`.
fn chunks(offsets: &[usize], index: usize) -> impl Iterator<Item = Chunk> + '_ {
    let len = offsets.len().div_ceil(offsets.len().div_ceil(CHUNK_LEN).max(1)).max(1);
    offsets.chunks(len).enumerate().map(move |(number, offsets)| Chunk {
        first: offsets[0],
        index: index + number * len,
        distances: offsets.iter().map(|offset| offset - offsets[0]).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_agree_with_a_plain_list() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut list, mut plain, mut len) = (Offsets::default(), Vec::new(), 0);
        for _ in 0..3000 {
            let start = rng.usize(..=len);
            let end = len.min(start + rng.usize(..60));
            let new_end = start + rng.usize(..50);
            let new: Vec<usize> = (start..new_end).filter(|_| rng.u8(..3) == 0).collect();
            let rank = |plain: &[usize], offset| plain.partition_point(|&it| it < offset);
            let replaced = rank(&plain, start)..rank(&plain, end);
            assert_eq!(list.splice(start..end, new_end, &new), replaced);
            plain[replaced.end..].iter_mut().for_each(|it| *it = *it - end + new_end);
            plain.splice(replaced, new);
            len = len - end + new_end;
            assert!((0..).map_while(|index| list.get(index)).eq(plain.iter().copied()));
            assert_eq!(list.len(), plain.len());
            assert!((0..=len).all(|offset| list.rank(offset) == rank(&plain, offset)));
        }
    }
}
