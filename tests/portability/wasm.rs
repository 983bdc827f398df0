//! A WebAssembly module with no `std` and no allocator. It would not link if the lexer needed one.

#![no_std]
#![deny(warnings)]

mod grammar;

use grammar::Token;

#[link(wasm_import_module = "host")]
extern "C" {
    /// Writes the source to `buffer`, and returns its length.
    fn read_source(buffer: *mut u8, capacity: usize) -> usize;
    /// Takes the name of a token's kind, and the token's span.
    fn found(kind: *const u8, kind_length: usize, start: usize, end: usize);
}

/// Reports each token of the host's source.
#[no_mangle]
pub extern "C" fn lex() {
    let mut buffer = [0; 4096];
    // SAFETY: The host writes at most `capacity` bytes.
    let length = unsafe { read_source(buffer.as_mut_ptr(), buffer.len()) };
    let source = core::str::from_utf8(&buffer[..length]).unwrap();
    for (token, span) in Token::lexer(source).spanned() {
        let kind = match token.unwrap() {
            Token::Keyword => "keyword",
            Token::Name(_) => "name",
            Token::Int(_) => "int",
            Token::Quoted => "quoted",
            Token::Junk => "junk",
            Token::End => "end",
            Token::Directive | Token::Backtick | Token::Chars | Token::Bracket => "other",
            Token::Setting(..) => "other",
        };
        // SAFETY: The host only reads these bytes.
        unsafe { found(kind.as_ptr(), kind.len(), span.start, span.end) };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
