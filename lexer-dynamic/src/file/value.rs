//! Reads the value of a key, and reports one of the wrong type.

use lexer_core::Span;
use toml::de::{DeTable, DeValue};
use toml::Spanned;

use super::Reader;

/// A key that may be unknown, and its value.
pub(super) struct Entry<'a> {
    pub key: &'a str,
    pub key_span: Span,
    value: &'a Spanned<DeValue<'a>>,
}

/// The value of a known key, or an item of it.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub key: &'static str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Entry<'a> {
    /// The entries of `table`, in the order of the file.
    pub fn all(table: &'a DeTable<'a>) -> Vec<Self> {
        let entries = table.iter().map(|(key, value)| Self {
            key: key.get_ref(),
            key_span: key.span(),
            value,
        });
        let mut entries: Vec<Self> = entries.collect();
        entries.sort_by_key(|entry| entry.key_span.start);
        entries
    }

    pub fn value(&self, key: &'static str) -> Value<'a> {
        Value { key, value: self.value }
    }
}

impl<'a> Value<'a> {
    pub fn get(self) -> &'a DeValue<'a> {
        self.value.get_ref()
    }

    pub fn span(self) -> Span {
        self.value.span()
    }

    /// The items of an array. Any other value stands for an array of just itself.
    pub fn items(self) -> Vec<Self> {
        match self.get() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    fn integer(self) -> Option<i64> {
        let integer = self.get().as_integer()?;
        i64::from_str_radix(integer.as_str(), integer.radix()).ok()
    }
}

impl Reader {
    /// Reports that the key `takes` something else.
    pub(super) fn malformed<T>(&mut self, value: Value, takes: &str) -> Option<T> {
        self.report(Some(value.key), value.span(), format!("`{}` takes {takes}", value.key));
        None
    }

    pub(super) fn string(&mut self, value: Value) -> Option<String> {
        value.get().as_str().map(Into::into).or_else(|| self.malformed(value, "a string"))
    }

    /// One string, or an array of at least one.
    pub(super) fn strings(&mut self, value: Value) -> Option<Vec<String>> {
        let strings = value.items().into_iter().map(|item| item.get().as_str().map(Into::into));
        let strings = strings.collect::<Option<Vec<String>>>().filter(|it| !it.is_empty());
        strings.or_else(|| self.malformed(value, "a name, or an array of names"))
    }

    /// Literal text: a string, or an array of bytes.
    pub(super) fn text(&mut self, value: Value) -> Option<Vec<u8>> {
        let byte = |item: Value| u8::try_from(item.integer()?).ok();
        let text = match value.get() {
            DeValue::String(text) => Some(text.as_bytes().into()),
            DeValue::Array(_) => value.items().into_iter().map(byte).collect(),
            _ => None,
        };
        text.or_else(|| self.malformed(value, "a string, or an array of numbers from 0 to 255"))
    }

    pub(super) fn flag(&mut self, value: Value) -> Option<bool> {
        value.get().as_bool().or_else(|| self.malformed(value, "`true` or `false`"))
    }

    pub(super) fn integer(&mut self, value: Value) -> Option<i64> {
        value.integer().or_else(|| self.malformed(value, "an integer of at most 64 bits"))
    }

    /// A flag, or how many times.
    pub(super) fn times(&mut self, value: Value) -> Option<u16> {
        let count = || u16::try_from(value.integer()?).ok().filter(|&count| count > 0);
        let times = value.get().as_bool().map(u16::from).or_else(count);
        times.or_else(|| self.malformed(value, "`true`, or an integer from 1 to 65535"))
    }

    pub(super) fn count(&mut self, value: Value) -> Option<usize> {
        let count = value.integer().and_then(|it| usize::try_from(it).ok()).filter(|&it| it > 0);
        count.or_else(|| self.malformed(value, "a positive integer"))
    }
}
