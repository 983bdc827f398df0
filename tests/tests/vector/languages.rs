//! Random grammars that are made of what real languages have, with text that nearly fits them.

use fastrand::Rng;
use lexer_dynamic::{Builder, Grammar, Rule};

const BLANKS: &[&str] = &[r"\s+", "[ \t\n]+", " +", " ", "[ \t]+|\r?\n", "( |\\\\\n)+", "\n *"];
const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    r"[\p{L}_]\w*",
    "[a-z]+",
    "[a-z][a-z0-7]*",
    r"\w+",
    "[a-zA-Z][a-zA-Z0-9-]*[?!]?",
    r"[a-z]\w*(\.[a-z]\w*)*",
    "[^ \n\"();]+",
];
const NUMBERS: &[&str] = &[
    "[0-9]+",
    "-?[0-9]+",
    r"[0-9]+(\.[0-9]+)?",
    r"-?[0-9]+(\.[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"-?[0-9]+(\.[0-9]+)*",
    r"[0-9]+\.[0-9]*|\.[0-9]+",
    "0x[0-9a-f]+|[0-9][0-9_]*u?",
    "[0-9]{1,3}",
];
const STRINGS: &[&str] = &[
    r#""[^"]*""#,
    r#""([^"\\]|\\.)*""#,
    r#"b?"[^"\n]*"[a-z]*"#,
    r#""([^"]|"")*""#,
    r#""[ -!#-~]*""#,
    r#""[^"]+""#,
    r#""""[^"]*"""|"[^"]*""#,
    "'[^']*'",
    "'[a-z]+|'.'",
];
const WORDS: &[&str] = &[
    "a",
    "if",
    "b",
    "true",
    "null",
    "else_if",
    "continue",
    "continued",
    "continue_at",
    "x1",
    "sixteen_bytes_in",
    "more_than_sixteen_bytes",
    "ask",
    "é",
    "10",
];
const MARKS: &[u8] = b"+-*/<>=!.:;,()[]{}#|@`\\";
const FRAGMENTS: &[&str] = &[
    " ",
    " ",
    " ",
    "  ",
    "\n",
    "\r\n",
    "\t",
    "\\\n",
    "0",
    "7",
    "42",
    "007",
    "1.5",
    "-3",
    "1.2.3",
    "1e9",
    "0x1f",
    "8u",
    "a8",
    "name",
    "Name_2",
    "\"\"",
    "\"a b\"",
    "\"1.5 -2 +=\"",
    "\"é\"",
    "\"a\\\"b\"",
    "\"\0\"",
    "\"",
    "'a'",
    "''",
    "'\"'",
    "\"it's\"",
    "'a",
    "é",
    "\u{A0}",
    "\u{212A}",
    "\0",
    "/*",
    "*/",
    "//",
];

/// A grammar, and the texts of its fixed tokens.
pub struct Language {
    pub builder: Builder,
    pub description: String,
    tokens: Vec<String>,
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn mark(random: &mut Rng) -> char {
    MARKS[random.usize(..MARKS.len())].into()
}

impl Language {
    /// It may have a rule that cannot win, and then does not build.
    pub fn random(random: &mut Rng) -> Self {
        let builder = Grammar::builder().modes(["Inner: Main"]);
        let mut language = Self { builder, description: String::new(), tokens: Vec::new() };
        let is_data = random.u8(..3) == 0;
        let blanks = Rule::regex("Blank", pick(random, BLANKS));
        language.add(if random.u8(..3) == 0 { blanks } else { blanks.skip() });
        language.add(Rule::regex("Number", pick(random, NUMBERS)));
        language.add(Rule::regex("Text", pick(random, STRINGS)));
        if random.bool() {
            language.add(Rule::regex("OtherText", pick(random, STRINGS).replace('"', "'")));
        }
        if !is_data {
            language.add(Rule::regex("Name", pick(random, NAMES)));
        }
        let ignores_case = !is_data && random.u8(..3) == 0;
        for _ in 0..random.usize(..8) {
            let word = pick(random, WORDS).to_owned();
            language.add_token(word, |rule| {
                if ignores_case && random.bool() {
                    rule.ignore_case()
                } else {
                    rule
                }
            });
        }
        for _ in 0..random.usize(4..if is_data { 10 } else { 40 }) {
            let text = (0..[1, 1, 2, 2, 3][random.usize(..5)]).map(|_| mark(random)).collect();
            language.add_token(text, |rule| match random.u8(..40) {
                0 => rule.push("Inner"),
                1 => rule.push("Main"),
                2 => rule.switch("Inner"),
                3 => rule.switch("Main"),
                4 => rule.pop(),
                5 => rule.not_followed_by("[a-z=]"),
                6 => rule.followed_by(" *[0-9]"),
                7 => rule.until("*/"),
                8 => rule.skip(),
                9 => rule.mode("Inner"),
                _ => rule,
            });
        }
        match random.u8(..8) {
            0 => language.add(Rule::regex("Comment", "//[^\n]*").skip()),
            1 => language.add(Rule::regex("Directive", "^ *#[a-z]+")),
            2 => language.add(Rule::regex("Label", r"\b[a-z]+:$")),
            3 => language.add(Rule::regex("Regex", "/[^/\n]+/").mode("Inner")),
            _ => {}
        }
        language
    }

    fn add(&mut self, rule: Rule) {
        self.description += &format!("{rule:?}\n");
        self.builder = self.builder.clone().rule(rule);
    }

    fn add_token(&mut self, text: String, options: impl FnOnce(Rule) -> Rule) {
        if !self.tokens.contains(&text) {
            self.add(options(Rule::token(format!("Fixed{}", self.tokens.len()), &text)));
            self.tokens.push(text);
        }
    }

    /// Text in which `is_token` holds for most fragments, so that batches get long.
    pub fn text(&self, random: &mut Rng, len: usize, is_token: impl Fn(&str) -> bool) -> String {
        let own = self.tokens.iter().map(String::as_str);
        let all = Vec::from_iter(FRAGMENTS.iter().chain(WORDS).copied().chain(own));
        let fitting = Vec::from_iter(all.iter().copied().filter(|text| is_token(text)));
        let (mut text, spacing) = (String::new(), random.u8(..4));
        while text.len() < len {
            let fragment = pick(random, &fitting);
            match random.u8(..60) {
                0 => text += pick(random, &all),
                1 => text.push(mark(random)),
                2 => text += &fragment.repeat(random.usize(..70)),
                3..6 => text += &fragment.to_uppercase(),
                _ => text += fragment,
            }
            text += if random.u8(..4) < spacing { " " } else { "" };
        }
        text
    }
}
