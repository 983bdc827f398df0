//! Adds up numbers from standard input, and answers at each `;` without waiting for more.
//!
//! ```sh
//! echo '1 2 3; 40 2;' | cargo run -p lexer-tokio-example
//! ```

use lexer_core::{Lexer, PushLexer, StreamError};
use tokio::io::{self, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[token(";")]
    Semicolon,
}

fn main() -> io::Result<()> {
    runtime()?.block_on(serve(io::stdin(), io::stdout()))
}

fn runtime() -> io::Result<tokio::runtime::Runtime> {
    tokio::runtime::Builder::new_current_thread().build()
}

/// The two halves of a socket would do as well.
async fn serve(
    mut input: impl AsyncRead + Unpin,
    mut output: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    // A peer that is not trusted gets a small limit.
    let mut lexer = PushLexer::<Token>::new().with_limit(4096);
    let (mut piece, mut sum) = ([0; 4096], 0_u128);
    loop {
        let len = input.read(&mut piece).await?;
        match len {
            0 => lexer.finish(),
            _ => lexer.feed(&piece[..len]),
        }
        while let Some(item) = lexer.next() {
            let answer = match item {
                Ok(Token::Number(number)) => {
                    sum += u128::from(number);
                    continue;
                }
                Ok(Token::Semicolon) => format!("{}\n", std::mem::take(&mut sum)),
                Err(error @ StreamError::TooLong { .. }) => return Err(io::Error::other(error)),
                Err(error) => format!("error: {error}\n"),
            };
            output.write_all(answer.as_bytes()).await?;
        }
        output.flush().await?;
        if len == 0 {
            return Ok(());
        }
    }
}

#[test]
fn answers_while_the_connection_stays_open() {
    runtime().unwrap().block_on(async {
        // So narrow a pipe cuts the numbers into pieces.
        let (mut client, server) = io::duplex(2);
        let (input, output) = io::split(server);
        let server = tokio::spawn(serve(input, output));
        for (question, expected) in
            [("100 23;", "123\n"), ("?", "error: unexpected input at bytes 7..8\n")]
        {
            client.write_all(question.as_bytes()).await.unwrap();
            let mut answer = vec![0; expected.len()];
            client.read_exact(&mut answer).await.unwrap();
            assert_eq!(answer, expected.as_bytes());
        }
        drop(client);
        server.await.unwrap().unwrap();
    });
}
