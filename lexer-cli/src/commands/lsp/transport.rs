//! Reads messages, and finds the next one after any that is malformed.
//!
//! The reader of `lsp-server` ends at the first such message, and allocates whatever length a header
//! claims.

use std::io::{BufRead, Read};

use lsp_server::{ErrorCode, Message};
use serde_json::Value;

const LENGTH: &str = "content-length:";

/// What was sent in place of a message.
pub struct Malformed {
    /// The request's, if that much could be read, and otherwise null.
    pub id: Value,
    pub code: ErrorCode,
    pub reason: String,
}

/// The next message, unless the input has ended.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let unreadable = |reason| Malformed { id: Value::Null, code: ErrorCode::ParseError, reason };
    let Some(len) = header(input)? else {
        return Some(Err(unreadable("the header has no valid Content-Length".into())));
    };
    let mut body = Vec::new();
    input.take(len).read_to_end(&mut body).ok().filter(|&read| read as u64 == len)?;
    let value = serde_json::from_slice(&body);
    Some(value.map_err(|error| unreadable(format!("this is not JSON: {error}"))).and_then(message))
}

/// Reads through the next header, and gives its length if it has one.
fn header(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut len, mut has_begun) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_begun {
            return Some(len);
        }
        has_begun |= !line.is_empty();
        // The body of a message with no length runs into the line of the next header.
        if let Some((_, value)) = line.rsplit_once(LENGTH) {
            len = value.trim().parse().ok();
        }
    }
}

fn message(value: Value) -> Result<Message, Malformed> {
    let id = value.get("id").cloned();
    let has_method = value.get("method").is_some();
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if id.is_some() => {}
        Ok(Message::Response(_)) if has_method => {}
        Ok(message) => return Ok(message),
        Err(_) => {}
    }
    Err(Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: "this is no request, response or notification".into(),
    })
}
