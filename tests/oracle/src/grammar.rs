//! A grammar as plain data.

use crate::pattern::parse;

/// The rules and options of a lexer.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// Whether the source is bytes and not text.
    pub bytes: bool,
    /// How far an error reaches where nothing matches.
    pub recover: Recover,
    /// The parent of each mode after `Main`, which is mode 0.
    pub parents: Vec<Option<usize>>,
    /// The enum's skip rules, then the rules of the variants in ascending order of variant.
    pub rules: Vec<Rule>,
    /// The variant that stands for every error.
    pub unmatched: Option<usize>,
    /// The variant that is yielded at the end.
    pub eof: Option<usize>,
}

/// The `recover` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recover {
    /// One character.
    #[default]
    Char,
    /// The longest text that could begin a match.
    Prefix,
    /// Up to the next place where a rule matches.
    Run,
}

/// One `#[token]`, `#[regex]` or `skip`. The fields are named after the options.
#[derive(Clone, Debug)]
pub struct Rule {
    /// How the pattern is read.
    pub form: Form,
    /// The literal or the regular expression.
    pub pattern: String,
    /// The variant that it stands on, or `None` for a skip rule on the enum.
    pub variant: Option<usize>,
    /// What becomes of a match.
    pub builder: Builder,
    /// The higher priority wins between matches of equal length.
    pub priority: i64,
    /// Whether the rule and its context match in either case.
    pub ignore_case: bool,
    /// Trailing context.
    pub followed_by: Option<String>,
    /// The class that the character after the token must be outside of.
    pub not_followed_by: Option<String>,
    /// What the token runs on through.
    pub until: Option<Until>,
    /// The modes that list the rule.
    pub modes: Vec<usize>,
    /// Whether it returns to the mode that was pushed last.
    pub pop: bool,
    /// The mode that replaces the current one.
    pub switch: Option<usize>,
    /// The mode that it enters.
    pub push: Option<usize>,
}

/// How a pattern is read. A later form loses ties to an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// As literal text.
    Token,
    /// As a regular expression.
    Regex,
}

/// What becomes of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builder {
    /// It is a token.
    Plain,
    /// It is skipped.
    Skip,
    /// A `parse` function refuses it if its length in bytes is even.
    ParseOdd,
    /// A callback shortens it by [`give_back_len`](crate::give_back_len).
    GiveBack,
    /// A callback lengthens it by [`bump_len`](crate::bump_len).
    Bump,
}

/// The `until` option and those that go with it.
#[derive(Clone, Debug)]
pub struct Until {
    /// What ends the token.
    pub closer: Closer,
    /// What opens an inner level.
    pub nested: Option<String>,
    /// The variant that stands for a missing closer.
    pub unterminated: Option<usize>,
}

/// What ends an `until` token.
#[derive(Clone, Debug)]
pub enum Closer {
    /// This text.
    Text(String),
    /// This text, then the opener's slice again.
    Echo(String),
}

impl Rule {
    /// A rule of the first variant, with no options.
    pub fn new(form: Form, pattern: impl Into<String>) -> Self {
        Self {
            form,
            pattern: pattern.into(),
            variant: Some(0),
            builder: Builder::Plain,
            priority: 0,
            ignore_case: false,
            followed_by: None,
            not_followed_by: None,
            until: None,
            modes: vec![0],
            pop: false,
            switch: None,
            push: None,
        }
    }

    /// The pattern as a regular expression.
    pub fn regex(&self) -> String {
        match self.form {
            Form::Token => regex_syntax::escape(&self.pattern),
            Form::Regex => self.pattern.clone(),
        }
    }
}

impl Grammar {
    /// How many modes there are, with `Main`.
    pub fn mode_count(&self) -> usize {
        self.parents.len() + 1
    }

    /// How many variants the enum has.
    pub fn variant_count(&self) -> usize {
        let of_rules = self.rules.iter().flat_map(|rule| {
            [rule.variant, rule.until.as_ref().and_then(|until| until.unterminated)]
        });
        of_rules.chain([self.unmatched, self.eof]).flatten().max().map_or(0, |last| last + 1)
    }

    /// Whether a rule has a callback, which only the plain iterator can run.
    pub fn has_callback(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.builder, Builder::GiveBack | Builder::Bump))
    }

    /// Whether a rule may be the exception to linear time.
    pub fn has_unbounded_token_and_context(&self) -> bool {
        let is_unbounded = |regex: &str| {
            parse(regex, self.bytes, false)
                .is_ok_and(|hir| hir.properties().maximum_len().is_none())
        };
        (self.rules.iter()).any(|rule| {
            rule.followed_by.as_deref().is_some_and(is_unbounded) && is_unbounded(&rule.regex())
        })
    }

    /// The indices of a mode's rules. Between matches of equal length the earlier one wins.
    pub fn ranking(&self, mode: usize) -> Vec<usize> {
        let parent = |&mode: &usize| self.parents[mode.checked_sub(1)?];
        let ranks = self.rules.iter().enumerate().filter_map(|(index, rule)| {
            let mut ancestry = std::iter::successors(Some(mode), parent);
            let distance = ancestry.position(|mode| rule.modes.contains(&mode))?;
            Some((std::cmp::Reverse(rule.priority), distance, rule.form, index))
        });
        let mut ranks: Vec<_> = ranks.collect();
        ranks.sort();
        ranks.into_iter().map(|(.., index)| index).collect()
    }
}
