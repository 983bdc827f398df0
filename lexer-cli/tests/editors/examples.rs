//! The examples' exports colour real files as their derived lexers lex them.

use std::fmt::Debug;

use lexer_core::{Lex, Lexer};
use lexer_corpus as corpus;
use lexer_examples::{c, json, python, rust};

use crate::engine::{export, Engine, Scoped};

/// How much of each corpus is checked, unless `LEXER_WHOLE_CORPORA` is set.
const SAMPLE_BYTES: usize = 120_000;
const LONG_LINE: usize = 20_000;

/// An example's source, with each variant's name as its scope.
fn with_scopes(example: &str) -> String {
    let source = std::fs::read_to_string(format!("../examples/src/{example}.rs")).unwrap();
    let (before, rest) = source.split_once("pub enum Token {\n").unwrap();
    let (variants, _) = rest.split_once("\n}").unwrap();
    let scoped = |line: &str| match line.trim().strip_suffix(',') {
        Some(name) if name.chars().all(char::is_alphanumeric) => {
            format!("#[lexer(scope = {name:?})] {name},\n")
        }
        _ => format!("{line}\n"),
    };
    format!("{before}pub enum Token {{\n{}}}", variants.lines().map(scoped).collect::<String>())
}

fn lexed<T>(text: &str) -> Vec<Scoped>
where
    T: for<'s> Lex<'s, Source = str, Extras = ()> + Debug,
{
    let scope = |token: Option<T>| token.map_or("invalid.illegal".into(), |it| format!("{it:?}"));
    Lexer::<T>::new(text).spanned().map(|(token, span)| (scope(token.ok()), span)).collect()
}

fn check(example: &str, lex: fn(&str) -> Vec<Scoped>, mut texts: Vec<String>, units: &[&str]) {
    if std::env::var_os("LEXER_WHOLE_CORPORA").is_none() {
        texts = sample(texts, lex);
    }
    let long_line = |unit: &&str| unit.repeat(LONG_LINE / unit.len());
    let common = ["a", "1", " ", "é", "(", "1.", "0x"];
    for line in common.iter().chain(units).map(long_line) {
        texts.extend([format!("{line}\n"), format!("{line}?\n"), format!("\"{line}\"\n")]);
    }
    let cases: Vec<_> = texts.into_iter().map(|text| (text.clone(), lex(&text))).collect();
    Engine::start().check(example, &export(&with_scopes(example)).ok(), &cases);
}

/// The starts of some of the texts, each up to a line end that is in no token.
fn sample(texts: Vec<String>, lex: fn(&str) -> Vec<Scoped>) -> Vec<String> {
    let chosen: Vec<&String> = texts.iter().step_by(texts.len().div_ceil(8)).collect();
    let start = |text: &&String| {
        let ends = lex(text).into_iter().map(|(_, span)| span.end);
        let mut late = ends.filter(|&end| end > SAMPLE_BYTES / chosen.len());
        let end = late.find(|&end| text[end..].starts_with('\n'));
        end.map_or(text.to_string(), |end| text[..=end].to_owned())
    };
    chosen.iter().map(start).collect()
}

fn texts(files: impl IntoIterator<Item = corpus::File>) -> Vec<String> {
    files.into_iter().map(|file| file.text).collect()
}

#[test]
fn c() {
    let mut texts = texts([corpus::sqlite()]);
    texts.push("#include <a.h>\n#include \"b\"\n// a \\\n b\nx = \"c\\\nd\" 'e\n".into());
    check("c", lexed::<c::Token>, texts, &["/**/", "\\u", "#"]);
}

#[test]
fn rust() {
    let mut texts = texts(corpus::syn().into_iter().chain(corpus::tokio()));
    texts.insert(0, "#!/bin/x\nbr##\"a\"#\n\"## r\"\\\" /* /* \n*/ */ 1..2 \"\n\"x 'a\n".into());
    check("rust", lexed::<rust::Token>, texts, &["/**/", "'a", "#"]);
}

#[test]
fn python() {
    let mut texts = texts(corpus::python());
    texts.insert(0, "f'{x:>{w}}:{ {1}:5}' rf'''{\nf\"{y!r:\n}\"}\n''' '''\n'' '''\n".into());
    check("python", lexed::<python::Token>, texts, &["f'{x}'", "1_"]);
}

#[test]
fn json() {
    let mut texts = texts(corpus::indented_json());
    texts.push(corpus::cargo_metadata().into());
    check("json", lexed::<json::Token>, texts, &["\\\"", "-", "tru"]);
}
