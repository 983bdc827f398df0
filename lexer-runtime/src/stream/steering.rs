//! The methods by which a parser steers a `Stream` or a `PushLexer`.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::AssertUnwindSafe;

/// The error that `error` has made last. Its type is hidden, so that it has no say in whether a
/// stream is `Send`, `Sync` or `Clone`.
#[derive(Default)]
pub(super) struct LentError(Option<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>);

impl LentError {
    pub fn lend<E: Send + Sync + 'static>(&mut self, error: E) -> Option<&E> {
        self.0.insert(AssertUnwindSafe(Box::new(error))).0.downcast_ref()
    }
}

/// Defines the methods, for a driver of `T` whose field `stream` is its scanner.
macro_rules! steering {
    () => {
        /// The mode in which the next token will be lexed.
        #[inline]
        pub fn mode(&self) -> $crate::stream::typed::Mode<T> {
            $crate::lex::ModeIndex::from_index(self.stream.scanner.mode())
        }

        /// How many modes have been pushed and not yet popped.
        #[inline]
        pub fn mode_depth(&self) -> usize {
            self.stream.scanner.mode_depth()
        }

        /// Replaces the current mode, as `switch` does.
        ///
        /// This and the next three methods act at the end of the last item. If `next` has lacked
        /// input, or reading has failed, they act at the unfinished lexeme, which is lexed again.
        pub fn set_mode(&mut self, mode: $crate::stream::typed::Mode<T>) {
            let switch = Some($crate::lex::ModeIndex::into_index(mode));
            let _ = self.stream.change_mode(ModeChange { switch, ..ModeChange::NONE });
        }

        /// Remembers the current mode and enters `mode`, as `push` does.
        ///
        /// # Errors
        ///
        /// [`TooDeep`](crate::ErrorKind::TooDeep) if 1,024 modes are pushed already, and nothing
        /// changes.
        pub fn push_mode(
            &mut self,
            mode: $crate::stream::typed::Mode<T>,
        ) -> Result<(), $crate::Error> {
            let push = Some($crate::lex::ModeIndex::into_index(mode));
            if self.stream.change_mode(ModeChange { push, ..ModeChange::NONE }) {
                return Ok(());
            }
            Err($crate::Error::new($crate::ErrorKind::TooDeep, self.stream.error_span()))
        }

        /// Returns to the mode that was pushed last, as `pop` does. With none, the mode stays.
        pub fn pop_mode(&mut self) {
            let _ = self.stream.change_mode(ModeChange { pop: 1, ..ModeChange::NONE });
        }

        /// Turns a flag on or off.
        pub fn set_flag(&mut self, flag: $crate::stream::typed::Flag<T>, on: bool) {
            self.stream.set_flag($crate::lex::ModeIndex::into_index(flag), on);
        }

        /// Lets lexing go on after a [`TooLong`](crate::StreamError::TooLong) error, at the first
        /// `\n` past the limit. The text up to there is dropped, and so are pending here-documents.
        #[must_use]
        pub fn resuming_after_too_long(mut self) -> Self {
            self.stream.resumes = true;
            self
        }
    };
}
pub(super) use steering;
