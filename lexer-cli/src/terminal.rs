//! Colour and columns.

use std::env;
use std::fmt::{self, Display};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const NAME: Style = AnsiColor::Cyan.on_default();
pub const TEXT: Style = AnsiColor::Green.on_default();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// Whether a stream takes colour.
#[derive(Clone, Copy)]
pub struct Palette {
    coloured: bool,
}

impl Palette {
    pub fn of(stream: &impl IsTerminal) -> Self {
        let declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
        Self { coloured: stream.is_terminal() && !declined && !dumb }
    }

    pub fn fixed(coloured: bool) -> Self {
        Self { coloured }
    }

    /// The text in a style. A width in the format string pads the text alone.
    pub fn paint<T: Display>(self, style: Style, text: T) -> Painted<T> {
        Painted { style: self.coloured.then_some(style), text }
    }
}

pub struct Painted<T> {
    style: Option<Style>,
    text: T,
}

impl<T: Display> Display for Painted<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(style) = self.style else { return self.text.fmt(f) };
        write!(f, "{style}")?;
        self.text.fmt(f)?;
        write!(f, "{style:#}")
    }
}

/// Standard output.
pub struct Out {
    writer: BufWriter<StdoutLock<'static>>,
    pub palette: Palette,
}

impl Out {
    pub fn new() -> Self {
        let stdout = io::stdout().lock();
        Self { palette: Palette::of(&stdout), writer: BufWriter::with_capacity(1 << 16, stdout) }
    }

    pub fn heading(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.writer, "{}", self.palette.paint(HEADING, text))
    }

    /// Prints rows with their cells lined up. The first row is the heading.
    pub fn columns(&mut self, rows: &[Vec<String>]) -> io::Result<()> {
        // One long cell should not push a whole column off the screen.
        const WIDEST: usize = 60;
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[column] = widths[column].max(cell.width().min(WIDEST));
        }
        for (index, row) in rows.iter().enumerate() {
            let pad = |(cell, width): (&String, &usize)| {
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 2))
            };
            let line: String = row.iter().zip(&widths).map(pad).collect();
            match index {
                0 => self.heading(line.trim_end())?,
                _ => writeln!(self.writer, "{}", line.trim_end())?,
            }
        }
        Ok(())
    }
}

impl Write for Out {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    let plural = if noun.ends_with('s') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == 1 { "" } else { plural })
}
