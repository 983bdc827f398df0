//! The kinds and spans of a text that is being edited, for `lexer-editor`.
//!
//! Unlike [`Tokens`](super::Tokens) it keeps no values, so it borrows nothing whatever the enum
//! does. Whoever wants a token lexes it again, from the start of its block.

use alloc::vec::Vec;

use super::block::{renumber, Block, Home, Kind};
use super::builder::Builder;
use super::edit::{Changed, Edit};
use crate::grammar::Grammar;
use crate::scanner::Origin;
use crate::{Lex, Lexer, Span};

/// An edit, or a look at one token, lexes about this many bytes.
const BLOCK_LEN: usize = 1024;

/// What a lexeme is.
#[derive(Clone, Copy)]
pub enum Label {
    /// A token of the variant with this index.
    Token(usize),
    /// Text that this action has skipped.
    Skipped(u32),
    /// An error, perhaps of an action's match.
    Error(Option<u32>),
}

/// The lexemes of a source. Every method takes the same token type `T`, for any lifetime.
#[derive(Clone)]
pub struct Lexemes<G> {
    grammar: G,
    /// A block's values are the indices of variants.
    blocks: Vec<Block<usize, ()>>,
    source_len: usize,
    /// The variant of each action that only yields one.
    units: Vec<usize>,
    kept_skips: Vec<bool>,
}

impl<G: Grammar> Lexemes<G> {
    /// Lexes `source`, with the text that is skipped by each action that `kept_skips` marks.
    pub fn new<'s, T: Lex<'s, __Grammar = G, Extras: Default>>(
        grammar: G,
        origin: Origin,
        source: &'s T::Source,
        kept_skips: Vec<bool>,
        variant_of: impl Fn(&T) -> usize,
    ) -> Self {
        let unit = |action| variant_of(&T::__unit(&grammar, action));
        let units = (0..grammar.stages().units).map(unit).collect();
        let source_len = source.as_ref().len();
        let mut lexemes = Self { grammar, blocks: Vec::new(), source_len, units, kept_skips };
        let mut builder = lexemes.builder::<T>(source).starting(origin);
        builder.catch_up(usize::MAX);
        lexemes.blocks = without_values(builder, variant_of);
        renumber(&mut lexemes.blocks, 0);
        lexemes
    }

    fn builder<'s, T>(&self, source: &'s T::Source) -> Builder<'s, T>
    where
        T: Lex<'s, __Grammar = G, Extras: Default>,
    {
        let mut builder = Builder::new(&self.grammar, source, BLOCK_LEN);
        builder.kept_skips.clone_from(&self.kept_skips);
        builder
    }

    /// As [`Tokens::edit`](super::Tokens::edit). It also returns bytes of the new source that hold
    /// the edit and every lexeme that differs, skipped ones included.
    #[track_caller]
    pub fn edit<'s, T: Lex<'s, __Grammar = G, Extras: Default>>(
        &mut self,
        replaced: Span,
        inserted_len: usize,
        source: &'s T::Source,
        variant_of: impl Fn(&T) -> usize,
    ) -> (Changed, Span) {
        let edit = Edit::new(replaced.clone(), inserted_len, self.source_len, source);
        let mut builder = self.builder::<T>(source);
        let stale = edit.lex_again(&self.blocks, &mut builder);
        let blocks = without_values(builder, variant_of);
        let skips = [&self.blocks[stale.clone()], &blocks]
            .map(|blocks| blocks.iter().flat_map(skipped).collect::<Vec<_>>());
        let changed = edit.replace(&mut self.blocks, stale, blocks);
        self.source_len = source.as_ref().len();

        let before = changed.new.start.checked_sub(1).and_then(|index| self.span(index));
        let mut start = before.map_or(0, |span| span.end);
        let mut end = self.span(changed.new.end).map_or(self.source_len, |span| span.start);
        let lists = || skips.each_ref().map(|list| list.iter().cloned());
        let [old, new] = edit.differing(skips.each_ref().map(Vec::len), lists);
        let moved = |offset: usize| offset.max(replaced.end) - replaced.len() + inserted_len;
        for (_, span) in &skips[0][old] {
            (start, end) = (start.min(span.start), end.max(moved(span.end)));
        }
        for (_, span) in &skips[1][new] {
            (start, end) = (start.min(span.start), end.max(span.end));
        }
        (changed, start..end)
    }

    fn span(&self, index: usize) -> Option<Span> {
        let block = self.blocks.get(self.blocks.partition_point(|it| it.end_index() <= index))?;
        Some(block.lexeme(index - block.first_index).1)
    }

    /// The blocks from the one that has the byte at `offset`.
    fn blocks_from(&self, offset: usize) -> &[Block<usize, ()>] {
        &self.blocks[self.blocks.partition_point(|block| block.start.offset() <= offset) - 1..]
    }

    /// Shows each lexeme that overlaps `range`, in order.
    pub fn visit(&self, range: Span, mut visit: impl FnMut(Label, Span)) {
        let blocks = self.blocks_from(range.start).iter();
        for block in blocks.take_while(|block| block.start.offset() < range.end) {
            let skips =
                skipped(block).filter(|(_, it)| it.end > range.start && it.start < range.end);
            let mut skips =
                skips.map(|(kind, span)| (Label::Skipped(kind.0.into()), span)).peekable();
            let first = block.first_ending_after(range.start);
            let mut values = block.values[block.values_before(first)..].iter().copied();
            let items = (first..block.kinds.len()).map(|index| block.lexeme(index));
            for (kind, span) in items.take_while(|(_, span)| span.start < range.end) {
                while let Some((label, span)) = skips.next_if(|(_, it)| it.start < span.start) {
                    visit(label, span);
                }
                let label = match (self.units.get(usize::from(kind.0)), kind.home()) {
                    (Some(&variant), _) => Label::Token(variant),
                    (_, Home::Values) => Label::Token(values.next().expect("the block has it")),
                    _ => Label::Error(kind.failed_action()),
                };
                if span.end > range.start {
                    visit(label, span);
                }
            }
            skips.for_each(|(label, span)| visit(label, span));
        }
    }

    /// A lexer that has yet to yield the items that end after `offset`, and a few before them.
    pub fn lexer_before<'s, T>(&self, source: &'s T::Source, offset: usize) -> Lexer<'s, T>
    where
        T: Lex<'s, __Grammar = G, Extras: Default>,
    {
        self.lexer_at(source, &self.blocks_from(offset)[0])
    }

    /// A lexer that has yet to yield every item.
    pub fn lexer_from_start<'s, T>(&self, source: &'s T::Source) -> Lexer<'s, T>
    where
        T: Lex<'s, __Grammar = G, Extras: Default>,
    {
        self.lexer_at(source, &self.blocks[0])
    }

    /// Every error, also where an `unmatched` token stands for it.
    pub fn errors<'s, T>(&'s self, source: &'s T::Source) -> Vec<(T::Error, Span)>
    where
        T: Lex<'s, __Grammar = G, Extras: Default, Error: Clone>,
    {
        let is_error =
            |kind: Kind| kind == Kind::UNMATCHED_TOKEN || !matches!(kind.home(), Home::Values);
        let mut errors = Vec::new();
        for block in &self.blocks {
            let Some(last) = block.kinds.iter().rposition(|&kind| is_error(kind)) else {
                continue;
            };
            let mut lexer = self.lexer_at::<T>(source, block);
            for _ in 0..=last {
                let error = lexer.next().and_then(Result::err).or_else(|| lexer.error().cloned());
                errors.extend(error.map(|error| (error, lexer.span())));
            }
        }
        errors
    }

    fn lexer_at<'s, T>(&self, source: &'s T::Source, block: &Block<usize, ()>) -> Lexer<'s, T>
    where
        T: Lex<'s, __Grammar = G, Extras: Default>,
    {
        let mut lexer =
            Lexer::<T>::__with_grammar(self.grammar.clone(), source, Default::default());
        lexer.scanner.restore(&block.start);
        lexer
    }
}

fn without_values<'s, T: Lex<'s>>(
    builder: Builder<'s, T>,
    variant_of: impl Fn(&T) -> usize,
) -> Vec<Block<usize, ()>> {
    builder.blocks.into_iter().map(|block| block.map(&variant_of)).collect()
}

/// A block's skipped lexemes, with their spans in the source.
fn skipped(block: &Block<usize, ()>) -> impl Iterator<Item = (Kind, Span)> + '_ {
    let base = block.start.offset();
    block.skipped.iter().map(move |(kind, span)| (*kind, base + span.start..base + span.end))
}
