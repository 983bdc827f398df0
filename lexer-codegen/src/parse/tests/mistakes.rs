use super::read;

/// Checks that the item has one mistake, whose message contains `expected`.
#[track_caller]
fn refuses(source: &str, expected: &str) {
    let (_, errors) = read(source);
    assert!(matches!(&errors[..], [only] if only.contains(expected)), "{source}\n{errors:#?}");
}

#[test]
fn in_a_rule() {
    let cases = [
        ("", "expected a pattern"),
        ("NAME", "as a string literal"),
        ("'a'", "as a string literal"),
        (r#""a" skip"#, "expected a comma"),
        (r#"b"a""#, "#[lexer(bytes)]"),
        (r#""a",, skip"#, "expected an option"),
        (r#""a", priorty = 1"#, "Did you mean `priority`?"),
        (r#""a", ignorecase"#, "Did you mean `ignore_case`?"),
        (r#""a", colour = 1"#, "The choices are `parse`, "),
        (r#""a", number"#, "`callback = number`"),
        (r#""a", util::number"#, "`parse = util::number`"),
        (r#""a", bytes"#, "is an option of the enum"),
        (r#""a", skip, skip"#, "given twice"),
        (r#""a", skip = true"#, "takes no value"),
        (r#""a", priority ="#, "takes an integer"),
        (r#""a", priority = 9223372036854775808"#, "takes an integer"),
        (r#""a", parse = "f""#, "takes a function"),
        (r#""a", parse = f, |l| 1"#, "both `parse` and a callback"),
        (r#""a", callback = f, |l| 1"#, "only one callback"),
        (r#""a", parse = f, skip"#, "no value for `parse`"),
        (r#""a", nested"#, "`nested` needs `until`"),
        (r#""a", unterminated = A"#, "`unterminated` needs `until`"),
        (r#""a", untill = "b", nested"#, "Did you mean `until`?"),
        (r#""a", until = """#, "closer is empty"),
        (r#""a", until = 'b'"#, "takes a string literal"),
        (r#""a", until = "b", nested = """#, "opener is empty"),
        (r#""a", until = "a", nested"#, "cannot nest"),
        (r#""a", until = "b", followed_by = "c""#, "cannot be combined"),
        (r#""a", until = "b", unterminated = Open"#, "no variant `Open`"),
        (r#""a", until = "b", unterminated = Field"#, "needs a unit variant"),
        (r#""a", push = Text"#, "modes(Text)"),
        (r#""a", mode = main"#, "Did you mean `Main`?"),
        (r#""a", mode = Main | Main"#, "listed twice"),
    ];
    for (rule, expected) in cases {
        let source = format!("enum T {{ #[token({rule})] A, Field(u8) }}");
        refuses(&source, expected);
        assert!(read(&source).0.rules.is_empty(), "{rule}");
    }
}

#[test]
fn on_the_enum() {
    let cases = [
        ("extra = u8", "Did you mean `extras`?"),
        ("error = A, error = B", "given twice"),
        ("priority = 1", "is an option of a rule"),
        (r#"skip " ""#, "takes a pattern"),
        ("skip()", "takes a pattern"),
        (r#"skip(" ", parse = f)"#, "no value for `parse`"),
        (r#"crate = "a""#, "takes a path"),
        ("recover = runs", "Did you mean `run`?"),
        ("state_limit = 0", "positive integer"),
        (r#"subpattern(a = "a"), subpattern(a = "b")"#, "defined twice"),
        ("modes(Main)", "every lexer has"),
        ("modes(A: Main, A)", "declared twice"),
        ("modes(A: Other)", "unknown mode `Other`"),
        ("modes(A: A)", "itself: A: A"),
        ("modes(A: B, B: C, C: A)", "itself: C: A: B: C"),
        ("modes(A)", "`A` has no rules"),
    ];
    for (options, expected) in cases {
        refuses(&format!("#[lexer({options})] enum T {{ #[token(\"a\")] A }}"), expected);
    }
}

#[test]
fn in_the_shape_of_the_item() {
    refuses("struct T;", "only be derived for an enum");
    refuses("union T { a: u8 }", "only be derived for an enum");
    refuses("enum T { A }", "`T` has no rules");
    refuses(r#"#[token("a")] enum T { A }"#, "cannot stand on the enum");
    refuses(r#"enum T { A(#[regex("a")] u8) }"#, "cannot stand on a field");
    refuses(r#"#[lexer(modes(M))] enum T { #[token("a", mode = M)] A }"#, "every lexer starts");
    let cases = [
        ("#[lexer(unmatched)] A(u8, u8)", "one field, or none"),
        ("A(#[lexer(eof)] u8)", "not of a field"),
        ("A(#[lexer(parse = 1)] u8)", "takes a function"),
        ("#[lexer] A", "in parentheses"),
        ("#[lexer(eof)] A, #[lexer(eof)] B", "`A` is already the `eof`"),
        ("#[lexer(unmatched)] A, #[lexer(unmatched)] B", "`A` is already the `unmatched`"),
        ("#[lexer(eof, unmatched)] A", "cannot be both"),
        ("#[lexer(eof)] A(u8)", "Remove the field"),
        ("#[lexer(name = a)] A", "takes a string literal"),
    ];
    for (variants, expected) in cases {
        refuses(&format!("enum T {{ #[token(\"z\")] Z, {variants} }}"), expected);
    }
}

#[test]
fn there_may_be_256_modes() {
    let source = |count: usize| {
        let modes: Vec<_> = (1..count).map(|index| format!("M{index}: Main")).collect();
        format!("#[lexer(skip = \"a\", modes({}))] enum T {{}}", modes.join(","))
    };
    assert_eq!(read(&source(256)).1, [""; 0]);
    refuses(&source(257), "at most 256 modes");
}

#[test]
fn what_relies_on_a_faulty_option_is_not_blamed() {
    refuses(r#"#[lexer(byte)] enum T { #[token(b"a")] A }"#, "`bytes`?");
    refuses(r#"#[lexer(skp = "a")] enum T {}"#, "`skip`?");
    refuses(r#"#[lexer(mode(M))] enum T { #[token("a", push = M)] A }"#, "`modes`?");
    refuses(r#"#[lexer(modes = M)] enum T { #[token("a", push = M)] A }"#, "takes a list");
    for options in [r#"subpatern(a = "a")"#, r#"subpattern a = "a""#, "subpattern(a = 1)"] {
        let (grammar, errors) = read(&format!(
            r#"#[lexer({options}, subpattern(b = "(?&a)"), skip = "(?&b)")] enum T {{}}"#
        ));
        assert_eq!((errors.len(), grammar.subpatterns.len(), grammar.rules.len()), (1, 0, 0));
    }
}

#[test]
fn independent_mistakes_are_all_reported_and_sound_rules_are_kept() {
    let (grammar, errors) = read(
        r#"#[lexer(recover = 1)]
           enum T { #[token(1, priority = a, push = M)] A, #[token("b")] B, C(#[lexer(eof)] u8) }"#,
    );
    assert_eq!((errors.len(), grammar.rules.len(), grammar.variants.len()), (5, 1, 3));
}

#[test]
fn no_jumble_of_tokens_panics() {
    let pieces =
        ["skip", "modes", "until", "=", ",", "|", "<", ">", "'a", "\"a\"", "()", "(,)", "-"];
    for number in 0..pieces.len().pow(3) {
        let jumble = [1, pieces.len(), pieces.len().pow(2)]
            .map(|place| pieces[number / place % pieces.len()])
            .join(" ");
        let (grammar, _) = read(&format!(
            "#[lexer({jumble})] enum T {{ #[lexer({jumble})] #[token(\"a\", {jumble})] A }}"
        ));
        assert_eq!(grammar.variants.len(), 1);
    }
}
