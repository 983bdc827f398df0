//! Takes a lexeme on from its opener through its closer. It can stop at the end of a window and resume
//! in a longer one.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::mem::take;

use lexer_format::Until;

use super::bodies::Opener;
use super::pending::Job;
use super::UNTERMINATED;
use crate::recognize::table::{Memo, Suffix};
use crate::recognize::until::{Body, Lines};
use crate::recognize::Window;

/// A lexeme whose rule has won, or the body of a here-document.
#[derive(Clone)]
pub(super) struct Closing {
    /// The match that the closer is made from. That of a body lies before it.
    pub opener: Opener,
    /// Where the search began.
    pub from: usize,
    pub is_body: bool,
    search: Search,
    /// What the `until` function made. Asking it for each window could take quadratic time.
    #[cfg(feature = "alloc")]
    closer: Option<Vec<u8>>,
}

#[derive(Clone)]
enum Search {
    NotBegun,
    Closer(Body),
    Marker(Lines),
    Suffix(Suffix),
}

impl Closing {
    /// The rest of the token that `opener` begins.
    pub fn new(opener: Opener) -> Self {
        Self {
            opener,
            from: opener.end,
            is_body: false,
            search: Search::NotBegun,
            #[cfg(feature = "alloc")]
            closer: None,
        }
    }

    /// The body that belongs to `opener`, and starts at `from`.
    pub fn body(opener: Opener, from: usize) -> Self {
        Self { from, is_body: true, ..Self::new(opener) }
    }

    /// The action and end of the lexeme, if the window decides them.
    pub fn run(&mut self, job: &Job, memo: &mut Memo, window: Window) -> Option<(u32, usize)> {
        let (mut action, table) = (self.opener.action, job.table);
        let details = table.action(action);
        let is_at_edge = !window.is_last && matches!(window.bytes[self.from..], [] | [b'\r']);
        if is_at_edge && details.is_some_and(|it| it.groups_look_ahead) {
            return None;
        }
        let Some(until) = details.and_then(|it| it.until) else { return Some((action, self.from)) };
        if let Some(body) = until.line.and_then(|line| line.body) {
            if !self.is_body {
                // If the function panics, it does so here, and leaves no body pending.
                self.with_closer(job, &until, window, &mut |_, _| Some(0));
                return Some((action, self.from));
            }
            action = body;
        }
        if !matches!(self.search, Search::Suffix(_)) {
            let Some(end) = self.find_closer(job, &until, memo, window) else {
                let unterminated = until.unterminated.unwrap_or(UNTERMINATED);
                return window.is_last.then_some((unterminated, window.bytes.len()));
            };
            let Some(entry) = until.then else { return Some((action, end)) };
            self.search = Search::Suffix(Suffix::new(table, window.bytes, entry, end));
        }
        let Search::Suffix(suffix) = &mut self.search else { unreachable!("it has begun") };
        Some((action, suffix.run(table, memo, window)?))
    }

    fn find_closer(
        &mut self,
        job: &Job,
        until: &Until,
        memo: &mut Memo,
        window: Window,
    ) -> Option<usize> {
        if matches!(self.search, Search::NotBegun) {
            self.search = match until.line {
                Some(_) => Search::Marker(Lines::new(window.bytes, self.from)),
                None => Search::Closer(Body::new(self.from)),
            };
        }
        let opener = until.opener.map(|text| job.table.text(text));
        let indented = until.line.is_some_and(|line| line.indented);
        self.with_closer(job, until, window, &mut |search, closer| match search {
            Search::Closer(body) => {
                let end = body.find_end(window, closer, opener);
                memo.steps += take(&mut body.steps);
                end
            }
            Search::Marker(lines) => {
                let (from, end) = (lines.at, lines.find_end(window, closer, indented));
                memo.steps += (end.unwrap_or(lines.at).saturating_sub(from)) as u64;
                end
            }
            Search::NotBegun | Search::Suffix(_) => unreachable!("it looks for the closer"),
        })
    }

    /// Lets `find` go on with the search, for the pieces of the closer.
    fn with_closer(
        &mut self,
        job: &Job,
        until: &Until,
        window: Window,
        find: &mut Find,
    ) -> Option<usize> {
        let known = until.closer.map(|text| job.table.text(text));
        #[cfg(feature = "alloc")]
        let known = known.or(self.closer.as_deref());
        if let Some(closer) = known {
            return find(&mut self.search, &[closer]);
        }
        let (Opener { action, start, end }, is_body, mut found) = (self.opener, self.is_body, None);
        let mut take_pieces = |closer: &[&[u8]]| {
            found = find(&mut self.search, closer);
            if found.is_none() && !window.is_last {
                #[cfg(feature = "alloc")]
                self.closer.replace(closer.concat());
            }
        };
        match is_body {
            true => job.input.marker(action, start..end, &mut take_pieces),
            false => job.input.closer(action, start..end, &mut take_pieces),
        }
        found
    }
}

pub(super) type Close = fn(&mut Closing, &Job, &mut Memo, Window) -> Option<(u32, usize)>;

type Find<'a> = dyn FnMut(&mut Search, &[&[u8]]) -> Option<usize> + 'a;
