//! Follows the logical lines of a source, and says what must be added before each token.

use core::cmp::Ordering;

use lexer_format::BOM;

use super::levels::{Levels, Width};
use super::{Layout, LayoutRole};
use crate::{ErrorKind, Span};

/// An item that has no text in the source.
pub(crate) enum Addition {
    Newline,
    Indent,
    Dedent,
    Error(ErrorKind),
}

impl Addition {
    pub(crate) fn token<T: Layout>(self) -> Result<T, ErrorKind> {
        match self {
            Self::Newline => Ok(T::NEWLINE),
            Self::Indent => Ok(T::INDENT),
            Self::Dedent => Ok(T::DEDENT),
            Self::Error(kind) => Err(kind),
        }
    }
}

/// Its methods take a part of the input as `text`, and the offset of that part as `base`.
#[derive(Clone)]
pub(crate) struct Lines {
    /// The indentation of the current line, as far as it has been measured.
    width: Width,
    /// Where in the input the measuring goes on, unless it has passed the blanks.
    measured_to: Option<u64>,
    has_code: bool,
    open_brackets: usize,
    levels: Levels,
    /// Indents less dedents so far. It catches up with `levels` one addition at a time.
    announced_depth: usize,
    owes_newline: bool,
    owed_error: Option<ErrorKind>,
}

impl Lines {
    pub(crate) fn new(start: u64) -> Self {
        Self {
            width: Width::default(),
            measured_to: Some(start),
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
    pub(crate) fn accept(&mut self, role: LayoutRole, text: &[u8], base: u64, span: Span) -> bool {
        match role {
            LayoutRole::Newline => {
                return self.open_brackets == 0 && self.end_line(text, base, span)
            }
            LayoutRole::Comment => return true,
            LayoutRole::Open => self.open_brackets += 1,
            LayoutRole::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            LayoutRole::Code => {}
        }
        if !self.has_code {
            self.has_code = true;
            self.measure(text, base, span.start);
            self.measured_to = None;
            self.owed_error = self.levels.move_to(self.width).err();
        }
        true
    }

    /// Measures the indentation of the current line up to `end`.
    #[inline]
    pub(crate) fn measure(&mut self, text: &[u8], base: u64, end: usize) {
        let Some(from) = self.measured_to else { return };
        let margin = from.checked_sub(base).and_then(|from| text.get(from as usize..end));
        let margin = margin.unwrap_or_default();
        let margin = margin.strip_prefix(BOM).filter(|_| from == 0).unwrap_or(margin);
        self.measured_to = self.width.extend(margin).then_some(base + end as u64);
    }

    /// Moves on to the end of the source.
    pub(crate) fn finish(&mut self) {
        self.owes_newline = core::mem::take(&mut self.has_code);
        self.levels.close_all();
    }

    /// The next item that belongs before the current token.
    #[inline]
    pub(crate) fn take_addition(&mut self) -> Option<Addition> {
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
    fn end_line(&mut self, text: &[u8], base: u64, newline: Span) -> bool {
        // The token may hold several line ends, and the blanks after the last.
        let last_end = text[newline.clone()].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        let start = last_end.map_or(newline.end, |index| newline.start + index + 1);
        (self.width, self.measured_to) = (Width::default(), Some(base + start as u64));
        core::mem::take(&mut self.has_code)
    }
}
