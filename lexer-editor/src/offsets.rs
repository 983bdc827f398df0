//! A sorted list of offsets into a text that is being edited, each with a value.
//!
//! An edit moves every later offset. So the list is kept in chunks whose offsets count from the
//! chunk's base, and moving a chunk changes one number.

use std::ops::Range;

/// The most entries of a chunk. An edit costs about this many steps, and one for each chunk.
const CHUNK_LEN: usize = if cfg!(test) { 4 } else { 512 };

#[derive(Clone)]
pub struct Offsets<V> {
    /// None is empty.
    chunks: Vec<Chunk<V>>,
}

#[derive(Clone)]
struct Chunk<V> {
    /// Its first offset.
    base: usize,
    /// How many entries the chunks before it have.
    index: usize,
    /// Each offset less `base`, and its value.
    entries: Vec<(usize, V)>,
}

impl<V: Copy> Chunk<V> {
    fn end_index(&self) -> usize {
        self.index + self.entries.len()
    }

    fn entries_from(&self, index: usize) -> impl Iterator<Item = (usize, V)> + '_ {
        let entries = &self.entries[index.saturating_sub(self.index)..];
        entries.iter().map(|&(distance, value)| (self.base + distance, value))
    }

    /// Whether it keeps its first entry and a fair length, if `count` replace those of these indices.
    fn has_room_for(&self, replaced: &Range<usize>, count: usize) -> bool {
        self.index < replaced.start
            && replaced.end <= self.end_index()
            && (CHUNK_LEN / 4..=CHUNK_LEN).contains(&(self.entries.len() - replaced.len() + count))
    }

    fn splice(&mut self, replaced: &Range<usize>, shift: isize, new: &[(usize, V)]) {
        let replaced = replaced.start - self.index..replaced.end - self.index;
        self.entries[replaced.end..]
            .iter_mut()
            .for_each(|it| it.0 = it.0.wrapping_add_signed(shift));
        self.entries
            .splice(replaced, new.iter().map(|&(offset, value)| (offset - self.base, value)));
    }
}

impl<V: Copy> Offsets<V> {
    pub fn new(entries: &[(usize, V)]) -> Self {
        Self { chunks: chunks(entries, 0).collect() }
    }

    pub fn len(&self) -> usize {
        self.chunks.last().map_or(0, Chunk::end_index)
    }

    /// The entries from the one that has this index.
    pub fn entries_from(&self, index: usize) -> impl Iterator<Item = (usize, V)> + '_ {
        let first = self.chunks.partition_point(|chunk| chunk.end_index() <= index);
        self.chunks[first..].iter().flat_map(move |chunk| chunk.entries_from(index))
    }

    pub fn get(&self, index: usize) -> Option<usize> {
        self.entries_from(index).next().map(|(offset, _)| offset)
    }

    /// How many offsets are less than `offset`.
    pub fn rank(&self, offset: usize) -> usize {
        let earlier = &self.chunks[..self.chunks.partition_point(|chunk| chunk.base < offset)];
        earlier.last().map_or(0, |chunk| {
            chunk.index + chunk.entries.partition_point(|it| chunk.base + it.0 < offset)
        })
    }

    /// Puts `new` in place of the entries with these indices, and moves the later ones by `shift`.
    pub fn splice(&mut self, replaced: Range<usize>, shift: isize, new: &[(usize, V)]) {
        let first = self.chunks.partition_point(|chunk| chunk.end_index() < replaced.start);
        let end = match self.chunks.get_mut(first) {
            Some(chunk) if chunk.has_room_for(&replaced, new.len()) => {
                chunk.splice(&replaced, shift, new);
                first + 1
            }
            _ => self.cut_anew(first, &replaced, shift, new),
        };
        for chunk in &mut self.chunks[end..] {
            chunk.base = chunk.base.wrapping_add_signed(shift);
            chunk.index = chunk.index - replaced.len() + new.len();
        }
    }

    /// Splices the chunks from `first` that the edit touches, and returns where they end then.
    fn cut_anew(
        &mut self,
        first: usize,
        replaced: &Range<usize>,
        shift: isize,
        new: &[(usize, V)],
    ) -> usize {
        // One more is cut anew too, so that deletions leave no small ones behind.
        let touched = self.chunks.partition_point(|chunk| chunk.index < replaced.end);
        let end = self.chunks.len().min(touched + 1);
        let index = self.chunks.get(first).map_or(0, |chunk| chunk.index);
        let old = self.chunks[first..end].iter().flat_map(|chunk| chunk.entries_from(0));
        let mut all = Chunk { base: 0, index, entries: old.collect() };
        all.splice(replaced, shift, new);
        let later = self.chunks.len() - end;
        self.chunks.splice(first..end, chunks(&all.entries, index));
        self.chunks.len() - later
    }
}

/// Cuts entries into chunks of about equal length, numbered from `index`.
fn chunks<V: Copy>(entries: &[(usize, V)], index: usize) -> impl Iterator<Item = Chunk<V>> + '_ {
    // They get room to grow.
    let count = entries.len().div_ceil(CHUNK_LEN * 3 / 4).max(1);
    let len = entries.len().div_ceil(count).max(1);
    entries.chunks(len).enumerate().map(move |(number, entries)| Chunk {
        base: entries[0].0,
        index: index + number * len,
        entries: entries.iter().map(|&(offset, value)| (offset - entries[0].0, value)).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_agree_with_a_plain_list() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut list, mut plain, mut len) = (Offsets::new(&[]), Vec::new(), 0);
        for _ in 0..3000 {
            let start = rng.usize(..=len);
            let end = len.min(start + rng.usize(..60));
            let new_end = start + rng.usize(..50);
            let new: Vec<usize> = (start..new_end).filter(|_| rng.u8(..3) == 0).collect();
            let rank = |plain: &[usize], offset| plain.partition_point(|&it| it < offset);
            let replaced = rank(&plain, start)..rank(&plain, end);
            let entries = Vec::from_iter(new.iter().map(|&offset| (offset, ())));
            list.splice(replaced.clone(), new_end as isize - end as isize, &entries);
            plain[replaced.end..].iter_mut().for_each(|it| *it = *it - end + new_end);
            plain.splice(replaced, new);
            len = len - end + new_end;
            assert!((0..).map_while(|index| list.get(index)).eq(plain.iter().copied()));
            assert_eq!(list.len(), plain.len());
            assert!((0..=len).all(|offset| list.rank(offset) == rank(&plain, offset)));
        }
    }
}
