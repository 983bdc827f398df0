//! Grammars in TOML.

use lexer_dynamic::{Builder, Grammar};

use crate::support::lex;

const EVERY_KEY: &str = r#"
version = 1
skip = [' +', '\n']
reject = [['0[0-9]+', "a leading zero"]]
modes = ["Text", "Hole: Main"]
eof = "End"
recover = "run"
bytes = false
state_limit = 1_000

[subpattern]
letter = "[a-z]"
word = "(?&letter)+"

[[rule]]
name = "Word"
regex = "(?&word)"

[[rule]]
name = "Call"
regex = "(?&word)"
followed_by = '\('
priority = 1

[[rule]]
name = "Null"
token = "null"
ignore_case = true
not_followed_by = "[0-9]"

[[rule]]
token = [40]
skip = true

[[rule]]
regex = "@+"
reject = "reserved"

[[rule]]
name = "Comment"
token = "/*"
until = "*/"
nested = true
unterminated = "Open"

[[rule]]
name = "Long"
regex = '\[(?<equals>=*)\['
until_template = "]${equals}]"
nested = "[["

[[rule]]
name = "Quote"
token = "'"
push = "Text"

[[rule]]
name = "Brace"
token = "{"
mode = "Text"
switch = "Hole"

[[rule]]
name = "Quote"
token = "'"
mode = ["Text", "Hole"]
pop = true
"#;

#[test]
fn every_key_has_its_effect_whatever_the_line_ends() {
    let expected = [
        "Call:f",
        "Null:NULL",
        "Rejected(a leading zero):01",
        "Rejected(reserved):@",
        "Unmatched:??",
        "Long:[=[]]]=]",
        "Quote:'",
        "Brace:{",
        "Word:a",
        "Quote:'",
        "Open:/*/**/",
        "End:",
    ];
    let from_windows = format!("\u{FEFF}{}", EVERY_KEY.trim_start().replace('\n', "\r\n"));
    for file in [EVERY_KEY, &from_windows] {
        let grammar = Grammar::from_toml(file).unwrap();
        assert_eq!(lex(&grammar, "f(NULL 01\n@ ?? [=[]]]=] '{a' /*/**/"), expected);
    }
}

#[test]
fn a_file_can_be_extended_and_overruled() {
    let file = "state_limit = 1_000_000\nunmatched = 'Bad'\n[[rule]]\nname = 'A'\nregex = 'a{50}'";
    let builder = Builder::from_toml(file).unwrap().token("B", "b");
    assert_eq!(lex(&builder.build().unwrap(), "ba"), ["B:b", "Bad:a"]);
    let error = builder.state_limit(20).build().unwrap_err();
    assert_eq!(error.mistakes()[0].line(), Some(5));
}

#[test]
fn each_mistake_has_its_line_and_key() {
    let rule = "[[rule]]\nname = 'A'\ntoken = 'a'\n";
    let cases = [
        (format!("{rule}untl = 'b'"), 4, "untl", "Did you mean `until`?"),
        (format!("{rule}until = ''"), 4, "until", "the closer is empty"),
        (format!("{rule}priority = 'high'"), 4, "priority", "takes an integer"),
        (format!("{rule}priority = 99999999999999999999"), 4, "priority", "64 bits"),
        (format!("{rule}regex = 'b'"), 4, "regex", "either `token` or `regex`"),
        (format!("{rule}mode = []"), 4, "mode", "takes a name"),
        (format!("{rule}push = 'Mian'"), 4, "push", "Did you mean `Main`?"),
        (format!("{rule}bytes = true"), 4, "bytes", "above the first `[[rule]]`"),
        (format!("{rule}parse = 'f'"), 4, "parse", "needs Rust code"),
        (format!("{rule}token = 'b'"), 4, "token", "not valid TOML"),
        (format!("{rule}until = \"\\q\""), 4, "until", "not valid TOML"),
        (format!("{rule}\n{rule}"), 7, "token", "can never win"),
        (format!("{rule}[[rule]]\nname = 'B'"), 4, "rule", "no pattern"),
        (format!("{rule}[[rules]]"), 4, "rules", "Did you mean `rule`?"),
        (format!("{rule}[subpattern]\na = 'b'\nc = '('"), 6, "subpattern", "unclosed group"),
        (format!("skip = [\n' ',\n'[',\n]\n{rule}"), 3, "skip", "unclosed"),
        (format!("reject = ['a', 'b']\n{rule}"), 1, "reject", "pairs"),
        (format!("\nrecover = 'lien'\n{rule}"), 2, "recover", "Did you mean `line`?"),
        (format!("\nmodes = ['Text']\n{rule}"), 2, "modes", "has no rules"),
        (format!("version = 2\nnew_key = 1\n{rule}"), 1, "version", "reads version 1"),
    ];
    for (file, line, key, message) in cases {
        for file in [file.clone(), format!("\u{FEFF}{}", file.replace('\n', "\r\n"))] {
            let error = Grammar::from_toml(&file).unwrap_err();
            let mistake = &error.mistakes()[0];
            assert_eq!((mistake.line(), mistake.key()), (Some(line), Some(key)), "{error}");
            assert!(mistake.message().contains(message), "{error}");
            assert!(error.to_string().starts_with(&format!("line {line}, `{key}`")), "{error}");
        }
    }
}
