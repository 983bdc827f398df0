//! Real source files, found in pinned crates.
