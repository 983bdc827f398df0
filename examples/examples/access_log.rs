//! Sums up the access log on standard input by status, in constant memory.
//!
//! ```sh
//! cargo run --example access_log < /var/log/nginx/access.log
//! ```
//!
//! The exit status is 1 if the log has bad lines, and 2 if it could not be read to its end.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexer_core::{Stream, StreamError};
use lexer_examples::access_log::Line;

fn main() -> ExitCode {
    match summarize(io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

#[derive(Default)]
struct Total {
    requests: u64,
    bytes: u128,
}

/// Returns the number of errors in the log.
fn summarize(log: impl Read, out: &mut impl Write) -> io::Result<usize> {
    let mut stream = Stream::<Line, _>::new(log);
    let (mut totals, mut errors) = (BTreeMap::<u16, Total>::new(), 0);
    while let Some(item) = stream.next() {
        let problem = match item {
            Ok(Line::Request { status, size, .. }) => {
                let total = totals.entry(status).or_default();
                total.requests += 1;
                total.bytes += u128::from(size.unwrap_or(0));
                continue;
            }
            Err(StreamError::Lex(error)) => {
                let (start, focus) = (error.span().start, error.focus());
                let culprit = &stream.slice()[focus.start - start..focus.end - start];
                format!("{}: {culprit:?}", error.kind())
            }
            Err(error @ StreamError::InvalidUtf8 { .. }) => error.to_string(),
            Err(error) => return Err(io::Error::other(error)),
        };
        errors += 1;
        writeln!(out, "line {}: {problem}", stream.position().line)?;
    }
    for (status, Total { requests, bytes }) in totals {
        writeln!(out, "{status}: {requests} requests, {bytes} bytes")?;
    }
    Ok(errors)
}

#[test]
fn goes_on_at_the_next_line_after_a_bad_one() {
    let log = r#"10.0.0.1 - - [10/Oct/2025:13:55:36 +0000] "GET / HTTP/1.1" 200 512 "-" "curl/8.5"
10.0.0.1 - - [10/Oct/2025:13:55
10.0.0.256 - - [10/Oct/2025:13:55:37 +0000] "GET / HTTP/1.1" 200 512
::1 - root [10/Oct/2025:13:55:38 +0000] "HEAD /a HTTP/2.0" 304 -
10.0.0.2 - - [10/Oct/2025:13:55:39 +0000] "GET /b HTTP/1.0" 200 30"#;
    let expected = r#"line 2: unexpected input: "10.0.0.1 - - [10/Oct/2025:13:55"
line 3: invalid value: "10.0.0.256"
200: 2 requests, 542 bytes
304: 1 requests, 0 bytes
"#;
    for log in [log.to_owned(), log.replace('\n', "\r\n")] {
        let mut out = Vec::new();
        assert_eq!(summarize(log.as_bytes(), &mut out).unwrap(), 2);
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }
}
