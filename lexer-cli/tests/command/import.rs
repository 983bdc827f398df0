//! The importer's output and messages. `.ci/checks/flex` compares its tokens with flex's.

use crate::support::{assert_row, lexer, piped, Run};

fn import(flex: &str) -> Run {
    let run = piped(&["import", "-"], flex);
    if run.status != 2 {
        piped(&["check", "-"], &run.out).ok();
    }
    run
}

#[test]
fn the_sample_files_become_grammars_that_the_derive_accepts() {
    for name in ["c", "calculator", "prose", "sql"] {
        let flex = std::fs::read_to_string(format!("tests/flex/samples/{name}.l")).unwrap();
        let windows = format!("\u{feff}{}", flex.replace('\n', "\r\n"));
        let rust = import(&flex).ok();
        for variant in [windows, flex.replace('\n', "\r")] {
            assert_eq!(piped(&["import", "-"], variant).ok(), rust);
        }
    }
}

#[test]
fn a_priority_stands_only_where_the_order_needs_one() {
    let rust = import("%%\nif return IF;\n[a-z]+ return WORD;\n[ a-z] ;\n0 return ZERO;").ok();
    assert_row(&rust, r#"#[token("0")]"#);
    assert_row(&rust, r#"#[token("if", priority = 1)]"#);
    assert_row(&rust, r#"#[regex("[a-z]+", priority = 1)]"#);
}

#[test]
fn a_rule_that_never_matches_is_a_comment() {
    let run = import("%%\n[a-z]+ return WORD;\nif return IF;\n");
    assert!(run.err.contains("line 3: flex would never match") && run.err.contains("line 2 takes"));
    assert_row(&run.ok(), "// if return IF;");
}

#[test]
fn c_code_is_kept_with_a_warning() {
    let run = import("%{\nint n;\n%}\n%%\na { n++; return A_B; }\n%%\nint main() {}\n");
    assert_eq!(run.err.matches("warning").count(), 3, "{}", run.err);
    let rust = run.ok();
    for row in ["// int n;", "// Line 5: { n++; return A_B; }", "AB,", "// int main() {}"] {
        assert_row(&rust, row);
    }
}

#[test]
fn what_cannot_be_translated_is_reported_with_its_line() {
    for action in ["REJECT;", "yymore();", "yyless(1);", "if (x) BEGIN(0);", "if (x) return B;"] {
        let run = import(&format!("%%\na return A;\nb {{\n{action} }}\n"));
        assert_eq!(run.status, 1, "{action}");
        assert!(run.err.contains("error: line 4") && run.out.contains("FIXME: line 4"), "{run:#?}");
    }
}

#[test]
fn lines_are_right_in_code_that_starts_with_blank_lines_and_comments() {
    let code = "\n/* a\n*/\nvoid f() {\nBEGIN(0); }\n";
    for (flex, start) in [
        (format!("%{{{code}%}}\n%%\na return A;\n"), 1),
        (format!("%%\na return A;\n%%\n{code}"), 4),
    ] {
        let run = import(&flex);
        for (severity, line) in [("warning", start + 3), ("error", start + 4)] {
            assert!(run.err.contains(&format!("{severity}: line {line}:")), "{run:#?}");
        }
    }
}

#[test]
fn text_cannot_break_out_of_the_generated_rust() {
    let rust = import("%%\n\\\"#\\\\ { f(\"\r*/\u{202e}\"); return self; }\n").ok();
    assert!(!rust.contains(['\r', '\u{202e}']));
    assert_row(&rust, "Self2,");
}

#[test]
fn files_that_are_not_flex_are_refused() {
    import("hello world\n").refused("no `%%`");
    import("%%\n{NAME} ;\n").refused("line 2: `{NAME}` is not defined");
    import("A {A}\n%%\n{A} ;\n").refused("uses itself");
    import("%%\n<X>a ;\n").refused("declares `X`");
    import("%%\na {\n").refused("never closed");
    import("%%\na{999999999} ;\n").refused("line 2: the automaton needs more than");
    lexer(&["import", "absent.l"]).refused("cannot read absent.l");
}
