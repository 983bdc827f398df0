//! `Tokens::new` and `Tokens::parallel`.

use std::cell::Cell;

use fastrand::Rng;
use lexer_core::{Lexer, Tokens};

use crate::grammars::{lex, random_script, Script};

#[test]
fn values_and_errors_are_the_iterators_from_any_index_on() {
    let mut random = Rng::with_seed(3);
    for pieces in 0..100 {
        let source = random_script(&mut random, pieces);
        let (tokens, expected) = (Tokens::<Script>::__with_block_len(&source, 8), lex(&source));
        assert_eq!(tokens.iter().collect::<Vec<_>>(), expected);
        assert_eq!(tokens.len(), expected.len());
        let (mut found, mut expected) = (tokens.iter(), expected.into_iter());
        for _ in 0..12 {
            let passed = random.usize(..12);
            assert_eq!((found.nth(passed), found.len()), (expected.nth(passed), expected.len()));
        }
    }
}

#[test]
fn get_and_index_at_find_each_item() {
    let mut random = Rng::with_seed(6);
    for pieces in 0..60 {
        let source = random_script(&mut random, pieces);
        let (tokens, expected) = (Tokens::<Script>::__with_block_len(&source, 8), lex(&source));
        for index in (0..expected.len() + 2).chain([usize::MAX]) {
            assert_eq!(tokens.get(index).as_ref(), expected.get(index));
        }
        for offset in (0..source.len() + 2).chain([usize::MAX]) {
            let covering = expected.iter().position(|(_, span)| span.contains(&offset));
            assert_eq!(tokens.index_at(offset), covering, "{offset} in {source:?}");
        }
    }
}

#[test]
fn refill_gives_the_new_sources_items_and_can_be_edited() {
    let mut random = Rng::with_seed(7);
    let mut tokens = Tokens::<Script>::__with_block_len("", 8);
    for pieces in [40, 3, 0, 90, 90] {
        let source = random_script(&mut random, pieces);
        tokens.refill(&source);
        assert_eq!(tokens.iter().collect::<Vec<_>>(), lex(&source));
        let edited = format!(";{source}");
        tokens.edit(0..0, 1, &edited);
        assert_eq!(tokens.iter().collect::<Vec<_>>(), lex(&edited));
    }
}

#[test]
fn a_panic_in_refill_leaves_no_tokens() {
    let mut tokens = Tokens::<Counted>::new("1 2");
    let refill = std::panic::AssertUnwindSafe(|| tokens.refill("3 999"));
    assert!(std::panic::catch_unwind(refill).is_err());
    assert_eq!((tokens.len(), tokens.get(0), tokens.index_at(0)), (0, None, None));
    assert_eq!(tokens.edit(0..0, 1, "7").new, 0..1);
}

#[test]
fn tokens_and_their_errors_may_borrow_the_source() {
    #[derive(Clone, Debug, PartialEq)]
    enum Problem<'s> {
        Lexing,
        Shouted(&'s str),
    }
    impl From<lexer_core::Error> for Problem<'_> {
        fn from(_: lexer_core::Error) -> Self {
            Self::Lexing
        }
    }
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = " ", error = Problem<'s>)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        #[regex("[A-Z]+", parse = |text| Err(Problem::Shouted(text)))]
        Word(&'s str),
    }
    fn first<'s>(tokens: &Tokens<Token<'s>>) -> Option<Result<Token<'s>, Problem<'s>>> {
        tokens.into_iter().next().map(|(item, _)| item)
    }
    let source = "one TWO ? ".repeat(60_000);
    let mut tokens = Tokens::<Token>::parallel(&source);
    assert!(tokens.iter().eq(Token::lexer(&source).spanned()));
    assert!(tokens.iter().eq(&Tokens::<Token>::new(&source)));
    tokens.refill(&source[4..10]);
    assert_eq!(first(&tokens), Some(Err(Problem::Shouted("TWO"))));
}

#[test]
fn tokens_and_gaps_may_be_longer_than_an_entry_can_say() {
    let long = " ".repeat(70_000);
    let source = format!(";[[{long}]];/*{long}*/;/*{long}*/");
    assert_eq!(Tokens::<Script>::new(&source).iter().collect::<Vec<_>>(), lex(&source));
}

#[test]
fn callbacks_run_in_order_and_may_move_the_lexer() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(extras = usize, skip = " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token(",")]
        Comma,
        #[token("\\", |lexer| lexer.bump(1))]
        Escape,
        #[token("\n", |lexer| { lexer.extras += 1; lexer.extras })]
        Line(usize),
        #[token("%", |lexer| { lexer.extras += 1; lexer.give_back((lexer.extras % 9000).min(1)) })]
        Stutter,
    }
    let source = format!("%{}", "a,b c,d e,f \\ab, g,h i,j\n".repeat(2000));
    assert!(Tokens::<Token>::new(&source).iter().eq(Token::lexer(&source).spanned()));
    assert!(Tokens::<Token>::new("").is_empty());
}

#[test]
fn a_callback_may_go_on_in_another_source() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = " ", skip("@", callback = include))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    fn include(lexer: &mut Lexer<Token>) {
        *lexer = Token::lexer("x yz ".repeat(4000).leak());
    }
    for before in [0, 2000] {
        let source = format!("{}@{}", "abc ".repeat(before), "abc ".repeat(5000));
        assert!(Tokens::<Token>::new(&source).iter().eq(Token::lexer(&source).spanned()));
    }
}

#[test]
fn the_source_may_be_owned_when_the_token_type_is_inferred() {
    let source = String::from("a;");
    let all: [Tokens<Script>; 2] = [Tokens::new(&source), Tokens::parallel(&source)];
    assert!(all.iter().all(|tokens| tokens.iter().eq(lex(&source))));
}

fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon_core::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

#[test]
fn threads_give_the_iterators_items_wherever_they_meet() {
    let mut random = Rng::with_seed(4);
    for threads in [1, 2, 5] {
        on_threads(threads, || {
            for _ in 0..30 {
                let source = random_script(&mut random, 600);
                let tokens = Tokens::<Script>::__parallel_with_lens(&source, 16, 100, None);
                assert_eq!(tokens.iter().collect::<Vec<_>>(), lex(&source));
            }
        });
    }
}

thread_local!(static PARSED: Cell<usize> = const { Cell::new(0) });

/// Counts the numbers that this thread lexes.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
pub enum Counted {
    #[regex("[0-9]+", parse = count)]
    Int(u8),
    #[regex("'[^']*'")]
    Quoted,
}

fn count(digits: &str) -> u8 {
    PARSED.set(PARSED.get() + 1);
    digits.parse().expect("numbers are small outside quotes")
}

/// What `work` returns, and how many numbers it lexes.
pub fn counting<T>(work: impl FnOnce() -> T) -> (T, usize) {
    PARSED.set(0);
    (work(), PARSED.get())
}

/// All chunks but the first are guessed, on this thread. Returns how many numbers were lexed.
fn guess_chunks(source: &str) -> usize {
    on_threads(1, || {
        let (tokens, parsed) =
            counting(|| Tokens::<Counted>::__parallel_with_lens(source, 64, 2000, Some(1)));
        assert!(tokens.iter().eq(Counted::lexer(source).spanned()));
        parsed
    })
}

#[test]
fn a_right_guess_is_not_lexed_again() {
    assert_eq!(guess_chunks(&"1 '2'\n".repeat(2000)), 2000);
}

#[test]
fn a_guess_prefers_a_line_that_is_not_indented() {
    assert_eq!(guess_chunks(&"1 '\n 2\n 3\n 4'\n".repeat(1000)), 1000);
}

#[test]
fn errors_show_a_guess_the_way_out_of_a_string() {
    for unit in ["1 'one' ", "1 'é2€' ", "1 'a longer text with no line end' ", "1 'x\ny' "] {
        assert_eq!(guess_chunks(&unit.repeat(2000)), 2000, "{unit:?}");
    }
}

#[test]
fn a_guess_starts_outside_pushed_modes() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = r"\s+", modes(Text))]
    enum Token {
        #[regex("[0-9]+", parse = count)]
        Int(u8),
        #[token("'", push = Text)]
        #[token("'", mode = Text, pop)]
        Quote,
        #[regex("[^']", mode = Text)]
        Letter,
    }
    let source = "1 'one' ".repeat(2000);
    on_threads(1, || {
        let (tokens, parsed) =
            counting(|| Tokens::<Token>::__parallel_with_lens(&source, 64, 2001, Some(1)));
        assert!(tokens.iter().eq(Token::lexer(&source).spanned()));
        assert_eq!(parsed, 2000);
    });
}

#[test]
fn chunks_that_never_fall_into_step_are_lexed_once_more() {
    assert!((3000..4300).contains(&guess_chunks(&"1 '\n2' ".repeat(2000))));
}

#[test]
fn a_panic_on_a_wrong_guess_is_forgotten() {
    let parsed = guess_chunks(&format!("1 '{}' 2", "999\n".repeat(1500)));
    assert!(parsed > 2, "a guess has met a number inside the quotes, at which `count` panics");
}

#[test]
#[should_panic = "numbers are small"]
fn a_panic_on_a_right_guess_is_not() {
    let source = format!("{}999", "1\n".repeat(3000));
    Tokens::<Counted>::__parallel_with_lens(&source, 64, 2000, Some(1));
}

#[test]
#[cfg(target_pointer_width = "64")]
#[cfg_attr(debug_assertions, ignore = "it reads 4 GiB, so it needs a release build")]
fn spans_are_right_past_4_gib() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(bytes, skip = r"\x00+")]
    enum Token {
        #[token("a")]
        A,
    }
    // Pages that are never written take no memory.
    let mut source = vec![0; (1 << 32) + 10];
    let places = [5, (1 << 32) + 1, (1 << 32) + 5];
    places.into_iter().for_each(|at| source[at] = b'a');
    let tokens = Tokens::<Token>::new(&source);
    assert!(tokens.iter().eq(places.map(|at| (Ok(Token::A), at..at + 1))));
}
