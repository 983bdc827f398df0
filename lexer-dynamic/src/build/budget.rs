//! Bounds the time and memory that a grammar from a stranger can take.
//!
//! The limits on the automata only act once the patterns are sets of characters. But `\w` is 6 KB as a
//! set, folding the case of `\p{Any}` takes milliseconds, and a subpattern is read anew at each use. So
//! that work is first estimated from the syntax alone, in *units* of about a microsecond or 300 bytes.

use std::collections::{HashMap, HashSet};

use lexer_automata::{Automata, Limits, StateId};
use lexer_plan::compile::Compiled;
use lexer_plan::spec::{Literal, ModeId, RuleKind, SiteId, Spec};
use lexer_plan::Mistake;
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{
    Ast, ClassPerl, ClassPerlKind, ClassSet, ClassSetItem, ClassUnicode, ClassUnicodeKind, Flags,
    GroupKind,
};

/// The units that a grammar may take for each state of its `state_limit`.
const UNITS_PER_STATE: usize = 8;
/// The cells that its table may have for each. Planning takes about 36 bytes for a cell.
const CELLS_PER_STATE: usize = 100;
/// With more distinct characters and classes than this, the subset construction would fill 200 MB
/// before it ran out of steps. Such a grammar has a lower `state_limit` by default.
const NARROW_ALPHABET: usize = 400;
const STATES_IF_WIDE: usize = 20_000;
/// A large class of Unicode.
const CLASS: usize = 50;
/// The same as sequences of bytes.
const CLASS_AS_BYTES: usize = 1500;
/// Groups are looked up by name, and each has a plan.
const GROUP: usize = 100;
/// Case is folded a character at a time.
const FOLDED_PER_UNIT: usize = 150;
const ALL_CHARACTERS: usize = 0x11_0000;
/// About how many characters `\w` has.
const WORD_CHARACTERS: usize = 150_000;
/// About how many intervals the classes of Unicode cut the characters into.
const UNICODE_INTERVALS: usize = 6000;
/// Stands for a reference to a subpattern. It can stand in the same places.
const REFERENCE: &str = r"\p{?}";

/// Compiles a grammar, unless that or planning it would cost too much.
pub(super) fn compile(spec: &Spec) -> Result<Compiled, Vec<Mistake>> {
    let states = spec.state_limit.unwrap_or(0).clamp(Limits::default().states, Limits::MAX_STATES);
    let mut meter = Meter {
        spec,
        left: states.saturating_mul(UNITS_PER_STATE),
        costliest: (0, spec.site),
        subpatterns: HashMap::new(),
        classes: HashSet::new(),
        characters: HashSet::new(),
        has_unicode_class: false,
    };
    let refuse = |site, problem: &str| {
        let advice = format!("If the size is intended, raise `state_limit` from {states}.");
        Err(vec![Mistake { site, message: format!("{problem}\n{advice}") }])
    };
    if meter.grammar().is_none() {
        let problem = "the patterns are too large, and this one costs the most\n\
            Long patterns, classes of Unicode, `(?i)` over wide classes and long chains of modes count.";
        return refuse(meter.costliest.1, problem);
    }
    let is_wide = meter.characters.len() + meter.classes.len() > NARROW_ALPHABET;
    let state_limit = spec.state_limit.or(is_wide.then_some(STATES_IF_WIDE));
    let compiled = lexer_plan::compile::compile(&Spec { state_limit, ..spec.clone() })?;
    let (dfa, most) = (&compiled.automata.dfa, states.saturating_mul(CELLS_PER_STATE));
    let leads_on = |state: &StateId| dfa.row(*state).iter().any(|&target| target != StateId::DEAD);
    let rows = dfa.states().filter(leads_on).count();
    if rows.saturating_mul(dfa.class_count()) > most {
        let problem = format!(
            "the table is too large, and this rule has the most states\n\
             It has {rows} rows for {} classes of characters, and can have {most} cells.",
            dfa.class_count(),
        );
        return refuse(spec.rules[rule_with_most_states(&compiled)].pattern.site, &problem);
    }
    Ok(compiled)
}

/// The index of the rule that takes part in the most states of the DFA.
fn rule_with_most_states(compiled: &Compiled) -> usize {
    let Automata { dfa, nfa, subsets, .. } = &compiled.automata;
    let mut counts = vec![0; compiled.rules.len()];
    for state in dfa.states().flat_map(|state| subsets.kernel(state)) {
        counts.get_mut(nfa.owner(state).index()).into_iter().for_each(|count| *count += 1);
    }
    (0..counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or(0)
}

/// What a pattern costs with its subpatterns written out.
#[derive(Clone, Copy, Default)]
struct Cost {
    always: usize,
    /// What is added where case is ignored.
    folding: usize,
    /// What is added where a grammar over bytes turns Unicode on.
    as_bytes: usize,
    may_ignore_case: bool,
    may_enable_unicode: bool,
}

impl Cost {
    /// Takes flags to hold in the whole pattern, whose text is `text`.
    fn note(&mut self, flags: &Flags, text: &str) {
        let flags = &text[flags.span.start.offset..flags.span.end.offset];
        let enabled = flags.split('-').next().unwrap_or_default();
        self.may_ignore_case |= enabled.contains('i');
        self.may_enable_unicode |= enabled.contains('u');
    }

    fn add(&mut self, other: Self) {
        self.always = self.always.saturating_add(other.always);
        self.folding = self.folding.saturating_add(other.folding);
        self.as_bytes = self.as_bytes.saturating_add(other.as_bytes);
        self.may_ignore_case |= other.may_ignore_case;
        self.may_enable_unicode |= other.may_enable_unicode;
    }
}

struct Meter<'a> {
    spec: &'a Spec,
    left: usize,
    costliest: (usize, SiteId),
    subpatterns: HashMap<&'a str, Cost>,
    /// The distinct classes in brackets, and the distinct characters that cut the alphabet.
    classes: HashSet<String>,
    characters: HashSet<char>,
    has_unicode_class: bool,
}

impl<'a> Meter<'a> {
    fn grammar(&mut self) -> Option<()> {
        let spec = self.spec;
        for subpattern in &spec.subpatterns {
            let cost = self.regex(&subpattern.pattern, false)?;
            self.subpatterns.insert(&subpattern.name, cost);
        }
        // A rule's rank in a mode is found by a walk through the mode's ancestors.
        let walks: usize = (0..spec.modes.len()).map(|it| spec.ancestry(ModeId(it)).count()).sum();
        for rule in &spec.rules {
            self.spend(rule.pattern.site, walks * (rule.modes.len() + rule.not_modes.len()) / 200)?;
            // Each kind in a condition is looked up among the others.
            let named = rule.condition.after.len() + rule.condition.not_after.len();
            self.spend(rule.pattern.site, named * (named + 256) / 2000)?;
            match rule.kind {
                RuleKind::Token => self.text(&rule.pattern)?,
                RuleKind::Regex => _ = self.regex(&rule.pattern, rule.ignore_case)?,
            }
            let then = rule.until.as_ref().and_then(|until| until.then.as_ref());
            for context in rule.followed_by.iter().chain(&rule.not_followed_by).chain(then) {
                self.regex(context, rule.ignore_case)?;
            }
        }
        Some(())
    }

    fn spend(&mut self, site: SiteId, units: usize) -> Option<()> {
        if units > self.costliest.0 {
            self.costliest = (units, site);
        }
        self.left = self.left.checked_sub(units)?;
        Some(())
    }

    /// The alphabet lists, for each class, the intervals that it covers.
    fn alphabet_cost(&self) -> usize {
        let of_unicode = if self.has_unicode_class { UNICODE_INTERVALS } else { 0 };
        self.classes.len().saturating_mul(2 * self.characters.len() + of_unicode) / 25
    }

    fn text(&mut self, literal: &Literal) -> Option<()> {
        self.spend(literal.site, literal.as_bytes().len())?;
        let before = self.alphabet_cost();
        self.characters.extend(String::from_utf8_lossy(literal.as_bytes()).chars());
        self.spend(literal.site, self.alphabet_cost() - before)
    }

    fn regex(&mut self, literal: &Literal, ignore_case: bool) -> Option<Cost> {
        let (len, before) = (literal.as_bytes().len(), self.alphabet_cost());
        self.spend(literal.site, len)?;
        let mut cost = Cost::default();
        let text = self.without_references(&String::from_utf8_lossy(literal.as_bytes()), &mut cost);
        // What does not parse will get no further.
        if let Ok(ast) = Parser::new().parse(&text) {
            let mut own = Cost::default();
            self.walk(&ast, &text, &mut own);
            cost.add(own);
        }
        let is_unicode = !self.spec.bytes || cost.may_enable_unicode;
        let parts = [
            (cost.always, true),
            (cost.folding, is_unicode && (ignore_case || cost.may_ignore_case)),
            (cost.as_bytes, is_unicode && self.spec.bytes),
            (self.alphabet_cost() - before, true),
        ];
        let units = parts.into_iter().filter(|part| part.1).map(|part| part.0);
        self.spend(literal.site, units.fold(0, usize::saturating_add))?;
        Some(Cost { always: cost.always + len, ..cost })
    }

    /// The pattern with [`REFERENCE`] in place of each `(?&name)`, whose cost it adds.
    fn without_references(&self, pattern: &str, cost: &mut Cost) -> String {
        let mut pieces = pattern.split("(?&");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let is_escaped = (text.len() - text.trim_end_matches('\\').len()) % 2 == 1;
            let is_letter = |it: char| it == '_' || it.is_alphanumeric();
            let is_name = |name: &str| !name.is_empty() && name.chars().all(is_letter);
            match piece.split_once(')').filter(|(name, _)| !is_escaped && is_name(name)) {
                Some((name, rest)) => {
                    // An unknown name is compared with each known one.
                    let unknown =
                        Cost { always: 10 * self.subpatterns.len() + 1, ..Cost::default() };
                    cost.add(self.subpatterns.get(name).copied().unwrap_or(unknown));
                    cost.always = cost.always.saturating_add(self.subpatterns.len() / 200);
                    text.extend([REFERENCE, rest]);
                }
                None => text.extend(["(?&", piece]),
            }
        }
        text
    }

    /// The parser limits the depth of `ast`.
    fn walk(&mut self, ast: &Ast, text: &str, cost: &mut Cost) {
        match ast {
            Ast::Empty(_) | Ast::Assertion(_) => {}
            Ast::Flags(set) => cost.note(&set.flags, text),
            Ast::Literal(literal) => _ = self.characters.insert(literal.c),
            Ast::Dot(_) => cost.as_bytes += CLASS,
            Ast::ClassPerl(class) => _ = self.perl_class(class, cost),
            Ast::ClassUnicode(class) if is_reference(class) => {}
            Ast::ClassUnicode(_) | Ast::ClassBracketed(_) => {
                let span = ast.span();
                self.classes.insert(text[span.start.offset..span.end.offset].to_owned());
                let breadth = match ast {
                    Ast::ClassBracketed(class) => self.class(&class.kind, cost),
                    _ => self.unicode_class(cost),
                };
                cost.folding += breadth / FOLDED_PER_UNIT;
            }
            Ast::Repetition(repetition) => self.walk(&repetition.ast, text, cost),
            Ast::Group(group) => {
                match &group.kind {
                    GroupKind::NonCapturing(set) => cost.note(set, text),
                    GroupKind::CaptureName { .. } => cost.always += GROUP,
                    GroupKind::CaptureIndex(_) => {}
                }
                self.walk(&group.ast, text, cost);
            }
            Ast::Alternation(choice) => choice.asts.iter().for_each(|it| self.walk(it, text, cost)),
            Ast::Concat(sequence) => sequence.asts.iter().for_each(|it| self.walk(it, text, cost)),
        }
    }

    /// Adds the cost of what stands in brackets, and returns the most characters that it can have.
    fn class(&mut self, set: &ClassSet, cost: &mut Cost) -> usize {
        match set {
            ClassSet::Item(item) => self.item(item, cost),
            ClassSet::BinaryOp(operation) => {
                let breadth = self.class(&operation.lhs, cost) + self.class(&operation.rhs, cost);
                cost.always += CLASS;
                cost.folding += breadth / FOLDED_PER_UNIT;
                breadth.min(ALL_CHARACTERS)
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem, cost: &mut Cost) -> usize {
        match item {
            ClassSetItem::Empty(_) => 0,
            ClassSetItem::Unicode(class) if is_reference(class) => ALL_CHARACTERS,
            ClassSetItem::Literal(literal) => {
                self.characters.insert(literal.c);
                cost.as_bytes += 4;
                1
            }
            ClassSetItem::Range(range) => {
                self.characters.extend([range.start.c, range.end.c]);
                cost.as_bytes += CLASS;
                (range.start.c as usize).abs_diff(range.end.c as usize) + 1
            }
            ClassSetItem::Ascii(class) if class.negated => ALL_CHARACTERS,
            ClassSetItem::Ascii(_) => 128,
            ClassSetItem::Perl(class) => self.perl_class(class, cost),
            ClassSetItem::Unicode(_) => {
                cost.folding += ALL_CHARACTERS / FOLDED_PER_UNIT;
                self.unicode_class(cost)
            }
            ClassSetItem::Bracketed(class) => {
                let breadth = self.class(&class.kind, cost);
                cost.always += CLASS;
                cost.folding += breadth / FOLDED_PER_UNIT;
                if class.negated {
                    ALL_CHARACTERS
                } else {
                    breadth
                }
            }
            ClassSetItem::Union(union) => {
                // The set is put in order again after each item.
                cost.always += union.items.len().saturating_pow(2) / 10_000;
                let breadths = union.items.iter().map(|item| self.item(item, cost));
                breadths.fold(0, |all, breadth| ALL_CHARACTERS.min(all + breadth))
            }
        }
    }

    fn perl_class(&mut self, class: &ClassPerl, cost: &mut Cost) -> usize {
        let breadth = match class.kind {
            ClassPerlKind::Word => self.unicode_class(cost).min(WORD_CHARACTERS),
            ClassPerlKind::Digit | ClassPerlKind::Space => {
                cost.always += CLASS / 10;
                cost.as_bytes += CLASS_AS_BYTES / 10;
                1000
            }
        };
        if class.negated {
            ALL_CHARACTERS
        } else {
            breadth
        }
    }

    fn unicode_class(&mut self, cost: &mut Cost) -> usize {
        self.has_unicode_class = true;
        cost.always += CLASS;
        cost.as_bytes += CLASS_AS_BYTES;
        ALL_CHARACTERS
    }
}

fn is_reference(class: &ClassUnicode) -> bool {
    matches!(&class.kind, ClassUnicodeKind::Named(name) if name == "?")
}
