use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::support::{command, lexer, objects, piped, Run, TempFile, SCRIPT};

fn jsonl(grammar: &str, input: impl AsRef<[u8]>) -> Run {
    piped(&["tokens", TempFile::new(grammar).path(), "--format", "jsonl"], input)
}

fn script(input: impl AsRef<[u8]>) -> Run {
    piped(&["tokens", SCRIPT, "--format", "jsonl"], input)
}

#[test]
fn text_is_aligned_escaped_and_without_colour_in_a_pipe() {
    let input = TempFile::new("let größe /* a /* b */ */\n= \"\x1b[2J\n\"");
    let expected = r#"1:1       Let      "let"
1:5       Name     "größe"
2:1       Assign   "="
2:3       Open     "\""
2:4       Text     "\u{1b}[2J\n"
3:1       Close    "\""
"#;
    let run = lexer(&["tokens", SCRIPT, input.path()]);
    assert_eq!((run.status, &*run.out, &*run.err), (0, expected, ""));
}

#[test]
fn offsets_count_a_byte_order_mark_and_columns_do_not() {
    let expected = [
        json!({ "token": "Name", "start": 3, "end": 5, "line": 1, "column": 1, "text": "é" }),
        json!({ "token": "Int", "start": 6, "end": 7, "line": 1, "column": 3, "text": "1" }),
        json!({ "token": "Quoted", "start": 9, "end": 15, "line": 2, "column": 1, "text": "'\"\\\u{9b}'" }),
    ];
    assert_eq!(objects(&script("\u{feff}é 1\r\n'\"\\\u{9b}'").ok()), expected);
    assert_eq!(piped(&["tokens", SCRIPT, "--keep-bom"], "\u{feff}").status, 1);
    assert_eq!(script("").ok(), "");
}

#[test]
fn rules_can_come_from_the_command_line() {
    let input = TempFile::new("12 3");
    let out = lexer(&["tokens", "--regex", "[0-9]+", "--regex", " ", input.path()]).ok();
    assert_eq!(out.lines().next(), Some(r#"1:1       R1     "12""#));
    piped(&["tokens", "--regex", "a*"], "a").refused("empty");
}

#[test]
fn an_error_is_listed_and_shown_on_its_line() {
    let run = script("a\n\t名 @ b\r\nc");
    let error = json!({ "token": null, "error": "Unmatched", "start": 7, "end": 8, "line": 2, "column": 4, "text": "@" });
    assert_eq!((run.status, objects(&run.out).len(), &objects(&run.out)[2]), (1, 5, &error));
    let expected = "error: no rule matches \"@\" in the mode Main\n --> <stdin>:2:4\n\
                    2 |     名 @ b\n  |        ^\nhelp: delete \"@\"\n";
    assert_eq!(run.err, expected);
}

#[test]
fn a_line_is_shown_whole_across_the_edge_of_a_buffer() {
    for gap in 65_525..65_540 {
        let input = TempFile::new(format!("{}\néé 1 @ 2 éé\n", " ".repeat(gap)));
        let run = lexer(&["tokens", SCRIPT, input.path()]);
        assert!(run.err.contains("2 | éé 1 @ 2 éé\n"), "{}", run.err);
    }
}

#[test]
fn many_errors_on_a_long_line_make_a_short_report() {
    let run = script("é€".repeat(3000));
    assert_eq!(objects(&run.out).len(), 6000);
    assert!(run.err.contains("there were 3000 errors") && run.err.len() < 20_000, "{}", run.err);
}

#[test]
fn unreadable_input_gets_its_cause() {
    script(b"\xff\xfea\0").refused("UTF-16");
    script(b"'caf\xe9'").refused("not valid UTF-8: line 1 has the byte 0xE9, at offset 4");
    script(b"\n\n\xc3").refused("line 3 has the byte 0xC3, at offset 2");
    lexer(&["tokens", SCRIPT, "absent.txt"]).refused("cannot read absent.txt");
    piped(&["tokens", "-"], "").refused("cannot both");
    piped(&["tokens", SCRIPT, "--token-limit", "8"], " /* never closed")
        .refused("<stdin>:1:2 is past the limit");
}

#[test]
fn a_lexer_of_bytes_loses_none() {
    let run =
        jsonl(r#"#[derive(Lexer)] #[lexer(bytes)] enum T { #[regex("[^ ]+")] Word }"#, b"a\xff");
    let word = &objects(&run.ok())[0];
    assert_eq!((&word["text"], &word["bytes"]), (&json!("a\u{fffd}"), &json!([97, 255])));
}

#[test]
fn it_says_which_functions_it_cannot_run() {
    let grammar = r#"#[derive(Lexer)] enum T {
        #[token("a", |lexer| lexer.bump(1))] A,
        #[token("<", until = |_| [">"])] B,
        #[token("c")] C }"#;
    let run = jsonl(grammar, "a<c");
    assert!(run.err.contains("cannot run the Rust functions of A\n") && run.err.contains("of B\n"));
    assert_eq!(objects(&run.ok()).len(), 3);
}

#[test]
fn tokens_appear_before_the_input_ends() {
    let mut child = command(&["tokens", SCRIPT]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"let\n").unwrap();
    let first = BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
    assert!(first.contains("Let"));
    drop(input);
    assert!(child.wait().unwrap().success());
}
