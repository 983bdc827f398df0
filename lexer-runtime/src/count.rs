//! Counts line ends and characters.
//!
//! A stream counts all of its input, so on x86-64 long texts go to `bytecount`, which picks AVX2 at
//! run time. On WebAssembly that crate would make SIMD a requirement.

/// How many `\n` there are in `text`.
#[inline]
pub(crate) fn line_ends(text: &[u8]) -> usize {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if text.len() >= LONG {
        return bytecount::count(text, b'\n');
    }
    plainly(text, |byte| byte == b'\n')
}

/// How many characters start in `text`, which is UTF-8 that may be cut anywhere.
#[inline]
pub(crate) fn characters(text: &[u8]) -> usize {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if text.len() >= LONG {
        return bytecount::num_chars(text);
    }
    plainly(text, |byte| byte & 0xC0 != 0x80)
}

/// The text between two tokens is seldom this long, and is counted without a call.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
const LONG: usize = 64;

/// How many bytes pass `test`. Sums that fit a byte let the compiler use full vectors.
#[inline]
fn plainly(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    text.chunks(224).map(|chunk| usize::from(in_chunk(chunk))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn agrees_with_one_byte_at_a_time() {
        let mut random = Random(8);
        // Texts of one byte would overflow a sum that is kept too long.
        for choices in [&b"\n"[..], b"\xBF", b"\t\n\x0B\x7F\x80\xBF\xC0"] {
            for lengths in [0..64, 64..300, 8100..8200, 33_000..33_100] {
                let text = random.bytes(choices, lengths);
                let count = |test: fn(&&u8) -> bool| text.iter().filter(test).count();
                assert_eq!(line_ends(&text), count(|&&byte| byte == b'\n'));
                assert_eq!(characters(&text), count(|byte| !(0x80..0xC0).contains(*byte)));
            }
        }
    }
}
