//! The ways in which an exported grammar can differ from its lexer.

use std::collections::BTreeSet;

use lexer_automata::RuleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    Unclosed,
    LooksAtLaterLines,
    ScopeOnLaterLine,
    ContextOverLines,
    AssertionInContext,
    InputEnd,
    Function,
    CloserFromOpener,
    NestedFromOpener,
    CloserOverLines,
    ModeChange,
    PreviousToken,
    Empty,
    HereDocument,
    Suffix,
    Bytes,
    ScopeName,
    TooLarge,
}

impl Doubt {
    /// Whether the colours differ only where a match rewinds over a line end.
    pub fn needs_rewind(self) -> bool {
        matches!(self, Self::Unclosed | Self::LooksAtLaterLines)
    }

    /// What is the matter with the rule.
    pub fn reason(self) -> &'static str {
        match self {
            Self::Unclosed => {
                "it can fail on a later line, as when it is not closed, and its earlier lines then \
                 keep its colour"
            }
            Self::LooksAtLaterLines => {
                "its context can lie on a later line, where TextMate does not see it"
            }
            Self::ScopeOnLaterLine => {
                "only a later line tells it from a token with another scope, and TextMate colours \
                 one line at a time"
            }
            Self::ContextOverLines => {
                "it can span lines, and its `followed_by` has no fixed length"
            }
            Self::AssertionInContext => {
                "it has an assertion, and neither its token nor its `followed_by` has a fixed length"
            }
            Self::InputEnd => "it tests for the end of the input, which TextMate does not see",
            Self::Function => "it has a function that can change the token, and no editor runs it",
            Self::CloserFromOpener => {
                "its closer is neither a closure that lists literals and slices or trims of the \
                 opener, such as `|open| [\"]\", &open[1..open.len() - 1], \"]\"]`, nor a template \
                 of groups that are not repeated"
            }
            Self::NestedFromOpener => "it nests, and its closer repeats a part of its opener",
            Self::CloserOverLines => "its closer or its inner opener can span lines",
            Self::ModeChange => {
                "TextMate can only enter a mode and return from it, and cannot change modes as this \
                 rule does"
            }
            Self::PreviousToken => {
                "it depends on the previous token, which TextMate does not know, so it is exported \
                 as if there were none"
            }
            Self::Empty => "it can match the empty string, and only its other matches are exported",
            Self::HereDocument => "it has `until_line`, and only its opener is exported",
            Self::Suffix => "its `then` is more than some classes, of which the last may repeat",
            Self::Bytes => "it counts or tells apart bytes beyond ASCII, and editors see characters",
            Self::ScopeName => "its scope has a `$`, which TextMate takes for a reference to a group",
            Self::TooLarge => "its pattern would be too large",
        }
    }
}

/// Doubts in the order of their rules.
#[derive(Default)]
pub struct Doubts(pub BTreeSet<(RuleId, Doubt)>);

impl Doubts {
    pub fn add(&mut self, rule: RuleId, doubt: Doubt) {
        self.0.insert((rule, doubt));
    }

    pub fn add_all<'r>(&mut self, rules: impl IntoIterator<Item = &'r RuleId>, doubt: Doubt) {
        self.0.extend(rules.into_iter().map(|&rule| (rule, doubt)));
    }

    pub fn has(&self, wanted: Doubt) -> bool {
        self.0.iter().any(|&(_, doubt)| doubt == wanted)
    }
}
