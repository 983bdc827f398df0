//! Lexes with a grammar of `lexer-dynamic`, whichever front end its rules come from.

use lexer_codegen::logos::leads::lead_bytes;
use lexer_core::__private::Recognizers;
use lexer_dynamic::__private::Tables;
use lexer_dynamic::{Error, ErrorKind, Grammar, Kind, Position, PushLexer, Span, StreamError};
use lexer_format::Situation;
use lexer_plan::spec::{Builder, Closer, Dialect, ModeId, Spec, VariantId};

use crate::load::{rule_label, Lexer};
use crate::message::Message;
use crate::outcome::Outcome;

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
pub struct Scanner {
    grammar: Grammar<[u8]>,
    lexer: PushLexer<Kind<[u8]>>,
    /// The first bytes of each class's characters, for a logos enum. Otherwise it is empty.
    leads: Vec<u64>,
    /// The current lexeme, if it is a token.
    kind: Option<Kind<[u8]>>,
    /// The current lexeme, if it is an error.
    error: Option<Error>,
    is_finished: bool,
}

impl Scanner {
    /// A scanner at the start of an input. Text that it is fed must be UTF-8.
    ///
    /// It passes over most skipped text in silence. It yields neither the `unmatched` token, so that
    /// each error shows its fault, nor the `eof` token.
    pub fn new(lexer: &Lexer) -> Outcome<Self> {
        warn_of_functions(&lexer.grammar);
        let mut spec = lexer.grammar.clone();
        spec.variants.iter_mut().for_each(|variant| variant.role = None);
        for rule in &mut spec.rules {
            // With no marker, the token would run on to an empty line.
            rule.until.take_if(|it| it.line.is_some() && matches!(it.closer, Closer::Function(_)));
        }
        let grammar = Grammar::__from_tables(Tables::new(&spec, &lexer.compiled)?);
        let leads = match spec.dialect {
            Dialect::Native => Vec::new(),
            Dialect::Logos => lead_bytes(&lexer.compiled.automata.alphabet),
        };
        let lexer = grammar.push_lexer();
        Ok(Self { grammar, lexer, leads, kind: None, error: None, is_finished: false })
    }

    /// A scanner over all of `text`, which stops at each skipped lexeme too.
    pub fn showing_skips(lexer: &Lexer, text: &[u8]) -> Outcome<Self> {
        let mut scanner = Self::new(lexer)?;
        scanner.feed(text);
        scanner.finish();
        scanner.lexer.__scanner_mut().scanner.use_table_only();
        Ok(scanner)
    }

    /// Turns on the flags of these names.
    pub fn with_flags(mut self, grammar: &Spec, names: &[String]) -> Outcome<Self> {
        for name in names {
            self.lexer.__scanner_mut().set_flag(grammar.flag_named(name)?.0 as u8, true);
        }
        Ok(self)
    }

    /// Sets the most bytes that a lexeme and its lookahead may take.
    pub fn with_limit(self, limit: usize) -> Self {
        Self { lexer: self.lexer.with_limit(limit), ..self }
    }

    /// Appends to the input. What lies before the current lexeme may be dropped.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.lexer.feed(bytes);
    }

    /// Ends the input.
    pub fn finish(&mut self) {
        self.lexer.finish();
        self.is_finished = true;
    }

    /// Moves to the next lexeme, and changes the mode as it asks.
    #[inline]
    pub fn advance(&mut self) -> Result<Lexeme, Halt> {
        (self.kind, self.error) = (None, None);
        match self.lexer.__next_lexeme() {
            None => Err(if self.is_finished { Halt::End } else { Halt::Starved }),
            Some(None) => Ok(Lexeme::Skipped),
            Some(Some(Ok(kind))) => {
                self.kind = Some(kind);
                Ok(Lexeme::Token(VariantId(kind.index().into())))
            }
            Some(Some(Err(StreamError::Lex(error)))) => Ok(Lexeme::Error(self.fail(error))),
            Some(Some(Err(StreamError::TooLong { .. }))) => Err(Halt::TooLong),
            Some(Some(Err(_))) => Ok(Lexeme::Error(Fault::Unmatched)),
        }
    }

    fn fail(&mut self, error: Error) -> Fault {
        match self.error.insert(error).kind() {
            ErrorKind::Unterminated => Fault::Unterminated,
            ErrorKind::TooDeep => Fault::TooDeep,
            ErrorKind::Rejected => Fault::Rejected,
            _ => {
                self.round_error_up();
                Fault::Unmatched
            }
        }
    }

    /// Gives the current error the span that it has in logos, if this is a logos enum.
    fn round_error_up(&mut self) {
        if !self.leads.is_empty() {
            let ((stream, buffer), table) = (self.lexer.__parts(), self.grammar.__tables().table());
            let span = stream.span();
            let end = logos::__private::error_end(table, &self.leads, buffer.bytes(), span.clone());
            self.lexer.__scanner_mut().scanner.set_span(span.start..end);
        }
    }

    /// The message of the `reject` rule that has matched the current lexeme, if one has.
    pub fn rejection(&self) -> Option<&str> {
        self.error.as_ref()?.message()
    }

    /// The variant that read furthest, if the current lexeme is unmatched.
    pub fn attempt(&self) -> Option<VariantId> {
        let kind = self.grammar.kind(self.error.as_ref()?.attempted()?)?;
        Some(VariantId(kind.index().into()))
    }

    /// The named groups of the current lexeme, and where each lies in its text if it took part.
    #[inline]
    pub fn groups(&self) -> Vec<(&str, Option<Span>)> {
        let Some(kind) = self.kind else { return Vec::new() };
        let (stream, buffer) = self.lexer.__parts();
        let start = stream.span().start;
        let captures = self.grammar.captures(kind, buffer.bytes(), stream.span());
        let in_text = |span: Span| span.start - start..span.end - start;
        captures.names().map(|name| (name, captures.get(name).map(in_text))).collect()
    }

    /// The mode of the next lexeme.
    pub fn mode(&self) -> ModeId {
        ModeId(self.lexer.__parts().0.scanner.mode().into())
    }

    /// What the conditions of the next lexeme's rules test.
    pub fn situation(&self) -> Situation {
        self.lexer.__parts().0.scanner.situation()
    }

    /// How many here-documents have had their openers, and not yet their bodies.
    pub fn pending_bodies(&self) -> usize {
        self.lexer.__parts().0.scanner.pending_bodies()
    }

    /// The offset in the input of the current lexeme.
    pub fn offset(&self) -> u64 {
        self.lexer.span().start
    }

    /// Where the current lexeme starts.
    pub fn position(&mut self) -> Position {
        self.lexer.position()
    }

    /// The text of the current lexeme.
    pub fn text(&self) -> &[u8] {
        self.lexer.slice()
    }

    /// The input that is at hand, before the start of the current lexeme and from there on.
    pub fn surroundings(&self) -> (&[u8], &[u8]) {
        let (stream, buffer) = self.lexer.__parts();
        buffer.bytes().split_at(stream.span().start)
    }
}

/// Tells the user of the Rust functions that lexing leaves out.
pub fn warn_of_functions(grammar: &Spec) {
    let (mut makers, mut closers) = (Vec::new(), Vec::new());
    for rule in &grammar.rules {
        let name = || rule_label(grammar, rule);
        makers.extend((!matches!(rule.builder, Builder::Default)).then(name));
        let closer = rule.until.as_ref().map(|until| &until.closer);
        closers.extend(matches!(closer, Some(Closer::Function(_))).then(name));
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
