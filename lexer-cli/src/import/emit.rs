//! Prints the enum.

use std::collections::BTreeMap;

use lexer_automata::Limits;

use super::spec::{Code, Spec};
use super::translate::{Lexer, Mode, Rest, Rule};
use super::{Options, Severity};
use crate::escape::{rust_string, visible};
use crate::expr::{CharSet, ClassWriter, Expr, Printer, Unit};

const HEADER: &str = "\
use lexer_core::Lexer;

// Like flex, this lexer reads bytes. Where flex would echo a byte that no rule matches, it yields
// an error. Priorities stand where they are needed to let the rule that was listed first win.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(bytes)]
";
const INDENT: &str = "    ";

/// The Rust file for a lexer and the C code around its rules.
pub fn file(lexer: &Lexer, spec: &Spec, options: &Options) -> String {
    let classes = ClassWriter::plain(Unit::Byte);
    let mut writer = Writer { lexer, printer: Printer::new(&classes) };
    let skips = writer.rules_of(None, "");
    let variants: String = (0..lexer.variants.len()).map(|index| writer.variant(index)).collect();

    let mut out = String::from(HEADER);
    if let Some(limit) = options.state_limit.filter(|&limit| limit > Limits::default().states) {
        out += &format!("#[lexer(state_limit = {limit})]\n");
    }
    if lexer.modes.len() > 1 {
        let declared = |mode: &Mode| mode.name.clone() + if mode.inherits { ": Main" } else { "" };
        let modes: Vec<String> = lexer.modes[1..].iter().map(declared).collect();
        out += &format!("#[lexer(modes({}))]\n", modes.join(", "));
    }
    for (name, text) in &writer.printer.subpatterns {
        out += &format!("#[lexer(subpattern({name} = {}))]\n", rust_string(text));
    }
    out += &format!("{skips}pub enum Token {{\n{variants}}}\n");
    let unfinished = lexer.rules.iter().filter(|rule| rule.rest == Rest::Callback);
    let actions: BTreeMap<usize, &str> =
        unfinished.map(|it| (it.action.line, it.action.text)).collect();
    out.extend(actions.into_iter().map(|(line, text)| callback(line, text)));
    for (line, text) in &lexer.left_out {
        out += &format!("\n// Line {line} is left out:\n{}", comment(text, ""));
    }
    for (_, Code { line, text }) in &spec.code {
        out += &format!("\n// C code from line {line}:\n{}", comment(text, ""));
    }
    for note in lexer.notes.iter().filter(|note| note.severity == Severity::Error) {
        out +=
            &format!("\n{}", comment(&format!("FIXME: line {}: {}", note.line, note.message), ""));
    }
    out
}

/// What stands for an action that its author has to translate.
fn callback(line: usize, action: &str) -> String {
    let code = comment(action, INDENT);
    format!(
        "\nfn line_{line}(_lexer: &mut Lexer<'_, Token>) -> lexer_core::Filter<Token> {{\n\
         {code}{INDENT}todo!(\"the action on line {line}\")\n}}\n"
    )
}

struct Writer<'l, 'c> {
    lexer: &'l Lexer<'l>,
    printer: Printer<'c>,
}

impl Writer<'_, '_> {
    fn variant(&mut self, index: usize) -> String {
        let mut out = self.rules_of(Some(index), INDENT);
        if self.lexer.eof == Some(index) {
            out += "    #[lexer(eof)]\n";
        }
        out + INDENT + &self.lexer.variants[index].name + ",\n"
    }

    fn rules_of(&mut self, variant: Option<usize>, indent: &str) -> String {
        let mut out = String::new();
        let mut commented = None;
        for rule in self.lexer.rules.iter().filter(|rule| rule.variant == variant) {
            if rule.rest == Rest::Comment && commented.replace(rule.line) != Some(rule.line) {
                out += &comment(&format!("Line {}: {}", rule.line, rule.action.text), indent);
            }
            out += &format!("{indent}#[{}]\n", self.attribute(rule));
        }
        out
    }

    fn attribute(&mut self, rule: &Rule) -> String {
        self.printer.implied = implied_capitals(rule);
        let ignore_case = !self.printer.implied.is_empty();
        let literal = token_text(rule);
        let kind = if literal.is_some() { "token" } else { "regex" };
        let mut items =
            vec![rust_string(&literal.unwrap_or_else(|| regex(&mut self.printer, rule)))];
        if let Some(context) = rule.pattern.context.as_ref().filter(|&c| *c != Expr::EMPTY) {
            items.push(format!("followed_by = {}", rust_string(&self.printer.print(context))));
        }
        items.extend(ignore_case.then(|| "ignore_case".into()));
        items.extend((rule.priority != 0).then(|| format!("priority = {}", rule.priority)));
        items.extend(self.mode_options(rule));
        items.extend(
            (rule.rest == Rest::Callback).then(|| format!("callback = line_{}", rule.action.line)),
        );
        match (rule.variant, items.as_slice()) {
            (Some(_), _) => format!("{kind}({})", items.join(", ")),
            (None, [pattern]) => format!("lexer(skip = {pattern})"),
            (None, _) => format!("lexer(skip({}))", items.join(", ")),
        }
    }

    fn mode_options(&self, rule: &Rule) -> impl Iterator<Item = String> {
        let name = |mode: usize| self.lexer.modes[mode].name.as_str();
        let is_implied = |mode: usize| self.lexer.modes[mode].inherits && rule.modes.contains(&0);
        let listed: Vec<usize> = rule.modes.iter().copied().filter(|&it| !is_implied(it)).collect();
        let names = listed.iter().map(|&mode| name(mode)).collect::<Vec<_>>().join(" | ");
        let options = [
            (listed != [0]).then(|| format!("mode = {names}")),
            rule.effect.pop.then(|| "pop".into()),
            rule.effect.switch.map(|mode| format!("switch = {}", name(mode))),
            rule.effect.push.map(|mode| format!("push = {}", name(mode))),
        ];
        options.into_iter().flatten()
    }
}

/// The rule's own pattern, without its context.
pub fn regex(printer: &mut Printer, rule: &Rule) -> String {
    let text = match (rule.at_end, rule.is_empty()) {
        (true, _) => r"\z".into(),
        (false, true) => String::new(),
        (false, false) => printer.print(&rule.pattern.token),
    };
    match (rule.pattern.at_line_start, &rule.pattern.token) {
        (false, _) => text,
        (true, Expr::Alt(_)) => format!("^({text})"),
        (true, _) => format!("^{text}"),
    }
}

/// The capitals, if `ignore_case` can stand for them: the rule spells out a letter in both cases,
/// and never tells the cases apart.
fn implied_capitals(rule: &Rule) -> CharSet {
    let capitals = CharSet::range('A', 'Z');
    let exprs = || rule.pattern.context.iter().chain([&rule.pattern.token]);
    let is_caseless = |set: &CharSet| *set == set.in_either_case();
    let is_no_letter =
        |set: &CharSet| !set.minus(&capitals).only_member().is_some_and(|c| c.is_ascii_lowercase());
    let helps = rule.pattern.caseless
        && exprs().all(|expr| expr.all_sets(&is_caseless))
        && !exprs().all(|expr| expr.all_sets(&is_no_letter));
    if helps {
        capitals
    } else {
        CharSet::default()
    }
}

/// The text for `#[token]`, if the rule can be one.
pub fn token_text(rule: &Rule) -> Option<String> {
    rule.variant.filter(|_| !rule.pattern.at_line_start && !rule.is_empty())?;
    String::from_utf8(rule.pattern.token.literal(&implied_capitals(rule))?).ok()
}

fn comment(text: &str, indent: &str) -> String {
    let lines = text.trim_matches('\n').trim_end().lines();
    let line = |line: &str| format!("{indent}// {}", visible(&line.replace('\t', INDENT)));
    lines.map(|text| line(text).trim_end().to_owned() + "\n").collect()
}
