//! The options that exist, where each may stand, and what to say about one that does not fit.

use lexer_automata::CollectVec;

use super::list::{Item, Value};
use super::suggest;
use crate::errors::Error;
use crate::syntax::{stream, types, Ident};

/// The name and the form of an option.
pub(crate) struct Key {
    pub name: &'static str,
    /// What must follow the name, to complete "`name` takes …".
    pub takes: &'static str,
    /// A correct use.
    pub example: &'static str,
}

pub(crate) const fn key(name: &'static str, takes: &'static str, example: &'static str) -> Key {
    Key { name, takes, example }
}

const fn flag(name: &'static str) -> Key {
    key(name, "no value", name)
}

const ENUM_KEYS: &[Key] = &[
    key("skip", "a pattern", r#"skip = r"\s+""#),
    key("reject", "a pattern and a message", r#"reject("0[0-9]+", "a leading zero")"#),
    key("subpattern", "a list of named patterns", r#"subpattern(digit = "[0-9]")"#),
    key("extras", "a type", "extras = State"),
    key("error", "a type", "error = MyError"),
    key("recover", "`char`, `prefix`, `run` or `line`", "recover = run"),
    flag("bytes"),
    key("lifetime", "one of the enum's lifetimes, or `none`", "lifetime = 'a"),
    key("modes", "a list of names, each with at most one parent", "modes(Text, Operator: Main)"),
    key("flags", "a list of names", "flags(Async, Strict)"),
    key("set", "a list of named sets of variants", "set(Operand = Name | Int)"),
    flag("bom"),
    key("state_limit", "a positive integer", "state_limit = 100_000"),
    key("crate", "a path", "crate = ::lexer_core"),
];

const VARIANT_KEYS: &[Key] = &[
    flag("unmatched"),
    flag("eof"),
    flag("trivia"),
    key("name", "a string literal", r#"name = "identifier""#),
    key("scope", "a TextMate scope", r#"scope = "keyword.control""#),
];

const FIELD_KEYS: &[Key] = &[key("parse", "a function of the field's text", "parse = str::len")];

const RULE_KEYS: &[Key] = &[
    key("parse", "a function of the matched slice", "parse = str::len"),
    key("callback", "a function of the lexer", "callback = my_function"),
    key("priority", "an integer of at most 64 bits", "priority = 1"),
    flag("ignore_case"),
    flag("skip"),
    key("scope", "a TextMate scope", r#"scope = "comment.line""#),
    key("followed_by", "a pattern", r#"followed_by = r"\s*\(""#),
    key("not_followed_by", "a character class", r#"not_followed_by = "[a-z]""#),
    key("until", "a string literal, or a function of the opener", r#"until = "*/""#),
    key("until_template", "a string literal", r#"until_template = "]${equals}]""#),
    key("until_line", "a string literal, or a function of the opener", r#"until_line = "END""#),
    key("until_line_template", "a string literal", r#"until_line_template = "${marker}""#),
    key("nested", "no value, or a string literal", r#"nested = "/*""#),
    key("unterminated", "the name of a unit variant", "unterminated = OpenComment"),
    key("then", "a pattern", r#"then = "[a-z]+""#),
    flag("indented"),
    key("body", "the name of a variant", "body = Document"),
    flag("continues_line"),
    key("after", "the names of variants, with `|` between them", "after = Name | Int"),
    key("not_after", "the names of variants, with `|` between them", "not_after = Name | Int"),
    key("when", "the names of flags, with `|` between them", "when = Async"),
    key("unless", "the names of flags, with `|` between them", "unless = Strict"),
    key("mode", "the names of modes, with `|` between them", "mode = Main | Text"),
    key("not_mode", "the names of modes, with `|` between them", "not_mode = Operator"),
    key("push", "the name of a mode", "push = Text"),
    key("pop", "no value, or a positive integer", "pop = 2"),
    key("switch", "the name of a mode", "switch = Text"),
    flag("even_if_invalid"),
];

/// Where an option stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Enum,
    Variant,
    Field,
    Rule,
}

impl Place {
    fn keys(self) -> &'static [Key] {
        match self {
            Self::Enum => ENUM_KEYS,
            Self::Variant => VARIANT_KEYS,
            Self::Field => FIELD_KEYS,
            Self::Rule => RULE_KEYS,
        }
    }

    fn names(self) -> Vec<&'static str> {
        self.keys().iter().map(|key| key.name).collect_vec()
    }

    /// The option of this name that may stand here.
    pub fn key(self, name: &str) -> Option<&'static Key> {
        self.keys().iter().find(|key| key.name == name)
    }

    /// The option that `name` is probably a misspelling of.
    pub fn closest_key(self, name: &str) -> Option<&'static Key> {
        let by_first_word =
            || self.keys().iter().find(|key| key.name.split('_').next() == Some(name));
        suggest::closest(name, &self.names()).and_then(|it| self.key(it)).or_else(by_first_word)
    }

    /// The error for an item that is none of this place's options.
    pub fn refuse(self, item: &Item) -> Error {
        match item.name() {
            Some(name) => self.misplaced(name).unwrap_or_else(|| self.unknown(name, item)),
            None if self == Self::Rule && types::is_path(&item.tokens) => bare_function(item),
            None => {
                let example = self.keys()[0].example;
                Error::spanning(item, format!("expected an option, such as `{example}`"))
            }
        }
    }

    fn misplaced(self, name: &Ident) -> Option<Error> {
        let text = name.to_string();
        let mut places = [Self::Rule, Self::Enum, Self::Variant].into_iter();
        let (home, example) = places.find_map(|place| Some((place, place.key(&text)?.example)))?;
        let fix = match home {
            Self::Enum => format!("Put `#[lexer({example})]` on the enum."),
            Self::Variant => format!("Put `#[lexer({example})]` on a variant."),
            Self::Rule | Self::Field => {
                format!("Put it after a pattern: `#[regex(\"…\", {example})]`.")
            }
        };
        let message = format!("`{name}` is an option of {}, not of {}", home.noun(), self.noun());
        let near = self.closest_key(&text).map(|key| format!("\nOr did you mean `{}`?", key.name));
        Some(Error::new(name.span(), format!("{message}\n{fix}{}", near.unwrap_or_default())))
    }

    fn unknown(self, name: &Ident, item: &Item) -> Error {
        let text = name.to_string();
        let is_bare = matches!(item.value(), Value::Absent);
        if self == Self::Rule && is_bare && self.closest_key(&text).is_none() {
            return bare_function(item);
        }
        let meant = self.closest_key(&text).map_or(&*text, |key| key.name);
        let advice = suggest::did_you_mean(meant, &self.names());
        let advice = advice.or_else(|| suggest::choices(&self.names())).unwrap_or_default();
        Error::new(name.span(), format!("unknown option `{name}`\n{advice}"))
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Enum => "the enum",
            Self::Variant => "a variant",
            Self::Field => "a field",
            Self::Rule => "a rule",
        }
    }
}

fn bare_function(item: &Item) -> Error {
    let path = stream(&item.tokens).to_string().replace(" :: ", "::");
    let message = format!(
        "`{path}` is not an option, and a function cannot stand alone\n\
         Write `callback = {path}` if it takes the lexer, or `parse = {path}` if it takes the slice."
    );
    Error::spanning(item, message)
}
