//! Rules that begin like a blank or a name and part from it late, to mislead the shortcuts that
//! pass over blanks and take names whole.

use super::Dice;
use crate::grammar::{Builder, Form, Grammar, Rule};

const BLANKS: &[&str] = &[" +", "[ \t]+", "[ \t]+", "[ \t\n]+", r"\s+", "[ \t]"];
const COMMENTS: &[&str] = &["#[a-z]*;", r"/\*[^*]*\*/", "\\\\\n", "--"];
const NAMES: &[&str] = &["[a-z]+", "[a-zA-Z_][a-zA-Z0-9_]*", "[a-z][a-z0-9]*'*"];
const NAME_STARTS: &[&str] = &["b", "r#*", "(u8|br?)", "[a-z]", "[a-z]{3}", "[a-z]+", "[a-z]*x"];
const ENDINGS: &[&str] = &["!", "\n", "#", ";?", "::", "=[a-z]", "\"[^\"]*\"", "'.'", "$", "é"];

pub fn add_rules(dice: &mut Dice, grammar: &mut Grammar) {
    let (blank, comment, name) = (dice.pick(BLANKS), dice.pick(COMMENTS), dice.pick(NAMES));
    let blanks = match dice.roll(0..6) {
        0 => format!("({blank}|{comment})+"),
        1 => format!("{blank}({comment})?"),
        _ => blank.into(),
    };
    let mut first = Rule::new(Form::Regex, blanks);
    if !dice.one_in(5) {
        first = Rule { builder: Builder::Skip, variant: None, ..first };
    }
    grammar.rules.push(first);

    let mut patterns = vec![name.to_owned(), "[!#;/*-]".into()];
    patterns.extend(dice.one_in(2).then(|| comment.into()));
    for _ in 0..dice.roll(1..4) {
        let start = match dice.roll(0..4) {
            0 | 1 => format!("({blank})?{}", dice.pick(&[" ", "\t"]).repeat(dice.roll(1..4))),
            2 => dice.pick(NAME_STARTS).into(),
            _ => format!("{name}{}", dice.pick(&["", " *", "-", "0"])),
        };
        patterns.push(start + dice.pick(ENDINGS));
    }
    grammar.rules.extend(patterns.into_iter().map(|pattern| Rule::new(Form::Regex, pattern)));
    if dice.one_in(2) {
        grammar.rules.extend(["b", "br", "box"].map(|word| Rule::new(Form::Token, word)));
    }
}
