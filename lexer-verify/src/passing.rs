//! Proves that a byte can be passed over between tokens, with no search for a match.
//!
//! That is so if the match from the byte is always a plain skip, and either ends after the byte or
//! ends where the skip from the next byte does.

use lexer_format::{Accept, DEAD};

use crate::matches::{Matches, Side};
use crate::search::Search;
use crate::subject::Symbol;
use crate::{Mismatch, Part, Subject};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// Before the byte, in this state of the table.
    Before(usize),
    After(Searches),
}

/// The search from the byte, and the one from the next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Searches {
    states: [usize; 2],
    /// Whether the first one's match is still the byte alone, skipped.
    skips_only_the_byte: bool,
    matches: Matches,
}

/// `befores` are the symbols after which `part` passes over `byte`.
pub(crate) fn check(
    subject: &Subject,
    part: Part,
    entry: usize,
    befores: impl Iterator<Item = Option<Symbol>>,
    byte: u8,
) -> Result<(), Mismatch> {
    let byte = subject.symbol(byte.into());
    let mut search = Search::new(subject.encoding);
    befores.for_each(|before| search.start(before, State::Before(subject.start(entry, before))));
    while let Some(state) = search.take() {
        match state {
            State::Before(start) => {
                let states = [subject.target(start, byte), subject.start(entry, Some(byte))];
                let accept = subject.accept(states[0]);
                let skips = accept.is_some_and(|it| it.back() == 0 && is_skip(subject, it));
                let mut matches = Matches::default();
                matches.replace(Side::Expected, NO_SKIP, 0);
                let searches = Searches { states, skips_only_the_byte: skips, matches };
                search.step(byte, State::After(searches));
            }
            State::After(searches) => {
                let last = searches.noting(subject, |state| subject.accept_at_end(state));
                if !last.skips_only_the_byte && !last.matches.agree() {
                    return Err(search.mismatch(part, "passes over a byte that matters"));
                }
                for &symbol in &subject.examples {
                    let mut next = searches;
                    next.states = next.states.map(|state| subject.target(state, symbol));
                    next.matches.advance();
                    if next.states[0] != DEAD || !next.skips_only_the_byte {
                        let next = next.noting(subject, |state| subject.accept(state));
                        search.step(symbol, State::After(next));
                    }
                }
            }
        }
    }
    Ok(())
}

/// In place of actions. Only skips can agree.
const SKIP: u32 = 0;
const NO_SKIP: u32 = 1;
const OTHER_NO_SKIP: u32 = 2;

fn is_skip(subject: &Subject, accept: Accept) -> bool {
    subject.plan.actions.list[accept.action() as usize].is_plain_skip()
}

impl Searches {
    fn noting(mut self, subject: &Subject, accept: impl Fn(usize) -> Option<Accept>) -> Self {
        let accepts = self.states.map(accept);
        self.skips_only_the_byte &= accepts[0].is_none();
        let sides = [(Side::Expected, NO_SKIP), (Side::Found, OTHER_NO_SKIP)];
        for ((side, no_skip), accept) in sides.into_iter().zip(accepts) {
            if let Some(accept) = accept {
                let name = if is_skip(subject, accept) { SKIP } else { no_skip };
                self.matches.replace(side, name, accept.back());
            }
        }
        self
    }
}
