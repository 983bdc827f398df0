//! When the machine runs past an accept and fails, it returns to the last accept.

use lexer_core::Lexer;

#[test]
fn a_literal_survives_the_failed_loop_of_a_longer_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token("-")]
        Dash,
        #[regex("-+>")]
        Arrow,
    }
    assert_lexes!(Token, "--> -- -", [Arrow => "-->", Dash => "-", Dash => "-", Dash => "-"]);
}

#[test]
fn a_miss_falls_back_to_the_latest_accept_and_not_the_first() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("{")]
        Brace,
        #[token("{%")]
        Tag,
        #[token("{%raw")]
        Raw,
        #[token("{%-")]
        Trim,
        #[regex("[^{]+")]
        Text,
    }
    assert_lexes!(Token, "{%ra{%raw{%-{x", [
        Tag => "{%", Text => "ra", Raw => "{%raw", Trim => "{%-", Brace => "{", Text => "x",
    ]);
}

#[test]
fn a_keyword_survives_the_failure_of_a_two_word_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("is", priority = 5)]
        Is,
        #[token("is not", priority = 6)]
        IsNot,
    }
    assert_lexes!(Token, "is nil is not isle is nothing is", [
        Is => "is", Name => "nil", IsNot => "is not", Name => "isle", IsNot => "is not",
        Name => "hing", Is => "is",
    ]);
}

#[test]
fn a_unit_is_not_mistaken_for_an_exponent() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"[0-9]*\.?[0-9]+([eE]-?[0-9]+)?")]
        Num,
        #[regex("eV|erg|kg")]
        Unit,
    }
    assert_lexes!(Token, "13eV 2.5erg 1e3kg", [
        Num => "13", Unit => "eV", Num => "2.5", Unit => "erg", Num => "1e3", Unit => "kg",
    ]);
}

#[test]
fn a_run_without_its_terminator_yields_the_short_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token("0")]
        Zero,
        #[token("1")]
        One,
        #[regex("[01]*b")]
        Bits,
    }
    assert_lexes!(Token, "101 10b", [One => "1", Zero => "0", One => "1", Bits => "10b"]);
}

#[test]
fn a_short_branch_survives_a_looping_branch_of_the_same_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("#|#*!")]
        Mark,
    }
    assert_lexes!(Token, "### ##! !", [
        Mark => "#", Mark => "#", Mark => "#", Mark => "##!", Mark => "!",
    ]);
}

#[test]
fn an_unclosed_comment_leaves_an_operator_of_one_character() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("<")]
        Lt,
        #[regex("<#([^#]|#+[^#>])*#+>")]
        Note,
        #[regex("<##([^#]|#+[^#>])*#+>", priority = 1)]
        Doc,
    }
    assert_lexes!(Token, "<#a#><##b#><##c", [
        Note => "<#a#>", Doc => "<##b#>", Lt => "<", Unmatched => "#", Unmatched => "#",
        Unmatched => "c",
    ]);
}

#[test]
fn a_keyword_survives_a_regex_that_fails_beyond_it() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[token("let", priority = 1000)]
        Let,
        #[regex("[a-z]+ :")]
        Label,
    }
    assert_lexes!(Token, "let let : (let ", [
        Let => "let", Label => "let :", Unmatched => "(", Let => "let",
    ]);
}

#[test]
fn an_unfinished_suffix_stays_out_of_the_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex(r"[0-9]('?[0-9])*\.[0-9]('?[0-9])*(p[+-]?[0-9]+)?")]
        Real,
    }
    assert_lexes!(Token, "4.5p 4.5p- 1'0.2p+3 6.7'", [
        Real => "4.5", Unmatched => "p", Real => "4.5", Unmatched => "p", Unmatched => "-",
        Real => "1'0.2p+3", Real => "6.7", Unmatched => "'",
    ]);
}

#[test]
fn a_greedy_dot_returns_to_the_last_closer() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("<.+>")]
        Angle,
        #[regex(r"\w+")]
        Word,
    }
    assert_lexes!(Token, "<a>b<c> d\n<e>", [Angle => "<a>b<c>", Word => "d", Angle => "<e>"]);
}

#[test]
fn a_sigil_keeps_nothing_of_a_half_matched_directive() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("%include")]
        Include,
        #[regex("%import")]
        Import,
        #[regex("%[a-z]+%")]
        Var,
        #[regex("[a-z]+")]
        Name,
        #[token("%")]
        Percent,
    }
    assert_lexes!(Token, "%inclu %include %import %inc%", [
        Percent => "%", Name => "inclu", Include => "%include", Import => "%import", Var => "%inc%",
    ]);
}

#[test]
fn a_missing_middle_leaves_the_parts_as_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = "(?s).")]
    enum Token {
        #[regex("[a-z]+", priority = 1)]
        Lower,
        #[regex("[0-9]+", priority = 1)]
        Num,
        #[regex("[a-z0-9]*_[a-z0-9]*", priority = 1)]
        Snake,
    }
    assert_lexes!(Token, "9lives, a_1 x!", [
        Num => "9", Lower => "lives", Snake => "a_1", Lower => "x",
    ]);
}

#[test]
fn an_unclosed_skipped_comment_leaves_its_opener_as_an_operator() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+", skip = r"\(:([^:]|:+[^:)])*:+\)")]
    enum Token {
        #[regex("[(:)+]+")]
        Op,
        #[regex("[a-z]+")]
        Name,
    }
    assert_lexes!(Token, "a (: b :) c (: d", [Name => "a", Name => "c", Op => "(:", Name => "d"]);
}

#[test]
fn a_repeated_group_gives_up_its_unfinished_round() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"[ \t\n]+")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("([a-z]+/)+[a-z]+")]
        Path,
        #[token("/")]
        Slash,
    }
    assert_lexes!(Token, "usr/lib/x tmp/ a/b/", [
        Path => "usr/lib/x", Name => "tmp", Slash => "/", Path => "a/b", Slash => "/",
    ]);
}

/// No lexer can tell whether a callback will go on doing so, and a count in the extras needs it.
#[test]
fn a_callback_that_gives_its_whole_token_back_runs_until_it_stops_doing_so() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = usize)]
    enum Token {
        #[token("a", |lexer| {
            lexer.extras += 1;
            lexer.give_back(usize::from(lexer.extras < 5_000));
        })]
        A,
    }
    let spans =
        Vec::from_iter(Token::lexer("a").spanned().map(|(token, span)| token.map(|_| span)));
    assert_eq!(spans.len(), 5_000);
    assert!(spans[..4_999].iter().all(|span| *span == Ok(0..0)) && spans[4_999] == Ok(0..1));
}

#[test]
fn a_clone_that_peeks_does_not_read_again_what_has_failed() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        One,
        #[regex("a*b")]
        Run,
    }
    let source = "a".repeat(5_000);
    let (mut lexer, mut steps) = (Token::lexer(&source), 0);
    for _ in 0..source.len() {
        let mut clone = lexer.clone();
        assert_eq!(clone.next(), Some(Ok(Token::One)));
        steps += clone.__steps() - lexer.__steps();
        lexer.next();
    }
    assert!(steps < 100 * source.len() as u64, "{steps}");
}
