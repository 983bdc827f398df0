//! Finds the named groups of a token, for the user and for the template of a closer.

use std::fmt;

use lexer_core::__private::{find_tags, group, Matched, Recognizers};
use lexer_core::Span;
use lexer_plan::{CapturePlan, Piece};

use crate::tables::Tables;

/// Where the named groups of a token are. [`Grammar::captures`](crate::Grammar::captures) finds them.
#[derive(Clone)]
pub struct Captures<'g> {
    names: &'g [String],
    /// Two for each name, counted from `start`.
    tags: Vec<usize>,
    start: usize,
}

impl<'g> Captures<'g> {
    #[inline]
    pub(crate) fn find(tables: &Tables, plan: Option<&'g CapturePlan>, matched: Matched) -> Self {
        let Some(plan) = plan else { return Self { names: &[], tags: Vec::new(), start: 0 } };
        let (captures, mut tags) = (plan.captures(), vec![0; 2 * plan.names.len()]);
        let mut scratch = vec![0; captures.scratch_len(tags.len())];
        find_tags(&captures, &tables.table().classes, matched, &mut tags, &mut scratch);
        Self { names: &plan.names, tags, start: matched.start }
    }

    /// Where the group of this name is in the source. It is `None` if the rule has no such group, or
    /// if that took no part in the match.
    pub fn get(&self, name: &str) -> Option<Span> {
        self.span(self.names.iter().position(|known| known == name)?)
    }

    /// The name of each group of the rule, whether or not it took part.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &'g str> {
        self.names.iter().map(String::as_str)
    }

    /// The groups that took part, in the order of the pattern.
    pub fn iter(&self) -> impl Iterator<Item = (&'g str, Span)> + '_ {
        let names = self.names.iter().enumerate();
        names.filter_map(|(index, name)| Some((name.as_str(), self.span(index)?)))
    }

    fn span(&self, index: usize) -> Option<Span> {
        group(&self.tags, index).map(|span| self.start + span.start..self.start + span.end)
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl Tables {
    /// Passes to `find` the closer that the template of `action` makes for an opener.
    ///
    /// A function of a derive is not run. If it has no stand-in, an empty closer ends the token.
    pub(crate) fn make_closer(&self, action: u32, opener: Matched, find: &mut dyn FnMut(&[&[u8]])) {
        let Some(template) = &self.plan().templates[action as usize] else {
            let rule = self.plan().actions.list[action as usize].functions_of;
            let text = &opener.input[opener.start..opener.end];
            let closer =
                self.shared.closers.as_ref().zip(rule).map(|(make, rule)| make(rule, text));
            return find(closer.as_deref().as_slice());
        };
        let groups = Captures::find(self, Some(&template.captures), opener);
        let pieces = template.pieces.iter().map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Group(index) => &opener.input[groups.span(*index).unwrap_or(0..0)],
        });
        find(&pieces.collect::<Vec<_>>());
    }
}
