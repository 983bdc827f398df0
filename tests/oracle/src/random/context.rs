//! Conditions, empty rules, here-documents and the other options of context.

use super::{knot, language, options, tangle, Dice};
use crate::grammar::{Builder, Closer, Form, Grammar, Recover, Rule, Until};

const FLAGS: usize = 3;
const EMPTY_PATTERNS: &[&str] = &["", "", r"\z", "$", r"\b", "^", r"\r?\n|\z", "a*", " ?", "a??"];
const SUFFIXES: &[&str] = &["[a-z]+", "[a-z ]*!", r"a?\b", "(?s:.)"];

pub fn grammar(dice: &mut Dice) -> Grammar {
    let recover = dice.pick(&[Recover::Char, Recover::Char, Recover::Prefix, Recover::Run]);
    let mut grammar = Grammar { recover, bom: dice.one_in(4), flags: FLAGS, ..Grammar::default() };
    match dice.roll(0..4) {
        0 => (0..2).for_each(|_| {
            let mut more = Grammar::default();
            knot::add_rules(dice, &mut more);
            grammar.rules.append(&mut more.rules);
        }),
        1 => tangle::add_rules(dice, &mut grammar),
        _ => {
            grammar.bytes = dice.one_in(5);
            language::add_rules(dice, &mut grammar);
        }
    }
    let has_documents = dice.one_in(3);
    if has_documents {
        (0..2).for_each(|index| grammar.rules.push(here_document(dice, index)));
    }
    options::add(dice, &mut grammar);

    let mut previous = Vec::from_iter(grammar.rules.iter().filter_map(|rule| rule.variant));
    grammar.trivia = previous.iter().copied().filter(|&it| it > 0 && dice.one_in(6)).collect();
    previous.retain(|variant| !grammar.trivia.contains(variant));
    for index in 0..grammar.rules.len() {
        let mut rule = grammar.rules[index].clone();
        if matches!(rule.builder, Builder::Bump | Builder::GiveBack) {
            rule.builder = Builder::ParseOdd;
        }
        if dice.one_in(3) {
            add_condition(dice, &previous, &mut rule);
        }
        add_options(dice, &grammar, &mut rule);
        grammar.rules[index] = rule;
    }
    if grammar.rules.iter().any(|rule| rule.context.body.is_some()) {
        grammar.rules.iter_mut().for_each(|rule| rule.context.continues_line = dice.one_in(8));
    }
    for _ in 0..dice.roll(0..3) {
        let rule = empty_rule(dice, &grammar, &previous);
        grammar.rules.push(rule);
    }
    grammar
}

fn here_document(dice: &mut Dice, index: usize) -> Rule {
    let opener = dice.pick([&["<[ab]", "%a*"], &["~", "~+\n"]][index]);
    let closer = dice.pick(&[Closer::Echo(String::new()), Closer::Text("a".into())]);
    let mut rule = Rule::new(Form::Regex, opener);
    rule.until = Some(Until { closer, nested: None, unterminated: None });
    (rule.context.is_line, rule.context.indented) = (true, dice.one_in(2));
    rule
}

fn add_condition(dice: &mut Dice, previous: &[usize], rule: &mut Rule) {
    let variants = |dice: &mut Dice| {
        let first = dice.pick(previous);
        let others = previous.iter().copied().filter(|&it| it != first && dice.one_in(3));
        others.chain([first]).collect()
    };
    let flags = |dice: &mut Dice| dice.pick(&[vec![0], vec![1], vec![2], vec![0, 1]]);
    for _ in 0..dice.pick(&[1, 1, 1, 2]) {
        match dice.roll(0..4) {
            0 => rule.context.after = variants(dice),
            1 => rule.context.not_after = variants(dice),
            2 => rule.context.when = flags(dice),
            _ => rule.context.unless = flags(dice),
        }
    }
}

fn add_options(dice: &mut Dice, grammar: &Grammar, rule: &mut Rule) {
    let changes_mode = rule.pop || rule.push.is_some() || rule.switch.is_some();
    rule.context.even_if_invalid = changes_mode && dice.one_in(2);
    rule.context.further_pops = usize::from(rule.pop && dice.one_in(3));
    let inherits = |&mode: &usize| {
        !rule.modes.contains(&mode)
            && grammar.parents[mode - 1].is_some_and(|it| rule.modes.contains(&it))
    };
    let heirs = (1..grammar.mode_count()).filter(inherits);
    rule.context.not_modes = heirs.filter(|_| dice.one_in(3)).collect();
    if rule.context.is_line {
        rule.context.body = (!dice.one_in(4)).then(|| grammar.variant_count());
    } else if rule.until.is_some() && dice.one_in(2) {
        rule.context.then = Some(dice.pick(SUFFIXES).into());
    }
}

fn empty_rule(dice: &mut Dice, grammar: &Grammar, previous: &[usize]) -> Rule {
    let mut rule = Rule::new(Form::Regex, dice.pick(EMPTY_PATTERNS));
    rule.variant = Some(grammar.variant_count());
    rule.modes = vec![dice.roll(0..grammar.mode_count())];
    rule.builder = dice.pick(&[Builder::Plain, Builder::Plain, Builder::ParseOdd]);
    match dice.roll(0..4) {
        0 if rule.pattern.is_empty() => rule.followed_by = Some(dice.pick(&["a", " +|$"]).into()),
        1 => rule.not_followed_by = Some("[a\n]".into()),
        _ => {}
    }
    if dice.one_in(2) {
        add_condition(dice, previous, &mut rule);
    }
    rule.pop = grammar.mode_count() > 1 && dice.one_in(2);
    if rule.pop && dice.one_in(2) {
        rule.builder = Builder::Skip;
    } else if !rule.pop {
        rule.context.after.push(dice.pick(previous));
        rule.push = dice.one_in(4).then(|| dice.roll(0..grammar.mode_count()));
    }
    rule
}
