//! SQL: SQLite's keywords, in any case, with the operators that PostgreSQL adds.

use super::BLOCK_COMMENT;
use crate::Grammar;

const KEYWORDS: &str = "
    abort action add after all alter always analyze and as asc attach autoincrement before begin
    between by cascade case cast check collate column commit conflict constraint create cross
    current current_date current_time current_timestamp database default deferrable deferred
    delete desc detach distinct do drop each else end escape except exclude exclusive exists
    explain fail filter first following for foreign from full generated glob group groups having
    if ignore immediate in index indexed initially inner insert instead intersect into is isnull
    join key last left like limit match materialized natural no not nothing notnull null nulls of
    offset on or order others outer over partition plan pragma preceding primary query raise range
    recursive references regexp reindex release rename replace restrict returning right rollback
    row rows savepoint select set table temp temporary then ties to transaction trigger unbounded
    union unique update using vacuum values view virtual when where window with without";
const PUNCTUATION: &str = "
    ( ) [ ] { } , ; . : :: := => + - * / % ^ = < > <= >= <> != || & && | ~ ! # ? @ ` $ $$
    << >> -> ->> #> #>> @> <@ @@";

pub fn sql() -> Grammar {
    Grammar::new("sql")
        .skip(r"[ \t\r\n\f]+")
        .skip(r"--[^\n]*")
        .skip(BLOCK_COMMENT)
        .any_case_literals(KEYWORDS)
        .literals(PUNCTUATION)
        .regex("Name", "[a-zA-Z_][a-zA-Z0-9_]*")
        .regex("QuotedName", r#""([^"]|"")*""#)
        .regex("Parameter", r"\$[0-9]+")
        .regex("Number", r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
        .regex("String", "'([^']|'')*'")
        .regex("EscapeString", r"[eE]'([^'\\]|\\.|'')*'")
}
