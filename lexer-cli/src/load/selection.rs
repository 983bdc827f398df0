//! The rules that `table`, `draw`, `regex`, `match` and `equiv` work on.

use lexer_automata::{Case, Encoding, Limits, Parser, Rule, RuleId};

use super::{file, regex_name, Declaration};
use crate::args::Selection;
use crate::drawing::{json, textbook};
use crate::escape::rust_string;
use crate::machine::{Label, Rules};
use crate::message::Message;
use crate::outcome::{Failure, Outcome};
use crate::source::Source;

/// The rules that a command asks for. Those from `--regex` may match the empty string.
pub fn selection(args: &Selection) -> Outcome<Rules> {
    let (grammar, mode) = (&args.grammar, args.mode.as_deref());
    let Some(path) = file(grammar)? else {
        let rules = regexes(&plain_syntax(&grammar.regex, args.textbook), grammar.state_limit)?;
        let rules = rules.narrow(&args.rule, mode)?;
        return if args.textbook { drawn_as_in_a_textbook(rules) } else { Ok(rules) };
    };
    let source = Source::read(path)?;
    let rules = match json::is_automaton(&source) {
        true if grammar.name.is_some() => return Err("an automaton has no --enum".into()),
        true => json::read(&source, limits(grammar.state_limit))?,
        false if args.textbook => {
            return Err("--textbook draws expressions from --regex, and not an enum's rules".into());
        }
        false => Declaration::parse(source, grammar)?.compile().ok_or(Failure::Reported)?.rules(),
    };
    rules.narrow(&args.rule, mode)
}

/// The expressions in the `regex` crate's syntax, to which a textbook adds `ε` and `∅`.
pub fn plain_syntax(regexes: &[String], is_textbook: bool) -> Vec<String> {
    let plain = regexes.iter().map(|it| textbook::without_signs(it).unwrap_or_else(|| it.clone()));
    let plain: Vec<String> = plain.collect();
    if is_textbook || plain == regexes {
        return plain;
    }
    let text = "`ε` and `∅` are plain letters here. With --textbook, `table`, `draw`, `regex`,\n\
                `match` and `equiv` read them as the empty string and the empty language";
    Message::note(text).print();
    regexes.to_vec()
}

/// One mode with these rules, which have not passed the derive's checks.
pub fn regexes(regexes: &[String], state_limit: Option<usize>) -> Outcome<Rules> {
    let parser = Parser::new(Encoding::Text);
    let (mut rules, mut labels) = (Vec::new(), Vec::new());
    for (index, regex) in regexes.iter().enumerate() {
        let name = regex_name(index);
        let pattern =
            parser.regex(regex, Case::Sensitive).map_err(|error| format!("in {name}: {error}"))?;
        rules.push(Rule::new(pattern));
        labels.push(Label::new(name, rust_string(regex)));
    }
    Ok(Rules {
        encoding: Encoding::Text,
        modes: vec![("Main".into(), (0..rules.len()).map(RuleId::new).collect())],
        rules,
        labels,
        limits: limits(state_limit),
        regexes: regexes.to_vec(),
        drawing: None,
    })
}

fn drawn_as_in_a_textbook(rules: Rules) -> Outcome<Rules> {
    if let Some(lazy) = rules.rules.iter().position(Rule::is_lazy) {
        let name = &rules.labels[lazy].name;
        return Err(
            format!("{name} has a lazy quantifier, which no textbook's NFA can show").into()
        );
    }
    let is_kept = |index: usize| rules.labels.iter().any(|label| label.name == regex_name(index));
    let kept = (0..rules.regexes.len()).filter(|&index| is_kept(index));
    let kept: Vec<&str> = kept.map(|index| rules.regexes[index].as_str()).collect();
    let drawing = Some(textbook::thompson(&kept, rules.limits)?);
    Ok(Rules { rules: Vec::new(), drawing, ..rules })
}

fn limits(state_limit: Option<usize>) -> Limits {
    state_limit.map_or_else(Limits::default, |states| Limits { states })
}
