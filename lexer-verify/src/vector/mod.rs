//! Proves that each piece which the vector pass takes is the table's match, whatever follows it.

mod cut;

use lexer_format::{Plane, DEAD, MAX_VECTOR_ACTIONS, UNDECIDED};
use lexer_plan::{Stage, VectorTables};

use self::cut::{Classes, Cut, Verdict};
use crate::keywords::{KeywordAutomaton, Prefix};
use crate::search::Search;
use crate::subject::{Judge, Symbol};
use crate::{passing, Mismatch, Part, Subject};

/// The filter for keywords.
const FILTER: [Plane; 2] = [Plane::KeywordFirsts, Plane::KeywordSeconds];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Starting(Judge),
    InPiece(Piece),
    /// The piece has been taken, and the judge has been told.
    Answered(Judge),
    Wrong(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Piece {
    cut: Cut,
    judge: Judge,
    prefix: Prefix,
    /// The action of its first byte.
    usual: u16,
    /// The lengths that the filter for keywords admits.
    lengths: u8,
}

/// Returns the number of states that it has searched.
pub(crate) fn check(subject: &Subject) -> Result<usize, Mismatch> {
    let mut count = 0;
    for (entry, &mode) in subject.entry_modes().iter().enumerate() {
        if let Some(tables) = &subject.plan.vector[mode] {
            count += check_entry(subject, entry, tables).map_err(|it| it.in_mode(mode))?;
        }
    }
    Ok(count)
}

fn check_entry(subject: &Subject, entry: usize, tables: &VectorTables) -> Result<usize, Mismatch> {
    let classes = Classes(tables.map(Vec::as_slice));
    classes.check()?;
    // The pass never starts at the start of the input.
    let befores = || subject.befores().filter(Option::is_some);
    for blank in (0..0x80).filter(|&byte| classes.is_skipped(byte)) {
        passing::check(subject, Part::Vector, entry, befores(), blank)?;
    }

    let keywords = KeywordAutomaton::new(Some(&tables.keywords), subject.encoding)?;
    let symbols = subject.symbols(&keywords.symbols(), |byte| {
        let at = usize::from(byte);
        let filter = FILTER.map(|plane| classes.entry(plane, byte));
        (classes.group(byte), &tables.actions[2 * at..][..2], filter)
    });
    let mut pass = Pass { subject, classes, keywords };
    let mut search = Search::new(subject.encoding);
    befores().for_each(|it| search.start(it, State::Starting(Judge::new(subject, entry, it))));
    while let Some(state) = search.take() {
        match state {
            State::Wrong(problem) => return Err(search.mismatch(Part::Vector, problem)),
            State::Answered(judge) if !judge.agrees_at_end(subject) => {
                return Err(search.mismatch(Part::Vector, "and the rules find different matches"));
            }
            State::Answered(Judge { state: DEAD, .. }) => {}
            _ => {
                for &symbol in &symbols {
                    pass.step(state, symbol, |next| search.step(symbol, next));
                }
            }
        }
    }
    Ok(search.state_count())
}

struct Pass<'a> {
    subject: &'a Subject<'a>,
    classes: Classes<'a>,
    keywords: KeywordAutomaton<'a>,
}

impl Pass<'_> {
    /// Gives `visit` each state that `symbol` can lead to. A hard piece leads to none.
    fn step(&mut self, state: State, symbol: Symbol, mut visit: impl FnMut(State)) {
        let (subject, classes, tables) = (self.subject, self.classes, self.classes.0);
        // No byte of a longer character is in any class, so one can stand for them all.
        let byte = symbol.bytes()[0];
        let filter = |table: usize| classes.entry(FILTER[table], byte);
        match state {
            State::Starting(judge) if !classes.is_skipped(byte) => {
                let entry = &tables.actions[2 * usize::from(byte)..];
                visit(State::InPiece(Piece {
                    cut: Cut::new(classes, byte),
                    judge: judge.step(subject, symbol),
                    prefix: self.keywords.step(self.keywords.start(), symbol),
                    usual: u16::from_le_bytes([entry[0], entry[1]]),
                    lengths: filter(0),
                }));
            }
            State::InPiece(mut piece) => {
                if self.keywords.len(piece.prefix) == Some(1) {
                    piece.lengths &= filter(1);
                }
                for verdict in piece.cut.step(classes, byte) {
                    match verdict {
                        Verdict::GoesOn(cut) => {
                            let prefix = self.keywords.step(piece.prefix, symbol);
                            let lengths = prefix.map_or(0, |_| piece.lengths);
                            let judge = piece.judge.step(subject, symbol);
                            visit(State::InPiece(Piece { cut, judge, prefix, lengths, ..piece }));
                        }
                        Verdict::Ends => {
                            let actions = self.actions(piece).into_iter();
                            actions
                                .filter_map(|it| self.take(piece, it, symbol))
                                .for_each(&mut visit);
                        }
                    }
                }
            }
            State::Answered(judge) => visit(State::Answered(judge.step(subject, symbol))),
            State::Starting(_) | State::Wrong(_) => {}
        }
    }

    /// The action of a piece in the kernels that have no filter for keywords, and in the one that has.
    fn actions(&self, Piece { prefix, usual, lengths, .. }: Piece) -> [u16; 2] {
        let looked_up = self.keywords.action(prefix).map_or(usual, |action| action as u16);
        let is_settled = self.classes.0.is_data && usual != UNDECIDED as u16;
        let len = self.keywords.len(prefix);
        let is_admitted = len.is_some_and(|len| lengths >> (len.min(8) - 1) & 1 != 0);
        [!is_settled, is_admitted].map(|looks_up| if looks_up { looked_up } else { usual })
    }

    /// The state after a piece and the symbol that follows it, unless its action is undecided.
    fn take(&self, piece: Piece, action: u16, next: Symbol) -> Option<State> {
        // Unlike the direct-coded DFA, the pass does not test for that before a lookup.
        if self.keywords.mimics_padding(piece.prefix) {
            return Some(State::Wrong("looks up a piece that ends in a zero byte"));
        }
        if usize::from(action) >= MAX_VECTOR_ACTIONS {
            return None;
        }
        let details = self.subject.plan.actions.list.get(usize::from(action));
        Some(match details.is_some_and(|details| details.stage < Stage::End) {
            true => State::Answered(piece.judge.told(action.into(), 0).step(self.subject, next)),
            false => State::Wrong("gives a piece an action that it cannot carry out"),
        })
    }
}
