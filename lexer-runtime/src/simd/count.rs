//! Counts line ends and characters.
//!
//! A stream counts all of its input. `bytecount` takes twice as long for that, since each of its additions
//! waits for the one before.

use super::USES_VECTORS;

/// How many `\n` there are in `text`.
#[inline]
pub(crate) fn line_ends(text: &[u8]) -> usize {
    line_ends_and_bits(text).0
}

/// The same, and the bits that any of its bytes has. One pass finds both in the time of either.
#[inline]
pub(super) fn line_ends_and_bits(text: &[u8]) -> (usize, u8) {
    count(text, |byte| byte == b'\n')
}

/// How many characters start in `text`, which is UTF-8 that may be cut anywhere.
#[inline]
pub(crate) fn characters(text: &[u8]) -> usize {
    count(text, |byte| byte & 0xC0 != 0x80).0
}

/// So many bytes are tested side by side.
const ROW: usize = 128;

/// How many bytes pass `test`, and the bits that any byte has.
#[inline]
fn count(text: &[u8], test: impl Fn(u8) -> bool) -> (usize, u8) {
    if !USES_VECTORS {
        return count_plainly(text, test);
    }
    let (rows, rest) = text.split_at(text.len() - text.len() % ROW);
    // The text between two tokens seldom fills a row, and is counted without a call.
    let (count, bits) = if rows.is_empty() { (0, 0) } else { count_in_rows(rows, &test) };
    let in_rest: u8 = rest.iter().map(|&byte| u8::from(test(byte))).sum();
    (count + usize::from(in_rest), rest.iter().fold(bits, |bits, byte| bits | byte))
}

/// The plain twin of [`count`]. An iterator would be several calls for each byte in a debug build.
#[inline]
fn count_plainly(mut text: &[u8], test: impl Fn(u8) -> bool) -> (usize, u8) {
    let (mut count, mut bits) = (0, 0);
    while let [byte, rest @ ..] = text {
        (count, bits, text) = (count + test(*byte) as usize, bits | *byte, rest);
    }
    (count, bits)
}

/// Sums that fit a byte let the compiler use full vectors.
#[inline(never)]
fn count_in_rows(rows: &[u8], test: impl Fn(u8) -> bool) -> (usize, u8) {
    with_wide_vectors(
        #[inline(always)]
        || {
            let (mut count, mut bits) = (0, [0; ROW]);
            for part in rows.chunks(ROW * usize::from(u8::MAX)) {
                let mut sums = [0_u8; ROW];
                for row in part.chunks_exact(ROW) {
                    for at in 0..ROW {
                        sums[at] += u8::from(test(row[at]));
                        bits[at] |= row[at];
                    }
                }
                count += usize::from(sums.iter().map(|&sum| u16::from(sum)).sum::<u16>());
            }
            (count, bits.iter().fold(0, |all, bits| all | bits))
        },
    )
}

/// Runs `work`, which must be inlined, with AVX2 if the processor has it.
#[inline(always)]
fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(has_sse2, feature = "std"))]
    if std::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        unsafe fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has it.
        return unsafe { with_avx2(work) };
    }
    work()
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
                assert_eq!(line_ends_and_bits(&text).1, text.iter().fold(0, |all, it| all | it));
                assert_eq!(count_plainly(&text, |it| it == b'\n'), line_ends_and_bits(&text));
                assert_eq!(characters(&text), count(|byte| !(0x80..0xC0).contains(*byte)));
            }
        }
    }
}
