//! Packs a set of byte pairs into the eight buckets of a [`PairClass`](lexer_format::PairClass).
//!
//! A bucket has a set of values for each of a pair's four nibbles, and holds every combination. So
//! `[+-]=` fits one bucket exactly, while `+=` and `<<` in one would bring `;=` and `,<` with them.

use lexer_automata::CollectVec;

use super::{members, Ascii};

const BUCKETS: usize = 8;

/// The values of the first byte's low and high nibbles, and then the second's.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bucket(pub [u16; 4]);

impl Bucket {
    /// The bytes that can be first (0) or second (1).
    pub fn bytes(self, place: usize) -> Ascii {
        let (low, high) = (Ascii::from(self.0[2 * place]), self.0[2 * place + 1]);
        members(high.into()).fold(0, |bytes, high| bytes | low << (16 * high))
    }

    fn union(self, other: Self) -> Self {
        Self([0, 1, 2, 3].map(|nibble| self.0[nibble] | other.0[nibble]))
    }

    /// About how often its pairs occur. Control characters are rare, and spaces are not.
    fn weight(self) -> i64 {
        const COMMON: Ascii = 1 << b'\n' | 1 << b' ' | 0x3 << b'(' | 1 << b',' | 1 << b';';
        let weight =
            |bytes: Ascii| 1 + 4 * (bytes >> 32).count_ones() + 32 * (bytes & COMMON).count_ones();
        i64::from(weight(self.bytes(0)) * weight(self.bytes(1)))
    }
}

/// Buckets that hold exactly the pairs of one of `firsts` and one of `seconds`.
fn exact(firsts: Ascii, seconds: Ascii) -> Vec<Bucket> {
    let mut buckets = Vec::new();
    for (low, high) in nibble_products(firsts) {
        for (next_low, next_high) in nibble_products(seconds) {
            buckets.push(Bucket([low, high, next_low, next_high]));
        }
    }
    buckets
}

/// `bytes` as a union of sets that have every combination of some low and some high nibbles.
fn nibble_products(bytes: Ascii) -> Vec<(u16, u16)> {
    let mut products: Vec<(u16, u16)> = Vec::new();
    for high in 0..8 {
        let low = (bytes >> (16 * high)) as u16;
        match products.iter_mut().find(|product| product.0 == low) {
            Some(product) => product.1 |= 1 << high,
            None if low != 0 => products.push((low, 1 << high)),
            None => {}
        }
    }
    products
}

/// Buckets that hold only these pairs, and as many as fit. `seconds` has those of each first byte.
pub(super) fn some_of(seconds: &[Ascii; 128]) -> Vec<Bucket> {
    // In most languages the commonest operators end in these.
    let common = [b'=', b'>'];
    let mut buckets = Vec::new();
    let all = seconds.iter().fold(0, |all, row| all | row);
    for second in common.into_iter().chain(members(all).filter(|byte| !common.contains(byte))) {
        let firsts = (0..128).fold(0, |set, first| set | (seconds[first] >> second & 1) << first);
        buckets.extend(exact(firsts, 1 << second));
    }
    buckets.truncate(BUCKETS);
    buckets
}

/// Buckets that hold all these pairs, and few others.
pub(super) fn all_of(seconds: &[Ascii; 128]) -> Vec<Bucket> {
    let (mut buckets, mut done): (_, Ascii) = (Vec::new(), 0);
    for (first, &row) in seconds.iter().enumerate() {
        if row == 0 || done >> first & 1 != 0 {
            continue;
        }
        let firsts =
            (first..128).fold(0, |set, other| set | Ascii::from(seconds[other] == row) << other);
        done |= firsts;
        for bucket in exact(firsts, row) {
            buckets.push((bucket, bucket.weight()));
            if buckets.len() > BUCKETS {
                merge_closest(&mut buckets);
            }
        }
    }
    buckets.into_iter().map(|(bucket, _)| bucket).collect_vec()
}

/// Joins the two buckets whose union adds the least weight.
fn merge_closest(buckets: &mut Vec<(Bucket, i64)>) {
    let mut best = (i64::MAX, 0, 0);
    for (later, &(one, one_weight)) in buckets.iter().enumerate() {
        for (earlier, &(other, other_weight)) in buckets[..later].iter().enumerate() {
            best =
                best.min((one.union(other).weight() - one_weight - other_weight, earlier, later));
        }
    }
    let (_, earlier, later) = best;
    let union = buckets.remove(later).0.union(buckets[earlier].0);
    buckets[earlier] = (union, union.weight());
}
