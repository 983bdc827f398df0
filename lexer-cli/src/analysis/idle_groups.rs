//! Finds the named groups that fill no field.

use lexer_automata::RuleId;
use lexer_plan::compile::{quoted, rule_name, Compiled, Unfit};
use lexer_plan::spec::{Builder, Dialect, Rule, SiteId, Spec};

/// Where each stands, and a warning about it.
pub fn find(grammar: &Spec, compiled: &Compiled) -> Vec<(SiteId, String)> {
    let mut warnings = Vec::new();
    let rules = grammar.rules.iter().zip(&compiled.rules).enumerate();
    let has_fields = grammar.dialect == Dialect::Native && !grammar.is_built_at_run_time;
    for (index, (rule, parsed)) in rules.filter(|_| has_fields) {
        let id = RuleId::new(index);
        let mut warn = |site, name: &str, reason: &str| {
            let rule = rule_name(grammar, id);
            warnings.push((site, format!("the group `{name}` of {rule} fills nothing\n{reason}")));
        };
        let template = compiled.templates[index].as_ref();
        let in_closer = template.map_or(&[][..], |template| &template.captures.names);
        for group in parsed.pattern.groups().iter().filter(|it| !in_closer.contains(&it.name)) {
            if let Some(reason) = reason(grammar, compiled, id, &group.name) {
                warn(rule.pattern.site, &group.name, &reason);
            }
        }
        if let (Some(literal), Some(context)) = (&rule.followed_by, &parsed.followed_by) {
            for group in context.groups() {
                warn(literal.site, &group.name, "It lies in the context, after the token.");
            }
        }
    }
    warnings
}

/// Why a group of the rule's own pattern fills nothing, if it does not.
fn reason(grammar: &Spec, compiled: &Compiled, id: RuleId, name: &str) -> Option<String> {
    let Rule { variant, skip, builder, .. } = &grammar.rules[id.index()];
    let Some(variant) = variant.filter(|_| !skip) else {
        return Some("The rule yields no token.".into());
    };
    if !matches!(builder, Builder::Default) {
        return Some("The rule's function gets the whole match.".into());
    }
    let variant = grammar.variant(variant);
    let Some(field) = variant.fields.iter().find(|field| field.name == name) else {
        let names = Vec::from_iter(variant.fields.iter().map(|field| format!("`{}`", field.name)));
        return Some(match &names[..] {
            [] => format!("`{}` has no field.", variant.name),
            _ => format!("To fill a field, name it {}.", names.join(" or ")),
        });
    };
    Some(match Unfit::of(field, compiled, id)? {
        Unfit::MayBeAbsent(symbols) => format!(
            "It takes no part in {}, so the field always gets the whole slice.\n\
             Make the field an `Option`.",
            quoted(&compiled.automata.alphabet.encoding().encode(&symbols)),
        ),
        _ => "Subpatterns name it twice, so the field gets the whole slice.".into(),
    })
}
