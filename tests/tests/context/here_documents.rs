//! `until_line`, and bodies that start on the next line.

use lexer_core::{Cursor, Lexer, PushLexer, StreamError, Tokens};

use crate::support::{assert_linear, lex};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Whole {
    #[regex("<<[A-Z]+", until_line = |open| [&open[2..]])]
    #[regex("<<-(?<marker>[A-Z]+)", until_line_template = "${marker}", indented)]
    #[regex("^=pod", until_line = "=cut")]
    Document,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn the_marker_may_end_in_any_way() {
    assert_eq!(lex::<Whole>("<<E\r\nx\r\nE\r\n"), "Document(<<E\r\nx\r\nE)");
    assert_eq!(lex::<Whole>("<<E\nx\nE"), "Document(<<E\nx\nE)");
    assert_eq!(lex::<Whole>("<<E\nE\na"), "Document(<<E\nE) Word(a)");
    assert_eq!(lex::<Whole>("=pod\n=cut\n"), "Document(=pod\n=cut)");
}

#[test]
fn the_marker_fills_a_later_line() {
    assert_eq!(lex::<Whole>("<<E E\nEE\nE \n E\nE\r"), "Unterminated(<<E E\nEE\nE \n E\nE\r)");
    assert_eq!(lex::<Whole>("<<-E\n\tx\n\t E\n"), "Document(<<-E\n\tx\n\t E)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip(r"\\\n", continues_line))]
enum Shell {
    #[regex("<<[A-Z]*", until_line = |open| [&open[2..]], body = Body)]
    #[regex("<<-[A-Z]+", until_line = |open| [&open[3..]], body = Body, indented, unterminated = Cut)]
    Open,
    Body,
    Cut,
    #[regex("[a-z]+|'[^']*'")]
    Word,
    #[token("|")]
    Pipe,
}

#[test]
fn the_rest_of_the_line_comes_first() {
    assert_eq!(
        lex::<Shell>("cat <<E | wc\nx\nE\n"),
        "Word(cat) Open(<<E) Pipe(|) Word(wc) Body(x\nE)"
    );
    assert_eq!(lex::<Shell>("<<E \r\n \n x\r\nE\r\n a"), "Open(<<E) Body( \n x\r\nE) Word(a)");
}

#[test]
fn a_line_can_be_continued() {
    assert_eq!(lex::<Shell>("<<E\\\na '\n'\nE"), "Open(<<E) Word(a) Word('\n') Body(E)");
}

#[test]
fn bodies_queue() {
    assert_eq!(
        lex::<Shell>("<<A <<-B <<\nB\nA\n A\n B\n\na"),
        "Open(<<A) Open(<<-B) Open(<<) Body(B\nA) Body( A\n B) Body() Word(a)"
    );
}

#[test]
fn each_pending_body_is_unterminated_at_the_end() {
    assert_eq!(lex::<Shell>("<<A"), "Open(<<A) Unterminated()");
    assert_eq!(
        lex::<Shell>("<<A<<-B<<C\nx"),
        "Open(<<A) Open(<<-B) Open(<<C) Unterminated(x) Cut() Unterminated()"
    );
}

#[test]
fn sixteen_can_be_pending() {
    let found = lex::<Shell>(&("<<A".repeat(17) + &"\nA".repeat(16)));
    assert_eq!(found, "Open(<<A) ".repeat(16) + "TooDeep(<<A)" + &" Body(A)".repeat(16));
}

#[test]
fn time_is_linear() {
    assert_linear::<Shell>("", "<<A\nA\n", "");
    assert_linear::<Shell>("<<A\n", "AA\n", "");
}

#[test]
fn a_cursor_goes_back_into_the_line() {
    let mut cursor = Cursor::new(Shell::lexer("<<E a\nbb cc dd ee\nE\nf"));
    cursor.next();
    let checkpoint = cursor.checkpoint();
    let rest = Vec::from_iter(cursor.by_ref());
    assert_eq!(rest, [Ok(Shell::Word), Ok(Shell::Body), Ok(Shell::Word)]);
    cursor.rewind(&checkpoint);
    assert_eq!(Vec::from_iter(cursor), rest);
}

#[test]
fn an_edit_of_a_marker_moves_the_end_of_its_body() {
    let old = format!("<<A {}\nA\nb\nB\n{}", "a ".repeat(5000), "c ".repeat(5000));
    let new = old.replacen('A', "B", 1);
    let mut tokens = Tokens::<Shell>::new(&old);
    let changed = tokens.edit(2..3, 1, &new);
    assert_eq!(Vec::from_iter(&tokens), Vec::from_iter(Shell::lexer(&new).spanned()));
    assert_eq!(changed.new, 0..5002);
}

#[test]
fn a_stream_keeps_its_markers_within_its_limit() {
    let mut lexer = PushLexer::<Shell>::new().with_limit(16);
    let mut tokens = Vec::new();
    for piece in ["<<MARKER"].into_iter().chain([" a"; 1000]).chain(["\nx\nMARKER\n"]) {
        lexer.feed(piece);
        tokens.extend(std::iter::from_fn(|| lexer.next().map(Result::unwrap)));
    }
    assert_eq!((tokens.len(), tokens.last()), (1002, Some(&Shell::Body)));

    lexer.feed("<<ABCDEFGHI <<ABCDEFGHI ");
    assert_eq!(lexer.next().unwrap().unwrap(), Shell::Open);
    assert!(matches!(lexer.next(), Some(Err(StreamError::TooLong { .. }))));
    assert!(lexer.next().is_none() && lexer.is_done());
}

#[test]
fn a_token_that_is_too_long_drops_the_pending_bodies() {
    let mut lexer = PushLexer::<Shell>::new().with_limit(16).resuming_after_too_long();
    lexer.feed(format!("<<E {}\nx\n", "a".repeat(100)));
    lexer.finish();
    let items = Vec::from_iter(std::iter::from_fn(|| lexer.next().map(Result::ok)));
    assert_eq!(items, [Some(Shell::Open), None, Some(Shell::Word)]);
}

#[derive(Lexer, Debug, PartialEq)]
enum Borrowing<'s> {
    #[regex("<<[A-Z]", until_line = |open| [&open[2..]], body = Body)]
    Open,
    Body(&'s str),
    #[token("\n")]
    Newline,
}

#[test]
fn a_body_can_have_its_text() {
    use Borrowing::*;
    let tokens: Result<Vec<_>, _> = Borrowing::lexer("<<E\nx\nE\n").collect();
    assert_eq!(tokens.unwrap(), [Open, Newline, Body("x\nE"), Newline]);
}
