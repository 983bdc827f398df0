//! Reads flex's character classes.

use super::{Input, Parsed};
use crate::expr::{CharSet, Unit};

/// Reads `[…]`, and the classes that `{-}` and `{+}` join to it.
pub fn read(input: &mut Input, caseless: bool) -> Parsed<CharSet> {
    let mut set = bracketed(input, caseless)?;
    loop {
        set = if input.eat("{-}") {
            set.minus(&bracketed(input, caseless)?)
        } else if input.eat("{+}") {
            set.union(&bracketed(input, caseless)?)
        } else {
            return Ok(set);
        };
    }
}

fn bracketed(input: &mut Input, caseless: bool) -> Parsed<CharSet> {
    if !input.eat("[") {
        return Err("`{-}` and `{+}` need a class in brackets on each side".into());
    }
    let negated = input.eat("^");
    // The first item is read whatever it is, so `[]a]` holds a bracket.
    let mut set = item(input, caseless)?;
    while !input.eat("]") {
        set = set.union(&item(input, caseless)?);
    }
    Ok(if negated { Unit::Byte.all().minus(&set) } else { set })
}

fn item(input: &mut Input, caseless: bool) -> Parsed<CharSet> {
    if let Some(name) = input.name_between("[:", ":]") {
        input.skip(name.len() + 4);
        let set = posix_class(name)?;
        return Ok(if caseless { set.in_either_case() } else { set });
    }
    if let Some(name) = input.name_between("[:^", ":]") {
        input.skip(name.len() + 5);
        let set = posix_class(name)?;
        // A caseless scanner ignores `[:^lower:]` and `[:^upper:]`.
        let ignored = caseless && set != set.in_either_case();
        return Ok(if ignored { CharSet::default() } else { Unit::Byte.all().minus(&set) });
    }
    let first = input.character()?;
    let is_range = input.peek(1) != Some(b']') && input.eat("-");
    let last = if is_range { input.character()? } else { first };
    if first > last {
        return Err("a range in a class runs backwards".into());
    }
    // flex adds the other case only if both ends are letters, and then by flipping the ends.
    let set = CharSet::range(first, last);
    let (twin_first, twin_last) = (first ^ 0x20, last ^ 0x20);
    let letters = first.is_ascii_alphabetic() && last.is_ascii_alphabetic();
    if caseless && letters && twin_first <= twin_last {
        return Ok(set.union(&CharSet::range(twin_first, twin_last)));
    }
    Ok(set)
}

fn posix_class(name: &str) -> Parsed<CharSet> {
    let member: fn(&u8) -> bool = match name.to_ascii_lowercase().as_str() {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return Err(format!("`[:{name}:]` is not a POSIX class")),
    };
    Ok((0..128).filter(member).map(|byte| (byte.into(), byte.into())).collect())
}
