//! How a match becomes a value: fields, `parse`, callbacks, `extras` and `error`.

use std::borrow::Cow;
use std::num::ParseIntError;

use lexer_core::{Error, ErrorKind, Filter, Lexer, Skip};

#[test]
fn a_field_takes_the_slice_or_is_parsed() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Slice(&'s str),
        #[regex("[A-Z]+")]
        Owned(String),
        #[regex("[0-9]+")]
        Byte(u8),
        #[token("false")]
        Flag(bool),
    }
    assert_lexes!(Token, "a B 255 256 false", [
        Slice("a") => "a",
        Owned("B".into()) => "B",
        Byte(255) => "255",
        InvalidValue => "256",
        Flag(false) => "false",
    ]);
}

#[test]
fn bytes_that_are_not_text_cannot_be_parsed() {
    #[derive(Lexer, Debug)]
    #[lexer(bytes, skip = " ")]
    enum Token {
        #[regex("[^ ]+")]
        Text(String),
    }
    assert_lexes!(Token, b"a \xff", [Text("a".into()) => "a", InvalidValue => b"\xff"]);
}

/// Tests every return type with `$option`, which is `parse` or `callback`.
macro_rules! return_types {
    ($option:ident) => {
        mod $option {
            use super::*;

            #[test]
            fn of_a_field_variant() {
                #[derive(Lexer, Debug)]
                enum Token {
                    #[token("a", $option = |_| 1)]
                    #[token("b", $option = |_| Some(2))]
                    #[token("c", $option = |_| None)]
                    #[token("d", $option = |_| "3".parse::<u8>())]
                    #[token("e", $option = |_| "?".parse::<u8>())]
                    #[token("f", $option = |_| Filter::Emit(4))]
                    #[token("g", $option = |_| Filter::Skip)]
                    Int(u8),
                }
                assert_lexes!(Token, "abcdegf", [
                    Int(1) => "a", Int(2) => "b", InvalidValue => "c", Int(3) => "d",
                    InvalidValue => "e", Int(4) => "f",
                ]);
            }

            #[test]
            fn of_the_field_itself_are_always_the_value() {
                #[derive(Lexer, Debug)]
                enum Token {
                    #[token("a", $option = |_| false)]
                    #[token("b", $option = |_| Some(false))]
                    Flag(bool),
                    #[token("c", $option = |_| None::<u8>)]
                    #[token("d", $option = |_| Some(Some(1_u8)))]
                    Maybe(Option<u8>),
                    #[token("e", $option = |_| Err::<u8, u8>(2))]
                    Either(Result<u8, u8>),
                    #[token("f", $option = |_| ())]
                    Nothing(()),
                }
                assert_lexes!(Token, "abcdef", [
                    Flag(false) => "a", Flag(false) => "b", Maybe(None) => "c",
                    Maybe(Some(1)) => "d", Either(Err(2)) => "e", Nothing(()) => "f",
                ]);
            }

            #[test]
            fn of_a_unit_variant() {
                #[derive(Lexer, Debug)]
                enum Token {
                    #[token("a", $option = |_| ())]
                    #[token("b", $option = |_| true)]
                    #[token("c", $option = |_| false)]
                    #[token("d", $option = |_| Skip)]
                    #[token("e", $option = |_| Token::Other(1))]
                    Unit,
                    Other(u8),
                }
                assert_lexes!(Token, "abcde", [
                    Unit => "a", Unit => "b", InvalidValue => "c", Other(1) => "e",
                ]);
            }

            wrapped_return_types!(in_an_option, $option, Some, None::<()>, [InvalidValue => "f"]);
            wrapped_return_types!(in_a_result, $option, Ok::<_, ()>, Err::<(), _>(()), [InvalidValue => "f"]);
            wrapped_return_types!(in_a_filter, $option, Filter::Emit, Filter::<()>::Skip, []);
        }
    };
}

/// Tests what a unit variant may return inside `$wrap`, and the wrapper's `$empty` case.
macro_rules! wrapped_return_types {
    ($name:ident, $option:ident, $wrap:expr, $empty:expr, [$($last:tt)*]) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug)]
            enum Token {
                #[token("a", $option = |_| $wrap(()))]
                #[token("b", $option = |_| $wrap(true))]
                #[token("c", $option = |_| $wrap(false))]
                #[token("d", $option = |_| $wrap(Skip))]
                #[token("e", $option = |_| $wrap(Token::Other(1)))]
                #[token("f", $option = |_| $empty)]
                Unit,
                Other(u8),
            }
            assert_lexes!(Token, "abcdef", [
                Unit => "a", Unit => "b", InvalidValue => "c", Other(1) => "e", $($last)*
            ]);
        }
    };
}

return_types!(parse);
return_types!(callback);

#[test]
fn one_function_may_yield_skip_or_fail() {
    fn unless_zero(digits: &str) -> Result<Filter<u8>, ParseIntError> {
        digits.parse().map(|n| if n == 0 { Filter::Skip } else { Filter::Emit(n) })
    }
    fn as_token(lexer: &mut Lexer<Token>) -> Result<Filter<Token>, ParseIntError> {
        Ok(match unless_zero(&lexer.slice()[1..])? {
            Filter::Emit(n) => Filter::Emit(Token::Int(n)),
            Filter::Skip => Filter::Skip,
        })
    }
    #[derive(Lexer, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[0-9]+", parse = unless_zero)]
        Int(u8),
        #[regex("#[0-9]+", callback = as_token)]
        Tagged,
    }
    assert_lexes!(Token, "1 0 256 #2 #0 #256", [
        Int(1) => "1", InvalidValue => "256", Int(2) => "#2", InvalidValue => "#256",
    ]);
}

#[test]
fn values_may_borrow_from_the_source() {
    fn unescape(quoted: &str) -> Cow<'_, str> {
        let text = quoted.trim_matches('"');
        if text.contains('\\') {
            text.replace('\\', "").into()
        } else {
            text.into()
        }
    }
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[regex(r#""[^"]*""#, parse = unescape)]
        Text(Cow<'s, str>),
        #[regex("@[a-z]", parse = |name| &name[1..])]
        #[regex("#[a-z]", parse = |name| name.strip_prefix('#'))]
        #[token("!", |lexer| lexer.remainder())]
        Name(&'s str),
    }
    assert_lexes!(Token, r#""\a"@b!#c"#, [
        Text("a".into()) => r#""\a""#, Name("b") => "@b", Name("#c") => "!", Name("c") => "#c",
    ]);
}

#[test]
fn the_field_tells_a_closure_what_to_parse() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+", parse = |digits| digits.parse().ok())]
        #[regex("#[0-9]+", |lexer| lexer.slice()[1..].parse())]
        Int(u8),
    }
    assert_lexes!(Token, "1#2#256", [Int(1) => "1", Int(2) => "#2", InvalidValue => "#256"]);
}

#[test]
fn a_return_type_that_is_left_open_is_the_value() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[token("a", parse = |text| text.into())]
        #[token("b", |_| Default::default())]
        #[token("?", |_| unreachable!())]
        Text(Cow<'s, str>),
        #[token("1", parse = |digit| digit.parse().unwrap())]
        Int(u8),
        #[token("c", |_| None)]
        Maybe(Option<u8>),
        #[token("d", |_| Err("never valid"))]
        #[token("e", |_| None)]
        #[token("f", |_| Filter::Skip)]
        #[token("!", |_| unreachable!())]
        Unit,
    }
    assert_lexes!(Token, "ab1cdef", [
        Text("a".into()) => "a", Text("".into()) => "b", Int(1) => "1", Maybe(None) => "c",
        InvalidValue => "d", InvalidValue => "e",
    ]);
}

#[test]
fn extras_start_from_their_default_or_are_given() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = Vec<&'s str>, skip = " ")]
    enum Token<'s> {
        #[regex("[a-z]+", |lexer| lexer.extras.push(lexer.slice()))]
        Word,
        #[token("^", |lexer| lexer.extras.pop())]
        Last(&'s str),
    }
    assert_lexes!(Token, "a^^", [Word => "a", Last("a") => "^", InvalidValue => "^"]);

    let mut lexer = Token::lexer_with_extras("b c", vec!["a"]);
    assert_eq!(lexer.by_ref().count(), 2);
    assert_eq!(lexer.extras, ["a", "b", "c"]);
}

#[test]
fn extras_need_no_default() {
    struct Counter(u8);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Counter)]
    enum Token {
        #[token("a", |lexer| lexer.extras.0)]
        Count(u8),
    }
    assert_eq!(Token::lexer_with_extras("a", Counter(3)).next(), Some(Ok(Token::Count(3))));
}

#[test]
fn the_callback_of_a_skip_rule_runs_and_may_fail() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = u8, skip("\n", |lexer| lexer.extras += 1))]
    #[lexer(skip(" +", |lexer| lexer.slice().len() < 3))]
    enum Token {
        #[token("a", |lexer| lexer.extras)]
        #[token(";", skip, |lexer| lexer.extras = 0)]
        Line(u8),
    }
    assert_lexes!(Token, "\n \na   ;a", [Line(2) => "a", InvalidValue => "   ", Line(0) => "a"]);
}

#[derive(Debug, PartialEq)]
enum Problem {
    Lexing(ErrorKind, std::ops::Range<usize>),
    Number(ParseIntError),
    Reserved,
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::Lexing(error.kind(), error.span())
    }
}

impl From<ParseIntError> for Problem {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

#[test]
fn an_error_type_keeps_the_cause() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Problem)]
    enum Token {
        #[regex("[0-9]+")]
        #[regex("x[a-z]", parse = |hex| u8::from_str_radix(&hex[1..], 16))]
        #[token("n", parse = |_| None)]
        Byte(u8),
        #[token("r", |_| Err(Problem::Reserved))]
        #[token("f", |_| false)]
        #[token("<", until = ">")]
        Unit,
    }
    let number = |text: &str| Problem::Number(text.parse::<u8>().unwrap_err());
    let problems: Vec<_> = Token::lexer("256xznrf?<").map(Result::unwrap_err).collect();
    let expected = [
        number("256"),
        number("z"),
        Problem::Lexing(ErrorKind::InvalidValue, 5..6),
        Problem::Reserved,
        Problem::Lexing(ErrorKind::InvalidValue, 7..8),
        Problem::Lexing(ErrorKind::Unmatched, 8..9),
        Problem::Lexing(ErrorKind::Unterminated, 9..10),
    ];
    assert_eq!(problems, expected);
}

#[test]
fn an_error_type_may_be_a_boxed_trait_object() {
    #[derive(Lexer, Debug)]
    #[lexer(error = Box<dyn std::error::Error>)]
    enum Token {
        #[regex("[0-9]+")]
        Byte(u8),
    }
    let mut lexer = Token::lexer("256?1");
    assert!(lexer.next().unwrap().unwrap_err().is::<ParseIntError>());
    assert!(lexer.next().unwrap().unwrap_err().is::<Error>());
    assert!(matches!(lexer.next(), Some(Ok(Token::Byte(1)))));
}
