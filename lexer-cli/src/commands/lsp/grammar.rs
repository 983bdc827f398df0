//! The grammar, which is built again whenever its file changes.

use std::fs;
use std::path::Path;

use lexer_dynamic::Grammar;

use crate::args;
use crate::load::{for_editors, Conversions, Lexer};
use crate::message::Message;
use crate::outcome::{Failure, Outcome};
use crate::source::unreadable;

pub struct Watched {
    args: args::Grammar,
    /// What the file held when it was last built, which is nothing if it could not be read. Unlike
    /// a file's time, this shows two changes within one tick of the clock.
    seen: Option<Vec<u8>>,
    /// The last grammar that had no errors. Until there is one, it skips everything.
    pub grammar: Grammar,
    pub conversions: Conversions,
}

/// What became of a change of the file.
pub struct Reload {
    pub has_succeeded: bool,
    /// Its errors, or else its warnings.
    pub messages: Vec<Message>,
}

impl Watched {
    pub fn new(args: args::Grammar) -> Outcome<Self> {
        match args.file.as_deref().map(Path::new) {
            Some(path) if path == Path::new("-") => {
                return Err(
                    "the client talks on standard input, so the grammar needs a file".into()
                );
            }
            Some(path) if args.regex.is_empty() => {
                fs::read(path).map_err(|error| unreadable(&path.display().to_string(), &error))?;
            }
            _ => drop(Lexer::load(&args)?),
        }
        let grammar = Grammar::builder().skip("(?s).+").build().expect("the rule is sound");
        Ok(Self { args, seen: None, grammar, conversions: Conversions::default() })
    }

    /// Builds the grammar, unless the file is as it was the last time.
    pub fn reload(&mut self) -> Option<Reload> {
        let content = self.args.file.as_ref().and_then(|file| fs::read(file).ok());
        let content = Some(content.unwrap_or_default());
        if std::mem::replace(&mut self.seen, content) == self.seen {
            return None;
        }
        let (built, mut messages) = Message::collect(|| {
            let lexer = Lexer::load(&self.args)?;
            Ok((for_editors(&lexer)?, Conversions::of(&lexer)))
        });
        // Every text that has been parsed is kept for its spans, of which none is left.
        proc_macro2::extra::invalidate_current_thread_spans();
        let has_succeeded = built.is_ok();
        match built {
            Ok(built) => (self.grammar, self.conversions) = built,
            Err(Failure::Message(text)) => messages.push(Message::error(text)),
            Err(Failure::Reported | Failure::Output(_)) => {}
        }
        Some(Reload { has_succeeded, messages })
    }
}
