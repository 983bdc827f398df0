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

const C_CODE: &str = "%{
/* The names are found by this: return T_A; return T_B; return T_C; */
#define TOKEN(t) return(T_##t)
#define ENTER(s) do { BEGIN s; } while (0)
#define ODD (++n % 2)
static int n, last;
static int same(int t) { n++; return(last = t); }
%}
";

/// A file whose actions have macros, variables, branches and `yyless`. Some depend on C code.
pub fn file_with_code(rng: &mut Rng) -> String {
    const STEPS: [&str; 8] = [
        "n++;",
        "ENTER(S);",
        "BEGIN(X);",
        "if (ODD) BEGIN 0; else BEGIN(INITIAL);",
        "while (ODD) break;",
        "\n#ifdef DEBUG\nputs(yytext);\n#endif\n",
        "switch (n) { case 1: n = 0; break; default: n++; }",
        "",
    ];
    const ENDS: [&str; 6] = [
        "",
        "TOKEN(A);",
        "return(same(T_B));",
        "{ int t = T_C; n++; return(t); }",
        "last = T_A; if (ODD) return(last); TOKEN(A);",
        "do { TOKEN(B); } while (0); TOKEN(C);",
    ];
    const DEPENDENT: [&str; 5] = [
        "if (ODD) YY_BREAK;",
        "if (ODD) ENTER(X);",
        "switch (ODD) { case 0: TOKEN(B); }",
        "{ int t = T_A; if (ODD) t = T_B; return(t); }",
        "\n#ifndef DEBUG\nBEGIN(S);\n#endif\n",
    ];
    let mut file = format!("{C_CODE}%option noyywrap\n%s S\n%x X\nD a|-b\n%%\n");
    let anchors = if rng.u8(..4) == 0 { &["", "^"][..] } else { &[""] };
    for _ in 0..rng.usize(3..8) {
        let conditions = pick(rng, &["", "", "", "", "<S>", "<X>", "<*>", "<INITIAL,X>"]);
        let less =
            pick(rng, &["", "", "", "", "", "yyless(1);", "yyless(2);", "yyless(yyleng - 1);"]);
        let (first, last) = (pick(rng, &ATOMS), pick(rng, &ATOMS));
        let text = match less {
            "" => first.to_owned() + &pattern(rng, 1),
            _ => format!("{first}{}{last}", pattern(rng, 2)),
        };
        let context =
            if rng.u8(..6) == 0 { format!("/{}", pattern(rng, 1)) } else { String::new() };
        let risk = if rng.u8(..25) == 0 { pick(rng, &DEPENDENT) } else { "" };
        let (anchor, step, end) = (pick(rng, anchors), pick(rng, &STEPS), pick(rng, &ENDS));
        file += &format!("{conditions}{anchor}{text}{context} {{ {less} {step} {risk} {end} }}\n");
    }
    file + "<*>! { BEGIN(0); return T_A; }\n"
}

/// A file with empty tokens, which lead from `X` to `S` to `INITIAL`, and `<<EOF>>` rules.
pub fn file_with_empty_tokens(rng: &mut Rng) -> String {
    let mut file = "%option noyywrap\n%s S\n%x X\nD a|-b\n%%\n".to_owned();
    let result = |rng: &mut Rng| pick(rng, &["", "return T_A;", "return T_B;", "return T_C;"]);
    for _ in 0..rng.usize(4..10) {
        let (condition, next) = [("X", "S"), ("X", "0"), ("S", "0")][rng.usize(..3)];
        let (atom, text, end) = (pick(rng, &ATOMS), pattern(rng, 1), result(rng));
        file += &match rng.u8(..6) {
            0 => format!("<{condition}>{atom}{text} {{ yyless(0); BEGIN({next}); {end} }}\n"),
            1 => format!("<{condition}>a*/[^a] {{ BEGIN({next}); {end} }}\n"),
            2 => format!("<{condition}>b*{atom} {{ yyless(yyleng - 1); BEGIN({next}); {end} }}\n"),
            _ => {
                let conditions = pick(rng, &["", "", "<S>", "<X>", "<*>"]);
                let begin = pick(rng, &["", "BEGIN(S);", "BEGIN(X);"]);
                format!("{conditions}{atom}{text} {{ {begin} {end} }}\n")
            }
        };
    }
    for (condition, next) in [("X", "S"), ("S", "0")] {
        file += &match rng.u8(..4) {
            0 => format!("<{condition}><<EOF>> return T_{condition};\n"),
            1 => format!("<{condition}><<EOF>> {{ goes_on = 1; BEGIN({next}); return T_D; }}\n"),
            2 => format!("<{condition}><<EOF>> BEGIN({next});\n"),
            _ => String::new(),
        };
    }
    file + pick(rng, &["", "<<EOF>> return T_END;\n", "<INITIAL><<EOF>> return T_END;\n"])
        + "<*>! { BEGIN(X); return T_A; }\n"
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
