//! Pairs the fields of variants with the named groups of their rules.

use lexer_automata::{CollectVec, Node, Pattern, RuleId};

use super::describe::{quoted, rule_name};
use super::Compiled;
use crate::spec::{Builder, Dialect, Field, Spec};
use crate::{suggest, Mistakes};

/// Why a group cannot fill a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unfit {
    /// The pattern has no group of that name.
    Missing,
    /// It has several.
    NamedTwice,
    /// The field is no `Option`, and the group takes no part in the match of these symbols.
    MayBeAbsent(Vec<u32>),
}

impl Unfit {
    /// Why the group of the field's name cannot fill it, if it cannot.
    pub fn of(field: &Field, compiled: &Compiled, rule: RuleId) -> Option<Self> {
        let pattern = &compiled.rules[rule.index()].pattern;
        let Some(group) = pattern.groups().iter().position(|it| it.name == field.name) else {
            return Some(Self::Missing);
        };
        if pattern.groups()[group].is_named_twice {
            return Some(Self::NamedTwice);
        }
        let search = Avoidance { compiled, pattern, group };
        (!field.is_optional).then(|| search.shortest(pattern.root()))?.map(Self::MayBeAbsent)
    }
}

/// For each rule, the names of the groups that must be found after its match.
pub(super) fn groups(
    spec: &Spec,
    compiled: &Compiled,
    sound: &[RuleId],
    mistakes: &mut Mistakes,
) -> Vec<Vec<String>> {
    let mut all = vec![Vec::new(); spec.rules.len()];
    if spec.dialect != Dialect::Native {
        return all;
    }
    let mut is_reported = vec![false; spec.variants.len()];
    for &id in sound {
        let (rule, names) = (&spec.rules[id.index()], &mut all[id.index()]);
        let Some(variant) = rule.variant.filter(|_| !rule.skip) else { continue };
        let fields = &spec.variant(variant).fields;
        if matches!(rule.builder, Builder::Default) {
            let earlier = mistakes.0.len();
            for field in fields {
                match Unfit::of(field, compiled, id) {
                    None => names.push(field.name.clone()),
                    // It gets the whole slice.
                    Some(_) if fields.len() == 1 && !field.is_optional => {}
                    Some(Unfit::Missing)
                        if field.is_optional && is_filled(spec, compiled, id, field) => {}
                    Some(_) if is_reported[variant.0] => {}
                    Some(unfit) => {
                        mistakes.report(field.site, explain(spec, compiled, id, field, unfit));
                    }
                }
            }
            is_reported[variant.0] |= mistakes.0.len() > earlier;
        } else if fields.len() > 1 {
            let message = format!(
                "`{}` has {} fields, which only named groups can fill\n\
                 Remove this rule's function, and put `#[lexer(parse = …)]` on a field that needs \
                 one.\nOr put the fields in one tuple or struct, which the function can make.",
                spec.variant(variant).name,
                fields.len(),
            );
            mistakes.report(rule.pattern.site, message);
        }
        if spec.keeps_all_groups {
            let groups = compiled.rules[id.index()].pattern.groups();
            *names = groups.iter().map(|group| group.name.clone()).collect_vec();
        }
    }
    all
}

/// Whether some rule of the same variant gives the field a value.
fn is_filled(spec: &Spec, compiled: &Compiled, id: RuleId, field: &Field) -> bool {
    spec.rules.iter().zip(&compiled.rules).any(|(rule, parsed)| {
        rule.variant == spec.rules[id.index()].variant
            && (!matches!(rule.builder, Builder::Default)
                || parsed.pattern.groups().iter().any(|group| group.name == field.name))
    })
}

fn explain(spec: &Spec, compiled: &Compiled, id: RuleId, field: &Field, unfit: Unfit) -> String {
    let (name, rule) = (&field.name, rule_name(spec, id));
    match unfit {
        Unfit::Missing => {
            let groups = compiled.rules[id.index()].pattern.groups();
            let fields =
                spec.rules[id.index()].variant.map_or(&[][..], |it| &spec.variant(it).fields);
            let mut unused = groups.iter().map(|group| group.name.clone()).collect_vec();
            unused.retain(|group| fields.iter().all(|field| field.name != *group));
            let advice = match suggest::closest(name, &unused) {
                Some(group) => format!("Is the group `{group}` meant for it?"),
                None if field.is_optional || !is_filled(spec, compiled, id, field) => {
                    format!("Put `(?<{name}>…)` around its part of the pattern.")
                }
                None => format!("Add `(?<{name}>…)` to that rule, or make the field an `Option`."),
            };
            format!("{rule} has no group `{name}` to fill this field\n{advice}")
        }
        Unfit::NamedTwice => format!(
            "{rule} has several groups `{name}`, so none can fill this field\n\
             A subpattern brings its groups each time it is used. Name the group where it is used."
        ),
        Unfit::MayBeAbsent(symbols) => format!(
            "{rule} can match without its group `{name}`, so this field may have no value\n\
             For example, it matches {}.\nMake the field an `Option`.",
            quoted(&compiled.automata.alphabet.encoding().encode(&symbols)),
        ),
    }
}

/// A search for a match in which a group takes no part. It supposes that every assertion can hold.
struct Avoidance<'a> {
    compiled: &'a Compiled,
    pattern: &'a Pattern,
    group: usize,
}

impl Avoidance<'_> {
    fn shortest(&self, node: &Node) -> Option<Vec<u32>> {
        match node {
            Node::Group(group, _) if *group == self.group => None,
            Node::Group(_, body) => self.shortest(body),
            Node::Look(_) | Node::Repeat { min: 0, .. } => Some(Vec::new()),
            Node::Repeat { body, min, .. } => Some(self.shortest(body)?.repeat(*min as usize)),
            Node::Set(set) => {
                let alphabet = &self.compiled.automata.alphabet;
                let classes = alphabet.classes_in(alphabet.set_id(&self.pattern.sets()[*set]));
                let examples = classes.iter().map(|&class| alphabet.example(class));
                Some(vec![examples.min_by_key(|symbol| !(0x21..0x7F).contains(symbol))?])
            }
            Node::Sequence(parts) => {
                let mut symbols = Vec::new();
                for part in parts {
                    symbols.append(&mut self.shortest(part)?);
                }
                Some(symbols)
            }
            Node::Choice(parts) => {
                parts.iter().filter_map(|it| self.shortest(it)).min_by_key(Vec::len)
            }
        }
    }
}
