//! `lexer-logos-v0-12` against logos 0.12.

pub extern crate lexer_logos_v0_12 as our_logos;
#[cfg(feature = "real")]
pub extern crate real_0_12 as logos;

macro_rules! declare {
    ([$($head:tt)*] $($body:tt)*) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        $($head)* { $($body)* #[error] Error }
    };
}

#[macro_use]
#[path = "shared/support.rs"]
mod support;
#[path = "shared/before_0_14.rs"]
mod before_0_14;
#[path = "shared/before_0_16.rs"]
mod before_0_16;

twice! {
    enum Failures {
        #[regex("[0-9]+", |lexer| lexer.slice().parse())]
        Byte(u8),
        #[regex("[a-z]+", |lexer| match lexer.slice().len() {
            1 => logos::FilterResult::Skip,
            2 => logos::FilterResult::Emit(2),
            _ => logos::FilterResult::Error,
        })]
        Length(u8),
    }
}

#[test]
fn every_failure_is_the_error_variant() {
    assert_lexes!(Failures, "a256bc?def", "Error 1..4, Length(2) 4..6, Error 6..7, Error 7..10");
    with_each! {
        assert_eq!(Failures::lexer("7?").collect::<Vec<_>>(), [Failures::Byte(7), Failures::ERROR]);
    }
}
