//! Python 3. Line ends are tokens, indentation is left to the parser, and an f-string is a string.

use super::UNICODE_NAME;
use crate::Grammar;

const KEYWORDS: &str = "
    False None True and as assert async await break class continue def del elif else except
    finally for from global if import in is lambda nonlocal not or pass raise return try while
    with yield";
const PUNCTUATION: &str = "
    + - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : ! . ... ; = ->
    += -= *= /= //= %= @= &= |= ^= >>= <<= **=";
const INTEGER: &str = "0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*[jJ]?";
const FLOAT: &str =
    r"(([0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?|[0-9][0-9_]*[eE][+-]?[0-9]+)[jJ]?";
const STRING: &str = r#"[rRbBuUfFtT]{0,2}("([^"\\\n]|\\.|\\\n)*"|'([^'\\\n]|\\.|\\\n)*')"#;
const LONG_STRING: &str =
    r#"(?s)[rRbBuUfFtT]{0,2}("""("{0,2}([^"\\]|\\.))*"""|'''('{0,2}([^'\\]|\\.))*''')"#;

pub fn python() -> Grammar {
    Grammar::new("python")
        .skip(r"[ \t\f]+")
        .skip(r"\\\r?\n")
        .skip(r"#[^\n]*")
        .literals(KEYWORDS)
        .literals(PUNCTUATION)
        .regex("Newline", r"\r?\n")
        .regex("Name", UNICODE_NAME)
        .regex("Integer", INTEGER)
        .regex("Float", FLOAT)
        .regex("String", STRING)
        .regex("LongString", LONG_STRING)
}
