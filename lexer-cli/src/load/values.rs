//! The conversions of an enum that can be run without compiling it: `FromStr` of the primitive
//! types, and the functions of `lexer_core::values`.

use std::fmt::Display;
use std::str::FromStr;

use lexer_codegen::grammar::FieldSyntax;
use lexer_core::{values, Invalid};
use lexer_dynamic::{Grammar, Kind, Span};
use lexer_plan::spec::{Builder, FunctionId};
use quote::ToTokens;

use super::Lexer;

/// The part of a text that is at fault, and what is wrong with it.
pub type Fault = (Span, String);

type Conversion = fn(&str) -> Option<Fault>;

#[derive(Default)]
pub struct Conversions {
    /// For each rule with a function, what then becomes of the whole token.
    of_rules: Vec<Option<Option<Conversion>>>,
    /// The fields of each variant.
    of_variants: Vec<Vec<Field>>,
}

struct Field {
    name: String,
    /// Whether it gets the whole token where it has no group.
    is_lone: bool,
    conversion: Option<Conversion>,
}

impl Conversions {
    pub fn of(lexer: &Lexer) -> Self {
        let (spec, Some(origins)) = (&lexer.grammar, &lexer.origins) else {
            return Self::default();
        };
        let known = |function: Option<FunctionId>, field: &FieldSyntax| {
            let ty = compact(&field.ty);
            let ty = ty.strip_prefix("Option<").and_then(|it| it.strip_suffix('>')).unwrap_or(&ty);
            conversion(function.map(|it| compact(origins.function(it))).as_deref(), ty)
        };
        let of_rules = spec.rules.iter().map(|rule| match rule.builder {
            Builder::Default => None,
            Builder::Callback(_) => Some(None),
            Builder::Parse(function) => {
                let field = rule.variant.and_then(|it| lexer.variant_syntax[it.0].fields.first());
                Some(field.and_then(|field| known(Some(function), field)))
            }
        });
        let variants = spec.variants.iter().zip(&lexer.variant_syntax);
        let of_variants = variants.map(|(variant, syntax)| {
            let fields = variant.fields.iter().zip(&syntax.fields).map(|(field, syntax)| Field {
                name: field.name.clone(),
                is_lone: variant.fields.len() == 1 && !field.is_optional,
                conversion: known(syntax.parse, syntax),
            });
            fields.collect()
        });
        Self { of_rules: of_rules.collect(), of_variants: of_variants.collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.of_rules.iter().flatten().all(Option::is_none)
            && self.of_variants.iter().flatten().all(|field| field.conversion.is_none())
    }

    /// What the derived lexer would find wrong with the token at `span`.
    pub fn fault(&self, grammar: &Grammar, kind: Kind, text: &str, span: Span) -> Option<Fault> {
        let run = |conversion: Conversion, part: Span| {
            let (Span { start, end }, message) = conversion(text.get(part.clone())?)?;
            let place = |offset: usize| part.start + offset.min(part.len());
            let end = (place(end)..part.end).find(|&at| text.is_char_boundary(at));
            Some((place(start)..end.unwrap_or(part.end), message))
        };
        if let Some(conversion) = grammar.__rule(kind).and_then(|rule| self.of_rules[rule]) {
            return run(conversion?, span);
        }
        self.of_variants[usize::from(kind.index())].iter().find_map(|field| {
            let conversion = field.conversion?;
            let group = grammar.captures(kind, text, span.clone()).get(&field.name);
            run(conversion, group.or(field.is_lone.then(|| span.clone()))?)
        })
    }
}

fn compact(code: &impl ToTokens) -> String {
    code.to_token_stream().to_string().replace(' ', "")
}

/// How `function`, or else `FromStr`, makes a `ty`. A function counts only if its path ends in
/// `values::` and its name, since a bare name may be the user's own.
fn conversion(function: Option<&str>, ty: &str) -> Option<Conversion> {
    let name = match function {
        Some(code) => {
            let path = code.split("::<").next()?;
            let path = path.trim_start_matches("::").trim_start_matches("lexer_core::");
            Some(path.strip_prefix("values::")?)
        }
        None => None,
    };
    macro_rules! for_types {
        ($convert:ident, $($type:ident)*) => {
            match ty {
                $(stringify!($type) => Some($convert::<$type> as Conversion),)*
                _ => None,
            }
        };
    }
    macro_rules! for_integers {
        ($convert:ident) => {
            for_types!($convert, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
        };
    }
    match name {
        None => for_integers!(from_str).or(for_types!(from_str, f32 f64 bool char)),
        Some("integer") => for_integers!(integer),
        Some("hex") => for_integers!(hex),
        Some("float") => for_types!(float, f32 f64),
        Some("json_string") => Some(|text| fault(values::json_string(text))),
        Some("rust_string") => Some(|text| fault(values::rust_string(text))),
        Some("toml_string") => Some(|text| fault(values::toml_string(text))),
        Some("c_string") => Some(|text| fault(values::c_string(text))),
        Some("doubled_quotes") => Some(|text| fault(values::doubled_quotes(text))),
        Some(_) => None,
    }
}

fn from_str<T: FromStr<Err: Display>>(text: &str) -> Option<Fault> {
    text.parse::<T>().err().map(|error| (0..text.len(), error.to_string()))
}

fn integer<T: values::Integer>(text: &str) -> Option<Fault> {
    fault(values::integer::<T>(text))
}

fn hex<T: values::Integer>(text: &str) -> Option<Fault> {
    fault(values::hex::<T>(text))
}

fn float<T: values::Float>(text: &str) -> Option<Fault> {
    fault(values::float::<T>(text))
}

fn fault<T>(result: Result<T, Invalid>) -> Option<Fault> {
    result.err().map(|invalid| (invalid.focus(), invalid.message().to_owned()))
}
