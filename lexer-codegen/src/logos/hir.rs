//! What the front end needs to know about, and do to, a parsed pattern.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

/// The fewest characters and classes that a match goes through. Twice this is the default priority.
pub(super) fn min_pieces(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Capture(group) => min_pieces(&group.sub),
        HirKind::Repetition(it) => min_pieces(&it.sub).saturating_mul(it.min as usize),
        HirKind::Concat(parts) => parts.iter().map(min_pieces).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(min_pieces).min().unwrap_or(0),
    }
}

/// The pattern with each ASCII letter matching in either case, for `ignore(ascii_case)`.
pub(super) fn fold_ascii_case(hir: Hir) -> Hir {
    let fold_all = |parts: Vec<Hir>| parts.into_iter().map(fold_ascii_case).collect();
    match hir.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Class(class) => fold_class(class),
        HirKind::Literal(literal) => Hir::concat(
            literal.0.chunk_by(|a, b| !a.is_ascii() && !b.is_ascii()).map(fold_piece).collect(),
        ),
        HirKind::Capture(group) => fold_ascii_case(*group.sub),
        HirKind::Repetition(it) => {
            Hir::repetition(Repetition { sub: Box::new(fold_ascii_case(*it.sub)), ..it })
        }
        HirKind::Concat(parts) => Hir::concat(fold_all(parts)),
        HirKind::Alternation(choices) => Hir::alternation(fold_all(choices)),
    }
}

/// Folds one ASCII byte, or a run of others.
fn fold_piece(piece: &[u8]) -> Hir {
    match *piece {
        [letter] if letter.is_ascii_alphabetic() => {
            fold_class(Class::Bytes(ClassBytes::new([ClassBytesRange::new(letter, letter)])))
        }
        _ => Hir::literal(piece),
    }
}

fn fold_class(mut class: Class) -> Hir {
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(chars) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut letters = chars.clone();
            letters.intersect(&ascii);
            letters.case_fold_simple();
            // Folding `k` and `s` brings in the Kelvin sign and the long s.
            letters.intersect(&ascii);
            chars.union(&letters);
        }
    }
    Hir::class(class)
}
