//! Runs the scanner for a [`Lexer`], and turns its lexemes into what logos would yield.

use lexer_core::__private::{Automaton, Derived, Table, Window, END, NEEDS_INPUT, UNMATCHED};

use crate::callback::Verdict;
use crate::{Lexer, Logos, Span};

/// The body of a derived [`Logos::lex`].
///
/// `unit` makes the token of a plain unit action, `judge` decides on the match of any other, and
/// `error` makes the lexer's default error. `leads` is for [`error_end`].
#[inline(always)]
pub fn next_token<'source, A: Automaton, Token: Logos<'source, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'source, Token>,
    leads: &[u64],
    unit: impl FnOnce(u32) -> Token,
    mut judge: impl FnMut(u32, &mut Lexer<'source, Token>) -> Verdict<Token, Token::Error>,
    error: impl FnOnce(&mut Lexer<'source, Token>) -> Token::Error,
) -> Option<Result<Token, Token::Error>> {
    let grammar = &Derived::<A>::NEW;
    loop {
        let (bytes, is_last) = (lexer.source().as_ref(), !lexer.is_partial);
        let action = lexer.scanner.advance(grammar, bytes, |scanner, found| {
            let window = &Window { bytes, is_last };
            match is_last {
                true => scanner.finish_whole(grammar, bytes, window, found),
                false => scanner.finish(grammar, bytes, window, None, found),
            }
        });
        if action < A::STAGES.units {
            return Some(Ok(unit(action)));
        }
        match action {
            END | NEEDS_INPUT => return None,
            UNMATCHED => {
                lexer.set_end(error_end(A::table(), leads, bytes, lexer.span()));
                break;
            }
            _ => match judge(action, lexer) {
                Verdict::Emit(token) => return Some(Ok(token)),
                Verdict::Skip => {}
                Verdict::Error(Some(error)) => return Some(Err(error)),
                Verdict::Error(None) => break,
            },
        }
    }
    Some(Err(error(lexer)))
}

/// Where logos would end the error for which the scanner has found `prefix`.
///
/// The scanner reads characters. logos reads bytes and rounds the error up to a whole character, so
/// it also takes the next one if its first byte could go on with the match. `leads` has, for each
/// class, the first bytes of its characters: bit `n` is `0xC0 + n`.
pub fn error_end(table: &Table, leads: &[u64], input: &[u8], prefix: Span) -> usize {
    let end = prefix.end;
    let Some(bit) = input.get(end).and_then(|byte| byte.checked_sub(0xC0)) else { return end };
    let (mut state, mut at) = (table.start(0, input, prefix.start), prefix.start);
    while at < end {
        (state, at) = table.step(state, input, at);
    }
    let goes_on = |class: usize| table.target(state, class) != lexer_core::__private::DEAD;
    if (0..leads.len()).any(|class| leads[class] >> bit & 1 != 0 && goes_on(class)) {
        table.classes.forward(input, end, 1)
    } else {
        end
    }
}
