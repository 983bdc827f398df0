//! Lexing for the crates of older versions, on top of that of 0.16.
//!
//! Only errors differ. One of 0.16 covers all the text that could have begun a match, while an
//! older one stops at the last repetition in that text. The derive makes a second automaton, whose
//! longest match is the older error.

use lexer_core::__private::Automaton;

use crate::callback::Verdict;
use crate::drive::next_token;
use crate::{Lexer, Logos};

/// [`next_token`], where `error_len` says how much of the unmatched text is the error.
#[inline(always)]
pub fn next_token_before_0_16<'source, A: Automaton, Token: Logos<'source, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'source, Token>,
    error_len: fn(&[u8]) -> usize,
    unit: impl FnOnce(u32) -> Token,
    mut judge: impl FnMut(u32, &mut Lexer<'source, Token>) -> Verdict<Token, Token::Error>,
    error: impl Fn(&mut Lexer<'source, Token>) -> Token::Error,
) -> Option<Result<Token, Token::Error>> {
    // A match that its callback refuses keeps its span, so it must not reach `unmatched`.
    let judge = |action, lexer: &mut _| match judge(action, lexer) {
        Verdict::Error(None) => Verdict::Error(Some(error(lexer))),
        verdict => verdict,
    };
    let unmatched = |lexer: &mut Lexer<'source, Token>| {
        let span = lexer.span();
        lexer.set_end(span.start + error_len(&lexer.source().as_ref()[span]));
        error(lexer)
    };
    next_token::<A, Token>(lexer, &[], unit, judge, unmatched)
}

/// The length of the longest match at the start of `text`, by an automaton that always has one.
pub fn match_len<A: Automaton>(text: &[u8]) -> usize {
    /// One search cannot meet another, so it needs no memo.
    struct Match;

    impl Logos<'_> for Match {
        type Extras = ();
        type Source = [u8];
        type Error = ();

        fn lex(_: &mut Lexer<'_, Self>) -> Option<Result<Self, ()>> {
            unreachable!("`next_token` drives this lexer")
        }
    }

    let mut lexer = Lexer::new(text);
    next_token::<A, Match>(&mut lexer, &[], |_| Match, |_, _| Verdict::Emit(Match), |_| ());
    lexer.span().end
}
