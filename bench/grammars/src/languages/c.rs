//! C17, in three styles.

use super::{BLOCK_COMMENT, LINE_COMMENT};
use crate::grammar::{Field, Grammar};

const KEYWORDS: &str = "
    auto break case char const continue default do double else enum extern float for goto if
    inline int long register restrict return short signed sizeof static struct switch typedef
    union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic
    _Imaginary _Noreturn _Static_assert _Thread_local";
const PUNCTUATION: &str = "
    [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
    = *= /= %= += -= <<= >>= &= ^= |= , # ##";
const WHITESPACE: &str = r"[ \t\r\n\f]+";
const SPLICE: &str = r"\\\r?\n";
const NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";
const STRING: &str = r#""([^"\\]|\\.|\\\n)*""#;
const CHAR: &str = r"'([^'\\\n]|\\.)+'";

/// For a compiler: whitespace and comments are skipped.
pub fn c() -> Grammar {
    tokens(Grammar::new("c").skip(WHITESPACE).skip(SPLICE).skip(LINE_COMMENT).skip(BLOCK_COMMENT))
}

/// With a second mode for what is in brackets or assigned, as if that had rules of its own.
pub fn with_modes() -> Grammar {
    Grammar { name: "c_modes", switches: Some([&["(", "[", "="], &[")", "]", ";"]]), ..c() }
}

/// For an editor: whitespace and comments are tokens, and a catch-all rule leaves no errors.
pub fn lossless() -> Grammar {
    tokens(Grammar::new("c_lossless"))
        .regex("Whitespace", WHITESPACE)
        .regex("Splice", SPLICE)
        .regex("LineComment", LINE_COMMENT)
        .regex("BlockComment", BLOCK_COMMENT)
        .catch_all()
}

/// For an interpreter: tokens hold slices and parsed numbers, and a callback counts lines.
pub fn with_fields() -> Grammar {
    let hex = "|lexer| u64::from_str_radix(&lexer.slice()[2..], 16).ok()";
    let unquote = "|lexer| { let text = lexer.slice(); &text[1..text.len() - 1] }";
    let count_line = "|lexer| { lexer.extras += 1; lexer.extras }";
    Grammar::new("c_fields")
        .skip(r"[ \t\r\f]+")
        .skip(SPLICE)
        .skip(LINE_COMMENT)
        .skip(BLOCK_COMMENT)
        .literals(KEYWORDS)
        .literals(PUNCTUATION)
        .regex("Name", NAME)
        .holding(Field::Slice)
        .regex("Integer", "[0-9]+")
        .holding(Field::Parsed("u64"))
        .regex("Hex", "0[xX][0-9a-fA-F]+")
        .holding(Field::Callback { ty: "u64", closure: hex })
        .regex("Float", r"[0-9]+\.[0-9]*([eE][+-]?[0-9]+)?")
        .holding(Field::Parsed("f64"))
        .regex("String", STRING)
        .holding(Field::Callback { ty: "&'s str", closure: unquote })
        .regex("Char", CHAR)
        .holding(Field::Slice)
        .regex("Newline", r"\n")
        .holding(Field::Callback { ty: "u64", closure: count_line })
}

fn tokens(grammar: Grammar) -> Grammar {
    let float = r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?";
    grammar
        .literals(KEYWORDS)
        .literals(PUNCTUATION)
        .regex("Name", NAME)
        .regex("Integer", "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")
        .regex("Float", float)
        .regex("String", STRING)
        .regex("Char", CHAR)
}
