//! Refuses the options of context that could have no effect.

use lexer_format::MAX_MODE_DEPTH;

use crate::spec::{ModeChange, ModeId, Nesting, Role, Rule, Spec, Until, VariantId};
use crate::Mistakes;

pub(super) fn check(spec: &Spec, mistakes: &mut Mistakes) {
    let has_bodies = spec.rules.iter().any(|rule| rule.until.as_ref().and_then(body).is_some());
    for rule in &spec.rules {
        let mut report = |message: String| mistakes.report(rule.pattern.site, message);
        let previous = rule.condition.after.iter().chain(&rule.condition.not_after);
        previous.filter_map(|&id| never_previous(spec, id)).for_each(&mut report);
        rule.not_modes.iter().filter_map(|&it| not_inherited(spec, rule, it)).for_each(&mut report);
        rule.until.iter().filter_map(|until| unfit_line(spec, until)).for_each(&mut report);
        if rule.even_if_invalid && rule.mode_change == ModeChange::default() {
            let problem = "`even_if_invalid` is about a change of mode, and this rule makes none";
            report(format!("{problem}\nAdd `pop`, `push` or `switch`, or remove it."));
        }
        if usize::from(rule.mode_change.pop) > MAX_MODE_DEPTH {
            let problem = format!("at most {MAX_MODE_DEPTH} modes can be pushed");
            report(format!("{problem}\n`pop = {MAX_MODE_DEPTH}` pops them all."));
        }
        if rule.continues_line && !has_bodies {
            let problem = "`continues_line` delays a body, and no rule has a `body`";
            report(format!("{problem}\nRemove it."));
        }
    }
}

fn body(until: &Until) -> Option<VariantId> {
    until.line?.body
}

fn never_previous(spec: &Spec, id: VariantId) -> Option<String> {
    let variant = spec.variant(id);
    let reason = match variant.role {
        _ if variant.is_trivia => "is trivia",
        Some(Role::Unmatched) => "stands for an error, after which there is none",
        Some(Role::Eof) => "is the last",
        None => return None,
    };
    let problem = format!("`{}` is never the previous token, because it {reason}", variant.name);
    Some(format!("{problem}\nRemove it from this rule's condition."))
}

fn not_inherited(spec: &Spec, rule: &Rule, mode: ModeId) -> Option<String> {
    let name = &spec.modes[mode.0].name;
    match spec.ancestry(mode).position(|ancestor| rule.modes.contains(&ancestor)) {
        Some(0) => Some(format!("`not_mode` names `{name}`, which lists this rule\nRemove one.")),
        Some(_) => None,
        None => Some(format!("`{name}` does not inherit this rule\nRemove it from `not_mode`.")),
    }
}

fn unfit_line(spec: &Spec, until: &Until) -> Option<String> {
    let body = until.line?.body.map(|id| spec.variant(id));
    if until.then.is_some() || !matches!(until.nesting, Nesting::Flat) {
        let option = if until.then.is_some() { "then" } else { "nested" };
        return Some(format!(
            "`{option}` goes with `until`, and not with `until_line`\nRemove it."
        ));
    }
    let name = &body.filter(|it| it.fields.len() > 1)?.name;
    Some(format!("a body has only its text\nGive `{name}` one field, or none."))
}
