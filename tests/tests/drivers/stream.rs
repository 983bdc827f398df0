//! Reading, and what can go wrong with it.

use std::io::{self, ErrorKind, Read};
use std::panic::{catch_unwind, AssertUnwindSafe};

use fastrand::Rng;
use lexer_core::{Lexer, Position, Skip, Stream, StreamError};

use crate::grammars::{in_pieces, random_script, Pieces, Script};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Word<'s> {
    #[regex(r"\w+")]
    Name(&'s str),
    #[token(";")]
    Semicolon,
    #[lexer(unmatched)]
    Other(&'s str),
    #[lexer(eof)]
    End,
}

/// Each item as its text or its message, with its span.
fn describe(mut stream: Stream<Word, impl Read>) -> Vec<String> {
    let mut items = Vec::new();
    while let Some((item, span)) = stream.next_spanned() {
        items.push(match item {
            Ok(Word::Name(text) | Word::Other(text)) => format!("{text} {span:?}"),
            Ok(token) => format!("{token:?} {span:?}"),
            Err(error) => format!("{error} {span:?}"),
        });
    }
    assert!(stream.next().is_none());
    items
}

fn scripted<const N: usize>(reads: [Result<&'static str, ErrorKind>; N]) -> Vec<String> {
    let reads =
        reads.map(|read| read.map(str::as_bytes).map_err(|kind| io::Error::new(kind, "no")));
    describe(Stream::new(Pieces(reads.into_iter())))
}

#[test]
fn items_slices_and_positions_are_the_iterators_for_any_size_of_read() {
    let mut random = Rng::with_seed(1);
    for _ in 0..150 {
        let source = random_script(&mut random, 80);
        for len in [1, random.usize(2..10), random.usize(10..300)] {
            let mut stream = Stream::<Script, _>::new(in_pieces(source.as_bytes(), len));
            let mut lexer = Script::lexer(&source);
            loop {
                let found = stream.next().map(|item| match item {
                    Ok(token) => Ok(token),
                    Err(StreamError::Lex(mistake)) => Err(mistake),
                    Err(other) => panic!("{other:?}"),
                });
                assert_eq!(found, lexer.next(), "{source:?} by {len}");
                assert_eq!(stream.span(), lexer.span().start as u64..lexer.span().end as u64);
                assert_eq!(stream.slice(), lexer.slice());
                if random.bool() {
                    assert_eq!(stream.position(), lexer.position());
                }
                if found.is_none() {
                    break;
                }
            }
        }
    }
}

#[test]
fn a_certain_token_needs_no_further_read() {
    let reads =
        [Ok(&b"one;"[..])].into_iter().chain(std::iter::from_fn(|| panic!("it would block")));
    let mut stream = Stream::<Word, _>::new(Pieces(reads));
    assert_eq!(stream.next().unwrap().unwrap(), Word::Name("one"));
    assert_eq!(stream.next().unwrap().unwrap(), Word::Semicolon);
}

#[test]
fn an_interrupted_read_is_retried() {
    let found =
        scripted([Err(ErrorKind::Interrupted), Ok("a"), Err(ErrorKind::Interrupted), Ok("b")]);
    assert_eq!(found, ["ab 0..2", "End 2..2"]);
}

#[test]
fn a_failed_read_is_reported_and_lexing_goes_on() {
    let found = scripted([Ok("a b"), Err(ErrorKind::Other), Ok("c")]);
    assert_eq!(found, ["a 0..1", "cannot read past byte 3: no 2..2", "bc 2..4", "End 4..4"]);
}

#[test]
fn a_lasting_failure_ends_the_stream_and_loses_no_text() {
    let found = scripted([Ok("a b"), Err(ErrorKind::Other), Err(ErrorKind::Other), Ok("c")]);
    assert_eq!(found, ["a 0..1", "cannot read past byte 3: no 2..2", "b 2..3"]);
}

#[test]
fn a_reader_that_would_block_never_ends_the_stream() {
    let blocks = Err(ErrorKind::WouldBlock);
    let error = "cannot read past byte 1: no 0..0";
    assert_eq!(scripted([Ok("a"), blocks, blocks, Ok("b")]), [error, error, "ab 0..2", "End 2..2"]);
}

#[test]
fn failures_with_a_pause_between_them_are_both_reported() {
    let (fails, error) = (Err(ErrorKind::Other), "cannot read past byte 1: no 0..0");
    let found = scripted([Ok("a"), fails, Err(ErrorKind::WouldBlock), fails, Ok("b")]);
    assert_eq!(found, [error, error, error, "ab 0..2", "End 2..2"]);
}

#[test]
fn lexing_goes_on_after_a_panic_in_a_function_or_the_reader() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("#", parse = |_| Skip)]
        #[token("!", parse = |_| -> () { panic!("parse") })]
        #[token("<", until = |_| -> [&str; 1] { panic!("until") })]
        Odd,
    }
    let long = format!("{}#", " ".repeat(200));
    for (first, culprit) in [" ", "#", &long].iter().flat_map(|it| ["!", "<", ""].map(|c| (it, c)))
    {
        let reads = [first, "  ", culprit, " ab cd ef gh ij k", "l"].into_iter().map(|read| {
            assert!(!read.is_empty(), "reader");
            Ok(read.as_bytes())
        });
        let mut stream = Stream::<Token, _>::new(Pieces(reads));
        assert!(catch_unwind(AssertUnwindSafe(|| stream.next().is_some())).is_err());
        let mut words = Vec::new();
        while let Some(token) = stream.next() {
            assert!(matches!(token, Ok(Token::Word)));
            words.push(stream.slice().to_owned());
        }
        assert_eq!(words, ["ab", "cd", "ef", "gh", "ij", "kl"], "{first:?} {culprit:?}");
    }
}

#[test]
fn invalid_utf8_is_an_error_of_its_own_between_the_tokens_around_it() {
    let input = b"a\xC3\xA9\xFFb ?\xE2\x82;\xF0\x9F\x98";
    let expected = [
        "aé 0..3",
        "invalid UTF-8 at byte 3 3..4",
        "b 4..5",
        "? 6..7",
        "invalid UTF-8 at byte 7 7..9",
        "Semicolon 9..10",
        "invalid UTF-8 at byte 10 10..13",
        "End 13..13",
    ];
    for len in 1..=input.len() {
        assert_eq!(describe(Stream::new(in_pieces(input, len))), expected, "by {len}");
    }
}

#[test]
fn invalid_sequences_are_those_of_the_standard_library() {
    let mut random = Rng::with_seed(2);
    for _ in 0..500 {
        let bytes = b"a \x80\x9F\xA0\xBF\xC0\xC3\xE0\xE2\xED\xF0\xF4\xFF";
        let input: Vec<u8> = (0..30).map(|_| bytes[random.usize(..bytes.len())]).collect();
        let (mut expected, mut end) = (Vec::new(), 0);
        for chunk in input.utf8_chunks() {
            let start = end + chunk.valid().len();
            end = start + chunk.invalid().len();
            expected.extend(
                (start < end).then(|| format!("invalid UTF-8 at byte {start} {start}..{end}")),
            );
        }
        let mut found = describe(Stream::new(in_pieces(&input, random.usize(1..9))));
        found.retain(|item| item.starts_with("invalid"));
        assert_eq!(found, expected, "{}", input.escape_ascii());
    }
}

#[test]
fn long_reads_give_the_items_of_short_ones() {
    let mut random = Rng::with_seed(5);
    let parts: [&[u8]; 9] = [
        b"a",
        b" ",
        b";",
        b"\n",
        "é".as_bytes(),
        "😀".as_bytes(),
        &[b'b'; 70],
        b"\xFF",
        b"\xE2\x82",
    ];
    for kinds in [7, 9] {
        let input: Vec<u8> =
            (0..3000).flat_map(|_| parts[random.usize(..kinds)]).copied().collect();
        let expected = describe(Stream::new(in_pieces(&input, 1)));
        for len in [100, 2500, 5001, input.len()] {
            assert_eq!(describe(Stream::new(in_pieces(&input, len))), expected, "by {len}");
        }
    }
}

#[test]
#[should_panic = "the reader claims more bytes than it had room for"]
fn a_reader_that_claims_too_much_is_a_bug() {
    struct Boaster;
    impl Read for Boaster {
        fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
            Ok(room.len() + 1)
        }
    }
    Stream::<Word, _>::new(Boaster).next();
}

#[test]
fn a_bytes_lexer_takes_any_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, skip = r"\n")]
    enum Line<'s> {
        #[regex(r"[^\n]+")]
        Line(&'s [u8]),
    }
    let mut stream = Stream::<Line, _>::new(in_pieces(b"\xFF\xC3\n\x80", 1));
    assert_eq!(stream.next().unwrap().unwrap(), Line::Line(b"\xFF\xC3"));
    assert_eq!(stream.next().unwrap().unwrap(), Line::Line(b"\x80"));
    assert_eq!(
        (stream.position(), stream.slice()),
        (Position { line: 2, column: 1 }, &b"\x80"[..])
    );
}

#[test]
fn the_limit_does_not_depend_on_the_size_of_reads() {
    // The first word just fits, with the byte that ends it.
    let (fits, too_long) = ("a".repeat(199), "é".repeat(100));
    let input = format!("{fits} {too_long} b{}", " ".repeat(100));
    let error = "the token at byte 200 is longer than the limit of 200 bytes 200..200";
    for len in [1, 50, 1000] {
        let stream = Stream::new(in_pieces(input.as_bytes(), len)).with_limit(200);
        assert_eq!(describe(stream), [&format!("{fits} 0..199"), error]);
    }
}

#[test]
fn an_endless_token_meets_the_default_limit() {
    let mut stream = Stream::<Script, _>::new(b"; /*".chain(io::repeat(b' ')));
    assert_eq!(stream.next().unwrap().unwrap(), Script::Semicolon);
    let error = stream.next().unwrap().unwrap_err();
    assert!(matches!(error, StreamError::TooLong { offset: 2, limit: 0x400_0000, .. }));
    assert!(stream.next().is_none());
}

#[test]
#[cfg_attr(debug_assertions, ignore = "it reads 4 GiB, so it needs a release build")]
fn offsets_and_lines_are_right_past_4_gib() {
    const LINES: usize = (1 << 16) + 1;
    let line = format!("/*{}*/\n", " ".repeat((1 << 16) - 5));
    let reads = (0..LINES).map(|_| line.as_bytes()).chain([&b" ?\xFF"[..]]).map(Ok);
    let mut stream = Stream::<Script, _>::new(Pieces(reads));
    let end = (1 << 32) + (1 << 16);
    assert_eq!(stream.next_spanned().unwrap().1, end + 1..end + 2);
    assert_eq!(stream.position(), Position { line: LINES + 1, column: 2 });
    let error = stream.next().unwrap().unwrap_err();
    assert!(matches!(error, StreamError::InvalidUtf8 { offset, .. } if offset == end + 2));
}

#[test]
fn a_generic_enum_can_be_streamed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, S: ?Sized, N>
    where
        N: From<&'s str>,
    {
        #[regex("[a-z]+", parse = N::from)]
        Owned(N),
        #[regex("[A-Z]+")]
        Borrowed(&'s str),
        #[allow(dead_code)]
        Never(&'s S),
    }
    let mut stream = Stream::<Token<str, String>, _>::new(&b"aB"[..]);
    assert_eq!(stream.next().unwrap().unwrap(), Token::Owned("a".to_owned()));
    assert_eq!(stream.next().unwrap().unwrap(), Token::Borrowed("B"));
}

#[test]
fn a_position_is_right_however_seldom_it_is_asked_for() {
    let mut random = Rng::with_seed(6);
    // Stretches of ASCII are counted in another way than the rest.
    let mut stretch = || {
        let words = &["a ", "bc\n", "\n\n", "é ", "世界\n"][..random.usize(3..=5)];
        String::from_iter((0..random.usize(..9000)).map(|_| words[random.usize(..words.len())]))
    };
    let input = String::from_iter((0..40).map(|_| stretch()));
    assert!(input.len() > 400_000);
    for interval in [1, 1000, 30_000] {
        let (mut stream, mut lexer) =
            (Stream::<Word, _>::new(input.as_bytes()), Word::lexer(&input));
        for count in 1.. {
            let Some(expected) = lexer.next() else { break };
            assert_eq!(stream.next().unwrap().ok(), expected.ok());
            if count % interval == 0 {
                assert_eq!(stream.position(), lexer.position(), "token {count}");
            }
        }
        assert!(stream.next().is_none());
    }
}

#[test]
fn reads_grow_only_after_a_full_one() {
    struct Spaces(Vec<usize>, usize);
    impl Read for Spaces {
        fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
            self.0.push(room.len() >> 10);
            io::repeat(b' ').take(if self.0.len() < 3 { self.1 as u64 } else { 0 }).read(room)
        }
    }
    for (len, expected) in [(60_000, [64, 64, 64]), (200_000, [64, 128, 128])] {
        let mut stream = Stream::<Word, _>::new(Spaces(Vec::new(), len));
        while stream.next().is_some() {}
        assert_eq!(stream.into_inner().0, expected);
    }
}
