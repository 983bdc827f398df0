use crate::support::piped;

const VALUES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grammars/values.rs");

#[test]
fn tokens_show_their_groups() {
    let listing = piped(&["tokens", VALUES], " 12px 7").ok();
    assert!(listing.contains("\"12px\"  number=\"12\"  unit=\"px\"\n"), "{listing}");
    let json = piped(&["tokens", VALUES, "--format", "jsonl"], " 7 ''").ok();
    let items = Vec::from_iter(json.lines().map(|it| it.parse::<serde_json::Value>().unwrap()));
    let groups = serde_json::json!({"number": {"start": 1, "end": 2, "text": "7"}, "unit": null});
    assert_eq!((&items[0]["groups"], items[1].get("groups")), (&groups, None));
}

#[test]
fn an_error_has_its_message_or_its_attempt() {
    let run = piped(&["tokens", VALUES, "--format", "jsonl"], "012 '1");
    let item: serde_json::Value = run.out.lines().next().unwrap().parse().unwrap();
    assert_eq!([&item["error"], &item["message"]], ["Rejected", "a number cannot start with 0"]);
    assert!(run.err.starts_with("error: a number cannot start with 0\n"), "{}", run.err);
    assert!(run.err.contains("note: Text reads furthest"), "{}", run.err);
    assert_eq!(run.status, 1);
}

#[test]
fn check_warns_of_each_group_that_fills_nothing() {
    for (variant, reason) in [
        (r#"#[regex("(?<n>a)")] A"#, "`A` has no field"),
        (r#"#[regex("(?<n>a)")] A(u8)"#, "name it `_0`"),
        (r#"#[regex("(?<n>a)", skip)] A { n: u8 }"#, "yields no token"),
        (r#"#[regex("(?<n>a)", parse = f)] A { n: u8 }"#, "gets the whole match"),
        (r#"#[regex("(?<n>a)?b")] A { n: u8 }"#, r#"no part in "b""#),
        (r#"#[regex("(?&d)(?&d)")] A { n: u8 }"#, "name it twice"),
        (r#"#[regex("a", followed_by = "(?<n>b)")] A { n: u8 }"#, "in the context"),
    ] {
        let header = r#"#[derive(Lexer)] #[lexer(subpattern(d = "(?<n>a)"))]"#;
        let run = piped(&["check", "-"], format!("{header} enum T {{\n{variant} }}"));
        assert_eq!(run.status, 0);
        for part in ["warning: the group `n` of `A` fills nothing", reason, "<stdin>:2:"] {
            assert!(run.err.contains(part), "{}", run.err);
        }
    }
    assert_eq!(piped(&["check", VALUES], "").err, "");
}
