//! The logos API on the lexer-core engine.
