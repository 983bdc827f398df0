//! Tells whether some tokens are a type or a path, so that a mistake in an attribute gets a clear
//! message. What stands in brackets is left to the compiler.

use crate::types::split_at;
use crate::{flatten, is_keyword, punct, spelling, Delimiter, Lifetime, TokenTree};

/// A token, a pair of brackets with their contents, or a mark of two characters.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Name,
    /// The name of a trait such as `Fn`, which takes its arguments in parentheses.
    Function,
    Keyword(&'static str),
    Lifetime,
    Literal,
    Mark(char),
    Separator,
    Arrow,
    Arguments,
    Group(Delimiter),
}

const PARENTHESES: Part = Part::Group(Delimiter::Parenthesis);

/// Whether the tokens are one type.
pub fn is_type(tokens: &[TokenTree]) -> bool {
    let parts = parts(tokens);
    let mut reader = Reader(&parts);
    reader.ty() && reader.0.is_empty()
}

/// Whether the tokens are names with `::` between them, and perhaps generic arguments.
pub fn is_path(tokens: &[TokenTree]) -> bool {
    let parts = parts(&flatten(tokens));
    let mut reader = Reader(&parts);
    reader.path().is_some() && reader.0.is_empty()
}

fn parts(mut tokens: &[TokenTree]) -> Vec<Part> {
    let mut parts = Vec::new();
    while let [first, ..] = tokens {
        let (part, len) = match first {
            TokenTree::Ident(word) => (of_word(&spelling(word)), 1),
            TokenTree::Literal(_) => (Part::Literal, 1),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                (of_fragment(&flatten(&tokens[..1])), 1)
            }
            TokenTree::Group(group) => (Part::Group(group.delimiter()), 1),
            TokenTree::Punct(mark) => match (mark.as_char(), punct(tokens, 1)) {
                ('\'', _) => (Part::Lifetime, 2),
                (':', Some(':')) => (Part::Separator, 2),
                ('-', Some('>')) => (Part::Arrow, 2),
                ('<', _) => (Part::Arguments, split_at(&tokens[1..], '>').0.len() + 2),
                (mark, _) => (Part::Mark(mark), 1),
            },
        };
        parts.push(if len <= tokens.len() { part } else { Part::Mark('<') });
        tokens = &tokens[len.min(tokens.len())..];
    }
    parts
}

/// What a macro has passed in. A type or a path may stand wherever any name does.
fn of_fragment(tokens: &[TokenTree]) -> Part {
    match tokens {
        [TokenTree::Literal(_)] => Part::Literal,
        _ if Lifetime::read(tokens).is_some() => Part::Lifetime,
        _ => Part::Function,
    }
}

fn of_word(word: &str) -> Part {
    for &keyword in &["_", "const", "dyn", "extern", "fn", "for", "impl", "mut", "unsafe"] {
        if word == keyword {
            return Part::Keyword(keyword);
        }
    }
    match word {
        "Fn" | "FnMut" | "FnOnce" => Part::Function,
        "crate" | "self" | "Self" | "super" => Part::Name,
        _ if is_keyword(word) => Part::Keyword(""),
        _ => Part::Name,
    }
}

/// The parts that are left. Each method takes what it is named after, and tells whether that was there.
struct Reader<'a>(&'a [Part]);

impl Reader<'_> {
    fn take(&mut self, part: Part) -> bool {
        let is_next = self.0.first() == Some(&part);
        self.0 = &self.0[usize::from(is_next)..];
        is_next
    }

    fn keyword(&mut self, keyword: &'static str) -> bool {
        self.take(Part::Keyword(keyword))
    }

    fn ty(&mut self) -> bool {
        if self.take(Part::Mark('&')) {
            self.take(Part::Lifetime);
            self.keyword("mut");
            return self.ty();
        } else if self.take(Part::Mark('*')) {
            return (self.keyword("const") || self.keyword("mut")) && self.ty();
        } else if self.keyword("dyn") || self.keyword("impl") {
            return self.bound(true) && self.further_bounds();
        } else if self.keyword("for") && !self.take(Part::Arguments) {
            return false;
        }
        if self.keyword("unsafe") | self.keyword("extern") {
            self.take(Part::Literal);
            return self.keyword("fn") && self.signature();
        } else if self.keyword("fn") {
            return self.signature();
        }
        (self.take(Part::Group(Delimiter::Bracket))
            || self.take(Part::Mark('!'))
            || self.keyword("_"))
            || self.0.first() != Some(&Part::Lifetime) && self.bound(false) && self.further_bounds()
    }

    /// Parameters, and any result.
    fn signature(&mut self) -> bool {
        self.take(PARENTHESES) && (!self.take(Part::Arrow) || self.ty())
    }

    /// A bound, or else any type that is spelt like one.
    fn bound(&mut self, is_trait: bool) -> bool {
        if self.take(Part::Lifetime) || self.take(PARENTHESES) {
            return true;
        }
        self.take(Part::Mark('?'));
        if self.keyword("for") && !self.take(Part::Arguments) {
            return false;
        }
        let Some(last) = self.path() else { return false };
        match self.0 {
            [Part::Mark('!'), Part::Group(_), rest @ ..] => self.0 = rest,
            [PARENTHESES, ..] if is_trait || last == Part::Function => return self.signature(),
            _ => {}
        }
        true
    }

    fn further_bounds(&mut self) -> bool {
        !self.take(Part::Mark('+'))
            || self.0.is_empty()
            || self.bound(true) && self.further_bounds()
    }

    /// Returns its last name.
    fn path(&mut self) -> Option<Part> {
        let is_qualified = self.take(Part::Arguments);
        if !self.take(Part::Separator) && is_qualified {
            return None;
        }
        loop {
            let name;
            (name, self.0) = match *self.0 {
                [name @ (Part::Name | Part::Function), Part::Separator, Part::Arguments, ref rest @ ..]
                | [name @ (Part::Name | Part::Function), Part::Arguments, ref rest @ ..]
                | [name @ (Part::Name | Part::Function), ref rest @ ..] => (name, rest),
                _ => return None,
            };
            if !self.take(Part::Separator) || self.0.first() == Some(&PARENTHESES) {
                return Some(name);
            }
        }
    }
}
