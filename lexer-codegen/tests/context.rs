//! What is refused of conditions, empty rules and here-documents.

use lexer_codegen::errors::Errors;

fn messages(options: &str, variants: &str) -> Vec<String> {
    let source = format!("#[lexer({options})] enum T {{ #[token(\"a\")] A, {variants} }}");
    let mut errors = Errors::default();
    let grammar = lexer_codegen::parse::grammar(&syn::parse_str(&source).unwrap(), &mut errors);
    lexer_codegen::compile::compile(&grammar, &mut errors);
    errors.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn refused(options: &str, variants: &str, fragment: &str) {
    let messages = messages(options, variants);
    assert!(messages.len() == 1 && messages[0].contains(fragment), "{messages:#?}");
}

#[test]
fn names_must_be_known() {
    refused("", r#"#[token("b", after = Nam)] Name"#, "Did you mean `Name`?");
    refused("flags(Async)", r#"#[token("b", when = Asink)] B"#, "unknown flag `Asink`");
    refused("set(S = Missing)", r#"#[token("b", after = S)] B"#, "no variant or set `Missing`");
    refused("set(A = A)", "", "already names a variant");
    refused("flags(F, F)", "", "declared twice");
}

#[test]
fn there_are_at_most_32_flags() {
    let flags = |count| {
        format!("flags({})", Vec::from_iter((0..count).map(|it| format!("F{it}"))).join(","))
    };
    assert_eq!(messages(&flags(32), r#"#[token("b", when = F31)] B"#), [""; 0]);
    refused(&flags(33), r#"#[token("b", when = F32)] B"#, "at most 32 flags");
}

#[test]
fn an_option_must_be_able_to_have_an_effect() {
    refused("", r#"#[token("b", not_after = C)] B, #[lexer(trivia)] C"#, "because it is trivia");
    refused("", r#"#[token("b", even_if_invalid)] B"#, "makes none");
    refused("", r#"#[token("b", continues_line)] B"#, "no rule has a `body`");
    refused("", r#"#[token("b", then = "c")] B"#, "`then` needs `until`");
    refused("", r#"#[token("b", until = "c", indented)] B"#, "needs `until_line`");
    refused("", r#"#[token("b", until_line = "c", nested)] B"#, "not with `until_line`");
    refused("", r#"#[token("b", until_line = "c\n")] B"#, "a marker is one line");
    refused("", r#"#[token("b", pop = 0)] B"#, "a positive integer");
    refused(
        "modes(M)",
        r#"#[token("b", mode = M)] #[token("c", not_mode = M)] B"#,
        "does not inherit",
    );
}

#[test]
fn a_rule_must_win_in_some_situation() {
    let pair = |first, second| format!(r#"#[token("b", {first})] B, #[token("b", {second})] C"#);
    for (first, second) in
        [("after = A", "not_after = A"), ("when = F", "when = F | G"), ("after = A", "")]
    {
        assert_eq!(messages("flags(F, G)", &pair(first, second)), [""; 0]);
    }
    for (first, second) in [("after = A | B", "after = A"), ("when = F | G", "when = F")] {
        refused("flags(F, G)", &pair(first, second), "\"b\" goes to `B`");
    }
    refused(
        "flags(F)",
        &(pair("when = F", "unless = F") + r#", #[token("b")] D"#),
        "`D` can never win",
    );
    refused("flags(F)", r#"#[token("b", when = F, unless = F)] B"#, "contradict each other");
    refused("", r#"#[token("", after = A)] B, #[regex("$", after = A)] C"#, "another empty rule");
}

#[test]
fn empty_matches_cannot_loop() {
    refused("", r#"#[token("", not_after = A)] B"#, "can match the empty string");
    refused(
        "",
        r#"#[token("", after = B)] #[token("b")] B"#,
        "after the rule \"\" of `B` in mode `Main`",
    );
    let there_and_back =
        |there, back| format!("modes(M), flags(F), skip({there}), skip({back}, mode = M)");
    for (there, back) in
        [(r#""", push = M"#, r#""", pop"#), (r#""^", switch = M"#, r#""$", switch = Main"#)]
    {
        refused(&there_and_back(there, back), "", "in mode `Main`, then the skip rule");
    }
    for (there, back) in [
        (r#"r"\b", switch = M"#, r#"r"\B", switch = Main"#),
        (r#""", switch = M, when = F"#, r#""", switch = Main, unless = F"#),
        (r#""", pop"#, r#""", pop"#),
    ] {
        assert_eq!(messages(&there_and_back(there, back), ""), [""; 0]);
    }
}

#[test]
fn look_behind_suggests_after() {
    refused("", r#"#[regex("(?<=a)b")] B"#, "`after = Variant`");
}
