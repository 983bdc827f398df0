//! Lowers `until`, `until_line` and their templates, and the options that go with them.

use lexer_plan::declare;
use lexer_plan::spec::{Closer, Literal, MarkerLine, Nesting, Until};

use super::Lowering;
use crate::Rule;

impl Lowering {
    pub(super) fn until(&mut self, rule: &Rule) -> Option<Until> {
        let first = rule.closers.first();
        let is_line = first.is_some_and(|(option, _)| option.starts_with("until_line"));
        for (key, is_given) in [
            ("nested", rule.nested.is_some()),
            ("unterminated", rule.unterminated.is_some()),
            ("then", rule.then.is_some()),
        ] {
            if is_given && first.is_none() {
                self.report(key, declare::needs_until(key));
            }
        }
        for (key, is_given) in [("indented", rule.indented), ("body", rule.body.is_some())] {
            if is_given && !is_line {
                self.report(key, declare::needs_until_line(key));
            }
        }
        let (option, text) = first?;
        if let Some((second, _)) = rule.closers.get(1) {
            self.report(second, declare::TWO_CLOSERS);
        }
        if rule.followed_by.is_some() {
            self.report("followed_by", declare::CONTEXT_WITH_UNTIL);
        }
        let text = self.delimiter(option, "closer", text);
        let closer =
            if option.ends_with("template") { Closer::Template(text) } else { Closer::Text(text) };
        let nesting = match &rule.nested {
            None => Nesting::Flat,
            Some(None) => Nesting::ByRule(self.site("nested")),
            Some(Some(opener)) => {
                self.check("nested", declare::check_nesting(opener, &closer));
                Nesting::ByText(self.delimiter("nested", "opener", opener))
            }
        };
        let then = rule.then.as_ref().map(|pattern| self.literal("then", pattern.as_bytes()));
        let [unterminated, body] =
            [&rule.unterminated, &rule.body].map(|name| name.as_ref().map(|it| self.kinds[it]));
        let line = is_line.then_some(MarkerLine { indented: rule.indented, body });
        Some(Until { closer, nesting, unterminated, then, line })
    }

    fn delimiter(&mut self, key: &'static str, noun: &str, text: &[u8]) -> Literal {
        self.check(key, declare::check_delimiter(noun, text));
        self.literal(key, text)
    }
}
