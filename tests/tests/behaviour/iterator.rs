//! The lexer as a value: its views of the source, its end, its copies and `morph`.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +", extras = u32, modes(Inner: Main))]
enum Outer {
    #[regex(r"\w+", |lex| lex.extras += 1)]
    Word,
    #[token("<", push = Inner)]
    Open,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32, modes(Unused))]
enum Quoted {
    #[regex(r"\B[^>]+>")]
    Rest,
    #[regex("(?s).+", mode = Unused)]
    Everything,
}

#[test]
fn the_views_of_the_source_follow_the_token() {
    let mut lexer = Outer::lexer(" añb ? c");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", " añb ? c"));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..5, "añb", " ? c"));
    lexer.next();
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (6..7, "?", " c"));
    assert_eq!(lexer.source(), " añb ? c");
}

#[test]
fn slices_outlive_the_lexer() {
    let slices = {
        let mut lexer = Outer::lexer("a b");
        lexer.next();
        [lexer.slice(), lexer.remainder(), lexer.source()]
    };
    assert_eq!(slices, ["a", " b", "a b"]);
}

#[test]
fn after_the_end_there_is_nothing_and_the_span_is_empty() {
    for source in ["", " ", "a", "a  ", "€", "<"] {
        let mut lexer = Outer::lexer(source);
        lexer.by_ref().for_each(drop);
        for _ in 0..3 {
            assert_eq!(lexer.span(), source.len()..source.len(), "{source:?}");
            assert_eq!((lexer.slice(), lexer.remainder(), lexer.next()), ("", "", None));
        }
    }
}

#[test]
fn nothing_beyond_the_source_is_read() {
    let text = "a".repeat(100);
    for len in 1..text.len() {
        assert_lexes!(Outer, &text[..len], [Word => text[..len]]);
    }
}

#[test]
fn a_clone_has_its_own_place_extras_and_modes() {
    let mut lexer = Outer::lexer_with_extras("a < b <", 10);
    lexer.nth(1);
    let mut clone = lexer.clone();
    assert_eq!(clone.by_ref().collect::<Vec<_>>(), [Ok(Outer::Word), Ok(Outer::Open)]);
    assert_eq!((clone.extras, clone.mode_depth()), (12, 2));
    assert_eq!((lexer.extras, lexer.mode_depth(), lexer.span()), (11, 1, 2..3));
}

#[test]
fn debug_output_shows_the_span_and_stays_short() {
    let source = "word ".repeat(10_000);
    let mut lexer = Outer::lexer(&source);
    lexer.nth(2);
    let shown = format!("{lexer:?}");
    assert!(shown.contains("10..14") && shown.len() < 500, "{shown:.500}");
}

#[test]
fn a_lexer_can_move_to_another_thread() {
    let lexer = Outer::lexer("a b");
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 2);
}

#[test]
fn morph_keeps_the_place_and_the_extras_and_starts_in_main() {
    let mut outer = Outer::lexer("a < b> c");
    outer.nth(1);
    let mut quoted = outer.morph::<Quoted>();
    assert_eq!((quoted.span(), quoted.extras), (2..3, 1));
    assert_eq!((quoted.mode(), quoted.mode_depth()), (QuotedMode::Main, 0));
    assert_eq!((quoted.next(), quoted.slice()), (Some(Ok(Quoted::Rest)), " b>"));

    let mut outer = quoted.morph::<Outer>();
    assert_eq!((outer.next(), outer.span(), outer.extras), (Some(Ok(Outer::Word)), 7..8, 2));
    assert_eq!(outer.mode(), OuterMode::Main);
}

#[test]
fn morph_forgets_what_failed_in_the_other_grammar() {
    macro_rules! closed_by {
        ($name:ident, $pattern:literal) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum $name {
                #[token("a")]
                One,
                #[regex($pattern)]
                Many,
            }
        };
    }
    closed_by!(ByB, "a+b");
    closed_by!(ByC, "a+c");
    let source = "a".repeat(1000) + "c";
    let mut lexer = ByB::lexer(&source);
    assert_eq!(lexer.nth(2), Some(Ok(ByB::One)));
    assert_eq!(lexer.morph::<ByC>().collect::<Vec<_>>(), [Ok(ByC::Many)]);
}

#[test]
fn a_lexer_that_cannot_rewind_far_has_no_room_for_what_failed() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        Short,
    }
    #[derive(Lexer)]
    enum Bounded {
        #[regex("a|abcde")]
        Short,
    }
    #[derive(Lexer)]
    enum Unbounded {
        #[regex("a|ab+cde")]
        Long,
    }
    assert_eq!(size_of::<Lexer<Bounded>>(), size_of::<Lexer<Plain>>());
    assert!(size_of::<Lexer<Unbounded>>() > size_of::<Lexer<Plain>>());
}
