//! `lexer tokens`.

mod feed;
mod print;
mod repair;
mod report;

use std::io::Write;
use std::path::Path;

use lexer_plan::spec::{Role, VariantId};

use self::feed::Feed;
use self::print::{Item, Printer};
use self::report::{attempt_note, Incident};
use crate::args::Tokens;
use crate::load::{Declaration, Lexer};
use crate::machine::Machine;
use crate::message::Message;
use crate::outcome::{Failure, Outcome, Verdict};
use crate::scan::{Fault, Halt, Lexeme, Scanner};
use crate::source::Input;
use crate::terminal::Out;

/// Later errors are only listed and counted.
const EXPLAINED_ERRORS: u64 = 20;

pub fn run(mut args: Tokens, out: &mut Out) -> Outcome {
    let path = args.grammar.operand(args.input).unwrap_or("-".into());
    if path == "-" && args.grammar.file.as_ref() == Some(&path) {
        return Err("the grammar and the input cannot both come from standard input".into());
    }
    let mut declaration = Declaration::read(&args.grammar)?;
    declaration.keeps_all_groups = true;
    let lexer = declaration.compile().ok_or(Failure::Reported)?;
    let mut feed = Feed::new(Input::open(Path::new(&path))?, !lexer.grammar.bytes)?;
    if !args.keep_bom && !lexer.grammar.bom {
        feed.skip_byte_order_mark();
    }
    let printer = Printer::new(&lexer.grammar, args.format);
    let scanner =
        Scanner::new(&lexer)?.with_flags(&lexer.grammar, &args.flag)?.with_limit(args.token_limit);
    let errors =
        Listing { lexer: &lexer, machine: None, scanner, feed, printer, out, errors: 0 }.run()?;
    if errors > EXPLAINED_ERRORS {
        out.flush()?;
        Message::note(format!(
            "there were {errors} errors. Only the first {EXPLAINED_ERRORS} are explained"
        ))
        .print();
    }
    Ok(Verdict::finding_if(errors > 0))
}

struct Listing<'l> {
    lexer: &'l Lexer,
    /// Built for the first error.
    machine: Option<Machine>,
    scanner: Scanner,
    feed: Feed,
    printer: Printer,
    out: &'l mut Out,
    errors: u64,
}

impl Listing<'_> {
    /// Prints every token, and returns the number of errors.
    fn run(mut self) -> Outcome<u64> {
        let grammar = &self.lexer.grammar;
        let unmatched = grammar.variant_id_with(Role::Unmatched);
        // From here on, the input before the next lexeme is plain matches in its mode.
        let mut plain_from = 0;
        loop {
            let mode = self.scanner.mode();
            let lexeme = match self.scanner.advance() {
                Ok(lexeme) => lexeme,
                Err(Halt::End) => break,
                Err(Halt::TooLong) => return Err(self.too_long().into()),
                Err(Halt::Starved) => {
                    // Whoever types the input sees each line's tokens before the next.
                    self.out.flush()?;
                    self.feed.more(&mut self.scanner)?;
                    continue;
                }
            };
            match (lexeme, unmatched) {
                (Lexeme::Skipped, _) => {}
                (Lexeme::Token(variant), _) | (Lexeme::Error(_), Some(variant)) => {
                    self.print(Ok(variant))?
                }
                (Lexeme::Error(fault), None) => self.fail(fault, plain_from)?,
            }
            let is_plain = !matches!(lexeme, Lexeme::Error(_)) && mode == self.scanner.mode();
            let len = if is_plain { 0 } else { self.scanner.text().len() };
            plain_from = self.scanner.offset() + len as u64;
        }
        if let Some(variant) = grammar.variant_id_with(Role::Eof) {
            self.print(Ok(variant))?;
        }
        Ok(self.errors)
    }

    fn print(&mut self, token: Result<VariantId, Fault>) -> Outcome<()> {
        let (start, position) =
            (self.feed.skipped + self.scanner.offset(), self.scanner.position());
        let (text, groups) = (self.scanner.text(), self.scanner.groups());
        let message = self.scanner.rejection();
        let item = Item { token, start, position, text, groups: &groups, message };
        Ok(self.printer.print(&item, self.out)?)
    }

    fn fail(&mut self, fault: Fault, plain_from: u64) -> Outcome<()> {
        self.print(Err(fault))?;
        self.errors += 1;
        if self.errors <= EXPLAINED_ERRORS {
            self.out.flush()?;
            let line = self.feed.line(&mut self.scanner)?;
            let machine = self.machine.get_or_insert_with(|| self.lexer.machine());
            let plain_len =
                (self.scanner.offset() - plain_from).min(line.before.len() as u64) as usize;
            let incident = Incident { fault, file: &self.feed.name, line, plain_len };
            incident.message(&self.lexer.grammar, machine, &mut self.scanner).print();
            attempt_note(&self.lexer.grammar, &self.scanner).inspect(|note| note.print());
        }
        Ok(())
    }

    fn too_long(&mut self) -> String {
        format!(
            "the token at {}:{} is past the limit on length, with the text that decides it\n\
             If nothing is left open there, raise the limit with --token-limit.",
            self.feed.name,
            self.scanner.position()
        )
    }
}
