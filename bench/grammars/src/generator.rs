//! Prints a grammar as the enum that a user of each generator would write.

use crate::grammar::{Field, Grammar, Pattern, Rule};

/// A lexer generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// `lexer-core`.
    Ours,
    /// `logos`.
    Logos,
    /// `herring`.
    Herring,
}

impl Generator {
    /// Its name in tables and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Generator::Ours => "ours",
            Generator::Logos => "logos",
            Generator::Herring => "herring",
        }
    }

    /// Whether it can express `grammar`.
    pub(crate) fn supports(self, grammar: &Grammar) -> bool {
        (self != Generator::Herring || !grammar.has_fields())
            && (self == Generator::Ours || grammar.switches.is_none())
    }

    /// The source of an enum `Token` that derives a lexer for `grammar`, with its import.
    pub fn token_enum(self, grammar: &Grammar) -> String {
        let (package, derive, attribute) = match self {
            Generator::Ours => ("lexer_core", "Lexer", "lexer"),
            Generator::Logos => ("logos", "Logos", "logos"),
            Generator::Herring => ("herring", "Herring", "herring"),
        };
        let mut lines = vec![
            format!("use {package}::{derive};"),
            format!("#[derive({derive}, Clone, Copy, Debug, PartialEq)]"),
        ];
        lines.extend(grammar.skips.iter().map(|re| format!("#[{attribute}({})]", self.skip(re))));
        if grammar.switches.is_some() {
            // A rule of its own makes the mode a different one.
            lines.push(r#"#[lexer(modes(Inner: Main), skip("@@", mode = Inner))]"#.to_owned());
        }
        if grammar.has_fields() {
            lines.push(format!("#[{attribute}(extras = u64)]\npub enum Token<'s> {{"));
        } else {
            lines.push("pub enum Token {".to_owned());
        }
        lines.extend(grammar.rules.iter().map(|rule| self.variant(rule, grammar)));
        lines.join("\n") + "\n}\n"
    }

    fn skip(self, regex: &str) -> String {
        match self {
            Generator::Ours => format!("skip = {regex:?}"),
            Generator::Logos => format!("skip({regex:?}{})", self.allow_greedy(regex)),
            Generator::Herring => format!("skip {regex:?}"),
        }
    }

    fn variant(self, rule: &Rule, grammar: &Grammar) -> String {
        let options = self.callback(rule) + &self.priority(rule) + switch(rule, grammar);
        let attribute = match &rule.pattern {
            Pattern::Literal(text) => format!("token({text:?}{options})"),
            Pattern::AnyCaseLiteral(text) => {
                format!("token({text:?}{options}, {})", self.ignore_case())
            }
            Pattern::Regex(regex) => {
                format!("regex({regex:?}{options}{})", self.allow_greedy(regex))
            }
        };
        let field = rule.field.map(|field| format!("({})", field.ty())).unwrap_or_default();
        format!("    #[{attribute}]\n    {}{field},", rule.variant)
    }

    fn callback(self, rule: &Rule) -> String {
        match rule.field {
            Some(Field::Callback { closure, .. }) => format!(", {closure}"),
            Some(Field::Parsed(ty)) if self != Generator::Ours => {
                format!(", |lexer| lexer.slice().parse::<{ty}>().ok()")
            }
            _ => String::new(),
        }
    }

    fn priority(self, rule: &Rule) -> String {
        match rule.peer_priority {
            Some(priority) if self != Generator::Ours => format!(", priority = {priority}"),
            _ => String::new(),
        }
    }

    fn ignore_case(self) -> &'static str {
        match self {
            Generator::Ours => "ignore_case",
            Generator::Logos | Generator::Herring => "ignore(case)",
        }
    }

    /// logos refuses a pattern that runs to the end of the line, unless told that it is meant.
    fn allow_greedy(self, regex: &str) -> &'static str {
        if self == Generator::Logos && regex.contains(r"[^\n]*") {
            ", allow_greedy = true"
        } else {
            ""
        }
    }
}

fn switch(rule: &Rule, grammar: &Grammar) -> &'static str {
    match (&rule.pattern, grammar.switches) {
        (Pattern::Literal(text), Some([inner, _])) if inner.contains(&&**text) => {
            ", switch = Inner"
        }
        (Pattern::Literal(text), Some([_, main])) if main.contains(&&**text) => ", switch = Main",
        _ => "",
    }
}
