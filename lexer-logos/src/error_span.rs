//! How far an error reaches in logos.

use lexer_core::__private::Table;

use crate::Span;

/// The end of the error for which the engine has found `prefix`: the longest text that could begin
/// a match, or else one character.
///
/// The engine reads characters. logos reads bytes and rounds the error up to a whole character, so
/// it also takes the next one if its first byte could go on with the match. `leads` has, for each
/// class, the first bytes of its characters: bit `n` is `0xC0 + n`.
pub(crate) fn error_end(table: &Table, leads: &[u64], input: &[u8], prefix: Span) -> usize {
    let end = prefix.end;
    let Some(bit) = input.get(end).and_then(|byte| byte.checked_sub(0xC0)) else { return end };
    let classes = (0..leads.len()).filter(|&class| leads[class] >> bit & 1 != 0);
    if table.can_go_on(input, prefix, classes) {
        table.classes.forward(input, end, 1)
    } else {
        end
    }
}
