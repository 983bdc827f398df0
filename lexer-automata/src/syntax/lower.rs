//! Turns `regex-syntax`'s tree, or literal text, into a [`Pattern`] over symbols.

use regex_syntax::hir::{self, Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::{Case, Flavor, Parser, SyntaxErrorKind};
use crate::{CollectVec, Encoding, Group, Look, Node, Pattern, SymbolSet, WordKind};

pub(super) fn hir(
    hir: &Hir,
    encoding: Encoding,
    flavor: Flavor,
) -> Result<Pattern, SyntaxErrorKind> {
    if encoding == Encoding::Bytes && hir.properties().look_set().contains_word_unicode() {
        return Err(SyntaxErrorKind::UnicodeBoundaryInBytes);
    }
    let mut lowering = Lowering { encoding, flavor, sets: Vec::new(), groups: Vec::new() };
    let root = lowering.node(hir);
    Ok(Pattern::new(root, lowering.sets, lowering.groups, word_symbols))
}

pub(super) fn literal(text: &[u8], encoding: Encoding, case: Case) -> Pattern {
    let sets = (encoding.decode(text).into_iter())
        .map(|symbol| match case {
            Case::Sensitive => SymbolSet::single(symbol),
            Case::Ignored => all_cases(symbol, encoding),
        })
        .collect_vec();
    let root = Node::Sequence((0..sets.len()).map(Node::Set).collect_vec());
    Pattern::new(root, sets, Vec::new(), word_symbols)
}

/// The characters of one of `regex-syntax`'s classes.
pub fn class_of_text(class: &hir::ClassUnicode) -> SymbolSet {
    SymbolSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
}

/// The bytes of one of its classes.
pub fn class_of_bytes(class: &hir::ClassBytes) -> SymbolSet {
    SymbolSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
}

fn word_symbols() -> SymbolSet {
    let pattern = Parser::new(Encoding::Text).regex(r"\w", Case::Sensitive);
    pattern.expect("the class is well formed").sets()[0].clone()
}

fn all_cases(symbol: u32, encoding: Encoding) -> SymbolSet {
    match char::from_u32(symbol) {
        Some(character) if encoding == Encoding::Text => {
            let mut class =
                hir::ClassUnicode::new([hir::ClassUnicodeRange::new(character, character)]);
            class.case_fold_simple();
            class_of_text(&class)
        }
        _ => {
            let cases = [(symbol as u8).to_ascii_uppercase(), (symbol as u8).to_ascii_lowercase()];
            SymbolSet::from_ranges(cases.map(|byte| (byte.into(), byte.into())))
        }
    }
}

struct Lowering {
    encoding: Encoding,
    flavor: Flavor,
    sets: Vec<SymbolSet>,
    groups: Vec<Group>,
}

impl Lowering {
    fn node(&mut self, hir: &Hir) -> Node {
        match hir.kind() {
            HirKind::Empty => Node::Sequence(Vec::new()),
            HirKind::Literal(literal) => {
                let symbols = self.encoding.decode(&literal.0);
                sequence(
                    symbols
                        .into_iter()
                        .map(|symbol| self.set(SymbolSet::single(symbol)))
                        .collect_vec(),
                )
            }
            HirKind::Class(Class::Bytes(class)) => self.set(class_of_bytes(class)),
            HirKind::Class(Class::Unicode(class)) => match self.encoding {
                Encoding::Text => self.set(class_of_text(class)),
                Encoding::Bytes => self.utf8_forms(class),
            },
            HirKind::Look(look) => Node::Look(self.look(*look)),
            HirKind::Repetition(repetition) => {
                let greedy = repetition.greedy || self.flavor == Flavor::Logos;
                let body = Box::new(self.node(&repetition.sub));
                Node::Repeat { body, min: repetition.min, max: repetition.max, greedy }
            }
            HirKind::Capture(capture) => match &capture.name {
                Some(name) => Node::Group(self.group(name), Box::new(self.node(&capture.sub))),
                None => self.node(&capture.sub),
            },
            HirKind::Concat(parts) => {
                sequence(parts.iter().map(|part| self.node(part)).collect_vec())
            }
            HirKind::Alternation(parts) => {
                Node::Choice(parts.iter().map(|part| self.node(part)).collect_vec())
            }
        }
    }

    fn group(&mut self, name: &str) -> usize {
        if let Some(known) = self.groups.iter().position(|group| group.name == name) {
            self.groups[known].is_named_twice = true;
            return known;
        }
        self.groups.push(Group { name: name.to_owned(), is_named_twice: false });
        self.groups.len() - 1
    }

    fn set(&mut self, set: SymbolSet) -> Node {
        self.sets.push(set);
        Node::Set(self.sets.len() - 1)
    }

    /// A class of characters as a choice between sequences of byte ranges.
    fn utf8_forms(&mut self, class: &hir::ClassUnicode) -> Node {
        let mut forms = Vec::new();
        if let Some(ascii) = class.to_byte_class() {
            return self.set(class_of_bytes(&ascii));
        }
        for form in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
            let bytes = form.as_slice().iter().map(|range| (range.start.into(), range.end.into()));
            forms.push(sequence(
                bytes.map(|range| self.set(SymbolSet::from_ranges([range]))).collect_vec(),
            ));
        }
        match forms.len() {
            1 => forms.remove(0),
            _ => Node::Choice(forms),
        }
    }

    fn look(&self, look: hir::Look) -> Look {
        use WordKind::{Ascii, Unicode};
        match look {
            hir::Look::Start => Look::InputStart,
            hir::Look::End => Look::InputEnd,
            hir::Look::StartLF => Look::LineStart,
            hir::Look::EndLF if self.flavor == Flavor::Logos => Look::BeforeLineFeed,
            hir::Look::EndLF => Look::LineEnd,
            hir::Look::StartCRLF => Look::AnyLineStart,
            hir::Look::EndCRLF => Look::AnyLineEnd,
            hir::Look::WordAscii => Look::Boundary(Ascii),
            hir::Look::WordUnicode => Look::Boundary(Unicode),
            hir::Look::WordAsciiNegate => Look::NoBoundary(Ascii),
            hir::Look::WordUnicodeNegate => Look::NoBoundary(Unicode),
            hir::Look::WordStartAscii => Look::WordStart(Ascii),
            hir::Look::WordStartUnicode => Look::WordStart(Unicode),
            hir::Look::WordEndAscii => Look::WordEnd(Ascii),
            hir::Look::WordEndUnicode => Look::WordEnd(Unicode),
            hir::Look::WordStartHalfAscii => Look::NoWordBehind(Ascii),
            hir::Look::WordStartHalfUnicode => Look::NoWordBehind(Unicode),
            hir::Look::WordEndHalfAscii => Look::NoWordAhead(Ascii),
            hir::Look::WordEndHalfUnicode => Look::NoWordAhead(Unicode),
        }
    }
}

fn sequence(mut parts: Vec<Node>) -> Node {
    match parts.len() {
        1 => parts.remove(0),
        _ => Node::Sequence(parts),
    }
}
