//! The memory that a stream needs for a gigabyte of source.

use std::alloc::System;
use std::io::{self, Read};

use lexer_bench_harness::Result;
use lexer_core::Stream;
use stats_alloc::Region;

use crate::iterator::ALLOCATOR;
use crate::options::Options;
use crate::ours::c::Token;

const LEN: usize = if cfg!(debug_assertions) { 1 } else { 1_000_000_000 };

pub fn run(_: &Options) -> Result {
    let text = lexer_corpus::sqlite().text;
    let copies = LEN.div_ceil(text.len());
    let heap = Region::new(ALLOCATOR);
    let mut reader = Copies { text: text.as_bytes(), rest: &[], copies, heap, peak: 0 };
    let mut stream = Stream::<Token, _>::new(&mut reader);
    let tokens = std::iter::from_fn(|| stream.next().map(drop)).count();
    let (len, lines) = (stream.span().end, stream.position().line);
    if tokens != copies * Token::lexer(&text).count() {
        return Err("the stream and the iterator find different numbers of tokens".into());
    }
    let (megabytes, kilobytes) = (len / 1_000_000, reader.peak.div_ceil(1000));
    println!("{megabytes} MB, {lines} lines, {tokens} tokens: at most {kilobytes} KB of heap");
    Ok(())
}

/// Reads as copies of a text, and watches the heap. A stream grows only after a read.
struct Copies<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    copies: usize,
    heap: Region<'a, System>,
    peak: usize,
}

impl Read for Copies<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let change = self.heap.change();
        self.peak = self.peak.max(change.bytes_allocated.saturating_sub(change.bytes_deallocated));
        if self.rest.is_empty() && self.copies > 0 {
            (self.rest, self.copies) = (self.text, self.copies - 1);
        }
        self.rest.read(room)
    }
}
