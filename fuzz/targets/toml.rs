//! No file makes the TOML reader panic, each mistake lies in the file, and what is built lexes any text.
//!
//! The text is what follows the first zero byte.

#![no_main]

use lexer_dynamic::Builder;
use lexer_fuzz::run_time::check;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(2, |&byte| byte == 0);
    let file = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let error = match Builder::from_toml(&file) {
        Ok(builder) => check(builder, parts.next().unwrap_or_default()),
        Err(error) => Some(error),
    };
    for mistake in error.iter().flat_map(|error| error.mistakes()) {
        assert!(mistake.span().is_none_or(|span| file.get(span).is_some()), "{mistake:?}");
        assert!(mistake.line().is_none_or(|line| line <= file.split('\n').count()), "{mistake:?}");
    }
});
