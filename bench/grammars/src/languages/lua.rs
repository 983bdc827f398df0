//! Lua 5.4, with LuaJIT's integer suffixes. Long brackets have no `=` signs.
//!
//! It shows how speed carries over to a new language, so never tune the generator on it.

use crate::Grammar;

const KEYWORDS: &str = "
    and break do else elseif end false for function goto if in local nil not or repeat return then
    true until while";
const PUNCTUATION: &str =
    "+ - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...";

pub fn lua() -> Grammar {
    Grammar::new("lua")
        .skip(r"\s+")
        .skip(r"--[^\n]*")
        .skip(r"--\[\[([^\]]|\][^\]])*\]\]")
        .literals(KEYWORDS)
        .literals(PUNCTUATION)
        .regex("Name", "[A-Za-z_][A-Za-z0-9_]*")
        .regex("Decimal", r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?(U?LL)?")
        .regex("Hex", r"0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][+-]?[0-9]+)?(U?LL)?")
        .regex("DoubleQuoted", r#""([^"\\\n]|\\(.|\n))*""#)
        .regex("SingleQuoted", r"'([^'\\\n]|\\(.|\n))*'")
        .regex("LongString", r"\[\[([^\]]|\][^\]])*\]\]")
}
