//! Every type that a callback may return.

// The fields are read only through `Debug`.
#![allow(dead_code)]

use crate::support::pieces;

twice! {
    use logos::{Filter, FilterResult, Lexer, Skip, Span};

    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum Mistake {
        #[default]
        Unknown,
        At(Span),
        Length(usize),
    }

    impl From<usize> for Mistake {
        fn from(length: usize) -> Self {
            Self::Length(length)
        }
    }

    fn odd<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> Result<usize, usize> {
        let length = lexer.span().len();
        if length % 2 == 1 { Ok(length) } else { Err(length) }
    }

    fn filter<T>(value: Result<T, usize>) -> Filter<T> {
        value.map_or(Filter::Skip, Filter::Emit)
    }

    fn filter_result<T>(value: Result<T, usize>) -> FilterResult<T, usize> {
        match value {
            Ok(value) => FilterResult::Emit(value),
            Err(2) => FilterResult::Skip,
            Err(length) => FilterResult::Error(length),
        }
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, error = Mistake)]
    pub enum Fields<'a> {
        #[regex("a+")]
        Slice(&'a str),
        #[regex("b+", |lexer| lexer.slice().len())]
        Value(usize),
        #[regex("c+", |lexer| odd(lexer).ok())]
        Option(usize),
        #[regex("d+", odd)]
        Result(usize),
        #[regex("e+", |lexer| filter(odd(lexer)))]
        Filter(usize),
        #[regex("f+", callback = |lexer| filter_result(odd(lexer)))]
        FilterResult(usize),
        #[regex("g+", |lexer| odd(lexer).is_ok())]
        Bool(bool),
        #[regex("h+", |lexer| odd(lexer).ok())]
        WholeOption(Option<usize>),
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Inferred(u8),
        #[token("i", |_| 7)]
        Literal(i16),
        #[regex("j+", |lexer| &lexer.slice()[1..])]
        Borrowed(&'a str),
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = usize)]
    #[logos(error(Mistake, callback = |lexer| Mistake::At(lexer.span())))]
    pub enum Units {
        #[regex("a+", |lexer| lexer.extras += 1)]
        Nothing,
        #[regex("b+", |lexer| odd(lexer).is_ok())]
        Bool,
        #[regex("c+", |lexer| odd(lexer).ok().map(drop))]
        Option,
        #[regex("d+", |lexer| odd(lexer).map(drop))]
        Result,
        #[regex("e+", |lexer| filter(odd(lexer).map(drop)))]
        Filter,
        #[regex("f+", |lexer| filter_result(odd(lexer).map(drop)))]
        FilterResult,
        #[regex("g+", |_| Skip)]
        #[regex("h+", |lexer| odd(lexer).map(|_| Skip))]
        #[regex("i+", logos::skip)]
        Skipped,
        #[regex("j+", |_| Units::Other(0))]
        #[regex("k+", |lexer| odd(lexer).map(Units::Other))]
        #[regex("l+", |lexer| filter(odd(lexer).map(Units::Other)))]
        #[regex("m+", |lexer| filter_result(odd(lexer).map(Units::Other)))]
        Replaced,
        Other(usize),
    }

    fn rest_of_line(lexer: &mut Lexer<Skips>) {
        lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
    }

    fn swallow_digits(lexer: &mut Lexer<Skips>) -> Mistake {
        lexer.bump(lexer.remainder().bytes().take_while(u8::is_ascii_digit).count());
        Mistake::At(lexer.span())
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, extras = Vec<Span>, error(Mistake, swallow_digits))]
    #[logos(skip("a+", |lexer| lexer.extras.push(lexer.span())))]
    #[logos(skip("b+", |_| Skip))]
    #[logos(skip("c+", |lexer| odd(lexer).map(drop)))]
    #[logos(skip("d+", callback = |lexer| odd(lexer).map(|_| Skip), priority = 3))]
    #[logos(skip("#", rest_of_line))]
    pub enum Skips {
        #[regex("[d-f]")]
        Letter,
        #[token("(", |lexer| lexer.next().map(|inner| inner.is_ok()))]
        Reentrant(bool),
    }
}

#[test]
fn callbacks_of_variants_with_a_field() {
    assert_same!(Fields, &pieces("a|b|c|cc|d|dd|e|ee|f|ff|fff|g|gg|h|hh|i|j|1|99|?"));
}

#[test]
fn callbacks_of_unit_variants() {
    assert_same!(Units, &pieces("a|b|bb|c|cc|d|dd|e|ee|f|ff|fff|g|h|hh|i|j|k|kk|l|ll|m|mm|mmm|?"));
}

#[test]
fn callbacks_of_skip_rules_and_errors() {
    assert_same!(Skips, &pieces("a|b|c|cc|d|dd|e|#|\n|(|1|é"));
}
