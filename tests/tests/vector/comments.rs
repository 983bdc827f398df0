//! The direct-coded DFA passes over comments in long strides, and ends them where the table does.

use fastrand::Rng;
use lexer_core::{Lex, Lexer, Span};

macro_rules! comments {
    ($name:ident $(, $option:ident)?) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip = "--[^\r\n]*" $(, $option)?)]
        enum $name {
            #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
            Block,
            #[regex(r"\(\*(?s:.)*?\*\)")]
            Lazy,
            #[regex("//[^\n]*")]
            Line,
            #[regex("[a-z]+")]
            Name,
            #[token("/")]
            Slash,
        }
    };
}

comments!(Text);
comments!(Bytes, bytes);

fn lex<'s, T: Lex<'s, Extras = ()>>(
    source: &'s T::Source,
    is_plain: bool,
) -> Vec<(Option<T>, Span)> {
    let mut lexer = Lexer::<T>::new(source);
    if is_plain {
        lexer.__use_table_only();
    }
    lexer.spanned().map(|(item, span)| (item.ok(), span)).collect()
}

#[test]
fn a_comment_of_any_length_ends_where_the_table_says() {
    let (mut random, mut long_blocks) = (Rng::with_seed(1), 0);
    let marks = ["/*", "/*", "*/", "(*", "*)", "//", "--", "\n", "\r", "/"];
    for _ in 0..2000 {
        let mut text = String::new();
        for _ in 0..random.usize(..8) {
            text += random.choice(marks).unwrap();
            for _ in 0..random.usize(..90) {
                text += random.choice(["*", "**", "a", "b", "é", "€"]).unwrap();
            }
        }
        let expected = lex::<Text>(&text, true);
        assert_eq!(lex::<Text>(&text, false), expected, "{text:?}");
        assert_eq!(lex::<Bytes>(text.as_bytes(), false), lex(text.as_bytes(), true), "{text:?}");
        let is_long = |it: &&(_, Span)| it.0 == Some(Text::Block) && it.1.len() > 128;
        long_blocks += expected.iter().filter(is_long).count();
    }
    assert!(long_blocks > 200, "{long_blocks}");
}
