//! Reads an input in pieces, checks its encoding, and remembers enough of it to show a line.

use std::io::{ErrorKind, Read};

use crate::message::Message;
use crate::outcome::{Failure, Outcome};
use crate::scan::Scanner;
use crate::source::{self, Input, BYTE_ORDER_MARK};

const PIECE: usize = 1 << 16;
/// How many bytes tell an encoding.
const HEAD: usize = 6;
/// The most bytes of a line that are kept on each side of the start of a lexeme.
const CONTEXT: usize = 1024;

/// An input on its way into a scanner.
pub struct Feed {
    pub name: String,
    /// The length of a byte-order mark that the scanner does not see.
    pub skipped: u64,
    reader: Box<dyn Read>,
    is_text: bool,
    /// What has been read and not yet fed.
    pending: Vec<u8>,
    has_ended: bool,
    /// How many bytes have been fed.
    fed: u64,
    /// The last bytes before the scanner's offset `behind_end`, which it may have dropped.
    behind: Vec<u8>,
    behind_end: u64,
}

/// As much of a lexeme's first line as is kept, in whole characters.
pub struct Line {
    pub before: Vec<u8>,
    /// From the start of the lexeme on, with the line's end.
    pub rest: Vec<u8>,
    /// Whether the line goes on after `rest`.
    pub is_cut: bool,
}

impl Feed {
    pub fn new(Input { name, reader }: Input, is_text: bool) -> Outcome<Self> {
        let (pending, behind) = (Vec::new(), Vec::new());
        let mut feed = Self {
            name,
            skipped: 0,
            reader,
            is_text,
            pending,
            has_ended: false,
            fed: 0,
            behind,
            behind_end: 0,
        };
        while feed.pending.len() < HEAD && !feed.pending.ends_with(b"\n") && !feed.has_ended {
            feed.read()?;
        }
        match source::refuse_wide_encodings(&feed.name, &feed.pending) {
            Err(Failure::Message(_)) if !is_text => {
                Message::warning(format!(
                    "{} looks like UTF-16 or UTF-32, and is lexed as bytes",
                    feed.name
                ))
                .print();
            }
            other => other?,
        }
        Ok(feed)
    }

    /// Passes a byte-order mark at the start of the input.
    pub fn skip_byte_order_mark(&mut self) {
        if self.pending.starts_with(BYTE_ORDER_MARK.as_bytes()) {
            self.skipped = self.pending.drain(..BYTE_ORDER_MARK.len()).len() as u64;
        }
    }

    /// Feeds the scanner some more, or tells it that the input has ended.
    pub fn more(&mut self, scanner: &mut Scanner) -> Outcome<()> {
        if self.try_more(scanner)? {
            return Ok(());
        }
        let lines_ahead = scanner.surroundings().1.iter().filter(|&&byte| byte == b'\n').count();
        let line = (scanner.position().line + lines_ahead) as u64;
        Err(source::invalid_utf8(&self.name, line, self.skipped + self.fed, self.pending[0]))
    }

    /// Returns false if what comes next is not UTF-8.
    fn try_more(&mut self, scanner: &mut Scanner) -> Outcome<bool> {
        loop {
            let (valid, is_flawed) = match self.is_text.then(|| std::str::from_utf8(&self.pending))
            {
                Some(Err(error)) => {
                    (error.valid_up_to(), error.error_len().is_some() || self.has_ended)
                }
                _ => (self.pending.len(), false),
            };
            if valid > 0 {
                (self.behind, self.behind_end) = (self.before(scanner), scanner.offset());
                scanner.feed(&self.pending[..valid]);
                self.fed += self.pending.drain(..valid).len() as u64;
                return Ok(true);
            } else if is_flawed {
                return Ok(false);
            } else if self.has_ended {
                scanner.finish();
                return Ok(true);
            }
            self.read()?;
        }
    }

    fn read(&mut self) -> Outcome<()> {
        let known = self.pending.len();
        self.pending.resize(known + PIECE, 0);
        let len = loop {
            match self.reader.read(&mut self.pending[known..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(|error| source::unreadable(&self.name, &error))?,
            }
        };
        self.pending.truncate(known + len);
        self.has_ended = len == 0;
        Ok(())
    }

    /// The line of the current lexeme. It reads on if it has to.
    pub fn line(&mut self, scanner: &mut Scanner) -> Outcome<Line> {
        let is_enough = |rest: &[u8]| rest.len() > CONTEXT || rest.contains(&b'\n');
        let mut is_flawed = false;
        while !is_enough(scanner.surroundings().1) && !self.is_spent() && !is_flawed {
            is_flawed = !self.try_more(scanner)?;
        }
        let mut before = self.before(scanner);
        before.drain(..before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));
        before.drain(..before.iter().take_while(|&&byte| self.is_inside_character(byte)).count());

        let ahead = scanner.surroundings().1;
        let newline = ahead.iter().take(CONTEXT).position(|&byte| byte == b'\n');
        let mut len = newline.map_or(ahead.len().min(CONTEXT), |at| at + 1);
        while ahead.get(len).is_some_and(|&byte| self.is_inside_character(byte)) {
            len -= 1;
        }
        let is_cut = newline.is_none() && (len < ahead.len() || is_flawed);
        Ok(Line { before, rest: ahead[..len].to_vec(), is_cut })
    }

    fn is_spent(&self) -> bool {
        self.has_ended && self.pending.is_empty()
    }

    fn is_inside_character(&self, byte: u8) -> bool {
        self.is_text && byte & 0xC0 == 0x80
    }

    /// The last bytes before the current lexeme.
    fn before(&self, scanner: &Scanner) -> Vec<u8> {
        let kept = scanner.surroundings().0;
        let fresh = (scanner.offset() - self.behind_end).min(CONTEXT as u64) as usize;
        let older = &self.behind[self.behind.len().saturating_sub(CONTEXT - fresh)..];
        [older, &kept[kept.len() - fresh..]].concat()
    }
}
