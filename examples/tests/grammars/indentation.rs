//! The indentation adapter, on Python and on a grammar that is unlike it.

use lexer_core::{Error, ErrorKind, Indented, Layout, LayoutRole, Lexer};
use lexer_examples::python;

use crate::support::show;

pub fn lex_python(source: &str) -> String {
    show(source, Indented::new(python::Token::lexer(source)).spanned())
}

/// The tokens' text, with `;` for a newline, `>` for an indent and `<` for a dedent.
fn outline(source: &str) -> String {
    let items = Indented::new(python::Token::lexer(source)).spanned();
    let sketch = items.map(|(item, span)| match item {
        Ok(python::Token::Newline) => ";".to_owned(),
        Ok(python::Token::Indent) => ">".to_owned(),
        Ok(python::Token::Dedent) => "<".to_owned(),
        Ok(_) => source[span].to_owned(),
        Err(error) => format!("!{:?} ", error.kind()),
    });
    sketch.collect()
}

#[test]
fn blocks_open_and_close() {
    assert_eq!(outline("a\n b\n   c\n   d\n e\n  f\ng\n"), "a;>b;>c;d;<e;>f;<<g;");
    assert_eq!(outline(" a\nb\n"), ">a;<b;");
}

#[test]
fn the_end_closes_the_line_and_every_block() {
    for end in ["", "\n", "\n\n", "\n      ", " \\\n"] {
        assert_eq!(outline(&format!("a\n b\n  c{end}")), "a;>b;>c;<<", "{end:?}");
    }
    assert_eq!(outline("a\n (b\n"), "a;>(b;<");
    assert_eq!(outline(""), "");
    assert_eq!(outline("  \n\n"), "");
}

#[test]
fn blank_lines_and_comments_do_not_count() {
    assert_eq!(outline("a\n\n     \n  b\n#c\n     #d\n  e #f\n#g"), "a;>b;#c#de#f;#g<");
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_eq!(outline("a(\n  [b,\n]\n    )\n c\n"), "a([b,]);>c;<");
    assert_eq!(outline("a \\\n   b\n c \\\nd\n"), "ab;>cd;<");
    assert_eq!(outline("a\n \\\n    b\n c\n"), "a;>b;c;<");
    assert_eq!(outline("a\n\\\n\\\r\n  b\n  c\n"), "a;>b;c;<");
    assert_eq!(outline("a # \\\n b\n"), "a# \\;>b;<");
}

#[test]
fn a_stray_closing_bracket_joins_nothing() {
    assert_eq!(outline(")\n(\n)\n a\n"), ");();>a;<");
}

#[test]
fn a_tab_reaches_the_next_multiple_of_eight() {
    assert_eq!(outline("a\n\tb\n\t c\n\t\t\td\n\te\n"), "a;>b;>c;>d;<<e;<");
    assert_eq!(outline("a\n  \t b\n \t  c\n"), "a;>b;>!InconsistentTabs c;<<");
}

#[test]
fn indentation_must_not_depend_on_the_width_of_a_tab() {
    assert_eq!(outline("a\n\tb\n        c\n"), "a;>b;!InconsistentTabs c;<");
    assert_eq!(outline("a\n    b\n\tc\n"), "a;>b;>!InconsistentTabs c;<<");
    assert_eq!(outline("a\n\tb\n\t\tc\n        d\n"), "a;>b;>c;<!InconsistentTabs d;<");
}

#[test]
fn a_form_feed_restarts_the_count() {
    assert_eq!(outline("a\n b\n\x0C\n   \x0C c\n \x0Cd\n"), "a;>b;c;<d;");
}

#[test]
fn an_inconsistent_dedent_is_one_error_and_blocks_stay_balanced() {
    assert_eq!(outline("a\n    b\n      c\n  d\n  e\nf\n"), "a;>b;>c;<!InconsistentDedent d;e;<f;");
}

#[test]
fn a_lexing_error_counts_as_code() {
    assert_eq!(outline("a\n ?\nb\n"), "a;>!Unmatched ;<b;");
}

#[test]
fn blocks_nest_128_deep() {
    let stairs = |depth| (0..=depth).map(|width| " ".repeat(width) + "a\n").collect::<String>();
    let (open, close) = (">a;".repeat(128), "<".repeat(128));
    assert_eq!(outline(&stairs(128)), format!("a;{open}{close}"));
    assert_eq!(outline(&stairs(129)), format!("a;{open}!TooDeep a;{close}"));
}

#[test]
fn added_tokens_are_empty_and_stand_at_the_next_token() {
    let mut lexer = Indented::new(python::Token::lexer("a\n  b\n c\nd"));
    let mut places = Vec::new();
    while let Some(item) = lexer.next() {
        if let Err(error) = item {
            assert_eq!(error.span(), lexer.span());
        }
        places.push((lexer.span(), lexer.position().line));
    }
    let (spans, lines): (Vec<_>, Vec<_>) = places.into_iter().unzip();
    assert_eq!(spans, [0..1, 1..2, 4..4, 4..5, 5..6, 7..7, 7..8, 8..9, 9..9, 9..10, 10..10]);
    assert_eq!(lines, [1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]);
    assert_eq!((lexer.next(), lexer.span()), (None, 10..10));
}

#[test]
fn a_clone_goes_on_from_any_item() {
    let mut lexer = Indented::new(python::Token::lexer("a\n    b\n     c(\n)\n  d"));
    let all: Vec<_> = lexer.clone().spanned().collect();
    for taken in 0..=all.len() {
        assert_eq!(lexer.clone().spanned().collect::<Vec<_>>(), all[taken..]);
        lexer.next();
    }
}

#[test]
fn the_wrapped_lexer_can_change_its_mode() {
    let mut lexer = Indented::new(python::Token::lexer(" a b"));
    assert_eq!(lexer.nth(1), Some(Ok(python::Token::Name)));
    lexer.get_mut().set_mode(python::TokenMode::Text);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(python::Token::FormatText)), " b"));
    assert_eq!(lexer.get_ref().mode(), python::TokenMode::Text);
}

#[derive(Debug, PartialEq)]
struct Fault(ErrorKind);

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self(error.kind())
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(bytes, skip = " +", error = Fault)]
enum Outline<'s> {
    #[regex("[a-z]+")]
    Word(&'s [u8]),
    #[token("(*", until = "*)")]
    Comment,
    #[regex("(\n *)+")]
    Break,
    Begin,
    End,
    #[lexer(eof)]
    Eof,
}

impl Layout for Outline<'_> {
    const NEWLINE: Self = Self::Break;
    const INDENT: Self = Self::Begin;
    const DEDENT: Self = Self::End;

    fn role(&self) -> LayoutRole {
        match self {
            Self::Break => LayoutRole::Newline,
            Self::Comment => LayoutRole::Comment,
            _ => LayoutRole::Code,
        }
    }
}

#[test]
fn a_grammar_may_have_bytes_fields_its_own_error_and_an_eof_token() {
    use Outline::*;
    let source = b"a\n\n  (* *) b\n  c\n d";
    let (tokens, faults): (Vec<_>, Vec<_>) =
        Indented::new(Outline::lexer(source)).partition(Result::is_ok);
    let [a, b, c, d] = [b"a", b"b", b"c", b"d"].map(|word| Word(word));
    let expected = [a, Break, Comment, Begin, b, Break, c, Break, d, Break, End, Eof];
    assert_eq!(tokens, expected.map(Ok));
    assert_eq!(faults, [Err(Fault(ErrorKind::InconsistentDedent))]);
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Tolerant {
    #[token("\n")]
    Break,
    Begin,
    End,
    #[lexer(unmatched)]
    Bad,
}

impl Layout for Tolerant {
    const NEWLINE: Self = Self::Break;
    const INDENT: Self = Self::Begin;
    const DEDENT: Self = Self::End;

    fn role(&self) -> LayoutRole {
        match self {
            Self::Break => LayoutRole::Newline,
            _ => LayoutRole::Code,
        }
    }
}

#[test]
fn a_byte_order_mark_may_be_a_token() {
    let tokens: Vec<_> = Indented::new(Tolerant::lexer("\u{FEFF}")).collect();
    assert_eq!(tokens, [Tolerant::Bad, Tolerant::Break].map(Ok));
}

#[test]
fn an_unmatched_variant_takes_faulty_indentation_too() {
    use {ErrorKind::*, Tolerant::*};
    let mut lexer = Indented::new(Tolerant::lexer("  ?\n ?"));
    let next = || Some((lexer.next()?.unwrap(), lexer.error().map(Error::kind)));
    let expected = [
        (Begin, None),
        (Bad, Some(Unmatched)),
        (Break, None),
        (Bad, Some(InconsistentDedent)),
        (Bad, Some(Unmatched)),
        (Break, None),
        (End, None),
    ];
    assert_eq!(std::iter::from_fn(next).collect::<Vec<_>>(), expected);
}
