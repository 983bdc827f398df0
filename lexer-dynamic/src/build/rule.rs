//! One rule and its options, with everything still named by strings.

use lexer_plan::spec::RuleKind;

use super::Names;

/// A pattern with options, for [`Builder::rule`](crate::Builder::rule).
///
/// Each method is the derive's option of that name. One that takes [`Names`] adds to those of its
/// earlier calls. Mistakes are reported by [`build`](crate::Builder::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(crate) name: Option<String>,
    pub(crate) kind: RuleKind,
    pub(crate) pattern: Vec<u8>,
    pub(crate) skip: bool,
    pub(crate) reject: Option<String>,
    pub(crate) scope: Option<String>,
    pub(crate) priority: i64,
    pub(crate) ignore_case: bool,
    pub(crate) followed_by: Option<String>,
    pub(crate) not_followed_by: Option<String>,
    /// Each option that starts with `until`, and its text. Several are a mistake.
    pub(crate) closers: Vec<(&'static str, Vec<u8>)>,
    /// With no text, the rule's own opens an inner level.
    pub(crate) nested: Option<Option<Vec<u8>>>,
    pub(crate) unterminated: Option<String>,
    pub(crate) then: Option<String>,
    pub(crate) indented: bool,
    pub(crate) body: Option<String>,
    pub(crate) continues_line: bool,
    pub(crate) after: Option<Vec<String>>,
    pub(crate) not_after: Vec<String>,
    pub(crate) when: Option<Vec<String>>,
    pub(crate) unless: Vec<String>,
    pub(crate) modes: Option<Vec<String>>,
    pub(crate) not_modes: Vec<String>,
    pub(crate) push: Option<String>,
    pub(crate) pop: u16,
    pub(crate) switch: Option<String>,
}

impl Rule {
    pub(crate) fn new(name: Option<String>, kind: RuleKind, pattern: Vec<u8>) -> Self {
        Self {
            name,
            kind,
            pattern,
            skip: false,
            reject: None,
            scope: None,
            priority: 0,
            ignore_case: false,
            followed_by: None,
            not_followed_by: None,
            closers: Vec::new(),
            nested: None,
            unterminated: None,
            then: None,
            indented: false,
            body: None,
            continues_line: false,
            after: None,
            not_after: Vec::new(),
            when: None,
            unless: Vec::new(),
            modes: None,
            not_modes: Vec::new(),
            push: None,
            pop: 0,
            switch: None,
        }
    }

    /// A rule that yields `name` for exactly this text. Several rules may share a name.
    pub fn token(name: impl AsRef<str>, text: impl AsRef<[u8]>) -> Self {
        Self::new(Some(name.as_ref().into()), RuleKind::Token, text.as_ref().into())
    }

    /// A rule that yields `name` for a match of this regular expression.
    pub fn regex(name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        Self::new(Some(name.as_ref().into()), RuleKind::Regex, pattern.as_ref().into())
    }

    /// A regular expression that yields no token, and so needs no name. It must be given
    /// [`skip`](Self::skip) or [`reject`](Self::reject).
    pub fn unnamed(pattern: impl AsRef<str>) -> Self {
        Self::new(None, RuleKind::Regex, pattern.as_ref().into())
    }

    /// The match yields nothing.
    pub fn skip(self) -> Self {
        Self { skip: true, ..self }
    }

    /// The match is an error of the kind `Rejected`, with this message.
    pub fn reject(self, message: impl AsRef<str>) -> Self {
        Self { reject: Some(message.as_ref().into()), ..self }
    }

    /// The TextMate scope, such as `keyword.control`, of the text that the rule skips or rejects, or
    /// else of every token of its name.
    pub fn scope(self, scope: impl AsRef<str>) -> Self {
        Self { scope: Some(scope.as_ref().into()), ..self }
    }

    /// Between matches of equal length, the higher priority wins. The default is 0.
    pub fn priority(self, priority: i64) -> Self {
        Self { priority, ..self }
    }

    /// The rule and its context match in either case.
    pub fn ignore_case(self) -> Self {
        Self { ignore_case: true, ..self }
    }

    /// A match of this pattern must follow. It counts for the longest match, and is not consumed.
    pub fn followed_by(self, pattern: impl AsRef<str>) -> Self {
        Self { followed_by: Some(pattern.as_ref().into()), ..self }
    }

    /// The next character, if there is one, must be outside this class.
    pub fn not_followed_by(self, class: impl AsRef<str>) -> Self {
        Self { not_followed_by: Some(class.as_ref().into()), ..self }
    }

    /// The pattern is an opener, and the token runs on through this text.
    pub fn until(self, closer: impl AsRef<[u8]>) -> Self {
        self.closed_by("until", closer.as_ref())
    }

    /// [`until`](Self::until) with a closer that repeats parts of the opener. In the template,
    /// `${name}` is the text of that group, and `$$` is `$`.
    ///
    /// ```
    /// # use lexer_dynamic::{Grammar, Rule};
    /// let long_string = Rule::regex("Text", r"\[(?<equals>=*)\[").until_template("]${equals}]");
    /// let grammar = Grammar::builder().rule(long_string).build()?;
    /// assert_eq!(grammar.lexer("[=[ ]] ]=]").count(), 1);
    /// # Ok::<(), lexer_dynamic::BuildError>(())
    /// ```
    pub fn until_template(self, template: impl AsRef<[u8]>) -> Self {
        self.closed_by("until_template", template.as_ref())
    }

    /// The token runs on through the first later line that is exactly this marker.
    pub fn until_line(self, marker: impl AsRef<[u8]>) -> Self {
        self.closed_by("until_line", marker.as_ref())
    }

    /// [`until_line`](Self::until_line) with a [template](Self::until_template) for the marker.
    pub fn until_line_template(self, template: impl AsRef<[u8]>) -> Self {
        self.closed_by("until_line_template", template.as_ref())
    }

    fn closed_by(mut self, option: &'static str, text: &[u8]) -> Self {
        self.closers.push((option, text.into()));
        self
    }

    /// With `until_line`: spaces and tabs may stand before the marker.
    pub fn indented(self) -> Self {
        Self { indented: true, ..self }
    }

    /// With `until_line`: the opener is a token of its own, and the lines after its own are one token
    /// of this name.
    pub fn body(self, name: impl AsRef<str>) -> Self {
        Self { body: Some(name.as_ref().into()), ..self }
    }

    /// No [`body`](Self::body) starts after the match, although it ends a line.
    pub fn continues_line(self) -> Self {
        Self { continues_line: true, ..self }
    }

    /// With `until`: after the closer, the token also takes the longest match of this pattern, if any.
    pub fn then(self, pattern: impl AsRef<str>) -> Self {
        Self { then: Some(pattern.as_ref().into()), ..self }
    }

    /// With `until`: each further opener needs a closer of its own.
    pub fn nested(self) -> Self {
        Self { nested: Some(None), ..self }
    }

    /// [`nested`](Self::nested), where this text opens an inner level.
    pub fn nested_by(self, opener: impl AsRef<[u8]>) -> Self {
        Self { nested: Some(Some(opener.as_ref().into())), ..self }
    }

    /// With `until`: a missing closer yields this kind, and not an error.
    pub fn unterminated(self, name: impl AsRef<str>) -> Self {
        Self { unterminated: Some(name.as_ref().into()), ..self }
    }

    /// The rule competes only if the previous token has one of these names, or is in one of these
    /// [sets](crate::Builder::set).
    pub fn after(mut self, names: impl Names) -> Self {
        self.after.get_or_insert_with(Vec::new).extend(names.__into_list());
        self
    }

    /// The rule competes only if the previous token is none of these.
    pub fn not_after(mut self, names: impl Names) -> Self {
        self.not_after.extend(names.__into_list());
        self
    }

    /// The rule competes only if one of these flags is on.
    pub fn when(mut self, flags: impl Names) -> Self {
        self.when.get_or_insert_with(Vec::new).extend(flags.__into_list());
        self
    }

    /// The rule competes only if these flags are off.
    pub fn unless(mut self, flags: impl Names) -> Self {
        self.unless.extend(flags.__into_list());
        self
    }

    /// The rule belongs to these modes, in place of `Main`.
    pub fn mode(mut self, modes: impl Names) -> Self {
        self.modes.get_or_insert_with(Vec::new).extend(modes.__into_list());
        self
    }

    /// These modes do not inherit the rule.
    pub fn not_mode(mut self, modes: impl Names) -> Self {
        self.not_modes.extend(modes.__into_list());
        self
    }

    /// The match remembers the current mode, and enters this one.
    pub fn push(self, mode: impl AsRef<str>) -> Self {
        Self { push: Some(mode.as_ref().into()), ..self }
    }

    /// The match returns to the mode that was pushed last.
    pub fn pop(self) -> Self {
        self.pop_times(1)
    }

    /// [`pop`](Self::pop), so many times.
    pub fn pop_times(self, times: u16) -> Self {
        Self { pop: times, ..self }
    }

    /// The match replaces the current mode by this one.
    pub fn switch(self, mode: impl AsRef<str>) -> Self {
        Self { switch: Some(mode.as_ref().into()), ..self }
    }

    /// The key under which its pattern stands in a file.
    pub(crate) fn pattern_key(&self) -> &'static str {
        match self.kind {
            RuleKind::Token => "token",
            RuleKind::Regex => "regex",
        }
    }
}
