//! Which token an expression of C stands for.

use super::paths::{Path, Walk};
use super::Returned;
use crate::import::c::{self, bracketed, is_identifier, is_type};
use crate::import::Note;

impl Walk<'_, '_> {
    /// The token, unless it is decided only when the scanner runs.
    pub fn value<'w>(
        &mut self,
        mut words: &'w [&'w str],
        path: &Path,
        line: usize,
    ) -> Option<Returned> {
        let whole = words;
        while let Some(inner) = self.operand(words, line) {
            words = inner;
        }
        let program = &self.actions.program;
        let is_path =
            |words: &[&str]| words.iter().all(|&word| word == "::" || is_identifier(word));
        let is_constant = |at: usize| {
            let word = words[at];
            let is_fixed =
                c::is_upper_case(word) && !program.is_variable(word) && !c::is_call(words, at);
            word != "?" && (!is_identifier(word) || is_fixed)
        };
        let callee = &words[..words.iter().position(|&word| word == "(").unwrap_or(0)];
        match words {
            [] | ["0" | "YY_NULL"] => Some(Returned::End),
            ["*", "yytext"] | ["yytext", "[", "0", "]"] => {
                (!path.has_changed_text).then_some(Returned::FirstByte)
            }
            [name] if program.is_variable(name) => path.values.get(*name).cloned(),
            [name] | [.., "::", name] if is_path(words) => Some(Returned::Name((*name).into())),
            [literal] if character(literal).is_some() => {
                character(literal).map(Returned::Character)
            }
            _ if (0..words.len()).all(is_constant) && !words.contains(&"[") => {
                Some(Returned::Computed(whole.join(" ")))
            }
            // bison's C++ parsers have a function for each token.
            _ => match callee {
                [.., "::", name]
                    if is_path(callee) && bracketed(&words[callee.len()..]).1.is_empty() =>
                {
                    Some(Returned::Name(name.strip_prefix("make_")?.into()))
                }
                _ => None,
            },
        }
    }

    /// A part of the expression that has the same value as all of it.
    fn operand<'w>(&mut self, words: &'w [&'w str], line: usize) -> Option<&'w [&'w str]> {
        if let ["(", ..] = words {
            let (inside, after) = bracketed(words);
            if after.is_empty() {
                return Some(inside);
            } else if inside.iter().all(|word| is_type(word)) {
                return Some(after);
            }
        }
        for separator in [",", "="] {
            if let [_, .., last] = c::split(words, separator)[..] {
                return (c::split(words, "?").len() == 1).then_some(last);
            }
        }
        let (name, arguments) = call(words)?;
        let arguments = c::split(arguments, ",");
        let program = &self.actions.program;
        if self.actions.options.returns.iter().any(|it| it == name) {
            return Some(arguments[0]).filter(|first| !first.is_empty());
        } else if program.defines_function(name) {
            return arguments.get(program.returned_parameter(name)?).copied();
        }
        // What is called with a token's name alone is taken to return it.
        let [argument @ [.., last]] = arguments[..] else { return None };
        let is_name = last.starts_with(|c: char| c.is_ascii_uppercase() || c == '\'')
            && argument.iter().rev().skip(1).step_by(2).all(|&word| word == "::");
        if !is_name || program.is_variable(last) || c::is_library_function(name) {
            return None;
        }
        let message = format!("`{name}` is not defined here, and is taken to return its argument");
        self.warnings.push(Note::warning(line, message));
        Some(argument)
    }
}

/// The name and what the parentheses hold, if the words are one call.
pub fn call<'w>(words: &'w [&'w str]) -> Option<(&'w str, &'w [&'w str])> {
    let (name, rest) = words.split_first().filter(|_| c::is_call(words, 0))?;
    let (arguments, after) = bracketed(rest);
    after.is_empty().then_some((name, arguments))
}

/// The words without the parentheses around all of them.
pub fn unwrapped<'w>(mut words: &'w [&'w str]) -> &'w [&'w str] {
    while let (Some(&"("), (inside, [])) = (words.first(), bracketed(words)) {
        words = inside;
    }
    words
}

/// The value of a character constant.
fn character(literal: &str) -> Option<u8> {
    match literal.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes() {
        [byte] | [b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] => Some(*byte),
        br"\n" => Some(b'\n'),
        br"\r" => Some(b'\r'),
        br"\t" => Some(b'\t'),
        _ => None,
    }
}
