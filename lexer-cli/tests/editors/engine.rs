//! Runs exported grammars in `vscode-textmate`.

use std::io::{BufRead, BufReader, Write};
use std::ops::Range;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::support::{piped, Run};

pub fn export(source: &str) -> Run {
    piped(&["export", "-", "--format", "textmate"], source)
}

pub struct Engine(Child, BufReader<ChildStdout>);

impl Engine {
    pub fn start() -> Self {
        let mut node = Command::new("node");
        node.arg("tests/editors/scopes.mjs").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = node.spawn().expect("Node is installed");
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self(child, answers)
    }

    /// Asserts that the engine gives each text its scopes, and no scope to the rest of it.
    pub fn check(&mut self, title: &str, grammar: &str, cases: &[(String, Vec<Scoped>)]) {
        let texts: Vec<&String> = cases.iter().map(|(text, _)| text).collect();
        let job = serde_json::json!({ "grammar": grammar, "texts": texts });
        self.0.stdin.as_mut().unwrap().write_all(format!("{job}\n").as_bytes()).unwrap();
        let mut answer = String::new();
        self.1.read_line(&mut answer).unwrap();
        let all: Vec<Vec<(String, usize)>> = serde_json::from_str(&answer)
            .unwrap_or_else(|_| panic!("the engine failed on {title}"));
        assert_eq!(all.len(), cases.len());
        for ((text, scoped), runs) in cases.iter().zip(all) {
            let mut found =
                runs.iter().flat_map(|(scope, len)| std::iter::repeat_n(&**scope, *len));
            let mut scoped = scoped.iter().peekable();
            for (at, character) in text.char_indices().filter(|&(_, it)| it != '\n') {
                while scoped.next_if(|(_, span)| span.end <= at).is_some() {}
                let covering = scoped.peek().filter(|(_, span)| span.start <= at);
                let expected = covering.map_or("", |(scope, _)| scope);
                for _ in 0..character.len_utf16() {
                    let around = || excerpt(text, at);
                    assert_eq!(found.next(), Some(expected), "{title}\nat {:?}", around());
                }
            }
            assert_eq!(found.next(), None);
        }
    }
}

/// A scope, and the bytes that have it.
pub type Scoped = (String, Range<usize>);

fn excerpt(text: &str, at: usize) -> (String, String) {
    let before: Vec<char> = text[..at].chars().rev().take(100).collect();
    (before.iter().rev().collect(), text[at..].chars().take(60).collect())
}

impl Drop for Engine {
    fn drop(&mut self) {
        drop(self.0.stdin.take());
        let _ = self.0.wait();
    }
}
