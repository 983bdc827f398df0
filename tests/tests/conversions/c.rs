use std::fmt::Write;
use std::process::{Command, Output};

use lexer_core::values::c_string;

use crate::{texts, value};

#[test]
fn a_continued_line_may_end_inside_an_escape() {
    assert_eq!(*c_string("u8\"\\x4\\\n1\\\\\r\nn\\1011\\u00e9\\\n\"").unwrap(), *b"A\nA1\xC3\xA9");
}

#[test]
fn each_escape_has_its_value() {
    let value = c_string(r#""\a\b\t\n\v\f\r\"\'\?\\\U0001F600\u00A0""#).unwrap();
    assert_eq!(*value, *"\x07\x08\t\n\x0B\x0C\r\"'?\\😀\u{A0}".as_bytes());
}

/// Compiles `source` as strict C17 into the program that is returned.
fn compile(source: &str) -> (Output, String) {
    let program = format!("{}/c_strings", env!("CARGO_TARGET_TMPDIR"));
    let file = format!("{program}.c");
    std::fs::write(&file, source).unwrap();
    let options = ["-std=c17", "-pedantic-errors", &file, "-o", &program];
    (Command::new("cc").args(options).output().unwrap(), program)
}

#[test]
#[ignore = "needs a C compiler"]
fn c_agrees_with_the_compiler() {
    #[rustfmt::skip]
    let pieces = [
        "a", "é", "0", "7", "8", "f", "\t", "'", "\\", "\\\n", "\\\r\n", r"\a", r"\b", r"\f", r"\n",
        r"\r", r"\t", r"\v", r"\?", r"\'", r#"\""#, r"\\", r"\e", r"\q", r"\0", r"\37", r"\40",
        r"\x", r"\x4", r"\x00f", r"\u00e9", r"\u0024", r"\u009f", r"\ud800", r"\u12", r"\U0001F600",
    ];
    let (mut source, mut expected) = ("#include <stdio.h>\nint main(void) {\n".to_owned(), vec![]);
    let mut refused = Vec::new();
    for text in texts(&pieces, 4, 3000).map(|body| format!("\"{body}\"")) {
        if let Some(bytes) = value(&text, c_string(&text)) {
            writeln!(source, "fwrite({text}, 1, sizeof {text}, stdout);").unwrap();
            expected.extend(bytes.iter().copied().chain([0]));
        } else {
            refused.push(text);
        }
    }
    let (compiled, program) = compile(&(source + "}\n"));
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    assert_eq!(Command::new(program).output().unwrap().stdout, expected);
    assert!(expected.len() > 3000);

    for text in &refused[..200] {
        let (compiled, _) = compile(&format!("int main(void) {{ return sizeof {text}; }}\n"));
        assert!(!compiled.status.success(), "the compiler accepts {text:?}");
    }
}
