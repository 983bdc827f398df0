//! Grammars past the sizes at which a lexer changes its representation.

use super::Dice;
use crate::grammar::{Form, Grammar, Rule};

/// Each adds the rules of one kind of grammar.
pub const KINDS: &[fn(&mut Dice, &mut Grammar)] =
    &[many_keywords, long_keywords, many_states, deep_states, many_classes, every_byte];

/// More actions and states than a byte can number.
fn many_keywords(dice: &mut Dice, grammar: &mut Grammar) {
    let mut words: Vec<_> = (0..400).map(|index| word(dice, 2 + index % 9)).collect();
    words.sort();
    words.dedup();
    add_keywords(dice, grammar, words);
}

/// Words that differ only in their last letters, around the lengths that fill a vector or a byte.
fn long_keywords(dice: &mut Dice, grammar: &mut Grammar) {
    let stem = word(dice, 300);
    let words = [13, 14, 15, 16, 253, 254, 255, 271].map(|len| [&stem[..len]; 2]);
    add_keywords(dice, grammar, words.iter().flat_map(|[x, y]| [format!("{x}x"), format!("{y}y")]));
}

/// More states than become code.
fn many_states(dice: &mut Dice, grammar: &mut Grammar) {
    let pattern = dice.pick(&["[ab]*a[ab]{9}", "[aé]*é[aé]{9}!?"]);
    grammar.rules.extend([pattern, "[abé]"].map(|pattern| Rule::new(Form::Regex, pattern)));
}

/// Longer chains of states than code can nest.
fn deep_states(dice: &mut Dice, grammar: &mut Grammar) {
    grammar.rules.push(Rule::new(Form::Token, format!("#{}", word(dice, 200))));
    let patterns = ["[a-z]{1,150}", "[0-9]{140,}", "(-=){70}>?", "[-#0-9]"];
    grammar.rules.extend(patterns.map(|pattern| Rule::new(Form::Regex, pattern)));
}

/// More classes of characters than a byte can number, of every width beyond ASCII.
fn many_classes(dice: &mut Dice, grammar: &mut Grammar) {
    for first in [0x780, 0xD780, 0xFF80] {
        let code = |index: u32| first + 3 * index + dice.roll(0..3) as u32;
        let characters = (0..110).map(code).filter_map(char::from_u32);
        grammar.rules.extend(characters.map(|character| Rule::new(Form::Token, character)));
    }
    grammar.rules.push(Rule::new(Form::Regex, r"[^\x00-\x7F]!"));
}

/// More tokens of one byte than a byte can number.
fn every_byte(dice: &mut Dice, grammar: &mut Grammar) {
    grammar.bytes = true;
    grammar.rules.push(Rule::new(Form::Token, word(dice, 2)));
    grammar.rules.extend((0..=255).map(|byte| Rule::new(Form::Regex, format!(r"\x{byte:02X}"))));
}

fn add_keywords(dice: &mut Dice, grammar: &mut Grammar, words: impl IntoIterator<Item = String>) {
    let ignore_case = dice.one_in(2);
    let keyword = |word| Rule { ignore_case, ..Rule::new(Form::Token, word) };
    grammar.rules.extend(words.into_iter().map(keyword));
    grammar.rules.extend(["[a-zA-Z]+", r"\s+"].map(|pattern| Rule::new(Form::Regex, pattern)));
}

fn word(dice: &mut Dice, len: usize) -> String {
    (0..len).map(|_| char::from(b'a' + dice.roll(0..23) as u8)).collect()
}
