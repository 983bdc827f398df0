//! The priority of a rule that states none. It grows with the shortest match, by a count that
//! differs between the versions of logos.

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::regex::Regex;
use super::rule::Draft;
use super::version::Version;
use crate::grammar::RuleKind;

/// The default priority of a rule whose pattern is `regex`, which parses as `hir`.
pub(super) fn default(draft: &Draft, regex: &Regex, hir: &Hir, version: Version) -> i64 {
    let Draft { rule, ignore_ascii_case, .. } = draft;
    let counts_as_token = version == Version::V0_16 || !(rule.ignore_case || *ignore_ascii_case);
    let priority = if rule.kind == RuleKind::Token && counts_as_token {
        2 * rule.pattern.as_bytes().len()
    } else if version >= Version::V0_15 {
        min_pieces(hir, version == Version::V0_15 && *ignore_ascii_case).saturating_mul(2)
    } else {
        let ignore_case = rule.ignore_case || *ignore_ascii_case && !regex.is_unicode;
        let mut flags = Flags { ignore_case, unicode: regex.is_unicode };
        ast::parse::Parser::new().parse(&regex.text).map_or(0, |ast| before_0_14(&ast, &mut flags))
    };
    i64::try_from(priority).unwrap_or(i64::MAX)
}

/// The fewest characters and classes that a match goes through. With `by_bytes`, a character counts
/// once for each of its bytes.
fn min_pieces(hir: &Hir, by_bytes: bool) -> usize {
    let count = |hir| min_pieces(hir, by_bytes);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
            Ok(text) if !by_bytes => text.chars().count(),
            _ => literal.0.len(),
        },
        HirKind::Capture(group) => count(&group.sub),
        HirKind::Repetition(it) => count(&it.sub).saturating_mul(it.min as usize),
        HirKind::Concat(parts) => parts.iter().map(count).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(count).min().unwrap_or(0),
    }
}

/// 2 for each character and 1 for each class, as the pattern is written: `a|b` is 2 and `[a]` is 1.
/// That takes the syntax tree, since the `Hir` of the first is a class and of the second a literal.
fn before_0_14(ast: &Ast, flags: &mut Flags) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            flags.apply(&set.flags);
            0
        }
        Ast::Literal(literal) if !flags.makes_class_of(literal.c) => 2,
        Ast::Literal(_)
        | Ast::Dot(_)
        | Ast::ClassUnicode(_)
        | Ast::ClassPerl(_)
        | Ast::ClassBracketed(_) => 1,
        Ast::Repetition(it) => before_0_14(&it.ast, flags).saturating_mul(min_count(&it.op.kind)),
        Ast::Group(group) => {
            let mut inner = *flags;
            if let Some(own) = group.flags() {
                inner.apply(own);
            }
            before_0_14(&group.ast, &mut inner)
        }
        Ast::Concat(it) => {
            it.asts.iter().map(|part| before_0_14(part, flags)).fold(0, usize::saturating_add)
        }
        Ast::Alternation(it) => {
            it.asts.iter().map(|choice| before_0_14(choice, flags)).min().unwrap_or(0)
        }
    }
}

fn min_count(repetition: &ast::RepetitionKind) -> usize {
    use ast::RepetitionKind::{OneOrMore, Range, ZeroOrMore, ZeroOrOne};
    use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
    match *repetition {
        ZeroOrOne | ZeroOrMore => 0,
        OneOrMore => 1,
        Range(Exactly(min) | AtLeast(min) | Bounded(min, _)) => min as usize,
    }
}

/// The flags that decide whether a character stands for itself alone.
#[derive(Clone, Copy)]
struct Flags {
    ignore_case: bool,
    unicode: bool,
}

impl Flags {
    fn apply(&mut self, set: &ast::Flags) {
        self.ignore_case = set.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
        self.unicode = set.flag_state(Flag::Unicode).unwrap_or(self.unicode);
    }

    fn makes_class_of(self, character: char) -> bool {
        if !(self.ignore_case && self.unicode) {
            return self.ignore_case && character.is_ascii_alphabetic();
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        class.case_fold_simple();
        class.literal().is_none()
    }
}
