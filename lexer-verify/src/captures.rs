//! Proves the fixed offsets of named groups against their patterns.
//!
//! An offset is right if it is right for every length that the text before it and the text after it
//! can have. It is a linear function of those, so two different lengths of each decide that.

use lexer_automata::{Encoding, Node, Pattern};
use lexer_format::captures::{Captures, Offset};
use lexer_plan::CapturePlan;

use crate::{Mismatch, Part, Subject};

/// The shortest text that a part of a pattern matches, and one of the next length if there is one.
/// Assertions are taken to hold.
type Samples = Vec<Vec<u8>>;

/// A pattern as a sequence.
enum Item {
    Text(Samples),
    Tag(usize),
}

/// Returns how many groups it has proved, and how many have no fixed offsets.
pub(crate) fn check(subject: &Subject) -> Result<(usize, usize), Mismatch> {
    let (plan, mut fixed, mut others) = (subject.plan, 0, 0);
    for (rule, &action) in subject.compiled.rules.iter().zip(&plan.actions.of_rule) {
        let of_template = plan.templates[action].iter().map(|template| &template.captures);
        for captures in plan.captures[action].iter().chain(of_template) {
            if let Captures::Fixed(offsets) = captures.captures() {
                let shape = Shape { pattern: &rule.pattern, captures, encoding: subject.encoding };
                shape.check(offsets)?;
                fixed += captures.names.len();
            } else {
                others += captures.names.len();
            }
        }
    }
    Ok((fixed, others))
}

struct Shape<'a> {
    pattern: &'a Pattern,
    captures: &'a CapturePlan,
    encoding: Encoding,
}

impl Shape<'_> {
    fn check(&self, offsets: &[Offset]) -> Result<(), Mismatch> {
        let mut items = Vec::new();
        let is_sequence = self.flatten(self.pattern.root(), &mut items);
        let texts = |items: &[Item]| {
            concatenation(items.iter().filter_map(|item| match item {
                Item::Text(samples) => Some(samples.clone()),
                Item::Tag(_) => None,
            }))
        };
        for tag in 0..2 * self.captures.names.len() {
            let place = items.iter().rposition(|item| matches!(item, Item::Tag(it) if *it == tag));
            let Some((place, offset)) = place.zip(offsets.get(tag)).filter(|_| is_sequence) else {
                return Err(Mismatch::new(Part::Captures, "has fixed offsets but no fixed place"));
            };
            let (heads, tails) = (texts(&items[..place]), texts(&items[place..]));
            let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
            let wrong = pairs.filter(|(head, tail)| match *offset {
                Offset::FromStart(len) => len != head.len(),
                Offset::FromEnd(len) => len != tail.len(),
            });
            if let Some(input) =
                wrong.map(|(head, tail)| [&head[..], tail].concat()).min_by_key(Vec::len)
            {
                return Err(Mismatch::new(Part::Captures, "is found at the wrong offset").on(input));
            }
        }
        Ok(())
    }

    /// The tag of a group's start, if it is wanted.
    fn tag(&self, group: usize) -> Option<usize> {
        let name = &self.pattern.groups()[group].name;
        self.captures.names.iter().position(|wanted| wanted == name).map(|number| 2 * number)
    }

    fn has_tags(&self, node: &Node) -> bool {
        match node {
            Node::Set(_) | Node::Look(_) => false,
            Node::Group(group, body) => self.tag(*group).is_some() || self.has_tags(body),
            Node::Sequence(parts) | Node::Choice(parts) => parts.iter().any(|it| self.has_tags(it)),
            Node::Repeat { body, .. } => self.has_tags(body),
        }
    }

    /// Appends the items of `node`. Returns false if a match can bypass a tag.
    fn flatten(&self, node: &Node, items: &mut Vec<Item>) -> bool {
        match node {
            _ if !self.has_tags(node) => items.push(Item::Text(self.samples(node))),
            Node::Sequence(parts) => return parts.iter().all(|part| self.flatten(part, items)),
            Node::Group(group, body) => {
                items.extend(self.tag(*group).map(Item::Tag));
                if !self.flatten(body, items) {
                    return false;
                }
                items.extend(self.tag(*group).map(|tag| Item::Tag(tag + 1)));
            }
            // Only the last copy counts.
            Node::Repeat { body, min: min @ 1.., max, .. } => {
                items.push(Item::Text(self.repetition(body, min - 1, max.map(|max| max - 1))));
                return self.flatten(body, items);
            }
            _ => return false,
        }
        true
    }

    fn samples(&self, node: &Node) -> Samples {
        match node {
            Node::Set(set) => {
                let ends = self.pattern.sets()[*set].ranges().iter().flat_map(|it| [it.0, it.1]);
                shortest(ends.map(|symbol| self.encoding.encode(&[symbol])))
            }
            Node::Look(_) => vec![Vec::new()],
            Node::Group(_, body) => self.samples(body),
            Node::Sequence(parts) => concatenation(parts.iter().map(|part| self.samples(part))),
            Node::Choice(parts) => shortest(parts.iter().flat_map(|part| self.samples(part))),
            Node::Repeat { body, min, max, .. } => self.repetition(body, *min, *max),
        }
    }

    fn repetition(&self, body: &Node, min: u32, max: Option<u32>) -> Samples {
        let body = self.samples(body);
        let copies = |count: u32| concatenation((0..count).map(|_| body.clone()));
        let more = if max == Some(min) { Vec::new() } else { copies(min + 1) };
        shortest(copies(min).into_iter().chain(more))
    }
}

fn shortest(texts: impl Iterator<Item = Vec<u8>>) -> Samples {
    let mut texts = Vec::from_iter(texts);
    texts.sort_by_key(Vec::len);
    texts.dedup_by_key(|text| text.len());
    texts.truncate(2);
    texts
}

fn concatenation(parts: impl Iterator<Item = Samples>) -> Samples {
    parts.fold(vec![Vec::new()], |heads, tails| {
        shortest(heads.iter().flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat())))
    })
}
