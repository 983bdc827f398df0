//! Reads one rule: its pattern and its options.

use std::num::NonZeroU16;

use super::keys::Place;
use super::list::{Item, Value};
use super::setting::{self, Setting};
use super::Reader;
use crate::errors::{Error, Result};
use crate::grammar::{Builder, FunctionId, Literal, LiteralValue, Rule, RuleKind, VariantId};
use crate::syntax::{expression, literal, stream};

impl Reader<'_> {
    /// Reads a `skip` or a `reject` on the enum.
    pub(super) fn enum_rule(&mut self, setting: &Setting) {
        if setting.key.name == "skip" {
            return self.skip_rule(setting);
        }
        let Some((items, message)) = self.check(rejection(setting)) else {
            self.lost_rules = true;
            return;
        };
        let position = self.grammar.rules.len();
        self.rule(RuleKind::Regex, None, &items[0], &items[2..]);
        if let Some(rule) = self.grammar.rules.get_mut(position) {
            rule.rejection = Some(message);
        }
    }

    /// Reads `skip = "…"` or `skip("…", options)`.
    fn skip_rule(&mut self, setting: &Setting) {
        let items = match setting.item.value() {
            Value::Assigned(tokens) => Ok(vec![Item { tokens }]),
            _ => setting.list(),
        };
        match self.check(items) {
            Some(items) => self.rule(RuleKind::Regex, None, &items[0], &items[1..]),
            None => self.lost_rules = true,
        }
    }

    /// Adds a rule to the grammar, unless it has a mistake.
    pub(super) fn rule(
        &mut self,
        kind: RuleKind,
        variant: Option<VariantId>,
        pattern: &Item,
        options: &[Item],
    ) {
        let earlier_mistakes = self.mistakes;
        let literal = setting::pattern(pattern).and_then(|it| self.fit_source(it));
        // The options are worth checking even without a pattern.
        let literal = self.check(literal).unwrap_or_else(|| Literal {
            value: LiteralValue::Text(String::new()),
            site: self.grammar.site,
        });
        let mut rule = Rule::new(kind, literal, variant);
        self.rule_options(&mut rule, options);

        let regex = (kind == RuleKind::Regex).then_some(&rule.pattern);
        let then = rule.until.as_ref().and_then(|until| until.then.as_ref());
        let patterns = [regex, rule.followed_by.as_ref(), rule.not_followed_by.as_ref(), then];
        let is_incomplete = patterns.iter().flatten().any(|it| self.uses_lost_subpattern(it));
        if is_incomplete || self.mistakes > earlier_mistakes {
            self.lost_rules = true;
        } else {
            self.grammar.rules.push(rule);
        }
    }

    fn rule_options(&mut self, rule: &mut Rule, options: &[Item]) {
        let (closures, named): (Vec<_>, Vec<_>) =
            options.iter().cloned().partition(|item| expression::is_closure(&item.tokens));
        let settings = self.settings(Place::Rule, &named);
        for setting in &settings {
            let applied = self.rule_option(rule, setting);
            self.check(applied);
        }
        for closure in &closures {
            let function = self.grammar.origins.add_function(stream(&closure.tokens));
            let applied = set_builder(rule, Builder::Callback(function), closure);
            self.check(applied);
        }
        if let Some(parse) = settings.iter().find(|it| rule.skip && it.key.name == "parse") {
            self.report(parse.error(
                "a skipped match has no value for `parse` to make\n\
                 Remove it, or use `callback = …` to run code on the match.",
            ));
        }
        if let Some(scope) = settings.iter().find(|it| !rule.skip && it.key.name == "scope") {
            self.report(scope.error(
                "only a skip rule has a `scope` of its own\n\
                 Put `#[lexer(scope = \"…\")]` on the variant.",
            ));
        }
        rule.until = self.until(rule, &settings, &named);
    }

    /// Takes the function that is the setting's value into the grammar.
    pub(super) fn function(&mut self, setting: &Setting) -> Result<FunctionId> {
        Ok(self.grammar.origins.add_function(setting.function()?))
    }

    fn rule_option(&mut self, rule: &mut Rule, setting: &Setting) -> Result<()> {
        let item = &setting.item;
        match setting.key.name {
            "parse" => set_builder(rule, Builder::Parse(self.function(setting)?), item)?,
            "callback" => set_builder(rule, Builder::Callback(self.function(setting)?), item)?,
            "priority" => rule.priority = setting.integer()?,
            "ignore_case" => rule.ignore_case = setting.flag()?,
            "skip" => rule.skip = setting.flag()?,
            "scope" => rule.scope = Some(setting.scope()?),
            "followed_by" => rule.followed_by = Some(self.fit_source(setting.literal()?)?),
            "not_followed_by" => rule.not_followed_by = Some(self.fit_source(setting.literal()?)?),
            "mode" => rule.modes = self.rule_modes(setting)?,
            "push" => rule.mode_change.push = self.target_mode(setting)?,
            "pop" if setting.flag().is_ok() => rule.mode_change.pop = 1,
            "pop" => rule.mode_change.pop = setting.integer::<NonZeroU16>()?.get(),
            "not_mode" => rule.not_modes = self.rule_modes(setting)?,
            "even_if_invalid" => rule.even_if_invalid = setting.flag()?,
            "continues_line" => rule.continues_line = setting.flag()?,
            "after" => rule.condition.after = self.previous_tokens(setting)?,
            "not_after" => rule.condition.not_after = self.previous_tokens(setting)?,
            "when" => rule.condition.when = self.flags(setting)?,
            "unless" => rule.condition.unless = self.flags(setting)?,
            "switch" => rule.mode_change.switch = self.target_mode(setting)?,
            // `until` and its companions are read together.
            _ => {}
        }
        Ok(())
    }
}

/// The items of `reject("…", "message", options)`, and the message.
fn rejection(setting: &Setting) -> Result<(Vec<Item>, String)> {
    let items = setting.list()?;
    let message = items.get(1).ok_or_else(|| setting.malformed(&setting.item))?;
    let text = literal::text(&message.tokens).ok_or_else(|| setting.malformed(message))?;
    Ok((items, text))
}

fn set_builder(rule: &mut Rule, builder: Builder, culprit: &Item) -> Result<()> {
    let message = match (&rule.builder, &builder) {
        (Builder::Default, _) => {
            rule.builder = builder;
            return Ok(());
        }
        (Builder::Callback(_), Builder::Callback(_)) => {
            "a rule can have only one callback\nDo the work of both in one."
        }
        _ => {
            "a rule cannot have both `parse` and a callback\n\
             Keep the callback if it needs the lexer, where `lexer.slice()` is the match."
        }
    };
    Err(Error::spanning(culprit, message))
}
