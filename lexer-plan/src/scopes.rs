//! The TextMate scope of each variant and rule: the one that it states, or one that its rules show.

use lexer_automata::{Node, Pattern, RuleId, SymbolSet};

use crate::compile::Compiled;
use crate::spec::{Role, Rule, Spec, Variant, VariantId};
use crate::Actions;

const INVALID: &str = "invalid.illegal";
const COMMENT: &str = "comment";
const STRING: &str = "string.quoted";
const NUMBER: &str = "constant.numeric";

/// The scopes of a grammar.
#[derive(Clone, Debug)]
pub struct Scopes {
    of_variant: Vec<Option<String>>,
    of_rule: Vec<Option<String>>,
    of_errors: String,
}

impl Scopes {
    /// The scopes of a grammar that has no errors.
    pub fn new(spec: &Spec, compiled: &Compiled) -> Self {
        let mut shown = vec![Vec::new(); spec.variants.len()];
        for (rule, compiled) in spec.rules.iter().zip(&compiled.rules) {
            if let Some(variant) = rule.variant.filter(|_| !rule.skip) {
                shown[variant.0].push(of_pattern(rule, &compiled.pattern));
            }
        }
        let mut of_variant: Vec<Option<String>> = Vec::new();
        for (variant, shown) in spec.variants.iter().zip(&shown) {
            let guessed = || guess(variant, shown).map(String::from);
            of_variant.push(variant.scope.clone().or_else(guessed));
        }
        // A token that lacks its closer looks like one that has it.
        for rule in &spec.rules {
            let unclosed = rule.until.as_ref().and_then(|until| until.unterminated);
            if let (Some(unclosed), Some(closed)) = (unclosed, rule.variant) {
                let scope = of_variant[closed.0].clone();
                of_variant[unclosed.0] = of_variant[unclosed.0].take().or(scope);
            }
        }
        let unmatched = spec.variant_id_with(Role::Unmatched);
        let of_errors = unmatched.and_then(|id| of_variant[id.0].clone());
        let of_errors = of_errors.unwrap_or_else(|| INVALID.to_owned());
        let of_rule = |rule: &Rule| match rule.variant {
            _ if rule.rejection.is_some() => {
                let own = rule.scope.as_ref().filter(|_| unmatched.is_none());
                Some(own.unwrap_or(&of_errors).clone())
            }
            Some(variant) if !rule.skip => of_variant[variant.0].clone(),
            _ => spec.scope_of_skipped(rule).map(String::from),
        };
        Self { of_rule: spec.rules.iter().map(of_rule).collect(), of_variant, of_errors }
    }

    /// The scope of a variant's tokens.
    pub fn of_variant(&self, id: VariantId) -> Option<&str> {
        self.of_variant[id.0].as_deref()
    }

    /// The scope of a rule's matches.
    pub fn of_rule(&self, id: RuleId) -> Option<&str> {
        self.of_rule[id.index()].as_deref()
    }

    /// The scope of every error.
    pub fn of_errors(&self) -> &str {
        &self.of_errors
    }

    /// The scopes as [`Plan::scopes`](crate::Plan::scopes) lists them.
    pub(crate) fn list(&self, actions: &Actions) -> Vec<String> {
        let mut of_action = vec![None; actions.list.len()];
        for (scope, &action) in self.of_rule.iter().zip(&actions.of_rule) {
            of_action[action] = scope.as_ref().filter(|_| actions.list[action].variant.is_none());
        }
        let len = of_action.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let scopes = self.of_variant.iter().map(Option::as_ref).chain(of_action.drain(..len));
        let scopes = [Some(&self.of_errors)].into_iter().chain(scopes);
        scopes.map(|scope| scope.cloned().unwrap_or_default()).collect()
    }
}

/// The scope that all of a variant's rules show, or else the one that its name does.
fn guess(variant: &Variant, shown: &[Option<&'static str>]) -> Option<&'static str> {
    if variant.role == Some(Role::Unmatched) {
        return Some(INVALID);
    }
    let first = *shown.first()?;
    first.filter(|_| shown.iter().all(|&other| other == first)).or_else(|| of_name(&variant.name))
}

fn of_pattern(rule: &Rule, pattern: &Pattern) -> Option<&'static str> {
    if let Some(texts) = texts(pattern).filter(|_| rule.until.is_none()) {
        let first = of_text(texts.first()?);
        return first.filter(|_| texts.iter().all(|text| of_text(text) == first));
    }
    let has = |set: &SymbolSet, symbol: char| set.contains(symbol.into());
    let is_quote = |set: &&SymbolSet| set.symbols().all(|it| matches!(it, 0x22 | 0x27 | 0x60));
    let (first, last) = (edge(pattern, Edge::First), edge(pattern, Edge::Last));
    let comment_openers = ["//", "/*", r"/\*"].map(str::as_bytes);
    if comment_openers.iter().any(|opener| rule.pattern.as_bytes().starts_with(opener)) {
        Some(COMMENT)
    } else if !last.is_empty() && last.iter().all(is_quote) {
        Some(STRING)
    } else {
        let is_numeric = first.iter().any(|set| has(set, '0') || has(set, '1'))
            && !first.iter().any(|set| has(set, 'a') || has(set, 'A') || has(set, '_'));
        is_numeric.then_some(NUMBER)
    }
}

/// The few texts that a pattern matches, each in one of its cases.
fn texts(pattern: &Pattern) -> Option<Vec<String>> {
    const MOST_TEXTS: usize = 256;
    let letter = |set: &&SymbolSet| {
        let mut members = set.symbols().filter_map(char::from_u32);
        let first = members.next()?;
        let is_case = |other: char| {
            other.to_lowercase().eq(first.to_lowercase())
                || other.to_uppercase().eq(first.to_uppercase())
        };
        members.all(is_case).then_some(first)
    };
    let spellings = pattern.spellings(MOST_TEXTS)?;
    spellings.iter().map(|spelling| spelling.iter().map(letter).collect()).collect()
}

fn of_text(text: &str) -> Option<&'static str> {
    let word = text.trim_start_matches(['#', '@', '\\', '_']);
    let is_word = word.starts_with(char::is_alphabetic)
        && word.chars().all(|it| it.is_alphanumeric() || it == '_' || it == '-');
    if matches!(&*text.to_lowercase(), "true" | "false" | "null" | "nil" | "none" | "nullptr") {
        Some("constant.language")
    } else if is_word {
        Some("keyword")
    } else if text.ends_with(['"', '\'', '`']) {
        Some(STRING)
    } else if text.chars().all(|it| "()[]{},;:.".contains(it)) {
        Some("punctuation")
    } else {
        text.chars().all(|it| it.is_ascii_punctuation()).then_some("punctuation.operator")
    }
}

/// The scope that the last word of a name stands for, as in `LineComment` or `INT_LITERAL`.
fn of_name(name: &str) -> Option<&'static str> {
    let is_shouted = !name.contains(char::is_lowercase);
    let name = ["Literal", "Lit", "_LITERAL"].iter().fold(name, |it, end| it.trim_end_matches(end));
    let start = name.rfind(|it: char| it == '_' || it.is_uppercase() && !is_shouted);
    match name[start.unwrap_or(0)..].to_lowercase().trim_start_matches('_') {
        "comment" | "doc" => Some(COMMENT),
        "string" | "str" | "char" | "byte" => Some(STRING),
        "number" | "integer" | "int" | "float" => Some(NUMBER),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    First,
    Last,
}

/// The sets that can match the first or the last symbol.
fn edge(pattern: &Pattern, side: Edge) -> Vec<&SymbolSet> {
    let (mut sets, mut unvisited) = (Vec::new(), vec![pattern.root()]);
    while let Some(node) = unvisited.pop() {
        match node {
            Node::Set(set) => sets.push(&pattern.sets()[*set]),
            Node::Look(_) => {}
            Node::Group(_, body) | Node::Repeat { body, .. } => unvisited.push(body),
            Node::Choice(parts) => unvisited.extend(parts),
            Node::Sequence(parts) => {
                let takes_text = |part: &Node| part.lengths().min > 0;
                unvisited.extend(match side {
                    Edge::First => {
                        &parts[..parts.iter().position(takes_text).map_or(parts.len(), |it| it + 1)]
                    }
                    Edge::Last => &parts[parts.iter().rposition(takes_text).unwrap_or(0)..],
                });
            }
        }
    }
    sets
}
