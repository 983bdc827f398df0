//! Keywords beside identifiers, in either case.

use lexer_core::Lexer;

#[test]
fn an_identifier_may_start_like_a_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token("while")]
        While,
        #[token("where")]
        Where,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "whisk wh while whereas where", [
        Name => "whisk", Name => "wh", While => "while", Name => "whereas", Where => "where",
    ]);
}

#[test]
fn every_copy_of_a_counted_repetition_ignores_case() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("w{2,3}", ignore_case)]
        Run,
    }
    assert_lexes!(Token, "WW wWw WWWW", [
        Run => "WW", Run => "wWw", Run => "WWW", Unmatched => "W",
    ]);
}

#[derive(Lexer, Debug)]
#[lexer(skip = " ")]
enum Sql {
    #[token("ask", ignore_case)]
    Ask,
    #[token("key", ignore_case)]
    Key,
    #[token("select", ignore_case)]
    Select,
    #[token("row_id", ignore_case)]
    RowId,
    #[token("int8", ignore_case)]
    Int8,
    #[token("σας", ignore_case)]
    Greek,
    #[token("NULL")]
    Null,
    #[regex(r"[\w\x7F\x18]+")]
    Name,
}

#[test]
fn caseless_and_exact_keywords_mix() {
    assert_lexes!(Sql, "SeLeCt NULL null selects", [
        Select => "SeLeCt", Null => "NULL", Name => "null", Name => "selects",
    ]);
}

#[test]
fn the_kelvin_sign_and_the_long_s_fold_to_ascii() {
    assert_lexes!(Sql, "\u{212A}ey ſelect Aſ\u{212A} ſelects", [
        Key => "\u{212A}ey", Select => "ſelect", Ask => "Aſ\u{212A}", Name => "ſelects",
    ]);
}

#[test]
fn folding_is_simple_and_covers_other_scripts() {
    assert_lexes!(Sql, "ΣΑΣ ςασ İnt8 ınt8", [
        Greek => "ΣΑΣ", Greek => "ςασ", Name => "İnt8", Name => "ınt8",
    ]);
}

#[test]
fn only_letters_fold() {
    assert_lexes!(Sql, "ROW_ID row\x7Fid INT8 int\x18", [
        RowId => "ROW_ID", Name => "row\x7Fid", Int8 => "INT8", Name => "int\x18",
    ]);
}

#[test]
fn a_folded_keyword_may_outrun_an_ascii_identifier() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("ask", ignore_case)]
        Ask,
        #[token("key", ignore_case)]
        Key,
        #[token("as", ignore_case)]
        As,
        #[token("else", ignore_case)]
        Else,
        #[regex("[a-zA-Z]+")]
        Name,
    }
    assert_lexes!(Token, "as\u{212A} \u{212A}eys elſe aſa elſ", [
        Ask => "as\u{212A}", Key => "\u{212A}ey", Name => "s", Else => "elſe", As => "aſ",
        Name => "a", Name => "el", Unmatched => "ſ",
    ]);
}

#[test]
fn every_byte_of_a_keyword_counts() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a")]
        #[token("continue")]
        #[token("protected")]
        #[token("reinterpret_cast")]
        #[token("current_timestamp")]
        #[token("a_keyword_that_is_wider_than_two_vectors")]
        Keyword,
        #[regex(r"[a-z_\x00]+")]
        Name,
    }
    let long = "a_keyword_that_is_wider_than_two_vectors";
    for keyword in ["a", "continue", "protected", "reinterpret_cast", "current_timestamp", long] {
        assert_lexes!(Token, keyword, [Keyword => keyword]);
        for at in 0..=keyword.len() {
            for stranger in ["z", "\0"] {
                let name = [&keyword[..at], stranger, keyword.get(at + 1..).unwrap_or("")].concat();
                assert_lexes!(Token, &name, [Name => name]);
            }
        }
    }
}
