//! Measures build time and code size against logos. `docs/performance.md` gives the method.

mod project;
mod rows;

use std::process::ExitCode;

use lexer_bench_grammars::Generator;
use lexer_bench_harness::{exit_code, Result, Table};

use rows::{Row, ROWS};

const SIDES: [Generator; 2] = [Generator::Ours, Generator::Logos];

fn main() -> ExitCode {
    exit_code(run())
}

fn run() -> Result {
    let names = ROWS.each_ref().map(|row| row.name).join(" | ");
    let usage = format!("usage: lexer-bench-builds [--only {names}] [--side ours | logos]");
    let mut args = pico_args::Arguments::from_env();
    if args.contains(["-h", "--help"]) {
        println!("{usage}");
        return Ok(());
    }
    let only: Option<String> = args.opt_value_from_str("--only")?;
    let side: Option<String> = args.opt_value_from_str("--side")?;
    let allows = |choice: &Option<String>, name| choice.as_deref().is_none_or(|only| only == name);
    let rows: Vec<_> = ROWS.iter().filter(|row| allows(&only, row.name)).collect();
    let sides = SIDES.map(|generator| allows(&side, generator.name()).then_some(generator));
    if rows.is_empty() || sides == [None, None] || !args.finish().is_empty() {
        return Err(usage.into());
    }

    let mut table = Table::new(&["measure", "ours", "logos", "ours / logos"]);
    for row in rows {
        table.push(cells(row, sides)?);
    }
    print!("{table}");
    Ok(())
}

fn cells(row: &Row, sides: [Option<Generator>; 2]) -> Result<[String; 4]> {
    let measure = |generator: Generator| {
        eprintln!("measuring {} for {}", row.name, generator.name());
        (row.measure)(generator)
    };
    let ours = sides[0].map(measure).transpose()?;
    let logos = sides[1].map(measure).transpose()?;
    let show = |figure: f64| format!("{figure:.2} {}", row.unit);
    Ok([
        row.title.to_owned(),
        ours.map(show).unwrap_or_default(),
        logos.map(show).unwrap_or_default(),
        ours.zip(logos).map(|(ours, logos)| format!("{:.2}", ours / logos)).unwrap_or_default(),
    ])
}
