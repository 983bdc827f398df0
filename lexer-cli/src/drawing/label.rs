//! The labels of a drawing's edges, each of which is a very small regular expression.

use std::collections::BTreeMap;

use lexer_automata::{Alphabet, Case, EdgeLabel, Encoding, Flavor, Look, Node, Parser, Pattern};

use crate::escape::quoted;

/// What a label asks of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Read,
    Assert(Look),
    NotBefore,
}

/// The distinct labels of a drawing. Each is parsed once, since a Unicode class is costly.
pub struct Labels {
    pub encoding: Encoding,
    parsed: Vec<(Kind, Pattern)>,
    positions: BTreeMap<String, usize>,
}

impl Labels {
    /// The position of `ε`.
    pub const EMPTY: usize = 0;

    pub fn new(encoding: Encoding) -> Self {
        let empty = Parser::new(encoding).literal(b"", Case::Sensitive);
        let positions = BTreeMap::from([(String::new(), Self::EMPTY)]);
        Self { encoding, parsed: vec![(Kind::Empty, empty)], positions }
    }

    /// The position of a label: the empty string, one class, one assertion, or `(?!class)`.
    pub fn add(&mut self, regex: &str) -> Result<usize, String> {
        if let Some(&known) = self.positions.get(regex) {
            return Ok(known);
        }
        let forbidden = regex.strip_prefix("(?!").and_then(|rest| rest.strip_suffix(')'));
        // The diagrams spell logos's end of a line so, and the native `$` would also take `\r\n`.
        let flavor = if regex == "(?m:$)" { Flavor::Logos } else { Flavor::Native };
        let shown = quoted(regex.as_bytes());
        let pattern = Parser::with_flavor(self.encoding, flavor)
            .regex(forbidden.unwrap_or(regex), Case::Sensitive)
            .map_err(|error| format!("the label {shown} is no regular expression: {error}"))?;
        let kind = match (pattern.root(), forbidden) {
            (Node::Set(_), None) => Kind::Read,
            (Node::Set(_), Some(_)) => Kind::NotBefore,
            (&Node::Look(look), None) => Kind::Assert(look),
            _ => {
                return Err(format!(
                    "the label {shown} is not one character\n\
                     Write a choice as a class, such as \"[ab]\", and a longer text as several edges."
                ))
            }
        };
        self.positions.insert(regex.into(), self.parsed.len());
        self.parsed.push((kind, pattern));
        Ok(self.parsed.len() - 1)
    }

    pub fn kind(&self, label: usize) -> Kind {
        self.parsed[label].0
    }

    /// Whether the label is a class without members.
    pub fn reads_nothing(&self, label: usize) -> bool {
        self.parsed[label].1.as_set().is_some_and(|set| set.ranges().is_empty())
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.parsed.iter().map(|(_, pattern)| pattern)
    }

    pub fn regexes(&self) -> impl Iterator<Item = &String> {
        self.positions.keys()
    }

    /// Each label, over an alphabet that was made for them.
    pub fn over<'a>(&'a self, alphabet: &'a Alphabet) -> impl Iterator<Item = EdgeLabel> + 'a {
        self.parsed.iter().map(|(kind, pattern)| {
            let set = || alphabet.set_id(&pattern.sets()[0]);
            match *kind {
                Kind::Empty => EdgeLabel::Empty,
                Kind::Read => EdgeLabel::Read(set()),
                Kind::Assert(look) => EdgeLabel::Assert(look),
                Kind::NotBefore => EdgeLabel::NotBefore(set()),
            }
        })
    }
}
