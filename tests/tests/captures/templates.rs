//! Closers that `until_template` makes from the groups of their opener.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token<'s> {
    #[regex(r"\[(?<equals>=*)\[", until_template = "]${equals}]")]
    Long(&'s str),
    #[regex(r"\$(?<tag>\w+)?\$", until_template = "$$${tag}$$")]
    Dollar(&'s str),
    #[regex(r#"(?<prefix>[rb])(?<hashes>#*)""#, until_template = "\"${hashes}")]
    Raw { prefix: char, hashes: &'s str },
    // Which way it matches depends on the character after the opener.
    #[regex(r"<(?:(?<word>\w+)\b|\w*(?<last>\w))", until_template = "${word}${last}>")]
    Tag(&'s str),
}

#[test]
fn a_closer_repeats_groups_of_its_opener() {
    assert_items!(
        Token,
        "[==[ ]] ]=] ]==] [[]]",
        [r#"Long("[==[ ]] ]=] ]==]")"#, r#"Long("[[]]")"#]
    );
    assert_items!(Token, "<ab b> ab>", [r#"Tag("<ab b> ab>")"#]);
    assert_items!(Token, "[=[ ]]", ["Unterminated `[=[ ]]`"]);
}

#[test]
fn an_absent_group_is_empty_and_a_doubled_sign_is_one() {
    assert_items!(Token, "$é$ $$ $é$ $$ $ $$", [r#"Dollar("$é$ $$ $é$")"#, r#"Dollar("$$ $ $$")"#]);
}

#[test]
fn the_same_groups_can_fill_fields() {
    assert_items!(Token, r##"r#"a"b"#"##, [r##"Raw { prefix: 'r', hashes: "#" }"##]);
}
