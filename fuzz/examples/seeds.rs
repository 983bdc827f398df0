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

fn main() -> io::Result<()> {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR"));
    let write = |target: &str, name: &str, data: &[u8]| {
        let folder = fuzz.join("corpus").join(target);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(name), data)
    };
    write("expansion", "enum", ENUM.as_bytes())?;
    for seed in 0..100 {
        write("expansion", &seed.to_string(), Grammar::random(seed).to_string().as_bytes())?;
        let (tangle, knot) = (Grammar::random_patterns(seed), Grammar::random_knot(seed));
        let text = Inputs::new(&tangle, seed).next().unwrap_or_default();
        write("patterns", &format!("tangle-{seed}"), &case::write(&tangle, &text))?;
        let text = knot_inputs(seed).next().unwrap_or_default();
        write("patterns", &format!("knot-{seed}"), &case::write(&knot, &text))?;
    }
    for entry in fs::read_dir(fuzz.join("../lexer-cli/tests/flex/samples"))? {
        let entry = entry?;
        write("flex", &entry.file_name().to_string_lossy(), &fs::read(entry.path())?)?;
    }
    Ok(())
}
