//! The options that any set of rules can have.

use super::Dice;
use crate::grammar::{Builder, Form, Grammar};

pub fn add(dice: &mut Dice, grammar: &mut Grammar) {
    add_builders(dice, grammar);
    add_modes(dice, grammar);
    number_variants(dice, grammar);

    for index in 0..grammar.rules.len() {
        let variant = grammar.variant_count();
        if let Some(until) = &mut grammar.rules[index].until {
            until.unterminated = dice.one_in(3).then_some(variant);
        }
    }
    grammar.unmatched = dice.one_in(6).then(|| grammar.variant_count());
    grammar.eof = dice.one_in(6).then(|| grammar.variant_count());
}

fn add_builders(dice: &mut Dice, grammar: &mut Grammar) {
    use Builder::{Bump, GiveBack, ParseOdd, Skip};
    let builders: &[Builder] = dice.pick(&[&[Skip][..], &[Skip, ParseOdd], &[Bump, GiveBack]]);
    // The first rule is left alone, so that the enum has a variant.
    for rule in grammar.rules.iter_mut().skip(1) {
        if dice.one_in(5) {
            rule.builder = dice.pick(builders);
        }
        if rule.builder == Skip && rule.form == Form::Regex && rule.until.is_none() {
            rule.variant = rule.variant.filter(|_| dice.one_in(2));
        }
    }
}

pub fn add_modes(dice: &mut Dice, grammar: &mut Grammar) {
    let count = dice.pick(&[1, 1, 1, 1, 2, 3]).min(grammar.rules.len());
    if count == 1 {
        return;
    }
    grammar.parents = (1..count).map(|mode| dice.one_in(2).then(|| dice.roll(0..mode))).collect();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        // Every mode gets a rule of its own, which leads on to the next mode.
        if index < count {
            rule.modes = vec![index];
            let change = if dice.one_in(2) { &mut rule.push } else { &mut rule.switch };
            *change = Some((index + 1) % count);
            continue;
        }
        let home = dice.roll(0..count);
        rule.modes = (0..count).filter(|&mode| mode == home || dice.one_in(2)).collect();
        rule.pop = dice.one_in(4);
        rule.switch = dice.one_in(8).then(|| dice.roll(0..count));
        rule.push = dice.one_in(6).then(|| dice.roll(0..count));
    }
}

/// Puts the enum's skip rules first, and gives most other rules a variant of their own.
pub fn number_variants(dice: &mut Dice, grammar: &mut Grammar) {
    grammar.rules.sort_by_key(|rule| rule.variant.is_some());
    let mut next = 0;
    for variant in grammar.rules.iter_mut().filter_map(|rule| rule.variant.as_mut()) {
        *variant = next;
        next += usize::from(!dice.one_in(8));
    }
}
