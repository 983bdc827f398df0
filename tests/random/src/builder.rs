//! Grammars from `lexer-dynamic`'s builder agree with the derive, and with the reference lexer.

use lexer_dynamic::{Builder, Grammar, Recover, Rule, Start, StreamError};
use lexer_oracle::{self as oracle, seeds, Closer, Form, Inputs, Item, Kind, Oracle};

use crate::context::run;
use crate::generated::{CONTEXT_SAMPLES, SAMPLES};
use crate::sample::{self, kind_of};

fn names(prefix: &str, numbers: &[usize]) -> Vec<String> {
    numbers.iter().map(|number| format!("{prefix}{number}")).collect()
}

fn mode(number: usize) -> String {
    if number == 0 {
        "Main".to_owned()
    } else {
        format!("M{number}")
    }
}

/// The same grammar for the builder, in which each kind is named by its number. It lacks the
/// functions that make values.
fn builder(grammar: &oracle::Grammar) -> Builder {
    let recover = match grammar.recover {
        oracle::Recover::Char => Recover::Char,
        oracle::Recover::Prefix => Recover::Prefix,
        oracle::Recover::Run => Recover::Run,
    };
    let modes = grammar.parents.iter().zip(1..).map(|(parent, number)| match parent {
        Some(parent) => format!("{}: {}", mode(number), mode(*parent)),
        None => mode(number),
    });
    let flags = (0..grammar.flags).map(|flag| format!("F{flag}"));
    let mut builder = Grammar::builder().recover(recover).modes(modes).flags(flags);
    builder = grammar.rules.iter().map(rule).fold(builder, Builder::rule);
    builder = names("", grammar.unmatched.as_slice()).into_iter().fold(builder, Builder::unmatched);
    builder = names("", grammar.eof.as_slice()).into_iter().fold(builder, Builder::eof);
    builder = if grammar.bytes { builder.bytes() } else { builder };
    if grammar.bom { builder.bom() } else { builder }.trivia(names("", &grammar.trivia))
}

fn rule(declared: &oracle::Rule) -> Rule {
    let (context, until) = (&declared.context, declared.until.as_ref());
    let echoes = until.is_some_and(|until| matches!(until.closer, Closer::Echo(_)));
    let pattern = if echoes { format!("(?<open>{})", declared.regex()) } else { declared.regex() };
    let mut rule = match declared.variant.map(|variant| variant.to_string()) {
        None => Rule::unnamed(pattern),
        Some(name) if declared.form == Form::Token && !echoes => {
            Rule::token(name, &declared.pattern)
        }
        Some(name) => Rule::regex(name, pattern),
    };
    let modes = |numbers: &[usize]| Vec::from_iter(numbers.iter().copied().map(mode));
    rule = (rule.priority(declared.priority))
        .mode(modes(&declared.modes))
        .not_mode(modes(&context.not_modes))
        .not_after(names("", &context.not_after))
        .unless(names("F", &context.unless))
        .pop_times(u16::from(declared.pop) * (1 + context.further_pops as u16));
    rule = names("", &context.after).into_iter().fold(rule, Rule::after);
    rule = names("F", &context.when).into_iter().fold(rule, Rule::when);
    type Switch = fn(Rule) -> Rule;
    let switches: [(bool, Switch); 4] = [
        (declared.variant.is_none() || declared.builder == oracle::Builder::Skip, Rule::skip),
        (declared.ignore_case, Rule::ignore_case),
        (context.indented, Rule::indented),
        (context.continues_line, Rule::continues_line),
    ];
    rule = switches.into_iter().filter(|it| it.0).fold(rule, |rule, (_, option)| option(rule));
    type Setter = fn(Rule, String) -> Rule;
    let closer = until.map(|until| -> (Option<String>, Setter) {
        let template = |text: &str| Some(text.replace('$', "$$") + "${open}");
        match (&until.closer, context.is_line) {
            (Closer::Text(text), false) => (Some(text.clone()), Rule::until),
            (Closer::Text(text), true) => (Some(text.clone()), Rule::until_line),
            (Closer::Echo(text), false) => (template(text), Rule::until_template),
            (Closer::Echo(text), true) => (template(text), Rule::until_line_template),
        }
    });
    let texts: [(Option<String>, Setter); 8] = [
        (declared.followed_by.clone(), Rule::followed_by),
        (declared.not_followed_by.clone(), Rule::not_followed_by),
        (declared.push.map(mode), Rule::push),
        (declared.switch.map(mode), Rule::switch),
        (context.then.clone(), Rule::then),
        (context.body.map(|it| it.to_string()), Rule::body),
        (until.and_then(|it| it.nested.clone()), Rule::nested_by),
        (until.and_then(|it| it.unterminated).map(|it| it.to_string()), Rule::unterminated),
    ];
    texts.into_iter().chain(closer).fold(rule, |rule, (text, set)| text.into_iter().fold(rule, set))
}

/// The items of the iterator, with which a stream and `Tokens` must agree.
fn lex(grammar: &Grammar, flags: u32, input: &[u8]) -> Vec<Item> {
    let on = (0..8)
        .filter(|flag| flags >> flag & 1 != 0)
        .filter_map(|it| grammar.flag(&format!("F{it}")));
    let grammar = grammar.starting(on.fold(Start::new(), Start::flag));
    match grammar.for_bytes() {
        Some(grammar) => lex_source(&grammar, input),
        None => lex_source(&grammar, std::str::from_utf8(input).unwrap()),
    }
}

fn lex_source<S: lexer_core::Source + ?Sized>(grammar: &Grammar<S>, source: &S) -> Vec<Item> {
    let item = |(item, span): (Result<_, lexer_dynamic::Error>, _)| match item {
        Ok(kind) => (Kind::Token(grammar.name(kind).parse().unwrap()), span),
        Err(error) => (kind_of(error.kind()), span),
    };
    let items = Vec::from_iter(grammar.lexer(source).spanned().map(item));
    assert_eq!(Vec::from_iter(grammar.tokens(source).iter().map(item)), items, "Tokens");
    let mut stream = grammar.stream(source.as_ref());
    let streamed = std::iter::from_fn(|| stream.next_spanned()).map(|(found, span)| {
        let found = found.map_err(|error| match error {
            StreamError::Lex(error) => error,
            other => panic!("{other}"),
        });
        item((found, span.start as usize..span.end as usize))
    });
    assert_eq!(Vec::from_iter(streamed), items, "Stream");
    items
}

/// A literal whose closer echoes it must become a regex for the sake of its group, and loses ties then.
fn changes_rank(grammar: &oracle::Grammar) -> bool {
    let echoes = |it: &oracle::Rule| matches!(&it.until, Some(until) if matches!(until.closer, Closer::Echo(_)));
    grammar.rules.iter().any(|rule| rule.form == Form::Token && echoes(rule))
}

#[test]
fn they_agree_with_the_derive() {
    for samples in [SAMPLES, CONTEXT_SAMPLES] {
        let mut compared = 0;
        for sample in samples {
            let declared = sample.grammar();
            let is_plain = |it: &oracle::Rule| {
                matches!(it.builder, oracle::Builder::Plain | oracle::Builder::Skip)
            };
            if !declared.rules.iter().all(is_plain) || changes_rank(&declared) {
                continue;
            }
            let grammar = builder(&declared).build().unwrap();
            let settings = (0..1 << declared.flags).cycle();
            for (input, flags) in sample.inputs(&declared).take(16).zip(settings) {
                let (seed, shown) = (sample.seed, input.escape_ascii());
                assert_eq!(
                    lex(&grammar, flags, &input),
                    run(sample, &input, flags, sample::Form::Tuned).items,
                    "seed {seed} with flags {flags:b} on `{shown}`:\n{declared}"
                );
            }
            compared += 1;
        }
        println!("{compared} of {} grammars", samples.len());
        assert!(compared * 4 >= samples.len());
    }
}

/// This takes further grammars, since none has to be compiled, and leaves out their functions.
#[test]
fn they_agree_with_the_reference_lexer() {
    let mut compared = 0;
    for seed in
        seeds(100).flat_map(|seed| [seed + 50_000, seed + 50_000 + oracle::FIRST_CONTEXT_SEED])
    {
        let mut declared = oracle::Grammar::random_of_any_kind(seed);
        for rule in declared.rules.iter_mut().filter(|it| it.builder != oracle::Builder::Skip) {
            rule.builder = oracle::Builder::Plain;
        }
        let grammar = match builder(&declared).state_limit(2000).build() {
            Ok(_) if changes_rank(&declared) => continue,
            Ok(grammar) => grammar,
            Err(error) => {
                let expected = ["can never win", "matches nothing", "too large", "for ever"];
                let message = error.to_string();
                assert!(expected.iter().any(|it| message.contains(it)), "{message}\n{declared}");
                continue;
            }
        };
        let reference = Oracle::new(&declared).unwrap();
        for (input, flags) in
            Inputs::new(&declared, seed).take(8).zip((0..1 << declared.flags).cycle())
        {
            let (expected, shown) = (reference.lex_with(flags, &input), input.escape_ascii());
            assert_eq!(
                lex(&grammar, flags, &input),
                expected,
                "seed {seed} on `{shown}`:\n{declared}"
            );
        }
        compared += 1;
    }
    assert!(compared >= 50, "only {compared} grammars were compared");
}
