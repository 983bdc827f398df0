//! `lexer explain`.
//!
//! The runtime's scanner cuts the text into lexemes. The automaton is then run again from the start
//! of each, to show how it came about.

mod trace;

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::io::{self, Write};

use lexer_automata::{EntryId, Match, NfaState, RuleId};
use lexer_format::BOM;
use lexer_plan::spec::{Role, Spec, VariantId};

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
    let (grammar, whole) = (&lexer.grammar, &lexer.machine());
    if !grammar.bytes && text.to_str().is_none() {
        return Err("the text is not valid UTF-8".into());
    }
    let text = text.as_encoded_bytes();
    let mut scanner = Scanner::showing_skips(&lexer, text)?.with_flags(grammar, &args.flag)?;
    let unmarked = text.strip_prefix(BOM).filter(|_| grammar.bom);
    if unmarked.is_some() && scanner.advance().is_ok() {
        writeln!(out, "A byte-order mark is skipped.\n")?;
    }
    let input = &whole.rules.encoding.decode(unmarked.unwrap_or(text));
    // The flags stay as they are, so the previous token alone decides which rules compete.
    let machines =
        Vec::from_iter((0..lexer.compiled.conditions.class_count).map(|_| OnceCell::new()));
    let mut tracers = BTreeMap::new();
    let (mut start, mut previous, mut gap, mut has_errors) = (0, None, "", false);
    loop {
        let (mode, situation, bodies) =
            (scanner.mode(), scanner.situation(), scanner.pending_bodies());
        let Ok(lexeme) = scanner.advance() else { break };
        let place = if grammar.modes.len() > 1 {
            format!(", in the mode {}", grammar.modes[mode.0].name)
        } else {
            String::new()
        };
        out.heading(format_args!("{gap}At offset {}{place}", scanner.offset()))?;
        let competes =
            |rule: RuleId| lexer.compiled.conditions.written[rule.index()].holds(situation);
        let class = usize::from(situation.previous);
        let machine = machines[class].get_or_init(|| lexer.machine_of(competes));
        let tracer = tracers.entry(class).or_insert_with(|| Tracer::new(machine, args.stage));
        let end = start + whole.rules.encoding.decode(scanner.text()).len();
        let account = Account { grammar, machine, input, mode: EntryId::new(mode.0), start, end };
        if scanner.pending_bodies() < bodies {
            writeln!(out, "A here-document is pending, and its body starts here.")?;
        } else {
            account.print(&tracer.steps(account.mode, input, start), out)?;
            let absent = whole.rules.modes[mode.0].1.iter().filter(|&&rule| !competes(rule));
            for line in absent.filter_map(|&rule| account.absence(rule, previous)) {
                writeln!(out, "{line}")?;
            }
        }
        writeln!(out, "Result: {}", account.result(lexeme))?;
        if scanner.mode() != mode {
            writeln!(out, "The mode is now {}.", grammar.modes[scanner.mode().0].name)?;
        }
        previous = match lexeme {
            Lexeme::Token(variant) if !grammar.variant(variant).is_trivia => Some(variant),
            Lexeme::Token(_) | Lexeme::Skipped => previous,
            Lexeme::Error(_) => None,
        };
        has_errors |= matches!(lexeme, Lexeme::Error(_));
        (start, gap) = (end, "\n");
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
    fn print(&self, steps: &[Step], out: &mut Out) -> io::Result<()> {
        let mut rows = vec![["read", "state", "last accept"].map(String::from).to_vec()];
        let mut best = None;
        for Step { position, state, accept } in steps {
            let read = match self.input.get(position.wrapping_sub(1)) {
                _ if *position == self.start => "start".into(),
                Some(&symbol) => self.machine.quote(&[symbol]),
                None => "end".into(),
            };
            best = accept.filter(|it| it.end > self.start).or(best);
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
        Ok(())
    }

    /// Why a rule whose condition fails takes no part, if it would have matched.
    fn absence(&self, rule: RuleId, previous: Option<VariantId>) -> Option<String> {
        self.reach(rule).0?;
        let reason = match previous {
            _ if self.grammar.rules[rule.index()].condition.admits(previous) => {
                "with these flags".into()
            }
            Some(variant) => format!("after {}", self.grammar.variant(variant).name),
            None => "with no previous token".into(),
        };
        Some(format!("{} does not compete {reason}.", self.machine.title(rule)))
    }

    /// What became of the winner, and of each rule that matched or read as far.
    fn contest(&self, best: Option<Match>) -> Vec<String> {
        let mut lines = Vec::new();
        let mut has_rivals = false;
        let rules = self.machine.rules.modes[self.mode.index()].1.iter().copied();
        for rule in rules.filter(|&rule| best.is_none_or(|best| best.rule != rule)) {
            let (matched, read) = self.reach(rule);
            let matched = matched.filter(|&end| end > self.start);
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
            let verdict = match self.start == self.end {
                true => "Nothing else matches, so a rule that matches the empty string wins.",
                false => "No rule matches.",
            };
            return [vec![verdict.into()], lines].concat();
        };
        let how = if has_rivals { "wins with" } else { "alone matches" };
        lines.insert(0, format!("{} {how} {}.", self.machine.title(rule), self.quote(end)));
        let declared = &self.grammar.rules[rule.index()];
        lines.extend(declared.followed_by.as_ref().map(|_| {
            "Its trailing context counts toward that length, but is not consumed.".into()
        }));
        lines.extend(declared.until.as_ref().map(
            |until| match until.line.and_then(|line| line.body) {
                Some(_) => "It has a `body`, which starts after this line.".into(),
                None => "It has `until`, so the token runs on through its closer.".into(),
            },
        ));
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
            Lexeme::Error(Fault::TooDeep) => {
                "it would push too many modes, or open too many bodies"
            }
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
