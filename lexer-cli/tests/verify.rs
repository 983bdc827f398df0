//! `verify` proves every example, and its inputs hold for the compiled lexers in every driver.

#[allow(dead_code, reason = "the other tests of the command use the rest")]
#[path = "command/support.rs"]
mod support;

use std::fmt::Debug;
use std::path::PathBuf;

use lexer_core::{
    CallbackFree, Cursor, Error, Lex, Lexer, PushLexer, Span, Stream, StreamError, Tokens,
};
use lexer_examples::{c, javascript, json, python, rust, textbook};
use serde_json::{json, Value};

use crate::support::{lexer, objects, TempFile};

#[test]
fn every_example_is_proved() {
    let files = ["src", "rules"].map(|it| std::fs::read_dir(format!("../examples/{it}")).unwrap());
    let files = files.into_iter().flatten().map(|file| file.unwrap().path());
    let grammars = Vec::from_iter(files.filter(|path| !path.ends_with("lib.rs")));
    assert!(grammars.len() >= 9);
    for path in grammars {
        let out = lexer(&["verify", path.to_str().unwrap()]).ok();
        assert!(out.starts_with("Proved") && out.contains("Trusted"), "{out}");
    }
}

/// The report, and the inputs with their tokens.
fn inputs_of(grammar: &str, name: &str) -> (String, Vec<Value>) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("inputs-{name}"));
    let report = lexer(&["verify", grammar, "--inputs", folder.to_str().unwrap()]).ok();
    let mut lines = objects(&std::fs::read_to_string(folder.join("inputs.jsonl")).unwrap());
    std::fs::remove_dir_all(folder).unwrap();
    assert_eq!(lines.remove(0), json!({ "version": 1 }));
    (report, lines)
}

type Item = (String, usize, usize);

fn item<T: Debug>((item, span): (Result<T, Error>, Span)) -> Item {
    let name =
        item.map_or_else(|error| format!("error: {:?}", error.kind()), |it| format!("{it:?}"));
    (name, span.start, span.end)
}

fn streamed<T: Debug>(
    (token, span): (Result<T, StreamError<Error>>, std::ops::Range<u64>),
) -> Item {
    let token = token.map_err(|error| match error {
        StreamError::Lex(error) => error,
        other => panic!("{other}"),
    });
    item((token, span.start as usize..span.end as usize))
}

fn assert_every_driver_agrees<T>(name: &str)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>,
    T: for<'s> CallbackFree<'s, Token = T> + Clone + Debug + Send + 'static,
{
    let (_, cases) = inputs_of(&format!("../examples/src/{name}.rs"), name);
    assert!(cases.len() > 100);
    for case in cases {
        let input = case["input"].as_str().unwrap();
        let expected: Vec<Item> = serde_json::from_value(case["tokens"].clone()).unwrap();
        let agrees =
            |driver: &str, found: Vec<Item>| assert_eq!(found, expected, "{driver} on {input:?}");
        agrees("Lexer", Lexer::<T>::new(input).spanned().map(item).collect());

        let mut stream = Stream::<T, _>::new(input.as_bytes());
        agrees("Stream", std::iter::from_fn(|| stream.next_spanned().map(streamed)).collect());

        let (mut push, mut found) = (PushLexer::<T>::new(), Vec::new());
        for piece in input.as_bytes().chunks(input.len() / 3 + 1).map(Some).chain([None]) {
            match piece {
                Some(piece) => push.feed(piece),
                None => push.finish(),
            }
            found.extend(std::iter::from_fn(|| push.next_spanned().map(streamed)));
        }
        agrees("PushLexer", found);

        let all = |tokens: &Tokens<T>| tokens.into_iter().map(item).collect();
        agrees("Tokens", all(&Tokens::new(input)));
        agrees("parallel", all(&Tokens::__parallel_with_lens(input, 16, 100, Some(1))));
        let half = (0..=input.len() / 2).rfind(|&at| input.is_char_boundary(at)).unwrap();
        let mut edited = Tokens::<T>::new(&input[..half]);
        edited.edit(half..half, input.len() - half, input);
        agrees("edit", all(&edited));

        let mut cursor = Cursor::new(Lexer::<T>::new(input));
        let peeking = || {
            cursor.peek_nth(1);
            Some(item((cursor.next()?, cursor.span())))
        };
        agrees("Cursor", std::iter::from_fn(peeking).collect());
    }
}

#[test]
fn the_inputs_hold_for_c() {
    assert_every_driver_agrees::<c::Token>("c");
}

#[test]
fn the_inputs_hold_for_javascript() {
    assert_every_driver_agrees::<javascript::Token>("javascript");
}

#[test]
fn the_inputs_hold_for_json_and_the_textbook() {
    assert_every_driver_agrees::<json::Token>("json");
    assert_every_driver_agrees::<textbook::Token>("textbook");
}

#[test]
fn the_inputs_hold_for_python() {
    assert_every_driver_agrees::<python::Token>("python");
}

#[test]
fn the_inputs_hold_for_rust() {
    assert_every_driver_agrees::<rust::Token>("rust");
}

#[test]
fn the_inputs_rewind_and_enter_modes() {
    let grammar = TempFile::new(
        r#"#[derive(Lexer)] #[lexer(bytes, modes(Inner, Apart))] enum Token {
            #[token("a")] A,
            #[token("abc", push = Inner)] Open,
            #[token("xy", mode = Inner)] Pair,
            #[token("z", mode = Apart)] Z,
        }"#,
    );
    let (report, cases) = inputs_of(grammar.path(), "modes");
    assert!(report.contains("They miss 1 state,"), "{report}");
    for (input, tokens) in [
        ("aab", json!([["A", 0, 1], ["A", 1, 2], ["error: Unmatched", 2, 3]])),
        ("abcxy", json!([["Open", 0, 3], ["Pair", 3, 5]])),
    ] {
        assert!(cases.contains(&json!({ "input": input.as_bytes(), "tokens": tokens })), "{input}");
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    let file = TempFile::new("");
    let run = lexer(&["verify", "--regex", "a", "--inputs", file.path()]);
    assert!(run.status == 2 && run.err.contains(file.path()), "{run:?}");
}
