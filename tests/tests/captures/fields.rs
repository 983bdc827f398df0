//! Groups fill the fields of their names.

use std::borrow::Cow;
use std::net::Ipv4Addr;

use lexer_core::{values, Filter, Lexer};

#[test]
fn groups_fill_any_number_of_fields() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "\n")]
    enum Token<'s> {
        #[regex(r#"(?<ip>[0-9.]+) "(?<path>[^"]*)" (?<status>[0-9]{3})( (?<size>[0-9]+))?"#)]
        Hit { ip: Ipv4Addr, path: &'s str, status: u16, size: Option<u64> },
        #[regex("#(?<_1>[0-9a-f]{2})(?<_0>[0-9a-f]{2})")]
        Pair(#[lexer(parse = values::hex)] u8, #[lexer(parse = values::hex)] u8),
        #[regex("(?<type>[0-9]+)%")]
        Percent { r#type: u32 },
        #[regex(r#"(?<_0>\w+)=(?<_1>"([^"\\]|\\.)*")"#)]
        Setting(String, #[lexer(parse = values::json_string)] Cow<'s, str>),
    }
    assert_items!(
        Token,
        "1.2.3.4 \"/é\" 200 17\n1.2.3.4 \"\" 404\n1.2.3.456 \"\" 200\n#0aff\n40%\nü=\"\\\"\"é=\"a\\q\"",
        [
            r#"Hit { ip: 1.2.3.4, path: "/é", status: 200, size: Some(17) }"#,
            r#"Hit { ip: 1.2.3.4, path: "", status: 404, size: None }"#,
            "InvalidValue `1.2.3.456`",
            "Pair(255, 10)",
            "Percent { type: 40 }",
            r#"Setting("ü", "\"")"#,
            r"InvalidValue `\q`: unknown escape",
        ]
    );
}

#[test]
fn an_option_is_none_without_its_group() {
    fn not_zero(digits: &str) -> Filter<usize> {
        digits.parse().ok().filter(|&number| number > 0).map_or(Filter::Skip, Filter::Emit)
    }
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex(r"(?<from>[0-9]+)?\.\.(?<to>[0-9]+)?")]
        #[regex("<(?<to>[0-9]+)")]
        #[token("*")]
        Range {
            from: Option<u8>,
            #[lexer(parse = not_zero)]
            to: std::option::Option<usize>,
        },
        #[regex("x(?<_0>[0-9])?")]
        #[token("y")]
        #[token("z", parse = |_| Some(9))]
        Lone(Option<u8>),
    }
    assert_items!(
        @owned Token,
        "1.. <0 <2 * x x1 y z 300..1",
        [
            "Range { from: Some(1), to: None }",
            "Range { from: None, to: Some(2) }",
            "Range { from: None, to: None }",
            "Lone(None)",
            "Lone(Some(1))",
            "Lone(None)",
            "Lone(Some(9))",
            "InvalidValue `300`",
        ]
    );
}

#[test]
fn a_lone_field_without_a_sure_group_gets_the_whole_slice() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern(digit = "(?<_0>[0-9])"))]
    enum Token<'s> {
        #[regex("a(?<other>[0-9])")]
        #[regex("b(?<_0>[0-9])?")]
        #[regex("c(?&digit)(?&digit)")]
        #[regex("d(?<_0>[0-9])", parse = |slice| slice)]
        #[regex("e(?&digit)")]
        #[regex("f(?<_0>[0-9])", skip)]
        Text(&'s str),
        #[regex("g+")]
        Length(#[lexer(parse = str::len)] usize),
    }
    assert_items!(
        Token,
        "a1b2c34d5e6f7gg",
        [
            r#"Text("a1")"#,
            r#"Text("b2")"#,
            r#"Text("c34")"#,
            r#"Text("d5")"#,
            r#"Text("6")"#,
            "Length(2)"
        ]
    );
}

#[test]
fn an_ambiguous_pattern_takes_the_longest_match_and_then_the_first_way() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("(?<_0>a|ab)(?<_1>c|bcd|)")]
        Choice(String, String),
        #[regex("=(?<_0>[^ ]+)=(?<_1>[^ ]+)")]
        Greedy(String, String),
        #[regex("<(?<_0>.+?):(?<_1>.+?)>")]
        Lazy(String, String),
        #[regex("((?<_0>[x-z])|(?<_1>[0-9]))+")]
        Last(Option<char>, Option<u8>),
    }
    assert_items!(
        @owned Token,
        "abc abcd =é=b=c <a:b:c> x1y2z",
        [
            r#"Choice("ab", "c")"#,
            r#"Choice("a", "bcd")"#,
            r#"Greedy("é=b", "c")"#,
            r#"Lazy("a", "b:c")"#,
            "Last(Some('z'), Some(2))",
        ]
    );
}

#[test]
fn assertions_see_the_text_around_the_token() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = r"[ é\r\n]")]
    enum Token {
        #[regex(r"(?<first>^)?(?<inner>\B)?x(?<edge>\b)?(?<last>$)?")]
        X {
            #[lexer(parse = |_| ())]
            first: Option<()>,
            #[lexer(parse = |_| ())]
            inner: Option<()>,
            #[lexer(parse = |_| ())]
            edge: Option<()>,
            #[lexer(parse = |_| ())]
            last: Option<()>,
        },
    }
    assert_items!(
        @owned Token,
        "xé éx\r x\r\nx",
        [
            "X { first: Some(()), inner: None, edge: None, last: None }",
            "X { first: None, inner: Some(()), edge: Some(()), last: None }",
            "X { first: None, inner: None, edge: Some(()), last: Some(()) }",
            "X { first: Some(()), inner: None, edge: Some(()), last: Some(()) }",
        ]
    );
}

#[test]
fn groups_lie_in_the_opener_and_before_the_context() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = "[ (]")]
    enum Token {
        #[regex("```(?<language>[a-z]*)", until = "```")]
        Fence { language: String },
        #[regex(r"\[(?<_0>=*)\[", until = |open| ["]", &open[1..open.len() - 1], "]"])]
        Long(#[lexer(parse = str::len)] usize),
        #[regex(r"(?<_0>[a-z]+)\.(?<_1>[a-z]+)", followed_by = r"(?<_1> *)\(")]
        Method(String, String),
    }
    assert_items!(
        @owned Token,
        "```rust a``` [==[ ]] ]==] a.bc  (",
        [r#"Fence { language: "rust" }"#, "Long(2)", r#"Method("a", "bc")"#]
    );
}

#[test]
fn groups_of_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    enum Token<'s> {
        #[regex(b"(?<_0>[^\xFF]*)\xFF(?<_1>[0-9])(?<_2>[a-f]+)")]
        Record(&'s [u8], u8, #[lexer(parse = values::hex)] u8),
    }
    assert_items!(
        Token,
        &b"\x80\xFF7ff\xFF1fff"[..],
        ["Record([128], 7, 255)", "InvalidValue `fff`: the number is out of range"]
    );
}

#[test]
fn a_wide_ambiguous_pattern_fits_a_small_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(?<_0>[ab]*)(?<_1>a[0-9]{1,3000})")]
        Wide(#[lexer(parse = str::len)] usize, #[lexer(parse = str::len)] usize),
    }
    let lex = || Token::lexer(&format!("{}123", "a".repeat(100_000))).next();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap();
    assert_eq!(thread.join().unwrap(), Some(Ok(Token::Wide(99_999, 4))));
}
