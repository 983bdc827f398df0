//! Exit status 0 means flex's tokens: an action is understood, or it is reported.

use crate::support::{assert_row, objects, piped, Run, TempFile};

fn import(flex: impl AsRef<[u8]>, options: &[&str]) -> Run {
    piped(&[&["import", "-"], options].concat(), flex)
}

/// The tokens of a text, as `Name:text`.
fn tokens(rust: &str, text: impl AsRef<[u8]>) -> String {
    let file = TempFile::new(rust);
    let run = piped(&["tokens", file.path(), "--format", "jsonl"], text);
    assert_ne!(run.status, 2, "{}\n{rust}", run.err);
    let token = |it: &serde_json::Value| {
        format!("{}:{}", it["token"].as_str().unwrap_or("error"), it["text"].as_str().unwrap())
    };
    objects(&run.out).iter().map(token).collect::<Vec<_>>().join(" ")
}

fn lexed(flex: &str, text: &str) -> String {
    tokens(&import(flex, &[]).ok(), text)
}

/// A file with this C code, and this action for `a`.
fn scanner(code: &str, action: &str) -> String {
    format!("%{{\n{code}\n%}}\n%x S\n%%\na {{ {action} }}\n<S>a return IN_S;\nz return Z;\n")
}

#[track_caller]
fn assert_reported(flex: &str, words: &str) -> String {
    let run = import(flex, &[]);
    assert!(
        run.status == 1 && run.err.contains(words) && run.out.contains("FIXME"),
        "{flex}\n{run:#?}"
    );
    piped(&["check", "-"], &run.out).ok();
    run.out
}

#[test]
fn actions_with_one_effect_are_translated() {
    for (code, action) in [
        ("#define TOKEN(t) return t", "TOKEN(A);"),
        ("#define A 258\n#define T(t, n) do { n++; \\\nreturn t; } while (0)", "T(A, count);"),
        ("#define T(t) return t##A\n#define U() T()", "U();"),
        (
            "#ifdef X\n#define LOG(...) printf(__VA_ARGS__)\n#else\n#define LOG(...)\n#endif",
            "LOG(\"%d\", 1); return A;",
        ),
        ("", "return tok(A);"),
        ("int tok(int n, int t) { last = n; return t; }", "return tok(1, A);"),
        ("enum { A = 1 };", "int t = A; yylval = t; return (int) t;"),
        ("const int A = 1; int t;", "t = B; t = A; return t;"),
        ("", "return last = A;"),
        ("", "return yy::parser::make_A(yytext, loc);"),
        ("", "\n#ifdef DEBUG\nprintf(\"a\");\n#endif\nreturn A;"),
        (
            "#define NEW",
            "\n#if 0\nBEGIN(S);\n#endif\n#ifdef NEW\nreturn A;\n#else\nreturn B;\n#endif\n",
        ),
        ("", "if (x) { n++; return A; } else return A;"),
        ("", "for (;;) { if (x) break; continue; } switch (n) { case 1: break; } return A;"),
        ("int main() { yyrestart(stdin); }", "return A;"),
        ("", "s.input = 1; loc->step(); return A; BEGIN(S);"),
        ("#include \"own.h\"\nvoid count(void);", "count(); yylval = intern(yytext); return A;"),
        ("#define YY_USER_ACTION column += yyleng;", "return A;"),
    ] {
        assert_eq!(lexed(&scanner(code, action), "aa"), "A:a A:a", "{code}\n{action}");
    }
    assert_eq!(lexed(&scanner("", "puts(\"bad\"); exit(1);"), "a"), "End:a");
    let two = "%%\na { int t = A; return t; }\nb { int t = B; return t; }";
    assert_eq!(lexed(two, "ab"), "A:a B:b");
    let entering = scanner("#define NEXT S\n#define ENTER() BEGIN(NEXT)", "ENTER();");
    assert_eq!(lexed(&entering, "aa"), "InS:a");
}

#[test]
fn actions_that_depend_on_c_code_are_reported() {
    let (token, unknown) = ("which token this returns", "is not defined here");
    for (code, action, words) in [
        ("", "TOKEN(A);", unknown),
        ("", "token(A);", unknown),
        ("", "STEP; return A;", unknown),
        ("", "STEP n++; return A;", unknown),
        ("", "x = enter(S); return A;", unknown),
        ("#include \"own.h\"", "check(); return A;", unknown),
        ("#ifndef STEP\n#define STEP n++\n#endif", "STEP; return A;", unknown),
        ("", "if (v) break; return A;", token),
        ("", "if (v) continue; return A;", token),
        ("", "if (v) YY_BREAK; return A;", token),
        ("", "switch (v) { case 1: continue; } return A;", token),
        ("", "while (v) return B; return A;", token),
        ("", "return v ? A : B;", token),
        ("", "return lookup(yytext);", token),
        ("", "return table[0];", token),
        ("int T;", "return T;", token),
        ("", "int t = A; if (v) t = B; return t;", token),
        ("", "int t = A; f(&t); return t;", token),
        ("", "int t = A; t += 1; return t;", token),
        ("", "int t = A; { int t = B; } return t;", token),
        ("int t; void f() { t = B; }", "t = A; f(); return t;", token),
        ("int tok(int t) { return v ? t : B; }", "return tok(A);", token),
        ("int tok(int t) { t++; return t; }", "return tok(A);", token),
        ("", "yytext[0] = 'b'; return yytext[0];", token),
        ("#ifdef X\n#define T return A\n#else\n#define T return B\n#endif", "T;", token),
        ("", "\n#ifdef X\nBEGIN(S);\n#endif\n", "change of condition"),
        ("", "BEGIN(next);", "`BEGIN` depends"),
        ("", "goto out; out: return A;", "`goto`"),
        ("void f() { g(); } void g() { input(); }", "f(); return A;", "`f` steers"),
        ("void fail() { exit(1); }", "fail();", "can end the program"),
        ("", "if (!p) exit(1); return A;", "can end the program"),
        ("void fail() { report(); }", "fail();", "may stop here"),
        ("void open() { yyrestart(f); }", "open();", "`open` steers"),
        ("#define F(x) F2(x) F2(x) F2(x)\n#define F2(x) x x x x", "F(F(F(F(F(n++;)))))", "too big"),
    ] {
        let rust = assert_reported(&scanner(code, action), words);
        assert!(rust.contains("callback = line_") && rust.contains("todo!("), "{rust}");
    }
    assert_reported(&scanner("", &("if (v) ".repeat(1_000) + "n++;")), "nests too deeply");
}

#[test]
fn a_callback_has_the_code_and_a_variant_for_each_token() {
    let rust = assert_reported("%%\na { if (v) return A; return B; }", "line 2");
    for row in ["A,", r#"#[token("a", callback = line_2)]"#, "// { if (v) return A; return B; }"] {
        assert_row(&rust, row);
    }
}

#[test]
fn options_say_what_a_name_does() {
    let flex = "%%\na TOKEN(A);\nb { LOCATE; return value(B, yytext); }\nc append(yytext);";
    assert_reported(flex, "say what these do: LOCATE,TOKEN,append\n");
    let options = ["--returns", "TOKEN", "--returns", "value", "--harmless", "LOCATE,append"];
    assert_eq!(tokens(&import(flex, &options).ok(), "acb"), "A:a B:b");
}

#[test]
fn code_that_flex_runs_besides_the_actions_is_checked() {
    for (code, words) in [
        ("#define YY_USER_ACTION if (v) return B;", "`YY_USER_ACTION` steers"),
        ("#define YY_USER_ACTION if (v) break;", "`YY_USER_ACTION` steers"),
        ("#define YY_USER_ACTION LOCATE();", "`LOCATE` is not defined"),
        ("#define YY_USER_INIT BEGIN(S)", "`YY_USER_INIT` steers"),
        ("#define YY_BREAK", "`YY_BREAK` steers"),
        ("#define GO BEGIN(S)\nvoid go() { GO; }", "`GO` outside an action"),
    ] {
        assert_reported(&scanner(code, "return A;"), words);
    }
    assert_reported("%%\n  if (v)\n    return B;\na return A;", "before the first rule");
    assert_reported("%%\n%{\nreturn B;\n%}\na return A;", "line 3: the code before the first rule");
    assert_reported("%%\na return A;\n%{\n#define B A\n%}\nb return B;", "directive");
    assert_eq!(lexed("%%\n  int n = 0;\na return A;", "a"), "A:a");
}

#[test]
fn a_scanner_that_only_prints_has_a_variant_for_each_rule() {
    let flex =
        "%%\nif printf(\"\\nKEYWORD\\n\");\n[0-9]+ printf(\"%s: real number\\n\", yytext);\n\
                [a-z]+ ECHO;\n\" \" ;\n";
    assert_eq!(lexed(flex, "if 1 x"), "Keyword:if RealNumber:1 Line4:x");
    assert_eq!(lexed("%%\na return A;\nb ECHO;", "ab"), "A:a");
}

#[test]
fn an_inclusive_condition_inherits() {
    let flex = "%s S\n%%\n[a-c] return FIRST;\n<S>[c-d] return OWN;\n! BEGIN(S);";
    let rust = import(flex, &[]).ok();
    assert_row(&rust, "#[lexer(modes(S: Main))]");
    assert_eq!(tokens(&rust, "d!cd"), "error:d First:c Own:d");
    assert_eq!(lexed(&format!("{flex}\n<INITIAL>e return E;"), "e!e"), "E:e error:e");
}

#[test]
fn too_many_conditions_are_reported() {
    let flex = |count| {
        let names: String = (1..count).map(|number| format!(" S{number}")).collect();
        format!("%x{names}\n%%\n<*>a BEGIN(S{});\n<S{}>b return B;", count - 1, count - 1)
    };
    assert_eq!(lexed(&flex(256), "ab"), "B:b");
    assert_reported(&flex(257), "at most 256 modes");
}

#[test]
fn all_layouts_of_flex_are_read() {
    for rules in [
        "<S>{ // note\nb return B;\n} // end",
        "<S>\n  b return B;",
        "<S> /* c */\n\n{\nb return B;\n}",
    ] {
        let flex =
            format!("%{{\nchar *s = \"100%}}\"; // 5%}}\n%}}\n%x S\n%%\na BEGIN(S);\n{rules}\n");
        assert_eq!(lexed(&flex, "bab"), "error:b B:b", "{rules}");
    }
    let rust = import(b"/* caf\xe9 */\n%%\n\xe9\\\xe8 return E; /* \xff */", &[]).ok();
    assert_eq!(tokens(&rust, b"\xe9\xe8"), "E:\u{fffd}\u{fffd}");
}

#[test]
fn the_limit_on_states_can_be_set() {
    let flex = "%%\n[ab]*a[ab]{6} return A;";
    import(flex, &["--state-limit", "100"]).refused("--state-limit");
    assert_row(&import(flex, &["--state-limit", "60000"]).ok(), "#[lexer(state_limit = 60000)]");
}

#[test]
fn yyless_becomes_trailing_context() {
    let rest = "\n[a-z] return LETTER;";
    for (rule, text, expected) in [
        (
            "ab|cd+ { yyless(1); return A; }",
            "abcddad",
            "A:a Letter:b A:c Letter:d Letter:d Letter:a Letter:d",
        ),
        ("[ab]+x { yyless(yyleng - 1); return A; }", "abx", "A:ab Letter:x"),
        ("abc?/d { yyless(1); return A; }", "abd", "A:a Letter:b Letter:d"),
    ] {
        assert_eq!(lexed(&format!("%%\n{rule}{rest}"), text), expected);
    }
    for (rules, words) in [
        ("a+b? yyless(2);", "shorter"),
        ("ab yyless(n);", "`yyless` cannot"),
        ("ab { if (v) yyless(1); }", "`yyless` depends"),
        ("a\\n yyless(1);\n^b ;", "next `^`"),
        ("ab yyless(0);", "empty token"),
    ] {
        assert_reported(&format!("%%\n{rules}"), words);
    }
}

#[test]
fn context_that_flex_splits_otherwise_is_reported() {
    for rules in ["zx*/xy*", "x{1,2}/(x|y)", "b |\nx+/x"] {
        assert_reported(&format!("%%\n{rules} return A;"), "split the match wrongly");
    }
    assert_eq!(lexed("%%\nx+/x return A;", "xxx"), "A:xx error:x");
    assert_reported("%%\na*/b return A;", "cannot be empty");
    assert_eq!(lexed("%%\nb return B;\na*/b return A;", "aabb"), "A:aa B:b B:b");
}

#[test]
fn an_empty_token_is_translated_if_the_condition_changes() {
    let file = |rule: &str| {
        format!("%x S\n%%\n! BEGIN(S);\n[a-z] return LETTER;\n<S>b return B;\n<S>{rule}")
    };
    assert_eq!(lexed(&file("bc|d { yyless(0); BEGIN(0); }"), "!bbc"), "B:b Letter:b Letter:c");
    assert_eq!(lexed(&file("a*/c { BEGIN(0); return A; }"), "!c!ac"), "A: Letter:c A:a Letter:c");
    let endless = file("c { yyless(0); BEGIN(0); }\ncc { yyless(0); BEGIN(S); }");
    assert_reported(&endless, "never move on");
}

#[test]
fn each_condition_has_its_own_end() {
    let file = |endings: &str| format!("%s S\n%%\n! BEGIN(S);\n{endings}");
    for (endings, in_main, in_s) in [
        ("<S><<EOF>> return OPEN;", "", "Open:"),
        ("<INITIAL><<EOF>> return DONE;", "Done:", ""),
        ("<S><<EOF>> return OPEN;\n<<EOF>> return DONE;", "Done:", "Open:"),
        ("<S><<EOF>> { BEGIN(0); return OPEN; }\n<<EOF>> return DONE;", "Done:", "Open: Done:"),
        ("<S><<EOF>> BEGIN(0);\n<<EOF>> return DONE;", "Done:", "Done:"),
    ] {
        assert_eq!(["", "!"].map(|text| lexed(&file(endings), text)), [in_main, in_s], "{endings}");
    }
    let endless = "<S><<EOF>> { BEGIN(0); return A; }\n<<EOF>> { BEGIN(S); return B; }";
    assert_reported(&file(endless), "`<<EOF>>` gives other tokens");
}

#[test]
fn errors_and_a_summary_come_after_few_warnings() {
    let counting: String =
        (0..50).map(|number| format!("x{number} {{ n++; return A; }}\n")).collect();
    let run = import(format!("%%\na REJECT;\n{counting}"), &[]);
    assert_eq!(run.err.matches("warning:").count(), 3);
    assert!(
        run.err.contains("47 more lines") && run.err.rfind("warning:") < run.err.find("error:")
    );
    assert!(
        run.err.ends_with("note: 51 rules, of which 1 left to do. Look for 1 FIXME\n"),
        "{}",
        run.err
    );
}
