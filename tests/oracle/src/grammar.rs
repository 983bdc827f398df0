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
    /// Whether a byte-order mark at the start is skipped.
    pub bom: bool,
    /// How many flags there are.
    pub flags: usize,
    /// The variants that do not count as a previous token.
    pub trivia: Vec<usize>,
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
    /// Its further options.
    pub context: Context,
}

/// The options of a rule that concern context. The fields are named after them.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The previous token must be one of these variants, if there are any.
    pub after: Vec<usize>,
    /// It must be none of these.
    pub not_after: Vec<usize>,
    /// One of these flags must be on, if there are any.
    pub when: Vec<usize>,
    /// These must be off.
    pub unless: Vec<usize>,
    /// The modes that do not inherit the rule.
    pub not_modes: Vec<usize>,
    /// How many times more than once it pops.
    pub further_pops: usize,
    /// Whether it changes the mode although its value fails.
    pub even_if_invalid: bool,
    /// What the token takes after its closer.
    pub then: Option<String>,
    /// Whether its closer is a marker, which must fill a line.
    pub is_line: bool,
    /// Whether blanks may stand before the marker.
    pub indented: bool,
    /// The variant of the body, if the opener is a token of its own.
    pub body: Option<usize>,
    /// Whether no body starts after it.
    pub continues_line: bool,
}

impl Context {
    /// Whether the rule competes after this token, with a bit in `flags` for each that is on.
    pub fn holds(&self, previous: Option<usize>, flags: u32) -> bool {
        let follows = |variants: &[usize]| previous.is_some_and(|it| variants.contains(&it));
        let any_on = |numbers: &[usize]| numbers.iter().any(|flag| flags >> flag & 1 != 0);
        (self.after.is_empty() || follows(&self.after))
            && !follows(&self.not_after)
            && (self.when.is_empty() || any_on(&self.when))
            && !any_on(&self.unless)
    }

    fn is_unconditional(&self) -> bool {
        [&self.after, &self.not_after, &self.when, &self.unless].iter().all(|it| it.is_empty())
    }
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

impl Closer {
    /// Its text, after this opener.
    pub fn after(&self, opener: &[u8]) -> Vec<u8> {
        match self {
            Self::Text(text) => text.as_bytes().to_vec(),
            Self::Echo(text) => [text.as_bytes(), opener].concat(),
        }
    }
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
            context: Context::default(),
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
            [
                rule.variant,
                rule.context.body,
                rule.until.as_ref().and_then(|until| until.unterminated),
            ]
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
            let ancestry = std::iter::successors(Some(mode), parent);
            let mut ancestry = ancestry.take_while(|it| !rule.context.not_modes.contains(it));
            let distance = ancestry.position(|mode| rule.modes.contains(&mode))?;
            let priority = std::cmp::Reverse(rule.priority);
            Some((priority, rule.context.is_unconditional(), distance, rule.form, index))
        });
        let mut ranks: Vec<_> = ranks.collect();
        ranks.sort();
        ranks.into_iter().map(|(.., index)| index).collect()
    }
}
