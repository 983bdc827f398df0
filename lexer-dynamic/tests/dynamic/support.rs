use lexer_dynamic::{Error, Grammar, Kind, Span, StreamError};

/// An item as `Name:text`, or as its error's kind with all that it says.
pub fn show(grammar: &Grammar, text: &str, (item, span): (Result<Kind, Error>, Span)) -> String {
    let slice = String::from_utf8_lossy(&text.as_bytes()[span.clone()]);
    match item {
        Ok(kind) => format!("{}:{slice}", grammar.name(kind)),
        Err(error) => {
            assert_eq!((error.span(), error.focus()), (span.clone(), span));
            let note = error.message().or(error.attempted()).map(|note| format!("({note})"));
            format!("{:?}{}:{slice}", error.kind(), note.unwrap_or_default())
        }
    }
}

/// The items of `text`, on which every driver must agree.
#[track_caller]
pub fn lex(grammar: &Grammar, text: &str) -> Vec<String> {
    let show = |item| show(grammar, text, item);
    let streamed = |(item, span): (Result<Kind, StreamError<Error>>, std::ops::Range<u64>)| {
        let item = item.map_err(|error| match error {
            StreamError::Lex(error) => error,
            other => panic!("{other}"),
        });
        show((item, span.start as usize..span.end as usize))
    };
    let items: Vec<String> = grammar.lexer(text).spanned().map(show).collect();

    let mut table_only = grammar.lexer(text);
    table_only.__use_table_only();
    assert_eq!(Vec::from_iter(table_only.spanned().map(show)), items, "the table alone");
    assert_eq!(Vec::from_iter(grammar.tokens(text).iter().map(show)), items, "Tokens");
    assert_eq!(Vec::from_iter(grammar.parallel_tokens(text).iter().map(show)), items, "parallel");

    let mut stream = grammar.stream(text.as_bytes());
    let found = std::iter::from_fn(|| stream.next_spanned().map(streamed));
    assert_eq!(Vec::from_iter(found), items, "Stream");

    let (mut pushed, mut found) = (grammar.push_lexer(), Vec::new());
    for piece in text.as_bytes().chunks(1 + text.len() / 100).map(Some).chain([None]) {
        match piece {
            Some(piece) => pushed.feed(piece),
            None => pushed.finish(),
        }
        found.extend(std::iter::from_fn(|| pushed.next_spanned().map(streamed)));
    }
    assert_eq!(found, items, "PushLexer");
    items
}
