//! Makes the enum break ties as flex does: the rule that is listed first wins.
//!
//! The enum lists rules by variant, and lets `#[token]` beat `#[regex]`. The automaton tells where
//! that would give another winner, and only there does a rule get a priority.

use std::collections::BTreeSet;

use lexer_automata::{Automata, Case, Encoding, EntryId, Limits, Parser, RuleId};

use super::emit::{regex, token_text};
use super::translate::{Lexer, Rule};
use super::Note;
use crate::analysis::overlaps::{self, Overlaps};
use crate::escape::quoted;
use crate::expr::{ClassWriter, Printer, Unit};

/// Sets the priorities, and leaves out the rules that flex would never match.
pub fn keep_first_listed_winning(lexer: &mut Lexer) -> Result<(), Note> {
    let automata = automata(lexer)?;
    let modes = (0..lexer.modes.len()).map(EntryId::new);
    let overlaps: Overlaps = modes.flat_map(|mode| overlaps::find(&automata, mode)).collect();
    let winners: BTreeSet<RuleId> = automata.dfa.winning_rules().into_iter().collect();

    // A loser is listed after its winner, so going backwards finds its priority settled.
    for &(winner, loser) in overlaps.keys().rev().filter(|(_, loser)| winners.contains(loser)) {
        let (first, second) = (&lexer.rules[winner.index()], &lexer.rules[loser.index()]);
        let needed = second.priority + i64::from(standing(first) > standing(second));
        lexer.rules[winner.index()].priority = first.priority.max(needed);
    }

    let rules = std::mem::take(&mut lexer.rules);
    let lines: Vec<usize> = rules.iter().map(|rule| rule.line).collect();
    for (index, rule) in rules.into_iter().enumerate() {
        if winners.contains(&RuleId::new(index)) {
            lexer.rules.push(rule);
            continue;
        }
        let rival = overlaps.iter().find(|((_, loser), _)| loser.index() == index);
        let example = rival.map_or(String::new(), |((winner, _), example)| {
            let text = quoted(&Encoding::Bytes.encode(example.text()));
            format!(". For example, line {} takes {text}", lines[winner.index()])
        });
        let message =
            format!("flex would never match this rule, so it is left as a comment{example}");
        lexer.notes.push(Note::warning(rule.line, message));
        lexer.left_out.push((rule.line, format!("{} {}", rule.source, rule.action)));
    }
    lexer.left_out.sort();
    Ok(())
}

/// Of two rules with one priority, the enum lets the lesser win, and then the earlier.
fn standing(rule: &Rule) -> (bool, Option<usize>) {
    (token_text(rule).is_none(), rule.variant)
}

/// The automata of the rules in flex's order.
fn automata(lexer: &Lexer) -> Result<Automata, Note> {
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
    Automata::build(Encoding::Bytes, &rules, &modes, Limits::default()).map_err(|error| {
        let line = lexer.rules.get(error.rule.index()).map_or(1, |rule| rule.line);
        Note::error(line, format!("{error}, mostly for this rule"))
    })
}
