//! Collects a grammar's declarations, and checks them.

mod budget;
mod lower;
mod mistake;
mod names;
mod rule;

use lexer_plan::compile::Compiled;
use lexer_plan::spec::{self, Role, Spec};

pub use self::mistake::{BuildError, Mistake};
pub(crate) use self::mistake::{Origin, Site, MOST_MISTAKES};
pub use self::names::Names;
pub use self::rule::Rule;
use crate::tables::Tables;
use crate::Grammar;

/// The rules and options of a [`Grammar`] in the making. [`Grammar::builder`] makes one.
///
/// Each method is the derive's option of that name. Where the order of rules settles a tie, it is
/// that of the calls.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) origin: Origin,
}

/// One call of a builder, or one entry of a file.
#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    Rule(Box<Rule>),
    Subpattern {
        name: String,
        pattern: String,
    },
    /// `Name` or `Name: Parent`.
    Mode(String),
    Role(Role, String),
    Scope {
        name: String,
        scope: String,
    },
    Flag(String),
    Set {
        name: String,
        members: Vec<String>,
    },
    Trivia(String),
    Bom,
    Bytes,
    Recover(spec::Recover),
    StateLimit(usize),
}

/// How far an error reaches where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recover {
    /// One character, or one byte in a grammar over bytes.
    #[default]
    Char,
    /// The longest text that could begin a match.
    Prefix,
    /// Up to the next place where a rule matches.
    Run,
    /// Up to the end of the line.
    Line,
}

/// A grammar that has no mistakes.
pub struct Checked {
    /// Its rules.
    pub spec: Spec,
    /// Its automata.
    pub compiled: Compiled,
}

impl Builder {
    fn declare(mut self, declaration: Declaration) -> Self {
        self.declarations.push(declaration);
        self
    }

    /// Adds a rule with options.
    pub fn rule(self, rule: Rule) -> Self {
        self.declare(Declaration::Rule(Box::new(rule)))
    }

    /// Adds a rule that yields `name` for exactly this text.
    pub fn token(self, name: impl AsRef<str>, text: impl AsRef<[u8]>) -> Self {
        self.rule(Rule::token(name, text))
    }

    /// Adds a rule that yields `name` for a match of this regular expression.
    pub fn regex(self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        self.rule(Rule::regex(name, pattern))
    }

    /// Adds a regular expression whose matches yield nothing.
    pub fn skip(self, pattern: impl AsRef<str>) -> Self {
        self.rule(Rule::unnamed(pattern).skip())
    }

    /// Adds a regular expression whose matches are errors with this message.
    pub fn reject(self, pattern: impl AsRef<str>, message: impl AsRef<str>) -> Self {
        self.rule(Rule::unnamed(pattern).reject(message))
    }

    /// Names a pattern, which any rule and any later subpattern can use as `(?&name)`.
    pub fn subpattern(self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        let (name, pattern) = (name.as_ref().into(), pattern.as_ref().into());
        self.declare(Declaration::Subpattern { name, pattern })
    }

    /// Declares modes besides `Main`. `"Operator: Main"` is one that inherits the rules of `Main`.
    pub fn modes(self, modes: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let modes = modes.into_iter().map(|mode| Declaration::Mode(mode.as_ref().into()));
        modes.fold(self, Self::declare)
    }

    /// Declares switches for [`Rule::when`] and [`Rule::unless`]. All start off.
    pub fn flags(self, flags: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let flags = flags.into_iter().map(|flag| Declaration::Flag(flag.as_ref().into()));
        flags.fold(self, Self::declare)
    }

    /// Names several kinds, or earlier sets, for [`Rule::after`] and [`Rule::not_after`].
    pub fn set(self, name: impl AsRef<str>, members: impl Names) -> Self {
        self.declare(Declaration::Set {
            name: name.as_ref().into(),
            members: members.__into_list(),
        })
    }

    /// Tokens of these names do not count as the previous token.
    pub fn trivia(self, names: impl Names) -> Self {
        names.__into_list().into_iter().map(Declaration::Trivia).fold(self, Self::declare)
    }

    /// Skips a byte-order mark at the start of the input.
    pub fn bom(self) -> Self {
        self.declare(Declaration::Bom)
    }

    /// Yields `name` in place of every error.
    pub fn unmatched(self, name: impl AsRef<str>) -> Self {
        self.declare(Declaration::Role(Role::Unmatched, name.as_ref().into()))
    }

    /// Yields `name` once at the end of the input.
    pub fn eof(self, name: impl AsRef<str>) -> Self {
        self.declare(Declaration::Role(Role::Eof, name.as_ref().into()))
    }

    /// Gives the tokens of this name a TextMate scope, as [`Rule::scope`] does. It also serves for a
    /// name that has no rule, such as that of `unmatched`.
    pub fn scope(self, name: impl AsRef<str>, scope: impl AsRef<str>) -> Self {
        self.declare(Declaration::Scope {
            name: name.as_ref().into(),
            scope: scope.as_ref().into(),
        })
    }

    /// Makes the patterns match bytes, and not characters. See [`Grammar::for_bytes`].
    pub fn bytes(self) -> Self {
        self.declare(Declaration::Bytes)
    }

    /// Sets how far an error reaches where no rule matches.
    pub fn recover(self, recover: Recover) -> Self {
        self.declare(Declaration::Recover(match recover {
            Recover::Char => spec::Recover::Char,
            Recover::Prefix => spec::Recover::Prefix,
            Recover::Run => spec::Recover::Run,
            Recover::Line => spec::Recover::Line,
        }))
    }

    /// Sets the most states that the automaton may have, 50,000 by default. The other limits on
    /// the time and memory of [`build`](Self::build) grow with it. The last call counts.
    pub fn state_limit(self, states: usize) -> Self {
        self.declare(Declaration::StateLimit(states))
    }

    /// Checks the rules, and makes their tables.
    ///
    /// # Errors
    ///
    /// If the derive would refuse the grammar: a pattern is malformed, a rule can never win, the
    /// automaton is too large, and so on.
    pub fn build(&self) -> Result<Grammar, BuildError> {
        let Checked { spec, compiled } = self.__check()?;
        let tables = Tables::new(&spec, &compiled);
        tables.map(Grammar::new).map_err(|message| BuildError::new(self, vec![(None, message)]))
    }

    /// The first half of [`build`](Self::build).
    #[doc(hidden)]
    pub fn __check(&self) -> Result<Checked, BuildError> {
        let lowered = lower::lower(&self.declarations);
        let mut mistakes = lowered.mistakes;
        // Patterns are worth checking beside faulty options, unless the spec is unfit even for that.
        match lowered.spec.map(|spec| (budget::compile(&spec), spec)) {
            Some((Ok(compiled), spec)) if mistakes.is_empty() => {
                return Ok(Checked { spec, compiled });
            }
            Some((Err(found), _)) => {
                mistakes.extend(found.into_iter().map(|it| (lowered.sites[it.site.0], it.message)));
            }
            _ => {}
        }
        Err(BuildError::new(self, mistakes))
    }
}
