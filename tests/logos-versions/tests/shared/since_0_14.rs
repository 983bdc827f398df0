//! What 0.14 and 0.15 have in common.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fault(u8);

twice! {
    // The token counts 2 for its one character, where 0.16 counts its two bytes.
    enum Priorities {
        #[token("é", ignore(case))]
        Folded,
        #[regex("[à-ÿ]", priority = 3)]
        Stated,
        #[regex("[a-z0-9]+")]
        Word,
        #[regex("[0-9]+%?", priority = 1)]
        Number,
    }

    #[logos(error = super::Fault, source = ([u8]), skip " ")]
    enum Whole {
        // The type of the error is inferred, which it would not be with 0.16.
        #[token("a", |_| Ok(Whole::B))]
        A,
        #[token("b", |_| Whole::A)]
        B,
    }
}

#[test]
fn a_class_counts_as_a_character() {
    assert_lexes!(Priorities, "é12", "Stated 0..2, Word 2..4");
}

#[test]
fn a_callback_returns_a_whole_token() {
    assert_lexes!(Whole, &b"a b?"[..], "B 0..1, A 2..3, Err(Fault(0)) 3..4");
}
