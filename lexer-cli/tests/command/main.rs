//! Runs the built `lexer` binary as a user would.

mod check;
mod draw;
mod import;
mod manners;
mod regex;
mod support;
mod table;
