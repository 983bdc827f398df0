//! A program that uses each library, for a project outside the checkout.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
enum Token {
    #[token("a")]
    Letter,
}

/// Counts the items of `aa` with a stand-in for logos.
macro_rules! count_with {
    ($runtime:ident) => {{
        #[derive(lexer_logos_derive::Logos)]
        #[logos(crate = $runtime)]
        enum Token {
            #[token("a")]
            Letter,
            #[error]
            #[token("!")]
            Error,
        }
        <Token as $runtime::Logos>::lexer("aa").count()
    }};
}

fn main() {
    let grammar = lexer_dynamic::Grammar::from_toml("[[rule]]\nname = 'A'\ntoken = 'a'").unwrap();
    assert_eq!(grammar.lexer("a").next(), grammar.kind("A").map(Ok));

    let document = lexer_editor::Document::<Token>::new("aa");
    assert_eq!(document.token_at(1), Some((Ok(Token::Letter), 1..2)));

    let tokens = [(Token::Letter, 0..1)];
    assert!(lexer_nom::TokenSlice(&tokens).to_string().contains("Letter"));

    assert_eq!([count_with!(lexer_logos_v0_12), count_with!(lexer_logos_v0_13)], [2, 2]);
    assert_eq!([count_with!(lexer_logos_v0_15), count_with!(lexer_logos)], [2, 2]);
}
