//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use lexer_bench_harness::{Race, Result};

use crate::{Section, SECTIONS};

const DEFAULT_SECONDS_PER_ROW: f64 = 0.8;

pub struct Options {
    pub section: Section,
    pub race: Race,
    pub files: Vec<PathBuf>,
    only: Vec<String>,
}

pub fn usage() -> String {
    let sections: Vec<_> = SECTIONS.iter().map(|&(name, _)| name).collect();
    format!(
        "usage: lexer-bench [{}] [--only NAME]... [--seconds S] [FILE]...

  --only NAME   measure only the rows whose name starts with NAME
  --seconds S   measure each row for S seconds (default {DEFAULT_SECONDS_PER_ROW})
  FILE          add a row for this file; its extension picks the grammar",
        sections.join(" | ")
    )
}

impl Options {
    /// Reads the command line. `None` means that it asks for help.
    pub fn from_args() -> Result<Option<Self>> {
        let mut args = pico_args::Arguments::from_env();
        if args.contains(["-h", "--help"]) {
            return Ok(None);
        }
        let only = args.values_from_str("--only")?;
        let seconds = args.opt_value_from_str("--seconds")?.unwrap_or(DEFAULT_SECONDS_PER_ROW);
        let race = Race { duration: Duration::try_from_secs_f64(seconds)? };

        let mut rest = args.finish();
        let named = SECTIONS.iter().find(|(name, _)| rest.first().is_some_and(|arg| arg == name));
        if named.is_some() {
            rest.remove(0);
        }
        let files: Vec<_> = rest.into_iter().map(PathBuf::from).collect();
        if let Some(stray) = files.iter().find(|path| !path.is_file()) {
            let stray = stray.display();
            return Err(format!("`{stray}` is no section, option or file\n{}", usage()).into());
        }
        Ok(Some(Options { section: named.unwrap_or(&SECTIONS[0]).1, race, files, only }))
    }

    /// Whether the command line names the rows that it wants.
    pub fn has_only(&self) -> bool {
        !self.only.is_empty()
    }

    /// The `rows` that `--only` asks for. It is an error if a name matches none.
    pub fn select<T>(&self, mut rows: Vec<T>, name: fn(&T) -> &str) -> Result<Vec<T>> {
        let unknown = |prefix: &&String| !rows.iter().any(|row| name(row).starts_with(*prefix));
        if let Some(prefix) = self.only.iter().find(unknown) {
            let names = rows.iter().map(name).collect::<Vec<_>>().join(", ");
            return Err(format!("no row starts with `{prefix}`; the rows are {names}").into());
        }
        if self.has_only() {
            rows.retain(|row| self.only.iter().any(|prefix| name(row).starts_with(prefix)));
        }
        Ok(rows)
    }
}
