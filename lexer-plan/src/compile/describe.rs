//! How messages refer to rules and to text.

use lexer_automata::RuleId;

use crate::spec::Spec;

/// The most characters of a text that a message quotes.
const MOST_QUOTED: usize = 60;

/// A phrase for a rule: its variant, and its pattern where that alone would not tell which.
pub fn rule_name(spec: &Spec, id: RuleId) -> String {
    let rule = &spec.rules[id.index()];
    let pattern = || pattern_literal(rule.pattern.as_bytes());
    let Some(variant) = rule.variant else {
        let kind = if rule.rejection.is_some() { "reject" } else { "skip" };
        return format!("the {kind} rule {}", pattern());
    };
    let name = &spec.variant(variant).name;
    match spec.rules.iter().filter(|other| other.variant == rule.variant).count() {
        1 => format!("`{name}`"),
        _ => format!("the rule {} of `{name}`", pattern()),
    }
}

/// Text as a Rust literal, cut short if it is long.
pub fn quoted(text: &[u8]) -> String {
    let (literal, length) = match std::str::from_utf8(text) {
        Ok(text) => {
            let shown: String = text.chars().take(MOST_QUOTED).collect();
            (format!("{shown:?}"), shown.len())
        }
        Err(_) => {
            let shown = &text[..text.len().min(MOST_QUOTED)];
            (format!("b\"{}\"", shown.escape_ascii()), shown.len())
        }
    };
    if length < text.len() {
        format!("{literal}…")
    } else {
        literal
    }
}

/// A pattern as its author is likely to have written it, which is raw if it has a backslash.
fn pattern_literal(pattern: &[u8]) -> String {
    let is_plain = |text: &str| !text.contains(|c: char| c == '"' || c.is_control());
    match std::str::from_utf8(pattern) {
        Ok(text) if text.contains('\\') && is_plain(text) && text.len() <= MOST_QUOTED => {
            format!("r\"{text}\"")
        }
        _ => quoted(pattern),
    }
}
