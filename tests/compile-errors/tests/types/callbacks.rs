use lexer_core::{Lexer, PushLexer, Stream, Tokens};

#[derive(Lexer, Clone)]
enum Token {
    #[regex("[a-z]+", |lexer| lexer.slice().len())]
    Word(usize),
}

fn main() {
    Stream::<Token, _>::new(std::io::empty());
    PushLexer::<Token>::new();
    Tokens::<Token>::parallel("a");
    Tokens::<Token>::new("a").edit(0..0, 1, "aa");
}

#[derive(Lexer)]
#[lexer(extras = usize, skip = " ", skip("\n", callback = count_line))]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

fn count_line<'s>(lexer: &mut Lexer<'s, Borrowing<'s>>) {
    lexer.extras += 1;
}

fn a_callback_on_skipped_text(_: PushLexer<Borrowing>) {}
