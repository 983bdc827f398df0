//! `lexer lsp`: a language server on standard input and output.
//!
//! One thread reads messages. The other handles each to its end before the next, so diagnostics
//! always precede the next reply.

mod buffer;
mod client;
mod grammar;
mod server;
mod transport;

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use self::client::Client;
use self::grammar::Watched;
use self::server::Server;
use crate::args::Lsp;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

/// How often an idle server looks at the grammar's file. It also looks before each message.
const POLL: Duration = Duration::from_millis(250);

pub fn run(args: Lsp, out: &mut Out) -> Outcome {
    let mut server = Server::new(Watched::new(args.grammar)?, Client::new(out));
    let (sender, receiver) = mpsc::sync_channel(0);
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| transport::read(&mut input)).try_for_each(|it| sender.send(it))
    });
    loop {
        let received = receiver.recv_timeout(POLL);
        server.follow_grammar()?;
        let goes_on = match received {
            Ok(message) => server.handle(message)?.is_continue(),
            Err(error) => error == RecvTimeoutError::Timeout,
        };
        if !goes_on {
            return Ok(Verdict::finding_if(!server.has_shut_down()));
        }
    }
}
