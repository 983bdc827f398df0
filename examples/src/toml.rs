//! TOML 1.0, with the value of every key, string, number and date.
//!
//! `1979-05-27` and `true` are keys before an `=` and values after it, so modes tell the two apart.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use lexer_core::{values, Invalid, Lexer};

/// A token of TOML.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Value, Array: Value, InlineKey: Main, InlineValue: Value), recover = run)]
#[lexer(skip = r"\A\u{FEFF}", skip(r"[ \t]+|#[^\x00-\x08\n-\x1F\x7F]*", mode = Main | Value))]
#[lexer(skip(r"\r?\n", mode = Array))]
#[lexer(subpattern(
    basic = r#""([^"\\\r\n]|\\[^\r\n])*"#,
    literal = r"'[^'\r\n]*",
    long_basic = r#""""("{0,2}([^"\\]|\\(?s:.)))*"#,
    long_literal = "'''('{0,2}[^'])*",
    whole = "[+-]?(0|[1-9][0-9_]*)",
    decimals = r"(\.[0-9_]+)?([eE][+-]?[0-9_]+)?",
    date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})",
    time = r"(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})(\.(?<nanosecond>[0-9]+))?",
    not_by_4 = "[02468][1235679]|[13579][01345789]",
    no_leap_day = "([0-9]{2}(?&not_by_4)|(?&not_by_4)00)-02-29",
))]
#[lexer(
    reject(r"(?&basic)\\?|(?&literal)", "unclosed string", mode = Main | Value),
    reject(r#"(?&long_basic)"{0,2}\\?|(?&long_literal)'{0,2}"#, "unclosed string", mode = Value),
    reject("[+-]?0[0-9_]+(?&decimals)", "a number cannot start with 0", mode = Value),
    reject(
        "([0-9]{4}-(02-3[01]|(0[469]|11)-31)|(?&no_leap_day))([Tt ][0-9][0-9:.Zz+-]*)?",
        "this month has no such day",
        mode = Value
    ),
    reject(
        r"\r?\n",
        "an inline table must end on its line",
        mode = InlineKey | InlineValue,
        pop,
        switch = Main
    )
)]
pub enum Token<'s> {
    #[regex(r"\r?\n", mode = Main | Value, switch = Main)]
    LineEnd,
    #[regex("[A-Za-z0-9_-]+", parse = Cow::Borrowed)]
    #[regex(r#"(?&basic)"|(?&literal)'"#, parse = values::toml_string)]
    Key(Cow<'s, str>),
    #[token(".")]
    Dot,
    #[token("=", switch = Value)]
    #[token("=", mode = InlineKey, switch = InlineValue)]
    Equals,
    #[token(",", mode = Array)]
    #[token(",", mode = InlineValue, switch = InlineKey)]
    Comma,
    #[token("[")]
    #[token("[", mode = Value, push = Array)]
    OpenBracket,
    #[token("]")]
    #[token("]", mode = Array, pop)]
    CloseBracket,
    #[token("[[")]
    OpenDoubleBracket,
    #[token("]]")]
    CloseDoubleBracket,
    #[token("{", mode = Value, push = InlineKey)]
    OpenBrace,
    #[token("}", mode = InlineKey | InlineValue, pop)]
    CloseBrace,

    #[regex(r#"(?&basic)"|(?&literal)'"#, mode = Value)]
    #[regex(r#"(?&long_basic)"{3,5}|(?&long_literal)'{3,5}"#, mode = Value)]
    String(#[lexer(parse = values::toml_string)] Cow<'s, str>),
    #[regex("(?&whole)|0[xob][0-9A-Za-z_]*", mode = Value, parse = values::integer)]
    Integer(i64),
    #[regex("(?&whole)(?&decimals)|[+-]?(inf|nan)", mode = Value, parse = values::float)]
    Float(f64),
    #[regex("true|false", mode = Value)]
    Boolean(bool),
    /// A date, a time, or both.
    #[regex("(?&date)([Tt ](?&time)(?<offset>[Zz]|[+-][0-9]{2}:[0-9]{2})?)?", mode = Value)]
    #[regex("(?&time)", mode = Value)]
    DateTime {
        year: Option<u16>,
        #[lexer(parse = |digits| within(digits, 1..=12, "no such month"))]
        month: Option<u8>,
        #[lexer(parse = |digits| within(digits, 1..=31, "no such day"))]
        day: Option<u8>,
        #[lexer(parse = |digits| within(digits, 0..=23, "no such hour"))]
        hour: Option<u8>,
        #[lexer(parse = |digits| within(digits, 0..=59, "no such minute"))]
        minute: Option<u8>,
        #[lexer(parse = |digits| within(digits, 0..=60, "no such second"))]
        second: Option<u8>,
        #[lexer(parse = |digits| format!("{digits:0<9.9}").parse())]
        nanosecond: Option<u32>,
        /// In minutes east of UTC.
        #[lexer(parse = offset)]
        offset: Option<i16>,
    },
}

fn within(digits: &str, range: RangeInclusive<u8>, message: &'static str) -> Result<u8, Invalid> {
    let number = values::integer(digits)?;
    range.contains(&number).then_some(number).ok_or(Invalid::at(0..digits.len(), message))
}

fn offset(text: &str) -> Result<i16, Invalid> {
    let Some((hours, minutes)) = text[1..].split_once(':') else { return Ok(0) };
    let [hours, minutes]: [i16; 2] = [values::integer(hours)?, values::integer(minutes)?];
    if hours > 23 || minutes > 59 {
        return Err(Invalid::at(0..text.len(), "no such offset"));
    }
    Ok(if text.starts_with('-') { -1 } else { 1 } * (60 * hours + minutes))
}
