//! Turns the bits of a mask into an array of offsets.
//!
//! A loop over the bits ends at an unpredictable time. So a table gives eight offsets for each byte of
//! the mask, and those of the next byte overwrite the ones that were too many.

/// For each byte, the positions of its bits in rising order, each less its own index.
///
/// The indices are in the base instead. If all its lanes were equal, the optimiser would step it as a
/// number and broadcast that for each byte.
const POSITIONS: &[[u8; 8]; 256] = &{
    let (mut table, mut byte) = ([[0; 8]; 256], 0);
    while byte < 256 {
        let (mut rest, mut count) = (byte, 0);
        while rest != 0 {
            table[byte][count] = (rest.trailing_zeros() - count as u32) as u8;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

/// How many bits each byte has. The units that could count them are busier than those that load.
const COUNTS: &[u8; 256] = &{
    let (mut counts, mut byte) = ([0; 256], 0_usize);
    while byte < 256 {
        (counts[byte], byte) = (byte.count_ones() as u8, byte + 1);
    }
    counts
};

/// Eight offsets in vector registers. The functions need the processor's features.
pub(super) trait Offsets: Copy {
    unsafe fn splat(offset: u32) -> Self;
    unsafe fn widen(bytes: &[u8; 8]) -> Self;
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn store(self, room: *mut u32);
}

/// Writes `base` plus the position of each bit of `mask`, and then up to 8 other numbers.
///
/// # Safety
///
/// There must be room for 64 numbers.
#[inline(always)]
pub(super) unsafe fn flatten<O: Offsets>(mask: u64, base: u32, mut room: *mut u32) {
    let mut base = O::splat(base).add(O::widen(&[0, 1, 2, 3, 4, 5, 6, 7]));
    for byte in mask.to_le_bytes().map(usize::from) {
        base.add(O::widen(&POSITIONS[byte])).store(room);
        (base, room) = (base.add(O::splat(8)), room.add(usize::from(COUNTS[byte])));
    }
}
