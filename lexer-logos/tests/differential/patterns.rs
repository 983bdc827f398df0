//! What patterns mean, which one wins, and how far an error reaches.

use crate::support::pieces;

twice! {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip " +")]
    pub enum Priorities {
        #[regex("[a-c]+")]
        Word,
        #[regex("a[a-c]+")]
        Sequence,
        #[regex("(bb|bcc)c*")]
        ShortestChoice,
        #[regex("[ac]{3,}")]
        Counted,
        #[token("c", priority = 1)]
        NeverWins,
        #[token("b", priority = 3)]
        Raised,
        #[regex("[éx]", priority = 3)]
        Class,
        #[token("é")]
        TwoBytes,
        #[regex("[üy]", priority = 3)]
        OtherClass,
        #[regex("ü")]
        OneCharacter,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    pub enum Prefixes {
        #[token("abcd")]
        Long,
        #[token("aéc")]
        #[token("b→c")]
        #[token("c😀c")]
        Wide,
        #[token("d")]
        Short,
        #[token("dab")]
        Rewinds,
        #[regex("'[a-cà-ê]*'")]
        Quoted,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    pub enum Assertions {
        #[regex("a+$")]
        EndOfInput,
        #[regex("b+(?m:$)")]
        EndOfLine,
        #[regex(r"c+(?-u:\b)")]
        EndOfWord,
        #[regex(r"d\n(?m:^)d")]
        StartOfLine,
        #[regex(r"e\n?^e")]
        StartOfInput,
        #[regex("f+(?mR:$)")]
        EndOfAnyLine,
        #[regex(r"g(?-u:\B)")]
        InsideWord,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    pub enum Quantifiers {
        #[regex("<.*?>")]
        Lazy,
        #[regex("a+?")]
        LazyAtEnd,
        #[regex("b|bc")]
        LongerChoice,
        #[regex("c*cd")]
        GivesBack,
        #[regex(r"#[^\n]*", allow_greedy = true)]
        Comment,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    #[logos(subpattern digit = "[0-9]", subpattern sign = r"\+|-")]
    #[logos(subpattern integer = "(?&sign)?(?&digit)+")]
    #[logos(subpattern ascii = br"\w", subpattern letter = "k|é")]
    pub enum Subpatterns {
        #[regex("(?&integer)")]
        Integer,
        #[regex(r"(?&integer)\.(?&digit){2}")]
        Price,
        #[regex("@(?&ascii)+")]
        Ascii,
        #[regex("#(?&letter)+", ignore(case))]
        Folded,
        #[regex("%[(?&digit)]")]
        InClass,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip("x+", ignore(case)))]
    pub enum Cases {
        #[token("ask", ignore(case))]
        Text,
        #[token(b"k.s", ignore(case))]
        Bytes,
        #[regex("é+|ß", ignore(case))]
        Regex,
        #[regex("(?i)s(?-i)a")]
        Flags,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, utf8 = false, skip b"\0+")]
    pub enum Bytes {
        #[token(b"\xFF\xFE")]
        Mark,
        #[regex(b"<[^>]*>")]
        Tag,
        #[regex("'.'")]
        OneCharacter,
        #[regex("é+")]
        Text,
        #[token("k", ignore(case))]
        Folded,
        #[regex(b"\x80[\x81-\xBF]+")]
        High,
    }
}

#[test]
fn default_priorities_decide_ties() {
    assert_same!(Priorities, &pieces("a|b|c|bb|cc| | |é|ü|x|y"));
}

#[test]
fn an_error_spans_the_failed_prefix() {
    assert_same!(Prefixes, &pieces("a|b|c|d|ab|abc|da|'|é|è|ü|ā|→|←|€|あ|😀|😁|𐀀|\u{10FFFF}"));
}

#[test]
fn assertions_mean_what_they_do_in_the_regex_crate() {
    assert_same!(Assertions, &pieces("a|b|c|d|d\nd|e|f|g|\n|\r|\r\n| |é|_"), new);
}

#[test]
fn every_quantifier_takes_the_longest_match() {
    assert_same!(Quantifiers, &pieces("<|>|a|b|c|d|#|\n|é"));
}

#[test]
fn subpatterns_are_groups_with_their_own_unicode_flag() {
    assert_same!(Subpatterns, &pieces("1|23|+|-|.|@|#|%|k|K|\u{212A}|é|É|(|u| "));
}

#[test]
fn text_folds_by_unicode_and_bytes_by_ascii() {
    assert_same!(Cases, &pieces("a|A|as|s|S|ſ|k|K|\u{212A}|.|k.|é|É|ß|ẞ|x|X"));
}

#[test]
fn a_byte_lexer_mixes_text_and_byte_patterns() {
    let pieces = b"\xFF|\xFE|\0|<|>|'|\xC3\xA9|\xC3|\xA9|K|\xE2\x84\xAA|\xE2\x84|\x80|\xED\xA0|\n";
    assert_same!(Bytes, &pieces.split(|&byte| byte == b'|').collect::<Vec<_>>());
}
