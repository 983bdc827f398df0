//! What an enum's attributes say: a [`Spec`], and the Rust syntax behind its ids.

use std::ops::{Deref, DerefMut};

pub use lexer_plan::spec::*;

use crate::syntax::{
    self, literal, tokens, types, Generics, Ident, Input, Lifetime, Span, TokenStream, TokenTree,
};

/// A lexer as its enum declares it. It dereferences to its [`Spec`].
#[derive(Clone)]
pub struct Grammar {
    /// All that does not depend on Rust.
    pub spec: Spec,
    /// The enum's name.
    pub ident: Ident,
    /// The enum's visibility, which the generated mode enum shares.
    pub visibility: TokenStream,
    /// The enum's generic parameters.
    pub generics: Generics,
    /// The enum's lifetime parameter that stands for the source, if it has one.
    pub source_lifetime: Option<Lifetime>,
    /// The enum's type parameters that are made from the slice with `From`.
    pub slice_parameters: Vec<Ident>,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// The type of the user's state.
    pub extras: Option<TokenStream>,
    /// The user's error type.
    pub error: Option<TokenStream>,
    /// The names of [`Spec::modes`].
    pub mode_idents: Vec<Ident>,
    /// The names of [`Spec::flags`].
    pub flag_idents: Vec<Ident>,
    /// The declarations of [`Spec::variants`].
    pub variant_syntax: Vec<VariantSyntax>,
    /// What the sites and functions of the spec stand for.
    pub origins: Origins,
}

/// How a variant is declared.
#[derive(Clone)]
pub struct VariantSyntax {
    /// Its name.
    pub name: Ident,
    /// Its fields.
    pub fields: Vec<FieldSyntax>,
}

/// How a field is declared.
#[derive(Clone)]
pub struct FieldSyntax {
    /// Its name, unless it is in a tuple.
    pub member: Option<Ident>,
    /// Its type.
    pub ty: TokenStream,
    /// The function of its `#[lexer(parse = …)]`.
    pub parse: Option<FunctionId>,
}

impl FieldSyntax {
    /// The field with no options.
    pub(crate) fn new(field: &syntax::Field) -> Self {
        Self { member: field.name.clone(), ty: field.ty.clone(), parse: None }
    }

    /// The type that its text is converted to: the `T` of an `Option<T>`, or else its own.
    pub(crate) fn value_type(&self) -> TokenStream {
        types::option_argument(&self.ty).unwrap_or_else(|| self.ty.clone())
    }
}

/// A string or byte-string literal in an attribute.
#[derive(Clone)]
pub(crate) struct SpannedLiteral {
    pub value: LiteralValue,
    pub span: Span,
}

impl SpannedLiteral {
    /// The one that the tokens consist of, if it has no suffix.
    pub fn read(tokens: &[TokenTree]) -> Option<Self> {
        let quoted = literal::quoted(tokens).filter(|it| !it.has_suffix)?;
        let value = match quoted.is_bytes {
            true => LiteralValue::Bytes(quoted.value),
            false => LiteralValue::Text(String::from_utf8(quoted.value).ok()?),
        };
        Some(Self { value, span: quoted.span })
    }
}

/// Numbers spans and functions for a [`Spec`], and looks them up again.
#[derive(Clone, Default)]
pub struct Origins {
    spans: Vec<Span>,
    functions: Vec<TokenStream>,
}

impl Origins {
    pub(crate) fn add_site(&mut self, span: Span) -> SiteId {
        self.spans.push(span);
        SiteId(self.spans.len() - 1)
    }

    pub(crate) fn add_literal(&mut self, literal: SpannedLiteral) -> Literal {
        Literal { value: literal.value, site: self.add_site(literal.span) }
    }

    pub(crate) fn add_function(&mut self, code: TokenStream) -> FunctionId {
        self.functions.push(code);
        FunctionId(self.functions.len() - 1)
    }

    /// Where a site is.
    pub fn span(&self, site: SiteId) -> Span {
        self.spans[site.0]
    }

    /// The code of a function: a closure, a path or another expression.
    pub fn function(&self, function: FunctionId) -> &TokenStream {
        &self.functions[function.0]
    }
}

impl Grammar {
    /// A grammar with nothing declared, for an item of this name and these generics.
    pub(crate) fn blank(input: &Input) -> Self {
        let mut origins = Origins::default();
        Self {
            spec: Spec::new(input.name.to_string(), origins.add_site(input.name.span())),
            ident: input.name.clone(),
            visibility: input.visibility.clone(),
            generics: input.generics.clone(),
            source_lifetime: source_lifetime(&input.generics),
            slice_parameters: Vec::new(),
            runtime: tokens!(::lexer_core),
            extras: None,
            error: None,
            mode_idents: vec![Ident::new("Main", Span::call_site())],
            flag_idents: Vec::new(),
            variant_syntax: Vec::new(),
            origins,
        }
    }

    /// Declares a variant that has no options yet.
    pub(crate) fn add_variant(&mut self, syntax: VariantSyntax) -> VariantId {
        let mut fields = Vec::new();
        for (index, field) in syntax.fields.iter().enumerate() {
            let (name, span) = match &field.member {
                Some(name) => (syntax::unraw(name), name.span()),
                None => (format!("_{index}"), syntax::joined(syntax::ends(&field.ty))),
            };
            let is_optional = types::option_argument(&field.ty).is_some();
            fields.push(Field { name, is_optional, site: self.origins.add_site(span) });
        }
        let name = syntax.name.to_string();
        self.variants.push(Variant { fields, ..Variant::new(name) });
        self.variant_syntax.push(syntax);
        VariantId(self.variants.len() - 1)
    }

    /// Whether the type is one of the [`Grammar::slice_parameters`].
    pub(crate) fn is_slice_parameter(&self, ty: &TokenStream) -> bool {
        self.slice_parameters.iter().any(|parameter| types::is_named(ty, parameter))
    }

    /// How the variant with this id is declared.
    pub fn syntax(&self, id: VariantId) -> &VariantSyntax {
        &self.variant_syntax[id.0]
    }
}

impl Deref for Grammar {
    type Target = Spec;

    fn deref(&self) -> &Spec {
        &self.spec
    }
}

impl DerefMut for Grammar {
    fn deref_mut(&mut self) -> &mut Spec {
        &mut self.spec
    }
}

/// The lifetime parameter named `'s`, or else the first.
fn source_lifetime(generics: &Generics) -> Option<Lifetime> {
    let (lifetimes, usual) = (generics.lifetimes(), Lifetime::new("s"));
    lifetimes.iter().find(|it| ***it == usual).or(lifetimes.first()).map(|&it| it.clone())
}
