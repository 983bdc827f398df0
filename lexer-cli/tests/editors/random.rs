//! The exports of random grammars colour as the reference lexer lexes.

use std::collections::{BTreeMap, BTreeSet};

use lexer_oracle::{seeds, Builder, Grammar, Inputs, Kind, Oracle};

use crate::engine::{export, Engine};

const INPUTS: usize = 40;

fn source(grammar: &Grammar) -> String {
    let mut source = format!("#[derive(Lexer)]\n{grammar}");
    for variant in 0..grammar.variant_count() {
        let scoped = format!("#[lexer(scope = \"v{variant}\")] V{variant},\n");
        source = source.replace(&format!("    V{variant},\n"), &scoped);
    }
    source
}

fn grammar(seed: u64) -> Grammar {
    let mut grammar = match seed % 4 {
        0 => Grammar::random_patterns(seed),
        1 => Grammar::random_knot(seed),
        _ => Grammar::random(seed),
    };
    // No editor runs a function, and the reference lexer does not show the scope of skipped text.
    for rule in grammar.rules.iter_mut().filter(|rule| rule.variant.is_some()) {
        rule.builder = Builder::Plain;
    }
    grammar
}

#[test]
fn exports_that_claim_to_be_exact_are() {
    let mut engine = Engine::start();
    let (mut valid, mut exact, mut inputs, mut across_lines) = (0, 0, 0, 0);
    let mut refusals: BTreeMap<String, usize> = BTreeMap::new();
    for seed in seeds(80) {
        let grammar = grammar(seed);
        let (source, Ok(oracle)) = (source(&grammar), Oracle::new(&grammar)) else { continue };
        let run = export(&source);
        assert!(run.status != 1 || run.err.contains("cannot be exported exactly"), "{run:?}");
        assert!(run.status <= 2 && run.out.is_empty() == (run.status == 2), "{source}{run:?}");
        valid += usize::from(run.status < 2);
        if run.status != 0 {
            let reasons = run.err.lines().filter_map(|line| line.split_once("exactly: "));
            for reason in BTreeSet::from_iter(reasons.map(|(_, reason)| reason.to_owned())) {
                *refusals.entry(reason).or_default() += 1;
            }
            continue;
        }
        exact += 1;
        let mut pieces = Inputs::new(&grammar, seed).filter_map(|it| String::from_utf8(it).ok());
        let mut cases = Vec::new();
        for count in 0..INPUTS {
            let text: String = pieces.by_ref().take(1 + count % 3).map(|it| it + "\n").collect();
            // Without a warning, no input is excused.
            if !run.err.is_empty() && oracle.rewinds_over_line_end(text.as_bytes()) {
                continue;
            }
            let items = oracle.lex(text.as_bytes());
            let spans_lines = |span: &std::ops::Range<usize>| {
                text.as_bytes()[span.clone()].trim_ascii().contains(&b'\n')
            };
            across_lines += items.iter().filter(|(_, span)| spans_lines(span)).count();
            let scope = |kind| match kind {
                Kind::Token(variant) => format!("v{variant}"),
                _ => "invalid.illegal".into(),
            };
            let scoped = items.into_iter().map(|(kind, span)| (scope(kind), span)).collect();
            cases.push((text, scoped));
        }
        inputs += cases.len();
        engine.check(&format!("seed {seed}\n{source}"), &run.out, &cases);
    }
    println!("{exact} of {valid} grammars, {inputs} inputs, {across_lines} tokens across lines");
    println!("not exact: {refusals:#?}");
    assert!(exact * 2 > valid && inputs > exact * INPUTS / 2 && across_lines > exact);
}
