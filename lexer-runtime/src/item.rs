//! Turns what the scanner has found into what a driver yields.

use lexer_format::UNMATCHED;

use crate::lex::ErrorSlot;
use crate::recognize::Recognizers;
use crate::scanner::{Outcome, TOO_DEEP, UNTERMINATED};
use crate::value::convert::Built;
use crate::{ErrorKind, Lex, Span};

/// A driver that stands at a lexeme.
pub(crate) trait Driver<'s, T: Lex<'s>> {
    /// Its grammar.
    fn grammar(&self) -> &T::__Grammar;

    /// Runs the functions of an action that is no plain unit.
    fn make(&mut self, action: u32) -> Built<T, T::Error>;

    /// Passes the outcome on to [`Scanner::conclude`](crate::scanner::Scanner::conclude).
    fn conclude(&mut self, action: u32, outcome: Outcome) -> bool;

    /// The lexeme's text, if the grammar makes tokens from text.
    fn text(&self) -> &'s T::Source;

    /// The span that its error has.
    fn error_span(&self) -> Span;

    /// The variant that read furthest, if the lexeme is unmatched.
    fn attempt(&self) -> Option<usize>;

    /// Keeps the error that an `unmatched` token stands for.
    fn keep_error(&mut self, error: T::Error);

    /// What becomes of the lexeme, whose action is no plain unit, or is an error of the scanner's.
    #[inline(always)]
    fn build(&mut self, action: u32) -> Built<T, T::Error> {
        if action >= self.grammar().stages().all {
            debug_assert!(matches!(action, UNMATCHED | UNTERMINATED | TOO_DEEP));
            if action == UNTERMINATED {
                return Built::refused(ErrorKind::Unterminated);
            } else if self.grammar().features().has_context && action == TOO_DEEP {
                return Built::refused(ErrorKind::TooDeep);
            }
            let attempted = |variant| Built::Refused(T::__attempted(variant));
            return self.attempt().map_or(Built::refused(ErrorKind::Unmatched), attempted);
        }
        let built = self.make(action);
        let outcome = match &built {
            Built::Token(token) => Outcome::Token(token.__class()),
            Built::Skip => Outcome::Skip,
            Built::Refused(it) if it.kind() == ErrorKind::Rejected => Outcome::Rejected,
            Built::Refused(_) | Built::Error(_) => Outcome::Failed,
        };
        if !self.conclude(action, outcome) {
            return Built::refused(ErrorKind::TooDeep);
        }
        built
    }

    /// What is yielded for it, unless it is skipped.
    #[inline(always)]
    fn item(&mut self, built: Built<T, T::Error>) -> Option<Result<T, T::Error>> {
        let error = match built {
            Built::Token(token) => return Some(Ok(token)),
            Built::Skip => return None,
            Built::Refused(refusal) => T::__error(self.grammar(), refusal, self.error_span()),
            Built::Error(error) => error,
        };
        if T::__ErrorSlot::IS_USED {
            if let Some(token) = T::__unmatched(self.grammar(), self.text()) {
                self.keep_error(error);
                return Some(Ok(token));
            }
        }
        Some(Err(error))
    }
}
