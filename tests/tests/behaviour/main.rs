//! What lexers do, tested as their users would write them. Each module is one topic.

// Many fields are read only through `Debug`.
#![allow(dead_code)]

#[macro_use]
mod support;

mod allocation;
mod anchors;
mod blanks;
mod bytes;
mod cursor;
mod enum_shapes;
#[cfg(unix)]
mod fenced;
mod going_back;
#[cfg(unix)]
mod guard_page;
mod hygiene;
mod iterator;
mod keywords;
mod kinds;
mod lazy;
mod linear_time;
mod lines;
mod lints;
mod lookahead;
mod lossless;
mod modes;
mod patterns;
mod peeking;
mod peeking_model;
mod precedence;
mod real_files;
mod recovery;
mod rewind;
mod rust_example;
mod source_lifetimes;
mod stack;
mod standard_traits;
mod textbook;
mod until;
mod values;
