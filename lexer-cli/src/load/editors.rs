//! The run-time grammar that `highlight` and `lsp` colour with.

use std::collections::HashMap;

use lexer_dynamic::__private::Tables;
use lexer_dynamic::Grammar;
use lexer_plan::spec::{Builder, Closer};

use super::{closer, rule_label, Lexer};
use crate::message::Message;
use crate::outcome::Outcome;

/// The grammar, with each `until` function that can be [read](closer::read). It warns of the other
/// functions that could change a colour.
pub fn for_editors(lexer: &Lexer) -> Outcome<Grammar> {
    let spec = &lexer.grammar;
    let (mut closers, mut left_out) = (HashMap::new(), Vec::new());
    for (index, rule) in spec.rules.iter().enumerate() {
        let mut is_whole = !can_change_token(lexer, index);
        if let Some(Closer::Function(function)) = rule.until.as_ref().map(|until| &until.closer) {
            closers.extend(lexer.closer(*function).map(|pieces| (index, pieces)));
            is_whole &= closers.contains_key(&index);
        }
        left_out.extend((!is_whole).then(|| rule_label(spec, rule)));
    }
    left_out.dedup();
    if !left_out.is_empty() {
        let names = left_out.join(", ");
        let text = format!("this command cannot run the Rust functions of {names}");
        Message::warning(text + "\nSo each of their matches stands as it is.").print();
    }
    let make = move |rule, opener: &[u8]| {
        closers.get(&rule).map_or_else(Vec::new, |pieces| closer::make(pieces, opener))
    };
    Ok(Grammar::__from_tables(Tables::new(spec, &lexer.compiled)?.with_closers(Box::new(make))))
}

/// Whether a rule has a function that may do more than make a field's value.
pub fn can_change_token(lexer: &Lexer, rule: usize) -> bool {
    let (spec, rule) = (&lexer.grammar, &lexer.grammar.rules[rule]);
    let has_fields = rule.variant.is_some_and(|variant| !spec.variant(variant).fields.is_empty());
    match rule.builder {
        Builder::Default => false,
        Builder::Parse(_) => !has_fields,
        Builder::Callback(_) => true,
    }
}
