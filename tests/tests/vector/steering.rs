//! Whatever was found ahead is dropped when a parser moves the lexer or changes its rules.

use fastrand::Rng;
use lexer_core::__private::Instructions;
use lexer_core::{Cursor, Error, Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = " +", modes(Operator: Main, Words))]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r#""[^"]*""#)]
    Text,
    #[regex(r"[-+=<;]|\+=|<<")]
    Mark,
    #[regex("/[a-z ]*/")]
    Regex,
    #[token("/", mode = Operator)]
    #[token("+", mode = Operator)]
    Infix,
    #[token("(", push = Main)]
    #[token("[", push = Operator)]
    Open,
    #[regex(r"[)\]]", pop)]
    Close,
    #[token("#", |lexer| lexer.bump(lexer.remainder().len().min(3)))]
    #[token("==", |lexer| lexer.give_back(1))]
    Moved,
    #[regex("[a-z0-9]+", mode = Words)]
    #[regex("[^a-z0-9]", mode = Words)]
    Any,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
enum Other {
    #[regex("[a-z]+")]
    Letters,
    #[regex("[^a-z]")]
    Single,
}

const FRAGMENTS: [&str; 16] = [
    "if", "name", "42", "\"a 1\"", "+", "+=", "<<", ";", " ", " ", "/a b/", "(", ")", "[", "]", "x",
];

type Item = (Option<Result<Token, Error>>, Span);

/// All that a cursor yields under the seed's steering, and how many tokens were pieces.
fn steer(source: &str, seed: u64, prepare: &dyn Fn(&mut Lexer<Token>)) -> (Vec<Item>, u64) {
    let (mut random, mut lexer) = (Rng::with_seed(seed), Token::lexer(source));
    prepare(&mut lexer);
    let mut cursor = Cursor::new(lexer);
    let (mut checkpoint, mut items, mut pieces) = (cursor.checkpoint(), Vec::new(), 0);
    let rarity = [8, 30, 300][seed as usize % 3];
    while items.len() < 1500 {
        match random.usize(..rarity) {
            0 => {
                let left = source.len() - cursor.span().end;
                cursor.lexer_mut().bump(random.usize(..=left.min(5)));
            }
            1 => {
                let len = cursor.span().len();
                cursor.lexer_mut().give_back(random.usize(..=len));
            }
            2 => {
                let modes =
                    [TokenMode::Main, TokenMode::Main, TokenMode::Operator, TokenMode::Words];
                let (mode, lexer) = (modes[random.usize(..4)], cursor.lexer_mut());
                match random.u8(..3) {
                    0 => lexer.set_mode(mode),
                    1 => lexer.push_mode(mode).unwrap(),
                    _ => lexer.pop_mode(),
                }
            }
            3 => checkpoint = cursor.checkpoint(),
            4 => cursor.rewind(&checkpoint),
            5 => {
                pieces += cursor.lexer_mut().__pieces_taken();
                let mut other = cursor.morph::<Other>();
                other.nth(random.usize(..20));
                cursor = other.morph();
                prepare(cursor.lexer_mut());
            }
            6 => {
                let mut clone = cursor.lexer_mut().clone();
                items.extend((0..random.usize(..6)).map(|_| (clone.next(), clone.span())));
            }
            7 => drop(cursor.peek_nth(random.usize(..4))),
            _ => {}
        }
        items.push((cursor.next(), cursor.span()));
    }
    (items, pieces + cursor.lexer_mut().__pieces_taken())
}

#[test]
fn random_moves_morphs_mode_changes_and_rewinds_give_the_tables_tokens() {
    let mut pieces = 0;
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let mut fragment = || match random.u8(..100) {
            0 => "#",
            1 => "==",
            _ => FRAGMENTS[random.usize(..FRAGMENTS.len())],
        };
        let source: String = (0..2000).map(|_| fragment()).collect();
        let (expected, _) = steer(&source, seed, &|lexer| lexer.__use_table_only());
        for instructions in Instructions::KERNELS {
            let (found, taken) =
                steer(&source, seed, &|lexer| lexer.__use_instructions(instructions));
            assert!(found == expected, "{instructions:?}, seed {seed}");
            pieces += taken;
        }
    }
    assert!(pieces > 30_000, "{pieces}");
}
