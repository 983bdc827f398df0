//! Lexers for real languages.
