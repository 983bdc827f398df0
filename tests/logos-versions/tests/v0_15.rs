//! `lexer-logos-v0-15` against logos 0.15.

pub extern crate lexer_logos_v0_15 as our_logos;
#[cfg(feature = "real")]
pub extern crate real_0_15 as logos;

macro_rules! declare {
    ([$($head:tt)*] $($body:tt)*) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        $($head)* { $($body)* }
    };
}

#[macro_use]
#[path = "shared/support.rs"]
mod support;
#[path = "shared/before_0_16.rs"]
mod before_0_16;
#[path = "shared/since_0_14.rs"]
mod since_0_14;

twice! {
    #[logos(extras = u8, error(usize, |lexer| lexer.span().len()))]
    #[logos(skip("\n", |lexer| lexer.extras += 1))]
    enum Reported {
        #[token("...")]
        Ellipsis,
        #[regex("a+", |lexer| lexer.extras > 0)]
        Later,
    }
}

#[test]
fn the_error_callback_sees_the_final_span() {
    assert_lexes!(Reported, "..aa\naa", "Err(1) 0..1, Err(1) 1..2, Err(2) 2..4, Later 5..7");
}
