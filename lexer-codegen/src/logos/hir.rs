//! What the front end needs to know about, and do to, a parsed pattern.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

/// Whether the pattern can match the empty string.
pub(super) fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// `hir{min,max}`.
pub(super) fn repeat(hir: &Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(hir.clone()) })
}

/// The matches of a pattern without groups that are not empty, if there are any.
///
/// Assertions in the parts that match nothing are dropped.
pub(super) fn non_empty(hir: &Hir) -> Option<Hir> {
    let choices: Vec<Hir> = match hir.kind() {
        _ if !is_nullable(hir) => return Some(hir.clone()),
        HirKind::Repetition(it) => {
            let later_turns = repeat(&it.sub, 0, it.max.map(|max| max - 1));
            vec![Hir::concat(vec![non_empty(&it.sub)?, later_turns])]
        }
        HirKind::Alternation(choices) => choices.iter().filter_map(non_empty).collect(),
        HirKind::Concat(parts) => {
            let starting_with = |first: usize| {
                Some(Hir::concat([&[non_empty(&parts[first])?], &parts[first + 1..]].concat()))
            };
            (0..parts.len()).filter_map(starting_with).collect()
        }
        _ => Vec::new(),
    };
    (!choices.is_empty()).then(|| Hir::alternation(choices))
}

/// The pattern without its groups, so that a part of it may stand twice in another.
pub(super) fn without_groups(hir: Hir) -> Hir {
    map_leaves(hir, |leaf| leaf)
}

/// The pattern with each ASCII letter matching in either case, for `ignore(ascii_case)`.
pub(super) fn fold_ascii_case(hir: Hir) -> Hir {
    map_leaves(hir, |leaf| match leaf.kind() {
        HirKind::Class(class) => fold_class(class.clone()),
        HirKind::Literal(literal) => Hir::concat(
            literal.0.chunk_by(|a, b| !a.is_ascii() && !b.is_ascii()).map(fold_piece).collect(),
        ),
        _ => leaf,
    })
}

/// Rebuilds the pattern without its groups, and with `map` applied to each part that has no parts.
fn map_leaves(hir: Hir, map: fn(Hir) -> Hir) -> Hir {
    if hir.kind().subs().is_empty() {
        return map(hir);
    }
    let map_all = |parts: Vec<Hir>| parts.into_iter().map(|it| map_leaves(it, map)).collect();
    match hir.into_kind() {
        HirKind::Capture(group) => map_leaves(*group.sub, map),
        HirKind::Repetition(it) => {
            Hir::repetition(Repetition { sub: Box::new(map_leaves(*it.sub, map)), ..it })
        }
        HirKind::Concat(parts) => Hir::concat(map_all(parts)),
        HirKind::Alternation(choices) => Hir::alternation(map_all(choices)),
        _ => unreachable!("no other kind has parts"),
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
