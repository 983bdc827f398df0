//! Follows the logical lines of a source, and says what must be added before each token.

use core::cmp::Ordering;

use super::levels::{Levels, Width};
use super::LayoutRole;
use crate::{ErrorKind, Span};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// An item that has no text in the source.
pub(super) enum Addition {
    Newline,
    Indent,
    Dedent,
    Error(ErrorKind),
}

#[derive(Clone)]
pub(super) struct Lines {
    /// Where the current line starts.
    start: usize,
    has_code: bool,
    open_brackets: usize,
    levels: Levels,
    /// Indents less dedents so far. It catches up with `levels` one addition at a time.
    announced_depth: usize,
    owes_newline: bool,
    owed_error: Option<ErrorKind>,
}

impl Lines {
    pub(super) fn new(source: &[u8], start: usize) -> Self {
        let is_at_mark = start == 0 && source.starts_with(BYTE_ORDER_MARK);
        Self {
            start: if is_at_mark { BYTE_ORDER_MARK.len() } else { start },
            has_code: false,
            open_brackets: 0,
            levels: Levels::new(),
            announced_depth: 0,
            owes_newline: false,
            owed_error: None,
        }
    }

    /// Moves on to the token at `span`, and says whether to pass it on.
    #[inline]
    pub(super) fn accept(&mut self, role: LayoutRole, source: &[u8], span: Span) -> bool {
        match role {
            LayoutRole::Newline => return self.open_brackets == 0 && self.end_line(source, span),
            LayoutRole::Comment => return true,
            LayoutRole::Open => self.open_brackets += 1,
            LayoutRole::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            LayoutRole::Code => {}
        }
        if !self.has_code {
            self.has_code = true;
            // The grammar may have made a token of the byte-order mark.
            let margin = source.get(self.start..span.start).unwrap_or_default();
            self.owed_error = self.levels.move_to(Width::of(margin)).err();
        }
        true
    }

    /// Moves on to the end of the source.
    pub(super) fn finish(&mut self) {
        self.owes_newline = core::mem::take(&mut self.has_code);
        self.levels.close_all();
    }

    /// The next item that belongs before the current token.
    #[inline]
    pub(super) fn take_addition(&mut self) -> Option<Addition> {
        if core::mem::take(&mut self.owes_newline) {
            return Some(Addition::Newline);
        }
        match self.announced_depth.cmp(&self.levels.depth()) {
            Ordering::Less => {
                self.announced_depth += 1;
                Some(Addition::Indent)
            }
            Ordering::Greater => {
                self.announced_depth -= 1;
                Some(Addition::Dedent)
            }
            Ordering::Equal => self.owed_error.take().map(Addition::Error),
        }
    }

    /// Starts the next line, and says whether the one that ended had code.
    fn end_line(&mut self, source: &[u8], newline: Span) -> bool {
        // The token may hold several line ends, and the blanks after the last.
        let text = &source[newline.clone()];
        let last_end = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        self.start = last_end.map_or(newline.end, |index| newline.start + index + 1);
        core::mem::take(&mut self.has_code)
    }
}
