//! Turns declarations into a [`Spec`], by giving each name its id.
//!
//! A mistake is recorded and work goes on. A rule that has one is left out, so that the others can
//! still be checked.

mod conditions;
mod until;

use std::collections::HashMap;

use lexer_core::__private::MAX_ACTIONS;
use lexer_format::MAX_MODES;
use lexer_plan::declare;
use lexer_plan::spec::{self, Literal, LiteralValue, ModeId, Role, SiteId, Spec, Subpattern};
use lexer_plan::spec::{Variant, VariantId};

use super::{Declaration, Rule, Site, MOST_MISTAKES};

/// A rule can need two actions: its own, and that of its `unterminated`.
const MOST_RULES: usize = MAX_ACTIONS as usize / 2 - 1;

pub(super) struct Lowered {
    /// What is free of mistakes, unless that is not worth compiling.
    pub spec: Option<Spec>,
    /// The place of each [`SiteId`].
    pub sites: Vec<Site>,
    pub mistakes: Vec<(Site, String)>,
}

pub(super) fn lower(declarations: &[Declaration]) -> Lowered {
    let mut spec = Spec::new("Grammar".to_owned(), SiteId(0));
    (spec.is_built_at_run_time, spec.keeps_all_groups) = (true, true);
    let mut lowering = Lowering {
        spec,
        sites: vec![None],
        mistakes: Vec::new(),
        kinds: HashMap::new(),
        sets: HashMap::new(),
        mentions: 0,
        current: 0,
    };
    // Each step needs what the earlier ones declare, wherever that stands.
    let steps =
        [Lowering::option, Lowering::parent, Lowering::names, Lowering::of_kinds, Lowering::rule];
    let is_whole = steps.into_iter().all(|step| lowering.each(declarations, step).is_some());
    if lowering.mistakes.is_empty() {
        lowering.check_modes(declarations);
    }
    let Lowering { spec, sites, mistakes, .. } = lowering;
    Lowered { spec: (is_whole && !spec.rules.is_empty()).then_some(spec), sites, mistakes }
}

struct Lowering {
    spec: Spec,
    sites: Vec<Site>,
    mistakes: Vec<(Site, String)>,
    kinds: HashMap<String, VariantId>,
    sets: HashMap<String, Vec<VariantId>>,
    /// How many kinds the sets and the conditions name, with their sets written out.
    mentions: usize,
    /// The index of the declaration at hand.
    current: usize,
}

/// A step over one declaration. `None` ends all work.
type Step = fn(&mut Lowering, &Declaration) -> Option<()>;

impl Lowering {
    fn each(&mut self, declarations: &[Declaration], step: Step) -> Option<()> {
        for (index, declaration) in declarations.iter().enumerate() {
            self.current = index;
            step(self, declaration).filter(|()| self.mistakes.len() < MOST_MISTAKES)?;
        }
        Some(())
    }

    fn report(&mut self, key: &'static str, message: impl Into<String>) {
        self.mistakes.push((Some((self.current, key)), message.into()));
    }

    /// Reports the error, if there is one.
    fn check<T>(&mut self, key: &'static str, result: Result<T, String>) -> Option<T> {
        result.map_err(|message| self.report(key, message)).ok()
    }

    fn site(&mut self, key: &'static str) -> SiteId {
        self.sites.push(Some((self.current, key)));
        SiteId(self.sites.len() - 1)
    }

    fn literal(&mut self, key: &'static str, bytes: &[u8]) -> Literal {
        let value = match std::str::from_utf8(bytes) {
            Ok(text) => LiteralValue::Text(text.into()),
            Err(_) => LiteralValue::Bytes(bytes.into()),
        };
        if !self.spec.bytes && matches!(value, LiteralValue::Bytes(_)) {
            self.report(key, "these bytes are not UTF-8\nSet `bytes` to match any bytes.");
        }
        Literal { value, site: self.site(key) }
    }

    /// The kind of this name, which is new at its first mention.
    fn declare_kind(&mut self, key: &'static str, name: &str) -> VariantId {
        if name.is_empty() {
            self.report(key, "the name is empty");
        }
        *self.kinds.entry(name.to_owned()).or_insert_with(|| {
            self.spec.variants.push(Variant::new(name.to_owned()));
            VariantId(self.spec.variants.len() - 1)
        })
    }

    fn mode(&mut self, key: &'static str, name: &str) -> Option<ModeId> {
        let mode = self.spec.mode_named(name).ok_or_else(|| self.spec.unknown_mode(name));
        self.check(key, mode)
    }

    fn option(&mut self, declaration: &Declaration) -> Option<()> {
        match *declaration {
            Declaration::Bytes => self.spec.bytes = true,
            Declaration::Recover(recover) => self.spec.recover = recover,
            Declaration::StateLimit(0) => self.report("state_limit", "the limit must be positive"),
            Declaration::StateLimit(states) => self.spec.state_limit = Some(states),
            Declaration::Subpattern { ref name, ref pattern } => self.subpattern(name, pattern)?,
            Declaration::Mode(_) if self.spec.modes.len() == MAX_MODES => {
                self.report("modes", self.spec.too_many_modes());
                return None;
            }
            Declaration::Mode(ref mode) => {
                let added = match name_and_parent(mode) {
                    ("", _) => Err("the name of a mode is empty".to_owned()),
                    (name, _) => self.spec.add_mode(name),
                };
                self.check("modes", added);
            }
            Declaration::Bom => self.spec.bom = true,
            Declaration::Flag(ref name) => {
                let added = self.spec.add_flag(name);
                self.check("flags", added);
            }
            _ => {}
        }
        Some(())
    }

    fn subpattern(&mut self, name: &str, pattern: &str) -> Option<()> {
        if self.spec.subpatterns.len() == MOST_RULES {
            self.report("subpattern", format!("a grammar can have at most {MOST_RULES} of these"));
            return None;
        }
        let pattern = self.literal("subpattern", pattern.as_bytes());
        if self.check("subpattern", self.spec.check_subpattern_name(name)).is_some() {
            self.spec.subpatterns.push(Subpattern { name: name.to_owned(), pattern });
        }
        Some(())
    }

    fn parent(&mut self, declaration: &Declaration) -> Option<()> {
        if let Declaration::Mode(mode) = declaration {
            let (name, parent) = name_and_parent(mode);
            let parent = parent.and_then(|parent| self.mode("modes", parent));
            let child = self.spec.mode_named(name).filter(|&child| child != ModeId::MAIN);
            if let Some((child, parent)) = child.zip(parent) {
                let inherited = self.spec.inherit(child, parent);
                self.check("modes", inherited);
            }
        }
        Some(())
    }

    /// Numbers the kinds that a declaration can yield.
    fn names(&mut self, declaration: &Declaration) -> Option<()> {
        match declaration {
            Declaration::Role(role, name) => self.role(*role, name),
            Declaration::Rule(rule) => {
                let names = [
                    ("name", &rule.name),
                    ("unterminated", &rule.unterminated),
                    ("body", &rule.body),
                ];
                for (key, name) in names {
                    name.iter().for_each(|name| _ = self.declare_kind(key, name));
                }
            }
            _ => {}
        }
        Some(())
    }

    /// Applies an option that names kinds.
    fn of_kinds(&mut self, declaration: &Declaration) -> Option<()> {
        match declaration {
            Declaration::Scope { name, scope } => {
                self.kind("scope", name).into_iter().for_each(|kind| self.give_scope(kind, scope));
            }
            Declaration::Trivia(name) => {
                if let Some(kind) = self.kind("trivia", name) {
                    self.spec.variants[kind.0].is_trivia = true;
                }
            }
            Declaration::Set { name, members } => self.set(name, members),
            _ => {}
        }
        Some(())
    }

    fn rule(&mut self, declaration: &Declaration) -> Option<()> {
        match declaration {
            Declaration::Rule(rule) if self.spec.rules.len() == MOST_RULES => {
                let message = format!("a grammar can have at most {MOST_RULES} rules");
                self.report(rule.pattern_key(), message);
                return None;
            }
            Declaration::Rule(rule) => {
                let earlier = self.mistakes.len();
                let rule = self.lower_rule(rule);
                self.spec.rules.extend((self.mistakes.len() == earlier).then_some(rule));
            }
            _ => {}
        }
        Some(())
    }

    fn role(&mut self, role: Role, name: &str) {
        let kind = self.declare_kind(role.option(), name);
        if self.check(role.option(), self.spec.check_role(kind, role)).is_some() {
            self.spec.variants[kind.0].role = Some(role);
        }
    }

    fn give_scope(&mut self, kind: VariantId, scope: &str) {
        let scope = self.scope(scope);
        let Variant { name, scope: known, .. } = &mut self.spec.variants[kind.0];
        let known = known.get_or_insert_with(|| scope.clone());
        if *known != scope {
            let message = format!("`{name}` already has the scope `{known}`\nUse another name.");
            self.report("scope", message);
        }
    }

    fn scope(&mut self, scope: &str) -> String {
        if scope.trim().is_empty() {
            self.report("scope", "the scope is empty");
        }
        scope.to_owned()
    }

    fn lower_rule(&mut self, declared: &Rule) -> spec::Rule {
        let kind = declared.name.as_ref().map(|name| self.kinds[name]);
        let pattern = self.literal(declared.pattern_key(), &declared.pattern);
        let mut rule =
            spec::Rule::new(declared.kind, pattern, kind.filter(|_| declared.reject.is_none()));
        match (declared.skip, &declared.reject, kind) {
            (true, Some(_), _) => {
                self.report("reject", "a rule cannot both skip and reject\nRemove one of them.");
            }
            (false, None, None) => self.report(
                declared.pattern_key(),
                "this rule has no name to yield\nGive it a `name`, or else `skip` or `reject`.",
            ),
            _ => {}
        }
        rule.skip |= declared.skip;
        match (&declared.scope, rule.variant.filter(|_| !rule.skip)) {
            (Some(scope), Some(kind)) => self.give_scope(kind, scope),
            (scope, _) => rule.scope = scope.as_ref().map(|scope| self.scope(scope)),
        }
        rule.rejection.clone_from(&declared.reject);
        (rule.priority, rule.ignore_case) = (declared.priority, declared.ignore_case);
        let mut pattern = |key, text: &Option<String>| {
            text.as_ref().map(|text| self.literal(key, text.as_bytes()))
        };
        rule.followed_by = pattern("followed_by", &declared.followed_by);
        rule.not_followed_by = pattern("not_followed_by", &declared.not_followed_by);
        rule.until = self.until(declared);

        rule.continues_line = declared.continues_line;
        rule.condition = self.condition(declared);

        if let Some(modes) = self.unless_empty("mode", &declared.modes) {
            rule.modes = self.modes("mode", modes);
        }
        rule.not_modes = self.modes("not_mode", &declared.not_modes);
        rule.mode_change.pop = declared.pop;
        rule.mode_change.push = declared.push.as_ref().and_then(|it| self.mode("push", it));
        rule.mode_change.switch = declared.switch.as_ref().and_then(|it| self.mode("switch", it));
        rule
    }

    /// The modes of these names, up to the first mistake.
    fn modes(&mut self, key: &'static str, names: &[String]) -> Vec<ModeId> {
        let mut modes = Vec::new();
        for name in names {
            let Some(mode) = self.mode(key, name) else { break };
            if modes.contains(&mode) {
                self.report(key, declare::listed_twice(name));
                break;
            }
            modes.push(mode);
        }
        modes
    }

    /// The list of an option, if it is given. An empty one would keep the rule from ever competing.
    fn unless_empty<'a>(
        &mut self,
        key: &'static str,
        list: &'a Option<Vec<String>>,
    ) -> Option<&'a [String]> {
        if list.as_ref()?.is_empty() {
            self.report(key, "the list is empty, so this rule could never match");
        }
        list.as_deref()
    }

    /// Reports the modes in which nothing could ever match.
    fn check_modes(&mut self, declarations: &[Declaration]) {
        if self.spec.rules.is_empty() {
            return self.mistakes.push((None, "the grammar has no rules".to_owned()));
        }
        let declares_mode = |&index: &usize| matches!(declarations[index], Declaration::Mode(_));
        let declared = (0..declarations.len()).filter(declares_mode);
        let sites: Vec<Site> =
            [None].into_iter().chain(declared.map(|it| Some((it, "modes")))).collect();
        for (mode, message) in self.spec.modes_without_rules() {
            self.mistakes.push((sites[mode.0], message));
        }
    }
}

/// Reads `Name` or `Name: Parent`.
fn name_and_parent(mode: &str) -> (&str, Option<&str>) {
    mode.split_once(':').map_or((mode, None), |(name, parent)| (name.trim(), Some(parent.trim())))
}
