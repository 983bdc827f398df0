//! Behaviour, property and compile-error tests.
