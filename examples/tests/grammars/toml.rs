//! A parser that only nests the lexer's values, to compare them with the `toml` crate's.

use std::iter::Peekable;

use lexer_examples::toml::Token::{self, *};
use toml::value::{Date, Datetime, Offset, Time};
use toml::{Table, Value};

struct Parser<'s>(Peekable<std::vec::IntoIter<Token<'s>>>);

impl Parser<'_> {
    fn document(text: &str) -> Table {
        let tokens: Vec<_> = Token::lexer(text).map(Result::unwrap).collect();
        let mut parser = Parser(tokens.into_iter().peekable());
        let (mut root, mut section) = (Table::new(), Vec::new());
        while parser.0.peek().is_some() {
            if parser.eat(OpenBracket) {
                section = parser.path(CloseBracket);
                descend(&mut root, &section);
            } else if parser.eat(OpenDoubleBracket) {
                section = parser.path(CloseDoubleBracket);
                let (last, parents) = section.split_last().unwrap();
                let array = descend(&mut root, parents).entry(last).or_insert(Value::Array(vec![]));
                array.as_array_mut().unwrap().push(Table::new().into());
            } else if !parser.eat(LineEnd) {
                parser.entry(descend(&mut root, &section));
            }
        }
        root
    }

    fn eat(&mut self, token: Token) -> bool {
        self.0.next_if(|next| *next == token).is_some()
    }

    fn path(&mut self, end: Token) -> Vec<std::string::String> {
        let mut keys = Vec::new();
        while keys.is_empty() || self.eat(Dot) {
            let Some(Key(key)) = self.0.next() else { panic!("expected a key") };
            keys.push(key.into_owned());
        }
        assert!(self.eat(end));
        keys
    }

    fn entry(&mut self, table: &mut Table) {
        let mut path = self.path(Equals);
        let last = path.pop().unwrap();
        descend(table, &path).insert(last, self.value());
    }

    fn value(&mut self) -> Value {
        match self.0.next().unwrap() {
            String(text) => Value::String(text.into_owned()),
            Integer(number) => number.into(),
            Float(number) => number.into(),
            Boolean(truth) => truth.into(),
            DateTime { year, month, day, hour, minute, second, nanosecond, offset } => {
                Value::Datetime(Datetime {
                    date: year.map(|year| Date { year, month: month.unwrap(), day: day.unwrap() }),
                    time: hour.map(|hour| Time {
                        hour,
                        minute: minute.unwrap(),
                        second,
                        nanosecond,
                    }),
                    offset: offset.map(|minutes| match minutes {
                        0 => Offset::Z,
                        _ => Offset::Custom { minutes },
                    }),
                })
            }
            OpenBracket => {
                let mut items = Vec::new();
                while !self.eat(CloseBracket) {
                    items.push(self.value());
                    self.eat(Comma);
                }
                items.into()
            }
            OpenBrace => {
                let mut table = Table::new();
                while !self.eat(CloseBrace) {
                    self.entry(&mut table);
                    self.eat(Comma);
                }
                table.into()
            }
            other => panic!("expected a value, found {other:?}"),
        }
    }
}

fn descend<'t>(table: &'t mut Table, path: &[std::string::String]) -> &'t mut Table {
    path.iter().fold(table, |table, key| match table.entry(key).or_insert(Table::new().into()) {
        Value::Array(tables) => tables.last_mut().unwrap().as_table_mut().unwrap(),
        value => value.as_table_mut().unwrap(),
    })
}

#[test]
fn values_agree_with_the_toml_crate_on_real_manifests() {
    let metadata: serde_json::Value = serde_json::from_str(lexer_corpus::cargo_metadata()).unwrap();
    let mut count = 0;
    for package in metadata["packages"].as_array().unwrap() {
        // Cargo keeps the manifest as its author wrote it beside the one that it has normalised.
        for suffix in ["", ".orig"] {
            let path = format!("{}{suffix}", package["manifest_path"].as_str().unwrap());
            let Ok(text) = std::fs::read_to_string(&path) else { continue };
            assert_eq!(Parser::document(&text), text.parse().unwrap(), "{path}");
            count += 1;
        }
    }
    println!("{count} manifests");
    assert!(count > 40);
}

#[test]
fn values_agree_with_the_toml_crate_on_every_form() {
    let text = r#"# A comment
true = false # and another
1979-05-27 . "b\tc".'d' = [0, +7, -1_000, 0xdead_BEEF, 0o17, 0b1_01, -9223372036854775808]
3.14 = [1e3, -0.5, 6.02_2E+2_3, 0e0, +inf, -inf]
nested = [[1, [2]], [], # inside
  { a = 1, b.c = { d = [3,
    4] }, e = {} },
]
[strings]
"" = ["", '', "\u00e9\U0001F600\"\\", 'C:\x', """""", """"a"" """"", '''''b'''']
long = """
one \
   two\n#three"""
raw = '''
\ ''
'''
[[dates.all]]
a = [1979-05-27T07:32:00Z, 1979-05-27 00:32:00.999999-07:30, 2000-02-29t23:59:60.1234567891+01:00]
[[dates.all]]
b = [1979-05-27 , 2024-02-29, 07:32:00.5, 1979-05-27T07:32:00]"#;
    for text in [text.to_owned(), text.replace('\n', "\r\n")] {
        assert_eq!(Parser::document(&format!("\u{FEFF}{text}")), text.parse().unwrap());
    }
    assert!(Parser::document("a = -nan")["a"].as_float().unwrap().is_nan());
}

#[test]
fn a_faulty_value_is_one_error_that_says_what_is_wrong() {
    for (value, focus, message) in [
        ("012", "012", "a number cannot start with 0"),
        ("-01.5", "-01.5", "a number cannot start with 0"),
        ("1__0", "_", "an underscore must stand between two digits"),
        ("1_.0", "_", "an underscore must stand between two digits"),
        ("0b12", "2", "expected a binary digit"),
        ("9223372036854775808", "9223372036854775808", "the number is out of range"),
        (r#""a\qb""#, r"\q", "unknown escape"),
        ("'a", "'a", "unclosed string"),
        ("\"\"\"a\"", "\"\"\"a\"\nb = 1\n", "unclosed string"),
        ("1979-13-01", "13", "no such month"),
        ("1900-02-29T01:02:03Z", "1900-02-29T01:02:03Z", "this month has no such day"),
        ("24:00:00", "24", "no such hour"),
        ("1979-05-27T07:32:00+01:60", "+01:60", "no such offset"),
        ("{ c = 1", "\n", "an inline table must end on its line"),
    ] {
        let text = format!("a = {value}\nb = 1\n");
        assert!(text.parse::<Table>().is_err(), "{text}");
        let errors = Token::lexer(&text).filter_map(Result::err);
        let errors: Vec<_> = errors.map(|error| (&text[error.focus()], error.message())).collect();
        assert_eq!(errors, [(focus, Some(message))]);
    }
}
