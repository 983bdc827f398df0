//! A web server's access log, in the common format or in nginx's combined one.

use std::net::IpAddr;

use lexer_core::Lexer;

/// A line of the log. A bad one is one error, and the next is read as usual.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip = r"\r?\n", skip = r"\A\u{FEFF}", recover = line)]
pub enum Line<'s> {
    #[regex(
        r#"(?x)
        (?<client>[0-9a-f.:]+) \ -\  (?<user>[^\ \n]+) \ \[ (?<time>[^\]\n]+) \]
        \ " (?<method>[A-Z]+) \  (?<path>[^\ \n]+) \ HTTP/[0-9]\.[0-9] "
        \  (?<status>[0-9]{3}) \  (- | (?<size>[0-9]+))
        (\ " (?<referrer>[^"\n]*) "\ " (?<agent>[^"\n]*) ")? $"#
    )]
    Request {
        client: IpAddr,
        user: &'s str,
        time: &'s str,
        method: &'s str,
        path: &'s str,
        status: u16,
        size: Option<u64>,
        referrer: Option<&'s str>,
        agent: Option<&'s str>,
    },
}
