//! How a command ends.

use std::io;

/// What a command that ran to its end found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Exit status 0.
    Clean,
    /// Exit status 1: a lexing error, a faulty grammar, a difference.
    Finding,
}

impl Verdict {
    pub fn finding_if(found: bool) -> Self {
        if found {
            Self::Finding
        } else {
            Self::Clean
        }
    }
}

/// Why a command could not do its job. The exit status is 2.
#[derive(Debug)]
pub enum Failure {
    /// A message for the user.
    Message(String),
    /// The messages have been printed.
    Reported,
    /// Writing the result failed. Errors in reading become messages that name the file.
    Output(io::Error),
}

pub type Outcome<T = Verdict> = Result<T, Failure>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self::Message(message.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
