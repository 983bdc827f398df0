//! Runs the built `lexer` binary as a user would.

mod agreement;
mod automaton_files;
mod check;
mod context;
mod draw;
mod expand;
mod explain;
mod export;
mod highlight;
mod import;
mod import_actions;
mod lsp;
mod manners;
mod manual;
mod regex;
mod repairs;
mod support;
mod table;
mod textbook;
mod tokens;
mod toml_files;
mod values;
