//! Finds the line that ends a here-document.

use super::skip_body;
use crate::recognize::Window;

/// The search for a marker's line. It can stop at the end of a window and resume in a longer one.
#[derive(Clone, Debug)]
pub(crate) struct Lines {
    /// Where the current line starts, unless it is the opener's.
    start: Option<usize>,
    /// No `\n` stands between there and here.
    pub at: usize,
}

impl Lines {
    /// Looks at the lines that start at `at` or later.
    pub fn new(input: &[u8], at: usize) -> Self {
        Self { start: input[..at].ends_with(b"\n").then_some(at), at }
    }

    /// The offset after the marker, if the window has all of its line.
    pub fn find_end(&mut self, window: Window, marker: &[&[u8]], indented: bool) -> Option<usize> {
        let Window { bytes, is_last } = window;
        while let Some(next) = skip_body(bytes, self.at, b"\n", None) {
            if let Some(start) = self.start {
                let line = &bytes[start..next - 1];
                let line = line.strip_suffix(b"\r").unwrap_or(line);
                if is_marker(line, marker, indented) {
                    return Some(start + line.len());
                }
            }
            (self.start, self.at) = (Some(next), next);
        }
        self.at = bytes.len();
        let last = self.start.filter(|&start| is_last && start < bytes.len())?;
        is_marker(&bytes[last..], marker, indented).then_some(bytes.len())
    }
}

fn is_marker(line: &[u8], marker: &[&[u8]], indented: bool) -> bool {
    let indentation = marker.iter().try_rfold(line, |rest, piece| rest.strip_suffix(*piece));
    indentation.is_some_and(|it| it.iter().all(|byte| indented && matches!(byte, b' ' | b'\t')))
}
