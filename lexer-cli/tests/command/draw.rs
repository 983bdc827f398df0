use crate::support::{command, lexer, run, SCRIPT};

#[test]
fn dot_has_a_start_arrow_double_circles_and_names() {
    let dot = lexer(&["draw", SCRIPT, "--rule", "Name"]).ok();
    let body: Vec<&str> =
        dot.lines().skip_while(|line| !line.contains("start0")).map(str::trim).collect();
    let expected = [
        r#"start0 [shape=none, width=0, label=""];"#,
        "start0 -> 0;",
        "0;",
        r#"1 [shape=doublecircle, label="1\nName"];"#,
        r#"0 -> 1 [label="[\\p{XID_Start}_]"];"#,
        r#"1 -> 1 [label="\\p{XID_Continue}"];"#,
        "}",
    ];
    assert_eq!(body, expected);
}

#[test]
fn mermaid_draws_an_nfa_that_matches_the_empty_string() {
    let chart = lexer(&["draw", "--regex", "a*", "--stage", "nfa", "--format", "mermaid"]).ok();
    for line in ["flowchart LR", r#"s2((("2<br>R1")))"#, r#"s0 -->|"ε"| s2"#, r#"s1 -->|"a"| s0"#]
    {
        assert!(chart.lines().any(|found| found.trim() == line), "{line} is not in\n{chart}");
    }
}

#[test]
fn patterns_stay_text() {
    let draw = |format| lexer(&["draw", "--regex", "[\"<&\x1b]", "--format", format]).ok();
    assert!(draw("dot").contains(r#"[label="[\\x1B\"&amp;<]"]"#));
    assert!(draw("mermaid").contains(r##"|"#91;#92;x1B#34;#38;#60;#93;"|"##));
}

#[test]
fn modes_label_their_starts_and_can_be_chosen() {
    assert!(lexer(&["draw", SCRIPT])
        .ok()
        .contains(r#"start1 [shape=none, width=0, label="Text"]"#));
    let text = lexer(&["draw", SCRIPT, "--mode", "Text"]).ok();
    assert!(text.contains("Close") && !text.contains("Open"));
    lexer(&["draw", SCRIPT, "--mode", "Txt"]).refused("There are: Main, Text");
    lexer(&["draw", SCRIPT, "--rule", "Lett"]).refused("no rule is named `Lett`");
    lexer(&["draw", SCRIPT, "--rule", "Let", "--mode", "Text"]).refused("none of those rules");
}

#[test]
fn svg_without_graphviz_says_what_is_missing() {
    let mut draw = command(&["draw", "--regex", "a", "--format", "svg"]);
    run(draw.env("PATH", env!("CARGO_TARGET_TMPDIR")), b"").refused("needs Graphviz");
}

#[test]
#[ignore = "needs Graphviz, which `.ci/checks/flex` installs"]
fn svg_shows_labels_as_text() {
    let svg = lexer(&["draw", "--regex", r#"["&<>\\N]\p{Greek}"#, "--format", "svg"]).ok();
    for label in [r">[&quot;&amp;&lt;&gt;N\\]</text>", r">\p{Greek}</text>", ">R1</text>"] {
        assert!(svg.contains(label), "{label} is not in\n{svg}");
    }
}
