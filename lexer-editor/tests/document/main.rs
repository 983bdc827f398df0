//! `Document`, against the plain iterator and against the protocol's rules written out simply.

mod edits;
mod grammars;
mod positions;
mod protocol;
mod scopes;
