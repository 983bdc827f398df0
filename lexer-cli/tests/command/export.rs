//! What `export` says and writes. The test `editors` runs its grammars.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::{lexer, piped, Run, SCRIPT};

fn export(variants: &str) -> Run {
    piped(
        &["export", "-"],
        format!("#[derive(Lexer)] #[lexer(modes(M: Main))] enum T {{ {variants} }}"),
    )
}

#[test]
fn a_rule_that_can_rewind_over_a_line_end_draws_a_warning() {
    for rule in [
        r#"token("/*", until = "*/")"#,
        r#"regex("'[^']*'")"#,
        r#"regex("f", followed_by = r"\s*;")"#,
    ] {
        let run = export(&format!("#[{rule}] Culprit"));
        assert!(run.err.starts_with("warning: `Culprit` can rewind over a line end"), "{run:?}");
        assert_eq!(run.status, 0);
    }
    let sure = r#"#[regex(r"\s+")] A, #[token("<", until = ">", unterminated = C)] B, C"#;
    let run = export(&sure.replace(" B", r#" #[lexer(scope = "string")] B"#));
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn what_is_not_exact_is_named_and_still_exported() {
    for (variants, reason) in [
        (r#"#[regex(r"a\z")] Culprit"#, "end of the input"),
        (r#"#[regex("a", |lexer| lexer.bump(1))] Culprit"#, "a function"),
        (r#"#[regex("a", until = closer)] Culprit"#, "its closer is neither"),
        (r#"#[regex(r"\w+<", until = |open| [&open[1..]])] Culprit"#, "its closer is neither"),
        (r#"#[regex("a", until = "\nb")] Culprit"#, "can span lines"),
        (r#"#[token("a\nb")] #[lexer(scope = "b")] Culprit, #[token("a\nc")] C"#, "a later line"),
        (r#"#[token("(", push = Main)] A, #[token(")", pop, switch = M)] Culprit"#, "change modes"),
        (r#"#[token("a")] A, #[token("b", after = A)] Culprit"#, "previous token"),
        (r#"#[token("<<", until_line = |_| ["end"])] Culprit"#, "`until_line`"),
        (r#"#[token("a")] #[lexer(scope = "a.$1")] Culprit"#, "a reference"),
    ] {
        let run = export(variants);
        let line = run.err.lines().find(|it| it.starts_with("error: `Culprit` cannot be exported"));
        assert!(run.status == 1 && line.is_some_and(|line| line.contains(reason)), "{run:?}");
        assert!(serde_json::from_str::<Value>(&run.out).unwrap()["repository"].is_object());
    }
}

#[test]
fn a_scope_stays_text_in_the_json() {
    let out = export(r#"#[token("a")] #[lexer(scope = "a\"\\\u{9b}é")] A"#).ok();
    let grammar: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(grammar["repository"]["mode-0"]["patterns"][0]["name"], "a\"\\\u{9b}é");
    assert!(out.is_ascii());
}

#[test]
fn an_extension_names_its_grammar_and_replaces_only_its_own_manifest() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("vscode-{}", std::process::id()));
    let args = ["export", SCRIPT, "--format", "vscode", "--extension", ".sc", "--out"];
    let write = || lexer(&[&args[..], &[folder.to_str().unwrap()]].concat());
    let read = |file: &str| {
        serde_json::from_slice::<Value>(&fs::read(folder.join(file)).unwrap()).unwrap()
    };
    assert_eq!([write().ok(), write().ok()], ["", ""]);
    let parts = &read("package.json")["contributes"];
    let (language, entry) = (&parts["languages"][0], &parts["grammars"][0]);
    assert_eq!((&language["id"], &language["extensions"][0]), (&entry["language"], &".sc".into()));
    assert_eq!(read(entry["path"].as_str().unwrap())["scopeName"], "source.script");
    assert_eq!(entry["scopeName"], "source.script");

    fs::write(folder.join("package.json"), "{}").unwrap();
    write().refused("was not written by this command");
    assert_eq!(read("package.json"), serde_json::json!({}));
    fs::remove_dir_all(&folder).unwrap();
}

#[test]
fn arguments_that_do_not_fit_are_refused() {
    lexer(&["export", SCRIPT, "--format", "vscode"]).refused("--out");
    lexer(&["export", SCRIPT, "--out", "folder"]).refused("--format vscode");
    lexer(&["export", SCRIPT, "--language", "../x"]).refused("cannot name a language");
    export(r#"#[token("a", scope = "keyword")] A"#).refused("only a skip rule has a `scope`");
    export(r#"#[token("a")] #[lexer(scope = "")] A"#).refused("takes a TextMate scope");
}
