//! A grammar as the Rust enum that declares it.

use std::fmt::{self, Display, Formatter};

use crate::grammar::{Builder, Closer, Context, Form, Grammar, Recover, Rule, Until};

/// Writes an enum `Token` without its `derive`. The variant with index 0 is `V0`, and so on.
impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for option in enum_options(self) {
            writeln!(f, "#[lexer({option})]")?;
        }
        writeln!(f, "pub enum Token {{")?;
        for variant in 0..self.variant_count() {
            for rule in self.rules.iter().filter(|rule| rule.variant == Some(variant)) {
                let attribute = if rule.form == Form::Token { "token" } else { "regex" };
                writeln!(f, "    #[{attribute}({})]", arguments(rule))?;
            }
            for (holder, role) in [(self.unmatched, "unmatched"), (self.eof, "eof")] {
                if holder == Some(variant) {
                    writeln!(f, "    #[lexer({role})]")?;
                }
            }
            if self.trivia.contains(&variant) {
                writeln!(f, "    #[lexer(trivia)]")?;
            }
            writeln!(f, "    V{variant},")?;
        }
        writeln!(f, "}}")
    }
}

fn enum_options(grammar: &Grammar) -> Vec<String> {
    let mut options = Vec::new();
    options.extend(grammar.bytes.then(|| "bytes".into()));
    options.extend(grammar.bom.then(|| "bom".into()));
    options.extend((0..grammar.flags).map(|flag| format!("flags(F{flag})")));
    if grammar.recover != Recover::Char {
        options.push(format!("recover = {:?}", grammar.recover).to_lowercase());
    }
    if !grammar.parents.is_empty() {
        let modes = grammar.parents.iter().zip(1..).map(|(parent, mode)| match parent {
            Some(parent) => format!("{}: {}", mode_name(mode), mode_name(*parent)),
            None => mode_name(mode),
        });
        options.push(format!("modes({})", modes.collect::<Vec<_>>().join(", ")));
    }
    let skips = grammar.rules.iter().filter(|rule| rule.variant.is_none());
    options.extend(skips.map(|rule| format!("skip({})", arguments(rule))));
    options
}

fn arguments(rule: &Rule) -> String {
    let modes: Vec<_> = rule.modes.iter().copied().map(mode_name).collect();
    let options = [
        Some(format!("{:?}", rule.pattern)),
        rule.variant.and(builder(rule.builder)).map(String::from),
        (rule.priority != 0).then(|| format!("priority = {}", rule.priority)),
        rule.ignore_case.then(|| "ignore_case".into()),
        rule.followed_by.as_ref().map(|context| format!("followed_by = {context:?}")),
        rule.not_followed_by.as_ref().map(|class| format!("not_followed_by = {class:?}")),
        rule.until.as_ref().map(|it| until(it, rule.context.is_line)),
        (rule.modes != [0]).then(|| format!("mode = {}", modes.join(" | "))),
        rule.push.map(|mode| format!("push = {}", mode_name(mode))),
        rule.switch.map(|mode| format!("switch = {}", mode_name(mode))),
        rule.pop.then(|| match rule.context.further_pops {
            0 => "pop".into(),
            further => format!("pop = {}", further + 1),
        }),
    ];
    options.into_iter().chain(context(&rule.context)).flatten().collect::<Vec<_>>().join(", ")
}

fn context(context: &Context) -> [Option<String>; 10] {
    let list = |option: &str, prefix: &str, numbers: &[usize]| {
        let names = Vec::from_iter(numbers.iter().map(|number| format!("{prefix}{number}")));
        (!names.is_empty()).then(|| format!("{option} = {}", names.join(" | ")))
    };
    [
        list("after", "V", &context.after),
        list("not_after", "V", &context.not_after),
        list("when", "F", &context.when),
        list("unless", "F", &context.unless),
        list("not_mode", "M", &context.not_modes),
        list("body", "V", context.body.as_slice()),
        context.then.as_ref().map(|pattern| format!("then = {pattern:?}")),
        context.even_if_invalid.then(|| "even_if_invalid".into()),
        context.indented.then(|| "indented".into()),
        context.continues_line.then(|| "continues_line".into()),
    ]
}

fn builder(builder: Builder) -> Option<&'static str> {
    match builder {
        Builder::Plain => None,
        Builder::Skip => Some("skip"),
        Builder::ParseOdd => Some("parse = |slice| slice.len() % 2 == 1"),
        Builder::GiveBack => {
            Some("|lex| { let n = lexer_oracle::give_back_len(lex.slice()); lex.give_back(n); }")
        }
        Builder::Bump => {
            Some("|lex| { let n = lexer_oracle::bump_len(lex.remainder()); lex.bump(n); }")
        }
    }
}

fn until(until: &Until, is_line: bool) -> String {
    let key = if is_line { "until_line" } else { "until" };
    let mut options = match &until.closer {
        Closer::Text(text) => format!("{key} = {text:?}"),
        Closer::Echo(text) if text.is_empty() => format!("{key} = |open| [open]"),
        Closer::Echo(text) => format!("{key} = |open| [{text:?}.as_ref(), open]"),
    };
    options.extend(until.nested.as_ref().map(|opener| format!(", nested = {opener:?}")));
    options.extend(until.unterminated.map(|variant| format!(", unterminated = V{variant}")));
    options
}

fn mode_name(mode: usize) -> String {
    match mode {
        0 => "Main".into(),
        _ => format!("M{mode}"),
    }
}
