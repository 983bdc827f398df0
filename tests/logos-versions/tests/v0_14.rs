//! `lexer-logos-v0-15` against logos 0.14.

pub extern crate lexer_logos_v0_15 as our_logos;
#[cfg(feature = "real")]
pub extern crate real_0_14 as logos;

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
