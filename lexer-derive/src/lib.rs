//! The derive macro of `lexer-core`, which re-exports it.

#![allow(clippy::useless_conversion, reason = "a feature of `lexer-codegen` changes its tokens")]

use proc_macro::TokenStream;

/// Makes a lexer from the patterns on an enum.
///
/// It implements `Lex`, and adds the functions `lexer(source)` and
/// `lexer_with_extras(source, extras)` to the enum. It also implements `Named`, `Numbered` if no
/// variant has a field, and `CallbackFree` if no rule has a callback.
///
/// The longest match wins. On equal length the higher `priority` wins, then a mode's own rule beats
/// an inherited one, then `#[token]` beats `#[regex]`, then the rule listed first wins. A rule that
/// matches the empty string or can never win is a compile error.
///
/// # On a variant
///
/// | attribute | meaning |
/// |---|---|
/// | `#[token("text", options…)]` | A rule that matches this text. May repeat. |
/// | `#[regex("re", options…)]` | A rule in the syntax of the `regex` crate, with `^` and `$` at line ends. May repeat. |
/// | `#[lexer(unmatched)]` | Every lexing error becomes this token. |
/// | `#[lexer(eof)]` | This unit variant is yielded once, at the end. |
/// | `#[lexer(trivia)]` | It does not count as the previous token. |
/// | `#[lexer(name = "identifier")]` | The variant's name in messages. |
/// | `#[lexer(scope = "keyword.control")]` | Its TextMate scope, by which editors colour it. |
///
/// A named group, `(?<size>…)`, fills the field of that name, and a tuple's fields are `_0`, `_1` and
/// so on. A group that may take no part needs an `Option`. A lone field with no group is made from
/// the whole match. A field of the source's slice type gets its text, and any other is parsed with
/// `FromStr`, unless it has `#[lexer(parse = f)]` or the rule has a function.
///
/// # Options of a rule
///
/// | option | meaning |
/// |---|---|
/// | `parse = f` | Makes the value from the matched slice. |
/// | a closure, or `callback = f` | Makes it from `&mut Lexer`. Streams, parallel lexing and edits refuse such a grammar. |
/// | `priority = N` | Decides between matches of equal length. The default is 0. |
/// | `ignore_case` | The rule and its context match in either case. |
/// | `skip` | The match yields no token. |
/// | `scope = "comment"` | On a skip or `reject` rule: the TextMate scope of its text. |
/// | `followed_by = "re"` | Text that must follow. It counts toward the length, and is not consumed. |
/// | `not_followed_by = "[class]"` | The next character must be absent or outside the class. |
/// | `until = "*/"`, `until = f` | The token runs on through this closer. `f` makes it from the opener, as an array of slices. |
/// | `until_template = "]${equals}]"` | The same, with a closer that repeats named groups of the opener. |
/// | `nested`, `nested = "/*"` | With `until`: each further opener needs its own closer. |
/// | `unterminated = Variant` | With `until`: the unit variant to yield when there is no closer. |
/// | `mode = Main \| Text` | The modes that the rule belongs to. The default is `Main` alone. |
/// | `pop`, `switch = Text`, `push = Text` | Change the mode, in this order. `pop = 2` pops twice. |
/// | `even_if_invalid` | The mode changes although the value fails. |
/// | `not_mode = Operator` | That mode does not inherit the rule. |
/// | `after = A \| B`, `not_after = A \| B` | The rule competes only if the previous token is, or is not, one of these. |
/// | `when = Async`, `unless = Strict` | It competes only if the flag is on, or off. |
/// | `then = "re"` | With `until`: after the closer, the token also takes the longest match of this. |
/// | `until_line = f`, `until_line_template = "${marker}"` | The token runs on through the first later line that is this marker, after any blanks with `indented`. |
/// | `body = Variant` | With `until_line`: the opener is a token, and the lines after its own are that one. |
/// | `continues_line` | No body starts after this rule's line end. |
///
/// For a field, a function returns its value. For a unit variant it returns `()`, `bool`, `Skip` or
/// a whole token. Either may be in an `Option`, a `Result`, a `Filter`, or a `Result` of a `Filter`.
///
/// # On the enum
///
/// | in `#[lexer(…)]` | meaning |
/// |---|---|
/// | `skip = "re"`, `skip("re", options…)` | Text that yields no token. May repeat. |
/// | `reject("re", "message", options…)` | Text that is an error with this message. May repeat. |
/// | `subpattern(digit = "[0-9]", …)` | Named patterns, used as `(?&digit)`. |
/// | `extras = Type` | Your state, in the field `lexer.extras`. |
/// | `error = Type` | Your error type, which implements `From<lexer_core::Error>`. |
/// | `recover = char \| prefix \| run \| line` | Unmatched text is an error of one character, of all that could begin a match, up to the next match, or up to the end of its line. |
/// | `bytes` | The source is `&[u8]`, not `&str`. |
/// | `lifetime = 'a \| none` | Which of the enum's lifetimes is the source's. The default is `'s`, or else the first. |
/// | `modes(Text, Operator: Main, …)` | Modes besides `Main`, as variants of `TokenMode` for `Token`. `Operator` also has `Main`'s rules. |
/// | `set(Operand = Name \| Int)` | A name for several variants, for `after` and `not_after`. |
/// | `flags(Async, Strict)` | Switches that the program sets, as variants of `TokenFlag` for `Token`. |
/// | `bom` | A byte-order mark at the start is skipped. |
/// | `state_limit = N` | Raises the limit on the automaton's size. |
/// | `crate = path` | Where `lexer_core` is, if it was renamed or re-exported. |
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer_codegen::derive(input.into()).into()
}

/// Makes a lexer from logos's attributes on an enum, and implements `Logos`.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexer_codegen::logos::derive(input.into()).into()
}

/// Makes a lexer from logos's attributes on an enum, and implements `Logos`.
///
/// It follows the version of the crate that the enum calls `logos`.
#[cfg(feature = "logos")]
#[proc_macro_derive(LogosOfRuntime, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos_of_runtime(input: TokenStream) -> TokenStream {
    lexer_codegen::logos::derive_of_runtime(input.into()).into()
}

/// The second step of `LogosOfRuntime`, which takes a version and the enum.
#[cfg(feature = "logos")]
#[doc(hidden)]
#[proc_macro]
pub fn logos_of_version(input: TokenStream) -> TokenStream {
    lexer_codegen::logos::derive_of_version(input.into()).into()
}
