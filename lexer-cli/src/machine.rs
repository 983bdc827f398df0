//! A grammar's rules with their names, and its automata at every stage.

use lexer_automata::{Automata, ClassId, Dfa, Encoding, EntryId, Limits, NfaState, Rule, RuleId};

use crate::drawing::Drawing;
use crate::escape::quoted;
use crate::expr::{CharSet, ClassWriter, Unit};
use crate::outcome::Outcome;

/// What the commands call a rule.
#[derive(Clone)]
pub struct Label {
    /// Its variant, or `skip`.
    pub name: String,
    /// Its pattern, much as it was written.
    pub pattern: String,
    /// Whether the pattern is only an opener.
    pub has_until: bool,
}

impl Label {
    pub fn new(name: String, pattern: String) -> Self {
        Self { name, pattern, has_until: false }
    }
}

/// Rules and modes, before any automaton is built.
pub struct Rules {
    pub encoding: Encoding,
    /// Each rule's patterns, unless there is a drawing.
    pub rules: Vec<Rule>,
    /// The NFA, if it is given and not made from patterns.
    pub drawing: Option<Drawing>,
    /// One for each rule.
    pub labels: Vec<Label>,
    /// Each mode's name, and its rules, best first.
    pub modes: Vec<(String, Vec<RuleId>)>,
    pub limits: Limits,
    /// Every regular expression of the grammar, for the names of the classes in them.
    pub regexes: Vec<String>,
}

impl Rules {
    /// Keeps the rules with these names, if any are given, and this mode, if one is.
    pub fn narrow(mut self, names: &[String], mode: Option<&str>) -> Outcome<Self> {
        if let Some(name) = names.iter().find(|&name| self.labels.iter().all(|l| l.name != *name)) {
            let mut known: Vec<&str> = self.labels.iter().map(|label| &*label.name).collect();
            known.dedup();
            return Err(
                format!("no rule is named `{name}`. There are: {}", known.join(", ")).into()
            );
        }
        let known = self.modes.iter().map(|(name, _)| &**name).collect::<Vec<_>>().join(", ");
        if let Some(mode) = mode {
            self.modes.retain(|(name, _)| name == mode);
            if self.modes.is_empty() {
                return Err(format!("no mode is named `{mode}`. There are: {known}").into());
            }
        }
        if let Some(drawing) = &mut self.drawing {
            let labels = &self.labels;
            drawing
                .keep_rules(|rule| names.is_empty() || names.contains(&labels[rule.index()].name));
            drawing.starts.retain(|start| mode.is_none_or(|mode| start.is_in(mode)));
            return Ok(self);
        }
        let is_kept = |rule: &RuleId| {
            (names.is_empty() || names.contains(&self.labels[rule.index()].name))
                && self.modes.iter().any(|(_, rules)| rules.contains(rule))
        };
        let kept: Vec<RuleId> = (0..self.rules.len()).map(RuleId::new).filter(is_kept).collect();
        if kept.is_empty() {
            return Err("that mode has none of those rules".into());
        }
        for (_, rules) in &mut self.modes {
            *rules =
                rules.iter().filter_map(|r| kept.binary_search(r).ok()).map(RuleId::new).collect();
        }
        self.modes.retain(|(_, rules)| !rules.is_empty());
        self.rules = kept.iter().map(|rule| self.rules[rule.index()].clone()).collect();
        self.labels = kept.iter().map(|rule| self.labels[rule.index()].clone()).collect();
        Ok(self)
    }

    /// Builds every stage.
    pub fn build(self) -> Outcome<Machine> {
        let modes: Vec<Vec<RuleId>> = self.modes.iter().map(|(_, rules)| rules.clone()).collect();
        let names: Vec<&str> = self.modes.iter().map(|(name, _)| name.as_str()).collect();
        let automata = match &self.drawing {
            Some(drawing) => drawing.automata(&names, self.labels.len(), self.limits),
            None => Automata::build(self.encoding, &self.rules, &modes, self.limits),
        };
        let automata = automata.map_err(|error| {
            let name = error.culprit().map(|rule| &self.labels[rule.index()].name);
            let cause = name.map_or(String::new(), |name| format!(", mostly for `{name}`"));
            format!("{error}{cause}\nRaise the limit with --state-limit.")
        })?;
        Ok(self.with_automata(automata))
    }

    /// Joins the rules to the automata that were built from them.
    pub fn with_automata(self, automata: Automata) -> Machine {
        let unit = if self.encoding == Encoding::Bytes { Unit::Byte } else { Unit::Char };
        let classes = ClassWriter::for_patterns(unit, self.regexes.iter().map(String::as_str));
        Machine { minimal: automata.dfa.minimize(), automata, classes, rules: self }
    }
}

/// Rules with their automata.
pub struct Machine {
    pub rules: Rules,
    pub automata: Automata,
    pub minimal: Dfa,
    pub classes: ClassWriter,
}

impl Machine {
    /// Each mode's entry and name.
    pub fn modes(&self) -> impl ExactSizeIterator<Item = (EntryId, &str)> {
        let modes = self.rules.modes.iter().enumerate();
        modes.map(|(index, (name, _))| (EntryId::new(index), name.as_str()))
    }

    pub fn name(&self, rule: RuleId) -> &str {
        &self.rules.labels[rule.index()].name
    }

    /// The rule's name, with its pattern if other rules have that name too.
    pub fn title(&self, rule: RuleId) -> String {
        let Label { name, pattern, .. } = &self.rules.labels[rule.index()];
        match self.rules.labels.iter().filter(|label| label.name == *name).count() {
            1 => name.clone(),
            _ => format!("{name} {pattern}"),
        }
    }

    /// What one symbol is called.
    pub fn unit(&self) -> &'static str {
        match self.rules.encoding {
            Encoding::Text => "character",
            Encoding::Bytes => "byte",
        }
    }

    /// Symbols as text in quotes.
    pub fn quote(&self, symbols: &[u32]) -> String {
        quoted(&self.rules.encoding.encode(symbols))
    }

    /// All members of the classes.
    pub fn members(&self, classes: impl IntoIterator<Item = ClassId>) -> CharSet {
        let ranges = classes.into_iter().flat_map(|c| self.automata.alphabet.members(c).ranges());
        ranges
            .filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
            .collect()
    }

    /// The classes as one atom of a regular expression.
    pub fn spell(&self, classes: impl IntoIterator<Item = ClassId>) -> String {
        self.classes.write(&self.members(classes))
    }

    /// Whether a rule looks at text outside its token.
    pub fn looks_around(&self) -> bool {
        let asserts =
            |state: &NfaState| matches!(state, NfaState::Assert(..) | NfaState::NotBefore(..));
        self.automata.nfa.states().iter().any(asserts)
            || self.rules.rules.iter().any(|rule| rule.followed_by.is_some())
    }
}
