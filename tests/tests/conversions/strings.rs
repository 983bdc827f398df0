use std::borrow::Cow;

use lexer_core::values::{c_string, doubled_quotes, json_string, rust_string, toml_string};

use crate::{assert_faults, texts, value};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "é", "😀", " ", "\t", "\n", "\r", "\r\n", "\0", "\x1f", "\x7f", "\"", "'", "#", "\\", "0",
    "a run of twenty bytes", "a", "b", "}", "_", "\\\n", "\\ \t\r\n", "\u{a0}",
    r"\n", r"\r", r"\t", r"\b", r"\f", r"\0", r"\/", r"\\", r#"\""#, r"\'", r"\q", r"\é",
    r"\u00e9", r"\ud83d", r"\uDE00", r"\ud83d\ude00", r"\udbff\udfff", r"\u12", r"\u+123",
    r"\U0001F600", r"\U00110000", r"\x7f", r"\x80", r"\x4",
    r"\u{1_F600_}", r"\u{d800}", r"\u{110000}", r"\u{000041", r"\u{",
];

/// Compares two readers on many bodies between two quotes.
#[track_caller]
fn compare(
    (opener, closer): (&str, &str),
    ours: fn(&str) -> Result<Cow<'_, str>, lexer_core::Invalid>,
    applies: impl Fn(&str) -> bool,
    theirs: impl Fn(&str, &str) -> Option<String>,
) {
    let (mut good, mut bad) = (0, 0);
    for body in texts(PIECES, 4, 8000).filter(|body| applies(body)) {
        let text = format!("{opener}{body}{closer}");
        let found = value(&text, ours(&text));
        assert_eq!(found.as_deref(), theirs(&text, &body).as_deref(), "{text:?}");
        if !body.contains(['\\', '\r']) {
            assert!(!matches!(found, Some(Cow::Owned(_))), "{text:?} is copied");
        }
        *if found.is_some() { &mut good } else { &mut bad } += 1;
    }
    assert!(good > 1000 && bad > 20, "{good} {bad}");
}

#[test]
fn json_agrees_with_serde_json() {
    compare(("\"", "\""), json_string, |_| true, |text, _| serde_json::from_str(text).ok());
}

#[test]
fn toml_agrees_with_the_toml_crate() {
    for quote in ["\"", "'", "\"\"\"", "'''"] {
        // The crate reads TOML 1.1, which has `\x`.
        let is_common = |body: &str| !body.contains(r"\x");
        let theirs = |text: &str, _: &str| Some(text.parse::<toml::Value>().ok()?.as_str()?.into());
        compare((quote, quote), toml_string, is_common, theirs);
    }
}

#[test]
fn rust_agrees_with_the_compilers_escaper() {
    let theirs = |_: &str, body: &str| {
        let mut value = Some(String::new());
        rustc_literal_escaper::unescape_str(&body.replace("\r\n", "\n"), |_, it| match it {
            Ok(character) => value.iter_mut().for_each(|value| value.push(character)),
            Err(error) if error.is_fatal() => value = None,
            Err(_) => {}
        });
        value
    };
    compare(("\"", "\""), rust_string, |_| true, theirs);
    for (opener, closer) in [("r\"", "\""), ("r#\"", "\"#")] {
        compare(
            (opener, closer),
            rust_string,
            |_| true,
            |_, body| {
                Some(body.replace("\r\n", "\n"))
                    .filter(|it| !it.contains('\r') && !it.contains(closer))
            },
        );
    }
}

#[test]
fn doubled_quotes_are_halved() {
    for body in texts(&["a", "'", "\"", "\\", "\n", "é", "a run of twenty bytes"], 6, 2000) {
        for quote in ["'", "\"", "`"] {
            let text = format!("{quote}{}{quote}", body.replace(quote, &quote.repeat(2)));
            let found = doubled_quotes(&text).unwrap();
            assert_eq!(found, body);
            assert_eq!(matches!(found, Cow::Owned(_)), body.contains(quote));
        }
    }
}

#[test]
fn any_text_gives_a_value_or_an_error_inside_it() {
    let pieces = [PIECES, &["\"", "\"", "\"", "'", "'''", "\"\"\"", "r", "r#", "u8"]].concat();
    for text in texts(&pieces, 5, 20_000) {
        for read in [json_string, rust_string, toml_string, doubled_quotes] {
            value(&text, read(&text));
        }
        value(&text, c_string(&text));
    }
}

#[test]
fn bytes_must_be_utf8_except_in_c() {
    assert_eq!(json_string(b"\"a\\n\"").unwrap(), "a\n");
    assert_eq!(json_string(b"\"a\xFF\"").unwrap_err().focus(), 2..3);
    assert_eq!(*c_string(b"\"a\xFF\"").unwrap(), *b"a\xFF");
}

#[test]
fn a_raw_string_has_at_most_255_hashes() {
    let raw = |count| format!("r{0}\"a\"{0}", "#".repeat(count));
    assert_eq!(rust_string(&raw(255)).unwrap(), "a");
    for count in [256, 300] {
        assert_eq!(rust_string(&raw(count)).unwrap_err().focus(), 1..1 + count);
    }
}

#[test]
fn a_faulty_string_says_what_and_where() {
    assert_faults!(json_string,
        "a" => "a" "opening quote",
        "\"" => "\"" "no closing quote",
        r#""a\""# => r"\" "no closing quote",
        r#""a"b""# => "\"" "after its closing quote",
        r#""a\qb""# => r"\q" "unknown escape",
        r#""\u12x""# => r"\u12" "too few",
        r#""a\ud83d\u0041""# => r"\ud83d" "unpaired surrogate",
        r#""\ude00""# => r"\ude00" "unpaired surrogate",
        "\"a\tb\"" => "\t" "control character",
    );
    assert_faults!(rust_string,
        r#""\x80""# => r"\x80" "at most",
        r#""a\u{d800}""# => r"\u{d800}" "no character",
        r#""a\u41""# => r"\u" "in braces",
        r#""\u{_1}""# => r"\u{_" "in braces",
        "r##\"a\"#" => "r##\"" "no closing quote",
    );
    assert_faults!(toml_string,
        r#""\e""# => r"\e" "unknown escape",
        r#""\x41""# => r"\x" "unknown escape",
        "\"\"\"a\\ b\"\"\"" => r"\ " "unknown escape",
        "\"\"\"a\"" => "\"\"\"" "no closing quote",
        "'a\nb'" => "\n" "several lines",
    );
    assert_faults!(c_string,
        r#""a\400""# => r"\400" "fit in a byte",
        r#""\x100g""# => r"\x100" "fit in a byte",
        r#""\xg""# => r"\x" "too few",
        r#""\u0041""# => r"\u0041" "below",
        r#""\é""# => r"\é" "unknown escape",
        r#""\qé""# => r"\q" "unknown escape",
        r#""\u12x""# => r"\u12" "too few",
        r#""a"b""# => "\"" "after its closing quote",
        "\"a\nb\"" => "\n" "a line ends",
        "L\"a\"" => "L" "opening quote",
    );
    assert_faults!(doubled_quotes, "'a'b'" => "'" "after its", "'a''" => "'" "no closing",);
}
