//! Measures build time and code size against logos. `docs/performance.md` gives the method.

mod project;
mod rows;

use std::process::ExitCode;

use lexer_bench_grammars::Generator;
use lexer_bench_harness::{exit_code, Result, Table};

use rows::{Row, ROWS};

const SIDES: [Generator; 2] = [Generator::Ours, Generator::Logos];
const DEFAULT_ROUNDS: usize = 3;

fn main() -> ExitCode {
    exit_code(run())
}

fn run() -> Result {
    let names = ROWS.each_ref().map(|row| row.name).join(" | ");
    let usage =
        format!("usage: lexer-bench-builds [--only {names}] [--side ours | logos] [--rounds N]");
    let mut args = pico_args::Arguments::from_env();
    if args.contains(["-h", "--help"]) {
        println!("{usage}");
        return Ok(());
    }
    let only: Option<String> = args.opt_value_from_str("--only")?;
    let side: Option<String> = args.opt_value_from_str("--side")?;
    let rounds = args.opt_value_from_str("--rounds")?.unwrap_or(DEFAULT_ROUNDS);
    let allows = |choice: &Option<String>, name| choice.as_deref().is_none_or(|only| only == name);
    let rows: Vec<_> = ROWS.iter().filter(|row| allows(&only, row.name)).collect();
    let sides = SIDES.map(|generator| allows(&side, generator.name()).then_some(generator));
    if rows.is_empty() || rounds == 0 || sides == [None, None] || !args.finish().is_empty() {
        return Err(usage.into());
    }

    let mut table = Table::new(&["measure", "ours", "logos", "ours / logos"]);
    for row in rows {
        table.push(cells(row, best_figures(row, sides, rounds)?));
    }
    print!("{table}");
    Ok(())
}

/// The lowest figure of each side. They take turns, so that a slow spell of the machine hits both.
fn best_figures(
    row: &Row,
    sides: [Option<Generator>; 2],
    rounds: usize,
) -> Result<[Option<f64>; 2]> {
    let mut best = [None; 2];
    for _ in 0..rounds {
        for (best, side) in best.iter_mut().zip(sides) {
            let Some(generator) = side else { continue };
            let figure = (row.measure)(generator)?;
            eprintln!("{} for {}: {figure:.2} {}", row.name, generator.name(), row.unit);
            *best = Some(figure.min(best.unwrap_or(figure)));
        }
    }
    Ok(best)
}

fn cells(row: &Row, [ours, logos]: [Option<f64>; 2]) -> [String; 4] {
    let show = |figure: f64| format!("{figure:.2} {}", row.unit);
    [
        row.title.to_owned(),
        ours.map(show).unwrap_or_default(),
        logos.map(show).unwrap_or_default(),
        ours.zip(logos).map(|(ours, logos)| format!("{:.2}", ours / logos)).unwrap_or_default(),
    ]
}
