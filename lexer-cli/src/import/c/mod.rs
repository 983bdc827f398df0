//! Just enough of C to tell what a scanner's code does to its tokens.

mod library;
mod macros;
mod program;
mod tokens;

pub use self::library::{
    advice_for, changes_source, ends_program, is_library_function, is_type, steers,
};
pub use self::macros::{logical_lines, Macros, Word};
pub use self::program::Program;
pub use self::tokens::{action_len, block_len, is_identifier, tokens};

/// The words in the bracket that `words` starts with, and those after its closer. A bracket that
/// is left open has all the words.
pub fn bracketed<W: AsRef<str>>(words: &[W]) -> (&[W], &[W]) {
    let mut depth = 0_usize;
    for (at, word) in words.iter().enumerate() {
        match word.as_ref() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth > 1 => depth -= 1,
            ")" | "]" | "}" if at > 0 => return (&words[1..at], &words[at + 1..]),
            _ => {}
        }
    }
    (words.get(1..).unwrap_or_default(), &[])
}

/// The pieces between the separators that stand outside all brackets.
pub fn split<'w, W: AsRef<str>>(words: &'w [W], separator: &str) -> Vec<&'w [W]> {
    let mut depth = 0_usize;
    let is_separator = |word: &W| {
        match word.as_ref() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && word.as_ref() == separator
    };
    words.split(is_separator).collect()
}

/// Whether the word is a name in its own right: no field, and no variable called `input`.
pub fn is_use<W: AsRef<str>>(words: &[W], at: usize) -> bool {
    let is_field = at > 0 && matches!(words[at - 1].as_ref(), "." | "->");
    !is_field && (is_call(words, at) || words[at].as_ref() != "input")
}

pub fn is_call<W: AsRef<str>>(words: &[W], at: usize) -> bool {
    let is_keyword = |word| matches!(word, "if" | "while" | "for" | "switch" | "return" | "sizeof");
    let name = words[at].as_ref();
    is_identifier(name)
        && !is_keyword(name)
        && words.get(at + 1).is_some_and(|it| it.as_ref() == "(")
}

/// Whether the word is assigned to or counted, or has its address taken.
pub fn is_changed<W: AsRef<str>>(words: &[W], at: usize) -> bool {
    let assigns = |next: &str| next.ends_with('=') && !matches!(next, "==" | "!=" | "<=" | ">=");
    let next = words.get(at + 1).map_or("", W::as_ref);
    let previous = at.checked_sub(1).map_or("", |before| words[before].as_ref());
    assigns(next) || matches!(next, "++" | "--") || matches!(previous, "++" | "--" | "&")
}

/// Whether the name is written as macros and constants are.
pub fn is_upper_case(name: &str) -> bool {
    !name.contains(|c: char| c.is_ascii_lowercase())
}
