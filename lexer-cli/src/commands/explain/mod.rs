//! `lexer explain`.
//!
//! The runtime's scanner cuts the text into lexemes. The automaton is then run again from the start
//! of each, to show how it came about.

mod trace;

use std::io::{self, Write};

use lexer_automata::{EntryId, Match, NfaState, RuleId};
use lexer_plan::spec::{Role, Spec};

use self::trace::{Step, Tracer};
use super::check::advantage;
use crate::args::Explain;
use crate::load::Lexer;
use crate::machine::Machine;
use crate::message::clipped;
use crate::outcome::{Outcome, Verdict};
use crate::scan::{Fault, Lexeme, Scanner};
use crate::terminal::{counted, Out};

pub fn run(mut args: Explain, out: &mut Out) -> Outcome {
    let text = args.grammar.operand(args.text).ok_or("give a text to lex after the grammar")?;
    let lexer = Lexer::load(&args.grammar)?;
    let (grammar, machine) = (&lexer.grammar, &lexer.machine());
    if !grammar.bytes && text.to_str().is_none() {
        return Err("the text is not valid UTF-8".into());
    }
    let text = text.as_encoded_bytes();
    let input = &machine.rules.encoding.decode(text);
    let tracer = Tracer::new(machine, args.stage);
    let mut scanner = Scanner::showing_skips(&lexer, text)?;
    let (mut start, mut mode, mut has_errors) = (0, scanner.mode(), false);
    while let Ok(lexeme) = scanner.advance() {
        let end = start + machine.rules.encoding.decode(scanner.text()).len();
        let account = Account { grammar, machine, input, mode: EntryId::new(mode.0), start, end };
        let place = if grammar.modes.len() > 1 {
            format!(", in the mode {}", grammar.modes[mode.0].name)
        } else {
            String::new()
        };
        out.heading(format_args!(
            "{}At offset {}{place}",
            if start == 0 { "" } else { "\n" },
            scanner.offset()
        ))?;
        account.print(&tracer.steps(account.mode, input, start), lexeme, out)?;
        if scanner.mode() != mode {
            writeln!(out, "The mode is now {}.", grammar.modes[scanner.mode().0].name)?;
        }
        has_errors |= matches!(lexeme, Lexeme::Error(_));
        (start, mode) = (end, scanner.mode());
    }
    if let Some(variant) = grammar.variant_with(Role::Eof) {
        writeln!(out, "\nThe end of the text yields {}.", variant.name)?;
    } else if text.is_empty() {
        writeln!(out, "The text is empty, so there are no tokens.")?;
    }
    Ok(Verdict::finding_if(has_errors && grammar.variant_with(Role::Unmatched).is_none()))
}

/// The story of one lexeme. Positions are indices of symbols.
struct Account<'a> {
    grammar: &'a Spec,
    machine: &'a Machine,
    input: &'a [u32],
    mode: EntryId,
    start: usize,
    end: usize,
}

impl Account<'_> {
    fn print(&self, steps: &[Step], lexeme: Lexeme, out: &mut Out) -> io::Result<()> {
        let mut rows = vec![["read", "state", "last accept"].map(String::from).to_vec()];
        let mut best = None;
        for Step { position, state, accept } in steps {
            let read = match self.input.get(position.wrapping_sub(1)) {
                _ if *position == self.start => "start".into(),
                Some(&symbol) => self.machine.quote(&[symbol]),
                None => "end".into(),
            };
            best = accept.or(best);
            let last = best.map(|Match { rule, end }| {
                format!("{} {}", self.machine.name(rule), self.quote(end))
            });
            rows.push(vec![read, state.clone(), last.unwrap_or("-".into())]);
        }
        out.columns(&rows)?;
        for line in self.contest(best) {
            writeln!(out, "{line}")?;
        }
        // The symbol that kills the automaton is only looked at, so it is no part of a rewind.
        let furthest = steps.last().map_or(self.start, |step| step.position.saturating_sub(1));
        if furthest > self.end {
            let text = clipped(&self.machine.quote(&self.input[self.end..furthest]));
            let count = counted(furthest - self.end, self.machine.unit());
            writeln!(out, "The lexer rewinds {count}, and will read {text} again.")?;
        }
        writeln!(out, "Result: {}", self.result(lexeme))
    }

    /// What became of the winner, and of each rule that matched or read as far.
    fn contest(&self, best: Option<Match>) -> Vec<String> {
        let mut lines = Vec::new();
        let mut has_rivals = false;
        let rules = self.machine.rules.modes[self.mode.index()].1.iter().copied();
        for rule in rules.filter(|&rule| best.is_none_or(|best| best.rule != rule)) {
            let (matched, read) = self.reach(rule);
            has_rivals |= matched.is_some();
            let fate = match (matched, best) {
                (Some(end), Some(best)) if end == best.end => {
                    format!(
                        "matches it too, but {}",
                        advantage(self.grammar, self.mode, best.rule, rule)
                    )
                }
                (Some(end), _) => {
                    format!("matches only {}, and the longest match wins", self.quote(end))
                }
                _ if read > best.map_or(self.start, |best| best.end - 1) => {
                    format!("reads {}, and fails", self.quote(read))
                }
                _ => continue,
            };
            lines.push(format!("{} {fate}.", self.machine.title(rule)));
        }
        let Some(Match { rule, end }) = best else {
            return [vec!["No rule matches.".into()], lines].concat();
        };
        let how = if has_rivals { "wins with" } else { "alone matches" };
        lines.insert(0, format!("{} {how} {}.", self.machine.title(rule), self.quote(end)));
        let declared = &self.grammar.rules[rule.index()];
        lines.extend(declared.followed_by.as_ref().map(|_| {
            "Its trailing context counts toward that length, but is not consumed.".into()
        }));
        lines.extend(
            declared
                .until
                .as_ref()
                .map(|_| "It has `until`, so the token runs on through its closer.".into()),
        );
        lines
    }

    /// Where the rule's longest match ends, and how far it reads.
    fn reach(&self, rule: RuleId) -> (Option<usize>, usize) {
        let (nfa, alphabet) = (&self.machine.automata.nfa, &self.machine.automata.alphabet);
        let (mut matched, mut read) = (None, self.start);
        nfa.run(alphabet, rule, self.input, self.start, |position, states| {
            read = position;
            if states.iter().any(|&state| matches!(nfa.state(state), NfaState::Match(_))) {
                matched = Some(position);
            }
        });
        (matched, read)
    }

    fn result(&self, lexeme: Lexeme) -> String {
        let text = self.quote(self.end);
        let fault = match lexeme {
            Lexeme::Token(variant) => {
                return format!("{} {text}", self.grammar.variant(variant).name)
            }
            Lexeme::Skipped => return format!("{text} is skipped"),
            Lexeme::Error(Fault::Unmatched) => "it is unmatched",
            Lexeme::Error(Fault::Unterminated) => "it is never closed",
            Lexeme::Error(Fault::TooDeep) => "it would push too many modes",
            Lexeme::Error(Fault::Rejected) => "a `reject` rule matches it",
        };
        match self.grammar.variant_with(Role::Unmatched) {
            Some(variant) => format!("{} {text}, because {fault}", variant.name),
            None => format!("{text} is an error, because {fault}"),
        }
    }

    /// The text from the start of the lexeme to `end`.
    fn quote(&self, end: usize) -> String {
        clipped(&self.machine.quote(&self.input[self.start..end]))
    }
}
