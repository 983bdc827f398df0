//! Applies a grammar's conditions, and keeps up the part of the state that they test.
//!
//! The previous token is noted as soon as a lexeme is found, on the supposition that its action
//! succeeds. A driver whose functions decide otherwise says so with [`Scanner::conclude`].

use lexer_format::{Situation, Trait, BOM, MAX_MODE_DEPTH, NO_PREVIOUS, TRIVIA, UNDECIDED};

use super::bodies::Opener;
use super::state::Empties;
use super::{Input, Pending, Scanner, END, NEEDS_INPUT, TOO_DEEP};
use crate::recognize::table::Slots;
use crate::recognize::{direct, Context, Found, Recognizers, Stages, Table, VectorTables};

/// The most empty matches at one offset. It lets several follow each mode of a full stack, and ends
/// a loop that functions make, which no check of the grammar can see.
const MAX_EMPTIES: u16 = 16 * MAX_MODE_DEPTH as u16;

/// What has become of a lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// It is a token of this class, or else the token of its action.
    Token(Option<u8>),
    /// It yields nothing.
    Skip,
    /// It is the match of a `reject` rule.
    Rejected,
    /// Its value has failed.
    Failed,
}

/// The tables of a grammar that has the feature in question.
#[inline(always)]
pub(super) fn context_of(grammar: &impl Recognizers) -> &Context<'_> {
    grammar.table().context.as_ref().expect("the grammar has a context")
}

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// The entry of the DFA at which the next lexeme starts.
    #[inline(always)]
    pub fn entry(&self, grammar: &impl Recognizers) -> u8 {
        let mode = if grammar.has_modes() { self.mode() } else { 0 };
        match grammar.features().has_entries {
            true => context_of(grammar).entries_of(mode)[usize::from(self.state.context.previous)],
            false => mode,
        }
    }

    /// What the guards of the next lexeme test.
    pub fn situation(&self) -> Situation {
        self.situation_at(self.state.end)
    }

    #[inline]
    fn situation_at(&self, at: usize) -> Situation {
        let (context, depth) = (&self.state.context, self.mode_depth());
        // An empty match that has changed nothing would be found again.
        let Empties { count, last } = self.state.empties_at(at);
        let bars_empty =
            context.has_ended || count == MAX_EMPTIES || count > 0 && last == self.footing();
        let bit = |is_on: bool, bit: u64| if is_on { bit } else { 0 };
        let switches = u64::from(context.flags)
            | bit(depth == 0, Situation::NOTHING_PUSHED)
            | bit(depth == MAX_MODE_DEPTH, Situation::STACK_IS_FULL)
            | bit(bars_empty, Situation::BARS_EMPTY);
        Situation { switches, previous: context.previous }
    }

    /// What an empty match must change.
    #[inline]
    fn footing(&self) -> (u16, u8, u8) {
        (self.mode_depth() as u16, self.mode(), self.state.context.previous)
    }

    /// Moves to a lexeme that a fast recogniser has decided, but for any choice. Returns its action.
    #[inline(always)]
    pub(super) fn take<G: Recognizers>(&mut self, grammar: &G, found: Found) -> u32 {
        if !G::MAY_HAVE_CONTEXT {
            return self.move_to(found);
        }
        let (features, mut action) = (grammar.features(), self.move_to(found));
        let previous = self.state.context.previous;
        if features
            .first_choice
            .is_some_and(|it| (it..grammar.stages().same_mode).contains(&action))
        {
            let situation = Situation { switches: self.state.context.flags.into(), previous };
            action = context_of(grammar).choose(action, situation).map_or(action, |it| it.0);
        }
        if features.has_previous {
            // One lookup for every token is cheaper than a branch on which ones are choices.
            self.state.before = previous;
            (action, self.state.context.previous) = context_of(grammar).step(action, previous);
        }
        action
    }

    /// Changes the mode and the previous token as the current lexeme, which is of `action`, does with
    /// this outcome. Returns false if the stack is full, which makes the lexeme an error.
    #[inline(always)]
    #[must_use]
    pub fn conclude<G: Recognizers>(&mut self, grammar: &G, action: u32, outcome: Outcome) -> bool {
        let features = grammar.features();
        if G::MAY_HAVE_CONTEXT && features.has_previous {
            self.state.context.previous = match outcome {
                Outcome::Token(None) => self.state.context.previous,
                Outcome::Token(Some(TRIVIA)) | Outcome::Skip => self.state.before,
                Outcome::Token(Some(class)) => class,
                Outcome::Rejected | Outcome::Failed => NO_PREVIOUS,
            };
        }
        let insists =
            || self.span().is_empty() || context_of(grammar).has(action, Trait::EvenIfInvalid);
        let keeps_mode = outcome == Outcome::Failed
            && !(G::MAY_HAVE_CONTEXT && features.has_context && insists());
        keeps_mode || self.change_mode_for(grammar, action)
    }

    /// [`Scanner::finish`] for a grammar with a context.
    #[inline(always)]
    pub(super) fn finish_in_context(
        &mut self,
        grammar: &impl Recognizers,
        bytes: &[u8],
        input: &dyn Input,
        pending: Option<&mut Pending>,
        mut found: Found,
    ) -> u32 {
        let (context, stages) = (context_of(grammar), grammar.stages());
        if let Some(skip) = context.bom.filter(|_| self.state.end == 0) {
            let window = input.window(0);
            if window.bytes.starts_with(BOM) {
                return self.take(grammar, Found { start: 0, action: skip, end: BOM.len() });
            } else if BOM.starts_with(window.bytes) && !window.is_last {
                return NEEDS_INPUT;
            }
        }
        if found.action < stages.all && found.end <= self.certain_end {
            found.action = match context.choose(found.action, self.situation_at(found.start)) {
                Some((action, 0)) => action,
                _ => UNDECIDED,
            };
            if found.action < stages.same_end {
                return self.take(grammar, found);
            }
        }
        if found.action == UNDECIDED && context.gating != 0 {
            // The table stops where no rule that competes can go on, and so leaves no trace of this.
            self.barred_to = self.barred_to.max(found.end);
        }

        let footing = self.footing();
        let mut action = self.decide(grammar, bytes, input, pending, found);
        let (start, end) = (self.state.start, self.state.end);
        match action {
            NEEDS_INPUT => return action,
            END => {
                self.state.set_empties(Empties { count: MAX_EMPTIES, last: footing });
                return action;
            }
            _ if self.details.is_body => self.state.bodies.pop(),
            _ if start == end => {
                let count = (self.state.empties_at(end).count + 1).min(MAX_EMPTIES);
                self.state.set_empties(Empties { count, last: footing });
            }
            _ if opens_body(grammar.table(), action) => {
                let has_room = self.state.bodies.push(Opener { action, start, end });
                action = if has_room { action } else { TOO_DEEP };
            }
            _ => {}
        }
        self.state.context.is_body_due = self.state.bodies.len() > 0
            && !self.details.is_body
            && bytes[start..end].ends_with(b"\n")
            && !context.has(action, Trait::ContinuesLine);
        if self.details.is_body || self.state.bodies.len() > 0 {
            self.show_window(grammar.table(), input.window(end));
        }
        if grammar.features().has_previous {
            let before = self.state.context.previous;
            let after =
                if action < stages.all { context.step(action, before).1 } else { NO_PREVIOUS };
            (self.state.before, self.state.context.previous) = (before, after);
        }
        action
    }
}

fn opens_body(table: &Table, action: u32) -> bool {
    table.action(action).and_then(|it| it.until?.line?.body).is_some()
}

/// A grammar as the vector pass sees it, which does not know the token before a hard piece. Its
/// direct-coded DFA takes a mode for an entry, and declines unless all the mode's entries agree.
pub(super) struct AfterAnyToken<'a, G>(pub &'a G);

impl<G: Recognizers> Recognizers for AfterAnyToken<'_, G> {
    #[inline(always)]
    fn stages(&self) -> Stages {
        self.0.stages()
    }

    #[inline(always)]
    fn table(&self) -> &Table<'_> {
        self.0.table()
    }

    #[inline(always)]
    fn has_modes(&self) -> bool {
        self.0.has_modes()
    }

    #[inline(always)]
    fn vector_tables(&self) -> &[Option<VectorTables<'_>>] {
        self.0.vector_tables()
    }

    #[inline(always)]
    fn scan(&self, input: &[u8], at: usize, mode: u8) -> Found {
        let (context, found) = (context_of(self.0), self.0.scan(input, at, mode));
        let is_decided = found.action < self.0.stages().all && found.end <= input.len();
        let text = input.get(at..if is_decided { found.end } else { input.len().min(at + 1) });
        if found.start == at && !context.is_sensitive(text.unwrap_or_default()) {
            return found;
        }
        // Entries are numbered in the order in which they first stand here.
        let mut tried = mode;
        for &entry in context.entries_of(mode) {
            if entry > tried && self.0.scan(input, at, entry) != found {
                return direct::undecided(at, at);
            }
            tried = tried.max(entry);
        }
        found
    }

    #[inline(always)]
    fn close(&self, input: &[u8], at: usize, action: u32) -> Option<usize> {
        self.0.close(input, at, action)
    }
}
