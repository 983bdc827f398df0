//! A time means something only if both lexers did the same work.

use lexer_bench_grammars::{Contestant, Lexeme};

use crate::Result;

/// Lexes `input` with both lexers and returns the tokens, or describes the first difference.
pub fn same_tokens(ours: &Contestant, peer: &Contestant, input: &str) -> Result<Vec<Lexeme>> {
    let (expected, found) = ((ours.lexemes)(input), (peer.lexemes)(input));
    let longest = expected.len().max(found.len());
    if let Some(index) = (0..longest).find(|&index| expected.get(index) != found.get(index)) {
        let left = describe(expected.get(index), input);
        let right = describe(found.get(index), input);
        let (a, b) = (ours.name, peer.name);
        return Err(format!("token {index} differs: {a} has {left}, and {b} has {right}").into());
    }
    if (ours.checksum)(input) != (peer.checksum)(input) {
        return Err(format!("the timed loops of {} and {} differ", ours.name, peer.name).into());
    }
    Ok(expected)
}

fn describe(lexeme: Option<&Lexeme>, input: &str) -> String {
    let Some(Lexeme { kind, span }) = lexeme else { return "none".to_owned() };
    let text: String = input.get(span.clone()).unwrap_or_default().chars().take(60).collect();
    match *kind {
        Lexeme::ERROR => format!("an error at {span:?} ({text:?})"),
        _ => format!("kind {kind} at {span:?} ({text:?})"),
    }
}

#[cfg(test)]
mod tests {
    use lexer_bench_grammars::Checksum;

    use super::*;

    fn each_byte(input: &str) -> Vec<Lexeme> {
        (0..input.len()).map(|at| Lexeme { kind: 1, span: at..at + 1 }).collect()
    }

    fn sum(lexemes: Vec<Lexeme>) -> Checksum {
        let mut checksum = Checksum::default();
        lexemes.into_iter().for_each(|lexeme| checksum.add(lexeme));
        checksum
    }

    const BYTES: Contestant = Contestant {
        name: "bytes",
        checksum: |input| sum(each_byte(input)),
        peeking: None,
        lexemes: each_byte,
    };

    fn complaint(peer: Contestant) -> String {
        same_tokens(&BYTES, &peer, "abc").unwrap_err().to_string()
    }

    #[test]
    fn equal_streams_are_returned() {
        assert_eq!(same_tokens(&BYTES, &BYTES, "abc").unwrap(), each_byte("abc"));
    }

    #[test]
    fn a_stream_that_ends_early_is_refused() {
        let short = Contestant { name: "short", lexemes: |input| each_byte(&input[..2]), ..BYTES };
        assert_eq!(
            complaint(short),
            r#"token 2 differs: bytes has kind 1 at 2..3 ("c"), and short has none"#
        );
    }

    #[test]
    fn a_timed_loop_that_does_less_is_refused() {
        let lazy = Contestant { name: "lazy", checksum: |_| Checksum::default(), ..BYTES };
        assert_eq!(complaint(lazy), "the timed loops of bytes and lazy differ");
    }

    #[test]
    fn the_checksum_sees_kinds_spans_and_order() {
        let changes: [fn(&mut [Lexeme]); 4] = [
            |tokens| tokens[1].kind += 1,
            |tokens| tokens[1].span.start += 1,
            |tokens| tokens[1].span.end += 1,
            |tokens| tokens.swap(0, 1),
        ];
        for change in changes {
            let mut tokens = each_byte("abc");
            change(&mut tokens);
            assert_ne!(sum(tokens), sum(each_byte("abc")));
        }
    }
}
