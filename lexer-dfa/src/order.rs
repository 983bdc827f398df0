//! Sorting and numbering, on one copy of the standard sort.
//!
//! Each use of `sort` or of a `BTreeMap` with new types has the compiler make thousands of lines,
//! and every user waits for that once. These functions add only a comparison for each type.

use std::cmp::Ordering;

/// The positions of `keys`, in the order of the keys. Equal keys keep their order.
pub fn ascending<K: Ord>(keys: &[K]) -> Vec<usize> {
    sorted_positions(keys.len(), &|left, right| keys[left].cmp(&keys[right]))
}

/// The positions of equal keys, grouped, in the order of the keys.
pub fn groups<K: Ord>(keys: &[K]) -> Vec<Vec<usize>> {
    grouped_positions(keys.len(), &|left, right| keys[left].cmp(&keys[right]))
}

/// For each position in `groups`, the number of its group.
pub fn group_numbers(groups: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; groups.iter().map(Vec::len).sum()];
    for (number, group) in groups.iter().enumerate() {
        for &position in group {
            numbers[position] = number;
        }
    }
    numbers
}

type Compare<'a> = &'a dyn Fn(usize, usize) -> Ordering;

fn sorted_positions(len: usize, compare: Compare) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..len);
    positions.sort_by(|&left, &right| compare(left, right));
    positions
}

fn grouped_positions(len: usize, compare: Compare) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for position in sorted_positions(len, compare) {
        match groups.last_mut() {
            Some(group) if compare(group[0], position).is_eq() => group.push(position),
            _ => groups.push(vec![position]),
        }
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_keys_keep_their_order() {
        let keys = ['b', 'a', 'b', 'c', 'a'];
        assert_eq!(ascending(&keys), [1, 4, 0, 2, 3]);
        assert_eq!(groups(&keys), [vec![1, 4], vec![0, 2], vec![3]]);
        assert_eq!(group_numbers(&groups(&keys)), [1, 0, 1, 2, 0]);
    }
}
