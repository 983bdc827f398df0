//! Reads a grammar from a Rust file, a TOML file or `--regex`, with the libraries' own front ends.

pub mod closer;
mod editors;
mod enums;
mod file;
mod selection;
mod values;

use std::path::Path;

use lexer_automata::{Automata, Entry, Goal, Limits, RuleId};
use lexer_codegen::compile::{compile, Compiled};
use lexer_codegen::errors::Errors;
use lexer_codegen::grammar::{Origins, VariantSyntax};
use lexer_dynamic::__private::Checked;
use lexer_plan::spec::{Dialect, FunctionId, LiteralValue, Rule, SiteId, Spec};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::spanned::Spanned;
use syn::DeriveInput;

pub use self::editors::{can_change_token, for_editors};
pub use self::selection::{plain_syntax, regexes, selection};
pub use self::values::{Conversions, Fault};
use crate::args;
use crate::drawing::json;
use crate::escape::{quoted, rust_string};
use crate::machine::{Label, Machine, Rules};
use crate::message::{clipped, Excerpt, Message};
use crate::outcome::{Failure, Outcome};
use crate::source::Source;

/// A grammar that has been found, but not yet checked.
pub struct Declaration {
    /// The enum and its derive, or `None` for a TOML file.
    pub item: Option<(DeriveInput, Dialect)>,
    /// `None` for the enum that stands for `--regex`.
    source: Option<Source>,
    state_limit: Option<usize>,
    /// Whether its lexer finds every named group, and not only those that fill fields.
    pub keeps_all_groups: bool,
}

/// A grammar that has no errors.
pub struct Lexer {
    pub grammar: Spec,
    pub compiled: Compiled,
    /// `None` for a TOML file.
    origins: Option<Origins>,
    /// Empty for a TOML file.
    variant_syntax: Vec<VariantSyntax>,
}

impl Declaration {
    pub fn read(args: &args::Grammar) -> Outcome<Self> {
        let state_limit = args.state_limit;
        let Some(path) = file(args)? else {
            let input = enum_of(&plain_syntax(&args.regex, false));
            return Ok(Self {
                item: Some((input, Dialect::Native)),
                source: None,
                state_limit,
                keeps_all_groups: false,
            });
        };
        Self::parse(Source::read(path)?, args)
    }

    fn parse(source: Source, args: &args::Grammar) -> Outcome<Self> {
        if json::is_automaton(&source) {
            let commands = "`table`, `draw`, `regex` and `match`";
            return Err(
                format!("{} is an automaton, which only {commands} read", source.name).into()
            );
        }
        let state_limit = args.state_limit;
        if file::is_toml(&source) {
            if args.name.is_some() {
                return Err("a TOML file has one grammar, and no --enum".into());
            }
            return Ok(Self {
                item: None,
                source: Some(source),
                state_limit,
                keeps_all_groups: true,
            });
        }
        refuse_deep_nesting(&source)?;
        let file = syn::parse_file(&source.text).map_err(|error| {
            let help = source
                .name
                .ends_with(".l")
                .then(|| "turn a flex file into Rust with `lexer import`".into());
            let message = Message::error(format!("{} is not valid Rust: {error}", source.name));
            message.at(Some(excerpt(&source, error.span()))).with_help(help).print();
            Failure::Reported
        })?;
        let found = enums::choose(&file, &source.name, args.name.as_deref())?;
        if let Some(condition) = enums::conditions(&found.item).next() {
            let text = "conditions are not evaluated: every variant counts, and no `cfg_attr` does";
            Message::warning(text).at(Some(excerpt(&source, condition.span()))).print();
        }
        Ok(Self {
            item: Some((found.item.into(), found.dialect)),
            source: Some(source),
            state_limit,
            keeps_all_groups: false,
        })
    }

    /// Runs the checks. If any fails, its errors are printed.
    pub fn compile(&self) -> Option<Lexer> {
        let Some((input, dialect)) = &self.item else {
            let Checked { spec, compiled } = file::check(self.source.as_ref()?, self.state_limit)?;
            return Some(Lexer {
                grammar: spec,
                compiled,
                origins: None,
                variant_syntax: Vec::new(),
            });
        };
        let mut errors = Errors::default();
        let mut grammar = match dialect {
            Dialect::Native => lexer_codegen::parse::grammar(input, &mut errors),
            Dialect::Logos => lexer_codegen::logos::grammar(input, &mut errors),
        };
        grammar.state_limit = self.state_limit.or(grammar.state_limit);
        grammar.keeps_all_groups = self.keeps_all_groups;
        let compiled = compile(&grammar, &mut errors).filter(|_| errors.is_empty());
        for error in errors.iter() {
            let text = error.to_string();
            let help = state_limit_help(&text);
            let place = self.source.as_ref().map(|source| excerpt(source, error.span()));
            Message::error(text).at(place).with_help(help).print();
        }
        Some(Lexer {
            compiled: compiled?,
            grammar: grammar.spec,
            origins: Some(grammar.origins),
            variant_syntax: grammar.variant_syntax,
        })
    }

    /// The line on which a site of its `lexer` stands, if it comes from a Rust file.
    pub fn place(&self, lexer: &Lexer, site: SiteId) -> Option<Excerpt> {
        Some(excerpt(self.source.as_ref()?, lexer.origins.as_ref()?.span(site)))
    }
}

/// The name of a rule's variant, or else the option that declares the rule.
pub fn rule_label(grammar: &Spec, rule: &Rule) -> String {
    let option = if rule.rejection.is_some() { "reject" } else { "skip" };
    rule.variant.map_or(option, |id| &grammar.variant(id).name).to_owned()
}

impl Lexer {
    pub fn load(args: &args::Grammar) -> Outcome<Self> {
        Declaration::read(args)?.compile().ok_or(Failure::Reported)
    }

    /// The pieces of the closer that an `until` function makes, if its code shows them.
    pub fn closer(&self, function: FunctionId) -> Option<Vec<closer::Piece>> {
        closer::read(self.origins.as_ref()?.function(function))
    }

    /// The automata in which every rule competes, whatever its condition.
    pub fn machine(&self) -> Machine {
        self.machine_of(|_| true)
    }

    /// The automata of the rules that compete. They have no empty matches.
    pub fn machine_of(&self, competes: impl Fn(RuleId) -> bool) -> Machine {
        let (mut rules, compiled) = (self.rules(), &self.compiled);
        rules.modes.iter_mut().for_each(|(_, rules)| rules.retain(|&rule| competes(rule)));
        let has_entries = compiled.empties.iter().chain(&compiled.suffixes).any(Option::is_some);
        if !has_entries && self.grammar.rules.iter().all(|rule| !rule.condition.is_some()) {
            return rules.with_automata(compiled.automata.clone());
        }
        let entry = |(_, rules): &(_, Vec<_>)| Entry::new(rules.clone(), Goal::LongestNonempty);
        let (entries, limits) =
            (rules.modes.iter().map(entry), Limits { states: Limits::MAX_STATES });
        let automata =
            Automata::with_entries(rules.encoding, &rules.rules, entries.collect(), limits);
        rules.with_automata(automata.expect("it is about as large as the one that has been built"))
    }

    fn rules(&self) -> Rules {
        let Self { grammar, compiled, .. } = self;
        let labels = grammar.rules.iter().map(|rule| Label {
            name: rule_label(grammar, rule),
            has_until: rule.until.is_some(),
            pattern: clipped(&match &rule.pattern.value {
                LiteralValue::Text(text) => rust_string(text),
                LiteralValue::Bytes(bytes) => format!("b{}", quoted(bytes)),
            }),
        });
        let literals = grammar.rules.iter().flat_map(|rule| {
            [&rule.pattern].into_iter().chain(&rule.followed_by).chain(&rule.not_followed_by)
        });
        let literals = literals.chain(grammar.subpatterns.iter().map(|named| &named.pattern));
        let mode_names = grammar.modes.iter().map(|mode| mode.name.clone());
        Rules {
            encoding: compiled.automata.alphabet.encoding(),
            rules: compiled.rules.clone(),
            labels: labels.collect(),
            modes: mode_names.zip(compiled.modes.iter().cloned()).collect(),
            limits: compiled.limits,
            drawing: None,
            regexes: literals.map(|text| String::from_utf8_lossy(text.as_bytes()).into()).collect(),
        }
    }
}

fn state_limit_help(message: &str) -> Option<String> {
    message.contains("raise `state_limit`").then(|| "this command also takes --state-limit".into())
}

fn regex_name(index: usize) -> String {
    format!("R{}", index + 1)
}

fn enum_of(regexes: &[String]) -> DeriveInput {
    let names =
        (0..regexes.len()).map(|index| syn::Ident::new(&regex_name(index), Span::call_site()));
    syn::parse_quote!(pub enum Token { #(#[regex(#regexes)] #names,)* })
}

/// The grammar's file, or `None` if its rules come from `--regex`.
fn file(args: &args::Grammar) -> Outcome<Option<&Path>> {
    match (&args.file, args.regex.is_empty()) {
        (None, true) => Err("name a Rust file with a grammar, or give rules with --regex".into()),
        (Some(_), false) => {
            Err("a grammar comes from a file or from --regex, not from both".into())
        }
        (file, _) => Ok(file.as_deref().map(Path::new)),
    }
}

/// `syn` recurses into brackets, so a file with too many levels would overflow the stack.
fn refuse_deep_nesting(source: &Source) -> Outcome<()> {
    const DEEPEST: usize = 128;
    let mut open = vec![source.text.parse::<TokenStream>().unwrap_or_default().into_iter()];
    while let Some(tokens) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if open.len() > DEEPEST => {
                let (name, line) = (&source.name, group.span().start().line);
                return Err(
                    format!("{name} nests brackets over {DEEPEST} deep, on line {line}").into()
                );
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

fn excerpt(source: &Source, span: Span) -> Excerpt {
    let (start, end) = (span.start(), span.end());
    let end = if end.line == start.line { end.column } else { usize::MAX };
    Excerpt::of(source, start.line, start.column..end)
}
