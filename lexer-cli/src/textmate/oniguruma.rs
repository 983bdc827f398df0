//! Writes patterns in the syntax of Oniguruma, and within what it shares with PCRE.
//!
//! Every class is spelled out, since an engine's `\p{…}` follows its own version of Unicode.

use std::fmt::Write;

use lexer_automata::Neighbor;

use crate::expr::{CharSet, Count, Expr, Unit};

/// Any one character.
pub const ANY: &str = r"[\s\S]";
/// Matches nowhere.
const NOTHING: &str = "(?!)";
/// The part of a class beyond ASCII is written once, as a subroutine, if it has more ranges.
const FEW_RANGES: usize = 8;

/// What stands before a token, as far as the rules' assertions can tell.
#[derive(Clone, PartialEq, Eq)]
pub struct Behind {
    /// Each kind with its characters. [`Neighbor::Other`] is never among them.
    pub kinds: Vec<(Neighbor, CharSet)>,
    /// Whether it is anything but those.
    pub is_negated: bool,
}

/// A choice of expressions, each for what stands before it.
#[derive(Clone, PartialEq, Eq)]
pub struct Pattern(pub Vec<(Behind, Expr)>);

/// Writes one regular expression.
pub struct Writer {
    /// How many groups the caller writes itself. Subroutines are numbered after them.
    groups: usize,
    subroutines: Vec<CharSet>,
}

impl Writer {
    /// The expression that `write` makes, which has so many groups, with the subroutines it calls.
    pub fn regex(groups: usize, write: impl FnOnce(&mut Self) -> String) -> String {
        let mut writer = Self { groups, subroutines: Vec::new() };
        let mut regex = write(&mut writer);
        for set in &writer.subroutines {
            let _ = write!(regex, "({}){{0}}", class(set));
        }
        regex
    }

    /// The pattern, fit to stand in a sequence.
    pub fn pattern(&mut self, Pattern(cases): &Pattern) -> String {
        // Oniguruma first looks through the rest of the line for text that must follow a loop, which
        // for each token adds up to quadratic time. Beside another branch, no text must follow.
        let decoy = cases.iter().any(|(_, expr)| has_loop(expr)).then(|| NOTHING.into());
        let cases = cases.iter().map(|(behind, expr)| lookbehind(behind) + &self.part(expr));
        choice(cases.chain(decoy).collect())
    }

    fn part(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Set(set) => self.set(set),
            Expr::Concat(parts) => parts.iter().map(|part| self.part(part)).collect(),
            Expr::Alt(_) => format!("(?:{})", self.branches(expr)),
            Expr::Repeat(body, count) => self.operand(body) + &quantifier(*count),
            Expr::Named(_, inner) => self.part(inner),
            Expr::Lookahead { is_negated, inner } => {
                format!("(?{}{})", if *is_negated { '!' } else { '=' }, self.branches(inner))
            }
        }
    }

    fn branches(&mut self, expr: &Expr) -> String {
        let Expr::Alt(branches) = expr else { return self.part(expr) };
        branches.iter().map(|branch| self.part(branch)).collect::<Vec<_>>().join("|")
    }

    fn operand(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Set(set) => self.set(set),
            _ => format!("(?:{})", self.branches(expr)),
        }
    }

    fn set(&mut self, set: &CharSet) -> String {
        let beyond_ascii = set.minus(&CharSet::range('\0', '\x7f'));
        if beyond_ascii.ranges().len() <= FEW_RANGES {
            return class(set);
        }
        let ascii = set.minus(&beyond_ascii);
        let known = self.subroutines.iter().position(|known| *known == beyond_ascii);
        let index = known.unwrap_or_else(|| {
            self.subroutines.push(beyond_ascii);
            self.subroutines.len() - 1
        });
        let call = format!(r"\g<{}>", self.groups + index + 1);
        choice((!ascii.is_empty()).then(|| class(&ascii)).into_iter().chain([call]).collect())
    }
}

/// One of these, fit to stand in a sequence.
pub fn choice(branches: Vec<String>) -> String {
    match &branches[..] {
        [] => NOTHING.into(),
        [only] => only.clone(),
        _ => format!("(?:{})", branches.join("|")),
    }
}

fn has_loop(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat(_, Count { max: None, .. })) || expr.children().iter().any(has_loop)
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

fn lookbehind(Behind { kinds, is_negated }: &Behind) -> String {
    let test = |(kind, members): &(Neighbor, CharSet)| match kind {
        Neighbor::Edge => r"\A".into(),
        // The engine does not show the previous line.
        Neighbor::LineFeed => format!(r"(?!\A)(?<!{ANY})"),
        _ => format!("(?<={})", class(members)),
    };
    let tests: Vec<String> = kinds.iter().map(test).collect();
    match is_negated {
        true if tests.is_empty() => String::new(),
        true => format!("(?!{})", tests.join("|")),
        false => choice(tests),
    }
}

/// One character of the set.
pub fn class(set: &CharSet) -> String {
    let rest = Unit::Char.all().minus(set);
    let listed = |set: &CharSet| -> String {
        let range = |(first, last): (char, char)| match last as u32 - first as u32 {
            0 => character(first),
            1 => character(first) + &character(last),
            _ => format!("{}-{}", character(first), character(last)),
        };
        set.ranges().map(range).collect()
    };
    match set.only_member() {
        Some(member) => character(member),
        None if rest.is_empty() => ANY.into(),
        None if set.is_empty() => r"[^\s\S]".into(),
        None => {
            let forms = [format!("[{}]", listed(set)), format!("[^{}]", listed(&rest))];
            std::cmp::min_by_key(&forms[0], &forms[1], |form| form.len()).clone()
        }
    }
}

/// Exactly this text.
pub fn literal(text: &str) -> String {
    text.chars().map(character).collect()
}

fn character(character: char) -> String {
    match character {
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        '\t' => r"\t".into(),
        '.' | '+' | '*' | '?' | '(' | ')' | '|' | '[' | ']' | '{' | '}' | '^' | '$' | '-' | '&' => {
            format!(r"\{character}")
        }
        // In an `end` pattern, VS Code takes even an escaped backslash and a digit for a reference.
        ' '..='~' if character != '\\' => character.into(),
        _ => format!(r"\x{{{:X}}}", character as u32),
    }
}
