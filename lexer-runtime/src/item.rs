//! Turns what the scanner has found into what a driver yields.

use lexer_format::UNMATCHED;

use crate::lex::ErrorSlot;
use crate::recognize::Automaton;
use crate::scanner::UNTERMINATED;
use crate::value::convert::Built;
use crate::{Error, ErrorKind, Lex, Span};

/// A driver that stands at a lexeme.
pub(crate) trait Driver<'s, T: Lex<'s>> {
    /// Runs the functions of an action that is no plain unit.
    fn make(&mut self, action: u32) -> Built<T, T::Error>;

    /// Changes the mode as `action` asks. Returns false, with no change, if the stack is full.
    fn change_mode(&mut self, action: u32) -> bool;

    /// The lexeme's text.
    fn text(&self) -> &'s T::Source;

    /// The span that its error has.
    fn error_span(&self) -> Span;

    /// Keeps the error that an `unmatched` token stands for.
    fn keep_error(&mut self, error: T::Error);

    /// What becomes of the lexeme, whose action is no plain unit, or is an error of the scanner's.
    #[inline(always)]
    fn build(&mut self, action: u32) -> Built<T, T::Error> {
        if action >= T::__Automaton::STAGES.all {
            debug_assert!(matches!(action, UNMATCHED | UNTERMINATED));
            let is_unmatched = action == UNMATCHED;
            return Built::Refused(if is_unmatched {
                ErrorKind::Unmatched
            } else {
                ErrorKind::Unterminated
            });
        }
        let built = self.make(action);
        if T::__Automaton::HAS_MODES && built.is_success() && !self.change_mode(action) {
            return Built::Refused(ErrorKind::TooDeep);
        }
        built
    }

    /// What is yielded for it, unless it is skipped.
    #[inline(always)]
    fn item(&mut self, built: Built<T, T::Error>) -> Option<Result<T, T::Error>> {
        let error = match built {
            Built::Token(token) => return Some(Ok(token)),
            Built::Skip => return None,
            Built::Refused(kind) => Error::new(kind, self.error_span()).into(),
            Built::Error(error) => error,
        };
        if T::__ErrorSlot::IS_USED {
            if let Some(token) = T::__unmatched(self.text()) {
                self.keep_error(error);
                return Some(Ok(token));
            }
        }
        Some(Err(error))
    }
}
