//! Plans how to find the named groups of a rule, once the scanner has found its match.
//!
//! The groups are those of the first way, in the `regex` crate's order, in which the pattern matches
//! exactly that text. A Pike VM finds them for any pattern. Most patterns match in only one way, which
//! the next symbol shows, and get a one-pass program. If that only counts bytes, it becomes offsets.

mod class_set;
mod one_pass;
mod pike_vm;

use lexer_automata::{Alphabet, Look, Node, Pattern};
use lexer_format::captures::{Captures, Instruction, Offset, OnePass, PikeVm, Step};

use self::class_set::ClassSet;

/// How to find some groups of a pattern.
#[derive(Clone, Debug)]
pub struct CapturePlan {
    /// The names of the groups, in the order of their tags.
    pub names: Vec<String>,
    /// Whether they can depend on the text after the match, which a stream must then wait for.
    pub looks_ahead: bool,
    method: Method,
}

/// [`Captures`], with its data.
#[derive(Clone, Debug)]
enum Method {
    Fixed(Vec<Offset>),
    OnePass { steps: Vec<Step>, sets: Vec<u8> },
    PikeVm { instructions: Vec<Instruction>, sets: Vec<u8>, neighbors: Vec<u8>, width: usize },
}

impl CapturePlan {
    /// Plans for the groups of `pattern` that have these names, over an alphabet made for it.
    pub fn new(pattern: &Pattern, alphabet: &Alphabet, names: &[String]) -> Self {
        let subject = Subject::new(pattern, alphabet, names);
        let method = one_pass::plan(&subject).unwrap_or_else(|| pike_vm::plan(&subject));
        Self::with_method(pattern, names, method)
    }

    /// The same with a Pike VM, which is the plain twin of the other methods.
    #[cfg(feature = "inspect")]
    pub fn plain(pattern: &Pattern, alphabet: &Alphabet, names: &[String]) -> Self {
        let method = pike_vm::plan(&Subject::new(pattern, alphabet, names));
        Self::with_method(pattern, names, method)
    }

    fn with_method(pattern: &Pattern, names: &[String], method: Method) -> Self {
        let looks_ahead = matches!(method, Method::PikeVm { .. }) && looks_past(pattern.root(), 0);
        Self { names: names.to_vec(), looks_ahead, method }
    }

    /// The plan as the runtime reads it.
    pub fn captures(&self) -> Captures<'_> {
        match &self.method {
            Method::Fixed(offsets) => Captures::Fixed(offsets),
            Method::OnePass { steps, sets } => Captures::OnePass(OnePass { steps, sets }),
            Method::PikeVm { instructions, sets, neighbors, width } => {
                Captures::PikeVm(PikeVm { instructions, sets, neighbors, width: *width })
            }
        }
    }
}

/// Whether an assertion in `node` can see past the match, when at least `rest` symbols follow it.
fn looks_past(node: &Node, mut rest: usize) -> bool {
    match node {
        Node::Set(_) => false,
        // It looks at both symbols of a `\r\n`.
        Node::Look(Look::LineEnd) => rest < 2,
        Node::Look(look) => rest == 0 && look.looks_ahead(),
        Node::Group(_, body) | Node::Repeat { body, .. } => looks_past(body, rest),
        Node::Choice(parts) => parts.iter().any(|part| looks_past(part, rest)),
        Node::Sequence(parts) => parts.iter().rev().any(|part| {
            let looks = looks_past(part, rest);
            rest += part.lengths().min;
            looks
        }),
    }
}

/// What both planners work on.
struct Subject<'a> {
    pattern: &'a Pattern,
    alphabet: &'a Alphabet,
    /// For each of the pattern's groups, the tag of its start if it is wanted.
    tags: Vec<Option<u32>>,
    tag_count: usize,
}

impl<'a> Subject<'a> {
    fn new(pattern: &'a Pattern, alphabet: &'a Alphabet, names: &[String]) -> Self {
        let mut tags = Vec::new();
        for group in pattern.groups() {
            tags.push(names.iter().position(|name| *name == group.name).map(|at| 2 * at as u32));
        }
        Self { pattern, alphabet, tags, tag_count: 2 * names.len() }
    }

    /// The classes of one of the pattern's sets.
    fn classes(&self, set: usize) -> ClassSet {
        let mut classes = ClassSet::empty(self.alphabet);
        for &class in self.alphabet.classes_in(self.alphabet.set_id(&self.pattern.sets()[set])) {
            classes.insert(class);
        }
        classes
    }

    /// Whether a wanted group is in `node`.
    fn has_tags(&self, node: &Node) -> bool {
        match node {
            Node::Set(_) | Node::Look(_) => false,
            Node::Group(group, body) => self.tags[*group].is_some() || self.has_tags(body),
            Node::Sequence(parts) | Node::Choice(parts) => parts.iter().any(|it| self.has_tags(it)),
            Node::Repeat { body, .. } => self.has_tags(body),
        }
    }
}
