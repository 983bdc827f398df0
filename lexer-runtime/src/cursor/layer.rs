//! What a cursor can wrap: a lexer, or a lexer with a layer over it.

use crate::{Lex, Lexer};

/// A [`Lexer`], or an [`Indented`](crate::Indented) over one.
#[diagnostic::on_unimplemented(
    message = "a `Cursor` cannot wrap `{Self}`",
    note = "it takes a `Lexer`, or an `Indented` over one whose tokens and errors are `Clone`"
)]
pub trait Rewindable<'s, T: Lex<'s>>: Iterator<Item = Result<T, T::Error>> {
    /// Its state besides the lexer's.
    type Layer: Clone;

    fn __parts(&self) -> (&Lexer<'s, T>, &Self::Layer);

    fn __lexer_mut(&mut self) -> &mut Lexer<'s, T>;

    fn __set_layer(&mut self, layer: Self::Layer);

    /// The lexer's error, which it may lose unless a later item needs it.
    fn __take_error(&mut self) -> T::__ErrorSlot;

    /// If the layer has added the current item, the error that this stands for.
    fn __addition(layer: &Self::Layer) -> Option<&T::__ErrorSlot>;
}

impl<'s, T: Lex<'s>> Rewindable<'s, T> for Lexer<'s, T> {
    type Layer = ();

    #[inline(always)]
    fn __parts(&self) -> (&Self, &()) {
        (self, &())
    }

    #[inline(always)]
    fn __lexer_mut(&mut self) -> &mut Self {
        self
    }

    #[inline(always)]
    fn __set_layer(&mut self, (): ()) {}

    #[inline(always)]
    fn __take_error(&mut self) -> T::__ErrorSlot {
        core::mem::take(&mut self.error)
    }

    #[inline(always)]
    fn __addition((): &()) -> Option<&T::__ErrorSlot> {
        None
    }
}
