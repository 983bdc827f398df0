//! What errors say beside their kind and span.

use std::hash::{BuildHasher, RandomState};
use std::num::ParseIntError;
use std::str::FromStr;

use lexer_core::{values, Cursor, Error, ErrorKind, Filter, Invalid, Lexer};

#[derive(Clone, Debug, PartialEq)]
struct Month(u8);

impl FromStr for Month {
    type Err = Invalid;

    fn from_str(digits: &str) -> Result<Self, Invalid> {
        let number = Some(values::integer(digits)?).filter(|number| (1..=12).contains(number));
        number.map(Self).ok_or(Invalid::at(0..digits.len(), "no such month"))
    }
}

#[test]
fn a_reject_rule_competes_and_changes_the_mode_although_it_fails() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(modes(Text), reject("0[0-9]+", "a leading zero"), skip = " ")]
    #[lexer(reject("\n", "unclosed string", mode = Text, pop))]
    #[lexer(reject("<!", "no comments", until = ">"), reject("TAB", "a tab", ignore_case))]
    enum Token {
        #[regex("[0-9]+")]
        Int(u8),
        #[token("'", push = Text)]
        Quote,
        #[regex(".+", mode = Text)]
        Text,
    }
    assert_items!(
        @owned Token,
        "0 012 '1\n2 <! 3 > tab",
        [
            "Int(0)",
            "Rejected `012`: a leading zero",
            "Quote",
            "Text",
            "Rejected `\n`: unclosed string",
            "Int(2)",
            "Rejected `<! 3 >`: no comments",
            "Rejected `tab`: a tab",
        ]
    );
}

#[test]
fn a_callback_runs_before_its_rule_rejects() {
    #[derive(Lexer, Debug)]
    #[lexer(reject("!", "a shout", |lexer| lexer.bump(1)))]
    enum Token {
        #[token("?", |lexer| { lexer.bump(2); Err(Invalid::at(2..3, "a doubt")) })]
        Question,
    }
    let errors = Token::lexer("!a?bc").map(Result::unwrap_err);
    let errors = Vec::from_iter(errors.map(|it| (it.span(), it.focus(), it.message().unwrap())));
    assert_eq!(errors, [(0..2, 0..2, "a shout"), (2..5, 4..5, "a doubt")]);
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn a_focus_is_whole_characters_of_the_functions_text() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("(?<_0>[0-9]+)/(?<_1>[0-9_]+)")]
        Date(u16, Month),
        #[regex("aéb", parse = |_| Err(Invalid::at(2..2, "inside")))]
        #[regex("bcd", parse = |_| Err(Invalid::at(1..usize::MAX, "past")))]
        #[regex("cde", parse = |_| Err(Invalid::at(2..1, "reversed")))]
        Unit,
        #[regex("<(?<_0>[a-z]+)>")]
        Field(#[lexer(parse = |_| Err(Invalid::at(1..9, "past the field")))] u8),
        #[regex("=[0-9]", parse = values::integer)]
        Kept(Result<u8, Invalid>),
    }
    assert_items!(
        @owned Token,
        "99/13 99/1__2 99999/1 aéb bcd cde <abc> =1",
        [
            "InvalidValue `13`: no such month",
            "InvalidValue `_`: an underscore must stand between two digits",
            "InvalidValue `99999`",
            "InvalidValue `é`: inside",
            "InvalidValue `cd`: past",
            "InvalidValue ``: reversed",
            "InvalidValue `bc`: past the field",
            r#"Kept(Err(Invalid { range: 0..1, message: "expected a decimal digit" }))"#,
        ]
    );
}

#[test]
fn invalid_reaches_an_error_type_through_the_lexers_own_error() {
    #[derive(Debug)]
    enum Problem {
        Lexing(Error),
        Number(ParseIntError),
    }
    impl From<Error> for Problem {
        fn from(error: Error) -> Self {
            Self::Lexing(error)
        }
    }
    impl From<ParseIntError> for Problem {
        fn from(error: ParseIntError) -> Self {
            Self::Number(error)
        }
    }
    #[derive(Lexer, Debug)]
    #[lexer(error = Problem, skip = " ", reject("!", "a shout"))]
    enum Token {
        #[regex("(?<_0>[0-9]+)/(?<_1>[0-9]+)")]
        Date(u8, Month),
        #[regex("0x[0-9a-z]+", parse = values::integer)]
        #[regex("[0-9]+", parse = |digits| digits.parse().map(Filter::Emit))]
        Int(u8),
    }
    let show = |item: Result<Token, Problem>| match item.unwrap_err() {
        Problem::Lexing(error) => format!("{:?} {}", error.focus(), error.message().unwrap()),
        Problem::Number(error) => format!("{:?}", error.kind()),
    };
    assert_eq!(
        Vec::from_iter(Token::lexer("1/13 0xg ! 256/1 256").map(show)),
        [
            "2..4 no such month",
            "7..8 expected a hexadecimal digit",
            "9..10 a shout",
            "PosOverflow",
            "PosOverflow"
        ]
    );
}

#[test]
fn an_unmatched_token_and_a_cursor_keep_the_message() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("0[0-9]+", "a leading zero"))]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[lexer(unmatched)]
        Junk,
    }
    let mut lexer = Token::lexer("01");
    assert_eq!(lexer.next(), Some(Ok(Token::Junk)));
    assert_eq!(lexer.error().unwrap().message(), Some("a leading zero"));
    let unexpected = Cursor::new(Token::lexer("01")).expect(Token::Int).unwrap_err();
    assert_eq!(unexpected.lexing_error().unwrap().message(), Some("a leading zero"));
}

#[test]
fn an_error_prints_and_compares_by_its_kind_and_span_alone() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("ab", parse = |_| Err(Invalid::at(0..1, "a message")))]
        #[token("cd", parse = |_| false)]
        Unit,
    }
    let [rich, plain] = ["ab", "cd"].map(|text| Token::lexer(text).next().unwrap().unwrap_err());
    assert_eq!((rich.message(), plain.message(), plain.focus()), (Some("a message"), None, 0..2));
    assert_eq!(rich, plain);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&rich), hasher.hash_one(&plain));
    assert_eq!(format!("{rich:?}"), "Error { kind: InvalidValue, span: 0..2 }");
    assert_eq!(rich.to_string(), "invalid value at bytes 0..2");
    assert_eq!(ErrorKind::Rejected as u8, ErrorKind::InconsistentTabs as u8 + 1);
    assert!(size_of::<Result<Token, Error>>() <= 40);
}

#[test]
fn a_callback_may_call_a_method_of_the_users_that_is_named_like_a_slices() {
    trait Length {
        fn len(&self) -> usize;
    }
    impl Length for Lexer<'_, Token> {
        fn len(&self) -> usize {
            self.span().len()
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("a+", |lexer| lexer.len())]
        Word(usize),
    }
    assert_eq!(Token::lexer("aa").next(), Some(Ok(Token::Word(2))));
}

#[test]
fn unmatched_text_names_the_token_that_read_furthest() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = "[ \n]", skip = "%%", recover = prefix)]
    enum Token {
        #[token("<=>")]
        Compare,
        #[token("<-")]
        Arrow,
        #[regex("'[^'\n]*'")]
        #[lexer(name = "string")]
        Text,
    }
    assert_items!(
        @owned Token,
        "<= < ? % 'short\n'longer than the fast recognisers go back over",
        [
            "Unmatched `<=` attempting `<=>`",
            "Unmatched `<` attempting `<-`",
            "Unmatched `?`",
            "Unmatched `%`",
            "Unmatched `'short` attempting string",
            "Unmatched `'longer than the fast recognisers go back over` attempting string",
        ]
    );
}

#[test]
fn an_attempt_is_known_from_an_earlier_search_of_the_same_text() {
    #[derive(Lexer, Clone, Debug)]
    enum Token {
        #[regex("a+b")]
        Word,
    }
    let source = "a".repeat(50);
    assert_items!(@owned Token, &source, ["Unmatched `a` attempting word"; 50]);
}

#[test]
fn with_recover_line_an_error_runs_to_the_end_of_its_line() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = " ", recover = line)]
    enum Token {
        #[regex("'[^']*'")]
        Text,
        #[regex(r"\r?\n", not_followed_by = "!")]
        End,
    }
    assert_items!(
        @owned Token,
        "'' é ''\r\n? \r ?\n!\n'a\nb",
        [
            "Text",
            "Unmatched `é ''`",
            "End",
            "Unmatched `? \r ?`",
            "Unmatched `\n` attempting end",
            "Unmatched `!`",
            "End",
            "Unmatched `'a` attempting text",
            "End",
            "Unmatched `b`",
        ]
    );
}

#[test]
fn every_recogniser_and_driver_says_the_same_of_long_random_input() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(skip = r"\s+", reject("0[0-9]+", "a leading zero"), reject("goto|~", "no jumps"))]
    enum Token {
        #[token("let")]
        Let,
        #[regex("[a-z]+")]
        Name,
        #[regex("(?<_0>[0-9]+)(?<_1>[a-z]+)?")]
        Size(u8, Option<String>),
        #[regex(r"@(?<_0>[a-z=]+)=(?<_1>[a-z]*$)?", until = ";")]
        Setting(String, Option<String>),
        #[regex("'[^'\n]*'")]
        Text,
        #[token("<=>")]
        Compare,
        #[regex("[;=]")]
        Mark,
    }
    let pieces =
        Vec::from_iter("let|goto|name| | | |\n|\r\n|0|7|300|~|@a=|=|;|'|<|<=|>|é".split('|'));
    let mut random = fastrand::Rng::with_seed(1);
    let source = String::from_iter((0..20_000).map(|_| *random.choice(&pieces).unwrap()));
    let show = |item| crate::drivers::show(source.as_bytes(), item);
    let shown = Vec::from_iter(Token::lexer(&source).map(show));
    for part in ["no jumps", "leading zero", "attempting text", "attempting `<=>`", "Setting("] {
        assert!(shown.iter().filter(|item| item.contains(part)).count() > 20, "{part}");
    }
    assert_items!(Token, &source, Vec::from_iter(shown.iter().map(String::as_str)));
    let tokens = lexer_core::Tokens::<Token>::parallel(&source);
    assert_eq!(Vec::from_iter(tokens.iter().map(|item| show(item.0))), shown);
}
