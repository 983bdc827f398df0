//! A file has the same tokens however an editor saves it.

use crate::{c, indentation, javascript, json, rust, textbook};

/// `sample` ends in a line end. Tokens that hold line ends may differ in those alone.
#[track_caller]
fn assert_same_in_every_form(lex: fn(&str) -> String, sample: &str) {
    let clean = lex(sample);
    assert!(!clean.contains("!Un") && !clean.contains("!In"), "the sample has an error: {clean}");
    for mark in ["", "\u{FEFF}"] {
        for line_end in ["\n", "\r\n"] {
            let saved = format!("{mark}{}", sample.replace('\n', line_end));
            assert_eq!(lex(&saved).replace("\r\n", "\n"), clean, "{saved:?}");
            let cut = saved.strip_suffix(line_end).unwrap();
            let tokens = lex(cut).replace("\r\n", "\n").replace("Newline()", "Newline(\n)");
            assert_eq!(tokens, clean, "{cut:?}");
        }
    }
}

#[test]
fn json() {
    assert_same_in_every_form(json::lex, "{\n  \"a\": [1,\n\ttrue]\n}\n");
    assert_same_in_every_form(json::lex, "1\n");
}

#[test]
fn textbook() {
    assert_same_in_every_form(textbook::lex, "if a <> 1\nthen b\nelse 2.5\n");
}

#[test]
fn c() {
    let sample =
        "#include <a.h>\n#define A \\\n \"b\\\nc\"\n/* d\n*/ // e \\\nf\n#error g'\n// h\n";
    assert_same_in_every_form(c::lex, sample);
}

#[test]
fn rust() {
    let sample = "//! a\n///\n/// b\n//\nfn c() { \"d\\\n\n\"; r#\"\n\"#; 1.\n} /*\n*/\n// e\n";
    assert_same_in_every_form(rust::lex, sample);
    assert_same_in_every_form(rust::lex, "#!/usr/bin/env cargo\n///\n");
    assert_same_in_every_form(rust::lex, "#![a]\n1.\n");
}

#[test]
fn python() {
    let sample = "if a: # b\n\n  c = 'd\\\ne' \\\n + '''\n''' + f'''\\\n{(\n1)}\n'''\n  if f:\n\
                  \x20   g # h\n";
    assert_same_in_every_form(indentation::lex_python, sample);
    assert_same_in_every_form(indentation::lex_python, "  a\n# b\n");
}

#[test]
fn javascript() {
    let sample = "#!/usr/bin/env node\n/a/.test('b\\\nc', `\n${d}\\\n`) /*\n*/\n// e\n";
    assert_same_in_every_form(javascript::lex, sample);
}
