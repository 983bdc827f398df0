//! The lexer command, which shows, explains and imports lexers.
