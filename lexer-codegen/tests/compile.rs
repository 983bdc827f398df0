//! Tests of building and checking automata, without a compiler.

use lexer_automata::{Automata, RuleId};
use lexer_codegen::compile::compile;
use lexer_codegen::errors::Errors;
use lexer_codegen::grammar::{Dialect, Grammar, ModeId};
use lexer_plan::compile::*;

fn run(source: &str, dialect: Dialect) -> (Grammar, Option<Compiled>, Vec<String>) {
    let mut errors = Errors::default();
    let mut grammar = lexer_codegen::parse::grammar(&syn::parse_str(source).unwrap(), &mut errors);
    grammar.dialect = dialect;
    let compiled = compile(&grammar, &mut errors);
    (grammar, compiled, errors.iter().map(ToString::to_string).collect())
}

fn sound(source: &str) -> (Grammar, Compiled) {
    let (grammar, compiled, messages) = run(source, Dialect::Native);
    assert_eq!(messages, [""; 0]);
    (grammar, compiled.unwrap())
}

/// Asserts that there is one message for each fragment, and that it holds that fragment.
#[track_caller]
fn refused(source: &str, fragments: &[&str]) {
    let (_, compiled, messages) = run(source, Dialect::Native);
    assert!(compiled.is_none());
    assert_eq!(messages.len(), fragments.len(), "{messages:#?}");
    for (message, fragment) in messages.iter().zip(fragments) {
        assert!(message.contains(fragment), "{message}\nlacks\n{fragment}");
    }
}

#[track_caller]
fn rule_refused(attribute: &str, fragment: &str) {
    refused(&format!("enum T {{ #[{attribute}] A }}"), &[fragment]);
}

fn winner(compiled: &Compiled, input: &[u8]) -> Option<(usize, usize)> {
    let Automata { alphabet, dfa, .. } = &compiled.automata;
    let input = alphabet.encoding().decode(input);
    let found = dfa.longest_match(alphabet, lexer_automata::EntryId::new(0), &input, 0)?;
    Some((found.rule.index(), found.end))
}

#[test]
fn ties_go_by_priority_then_mode_then_kind_then_order() {
    let (grammar, compiled) = sound(
        r#"#[lexer(modes(Child: Main, Grandchild: Child), skip = "a")] enum T {
            #[regex("b")] B,
            #[token("c", skip)] C,
            #[regex("d", mode = Child)] D,
            #[regex("e", priority = 1)] E,
            #[token("f", priority = -1, mode = Grandchild)] F,
            #[regex("g", mode = Main | Grandchild)] G,
        }"#,
    );
    let order = |mode: usize| compiled.modes[mode].iter().map(|id| id.index()).collect::<Vec<_>>();
    assert_eq!(order(0), [4, 2, 0, 1, 6]);
    assert_eq!(order(1), [4, 3, 2, 0, 1, 6]);
    assert_eq!(order(2), [4, 6, 3, 2, 0, 1, 5]);

    let why = |a, b| Advantage::of(&grammar, ModeId(1), RuleId::new(a), RuleId::new(b));
    assert_eq!(why(4, 3), Some(Advantage::Priority { winner: 1, loser: 0 }));
    assert_eq!(why(3, 2), Some(Advantage::Mode { winner: ModeId(1), loser: ModeId(0) }));
    assert_eq!(why(2, 0), Some(Advantage::Token));
    assert_eq!(why(0, 1), Some(Advantage::Order));
    assert_eq!((why(1, 0), why(0, 0), why(0, 5)), (None, None, None));
}

#[test]
fn a_byte_string_regex_matches_its_bytes() {
    let (_, compiled) =
        sound(r#"#[lexer(bytes)] enum T { #[regex(b"[\x80-\xFE]+\\\xFF\\\\\xFF")] A }"#);
    assert_eq!(winner(&compiled, b"\x80\x90\xFF\\\xFF"), Some((0, 5)));
}

#[test]
fn ignore_case_covers_the_context() {
    let (_, compiled) = sound(
        r#"enum T {
            #[token("a", ignore_case, followed_by = "b")] A,
            #[token("c", ignore_case, not_followed_by = "d")] C,
        }"#,
    );
    assert_eq!(winner(&compiled, b"AB"), Some((0, 2)));
    assert_eq!((winner(&compiled, b"CE"), winner(&compiled, b"CD")), (Some((1, 1)), None));
}

#[test]
fn faulty_patterns_get_advice() {
    rule_refused(r#"regex("a(b")"#, "a(b\n     ^\nTo match `(` itself");
    rule_refused(r#"regex(r"(a)\1")"#, "`until = ");
    rule_refused(r#"regex("a(?=b)")"#, "`followed_by = ");
    rule_refused(r#"regex("(?<=a)b")"#, "or a mode");
    rule_refused(r#"regex(r"(?-u)\xFF")"#, "#[lexer(bytes)]");
    rule_refused(r#"regex("(?&x)")"#, "subpattern(x = ");
    rule_refused(r#"token("a", not_followed_by = "bc")"#, "a single class");
    rule_refused(r#"regex("a*")"#, "empty string");
    rule_refused(r#"regex("a?", followed_by = "b")"#, "is not consumed");
    rule_refused(r#"regex("$")"#, "#[lexer(eof)]");
    rule_refused(r#"token("")"#, "empty");
}

#[test]
fn a_faulty_subpattern_is_reported_once() {
    refused(
        r#"#[lexer(subpattern(bad = "(", early = "(?&late)", late = "a", digit = "[0-9]"))]
        enum T { #[regex("(?&bad)")] A, #[regex("(?&digt)")] B }"#,
        &["unclosed group", "defined before it", "Did you mean `digit`?"],
    );
}

#[test]
fn a_rule_must_match_something() {
    rule_refused(r#"regex("[a&&b]")"#, "nothing at all");
    rule_refused(r#"regex(r"a\bb")"#, "nothing at all");
    rule_refused(r#"token("a", followed_by = "b", not_followed_by = "b")"#, "nothing at all");
}

#[test]
fn a_rule_that_never_wins_is_shown_its_rival() {
    refused(
        r#"enum T { #[token("let")] Let, #[regex("[a-z]+", priority = 9)] Name }"#,
        &["\"let\" goes to `Name`, whose priority 9 beats 0.\nGive this rule a `priority` above 9"],
    );
    refused(
        r#"#[lexer(skip = r"\s+")] enum T { #[regex("\n")] Line }"#,
        &[r#""\n" goes to the skip rule r"\s+", which has the same priority and comes first"#],
    );
    refused(
        r#"enum T { #[regex(r"\Ba\B", priority = 1)] A, #[regex(r"a\w")] B }"#,
        &[r#""ab" after "b" goes to `B`, whose match is longer"#],
    );
}

#[test]
fn a_rule_need_only_win_in_one_mode() {
    sound(r#"#[lexer(modes(M: Main))] enum T { #[token("a")] A, #[regex("a", mode = M)] B }"#);
}

#[test]
fn sound_rules_are_checked_beside_faulty_ones() {
    refused(
        r#"enum T {
            #[token("x", prority = 1)] X, #[regex("(")] Y, #[regex("a*")] Z,
            #[token("a")] A, #[token("a")] B,
        }"#,
        &["prority", "unclosed group", "empty string", "`B` can never win"],
    );
    let (_, _, messages) = run("struct T;", Dialect::Native);
    assert_eq!(messages.len(), 1);
}

#[test]
fn the_logos_dialect_has_its_own_rules() {
    let source = r#"enum T { #[regex("a+?")] A, #[regex("a")] B }"#;
    let (_, compiled, _) = run(source, Dialect::Logos);
    assert_eq!(winner(&compiled.unwrap(), b"aaa"), Some((0, 3)));
}

#[test]
fn delimiters_are_exact_text() {
    let (_, compiled) =
        sound(r#"enum T { #[regex(r"«\*", until = "*»", nested, ignore_case)] A }"#);
    assert_eq!(compiled.opener(0).unwrap(), "«*".as_bytes());
    rule_refused(r#"regex("<+", until = ">", nested)"#, "several strings");
    rule_refused(r#"regex("[|]", until = "|", nested)"#, "the same text");
    rule_refused(r#"token("do", until = ";", nested, ignore_case)"#, "with `ignore_case`");
    rule_refused(r#"token("do", until = "end", ignore_case)"#, "cannot apply to \"end\"");
}

#[test]
fn a_limit_names_the_rule_and_the_option() {
    let source = |limit| {
        format!(
            r#"#[lexer(state_limit = {limit})]
            enum T {{ #[token("x")] X, #[regex("(a|b)*a(a|b){{7}}")] Big }}"#
        )
    };
    let problem = "`Big` makes the lexer too large: the automaton needs more than 100 DFA states";
    refused(&source(100), &[problem]);
    refused(&source(100), &["#[lexer(state_limit = 400)]"]);
    sound(&source(400));
}

#[test]
fn the_default_limit_admits_many_keywords_and_long_repetitions() {
    let word = |n: u64| format!("{:x}", n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 16);
    let keywords: String = (0..2000).map(|n| format!("#[token({:?})] K{n},", word(n))).collect();
    sound(&format!(r#"enum T {{ {keywords} #[regex(r"\w+")] Name }}"#));
    sound(r#"enum T { #[regex(r"\w{1,255}")] Name }"#);
}
