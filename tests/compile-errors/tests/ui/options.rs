//! Options that are unknown, malformed, repeated, misplaced or at odds.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8, colour = "red")]
enum Unknown {
    #[token("a", priorty = 1)]
    Misspelt,
    #[token("b", ignore(case))]
    Foreign,
    #[token("c", number)]
    BareFunction(u8),
    #[lexer(unmached)]
    Error,
}

#[derive(Lexer)]
#[lexer(skip " ", recover = all, state_limit = 0, crate = "lexer_core")]
enum Malformed {
    #[token("a", priority = high)]
    NotANumber,
    #[token("b", ignore_case = true)]
    NotAFlag,
    #[token("c" skip)]
    NoComma,
}

#[derive(Lexer)]
#[lexer(extras = u8, ignore_case)]
#[lexer(extras = u16)]
enum RepeatedOrMisplaced {
    #[token("a", priority = 1, priority = 2)]
    Twice,
    #[token("b", eof)]
    OfAVariant,
    #[lexer(bytes)]
    OfTheEnum,
}

#[derive(Lexer)]
enum AtOdds {
    #[token("a", parse = str::len, |lexer| lexer.span().start)]
    Both(usize),
    #[token("b", skip, parse = str::len)]
    Skipped,
}

fn main() {}
