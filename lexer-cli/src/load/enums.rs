//! Finds the lexers in a Rust file, inside modules and functions too.

use lexer_plan::spec::Dialect;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Attribute, ItemEnum};

/// An enum that is a lexer.
pub struct Found {
    /// Its name, after those of the modules and functions around it.
    pub path: String,
    pub dialect: Dialect,
    pub item: ItemEnum,
}

/// The one lexer of the file, or the one whose path ends in `wanted`.
pub fn choose(file: &syn::File, file_name: &str, wanted: Option<&str>) -> Result<Found, String> {
    let mut finder = Finder::default();
    finder.visit_file(file);
    let mut found = finder.found;
    let paths = |found: &[Found]| found.iter().map(|f| &*f.path).collect::<Vec<_>>().join(", ");
    let all = paths(&found);
    if let Some(wanted) = wanted {
        let exact = found.iter().any(|found| found.path == wanted);
        let suffix = format!("::{wanted}");
        found.retain(|f| if exact { f.path == wanted } else { f.path.ends_with(&suffix) });
    }
    match (found.len(), wanted) {
        (1, _) => Ok(found.remove(0)),
        (0, Some(wanted)) if !all.is_empty() => {
            Err(format!("{file_name} has no lexer named `{wanted}`. It has: {all}"))
        }
        (0, _) => Err(format!(
            "{file_name} has no enum with #[derive(Lexer)] or #[derive(Logos)]\n\
             Enums in other files, and those that a macro writes, are not seen."
        )),
        _ => Err(format!(
            "{file_name} has several lexers. Choose one with --enum: {}",
            paths(&found)
        )),
    }
}

#[derive(Default)]
struct Finder {
    scope: Vec<String>,
    found: Vec<Found>,
}

impl Finder {
    fn within(&mut self, name: &syn::Ident, visit: impl FnOnce(&mut Self)) {
        self.scope.push(format!("{name}::"));
        visit(self);
        self.scope.pop();
    }
}

impl Visit<'_> for Finder {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.within(&item.ident, |finder| visit::visit_item_mod(finder, item));
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        self.within(&item.sig.ident, |finder| visit::visit_item_fn(finder, item));
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.within(&item.sig.ident, |finder| visit::visit_impl_item_fn(finder, item));
    }

    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let Some(dialect) = dialect_of(item) else { return };
        let mut path = format!("{}{}", self.scope.concat(), item.ident);
        // `cfg` and blocks let two enums share a path.
        if self.found.iter().any(|found| found.path == path) {
            path = format!("{path}@{}", item.ident.span().start().line);
        }
        self.found.push(Found { path, dialect, item: item.clone() });
    }
}

/// The attributes tell too, because a derive can be imported under another name.
fn dialect_of(item: &ItemEnum) -> Option<Dialect> {
    let derives = |name: &str| {
        let lists = item.attrs.iter().filter(|a| is(a, "derive") || is(a, "cfg_attr"));
        lists.into_iter().any(|list| mentions(list.to_token_stream(), &[name]))
    };
    let has = |name: &str| attributes(item).any(|attribute| is(attribute, name));
    if derives("Logos") || has("logos") {
        Some(Dialect::Logos)
    } else {
        (derives("Lexer") || has("lexer")).then_some(Dialect::Native)
    }
}

/// The attributes that make a variant or a rule depend on the build.
pub fn conditions(item: &ItemEnum) -> impl Iterator<Item = &Attribute> {
    let on_variants = item.variants.iter().flat_map(|variant| &variant.attrs);
    let hides_rule = |attribute: &&Attribute| {
        is(attribute, "cfg_attr")
            && mentions(attribute.to_token_stream(), &["token", "regex", "lexer", "logos"])
    };
    on_variants.filter(|attribute| is(attribute, "cfg")).chain(attributes(item).filter(hides_rule))
}

fn attributes(item: &ItemEnum) -> impl Iterator<Item = &Attribute> {
    item.attrs.iter().chain(item.variants.iter().flat_map(|variant| &variant.attrs))
}

fn is(attribute: &Attribute, name: &str) -> bool {
    attribute.path().is_ident(name)
}

fn mentions(tokens: TokenStream, names: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.iter().any(|name| ident == name),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}
