//! Looks for one small edit that makes a lexing error go away.
//!
//! The places to try are where the automaton died. Each edit is judged by how much of the line
//! lexes after it.

use lexer_automata::{EntryId, RuleId, StateId};

use crate::machine::Machine;

/// An error on its line.
pub struct Scene<'s> {
    pub machine: &'s Machine,
    pub mode: EntryId,
    /// Whether the automaton alone cannot tell what follows a match of the rule.
    pub hands_over: &'s dyn Fn(RuleId) -> bool,
    /// Some of the line before the error, and the rest of the line.
    pub text: &'s [u32],
    /// Where the token just before the error starts, or the error if there is none.
    pub anchor: usize,
    pub error: usize,
    /// Whether the line goes on after `text`.
    pub is_cut: bool,
}

/// An edit at an index of the text.
#[derive(Clone, Copy)]
enum Edit {
    /// This symbol and the next change places.
    Swap(usize),
    Insert(usize, u32),
    Replace(usize, u32),
    Delete(usize),
}

impl Scene<'_> {
    /// The best repair, in words.
    pub fn repair(&self) -> Option<String> {
        let judged =
            self.candidates().into_iter().filter_map(|edit| Some((self.left_after(edit)?, edit)));
        let (_, edit) = judged.min_by_key(|&(left, _)| left)?;
        let quote = |symbols: &[u32]| self.machine.quote(symbols);
        // The last few symbols before an edit say where it goes.
        let after = |at: usize| match &self.text[self.error.max(at.saturating_sub(12)).min(at)..at]
        {
            [] => String::new(),
            before => format!(" after {}", quote(before)),
        };
        Some(match edit {
            Edit::Swap(at) => {
                let (first, second) = (self.text[at], self.text[at + 1]);
                format!("swap {} to {}", quote(&[first, second]), quote(&[second, first]))
            }
            Edit::Insert(at, new) => format!("insert {}{}", quote(&[new]), after(at)),
            Edit::Replace(at, new) => {
                format!(
                    "replace {}{} with {}",
                    quote(&self.text[at..=at]),
                    after(at),
                    quote(&[new])
                )
            }
            Edit::Delete(at) => format!("delete {}{}", quote(&self.text[at..=at]), after(at)),
        })
    }

    /// The edits to try, the likeliest first.
    fn candidates(&self) -> Vec<Edit> {
        let line_end = self.line_end();
        let mut swaps = vec![self.error];
        swaps.extend((self.anchor < self.error).then(|| self.error - 1));
        let mut others = Vec::new();
        for from in [self.error, self.anchor] {
            let (at, state) = self.run(from, line_end);
            if at <= self.error || (at == self.text.len() && self.is_cut) {
                continue;
            }
            let classes = self.machine.automata.alphabet.readable_classes().into_iter();
            let onward: Vec<u32> = classes
                .filter(|&(class, _)| self.machine.minimal.step(state, class) != StateId::DEAD)
                .map(|(_, symbol)| symbol)
                .collect();
            swaps.extend([at - 1, at]);
            others.extend(onward.iter().map(|&symbol| Edit::Insert(at, symbol)));
            if at < line_end {
                others.extend(onward.iter().map(|&symbol| Edit::Replace(at, symbol)));
                others.push(Edit::Delete(at));
            }
        }
        let swaps = swaps.into_iter().filter(|at| at + 1 < line_end).map(Edit::Swap);
        swaps.chain(others).chain([Edit::Delete(self.error)]).collect()
    }

    /// Where the line's own text ends, before any `\n` or `\r\n`.
    fn line_end(&self) -> usize {
        let text = self.text.strip_suffix(&[u32::from('\n')]);
        text.map_or(self.text, |text| text.strip_suffix(&[u32::from('\r')]).unwrap_or(text)).len()
    }

    /// How far towards `limit` the automaton lives from `from`, and its state there.
    fn run(&self, from: usize, limit: usize) -> (usize, StateId) {
        let (dfa, alphabet) = (&self.machine.minimal, &self.machine.automata.alphabet);
        let mut state = dfa.start(self.mode, alphabet.neighbor_at(self.text, from.checked_sub(1)));
        for at in from..limit {
            match dfa.step(state, alphabet.class_of(self.text[at])) {
                StateId::DEAD => return (at, state),
                next => state = next,
            }
        }
        (limit, state)
    }

    /// How many symbols are left at the next error after the edit, or `None` if it mends nothing.
    fn left_after(&self, edit: Edit) -> Option<usize> {
        let mut text = self.text.to_vec();
        // One token has to cover these symbols.
        let mended = match edit {
            Edit::Swap(at) => {
                text.swap(at, at + 1);
                at.min(self.error)..at + 2
            }
            Edit::Insert(at, symbol) => {
                text.insert(at, symbol);
                self.error..at + 1
            }
            Edit::Replace(at, symbol) => {
                text[at] = symbol;
                self.error..at + 1
            }
            Edit::Delete(at) => {
                text.remove(at);
                self.error..at.max(self.error + 1).min(text.len())
            }
        };
        let (dfa, alphabet) = (&self.machine.minimal, &self.machine.automata.alphabet);
        let (mut at, mut is_mended) = (self.anchor, mended.is_empty());
        while let Some(found) = dfa.longest_match(alphabet, self.mode, &text, at) {
            is_mended |= at <= mended.start && mended.end <= found.end;
            at = if (self.hands_over)(found.rule) { text.len() } else { found.end };
        }
        is_mended.then_some(text.len() - at)
    }
}
