//! Put patterns on an enum and get a fast, correct lexer.
