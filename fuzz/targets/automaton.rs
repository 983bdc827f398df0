//! No automaton in JSON makes a command panic.

#![no_main]

use std::ffi::OsString;
use std::{env, fs, process};

const COMMANDS: [&str; 6] = [
    "table --stage nfa --format json",
    "table --stage dfa",
    "table --steps",
    "draw --format mermaid",
    "regex",
    "match ab --steps --stage nfa",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let path = env::temp_dir().join(format!("lexer-fuzz-{}.json", process::id()));
    fs::write(&path, data).unwrap();
    let command = COMMANDS[data.len() % COMMANDS.len()];
    let line = format!("lexer {command} --state-limit {}", lexer_fuzz::STATE_LIMIT);
    let mut arguments = Vec::from_iter(line.split(' ').map(OsString::from));
    arguments.insert(2, path.clone().into());
    lexer_cli::run(&arguments);
    fs::remove_file(path).unwrap();
});
