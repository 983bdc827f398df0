//! Follows every path through the statements of an action. A condition may go either way.

use std::collections::{BTreeMap, BTreeSet};

use super::{Actions, Effect, Returned};
use crate::import::c::{bracketed, is_identifier, is_type, Word};
use crate::import::Note;

/// How deep statements may nest. It keeps the stack small.
const MAX_DEPTH: usize = 200;
/// With more paths than this, what their variables hold is forgotten, so that they merge.
const MANY_PATHS: usize = 64;

/// Where a path goes after a statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flow {
    #[default]
    Next,
    Break,
    Continue,
    Return,
    /// The program ends.
    Exit,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub flow: Flow,
    pub effect: Effect,
    /// The variables that are known to hold a token.
    pub values: BTreeMap<String, Returned>,
    /// Whether `yytext` or `yyleng` may no longer be the match's.
    pub has_changed_text: bool,
}

type Paths = BTreeSet<Path>;

/// What has been seen on all the paths through one action.
pub struct Walk<'a, 't> {
    pub actions: &'a Actions<'a, 't>,
    pub line: usize,
    pub errors: Vec<Note>,
    pub warnings: Vec<Note>,
    /// Statements that are, or start with, an unknown name that looks like a macro.
    pub likely_macros: Vec<Word>,
    /// Statements that call any other unknown name.
    pub unknown_calls: Vec<Word>,
    /// Calls that can end the program.
    pub exits: Vec<Note>,
    /// Calls of the file's functions that call something unknown, which may not come back.
    pub possible_exits: Vec<Note>,
    pub has_other_code: bool,
    pub last_returned: Option<Returned>,
    pub first_return: Option<usize>,
    pub first_begin: Option<usize>,
    pub first_yyless: Option<usize>,
    /// The paths that enter each open `switch`.
    switches: Vec<Paths>,
    depth: usize,
}

impl<'a, 't> Walk<'a, 't> {
    pub fn new(actions: &'a Actions<'a, 't>, line: usize) -> Self {
        Self {
            actions,
            line,
            errors: Vec::new(),
            warnings: Vec::new(),
            likely_macros: Vec::new(),
            unknown_calls: Vec::new(),
            exits: Vec::new(),
            possible_exits: Vec::new(),
            has_other_code: false,
            last_returned: None,
            first_return: None,
            first_begin: None,
            first_yyless: None,
            switches: Vec::new(),
            depth: 0,
        }
    }

    /// How the paths end. One that ends the program counts if all do, and is a doubt otherwise.
    pub fn action(&mut self, words: &[Word]) -> Vec<(Effect, Flow)> {
        let paths = self.block(words, Paths::from([Path::default()]));
        let paths = paths.into_iter().filter(|path| path.flow != Flow::Exit);
        let ends: Vec<_> = paths.map(|path| (path.effect, path.flow)).collect();
        let exits = std::mem::take(&mut self.exits);
        if ends.is_empty() {
            return vec![(
                Effect { returned: Some(Returned::End), ..Effect::default() },
                Flow::Exit,
            )];
        }
        self.errors.extend(exits);
        ends
    }

    fn block(&mut self, words: &[Word], mut paths: Paths) -> Paths {
        let mut rest = words;
        while !rest.is_empty() {
            paths = self.statement(&mut rest, paths);
            if paths.len() > MANY_PATHS {
                paths = forgetful(paths);
            }
        }
        // A variable that was declared here may have hidden another.
        let declared =
            words.windows(2).filter(|pair| is_type(&pair[0].text) || is_identifier(&pair[0].text));
        let declared: Vec<&Word> =
            declared.filter(|pair| pair[0].text != "return").map(|pair| &pair[1]).collect();
        changed(paths, |path| declared.iter().for_each(|name| drop(path.values.remove(&name.text))))
    }

    /// Takes one statement off `words`.
    fn statement(&mut self, words: &mut &[Word], paths: Paths) -> Paths {
        let [first, rest @ ..] = *words else { return paths };
        if self.depth == MAX_DEPTH {
            self.errors.push(Note::error(first.line, "this code nests too deeply"));
            *words = &[];
            return paths;
        }
        self.depth += 1;
        let next = rest.first().map_or("", Word::as_ref);
        let paths = match (first.as_ref(), next) {
            ("{", _) => {
                let inside;
                (inside, *words) = bracketed(words);
                self.block(inside, paths)
            }
            ("if", "(") => self.branch(words, paths),
            ("while" | "for" | "switch", "(") | ("do", _) => self.breakable(words, paths),
            ("case", _) | ("default", ":") => {
                let colon = rest.iter().position(|word| word.text == ":");
                *words = colon.map_or(&[], |colon| &rest[colon + 1..]);
                paths.into_iter().chain(self.switches.last().cloned().unwrap_or_default()).collect()
            }
            ("YY_BREAK", _) => {
                *words = rest;
                running(paths, |path| path.flow = Flow::Break)
            }
            _ => {
                let statement = take_simple_statement(words);
                running(paths, |path| self.simple_statement(statement, path))
            }
        };
        self.depth -= 1;
        paths
    }

    /// Takes a keyword and its parentheses off `words`, and returns what those hold.
    fn header<'w>(&mut self, words: &mut &'w [Word], paths: Paths) -> (Vec<&'w str>, Paths) {
        let inside;
        (inside, *words) = bracketed(&words[1..]);
        let texts: Vec<&str> = inside.iter().map(Word::as_ref).collect();
        self.has_other_code |= !matches!(texts[..], ["0" | "1"]);
        (texts, running(paths, |path| self.expression(inside, path)))
    }

    fn branch(&mut self, words: &mut &[Word], paths: Paths) -> Paths {
        let (condition, paths) = self.header(words, paths);
        let unless = |constant| if condition == [constant] { Paths::new() } else { paths.clone() };
        let mut after = self.statement(words, unless("0"));
        after.extend(match *words {
            [word, rest @ ..] if word.text == "else" => {
                *words = rest;
                self.statement(words, unless("1"))
            }
            _ => unless("1"),
        });
        after
    }

    /// A loop or a `switch`. Its body may run any number of times, so variables are forgotten, and
    /// a body that has an effect differs from the path that goes past it.
    fn breakable(&mut self, words: &mut &[Word], paths: Paths) -> Paths {
        let keyword = words[0].as_ref();
        let (mut before, mut after): (Paths, Paths) =
            paths.into_iter().partition(|path| path.flow == Flow::Next);
        let mut runs_once = false;
        let mut inside;
        if keyword == "do" {
            *words = &words[1..];
            let mut end = *words;
            if end.first().is_some_and(|open| open.text == "{") {
                end = bracketed(end).1;
                runs_once = end.iter().take(4).map(Word::as_ref).eq(["while", "(", "0", ")"]);
            }
            before = if runs_once { before } else { forgetful(before) };
            inside = self.statement(words, before.clone());
            if words.first().is_some_and(|word| word.text == "while") {
                inside = self.header(words, inside).1;
                take_simple_statement(words);
            }
        } else {
            before = forgetful(self.header(words, before).1);
            self.switches.extend((keyword == "switch").then(|| before.clone()));
            inside = self.statement(words, before.clone());
            self.switches.truncate(self.switches.len() - usize::from(keyword == "switch"));
        }
        after.extend(changed(inside, |path| {
            if path.flow == Flow::Break || (path.flow == Flow::Continue && keyword != "switch") {
                path.flow = Flow::Next;
            }
        }));
        if !runs_once {
            after = forgetful(after.into_iter().chain(before).collect());
        }
        after
    }
}

/// Takes the words up to a `;`, or through a block that ends a statement unknown to us.
fn take_simple_statement<'w>(words: &mut &'w [Word]) -> &'w [Word] {
    let all = *words;
    while let [word, rest @ ..] = *words {
        *words = if matches!(word.as_ref(), "(" | "[" | "{") { bracketed(words).1 } else { rest };
        let taken = &all[..all.len() - words.len()];
        match word.as_ref() {
            ";" => return &taken[..taken.len() - 1],
            "{" if words.first().is_none_or(|next| !matches!(next.as_ref(), ";" | ",")) => {
                return taken
            }
            _ => {}
        }
    }
    all
}

fn changed(paths: Paths, mut change: impl FnMut(&mut Path)) -> Paths {
    let changed = |mut path| {
        change(&mut path);
        path
    };
    paths.into_iter().map(changed).collect()
}

/// Changes the paths that have not jumped away.
fn running(paths: Paths, mut change: impl FnMut(&mut Path)) -> Paths {
    changed(paths, |path| {
        if path.flow == Flow::Next {
            change(path);
        }
    })
}

fn forgetful(paths: Paths) -> Paths {
    changed(paths, |path| path.values.clear())
}
