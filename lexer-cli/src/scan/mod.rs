//! Lexes with the runtime's own scanner, over the table that the derive would emit.

use lexer_codegen::logos::leads::lead_bytes;
use lexer_core::__private::{self as rt, Buffer, StreamScanner};
use lexer_core::{Position, Span};
use lexer_plan::spec::{Builder, Closer, Dialect, ModeId, Spec, VariantId};
use lexer_plan::Plan;

use crate::load::{rule_label, Lexer};
use crate::message::Message;

/// What a stretch of the input is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    Token(VariantId),
    Skipped,
    Error(Fault),
}

/// Why a stretch of the input is no token. The names are those of the runtime's `ErrorKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Unmatched,
    Unterminated,
    TooDeep,
    Rejected,
}

/// Why there is no next lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// It depends on input that has not been fed.
    Starved,
    End,
    /// It is longer than the limit.
    TooLong,
}

/// A place in an input that arrives in pieces.
pub struct Scanner<'p> {
    plan: &'p Plan,
    table: rt::Table<'p>,
    stream: StreamScanner,
    buffer: Buffer,
    /// The first bytes of each class's characters, for a logos enum. Otherwise it is empty.
    leads: Vec<u64>,
    /// The action of the current lexeme, or another outcome.
    action: u32,
}

impl Scanner<'_> {
    /// Runs `job` with a scanner at the start of an input. Text that it is fed must be UTF-8.
    pub fn with<R>(lexer: &Lexer, job: impl FnOnce(Scanner) -> R) -> R {
        warn_of_functions(&lexer.grammar);
        let plan = &Plan::new(&lexer.grammar, &lexer.compiled);
        let table = plan.table_ref();
        let stream = StreamScanner::new(plan.trace_slots);
        let leads = match lexer.grammar.dialect {
            Dialect::Native => Vec::new(),
            Dialect::Logos => lead_bytes(&lexer.compiled.automata.alphabet),
        };
        let buffer = Buffer::new(!lexer.grammar.bytes);
        job(Scanner { plan, table, stream, buffer, leads, action: rt::END })
    }

    /// Sets the most bytes that a lexeme and its lookahead may take.
    pub fn set_limit(&mut self, limit: usize) {
        self.stream.set_limit(limit);
    }

    /// Appends to the input. What lies before the current lexeme may be dropped.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.stream.feed(&self.table, &mut self.buffer, bytes);
    }

    /// Ends the input.
    pub fn finish(&mut self) {
        self.buffer.finish();
    }

    /// Moves to the next lexeme, and changes the mode as it asks.
    pub fn advance(&mut self) -> Result<Lexeme, Halt> {
        // In place of a closer that a function would make, an empty one ends the token at once.
        let action = self.stream.advance(&self.table, &self.buffer, &|_, _, find| find(&[]));
        self.action = action;
        Ok(match action {
            rt::NEEDS_INPUT => return Err(Halt::Starved),
            rt::END => return Err(Halt::End),
            rt::TOO_LONG => return Err(Halt::TooLong),
            rt::UNMATCHED | rt::INVALID_UTF8 => {
                self.round_error_up();
                Lexeme::Error(Fault::Unmatched)
            }
            rt::UNTERMINATED => Lexeme::Error(Fault::Unterminated),
            _ if !self.stream.scanner.change_mode_for(&self.table, action) => {
                Lexeme::Error(Fault::TooDeep)
            }
            _ if self.rejection().is_some() => Lexeme::Error(Fault::Rejected),
            _ => self.plan.actions.list[action as usize]
                .variant
                .map_or(Lexeme::Skipped, Lexeme::Token),
        })
    }

    /// Gives the current error the span that it has in logos, if this is a logos enum.
    fn round_error_up(&mut self) {
        if !self.leads.is_empty() {
            let (input, span) = (self.buffer.bytes(), self.stream.span());
            let end = logos::__private::error_end(&self.table, &self.leads, input, span.clone());
            self.stream.scanner.set_span(span.start..end);
        }
    }

    /// The message of the `reject` rule that has matched the current lexeme, if one has.
    pub fn rejection(&self) -> Option<&str> {
        self.plan.actions.list.get(self.action as usize)?.rejection.as_deref()
    }

    /// The variant that read furthest, if the current lexeme is unmatched.
    pub fn attempt(&self) -> Option<VariantId> {
        self.stream.scanner.attempt().filter(|_| self.action == rt::UNMATCHED).map(VariantId)
    }

    /// The named groups of the current lexeme, and where each lies in its text if it took part.
    pub fn groups(&self) -> Vec<(&str, Option<Span>)> {
        let Some(Some(plan)) = self.plan.captures.get(self.action as usize) else { return vec![] };
        let (captures, mut tags) = (plan.captures(), vec![0; 2 * plan.names.len()]);
        let mut scratch = vec![0; captures.scratch_len(tags.len())];
        let input = self.buffer.window(self.stream.span().start).bytes;
        let matched = self.stream.scanner.matched(&self.table, input, self.action);
        rt::find_tags(&captures, &self.table.classes, matched, &mut tags, &mut scratch);
        plan.names.iter().enumerate().map(|(at, name)| (&**name, rt::group(&tags, at))).collect()
    }

    /// The mode of the next lexeme.
    pub fn mode(&self) -> ModeId {
        ModeId(self.stream.scanner.mode().into())
    }

    /// The offset in the input of the current lexeme.
    pub fn offset(&self) -> u64 {
        self.stream.input_span().start
    }

    /// Where the current lexeme starts.
    pub fn position(&mut self) -> Position {
        self.buffer.position(self.stream.span().start)
    }

    /// The text of the current lexeme.
    pub fn text(&self) -> &[u8] {
        &self.buffer.bytes()[self.stream.span()]
    }

    /// The input that is at hand, before the start of the current lexeme and from there on.
    pub fn surroundings(&self) -> (&[u8], &[u8]) {
        self.buffer.bytes().split_at(self.stream.span().start)
    }
}

fn warn_of_functions(grammar: &Spec) {
    let (mut makers, mut closers) = (Vec::new(), Vec::new());
    for rule in &grammar.rules {
        let name = || rule_label(grammar, rule);
        makers.extend((!matches!(rule.builder, Builder::Default)).then(name));
        let closer = rule.until.as_ref().map(|until| &until.closer);
        closers
            .extend(matches!(closer, Some(Closer::Function(_) | Closer::Template(_))).then(name));
    }
    for (mut names, effect) in [
        (
            makers,
            "their callbacks and `parse` functions are left out, and each match stands as it is",
        ),
        (closers, "their `until` functions are left out, and each token ends with its opener"),
    ] {
        names.dedup();
        if !names.is_empty() {
            let text = format!(
                "this command cannot run the Rust functions of {}\nSo {effect}.",
                names.join(", ")
            );
            Message::warning(text).print();
        }
    }
}
