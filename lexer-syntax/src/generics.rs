//! The generic parameters of an item, and its `where` clause.

use std::fmt::{self, Display, Formatter};

use crate::input::attributes;
use crate::{flatten, punct, spelling, stream, tokens, types, with_commas, word};
use crate::{Ident, Punct, Spacing, Span, ToTokens, TokenStream, TokenTree};

/// A lifetime.
#[derive(Clone)]
pub struct Lifetime {
    /// What follows the apostrophe.
    pub name: Ident,
}

impl Lifetime {
    /// The lifetime of this name, as the macro's own.
    pub fn new(name: &str) -> Self {
        Self { name: Ident::new(name, Span::call_site()) }
    }

    /// The lifetime that the tokens consist of.
    pub fn read(tokens: &[TokenTree]) -> Option<Self> {
        match &flatten(tokens)[..] {
            tokens @ [_, TokenTree::Ident(name)] if punct(tokens, 0) == Some('\'') => {
                Some(Self { name: name.clone() })
            }
            _ => None,
        }
    }
}

impl PartialEq for Lifetime {
    fn eq(&self, other: &Self) -> bool {
        spelling(&self.name) == spelling(&other.name)
    }
}

impl Display for Lifetime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "'{}", self.name)
    }
}

impl ToTokens for Lifetime {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.name.span());
        tokens.push(apostrophe.into());
        self.name.append_to(tokens);
    }
}

/// What a generic parameter is, and its name. As tokens it is the argument that stands for it.
#[derive(Clone)]
pub enum ParameterName {
    /// `'a`.
    Lifetime(Lifetime),
    /// `T`.
    Type(Ident),
    /// `const N`.
    Const(Ident),
}

impl ToTokens for ParameterName {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        match self {
            Self::Lifetime(lifetime) => lifetime.append_to(tokens),
            Self::Type(name) | Self::Const(name) => name.append_to(tokens),
        }
    }
}

/// A generic parameter. As tokens it is what an impl declares, and so has no default.
#[derive(Clone)]
pub struct Parameter {
    /// Its attributes, and the `const` of a constant.
    prefix: Vec<TokenTree>,
    /// Its name.
    pub name: ParameterName,
    /// What follows its colon.
    pub bounds: Vec<TokenTree>,
}

impl Parameter {
    fn read(tokens: &[TokenTree]) -> Option<Self> {
        let (head, bounds) = types::split_at(types::split_at(tokens, '=').0, ':');
        let head = flatten(head);
        let (name, len) = match attributes(&head).1 {
            [TokenTree::Ident(name)] => (ParameterName::Type(name.clone()), 1),
            [TokenTree::Ident(_), TokenTree::Ident(name)] => {
                (ParameterName::Const(name.clone()), 1)
            }
            lifetime => (ParameterName::Lifetime(Lifetime::read(lifetime)?), 2),
        };
        Some(Self { prefix: head[..head.len() - len].to_vec(), name, bounds: bounds.to_vec() })
    }
}

impl ToTokens for Parameter {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        let Self { prefix, name, bounds } = self;
        let bounds = (!bounds.is_empty()).then(|| tokens!(: #bounds));
        tokens!(#prefix #name #bounds).append_to(tokens);
    }
}

/// The parameters and the predicates of an item or an impl.
#[derive(Clone, Default)]
pub struct Generics {
    /// The parameters, lifetimes first.
    pub parameters: Vec<Parameter>,
    /// The `<` and the `>` around them, if they were written.
    pub brackets: Vec<TokenTree>,
    /// The parts of the `where` clause.
    pub predicates: Vec<Vec<TokenTree>>,
}

impl Generics {
    /// Reads all that stands between an item's name and its last token.
    pub(crate) fn read(mut tokens: &[TokenTree]) -> Option<Self> {
        let mut generics = Self::default();
        if punct(tokens, 0) == Some('<') {
            let (parameters, rest) = types::split_at(&tokens[1..], '>');
            for (mark, at) in [('<', 0), ('>', parameters.len() + 1)] {
                let mut bracket = Punct::new(mark, Spacing::Alone);
                bracket.set_span(tokens.get(at)?.span());
                generics.brackets.push(bracket.into());
            }
            tokens = rest;
            for parameter in types::split(parameters, ',') {
                generics.parameters.push(Parameter::read(parameter)?);
            }
        }
        if let Some(keyword) = (0..tokens.len()).find(|&at| word(tokens, at) == "where") {
            for predicate in types::split(&tokens[keyword + 1..], ',') {
                generics.predicates.push(predicate.to_vec());
            }
        }
        Some(generics)
    }

    /// The parameters that are lifetimes.
    pub fn lifetimes(&self) -> Vec<&Lifetime> {
        let mut lifetimes = Vec::new();
        for parameter in &self.parameters {
            if let ParameterName::Lifetime(lifetime) = &parameter.name {
                lifetimes.push(lifetime);
            }
        }
        lifetimes
    }

    /// Adds a first parameter.
    pub fn add_lifetime(&mut self, lifetime: Lifetime) {
        let name = ParameterName::Lifetime(lifetime);
        self.parameters.insert(0, Parameter { prefix: Vec::new(), name, bounds: Vec::new() });
    }

    /// Each bound on a type parameter, with those in the `where` clause.
    pub fn bounds_on<'a>(&'a self, parameter: &'a Parameter) -> Vec<&'a [TokenTree]> {
        let mut all = types::split(&parameter.bounds, '+');
        for predicate in &self.predicates {
            let (mut subject, bounds) = types::split_at(predicate, ':');
            if word(subject, 0) == "for" {
                subject = types::split_at(subject.get(2..).unwrap_or_default(), '>').1;
            }
            if matches!(&parameter.name, ParameterName::Type(name) if types::is_named(&stream(subject), name))
            {
                all.append(&mut types::split(bounds, '+'));
            }
        }
        all
    }

    /// What follows `impl`, what follows the item's name there, and the `where` clause.
    pub fn for_impl(&self) -> [Option<TokenStream>; 3] {
        // With the item's own brackets, the compiler takes the type for the user's code.
        let in_brackets = |list: TokenStream| match &self.brackets[..] {
            _ if list.is_empty() => None,
            [open, close] => Some(tokens!(#open #list #close)),
            _ => Some(tokens!(<#list>)),
        };
        let names = Vec::from_iter(self.parameters.iter().map(|parameter| &parameter.name));
        let predicates = with_commas(&self.predicates);
        [
            in_brackets(with_commas(&self.parameters)),
            in_brackets(with_commas(&names)),
            (!predicates.is_empty()).then(|| tokens!(where #predicates)),
        ]
    }
}
