//! Works out what the C code of an action does to the scanner.

use super::c_code::{self, is_identifier, CToken};
use super::spec::{Code, Spec};
use super::Note;

/// Parts of flex that no attribute stands for, each with what to use in its place.
const UNTRANSLATABLE: [(&str, &str); 14] = [
    ("REJECT", "the rule always wins. Narrow its pattern, or use `followed_by`"),
    ("yymore", "the next token does not include this text. Use one rule, or `until`"),
    ("yyless", "the whole match is consumed. Use `followed_by`, or `give_back` in a callback"),
    ("unput", "nothing is put back. Use `followed_by`, or `give_back` in a callback"),
    ("yyunput", "nothing is put back. Use `followed_by`, or `give_back` in a callback"),
    ("input", "the token ends with its pattern. Use `until`, or `bump` in a callback"),
    ("yyinput", "the token ends with its pattern. Use `until`, or `bump` in a callback"),
    ("yyterminate", "lexing goes on. Stop in the code that takes the tokens"),
    ("yy_set_bol", "`^` depends on the text alone. Use a mode"),
    ("yyrestart", "a lexer has one source. Start another lexer"),
    ("yy_switch_to_buffer", "a lexer has one source. Start another lexer"),
    ("yypush_buffer_state", "a lexer has one source. Start another lexer"),
    ("yypop_buffer_state", "a lexer has one source. Start another lexer"),
    ("goto", "the jump is not followed"),
];

/// The words that we translate where they are a plain statement of an action.
const TRANSLATED: [&str; 4] = ["return", "BEGIN", "yy_push_state", "yy_pop_state"];

/// What an action returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Returned {
    Name(String),
    Character(u8),
    /// `yytext[0]`.
    FirstByte,
    /// `0` or `yyterminate()`, which tell a parser that the input is over.
    End,
    /// Any other expression.
    Computed(String),
}

/// What an action does, as far as attributes can say it. Conditions are given by position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effect {
    pub returned: Option<Returned>,
    pub pop: bool,
    pub switch: Option<usize>,
    pub push: Option<usize>,
    /// Whether it does more than that.
    pub has_other_code: bool,
}

/// Reads the actions of one file.
pub struct Actions<'s, 't> {
    spec: &'s Spec<'t>,
    /// The file's macros that return or steer the scanner.
    steering_macros: Vec<&'t str>,
}

impl<'s, 't> Actions<'s, 't> {
    pub fn new(spec: &'s Spec<'t>) -> Self {
        let mut actions = Self { spec, steering_macros: Vec::new() };
        let mut macros: Vec<_> =
            spec.code.iter().flat_map(|code| c_code::macros(code.text)).collect();
        while let Some(at) =
            macros.iter().position(|(_, body)| body.iter().any(|w| actions.steers(w)))
        {
            actions.steering_macros.push(macros.swap_remove(at).0);
        }
        actions
    }

    fn steers(&self, word: &str) -> bool {
        TRANSLATED.contains(&word)
            || advice_for(word).is_some()
            || self.steering_macros.contains(&word)
    }

    /// Reports what the C code outside actions does to the scanner, as in a helper function.
    pub fn check_other_code(&self, notes: &mut Vec<Note>) {
        for code in &self.spec.code {
            let tokens: Vec<CToken> = c_code::tokens(code.text).collect();
            for (at, token) in tokens.iter().enumerate() {
                let steers = matches!(token.text, "BEGIN" | "yy_push_state" | "yy_pop_state")
                    || (advice_for(token.text).is_some() && token.text != "goto");
                if steers && is_use(&tokens, at) {
                    let message = format!("`{}` outside an action is not translated", token.text);
                    notes.push(Note::error(code.line_at(token.offset), message));
                }
            }
        }
    }

    /// What the action does. What attributes cannot say is reported.
    pub fn effect(&self, action: Code, notes: &mut Vec<Note>) -> Effect {
        let tokens: Vec<CToken> = c_code::tokens(action.text).filter(|t| t.text != "\n").collect();
        let mut effect = Effect::default();
        for statement in statements(&tokens) {
            let words: Vec<&str> = statement.iter().map(|token| token.text).collect();
            if effect.returned.is_none() && self.translate(&words, &mut effect) {
                let computed = matches!(effect.returned, Some(Returned::Computed(_)));
                effect.has_other_code |= computed;
                continue;
            }
            effect.has_other_code = true;
            for at in (0..statement.len()).filter(|&at| is_use(statement, at)) {
                let token = &statement[at];
                notes.extend(
                    self.complaint(token.text)
                        .map(|m| Note::error(action.line_at(token.offset), m)),
                );
            }
        }
        // A rule that returns only sometimes is nearer to a token than to a skip.
        if effect.returned.is_none() {
            let words: Vec<&str> = tokens.iter().map(|token| token.text).collect();
            let after_return =
                words.iter().rposition(|&word| word == "return").map(|at| &words[at + 1..]);
            effect.returned =
                after_return.and_then(|rest| rest.split(|&w| w == ";").next()).map(returned);
        }
        effect
    }

    fn complaint(&self, word: &str) -> Option<String> {
        if let Some(advice) = advice_for(word) {
            Some(format!("`{word}` cannot be translated, so {advice}"))
        } else if TRANSLATED.contains(&word) {
            Some(format!(
                "this `{word}` depends on C code, and cannot be translated. Use a callback"
            ))
        } else {
            let message =
                || format!("the macro `{word}` steers the scanner. Write it out in the action");
            self.steering_macros.contains(&word).then(message)
        }
    }

    /// Adds a statement to the effect, if it is one that attributes can say.
    fn translate(&self, words: &[&str], effect: &mut Effect) -> bool {
        let condition = |words: &[&str]| match unwrapped(words) {
            ["0"] => Some(0),
            // A reentrant scanner passes itself too.
            [name] | [name, ",", _] => self.spec.condition(name),
            _ => None,
        };
        match words {
            ["return", value @ ..]
                if !value.iter().any(|word| self.steers(word) && *word != "input") =>
            {
                effect.returned = Some(returned(value));
            }
            ["yyterminate", "(", ")"] => effect.returned = Some(Returned::End),
            ["BEGIN", target @ ..] if condition(target).is_some() => match effect.push {
                Some(_) => effect.push = condition(target),
                None => effect.switch = condition(target),
            },
            ["yy_push_state", target @ ..]
                if condition(target).is_some() && effect.push.is_none() =>
            {
                effect.push = condition(target);
            }
            ["yy_pop_state", "(", .., ")"] if !effect.pop && effect.push.is_none() => {
                (effect.pop, effect.switch) = (true, None);
            }
            _ => return false,
        }
        true
    }
}

fn advice_for(word: &str) -> Option<&'static str> {
    UNTRANSLATABLE.iter().find(|(name, _)| *name == word).map(|(_, advice)| *advice)
}

/// Whether the word is not just the name of a field, or of a variable called `input`.
fn is_use(tokens: &[CToken], at: usize) -> bool {
    let called = tokens.get(at + 1).is_some_and(|next| next.text == "(");
    let named = at > 0 && matches!(tokens[at - 1].text, "." | ">" | "define" | "undef");
    !named && (called || tokens[at].text != "input")
}

/// The statements that always run in turn, without their `;`. Plain blocks are opened, and an
/// `if` or a loop is one statement with all that it governs.
fn statements<'a, 't>(tokens: &'a [CToken<'t>]) -> Vec<&'a [CToken<'t>]> {
    let mut found = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "{" | "}" | ";" if at == start => start += 1,
            "(" | "{" => depth += 1,
            ")" => depth = depth.saturating_sub(1),
            "}" if depth > 1 => depth -= 1,
            ";" if depth > 0 => {}
            "}" | ";" => {
                found.push(&tokens[start..at]);
                (start, depth) = (at + 1, 0);
            }
            _ => {}
        }
    }
    found.extend((start < tokens.len()).then(|| &tokens[start..]));
    found
}

fn unwrapped<'a>(mut words: &'a [&'a str]) -> &'a [&'a str] {
    while let ["(", inner @ .., ")"] = words {
        words = inner;
    }
    words
}

fn returned(words: &[&str]) -> Returned {
    let is_path = |words: &[&str]| words.iter().all(|&word| word == ":" || is_identifier(word));
    match unwrapped(words) {
        [] | ["0" | "YY_NULL"] => Returned::End,
        ["*", "yytext"] | ["yytext", "[", "0", "]"] => Returned::FirstByte,
        [name] if is_identifier(name) => Returned::Name((*name).into()),
        path @ [.., ":", name] if is_path(path) => Returned::Name((*name).into()),
        other => match other {
            [literal] => character(literal).map(Returned::Character),
            _ => None,
        }
        .unwrap_or_else(|| Returned::Computed(words.join(" "))),
    }
}

/// The value of a character constant.
fn character(literal: &str) -> Option<u8> {
    match literal.strip_prefix('\'')?.strip_suffix('\'')?.as_bytes() {
        [byte] | [b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] => Some(*byte),
        br"\n" => Some(b'\n'),
        br"\r" => Some(b'\r'),
        br"\t" => Some(b'\t'),
        _ => None,
    }
}
