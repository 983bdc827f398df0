use std::fmt::Debug;
use std::ops::Range;
use std::panic::{catch_unwind, AssertUnwindSafe};

use fastrand::Rng;
use lexer_core::{Lexer, Start, Tokens};
use lexer_dynamic::{Grammar, Rule};
use lexer_editor::{Document, Editable};

use crate::grammars::{Script, ScriptMode, Shell, ShellFlag, SCRIPT_TOML};
use crate::protocol::{encode, ENCODINGS};

const COMMON: [&str; 18] = [
    "let",
    " ",
    " ",
    "\n",
    "\r",
    "\r\n",
    "größe",
    "𐐀",
    "12",
    "07",
    "999",
    "+",
    "(",
    "?",
    "~",
    "// c",
    "\"a\nb\"",
    "/* a\r\nb */",
];
/// These change the tokens far ahead.
const RARE: [&str; 5] = ["\n+\n", "\"", "/*", "*/", "`"];

fn random_text(rng: &mut Rng, pieces: usize) -> String {
    let piece = |_| if rng.u8(..40) == 0 { rng.choice(RARE) } else { rng.choice(COMMON) };
    (0..pieces).filter_map(piece).collect()
}

fn random_range(rng: &mut Rng, text: &str) -> Range<usize> {
    let floor = |at| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let (start, longest) = (rng.usize(..=text.len()), if rng.u8(..20) == 0 { 1500 } else { 4 });
    floor(start)..floor(start + rng.usize(..longest))
}

/// Edits documents at random. `check` sees each after an edit, with a range in it.
fn edit_at_random<T: Editable>(
    open: impl Fn(&str) -> Document<T>,
    check: impl Fn(&Document<T>, Range<usize>),
) {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let (encoding, is_multiline) = (ENCODINGS[seed as usize % 3], seed % 4 == 0);
        let open =
            |text: &str| open(text).with_encoding(encoding).with_multiline_tokens(is_multiline);
        let mut text = random_text(&mut rng, [0, 30, 1200, 1200, 1200][seed as usize % 5]);
        let mut document = open(&text);
        let mut client = if seed % 2 == 0 { document.semantic_tokens() } else { Vec::new() };
        for _ in 0..20 {
            for _ in 0..rng.usize(..3) {
                let pieces = if rng.u8(..20) == 0 { 300 } else { rng.usize(..3) };
                let (range, new) = (random_range(&mut rng, &text), random_text(&mut rng, pieces));
                text.replace_range(range.clone(), &new);
                document.replace(range, &new);
            }
            if let Some(edit) = document.semantic_delta() {
                let start = edit.start as usize;
                client.splice(start..start + edit.delete_count as usize, edit.data);
            }
            let mut fresh = open(&text);
            assert_eq!(document.text(), text);
            assert_eq!(client, fresh.semantic_tokens(), "seed {seed}");
            let scopes = fresh.scopes_in(0..usize::MAX);
            assert_eq!(document.scopes_in(0..usize::MAX), scopes);
            assert_eq!(client, encode(&text, &scopes, encoding, is_multiline));

            let range = random_range(&mut rng, &text);
            let overlapping: Vec<_> =
                scopes.iter().filter(|it| overlap(&it.1, &range)).cloned().collect();
            assert_eq!(document.scopes_in(range.clone()), overlapping);
            check(&document, range);
        }
    }
}

fn overlap(span: &Range<usize>, range: &Range<usize>) -> bool {
    span.end > range.start && span.start < range.end
}

fn assert_items<T: Debug + PartialEq>(
    expected: Vec<(T, Range<usize>)>,
    range: &Range<usize>,
    [all, within, at]: [Vec<(T, Range<usize>)>; 3],
) {
    assert_eq!(all, expected);
    assert!(within.iter().eq(expected.iter().filter(|(_, span)| overlap(span, range))));
    assert_eq!(at.first(), expected.iter().find(|(_, span)| span.contains(&range.start)));
}

#[test]
fn a_document_of_an_enum_equals_a_fresh_one() {
    edit_at_random(
        |text| Document::<Script>::new(text),
        |document, range| {
            let expected: Vec<_> = Script::lexer(document.text()).spanned().collect();
            let errors = expected
                .iter()
                .filter_map(|(item, span)| Some((item.clone().err()?, span.clone())));
            assert!(document.errors().into_iter().eq(errors));
            let (within, at) = (document.tokens_in(range.clone()), document.token_at(range.start));
            assert_items(
                expected,
                &range,
                [document.iter().collect(), within.collect(), Vec::from_iter(at)],
            );
        },
    );
}

#[test]
fn a_document_of_a_run_time_grammar_equals_a_fresh_one() {
    let grammar = Grammar::from_toml(SCRIPT_TOML).unwrap();
    edit_at_random(
        |text| Document::with_grammar(&grammar, text),
        |document, range| {
            let expected: Vec<_> = grammar.lexer(document.text()).spanned().collect();
            let junk =
                expected.iter().filter(|(item, _)| item.clone().ok() == grammar.kind("Junk"));
            assert!(document.errors().iter().map(|it| &it.1).eq(junk.map(|it| &it.1)));
            let (within, at) = (document.tokens_in(range.clone()), document.token_at(range.start));
            assert_items(
                expected,
                &range,
                [document.iter().collect(), within.collect(), Vec::from_iter(at)],
            );
        },
    );
}

#[test]
fn a_document_keeps_its_start_and_the_context_of_its_tokens() {
    let start = || Start::<Shell>::new().flag(ShellFlag::Keywords);
    assert_eq!(Document::starting("let", start()).token_at(0), Some((Ok(Shell::Let), 0..3)));
    edit_at_random(
        |text| Document::starting(text, start()),
        |document, range| {
            let expected = Lexer::<Shell>::starting(document.text(), start()).spanned().collect();
            let (within, at) = (document.tokens_in(range.clone()), document.token_at(range.start));
            assert_items(
                expected,
                &range,
                [document.iter().collect(), within.collect(), Vec::from_iter(at)],
            );
        },
    );
}

#[test]
fn a_document_begins_in_the_mode_and_with_the_flags_of_its_start() {
    let mut document = Document::starting("a`1", Start::<Script>::new().mode(ScriptMode::Text));
    document.replace(0..1, "let");
    assert_eq!(document.token_at(0), Some((Ok(Script::Name("let")), 0..3)));

    let builder = Grammar::builder().modes(["Text"]).flags(["Keywords"]).token("Other", "let");
    let builder = builder.rule(Rule::token("Let", "let").mode("Text").when("Keywords"));
    let grammar = builder.rule(Rule::regex("Any", "(?s).").mode("Text")).build().unwrap();
    let start = Start::new().mode(grammar.mode("Text").unwrap());
    let grammar = grammar.starting(start.flag(grammar.flag("Keywords").unwrap()));
    let first = Document::with_grammar(&grammar, "let").token_at(0);
    assert_eq!(first, Some((Ok(grammar.kind("Let").unwrap()), 0..3)));
    edit_at_random(
        |text| Document::with_grammar(&grammar, text),
        |document, _| assert!(document.iter().eq(grammar.lexer(document.text()).spanned())),
    );
}

#[test]
fn an_edit_changes_the_tokens_that_it_changes_in_tokens() {
    let (grammar, mut rng) = (Grammar::from_toml(SCRIPT_TOML).unwrap(), Rng::with_seed(1));
    let text = random_text(&mut rng, 2000);
    let (mut document, mut tokens) =
        (Document::with_grammar(&grammar, &*text), grammar.tokens(&text));
    for _ in 0..200 {
        let (range, new) = (random_range(&mut rng, document.text()), random_text(&mut rng, 1));
        let changed = document.replace(range.clone(), &new);
        assert_eq!(changed, Tokens::edit(&mut tokens, range, new.len(), document.text()));
    }
}

#[test]
fn a_keystroke_sends_two_tokens_however_long_the_text_or_its_line() {
    for unit in ["let a // c\n", "let a "] {
        let mut document = Document::<Script>::new(unit.repeat(3000));
        document.semantic_tokens();
        let at = unit.len() * 1500 + 5;
        document.replace(at..at, "b");
        let edit = document.semantic_delta().unwrap();
        assert!(edit.data.len() <= 15 && edit.data.len() == edit.delete_count as usize, "{edit:?}");
        assert_eq!(document.semantic_delta(), None);
    }
}

#[test]
fn a_faulty_range_leaves_the_document_as_it_was() {
    let mut document = Document::<Script>::new("é let");
    for (start, end) in [(1, 2), (3, 2), (0, 7)] {
        assert!(catch_unwind(AssertUnwindSafe(|| document.replace(start..end, "x"))).is_err());
    }
    assert_eq!((document.text(), document.token_at(3)), ("é let", Some((Ok(Script::Let), 3..6))));
}
