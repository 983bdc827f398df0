//! When tokens come out of the push interface, and at what cost.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexer_core::{Lexer, PushLexer};

use crate::grammars::Script::{self, *};

fn drain(lexer: &mut PushLexer<Script>) -> Vec<Script> {
    std::iter::from_fn(|| lexer.next().map(Result::unwrap)).collect()
}

#[test]
fn each_token_comes_with_the_piece_that_makes_it_certain() {
    let steps: &[(&[u8], &[Script])] = &[
        (b";", &[Semicolon]),
        (b"=", &[]),
        (b"=", &[Equal]),
        (b"\xC3", &[]),
        (b"\xA9", &[]),
        (b"=", &[Name("é".to_owned())]),
        (b"/", &[Assign]),
        (b"* /* */ ; *", &[]),
        (b"/[=[ ]] ]=", &[]),
        (b"]", &[Long]),
        (b"'a", &[]),
        (b"'`", &[Quoted, Tick]),
        (b"a;", &[]),
        (b"`1", &[Text, Tick]),
    ];
    let mut lexer = PushLexer::new();
    for (piece, tokens) in steps {
        lexer.feed(piece);
        assert_eq!(drain(&mut lexer), *tokens, "after {}", piece.escape_ascii());
    }
    lexer.finish();
    assert_eq!(drain(&mut lexer), [Int(1), End]);
    assert_eq!(drain(&mut lexer), []);
}

#[test]
fn feeding_keeps_the_current_token_and_those_not_yet_taken() {
    let mut lexer = PushLexer::<Script>::new();
    lexer.feed(format!("{}'a';", " ".repeat(100)));
    assert_eq!(lexer.next().unwrap().unwrap(), Quoted);
    lexer.feed("==");
    assert_eq!((lexer.slice(), lexer.span()), ("'a'", 100..103));
    assert_eq!(drain(&mut lexer.clone()), [Semicolon, Equal]);
    assert_eq!(drain(&mut lexer), [Semicolon, Equal]);
}

#[test]
#[should_panic = "cannot feed a lexer after `finish`"]
fn feeding_after_the_end_is_a_bug() {
    let mut lexer = PushLexer::<Script>::new();
    lexer.finish();
    lexer.feed(";");
}

#[test]
fn long_lexemes_take_linear_time_in_pieces_of_any_size() {
    let long = |head: &str, unit: &str| head.to_owned() + &unit.repeat(10_000 / unit.len());
    let inputs = [
        long("", "é"),
        long("'", "a "),
        long("", "/* "),
        long("!", "a"),
        long("[=[", "]= "),
        long("", " # "),
        long(&format!("[{}[", "=".repeat(2000)), &format!("]{}", "=".repeat(1999))),
    ];
    for (input, len) in inputs.iter().flat_map(|input| [1, 1000].map(|len| (input, len))) {
        let mut lexer = PushLexer::<Script>::new();
        for piece in input.as_bytes().chunks(len) {
            lexer.feed(piece);
            while lexer.next().is_some() {}
        }
        let steps = lexer.__steps();
        assert!(steps < 10 * input.len() as u64, "{steps} steps on {:?} by {len}", &input[..6]);
    }
}

#[test]
fn a_piece_may_end_in_a_long_opener_that_has_the_closer_inside_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("(", until = ")", nested = "<)------------------------------------------------>")]
        Group,
        #[regex("[-> ]")]
        Other,
    }
    let input = format!("(<){}>)){}", "-".repeat(48), " ".repeat(50));
    for cut in 0..input.len() {
        let mut lexer = PushLexer::<Token>::new();
        let first = [&input[..cut], &input[cut..]].into_iter().find_map(|piece| {
            lexer.feed(piece);
            lexer.next_spanned().map(|(token, span)| (token.unwrap(), span))
        });
        assert_eq!(first, Some((Token::Group, 0..54)), "cut at {cut}");
    }
}

#[test]
fn a_closer_is_not_made_again_for_each_piece() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("<[a-z]+>", until = |open| { CALLS.fetch_add(1, Relaxed); ["</", &open[1..]] })]
        Element,
    }
    let mut lexer = PushLexer::<Token>::new();
    for byte in format!("<b>{}</b", "</a>".repeat(100)).bytes() {
        lexer.feed([byte]);
        assert!(lexer.next().is_none());
    }
    lexer.feed(">");
    assert_eq!(lexer.next_spanned().unwrap().1, 0..407);
    assert_eq!(CALLS.load(Relaxed), 1);
}

#[test]
fn the_buffer_keeps_only_what_is_still_needed() {
    let mut lexer = PushLexer::<Script>::new();
    for _ in 0..2000 {
        lexer.feed("name == other;");
        assert_eq!(drain(&mut lexer).len(), 4);
        assert!(lexer.__parts().1.bytes().len() < 100);
    }
    assert!(lexer.__steps() > 2000, "the tests of linear time count these");
}

#[test]
fn the_table_reads_only_the_end_of_a_piece() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+", skip = "//.*")]
    enum Token {
        #[regex("[a-z]")]
        Letter,
    }
    let comments = "a b c".to_owned() + &"\n    // comment".repeat(100);
    for (piece, unfinished) in [(&comments[..], "// comment"), ("a b c  \n ", "  \n ")] {
        let mut lexer = PushLexer::<Token>::new();
        lexer.feed(piece);
        assert_eq!(std::iter::from_fn(|| lexer.next().map(Result::unwrap)).count(), 3);
        assert_eq!(&piece[lexer.span().start as usize..], unfinished);
        let steps = lexer.__steps();
        assert!(steps <= 2 * unfinished.len() as u64, "{steps} steps");
    }
}

#[test]
fn a_skipped_lexeme_is_too_long_from_its_first_space_on() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"(\s|/\*[^*]*\*/)+")]
    enum Token {
        #[regex("[a-z]+|/")]
        Word,
    }
    for input in ["a /*abc*/a", "a /* comment */a", "a /* a much longer comment than that */a"] {
        for len in 1..=input.len() {
            let (mut lexer, mut items) = (PushLexer::<Token>::new().with_limit(8), Vec::new());
            for piece in input.as_bytes().chunks(len) {
                lexer.feed(piece);
                items.extend(std::iter::from_fn(|| lexer.next()).map(|it| format!("{it:?}")));
            }
            assert_eq!(
                items,
                ["Ok(Word)", "Err(TooLong { offset: 1, limit: 8 })"],
                "{input:?} by {len}"
            );
        }
    }
}
