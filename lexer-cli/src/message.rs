//! Messages on standard error, laid out as rustc's are.

use std::cell::RefCell;
use std::fmt::{self, Write as _};
use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use crate::escape::visible;
use crate::source::Source;
use crate::terminal::{Palette, ERROR, FAINT, NAME, WARNING};

/// How many characters of a long line are shown on each side of the culprit, and of the culprit.
pub const CONTEXT: usize = 60;

thread_local! {
    /// The messages that [`Message::collect`] has held back, while it runs.
    static COLLECTED: RefCell<Option<Vec<Message>>> = const { RefCell::new(None) };
}

/// A message. Its texts are escaped when it is printed, so they may come from users.
#[derive(Clone)]
pub struct Message {
    label: (&'static str, Style),
    text: String,
    excerpt: Option<Excerpt>,
    help: Option<String>,
}

/// A place in a file, with its line cut into three.
#[derive(Clone)]
pub struct Excerpt {
    pub file: String,
    pub line: u64,
    pub column: u64,
    pub before: String,
    pub culprit: String,
    pub after: String,
}

impl Excerpt {
    /// The characters `columns` of a line, counted from 0. The line is counted from 1.
    pub fn of(source: &Source, line: usize, columns: std::ops::Range<usize>) -> Self {
        let mut chars = source.text.lines().nth(line.saturating_sub(1)).unwrap_or("").chars();
        Self {
            file: source.name.clone(),
            line: line as u64,
            column: columns.start as u64 + 1,
            before: chars.by_ref().take(columns.start).collect(),
            culprit: chars.by_ref().take(columns.len()).collect(),
            after: chars.collect(),
        }
    }

    fn render(&self, style: Style, palette: Palette) -> String {
        let Self { file, line, column, .. } = self;
        let hidden = self.before.chars().count().saturating_sub(CONTEXT);
        let before: String = self.before.chars().skip(hidden).collect();
        let before = if hidden > 0 { format!("…{}", shown(&before)) } else { shown(&before) };
        let (culprit, after) = (shown(&clipped(&self.culprit)), shown(&clipped(&self.after)));
        let carets = palette.paint(style, "^".repeat(culprit.width().max(1)));
        let margin = " ".repeat(line.to_string().len());
        let (arrow, bar) = (palette.paint(FAINT, "-->"), palette.paint(FAINT, "|"));
        let (file, indent) = (visible(file), " ".repeat(before.width()));
        format!(
            "{margin}{arrow} {file}:{line}:{column}\n\
             {line} {bar} {before}{culprit}{after}\n\
             {margin} {bar} {indent}{carets}\n"
        )
    }
}

fn shown(text: &str) -> String {
    visible(&text.replace('\t', "    ")).into_owned()
}

/// The start of a text that may be too long to show.
pub fn clipped(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

impl Message {
    pub fn error(text: impl Into<String>) -> Self {
        Self { label: ("error", ERROR), text: text.into(), excerpt: None, help: None }
    }

    pub fn warning(text: impl Into<String>) -> Self {
        Self { label: ("warning", WARNING), ..Self::error(text) }
    }

    pub fn note(text: impl Into<String>) -> Self {
        Self { label: ("note", NAME), ..Self::error(text) }
    }

    pub fn at(self, excerpt: Option<Excerpt>) -> Self {
        Self { excerpt, ..self }
    }

    pub fn with_help(self, help: Option<String>) -> Self {
        Self { help, ..self }
    }

    /// Runs `job`, and gives the messages that it would have printed.
    pub fn collect<R>(job: impl FnOnce() -> R) -> (R, Vec<Self>) {
        let outer = COLLECTED.replace(Some(Vec::new()));
        (job(), COLLECTED.replace(outer).unwrap_or_default())
    }

    /// Prints the message. If standard error is closed, there is nobody left to tell.
    pub fn print(&self) {
        if COLLECTED.with_borrow_mut(|held| held.as_mut().map(|it| it.push(self.clone()))).is_some()
        {
            return;
        }
        let palette = Palette::of(&io::stderr());
        let (label, style) = self.label;
        let lines: Vec<_> = self.text.split('\n').map(visible).collect();
        let text = lines.join(&format!("\n{}", " ".repeat(label.len() + 2)));
        let mut out = format!("{}: {text}\n", palette.paint(style, label));
        out.extend(self.excerpt.iter().map(|excerpt| excerpt.render(style, palette)));
        if let Some(help) = &self.help {
            let _ = writeln!(out, "{}: {}", palette.paint(NAME, "help"), visible(help));
        }
        let _ = io::stderr().write_all(out.as_bytes());
    }
}

/// The place and the text, without an excerpt or colours.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(Excerpt { file, line, column, .. }) = &self.excerpt {
            write!(f, "{file}:{line}:{column}: ")?;
        }
        write!(f, "{}: {}", self.label.0, self.text)
    }
}
