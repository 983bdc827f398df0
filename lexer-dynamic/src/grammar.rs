//! A grammar that has been built, and its drivers.

use std::fmt;
use std::io::Read;

use lexer_core::__private::Recognizers;
use lexer_core::{Lexer, PushLexer, Source, Span, Start, Stream, Tokens};

use crate::tables::Tables;
use crate::{Builder, Captures, Flag, Kind, Mode};

/// A lexer's rules, ready to run. It is `Send` and `Sync`, and a clone shares the tables.
///
/// Each driver holds a share too, so it can outlive the grammar. The last to be dropped frees them.
///
/// `S` is the source: `str`, or `[u8]` after [`for_bytes`](Self::for_bytes).
pub struct Grammar<S: ?Sized = str> {
    tables: Tables,
    start: Start<Kind<S>>,
}

impl Grammar {
    /// A builder with no rules.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The same grammar with drivers over `[u8]`, if it has the option `bytes`.
    ///
    /// Such a grammar also lexes a `str`. But a token can then end inside a character, where a driver's
    /// `slice` panics, and a stream's `slice` always does.
    ///
    /// ```
    /// let builder = lexer_dynamic::Grammar::builder().bytes().regex("High", r"[\x80-\xFF]+");
    /// let grammar = builder.build()?.for_bytes().expect("it has the option");
    /// let mut lexer = grammar.lexer(b"\xFF\xFE");
    /// assert_eq!(lexer.next().and_then(Result::ok), grammar.kind("High"));
    /// assert_eq!(lexer.slice(), b"\xFF\xFE");
    /// # Ok::<(), lexer_dynamic::BuildError>(())
    /// ```
    pub fn for_bytes(&self) -> Option<Grammar<[u8]>> {
        (!self.tables.table().classes.is_text)
            .then(|| Grammar { tables: self.tables.clone(), start: self.start.__cast() })
    }
}

impl<S: Source + ?Sized> Grammar<S> {
    pub(crate) fn new(tables: Tables) -> Self {
        Self { tables, start: Start::new() }
    }

    /// The same grammar, whose drivers begin in another mode or with some flags on.
    ///
    /// ```
    /// use lexer_dynamic::{Grammar, Rule, Start};
    ///
    /// let builder = Grammar::builder().flags(["Edition2018"]).regex("Name", "[a-z]+");
    /// let grammar = builder.rule(Rule::token("Async", "async").when("Edition2018")).build()?;
    /// let newer = grammar.starting(Start::new().flag(grammar.flag("Edition2018").unwrap()));
    /// assert_eq!(grammar.lexer("async").next(), grammar.kind("Name").map(Ok));
    /// assert_eq!(newer.lexer("async").next(), grammar.kind("Async").map(Ok));
    /// # Ok::<(), lexer_dynamic::BuildError>(())
    /// ```
    #[must_use]
    pub fn starting(&self, start: Start<Kind<S>>) -> Self {
        Self { tables: self.tables.clone(), start }
    }

    /// An iterator over the tokens of `source`. [`Cursor::new`](crate::Cursor::new) takes it too.
    #[inline]
    pub fn lexer<'s>(&self, source: &'s S) -> Lexer<'s, Kind<S>> {
        Lexer::__with_grammar(self.tables.clone(), source, ()).__begun(self.start)
    }

    /// A lexer over what `reader` has left.
    pub fn stream<R: Read>(&self, reader: R) -> Stream<Kind<S>, R> {
        Stream::__with_grammar(self.tables.clone(), reader, self.start)
    }

    /// A lexer that is fed its input in pieces.
    pub fn push_lexer(&self) -> PushLexer<Kind<S>> {
        PushLexer::__with_grammar(self.tables.clone(), self.start)
    }

    /// All the tokens of `source`, which [`Tokens::edit`] can keep up to date.
    pub fn tokens(&self, source: &S) -> Tokens<Kind<S>> {
        Tokens::__with_grammar(self.tables.clone(), source, self.start)
    }

    /// [`tokens`](Self::tokens) on the threads of the current `rayon` pool, with the same result.
    #[cfg(feature = "rayon")]
    pub fn parallel_tokens(&self, source: &S) -> Tokens<Kind<S>>
    where
        S: Sync,
    {
        Tokens::__parallel_with_grammar(self.tables.clone(), source, self.start)
    }

    /// The name of a kind.
    ///
    /// # Panics
    ///
    /// If the kind is of a grammar with more names.
    #[inline]
    pub fn name(&self, kind: Kind<S>) -> &str {
        &self.tables.shared.names[usize::from(kind.index())]
    }

    /// The kind that has this name.
    pub fn kind(&self, name: &str) -> Option<Kind<S>> {
        let by_name = &self.tables.shared.by_name;
        let found = by_name.binary_search_by_key(&name, |&index| self.name(Kind::new(index)));
        found.ok().map(|position| Kind::new(by_name[position]))
    }

    /// Every kind, in the order of their indices.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = Kind<S>> + DoubleEndedIterator + Clone {
        (0..self.tables.shared.names.len()).map(|index| Kind::new(index as u16))
    }

    /// The mode that has this name, for a driver's `set_mode` and `push_mode`.
    pub fn mode(&self, name: &str) -> Option<Mode> {
        self.tables.shared.modes.iter().position(|mode| mode == name).map(|index| Mode(index as u8))
    }

    /// The flag that has this name, for [`Start::flag`] and a driver's `set_flag`.
    pub fn flag(&self, name: &str) -> Option<Flag> {
        self.tables.shared.flags.iter().position(|flag| flag == name).map(|index| Flag(index as u8))
    }

    /// The name of a mode.
    ///
    /// # Panics
    ///
    /// If the mode is of a grammar with more modes.
    pub fn mode_name(&self, mode: Mode) -> &str {
        &self.tables.shared.modes[usize::from(mode.0)]
    }

    /// Finds the named groups of a token that a driver has yielded as `kind`, at `span` of `source`.
    /// With `until`, they are those of the opener.
    ///
    /// For a stream, pass its `slice` and the span of all of that. An assertion at the edge of the
    /// pattern then sees the edge of the input.
    ///
    /// ```
    /// let builder = lexer_dynamic::Grammar::builder();
    /// let grammar = builder.regex("Pair", r"(?<key>\w+)=(?<value>\w+)?").build()?;
    /// let text = "size=10";
    /// let (kind, span) = grammar.lexer(text).spanned().next().unwrap();
    /// assert_eq!(grammar.captures(kind?, text, span).get("value"), Some(5..7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// It may, if the text at `span` is not the token's.
    #[inline]
    pub fn captures(&self, kind: Kind<S>, source: &S, span: Span) -> Captures<'_> {
        let (action, matched) = kind.origin(source.as_ref(), span);
        let plan = self.tables.plan().captures.get(action).and_then(Option::as_ref);
        Captures::find(&self.tables, plan, matched)
    }

    /// A grammar of tables that another front end has made.
    #[doc(hidden)]
    pub fn __from_tables(tables: Tables) -> Self {
        Self::new(tables)
    }

    #[doc(hidden)]
    pub fn __start(&self) -> Start<Kind<S>> {
        self.start
    }

    /// The position of the rule that made a token, if that has functions or groups.
    #[doc(hidden)]
    pub fn __rule(&self, kind: Kind<S>) -> Option<usize> {
        self.tables.plan().actions.list.get(kind.action())?.functions_of
    }

    #[doc(hidden)]
    pub fn __tables(&self) -> &Tables {
        &self.tables
    }
}

impl<S: ?Sized> Clone for Grammar<S> {
    fn clone(&self) -> Self {
        Self { tables: self.tables.clone(), start: self.start }
    }
}

impl<S: ?Sized> fmt::Debug for Grammar<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Grammar"))
            .field("kinds", &self.tables.shared.names)
            .field("modes", &self.tables.shared.modes)
            .finish_non_exhaustive()
    }
}
