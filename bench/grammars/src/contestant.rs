//! The loop that is timed, which is the same text for every generator.

use std::ops::Range;

/// A compiled lexer. [`contestant!`](crate::contestant) makes one.
pub struct Contestant {
    /// Who generated it.
    pub name: &'static str,
    /// Lexes the input into a [`Checksum`]. This is what is timed.
    pub checksum: fn(&str) -> Checksum,
    /// The same, but first takes each token from a clone of the lexer. [`peeking!`](crate::peeking) makes it.
    pub peeking: Option<fn(&str) -> Checksum>,
    /// Lexes the input into a list, to compare it with another lexer's.
    pub lexemes: fn(&str) -> Vec<Lexeme>,
}

/// A token or an error, in a form that can be compared across generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The variant's index, mixed with its field if it has one, or [`Lexeme::ERROR`].
    pub kind: u64,
    /// Where it is in the input.
    pub span: Range<usize>,
}

impl Lexeme {
    /// The kind of every error.
    pub const ERROR: u64 = 0xFFF;
}

/// Depends on the kind, the span and the order of all tokens, so that no work can be optimised
/// away. Only two cheap instructions per token wait for the previous token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checksum(u64);

impl Checksum {
    /// Takes in one token.
    #[inline(always)]
    pub fn add(&mut self, Lexeme { kind, span }: Lexeme) {
        let token = kind ^ ((span.start as u64) << 12) ^ ((span.end as u64) << 36);
        self.0 = self.0.rotate_left(5).wrapping_add(token);
    }
}

impl std::iter::Sum for Checksum {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        Self(parts.fold(0, |sum, part| sum.wrapping_add(part.0)))
    }
}

/// The value in a token's field.
pub trait Payload: Sized {
    /// A number that depends on the value, and takes constant time to find.
    fn bits(self) -> u64;

    /// The [`Lexeme::kind`] of the variant with index `variant` when it holds this value.
    #[inline(always)]
    fn digest(self, variant: u64) -> u64 {
        variant | (self.bits() << 12)
    }
}

impl Payload for &str {
    #[inline(always)]
    fn bits(self) -> u64 {
        self.as_ptr() as u64 ^ self.len() as u64
    }
}

impl Payload for u64 {
    #[inline(always)]
    fn bits(self) -> u64 {
        self
    }
}

impl Payload for f64 {
    #[inline(always)]
    fn bits(self) -> u64 {
        self.to_bits().rotate_left(12)
    }
}

/// Makes [`Contestant::peeking`] for an enum `Token` that has no fields.
#[macro_export]
macro_rules! peeking {
    () => {{
        #[inline(never)]
        fn peeking(input: &str) -> $crate::Checksum {
            let kind = |item: Option<Token>| item.map_or($crate::Lexeme::ERROR, |it| it as u64);
            let (mut checksum, mut lexer) = ($crate::Checksum::default(), Token::lexer(input));
            while let Some(peeked) = lexer.clone().next() {
                let kind = kind(peeked.ok()) + kind(lexer.next().and_then(Result::ok));
                checksum.add($crate::Lexeme { kind, span: lexer.span() });
            }
            checksum
        }
        Some(peeking)
    }};
}

/// Defines `arrays`, beside logos's enum `Token`. It is what `Tokens` does for ours: it fills an array
/// with entries as small as ours, and reads them back. It is told how many there will be.
#[macro_export]
macro_rules! arrays {
    () => {
        #[inline(never)]
        pub fn arrays(input: &str, count: usize) -> $crate::Checksum {
            let mut entries: Vec<(Option<Token>, u16, u16)> = Vec::with_capacity(count);
            let mut lexer = Token::lexer(input);
            while let Some(item) = lexer.next() {
                entries.push((item.ok(), lexer.span().start as u16, lexer.span().end as u16));
            }
            let mut checksum = $crate::Checksum::default();
            for &(token, start, end) in std::hint::black_box(&entries) {
                let kind = token.map_or($crate::Lexeme::ERROR, |token| token as u64);
                checksum.add($crate::Lexeme { kind, span: start.into()..end.into() });
            }
            checksum
        }
    };
}

/// Makes a [`Contestant`] of a name, a token enum and an expression for [`Lexeme::kind`].
///
/// The loops are compiled where the macro is used, which should be next to the enum.
#[macro_export]
macro_rules! contestant {
    ($name:expr, $enum:ident, |$token:ident| $kind:expr) => {{
        #[inline(never)]
        fn checksum(input: &str) -> $crate::Checksum {
            let mut checksum = $crate::Checksum::default();
            $crate::contestant!(@lex input, $enum, $token, $kind, checksum.add);
            checksum
        }
        fn lexemes(input: &str) -> Vec<$crate::Lexeme> {
            let mut lexemes = Vec::new();
            $crate::contestant!(@lex input, $enum, $token, $kind, lexemes.push);
            lexemes
        }
        $crate::Contestant { name: $name, checksum, peeking: None, lexemes }
    }};
    (@lex $input:ident, $enum:ident, $token:ident, $kind:expr, $sink:ident.$take:ident) => {
        let mut lexer = $enum::lexer($input);
        while let Some(item) = lexer.next() {
            let kind = match item {
                Ok($token) => $kind,
                Err(_) => $crate::Lexeme::ERROR,
            };
            $sink.$take($crate::Lexeme { kind, span: lexer.span() });
        }
    };
}
