//! Translates the `<<EOF>>` rules. An enum has one `eof` variant, which all modes yield.

use super::action::Returned;
use super::translate::{Lexer, Read};
use super::Note;

pub fn add(lexer: &mut Lexer, rules: &[Read]) {
    let endings = || rules.iter().filter(|read| read.rule.pattern.is_none());
    let ending_in = |mode: usize| {
        endings().find(|read| read.rule.listed.is_empty() || read.rule.listed.contains(&mode))
    };
    let token_in = |mode: usize| {
        ending_in(mode)?.action.effect.returned.clone().filter(|it| *it != Returned::End)
    };
    if let Some((returned, read)) = token_in(0).zip(ending_in(0)) {
        lexer.eof = Some(lexer.variant_for(returned, read.rule.line));
    }
    for mode in 0..lexer.modes.len() {
        let Some(line) = ending_in(mode).or(ending_in(0)).map(|read| read.rule.line) else {
            continue;
        };
        // flex goes on to the next condition's `<<EOF>>` when it is called again.
        let goes_on = ending_in(mode).is_some_and(|read| read.action.effect.leaves(mode));
        let any_token = (0..lexer.modes.len()).any(|mode| token_in(mode).is_some());
        if token_in(mode) != token_in(0) || (goes_on && any_token) {
            let message = format!(
                "`<<EOF>>` gives other tokens in `{}` than in `Main`, which cannot be \
                 translated. Check `lexer.mode()` after the last token",
                lexer.modes[mode].name
            );
            lexer.report(line, Note::error(line, message));
        }
    }
    let main_line = ending_in(0).map(|read| read.rule.line);
    for Read { rule, code, action, .. } in endings() {
        if action.has_other_code || !action.errors.is_empty() || Some(rule.line) != main_line {
            lexer.left_out.push((rule.line, format!("<<EOF>> {}", code.text)));
        }
    }
}
