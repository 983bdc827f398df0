//! The preprocessor, for the macros that the file itself defines.
//!
//! What the C compiler will have defined is not known. So an action is expanded once for each way
//! in which its `#if`s can go, and for each definition that its macros can have.

use std::collections::{BTreeMap, BTreeSet};

use super::{bracketed, is_call, is_identifier, is_upper_case, split, steers, tokens};
use crate::import::spec::Code;
use crate::import::Note;

const MAX_EXPANSIONS: usize = 64;
const MAX_WORDS: usize = 20_000;
const MAX_DEPTH: usize = 40;

/// A token of C. One that a macro made has the line on which the macro was used.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub line: usize,
    /// Whether it touches the word before it, as the `(` of a macro's parameters does.
    is_attached: bool,
}

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

/// The words of each line. A backslash joins a line to the next.
pub fn logical_lines(code: Code) -> Vec<Vec<Word>> {
    let (mut lines, mut words) = (Vec::new(), Vec::<Word>::new());
    let (mut line, mut counted, mut end) = (code.line, 0, 0);
    for token in tokens(code.text) {
        line += code.text[counted..token.offset].matches('\n').count();
        match token.text {
            "\n" if words.last().is_some_and(|last| last.text == "\\") => drop(words.pop()),
            "\n" => lines.push(std::mem::take(&mut words)),
            text => words.push(Word { text: text.into(), line, is_attached: token.offset == end }),
        }
        (counted, end) = (token.offset, token.offset + token.text.len());
    }
    lines.push(words);
    lines
}

pub struct Macro {
    parameters: Option<Vec<String>>,
    pub body: Vec<Word>,
    pub line: usize,
}

#[derive(Default)]
pub struct Macros {
    /// Each definition that a name may have.
    definitions: BTreeMap<String, Vec<Macro>>,
    /// The names that are defined whichever way the `#if`s go.
    certain: BTreeSet<String>,
    open_conditions: usize,
}

impl Macros {
    /// Takes note of a line that starts with `#`.
    pub fn directive(&mut self, line: &[Word]) {
        match (line.get(1).map_or("", Word::as_ref), line.get(2..).unwrap_or_default()) {
            ("if" | "ifdef" | "ifndef", _) => self.open_conditions += 1,
            ("endif", _) => self.open_conditions = self.open_conditions.saturating_sub(1),
            ("undef", [name, ..]) if self.open_conditions == 0 => self.forget(&name.text),
            ("undef", [name, ..]) => drop(self.certain.remove(&name.text)),
            ("define", [name, rest @ ..]) => self.define(name, rest),
            _ => {}
        }
    }

    fn define(&mut self, name: &Word, rest: &[Word]) {
        let (parameters, body) = match rest.first() {
            Some(open) if open.text == "(" && open.is_attached => {
                let (list, body) = bracketed(rest);
                let names = split(list, ",").into_iter().filter_map(<[Word]>::first);
                (Some(names.map(|it| it.text.replace("...", "__VA_ARGS__")).collect()), body)
            }
            _ => (None, rest),
        };
        if self.open_conditions == 0 {
            self.forget(&name.text);
            self.certain.insert(name.text.clone());
        }
        let definition = Macro { parameters, body: body.to_vec(), line: name.line };
        self.definitions.entry(name.text.clone()).or_default().push(definition);
    }

    pub fn forget(&mut self, name: &str) {
        self.definitions.remove(name);
        self.certain.remove(name);
    }

    pub fn definitions(&self, name: &str) -> &[Macro] {
        self.definitions.get(name).map_or(&[], Vec::as_slice)
    }

    /// Every text that the lines can become. A constant such as `#define IF 258` keeps its name.
    pub fn expansions(&self, lines: &[Vec<Word>]) -> Result<Vec<Vec<Word>>, Note> {
        let mut expander =
            Expander { macros: self, choices: Vec::new(), open: Vec::new(), words: 0 };
        let mut all = Vec::new();
        loop {
            expander.words = 0;
            let words = expander.active_words(lines)?;
            all.push(expander.expand(&words)?);
            while expander.choices.last().is_some_and(|last| last.taken + 1 == last.count) {
                expander.choices.pop();
            }
            let Some(last) = expander.choices.last_mut() else { return Ok(all) };
            last.taken += 1;
            if all.len() == MAX_EXPANSIONS {
                let line = lines.iter().flatten().next().map_or(1, |word| word.line);
                return Err(Note::error(line, "this code can be compiled in too many ways"));
            }
        }
    }

    /// Whether the macro only names a number other than 0, which would end the input.
    fn is_constant(&self, name: &str) -> bool {
        let is_plain = |body: &[Word], at: usize| {
            let word = body[at].as_ref();
            let is_named_number = || {
                let is_number = |it: &Macro| it.body.iter().all(|word| !is_identifier(&word.text));
                is_upper_case(word) && self.definitions(word).iter().all(is_number)
            };
            !matches!(word, ";" | "{" | "}" | "=" | "YY_BREAK")
                && !is_call(body, at)
                && (!is_identifier(word) || (body.len() > 1 && !steers(word) && is_named_number()))
        };
        self.definitions(name).iter().all(|Macro { parameters, body, .. }| {
            let is_zero = body.iter().all(|word| matches!(word.as_ref(), "(" | "0" | ")"));
            parameters.is_none() && !is_zero && (0..body.len()).all(|at| is_plain(body, at))
        })
    }
}

/// One of the things that only the C compiler will know.
struct Choice {
    question: String,
    taken: usize,
    count: usize,
}

struct Expander<'m> {
    macros: &'m Macros,
    choices: Vec<Choice>,
    /// The macros that are being expanded, which do not expand again. An argument has no name.
    open: Vec<String>,
    words: usize,
}

impl<'m> Expander<'m> {
    fn choose(&mut self, question: String, count: usize) -> usize {
        let known = self.choices.iter().find(|choice| choice.question == question);
        known.map(|choice| choice.taken).unwrap_or_else(|| {
            self.choices.push(Choice { question, taken: 0, count });
            0
        })
    }

    /// The words that the `#if`s leave.
    fn active_words(&mut self, lines: &[Vec<Word>]) -> Result<Vec<Word>, Note> {
        // For each open `#if`: whether this branch is taken, and whether any has been.
        let mut branches: Vec<(bool, bool)> = Vec::new();
        let mut words = Vec::new();
        for line in lines {
            let texts: Vec<&str> = line.iter().map(Word::as_ref).collect();
            let unknown = || Note::error(line[0].line, "this directive is not understood");
            match texts[..] {
                ["#", "if" | "ifdef" | "ifndef", ..] => {
                    let holds = self.holds(&texts[1..]);
                    branches.push((holds, holds));
                }
                ["#", "elif" | "else", ..] => {
                    let (_, done) = branches.pop().ok_or_else(unknown)?;
                    let holds = !done && self.holds(&texts[1..]);
                    branches.push((holds, done || holds));
                }
                ["#", "endif", ..] => drop(branches.pop().ok_or_else(unknown)?),
                ["#", "pragma" | "line" | "error" | "warning", ..] => {}
                _ if branches.iter().any(|&(is_taken, _)| !is_taken) => {}
                ["#", ..] => return Err(unknown()),
                _ => words.extend_from_slice(line),
            }
        }
        match lines.iter().flatten().next() {
            Some(first) if !branches.is_empty() => {
                Err(Note::error(first.line, "an `#if` reaches past this code"))
            }
            _ => Ok(words),
        }
    }

    fn holds(&mut self, test: &[&str]) -> bool {
        match test {
            ["else", ..] | [_, "1"] => true,
            [_, "0"] => false,
            [kind @ ("ifdef" | "ifndef"), name] => {
                let is_defined = self.macros.certain.contains(*name)
                    || self.choose(format!("#defined {name}"), 2) == 0;
                is_defined == (*kind == "ifdef")
            }
            _ => self.choose(format!("#{}", test[1..].join(" ")), 2) == 0,
        }
    }

    fn expand(&mut self, mut words: &[Word]) -> Result<Vec<Word>, Note> {
        let mut expanded = Vec::new();
        while let [word, rest @ ..] = words {
            words = rest;
            self.words += 1;
            if self.words > MAX_WORDS || self.open.len() > MAX_DEPTH {
                return Err(Note::error(
                    word.line,
                    "this code is too big with its macros expanded",
                ));
            }
            let is_called = rest.first().is_some_and(|next| next.text == "(");
            let definition = self.definition(&word.text);
            let Some(definition) = definition.filter(|it| is_called || it.parameters.is_none())
            else {
                expanded.push(word.clone());
                continue;
            };
            let mut arguments = &words[..0];
            if definition.parameters.is_some() {
                (arguments, words) = bracketed(words);
            }
            let mut body = self.substitute(definition, arguments)?;
            body.iter_mut().for_each(|made| made.line = word.line);
            expanded.extend(self.expand_within(&word.text, &body)?);
        }
        Ok(expanded)
    }

    fn expand_within(&mut self, name: &str, words: &[Word]) -> Result<Vec<Word>, Note> {
        self.open.push(name.into());
        let expanded = self.expand(words);
        self.open.pop();
        expanded
    }

    fn definition(&mut self, name: &str) -> Option<&'m Macro> {
        let definitions = self.macros.definitions(name);
        if self.macros.is_constant(name) || self.open.iter().any(|open| open == name) {
            return None;
        }
        // A lone definition under `#if` may be left out. Several are taken to cover all cases.
        let fewest = if self.macros.certain.contains(name) { 1 } else { 2 };
        definitions.get(self.choose(name.into(), definitions.len().max(fewest)))
    }

    fn substitute(&mut self, definition: &Macro, arguments: &[Word]) -> Result<Vec<Word>, Note> {
        let parameters = definition.parameters.as_deref().unwrap_or_default();
        let pieces = split(arguments, ",");
        let argument = |word: &Word| {
            let at = parameters.iter().position(|parameter| *parameter == word.text)?;
            let before: usize = pieces.iter().take(at).map(|piece| piece.len() + 1).sum();
            let is_last = at + 1 == parameters.len();
            Some(
                if is_last { arguments.get(before..) } else { pieces.get(at).copied() }
                    .unwrap_or(&[]),
            )
        };
        let body = &definition.body;
        let mut words: Vec<Word> = Vec::new();
        // Where the run of operands of `##` begins. An empty argument joins nothing.
        let mut run = 0;
        for (at, word) in body.iter().enumerate().filter(|(_, it)| !it.text.starts_with('#')) {
            let previous = at.checked_sub(1).map_or("", |before| body[before].as_ref());
            let is_pasted = previous == "##" || body.get(at + 1).is_some_and(|it| it.text == "##");
            let mut new = match argument(word) {
                _ if previous == "#" => vec![Word { text: "\"\"".into(), ..word.clone() }],
                Some(argument) if is_pasted => argument.to_vec(),
                Some(argument) => self.expand_within("", argument)?,
                None => vec![word.clone()],
            };
            self.words += new.len() * usize::from(is_pasted);
            if self.words > MAX_WORDS {
                return Err(Note::error(word.line, "this macro is too big when it is expanded"));
            }
            let joins = |last: &&mut Word| previous == "##" && last.text != "," && !new.is_empty();
            run = if previous == "##" { run } else { words.len() };
            if let Some(last) = words[run..].last_mut().filter(joins) {
                self.words += last.text.len() + new[0].text.len();
                last.text += &new.remove(0).text;
            }
            words.extend(new);
        }
        Ok(words)
    }
}
