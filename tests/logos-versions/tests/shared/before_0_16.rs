//! What all versions before 0.16 have in common.

twice! {
    enum Unfinished {
        #[token("...")]
        Ellipsis,
        #[regex(r#""([^"\\\n]|\\.)*""#)]
        Text,
        #[regex("0x[0-9a-f]+")]
        Hex,
        #[regex("(ab)+c")]
        Pairs,
        #[regex("<=-?>")]
        Arrow,
        #[regex("%u[0-9][0-9][0-9]?[0-9]?;")]
        Escape,
        #[regex("#[α-ω]+#")]
        Greek,
    }

    enum Nullable {
        #[regex("[ \t]*", logos::skip)]
        Space,
        #[regex("(?P<whole>[0-9]*)(?P<unit>px)?", priority = 1)]
        Size,
        #[regex("[k-m]*", priority = 2, ignore(case))]
        Word,
    }

    #[logos(subpattern word = r"\w+")]
    enum Bytes<'a> {
        #[regex(b"(?&word)")]
        Word(&'a [u8]),
    }

    #[logos(extras = usize)]
    enum Callbacks<'a> {
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Byte(u8),
        #[regex("[a-z]+", |lexer| lexer.slice().len() < 3)]
        Short,
        #[token("\n", |lexer| { lexer.extras += 1; logos::Skip })]
        Newline,
        #[token("'", quoted)]
        Quoted(&'a str),
        #[token("=", |lexer| match lexer.extras {
            0 => logos::Filter::Skip,
            lines => logos::Filter::Emit(lines),
        })]
        Lines(usize),
        #[token("+", |_| ((1, 2)))]
        Pair((u8, u8)),
        #[token("-", |lexer| lexer.extras = 0;)]
        Reset,
    }

    #[logos(extras = usize)]
    enum Inner {
        #[regex("[a-z]")]
        Letter,
        #[token("(", comment)]
        Comment,
    }

    with {
        fn comment(lexer: &mut logos::Lexer<Inner>) -> bool {
            use logos::internal::LexerInternal;

            while lexer.test(|byte: u8| byte != b')') {
                lexer.bump_unchecked(1);
            }
            lexer.read::<u8>().map(|_| lexer.bump(1)).is_some()
        }

        fn quoted<'a>(lexer: &mut logos::Lexer<'a, Callbacks<'a>>) -> Option<&'a str> {
            lexer.bump(lexer.remainder().find('\'')? + 1);
            Some(lexer.slice())
        }
    }
}

#[test]
fn an_error_ends_at_the_last_repetition_or_after_one_character() {
    assert_lexes!(Unfinished, "..", "Error 0..1, Error 1..2");
    assert_lexes!(Unfinished, "0xé", "Error 0..1, Error 1..2, Error 2..4");
    assert_lexes!(Unfinished, "\"a\\\"b", "Error 0..5");
    assert_lexes!(Unfinished, "\"ab\\", "Error 0..3, Error 3..4");
    assert_lexes!(Unfinished, "ababa", "Error 0..4, Error 4..5");
    assert_lexes!(Unfinished, "<=-", "Error 0..2, Error 2..3");
    assert_lexes!(Unfinished, "%u123", "Error 0..4, Error 4..5");
    assert_lexes!(Unfinished, "#αβϋ", "Error 0..5, Error 5..7");
}

#[test]
fn a_pattern_that_may_be_empty_matches_only_text() {
    assert_lexes!(
        Nullable,
        "12px px 3?Km",
        "Size 0..4, Size 5..7, Size 8..9, Error 9..10, Word 10..12"
    );
}

#[test]
fn any_byte_string_makes_a_lexer_of_bytes_and_gives_a_subpattern_its_flag() {
    assert_lexes!(Bytes, "aé".as_bytes(), "Word([97]) 0..1, Error 1..2, Error 2..3");
}

#[test]
fn a_refused_match_keeps_its_span() {
    assert_lexes!(Callbacks, "256abc", "Error 0..3, Error 3..6");
}

#[test]
fn callbacks_bump_skip_and_count() {
    let expected = "Quoted(\"'é'\") 1..5, Lines(1) 6..7, Pair((1, 2)) 7..8, Reset 8..9";
    assert_lexes!(Callbacks, "='é'\n=+-=", expected);
}

#[test]
fn a_callback_goes_through_a_character_byte_by_byte() {
    assert_lexes!(Inner, "(é)a(é", "Comment 0..4, Letter 4..5, Error 5..8");
}

#[test]
fn a_lexer_clones_morphs_and_prints() {
    with_each! {
        let mut lexer = Callbacks::lexer_with_extras("1ab", 7);
        lexer.next();
        assert_eq!(format!("{lexer:?}"), r#"{"source": "1ab", "extras": 7}"#);
        let inner = lexer.clone().morph::<Inner>();
        assert_eq!((inner.slice(), inner.remainder(), inner.extras), ("1", "ab", 7));
        assert_eq!(crate::support::transcript(inner.spanned()), "Letter 1..2, Letter 2..3");
        assert_eq!(crate::support::transcript(lexer.spanned()), "Short 1..3");
    }
}

#[test]
#[should_panic = "inside a character"]
fn a_bump_into_a_character_panics() {
    <ours::Inner as ours::Logos>::lexer("é").bump(1);
}

#[cfg(feature = "real")]
#[test]
fn random_input_lexes_alike() {
    assert_same!(Unfinished, "..|.|\"|\\|\n|0x|0|f|ab|a|c|<=|-|>|%u|12|;|#|α|ϋ");
    assert_same!(Nullable, " |1|px|k|M|?");
    assert_same!(Callbacks, "1|99|a|\n|'|=|+|-|é");
}

/// logos itself gets these wrong, so only our lexers take part.
mod corrected {
    use our_logos::Logos;

    use crate::support::transcript;

    declare! {
        [#[logos(crate = our_logos)] enum Token]
        #[regex("0[0-7]*|[1-9][0-9]*")]
        Integer,
        #[regex(r"[0-9]+\.[0-9]*")]
        Float,
        #[regex("f(f*oo)*")]
        Nested,
        #[regex(r"\\.")]
        Escape,
    }

    #[test]
    fn the_longest_complete_match_wins() {
        let expected = "Integer 0..1, Integer 1..2, Nested 2..3, Nested 3..4, Escape 4..7";
        assert_eq!(transcript(Token::lexer(r"08ff\é").spanned()), expected);
    }
}
