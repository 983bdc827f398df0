//! What an enum's attributes say: a [`Spec`], and the Rust syntax behind its ids.

use std::ops::{Deref, DerefMut};

pub use lexer_plan::spec::*;
use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, Generics, Ident, Lifetime, Path, Type, Visibility};

/// A lexer as its enum declares it. It dereferences to its [`Spec`].
#[derive(Clone)]
pub struct Grammar {
    /// All that does not depend on Rust.
    pub spec: Spec,
    /// The enum's name.
    pub ident: Ident,
    /// The enum's visibility, which the generated mode enum shares.
    pub visibility: Visibility,
    /// The enum's generic parameters.
    pub generics: Generics,
    /// The enum's lifetime parameter that stands for the source, if it has one.
    pub source_lifetime: Option<Lifetime>,
    /// The path of the runtime crate.
    pub runtime: Path,
    /// The type of the user's state.
    pub extras: Option<Type>,
    /// The user's error type.
    pub error: Option<Type>,
    /// The names of [`Spec::modes`].
    pub mode_idents: Vec<Ident>,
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
    /// Its only field, if it has one.
    pub field: Option<Field>,
}

/// The field of a variant.
#[derive(Clone)]
pub struct Field {
    /// Its name, in a variant with braces.
    pub name: Option<Ident>,
    /// Its type.
    pub ty: Type,
}

/// A string or byte-string literal in an attribute.
#[derive(Clone)]
pub(crate) struct SpannedLiteral {
    pub value: LiteralValue,
    pub span: Span,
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
    pub(crate) fn blank(input: &DeriveInput) -> Self {
        let mut origins = Origins::default();
        Self {
            spec: Spec::new(input.ident.to_string(), origins.add_site(input.ident.span())),
            ident: input.ident.clone(),
            visibility: input.vis.clone(),
            generics: input.generics.clone(),
            source_lifetime: source_lifetime(&input.generics),
            runtime: syn::parse_quote!(::lexer_core),
            extras: None,
            error: None,
            mode_idents: vec![Ident::new("Main", Span::call_site())],
            variant_syntax: Vec::new(),
            origins,
        }
    }

    /// Declares a variant that has no options yet.
    pub(crate) fn add_variant(&mut self, syntax: VariantSyntax) -> VariantId {
        let (name, has_fields) = (syntax.name.to_string(), syntax.field.is_some());
        self.variants.push(Variant { name, has_fields, display_name: None, role: None });
        self.variant_syntax.push(syntax);
        VariantId(self.variants.len() - 1)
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
    let lifetimes = || generics.lifetimes().map(|parameter| &parameter.lifetime);
    lifetimes().find(|lifetime| lifetime.ident == "s").or_else(|| lifetimes().next()).cloned()
}
