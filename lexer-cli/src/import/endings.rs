//! Translates the `<<EOF>>` rules.
//!
//! If all conditions end with the same token, that is the enum's `eof` variant. Otherwise each
//! action becomes a rule for `\z`. Such a rule has to change the mode. An action that has no `BEGIN`
//! enters a mode in which nothing more happens, so that its token comes once, as an `eof` does.

use super::action::Returned;
use super::names::Names;
use super::translate::{EmptyRules, Lexer, Mode, Read, Rest, Rule};
use super::Note;
use crate::expr::{Expr, Unit};

pub fn add<'t>(lexer: &mut Lexer<'t>, rules: &[Read<'_, 't>]) {
    let endings: Vec<&Read> = rules.iter().filter(|read| read.rule.pattern.is_none()).collect();
    let ending_in = |mode: usize| {
        let applies =
            |read: &&Read| read.rule.listed.is_empty() || read.rule.listed.contains(&mode);
        endings.iter().copied().find(applies)
    };
    let by_mode: Vec<Option<&Read>> = (0..lexer.modes.len()).map(ending_in).collect();
    let token_in = |mode: usize| by_mode[mode].and_then(token);
    let has_tokens = (0..by_mode.len()).any(|mode| token_in(mode).is_some());
    let differs = |&mode: &usize| {
        token_in(mode) != token_in(0)
            || (has_tokens && by_mode[mode].is_some_and(|it| goes_on(it, mode)))
    };
    let differing: Vec<usize> = (0..by_mode.len()).filter(differs).collect();

    let as_rules = !differing.is_empty() && lexer.empty_rules == EmptyRules::Allowed;
    if as_rules {
        add_rules(lexer, &endings, &by_mode);
    } else {
        let main = token_in(0).zip(by_mode[0]);
        lexer.eof = main.map(|(token, read)| lexer.variant_for(token.clone(), read.rule.line));
        for mode in differing {
            let line = by_mode[mode].or(by_mode[0]).map_or(1, |read| read.rule.line);
            let message = format!(
                "`<<EOF>>` gives other tokens in `{}` than `eof` does, which cannot be translated. \
                 Check `lexer.mode()` after the last token",
                lexer.modes[mode].name
            );
            lexer.report(line, Note::error(line, message));
        }
    }
    for Read { rule, code, action, .. } in endings {
        let is_main = by_mode[0].is_some_and(|main| main.rule.line == rule.line);
        let is_whole = action.errors.is_empty() && !action.has_other_code && is_main;
        if !is_whole && lexer.rules.iter().all(|added| added.line != rule.line) {
            lexer.left_out.push((rule.line, format!("<<EOF>> {}", code.text)));
        }
    }
}

fn token<'r>(read: &'r Read) -> Option<&'r Returned> {
    read.action.effect.returned.as_ref().filter(|&returned| *returned != Returned::End)
}

/// Whether flex next runs the `<<EOF>>` action of another condition.
fn goes_on(read: &Read, mode: usize) -> bool {
    read.action.effect.returned != Some(Returned::End) && read.action.effect.leaves(mode)
}

fn add_rules<'t>(lexer: &mut Lexer<'t>, endings: &[&Read<'_, 't>], by_mode: &[Option<&Read>]) {
    let is_quiet =
        |mode: usize| by_mode[mode].is_none_or(|it| token(it).is_none() && !goes_on(it, mode));
    let mut quiet_mode = (0..by_mode.len()).find(|&mode| is_quiet(mode));
    for read in endings {
        let is_here = |&mode: &usize| {
            !is_quiet(mode) && by_mode[mode].is_some_and(|it| it.rule.line == read.rule.line)
        };
        let (leaving, staying): (Vec<usize>, _) =
            (0..by_mode.len()).filter(is_here).partition(|&mode| goes_on(read, mode));
        for (modes, stays) in [(leaving, false), (staying, true)] {
            if modes.is_empty() {
                continue;
            }
            let (line, mut effect) = (read.rule.line, read.action.effect.clone());
            if stays {
                (effect.switch, effect.push) =
                    (Some(*quiet_mode.get_or_insert_with(|| add_last_mode(lexer))), None);
            }
            let variant = token(read).map(|token| lexer.variant_for(token.clone(), line));
            let (source, action, rest) = (read.rule.source, read.code, Rest::of(&read.action));
            let empty = Rule::skip(Expr::EMPTY, modes);
            lexer.rules.push(Rule {
                line,
                source,
                action,
                at_end: true,
                variant,
                effect,
                rest,
                ..empty
            });
        }
    }
}

/// A mode that is entered only at the end of the input. It needs a rule all the same.
fn add_last_mode(lexer: &mut Lexer) -> usize {
    let mut names = Names::default();
    lexer.modes.iter().for_each(|mode| drop(names.unique(mode.name.clone())));
    lexer.rules.push(Rule::skip(Expr::Set(Unit::Byte.all()), vec![lexer.modes.len()]));
    lexer.modes.push(Mode {
        name: names.unique("Ended".into()),
        is_inclusive: false,
        inherits: false,
    });
    lexer.modes.len() - 1
}
