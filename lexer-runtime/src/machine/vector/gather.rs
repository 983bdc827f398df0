//! Gathers one bit from each of 64 numbers.

/// Whether each number has `bit`, which is one bit. The first number gives the lowest answer.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexer_no_simd)))]
#[inline(always)]
pub(crate) fn gather_bits(numbers: &[u16; 64], bit: u16) -> u64 {
    use core::arch::x86_64::{
        _mm_cvtsi32_si128, _mm_loadu_si128, _mm_movemask_epi8, _mm_packs_epi16, _mm_sll_epi16,
    };

    // SAFETY: SSE2 is enabled, and each load reads the eight numbers of a slice.
    let as_signs = |at: usize| unsafe {
        let shift = _mm_cvtsi32_si128(bit.leading_zeros() as i32);
        _mm_sll_epi16(_mm_loadu_si128(numbers[at..at + 8].as_ptr().cast()), shift)
    };
    // SAFETY: SSE2 is enabled.
    let sixteen = |at: usize| unsafe {
        (_mm_movemask_epi8(_mm_packs_epi16(as_signs(at), as_signs(at + 8))) as u64) << at
    };
    sixteen(0) | sixteen(16) | sixteen(32) | sixteen(48)
}

/// Whether each number has `bit`, which is one bit. The first number gives the lowest answer.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(lexer_no_simd))))]
#[inline(always)]
pub(crate) fn gather_bits(numbers: &[u16; 64], bit: u16) -> u64 {
    gather_bits_by_words(numbers, bit)
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(lexer_no_simd)))))]
#[inline(always)]
fn gather_bits_by_words(numbers: &[u16; 64], bit: u16) -> u64 {
    let bytes = numbers.map(|number| u8::from(number & bit != 0));
    (0..8).fold(0, |bits, word| {
        let eight = u64::from_le_bytes(core::array::from_fn(|byte| bytes[8 * word + byte]));
        // The product has the bit of byte `n` as bit `56 + n`.
        bits | (eight.wrapping_mul(0x0102_0408_1020_4080) >> 56) << (8 * word)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::tests::Random;

    #[test]
    fn agrees_with_one_bit_at_a_time() {
        let mut random = Random(6);
        for bit in (0..200).map(|round| 1 << (round % 16)) {
            let numbers: [u16; 64] = core::array::from_fn(|_| random.below(1 << 16) as u16);
            let bits = numbers
                .iter()
                .rev()
                .fold(0, |bits, number| bits << 1 | u64::from(number & bit != 0));
            assert_eq!(
                (gather_bits(&numbers, bit), gather_bits_by_words(&numbers, bit)),
                (bits, bits)
            );
        }
    }
}
