//! The drivers that a grammar gives.

use lexer_dynamic::{Cursor, Grammar, Mode, Rule};

use crate::support::{lex, show};

fn script() -> Grammar {
    Grammar::builder()
        .modes(["Text"])
        .skip(r"\s+")
        .skip("//[^\n]*")
        .token("Let", "let")
        .token("Equals", "=")
        .token("Same", "==")
        .token("Dot", ".")
        .regex("Name", r"\p{XID_Start}\p{XID_Continue}*")
        .regex("Number", r"[0-9]+(\.[0-9]+)?")
        .regex("String", r#""([^"\\]|\\.)*""#)
        .reject("0[0-9]+x", "not octal")
        .rule(Rule::token("Comment", "/*").until("*/").nested())
        .rule(Rule::token("Tick", "`").push("Text"))
        .rule(Rule::token("Tick", "`").mode("Text").pop())
        .rule(Rule::regex("Text", "[^`]+").mode("Text"))
        .build()
        .unwrap()
}

fn random_text(random: &mut fastrand::Rng, pieces: usize) -> String {
    const PIECES: &[&str] = &[
        "let",
        " ",
        " ",
        "\n    ",
        "=",
        "==",
        ".",
        "größe",
        "x",
        "12",
        "1.",
        "1.5",
        "07x",
        "?",
        r#""a long string with an \" escape in it, and a 日本語 word""#,
        "/* a /* b */ */",
        "// to the end of the line\n",
        "`a b`",
    ];
    (0..pieces).map(|_| random.choice(PIECES).copied().unwrap()).collect()
}

#[test]
fn all_agree_on_a_text_that_is_long_enough_for_threads() {
    let text = random_text(&mut fastrand::Rng::with_seed(1), 70_000);
    assert!(text.len() > 512 << 10);
    assert!(lex(&script(), &text).len() > 30_000);
}

#[test]
fn edits_keep_tokens_equal_to_a_fresh_lexing() {
    let (grammar, mut random) = (script(), fastrand::Rng::with_seed(2));
    let mut text = random_text(&mut random, 1500);
    let mut tokens = grammar.tokens(&text);
    for _ in 0..40 {
        let at = (random.usize(..text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
        let inserted = random.choice(["`", "\"", "/*", "*/", " 01x ", "?"]).unwrap();
        text.insert_str(at, inserted);
        tokens.edit(at..at, inserted.len(), &text);
        let show = |item| show(&grammar, &text, item);
        assert!(tokens.iter().map(show).eq(grammar.lexer(&text).spanned().map(show)));
    }
}

#[test]
fn a_cursor_peeks_and_goes_back() {
    let grammar = script();
    let kind = |name| Some(Ok(grammar.kind(name).unwrap()));
    let mut cursor = Cursor::new(grammar.lexer("let `a`"));
    assert_eq!(cursor.peek_nth(2).cloned(), kind("Text"));
    let start = cursor.checkpoint();
    assert_eq!(cursor.nth(1), kind("Tick"));
    assert_eq!(grammar.mode_name(cursor.mode()), "Text");
    cursor.rewind(&start);
    assert_eq!((cursor.mode(), cursor.next()), (Mode::MAIN, kind("Let")));

    cursor.lexer_mut().set_mode(grammar.mode("Text").unwrap());
    assert_eq!((cursor.next(), cursor.slice()), (kind("Text"), " "));
}

#[test]
fn drivers_outlive_their_grammar_and_cross_threads() {
    fn shareable<T: Send + Sync + Clone>(value: T) -> T {
        value
    }
    let lexer = shareable(script()).lexer("let x");
    assert_eq!(std::thread::spawn(|| shareable(lexer).count()).join().unwrap(), 2);
}

#[test]
fn a_long_loop_ends_at_each_of_its_exits() {
    for (bytes, exits) in
        [(false, "!"), (false, "!#%"), (false, "!#%&"), (false, "é"), (true, "!#")]
    {
        let builder = Grammar::builder().regex("Run", format!("<[^{exits}]*"));
        let builder = builder.regex("Other", "(?s).");
        let grammar = if bytes { builder.bytes() } else { builder }.build().unwrap();
        for (len, exit) in (250..290).chain([600]).zip(exits.chars().cycle()) {
            let run = format!("<{}ü{}", "a".repeat(len), "b c".repeat(len % 13));
            assert_eq!(
                lex(&grammar, &format!("{run}{exit}{}", "d".repeat(20)))[0],
                format!("Run:{run}")
            );
        }
    }
}

#[test]
fn a_cursor_says_what_it_expected() {
    let builder = Grammar::builder().token("`(`", "(").token("`)`", ")").regex("a name", "[a-z]+");
    let grammar = builder.eof("the end").build().unwrap();
    let [open, close, name] = ["`(`", "`)`", "a name"].map(|it| grammar.kind(it).unwrap());
    let mut cursor = Cursor::new(grammar.lexer("(a("));
    assert_eq!(cursor.expect(open), Ok(0..1));
    while cursor.eat(name) {}
    let error = cursor.expect(close).unwrap_err();
    assert_eq!(error.to_string(), "expected a name or `)`, found `(` at bytes 2..3");
    assert_eq!(cursor.expect_end().unwrap_err().expected(), ["a name", "`)`", "the end"]);
    assert!(cursor.eat(open) && cursor.expect_end().is_ok());
}
