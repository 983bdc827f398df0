//! The flex importer never panics, and writes Rust. Unless it reports an error, the derive accepts
//! the enum.

#![no_main]

use lexer_cli::import::{flex, Severity};
use lexer_fuzz::compile_enum;
use syn::Item;

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text);
    // Otherwise the text of every run is kept, for the sake of spans.
    proc_macro2::extra::invalidate_current_thread_spans();
});

fn check(text: &str) {
    let lines = 1..=text.split('\n').count();
    let import = match flex(text) {
        Ok(import) => import,
        Err(note) => return assert!(lines.contains(&note.line), "{note:?}"),
    };
    assert!(import.notes.iter().all(|note| lines.contains(&note.line)), "{:?}", import.notes);

    let rust = &import.rust;
    let file = syn::parse_file(rust).unwrap_or_else(|error| panic!("{error} in\n{rust}"));
    let token = file.items.into_iter().find_map(|item| match item {
        Item::Enum(item) if item.ident == "Token" => Some(item),
        _ => None,
    });
    let mistakes = compile_enum(&token.expect("there is an enum").into()).err().unwrap_or_default();
    let is_flagged = import.notes.iter().any(|note| note.severity == Severity::Error);
    let is_past_our_limit = mistakes.iter().any(|mistake| mistake.contains("too large"));
    assert!(mistakes.is_empty() || is_flagged || is_past_our_limit, "{mistakes:?} in\n{rust}");
}
