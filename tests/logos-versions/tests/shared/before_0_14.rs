//! What 0.12 and 0.13 have in common.

twice! {
    // A class counts 1, so the stated 2 wins.
    enum Classes {
        #[regex("[a-z0-9]+")]
        Word,
        #[regex("[0-9]+", priority = 2)]
        Number,
    }

    // The rules of each pair match one text, and the second has the higher priority.
    #[allow(dead_code)]
    enum Spellings {
        #[regex("[a]")]
        Class,
        #[regex("a|b")]
        Choice,
        #[token("cd", ignore(case))]
        Folded,
        #[regex("c[d]")]
        Half,
        #[regex("(?i:e)f")]
        Flag,
        #[token("ef", ignore(ascii_case))]
        Ascii,
        #[regex("[1][2]", priority = 3)]
        Stated,
        #[token("12", ignore(case))]
        Caseless,
    }

    with {
        /// `Slice` has no lifetime parameter here.
        pub fn first_slice<'a, T>(source: &'a T::Source) -> &'a <T::Source as logos::Source>::Slice
        where
            T: Logos<'a, Extras = ()>,
        {
            let mut lexer = T::lexer(source);
            lexer.next();
            lexer.slice()
        }
    }
}

#[test]
fn a_class_counts_half_a_character() {
    assert_lexes!(Classes, "12", "Number 0..2");
    assert_lexes!(Spellings, "acdef12", "Choice 0..1, Half 1..3, Ascii 3..5, Caseless 5..7");
}

#[test]
fn generic_code_names_the_slice() {
    with_each! {
        assert_eq!(first_slice::<Classes>("a1 b"), "a1");
        assert_eq!(logos::Source::read::<&[u8; 2]>("abc", 1), Some(b"bc"));
    }
}
