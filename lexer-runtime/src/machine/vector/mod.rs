//! Sixteen bytes at a time. All the `unsafe` code of the runtime is in this module.
//!
//! Each back end has a `Block` with the same methods. A *mark* is a byte that a test has set, and
//! `words` is the plain twin of the others. `--cfg lexer_no_simd` selects it on any target.

#![allow(unsafe_code)]

macro_rules! back_ends {
    ($($name:ident if $condition:meta,)*) => {
        $(
            #[cfg(all($condition, not(lexer_no_simd)))]
            mod $name;
            #[cfg(all($condition, not(lexer_no_simd)))]
            pub use $name::Block;
        )*
        #[cfg(any(test, lexer_no_simd, not(any($($condition),*))))]
        mod words;
        #[cfg(any(lexer_no_simd, not(any($($condition),*))))]
        pub use words::Block;
    };
}

back_ends! {
    sse2 if all(target_arch = "x86_64", target_feature = "sse2"),
    neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
}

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

    /// The four blocks from `at`, if `input` has that many bytes left.
    #[inline(always)]
    pub(super) fn four_at(input: &[u8], at: usize) -> Option<[Self; 4]> {
        let bytes: &[u8; 4 * Self::LEN] = chunk_at(input, at)?;
        Some([
            Self::at(bytes, 0)?,
            Self::at(bytes, 16)?,
            Self::at(bytes, 32)?,
            Self::at(bytes, 48)?,
        ])
    }
}

/// `input.get(at..)?.first_chunk()`, with one comparison and, in a debug build, no calls.
#[inline(always)]
pub(super) fn chunk_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at <= input.len() && input.len() - at >= N {
        // SAFETY: the N bytes from `at` lie inside `input`, and bytes need no alignment.
        Some(unsafe { &*(input.as_ptr().add(at) as *const [u8; N]) })
    } else {
        None
    }
}

/// `yes` if `test` is zero, and otherwise `no`.
///
/// On x86-64 the optimiser would make a branch of this, since `test` is the last to be known. But
/// it is unpredictable, and nothing waits for the result.
#[inline(always)]
pub(super) fn select_if_zero(test: u64, yes: u32, no: u32) -> u32 {
    #[cfg(all(target_arch = "x86_64", not(miri), not(lexer_no_simd)))]
    {
        let mut chosen = no;
        // SAFETY: the instructions touch only their operands and the flags.
        unsafe {
            core::arch::asm!(
                "test {test}, {test}",
                "cmovz {chosen:e}, {yes:e}",
                test = in(reg) test,
                yes = in(reg) yes,
                chosen = inout(reg) chosen,
                options(pure, nomem, nostack),
            );
        }
        chosen
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri), not(lexer_no_simd))))]
    if test == 0 {
        yes
    } else {
        no
    }
}

#[cfg(feature = "std")]
pub(super) mod gather;
#[cfg(test)]
mod tests;
#[cfg(feature = "alloc")]
pub(super) mod utf8;
