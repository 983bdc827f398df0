use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout};

use serde_json::{json, Value};

use crate::support::{command, lexer, TempFile};

const URI: &str = "file:///a.calc";
const GRAMMAR: &str = r#"#[derive(Lexer)]
#[lexer(skip = r"\s+", reject("0[0-9]+", "a number cannot start with 0"))]
enum Token {
    #[token("let")] Let,
    #[regex("[0-9]+")] Int,
    #[regex("'[^'\n]*'")] Text,
    #[token("/*", until = "*/")] Comment,
}"#;

struct Session {
    server: Child,
    replies: BufReader<ChildStdout>,
    grammar: TempFile,
}

impl Session {
    fn spawn(grammar: &str) -> Self {
        let grammar = TempFile::new(grammar);
        let mut server = command(&["lsp", grammar.path()]).spawn().unwrap();
        Self { replies: BufReader::new(server.stdout.take().unwrap()), server, grammar }
    }

    /// A session with `text` open, and its diagnostics.
    fn open(capabilities: Value, text: &str) -> (Self, Value) {
        let mut session = Self::spawn(GRAMMAR);
        session.request("initialize", json!({ "capabilities": capabilities }));
        let diagnostics = session.did_open(text);
        (session, diagnostics)
    }

    fn did_open(&mut self, text: &str) -> Value {
        let item = json!({ "uri": URI, "languageId": "calc", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.receive()["params"]["diagnostics"].take()
    }

    fn write(&mut self, bytes: &str) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    fn send(&mut self, body: &str) {
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        (0..2).for_each(|_| _ = self.replies.read_line(&mut header).unwrap());
        let len = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        serde_json::from_reader(self.replies.by_ref().take(len)).unwrap()
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        );
        self.receive()
    }

    fn tokens(&mut self, kind: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/semanticTokens/{kind}"), params)
    }

    fn data(&mut self) -> Value {
        self.tokens("full", json!({}))["result"]["data"].take()
    }

    /// Sends changes, and gives the message that answers them.
    fn change(&mut self, changes: &[([u32; 4], &str)]) -> Value {
        let changes =
            Vec::from_iter(changes.iter().map(|it| json!({ "range": range(it.0), "text": it.1 })));
        let document = json!({ "uri": URI, "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        self.receive()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}

fn range([line, character, end_line, end]: [u32; 4]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end_line, "character": end } })
}

#[test]
fn diagnostics_have_their_messages_and_follow_each_change() {
    let (mut session, found) = Session::open(json!({}), "'𐐀' 07\r\n'a");
    assert_eq!(
        (&found[0]["range"], &found[0]["message"]),
        (&range([0, 5, 0, 7]), &json!("a number cannot start with 0"))
    );
    assert!(found[1]["message"].as_str().unwrap().contains("`Text`"), "{found}");
    let published = session.change(&[([0, 5, 0, 6], ""), ([1, 99, 1, 99], "'")]);
    assert_eq!(published["params"], json!({ "uri": URI, "version": 2, "diagnostics": [] }));
    session.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(session.receive()["params"]["diagnostics"], json!([]));
    assert_eq!(session.tokens("full", json!({}))["error"]["code"], -32602);
}

#[test]
fn a_value_that_fails_is_underlined_at_its_focus() {
    let mut session = Session::spawn(
        r##"#[derive(Lexer)] #[lexer(skip = " ")] enum Token<'s> {
            #[regex("[0-9]+")] #[regex("0x[0-9a-z]+", parse = values::integer)] Byte(u8),
            #[regex(r#""[^"]*""#, parse = lexer_core::values::json_string)] Text(Cow<'s, str>),
            #[regex("(?<host>[a-z]+)(:(?<port>[0-9]+))?")] Place { host: &'s str, port: Option<u16> },
            #[regex("#(?<_0>[0-9a-z]+)")] Colour(#[lexer(parse = values::hex)] u32),
            #[regex("@[0-9]+", parse = integer)] Own(u8),
        }"##,
    );
    session.request("initialize", json!({ "capabilities": {} }));
    let text = r#"255 256 0xff 0x1g "é\q" ? a:70000 a a:80 #1z2 @999"#;
    let units = Vec::from_iter(text.encode_utf16());
    let found = session.did_open(text);
    let underlined = found.as_array().unwrap().iter().map(|diagnostic| {
        let place = |end: &str| diagnostic["range"][end]["character"].as_u64().unwrap() as usize;
        String::from_utf16(&units[place("start")..place("end")]).unwrap()
    });
    assert_eq!(Vec::from_iter(underlined), ["256", "g", r"\q", "?", "70000", "z"]);
    let invalid = lexer_core::values::json_string(r#""\q""#).unwrap_err();
    assert_eq!(found[2]["message"], invalid.message());
}

#[test]
fn tokens_come_in_full_for_a_range_and_as_a_delta() {
    let (mut session, _) = Session::open(json!({}), "let /*\n*/ 1");
    let full = session.tokens("full", json!({}))["result"].take();
    assert_eq!(full["data"], json!([0, 0, 3, 0, 0, 0, 4, 2, 2, 0, 1, 0, 2, 2, 0, 0, 3, 1, 3, 0]));
    let part = session.tokens("range", json!({ "range": range([1, 2, 9, 0]) }));
    assert_eq!(part["result"]["data"], json!([1, 3, 1, 3, 0]));
    session.change(&[([1, 4, 1, 4], "2")]);
    let previous = json!({ "previousResultId": full["resultId"] });
    let edits = session.tokens("full/delta", previous.clone())["result"]["edits"].take();
    assert_eq!(edits, json!([{ "start": 15, "deleteCount": 5, "data": [0, 3, 2, 3, 0] }]));
    assert_eq!(session.tokens("full/delta", previous)["result"]["data"], session.data());
}

#[test]
fn the_client_chooses_the_encoding_and_whether_tokens_span_lines() {
    for (offered, length) in [(json!(["x", "utf-8"]), 9), (json!(["utf-32"]), 6), (json!([]), 7)] {
        let tokens = json!({ "semanticTokens": { "multilineTokenSupport": true } });
        let capabilities =
            json!({ "general": { "positionEncodings": offered }, "textDocument": tokens });
        assert_eq!(Session::open(capabilities, "/*𐐀\n*/").0.data(), json!([0, 0, length, 2, 0]));
    }
}

#[test]
fn a_faulty_message_gets_an_error_and_loses_nothing() {
    let (mut session, _) = Session::open(json!({}), "let 1");
    let before = session.data();
    for faulty in [[5, 0, 5, 1], [0, 0, 7, 0], [0, 3, 0, 1]] {
        let told = session.change(&[([0, 0, 0, 3], "2\n"), (faulty, "x")]);
        assert_eq!(
            (&told["method"], &told["params"]["type"]),
            (&json!("window/showMessage"), &json!(1))
        );
    }
    assert_eq!(
        session.tokens("range", json!({ "range": range([5, 0, 6, 0]) }))["error"]["code"],
        -32602
    );
    assert_eq!(session.tokens("range", json!({ "range": 1 }))["error"]["code"], -32602);
    assert_eq!(session.request("unknown", json!({}))["error"]["code"], -32601);
    for (body, code) in [("{", -32700), ("[]", -32600), (r#"{"id":1.5,"method":"a"}"#, -32600)] {
        session.send(body);
        assert_eq!(session.receive()["error"]["code"], code);
    }
    session.write("Content-Length: many\r\n\r\n{}");
    assert_eq!(session.receive()["error"]["code"], -32700);
    assert_eq!(session.data(), before);
}

#[test]
fn the_grammar_follows_its_file_and_outlasts_a_broken_one() {
    let capabilities = json!({ "workspace": { "semanticTokens": { "refreshSupport": true } } });
    let (mut session, found) = Session::open(capabilities, "let if");
    assert_eq!(found.as_array().unwrap().len(), 2);
    let save = |session: &Session, text: String| {
        let draft = TempFile::new(text);
        std::fs::rename(draft.path(), session.grammar.path()).unwrap();
    };
    save(&session, GRAMMAR.replace("[0-9]+\")] Int", "[0-9\")] Int"));
    let told = session.receive()["params"]["message"].take();
    assert!(told.as_str().unwrap().contains(":5:13: error: "), "{told}");
    assert_eq!(session.data(), json!([0, 0, 3, 0, 0]));

    save(&session, GRAMMAR.replace("Let,", "Let, #[token(\"if\")] If,"));
    assert_eq!(session.receive()["params"]["diagnostics"], json!([]));
    assert_eq!(session.receive()["method"], "workspace/semanticTokens/refresh");
    assert_eq!(session.data(), json!([0, 0, 3, 0, 0, 0, 4, 2, 0, 0]));
}

#[test]
fn a_server_starts_with_a_broken_grammar_and_keeps_the_order_of_phases() {
    let mut session = Session::spawn("enum {");
    assert_eq!(session.request("shutdown", Value::Null)["error"]["code"], -32002);
    let result = session.request("initialize", json!({ "capabilities": {} }))["result"].take();
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(session.receive()["method"], "window/showMessage");
    assert_eq!((session.did_open("let"), session.data()), (json!([]), json!([])));
    assert_eq!(session.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(session.tokens("full", json!({}))["error"]["code"], -32600);
    session.notify("exit", Value::Null);
    assert_eq!(session.server.wait().unwrap().code(), Some(0));

    let mut session = Session::spawn(GRAMMAR);
    session.notify("exit", Value::Null);
    assert_eq!(session.server.wait().unwrap().code(), Some(1));
    lexer(&["lsp", "missing.rs"]).refused("cannot read missing.rs");
    lexer(&["lsp", "-"]).refused("needs a file");
}
