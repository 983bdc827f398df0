//! A grammar's rules as a list, for the lexers that are built at run time.

use crate::grammar::Pattern;
use crate::languages;

/// One rule.
pub struct ListedRule {
    /// The index of its variant, or `None` if it skips.
    pub kind: Option<u64>,
    /// Its text or regular expression.
    pub pattern: String,
    /// Whether that is literal text.
    pub is_literal: bool,
}

/// The rules of the grammar of that name, if they are no more than patterns.
pub fn listed_rules(name: &str) -> Option<Vec<ListedRule>> {
    let is_wanted = |it: &crate::Grammar| it.name == name && !it.has_fields();
    let grammar = languages::all().into_iter().find(is_wanted)?;
    let skip = |&regex: &&str| ListedRule { kind: None, pattern: regex.into(), is_literal: false };
    let mut rules: Vec<_> = grammar.skips.iter().map(skip).collect();
    for (rule, kind) in grammar.rules.into_iter().zip(0..) {
        let (pattern, is_literal) = match rule.pattern {
            Pattern::Literal(text) => (text, true),
            Pattern::Regex(regex) => (regex.into(), false),
            Pattern::AnyCaseLiteral(_) => return None,
        };
        rules.push(ListedRule { kind: Some(kind), pattern, is_literal });
    }
    Some(rules)
}
