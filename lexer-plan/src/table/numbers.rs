//! Packs numbers into a byte string.

use lexer_format::Numbers;

/// The numbers, all as wide as the greatest needs.
pub fn pack(numbers: &[usize]) -> Numbers<Vec<u8>> {
    let mut all_bits = 0;
    for number in numbers {
        all_bits |= number;
    }
    let width = match all_bits {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    };
    let mut bytes = vec![0; numbers.len() * width];
    let cells = &mut bytes[..];
    let mut at = 0;
    while at < cells.len() {
        cells[at] = (numbers[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    Numbers { width, bytes }
}
