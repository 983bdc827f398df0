//! Cuts C into tokens, and finds where an action ends.

/// The operators of more than one character that matter here.
const OPERATORS: [&str; 20] = [
    "...", "->", "::", "##", "++", "--", "&&", "||", "==", "!=", "<=", ">=", "+=", "-=", "*=",
    "/=", "%=", "&=", "|=", "^=",
];

/// A word, literal or operator.
#[derive(Clone, Copy, Debug)]
pub struct CToken<'t> {
    pub text: &'t str,
    pub offset: usize,
}

/// The tokens of C code, with line ends but without spaces and comments.
pub fn tokens(code: &str) -> impl Iterator<Item = CToken<'_>> {
    pieces(code).filter(|CToken { text, .. }| {
        let idle = text.trim().is_empty() || text.starts_with("/*") || text.starts_with("//");
        *text == "\n" || !idle
    })
}

fn pieces(code: &str) -> impl Iterator<Item = CToken<'_>> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let text = first_piece(&code[offset..])?;
        offset += text.len();
        Some(CToken { text, offset: offset - text.len() })
    })
}

fn first_piece(code: &str) -> Option<&str> {
    let first = code.chars().next()?;
    let len = match first {
        '/' if code.starts_with("//") => code.find('\n'),
        '/' if code.starts_with("/*") => code[2..].find("*/").map(|inside| inside + 4),
        '"' | '\'' => literal_len(code, first),
        _ if is_word_char(first) => code.find(|c| !is_word_char(c)),
        _ => {
            let operator = OPERATORS.iter().find(|&operator| code.starts_with(operator));
            Some(operator.map_or(first.len_utf8(), |operator| operator.len()))
        }
    };
    Some(&code[..len.unwrap_or(code.len())])
}

/// As in flex, a literal that is left open ends with its line.
fn literal_len(code: &str, quote: char) -> Option<usize> {
    let mut chars = code.char_indices().skip(1);
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (at, '\n') => return Some(at),
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}

fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| is_word_char(c) && !c.is_ascii_digit())
}

/// The length of the action that the code starts with: up to the first line end outside braces.
/// `None` if a brace is left open.
pub fn action_len(code: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for token in tokens(code) {
        match token.text {
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            "\n" if depth == 0 => return Some(token.offset),
            _ => {}
        }
    }
    (depth == 0).then_some(code.len())
}

/// The length of the code up to the `%}` that closes it, which stands in no literal. flex knows no
/// comments there, so one may hold it: at the start of a line, or anywhere in an action.
pub fn block_len(code: &str, is_action: bool) -> Option<usize> {
    let closer = |CToken { text, offset }| match text {
        "%" if code[offset..].starts_with("%}") => Some(offset),
        _ if !text.starts_with('/') => None,
        _ if is_action => Some(offset + text.find("%}")?),
        _ => Some(offset + text.find("\n%}")? + 1),
    };
    // A lone apostrophe looks like a literal that runs to the end of its line.
    pieces(code).find_map(closer).or_else(|| code.find("%}"))
}
