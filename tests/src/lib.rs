//! Runs every Rust example in `README.md` and under `docs/` as a doctest.
//!
//! The other tests of this package are under `tests/`.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
