//! The scope and the semantic token type of each kind of lexeme.

use lexer_core::__private::Label;

use crate::legend::type_index;

pub struct Scope {
    pub name: String,
    /// Its place in the legend.
    pub token_type: Option<u32>,
}

pub struct Scopes {
    of_errors: Option<Scope>,
    of_variant: Vec<Option<Scope>>,
    /// For the actions that skip or reject.
    of_action: Vec<Option<Scope>>,
}

impl Scopes {
    /// Reads a grammar's list: the scope of errors, of so many variants, and of some actions.
    pub fn new(list: &[impl AsRef<str>], variants: usize) -> Self {
        let mut scopes = list.iter().map(AsRef::as_ref).map(|name| {
            (!name.is_empty()).then(|| Scope { name: name.into(), token_type: type_index(name) })
        });
        let of_errors = scopes.next().flatten();
        let of_variant = scopes.by_ref().take(variants).collect();
        Self { of_errors, of_variant, of_action: scopes.collect() }
    }

    /// For each action, whether what it skips has a scope.
    pub fn kept_skips(&self) -> Vec<bool> {
        self.of_action.iter().map(Option::is_some).collect()
    }

    #[inline]
    pub fn of(&self, label: Label) -> Option<&Scope> {
        let of_action = |action: u32| self.of_action.get(action as usize)?.as_ref();
        match label {
            Label::Token(variant) => self.of_variant.get(variant)?.as_ref(),
            Label::Skipped(action) => of_action(action),
            Label::Error(action) => action.and_then(of_action).or(self.of_errors.as_ref()),
        }
    }
}
