//! Checks that a rule's pattern and options suit its `until`.
//!
//! Closers and inner openers are searched for as exact text.

use lexer_automata::{Alphabet, Case, Encoding, Parser, Rule, RuleId};

use super::describe::quoted;
use crate::spec::{self, Closer, Literal, Nesting, Spec, Until};
use crate::{declare, Mistakes, Template};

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
        Closer::Function(_) | Closer::Template(_) => None,
    };
    let opener = match &until.nesting {
        Nesting::ByText(text) => Some(text),
        Nesting::Flat | Nesting::ByRule(_) => None,
    };
    if let Some(marker) = closer.filter(|it| until.line.is_some() && it.as_bytes().contains(&b'\n'))
    {
        let message = "a marker is one line, so it cannot have a `\\n`\nLeave out the line end.";
        return mistakes.report(marker.site, message);
    }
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
        Some(opener) => match declare::check_nesting(&opener, &until.closer) {
            Ok(()) => return,
            Err(message) => return mistakes.report(site, message),
        },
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

/// For each rule, its template, if it has one and is among the `sound`.
pub(super) fn templates(
    spec: &Spec,
    rules: &[Rule],
    sound: &[RuleId],
    alphabet: &Alphabet,
    mistakes: &mut Mistakes,
) -> Vec<Option<Template>> {
    let mut templates = vec![None; rules.len()];
    for index in sound.iter().map(|rule| rule.index()) {
        if let Some(Until { closer: Closer::Template(text), .. }) = &spec.rules[index].until {
            match Template::new(text.as_bytes(), &rules[index].pattern, alphabet) {
                Ok(template) => templates[index] = Some(template),
                Err(message) => mistakes.report(text.site, message),
            }
        }
    }
    templates
}

/// Whether ignoring case would let other text match.
fn has_cases(text: &Literal, encoding: Encoding) -> bool {
    let pattern = Parser::new(encoding).literal(text.as_bytes(), Case::Ignored);
    pattern.sets().iter().any(|set| set.only_symbol().is_none())
}
