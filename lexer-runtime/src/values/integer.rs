//! Integers in four bases.

use super::{fault_at, Text};
use crate::Invalid;

pub(super) const STRAY_UNDERSCORE: &str = "an underscore must stand between two digits";
pub(super) const OUT_OF_RANGE: &str = "the number is out of range";

/// A primitive integer type. No other type can implement it.
pub trait Integer: Sealed {}

pub trait Sealed: TryFrom<u128> + TryFrom<i128> {}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Sealed for $type {}
        impl Integer for $type {}
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// An integer with an optional sign, then `0x`, `0o` or `0b` or no prefix, and `_` between digits.
///
/// Prefixes and digits may have either case. A leading `0` does not make a number octal.
///
/// # Errors
///
/// If the text is anything else, or the number does not fit the type.
///
/// ```
/// use lexer_core::values::integer;
///
/// assert_eq!(integer("-0x80"), Ok(i8::MIN));
/// assert_eq!(integer::<u32>("1__0").unwrap_err().focus(), 1..2);
/// ```
#[inline]
pub fn integer<T: Integer>(text: &(impl Text + ?Sized)) -> Result<T, Invalid> {
    let text = text.bytes();
    let sign = usize::from(matches!(text, [b'+' | b'-', ..]));
    let (radix, start) = match text[sign..] {
        [b'0', b'x' | b'X', ..] => (16, sign + 2),
        [b'0', b'o' | b'O', ..] => (8, sign + 2),
        [b'0', b'b' | b'B', ..] => (2, sign + 2),
        _ => (10, sign),
    };
    let value = magnitude(text, start, radix)?.and_then(|magnitude| match text {
        [b'-', ..] => T::try_from(0_i128.checked_sub_unsigned(magnitude)?).ok(),
        _ => T::try_from(magnitude).ok(),
    });
    value.ok_or(Invalid::at(0..text.len(), OUT_OF_RANGE))
}

/// Hexadecimal digits with no sign or prefix, and `_` between them.
///
/// # Errors
///
/// If the text is anything else, or the number does not fit the type.
#[inline]
pub fn hex<T: Integer>(text: &(impl Text + ?Sized)) -> Result<T, Invalid> {
    let text = text.bytes();
    let value = magnitude(text, 0, 16)?.and_then(|magnitude| T::try_from(magnitude).ok());
    value.ok_or(Invalid::at(0..text.len(), OUT_OF_RANGE))
}

/// The value of the digits from `start` on, or `None` if no type holds it.
#[inline]
fn magnitude(text: &[u8], start: usize, radix: u32) -> Result<Option<u128>, Invalid> {
    if start == text.len() {
        return Err(Invalid::at(0..start, "the number has no digits"));
    }
    let mut value = Some(0_u128);
    for at in start..text.len() {
        if let Some(digit) = char::from(text[at]).to_digit(radix) {
            value = value.and_then(|it| it.checked_mul(radix.into())?.checked_add(digit.into()));
        } else if text[at] != b'_' {
            let message = match radix {
                2 => "expected a binary digit",
                8 => "expected an octal digit",
                10 => "expected a decimal digit",
                _ => "expected a hexadecimal digit",
            };
            return Err(fault_at(text, at, message));
        } else if at == start || matches!(text.get(at + 1), None | Some(b'_')) {
            return Err(fault_at(text, at, STRAY_UNDERSCORE));
        }
    }
    Ok(value)
}
