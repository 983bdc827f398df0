//! Tests of reading logos's attributes. `lexer-logos` compares the lexers with logos's own.

use super::{Definition, Version};
use crate::errors::Errors;
use crate::grammar::Grammar;
use crate::syntax::Input;

fn read(source: &str) -> (Definition, Vec<String>) {
    let mut errors = Errors::default();
    let definition = Definition::read(&syn::parse_str(source).unwrap(), &mut errors);
    (definition, errors.iter().map(ToString::to_string).collect())
}

fn valid(source: &str) -> Grammar {
    let (definition, errors) = read(source);
    assert_eq!(errors, [""; 0], "in {source}");
    definition.grammar
}

/// The priorities are those that logos 0.16.2 reports for a rule that conflicts with itself.
#[test]
fn default_priorities_are_those_of_logos() {
    for (rule, priority) in [
        (r#"token("ab")"#, 4),
        (r#"token("é")"#, 4),
        (r#"token("é1", ignore(case))"#, 6),
        (r#"regex("éé")"#, 4),
        (r#"regex("a+")"#, 2),
        (r#"regex("a{3,5}")"#, 6),
        (r#"regex("(ab){2}c?")"#, 8),
        (r#"regex("a|bc")"#, 2),
        (r#"regex("(ab|cde)+x*")"#, 4),
        (r#"regex("a$")"#, 2),
        (r#"regex("(?i)ab")"#, 4),
        (r#"regex(b"\xc3\xa9")"#, 2),
        (r#"regex(b"\xc3\xa9\xff")"#, 6),
    ] {
        let grammar = valid(&format!("enum T {{ #[{rule}] A }}"));
        assert_eq!(grammar.rules[0].priority, priority, "of {rule}");
    }
}

#[test]
fn patterns_carry_their_own_flags() {
    for (options, rule, pattern) in [
        ("utf8 = true", r#"regex(r"\w")"#, r"\w"),
        ("utf8 = true", r#"regex(br"\w")"#, r"(?-u)\w"),
        ("utf8 = false", r#"regex(r"\w")"#, r"(?u)\w"),
        ("utf8 = false", r#"regex(b".\xff")"#, r".\xFF"),
        ("utf8 = false", r#"token("k+", ignore(case))"#, r"(?u)k\+"),
        (r#"subpattern a = b"x", subpattern b = "(?&a)|y""#, r#"regex("(?&b)")"#, "(?u:(?-u:x)|y)"),
    ] {
        let grammar = valid(&format!("#[logos({options})] enum T {{ #[{rule}] A }}"));
        assert_eq!(grammar.rules[0].pattern.as_bytes(), pattern.as_bytes(), "of {rule}");
    }
}

#[test]
fn the_source_is_bytes_if_the_enum_says_so_or_a_pattern_needs_it() {
    assert!(!valid(r#"enum T { #[token(b"a")] A }"#).bytes);
    assert!(valid(r#"enum T { #[token(b"\xff")] A }"#).bytes);
    assert!(valid(r#"#[logos(source = [u8])] enum T { #[token("a")] A }"#).bytes);
}

#[test]
fn a_lifetime_from_a_macro_is_not_taken_for_an_elided_one() {
    let lifetime = proc_macro2::Group::new(proc_macro2::Delimiter::None, quote::quote!('static));
    let input = syn::parse_quote!(
        #[logos(type S = &#lifetime str)]
        enum T<S> {}
    );
    let header = Definition::read(&input, &mut Errors::default()).header;
    assert_eq!(header.token.to_string().replace(' ', ""), "T<&'sstr>");
}

#[test]
fn the_header_ties_the_source_to_the_right_lifetime() {
    for (options, generics, expected) in [
        ("", "", "<'s>'s:T<>"),
        ("", "<'a>", "<'a>'a:T<'a>"),
        ("lifetime = 'b", "<'a, 'b: 'a>", "<'a,'b:'a>'b:T<'a,'b>"),
        ("lifetime = none", "<'s>", "<'s_,'s>'s_:T<'s>"),
        ("type S = Cow<'x, str>", "<S>", "<'s>'s:T<Cow<'s,str>>"),
        ("type S = (&str, Cow<'x, str>)", "<S: Clone>", "<'s>'s:T<(&'sstr,Cow<'s,str>)>"),
    ] {
        let source = format!("#[logos(utf8 = true, {options})] enum T{generics} {{}}");
        let header = read(&source).0.header;
        let line = format!("<{}>{}:{}", header.parameters, header.source, header.token);
        assert_eq!(line.replace(' ', ""), expected);
    }
}

#[test]
fn each_mistake_gets_one_clear_error() {
    for (source, message) in [
        ("struct T;", "`Logos` can only be derived for an enum"),
        ("#[logos] enum T {}", "expected arguments in parentheses"),
        ("#[logos(extra = u8)] enum T {}", "unknown option `extra`\nDid you mean `extras`?"),
        ("#[logos(extras = u8, extras = u8)] enum T {}", "`extras` is given twice"),
        ("#[logos(skip)] enum T {}", "`skip` takes a pattern"),
        ("#[logos(subpattern)] enum T {}", "`subpattern` takes a name and a pattern"),
        ("#[logos(source = Rope)] enum T {}", "`source` takes `str` or `[u8]`"),
        ("#[logos(error(E, f, g))] enum T {}", "`error` takes a type, or a type and a callback"),
        ("#[logos(lifetime = 'a)] enum T {}", "the enum has no lifetime `'a`"),
        ("#[logos(type S = u8)] enum T {}", "the enum has no type parameter `S`"),
        ("enum T<S> { A(S) }", "the lexer needs a concrete type for `S`"),
        ("enum T<'a, 'b> {}", "which lifetime is the source's?"),
        (r#"enum T { #[regex("(?&x)")] A }"#, "unknown subpattern `x`"),
        (r#"enum T { #[token("a", ignore(all))] A }"#, "`ignore` takes `case` or `ascii_case`"),
        (r#"enum T { #[token("a", f, callback = g)] A }"#, "`callback` is given twice"),
        (r#"enum T { #[token("a", "b")] A }"#, "expected a closure or a function"),
        (r#"enum T { #[token("a")] A(u8, u8) }"#, "a variant with a pattern has no field, or one"),
        (r#"#[logos(utf8 = true)] enum T { #[regex(b".")] A }"#, "this pattern can match invalid"),
    ] {
        let errors = read(source).1;
        assert!(errors.len() == 1 && errors[0].starts_with(message), "{source}: {errors:?}");
    }
}

#[test]
fn logos_0_12_needs_one_unit_variant_for_errors() {
    for (source, message) in [
        ("enum T { A }", "logos 0.12 needs a variant for errors"),
        ("enum T { #[error] A(u8) }", "the `#[error]` variant cannot have a field"),
        ("enum T { #[error] A, #[error] B }", "only one variant can be marked `#[error]`"),
    ] {
        let mut errors = Errors::default();
        Definition::read_version(
            &Input::read(source.parse().unwrap()).unwrap(),
            Version::V0_12,
            &mut errors,
        );
        let errors: Vec<_> = errors.iter().map(ToString::to_string).collect();
        assert!(errors.len() == 1 && errors[0].starts_with(message), "{source}: {errors:?}");
    }
}
