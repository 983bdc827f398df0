//! The input format of the `patterns` target: a few rules and a text to match.
//!
//! Fields end with a zero byte. The first is `b` for a lexer of bytes, and the last is the text.
//! Each of the others is a letter and a pattern:
//!
//! | letter | the pattern is |
//! |---|---|
//! | `t`, `T` | a literal, which in upper case ignores case |
//! | `r`, `R` | a regular expression, likewise |
//! | `f`, `n` | the last rule's `followed_by` or `not_followed_by` |

use lexer_oracle::{Form, Grammar, Rule};

/// The grammar and the text in `data`, if it is well formed.
pub fn read(data: &[u8]) -> Option<(Grammar, &[u8])> {
    let mut fields = data.split(|&byte| byte == 0);
    let mut grammar = Grammar { bytes: fields.next()? == b"b", ..Grammar::default() };
    let text = fields.next_back()?;
    for field in fields {
        let (letter, pattern) = field.split_first()?;
        let pattern = String::from_utf8(pattern.to_vec()).ok()?;
        let form = if letter.eq_ignore_ascii_case(&b't') { Form::Token } else { Form::Regex };
        match letter {
            b'f' => grammar.rules.last_mut()?.followed_by = Some(pattern),
            b'n' => grammar.rules.last_mut()?.not_followed_by = Some(pattern),
            _ => grammar.rules.push(Rule {
                variant: Some(grammar.rules.len()),
                ignore_case: letter.is_ascii_uppercase(),
                ..Rule::new(form, pattern)
            }),
        }
    }
    (grammar.bytes || std::str::from_utf8(text).is_ok()).then_some((grammar, text))
}

/// The patterns of `grammar` and `text`, as [`read`] takes them.
pub fn write(grammar: &Grammar, text: &[u8]) -> Vec<u8> {
    let mut fields = vec![String::from(if grammar.bytes { "b" } else { "" })];
    for rule in &grammar.rules {
        let letter = if rule.form == Form::Token { 't' } else { 'r' };
        let letter = if rule.ignore_case { letter.to_ascii_uppercase() } else { letter };
        fields.push(format!("{letter}{}", rule.pattern));
        fields.extend(rule.followed_by.iter().map(|context| format!("f{context}")));
        fields.extend(rule.not_followed_by.iter().map(|class| format!("n{class}")));
    }
    [fields.join("\0").as_bytes(), b"\0", text].concat()
}
