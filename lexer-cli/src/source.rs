//! Reads files and standard input, and names what is wrong with them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::outcome::{Failure, Outcome};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// An open file, or standard input.
pub struct Input {
    /// What messages call it.
    pub name: String,
    pub reader: Box<dyn Read>,
}

impl Input {
    /// The path `-` stands for standard input.
    pub fn open(path: &Path) -> Outcome<Self> {
        if path == Path::new("-") {
            return Ok(Self { name: "<stdin>".into(), reader: Box::new(io::stdin().lock()) });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self { name, reader: Box::new(file) })
    }
}

/// A whole text file, without a byte-order mark and with `\n` for each line end.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Self> {
        Self::verbatim(path).map(|Self { name, text }| Self::new(name, &text))
    }

    /// Reads a file, and leaves its line ends as they are.
    pub fn verbatim(path: &Path) -> Outcome<Self> {
        let (name, bytes) = Self::bytes(path)?;
        let text = std::str::from_utf8(&bytes).map_err(|error| {
            let valid = &bytes[..error.valid_up_to()];
            let line = valid.split(|&byte| byte == b'\n').count();
            invalid_utf8(&name, line as u64, valid.len() as u64, bytes[valid.len()])
        })?;
        Ok(Self { text: text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).into(), name })
    }

    /// Reads a file of bytes. One that is not UTF-8 becomes `\xE9` or its like, which means the same
    /// in flex's patterns.
    pub fn read_escaping_bytes(path: &Path) -> Outcome<Self> {
        let (name, bytes) = Self::bytes(path)?;
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            for byte in chunk.invalid() {
                let is_escaped = (text.len() - text.trim_end_matches('\\').len()) % 2 == 1;
                text += &format!("{}x{byte:02X}", if is_escaped { "" } else { "\\" });
            }
        }
        Ok(Self::new(name, &text))
    }

    fn bytes(path: &Path) -> Outcome<(String, Vec<u8>)> {
        let Input { name, mut reader } = Input::open(path)?;
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map_err(|error| unreadable(&name, &error))?;
        refuse_wide_encodings(&name, &bytes)?;
        Ok((name, bytes))
    }

    fn new(name: String, text: &str) -> Self {
        let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
        let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).replace(line_end, "\n");
        Self { name, text }
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    format!("cannot read {name}: {error}").into()
}

pub fn invalid_utf8(name: &str, line: u64, offset: u64, byte: u8) -> Failure {
    format!(
        "{name} is not valid UTF-8: line {line} has the byte 0x{byte:02X}, at offset {offset}\n\
         Convert the file, for example with `iconv -f latin1 -t utf-8`."
    )
    .into()
}

/// Recognises UTF-16 and UTF-32 from the start of a file.
pub fn refuse_wide_encodings(name: &str, head: &[u8]) -> Outcome<()> {
    let encoding = match head {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32",
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "UTF-16",
        // Without a mark, ASCII in UTF-16 is valid UTF-8 in which every other byte is zero.
        [1..=0x7f, 0, 1..=0x7f, 0, 1..=0x7f, 0, ..] => "UTF-16LE",
        [0, 1..=0x7f, 0, 1..=0x7f, 0, 1..=0x7f, ..] => "UTF-16BE",
        _ => return Ok(()),
    };
    Err(format!(
        "{name} is {encoding}, but only UTF-8 can be read\n\
         Convert the file, for example with `iconv -f {encoding} -t utf-8`."
    )
    .into())
}
