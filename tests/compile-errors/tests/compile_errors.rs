//! The compile errors of faulty grammars, exactly as their authors see them.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the diff of the `.stderr` files.

#[test]
fn faulty_grammars_are_refused_with_advice() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[rustversion::attr(not(stable(1.95)), ignore = "each compiler words type errors differently")]
fn type_errors_point_at_the_function_or_field() {
    trybuild::TestCases::new().compile_fail("tests/types/*.rs");
}
