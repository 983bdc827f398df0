//! Grammars that are built at run time, beside logos compiled and the other run-time lexers.

mod hostile;
mod peers;

use std::hint::black_box;
use std::time::Instant;
use std::{fs, iter};

use lexer_bench_grammars::{listed_rules, Checksum, Lexeme, ListedRule};
use lexer_bench_harness::{Race, Result, Runner, Table};
use lexer_bench_peers::logos;
use lexer_dynamic::{Builder, Grammar};

use self::peers::{DenseDfa, Lalrpop, RunTimeLexer, Scnr};
use crate::inputs::{self, Input};
use crate::options::Options;
use crate::{megabytes_per_second, runner_over};

const HEADINGS: &[&str] = &[
    "input",
    "ours MB/s",
    "logos",
    "dense DFA",
    "lalrpop",
    "scnr",
    "ours / logos",
    "ours / best other",
    "build ms",
    "dense DFA's",
];

/// The other run-time lexers take minutes to build and run without optimisation.
const HAS_PEERS: bool = !cfg!(debug_assertions);

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(HEADINGS);
    let (inputs, mut ratios) = (inputs::selected(options)?, Vec::new());
    for input in
        inputs.iter().filter(|it| it.is_source_code() || it.grammar == "json" || options.has_only())
    {
        let measured = measure(input, options.race);
        let (ratio, cells) = measured.map_err(|why| format!("{}: {why}", input.name))?;
        ratios.push((input, ratio));
        table.push(cells);
    }
    println!("{table}{}", inputs::means(&ratios));
    Ok(())
}

impl RunTimeLexer for Grammar {
    fn build(rules: &[ListedRule]) -> Result<Self> {
        let add = |builder: Builder, rule: &ListedRule| match rule.kind {
            None => builder.skip(&rule.pattern),
            Some(kind) if rule.is_literal => builder.token(kind.to_string(), &rule.pattern),
            Some(kind) => builder.regex(kind.to_string(), &rule.pattern),
        };
        Ok(rules.iter().fold(Grammar::builder(), add).build()?)
    }

    /// It passes the errors too, as logos does.
    #[inline(always)]
    fn lex(&self, text: &str, mut take: impl FnMut(Lexeme)) {
        let mut lexer = self.lexer(text);
        while let Some(item) = lexer.next() {
            let kind = item.map_or(Lexeme::ERROR, |kind| kind.index().into());
            take(Lexeme { kind, span: lexer.span() });
        }
    }
}

/// The ratio to logos, and the cells of the row.
fn measure(input: &Input, race: Race) -> Result<(f64, Vec<String>)> {
    let rules = listed_rules(input.grammar).ok_or("its rules are more than patterns")?;
    let logos = logos::contestant(input.grammar).ok_or("logos has no lexer for it")?;
    let files = input.files();
    let mut expected: Vec<_> = files.iter().map(|file| (logos.lexemes)(file)).collect();
    let ours = contestant::<Grammar>(&rules, &files, &expected)?;
    let times = race.best_times(&[ours, runner_over(logos.checksum, &files)]);
    let (mut others, mut builds) = (Vec::new(), vec![building::<Grammar>(&rules)]);
    if HAS_PEERS {
        expected.iter_mut().for_each(|file| file.retain(|lexeme| lexeme.kind != Lexeme::ERROR));
        others = race.best_times(&[
            contestant::<DenseDfa>(&rules, &files, &expected)?,
            contestant::<Lalrpop>(&rules, &files, &expected)?,
        ]);
        // It is too slow for more than one round.
        let (scnr, start) = (contestant::<Scnr>(&rules, &files, &expected)?, Instant::now());
        black_box(scnr());
        others.push(start.elapsed().as_secs_f64());
        builds.push(building::<DenseDfa>(&rules));
    }
    let builds = race.best_times(&builds);

    let padded =
        |cells: Vec<String>, len| cells.into_iter().chain(iter::repeat(String::new())).take(len);
    let speeds = times.iter().chain(&others).map(|&time| megabytes_per_second(&input.text, time));
    let ratios = [times[1]].into_iter().chain(others.iter().copied().reduce(f64::min));
    let cells = iter::once(input.name.clone())
        .chain(padded(speeds.collect(), 5))
        .chain(padded(ratios.map(|time| format!("{:.2}", time / times[0])).collect(), 2))
        .chain(padded(builds.iter().map(|time| format!("{:.1}", 1e3 * time)).collect(), 2));
    Ok((times[1] / times[0], cells.collect()))
}

/// The work of lexing each of `files`, once `L` has been seen to find the `expected` tokens.
fn contestant<'a, L: RunTimeLexer + 'a>(
    rules: &[ListedRule],
    files: &'a [&str],
    expected: &[Vec<Lexeme>],
) -> Result<Runner<'a>> {
    let lexer = L::build(rules)?;
    for (file, expected) in files.iter().zip(expected) {
        let mut found = Vec::new();
        lexer.lex(file, |lexeme| found.push(lexeme));
        if found != *expected {
            let at = found.iter().zip(expected).take_while(|(one, other)| one == other).count();
            let (name, found, expected) =
                (std::any::type_name::<L>(), found.get(at), expected.get(at));
            return Err(format!("{name} has {found:?}, and logos has {expected:?}").into());
        }
    }
    Ok(runner_over(move |file| checksum(&lexer, file), files))
}

#[inline(never)]
fn checksum(lexer: &impl RunTimeLexer, text: &str) -> Checksum {
    let mut checksum = Checksum::default();
    lexer.lex(text, |lexeme| checksum.add(lexeme));
    checksum
}

fn building<L: RunTimeLexer>(rules: &[ListedRule]) -> Runner<'_> {
    Box::new(move || {
        drop(black_box(L::build(rules)));
        Checksum::default()
    })
}

/// Prints what each hostile file costs `Grammar::from_toml`.
pub fn run_hostile(options: &Options) -> Result {
    let mut table = Table::new(&["file", "KB", "ms", "peak MB", "outcome"]);
    for (name, write) in options.select(hostile::CASES.to_vec(), |case| case.0)? {
        let file = write();
        let is_reset = fs::write("/proc/self/clear_refs", "5").is_ok();
        let start = Instant::now();
        let outcome = Grammar::from_toml(&file).map_or("refused", |_| "built");
        table.push([
            name.to_owned(),
            file.len().div_ceil(1000).to_string(),
            start.elapsed().as_millis().to_string(),
            peak_megabytes().filter(|_| is_reset).map(|it| it.to_string()).unwrap_or_default(),
            outcome.to_owned(),
        ]);
    }
    println!("{table}");
    Ok(())
}

/// The most memory that the whole process has held, where Linux tells.
fn peak_megabytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<usize>().ok()? / 1024)
}
