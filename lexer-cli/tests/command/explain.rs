use crate::support::{assert_row, lexer, piped, SCRIPT};

#[test]
fn shows_states_the_last_accept_and_the_rewind() {
    let expected = r#"At offset 0, in the mode Main
read   state  last accept
start  0      -
"1"    7      Int "1"
"."    15     Int "1"
"."    ∅      Int "1"
Int alone matches "1".
Float reads "1.", and fails.
The lexer rewinds 1 character, and will read "." again.
Result: Int "1"
"#;
    let story = lexer(&["explain", SCRIPT, "1..2"]).ok();
    assert!(story.starts_with(expected), "{story}");
    assert_eq!(story.matches("rewinds").count(), 1);
}

#[test]
fn says_why_the_winner_won() {
    let story = lexer(&["explain", SCRIPT, "let lets"]).ok();
    assert_row(&story, "Name matches it too, but a #[token] beats a regex.");
    assert_row(&story, r#"Let matches only "let", and the longest match wins."#);
    assert_row(&story, r#"Result: " " is skipped"#);
}

#[test]
fn the_nfa_stage_shows_sets_of_states() {
    let story = lexer(&["explain", "--regex", "(a|b)*abb", "--stage", "nfa", "abb"]).ok();
    assert_row(&story, r#""a" {0, 1, 2, 3} -"#);
    assert_row(&story, r#""b" {0, 1, 2, 5} R1 "abb""#);
}

#[test]
fn follows_modes_closers_and_errors() {
    let run = lexer(&["explain", SCRIPT, "\"é\"/*x*/@"]);
    assert_eq!(run.status, 1);
    for row in [
        "The mode is now Text.",
        "At offset 3, in the mode Text",
        r#"Result: "/*x*/" is skipped"#,
        r#"Result: "@" is an error, because it is unmatched"#,
    ] {
        assert_row(&run.out, row);
    }
    lexer(&["explain", SCRIPT]).refused("give a text");
}

#[test]
fn every_stage_tells_the_same_story_of_lookahead() {
    let grammar = r#"#[derive(Lexer)] enum T {
        #[token("a", followed_by = "b+")] A, #[regex("b+$")] Last, #[regex("(?s:.)")] Other }"#;
    let story = |stage| {
        let out = piped(&["explain", "-", "--stage", stage, "abb\r\nbb"], grammar).ok();
        let is_verdict =
            |line: &&str| line.starts_with(char::is_uppercase) && !line.contains("rewinds");
        out.lines().filter(is_verdict).collect::<Vec<_>>().join("\n")
    };
    assert_row(&story("min"), r#"A wins with "abb"."#);
    assert_row(&story("min"), r#"Result: A "a""#);
    assert_eq!(story("min").matches(r#"Result: Last "bb""#).count(), 2);
    assert_eq!([story("nfa"), story("dfa")], [story("min"), story("min")]);
}
