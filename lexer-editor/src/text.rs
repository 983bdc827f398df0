//! A text with its lines, by the rules of the Language Server Protocol.

use lexer_core::Span;

use crate::content::Content;
use crate::encoding::{floor_boundary, saturate, Encoding};
use crate::offsets::Offsets;

#[derive(Clone)]
pub struct Text {
    content: Content,
    /// The last byte of each `\n`, `\r\n` and lone `\r`.
    line_ends: Offsets<()>,
    pub encoding: Encoding,
}

impl Text {
    pub fn new(string: String) -> Self {
        let line_ends = Offsets::new(&line_ends(string.as_bytes(), 0..string.len()));
        Self { content: Content::new(string), line_ends, encoding: Encoding::default() }
    }

    pub fn as_str(&self) -> &str {
        self.content.as_str()
    }

    #[track_caller]
    pub fn replace(&mut self, range: Span, new_text: &str) {
        self.content.replace(range.clone(), new_text);
        // A `\r` just before the edit may have gained or lost its `\n`.
        let (start, new_end) = (range.start.saturating_sub(1), range.start + new_text.len());
        let found = line_ends(self.as_str().as_bytes(), start..new_end);
        let replaced = self.line_ends.rank(start)..self.line_ends.rank(range.end);
        self.line_ends.splice(replaced, new_end as isize - range.end as isize, &found);
    }

    pub fn line_count(&self) -> usize {
        self.line_ends.len() + 1
    }

    /// The line that the byte at `offset` is in or ends.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_ends.rank(offset)
    }

    /// Where a line is, without its end. One that does not exist is empty, at the end of the text.
    pub fn line(&self, line: usize) -> Span {
        let len = self.as_str().len();
        let after = |previous| self.line_ends.get(previous).map_or(len, |last| last + 1);
        let start = line.checked_sub(1).map_or(0, after);
        let end = self.line_ends.get(line).map_or(len, |last| {
            last - usize::from(self.as_str().as_bytes()[..=last].ends_with(b"\r\n"))
        });
        start..end
    }

    pub fn offset(&self, line: u32, character: u32) -> usize {
        let line = self.line(line as usize);
        line.start + self.encoding.prefix_len(&self.as_str()[line], character as usize)
    }

    pub fn position(&self, offset: usize) -> (u32, u32) {
        self.positions([offset]).next().expect("there is one for each offset")
    }

    pub fn positions<'t>(
        &'t self,
        offsets: impl IntoIterator<Item = usize> + 't,
    ) -> impl Iterator<Item = (u32, u32)> + 't {
        let (mut previous, mut character) = (0, 0);
        offsets.into_iter().map(move |offset| {
            let offset = floor_boundary(self.as_str(), offset);
            let line = self.line_at(offset);
            let Span { start, end } = self.line(line);
            let offset = offset.min(end);
            if !(start..=offset).contains(&previous) {
                (previous, character) = (start, 0);
            }
            (previous, character) = (offset, character + self.count(previous..offset));
            (saturate(line), saturate(character))
        })
    }

    /// How many units of the encoding a span has.
    pub fn count(&self, span: Span) -> usize {
        self.encoding.count(&self.as_str().as_bytes()[span])
    }
}

/// The offsets within `range` at which a line's end has its last byte.
fn line_ends(text: &[u8], range: Span) -> Vec<(usize, ())> {
    let breaks = memchr::memchr2_iter(b'\n', b'\r', &text[range.clone()]);
    let ends = breaks.map(|at| range.start + at).filter(|&at| !text[at..].starts_with(b"\r\n"));
    ends.map(|at| (at, ())).collect()
}
