//! What the C code around the rules declares: macros, functions and variables.

use std::collections::{BTreeMap, BTreeSet};

use super::library::is_plain_header;
use super::{bracketed, is_call, is_changed, is_identifier, is_type, is_use, logical_lines, split};
use super::{Macros, Word};
use crate::import::spec::{Section, Spec};

#[derive(Default)]
pub struct Program {
    /// The macros that the actions see.
    pub macros: Macros,
    /// Whether it includes a header that may define more.
    pub has_own_headers: bool,
    /// The code of the first and last sections, without directives.
    pub words: Vec<Word>,
    /// Each function that is declared, with its definitions.
    functions: BTreeMap<String, Vec<Function>>,
    variables: BTreeSet<String>,
}

struct Function {
    parameters: Vec<String>,
    body: Vec<Word>,
}

impl Program {
    pub fn new(spec: &Spec) -> Self {
        let mut program = Self::default();
        for &(section, code) in &spec.code {
            for line in logical_lines(code) {
                let is_directive = line.first().is_some_and(|first| first.text == "#");
                match (section, is_directive) {
                    (Section::Definitions | Section::BeforeRules, true) => program.directive(&line),
                    (Section::Definitions | Section::UserCode, false) => program.words.extend(line),
                    // The last section's macros are not expanded, so their words count as they are.
                    (Section::UserCode, true) => program.words.extend(line.into_iter().skip(3)),
                    _ => program.variables.extend(variables(&line)),
                }
            }
        }
        program.variables.extend(variables(&program.words));
        for action in spec.rules.iter().filter_map(|rule| rule.action) {
            program.variables.extend(variables(&logical_lines(action).concat()));
        }
        program.functions = functions(&program.words);
        program
    }

    fn directive(&mut self, line: &[Word]) {
        self.macros.directive(line);
        match line {
            [_, kind, path @ ..] if kind.text == "include" => {
                let path: String = path.iter().map(Word::as_ref).collect();
                self.has_own_headers |= !is_plain_header(path.trim_matches(['<', '>', '"']));
            }
            _ => self.variables.extend(variables(line)),
        }
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    pub fn defines_function(&self, name: &str) -> bool {
        self.functions.get(name).is_some_and(|definitions| !definitions.is_empty())
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
            || name.starts_with("yy")
            || matches!(name, "YY_START" | "YYSTATE")
    }

    /// The first word that is `wanted` in the function or macro `name`, or in those that it uses.
    pub fn find_in(&self, name: &str, wanted: impl Fn(&[Word], usize) -> bool) -> Option<&Word> {
        let (mut seen, mut pending) = (BTreeSet::from([name]), vec![name]);
        while let Some(name) = pending.pop() {
            let functions = self.functions.get(name).into_iter().flatten().map(|it| &it.body);
            for body in functions.chain(self.macros.definitions(name).iter().map(|it| &it.body)) {
                for at in (0..body.len()).filter(|&at| is_use(body, at)) {
                    if wanted(body, at) {
                        return Some(&body[at]);
                    }
                    pending.extend(seen.insert(body[at].as_ref()).then_some(body[at].as_ref()));
                }
            }
        }
        None
    }

    /// The position of the parameter that the function always returns unchanged.
    pub fn returned_parameter(&self, name: &str) -> Option<usize> {
        let [Function { parameters, body }] = self.functions.get(name)?.as_slice() else {
            return None;
        };
        let is_returned = |parameter: &String| {
            let mut returns = body.split(|word| word.text == "return").skip(1).peekable();
            let gives_it = |rest: &[Word]| {
                let value = rest.iter().map(Word::as_ref).take_while(|&word| word != ";");
                match Vec::from_iter(value.filter(|word| !matches!(*word, "(" | ")")))[..] {
                    [value] | [_, "=", value] => value == parameter,
                    _ => false,
                }
            };
            // A macro may hold a `return` or an assignment of its own.
            let hides =
                |body: &[Word], at: usize| body[at].text == "return" || body[at].text == *parameter;
            let alters = |at: usize| match body[at].as_ref() {
                word if word == parameter => is_changed(body, at),
                word => {
                    !self.macros.definitions(word).is_empty() && self.find_in(word, hides).is_some()
                }
            };
            returns.peek().is_some() && returns.all(gives_it) && !(0..body.len()).any(alters)
        };
        parameters.iter().position(is_returned)
    }
}

/// The functions that are declared outside all braces.
fn functions(mut words: &[Word]) -> BTreeMap<String, Vec<Function>> {
    let mut functions: BTreeMap<String, Vec<Function>> = BTreeMap::new();
    let mut follows_type = false;
    while let [word, rest @ ..] = words {
        let after = if word.text == "{" { bracketed(words).1 } else { rest };
        if is_call(words, 0) {
            let (list, after) = bracketed(rest);
            let next = after.first().map_or("", Word::as_ref);
            if next == "{" {
                let names = split(list, ",").into_iter().filter_map(<[Word]>::last);
                let parameters = names.map(|name| name.text.clone()).collect();
                let function = Function { parameters, body: bracketed(after).0.to_vec() };
                functions.entry(word.text.clone()).or_default().push(function);
            } else if follows_type && matches!(next, ";" | ",") {
                functions.entry(word.text.clone()).or_default();
            }
            (words, follows_type) = (after, true);
        } else {
            (words, follows_type) = (after, is_identifier(&word.text) || word.text == "*");
        }
    }
    functions
}

/// The names that are declared with a type or changed, apart from constants.
fn variables(words: &[Word]) -> Vec<String> {
    let mut names = Vec::new();
    // `enum` and `const` make constants up to the end of their declaration.
    let (mut is_constant, mut in_enum) = (false, false);
    for (at, word) in words.iter().enumerate() {
        match word.as_ref() {
            "enum" => in_enum = words[at..].iter().take(6).any(|word| word.text == "{"),
            "const" | "constexpr" => is_constant = true,
            "}" => in_enum = false,
            ";" | "*" | "(" | "{" => is_constant = false,
            name if is_identifier(name) && !is_constant && !in_enum && is_use(words, at) => {
                let is_declared = at > 0 && is_type(words[at - 1].as_ref()) && !is_call(words, at);
                // After an operand, `&` takes no address.
                let is_mask =
                    at > 1 && words[at - 1].text == "&" && !"(,=".contains(&words[at - 2].text);
                names.extend(
                    (is_declared || (is_changed(words, at) && !is_mask)).then(|| name.into()),
                );
            }
            _ => {}
        }
    }
    names
}
