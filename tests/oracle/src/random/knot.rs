//! Tiny rules that are dense in assertions, lazy quantifiers, empty loops and line ends, whose
//! combinations are the hardest part of the subset construction.

use super::Dice;
use crate::grammar::{Form, Grammar, Rule};
use crate::rule::Matcher;

const SYMBOLS: &[&str] = &["a", "a", "a", " ", "\r", "\r", "\n", "\n", "é"];
const CLASSES: &[&str] = &["(?s:.)", "(?s:.)", ".", "[a\r]", "[\r\n]", "[^a]"];
const COMMON_ASSERTIONS: &[&str] = &["$", "$", "$", "^", r"\b", r"\B", r"\z"];
const RARE_ASSERTIONS: &[&str] = &[
    r"\A",
    "(?R:^)",
    "(?R:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const QUANTIFIERS: &[&str] = &["*", "+", "?", "{0,2}", "{2,}", "*?", "+?", "??", "{1,2}?"];

pub fn add_rules(dice: &mut Dice, grammar: &mut Grammar) {
    let count = dice.roll(1..4);
    while grammar.rules.len() < count {
        let mut rule = Rule::new(Form::Regex, choice(dice, 2));
        rule.followed_by = dice.one_in(3).then(|| choice(dice, 1));
        rule.not_followed_by = dice.one_in(5).then(|| dice.pick(&CLASSES[2..]).into());
        if Matcher::new(0, &rule, grammar.bytes).is_ok() {
            grammar.rules.push(rule);
        }
    }
}

/// A short text of the symbols that the rules are made of.
pub fn input(dice: &mut Dice) -> String {
    let piece = |_| if dice.one_in(5) { "\r\n" } else { dice.pick(SYMBOLS) };
    (0..6).map(piece).collect()
}

fn choice(dice: &mut Dice, depth: usize) -> String {
    let count = dice.pick(&[1, 1, 2]);
    let sequence = |_| (0..dice.roll(1..4)).map(|_| term(dice, depth)).collect::<String>();
    (0..count).map(sequence).collect::<Vec<_>>().join("|")
}

fn term(dice: &mut Dice, depth: usize) -> String {
    let atom = match dice.roll(0..12) {
        0..=1 => return dice.pick(COMMON_ASSERTIONS).into(),
        2 => return dice.pick(RARE_ASSERTIONS).into(),
        3..=5 if depth > 0 => format!("(?:{})", choice(dice, depth - 1)),
        6..=8 => dice.pick(CLASSES).into(),
        _ => dice.pick(SYMBOLS).into(),
    };
    atom + if dice.one_in(2) { dice.pick(QUANTIFIERS) } else { "" }
}
