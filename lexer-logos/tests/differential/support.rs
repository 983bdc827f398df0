//! Builds code twice, and feeds both builds the same input.

/// Puts the items in a module `ours`, where `logos` is this crate, and in a module `theirs`, where
/// it is logos itself. Each enum must say `#[logos(crate = logos)]`.
macro_rules! twice {
    ($($items:tt)*) => {
        mod ours {
            use lexer_logos::{self as logos, Logos};
            $($items)*
        }
        mod theirs {
            use real_logos::{self as logos, Logos};
            $($items)*
        }
    };
}

/// Every item of a lexer with its span and slice, then where it stopped and its extras.
macro_rules! transcript {
    ($lexer:expr) => {{
        let mut lexer = $lexer;
        let mut lines = Vec::new();
        while let Some(item) = lexer.next() {
            lines.push(format!("{item:?} {:?} {:?}", lexer.span(), lexer.slice()));
        }
        lines.push(format!("{:?} {:?} {:?}", lexer.span(), lexer.remainder(), lexer.extras));
        lines
    }};
}

/// Compares an enum's two lexers on random joins of the pieces, both whole and partial.
macro_rules! assert_same {
    ($token:ty, $pieces:expr) => {
        assert_same!($token, $pieces, new);
        assert_same!($token, $pieces, new_partial);
    };
    ($token:ty, $pieces:expr, $constructor:ident) => {
        for input in $crate::support::inputs($pieces) {
            let actual = {
                use ours::*;
                transcript!(lexer_logos::Lexer::<$token>::$constructor(&input))
            };
            let expected = {
                use theirs::*;
                transcript!(real_logos::Lexer::<$token>::$constructor(&input))
            };
            assert_eq!(actual, expected, "{}({input:?})", stringify!($constructor));
        }
    };
}

/// A piece of a `str` or of a `[u8]`.
pub trait Piece: Copy {
    type Joined;
    fn join(pieces: &[Self]) -> Self::Joined;
}

impl Piece for &str {
    type Joined = String;
    fn join(pieces: &[Self]) -> String {
        pieces.concat()
    }
}

impl Piece for &[u8] {
    type Joined = Vec<u8>;
    fn join(pieces: &[Self]) -> Vec<u8> {
        pieces.concat()
    }
}

/// Seeded random joins of the pieces. Long joins and repeated pieces reach the vector code.
pub fn inputs<P: Piece>(pieces: &[P]) -> impl Iterator<Item = P::Joined> + '_ {
    let mut random = fastrand::Rng::with_seed(0x10605);
    (0..1000).map(move |index| {
        let mut chosen = Vec::new();
        let most = if index % 8 == 0 { 120 } else { 12 };
        for _ in 0..random.usize(..most) {
            let count = if random.u8(..16) == 0 { random.usize(2..40) } else { 1 };
            chosen.extend(std::iter::repeat(pieces[random.usize(..pieces.len())]).take(count));
        }
        P::join(&chosen)
    })
}

/// The pieces between the `|` of a text.
pub fn pieces(text: &str) -> Vec<&str> {
    text.split('|').collect()
}
