//! No calls of the builder make it panic, and what it builds lexes any text.
//!
//! Each line of the input is a call: its first byte picks the method, and the rest is the argument. The
//! last line is the text.

#![no_main]

use lexer_dynamic::{Builder, Grammar, Recover, Rule};
use lexer_fuzz::run_time::check;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut lines: Vec<&[u8]> = data.split(|&byte| byte == b'\n').collect();
    let text = lines.pop().unwrap_or_default();
    let (mut builder, mut rule) = (Grammar::builder(), None);
    for (&method, argument) in lines.into_iter().filter_map(<[u8]>::split_first) {
        if let Some(new) = new_rule(method, argument) {
            builder = rule.replace(new).into_iter().fold(builder, Builder::rule);
        } else if method.is_ascii_uppercase() {
            builder = grammar_option(builder, method, &String::from_utf8_lossy(argument));
        } else {
            rule = rule.map(|rule| rule_option(rule, method, argument));
        }
    }
    check(rule.into_iter().fold(builder, Builder::rule), text);
});

/// A digit begins a rule, whose name is that digit.
fn new_rule(method: u8, argument: &[u8]) -> Option<Rule> {
    let (name, pattern) = (char::from(method).to_string(), String::from_utf8_lossy(argument));
    match method {
        b'0' => Some(Rule::unnamed(pattern).skip()),
        b'1'..=b'4' => Some(Rule::token(name, argument)),
        b'5'..=b'9' => Some(Rule::regex(name, pattern)),
        _ => None,
    }
}

fn grammar_option(builder: Builder, method: u8, argument: &str) -> Builder {
    const RECOVER: [Recover; 4] = [Recover::Char, Recover::Prefix, Recover::Run, Recover::Line];
    match method {
        b'B' => builder.bytes(),
        b'E' => builder.eof(argument),
        b'F' => builder.flags(argument.split(',')),
        b'O' => builder.bom(),
        b'S' => builder.set("S", Vec::from_iter(argument.split(','))),
        b'T' => builder.trivia(argument),
        b'M' => builder.modes(argument.split(',')),
        b'R' => builder.recover(RECOVER[argument.len() % RECOVER.len()]),
        b'U' => builder.unmatched(argument),
        name => builder.subpattern(char::from(name).to_string(), argument),
    }
}

fn rule_option(rule: Rule, method: u8, bytes: &[u8]) -> Rule {
    let text = String::from_utf8_lossy(bytes);
    match method {
        b'a' => rule.after(&*text),
        b'b' => rule.body(text),
        b'c' => rule.continues_line(),
        b'd' => rule.indented(),
        b'h' => rule.then(text),
        b'j' => rule.not_after(&*text),
        b'l' => rule.until_line(bytes),
        b'q' => rule.until_line_template(bytes),
        b'v' => rule.unless(&*text),
        b'w' => rule.when(&*text),
        b'x' => rule.not_mode(&*text),
        b'e' => rule.unterminated(text),
        b'f' => rule.followed_by(text),
        b'g' => rule.not_followed_by(text),
        b'i' => rule.ignore_case(),
        b'k' => rule.skip(),
        b'm' => rule.mode(&*text),
        b'n' if bytes.is_empty() => rule.nested(),
        b'n' => rule.nested_by(bytes),
        b'o' => rule.pop_times(1 + bytes.len() as u16),
        b'p' => rule.push(text),
        b'r' => rule.reject(text),
        b's' => rule.switch(text),
        b't' => rule.until_template(bytes),
        b'u' => rule.until(bytes),
        _ => rule.priority(bytes.len() as i64),
    }
}
