//! Takes the lexemes that the vector pass has found ahead.

use super::Scanner;
use crate::recognize::table::Slots;
#[cfg(feature = "alloc")]
use crate::recognize::vector::Run;
use crate::recognize::{Found, Recognizers};
use crate::simd::USES_VECTORS;

impl<K: AsRef<[u8]> + AsMut<[u8]>, S: Slots + 'static> Scanner<K, S> {
    /// Moves to the next lexeme if it has been found ahead and may just yield a unit variant, as most do.
    #[inline(always)]
    pub(crate) fn take_likely_unit(&mut self, grammar: &impl Recognizers) -> Option<Found> {
        if grammar.features().has_previous {
            // Taking a lexeme does this too. Read on every path, the class is kept in a register.
            self.state.before = self.state.context.previous;
            let found = self.pop(grammar, grammar.stages().all)?;
            return Some(Found { action: self.take(grammar, found), ..found });
        }
        let found = self.pop(grammar, grammar.stages().units)?;
        self.move_to(found);
        Some(found)
    }

    /// Moves to the next lexeme if it has been found ahead and is the grammar's
    /// [commonest value](crate::recognize::Stages::common_value). Returns that action.
    #[inline(always)]
    pub(crate) fn take_common_value(&mut self, grammar: &impl Recognizers) -> Option<u32> {
        let action = grammar.stages().common_value?;
        let found = self.batch.pop_if(|next| next == action)?;
        Some(self.take(grammar, Found { action, ..found }))
    }

    /// Moves to the next lexeme if it has been found ahead.
    #[inline(always)]
    pub(super) fn take_from_batch(&mut self, grammar: &impl Recognizers) -> Option<u32> {
        let found = self.pop(grammar, grammar.stages().all)?;
        Some(self.take(grammar, found))
    }

    /// Empties the batch, since another recogniser has run and a stopped batch must not go on.
    ///
    /// With this after each call, the optimiser also knows the place in the batch on every path, and
    /// keeps it in a register for the caller's loop.
    #[inline(always)]
    pub(super) fn leave_batch(&mut self, grammar: &impl Recognizers) {
        if USES_VECTORS && grammar.has_vector_pass() {
            self.batch.clear();
        }
    }

    #[inline(always)]
    fn pop(&mut self, grammar: &impl Recognizers, actions: u32) -> Option<Found> {
        match USES_VECTORS && grammar.has_vector_pass() {
            true => self.batch.pop_if(|next| next < actions),
            false => None,
        }
    }

    /// Moves past the lexemes that have been found ahead, as long as they only yield unit variants
    /// and end before `limit`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_units(
        &mut self,
        grammar: &impl Recognizers,
        limit: usize,
    ) -> Option<Run<'_>> {
        let run = self.batch.pop_all(grammar.stages().units, limit)?;
        (self.state.start, self.state.end) =
            (*run.starts.last()? as usize, *run.ends.last()? as usize);
        if grammar.features().has_previous {
            let (context, previous) =
                (super::context::context_of(grammar), &mut self.state.context.previous);
            *previous =
                run.actions.iter().fold(*previous, |class, &it| context.step(it.into(), class).1);
        }
        Some(run)
    }
}
