//! The rule for a token that runs to a closer.

use lexer_automata::{Node, Pattern as Syntax};

use super::json::Rule;
use super::line::has_node;
use super::oniguruma::{choice, class, literal, Pattern, Writer, ANY};
use crate::expr::CharSet;
use crate::load::closer::{Cut, Piece};

/// A piece of a closer, as the engine finds it.
pub enum Closing {
    Text(String),
    /// What this lookahead captures from the opener. Its only group follows group 1, which is the
    /// rest of the line after the opener.
    Captured(String),
}

/// Where the opener ends.
const OPENER_END: &str = r"\1(?![\s\S])";

/// An `until` that the engine can follow.
pub struct Until {
    pub closer: Vec<Closing>,
    /// What opens an inner level.
    pub opener: Option<String>,
    /// The pattern for what the token takes after its closer. It may be empty.
    pub suffix: String,
}

impl Until {
    /// The pattern for a `then`, if it is so simple that the engine's first match is the longest.
    pub fn spell_suffix(pattern: &Syntax) -> Option<String> {
        let mut root = pattern.root();
        while let Node::Group(_, body) = root {
            root = body;
        }
        let parts =
            if let Node::Sequence(parts) = root { parts } else { std::slice::from_ref(root) };
        let is_class =
            |node: &Node| matches!(node, Node::Set(set) if !pattern.sets()[*set].contains(0x0A));
        let (last, others) = parts.split_last()?;
        let last = if let Node::Repeat { body, greedy: true, .. } = last { body } else { last };
        let spelt = spell(pattern, root, usize::MAX)
            .filter(|_| others.iter().chain([last]).all(is_class))?;
        Some(format!("(?:{spelt})?"))
    }

    /// The rule that begins with `prefix` and `opener`. An inner level is the rule named `inner`.
    pub fn rule(&self, prefix: &str, opener: &Pattern, inner: &str) -> Rule {
        let groups = self.closer.iter().filter_map(|piece| match piece {
            Closing::Text(_) => None,
            Closing::Captured(lookahead) => Some(lookahead.clone()),
        });
        let parts = groups.clone().count();
        let begin = Writer::regex(parts + usize::from(parts > 0), |writer| {
            let opener = writer.pattern(opener);
            let rest = (parts > 0).then(|| format!("(?={opener}({ANY}*))"));
            format!("{prefix}{}{opener}", rest.into_iter().chain(groups).collect::<String>())
        });
        let patterns = self.opener.iter().map(|_| Rule::include(inner)).collect();
        Rule::between(begin, self.end() + &self.suffix, patterns)
    }

    /// The rule named `inner`, if the token nests.
    pub fn inner_rule(&self, inner: &str) -> Option<Rule> {
        Some(Rule::between(literal(self.opener.as_ref()?), self.end(), vec![Rule::include(inner)]))
    }

    fn end(&self) -> String {
        let mut group = 1;
        let piece = |piece: &Closing| match piece {
            Closing::Text(text) => literal(text),
            Closing::Captured(_) => {
                group += 1;
                format!(r"(?:\{group})")
            }
        };
        let end: String = self.closer.iter().map(piece).collect();
        // The engine takes an empty pattern for none.
        if end.is_empty() {
            "(?:)".into()
        } else {
            end
        }
    }
}

impl Closing {
    /// A piece of a closure's closer, unless it counts bytes that may be beyond ASCII.
    pub fn of_piece(piece: &Piece, opener: &Syntax) -> Option<Self> {
        let cut = |cut: &Cut, is_from_end: bool| match cut {
            Cut::Bytes(0) => Some(String::new()),
            Cut::Bytes(count) => (*count <= ascii_run(opener, opener.root(), is_from_end).0)
                .then(|| format!("{ANY}{{{count}}}")),
            Cut::Trim(members) => Some(class(&members.iter().map(|&it| (it, it)).collect()) + "*"),
        };
        let (start, end) = match piece {
            Piece::Text(text) => return Some(Self::Text(text.clone())),
            Piece::Part(start, end) => (cut(start, false)?, cut(end, true)?),
        };
        Some(Self::Captured(format!("(?={start}({ANY}*?){end}{OPENER_END})")))
    }

    /// The group of this name, as the opener's own pattern finds it. The pattern must have no
    /// assertion but at its ends, and no repetition around that group or of what can be empty.
    pub fn of_group(name: &str, opener: &Syntax) -> Option<Self> {
        let group = opener.groups().iter().position(|group| group.name == name)?;
        let mut parts = match opener.root() {
            Node::Sequence(parts) => &parts[..],
            root => std::slice::from_ref(root),
        };
        while let [Node::Look(_), rest @ ..] | [rest @ .., Node::Look(_)] = parts {
            parts = rest;
        }
        let spelled: Option<String> = parts.iter().map(|it| spell(opener, it, group)).collect();
        Some(Self::Captured(format!("(?={}{OPENER_END})", spelled?)))
    }
}

/// A part of a pattern as it was written, with one group that captures.
fn spell(pattern: &Syntax, node: &Node, group: usize) -> Option<String> {
    let all = |parts: &[Node]| -> Option<Vec<String>> {
        parts.iter().map(|part| spell(pattern, part, group)).collect()
    };
    let is_wanted = |node: &Node| matches!(node, Node::Group(index, _) if *index == group);
    Some(match node {
        Node::Set(set) => class(&CharSet::of_symbols(&pattern.sets()[*set])),
        Node::Look(_) => return None,
        Node::Sequence(parts) => all(parts)?.concat(),
        Node::Choice(parts) => choice(all(parts)?),
        Node::Group(_, body) if is_wanted(node) => format!("({})", spell(pattern, body, group)?),
        Node::Group(_, body) => spell(pattern, body, group)?,
        Node::Repeat { body, min, max, greedy } => {
            if *max != Some(1) && (body.lengths().min == 0 || has_node(body, &is_wanted)) {
                return None;
            }
            let max = max.map_or(String::new(), |max| max.to_string());
            let laziness = if *greedy { "" } else { "?" };
            format!("(?:{}){{{min},{max}}}{laziness}", spell(pattern, body, group)?)
        }
    })
}

/// How many characters at one end of every match are ASCII, and whether all the others are too.
fn ascii_run(pattern: &Syntax, node: &Node, is_from_end: bool) -> (usize, bool) {
    let run = |node| ascii_run(pattern, node, is_from_end);
    match node {
        Node::Set(set) => {
            let is_ascii = pattern.sets()[*set].ranges().iter().all(|&(_, last)| last < 0x80);
            (usize::from(is_ascii), is_ascii)
        }
        Node::Look(_) => (0, true),
        Node::Group(_, body) => run(body),
        Node::Choice(parts) => {
            parts.iter().map(run).fold((usize::MAX, true), |a, b| (a.0.min(b.0), a.1 && b.1))
        }
        Node::Repeat { body, min, .. } => match run(body) {
            (count, true) => (count.saturating_mul(*min as usize), true),
            (count, false) => (if *min > 0 { count } else { 0 }, false),
        },
        Node::Sequence(parts) => {
            let join = |all: (usize, bool), next: (usize, bool)| match all {
                (count, true) => (count.saturating_add(next.0), next.1),
                ended => ended,
            };
            let runs = parts.iter().map(run);
            if is_from_end {
                runs.rev().fold((0, true), join)
            } else {
                runs.fold((0, true), join)
            }
        }
    }
}
