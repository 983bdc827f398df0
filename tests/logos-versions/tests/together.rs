//! All versions in one build, each through the one derive that stands for `logos-derive`.

// Generated code must raise no lint.
#![forbid(warnings, unused, future_incompatible, nonstandard_style, rust_2018_idioms)]
#![forbid(missing_debug_implementations, trivial_casts, trivial_numeric_casts, unreachable_pub)]
#![forbid(unsafe_code, unused_lifetimes, unused_qualifications, unused_results)]
#![forbid(let_underscore_drop, single_use_lifetimes, clippy::all, clippy::pedantic)]

/// The items of one enum by the rules of a runtime crate.
macro_rules! lex {
    ($runtime:ident, $input:expr) => {{
        #[derive(lexer_logos_derive::Logos, Debug)]
        #[logos(crate = $runtime)]
        enum Token {
            #[token("...")]
            Ellipsis,
            #[regex("[a-z][a-z]", |lexer| lexer.slice() != "no")]
            Word,
            #[regex("[a-c]+", priority = 3)]
            Early,
            #[token("a", priority = 0)]
            Shadowed,
            #[error]
            #[regex(" +", logos::skip)]
            Error,
        }
        let items = <Token as $runtime::Logos<'_>>::lexer($input);
        format!("{:?}", items.collect::<Vec<_>>())
    }};
}

#[test]
fn each_enum_follows_its_own_version() {
    assert_eq!(lex!(lexer_logos_v0_12, "ab .."), "[Early, Error, Error]");
    assert_eq!(lex!(lexer_logos_v0_13, "ab .."), "[Ok(Early), Err(()), Err(())]");
    assert_eq!(lex!(lexer_logos_v0_15, "ab .."), "[Ok(Word), Err(()), Err(())]");
    assert_eq!(lex!(lexer_logos, "ab .."), "[Ok(Word), Err(())]");
}
