//! Dropping a grammar frees all its memory. This has a process to itself, for its allocator.

use std::alloc::System;

use lexer_dynamic::{Grammar, Rule};
use stats_alloc::{Region, StatsAlloc, INSTRUMENTED_SYSTEM};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn main() {
    let region = Region::new(ALLOCATOR);
    let grammar = Grammar::builder()
        .regex("Text", "'(?<body>[a-z]*)'")
        .reject("0", "a message")
        .rule(Rule::regex("Raw", "(?<mark>#+)").until_template("${mark}"))
        .build()
        .unwrap();
    let (tokens, errors) = (grammar.tokens("'a'0#a#"), Vec::from_iter(grammar.lexer("0'")));
    drop(grammar);
    assert_eq!(tokens.iter().count(), 3);
    assert_eq!(errors[0].as_ref().unwrap_err().message(), Some("a message"));
    assert_eq!(errors[1].as_ref().unwrap_err().attempted(), Some("Text"));
    drop((tokens, errors));
    let change = region.change();
    assert_eq!(change.bytes_allocated, change.bytes_deallocated);
}
