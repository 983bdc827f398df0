//! Answers requests, and follows notifications.

use std::collections::BTreeMap;
use std::io;
use std::ops::ControlFlow;

use lexer_editor::TOKEN_TYPES;
use lsp_server::{ErrorCode, Message, Notification, Request, ResponseError};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{
    Initialize, Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest,
    SemanticTokensRangeRequest, Shutdown,
};
use lsp_types::{
    self as lsp, MessageType, PublishDiagnosticsParams, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities, TextDocumentSyncKind,
    TextDocumentSyncOptions, Uri,
};
use serde::de::DeserializeOwned;
use serde_json::{json, Value};

use super::buffer::Buffer;
use super::client::{Abilities, Client};
use super::grammar::{Reload, Watched};
use super::transport::Malformed;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Uninitialized,
    Running,
    ShutDown,
}

pub struct Server<'o> {
    phase: Phase,
    watched: Watched,
    client: Client<'o>,
    /// By their URIs.
    buffers: BTreeMap<String, Buffer>,
    /// How many results have been given an id.
    results: u64,
}

type Answer<T = Value> = Result<T, ResponseError>;

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

fn invalid(message: impl ToString) -> ResponseError {
    error(ErrorCode::InvalidParams, message.to_string())
}

fn parse<P: DeserializeOwned>(params: Value) -> Answer<P> {
    serde_json::from_value(params).map_err(invalid)
}

impl<'o> Server<'o> {
    pub fn new(watched: Watched, client: Client<'o>) -> Self {
        Self { phase: Phase::Uninitialized, watched, client, buffers: BTreeMap::new(), results: 0 }
    }

    pub fn has_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    /// Takes up a change of the grammar's file, or says what is wrong with it.
    pub fn follow_grammar(&mut self) -> io::Result<()> {
        let reload = (self.phase == Phase::Running).then(|| self.watched.reload()).flatten();
        let Some(Reload { has_succeeded, messages }) = reload else { return Ok(()) };
        if !messages.is_empty() {
            let typ = if has_succeeded { MessageType::WARNING } else { MessageType::ERROR };
            let lines: Vec<String> = messages.iter().map(ToString::to_string).collect();
            self.client.show(typ, lines.join("\n"))?;
        }
        if !has_succeeded || self.buffers.is_empty() {
            return Ok(());
        }
        for buffer in self.buffers.values_mut() {
            let (grammar, text) = (&self.watched.grammar, buffer.document.text());
            *buffer = Buffer::new(
                buffer.uri.clone(),
                buffer.version,
                text,
                grammar,
                self.client.abilities,
            );
            self.client.notify::<PublishDiagnostics>(buffer.diagnostics(&self.watched))?;
        }
        self.client.refresh()
    }

    /// Handles a message, and tells whether another may follow.
    pub fn handle(&mut self, message: Result<Message, Malformed>) -> io::Result<ControlFlow<()>> {
        match message {
            Ok(Message::Request(Request { id, method, params })) => {
                let answer = self.answer(&method, params);
                self.client.reply(id, answer)?;
            }
            Ok(Message::Notification(it)) if it.method == Exit::METHOD => {
                return Ok(ControlFlow::Break(()));
            }
            Ok(Message::Notification(Notification { method, params })) => {
                match self.follow(&method, params) {
                    Ok(None) => {}
                    Ok(Some(found)) => self.client.notify::<PublishDiagnostics>(found)?,
                    // A notification has no reply to carry an error.
                    Err(ResponseError { message, .. }) => {
                        self.client
                            .show(MessageType::ERROR, format!("{method} was ignored: {message}"))?;
                    }
                }
            }
            Ok(Message::Response(_)) => {}
            Err(malformed) => self.client.refuse(malformed)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (self.phase, method) {
            (Phase::Uninitialized, Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Uninitialized, _) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::ShutDown, _) => {
                Err(error(ErrorCode::InvalidRequest, "the server has shut down"))
            }
            (_, Initialize::METHOD) => {
                Err(error(ErrorCode::InvalidRequest, "the server is running"))
            }
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, SemanticTokensFullRequest::METHOD) => {
                let params: lsp::SemanticTokensParams = parse(params)?;
                self.semantic_tokens(&params.text_document.uri, None)
            }
            (_, SemanticTokensFullDeltaRequest::METHOD) => {
                let params: lsp::SemanticTokensDeltaParams = parse(params)?;
                self.semantic_tokens(&params.text_document.uri, Some(params.previous_result_id))
            }
            (_, SemanticTokensRangeRequest::METHOD) => {
                let params: lsp::SemanticTokensRangeParams = parse(params)?;
                let buffer = self.buffer(&params.text_document.uri)?;
                let span = buffer.span(params.range).map_err(invalid)?;
                Ok(json!({ "data": buffer.document.semantic_tokens_in(span) }))
            }
            _ => Err(error(ErrorCode::MethodNotFound, format!("{method} is not supported"))),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        (self.phase, self.client.abilities) = (Phase::Running, Abilities::of(params));
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..TextDocumentSyncOptions::default()
        };
        let token_types = TOKEN_TYPES.iter().map(|&name| name.into()).collect();
        let tokens = SemanticTokensOptions {
            legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
            ..SemanticTokensOptions::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: Some(self.client.abilities.encoding.name().into()),
            text_document_sync: Some(sync.into()),
            semantic_tokens_provider: Some(tokens.into()),
            ..ServerCapabilities::default()
        };
        let server_info = json!({ "name": "lexer", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities, "serverInfo": server_info })
    }

    /// A delta if the client has the latest result, and otherwise all the tokens.
    fn semantic_tokens(&mut self, uri: &Uri, previous: Option<String>) -> Answer {
        self.results += 1;
        let id = self.results.to_string();
        let buffer = self.buffer(uri)?;
        let latest = buffer.result_id.replace(id.clone());
        if previous.is_none() || previous != latest {
            return Ok(json!({ "resultId": id, "data": buffer.document.semantic_tokens() }));
        }
        let edit = buffer.document.semantic_delta().map(|edit| {
            json!({ "start": edit.start, "deleteCount": edit.delete_count, "data": edit.data })
        });
        Ok(json!({ "resultId": id, "edits": Vec::from_iter(edit) }))
    }

    /// Follows a notification, and gives the diagnostics that it calls for.
    fn follow(&mut self, method: &str, params: Value) -> Answer<Option<PublishDiagnosticsParams>> {
        Ok(Some(match (self.phase, method) {
            (Phase::Running, DidOpenTextDocument::METHOD) => {
                let item = parse::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
                let (grammar, client) = (&self.watched.grammar, self.client.abilities);
                let buffer = Buffer::new(item.uri, item.version, &item.text, grammar, client);
                let diagnostics = buffer.diagnostics(&self.watched);
                self.buffers.insert(buffer.uri.as_str().into(), buffer);
                diagnostics
            }
            (Phase::Running, DidChangeTextDocument::METHOD) => {
                let params: lsp::DidChangeTextDocumentParams = parse(params)?;
                let buffer = self.buffer(&params.text_document.uri)?;
                buffer.change(params.content_changes).map_err(invalid)?;
                buffer.version = params.text_document.version;
                self.buffers[params.text_document.uri.as_str()].diagnostics(&self.watched)
            }
            (Phase::Running, DidCloseTextDocument::METHOD) => {
                let uri = parse::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.buffers.remove(uri.as_str());
                PublishDiagnosticsParams::new(uri, Vec::new(), None)
            }
            _ => return Ok(None),
        }))
    }

    fn buffer(&mut self, uri: &Uri) -> Answer<&mut Buffer> {
        let closed = || invalid(format!("{} is not open", uri.as_str()));
        self.buffers.get_mut(uri.as_str()).ok_or_else(closed)
    }
}
