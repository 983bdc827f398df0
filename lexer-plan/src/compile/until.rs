//! Checks that a rule's pattern and options suit its `until`.
//!
//! Closers and inner openers are searched for as exact text.

use lexer_automata::{Case, Encoding, Parser, Rule};

use super::describe::quoted;
use crate::spec::{self, Closer, Literal, Nesting};
use crate::Mistakes;

/// The string that the rule's token matches, if there is only one.
pub(super) fn only_string(rule: &Rule, encoding: Encoding) -> Option<Vec<u8>> {
    rule.pattern.only_string().map(|symbols| encoding.encode(&symbols))
}

pub(super) fn check(
    declared: &spec::Rule,
    rule: &Rule,
    encoding: Encoding,
    mistakes: &mut Mistakes,
) {
    let Some(until) = &declared.until else { return };
    let closer = match &until.closer {
        Closer::Text(text) => Some(text),
        Closer::Function(_) => None,
    };
    let opener = match &until.nesting {
        Nesting::ByText(text) => Some(text),
        Nesting::Flat | Nesting::ByRule(_) => None,
    };
    if declared.ignore_case {
        if let Some(text) = closer.into_iter().chain(opener).find(|it| has_cases(it, encoding)) {
            let message = format!(
                "`ignore_case` cannot apply to {}, which is searched for exactly as written\n\
                 To end at either case, use a lazy pattern such as `(?s)begin.*?end` in place of \
                 `until`.\n\
                 To ignore case in the rule's own pattern alone, write `(?i)` in a `#[regex]`.",
                quoted(text.as_bytes())
            );
            return mistakes.report(text.site, message);
        }
    }
    let Nesting::ByRule(site) = until.nesting else { return };
    let message = match only_string(rule, encoding) {
        Some(opener) if closer.is_some_and(|closer| closer.as_bytes() == opener) => {
            "the opener and the closer are the same text, so they cannot nest\nRemove `nested`."
        }
        Some(_) => return,
        None if declared.ignore_case => {
            "`nested` needs one exact opener, but with `ignore_case` this rule matches several\n\
             Remove `ignore_case`, or count the levels with `push` and `pop`."
        }
        None => {
            "`nested` needs one exact opener, but this rule can match several strings\n\
             Name the text that opens an inner level, such as `nested = \"/*\"`."
        }
    };
    mistakes.report(site, message);
}

/// Whether ignoring case would let other text match.
fn has_cases(text: &Literal, encoding: Encoding) -> bool {
    let pattern = Parser::new(encoding).literal(text.as_bytes(), Case::Ignored);
    pattern.sets().iter().any(|set| set.only_symbol().is_none())
}
