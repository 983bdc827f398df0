//! `verify` proves every example, and its inputs hold for the compiled lexers in every driver.

#[allow(dead_code, reason = "the other tests of the command use the rest")]
#[path = "command/support.rs"]
mod support;

use std::fmt::Debug;
use std::iter::from_fn;
use std::path::PathBuf;

use lexer_core::__private::Instructions;
use lexer_core::{CallbackFree, Cursor, Error, Lex, PushLexer, Span, Stream, StreamError, Tokens};
use lexer_editor::Document;
use serde_json::{json, Value};

use crate::support::{lexer, objects, TempFile};

#[test]
fn every_example_is_proved() {
    let files = ["src", "rules"].map(|it| std::fs::read_dir(format!("../examples/{it}")).unwrap());
    let files = files.into_iter().flatten().map(|file| file.unwrap().path());
    let grammars = Vec::from_iter(files.filter(|path| !path.ends_with("lib.rs")));
    assert!(grammars.len() >= 11);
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

/// A variant's name without its fields, or the kind of an error.
fn item<T: Debug>((item, span): (Result<T, Error>, Span)) -> Item {
    let name = match item {
        Ok(token) => format!("{token:?}").chars().take_while(char::is_ascii_alphanumeric).collect(),
        Err(error) => format!("error: {:?}", error.kind()),
    };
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

/// The expected items know nothing of values. So they hold up to the first value that fails, after
/// which the modes may differ.
fn assert_agrees(driver: &str, input: &str, found: &[Item], expected: &[Item]) {
    let Some(last) = found.iter().position(|(name, ..)| name == "error: InvalidValue") else {
        return assert_eq!(found, expected, "{driver} on {input:?}");
    };
    let unnamed = |items: &[Item]| (items[..last].to_vec(), items[last].1..items[last].2);
    assert_eq!(unnamed(found), unnamed(expected), "{driver} on {input:?}");
}

/// A character boundary near the middle.
fn half(input: &str) -> usize {
    (0..=input.len() / 2).rfind(|&at| input.is_char_boundary(at)).unwrap()
}

/// The items of `Tokens` once an edit has added the second half of the input.
fn edited<T>(input: &str) -> Vec<Item>
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>,
    T: for<'s> CallbackFree<'s, Token = T> + Clone + Debug + 'static,
{
    let half = half(input);
    let mut tokens = Tokens::<T>::new(&input[..half]);
    tokens.edit(half..half, input.len() - half, input);
    tokens.iter().map(item).collect()
}

/// A test of an example in each driver. It is a macro since an enum may borrow from each input, and
/// only the others can be `edited`.
macro_rules! test_every_driver {
    ($($example:ident::$token:ident $(and $edited:ident)?,)*) => {$(
        #[test]
        fn $example() {
            use lexer_examples::$example::$token as T;
            let name = stringify!($example);
            let (_, cases) = inputs_of(&format!("../examples/src/{name}.rs"), name);
            assert!(cases.len() > 100);
            for case in cases {
                let input = case["input"].as_str().unwrap();
                let expected: Vec<Item> = serde_json::from_value(case["tokens"].clone()).unwrap();
                let agrees =
                    |driver: &str, found: Vec<Item>| assert_agrees(driver, input, &found, &expected);

                // The vector pass does not run on a short input.
                let kernels = if input.len() < 64 { 1 } else { Instructions::KERNELS.len() };
                for kernel in Instructions::KERNELS.into_iter().take(kernels) {
                    let mut lexer = T::lexer(input);
                    lexer.__use_instructions(kernel);
                    agrees(&format!("Lexer with {kernel:?}"), lexer.spanned().map(item).collect());
                }

                let mut stream = Stream::<T, _>::new(input.as_bytes());
                agrees("Stream", from_fn(|| stream.next_spanned().map(streamed)).collect());

                let (mut push, mut found) = (PushLexer::<T>::new(), Vec::new());
                for piece in input.as_bytes().chunks(input.len() / 3 + 1).map(Some).chain([None]) {
                    match piece {
                        Some(piece) => push.feed(piece),
                        None => push.finish(),
                    }
                    found.extend(from_fn(|| push.next_spanned().map(streamed)));
                }
                agrees("PushLexer", found);

                agrees("Tokens", Tokens::<T>::new(input).iter().map(item).collect());
                let parallel = Tokens::<T>::__parallel_with_lens(input, 16, 100, Some(1));
                agrees("parallel", parallel.iter().map(item).collect());
                $(agrees("edit", $edited::<T>(input));)?

                let half = half(input);
                let mut document = Document::<T>::new(&input[..half]);
                document.replace(half..half, &input[half..]);
                agrees("Document", document.tokens_in(0..input.len() + 1).map(item).collect());

                let mut cursor = Cursor::new(T::lexer(input));
                let peeking = || {
                    cursor.peek_nth(1);
                    Some(item((cursor.next()?, cursor.span())))
                };
                agrees("Cursor", from_fn(peeking).collect());
            }
        }
    )*};
}

mod the_inputs_hold_for {
    use super::*;

    test_every_driver! {
        access_log::Line,
        c::Token and edited,
        go::Token and edited,
        javascript::Token and edited,
        json::Token and edited,
        python::Token and edited,
        rust::Token and edited,
        shell::Token and edited,
        textbook::Token and edited,
        toml::Token,
    }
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
