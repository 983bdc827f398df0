//! Measures run time against other lexer generators. `docs/performance.md` gives the method.

mod drivers;
mod dynamic;
mod inputs;
mod iterator;
mod options;
mod parsers;
mod stream_memory;
mod until;
mod values;
mod worst_case;

/// Our lexers for the shared grammars.
mod ours {
    include!(concat!(env!("OUT_DIR"), "/ours.rs"));
}

use std::process::ExitCode;
use std::thread;

use lexer_bench_grammars::Checksum;
use lexer_bench_harness::{exit_code, Result, Runner};

use options::Options;

/// Measures something and prints a table.
type Section = fn(&Options) -> Result;

/// The first is the default.
const SECTIONS: &[(&str, Section)] = &[
    ("iterator", iterator::run),
    ("parsers", parsers::run),
    ("worst-case", worst_case::run),
    ("until", until::run),
    ("values", values::run),
    ("drivers", drivers::run),
    ("dynamic", dynamic::run),
    ("hostile", dynamic::run_hostile),
    ("stream-memory", stream_memory::run),
];

/// In a debug build, logos uses stack in proportion to the length of a token.
const STACK_SIZE: usize = 1 << 30;

fn main() -> ExitCode {
    exit_code(run())
}

fn run() -> Result {
    let Some(options) = Options::from_args()? else {
        println!("{}", options::usage());
        return Ok(());
    };
    let section = move || (options.section)(&options);
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(section)?;
    worker.join().map_err(|_| "the benchmark panicked")?
}

/// The work of lexing `input` with `checksum`.
fn runner(checksum: fn(&str) -> Checksum, input: &str) -> Runner<'_> {
    Box::new(move || checksum(std::hint::black_box(input)))
}

/// The work of lexing each of `files` on its own.
fn runner_over<'a>(checksum: impl Fn(&'a str) -> Checksum + 'a, files: &'a [&str]) -> Runner<'a> {
    Box::new(move || files.iter().map(|file| checksum(std::hint::black_box(file))).sum())
}

/// A speed, as a table's cell.
fn megabytes_per_second(input: &str, seconds: f64) -> String {
    format!("{:.0}", input.len() as f64 / seconds / 1e6)
}
