//! `lexer highlight`.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use lexer_editor::{token_type, Document};

use crate::args::{Highlight, HighlightFormat, When};
use crate::escape::visible;
use crate::load::{for_editors, Lexer};
use crate::outcome::{Outcome, Verdict};
use crate::source::Source;
use crate::terminal::{Out, Palette};

pub fn run(mut args: Highlight, out: &mut Out) -> Outcome {
    let file = args.grammar.operand(args.input).unwrap_or_else(|| "-".into());
    if file == "-" && args.grammar.file.as_ref() == Some(&file) {
        return Err("the grammar and the text cannot both come from standard input".into());
    }
    let grammar = for_editors(&Lexer::load(&args.grammar)?)?;
    let document = Document::with_grammar(&grammar, Source::verbatim(Path::new(&file))?.text);
    let runs = runs(document.text(), document.scopes_in(0..usize::MAX));
    match args.format {
        HighlightFormat::Terminal => {
            let palette = match args.color {
                When::Auto => out.palette,
                always_or_never => Palette::fixed(always_or_never == When::Always),
            };
            for (run, next) in runs.iter().zip(runs.iter().skip(1).map(|it| it.0).chain([""])) {
                write_ansi(out, palette, *run, next)?;
            }
        }
        HighlightFormat::Html => {
            write!(out, "<meta charset=\"utf-8\"><pre><code>")?;
            runs.into_iter().try_for_each(|run| write_html(out, run))?;
            writeln!(out, "</code></pre>")?;
        }
    }
    Ok(Verdict::Clean)
}

/// Some text, and its scope if it has one.
type Run<'t> = (&'t str, Option<&'t str>);

/// All of the text, in runs.
fn runs<'t>(text: &'t str, scoped: Vec<(&'t str, std::ops::Range<usize>)>) -> Vec<Run<'t>> {
    // A grammar over bytes can end a token inside a character, which then counts as part of it.
    let ceiling = |offset| (offset..).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let (mut runs, mut written) = (Vec::new(), 0);
    for (scope, span) in scoped {
        let (start, end) = (ceiling(span.start), ceiling(span.end));
        runs.extend([(&text[written..start], None), (&text[start..end], Some(scope))]);
        written = end;
    }
    runs.push((&text[written..], None));
    runs.retain(|(text, _)| !text.is_empty());
    runs
}

/// How a scope looks in a terminal, and in CSS.
fn look(scope: &str) -> Option<(Style, &'static str)> {
    let (colour, css) = match token_type(scope) {
        _ if scope.split('.').next() == Some("invalid") => {
            let css = "color:#cf222e;text-decoration:underline wavy";
            return Some((AnsiColor::Red.on_default().underline(), css));
        }
        Some("keyword" | "modifier") => (AnsiColor::Magenta, "color:#8250df"),
        Some("string") => (AnsiColor::Green, "color:#116329"),
        Some("comment") => (AnsiColor::BrightBlack, "color:#6e7781"),
        Some("number" | "enumMember") => (AnsiColor::Yellow, "color:#953800"),
        Some("function" | "macro" | "decorator") => (AnsiColor::Blue, "color:#0550ae"),
        Some("type" | "namespace" | "property" | "parameter") => (AnsiColor::Cyan, "color:#1b7c83"),
        _ => return None,
    };
    Some((colour.on_default(), css))
}

/// Each line is painted on its own, for pagers. No other control character reaches the terminal.
fn write_ansi(out: &mut Out, palette: Palette, (text, scope): Run, next: &str) -> io::Result<()> {
    let style = scope.and_then(look).map_or(Style::new(), |(style, _)| style);
    for line in text.split_inclusive('\n') {
        let ended = line.strip_suffix('\n').or(next.starts_with('\n').then_some(line));
        let content = ended.map_or(line, |ended| ended.strip_suffix('\r').unwrap_or(ended));
        let shown: Vec<_> = content.split('\t').map(visible).collect();
        if !content.is_empty() {
            write!(out, "{}", palette.paint(style, shown.join("\t")))?;
        }
        out.write_all(&line.as_bytes()[content.len()..])?;
    }
    Ok(())
}

fn write_html(out: &mut Out, (text, scope): Run) -> io::Result<()> {
    let Some(scope) = scope else { return out.write_all(escaped(text).as_bytes()) };
    let style = look(scope).map_or(String::new(), |(_, css)| format!(" style=\"{css}\""));
    write!(out, "<span data-scope=\"{}\"{style}>{}</span>", escaped(scope), escaped(text))
}

fn escaped(text: &str) -> String {
    let mut html = String::new();
    for character in text.chars() {
        match character {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            '\'' => html += "&#39;",
            '\n' | '\t' => html.push(character),
            _ if character.is_ascii_control() => html += &format!("&#{};", character as u32),
            _ => html.push(character),
        }
    }
    html
}
