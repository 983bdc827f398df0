//! Every command that takes an enum takes a TOML file.

use serde_json::json;

use crate::support::{assert_row, lexer, objects, piped, TempFile};

const SCRIPT: &str = "tests/grammars/script.toml";

#[test]
fn tokens_prints_any_name_with_its_groups() {
    let found = objects(&piped(&["tokens", SCRIPT, "--format", "jsonl"], "if a= [=[]]]=]").ok());
    let brief = found.iter().map(|it| json!([it["token"], it["text"]]));
    let expected = json!([["if", "if"], ["\"pair\"", "a="], ["Long", "[=[]]]=]"]]);
    assert_eq!(brief.collect::<serde_json::Value>(), expected);
    assert_eq!(
        found[1]["groups"],
        json!({"key": {"start": 3, "end": 4, "text": "a"}, "value": null})
    );
}

#[test]
fn a_template_in_an_enum_is_run_and_draws_no_warning() {
    let file = TempFile::new(
        r##"#[derive(Lexer)] enum Token { #[regex("r(?<h>#*)'", until_template = "'${h}")] Raw }"##,
    );
    let run = piped(&["tokens", file.path()], "r#'a'b'#");
    assert_eq!(run.err, "");
    assert_row(&run.ok(), r##"1:1 Raw "r#'a'b'#" h="#""##);
    assert_eq!(lexer(&["check", file.path()]).err, "");
}

#[test]
fn the_other_commands_read_it() {
    let check = lexer(&["check", SCRIPT]);
    assert_eq!(check.err, "");
    assert_row(&check.ok(), "tests/grammars/script.toml: 5 rules in 1 mode, and no errors");
    assert_row(&lexer(&["explain", SCRIPT, "if x"]).ok(), r#"Result: " " is skipped"#);
    assert_eq!(lexer(&["regex", SCRIPT, "--rule", "Name"]).ok(), "[a-z]+\n");
    assert_eq!(lexer(&["match", SCRIPT, "a=1"]).status, 0);
    assert!(lexer(&["draw", SCRIPT]).ok().contains("Long"));
    assert!(lexer(&["table", SCRIPT]).ok().contains("Long"));

    let code = syn::parse_file(&lexer(&["expand", SCRIPT]).ok()).unwrap();
    let syn::Item::Enum(token) = &code.items[0] else { panic!("it starts with the enum") };
    let variants = token.variants.iter().map(|variant| variant.ident.to_string());
    assert_eq!(Vec::from_iter(variants), ["Kind0", "Name", "Kind2", "Long"]);
}

#[test]
fn a_mistake_is_shown_on_its_line() {
    let run = piped(&["check", "-"], "[[rule]]\r\nname = 'é'\r\ntoken = 'a'\r\nuntl = 'b'\r\n");
    assert_eq!(run.status, 1);
    assert_row(&run.err, "Did you mean `until`?");
    assert_row(&run.err, "--> <stdin>:4:1");
    lexer(&["check", SCRIPT, "--enum", "Token"]).refused("no --enum");
    lexer(&["table", SCRIPT, "--state-limit", "2"]).refused("--state-limit");
}

#[test]
fn an_imported_file_gives_the_tokens_of_the_imported_enum() {
    const UNFINISHED: &str =
        "%x S\n%%\n'\\\\  { BEGIN(S); }\n<S,INITIAL>^a/b+ { yyless(n); return A; }\n\
                              <S>\\n { count++; BEGIN(0); }\n<<EOF>> return END;\n%%\nint count;\n";
    let samples = std::fs::read_dir("tests/flex/samples").unwrap();
    let samples = samples.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    for flex in samples.chain([UNFINISHED.to_owned()]) {
        let [rust, toml] =
            ["rust", "toml"].map(|it| piped(&["import", "-", "--format", it], &flex));
        assert_eq!((toml.status, &toml.err), (rust.status, &rust.err));
        for comment in rust.out.lines().filter_map(|line| line.trim_start().strip_prefix("//")) {
            assert!(
                toml.out.contains(&format!("#{comment}\n")),
                "{comment} is lost in\n{}",
                toml.out
            );
        }
        let [by_enum, by_file] = [rust.out, toml.out].map(TempFile::new).map(|grammar| {
            piped(&["tokens", grammar.path(), "--format", "jsonl"], format!("abb'\\{flex}"))
        });
        assert!(!by_enum.out.is_empty());
        assert_eq!(by_file.out, by_enum.out, "{}", by_file.err);
    }
}
