use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;

use crate::errors::Errors;
use crate::grammar::*;
use crate::syntax::{stream, ToTokens};

fn read(source: &str) -> Grammar {
    let (grammar, errors) = super::read(source);
    assert_eq!(errors, [""; 0]);
    grammar
}

fn text(syntax: impl ToTokens) -> String {
    stream(&syntax.to_trees()).to_string().replace(' ', "")
}

#[test]
fn options_of_the_enum() {
    let grammar = read(
        r#"#[lexer(skip = b" ", extras = Map<A, B>, error = E, recover = run, state_limit = 1_000)]
           #[lexer(subpattern(a = "a", r#type = "b"), crate = a::b, bytes, skip("c", priority = 2))]
           enum T {}"#,
    );
    assert!(grammar.bytes);
    assert_eq!(
        [text(&grammar.extras), text(&grammar.error), text(&grammar.runtime)],
        ["Map<A,B>", "E", "a::b"]
    );
    assert_eq!((grammar.recover, grammar.state_limit), (Recover::Run, Some(1000)));
    assert_eq!(grammar.subpatterns[1].name, "type");
    let rules =
        grammar.rules.iter().map(|rule| (rule.pattern.as_bytes(), rule.skip, rule.priority));
    assert!(rules.eq([(&b" "[..], true, 0), (b"c", true, 2)]));
}

#[test]
fn options_of_a_rule() {
    let grammar = read(
        r#"#[lexer(modes(A: B, B))]
           enum T {
               #[regex("a", |l| 1, priority = -3, ignore_case, followed_by = "b", not_followed_by = "c")]
               #[token("b", parse = f, mode = B | Main, pop, switch = A, push = B)]
               X { value: u8 },
           }"#,
    );
    let [regex, token] = &grammar.rules[..] else { panic!("expected two rules") };
    assert_eq!((regex.kind, regex.priority, regex.ignore_case), (RuleKind::Regex, -3, true));
    assert!(
        matches!(&regex.builder, Builder::Callback(code) if text(grammar.origins.function(*code)) == "|l|1")
    );
    assert_eq!(regex.followed_by.as_ref().unwrap().as_bytes(), b"b");
    assert_eq!(regex.not_followed_by.as_ref().unwrap().as_bytes(), b"c");
    assert!(
        matches!(&token.builder, Builder::Parse(code) if text(grammar.origins.function(*code)) == "f")
    );
    assert_eq!(token.modes, [ModeId(2), ModeId::MAIN]);
    let change = ModeChange { pop: 1, switch: Some(ModeId(1)), push: Some(ModeId(2)) };
    assert_eq!(token.mode_change, change);
    assert_eq!(grammar.modes[1].parent, Some(ModeId(2)));
    assert_eq!(text(&grammar.variant_syntax[0].fields[0].member), "value");
}

#[test]
fn a_raw_name_is_the_same_as_the_plain_one() {
    let grammar = read(
        r#"#[lexer(modes(r#M: r#Main, N: M))]
           enum T { #[token("a", push = M, switch = r#N, until = "b", unterminated = r#B)] A, B }"#,
    );
    let change = ModeChange { pop: 0, switch: Some(ModeId(2)), push: Some(ModeId(1)) };
    assert_eq!(grammar.rules[0].mode_change, change);
    assert_eq!(grammar.rules[0].until.as_ref().unwrap().unterminated, Some(VariantId(1)));
}

#[test]
fn closers_and_roles() {
    let grammar = read(
        r#"#[lexer(skip("/[*]", nested, until = "*/", unterminated = Open))]
           enum T {
               #[regex("<+", until = |open| [open, ">"], nested = "<")] #[lexer(unmatched)] A(S),
               #[lexer(eof, name = "the end")] Open,
           }"#,
    );
    assert!(matches!(
        grammar.rules[0].until,
        Some(Until {
            closer: Closer::Text(_),
            nesting: Nesting::ByRule(_),
            unterminated: Some(VariantId(1)),
            ..
        })
    ));
    assert!(matches!(
        grammar.rules[1].until,
        Some(Until {
            closer: Closer::Function(_),
            nesting: Nesting::ByText(_),
            unterminated: None,
            ..
        })
    ));
    assert_eq!(grammar.variant_with(Role::Unmatched).unwrap().name, "A");
    assert_eq!(grammar.variant_with(Role::Eof).unwrap().display_name.as_deref(), Some("the end"));
}

#[test]
fn the_source_lifetime_is_s_or_else_the_first() {
    let lifetime =
        |generics| text(read(&format!("enum T{generics} {{ #[token(\"a\")] A }}")).source_lifetime);
    assert_eq!(["<'a, 's>", "<'a, 'b>", "<X>"].map(lifetime), ["'s", "'a", ""]);
}

#[test]
fn fragments_from_macro_rules_are_seen_through() {
    let fragment = |code: &str| Group::new(Delimiter::None, code.parse::<TokenStream>().unwrap());
    let [pattern, ty, path, number, mode, closure, option] =
        ["\"a\"", "Map<A, B>", "a::b", "2", "Main", "|l| 1", "until = \"b\""].map(fragment);
    let input = syn::parse_quote! {
        #[lexer(skip = #pattern, extras = #ty, crate = #path)]
        enum T {
            #[token(#pattern, priority = -#number, mode = #mode, #closure, #option)]
            A,
        }
    };
    let mut errors = Errors::default();
    let grammar = crate::parse::grammar(&input, &mut errors);
    assert!(errors.is_empty(), "{errors:?}");
    assert_eq!(text(&grammar.runtime), text(quote!(a::b)));
    let rule = &grammar.rules[1];
    assert_eq!((rule.pattern.as_bytes(), rule.priority), (&b"a"[..], -2));
    assert!(matches!(rule.builder, Builder::Callback(_)) && rule.until.is_some());
}
