//! Each kernel against the table, on random grammars.

use fastrand::Rng;
use lexer_core::__private::Instructions;
use lexer_dynamic::Grammar;
use lexer_plan::Plan;

use crate::fenced::Fenced;
use crate::languages::Language;

/// An optimised build has time for more.
const SEEDS: u64 = if cfg!(debug_assertions) { 250 } else { 4000 };
/// A proof takes far longer than lexing does.
const PROVED_SEEDS: u64 = 250;

/// Each item's kind and span, and how many of them were pieces. With no instructions, the table's.
fn lex(
    grammar: &Grammar,
    text: &str,
    instructions: Option<Instructions>,
) -> (Vec<(Option<u16>, usize, usize)>, u64) {
    let mut lexer = grammar.lexer(text).spanned();
    match instructions {
        Some(instructions) => lexer.__use_instructions(instructions),
        None => lexer.__use_table_only(),
    }
    let items =
        lexer.by_ref().map(|(item, span)| (item.ok().map(|it| it.index()), span.start, span.end));
    (items.collect(), lexer.__pieces_taken())
}

#[test]
fn the_tables_of_every_grammar_are_proved() {
    let mut with_vector_pass = 0;
    for seed in 0..PROVED_SEEDS {
        let Language { builder, description, .. } = Language::random(&mut Rng::with_seed(seed));
        let Ok(checked) = builder.__check() else { continue };
        let plan = Plan::new(&checked.spec, &checked.compiled);
        let proof = lexer_verify::verify(&checked.compiled, &plan)
            .unwrap_or_else(|mismatch| panic!("{mismatch:?}, seed {seed}\n{description}"));
        with_vector_pass += u64::from(proof.vector > 0);
    }
    assert!(with_vector_pass > PROVED_SEEDS / 3, "{with_vector_pass} grammars");
}

#[test]
fn every_kernel_agrees_with_the_table_at_every_alignment_and_beside_a_guard_page() {
    let mut memory = Fenced::new();
    let (mut grammars, mut items, mut pieces) = (0, 0, [0; Instructions::KERNELS.len()]);
    for seed in 0..SEEDS {
        let mut random = Rng::with_seed(seed);
        let language = Language::random(&mut random);
        let Ok(grammar) = language.builder.build() else { continue };
        grammars += 1;
        for round in 0..4 {
            let is_token = |text: &str| grammar.lexer(text).all(|item| item.is_ok());
            let text = language.text(&mut random, [100, 300, 700, 1500][round], is_token);
            let (expected, _) = lex(&grammar, &text, None);
            // The lengths vary the alignment of a text that ends at the last fence.
            let offset = if round % 2 == 0 { Fenced::LEN - text.len() } else { seed as usize % 64 };
            let text = std::str::from_utf8(memory.place(offset, text.as_bytes())).unwrap();
            items += expected.len() as u64;
            for (instructions, pieces) in Instructions::KERNELS.into_iter().zip(&mut pieces) {
                let (found, taken) = lex(&grammar, text, Some(instructions));
                let same =
                    found.iter().zip(&expected).take_while(|(one, other)| one == other).count();
                let description = &language.description;
                assert_eq!(
                    found.get(same),
                    expected.get(same),
                    "{instructions:?}, seed {seed}, {text:?}\n{description}"
                );
                *pieces += taken;
            }
        }
    }
    assert!(grammars > SEEDS / 2, "{grammars} grammars");
    assert!(pieces[0] > items / 5, "{pieces:?} of {items}");
    assert_eq!(
        pieces,
        [pieces[0]; Instructions::KERNELS.len()],
        "the kernels find the same pieces"
    );
}

#[test]
fn a_token_of_each_shape_may_lie_anywhere_in_a_block() {
    let mut memory = Fenced::new();
    for seed in 0..SEEDS / 25 {
        let mut random = Rng::with_seed(seed);
        let language = Language::random(&mut random);
        let Ok(grammar) = language.builder.build() else { continue };
        let tail = language.text(&mut random, 150, |text| grammar.lexer(text).all(|it| it.is_ok()));
        for shift in 0..64 {
            let text = format!("\"a\" {}{tail}", &"1 ".repeat(32)[..shift]);
            let (expected, _) = lex(&grammar, &text, None);
            memory.each_place(text.as_bytes(), 0, |copy| {
                for instructions in Instructions::KERNELS {
                    let (found, _) =
                        lex(&grammar, std::str::from_utf8(copy).unwrap(), Some(instructions));
                    assert_eq!(found, expected, "{instructions:?}, seed {seed}, {text:?}");
                }
            });
        }
    }
}
