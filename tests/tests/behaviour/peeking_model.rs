//! Under random operations, the cursor acts like a lexer that is cloned to look ahead.

use lexer_core::{Cursor, Lexer};

/// Every rule has an effect that a peek must hide.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Vec<usize>, modes(Text, Inner: Main))]
#[lexer(skip = " ", skip("\n", |lexer| { let line = lexer.position().line; lexer.extras.push(line) }))]
enum Token {
    #[regex("[aé]", |lexer| { lexer.extras.push(0); lexer.extras.len() })]
    Counted(usize),
    #[regex("a+b")]
    Long,
    #[token("(", push = Inner)]
    Open,
    #[token(")", pop, mode = Inner | Text)]
    Close,
    #[token("'", push = Text)]
    #[token("'", pop, push = Inner, mode = Text)]
    Quote,
    #[regex("[^')]{1,4}", mode = Text)]
    Text,
    #[token("!", |lexer| { lexer.pop_mode(); lexer.pop_mode(); lexer.push_mode(TokenMode::Inner).is_ok() })]
    Unwind,
    #[token("@", |lexer| *lexer = Token::lexer("é\n(a"))]
    Include,
    #[lexer(unmatched)]
    Junk,
    #[lexer(eof)]
    End,
}

#[test]
fn the_cursor_agrees_with_a_cloned_lexer() {
    let long = "a".repeat(40);
    let parts = ["a", "é", "b", &long, " ", "\n", "\n", "(", "(", ")", "'", "!", "?"];
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut source: String = (0..25).map(|_| parts[random.usize(..parts.len())]).collect();
        source += ["", " \n", "@"][random.usize(..3)];

        let (mut cursor, mut model) = (Cursor::new(Token::lexer(&source)), Token::lexer(&source));
        let mut saved = vec![(cursor.checkpoint(), model.clone())];
        for step in 0..150 {
            let place = format!("step {step} of seed {seed} on {source:?}");
            let mode = [TokenMode::Main, TokenMode::Text, TokenMode::Inner][random.usize(..3)];
            match random.u8(..25) {
                0..=7 => assert_eq!(cursor.next(), model.next(), "{place}"),
                8..=12 => {
                    let n = random.usize(..6);
                    assert_eq!(cursor.peek_nth(n).cloned(), model.clone().nth(n), "{place}");
                }
                13..=16 => {
                    let wanted = [Token::Open, Token::Text, Token::Junk][random.usize(..3)].clone();
                    let mut ahead = model.clone();
                    let is_next = ahead.next() == Some(Ok(wanted.clone()));
                    let outcome = cursor.expect(wanted);
                    let outcome = outcome.map_err(|it| (it.span(), it.lexing_error().cloned()));
                    if is_next {
                        assert_eq!(outcome, Ok(ahead.span()), "{place}");
                        model = ahead;
                    } else {
                        assert_eq!(outcome, Err((ahead.span(), ahead.error().cloned())), "{place}");
                    }
                }
                17 | 18 => saved.push((cursor.checkpoint(), model.clone())),
                19 => {
                    let (checkpoint, lexer) = &saved[random.usize(..saved.len())];
                    cursor.rewind(checkpoint);
                    model = lexer.clone();
                }
                20 => assert_eq!(cursor.lexer_mut().push_mode(mode), model.push_mode(mode)),
                21 => [cursor.lexer_mut(), &mut model].into_iter().for_each(|lexer| {
                    lexer.pop_mode();
                    lexer.extras.pop();
                }),
                22 => (cursor, model) = (cursor.morph(), model.morph()),
                23 => cursor = cursor.clone(),
                _ => {
                    let before = &model.source()[..model.span().start];
                    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
                    let expected = format!("{}:{column}", before.split('\n').count());
                    assert_eq!(cursor.position().to_string(), expected, "{place}");
                }
            }
            assert_eq!(
                (cursor.span(), cursor.slice(), cursor.mode(), cursor.extras(), cursor.error()),
                (model.span(), model.slice(), model.mode(), &model.extras, model.error()),
                "{place}"
            );
        }
    }
}
