//! The example lexers under every driver. The pieces tile the input on character boundaries, and
//! each driver gives the iterator's items.

#![no_main]

use std::fmt::Debug;
use std::io::{self, Read};

use lexer_core::__private::Instructions;
use lexer_core::{
    CallbackFree, Cursor, Error, Indented, Lex, Lexer, LineIndex, Piece, Position, PushLexer, Span,
    Stream, StreamError, Tokens,
};
use lexer_examples::{c, go, javascript, json, python, rust, shell, textbook};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(case) = Case::read(data) else { return };
    match case.language % 8 {
        0 => check::<c::Token>(&case),
        1 => check::<javascript::Token>(&case),
        2 => check::<json::Token>(&case),
        3 => check::<rust::Token>(&case),
        4 => check::<textbook::Token>(&case),
        5 => check::<go::Token>(&case),
        6 => check::<shell::Token>(&case),
        _ => {
            check::<python::Token>(&case);
            check_indentation(&case.text);
        }
    }
});

/// Enough text for the vector pass to make its longest batches.
const LONG: usize = 18_000;

struct Case<'d> {
    language: u8,
    /// The length of the pieces, blocks and chunks that the drivers work in.
    part_len: usize,
    /// The part of `text` that an edit replaces, and the part that it puts there.
    edit: [Span; 2],
    bytes: &'d [u8],
    /// The bytes as UTF-8, with nothing readable after them.
    text: Box<str>,
}

impl<'d> Case<'d> {
    fn read(data: &'d [u8]) -> Option<Self> {
        let (&[language, part, a, b, c, d], bytes) = data.split_first_chunk()?;
        let text = String::from_utf8_lossy(bytes);
        // A long input is slow, so a checksum picks them: the mutants of one are mostly short.
        let is_long =
            data.iter().fold(0_u8, |sum, &byte| sum.rotate_left(1).wrapping_add(byte)) == 1;
        let text = text.repeat(if is_long { 1 + LONG / text.len().max(1) } else { 1 });
        let offset = |share: u8| text.floor_char_boundary(text.len() * usize::from(share) / 255);
        let edit =
            [(a, b), (c, d)].map(|(one, other)| offset(one.min(other))..offset(one.max(other)));
        let part_len = (1 + usize::from(part)) * if is_long { 32 } else { 1 };
        Some(Self { language, part_len, edit, bytes, text: text.into() })
    }
}

trait Example:
    for<'s> Lex<'s, Source = str, Extras = (), Error = Error>
    + for<'s> CallbackFree<'s, Token = Self>
    + Copy
    + PartialEq
    + Debug
    + Send
    + 'static
{
}

impl Example for c::Token {}
impl Example for go::Token {}
impl Example for javascript::Token {}
impl Example for json::Token {}
impl Example for python::Token {}
impl Example for rust::Token {}
impl Example for shell::Token {}
impl Example for textbook::Token {}

type Item<T> = (Result<T, Error>, Span);

fn lex<T: Example>(text: &str) -> Vec<Item<T>> {
    Lexer::new(text).spanned().collect()
}

fn check<T: Example>(case: &Case) {
    let items = lex::<T>(&case.text);
    let mut plain = Lexer::<T>::new(&case.text);
    plain.__use_table_only();
    assert_eq!(plain.spanned().collect::<Vec<_>>(), items, "the table");
    for kernel in Instructions::KERNELS {
        let mut lexer = Lexer::<T>::new(&case.text);
        lexer.__use_instructions(kernel);
        assert_eq!(lexer.spanned().collect::<Vec<_>>(), items, "{kernel:?}");
    }
    check_tiling(&case.text, &items);
    check_cursor(case, &items);
    check_streams(case, &items);
    check_invalid_text::<T>(case);
    check_batches(case, &items);
}

fn check_tiling<T: Example>(text: &str, items: &[Item<T>]) {
    let (mut joined, mut found) = (String::new(), Vec::new());
    for (piece, slice) in Lexer::<T>::new(text).lossless() {
        let span = joined.len()..joined.len() + slice.len();
        joined += slice;
        match piece {
            Piece::Token(token) => found.push((Ok(token), span)),
            Piece::Error(error) => found.push((Err(error), span)),
            Piece::Skipped => {}
        }
    }
    assert_eq!((&*joined, &*found), (text, items), "the lossless iterator");
}

/// With the option `bom` a byte-order mark takes no column, which a `LineIndex` cannot know.
fn assert_position(found: Position, text: &str, lines: &LineIndex, offset: usize) {
    let expected = lines.position(offset).expect("a token starts at a character");
    let follows_mark = expected.line == 1 && text[..offset].starts_with('\u{feff}');
    let without_mark = Position { column: expected.column - 1, ..expected };
    assert!(found == expected || follows_mark && found == without_mark, "{found:?} {expected:?}");
}

fn check_cursor<T: Example>(case: &Case, items: &[Item<T>]) {
    let (mut cursor, lines) =
        (Cursor::new(Lexer::<T>::new(&case.text)), LineIndex::new(&case.text));
    for (index, (item, span)) in items.iter().enumerate() {
        let ahead = (index + case.part_len) % 4;
        assert_eq!(cursor.peek_nth(ahead), items.get(index + ahead).map(|(item, _)| item));
        if ahead == 3 {
            cursor.lexer_mut();
        }
        assert_eq!((cursor.next().as_ref(), cursor.span()), (Some(item), span.clone()));
        assert_position(cursor.position(), &case.text, &lines, span.start);
    }
}

/// A reader that gives at most so many bytes at a time.
struct Trickle<'d>(&'d [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn check_streams<T: Example>(case: &Case, items: &[Item<T>]) {
    type Streamed<T> = (Result<T, StreamError>, std::ops::Range<u64>);
    let (bytes, lines) = (case.text.as_bytes(), LineIndex::new(&case.text));
    let plain = |(item, span): Streamed<T>, position: Position| {
        assert_position(position, &case.text, &lines, span.start as usize);
        let item = item.map_err(|error| match error {
            StreamError::Lex(error) => error,
            other => panic!("{other}"),
        });
        (item, span.start as usize..span.end as usize)
    };

    let mut stream = Stream::<T, _>::new(Trickle(bytes, case.part_len));
    let read = std::iter::from_fn(|| Some(plain(stream.next_spanned()?, stream.position())));
    assert_eq!(read.collect::<Vec<_>>(), items, "the stream");

    let (mut lexer, mut pushed) = (PushLexer::<T>::new(), Vec::new());
    for piece in bytes.chunks(1 + case.part_len % 7).map(Some).chain([None]) {
        match piece {
            Some(piece) => lexer.feed(piece),
            None => lexer.finish(),
        }
        while let Some(item) = lexer.next_spanned() {
            pushed.push(plain(item, lexer.position()));
        }
    }
    assert_eq!(pushed, items, "the push lexer");
}

/// Invalid UTF-8 gives the same items however it is cut.
fn check_invalid_text<T: Example>(case: &Case) {
    let Err(fault) = std::str::from_utf8(case.bytes) else { return };
    let [cut, whole] = [case.part_len, usize::MAX].map(|len| {
        let mut stream = Stream::<T, _>::new(Trickle(case.bytes, len));
        let items = std::iter::from_fn(|| stream.next_spanned());
        let kind = |error| match error {
            StreamError::Lex(error) => Ok(error),
            StreamError::InvalidUtf8 { offset, .. } => Err(offset),
            other => panic!("{other}"),
        };
        items.map(|(item, span)| (item.map_err(kind), span)).collect::<Vec<_>>()
    });
    assert_eq!(cut, whole);
    let first_fault = cut.iter().find_map(|(item, _)| item.as_ref().err()?.as_ref().err());
    assert_eq!(first_fault, Some(&(fault.valid_up_to() as u64)));
}

fn check_batches<T: Example>(case: &Case, items: &[Item<T>]) {
    let Case { text, part_len, edit: [replaced, inserted], .. } = case;
    let all = |tokens: &Tokens<T>| tokens.iter().collect::<Vec<_>>();
    let edited = [&text[..replaced.start], &text[inserted.clone()], &text[replaced.end..]].concat();
    let after = lex::<T>(&edited);
    for mut tokens in [
        Tokens::<T>::__with_block_len(text, *part_len),
        Tokens::<T>::__parallel_with_lens(text, *part_len, 2 * part_len, Some(1)),
    ] {
        assert_eq!((tokens.len(), &*all(&tokens)), (items.len(), items), "a batch");
        let changed = tokens.edit(replaced.clone(), inserted.len(), &edited);
        assert_eq!(all(&tokens), after, "an edit");
        assert_eq!(items[..changed.old.start], after[..changed.new.start]);
        assert_eq!(items.len() - changed.old.end, after.len() - changed.new.end);
        tokens.edit(replaced.start..replaced.start + inserted.len(), replaced.len(), text);
        assert_eq!(all(&tokens), items, "an edit undone");
    }
}

/// Indents and dedents balance, and spans stay in order.
fn check_indentation(text: &str) {
    let (mut depth, mut end) = (0_usize, 0);
    for (item, span) in Indented::new(python::Token::lexer(text)).spanned() {
        assert!(std::mem::replace(&mut end, span.end) <= span.start && text.get(span).is_some());
        match item {
            Ok(python::Token::Indent) => depth += 1,
            Ok(python::Token::Dedent) => depth = depth.checked_sub(1).expect("a block is open"),
            _ => {}
        }
    }
    assert_eq!(depth, 0);
}
