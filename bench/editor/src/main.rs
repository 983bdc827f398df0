//! One keystroke in a document, with its lines and its semantic delta, beside lexing it afresh.
//! `docs/editors.md` gives the method.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use lexer_bench_harness::{exit_code, Result, Table};
use lexer_core::Tokens;
use lexer_corpus as corpus;
use lexer_editor::{Document, Editable};
use lexer_examples::{c, json, python, rust};

const TEXT_LEN: usize = if cfg!(debug_assertions) { 50_000 } else { 1_000_000 };
const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 30 };
/// How many letters a round types, each at another of evenly spread lines.
const KEYSTROKES: u32 = 100;

/// Measures the example lexer of this name on a corpus.
macro_rules! row {
    ($name:ident, $corpus:expr) => {
        measure(
            stringify!($name),
            $corpus,
            |text| Document::<$name::Token>::new(text),
            |text| Tokens::<$name::Token>::new(text),
        )
    };
}

fn main() -> ExitCode {
    exit_code(run())
}

fn run() -> Result {
    let headings =
        ["input", "Tokens::new µs", "open µs", "keystroke µs", "/ Tokens::new", "/ open"];
    let mut table = Table::new(&headings);
    table.push(row!(c, &corpus::sqlite().text)?);
    table.push(row!(rust, &corpus::concat(&corpus::syn()))?);
    table.push(row!(python, &corpus::concat(&corpus::python()))?);
    table.push(row!(json, &corpus::concat(&corpus::indented_json()))?);
    print!("{table}");
    Ok(())
}

fn timed<R>(best: &mut f64, work: impl FnOnce() -> R) -> R {
    let start = Instant::now();
    let result = black_box(work());
    *best = best.min(start.elapsed().as_secs_f64());
    result
}

fn measure<T: Editable, A>(
    name: &str,
    corpus: &str,
    open: fn(&str) -> Document<T>,
    lex: fn(&str) -> A,
) -> Result<Vec<String>> {
    let mut text = corpus.repeat(TEXT_LEN.div_ceil(corpus.len()));
    text.truncate((0..=TEXT_LEN).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
    let [mut lexing, mut opening, mut typing] = [f64::INFINITY; 3];
    for _ in 0..ROUNDS {
        timed(&mut lexing, || lex(&text));
        let (mut document, mut client) = timed(&mut opening, || {
            let mut document = open(&text);
            let numbers = document.semantic_tokens();
            (document, numbers)
        });
        let lines = document.line_count();
        let keystroke = |number: u32| {
            let at = document.offset((2 * number + 1) * lines / (2 * KEYSTROKES), 12);
            document.replace(at..at, "x");
            document.semantic_delta()
        };
        let edits: Vec<_> = timed(&mut typing, || (0..KEYSTROKES).filter_map(keystroke).collect());
        for edit in edits {
            client
                .splice(edit.start as usize..(edit.start + edit.delete_count) as usize, edit.data);
        }
        if client != open(document.text()).semantic_tokens() {
            return Err(format!("{name}: the deltas do not lead to the tokens of the text").into());
        }
    }
    let keystroke = typing / f64::from(KEYSTROKES);
    let micros = [lexing, opening, keystroke].map(|seconds| format!("{:.0}", seconds * 1e6));
    let shares = [lexing, opening].map(|seconds| format!("{:.2}%", keystroke / seconds * 100.0));
    Ok([name.to_owned()].into_iter().chain(micros).chain(shares).collect())
}
