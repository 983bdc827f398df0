//! The part of each action that the scanner carries out.

use lexer_automata::Split as Halves;
use lexer_format::{Action, MarkerLine, ModeChange, Split, Text, Until};

use crate::spec::ModeId;
use crate::Actions;

/// The actions from `first` on, and the closers and openers that they refer to.
pub(super) fn details(actions: &Actions, first: usize) -> (Vec<Action>, Vec<u8>) {
    let (mut details, mut texts) = (Vec::new(), Vec::new());
    let mut text = |text: &Vec<u8>| {
        texts.extend_from_slice(text);
        Text { start: texts.len() - text.len(), len: text.len() }
    };
    let mode = |mode: ModeId| mode.0 as u8;
    for action in &actions.list[first..] {
        details.push(Action {
            split: split(action.split),
            groups_look_ahead: action.groups_look_ahead,
            until: action.until.as_ref().map(|until| Until {
                closer: until.closer.as_ref().map(&mut text),
                opener: until.opener.as_ref().map(&mut text),
                unterminated: until.unterminated.map(|variant| actions.plain(Some(variant)) as u32),
                then: until.then.map(|entry| entry.index()),
                line: until.line.map(|line| MarkerLine {
                    indented: line.indented,
                    body: line.body.map(|variant| actions.plain(Some(variant)) as u32),
                }),
            }),
            change: ModeChange {
                pop: action.change.pop,
                switch: action.change.switch.map(mode),
                push: action.change.push.map(mode),
            },
        });
    }
    (details, texts)
}

fn split(halves: Halves) -> Split {
    match halves {
        Halves::Whole => Split::Whole,
        Halves::ContextLength(len) => Split::ContextLength(len),
        Halves::TokenLength(len) => Split::TokenLength(len),
        Halves::Search { token, context } => {
            Split::Search { token: token.index(), context: context.index() }
        }
    }
}
