//! One build reports each mistake once, and the code that uses the lexer adds nothing.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize, modes(Text), skip = " *")]
enum Token<'s> {
    #[regex("[a-z]+", callback = count)]
    Name(&'s str),
    #[regex("let")]
    Let,
    #[regex("[0-9")]
    Int(u64),
    #[token("\"", psuh = Text)]
    Quote,
    #[regex("[^\"]+", mode = Text)]
    Pair(u8, u8),
}

fn count<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> &'s str {
    lexer.extras += 1;
    lexer.slice()
}

fn main() {
    let mut lexer = Token::lexer("let x");
    assert_eq!(lexer.next(), Some(Ok(Token::Let)));
    lexer.set_mode(TokenMode::Text);
    assert_eq!(lexer.extras, 0);
    for (token, span) in Token::lexer_with_extras("1", 5).spanned() {
        println!("{token:?} {span:?}");
    }
}
