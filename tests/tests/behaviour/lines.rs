//! Lines and columns, of tokens and of any offset.

use lexer_core::{Cursor, Lexer, LineIndex, Position};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s")]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token("'", until = "'")]
    Text,
}

fn at(line: usize, column: usize) -> Position {
    Position { line, column }
}

#[test]
fn a_position_is_where_the_token_starts() {
    let mut lexer = Token::lexer("é a\r\n'\n😀' ?\rb\n").spanned();
    assert_eq!(lexer.position(), at(1, 1));
    for expected in [at(1, 1), at(1, 3), at(2, 1), at(3, 4), at(3, 6), at(4, 1)] {
        lexer.next();
        assert_eq!([lexer.position(), lexer.position()], [expected; 2]);
    }
    assert_eq!(lexer.position().to_string(), "4:1");
}

#[test]
fn in_bytes_each_byte_is_a_column() {
    #[derive(Lexer)]
    #[lexer(bytes, skip = "[^a]")]
    enum Binary {
        #[token("a")]
        A,
    }
    let source = b"\n\xC3\xA9\x80a";
    let mut lexer = Binary::lexer(source);
    lexer.next();
    assert_eq!(lexer.position(), at(2, 4));
    assert_eq!(LineIndex::from_bytes(source).position(4), Some(at(2, 4)));
}

/// Counting from the start of the line each time would read 10¹¹ bytes here, and never finish.
#[test]
fn one_long_line_is_counted_once() {
    const WORDS: usize = 20_000;
    let source = format!("{}{}\nend", " ".repeat(5_000_000), "é ".repeat(WORDS));
    let index = LineIndex::new(&source);
    let mut cursor = Cursor::new(Token::lexer(&source));
    for word in 0..WORDS {
        cursor.next();
        assert_eq!(cursor.position(), at(1, 5_000_001 + 2 * word));
        assert_eq!(index.position(cursor.span().start), Some(cursor.position()));
    }
    let last_word = cursor.checkpoint();
    for _ in 0..WORDS {
        cursor.next();
        assert_eq!(cursor.position(), at(2, 1));
        cursor.rewind(&last_word);
        assert_eq!(cursor.position(), at(1, 4_999_999 + 2 * WORDS));
    }
}

#[test]
fn the_index_agrees_with_counting_and_inverts_it() {
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..150 {
        let pieces = ["a", "\n", "\r\n", "\r", "abcdefghij", "é", "€", "😀"];
        let pieces = &pieces[..if round % 4 == 0 { 5 } else { 8 }];
        let text: String = (0..round / 2).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let index = LineIndex::new(&text);

        let (mut in_characters, mut in_utf16) = (Vec::new(), Vec::new());
        for offset in (0..text.len() + 70).chain([usize::MAX]) {
            let position = |width: fn(char) -> usize| {
                let lines: Vec<_> = text.get(..offset)?.split('\n').collect();
                Some(at(lines.len(), 1 + lines.last()?.chars().map(width).sum::<usize>()))
            };
            assert_eq!(index.position(offset), position(|_| 1), "{offset} in {text:?}");
            assert_eq!(index.utf16_position(offset), position(char::len_utf16));
            in_characters.push(index.position(offset));
            in_utf16.push(index.utf16_position(offset));
        }

        let lines: Vec<_> = (1..).map_while(|line| index.line_span(line)).collect();
        assert_eq!(lines.len(), text.split('\n').count());
        assert!(text.split_inclusive('\n').zip(&lines).all(|(line, at)| *line == text[at.clone()]));
        for line in (0..lines.len() + 2).chain([usize::MAX]) {
            for position in (0..40).chain([usize::MAX]).map(|column| at(line, column)) {
                let find = |all: &[_]| all.iter().position(|it| *it == Some(position));
                assert_eq!(index.offset(position), find(&in_characters), "{position} in {text:?}");
                assert_eq!(index.utf16_offset(position), find(&in_utf16), "{position} in {text:?}");
            }
        }
    }
}
