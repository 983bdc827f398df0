//! Packs numbers into a byte string.

/// Little-endian numbers, all as wide as the greatest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    /// The bytes of each: 1, 2 or 4.
    pub width: usize,
    /// All of them in a row.
    pub bytes: Vec<u8>,
}

impl Numbers {
    pub(crate) fn new(numbers: &[usize]) -> Self {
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
        Self { width, bytes }
    }
}

impl FromIterator<usize> for Numbers {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        Self::new(&Vec::from_iter(numbers))
    }
}
