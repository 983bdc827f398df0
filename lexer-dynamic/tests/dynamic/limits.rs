//! Rules from strangers. The benchmark measures what these and others cost.

use lexer_dynamic::{Builder, Grammar, Rule};

fn wide(index: u32) -> char {
    char::from_u32(0x1_0000 + index).unwrap()
}

fn innocent() -> Builder {
    Grammar::builder().token("Before", "!").subpattern("words", r"\w".repeat(100))
}

#[test]
fn an_exploding_rule_is_named() {
    let negations: String = (0..4000).map(|index| format!("[^{}]", wide(2 * index))).collect();
    let cases = [
        Rule::regex("X", "((a{1000}){1000}){1000}"),
        Rule::regex("X", "(".repeat(20_000)),
        Rule::regex("X", format!("{}a{}", "[".repeat(5000), "]".repeat(5000))),
        Rule::token("X", "a".repeat(1 << 20)),
        Rule::regex("X", r"\w".repeat(10_000)),
        Rule::regex("X", "(?&words)".repeat(100)),
        Rule::regex("X", r"(?i)[\x00-\x{10FFFF}]".repeat(100)),
        Rule::regex("X", r"\p{Any}".repeat(100)).ignore_case(),
        Rule::regex("X", "[(?&words)]".repeat(50)).ignore_case(),
        Rule::regex("X", negations),
        Rule::token("X", "a").followed_by(r"\w".repeat(10_000)),
        Rule::regex("X", "(?<a>a)").until_template("${a}".repeat(100)),
    ];
    // A thread of the smallest usual size shows that nothing recurses as deep as its input.
    let build = |rule| innocent().rule(rule).token("After", "?").build().unwrap_err();
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(move || cases.map(build));
    for error in thread.unwrap().join().unwrap() {
        assert_eq!(error.mistakes()[0].rule(), Some("X"), "{:.300}", error.to_string());
    }
}

#[test]
fn unicode_costs_more_over_bytes() {
    let error = Grammar::builder().bytes().regex("X", r"(?u:\w)".repeat(300)).build().unwrap_err();
    assert!(error.to_string().starts_with("`regex` of `X`: the patterns are too large"), "{error}");
    assert!(Grammar::builder().bytes().regex("X", r"(?i)[\w]".repeat(300)).build().is_ok());
}

#[test]
fn a_wide_table_is_refused_and_many_letters_are_not() {
    let letters = |count| (0..count).map(|index| Rule::token("Letter", wide(index).to_string()));
    assert!(letters(2500).fold(innocent(), Builder::rule).build().is_ok());
    let builder = letters(700).fold(innocent(), Builder::rule).regex("X", "[ab]*a[ab]{12}");
    let error = builder.build().unwrap_err();
    assert!(error.to_string().starts_with("`regex` of `X`: the table is too large"), "{error}");
}

#[test]
fn a_higher_state_limit_admits_more_work() {
    let builder = innocent().regex("X", format!("a(?x){}", " ".repeat(410_000)));
    assert!(builder.build().unwrap_err().to_string().contains("raise `state_limit`"));
    assert!(builder.state_limit(100_000).build().is_ok());
}

#[test]
fn a_file_can_be_too_large_or_too_deep() {
    let cases = [
        ("#".repeat(2 << 20), "too large"),
        (format!("skip = [{}]", "{},".repeat(100_000)), "too large"),
        (format!("skip = {}", "[".repeat(10_000)), "not valid TOML"),
        (format!("{}a = 1", "a.".repeat(10_000)), "not valid TOML"),
    ];
    for (file, message) in cases {
        assert!(Grammar::from_toml(&file).unwrap_err().to_string().contains(message));
    }
    let unknown_keys: String = (0..500).map(|index| format!("key{index} = 1\n")).collect();
    assert_eq!(Grammar::from_toml(&unknown_keys).unwrap_err().mistakes().len(), 100);
}
