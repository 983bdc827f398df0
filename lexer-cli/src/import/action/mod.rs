//! Works out what the C code of an action does to the scanner.
//!
//! An action is translated if every path through it has the same effect, and nothing on the way
//! could hide another. Everything else is reported.

mod expression;
mod paths;
mod value;

use std::collections::BTreeSet;

use self::paths::{Flow, Walk};
use super::c::{self, logical_lines, Program, Word};
use super::spec::{Code, Section, Spec};
use super::{Note, Options};

/// What an action returns.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Returned {
    Name(String),
    Character(u8),
    /// `yytext[0]`.
    FirstByte,
    /// `0` or `yyterminate()`, which tell a parser that the input is over, or an `exit`.
    End,
    /// Any other constant expression.
    Computed(String),
    /// What C code decides, in the action on this line.
    Unknown(usize),
    /// Nothing, in a scanner that returns no tokens. The action's line, and a name for it.
    Nothing(usize, Option<String>),
}

/// How much of the match `yyless` keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kept {
    First(usize),
    AllBut(usize),
}

/// What an action does, as far as attributes can say it. Conditions are given by position.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Effect {
    pub returned: Option<Returned>,
    pub pop: bool,
    pub switch: Option<usize>,
    pub push: Option<usize>,
    pub kept: Option<Kept>,
}

impl Effect {
    fn mode_change(&self) -> (bool, Option<usize>, Option<usize>) {
        (self.pop, self.switch, self.push)
    }

    /// Whether the scanner is in another condition than `mode` afterwards, or has another stack.
    pub fn leaves(&self, mode: usize) -> bool {
        self.pop || self.push.or(self.switch).is_some_and(|target| target != mode)
    }
}

/// What was found out about an action.
#[derive(Clone, Default)]
pub struct Action {
    /// If there are errors, it has only the likeliest token.
    pub effect: Effect,
    /// Every token that it may return.
    pub tokens: BTreeSet<Returned>,
    /// Whether it does more than its effect.
    pub has_other_code: bool,
    /// Why it cannot be translated.
    pub errors: Vec<Note>,
    pub warnings: Vec<Note>,
    /// The line of its `yyless`.
    pub yyless_line: usize,
}

/// Reads the actions of one file.
pub struct Actions<'s, 't> {
    spec: &'s Spec<'t>,
    options: &'s Options,
    program: Program,
}

impl<'s, 't> Actions<'s, 't> {
    pub fn new(spec: &'s Spec<'t>, options: &'s Options) -> Self {
        let mut program = Program::new(spec);
        options.returns.iter().chain(&options.harmless).for_each(|it| program.macros.forget(it));
        Self { spec, options, program }
    }

    /// What the action does.
    pub fn read(&self, code: Code) -> Action {
        let (effects, walk) = self.walk(&logical_lines(code), code.line);
        let effects: BTreeSet<Effect> = effects.into_iter().map(|(effect, _)| effect).collect();
        let tokens: BTreeSet<Returned> =
            effects.iter().filter_map(|it| it.returned.clone()).collect();
        let first = effects.first().cloned().unwrap_or_default();
        let mut action = Action {
            tokens,
            has_other_code: walk.has_other_code,
            errors: walk.errors,
            warnings: walk.warnings,
            yyless_line: walk.first_yyless.unwrap_or(code.line),
            effect: first.clone(),
        };
        let varies =
            |differs: fn(&Effect, &Effect) -> bool| effects.iter().any(|it| differs(it, &first));
        let steps = [
            (
                varies(|a, b| a.returned != b.returned),
                "which token this returns",
                walk.first_return,
            ),
            (
                varies(|a, b| a.mode_change() != b.mode_change()),
                "this change of condition",
                walk.first_begin,
            ),
            (varies(|a, b| a.kept != b.kept), "this `yyless`", walk.first_yyless),
        ];
        for (_, what, line) in steps.into_iter().filter(|step| step.0) {
            action
                .errors
                .push(Note::error(line.unwrap_or(code.line), format!("{what} depends on C code")));
        }
        let is_skip = action.tokens.is_empty();
        let mut doubts = walk.likely_macros;
        doubts.extend(
            walk.unknown_calls.into_iter().filter(|_| is_skip || self.program.has_own_headers),
        );
        if is_skip {
            action.errors.extend(walk.possible_exits);
            action.tokens.extend((!doubts.is_empty()).then_some(Returned::Unknown(code.line)));
        }
        action.errors.extend(doubts.iter().map(unknown_name));
        if !action.errors.is_empty() {
            // A rule that returns only sometimes is nearer to a token than to a skip.
            let returned = walk.last_returned.or_else(|| action.tokens.first().cloned());
            action.effect = Effect { returned, ..Effect::default() };
        }
        action
    }

    /// How the paths through the code end, in each way that it can be compiled.
    fn walk(&self, lines: &[Vec<Word>], line: usize) -> (BTreeSet<(Effect, Flow)>, Walk<'_, 't>) {
        let mut walk = Walk::new(self, line);
        let mut ends = BTreeSet::new();
        match self.program.macros.expansions(lines) {
            Ok(expansions) => expansions.iter().for_each(|words| ends.extend(walk.action(words))),
            Err(note) => walk.errors.push(note),
        }
        (ends, walk)
    }

    /// Reports what the C code outside actions does to the scanner.
    pub fn check_other_code(&self, notes: &mut Vec<Note>) {
        let words = &self.program.words;
        for at in (0..words.len()).filter(|&at| c::is_use(words, at)) {
            let Word { text, line, .. } = &words[at];
            let is_macro = !self.program.macros.definitions(text).is_empty();
            let is_direct = c::steers(text) && !c::changes_source(text);
            if is_direct || (is_macro && self.steering_in(text).is_some()) {
                notes.push(Note::error(
                    *line,
                    format!("`{text}` outside an action is not translated"),
                ));
            }
        }
        for &(section, code) in &self.spec.code {
            let mut lines = logical_lines(code);
            let is_definition = |line: &Vec<Word>| {
                let kind = line.get(1).map_or("", Word::as_ref);
                matches!(kind, "define" | "undef" | "include") && line[0].text == "#"
            };
            let place = match section {
                Section::BeforeRules => {
                    lines.retain(|line| !is_definition(line));
                    "the code before the first rule"
                }
                Section::AmongRules => "the code among the rules",
                Section::Definitions | Section::UserCode => continue,
            };
            self.check_hook(place, &lines, code.first_line(), Flow::Next, notes);
        }
        let hooks = [
            ("YY_USER_ACTION", Flow::Next),
            ("YY_USER_INIT", Flow::Next),
            ("YY_BREAK", Flow::Break),
        ];
        for (name, flow) in hooks {
            for definition in self.program.macros.definitions(name) {
                let body = std::slice::from_ref(&definition.body);
                self.check_hook(&format!("`{name}`"), body, definition.line, flow, notes);
            }
        }
        let input = self.program.macros.definitions("YY_INPUT").first();
        let message = "the enum lexes the text that `YY_INPUT` would deliver";
        notes.extend(input.map(|input| Note::warning(input.line, message)));
    }

    /// Code that flex runs besides the actions must have no effect, and end as flex's own does.
    fn check_hook(
        &self,
        place: &str,
        lines: &[Vec<Word>],
        line: usize,
        flow: Flow,
        notes: &mut Vec<Note>,
    ) {
        let (ends, walk) = self.walk(lines, line);
        if ends.iter().any(|end| *end != (Effect::default(), flow)) {
            let line = walk.first_return.or(walk.first_begin).or(walk.first_yyless).unwrap_or(line);
            notes.push(Note::error(
                line,
                format!("{place} steers the scanner, which is not translated"),
            ));
        }
        let calls = walk.unknown_calls.iter().filter(|_| self.program.has_own_headers);
        notes.extend(walk.likely_macros.iter().chain(calls).map(unknown_name).chain(walk.errors));
    }

    /// A word by which the file's function or macro steers the scanner.
    fn steering_in(&self, name: &str) -> Option<&Word> {
        self.program
            .find_in(name, |body, at| c::steers(&body[at].text) || self.takes_condition(body, at))
    }

    /// Whether the word calls something unknown with a start condition, and so may be a `BEGIN`.
    fn takes_condition(&self, words: &[Word], at: usize) -> bool {
        let is_condition = |argument: &&[Word]| matches!(argument, [name] if self.spec.condition(&name.text).is_some());
        c::is_call(words, at)
            && !self.is_known(&words[at].text)
            && c::split(c::bracketed(&words[at + 1..]).0, ",").iter().any(is_condition)
    }

    /// Whether the name is certain to be no macro from a header that steers the scanner.
    fn is_known(&self, name: &str) -> bool {
        c::is_library_function(name)
            || self.program.is_function(name)
            || self.options.harmless.iter().chain(&self.options.returns).any(|it| it == name)
    }
}

fn unknown_name(name: &Word) -> Note {
    let problem = "is not defined here, and may be a macro that steers the scanner";
    Note::doubt(name, format!("`{}` {problem}", name.text))
}
