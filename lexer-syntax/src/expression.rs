//! Finds where an expression or a type ends, without parsing it.
//!
//! Brackets already group their contents, so a comma can hide in only two places: among a closure's
//! parameters and among generic arguments.

use crate::types::split_at;
use crate::{punct, word, Delimiter, Spacing, TokenTree};

/// The keywords that an expression follows.
const EXPRESSION_KEYWORDS: &[&str] =
    &["async", "break", "else", "if", "in", "let", "match", "move", "return", "while"];

/// The keywords that the rest of a type or of a reference follows.
const PREFIX_KEYWORDS: &[&str] = &["const", "dyn", "for", "impl", "mut"];

/// The number of tokens before the comma that ends the first expression or type.
pub fn length(tokens: &[TokenTree]) -> usize {
    let mut reader = Reader { in_type: true, expects_operand: true };
    let mut at = 0;
    while at < tokens.len() && punct(tokens, at) != Some(',') {
        at += reader.step(&tokens[at..]);
    }
    at
}

/// Whether the tokens begin as a closure does.
pub fn is_closure(tokens: &[TokenTree]) -> bool {
    matches!(&*word(tokens, 0), "move" | "for") || punct(tokens, 0) == Some('|')
}

/// What it takes to tell the brackets `<…>` and `|…|` from operators.
struct Reader {
    /// In a type, `<` opens generic arguments even after a name.
    in_type: bool,
    /// Where an operand is due, `<` and `|` cannot be operators.
    expects_operand: bool,
}

impl Reader {
    /// Reads the next piece of syntax, and returns its number of tokens.
    fn step(&mut self, tokens: &[TokenTree]) -> usize {
        match &tokens[0] {
            TokenTree::Punct(punct) => return self.punctuation(punct.as_char(), tokens),
            TokenTree::Ident(word) => self.word(&word.to_string()),
            TokenTree::Group(group) => {
                self.in_type &= group.delimiter() != Delimiter::Brace;
                self.expects_operand = false;
            }
            TokenTree::Literal(_) => self.expects_operand = false,
        }
        1
    }

    fn word(&mut self, word: &str) {
        let starts_expression = EXPRESSION_KEYWORDS.contains(&word);
        self.in_type = word == "as" || self.in_type && !starts_expression;
        self.expects_operand = word == "as" || starts_expression || PREFIX_KEYWORDS.contains(&word);
    }

    fn punctuation(&mut self, first: char, tokens: &[TokenTree]) -> usize {
        let (length, in_type, expects_operand) = match (first, joined(tokens)) {
            ('-', Some('>')) => (2, true, true),
            (':', Some(':')) => (2, self.in_type, true),
            ('\'', _) => (tokens.len().min(2), self.in_type, true),
            ('&' | '*', _) if self.expects_operand => (1, self.in_type, true),
            ('|', _) if self.expects_operand => (parameters(tokens), false, true),
            ('<', Some('=')) => (2, false, true),
            ('<', _) if self.expects_operand || self.in_type => {
                // After the `<'a>` of `for<'a> |x|` come parameters, and not an operator.
                let binds_lifetimes = punct(tokens, 1) == Some('\'') && self.expects_operand;
                let length = generic_arguments(tokens);
                (length, self.in_type, binds_lifetimes && punct(tokens, length) == Some('|'))
            }
            ('|', Some('|')) | ('<', Some('<')) | ('&', Some('&')) => (2, false, true),
            ('?', _) => (1, false, false),
            _ => (1, false, true),
        };
        *self = Self { in_type, expects_operand };
        length
    }
}

/// The second character of the operator that the tokens begin with.
fn joined(tokens: &[TokenTree]) -> Option<char> {
    match &tokens[0] {
        TokenTree::Punct(first) if first.spacing() == Spacing::Joint => punct(tokens, 1),
        _ => None,
    }
}

/// The length of `|…|`, or 1 if it is never closed.
fn parameters(tokens: &[TokenTree]) -> usize {
    (1..tokens.len()).find(|&at| punct(tokens, at) == Some('|')).map_or(1, |close| close + 1)
}

/// The length of `<…>`, or 1 if it is never closed.
fn generic_arguments(tokens: &[TokenTree]) -> usize {
    let length = split_at(&tokens[1..], '>').0.len() + 2;
    if length <= tokens.len() {
        length
    } else {
        1
    }
}
