//! The command on grammars with conditions, empty rules and here-documents, and the traps of `check`.

use crate::support::{assert_row, piped};

const GRAMMAR: &str = r##"#[derive(Lexer)] #[lexer(skip = r"[ \n]", flags(New), bom)] enum T {
    #[regex("[a-z]+")] Name,
    #[token("async", when = New)] Async,
    #[token("async", unless = New)] Old,
    #[regex("/[^/]+/", not_after = Name)] Regex,
    #[token("/", after = Name)] Slash,
    #[regex(r"\z", after = Name)] Semicolon,
    #[regex("<<(?<m>[A-Z])", until_line_template = "${m}", body = Body)] Open,
    Body,
}"##;

fn explain(args: &[&str]) -> String {
    piped(&[&["explain", "-"], args].concat(), GRAMMAR).ok()
}

#[test]
fn explain_says_which_rules_do_not_compete() {
    let story = explain(&["a /b/c"]);
    assert_row(&story, "Regex does not compete after Name.");
    assert_row(&story, r#"Result: Slash "/""#);
    assert_row(&explain(&["/b/"]), "Slash does not compete with no previous token.");
    assert_row(&story, "Nothing else matches, so a rule that matches the empty string wins.");
    assert_row(&story, r#"Result: Semicolon """#);
}

#[test]
fn flags_can_be_turned_on() {
    assert_row(&explain(&["async"]), "Async does not compete with these flags.");
    let story = explain(&["--flag", "New", "async"]);
    assert_row(&story, "Name matches it too, but a rule with a condition beats one without.");
    assert_row(&story, r#"Result: Async "async""#);
    piped(&["explain", "-", "--flag", "Nev", "a"], GRAMMAR).refused("Did you mean `New`?");
}

#[test]
fn explain_follows_marks_and_bodies() {
    let story = explain(&["\u{FEFF}<<E\nx\nE"]);
    assert_row(&story, "A byte-order mark is skipped.");
    assert_row(&story, "A here-document is pending, and its body starts here.");
    assert_row(&story, r#"Result: Body "x\nE""#);
}

#[test]
fn check_heeds_conditions() {
    let report = piped(&["check", "-"], GRAMMAR).ok();
    assert_row(&report, r#""async" Async Name a rule with a condition beats one without"#);
    assert_row(&report, r#""async" Old Name a rule with a condition beats one without"#);
    assert!(!report.contains("Async  Old"), "the two never meet:\n{report}");
    assert_row(&report, r#""/" [/<] a rule starts so, but needs more"#);
    for command in ["draw", "table"] {
        assert!(piped(&[command, "-"], GRAMMAR).ok().contains("Async"));
    }
}

#[track_caller]
fn warnings(options: &str, variants: &str) -> String {
    let run = piped(
        &["check", "-"],
        format!("#[derive(Lexer)] #[lexer({options})] enum T {{ {variants} }}"),
    );
    assert_eq!(run.status, 0, "{}", run.err);
    run.err
}

#[track_caller]
fn assert_warns(options: &str, variants: &str, parts: [&str; 2]) {
    let text = warnings(options, variants);
    assert!(
        parts.iter().all(|part| text.contains(part)) && text.matches("warning").count() == 1,
        "{text}"
    );
}

#[test]
fn a_skip_rule_that_swallows_a_token() {
    let variants = r#"#[token("\n")] Newline, #[regex("[a-z]+")] Name"#;
    assert_warns(
        r#"skip = r"\s+""#,
        variants,
        ["can swallow `Newline`", r#"all of " \n" is skipped"#],
    );
    assert_warns(r##"skip = r"#.*\n?""##, variants, ["can swallow `Newline`", r##""#\n""##]);
    assert_eq!(warnings(r##"skip = r"[ \t]+", skip = "#.*""##, variants), "");
}

#[test]
fn a_mode_that_is_never_entered_or_never_left() {
    let [open, text] = [r#"#[token("<", push = Text)] Open"#, r#"#[token("x", mode = Text)] X"#];
    let close = r#"#[token(">", mode = Text, pop)] Close"#;
    assert_warns(
        "modes(Text)",
        &format!("{open}, {text}"),
        ["no rule leaves the mode `Text`", r#"follows "<""#],
    );
    assert_warns(
        "modes(Text)",
        &format!(r#"#[token("a")] A, {close}"#),
        ["no rule enters", r#"never gets ">""#],
    );
    assert_eq!(warnings("modes(Text)", &format!("{open}, {close}")), "");
}

#[test]
fn a_regex_in_a_token() {
    assert_warns(
        "",
        r#"#[token("[0-9]+")] Int"#,
        ["looks like a regular expression", r#"not match "0""#],
    );
    assert_eq!(warnings("", r#"#[token("[]")] A, #[token(".*")] B, #[token("\\section")] C"#), "");
}

#[test]
fn a_possessive_quantifier() {
    assert_warns("", r#"#[regex("a++a")] A"#, ["`a++` is no possessive", r#"matches "aa""#]);
    assert_eq!(warnings("", r#"#[regex(r"(a+)+|\++|[++]")] A"#), "");
}

#[test]
fn an_inherited_rule_that_wins_by_length() {
    let variants = |option| {
        format!(
            r#"#[regex("[a-z]+", switch = Operator)] Name, #[regex("/[a-z]+/" {option})] Regex,
            #[token("/", mode = Operator, switch = Main)] Slash, #[token("in", mode = Operator)] In"#
        )
    };
    assert_warns(
        "modes(Operator: Main)",
        &variants(""),
        ["beats `Slash` by length", r#"takes "/a/""#],
    );
    assert_eq!(warnings("modes(Operator: Main)", &variants(", not_mode = Operator")), "");
}
