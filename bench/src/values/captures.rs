//! The access-log example beside the same lexer with slicing by hand, and beside the `regex` crate.

#[path = "../../../examples/src/access_log.rs"]
mod access_log;

use std::fmt::Write;
use std::sync::LazyLock;

use lexer_bench_harness::{Result, Table};
use lexer_core::Lexer;
use regex::Regex;

use self::access_log::Line;
use super::consume;
use crate::options::Options;
use crate::{megabytes_per_second, runner};

const LINES: usize = 10_000;

/// The example's pattern, with a function in place of its groups.
#[derive(Lexer)]
#[lexer(skip = r"\r?\n", skip = r"\A\u{FEFF}", recover = line)]
enum ByHand<'s> {
    #[regex(
        r#"(?x)
        [0-9a-f.:]+ \ -\  [^\ \n]+ \ \[ [^\]\n]+ \] \ " [A-Z]+ \  [^\ \n]+ \ HTTP/[0-9]\.[0-9] "
        \  [0-9]{3} \  (- | [0-9]+) (\ " [^"\n]* "\ " [^"\n]* ")? $"#,
        parse = slice_by_hand
    )]
    Request(Line<'s>),
}

/// Like the captures, it checks nothing that the pattern has checked.
fn slice_by_hand(line: &str) -> Option<Line<'_>> {
    /// The text before `stop`, and that from `gap` bytes after there.
    fn cut(text: &str, stop: u8, gap: usize) -> Option<(&str, &str)> {
        let at = memchr::memchr(stop, text.as_bytes())?;
        Some((&text[..at], &text[at + gap..]))
    }
    let (client, rest) = cut(line, b' ', " - ".len())?;
    let (user, rest) = cut(rest, b' ', " [".len())?;
    let (time, rest) = cut(rest, b']', "] \"".len())?;
    let (method, rest) = cut(rest, b' ', 1)?;
    let (path, rest) = cut(rest, b' ', " HTTP/1.1\" ".len())?;
    let (status, rest) = (rest[..3].parse().ok()?, &rest[4..]);
    let (size, rest) = cut(rest, b' ', " \"".len()).unwrap_or((rest, ""));
    let size = if size == "-" { None } else { Some(size.parse().ok()?) };
    let last_two = cut(rest, b'"', "\" \"".len()).map(|(it, rest)| (it, &rest[..rest.len() - 1]));
    let (referrer, agent) = last_two.unzip();
    let client = client.parse().ok()?;
    Some(Line::Request { client, user, time, method, path, status, size, referrer, agent })
}

fn with_captures(log: &str) -> impl Iterator<Item = Option<Line<'_>>> {
    Line::lexer(log).map(|item| item.ok())
}

fn by_hand(log: &str) -> impl Iterator<Item = Option<Line<'_>>> {
    ByHand::lexer(log).map(|item| item.ok().map(|ByHand::Request(line)| line))
}

/// Anchored to one line, the pattern runs on that crate's fastest engine for groups.
fn with_regex(log: &str) -> impl Iterator<Item = Option<Line<'_>>> {
    static REQUEST: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"(?x)^
            ([0-9a-f.:]+) \ -\  ([^\ \n]+) \ \[ ([^\]\n]+) \] \ " ([A-Z]+) \  ([^\ \n]+)
            \ HTTP/[0-9]\.[0-9] " \  ([0-9]{3}) \  (?:- | ([0-9]+))
            (?:\ " ([^"\n]*) "\ " ([^"\n]*) ")? $"#;
        Regex::new(pattern).expect("the pattern is well formed")
    });
    let mut groups = REQUEST.capture_locations();
    log.lines().map(move |line| {
        REQUEST.captures_read(&mut groups, line)?;
        let group = |index| groups.get(index).map(|(start, end)| &line[start..end]);
        Some(Line::Request {
            client: group(1)?.parse().ok()?,
            user: group(2)?,
            time: group(3)?,
            method: group(4)?,
            path: group(5)?,
            status: group(6)?.parse().ok()?,
            size: group(7).map(str::parse).transpose().ok()?,
            referrer: group(8),
            agent: group(9),
        })
    })
}

pub fn run(options: &Options) -> Result {
    let headings = ["captures MB/s", "by hand", "regex", "time / by hand", "speed / regex"];
    let mut table = Table::new(&[&["access log"][..], &headings].concat());
    for (name, is_combined) in [("common", false), ("combined", true)] {
        let log = log(is_combined);
        if with_captures(&log).flatten().count() != LINES
            || !with_captures(&log).eq(by_hand(&log))
            || !with_captures(&log).eq(with_regex(&log))
        {
            return Err(format!("{name}: the readers find different requests").into());
        }
        let times = options.race.best_times(&[
            runner(|log| consume(with_captures(log)), &log),
            runner(|log| consume(by_hand(log)), &log),
            runner(|log| consume(with_regex(log)), &log),
        ]);
        let mut cells = vec![name.to_owned()];
        cells.extend(times.iter().map(|&seconds| megabytes_per_second(&log, seconds)));
        cells.extend([times[0] / times[1], times[2] / times[0]].map(|it| format!("{it:.2}")));
        table.push(cells);
    }
    print!("{table}");
    Ok(())
}

/// Seeded requests, whose fields vary in length.
fn log(is_combined: bool) -> String {
    const FOLDERS: [&str; 6] = ["api", "v2", "static", "img", "documentation", "search?q=lexer"];
    const AGENTS: [&str; 3] = [
        "curl/8.5.0",
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/126.0 Safari/537.36",
    ];
    let (mut random, mut log) = (fastrand::Rng::with_seed(1), String::new());
    for second in 0..LINES {
        let client = std::net::Ipv4Addr::from(random.u32(..));
        let user = ["-", "-", "-", "admin"][random.usize(..4)];
        let time = format!("10/Oct/2025:13:{:02}:{:02} +0000", second / 60 % 60, second % 60);
        let method = ["GET", "GET", "GET", "POST", "HEAD"][random.usize(..5)];
        let path = Vec::from_iter((0..random.usize(..5)).map(|_| FOLDERS[random.usize(..6)]));
        let status = [200, 200, 200, 304, 404][random.usize(..5)];
        let size = if status == 304 { "-".to_owned() } else { random.u32(..90_000).to_string() };
        let request = format!("{method} /{} HTTP/1.1", path.join("/"));
        let _ = write!(log, r#"{client} - {user} [{time}] "{request}" {status} {size}"#);
        if is_combined {
            let referrer = ["-", "https://example.com/documentation/"][random.usize(..2)];
            let _ = write!(log, r#" "{referrer}" "{}""#, AGENTS[random.usize(..3)]);
        }
        log.push('\n');
    }
    log
}
