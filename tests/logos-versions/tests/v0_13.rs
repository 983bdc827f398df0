//! `lexer-logos-v0-13` against logos 0.13.

pub extern crate lexer_logos_v0_13 as our_logos;
#[cfg(feature = "real")]
pub extern crate real_0_13 as logos;

macro_rules! declare {
    ([$($head:tt)*] $($body:tt)*) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        $($head)* { $($body)* }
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
    #[logos(error = u32, skip " +")]
    enum Failures {
        // The type of the `Ok` is inferred, which it would not be with 0.14.
        #[token("!", |_| Err(7_u32))]
        Refused,
        #[token("~", |_| logos::FilterResult::Error(8_u8))]
        Converted,
    }
}

#[test]
fn a_callback_may_always_fail() {
    assert_lexes!(Failures, "! ~?", "Err(7) 0..1, Err(8) 2..3, Err(0) 3..4");
}

#[test]
fn the_iterator_with_spans_lends_its_lexer() {
    with_each! {
        let mut spanned = Failures::lexer("!~").spanned();
        spanned.bump(1);
        assert_eq!(spanned.clone().next(), Some(Err(8)));
    }
}
