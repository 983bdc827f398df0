//! Regular expressions to minimal DFAs, for the lexer-core lexer generator.
