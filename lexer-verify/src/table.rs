//! Proves that the table DFA reports the matches of the NFA.
//!
//! The table is the only form in which a plan keeps its minimal DFA. So this one proof covers the
//! subset construction, the minimisation and the packing.

use lexer_automata::{Neighbor, NfaStateId};
use lexer_format::{Accept, DEAD};

use crate::contests::{self, Contest};
use crate::matches::{Matches, Side};
use crate::nfa::{Closure, Place, Simulation};
use crate::search::Search;
use crate::subject::Symbol;
use crate::{Mismatch, Part, Subject};

struct Product<'a> {
    subject: &'a Subject<'a>,
    contest: &'a Contest,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<NfaStateId>,
    /// A position in [`Neighbor::ALL`].
    behind: usize,
    /// After a `\r`, whether `\n` comes next. The NFA had to know that before the `\r`, so the
    /// search guesses it there and drops the wrong guess here.
    line_feed_follows: Option<bool>,
    /// Whether a match here would be an empty one of a mode, which is not the table's to find.
    is_empty_token: bool,
    table: usize,
    matches: Matches,
}

/// Returns the number of states that it has searched.
pub(crate) fn check(subject: &Subject) -> Result<usize, Mismatch> {
    let (ways, mut count) = (subject.ways_to_matches(), 0);
    let flaws = Vec::from_iter((0..subject.state_count()).map(|it| flaw_of(subject, it, &ways)));
    for contest in &contests::all(subject) {
        let checked = Product { subject, contest }.check(&flaws);
        count += checked.map_err(|mismatch| Mismatch { mode: contest.mode, ..mismatch })?;
    }
    Ok(count)
}

impl Product<'_> {
    fn check(&self, flaws: &[Option<&'static str>]) -> Result<usize, Mismatch> {
        let Self { subject, contest } = *self;
        let nfa = Simulation { subject, heeds_laziness: !contest.wants_every_end };
        let mut search = Search::new(subject.encoding);
        for before in subject.befores() {
            let table = subject.start(contest.entry, before);
            let starts =
                contest.rules.iter().map(|&rule| subject.compiled.automata.nfa.start(rule));
            let state = State {
                threads: starts.collect(),
                behind: nfa.neighbor(before) as usize,
                line_feed_follows: None,
                is_empty_token: contest.mode.is_some(),
                table,
                matches: self.with_found(Matches::default(), subject.accept(table)),
            };
            search.start(before, state);
        }

        // This changes only the length of an error, so a wrong token is reported first.
        let mut flaw = None;
        while let Some(state) = search.take() {
            let behind = Neighbor::ALL[state.behind];
            let at_end =
                nfa.close(&state.threads, Place { behind, ahead: None, is_before_crlf: false });
            let last = self.with_expected(&state, &at_end);
            let last = self.with_found(last, contest.accept_at_end(subject, state.table));
            if state.line_feed_follows != Some(true) && !last.agree() {
                return Err(search.mismatch(Part::Table, "and the rules find different matches"));
            }
            if flaw.is_none() {
                flaw = flaws[state.table].map(|problem| search.mismatch(Part::Table, problem));
            }
            for &symbol in &subject.examples {
                let ahead = nfa.neighbor(Some(symbol));
                if state.line_feed_follows == Some(ahead != Neighbor::LineFeed) {
                    continue;
                }
                let guesses: &[Option<bool>] = match ahead {
                    Neighbor::CarriageReturn => &[Some(false), Some(true)],
                    _ => &[None],
                };
                for &line_feed_follows in guesses {
                    let is_before_crlf = line_feed_follows == Some(true);
                    let place = Place { behind, ahead: Some(symbol), is_before_crlf };
                    let own = at_end.has_looked_ahead.then(|| nfa.close(&state.threads, place));
                    let closure = own.as_ref().unwrap_or(&at_end);
                    let mut matches = self.with_expected(&state, closure);
                    matches.advance();
                    let (threads, table) =
                        (nfa.read(closure, symbol), contest.target(subject, state.table, symbol));
                    let matches = self.with_found(matches, subject.accept(table));
                    if table != DEAD || !threads.is_empty() || !matches.agree() {
                        let behind = ahead as usize;
                        search.step(
                            symbol,
                            State {
                                threads,
                                behind,
                                line_feed_follows,
                                is_empty_token: false,
                                table,
                                matches,
                            },
                        );
                    }
                }
            }
        }
        flaw.map_or(Ok(search.state_count()), Err)
    }

    fn with_expected(&self, state: &State, closure: &Closure) -> Matches {
        let mut matches = state.matches;
        match closure.winner.filter(|_| !state.is_empty_token) {
            None => {}
            Some(_) if self.contest.wants_every_end => matches.add(Side::Expected, 0, 0),
            Some(_) if self.contest.mode.is_none() => matches.replace(Side::Expected, 0, 0),
            Some(rule) => {
                let action = self.subject.plan.actions.of_rule[rule.index()];
                matches.replace(Side::Expected, action as u32, 0);
            }
        }
        matches
    }

    /// A pattern that runs alone has no action.
    fn with_found(&self, mut matches: Matches, accept: Option<Accept>) -> Matches {
        let Some(accept) = accept else { return matches };
        if self.contest.wants_every_end {
            accept.backs().for_each(|back| matches.add(Side::Found, 0, back));
        } else if self.contest.mode.is_none() {
            matches.replace(Side::Found, 0, accept.back());
        } else if let Some((action, back)) = self.contest.winner(accept) {
            matches.replace(Side::Found, action, back);
        }
        matches
    }
}

/// What is wrong with a state besides its matches. The runtime measures an error by where the table
/// stops, and takes the matches so far as settled unless the state `waits`.
fn flaw_of(
    subject: &Subject,
    state: usize,
    ways_to_matches: &[Option<Symbol>],
) -> Option<&'static str> {
    if state != DEAD && !subject.has_match(state) && ways_to_matches[state].is_none() {
        return Some("reads on where nothing can match");
    }
    let is_late = |accept: Option<Accept>, after: usize| {
        accept.is_some_and(|accept| accept.backs().any(|back| back >= after))
    };
    let targets = |state| subject.examples.iter().map(move |&it| subject.target(state, it));
    let mut nexts = Vec::from_iter(targets(state));
    nexts.sort_unstable();
    nexts.dedup();
    let must_wait = subject.accept_at_end(state).is_some()
        || nexts.into_iter().any(|next| {
            is_late(subject.accept(next), 1)
                || is_late(subject.accept_at_end(next), 1)
                || targets(next).any(|last| is_late(subject.accept(last), 2))
        });
    (must_wait && !(subject.table.waits && subject.table.flags(state).waits))
        .then_some("settles a match too early")
}
