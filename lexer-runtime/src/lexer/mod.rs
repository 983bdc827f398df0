//! The iterator over tokens.

mod next;

use core::fmt;

use lexer_format::ModeChange;

use crate::captures::Matched;
use crate::grammar::{scanner, Grammar, ScannerOf};
use crate::lex::{ErrorSlot, ModeIndex};
use crate::position::LineCounter;
use crate::recognize::vector::Instructions;
use crate::recognize::Recognizers;
use crate::source::Sealed;
use crate::{Error, ErrorKind, Lex, Position, Span, Spanned, Start};

/// An iterator over the tokens of a source. `Token::lexer(source)` makes one.
///
/// It never allocates, and takes time linear in the source. After an error it goes on with the
/// text that follows.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state, which callbacks can read and change.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) grammar: T::__Grammar,
    pub(crate) scanner: ScannerOf<T::__Grammar>,
    pub(crate) error: T::__ErrorSlot,
    pub(crate) lines: LineCounter,
    /// Whether a push has failed since the current callback began.
    has_overflowed: bool,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`. It is `Token::lexer`, for generic code.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, in the mode and with the flags of `start`.
    #[inline]
    pub fn starting(source: &'s T::Source, start: Start<T>) -> Self
    where
        T::Extras: Default,
    {
        Self::new(source).__begun(start)
    }

    /// Puts a new lexer in the mode and the flags of `start`.
    #[doc(hidden)]
    #[inline]
    pub fn __begun(mut self, start: Start<T>) -> Self {
        self.scanner.begin(start.origin);
        self
    }

    /// A lexer at the start of `source`. It is `Token::lexer_with_extras`, for generic code.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::__with_grammar(Grammar::DERIVED, source, extras)
    }

    #[doc(hidden)]
    #[inline]
    pub fn __with_grammar(grammar: T::__Grammar, source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            extras,
            source,
            scanner: scanner(&grammar, source.as_ref()),
            grammar,
            error: T::__ErrorSlot::default(),
            lines: LineCounter::START,
            has_overflowed: false,
        }
    }

    /// Where the current token is. It is `0..0` before the first and `len..len` after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.span())
    }

    /// The line and column at which the current token starts.
    ///
    /// It counts on from the last call, so calling it for every token takes linear time in all.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.position_of(self.span().start)
    }

    /// The position of `offset`, where a skipped byte-order mark takes no column.
    #[inline]
    pub(crate) fn position_of(&mut self, offset: usize) -> Position {
        let source = self.source.as_ref();
        let mut position = self.lines.seek::<T::Source>(source, offset);
        if self.grammar.features().has_bom && position.line == 1 {
            let mark = &source[..self.grammar.table().bom_len(source).min(offset)];
            position.column -= T::Source::symbols_in(mark);
        }
        position
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.span().end..self.source.as_ref().len()]
    }

    /// Yields each token together with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Goes on with another token type, in its mode `Main`, with its flags off and no previous
    /// token. The span stays as it is.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let mut lexer = Lexer::<U>::with_extras(self.source, self.extras.into());
        lexer.scanner.set_span(self.scanner.span());
        lexer.lines = self.lines;
        lexer
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        match self.span().end.checked_add(len) {
            Some(end) if self.source.is_boundary(end) => {
                self.scanner.set_span(self.span().start..end)
            }
            _ => panic!("cannot bump by {len} bytes: that is past the end or inside a character"),
        }
    }

    /// Returns the last `len` bytes of the current token to the input, to be lexed again.
    ///
    /// A callback that gives back its whole match must change the mode or the extras, or the
    /// same rule will match for ever.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or would end inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, len: usize) {
        match self.span().end.checked_sub(len) {
            Some(end) if end >= self.span().start && self.source.is_boundary(end) => {
                self.scanner.set_span(self.span().start..end);
            }
            _ => panic!("cannot give back {len} bytes: that is too many or splits a character"),
        }
    }

    /// The error that the current token stands for, if it is the `#[lexer(unmatched)]` variant.
    pub fn error(&self) -> Option<&T::Error> {
        self.error.get()
    }

    /// The mode in which the next token will be lexed.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.scanner.mode())
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.scanner.mode_depth()
    }

    /// Replaces the current mode, as `switch` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.change_mode_by(ModeChange { switch: Some(mode.into_index()), ..ModeChange::NONE });
    }

    /// Remembers the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// [`TooDeep`](ErrorKind::TooDeep) if 1,024 modes are pushed already, and nothing changes. In a
    /// callback, the token then becomes that error whatever the callback returns.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        if self
            .scanner
            .change_mode(ModeChange { push: Some(mode.into_index()), ..ModeChange::NONE })
        {
            return Ok(());
        }
        self.has_overflowed = true;
        Err(Error::new(ErrorKind::TooDeep, self.span()))
    }

    /// Returns to the mode that was pushed last, as `pop` does. With none, the mode stays.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.change_mode_by(ModeChange { pop: 1, ..ModeChange::NONE });
    }

    /// Turns a flag on or off, for the tokens after the current one.
    #[inline]
    pub fn set_flag(&mut self, flag: T::Flag, on: bool) {
        self.scanner.set_flag(flag.into_index(), on);
    }

    #[inline]
    fn change_mode_by(&mut self, change: ModeChange) {
        let has_room = self.scanner.change_mode(change);
        debug_assert!(has_room, "it pushes nothing");
    }

    /// How many bytes the cold paths have examined, for tests of linear time.
    #[doc(hidden)]
    pub fn __steps(&self) -> u64 {
        self.scanner.steps()
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __grammar(&self) -> &T::__Grammar {
        &self.grammar
    }

    /// What the pattern of the current token, which is of `action`, has matched.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __matched(&self, action: u32) -> Matched<'s> {
        self.scanner.matched(&self.grammar, self.source.as_ref(), action)
    }

    /// Lexes with the table alone, which is the plain twin of the fast recognisers.
    #[doc(hidden)]
    pub fn __use_table_only(&mut self) {
        self.scanner.use_table_only();
    }

    /// Chooses the kernel of the vector pass, so that tests can compare them all.
    #[doc(hidden)]
    pub fn __use_instructions(&mut self, instructions: Instructions) {
        self.scanner.use_instructions(instructions);
    }

    /// About how many tokens the vector pass has found, so that tests can see that it runs.
    #[doc(hidden)]
    pub fn __pieces_taken(&self) -> u64 {
        self.scanner.pieces_taken() as u64
    }
}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
    T::__ErrorSlot: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        // Each arm writes straight to its destination. A choice further inside would have kilobytes
        // copied from a temporary.
        match self.scanner.is_light() {
            true => self.clone_with(self.scanner.light_clone(self.grammar.slots())),
            false => self.clone_whole(),
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone, __ErrorSlot: Clone>> Lexer<'s, T> {
    #[cold]
    #[inline(never)]
    fn clone_whole(&self) -> Self {
        self.clone_with(self.scanner.clone())
    }

    #[inline(always)]
    fn clone_with(&self, scanner: ScannerOf<T::__Grammar>) -> Self {
        let (extras, grammar, error) =
            (self.extras.clone(), self.grammar.clone(), self.error.clone());
        Self { extras, grammar, scanner, error, ..*self }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Lexer"))
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}
