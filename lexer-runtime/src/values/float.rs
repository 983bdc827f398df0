//! Floating-point numbers. The standard library rounds them, once the underscores are gone.

use core::str::FromStr;

use super::integer::{OUT_OF_RANGE, STRAY_UNDERSCORE};
use super::{fault_at, Text};
use crate::Invalid;

/// A number halfway between two `f64`s has at most this many significant digits. Of any more, it
/// only matters whether one is not zero.
const DECIDING_DIGITS: usize = 768;
/// Room for those, a sign, a point, a digit for the rest, and an exponent.
const ROOM: usize = DECIDING_DIGITS + 9;

/// `f32` or `f64`. No other type can implement it.
pub trait Float: Sealed {}

pub trait Sealed: FromStr + Into<f64> + Copy {}

impl Sealed for f32 {}
impl Sealed for f64 {}
impl Float for f32 {}
impl Float for f64 {}

/// What `f64::from_str` reads, `inf` and `nan` included, with `_` between digits.
///
/// # Errors
///
/// If the text is anything else, or its digits make a number too large for the type.
#[inline]
pub fn float<T: Float>(text: &(impl Text + ?Sized)) -> Result<T, Invalid> {
    let (text, bytes) = (text.string()?, text.bytes());
    let whole = |message| Invalid::at(0..text.len(), message);
    let value: T = match text.parse() {
        Ok(value) => value,
        Err(_) => {
            let mut room = [0; ROOM];
            let plain = Decimal::read(bytes)?.write(&mut room);
            plain.and_then(|plain| plain.parse().ok()).ok_or(whole("not a number"))?
        }
    };
    if value.into().is_infinite() && bytes.last().is_some_and(|last| !last.is_ascii_alphabetic()) {
        return Err(whole(OUT_OF_RANGE));
    }
    Ok(value)
}

/// The parts of a number, each with its underscores.
struct Decimal<'t> {
    is_negative: bool,
    whole: &'t [u8],
    fraction: &'t [u8],
    exponent: i64,
}

impl<'t> Decimal<'t> {
    #[inline]
    fn read(text: &'t [u8]) -> Result<Self, Invalid> {
        let no_digit = |at| fault_at(text, at, "expected a decimal digit");
        let mut at = 0;
        let is_negative = read_sign(text, &mut at);
        let whole = read_digits(text, &mut at)?;
        at += usize::from(text.get(at) == Some(&b'.'));
        let fraction = read_digits(text, &mut at)?;
        if whole.is_empty() && fraction.is_empty() {
            return Err(no_digit(at));
        }
        let mut exponent = 0_i64;
        if matches!(text.get(at), Some(b'e' | b'E')) {
            at += 1;
            let sign = if read_sign(text, &mut at) { -1 } else { 1 };
            let digits = read_digits(text, &mut at)?;
            if digits.is_empty() {
                return Err(no_digit(at));
            }
            for digit in digits.iter().filter(|&&digit| digit != b'_') {
                exponent =
                    exponent.saturating_mul(10).saturating_add(sign * i64::from(digit - b'0'));
            }
        }
        if at < text.len() {
            return Err(no_digit(at));
        }
        Ok(Self { is_negative, whole, fraction, exponent })
    }

    /// A number that rounds as this one does, in the form `+.125e+0003`.
    #[inline]
    fn write<'r>(&self, room: &'r mut [u8; ROOM]) -> Option<&'r str> {
        let sign = |is_negative| if is_negative { b'-' } else { b'+' };
        let whole_digits = self.whole.iter().filter(|&&digit| digit != b'_').count();
        let mut exponent = self.exponent.saturating_add(whole_digits as i64);
        room[..2].copy_from_slice(&[sign(self.is_negative), b'.']);
        let (mut len, mut rest) = (2, b'0');
        for &digit in self.whole.iter().chain(self.fraction) {
            match digit {
                b'_' => {}
                b'0' if len == 2 => exponent = exponent.saturating_sub(1),
                _ if len < 2 + DECIDING_DIGITS => (room[len], len) = (digit, len + 1),
                _ => rest = rest.max(digit),
            }
        }
        let size = exponent.unsigned_abs().min(9999);
        room[len..len + 3].copy_from_slice(&[rest, b'e', sign(exponent < 0)]);
        room[len + 3..len + 7]
            .copy_from_slice(&[1000, 100, 10, 1].map(|unit| b'0' + (size / unit % 10) as u8));
        core::str::from_utf8(&room[..len + 7]).ok()
    }
}

/// Passes over a sign, and tells whether it was a minus.
#[inline]
fn read_sign(text: &[u8], at: &mut usize) -> bool {
    let sign = text.get(*at);
    *at += usize::from(matches!(sign, Some(b'+' | b'-')));
    sign == Some(&b'-')
}

/// Passes over any digits, and the underscores between them.
#[inline]
fn read_digits<'t>(text: &'t [u8], at: &mut usize) -> Result<&'t [u8], Invalid> {
    let start = *at;
    while let Some(&byte @ (b'0'..=b'9' | b'_')) = text.get(*at) {
        if byte == b'_' && (*at == start || !text.get(*at + 1).is_some_and(u8::is_ascii_digit)) {
            return Err(fault_at(text, *at, STRAY_UNDERSCORE));
        }
        *at += 1;
    }
    Ok(&text[start..*at])
}
