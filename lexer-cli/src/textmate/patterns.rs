//! Makes the pattern of each goal, once.

use std::collections::BTreeMap;
use std::rc::Rc;

use lexer_automata::{Neighbor, RuleId};
use lexer_plan::compile::Compiled;

use super::goal::{self, Goal, Origin};
use super::line::{self, LineDfa, Symbol};
use super::oniguruma::{Behind, Pattern};
use crate::expr::eliminate::TooBig;

/// The rules that a pattern has to tell its own from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rivals {
    All,
    /// All but the [words](is_word), whose patterns are tried earlier. Otherwise the pattern of a
    /// name would have to spell out every way not to be a keyword.
    NoWords,
}

/// Whether a rule matches a few fixed texts, as keywords and operators do.
pub fn is_word(compiled: &Compiled, rule: RuleId) -> bool {
    const MOST_SPELLINGS: usize = 256;
    compiled.rules[rule.index()].pattern.spellings(MOST_SPELLINGS).is_some()
}

/// The pattern of a goal that can be met.
pub struct Found {
    pub pattern: Pattern,
    /// Whether it can match more than a line's `\n`, which has no colour.
    pub has_visible_text: bool,
}

pub struct Patterns<'a> {
    compiled: &'a Compiled,
    pub symbols: Vec<Symbol>,
    pub all: LineDfa,
    no_words: Option<LineDfa>,
    made: BTreeMap<(Rivals, Origin, Goal), Option<Rc<Found>>>,
}

impl<'a> Patterns<'a> {
    pub fn new(compiled: &'a Compiled) -> Self {
        let without_words = |rules: &Vec<RuleId>| {
            rules.iter().copied().filter(|&rule| !is_word(compiled, rule)).collect()
        };
        let modes = compiled.modes.iter().map(without_words).collect();
        let no_words = compiled.automata.dfa_of(modes, compiled.limits).ok();
        Self {
            compiled,
            symbols: line::symbols(compiled),
            all: LineDfa::new(compiled, &compiled.automata.dfa),
            no_words: no_words.map(|dfa| LineDfa::new(compiled, &dfa)),
            made: BTreeMap::new(),
        }
    }

    /// The pattern that matches where a search from `origin` meets the goal, if it ever does.
    pub fn get(
        &mut self,
        rivals: Rivals,
        origin: Origin,
        goal: &Goal,
    ) -> Result<Option<Rc<Found>>, TooBig> {
        let key = (rivals, origin, goal.clone());
        if !self.made.contains_key(&key) {
            self.made.insert(key.clone(), self.make(rivals, origin, goal)?.map(Rc::new));
        }
        Ok(self.made[&key].clone())
    }

    fn make(&self, rivals: Rivals, origin: Origin, goal: &Goal) -> Result<Option<Found>, TooBig> {
        let line = self.no_words.as_ref().filter(|_| rivals == Rivals::NoWords);
        let line = line.unwrap_or(&self.all);
        let marked = goal::automaton(line, &self.all.dfa, &self.symbols, origin, goal)?;
        let mut kinds_of_root: BTreeMap<usize, Vec<Neighbor>> = BTreeMap::new();
        for kind in self.neighbors() {
            kinds_of_root.entry(marked.roots[kind as usize]).or_default().push(kind);
        }
        let mut found = Found { pattern: Pattern(Vec::new()), has_visible_text: false };
        for (root, kinds) in kinds_of_root {
            let Some(expr) = marked.expr(&self.symbols, root)? else { continue };
            found.pattern.0.push((self.behind(&kinds), expr));
            found.has_visible_text |= marked.has_visible_text(root);
        }
        Ok((!found.pattern.0.is_empty()).then_some(found))
    }

    /// The kinds of neighbour that the alphabet tells apart.
    fn neighbors(&self) -> impl Iterator<Item = Neighbor> + '_ {
        Neighbor::ALL.into_iter().filter(|&kind| {
            matches!(kind, Neighbor::Edge | Neighbor::Other) || self.symbols_of(kind).count() > 0
        })
    }

    fn symbols_of(&self, kind: Neighbor) -> impl Iterator<Item = &Symbol> {
        let alphabet = &self.compiled.automata.alphabet;
        self.symbols.iter().filter(move |symbol| alphabet.neighbor(symbol.class) == kind)
    }

    fn behind(&self, kinds: &[Neighbor]) -> Behind {
        let is_negated = kinds.contains(&Neighbor::Other);
        let named = self.neighbors().filter(|kind| kinds.contains(kind) != is_negated);
        let members = |kind| self.symbols_of(kind).flat_map(|it| it.members.ranges()).collect();
        Behind { kinds: named.map(|kind| (kind, members(kind))).collect(), is_negated }
    }
}
