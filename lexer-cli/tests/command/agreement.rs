//! `tokens` gives what compiled lexers and the reference lexer give.

use std::fmt::Debug;

use lexer_core::{Error, Lex, Lexer};
use lexer_examples::{c, javascript, json, python, rust, textbook};
use lexer_oracle::{seeds, Builder, Closer, Grammar, Inputs, Kind, Oracle};
use serde_json::{json, Value};

use crate::support::{objects, piped, TempFile};

/// Bits of each language, with the corners of its modes, and mistakes.
const MIXTURE: &str = "#include <stdio.h>\r\nint größe = 0x1Fu + 1.e5 /* a /* b */ c */ // d\n\
    const t = `a${ {b: /[/]+/g} / 2 }c`; x >>>= 1n ?. 'd\\\n' \n\
    def f(a):\n\treturn f'{a!r:>{w}} {{' + rb\"\"\"x\n\"\"\" # 名前 \\\n\
    {\"k\": [-0.5e+3, true, \"\\u00e9\\q\"]} fn g<'a>(_: &'a u8) { 1..2; 'x'; b'\\''; r#type }\n\
    if a <> 1.5E-3 then \u{1F600} \0 § \"open";

fn printed(grammar: &str, input: &[u8]) -> Vec<Value> {
    let run = piped(&["tokens", grammar, "--format", "jsonl", "--keep-bom"], input);
    assert!(run.status < 2, "{}", run.err);
    objects(&run.out)
}

fn compiled<'s, T>(input: &'s str) -> Vec<Value>
where
    T: Lex<'s, Source = str, Error = Error, Extras = ()> + Debug,
{
    let mut lexer = Lexer::<T>::new(input);
    let next = || {
        let (item, span, at) = (lexer.next()?, lexer.span(), lexer.position());
        let mut object = json!({
            "start": span.start, "end": span.end, "line": at.line, "column": at.column,
            "text": lexer.slice(), "token": null,
        });
        match item {
            Ok(token) => object["token"] = format!("{token:?}").into(),
            Err(error) => object["error"] = format!("{:?}", error.kind()).into(),
        }
        Some(object)
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn tokens_agrees_with_the_compiled_examples() {
    // Longer than one read, so that tokens straddle the edges of the buffer.
    let sources = [include_str!("../../src/args.rs"), include_str!("../flex/samples/c.l"), MIXTURE];
    let long = sources.concat().repeat(8);
    assert!(long.len() > 1 << 16);
    type Compiled = fn(&str) -> Vec<Value>;
    let examples: [(&str, Compiled); 6] = [
        ("c", |input| compiled::<c::Token>(input)),
        ("javascript", |input| compiled::<javascript::Token>(input)),
        ("json", |input| compiled::<json::Token>(input)),
        ("python", |input| compiled::<python::Token>(input)),
        ("rust", |input| compiled::<rust::Token>(input)),
        ("textbook", |input| compiled::<textbook::Token>(input)),
    ];
    for (name, lex) in examples {
        for input in [MIXTURE, &long] {
            let found = printed(&format!("../examples/src/{name}.rs"), input.as_bytes());
            let expected = lex(input);
            for at in 0..expected.len().max(found.len()) {
                assert_eq!(found.get(at), expected.get(at), "token {at} of {name}");
            }
        }
    }
}

#[derive(logos::Logos, Debug)]
#[logos(skip " ")]
enum Imitation {
    #[regex("[a-z]+")]
    Word,
    #[regex("i[fn]")]
    Keyword,
    #[regex("<=*é")]
    Arrow,
}

#[test]
fn tokens_agrees_with_a_compiled_logos_enum() {
    let input = "in inn <==é <==è <==名 <==x è";
    let spanned = <Imitation as logos::Logos>::lexer(input).spanned();
    let expected = spanned
        .map(|(item, span)| json!([item.ok().map(|it| format!("{it:?}")), span.start, span.end]));
    let found = printed("tests/command/agreement.rs", input.as_bytes());
    let found = found.iter().map(|it| json!([it["token"], it["start"], it["end"]]));
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

fn has_functions(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| {
        let closer = rule.until.as_ref().map(|until| &until.closer);
        !matches!(rule.builder, Builder::Plain | Builder::Skip)
            || matches!(closer, Some(Closer::Echo(_)))
    })
}

#[test]
fn tokens_agrees_with_the_reference_lexer_on_random_grammars() {
    let mut compared = 0;
    for seed in seeds(50) {
        let grammar = Grammar::random(seed);
        let file = TempFile::new(format!("#[derive(Lexer)]\n{grammar}"));
        if has_functions(&grammar) || piped(&["check", file.path()], "").status == 1 {
            continue;
        }
        let input: Vec<u8> = Inputs::new(&grammar, seed).take(12).flatten().collect();
        let named = |(kind, span): (Kind, std::ops::Range<usize>)| match kind {
            Kind::Token(variant) => json!([format!("V{variant}"), null, span.start, span.end]),
            error => json!([null, format!("{error:?}"), span.start, span.end]),
        };
        let expected: Vec<Value> =
            Oracle::new(&grammar).unwrap().lex(&input).into_iter().map(named).collect();
        let brief = |it: &Value| json!([it["token"], it["error"], it["start"], it["end"]]);
        let found: Vec<Value> = printed(file.path(), &input).iter().map(brief).collect();
        assert_eq!(found, expected, "seed {seed}\n{grammar}");
        compared += 1;
    }
    assert!(compared >= 10, "only {compared} grammars were compared");
}
