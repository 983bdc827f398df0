//! What must hold of any grammar that is built at run time.

use lexer_dynamic::{BuildError, Builder, Error, Grammar, Kind, Span, StreamError};
use lexer_plan::Plan;

/// Builds the grammar, proves it, and compares its drivers on `text`. Returns the error if it does
/// not build.
pub fn check(builder: Builder, text: &[u8]) -> Option<BuildError> {
    let builder = builder.state_limit(crate::STATE_LIMIT);
    match builder.build() {
        // The vector pass needs some 100 bytes.
        Ok(grammar) => compare_drivers(&grammar, &String::from_utf8_lossy(text).repeat(4)),
        Err(error) => return Some(error).inspect(|error| assert!(!error.to_string().is_empty())),
    }
    let checked = builder.__check().expect("it has been built");
    lexer_verify::verify(&checked.compiled, &Plan::new(&checked.spec, &checked.compiled)).unwrap();
    None
}

fn compare_drivers(grammar: &Grammar, text: &str) {
    let items: Vec<(Result<Kind, Error>, Span)> = grammar.lexer(text).spanned().collect();
    assert!(items.windows(2).all(|pair| pair[0].1.end <= pair[1].1.start));
    for (kind, span) in items.iter().filter_map(|(item, span)| Some((item.clone().ok()?, span))) {
        let captures = grammar.captures(kind, text, span.clone());
        assert!(captures
            .iter()
            .all(|(_, group)| span.start <= group.start && group.end <= span.end));
    }

    let mut table_only = grammar.lexer(text);
    table_only.__use_table_only();
    assert_eq!(Vec::from_iter(table_only.spanned()), items, "the table alone");
    for kernel in lexer_core::__private::Instructions::KERNELS {
        let mut lexer = grammar.lexer(text);
        lexer.__use_instructions(kernel);
        assert_eq!(Vec::from_iter(lexer.spanned()), items, "{kernel:?}");
    }
    assert_eq!(Vec::from_iter(&grammar.tokens(text)), items, "Tokens");

    let (mut pushed, mut found) = (grammar.push_lexer(), Vec::new());
    for piece in text.as_bytes().chunks(7).map(Some).chain([None]) {
        match piece {
            Some(piece) => pushed.feed(piece),
            None => pushed.finish(),
        }
        while let Some((item, span)) = pushed.next_spanned() {
            let item = item.map_err(|error| match error {
                StreamError::Lex(error) => error,
                other => panic!("{other}"),
            });
            found.push((item, span.start as usize..span.end as usize));
        }
    }
    assert_eq!(found, items, "PushLexer");
}
