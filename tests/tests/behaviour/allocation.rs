//! The iterator never allocates, not even on its cold paths, and a stream only while it grows.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::io::Read;

use lexer_core::{Lexer, Skip, Stream};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

/// Counts for each thread, so that the tests that run beside this one do not disturb it.
struct Counting;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        System.dealloc(pointer, layout);
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_in<T>(action: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(action());
    ALLOCATIONS.get() - before
}

#[test]
fn no_path_of_the_lexer_allocates() {
    #[derive(Lexer)]
    #[lexer(skip = r"\s+", recover = run, modes(Inner: Main))]
    enum Token<'s> {
        #[token("let", ignore_case)]
        Let,
        #[regex(r"\p{L}+")]
        #[regex(r"\p{L}+", followed_by = r" *\(")]
        Name(&'s str),
        #[regex("[0-9]+")]
        Byte(u8),
        #[token("-")]
        #[regex("-+>")]
        Arrow,
        #[token("/*", until = "*/", nested)]
        #[regex("`+", until = |open| [open])]
        Block,
        #[token("(", push = Inner)]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
    }
    let (fence, dashes, too_deep) = ("`".repeat(50), "-".repeat(500), "(".repeat(2_000));
    let source = format!("LET größe  (1 999) ?? {dashes} /*/**/*/ {fence} ` {fence} {too_deep} /*");
    let mut errors = 0;
    let lex = || errors = Token::lexer(&source).clone().filter(Result::is_err).count();
    assert_eq!(allocations_in(lex), 0);
    assert_eq!(errors, 3 + (2_000 - 1_024));
    assert_eq!(allocations_in(|| source.clone()), 1, "the allocator counts");
}

#[test]
fn captures_and_plain_strings_do_not_allocate() {
    #[derive(Lexer)]
    enum Token<'s> {
        #[regex("(?<_0>[a-z]+):(?<_1>[0-9]+);")]
        #[regex("<(?<_0>.+):(?<_1>.+)>")]
        Pair(&'s str, u8),
        #[regex("'[^']*'", parse = lexer_core::values::doubled_quotes)]
        Text(std::borrow::Cow<'s, str>),
    }
    let lex = || assert_eq!(Token::lexer("a:1;<a:b:2>'c'").flatten().count(), 3);
    assert_eq!(allocations_in(lex), 0);
}

#[test]
fn a_stream_reuses_its_buffers_when_it_reads_after_a_skip() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[a-z]+")]
        #[token("#", parse = |_| Skip)]
        Word,
    }
    struct Lines(usize);
    impl Read for Lines {
        fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
            self.0 = self.0.saturating_sub(1);
            (&b"word#"[..self.0.min(1) * 5]).read(room)
        }
    }
    let lex = |lines| {
        let mut stream = Stream::<Token, _>::new(Lines(lines + 1));
        assert_eq!(std::iter::from_fn(|| stream.next().map(drop)).count(), lines);
    };
    assert_eq!(allocations_in(|| lex(1000)), allocations_in(|| lex(100)));
}
