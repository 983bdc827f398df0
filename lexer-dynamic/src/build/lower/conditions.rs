//! Lowers the sets of kinds, and the conditions of rules.

use lexer_plan::spec::{Condition, FlagId, VariantId};
use lexer_plan::suggest;

use super::Lowering;
use crate::Rule;

/// The most kinds that all sets and conditions may name, since a short name can stand for thousands.
const MOST_MENTIONS: usize = 200_000;
/// The most names among which a spelling is suggested.
const MOST_COMPARED: usize = 1000;

impl Lowering {
    pub(super) fn condition(&mut self, rule: &Rule) -> Condition {
        let after = self.unless_empty("after", &rule.after).unwrap_or_default();
        let when = self.unless_empty("when", &rule.when).unwrap_or_default();
        Condition {
            after: self.members("after", after),
            not_after: self.members("not_after", &rule.not_after),
            when: self.flags("when", when),
            unless: self.flags("unless", &rule.unless),
        }
    }

    pub(super) fn set(&mut self, name: &str, members: &[String]) {
        if self.kinds.contains_key(name) || self.sets.contains_key(name) {
            self.report(
                "set",
                format!("`{name}` already names a token or a set\nRename this set."),
            );
        } else if members.is_empty() {
            self.report("set", format!("the set `{name}` is empty"));
        }
        let members = self.members("set", members);
        self.sets.insert(name.to_owned(), members);
    }

    /// The kind of this name. An unknown one is a mistake.
    pub(super) fn kind(&mut self, key: &'static str, name: &str) -> Option<VariantId> {
        let kind = self.kinds.get(name).copied();
        if kind.is_none() {
            let kinds = self.spec.variants.iter().map(|variant| &variant.name);
            let known = Vec::from_iter(kinds.take(MOST_COMPARED));
            let advice = suggest::closest(name, &known).map(|it| format!("\nDid you mean `{it}`?"));
            self.report(
                key,
                format!("no token has the name `{name}`{}", advice.unwrap_or_default()),
            );
        }
        kind
    }

    /// The kinds that these names of kinds and sets stand for, up to the first mistake.
    fn members(&mut self, key: &'static str, names: &[String]) -> Vec<VariantId> {
        let mut members = Vec::new();
        for name in names {
            let earlier = members.len();
            if let Some(set) = self.sets.get(name) {
                members.extend(set);
            } else {
                let Some(kind) = self.kind(key, name) else { break };
                members.push(kind);
            }
            self.mentions += members.len() - earlier;
            if self.mentions > MOST_MENTIONS {
                self.report(
                    key,
                    format!("sets and conditions name more than {MOST_MENTIONS} kinds"),
                );
                break;
            }
        }
        members.sort();
        members.dedup();
        members
    }

    /// The flags of these names, up to the first mistake.
    fn flags(&mut self, key: &'static str, names: &[String]) -> Vec<FlagId> {
        let flags = names.iter().map(|name| self.spec.flag_named(name)).collect();
        self.check(key, flags).unwrap_or_default()
    }
}
