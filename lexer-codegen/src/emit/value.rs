//! Prints the expression for what becomes of one action's match.

use lexer_automata::CollectVec;

use super::captures;
use super::lex_impl::Types;
use crate::grammar::{Builder, FieldSyntax, Grammar, VariantId, VariantSyntax};
use crate::plan::{Action, CapturePlan};
use crate::syntax::{self, parse, punct, spelling, tokens, tokens_at, trees, with_commas};
use crate::syntax::{Ident, Span, ToTokens, TokenStream, TokenTree};

/// Prints expressions of the type `Built`, over `__slice`, `__matched` and `__lexer`.
pub(super) struct Values<'a> {
    pub grammar: &'a Grammar,
    pub types: &'a Types,
}

impl Values<'_> {
    /// A name for the value of each field.
    pub fn names(variant: &VariantSyntax) -> Vec<TokenStream> {
        (0..variant.fields.len()).map(|at| parse(&format!("__value{at}"))).collect_vec()
    }

    /// What becomes of a match of `action`.
    pub fn built(&self, action: &Action, captures: Option<&CapturePlan>) -> TokenStream {
        let builder =
            action.functions_of.map_or(Builder::Default, |it| self.grammar.rules[it].builder);
        let has_fields = |id: &VariantId| !self.grammar.syntax(*id).fields.is_empty();
        let Some(id) = action.variant.filter(has_fields) else { return self.unit(action, builder) };
        let variant = self.grammar.syntax(id);
        let (ty, token) = (&variant.fields[0].ty, construct(variant, &Self::names(variant)));
        let value = match self.field_by_function(ty, builder) {
            Some(value) => value,
            // Any rule that lacks a group has been refused, unless the field is alone or an `Option`.
            None if captures.is_none() && !self.grammar.variant(id).fields[0].is_optional => {
                self.field(&variant.fields[0])
            }
            None => return self.filled_from_groups(id, captures, &token),
        };
        tokens!(#value.and_then(|__value0| __rt::Built::Token(#token)))
    }

    /// The match of a rule that has no field to fill.
    fn unit(&self, action: &Action, builder: Builder) -> TokenStream {
        let own = match (action.variant, &action.rejection) {
            (Some(id), _) => {
                let token = construct(self.grammar.syntax(id), &[]);
                tokens!(__rt::Built::Token(#token))
            }
            (None, Some(message)) => tokens!(__rt::Built::rejected(#message)),
            (None, None) => tokens!(__rt::Built::Skip),
        };
        let convert = |span, returned| tokens_at!(span=> __rt::unit::<Self, _, _>(#returned, #own));
        self.call(builder, &tokens!(()), &convert).unwrap_or(own)
    }

    fn filled_from_groups(
        &self,
        id: VariantId,
        plan: Option<&CapturePlan>,
        token: &TokenStream,
    ) -> TokenStream {
        let (variant, error) = (self.grammar.syntax(id), &self.types.error);
        let (names, mut statements) = (Self::names(variant), Vec::new());
        for (at, field) in self.grammar.variant(id).fields.iter().enumerate() {
            let (name, syntax) = (&names[at], &variant.fields[at]);
            let group = plan.and_then(|plan| plan.names.iter().position(|it| *it == field.name));
            let value = self.field(syntax);
            let method = if field.is_optional { tokens!(optional) } else { tokens!(required) };
            let value = match group {
                Some(group) => tokens!(__groups.#method::<_, #error>(#group, |__slice| #value)?),
                None => tokens!(::core::option::Option::None),
            };
            statements.push(tokens!(let #name = #value;));
        }
        let groups = plan.map(captures::groups).map(|groups| tokens!(let __groups = #groups;));
        let built = tokens! {
            __rt::from_fields::<Self, #error>(|| {
                #groups
                #statements
                ::core::result::Result::Ok(#token)
            })
        };
        match plan.map_or(true, captures::is_small) {
            true => built,
            false => tokens!(__rt::out_of_line(move || #built)),
        }
    }

    /// The value that a field's own conversion makes of `__slice`.
    fn field(&self, field: &FieldSyntax) -> TokenStream {
        let (ty, builder) =
            (&field.value_type(), field.parse.map_or(Builder::Default, Builder::Parse));
        if let Some(value) = self.field_by_function(ty, builder) {
            return value;
        }
        if self.grammar.is_slice_parameter(ty) {
            return tokens!(__rt::Built::Token(<#ty as ::core::convert::From<_>>::from(__slice)));
        }
        let span = blame(ty).0;
        let policy = Ident::new(self.types.policy, span);
        tokens_at!(span=> (&&&__rt::Field::<#ty>::NEW).fill(__slice, __rt::#policy))
    }

    fn field_by_function(&self, ty: &TokenStream, builder: Builder) -> Option<TokenStream> {
        let convert = |span, returned| tokens_at!(span=> __rt::field::<#ty, _, _>(#returned));
        self.call(builder, ty, &convert)
    }

    /// Calls the builder's function, if it has one, for a `value` of this type. `convert` makes a
    /// `Built` of what the function returns.
    fn call(
        &self,
        builder: Builder,
        value: &dyn ToTokens,
        convert: &dyn Fn(Span, TokenStream) -> TokenStream,
    ) -> Option<TokenStream> {
        let (function, caller, argument) = match builder {
            Builder::Default => return None,
            Builder::Parse(function) => (function, "parse", "__slice"),
            Builder::Callback(function) => (function, "call", "__lexer"),
        };
        let (function, error) = (self.grammar.origins.function(function), &self.types.error);
        let (first, last) = blame(function);
        let [caller, argument, policy] =
            [caller, argument, self.types.policy].map(|name| Ident::new(name, first));
        let caller =
            match slice_method(function).filter(|_| matches!(builder, Builder::Callback(_))) {
                Some(method) => tokens_at! {first=>
                    __rt::Lookup::of(|| { use __rt::SliceMethods as _; (*__lexer).#method() }).call
                },
                None => tokens_at!(first=> __rt::#caller),
            };
        let call = tokens_at! {first=>
            __rt::Returned::<#value, _>::new(#caller(#argument, #function))
        };
        let built = convert(first, tokens_at!(last=> #call.prefer_plain().prefer_wrapped()));
        Some(tokens_at!(first=> #built.with_policy::<_, #error>(__rt::#policy, #argument)))
    }
}

/// The method, if the function is a closure like `|text| text.len()`, whose first use of its
/// parameter is one of the runtime's `SliceMethods`.
fn slice_method(function: &TokenStream) -> Option<Ident> {
    const METHODS: &str = "len is_empty as_bytes to_string to_lowercase to_uppercase";
    let tokens = trees(function.clone());
    let [_, TokenTree::Ident(parameter), _, body @ ..] = &tokens[..] else { return None };
    if [punct(&tokens, 0), punct(&tokens, 2)] != [Some('|'); 2] {
        return None;
    }
    match &first_use(parameter, body)?[..] {
        [TokenTree::Punct(dot), TokenTree::Ident(method), TokenTree::Group(arguments), ..] => {
            let is_call = dot.as_char() == '.' && arguments.stream().is_empty();
            (is_call && METHODS.split(' ').any(|it| spelling(method) == it)).then(|| method.clone())
        }
        _ => None,
    }
}

/// The tokens after the first mention of a variable, within the same brackets.
fn first_use(variable: &Ident, tokens: &[TokenTree]) -> Option<Vec<TokenTree>> {
    tokens.iter().enumerate().find_map(|(at, token)| match token {
        TokenTree::Group(group) => first_use(variable, &trees(group.stream())),
        TokenTree::Ident(name) if spelling(name) == spelling(variable) => {
            let is_member = at > 0 && punct(tokens, at - 1) == Some('.');
            (!is_member).then(|| tokens[at + 1..].to_vec())
        }
        _ => None,
    })
}

/// An expression for the variant, with these values in its fields.
pub(super) fn construct(variant: &VariantSyntax, values: &[TokenStream]) -> TokenStream {
    let mut fields = Vec::new();
    for (index, (field, value)) in variant.fields.iter().zip(values).enumerate() {
        let member = field.member.as_ref().map_or(&index as &dyn ToTokens, |name| name);
        fields.push(tokens!(#member: #value));
    }
    let (name, fields) = (&variant.name, with_commas(&fields));
    tokens!(Self::#name { #fields })
}

/// Spans that put type errors at the first and last token of `culprit`, but are still the macro's
/// for names and lints. An expression that starts with one and ends with the other covers it all.
pub(crate) fn blame(culprit: &dyn ToTokens) -> (Span, Span) {
    let (first, last) = syntax::ends(culprit);
    (Span::call_site().located_at(first), Span::call_site().located_at(last))
}
