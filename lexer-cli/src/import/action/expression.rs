//! What one statement without branches does on one path.

use super::paths::{Flow, Path, Walk};
use super::value::{call, unwrapped};
use super::{Kept, Returned};
use crate::import::c::{self, is_identifier, Word};
use crate::import::{Note, MAX_MODES};

impl Walk<'_, '_> {
    pub fn simple_statement(&mut self, words: &[Word], path: &mut Path) {
        let Some(first) = words.first() else { return };
        let texts: Vec<&str> = words.iter().map(Word::as_ref).collect();
        let returns = self.actions.options.returns.contains(&first.text) && call(&texts).is_some();
        match texts[..] {
            ["break"] => path.flow = Flow::Break,
            ["continue"] => path.flow = Flow::Continue,
            ["return", ..] => self.finish(first.line, &words[1..], path),
            _ if returns => self.finish(first.line, words, path),
            ["yyterminate", "(", ")"] => self.finish(first.line, &[], path),
            _ if self.change_condition(unwrapped(&texts), path) => {
                self.first_begin.get_or_insert(first.line);
            }
            _ if give_back(&texts, path) => drop(self.first_yyless.get_or_insert(first.line)),
            _ => self.other_statement(words, &texts, path),
        }
    }

    fn finish(&mut self, line: usize, value: &[Word], path: &mut Path) {
        self.expression(value, path);
        let texts: Vec<&str> = value.iter().map(Word::as_ref).collect();
        let returned = self.value(&texts, path, line).unwrap_or_else(|| {
            self.errors.push(Note::error(line, "which token this returns depends on C code"));
            Returned::Unknown(self.line)
        });
        let is_plain = |word: &&str| is_identifier(word) || matches!(*word, "(" | ")" | "::");
        self.has_other_code |= matches!(returned, Returned::Computed(_))
            || (matches!(returned, Returned::Name(_)) && !texts.iter().all(is_plain));
        self.first_return.get_or_insert(line);
        self.last_returned = Some(returned.clone());
        (path.effect.returned, path.flow) = (Some(returned), Flow::Return);
    }

    /// Adds the statement to the effect, if it is a change that attributes can say.
    fn change_condition(&self, words: &[&str], path: &mut Path) -> bool {
        let condition = |words: &[&str]| match unwrapped(words) {
            ["0"] => Some(0),
            // A reentrant scanner passes itself too.
            [name] | [name, ",", _] => {
                self.actions.spec.condition(name).filter(|&it| it < MAX_MODES)
            }
            _ => None,
        };
        let effect = &mut path.effect;
        match words {
            ["BEGIN", target @ ..] if condition(target).is_some() => match effect.push {
                Some(_) => effect.push = condition(target),
                None => effect.switch = condition(target),
            },
            ["yy_push_state", target @ ..]
                if condition(target).is_some() && effect.push.is_none() =>
            {
                effect.push = condition(target);
            }
            ["yy_pop_state", "(", ")"] | ["yy_pop_state", "(", _, ")"]
                if !effect.pop && effect.push.is_none() =>
            {
                (effect.pop, effect.switch) = (true, None);
            }
            _ => return false,
        }
        true
    }

    fn other_statement(&mut self, words: &[Word], texts: &[&str], path: &mut Path) {
        self.has_other_code = true;
        self.expression(words, path);
        let first = &words[0];
        let start = texts.iter().find(|word| !matches!(**word, "*" | "(" | "++" | "--"));
        path.has_changed_text |= matches!(start, Some(&("yytext" | "yyleng")));
        if let [[.., name], value] = c::split(texts, "=")[..] {
            let is_variable =
                texts.iter().take_while(|&&word| word != "=").all(|it| is_identifier(it));
            if is_variable && !value.contains(&",") {
                let known = self.warnings.len();
                let value =
                    self.value(value, path, first.line).filter(|_| self.warnings.len() == known);
                self.warnings.truncate(known);
                path.values.extend(value.map(|value| ((*name).to_owned(), value)));
            }
        }

        let is_call = c::is_call(words, 0);
        let is_whole = is_call && call(texts).is_some();
        if c::ends_program(&first.text) && is_whole {
            path.flow = Flow::Exit;
        } else if self.complaint(&first.text).is_some() || !is_identifier(&first.text) {
        } else if self.actions.is_known(&first.text) {
            self.check_that_it_comes_back(first);
        } else if is_whole && !c::is_upper_case(&first.text) {
            self.unknown_calls.push(first.clone());
        } else if self.looks_like_a_macro(texts, is_call) {
            self.likely_macros.push(first.clone());
        }
    }

    /// A lone name, or one that is followed by a statement of its own with no `;` between.
    fn looks_like_a_macro(&self, texts: &[&str], is_call: bool) -> bool {
        let after = if is_call { c::bracketed(&texts[1..]).1 } else { &texts[1..] };
        let is_variable = self.actions.program.is_variable(texts[0]);
        match after {
            [] | ["{", ..] => !is_variable,
            [next, ..] if is_call => is_identifier(next) || c::is_upper_case(texts[0]),
            // `FILE f` declares, and `STEP f(x)` or `STEP n++` does not.
            [name, "(" | "++" | "--" | "." | "->", ..] => {
                is_identifier(name) && c::is_upper_case(texts[0])
            }
            _ => false,
        }
    }

    /// A function that reports an error often ends the program, and then its rule is no skip.
    fn check_that_it_comes_back(&mut self, function: &Word) {
        let text = &function.text;
        let actions = self.actions;
        let may_exit = |body: &[Word], at: usize| {
            let name = body[at].as_ref();
            let starts_statement =
                at == 0 || matches!(body[at - 1].as_ref(), ";" | "{" | "}" | ")" | "else");
            let is_macro = !actions.program.macros.definitions(name).is_empty();
            starts_statement
                && c::is_call(body, at)
                && !actions.is_known(name)
                && !c::ends_program(name)
                && !is_macro
        };
        let is_harmless = actions.options.harmless.contains(text);
        if let Some(inner) = actions.program.find_in(text, may_exit).filter(|_| !is_harmless) {
            let message = format!(
                "`{text}` calls `{}`, so the scanner may stop here instead of skipping the text",
                inner.text
            );
            self.possible_exits.push(Note::doubt(function, message));
        }
    }

    /// Reports all that steers the scanner in code that is not translated.
    pub fn expression(&mut self, words: &[Word], path: &mut Path) {
        for at in (0..words.len()).filter(|&at| c::is_use(words, at)) {
            let word = &words[at];
            if c::is_changed(words, at) {
                path.values.remove(&word.text);
                path.has_changed_text |= word.text == "yyleng";
            }
            if self.actions.program.is_function(&word.text) {
                let program = &self.actions.program;
                let changes =
                    |name: &str| program.find_in(&word.text, |body, at| body[at].text == name);
                path.values.retain(|name, _| changes(name).is_none());
            }
            self.check_for_exit(words, at);
            if let Some(complaint) = self.complaint(&word.text) {
                self.errors.push(Note::error(word.line, complaint));
            } else if self.actions.takes_condition(words, at) {
                self.likely_macros.push(word.clone());
            }
        }
    }

    fn check_for_exit(&mut self, words: &[Word], at: usize) {
        let harmless = &self.actions.options.harmless;
        let exits = |words: &[Word], at: usize| {
            c::is_call(words, at)
                && c::ends_program(&words[at].text)
                && !harmless.contains(&words[at].text)
        };
        let name = &words[at].text;
        if exits(words, at)
            || (!harmless.contains(name) && self.actions.program.find_in(name, exits).is_some())
        {
            let message = format!("`{name}` can end the program, where the enum lexes on");
            self.exits.push(Note::doubt(&words[at], message));
        }
    }

    fn complaint(&self, word: &str) -> Option<String> {
        let advice = match word {
            "goto" => Some("the jump is not followed"),
            "yyin" | "yy_scan_string" | "yy_scan_bytes" | "yy_scan_buffer" => {
                c::advice_for("yyrestart")
            }
            "yylex" => Some("the tokens that it takes are yielded too. Use a mode"),
            _ => c::advice_for(word),
        };
        if let Some(advice) = advice {
            Some(format!("this `{word}` cannot be translated, so {advice}"))
        } else if c::steers(word) || matches!(word, "return" | "break" | "continue" | "YY_BREAK") {
            Some(format!("this `{word}` depends on C code"))
        } else if self.actions.options.harmless.iter().any(|name| name == word) {
            None
        } else {
            let inner = self.actions.steering_in(word)?;
            Some(format!(
                "`{word}` steers the scanner, with `{}` on line {}",
                inner.text, inner.line
            ))
        }
    }
}

/// Adds the statement to the effect, if it is a `yyless` by a fixed length.
fn give_back(words: &[&str], path: &mut Path) -> bool {
    let Some(("yyless", arguments)) = call(words) else { return false };
    // A leading 0 would make it octal.
    let number = |text: &str| text.parse().ok().filter(|_| text == "0" || !text.starts_with('0'));
    let kept = match unwrapped(arguments) {
        [count] => number(count).map(Kept::First),
        ["yyleng", "-", count] if !path.has_changed_text => number(count).map(Kept::AllBut),
        _ => None,
    };
    let is_first = path.effect.kept.is_none();
    path.effect.kept = path.effect.kept.or(kept);
    path.has_changed_text |= kept == Some(Kept::First(0));
    is_first && kept.is_some()
}
