//! What patterns match.

use lexer_core::Lexer;

#[test]
fn a_dot_takes_a_whole_character() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex(".")]
        Any,
    }
    assert_lexes!(Token, "é€ab🦀\n", [
        Any => "é", Any => "€", Name => "ab", Any => "🦀", Unmatched => "\n",
    ]);
}

#[test]
fn nested_loops_may_overlap_a_wildcard() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\n")]
    enum Token {
        #[regex("(x+)*.y+")]
        Padded,
    }
    assert_lexes!(Token, "xx-yy\nxy\nxx", [
        Padded => "xx-yy", Padded => "xy", Unmatched => "x", Unmatched => "x",
    ]);
}

#[test]
fn a_remainder_shorter_than_every_rule_is_an_error() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("←")]
        Left,
        #[token("→")]
        Right,
    }
    assert_lexes!(Token, "k←↑→k", [
        Unmatched => "k", Left => "←", Unmatched => "↑", Right => "→", Unmatched => "k",
    ]);
}

#[test]
fn nul_is_ordinary_input() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("\0")]
        Nul,
        #[regex("'[^']*'")]
        Str,
    }
    assert_lexes!(Token, "a\0'b\0c'\0", [Name => "a", Nul => "\0", Str => "'b\0c'", Nul => "\0"]);
}

#[test]
fn a_string_with_an_unlisted_escape_does_not_match() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"'([^'\\]|\\n|\\r)*'")]
        Str,
    }
    assert_lexes!(Token, r"'a\n' '\q'", [
        Str => r"'a\n'", Unmatched => "'", Unmatched => r"\", Unmatched => "q", Unmatched => "'",
    ]);
}

#[test]
fn escapes_neither_end_a_string_nor_hide_its_end() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Str,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, r#""a\"b" "c\\" d"#, [Str => r#""a\"b""#, Str => r#""c\\""#, Name => "d"]);
}

#[test]
fn a_subpattern_adds_nothing_to_a_negated_class() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    #[lexer(subpattern(head = r"[^\s0-9;]", tail = r"[^\s0-9;]|[0-9]"))]
    enum Token {
        #[regex("(?&head)(?&tail)*")]
        Atom,
        #[token(";")]
        Semi,
    }
    assert_lexes!(Token, "u us? i:u9;7x", [
        Atom => "u", Atom => "us?", Atom => "i:u9", Semi => ";", Unmatched => "7", Atom => "x",
    ]);
}

#[test]
fn a_wildcard_and_a_class_are_both_followed() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("%.%")]
        Single,
        #[regex("%[a-z]+")]
        Var,
    }
    assert_lexes!(Token, "%k% %key %7%", [Single => "%k%", Var => "%key", Single => "%7%"]);
}

#[test]
fn accepting_states_with_different_exits_stay_apart() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[123]")]
        Digit,
        #[token("123")]
        Count,
    }
    assert_lexes!(Token, "223 123 323", [
        Digit => "2", Digit => "2", Digit => "3", Count => "123", Digit => "3", Digit => "2",
        Digit => "3",
    ]);
}

#[test]
fn line_endings_may_be_mixed() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\n|\r|\r\n")]
        Eol,
        #[regex(r"![^\r\n]*")]
        Note,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "!a\rb\r\n!c\r\n\n", [
        Note => "!a", Eol => "\r", Name => "b", Eol => "\r\n", Note => "!c", Eol => "\r\n",
        Eol => "\n",
    ]);
}

#[test]
fn perl_classes_follow_unicode() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[regex(r"\d+")]
        Number,
        #[regex(r"\w+")]
        Word,
    }
    assert_lexes!(Token, "٣4\u{2003}größe\u{85}𝐀_€", [
        Number => "٣4", Word => "größe", Word => "𝐀_", Unmatched => "€",
    ]);
}

#[test]
fn classes_are_exact_at_the_edges_of_each_utf8_width() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"[\x7F\u{7FF}\u{D7FF}\u{FFFF}\u{10FFFF}]+")]
        Last,
        #[regex(r"[\x00\u{80}\u{800}\u{E000}\u{10000}]+")]
        First,
    }
    assert_lexes!(Token, "\0\x7F\u{80}\u{7FF}\u{800}\u{D7FF}\u{E000}\u{FFFF}\u{10000}\u{10FFFF}", [
        First => "\0", Last => "\x7F", First => "\u{80}", Last => "\u{7FF}", First => "\u{800}",
        Last => "\u{D7FF}", First => "\u{E000}", Last => "\u{FFFF}", First => "\u{10000}",
        Last => "\u{10FFFF}",
    ]);
    assert_lexes!(Token, "\u{81}\u{10FFFE}", [Unmatched => "\u{81}", Unmatched => "\u{10FFFE}"]);
}

#[test]
fn a_dot_takes_a_carriage_return() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(".+")]
        Line,
    }
    assert_lexes!(Token, "a\r\nb", [Line => "a\r", Unmatched => "\n", Line => "b"]);
}

#[test]
fn a_subpattern_is_a_group() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern(pair = "ab|cd", caseless = "(?i)x"))]
    enum Token {
        #[regex("<(?&pair){2}>")]
        Pairs,
        #[regex("(?&caseless)y")]
        Xy,
    }
    assert_lexes!(Token, "<cdab>XyxY", [
        Pairs => "<cdab>", Xy => "Xy", Unmatched => "x", Unmatched => "Y",
    ]);
}

#[test]
fn a_subpattern_that_is_a_class_may_stand_in_a_class() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern(digit = "[0-9]", hex = "[(?&digit)a-f]"))]
    enum Token {
        #[regex("[(?&hex)_]+")]
        Hex,
        #[regex("[^(?&hex)_]+")]
        Other,
    }
    assert_lexes!(Token, "1_f(?&g)", [Hex => "1_f", Other => "(?&g)"]);
}

#[test]
fn a_run_ends_at_the_right_byte_whatever_its_length() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z_]+")]
        Name,
        #[regex("'[^']*'")]
        Quoted,
        #[regex("[`{é]")]
        Neighbour,
    }
    for len in 1..=130 {
        let (name, quoted) = ("z".repeat(len), format!("'{}é'", " ".repeat(len)));
        assert_lexes!(Token, &name, [Name => name]);
        for next in ["`", "{", "é"] {
            assert_lexes!(Token, &format!("{name}{next}{quoted}{name}"), [
                Name => name, Neighbour => next, Quoted => quoted, Name => name,
            ]);
        }
    }
}

/// The vector pass has room for fewer kinds of continuation than this grammar has.
#[test]
fn dozens_of_marks_may_each_go_on_in_their_own_way() {
    #[derive(Lexer)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("Aa?|Bb?|Cc?|Dd?|Ee?|Ff?|Gg?|Hh?|Ii?|Jj?|Kk?|Ll?|Mm?|Nn?|Oo?|Pp?|Qq?|Rr?|Ss?|Tt?")]
        #[regex("Uu?|Vv?|Ww?|Xx?|Yy?|Zz?|00?|11?|22?|33?|44?|55?|66?|77?|88?|99?")]
        Mark,
    }
    let marks = ('A'..='Z').chain('0'..='9');
    let pair = |mark: char| [mark.to_string(), format!("{mark}{}", mark.to_ascii_lowercase())];
    let expected: Vec<_> = marks.flat_map(pair).collect();
    let source = expected.join(" ") + &" ".repeat(100);
    let found: Vec<_> = Token::lexer(&source).spanned().map(|(_, span)| &source[span]).collect();
    assert_eq!(found, expected);
}
