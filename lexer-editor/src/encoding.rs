//! The units in which a position counts characters.

/// What the `character` of a position counts. Client and server agree on one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// Code units of UTF-16, which every client supports.
    #[default]
    Utf16,
    /// Code points.
    Utf32,
}

impl Encoding {
    /// The encoding that the protocol calls `utf-8`, `utf-16` or `utf-32`.
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|it| it.name() == name)
    }

    /// What the protocol calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    /// How many units the characters have that begin in these bytes of UTF-8.
    pub(crate) fn count(self, bytes: &[u8]) -> usize {
        if self == Self::Utf8 || bytes.is_ascii() {
            return bytes.len();
        }
        let characters = bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        let pairs = bytes.iter().filter(|&&byte| byte >= 0xF0 && self == Self::Utf16).count();
        characters + pairs
    }

    /// How many bytes the whole characters have that fit in the first `units` of `text`.
    pub(crate) fn prefix_len(self, text: &str, units: usize) -> usize {
        let len = units.min(text.len());
        if self == Self::Utf8 || text.as_bytes()[..len].is_ascii() {
            return floor_boundary(text, len);
        }
        let mut counted = 0;
        let beyond = text.char_indices().find(|(_, character)| {
            counted += if self == Self::Utf16 { character.len_utf16() } else { 1 };
            counted > units
        });
        beyond.map_or(text.len(), |(offset, _)| offset)
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The start of the character that `offset` is in, or the end of the text.
pub(crate) fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
}

/// A count as the protocol sends it.
pub(crate) fn saturate(count: usize) -> u32 {
    count.try_into().unwrap_or(u32::MAX)
}
