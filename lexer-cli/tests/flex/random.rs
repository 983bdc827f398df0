//! Seeded flex files over a few characters, so that their rules overlap.

use fastrand::Rng;

const ATOMS: [&str; 12] =
    ["a", "b", "A", "\"ab\"", "\"B-\"", "[ab]", "[^a]", "[[:upper:]]", ".", r"\n", "{D}", r"\x2d"];
const COUNTS: [&str; 6] = ["*", "+", "?", "{2}", "{1,2}", "{2,}"];

pub fn file(rng: &mut Rng) -> String {
    let caseless = if rng.u8(..4) == 0 { "caseless" } else { "" };
    let mut file = format!("%option noyywrap {caseless}\n%s S\n%x X\nD a|-b\n%%\n");
    for _ in 0..rng.usize(3..12) {
        let conditions = pick(rng, &["", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"]);
        let anchor = pick(rng, &["", "", "", "", "^"]);
        // Context has one length, because flex is known to split some other kinds wrongly.
        let context = pick(rng, &["", "", "", "", "$", "/b", "/[ab]-"]);
        let first = if context.is_empty() { "" } else { pick(rng, &ATOMS) };
        let begin = pick(rng, &["", "", "", "BEGIN(S);", "BEGIN X;", "BEGIN(INITIAL);"]);
        let result = pick(rng, &["", "return T_A;", "return T_B;", "return T_C;", "return T_D;"]);
        let pattern = pattern(rng, 2);
        file += &format!("{conditions}{anchor}{first}{pattern}{context} {{ {begin} {result} }}\n");
    }
    // Each condition has a way out, and so a rule.
    file + "<*>! { BEGIN(0); return T_A; }\n"
}

pub fn input(rng: &mut Rng) -> String {
    (0..3000)
        .map(|_| pick(rng, &["a", "a", "a", "b", "b", "A", "B", "-", "\n", "!", "é"]))
        .collect()
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..if depth == 0 { 1 } else { 7 }) {
        0..=2 => pick(rng, &ATOMS).into(),
        3 | 4 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        5 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), pick(rng, &COUNTS)),
    }
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}
