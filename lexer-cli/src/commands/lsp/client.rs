//! The other end: what it can do, and how it is told things.

use std::io::{self, Write};

use lexer_editor::Encoding;
use lsp_server::{Message, Notification, Request, RequestId, Response, ResponseError};
use lsp_types::notification::{self, ShowMessage};
use lsp_types::request::{Request as _, SemanticTokensRefresh};
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::{json, Value};

use super::transport::Malformed;
use crate::terminal::Out;

#[derive(Clone, Copy, Default)]
pub struct Abilities {
    pub encoding: Encoding,
    pub has_multiline_tokens: bool,
    can_refresh: bool,
}

impl Abilities {
    /// Reads the parameters of `initialize`. A flaw in those that do not matter here is no reason to
    /// refuse a client, so they are not all parsed.
    pub fn of(params: &Value) -> Self {
        let capabilities = &params["capabilities"];
        let offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
        let tokens =
            |part: &str, ability: &str| capabilities[part]["semanticTokens"][ability] == true;
        Self {
            encoding: offered
                .filter_map(Value::as_str)
                .find_map(Encoding::from_name)
                .unwrap_or_default(),
            has_multiline_tokens: tokens("textDocument", "multilineTokenSupport"),
            can_refresh: tokens("workspace", "refreshSupport"),
        }
    }
}

pub struct Client<'o> {
    out: &'o mut Out,
    pub abilities: Abilities,
    requests: i32,
}

impl<'o> Client<'o> {
    pub fn new(out: &'o mut Out) -> Self {
        Self { out, abilities: Abilities::default(), requests: 0 }
    }

    pub fn reply(&mut self, id: RequestId, result: Result<Value, ResponseError>) -> io::Result<()> {
        Message::from(Response { id, response_result: result }).write(self.out)
    }

    /// A [`Response`] cannot have the id `null`, which this one may need.
    pub fn refuse(&mut self, Malformed { id, code, reason }: Malformed) -> io::Result<()> {
        let error = json!({ "code": code as i32, "message": reason });
        let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
        write!(self.out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        self.out.flush()
    }

    pub fn notify<N: notification::Notification>(&mut self, params: N::Params) -> io::Result<()> {
        Message::from(Notification::new(N::METHOD.into(), params)).write(self.out)
    }

    pub fn show(&mut self, typ: MessageType, message: String) -> io::Result<()> {
        self.notify::<ShowMessage>(ShowMessageParams { typ, message })
    }

    /// Asks it to fetch all semantic tokens again, if it can be asked.
    pub fn refresh(&mut self) -> io::Result<()> {
        if !self.abilities.can_refresh {
            return Ok(());
        }
        self.requests += 1;
        let id = format!("refresh-{}", self.requests).into();
        Message::from(Request::new(id, SemanticTokensRefresh::METHOD.into(), ())).write(self.out)
    }
}
