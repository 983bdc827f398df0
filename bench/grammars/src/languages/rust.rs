//! Rust 2021, as far as regular expressions reach.

use super::{BLOCK_COMMENT, LINE_COMMENT, UNICODE_NAME};
use crate::Grammar;

const KEYWORDS: &str = "
    as async await break const continue crate dyn else enum extern false fn for if impl in let
    loop match mod move mut pub ref return self Self static struct super trait true type unsafe
    use where while abstract become box do final macro override priv try typeof unsized virtual
    yield";
const PUNCTUATION: &str = "
    + - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ . .. ...
    ..= , ; : :: -> => # $ ? ~ { } [ ] ( )";
const INTEGER: &str =
    "(0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?";
const FLOAT: &str = r"[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?|[eE][+-]?[0-9_]+)(f32|f64)?";

/// Rust, with Unicode identifiers. Comments do not nest, and raw strings have at most one `#`.
pub fn rust() -> Grammar {
    Grammar::new("rust")
        .skip(r"[ \t\r\n]+")
        .skip(LINE_COMMENT)
        .skip(BLOCK_COMMENT)
        .literals(KEYWORDS)
        .literals(PUNCTUATION)
        .literals("_")
        .peer_priority(3)
        .regex("Name", UNICODE_NAME)
        .regex("Lifetime", "'[a-zA-Z_][a-zA-Z0-9_]*")
        .regex("Integer", INTEGER)
        .regex("Float", FLOAT)
        .regex("Char", r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")
        .regex("String", r#"[bc]?"([^"\\]|\\.|\\\n)*""#)
        .regex("RawString", r##"[bc]?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##)
}
