//! The example grammars of Go and JavaScript for logos, with the callbacks that it needs.
//!
//! The build script gives each enum the example's variants, and those of its rules that logos can take.

pub mod go;
pub mod javascript;

use logos::{Lexer, Logos};

/// Takes the rest of a block comment, and tells whether it is closed.
fn close_comment<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
    let len = memchr::memmem::find(lexer.remainder().as_bytes(), b"*/");
    len.map(|len| lexer.bump(len + 2)).is_some()
}
