//! A grammar as plain data, whichever front end it was written for.

pub use lexer_format::Recover;

/// A place in the text of a grammar. Only the front end that numbered it knows where that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SiteId(pub usize);

/// A function of the user's. Only the front end that numbered it knows its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub usize);

/// A lexer as its author declared it.
#[derive(Clone)]
pub struct Spec {
    /// What messages call it.
    pub name: String,
    /// Where that name stands.
    pub site: SiteId,
    /// Whose rules of lexing apply.
    pub dialect: Dialect,
    /// Whether it is no enum, so that advice must not speak of attributes or functions.
    pub is_built_at_run_time: bool,
    /// Whether the source is `[u8]` and not `str`.
    pub bytes: bool,
    /// How far an error reaches where nothing matches.
    pub recover: Recover,
    /// The most states that the automaton may have, if not the default.
    pub state_limit: Option<usize>,
    /// Whether every named group of a token is found, and not only those that fill fields.
    pub keeps_all_groups: bool,
    /// Whether a byte-order mark at the start is skipped.
    pub bom: bool,
    /// The names of the flags.
    pub flags: Vec<String>,
    /// Named patterns. Each may use earlier ones.
    pub subpatterns: Vec<Subpattern>,
    /// The modes. `Main` is always first.
    pub modes: Vec<Mode>,
    /// Every variant of the enum, in order, with or without rules.
    pub variants: Vec<Variant>,
    /// The enum's skip and `reject` rules, then the rules of its variants, as listed.
    pub rules: Vec<Rule>,
}

/// The front end that a grammar was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`.
    Native,
    /// `#[derive(Logos)]`: `$` is the end of the input, lazy quantifiers are greedy, and a rule
    /// may never win.
    Logos,
}

/// A pattern that others use as `(?&name)`.
#[derive(Clone)]
pub struct Subpattern {
    /// Its name.
    pub name: String,
    /// Its regular expression.
    pub pattern: Literal,
}

/// A position in [`Spec::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeId(pub usize);

impl ModeId {
    /// The mode that every lexer starts in.
    pub const MAIN: Self = Self(0);
}

/// A named set of rules.
#[derive(Clone)]
pub struct Mode {
    /// Its name.
    pub name: String,
    /// The mode whose rules it also has. Parents form no cycle.
    pub parent: Option<ModeId>,
}

/// A position in [`Spec::flags`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FlagId(pub usize);

/// A position in [`Spec::variants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VariantId(pub usize);

/// A variant of the enum.
#[derive(Clone)]
pub struct Variant {
    /// Its name.
    pub name: String,
    /// Its fields.
    pub fields: Vec<Field>,
    /// What `#[lexer(name = "…")]` calls it in messages.
    pub display_name: Option<String>,
    /// The TextMate scope that it states.
    pub scope: Option<String>,
    /// What it stands for besides its rules. At most one variant has each role.
    pub role: Option<Role>,
    /// Whether it does not count as a previous token.
    pub is_trivia: bool,
}

/// A field of a variant.
#[derive(Clone)]
pub struct Field {
    /// The name of the group that fills it.
    pub name: String,
    /// Whether it can do without a value.
    pub is_optional: bool,
    /// Where it stands.
    pub site: SiteId,
}

/// A token that no rule has to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Every lexing error. The variant is a unit, or its field takes the slice.
    Unmatched,
    /// The end of the input. The variant is a unit.
    Eof,
}

/// One `#[token]`, `#[regex]`, `skip` or `reject`.
#[derive(Clone)]
pub struct Rule {
    /// Whether the pattern is literal text or a regular expression.
    pub kind: RuleKind,
    /// The pattern.
    pub pattern: Literal,
    /// The variant that it stands on, or `None` for a rule on the enum.
    pub variant: Option<VariantId>,
    /// Whether the match yields no token. True for every rule on the enum.
    pub skip: bool,
    /// The TextMate scope that a rule states for the text that it skips.
    pub scope: Option<String>,
    /// The message of the error that the match is, for a `reject` rule.
    pub rejection: Option<String>,
    /// The higher priority wins between matches of equal length.
    pub priority: i64,
    /// Whether a logos rule states its priority, and so beats one that has the same by default.
    pub has_explicit_priority: bool,
    /// Whether the rule and its context match in either case.
    pub ignore_case: bool,
    /// What makes the value.
    pub builder: Builder,
    /// Trailing context.
    pub followed_by: Option<Literal>,
    /// The class that the next character must be outside of.
    pub not_followed_by: Option<Literal>,
    /// The closer that the token runs on through.
    pub until: Option<Until>,
    /// The modes that list the rule, without those that inherit it.
    pub modes: Vec<ModeId>,
    /// The modes that do not inherit it.
    pub not_modes: Vec<ModeId>,
    /// What the rule does to the mode.
    pub mode_change: ModeChange,
    /// Whether it does so even if its value fails.
    pub even_if_invalid: bool,
    /// When it competes.
    pub condition: Condition,
    /// Whether no pending body starts after its match.
    pub continues_line: bool,
}

/// When a rule competes. An empty list asks nothing.
#[derive(Clone, Debug, Default)]
pub struct Condition {
    /// The previous token must be one of these.
    pub after: Vec<VariantId>,
    /// It must be none of these.
    pub not_after: Vec<VariantId>,
    /// One of these flags must be on.
    pub when: Vec<FlagId>,
    /// These must be off.
    pub unless: Vec<FlagId>,
}

impl Condition {
    /// Whether it asks anything.
    pub fn is_some(&self) -> bool {
        self.after.len() + self.not_after.len() + self.when.len() + self.unless.len() > 0
    }

    /// Whether `after` and `not_after` allow this previous token.
    pub fn admits(&self, previous: Option<VariantId>) -> bool {
        let is_among = |variants: &[VariantId]| previous.is_some_and(|it| variants.contains(&it));
        (self.after.is_empty() || is_among(&self.after)) && !is_among(&self.not_after)
    }
}

/// How a rule's pattern is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// Literal text.
    Token,
    /// A regular expression.
    Regex,
}

/// What makes a token's value.
#[derive(Clone, Copy)]
pub enum Builder {
    /// The slice itself, `FromStr`, or nothing for a unit variant.
    Default,
    /// A function of the slice.
    Parse(FunctionId),
    /// A function of the lexer.
    Callback(FunctionId),
}

/// The `until` option and those that go with it.
#[derive(Clone)]
pub struct Until {
    /// What ends the token.
    pub closer: Closer,
    /// What opens an inner level.
    pub nesting: Nesting,
    /// The unit variant that stands for a missing closer.
    pub unterminated: Option<VariantId>,
    /// The pattern whose longest match the token also takes, after its closer.
    pub then: Option<Literal>,
    /// The options of `until_line`, if the closer is a marker that must fill a line.
    pub line: Option<MarkerLine>,
}

/// The options of `until_line`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct MarkerLine {
    /// Whether spaces and tabs may stand before the marker.
    pub indented: bool,
    /// The variant of the body, if the opener is a token of its own.
    pub body: Option<VariantId>,
}

/// What ends an `until` token.
#[derive(Clone)]
pub enum Closer {
    /// This text, which is not empty.
    Text(Literal),
    /// The pieces that this function makes from the opener's slice.
    Function(FunctionId),
    /// This text, with each `${name}` replaced by that group of the opener.
    Template(Literal),
}

/// Whether an `until` token nests.
#[derive(Clone)]
pub enum Nesting {
    /// The first closer ends the token.
    Flat,
    /// The one string that the rule matches opens a level. The site is the `nested` option's.
    ByRule(SiteId),
    /// This text, which is not empty, opens a level.
    ByText(Literal),
}

/// What a rule does to the mode, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModeChange {
    /// Returns to the mode that was pushed last, so many times.
    pub pop: u16,
    /// Replaces the current mode.
    pub switch: Option<ModeId>,
    /// Remembers the current mode and enters this one.
    pub push: Option<ModeId>,
}

/// A string or byte-string literal.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its value.
    pub value: LiteralValue,
    /// Where it stands.
    pub site: SiteId,
}

/// The value of a [`Literal`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LiteralValue {
    /// From `"…"`.
    Text(String),
    /// From `b"…"`.
    Bytes(Vec<u8>),
}

impl Literal {
    /// The value as bytes.
    pub fn as_bytes(&self) -> &[u8] {
        self.value.as_bytes()
    }
}

impl LiteralValue {
    /// The value as bytes.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

impl Variant {
    /// A unit variant with no options.
    pub fn new(name: String) -> Self {
        Self {
            name,
            fields: Vec::new(),
            display_name: None,
            scope: None,
            role: None,
            is_trivia: false,
        }
    }
}

impl Rule {
    /// A rule of the mode `Main` with no options. With no variant, it skips.
    pub fn new(kind: RuleKind, pattern: Literal, variant: Option<VariantId>) -> Self {
        Self {
            kind,
            pattern,
            variant,
            skip: variant.is_none(),
            scope: None,
            rejection: None,
            priority: 0,
            has_explicit_priority: false,
            ignore_case: false,
            builder: Builder::Default,
            followed_by: None,
            not_followed_by: None,
            until: None,
            modes: vec![ModeId::MAIN],
            not_modes: Vec::new(),
            mode_change: ModeChange::default(),
            even_if_invalid: false,
            condition: Condition::default(),
            continues_line: false,
        }
    }
}

impl Spec {
    /// A grammar over text, with nothing declared.
    pub fn new(name: String, site: SiteId) -> Self {
        Self {
            name,
            site,
            dialect: Dialect::Native,
            is_built_at_run_time: false,
            bytes: false,
            recover: Recover::Char,
            state_limit: None,
            keeps_all_groups: false,
            bom: false,
            flags: Vec::new(),
            subpatterns: Vec::new(),
            modes: vec![Mode { name: "Main".to_owned(), parent: None }],
            variants: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// The variant with this id.
    pub fn variant(&self, id: VariantId) -> &Variant {
        &self.variants[id.0]
    }

    /// The variant that has this role.
    pub fn variant_with(&self, role: Role) -> Option<&Variant> {
        self.variant_id_with(role).map(|id| self.variant(id))
    }

    /// The id of that variant.
    pub fn variant_id_with(&self, role: Role) -> Option<VariantId> {
        self.variants.iter().position(|variant| variant.role == Some(role)).map(VariantId)
    }

    /// The scope of the text that a rule skips: its own, or else the one that its variant states.
    pub fn scope_of_skipped<'s>(&'s self, rule: &'s Rule) -> Option<&'s str> {
        let of_variant = rule.variant.and_then(|id| self.variant(id).scope.as_deref());
        rule.scope.as_deref().or(of_variant).filter(|_| rule.skip)
    }

    /// The mode itself, then its parent, and so on.
    pub fn ancestry(&self, mode: ModeId) -> impl Iterator<Item = ModeId> + '_ {
        std::iter::successors(Some(mode), |mode| self.modes[mode.0].parent)
    }
}
