//! Inputs on which a lexer that forgets what it has read takes quadratic time.
//!
//! Ten times the input takes about ten times as long in linear time, and a hundred in quadratic.

use lexer_bench_grammars::{contestant, Contestant};
use lexer_bench_harness::{same_tokens, Race, Result, Table};
use lexer_bench_peers::logos;
use lexer_core::Lexer;

use crate::options::Options;
use crate::{ours, runner};

const OUR_LEN: usize = if cfg!(debug_assertions) { 2_000 } else { 30_000 };
/// Small enough for quadratic time. Ten times this is [`OUR_LEN`], so the two can be compared.
const LOGOS_LEN: usize = OUR_LEN / 10;

#[derive(Lexer)]
enum Context {
    #[token("k", followed_by = "k*!")]
    BeforeBang,
    #[token("k")]
    Plain,
    #[token("!")]
    Bang,
}

static CONTEXT: Contestant = contestant!("ours", Context, |token| token as u64);

struct Case {
    name: &'static str,
    /// The input is `piece` again and again, then `end`.
    piece: &'static str,
    end: &'static str,
    ours: &'static Contestant,
    /// Absent where logos cannot give the same tokens.
    logos: Option<&'static Contestant>,
}

fn cases() -> Vec<Case> {
    let case = |name, piece, ours, logos| Case { name, piece, end: "", ours, logos };
    vec![
        case("open-comments", "/* ", &ours::c::CONTESTANT, Some(&logos::c::CONTESTANT)),
        // logos makes one error of all that it has read, where we make one of each character.
        case("open-strings-json", r#""\"#, &ours::json::CONTESTANT, None),
        case(
            "open-strings-catch-all",
            r#""\"#,
            &ours::c_lossless::CONTESTANT,
            Some(&logos::c_lossless::CONTESTANT),
        ),
        case("rewind", "a", &ours::rewinding::CONTESTANT, Some(&logos::rewinding::CONTESTANT)),
        case("context-fails", "k", &CONTEXT, None),
        Case { end: "!", ..case("context-matches", "k", &CONTEXT, None) },
    ]
}

pub fn run(options: &Options) -> Result {
    let mut table = Table::new(&["case", "input", "lexer", "n", "ms at n", "ms at 10n", "growth"]);
    for case in options.select(cases(), |case| case.name)? {
        table.push(case.measure(case.ours, OUR_LEN, options.race));
        if let Some(logos) = case.logos {
            same_tokens(case.ours, logos, &case.input(LOGOS_LEN))
                .map_err(|why| format!("{}: {why}", case.name))?;
            table.push(case.measure(logos, LOGOS_LEN, options.race));
        }
    }
    print!("{table}");
    Ok(())
}

impl Case {
    fn input(&self, len: usize) -> String {
        self.piece.repeat(len / self.piece.len()) + self.end
    }

    fn measure(&self, lexer: &Contestant, len: usize, race: Race) -> Vec<String> {
        let inputs = [self.input(len), self.input(len * 10)];
        let times = race.best_times(&inputs.each_ref().map(|input| runner(lexer.checksum, input)));
        vec![
            self.name.to_owned(),
            format!("`{}…{}`", self.piece.repeat(3), self.end),
            lexer.name.to_owned(),
            len.to_string(),
            format!("{:.3}", times[0] * 1e3),
            format!("{:.3}", times[1] * 1e3),
            format!("{:.1}", times[1] / times[0]),
        ]
    }
}
