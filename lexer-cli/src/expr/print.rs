//! Writes an expression in the syntax of the `regex` crate, with no needless parentheses.

use super::{CharSet, ClassWriter, Count, Expr};
use crate::drawing::textbook::{EMPTY_SET, EPSILONS};

/// How tightly a place in an expression binds what stands in it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Branch,
    Part,
    Operand,
}

/// Prints expressions, and collects the named ones as subpatterns.
pub struct Printer<'c> {
    classes: &'c ClassWriter,
    /// Members that are left out of every set, because `ignore_case` puts them back.
    pub implied: CharSet,
    /// Whether the empty string and the empty language are `ε` and `∅`.
    pub is_textbook: bool,
    /// The name and text of each subpattern that was used. Each uses only earlier ones.
    pub subpatterns: Vec<(String, String)>,
}

impl<'c> Printer<'c> {
    pub fn new(classes: &'c ClassWriter) -> Self {
        Self { classes, implied: CharSet::default(), is_textbook: false, subpatterns: Vec::new() }
    }

    pub fn print(&mut self, expr: &Expr) -> String {
        self.print_at(expr, Place::Branch)
    }

    fn print_at(&mut self, expr: &Expr, place: Place) -> String {
        let (text, fits) = match expr {
            _ if self.is_textbook && expr.is_nothing() => return EMPTY_SET.into(),
            _ if self.is_textbook && *expr == Expr::EMPTY => return EPSILONS[0].into(),
            Expr::Set(set) if self.is_textbook && set.only_member().is_some_and(is_sign) => {
                return format!("[{}]", self.classes.write(set));
            }
            Expr::Set(set) => return self.classes.write_without(set, &self.implied),
            Expr::Named(name, inner) => return self.reference(name, inner, place),
            Expr::Lookahead { .. } => unreachable!("only patterns for TextMate look ahead"),
            Expr::Concat(parts) if parts.is_empty() => return "()".into(),
            Expr::Concat(parts) => (self.join(parts, Place::Part, ""), Place::Part),
            Expr::Alt(branches) => (self.join(branches, Place::Branch, "|"), Place::Branch),
            Expr::Repeat(inner, count) => {
                (self.print_at(inner, Place::Operand) + &quantifier(*count), Place::Part)
            }
        };
        if place > fits {
            format!("({text})")
        } else {
            text
        }
    }

    fn join(&mut self, exprs: &[Expr], place: Place, separator: &str) -> String {
        exprs.iter().map(|expr| self.print_at(expr, place)).collect::<Vec<_>>().join(separator)
    }

    /// Flags can give one name two meanings. The first keeps the name, and others are spelled out.
    fn reference(&mut self, name: &str, inner: &Expr, place: Place) -> String {
        let text = self.print(inner);
        match self.subpatterns.iter().find(|(known, _)| known == name) {
            Some((_, known)) if *known == text => {}
            Some(_) if place == Place::Branch => return text,
            Some(_) => return format!("({text})"),
            None => self.subpatterns.push((name.into(), text)),
        }
        format!("(?&{name})")
    }
}

fn is_sign(member: char) -> bool {
    EPSILONS.contains(&member)
}

fn quantifier(count: Count) -> String {
    match count {
        Count::OPTIONAL => "?".into(),
        Count::STAR => "*".into(),
        Count::PLUS => "+".into(),
        Count { min, max: None } => format!("{{{min},}}"),
        Count { min, max: Some(max) } if min == max => format!("{{{min}}}"),
        Count { min, max: Some(max) } => format!("{{{min},{max}}}"),
    }
}
