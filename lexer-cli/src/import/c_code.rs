//! Just enough C to find the end of an action and the words in it.

/// A word, literal or punctuation character.
#[derive(Clone, Copy, Debug)]
pub struct CToken<'t> {
    pub text: &'t str,
    pub offset: usize,
}

/// The tokens of C code, with line ends but without spaces and comments.
pub fn tokens(code: &str) -> impl Iterator<Item = CToken<'_>> {
    let mut offset = 0;
    let pieces = std::iter::from_fn(move || {
        let text = first_piece(&code[offset..])?;
        offset += text.len();
        Some(CToken { text, offset: offset - text.len() })
    });
    pieces.filter(|CToken { text, .. }| {
        let idle = text.trim().is_empty() || text.starts_with("/*") || text.starts_with("//");
        *text == "\n" || !idle
    })
}

fn first_piece(code: &str) -> Option<&str> {
    let first = code.chars().next()?;
    let len = match first {
        '/' if code.starts_with("//") => code.find('\n'),
        '/' if code.starts_with("/*") => code[2..].find("*/").map(|inside| inside + 4),
        '"' | '\'' => literal_len(code, first),
        _ if is_word_char(first) => code.find(|c| !is_word_char(c)),
        _ => Some(first.len_utf8()),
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

/// The name of each macro that the code defines, with the tokens that follow it.
pub fn macros(code: &str) -> Vec<(&str, Vec<&str>)> {
    let mut lines = vec![Vec::new()];
    let mut line = Vec::new();
    for token in tokens(code) {
        match token.text {
            "\n" if line.last() != Some(&"\\") => lines.push(std::mem::take(&mut line)),
            text => line.push(text),
        }
    }
    let definitions = lines.iter().chain([&line]).filter_map(|line| match line.as_slice() {
        ["#", "define", name, body @ ..] => Some((*name, body.to_vec())),
        _ => None,
    });
    definitions.collect()
}
