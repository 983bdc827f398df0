//! Runs the table DFA, in linear time. It can stop at the end of a window and resume in a longer one.

mod alone;
mod loop_finder;
mod memo;
mod own_loop;
mod recognizer;
mod search;
mod split;

pub(crate) use self::alone::{empty_match, Suffix};
pub use self::memo::{Memo, Slots, Trace};
pub(crate) use self::recognizer::stop_at_line_end;
pub use self::recognizer::{short_attempt, Lexeme, Recognizer};
pub(crate) use self::split::near_token_end;
