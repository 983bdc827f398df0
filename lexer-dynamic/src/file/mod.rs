//! Reads a grammar from TOML.
//!
//! The parser's own tree is walked, since it has the place of every key and value. So one reading
//! finds all the mistakes, and the later checks can name lines too.

mod rule;
mod value;

use lexer_core::Span;
use lexer_plan::spec::Role;
use lexer_plan::{declare, suggest};
use toml::de::{DeTable, DeValue};

use self::value::{Entry, Value};
use crate::build::{Declaration, Origin, MOST_MISTAKES};
use crate::{BuildError, Builder, Grammar, Mistake, Rule};

/// The newest version of the format.
const VERSION: i64 = 1;
/// The parser's tree takes up to a hundred bytes for each of the text, and a kilobyte for each table.
const MOST_BYTES: usize = 1 << 20;
const MOST_TABLES: usize = 100_000;

const KEYS: &[&str] = &[
    "version",
    "rule",
    "skip",
    "reject",
    "subpattern",
    "modes",
    "flags",
    "set",
    "trivia",
    "bom",
    "unmatched",
    "eof",
    "scope",
    "bytes",
    "recover",
    "state_limit",
];

impl Grammar {
    /// Reads and builds a grammar. The keys of the file are the names of the options.
    ///
    /// ```
    /// let grammar = lexer_dynamic::Grammar::from_toml(
    ///     r#"
    ///     skip = ['\s+']
    ///
    ///     [[rule]]
    ///     name = "Comment"
    ///     token = "/*"
    ///     until = "*/"
    ///     "#,
    /// )?;
    /// assert_eq!(grammar.lexer("/* one */ /* two */").count(), 2);
    /// # Ok::<(), lexer_dynamic::BuildError>(())
    /// ```
    ///
    /// A file can raise its own `state_limit`. To overrule that, use [`Builder::from_toml`].
    ///
    /// # Errors
    ///
    /// Those of [`Builder::from_toml`] and [`Builder::build`], with the line and the key of each.
    pub fn from_toml(text: &str) -> Result<Self, BuildError> {
        Builder::from_toml(text)?.build()
    }
}

impl Builder {
    /// Reads the rules and options of a file, to which more can then be added.
    ///
    /// # Errors
    ///
    /// If it is not TOML or is too large, if a key is unknown, or if a value has the wrong
    /// type.
    pub fn from_toml(text: &str) -> Result<Self, BuildError> {
        let may_open_table = |byte: &u8| matches!(byte, b'{' | b'[' | b'.');
        if text.len() > MOST_BYTES || text.bytes().filter(may_open_table).count() > MOST_TABLES {
            let message = format!(
                "the file is too large\n\
                 It can have {MOST_BYTES} bytes, and {MOST_TABLES} of them can be `{{`, `[` or `.`."
            );
            return Err(BuildError::of(vec![Mistake::new(message)]));
        }
        let origin = Origin { text: text.to_owned(), ..Origin::default() };
        let builder = Self { origin, declarations: Vec::new() };
        let mut reader = Reader { builder, mistakes: Vec::new(), rule: None };
        match DeTable::parse(text) {
            Ok(table) => reader.grammar(table.get_ref()),
            Err(error) => {
                let span = error.span().unwrap_or(0..0);
                let key = key_before(text, span.start);
                reader.report(key, span, format!("this is not valid TOML: {}", error.message()));
            }
        }
        if reader.mistakes.is_empty() {
            return Ok(reader.builder);
        }
        reader.mistakes.sort_by_key(Mistake::line);
        Err(BuildError::of(reader.mistakes))
    }
}

struct Reader {
    builder: Builder,
    mistakes: Vec<Mistake>,
    /// The name of the rule that is being read.
    rule: Option<String>,
}

impl Reader {
    fn report(&mut self, key: Option<&str>, span: Span, message: String) {
        if self.mistakes.len() < MOST_MISTAKES {
            let place = Some(self.builder.origin.place(span));
            let (rule, key) = (self.rule.clone(), key.map(Into::into));
            self.mistakes.push(Mistake { message, rule, key, place });
        }
    }

    /// Reports a key that is not among `known`. `elsewhere` has those of the other place, and what to
    /// say of them.
    fn refuse_key(&mut self, entry: &Entry, known: &[&str], elsewhere: (&[&str], &str)) {
        let key = entry.key;
        let advice = if elsewhere.0.contains(&key) {
            Some(elsewhere.1.to_owned())
        } else if matches!(key, "parse" | "callback" | "extras" | "error") {
            Some("It needs Rust code, so only `#[derive(Lexer)]` has it.".to_owned())
        } else if self.mistakes.len() < MOST_MISTAKES {
            suggest::did_you_mean(key, known)
        } else {
            None
        };
        let advice = advice.map(|advice| format!("\n{advice}")).unwrap_or_default();
        self.report(Some(key), entry.key_span.clone(), format!("unknown key `{key}`{advice}"));
    }

    /// Notes where `option` of the next declaration stands, under the file's `key`.
    fn locate(&mut self, option: &'static str, key: &'static str, span: Span) {
        let site = (self.builder.declarations.len(), option);
        self.builder.origin.places.insert(site, (key, span));
    }

    fn declare(&mut self, value: Value, declaration: Declaration) {
        let option = match &declaration {
            Declaration::Rule(rule) => rule.pattern_key(),
            _ => value.key,
        };
        self.locate(option, value.key, value.span());
        self.builder.declarations.push(declaration);
    }

    fn grammar(&mut self, table: &DeTable) {
        let entries = Entry::all(table);
        // A later version may have other keys, of which there is nothing useful to say.
        for entry in entries.iter().filter(|entry| entry.key == "version") {
            let value = entry.value("version");
            if self.integer(value).is_some_and(|version| version != VERSION) {
                let message = format!("unknown version\nThis release reads version {VERSION}.");
                return self.report(Some(value.key), value.span(), message);
            }
        }
        for entry in &entries {
            match KEYS.iter().find(|&&key| key == entry.key) {
                Some(key) => _ = self.option(entry.value(key)),
                None => self.refuse_key(
                    entry,
                    KEYS,
                    (rule::KEYS, "It is an option of a rule. Put it under a `[[rule]]`."),
                ),
            }
        }
    }

    fn option(&mut self, value: Value) -> Option<()> {
        let declaration = match value.key {
            "version" => return None,
            "rule" => return self.each(value, Self::rule),
            "skip" => return self.each(value, Self::skip),
            "reject" => return self.each(value, Self::reject),
            "modes" | "flags" | "trivia" => return self.each(value, Self::name),
            "subpattern" => {
                let subpattern = |name, pattern| Declaration::Subpattern { name, pattern };
                return self.named(
                    value,
                    "a table of names and patterns",
                    Self::string,
                    subpattern,
                );
            }
            "scope" => {
                let scope = |name, scope| Declaration::Scope { name, scope };
                return self.named(value, "a table of names and scopes", Self::string, scope);
            }
            "set" => {
                let set = |name, members| Declaration::Set { name, members };
                return self.named(value, "a table of names and their members", Self::strings, set);
            }
            "bom" => self.flag(value)?.then_some(Declaration::Bom)?,
            "unmatched" => Declaration::Role(Role::Unmatched, self.string(value)?),
            "eof" => Declaration::Role(Role::Eof, self.string(value)?),
            "bytes" => self.flag(value)?.then_some(Declaration::Bytes)?,
            "recover" => {
                let recover = declare::recover(&self.string(value)?);
                let report = |message| self.report(Some(value.key), value.span(), message);
                Declaration::Recover(recover.map_err(report).ok()?)
            }
            "state_limit" => Declaration::StateLimit(self.count(value)?),
            key => unreachable!("`{key}` is not among the keys"),
        };
        self.declare(value, declaration);
        Some(())
    }

    fn each(&mut self, list: Value, read: fn(&mut Self, Value) -> Option<()>) -> Option<()> {
        for item in list.items() {
            read(self, item);
        }
        Some(())
    }

    fn skip(&mut self, value: Value) -> Option<()> {
        let rule = Rule::unnamed(self.string(value)?).skip();
        self.declare(value, Declaration::Rule(Box::new(rule)));
        Some(())
    }

    fn reject(&mut self, value: Value) -> Option<()> {
        let [pattern, message] = value.items()[..] else {
            return self
                .malformed(value, r#"a list of pairs, such as `[['0[0-9]+', "a message"]]`"#);
        };
        let rule = Rule::unnamed(self.string(pattern)?).reject(self.string(message)?);
        self.declare(pattern, Declaration::Rule(Box::new(rule)));
        Some(())
    }

    fn name(&mut self, value: Value) -> Option<()> {
        let declaration = match value.key {
            "modes" => Declaration::Mode,
            "flags" => Declaration::Flag,
            _ => Declaration::Trivia,
        };
        let name = self.string(value)?;
        self.declare(value, declaration(name));
        Some(())
    }

    /// Reads a table that gives a name to each of its values.
    fn named<T>(
        &mut self,
        value: Value,
        form: &str,
        read: fn(&mut Self, Value) -> Option<T>,
        pair: fn(String, T) -> Declaration,
    ) -> Option<()> {
        let DeValue::Table(table) = value.get() else {
            return self.malformed(value, form);
        };
        for entry in Entry::all(table) {
            let value = entry.value(value.key);
            if let Some(named) = read(self, value) {
                self.declare(value, pair(entry.key.into(), named));
            }
        }
        Some(())
    }
}

/// The key that the line of `offset` starts with, if it plainly has one.
fn key_before(text: &str, offset: usize) -> Option<&str> {
    let start = text.get(..offset)?.rfind('\n').map_or(0, |end| end + 1);
    let key = text[start..].lines().next()?.split_once('=')?.0.trim();
    let is_bare = |it: char| it.is_ascii_alphanumeric() || it == '_';
    (!key.is_empty() && key.chars().all(is_bare)).then_some(key)
}
