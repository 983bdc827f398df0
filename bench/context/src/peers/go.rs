//! Go. A wrapper notes whether a line end would end a statement, and a callback asks.

use lexer_bench_grammars::{contestant, Contestant};
use logos::{Filter, Lexer, Logos, Span};

use super::close_comment;

include!(concat!(env!("OUT_DIR"), "/logos_go.rs"));

/// The lexer.
pub static LOGOS: Contestant = contestant!("logos", Go, |token| token as u64);

#[derive(Default)]
struct Extras {
    ends_statement: bool,
    owes_semicolon: bool,
}

fn line_end(lexer: &mut Lexer<Token>) -> Filter<()> {
    if lexer.extras.ends_statement {
        Filter::Emit(())
    } else {
        Filter::Skip
    }
}

fn block_comment(lexer: &mut Lexer<Token>) -> bool {
    let is_closed = close_comment(lexer);
    lexer.extras.owes_semicolon = lexer.extras.ends_statement && lexer.slice().contains('\n');
    is_closed
}

struct Go<'s> {
    lexer: Lexer<'s, Token>,
    span: Span,
}

impl<'s> Go<'s> {
    fn lexer(input: &'s str) -> Self {
        Self { lexer: Token::lexer(input), span: 0..0 }
    }

    fn span(&self) -> Span {
        self.span.clone()
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<Token, ()>> {
        use Token::*;
        let item = if self.lexer.extras.owes_semicolon { None } else { self.lexer.next() };
        self.span = self.lexer.span();
        let extras = &mut self.lexer.extras;
        let Some(item) = item else {
            self.span.start = self.span.end;
            return std::mem::take(extras).ends_statement.then_some(Ok(Semicolon));
        };
        extras.ends_statement = match item {
            Ok(Comment) => extras.ends_statement,
            Ok(Identifier | Int | Float | Imaginary | Char | String) => true,
            Ok(CloseParen | CloseBracket | CloseBrace | PlusPlus | MinusMinus) => true,
            Ok(Break | Continue | Fallthrough | Return) => true,
            _ => false,
        };
        Some(item)
    }
}
