//! Assertions, which match no text but look at the symbols on both sides.

/// All that an assertion can tell about the symbol on one side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Neighbor {
    /// There is none: this is the start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    AsciiWord,
    /// Any other member of `\w`.
    UnicodeWord,
    /// Anything else, or a symbol that no assertion of the grammar cares about.
    Other,
}

impl Neighbor {
    /// Every kind, in the order of their discriminants.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];
}

/// Which symbols make up words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    /// `[0-9A-Za-z_]`.
    Ascii,
    /// `\w`.
    Unicode,
}

impl WordKind {
    fn includes(self, neighbor: Neighbor) -> bool {
        neighbor == Neighbor::AsciiWord
            || (neighbor == Neighbor::UnicodeWord && self == Self::Unicode)
    }
}

/// An assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    /// `\A`.
    InputStart,
    /// `\z`.
    InputEnd,
    /// `^`: at the start of the input or after `\n`.
    LineStart,
    /// `$`: at the end of the input, or before `\n` or `\r\n` but not between the two.
    LineEnd,
    /// The `regex` crate's `(?m:$)`: at the end of the input or before `\n`.
    BeforeLineFeed,
    /// `(?R:^)`, for which a lone `\r` ends a line too.
    AnyLineStart,
    /// `(?R:$)`, for which a lone `\r` ends a line too.
    AnyLineEnd,
    /// `\b`.
    Boundary(WordKind),
    /// `\B`.
    NoBoundary(WordKind),
    /// `\b{start}`.
    WordStart(WordKind),
    /// `\b{end}`.
    WordEnd(WordKind),
    /// `\b{start-half}`.
    NoWordBehind(WordKind),
    /// `\b{end-half}`.
    NoWordAhead(WordKind),
}

/// Whether an assertion holds between two neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    Yes,
    No,
    /// The symbol ahead is `\r`, and the one after it decides.
    IfLineFeedFollows,
}

impl Look {
    pub(crate) fn holds(self, behind: Neighbor, ahead: Neighbor) -> Holds {
        use Neighbor::{CarriageReturn, Edge, LineFeed};
        let inside_crlf = behind == CarriageReturn && ahead == LineFeed;
        let holds = match self {
            Self::InputStart => behind == Edge,
            Self::InputEnd => ahead == Edge,
            Self::LineStart => matches!(behind, Edge | LineFeed),
            Self::LineEnd if ahead == CarriageReturn => return Holds::IfLineFeedFollows,
            Self::LineEnd => matches!(ahead, Edge | LineFeed) && !inside_crlf,
            Self::BeforeLineFeed => matches!(ahead, Edge | LineFeed),
            Self::AnyLineStart => {
                matches!(behind, Edge | LineFeed | CarriageReturn) && !inside_crlf
            }
            Self::AnyLineEnd => matches!(ahead, Edge | LineFeed | CarriageReturn) && !inside_crlf,
            Self::Boundary(word) => word.includes(behind) != word.includes(ahead),
            Self::NoBoundary(word) => word.includes(behind) == word.includes(ahead),
            Self::WordStart(word) => !word.includes(behind) && word.includes(ahead),
            Self::WordEnd(word) => word.includes(behind) && !word.includes(ahead),
            Self::NoWordBehind(word) => !word.includes(behind),
            Self::NoWordAhead(word) => !word.includes(ahead),
        };
        if holds {
            Holds::Yes
        } else {
            Holds::No
        }
    }

    /// Whether it holds between two neighbours, where a `\r` ahead may be that of a `\r\n`.
    pub fn holds_between(self, behind: Neighbor, ahead: Neighbor, is_before_crlf: bool) -> bool {
        match self.holds(behind, ahead) {
            Holds::IfLineFeedFollows => is_before_crlf,
            holds => holds == Holds::Yes,
        }
    }

    /// Whether the symbol ahead matters.
    pub fn looks_ahead(self) -> bool {
        !matches!(self, Self::InputStart | Self::LineStart | Self::NoWordBehind(_))
    }

    /// The neighbours that the alphabet must keep apart for this assertion.
    pub(crate) fn distinguishes(self) -> &'static [Neighbor] {
        match self {
            Self::InputStart | Self::InputEnd => &[],
            Self::LineStart | Self::BeforeLineFeed => &[Neighbor::LineFeed],
            Self::LineEnd | Self::AnyLineStart | Self::AnyLineEnd => {
                &[Neighbor::LineFeed, Neighbor::CarriageReturn]
            }
            Self::Boundary(word)
            | Self::NoBoundary(word)
            | Self::WordStart(word)
            | Self::WordEnd(word)
            | Self::NoWordBehind(word)
            | Self::NoWordAhead(word) => match word {
                WordKind::Ascii => &[Neighbor::AsciiWord],
                WordKind::Unicode => &[Neighbor::AsciiWord, Neighbor::UnicodeWord],
            },
        }
    }
}
