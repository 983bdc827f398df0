//! Makes the enum break ties as flex does: the rule that is listed first wins.
//!
//! The enum lists rules by variant, and lets a mode's own rule beat an inherited one, and `#[token]`
//! beat `#[regex]`. The automaton tells where that would give another winner, and only there does a
//! rule get a priority.

use std::collections::{BTreeMap, BTreeSet};

use lexer_automata::{Automata, Case, Encoding, EntryId, Limits, Parser, RuleId};

use super::emit::{regex, token_text};
use super::translate::{Lexer, Rule};
use super::Note;
use crate::analysis::overlaps;
use crate::escape::quoted;
use crate::expr::{ClassWriter, Printer, Unit};

/// Leaves out the rules that flex would never match, lets modes inherit, and sets the priorities.
pub fn keep_first_listed_winning(lexer: &mut Lexer, limits: Limits) -> Result<(), Note> {
    let automata = automata(lexer, limits)?;
    let mut ties = BTreeMap::new();
    for mode in 0..lexer.modes.len() {
        for ((winner, loser), example) in overlaps::find(&automata, EntryId::new(mode)) {
            ties.insert((winner.index(), loser.index(), mode), example);
        }
    }
    // The halves of rules with trailing context come after the rules.
    let winners = automata.dfa.winning_rules().into_iter().map(RuleId::index);
    let winners: BTreeSet<usize> = winners.filter(|&index| index < lexer.rules.len()).collect();
    let mut kept = winners.clone();
    for &index in &winners {
        let rule = &lexer.rules[index];
        if rule.is_empty() && !rule.modes.iter().all(|&mode| lexer.moves_on(rule, mode)) {
            let message = "flex can match this rule with an empty token, and may then never move \
                           on. Here such a token cannot be empty, so that case is not translated";
            lexer.report(rule.line, Note::error(rule.line, message));
            kept.remove(&index);
        }
    }
    inherit(lexer, &kept);

    // A loser is listed after its winner, so going backwards finds its priority settled.
    for &(winner, loser, mode) in ties.keys().rev().filter(|tie| kept.contains(&tie.1)) {
        let (first, second) = (&lexer.rules[winner], &lexer.rules[loser]);
        let is_behind = standing(lexer, first, mode) > standing(lexer, second, mode);
        lexer.rules[winner].priority = first.priority.max(second.priority + i64::from(is_behind));
    }

    let rules = std::mem::take(&mut lexer.rules);
    let mut settled_lines: BTreeSet<usize> =
        winners.iter().map(|&index| rules[index].line).collect();
    for (index, rule) in
        rules.iter().enumerate().filter(|(_, rule)| settled_lines.insert(rule.line))
    {
        let rival = ties.iter().find(|((_, loser, _), _)| *loser == index);
        let example = rival.map_or(String::new(), |((winner, ..), example)| {
            let text = quoted(&Encoding::Bytes.encode(example.text()));
            format!(". For example, line {} takes {text}", rules[*winner].line)
        });
        let message =
            format!("flex would never match this rule, so it is left as a comment{example}");
        lexer.notes.push(Note::warning(rule.line, message));
        lexer.left_out.push((rule.line, format!("{} {}", rule.source, rule.action.text)));
    }
    lexer.rules = kept.iter().map(|&index| rules[index].clone()).collect();
    Ok(())
}

/// A `%s` condition has the rules that list no condition. It can inherit them from `Main`, unless
/// that has others too, which list `INITIAL`.
fn inherit(lexer: &mut Lexer, kept: &BTreeSet<usize>) {
    let rules = kept.iter().map(|&index| &lexer.rules[index].modes);
    let in_main: Vec<&Vec<usize>> = rules.filter(|modes| modes.contains(&0)).collect();
    for (index, mode) in lexer.modes.iter_mut().enumerate().skip(1) {
        let has_all = !in_main.is_empty() && in_main.iter().all(|modes| modes.contains(&index));
        mode.inherits = mode.is_inclusive && has_all;
    }
}

/// Of two rules with one priority, the enum lets the lesser win in this mode, and then the earlier.
fn standing(lexer: &Lexer, rule: &Rule, mode: usize) -> (bool, bool, Option<usize>) {
    let is_inherited = lexer.modes[mode].inherits && rule.modes.contains(&0);
    (is_inherited, token_text(rule).is_none(), rule.variant)
}

/// The automata of the rules in flex's order.
fn automata(lexer: &Lexer, limits: Limits) -> Result<Automata, Note> {
    let classes = ClassWriter::plain(Unit::Byte);
    let mut printer = Printer::new(&classes);
    let mut parser = Parser::new(Encoding::Bytes);
    let mut rules = Vec::new();
    for rule in &lexer.rules {
        let refused =
            |error| Note::error(rule.line, format!("the pattern cannot be used: {error}"));
        let defined = printer.subpatterns.len();
        let token = regex(&mut printer, rule);
        let context = rule.pattern.context.as_ref().map(|context| printer.print(context));
        for (name, text) in &printer.subpatterns[defined..] {
            parser.define(name, text).map_err(refused)?;
        }
        let parse = |text: String| parser.regex(&text, Case::Sensitive).map_err(refused);
        let followed_by = context.map(parse).transpose()?;
        rules.push(lexer_automata::Rule {
            pattern: parse(token)?,
            followed_by,
            not_followed_by: None,
        });
    }
    let members = |mode: usize| {
        let listed = (0..rules.len()).filter(|&index| lexer.rules[index].modes.contains(&mode));
        listed.map(RuleId::new).collect()
    };
    let modes: Vec<Vec<RuleId>> = (0..lexer.modes.len()).map(members).collect();
    Automata::build(Encoding::Bytes, &rules, &modes, limits).map_err(|error| {
        let line = lexer.rules.get(error.rule.index()).map_or(1, |rule| rule.line);
        let cause = if error.is_shared { "for all rules together" } else { "mostly for this rule" };
        Note::error(line, format!("{error}, {cause}\nRaise the limit with --state-limit."))
    })
}
