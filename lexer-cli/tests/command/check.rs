use crate::support::{assert_row, lexer, piped, SCRIPT};

fn check(regexes: &[&str]) -> String {
    let args: Vec<&str> = regexes.iter().flat_map(|regex| ["--regex", regex]).collect();
    lexer(&[&["check"], &args[..]].concat()).ok()
}

#[test]
fn reports_overlaps_gaps_rewinds_and_sizes() {
    let report = lexer(&["check", SCRIPT]).ok();
    assert_row(&report, r#"Main "let" Let Name a #[token] beats a regex"#);
    assert_row(&report, r#"Main "!" [!'./] a rule starts so, but needs more"#);
    assert_row(&report, r#"Main "'aaaaa" Quoted any length an error"#);
    assert_row(&report, "minimal DFA 22 29");
    assert!(!report.contains("Float"), "a rewind of one character is not far:\n{report}");
}

#[test]
fn overlaps_heed_assertions() {
    assert_row(&check(&["^a", "a"]), r#""a" R1 R2 the rule listed first wins"#);
    assert_row(&check(&[r"\Ba", "a"]), r#""a" after "a" R1 R2 the rule listed first wins"#);
    assert_row(&check(&[r"a\B", "a"]), r#""a" R1 R2 the rule listed first wins"#);
    assert!(check(&[r"a\b", r"a\B"]).contains("Overlaps\nNone."));
}

#[test]
fn a_grammar_that_takes_everything_has_no_gaps() {
    assert!(check(&["ab", "(?s:.)"]).contains("no rule matches\nNone."));
    assert_row(&check(&[r"a\b", "[^a]"]), r#""aa" a a rule starts so, but needs more"#);
}

#[test]
fn rewinds_are_measured() {
    assert_row(&check(&["a", "ab{20}c"]), r#""abbbbbb" R2 20 characters R1 "a""#);
    assert_row(&check(&["a", "a*b"]), r#""aaaaaaa" R2 any length R1 "a""#);
    assert!(check(&["a+", "b{3}"]).contains("rewind far\nNone."));
    let context = r#"#[derive(Lexer)] enum T { #[token("a", followed_by = "b*")] A }"#;
    assert_row(
        &piped(&["check", "-"], context).ok(),
        r#""a" A any length the start of its context"#,
    );
}

#[test]
fn the_derives_errors_are_findings_and_point_at_their_lines() {
    let grammar = "#[derive(Lexer)]\nenum T {\n#[regex(\"a*\")] A,\n#[regex(\"(\")] B }";
    let run = piped(&["check", "-"], grammar);
    assert_eq!((run.status, run.out.as_str()), (1, ""));
    assert!(run.err.contains("empty") && run.err.contains("<stdin>:3:9"), "{}", run.err);
    assert!(run.err.contains("unclosed") && run.err.contains("<stdin>:4:9"), "{}", run.err);
    piped(&["draw", "-"], grammar).refused("empty");
}
