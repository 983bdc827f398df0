//! Turns C's names into Rust's.

use std::collections::BTreeSet;

use super::c;

/// The names in one namespace.
#[derive(Default)]
pub struct Names(BTreeSet<String>);

impl Names {
    /// The wanted name, with a number after it if it is taken or a keyword.
    pub fn unique(&mut self, wanted: String) -> String {
        let numbered = (2_usize..).map(|number| format!("{wanted}{number}"));
        let usable = |name: &String| {
            !self.0.contains(name) && name != "gen" && syn::parse_str::<syn::Ident>(name).is_ok()
        };
        let name = [wanted.clone()].into_iter().chain(numbered).find(usable).unwrap_or_default();
        self.0.insert(name.clone());
        name
    }
}

/// `LEFT_PAREN` and `leftParen` both become `LeftParen`.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let shouted = !word.contains(|c: char| c.is_ascii_lowercase());
        let rest = if shouted { word[1..].to_ascii_lowercase() } else { word[1..].into() };
        word[..1].to_ascii_uppercase() + &rest
    };
    starting_with_letter(words(name).map(capitalised).collect(), "N")
}

/// `HEX-DIGIT` becomes `hex_digit`.
pub fn snake_case(name: &str) -> String {
    starting_with_letter(words(name).collect::<Vec<_>>().join("_").to_ascii_lowercase(), "n")
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
}

fn starting_with_letter(name: String, letter: &str) -> String {
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name
    } else {
        format!("{letter}{name}")
    }
}

/// The first words of the first string in an action, such as `printf("real number %s\n", yytext)`.
pub fn printed_name(action: &str) -> Option<String> {
    const MOST_WORDS: usize = 3;
    let literal = c::tokens(action).find(|token| token.text.starts_with('"'))?.text;
    // What follows `%` or a backslash is no word.
    let pieces = literal.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut is_code = false;
    let plain = pieces.filter_map(|piece| {
        let was_code = std::mem::replace(&mut is_code, piece.ends_with(['%', '\\']));
        let piece = if was_code { piece.get(1..)? } else { piece };
        words(piece).next().filter(|word| word.len() > 1).map(|_| piece)
    });
    Some(Vec::from_iter(plain.take(MOST_WORDS)).join(" ")).filter(|name| !name.is_empty())
}

/// The variant for `return '+';` and its like.
pub fn character_name(byte: u8) -> String {
    const SIGNS: &[u8] = b"\t\n !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "Tab Newline Space Bang DoubleQuote Hash Dollar Percent Ampersand Quote \
        LeftParen RightParen Star Plus Comma Minus Dot Slash Colon Semicolon Less Equals Greater \
        Question At LeftBracket Backslash RightBracket Caret Underscore Backtick LeftBrace Bar \
        RightBrace Tilde";
    match SIGNS.iter().zip(NAMES.split(' ')).find(|(sign, _)| **sign == byte) {
        Some((_, name)) => name.into(),
        None if byte.is_ascii_alphanumeric() => format!("Char{}", char::from(byte)),
        None => format!("Byte{byte}"),
    }
}
