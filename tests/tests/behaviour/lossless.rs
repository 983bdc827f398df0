//! The lossless iterator yields the iterator's items and the text between them.

use lexer_core::{Filter, Lexer, Piece};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", skip("/[*]", until = "*/"))]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token("--", |lexer| lexer.give_back(1))]
    Dash,
    #[token("#", |_| Filter::<()>::Skip)]
    Dropped,
    #[lexer(eof)]
    End,
}

#[test]
fn pieces_join_up_to_the_source() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let parts = ["a", "é", " ", " ", "/*", "*/", "-", "#", "€"];
        let source: String = (0..random.u8(..12)).map(|_| parts[random.usize(..9)]).collect();
        let mut pieces = Token::lexer(&source).lossless();
        let (mut joined, mut items, mut was_skipped) = (String::new(), Vec::new(), false);
        while let Some((piece, text)) = pieces.next() {
            assert_eq!(pieces.span(), joined.len()..joined.len() + text.len());
            joined += text;
            let follows_skipped = std::mem::replace(&mut was_skipped, piece == Piece::Skipped);
            match piece {
                Piece::Token(token) => items.push((Ok(token), pieces.span())),
                Piece::Error(error) => items.push((Err(error), pieces.span())),
                Piece::Skipped => assert!(!text.is_empty() && !follows_skipped),
            }
        }
        assert_eq!(joined, source);
        assert_eq!(items, Token::lexer(&source).spanned().collect::<Vec<_>>());
        assert_eq!(pieces.next(), None);
    }
}

#[test]
fn it_starts_after_the_current_token_and_keeps_the_last_gap() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes, skip = " ")]
    enum Binary {
        #[token("a")]
        A,
    }
    let mut lexer = Binary::lexer(b" a a  ");
    lexer.next();
    let expected: [(_, &[u8]); 3] =
        [(Piece::Skipped, b" "), (Piece::Token(Binary::A), b"a"), (Piece::Skipped, b"  ")];
    assert_eq!(lexer.lossless().collect::<Vec<_>>(), expected);
}
