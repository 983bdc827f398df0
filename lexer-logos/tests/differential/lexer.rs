//! The methods of `Lexer`, `SpannedIter` and `Source`.

// The fields are read only through `Debug`.
#![allow(dead_code)]

use crate::support::{inputs, pieces};

twice! {
    use logos::{Lexer, Source, SpannedIter};

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = logos, extras = u8, skip " +")]
    pub enum Code {
        #[regex("[a-z]+", |lexer| lexer.extras = lexer.extras.wrapping_add(1))]
        Word,
        #[regex("<[a-z ]*>")]
        Tag,
        #[token("<")]
        Less,
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = logos, extras = u8)]
    pub enum Text {
        #[regex("[^ <]+")]
        Run,
        #[regex("<[a-z ]*!")]
        Shout,
    }

    /// A token type that implements the trait by hand.
    #[derive(Debug)]
    pub struct Pair(pub Option<Result<Code, ()>>, pub char);

    impl<'s> Logos<'s> for Pair {
        type Extras = u8;
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let first = lexer.remainder().chars().next()?;
            lexer.bump(first.len_utf8());
            let mut inner = Code::lexer(lexer.remainder());
            let second = inner.next();
            lexer.bump(inner.span().end);
            Some(Ok(Self(second, first)))
        }
    }

    /// Takes one random step with a lexer, and describes what it sees afterwards.
    fn step<'s, A, B>(lexer: Lexer<'s, A>, choice: u8, log: &mut Vec<String>) -> Lexer<'s, A>
    where
        A: Logos<'s, Source = str, Extras = u8> + Clone + std::fmt::Debug,
        B: Logos<'s, Source = str, Extras = u8> + std::fmt::Debug,
    {
        let mut lexer = lexer;
        let mut other: Lexer<B> = match choice {
            0 => lexer.morph(),
            1 => lexer.morph_with_extras(9),
            2 => lexer.morph_map_extras(|extras| extras / 2),
            3 => lexer.morph_default_extras(),
            _ => {
                match choice {
                    4 => lexer.bump(lexer.remainder().chars().next().map_or(0, char::len_utf8)),
                    5 => log.push(format!("{:?}", lexer.clone().spanned().collect::<Vec<_>>())),
                    _ => log.push(format!("{:?}", lexer.next())),
                }
                log.push(format!("{lexer:?} {:?} {:?}", lexer.span(), lexer.slice()));
                return lexer;
            }
        };
        log.push(format!("{:?} {:?}", other.span(), other.next()));
        other.morph()
    }

    pub fn walk(source: &str, seed: u64) -> Vec<String> {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut lexer = match random.u8(..4) {
            0 => Code::lexer(source),
            1 => Code::lexer_with_extras(source, 3),
            2 => Lexer::with_extras(source, 4),
            _ => Lexer::partial_with_extras(source, 5),
        };
        let mut log = vec![format!("{:?} {:?}", lexer.span(), lexer.source())];
        for _ in 0..12 {
            lexer = step::<Code, Text>(lexer, random.u8(..10), &mut log);
        }
        let mut spanned: SpannedIter<Code> = lexer.spanned().clone();
        spanned.extras = 0;
        log.push(format!("{:?} {:?} {:?}", spanned.next(), spanned.remainder(), spanned.extras));
        log
    }

    pub fn probe<S: Source + ?Sized>(source: &S, at: usize) -> String {
        let (byte, pair) = (source.read::<u8>(at), source.read::<&[u8; 2]>(at));
        let next = (at <= source.len()).then(|| source.find_boundary(at));
        format!("{byte:?} {pair:?} {next:?} {:?} {}", source.slice(1..at), source.is_boundary(at))
    }

    pub fn bump_panics(source: &str, count: usize) -> bool {
        std::panic::catch_unwind(|| Code::lexer(source).bump(count)).is_err()
    }
}

#[test]
fn random_calls_leave_both_lexers_in_the_same_state() {
    for (input, seed) in inputs(&pieces("a|bc| |<|>|!|é")).zip(0..) {
        assert_eq!(ours::walk(&input, seed), theirs::walk(&input, seed), "{input:?}, seed {seed}");
    }
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    assert_same!(Pair, &pieces("a|bc| |<|>|é"));
}

#[test]
fn sources_answer_alike() {
    let text = String::from("aé→b");
    for at in (0..10).chain([usize::MAX]) {
        assert_eq!(ours::probe(&*text, at), theirs::probe(&*text, at));
        assert_eq!(ours::probe(&text, at), theirs::probe(&text, at));
        assert_eq!(ours::probe(text.as_bytes(), at), theirs::probe(text.as_bytes(), at));
    }
}

#[test]
fn bump_panics_inside_a_character_and_past_the_end() {
    let panics = [false, false, true, false, true];
    assert_eq!([0, 1, 2, 3, 4].map(|count| ours::bump_panics("aé", count)), panics);
    assert_eq!([0, 1, 2, 3, 4].map(|count| theirs::bump_panics("aé", count)), panics);
}
