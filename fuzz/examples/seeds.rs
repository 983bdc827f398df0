//! Writes the first inputs of each target to `corpus/`, from random grammars and the project's files.

use std::path::Path;
use std::{fs, io};

use lexer_fuzz::case;
use lexer_oracle::{knot_inputs, Grammar, Inputs};

/// What random grammars lack: fields, generics, subpatterns and the enum's other options.
const ENUM: &str = r#"
#[lexer(extras = Vec<T>, error = E, crate = ::a::b, subpattern(d = "[0-9]", n = "(?&d)+"))]
pub(crate) enum Token<'s, T: Copy = u8, const N: usize> where T: 's {
    #[regex("(?&n)", parse = |s| s.parse::<T>())] #[lexer(name = "number")] A(T),
    #[regex("[a-z(?&d)]_", callback = Self::f)] r#B { r#in: &'s str },
    #[token("(*", until = "*)", nested, unterminated = D)] C() = 3,
    #[token(b"x")] D {},
}"#;

const LOGOS_ENUM: &str = r#"
#[logos(skip " +", skip("//.*", allow_greedy = true), extras = u8, error(E, f), utf8 = false)]
#[logos(subpattern d = "[0-9]", type T = &str, lifetime = 'a, crate = ::a)]
enum Token<'a, T> {
    #[regex("(?&d)+", |lex| lex.slice(), priority = 3)] A(T),
    #[token("é", callback = f, ignore(case))] #[token(b"\xff", logos::skip)] B,
    #[error] C,
}"#;

/// A little of every example language.
const PROGRAM: &str = "if (größe >= 0x1F) { let a = [1.5e3, \"b\\n\", 'c', null]; } /* d */ // e
    while x: f\"{y!r:>{z}}\" # g\r\n\treturn `h${/i/g}` + r#\"j\"#;\n";

/// Calls of the builder, as its target reads them.
const CALLS: &str = "MT,H:Main\nD[0-9]\n0 +\n1if\ni\n5[a-z]+\n6(?<n>(?&D)+)(\\.[0-9]+)?\ng[a-z]\n\
    2/*\nu*/\nn\ne3\n7r(?<h>#*)'\nt'${h}\n4`\npT\n4`\nmT\no\n8[^`]+\nmT\n9x\nfy+\nrno\n";

/// The long forms of an automaton's starts and transitions.
const AUTOMATON: &str = r#"{"version":1,"bytes":false,
"starts":[{"state":0,"when":"Main, Text after nothing"},1],"states":[
{"transitions":[{"on":"[a-z]","to":[0,1],"reads":true},{"on":"","to":1}]},
{"accept":"A","back":1,"accept_at_end":"B","transitions":{"b":0}}]}"#;

const LITERALS: &[&str] =
    &["-0x7f_ff", "1_0.5e-3", r#""é\n\ud83d\ude00""#, "r#\"a\"#", "'''\na'''", r#"u8"\101""#];

/// A pattern and a text for each method that finds groups.
const CAPTURES: &[&str] =
    &["<(?<a>.+)>\0<aé>", "(?<a>[a-z]+)(,(?<b>[0-9]))*\0ab,1,2", "(?<a>.+)=(?<b>.*?)\\b\0a=b=c"];

fn main() -> io::Result<()> {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR"));
    let write = |target: &str, name: &str, data: &[u8]| {
        let folder = fuzz.join("corpus").join(target);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(name), data)
    };
    write("expansion", "enum", ENUM.as_bytes())?;
    write("expansion", "logos", LOGOS_ENUM.as_bytes())?;
    for seed in 0..100 {
        write("expansion", &seed.to_string(), Grammar::random(seed).to_string().as_bytes())?;
        let (tangle, knot) = (Grammar::random_patterns(seed), Grammar::random_knot(seed));
        let text = Inputs::new(&tangle, seed).next().unwrap_or_default();
        write("patterns", &format!("tangle-{seed}"), &case::write(&tangle, &text))?;
        let text = knot_inputs(seed).next().unwrap_or_default();
        write("patterns", &format!("knot-{seed}"), &case::write(&knot, &text))?;
    }
    for language in 0..8 {
        let data = [&[language, 9, 40, 90, 0, 30], PROGRAM.as_bytes()].concat();
        write("lexers", &language.to_string(), &data)?;
    }
    for (index, literal) in LITERALS.iter().enumerate() {
        write("values", &index.to_string(), literal.as_bytes())?;
    }
    for (index, case) in CAPTURES.iter().enumerate() {
        write("captures", &index.to_string(), case.as_bytes())?;
    }
    write("automaton", "even", include_bytes!("../../lexer-cli/tests/grammars/even.json"))?;
    write("automaton", "long", AUTOMATON.as_bytes())?;
    write("builder", "calls", (CALLS.to_owned() + &PROGRAM.replace('\n', " ")).as_bytes())?;
    for (name, file) in [
        ("lua", include_str!("../../examples/rules/lua.toml")),
        ("script", include_str!("../../lexer-cli/tests/grammars/script.toml")),
    ] {
        write("toml", name, format!("{file}\0{PROGRAM}").as_bytes())?;
    }
    for entry in fs::read_dir(fuzz.join("../lexer-cli/tests/flex/samples"))? {
        let entry = entry?;
        write("flex", &entry.file_name().to_string_lossy(), &fs::read(entry.path())?)?;
    }
    Ok(())
}
