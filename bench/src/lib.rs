//! Measurements against other lexer generators.
