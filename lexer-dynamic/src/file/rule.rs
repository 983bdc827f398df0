//! Reads one `[[rule]]`.

use lexer_plan::spec::RuleKind;
use toml::de::DeValue;

use super::value::{Entry, Value};
use super::Reader;
use crate::build::Declaration;
use crate::Rule;

pub(super) const KEYS: &[&str] = &[
    "name",
    "trivia",
    "token",
    "regex",
    "skip",
    "reject",
    "scope",
    "priority",
    "ignore_case",
    "followed_by",
    "not_followed_by",
    "until",
    "until_template",
    "until_line",
    "until_line_template",
    "nested",
    "unterminated",
    "then",
    "indented",
    "body",
    "continues_line",
    "after",
    "not_after",
    "when",
    "unless",
    "mode",
    "not_mode",
    "push",
    "pop",
    "switch",
];

impl Reader {
    pub(super) fn rule(&mut self, value: Value) -> Option<()> {
        let DeValue::Table(table) = value.get() else {
            return self.malformed(value, "tables, each of which starts with `[[rule]]`");
        };
        let entries = Entry::all(table);
        let name = entries.iter().find(|entry| entry.key == "name");
        self.rule = name.and_then(|entry| entry.value("name").get().as_str()).map(Into::into);

        let (mut rule, earlier) =
            (Rule::new(None, RuleKind::Regex, Vec::new()), self.mistakes.len());
        for entry in &entries {
            let Some(key) = KEYS.iter().find(|&&key| key == entry.key) else {
                let advice = "It is an option of the grammar. Put it above the first `[[rule]]`.";
                self.refuse_key(entry, KEYS, (super::KEYS, advice));
                continue;
            };
            self.locate(key, key, entry.value(key).span());
            self.rule_option(&mut rule, entry.value(key));
        }
        let mut patterns = entries.iter().filter(|entry| matches!(entry.key, "token" | "regex"));
        match (patterns.next(), patterns.next()) {
            (_, Some(second)) => {
                let message = "a rule has either `token` or `regex`\n\
                               Write two rules. They can have the same name.";
                self.report(Some(second.key), second.key_span.clone(), message.to_owned());
            }
            // An unknown key may have been meant as the pattern.
            (None, _) if self.mistakes.len() == earlier => {
                let message = "this rule has no pattern\n\
                               Give it `token` for exact text, or `regex` for a regular expression.";
                self.report(Some(value.key), value.span(), message.to_owned());
            }
            _ => {}
        }
        self.builder.declarations.push(Declaration::Rule(Box::new(rule)));
        let trivia =
            entries.iter().find(|entry| entry.key == "trivia").map(|it| it.value("trivia"));
        if let Some(trivia) = trivia.filter(|value| value.get().as_bool() == Some(true)) {
            // What has no name yields no token, and so never counts.
            self.rule
                .clone()
                .into_iter()
                .for_each(|name| self.declare(trivia, Declaration::Trivia(name)));
        }
        self.rule = None;
        Some(())
    }

    fn rule_option(&mut self, rule: &mut Rule, value: Value) -> Option<()> {
        match value.key {
            "name" => rule.name = self.string(value),
            "trivia" => _ = self.flag(value),
            "token" => (rule.kind, rule.pattern) = (RuleKind::Token, self.text(value)?),
            "regex" => rule.pattern = self.string(value)?.into(),
            "skip" => rule.skip = self.flag(value)?,
            "reject" => rule.reject = self.string(value),
            "scope" => rule.scope = self.string(value),
            "priority" => rule.priority = self.integer(value)?,
            "ignore_case" => rule.ignore_case = self.flag(value)?,
            "followed_by" => rule.followed_by = self.string(value),
            "not_followed_by" => rule.not_followed_by = self.string(value),
            "until" | "until_template" | "until_line" | "until_line_template" => {
                rule.closers.push((value.key, self.text(value)?));
            }
            "nested" => {
                rule.nested = match value.get() {
                    DeValue::Boolean(nests) => nests.then_some(None),
                    DeValue::String(_) | DeValue::Array(_) => Some(self.text(value)),
                    _ => self.malformed(value, "`true`, or the text that opens an inner level"),
                }
            }
            "unterminated" => rule.unterminated = self.string(value),
            "then" => rule.then = self.string(value),
            "indented" => rule.indented = self.flag(value)?,
            "body" => rule.body = self.string(value),
            "continues_line" => rule.continues_line = self.flag(value)?,
            "after" => rule.after = self.strings(value),
            "not_after" => rule.not_after = self.strings(value)?,
            "when" => rule.when = self.strings(value),
            "unless" => rule.unless = self.strings(value)?,
            "mode" => rule.modes = self.strings(value),
            "not_mode" => rule.not_modes = self.strings(value)?,
            "push" => rule.push = self.string(value),
            "pop" => rule.pop = self.times(value)?,
            "switch" => rule.switch = self.string(value),
            key => unreachable!("`{key}` is not among the keys"),
        }
        Some(())
    }
}
