//! The text of a pattern, into which definitions are spliced as flex does it.

use super::Parsed;
use crate::import::cursor::leading_name;

/// The rest of the file, and on top of it the rest of each definition that is being read.
pub struct Input<'t> {
    /// Each text, with how much of it has been read. Only the file stays when it is used up.
    layers: Vec<(&'t str, usize)>,
}

impl<'t> Input<'t> {
    pub fn new(file: &'t str) -> Self {
        Self { layers: vec![(file, 0)] }
    }

    /// Makes this text the next to be read.
    pub fn push(&mut self, text: &'t str) {
        self.layers.push((text, 0));
    }

    pub fn unread_in_file(&self) -> usize {
        self.layers[0].0.len() - self.layers[0].1
    }

    pub fn in_definition(&self) -> bool {
        self.layers.len() > 1
    }

    fn ahead(&self) -> impl Iterator<Item = u8> + '_ {
        self.layers.iter().rev().flat_map(|(text, read)| &text.as_bytes()[*read..]).copied()
    }

    pub fn peek(&self, distance: usize) -> Option<u8> {
        self.ahead().nth(distance)
    }

    /// Whether the byte this far ahead would end a pattern.
    pub fn ends_at(&self, distance: usize) -> bool {
        matches!(self.peek(distance), None | Some(b' ' | b'\t' | b'\n'))
    }

    pub fn next(&mut self) -> Option<u8> {
        let (text, read) = self.layers.last_mut()?;
        let byte = *text.as_bytes().get(*read)?;
        *read += 1;
        if *read == text.len() && self.in_definition() {
            self.layers.pop();
        }
        Some(byte)
    }

    pub fn skip(&mut self, len: usize) {
        for _ in 0..len {
            self.next();
        }
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.ahead().take(prefix.len()).eq(prefix.bytes());
        self.skip(if found { prefix.len() } else { 0 });
        found
    }

    pub fn skip_through(&mut self, closer: &str) -> Parsed<()> {
        while !self.eat(closer) {
            self.next().ok_or_else(|| format!("a comment has no closing `{closer}`"))?;
        }
        Ok(())
    }

    /// The name between `opener` and `closer`, if they come next. Nothing is passed.
    pub fn name_between(&self, opener: &str, closer: &str) -> Option<&'t str> {
        let &(text, read) = self.layers.last()?;
        let inside = text.get(read..)?.strip_prefix(opener)?;
        let name = leading_name(inside);
        (!name.is_empty() && inside[name.len()..].starts_with(closer)).then_some(name)
    }

    /// The name in a `{name}` that comes next. Nothing is passed.
    pub fn reference(&self) -> Option<&'t str> {
        self.name_between("{", "}")
    }

    /// Reads a number of at most `max_digits` digits. One that is too big becomes the biggest.
    pub fn number(&mut self, radix: u32, max_digits: usize) -> Option<u32> {
        let mut value = None;
        for _ in 0..max_digits {
            let Some(digit) = self.peek(0).and_then(|b| char::from(b).to_digit(radix)) else {
                break;
            };
            value = Some(value.unwrap_or(0_u32).saturating_mul(radix).saturating_add(digit));
            self.next();
        }
        value
    }

    /// Reads one byte, or one escape sequence.
    pub fn character(&mut self) -> Parsed<u8> {
        let escaped = self.eat("\\");
        if let Some(value) = self.number(8, if escaped { 3 } else { 0 }) {
            return Ok(value as u8);
        }
        let byte = self.next().filter(|&byte| byte != b'\n');
        Ok(match byte.ok_or("the line ends inside quotes, brackets or an escape")? {
            byte if !escaped => byte,
            b'a' => 0x07,
            b'b' => 0x08,
            b't' => b'\t',
            b'n' => b'\n',
            b'v' => 0x0b,
            b'f' => 0x0c,
            b'r' => b'\r',
            b'x' => self.number(16, 2).ok_or("`\\x` needs hexadecimal digits")? as u8,
            byte => byte,
        })
    }
}
