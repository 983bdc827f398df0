//! How one rule matches, with its contexts.

use crate::grammar::Rule;
use crate::pattern::{parse, Pattern};

/// A rule's match at some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The rule's index in the grammar.
    pub rule: usize,
    /// Where the token ends.
    pub token_end: usize,
    /// Where its trailing context ends. Rules compete with this.
    pub end: usize,
}

/// The compiled patterns of a rule.
pub struct Matcher {
    index: usize,
    pub token: Pattern,
    pub followed_by: Option<Pattern>,
    not_followed_by: Option<Pattern>,
    pub then: Option<Pattern>,
    lazy: bool,
}

impl Matcher {
    pub fn new(index: usize, rule: &Rule, bytes: bool) -> Result<Self, String> {
        let compile = |pattern: &str| Pattern::new(parse(pattern, bytes, rule.ignore_case)?);
        let token = compile(&rule.regex())?;
        let changes_mode = rule.pop || rule.push.is_some() || rule.switch.is_some();
        let may_be_empty = changes_mode || !rule.context.after.is_empty();
        if token.hir.properties().minimum_len() == Some(0) && !may_be_empty {
            return Err(format!("`{}` matches the empty string", rule.pattern));
        }
        let followed_by = rule.followed_by.as_deref().map(compile).transpose()?;
        let not_followed_by = rule.not_followed_by.as_deref().map(compile).transpose()?;
        let lazy = token.is_lazy() || followed_by.as_ref().is_some_and(Pattern::is_lazy);
        let then = rule.context.then.as_deref().map(compile).transpose()?;
        Ok(Self { index, token, followed_by, not_followed_by, then, lazy })
    }

    /// The match that the rule competes with: a lazy rule's first, any other rule's longest.
    pub fn best_match(&self, input: &[u8], start: usize) -> Option<Match> {
        let mut all = Vec::new();
        for token_end in self.token_ends(input, start) {
            let ends = match &self.followed_by {
                Some(context) => context.search(input, token_end).ends,
                None => vec![token_end],
            };
            all.extend(ends.into_iter().map(|end| Match { rule: self.index, token_end, end }));
        }
        let end = if self.lazy { all.first() } else { all.iter().max_by_key(|m| m.end) }?.end;
        all.into_iter().filter(|found| found.end == end).max_by_key(|found| found.token_end)
    }

    /// Its empty match, if it has one. A lazy rule need not prefer it.
    pub fn empty_match(&self, input: &[u8], at: usize) -> Option<Match> {
        let fits = |context: &Pattern| context.search(input, at).ends.contains(&at);
        (self.token_ends(input, at).contains(&at) && self.followed_by.as_ref().map_or(true, fits))
            .then_some(Match { rule: self.index, token_end: at, end: at })
    }

    /// How far the text from `start` on could be the beginning of a match.
    ///
    /// Assertions beyond that point are taken to be satisfiable.
    pub fn reach(&self, input: &[u8], start: usize) -> usize {
        let in_context = self.followed_by.iter().flat_map(|context| {
            self.token_ends(input, start).into_iter().map(|end| context.search(input, end).reach)
        });
        in_context.fold(self.token.search(input, start).reach, usize::max)
    }

    fn token_ends(&self, input: &[u8], start: usize) -> Vec<usize> {
        let mut ends = self.token.search(input, start).ends;
        if let Some(class) = &self.not_followed_by {
            ends.retain(|&end| class.search(input, end).ends.is_empty());
        }
        ends
    }
}
