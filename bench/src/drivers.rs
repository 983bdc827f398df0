//! `Tokens` beside logos, and the other drivers beside `Tokens` or the iterator.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lexer_bench_grammars::{Checksum, Lexeme};
use lexer_bench_harness::{Race, Result, Runner, Table};
use lexer_bench_peers::logos as peer;
use lexer_core::{CallbackFree, Error, Lex, Stream, Tokens};

use crate::inputs::{self, Input};
use crate::options::Options;
use crate::{megabytes_per_second, ours, runner, runner_over};

const HEADINGS: &[&str] = &[
    "input",
    "logos with arrays MB/s",
    "Tokens",
    "Tokens / logos",
    "iterator",
    "Stream",
    "Stream / iterator",
    "parallel / new",
    "halves / new",
    "edit µs",
    "edit / new",
];

/// Inputs are repeated an even number of times, to at least this length, for `Tokens::parallel`.
const PARALLEL_LEN: usize = if cfg!(debug_assertions) { 600_000 } else { 20_000_000 };
/// They are repeated or cut to this length for `Tokens::edit`.
const EDITED_LEN: usize = if cfg!(debug_assertions) { 200_000 } else { 2_000_000 };
/// How many letters are typed, at evenly spread places.
const KEYSTROKES: usize = 100;

/// One of our token enums.
trait Ours:
    for<'s> Lex<'s, Source = str, Extras = (), Error = Error>
    + for<'s> CallbackFree<'s, Token = Self>
    + Copy
    + Send
    + 'static
{
    /// Fills and reads arrays with logos's lexer for the same grammar, given the number of tokens.
    const PEER: fn(&str, usize) -> Checksum;

    fn kind(self) -> u64;
}

/// Implements [`Ours`] for the grammars, and defines `measure_any`.
macro_rules! grammars {
    ($($grammar:ident),*) => {
        $(impl Ours for ours::$grammar::Token {
            const PEER: fn(&str, usize) -> Checksum = peer::$grammar::arrays;

            fn kind(self) -> u64 {
                self as u64
            }
        })*

        /// `None` for a grammar with callbacks or borrowed fields.
        fn measure_any(input: &Input, race: Race) -> Option<Result<Row>> {
            match input.grammar {
                $(stringify!($grammar) => Some(measure::<ours::$grammar::Token>(input, race)),)*
                _ => None,
            }
        }
    };
}

grammars!(c, c_lossless, rust, python, sql, lua, prose, json);

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(HEADINGS);
    let (inputs, mut ratios) = (inputs::selected(options)?, Vec::new());
    for input in &inputs {
        let Some(row) = measure_any(input, options.race) else { continue };
        let row = row.map_err(|why| format!("{}: {why}", input.name))?;
        ratios.push((input, row.logos / row.new));
        table.push(row.cells(input));
    }
    println!("{table}{}", inputs::means(&ratios));
    println!("`Tokens::parallel` had {} threads.", rayon_core::current_num_threads());
    Ok(())
}

/// What was measured on one input. Times are in seconds.
struct Row {
    logos: f64,
    new: f64,
    iterator: f64,
    stream: f64,
    parallel_speedup: f64,
    /// That of two threads that need not agree, which shows what the machine allowed just then.
    halves_speedup: f64,
    edit: f64,
    /// `Tokens::new` on the edited text.
    afresh: f64,
}

impl Row {
    fn cells(&self, input: &Input) -> Vec<String> {
        let speed = |seconds| megabytes_per_second(&input.text, seconds);
        vec![
            input.name.clone(),
            speed(self.logos),
            speed(self.new),
            format!("{:.2}", self.logos / self.new),
            speed(self.iterator),
            speed(self.stream),
            format!("{:.2}", self.iterator / self.stream),
            format!("{:.2}", self.parallel_speedup),
            format!("{:.2}", self.halves_speedup),
            format!("{:.1}", self.edit * 1e6),
            format!("{:.2}%", self.edit / self.afresh * 100.0),
        ]
    }
}

fn measure<T: Ours>(input: &Input, race: Race) -> Result<Row> {
    let text = &input.text[..];
    let iterate = ours::contestant(input.grammar).ok_or("we have no lexer for it")?.checksum;
    let check = |driver: &str, text: &str, found: Checksum| match found == iterate(text) {
        true => Ok(()),
        false => Err(format!("{driver} differs from the iterator")),
    };
    check("Tokens::new", text, checksum(&Tokens::<T>::new(text)))?;
    check("Stream", text, stream::<T>(text))?;
    let files = input.files();
    let counted = Vec::from_iter(files.iter().map(|file| (*file, Tokens::<T>::new(file).len())));
    for &(file, count) in &counted {
        if T::PEER(file, count) != short_checksum(&Tokens::<T>::new(file)) {
            return Err("logos's arrays have other tokens".into());
        }
    }
    let times = race.best_times(&[
        Box::new(|| counted.iter().map(|&(file, count)| T::PEER(black_box(file), count)).sum()),
        runner_over(|file| checksum(&Tokens::<T>::new(file)), &files),
        runner(iterate, text),
        runner(stream::<T>, text),
    ]);

    let long = text.repeat(PARALLEL_LEN.div_ceil(2 * text.len()) * 2);
    check("Tokens::parallel", &long, checksum(&Tokens::<T>::parallel(&long)))?;
    let (front, back) = long.split_at(long.len() / 2);
    let threads = race.best_times(&[
        making(|| Tokens::<T>::new(&long)),
        making(|| Tokens::<T>::parallel(&long)),
        making(|| rayon_core::join(|| Tokens::<T>::new(front), || Tokens::<T>::new(back))),
    ]);

    let mut edited = long[..boundary(&long, EDITED_LEN)].to_owned();
    let afresh = race.best_times(&[making(|| Tokens::<T>::new(&edited))])[0];
    let (edit, tokens) = type_letters::<T>(&mut edited);
    check("Tokens::edit", &edited, checksum(&tokens))?;
    Ok(Row {
        logos: times[0],
        new: times[1],
        iterator: times[2],
        stream: times[3],
        parallel_speedup: threads[0] / threads[1],
        halves_speedup: threads[0] / threads[2],
        edit,
        afresh,
    })
}

/// The work of making something, and of dropping it.
fn making<'a, T>(make: impl Fn() -> T + 'a) -> Runner<'a> {
    Box::new(move || {
        black_box(make());
        Checksum::default()
    })
}

/// The checksum of the tokens if their offsets had 16 bits, as those in logos's arrays do.
fn short_checksum<T: Ours>(tokens: &Tokens<T>) -> Checksum {
    let mut checksum = Checksum::default();
    for (item, span) in tokens {
        let span = span.start & 0xFFFF..span.end & 0xFFFF;
        checksum.add(Lexeme { kind: item.map_or(Lexeme::ERROR, T::kind), span });
    }
    checksum
}

#[inline(never)]
fn stream<T: Ours>(text: &str) -> Checksum {
    let mut checksum = Checksum::default();
    let mut stream = Stream::<T, _>::new(text.as_bytes());
    while let Some((item, span)) = stream.next_spanned() {
        let span = span.start as usize..span.end as usize;
        checksum.add(Lexeme { kind: item.map_or(Lexeme::ERROR, T::kind), span });
    }
    checksum
}

#[inline(never)]
fn checksum<T: Ours>(tokens: &Tokens<T>) -> Checksum {
    let mut checksum = Checksum::default();
    for (item, span) in tokens {
        checksum.add(Lexeme { kind: item.map_or(Lexeme::ERROR, T::kind), span });
    }
    checksum
}

/// Types letters into `text`, each before the next letter from its place on. Returns the mean time
/// of an edit, and the tokens after the last.
fn type_letters<T: Ours>(text: &mut String) -> (f64, Tokens<T>) {
    let mut tokens = Tokens::<T>::new(text);
    let mut total = Duration::ZERO;
    for keystroke in 0..KEYSTROKES {
        let place = boundary(text, text.len() * keystroke / KEYSTROKES);
        let at = place + text[place..].find(char::is_alphabetic).unwrap_or(0);
        text.insert(at, 'x');
        let start = Instant::now();
        black_box(tokens.edit(at..at, 1, text));
        total += start.elapsed();
    }
    (total.as_secs_f64() / KEYSTROKES as f64, tokens)
}

fn boundary(text: &str, from: usize) -> usize {
    (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}
