//! Sixteen bytes at a time. This module and the vector pass have all the runtime's `unsafe` code.
//!
//! Each back end has a `Block` with the same methods. A *mark* is a byte that a test has set, and
//! `words` is the plain twin of the others. `--cfg lexer_no_simd` selects it on any target.

#![allow(unsafe_code)]

pub(crate) mod count;
// No macro declares these, since neither rustfmt nor cargo-mutants would find their files.
#[cfg(has_neon)]
mod neon;
#[cfg(has_sse2)]
mod sse2;
#[cfg(any(test, not(any(has_sse2, has_neon))))]
mod words;

#[cfg(has_neon)]
pub use neon::Block;
#[cfg(has_sse2)]
pub use sse2::Block;
#[cfg(not(any(has_sse2, has_neon)))]
pub use words::Block;

/// Whether lexers use vectors. Unoptimised, a vector operation is several calls, and plain loops
/// over bytes are quicker.
pub const USES_VECTORS: bool =
    cfg!(any(not(debug_assertions), test, feature = "__vectors_in_debug"));

impl Block {
    /// The number of bytes.
    pub const LEN: usize = 16;

    /// The block at `at`, if `input` has that many bytes left.
    #[inline(always)]
    pub fn at(input: &[u8], at: usize) -> Option<Self> {
        #[allow(clippy::manual_map, reason = "`map` is a call in a debug build")]
        match chunk_at(input, at) {
            Some(bytes) => Some(Self::load(bytes)),
            None => None,
        }
    }

    /// The last `len` bytes of `input`, from 1 to 15, and then zeros, if `input` has a whole block.
    #[inline(always)]
    pub(crate) fn at_end(input: &[u8], len: usize) -> Option<Self> {
        let last = u128::from_le_bytes(*input.last_chunk()?);
        Some(Self::load(&(last >> (8 * (Self::LEN - len))).to_le_bytes()))
    }

    /// Marks the bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        self.equals(Self::load(&[byte; Self::LEN]))
    }
}

/// `input.get(at..)?.first_chunk()`, with one comparison and, in a debug build, no calls.
#[inline(always)]
pub(crate) fn chunk_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at <= input.len() && input.len() - at >= N {
        // SAFETY: the N bytes from `at` lie inside `input`, and bytes need no alignment.
        Some(unsafe { &*(input.as_ptr().add(at) as *const [u8; N]) })
    } else {
        None
    }
}

/// `&text[span]`, without the jumps that indexing takes for the two ends of the text.
#[inline(always)]
pub(crate) fn part_of_text(text: &str, span: core::ops::Range<usize>) -> &str {
    #[cold]
    #[inline(never)]
    fn plainly(text: &str, start: usize, end: usize) -> &str {
        &text[start..end]
    }
    let (bytes, start, end) = (text.as_bytes(), span.start, span.end);
    if start <= end && end < bytes.len() && bytes[start] as i8 >= -0x40 && bytes[end] as i8 >= -0x40
    {
        // SAFETY: both ends are inside the text, in order, and at no byte that continues a character.
        unsafe { text.get_unchecked(span) }
    } else {
        plainly(text, start, end)
    }
}

/// `yes` if `left` equals `right`, and otherwise `no`.
///
/// On x86-64 the optimiser would make a branch of this, since the comparison is the last to be known. But
/// it is unpredictable, and nothing waits for the result.
#[inline(always)]
pub(crate) fn select_if_equal(left: u64, right: u64, yes: u32, no: u32) -> u32 {
    #[cfg(all(target_arch = "x86_64", not(miri), not(lexer_no_simd)))]
    {
        let mut chosen = no;
        // SAFETY: the instructions touch only their operands and the flags.
        unsafe {
            core::arch::asm!(
                "cmp {left}, {right}",
                "cmove {chosen:e}, {yes:e}",
                left = in(reg) left,
                right = in(reg) right,
                yes = in(reg) yes,
                chosen = inout(reg) chosen,
                options(pure, nomem, nostack),
            );
        }
        chosen
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri), not(lexer_no_simd))))]
    if left == right {
        yes
    } else {
        no
    }
}

#[cfg(test)]
mod tests;
#[cfg(feature = "alloc")]
mod utf8;
#[cfg(feature = "alloc")]
pub(crate) use utf8::TextAndTail;
