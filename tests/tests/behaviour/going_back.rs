//! What long searches leave behind stays true, and keeps saving time, wherever a cursor goes.

use std::fmt::Debug;

use lexer_core::{Cursor, Error, Lex, Lexer};

/// Jumps between checkpoints all over sources made of long runs of `units`.
fn assert_any_order_gives_the_same<T>(units: &[&str])
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error> + Debug + PartialEq,
{
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut run = || units[random.usize(..units.len())].repeat([1, 7, 60][random.usize(..3)]);
        let source: String = (0..8).map(|_| run()).collect();
        let mut cursor = Cursor::new(Lexer::<T>::new(&source));
        let (mut checkpoints, mut items) = (vec![cursor.checkpoint()], Vec::new());
        while let Some(item) = cursor.next() {
            items.push((item, cursor.span()));
            checkpoints.push(cursor.checkpoint());
        }
        for _ in 0..30 {
            let from = random.usize(..checkpoints.len());
            cursor.rewind(&checkpoints[from]);
            for expected in items[from..].iter().take(random.usize(1..40)) {
                assert_eq!(&(cursor.next().unwrap(), cursor.span()), expected, "in {source:?}");
            }
        }
    }
}

/// Lexes a long run of `unit` twice, which must take about twice the steps.
#[track_caller]
fn assert_twice_is_linear<T>(unit: &str, tail: &str)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = Error>,
{
    let source = (unit.repeat(1_000) + tail).repeat(2);
    let mut cursor = Cursor::new(Lexer::<T>::new(&source));
    let start = cursor.checkpoint();
    let [once, twice] = [(); 2].map(|()| {
        cursor.rewind(&start);
        cursor.by_ref().for_each(drop);
        cursor.lexer_mut().__steps()
    });
    assert!(twice < 3 * once, "{once} steps became {twice}");
}

#[test]
fn with_searches_that_fail() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(recover = run)]
    enum Token {
        #[regex("[a;]")]
        One,
        #[regex("(aa)+b")]
        Even,
        #[regex("é[aéc]+d$")]
        Last,
    }
    assert_any_order_gives_the_same::<Token>(&["a", "aé", "c", "b", ";", "d\n", "d"]);
    assert_twice_is_linear::<Token>("a", ";");
    assert_twice_is_linear::<Token>("aé", ";");
}

#[test]
fn with_long_contexts() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(recover = prefix)]
    enum Token {
        #[regex("a|ab", followed_by = "[abc]*;")]
        Varied,
        #[token("c", followed_by = "[abc]*!")]
        Fixed,
        #[regex("[ab;!]")]
        One,
    }
    assert_any_order_gives_the_same::<Token>(&["a", "ab", "c", "ca", ";", "!", "?"]);
    assert_twice_is_linear::<Token>("ab", ";");
    assert_twice_is_linear::<Token>("ca", "!");
    assert_twice_is_linear::<Token>("ab", "?");
}

/// Its searches read to the end of a run of `a`, in two states at once.
#[derive(Lexer)]
enum Runs {
    #[regex("[a;]")]
    One,
    #[regex("(aa)+b")]
    Many,
}

/// Asserts that `steer` takes about ten times the steps on runs that are ten times as long.
#[track_caller]
fn assert_linear_when_steered(steer: impl Fn(&mut Cursor<Runs>)) {
    for runs in [1, 2] {
        let [few, many] = [300, 3_000].map(|len| {
            let source = ("a".repeat(len) + ";").repeat(runs);
            let mut cursor = Cursor::new(Runs::lexer(&source));
            steer(&mut cursor);
            assert!(cursor.next().is_none());
            cursor.into_lexer().__steps()
        });
        assert!(many < 14 * few, "{few} steps became {many} in {runs} runs");
    }
}

#[test]
fn lexing_again_after_a_long_way_back() {
    assert_linear_when_steered(|cursor| {
        let start = cursor.checkpoint();
        let count = cursor.by_ref().count();
        cursor.rewind(&start);
        assert_eq!(cursor.count(), count);
    });
    assert_linear_when_steered(|cursor| {
        let len = cursor.lexer_mut().source().len();
        assert!(cursor.peek_nth(len * 3 / 4).is_some());
        assert_eq!(cursor.lexer_mut().count(), len);
    });
}

#[test]
fn going_back_a_little_again_and_again() {
    for distance in [1, 20, 50] {
        assert_linear_when_steered(|cursor| loop {
            cursor.peek_nth(distance);
            if cursor.lexer_mut().nth(6).is_none() {
                break;
            }
        });
    }
}
