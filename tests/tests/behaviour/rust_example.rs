//! The example grammar of Rust against the compiler's own lexer.

use lexer_core::Span;
use lexer_examples::rust::Token;
use ra_ap_rustc_lexer::{tokenize, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind};

/// Our token, or the one that stands for its group where the compiler's lexer has one kind.
fn group(token: Token, text: &str) -> Token {
    match token {
        _ if ra_ap_rustc_lexer::is_ident(text) => Token::Identifier,
        Token::LineComment | Token::BlockComment | Token::InnerDoc | Token::OuterDoc => token,
        _ if text.len() == 1 && token != Token::Integer => Token::Dot,
        _ => token,
    }
}

fn group_of_theirs(kind: TokenKind) -> Token {
    use TokenKind::*;
    match kind {
        LineComment { doc_style: Some(style) } | BlockComment { doc_style: Some(style), .. } => {
            match style {
                DocStyle::Inner => Token::InnerDoc,
                DocStyle::Outer => Token::OuterDoc,
            }
        }
        LineComment { .. } => Token::LineComment,
        BlockComment { .. } => Token::BlockComment,
        // An unknown prefix is an identifier right before a quote or a `#`.
        Ident | UnknownPrefix => Token::Identifier,
        RawIdent => Token::RawIdentifier,
        Lifetime { .. } | RawLifetime => Token::Lifetime,
        Literal { kind, .. } => literal(kind),
        _ => Token::Dot,
    }
}

fn literal(kind: LiteralKind) -> Token {
    use LiteralKind::*;
    match kind {
        Int { .. } => Token::Integer,
        Float { .. } => Token::Float,
        Char { .. } => Token::Char,
        Byte { .. } => Token::Byte,
        Str { .. } | ByteStr { .. } | CStr { .. } => Token::String,
        RawStr { .. } | RawByteStr { .. } | RawCStr { .. } => Token::RawString,
    }
}

fn theirs(source: &str) -> impl Iterator<Item = (Token, Span)> + '_ {
    let mut end = 0;
    tokenize(source, FrontmatterAllowed::No).filter_map(move |token| {
        let start = end;
        end += token.len as usize;
        (token.kind != TokenKind::Whitespace).then(|| (group_of_theirs(token.kind), start..end))
    })
}

/// Returns the number of tokens.
fn assert_same_tokens(name: &str, source: &str) -> usize {
    let mut ours = Token::lexer(source).spanned().map(|(token, span)| {
        let token = token.unwrap_or_else(|error| panic!("{name}: {error}"));
        (group(token, &source[span.clone()]), span)
    });
    let mut count = 0;
    for expected in theirs(source) {
        let text = &source[expected.1.clone()];
        assert_eq!(ours.next(), Some(expected), "{name}: at {text:?}");
        count += 1;
    }
    assert_eq!(ours.next(), None, "{name}");
    count
}

#[test]
fn all_of_syn_and_tokio() {
    let files = [lexer_corpus::syn(), lexer_corpus::tokio()].concat();
    let compare =
        |file: &lexer_corpus::File| assert_same_tokens(&file.path.to_string_lossy(), &file.text);
    let tokens: usize = files.iter().map(compare).sum();
    println!("{} files, {tokens} tokens", files.len());
    assert!(tokens > 500_000, "only {tokens} tokens were compared");
}

#[test]
fn hard_corners() {
    let snippets = [
        "/* /* a */ /*/ b */ */ c /**/ /***/ /** d /** e */ */ /*! /* f */ */ /*!*/ /*/**/*/",
        "//\n///\n////\n//!\n/// a\n//// b\n//!! c\n// d\re\n/* // */ f // /*\ng ///",
        r####"r"" r"\" r#"a"b"# br##"a"#"## cr###""##"### r#"#"# # r#r r b br"####,
        r#""" "\"" "\\" b"\x00" c"a" "a"suffix "/*" '"' "'""#,
        "\"a\nb\\\n  c\"",
        r"'a 'a' 'static '_ '_' '\'' '\\' '\u{1_F600}' '\x41' b'a' b'\'' 'é' 'é 'r#fn &'a'b",
        "<'a,'b> 'a:loop{} 'a'..='z' ' ' '/' '😀'",
        "1..2 1...2 1..=2 1. 1.0 1.a 1._a 1.e3 1.0.1 a.0.1 1.0..2. 1.é 1.;",
        "1e3 1E+3 1e-_3 1.5e3f64 1f32 1_u8 1__ 0xFFu8 0x1e+3 0x1f32 0b1_0 0o7i8 0_9 00",
        "a::<Vec<Vec<_>>>::b => -> >>= && || $a @ ~ ? #![a] größe\u{2028}変数\u{200E}_",
    ];
    for snippet in snippets {
        assert_same_tokens(snippet, snippet);
    }
}
