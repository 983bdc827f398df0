//! Nothing reads outside the input, which here borders on a page that cannot be read.

#![allow(unsafe_code)]

use std::fmt::Debug;
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;

use lexer_core::__private::{skip_body, skip_run, Block};
use lexer_core::{Error, Lex, Lexer, Tokens};
use lexer_examples::{c, json, python, rust};

use crate::fenced::Fenced;

#[test]
fn the_fences_cannot_be_read() {
    let memory = Fenced::new();
    let (socket, _peer) = UnixStream::pair().unwrap();
    let is_readable = |offset: isize| {
        // SAFETY: the kernel reads the byte, and reports an address that it cannot read.
        unsafe { libc::write(socket.as_raw_fd(), memory.start.offset(offset).cast(), 1) == 1 }
    };
    let len = Fenced::LEN as isize;
    assert_eq!([-1, 0, len - 1, len].map(is_readable), [false, true, true, false]);
}

#[test]
fn vector_routines_at_every_length_and_alignment() {
    let mut memory = Fenced::new();
    let mut digits = [0; 32];
    (digits[6], digits[7]) = (0xFF, 0x03);
    let leading_digits = |block: Block| block.between(b'0', b'9').leading_set();
    for len in 0..=150 {
        for tail in ["", "*", "*/"] {
            let text = "7".repeat(len) + tail;
            let end = (tail == "*/").then_some(text.len());
            memory.each_place(text.as_bytes(), 15, |text| {
                assert_eq!(skip_run(text, 0, &digits, leading_digits), len);
                assert_eq!(skip_body(text, 0, b"*/", None), end);
                assert_eq!(skip_body(text, 0, b"*/", Some(b"/*")), end);
            });
        }
    }
}

/// Asserts that the iterator and a batch give the table's items for `text` at each place.
fn check<T>(memory: &mut Fenced, text: &str, slack: usize)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>
        + Clone
        + PartialEq
        + Debug
        + 'static,
{
    let mut plain = Lexer::<T>::new(text);
    plain.__use_table_only();
    let expected: Vec<_> = plain.spanned().collect();
    memory.each_place(text.as_bytes(), slack, |copy| {
        let copy = std::str::from_utf8(copy).unwrap();
        assert!(Lexer::<T>::new(copy).spanned().eq(expected.iter().cloned()), "{text:?}");
        assert!(Tokens::<T>::new(copy).iter().eq(expected.iter().cloned()), "{text:?}");
    });
}

#[test]
fn lexers_that_end_in_each_kind_of_token_at_every_length() {
    let mut memory = Fenced::new();
    let runs =
        [("", "x"), ("", "7"), ("", " "), ("", "é"), ("", "if a;"), ("\"", "s"), ("/*", "c")];
    for (head, unit) in runs.into_iter().chain([("//", "c"), ("r#\"", "\"r")]) {
        let whole = head.to_owned() + &unit.repeat(100);
        for text in (0..=100).filter_map(|len| whole.get(..len)) {
            check::<c::Token>(&mut memory, text, 0);
            check::<json::Token>(&mut memory, text, 0);
            check::<python::Token>(&mut memory, text, 0);
            check::<rust::Token>(&mut memory, text, 0);
        }
    }
}

#[test]
fn a_lexer_at_every_length_and_alignment() {
    let mut memory = Fenced::new();
    let whole = "fn continued(größe: u8) { /* a /* nested */ comment */ return \"some text, more than a block\"; }";
    for text in (0..=whole.len()).filter_map(|len| whole.get(..len)) {
        check::<rust::Token>(&mut memory, text, 15);
    }
}

/// `Tokens` reads 16,896 bytes at once where there are that many.
#[test]
fn a_batch_that_is_long_enough_for_lanes() {
    let mut memory = Fenced::new();
    let whole = "[10, true] ".repeat(1_600);
    for len in [16_895, 16_896, 16_897, 16_960] {
        check::<json::Token>(&mut memory, &whole[..len], 0);
    }
}
