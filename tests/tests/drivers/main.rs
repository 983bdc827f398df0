//! `Stream`, `PushLexer` and `Tokens`. The package `lexer-random` tests them on random grammars.

mod edits;
mod grammars;
mod push;
mod real_files;
mod stream;
mod tokens;
