//! A grammar as data, in the terms that all generators share.

/// The rules of one lexer. Each rule that is not skipped gets a variant of its own.
#[derive(Clone)]
pub struct Grammar {
    pub(crate) name: &'static str,
    pub(crate) skips: Vec<&'static str>,
    pub(crate) rules: Vec<Rule>,
    /// Whether its timed loop hands each token to a [`Consumer`](crate::Consumer).
    pub(crate) is_consumed: bool,
    /// Literals that switch to a second mode, and literals that switch back.
    pub(crate) switches: Option<[&'static [&'static str]; 2]>,
}

#[derive(Clone)]
pub(crate) struct Rule {
    pub variant: String,
    pub pattern: Pattern,
    pub field: Option<Field>,
    /// The peers refuse a tie that our generator settles by the order of the rules.
    pub peer_priority: Option<u32>,
}

#[derive(Clone)]
pub(crate) enum Pattern {
    Literal(String),
    AnyCaseLiteral(String),
    Regex(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) enum Field {
    Slice,
    /// A value of this type, made by `FromStr`.
    Parsed(&'static str),
    /// A value made by a closure, which may use the lexer's `extras`, a `u64`.
    Callback {
        ty: &'static str,
        closure: &'static str,
    },
}

impl Field {
    pub fn ty(self) -> &'static str {
        match self {
            Field::Slice => "&'s str",
            Field::Parsed(ty) | Field::Callback { ty, .. } => ty,
        }
    }
}

impl Grammar {
    pub(crate) fn new(name: &'static str) -> Self {
        Grammar { name, skips: Vec::new(), rules: Vec::new(), is_consumed: false, switches: None }
    }

    pub(crate) fn skip(mut self, regex: &'static str) -> Self {
        self.skips.push(regex);
        self
    }

    /// Adds a `#[token]` rule for each of the space-separated `words`.
    pub fn literals(self, words: &str) -> Self {
        self.words(words, Pattern::Literal)
    }

    /// Like [`Grammar::literals`], ignoring case.
    pub fn any_case_literals(self, words: &str) -> Self {
        self.words(words, Pattern::AnyCaseLiteral)
    }

    pub(crate) fn regex(self, variant: &str, regex: &'static str) -> Self {
        self.rule(variant.to_owned(), Pattern::Regex(regex))
    }

    /// Gives the latest rule a field.
    pub(crate) fn holding(mut self, field: Field) -> Self {
        self.latest().field = Some(field);
        self
    }

    /// Gives the latest rule a priority, for the peers only.
    pub(crate) fn peer_priority(mut self, priority: u32) -> Self {
        self.latest().peer_priority = Some(priority);
        self
    }

    pub(crate) fn catch_all(self) -> Self {
        self.regex("Other", "(?s).").peer_priority(0)
    }

    /// The same rules as a parser would have them: each regex has the slice as its field.
    pub(crate) fn with_slices(mut self, name: &'static str) -> Self {
        for rule in self.rules.iter_mut().filter(|rule| matches!(rule.pattern, Pattern::Regex(_))) {
            rule.field = Some(Field::Slice);
        }
        Grammar { name, is_consumed: true, ..self }
    }

    pub(crate) fn has_fields(&self) -> bool {
        self.rules.iter().any(|rule| rule.field.is_some())
    }

    fn words(self, words: &str, pattern: fn(String) -> Pattern) -> Self {
        words.split_whitespace().fold(self, |grammar, word| {
            let variant = format!("Literal{}", grammar.rules.len());
            grammar.rule(variant, pattern(word.to_owned()))
        })
    }

    fn rule(mut self, variant: String, pattern: Pattern) -> Self {
        self.rules.push(Rule { variant, pattern, field: None, peer_priority: None });
        self
    }

    fn latest(&mut self) -> &mut Rule {
        self.rules.last_mut().expect("an option follows its rule")
    }
}
