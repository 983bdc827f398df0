//! Words a lexing error, with its source line and a repair.

use std::iter::successors;

use lexer_automata::{EntryId, RuleId};
use lexer_core::__private::MAX_MODE_DEPTH;
use lexer_plan::spec::{Closer, ModeChange, ModeId, RuleKind, Spec};

use super::feed::Line;
use super::repair::Scene;
use crate::escape::quoted;
use crate::machine::Machine;
use crate::message::{clipped, Excerpt, Message};
use crate::scan::{Fault, Scanner};

/// A lexing error, at the scanner's current lexeme.
pub struct Incident<'i> {
    pub fault: Fault,
    pub file: &'i str,
    pub line: Line,
    /// How many bytes of the line just before are plain matches in the same mode.
    pub plain_len: usize,
}

impl Incident<'_> {
    pub fn message(&self, grammar: &Spec, machine: &Machine, scanner: &mut Scanner) -> Message {
        let Line { before, rest, .. } = &self.line;
        let visible_len = rest
            .strip_suffix(b"\n")
            .map_or(&rest[..], |r| r.strip_suffix(b"\r").unwrap_or(r))
            .len();
        let (culprit, after) = rest[..visible_len].split_at(scanner.text().len().min(visible_len));
        let lossy = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let position = scanner.position();
        let excerpt = Excerpt {
            file: self.file.into(),
            line: position.line as u64,
            column: position.column as u64,
            before: lossy(before),
            culprit: lossy(culprit),
            after: lossy(after),
        };
        let mode = scanner.mode();
        let (text, help) = match self.fault {
            Fault::Unmatched => {
                let text = clipped(&quoted(&rest[..scanner.text().len().min(rest.len())]));
                let place = match grammar.modes.len() {
                    1 => String::new(),
                    _ => format!(" in the mode {}", grammar.modes[mode.0].name),
                };
                (format!("no rule matches {text}{place}"), self.repair(grammar, machine, mode))
            }
            Fault::Unterminated => {
                let help =
                    self.closer(grammar, machine, mode).map(|text| format!("close it with {text}"));
                ("this is never closed".into(), help)
            }
            Fault::Rejected => (scanner.rejection().unwrap_or_default().into(), None),
            Fault::TooDeep => (format!("more than {MAX_MODE_DEPTH} modes would be pushed"), None),
        };
        Message::error(text).at(Some(excerpt)).with_help(help)
    }

    /// The symbols of the line, and the index of the error among them.
    fn symbols(&self, machine: &Machine) -> (Vec<u32>, usize) {
        let [before, rest] =
            [&self.line.before, &self.line.rest].map(|text| machine.rules.encoding.decode(text));
        ([&before[..], &rest].concat(), before.len())
    }

    fn repair(&self, grammar: &Spec, machine: &Machine, mode: ModeId) -> Option<String> {
        let (text, error) = self.symbols(machine);
        let before = &self.line.before;
        let plain = machine.rules.encoding.decode(&before[before.len() - self.plain_len..]);
        let (dfa, alphabet) = (&machine.minimal, &machine.automata.alphabet);
        let end_of = |at: &usize| dfa.longest_match(alphabet, EntryId::new(mode.0), &text, *at);
        let starts = successors(Some(error - plain.len()), |at| {
            Some(end_of(at)?.end).filter(|end| end > at)
        });
        // The scanner does not report each lexeme that it skips, so the last is found again.
        let ends_at_error = |at: &usize| end_of(at).is_some_and(|found| found.end >= error);
        let anchor = starts.take_while(|&at| at < error).find(ends_at_error).unwrap_or(error);
        let hands_over = |rule: RuleId| {
            let rule = &grammar.rules[rule.index()];
            rule.until.is_some() || rule.mode_change != ModeChange::default()
        };
        let scene = Scene {
            machine,
            mode: EntryId::new(mode.0),
            hands_over: &hands_over,
            text: &text,
            anchor,
            error,
            is_cut: self.line.is_cut,
        };
        scene.repair()
    }

    fn closer(&self, grammar: &Spec, machine: &Machine, mode: ModeId) -> Option<String> {
        let (text, error) = self.symbols(machine);
        let opener = machine.minimal.longest_match(
            &machine.automata.alphabet,
            EntryId::new(mode.0),
            &text,
            error,
        )?;
        match &grammar.rules[opener.rule.index()].until.as_ref()?.closer {
            Closer::Text(closer) => Some(quoted(closer.as_bytes())),
            Closer::Function(_) | Closer::Template(_) => None,
        }
    }
}

/// Names the token that read furthest. A repair says more about one that is only literal text.
pub fn attempt_note(grammar: &Spec, scanner: &Scanner) -> Option<Message> {
    let id = scanner.attempt()?;
    grammar.rules.iter().find(|rule| rule.variant == Some(id) && rule.kind == RuleKind::Regex)?;
    let name = &grammar.variant(id).name;
    Some(Message::note(format!("{name} reads furthest from there, but does not match")))
}
