//! Groups that only a Pike VM can find, beside the `regex` crate.

use lexer_bench_harness::{Result, Table};
use lexer_core::Lexer;
use regex::Regex;

use super::consume;
use crate::megabytes_per_second;
use crate::options::Options;

#[derive(Lexer)]
#[lexer(skip = "\n")]
enum Line<'s> {
    #[regex("(?<_0>.+)=(?<_1>.+)")]
    Assignment(&'s str, &'s str),
}

pub fn run(options: &Options) -> Result {
    let regex = Regex::new("^(.+)=(.+)$")?;
    let code = lexer_corpus::concat(&lexer_corpus::syn());
    let input = Vec::from_iter(code.lines().filter(|line| regex.is_match(line))).join("\n");
    let ours = || Line::lexer(&input).map(|it| it.ok().map(|Line::Assignment(a, b)| (a, b)));
    let theirs = || {
        let (regex, mut groups) = (&regex, regex.capture_locations());
        input.lines().map(move |line| {
            regex.captures_read(&mut groups, line)?;
            let group = |index| groups.get(index).map(|(start, end)| &line[start..end]);
            group(1).zip(group(2))
        })
    };
    if !ours().eq(theirs()) {
        return Err("the Pike VM and the regex crate find different groups".into());
    }
    let times =
        options.race.best_times(&[Box::new(|| consume(ours())), Box::new(|| consume(theirs()))]);
    let mut table = Table::new(&["ambiguous", "captures MB/s", "regex", "speed / regex"]);
    let [our_speed, their_speed] = [0, 1].map(|at| megabytes_per_second(&input, times[at]));
    let ratio = format!("{:.2}", times[1] / times[0]);
    table.push(["assignments".to_owned(), our_speed, their_speed, ratio]);
    print!("{table}");
    Ok(())
}
