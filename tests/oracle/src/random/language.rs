//! Rules in the shapes of programming languages, which are what the optimisations look for.

use super::tangle::Tangle;
use super::Dice;
use crate::grammar::{Builder, Closer, Form, Grammar, Rule, Until};

const SPACES: &[&str] =
    &[" ", " +", "[ \t\n]+", "[ \t\r\n]+", r"\s+", "[ \t]", " {2,}|\n", " +\n?"];
const NAMES: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[A-Za-z][a-z0-9]*[!?]?",
    "[a-zA-Z]+(-[a-z]+)*",
    "[a-zA-Z_]{1,9}",
    r"[a-zA-Z_\x00@`]+",
    r"[a-z!$&*\-/13579:<>@^|~]+",
    r#"[^\s0-9"'(-/;-?]+"#,
];
const UNICODE_NAMES: &[&str] =
    &[r"[\p{XID_Start}_]\p{XID_Continue}*", r"[^\W\d]\w*", "[a-zA-Zà-ÿα-ω_]+"];
const KEYWORD_PIECES: &[&str] =
    &["a", "s", "k", "if", "in", "do", "as", "let", "else", "self", "Self", "break", "continue"];
const ODD_KEYWORD_PIECES: &[&str] = &["_", "8", " ", "-", "!", "@", "\0", "é", "σ"];
const MARKS: &[&str] = &[
    "(", ")", "{", "}", ";", ",", ".", "..", "...", "+", "++", "+=", "-", "->", "*", "/", "<",
    "<<", "<<=", "=", "==", "!", "#", "\n", "\r\n", "→",
];
const LITERALS: &[&[&str]] = &[
    &["[0-9]+", r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", "0x[0-9a-f]+|[0-9][0-9_]*"],
    &[r#""([^"\\]|\\.)*""#, r#""[^"\n]*""#, r#"[a-z]?"([^"\\\x00-\x1F]|\\[n"\\])*""#],
    &["'[^']'", "'[a-z]+'?", "'''(?s:.)*?'''", "'[ -&(-~]*'", "'[^'é]*'", "'[^'\n]*'"],
    &["//[^\n]*", "#.*$", r"/\*([^*]|\*+[^*/])*\*+/", "^#[a-z]+", "--[^\r\n]*\r?\n"],
];
/// Openers with their closers.
const BLOCKS: &[(&str, &str)] =
    &[("/*", "*/"), ("(*", "*)"), ("[", "]"), ("«", "»"), ("<!--", "-->")];

pub fn add_rules(dice: &mut Dice, grammar: &mut Grammar) {
    let mut rules = Vec::new();
    if !dice.one_in(6) {
        let space = Rule::new(Form::Regex, dice.pick(SPACES));
        rules.push(Rule { builder: Builder::Skip, variant: None, ..space });
    }
    let names = if !grammar.bytes && dice.one_in(4) { UNICODE_NAMES } else { NAMES };
    rules.push(Rule::new(Form::Regex, dice.pick(names)));
    rules.extend(keywords(dice, grammar.bytes));
    for _ in 0..dice.roll(0..9) {
        rules.push(Rule::new(Form::Token, dice.pick(MARKS)));
    }
    for choices in LITERALS {
        let pattern = dice.pick(choices);
        if dice.one_in(2) && (!grammar.bytes || pattern.is_ascii()) {
            rules.push(Rule::new(Form::Regex, pattern));
        }
    }
    rules.extend(dice.one_in(2).then(|| block(dice)));
    rules.extend(dice.one_in(4).then(|| Tangle::new(dice, grammar).rule()));

    for rule in rules {
        let same = |other: &Rule| other.pattern.to_lowercase() == rule.pattern.to_lowercase();
        if !grammar.rules.iter().any(same) {
            grammar.rules.push(rule);
        }
    }
}

fn keywords(dice: &mut Dice, bytes: bool) -> Vec<Rule> {
    let caseless_share = dice.pick(&[0, 0, 1, 2]);
    let (odd, guarded) = (dice.one_in(3), dice.one_in(5));
    let count = dice.pick(&[0, 2, 5, 8, 12, 20]);
    let keyword = |_| {
        let mut rule = Rule::new(Form::Token, dice.pick(KEYWORD_PIECES));
        for _ in 0..dice.pick(&[0, 0, 0, 1, 1, 1, 2, 4]) {
            let pieces = if odd && dice.one_in(3) { ODD_KEYWORD_PIECES } else { KEYWORD_PIECES };
            rule.pattern += dice.pick(pieces);
        }
        rule.ignore_case = dice.roll(0..2) < caseless_share && (!bytes || rule.pattern.is_ascii());
        match dice.roll(0..8) {
            0 if guarded => rule.followed_by = Some(dice.pick(&[r"\(", " *="]).into()),
            1 if guarded => rule.not_followed_by = Some("[.(]".into()),
            _ => {}
        }
        rule
    };
    (0..count).map(keyword).collect()
}

/// A rule with `until`.
fn block(dice: &mut Dice) -> Rule {
    let (rule, closer, nested) = if dice.one_in(3) {
        let (opener, piece) = dice.pick(&[("`+", ""), (r"\$[a-z]*\$", ""), ("%[%a]*", "\n")]);
        (Rule::new(Form::Regex, opener), Closer::Echo(piece.into()), None)
    } else {
        let (opener, closer) = dice.pick(BLOCKS);
        let nested = dice.one_in(2).then(|| opener.into());
        (Rule::new(Form::Token, opener), Closer::Text(closer.into()), nested)
    };
    Rule { until: Some(Until { closer, nested, unterminated: None }), ..rule }
}
