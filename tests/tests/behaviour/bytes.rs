//! Lexers over bytes.

use lexer_core::Lexer;

#[derive(Lexer, Debug)]
#[lexer(bytes, skip = r"\s+")]
enum Binary<'s> {
    #[token(b"\xCA\xFE")]
    Magic,
    #[token("ask", ignore_case)]
    Ask,
    #[regex(r"\w+")]
    Word(&'s [u8]),
    #[regex("#..")]
    Pair,
    #[regex(r"(?u)@\w+")]
    Handle,
    #[regex(r"[\xF8-\xFF]+")]
    High,
    #[token(b"\x01", until = b"\xFF\x00")]
    Frame,
}

#[test]
fn the_source_need_not_be_utf8() {
    assert_lexes!(Binary, b"\xCA\xFE\xFF\xF8 a\x01\xFF\x80\xFF\x00", [
        Magic => b"\xCA\xFE", High => b"\xFF\xF8", Word(b"a") => "a",
        Frame => b"\x01\xFF\x80\xFF\x00",
    ]);
}

#[test]
fn classes_are_ascii_and_an_error_is_one_byte() {
    assert_lexes!(Binary, "aé\u{A0}".as_bytes(), [
        Word(b"a") => "a", Unmatched => b"\xC3", Unmatched => b"\xA9", Unmatched => b"\xC2",
        Unmatched => b"\xA0",
    ]);
}

#[test]
fn a_dot_is_any_one_byte_but_a_line_feed() {
    assert_lexes!(Binary, b"#\xE2\x82\xAC#\x00\n", [
        Pair => b"#\xE2\x82", Unmatched => b"\xAC", Unmatched => "#", Unmatched => "\0",
    ]);
}

#[test]
fn case_folds_within_ascii() {
    assert_lexes!(Binary, b"ASK a\xC5\xBF", [
        Ask => "ASK", Word(b"a") => "a", Unmatched => b"\xC5", Unmatched => b"\xBF",
    ]);
}

#[test]
fn the_unicode_flag_matches_only_valid_utf8() {
    assert_lexes!(Binary, "@größe𝐀".as_bytes(), [Handle => "@größe𝐀"]);
    assert_lexes!(Binary, b"@a\xC3 @\xC1\xA1", [
        Handle => "@a", Unmatched => b"\xC3", Unmatched => "@", Unmatched => b"\xC1",
        Unmatched => b"\xA1",
    ]);
}

#[test]
fn lookaheads_and_boundaries_see_single_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(bytes, skip = r"[\x80-\xFF]")]
    enum Token {
        #[regex(r"\ba\b")]
        Alone,
        #[token("b", not_followed_by = r"[\xC3]")]
        Guarded,
    }
    assert_lexes!(Token, "éaébéb€".as_bytes(), [Alone => "a", Unmatched => "b", Guarded => "b"]);
}

#[test]
fn bump_may_stop_at_any_byte() {
    let mut lexer = Binary::lexer("a€".as_bytes());
    lexer.next();
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.remainder()), (&b"a\xE2"[..], &b"\x82\xAC"[..]));
}

#[test]
#[should_panic(expected = "bump")]
fn a_bump_past_the_end_panics() {
    let mut lexer = Binary::lexer(b"\xC3\xA9");
    lexer.bump(1);
    lexer.bump(2);
}
