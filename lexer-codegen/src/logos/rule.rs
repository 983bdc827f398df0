//! Reads the arguments of `#[token]`, `#[regex]` and `skip`.

use super::{closure, set_once, setting};
use crate::errors::{Error, Result};
use crate::grammar::{Builder, Origins, Rule, RuleKind, VariantId};
use crate::parse::keys::{key, Key};
use crate::parse::list::{Item, Value};
use crate::parse::setting::{pattern, Setting};
use crate::syntax::{literal, stream, TokenStream, TokenTree};

const KEYS: &[Key] = &[
    key("callback", "a function of the lexer", "callback = my_function"),
    key("priority", "an integer of at most 64 bits", "priority = 3"),
    key("ignore", "`case` or `ascii_case`", "ignore(case)"),
    key("allow_greedy", "`true` or `false`", "allow_greedy = true"),
];

/// A rule whose pattern is still as it was written.
pub(super) struct Draft {
    pub rule: Rule,
    /// The priority, if it was given.
    pub priority: Option<i64>,
    pub ignore_ascii_case: bool,
}

impl Draft {
    /// Reads a pattern and its options. There is at least one item.
    pub fn read(
        kind: RuleKind,
        variant: Option<VariantId>,
        items: &[Item],
        origins: &mut Origins,
    ) -> Result<Self> {
        let rule = Rule::new(kind, origins.add_literal(pattern(&items[0])?), variant);
        let mut draft = Self { rule, priority: None, ignore_ascii_case: false };
        let mut function = None;
        for (position, item) in items[1..].iter().enumerate() {
            if position == 0 && is_unnamed(item) {
                function = Some(callback(item)?);
                continue;
            }
            let setting = setting(item, KEYS)?;
            match setting.key.name {
                "callback" => {
                    set_once(&mut function, closure::to_expression(setting.function()?), &setting)?
                }
                "priority" => set_once(&mut draft.priority, setting.integer()?, &setting)?,
                "ignore" => draft.ignore(&setting)?,
                // A greedy pattern is always allowed, since it costs no more than another.
                _ => _ = setting.parse(literal::boolean)?,
            }
        }
        match function {
            Some(function) if is_skip(&function) => draft.rule.skip = true,
            Some(function) => {
                draft.rule.builder = Builder::Callback(origins.add_function(function))
            }
            None => {}
        }
        Ok(draft)
    }

    fn ignore(&mut self, setting: &Setting) -> Result<()> {
        for flag in setting.list()? {
            match stream(&flag.tokens).to_string().as_str() {
                "case" => self.rule.ignore_case = true,
                "ascii_case" => self.ignore_ascii_case = true,
                _ => return Err(setting.malformed(&flag)),
            }
        }
        Ok(())
    }
}

/// Reads a callback, with or without `callback =` before it.
pub(super) fn callback(item: &Item) -> Result<TokenStream> {
    if !is_unnamed(item) {
        return setting(item, &KEYS[..1])?.function().map(closure::to_expression);
    }
    match &item.tokens[0] {
        TokenTree::Literal(_) => Err(Error::spanning(item, "expected a closure or a function")),
        _ => Ok(closure::to_expression(stream(&item.tokens))),
    }
}

/// Whether the item is an expression, and not `name = …` or `name(…)`.
fn is_unnamed(item: &Item) -> bool {
    item.name().is_none() || matches!(item.value(), Value::Absent)
}

/// Whether the callback is `logos::skip`. The automaton can skip without a call.
fn is_skip(function: &TokenStream) -> bool {
    function.to_string().replace(' ', "").trim_start_matches("::") == "logos::skip"
}
