use crate::support::{command, lexer, piped, SCRIPT};

fn script() -> String {
    std::fs::read_to_string(SCRIPT).unwrap()
}

#[test]
fn every_command_has_an_example_in_its_help() {
    for name in
        "tokens explain check draw table regex match equiv import expand completions".split(' ')
    {
        assert!(lexer(&[name, "--help"]).ok().contains(&format!("lexer {name} ")), "{name}");
    }
    assert!(lexer(&["completions", "bash"]).ok().contains("--stage"));
}

#[test]
fn misuse_exits_with_2() {
    lexer(&[]).refused("Usage");
    lexer(&["check"]).refused("--regex");
    lexer(&["check", SCRIPT, "--regex", "a"]).refused("not from both");
    lexer(&["draw", SCRIPT, "--stage", "max"]).refused("nfa, dfa, min");
}

#[test]
fn a_grammar_may_have_crlf_and_a_byte_order_mark() {
    let windows = format!("\u{feff}{}", script().replace('\n', "\r\n"));
    assert_eq!(piped(&["check", "-"], windows).ok(), lexer(&["check", SCRIPT]).ok());
}

#[test]
fn unreadable_grammars_get_their_cause() {
    let wide: Vec<u8> = script().encode_utf16().flat_map(u16::to_le_bytes).collect();
    piped(&["check", "-"], [&[0xff, 0xfe], &wide[..]].concat()).refused("UTF-16");
    piped(&["check", "-"], wide).refused("UTF-16");
    piped(&["check", "-"], b"//\n// caf\xe9").refused("not valid UTF-8: line 2");
    piped(&["check", "-"], "enum {").refused("not valid Rust");
    piped(&["check", "-"], "enum Plain {}").refused("no enum with");
    let nested = |depth| format!("const X: u8 = {}1{};", "(".repeat(depth), ")".repeat(depth));
    piped(&["check", "-"], nested(128)).refused("no enum with");
    piped(&["check", "-"], nested(20_000)).refused("nests brackets");
    lexer(&["check", "absent.rs"]).refused("cannot read absent.rs");
    lexer(&["check", "tests"]).refused("cannot read tests");
    lexer(&["check", "tests/flex/samples/c.l"]).refused("lexer import");
}

#[test]
fn one_of_several_enums_is_chosen_by_name() {
    let file = r#"
        #[derive(Lexer)] enum A { #[token("a")] X }
        mod inner { #[derive(logos::Logos)] enum B { #[regex("b+")] Y } }"#;
    piped(&["regex", "-"], file).refused("--enum: A, inner::B");
    piped(&["regex", "-", "--enum", "C"], file).refused("no lexer named `C`");
    assert_eq!(piped(&["regex", "-", "--enum", "A"], file).ok(), "a\n");
    assert_eq!(piped(&["regex", "-", "--enum", "B"], file).ok(), "b+\n");
}

#[test]
fn an_automaton_past_the_limit_is_named() {
    let args = |limit| ["table", "--regex", "(a|b)*a(a|b){6}", "--state-limit", limit];
    lexer(&args("100")).refused("more than 100 DFA states");
    assert_eq!(lexer(&args("200")).ok().lines().count(), 129);
    lexer(&["table", SCRIPT, "--state-limit", "10"]).refused("--state-limit");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&["table", "--regex", "(a|b)*a(a|b){10}", "--steps"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn usage_errors_escape_the_arguments() {
    let odd = "\x1b[2J\u{202e}\n\x07";
    let flag = format!("--{odd}");
    for args in [&[odd][..], &["check", &flag], &["table", "--stage", odd], &["check", "a", odd]] {
        lexer(args).refused(r"\u{1b}[2J\u{202e}\n\u{7}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn help_that_cannot_be_written_is_a_failure() {
    for args in [&["--help"][..], &["--version"], &["table", "-h"], &["help", "draw"]] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        crate::support::run(command(args).stdout(full), b"").refused("cannot write");
    }
}
