//! The derive macro of lexer-core.
