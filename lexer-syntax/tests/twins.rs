//! Compares the crate with `syn` and `quote`, which are its plain twins.

use fastrand::Rng;
use lexer_syntax::*;
use quote::{quote, ToTokens as _};
use syn::{Data, DeriveInput, Lit};

/// The tokens without their spacing and without the commas that end a list.
fn text(syntax: &dyn ToTokens) -> String {
    let text = stream(&flatten(&syntax.to_trees())).to_string().replace(' ', "");
    text.replace(",>", ">").trim_end_matches(',').to_owned()
}

fn of_syn(syntax: &impl quote::ToTokens) -> String {
    text(&syntax.to_token_stream())
}

/// The code, with each `$(…)` as the invisible group of a macro's fragment.
fn with_fragments(code: TokenStream) -> TokenStream {
    let (tokens, mut output) = (trees(code), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) => {
                let is_fragment = at > 0 && punct(&tokens, at - 1) == Some('$');
                let delimiter = if is_fragment { Delimiter::None } else { group.delimiter() };
                output.truncate(output.len() - usize::from(is_fragment));
                output.push(Group::new(delimiter, with_fragments(group.stream())).into());
            }
            _ => output.push(token.clone()),
        }
    }
    stream(&output)
}

fn code(text: &str) -> Vec<TokenTree> {
    trees(with_fragments(parse(text)))
}

#[track_caller]
fn assert_same_attributes(found: &[Attribute], expected: &[syn::Attribute]) {
    let name = |it: &syn::Attribute| it.path().get_ident().map(spelling).unwrap_or_default();
    let found = found.iter().map(|it| (it.name.clone(), text(&it.tokens)));
    assert_eq!(
        Vec::from_iter(found),
        Vec::from_iter(expected.iter().map(|it| (name(it), of_syn(&it.meta))))
    );
}

fn assert_reads_as_syn_does(item: TokenStream) {
    let found = Input::read(item.clone()).unwrap();
    let expected: DeriveInput = syn::parse2(item).unwrap();
    assert_same_attributes(&found.attributes, &expected.attrs);
    assert_eq!((text(&found.visibility), &found.name), (of_syn(&expected.vis), &expected.ident));
    let (parameters, arguments, bounds) = expected.generics.split_for_impl();
    let header = [of_syn(&parameters), of_syn(&arguments), of_syn(&bounds)];
    assert_eq!(found.generics.for_impl().map(|part| text(&part)), header);
    let Data::Enum(data) = expected.data else { return assert!(found.variants.is_none()) };
    let variants = found.variants.unwrap();
    assert_eq!(variants.len(), data.variants.len(), "in {}", found.name);
    for (found, expected) in variants.iter().zip(&data.variants) {
        assert_same_attributes(&found.attributes, &expected.attrs);
        assert_eq!((&found.name, found.fields.len()), (&expected.ident, expected.fields.len()));
        for (found, expected) in found.fields.iter().zip(&expected.fields) {
            assert_same_attributes(&found.attributes, &expected.attrs);
            assert_eq!((&found.name, text(&found.ty)), (&expected.ident, of_syn(&expected.ty)));
        }
    }
}

#[test]
fn the_items_of_real_crates() {
    let (mut items, mut fields) = (0, 0);
    for file in lexer_corpus::tokio().into_iter().step_by(3) {
        for item in syn::parse_file(&file.text).unwrap().items {
            if let syn::Item::Struct(item) = &item {
                for ty in item.fields.iter().map(|field| field.ty.to_token_stream()) {
                    assert!(types::is_type(&trees(ty.clone())), "{ty}");
                    fields += 1;
                }
            }
            if matches!(item, syn::Item::Enum(_) | syn::Item::Struct(_)) {
                assert_reads_as_syn_does(item.to_token_stream());
                items += 1;
            }
        }
    }
    assert!(items > 80 && fields > 150, "{items} items, {fields} fields");
}

#[test]
fn unusual_items() {
    for item in [
        "enum T {}",
        "enum union<> where {}",
        "pub(in a::b) enum r#enum { r#fn(), B {}, }",
        "#[a::lexer(b)] #[lexer] #[lexer = 1] #[lexer[b]] /** c */ enum T { #[a] #[b] A(#[c] u8) }",
        "enum T<'a, 'b: 'a + 'a, #[c] A: ?Sized + 'a = u8, const N: usize = { 1 > 2 as usize },> {}",
        "enum T<A: Fn(B, C) -> D<E, F> + G<H = I> = J<K, L>, B: ::m::N = fn() -> u8> {}",
        "enum T<A> where A::B: C<D, E>, for<'a, 'b> &'a A: F, <A as G<H, I>>::J: K, [u8; 1]:, {}",
        "enum T { A = 1 << 2, B = 8 >> 1, C = f::<D, E>(), F = <G<H, I>>::J | 1, K(u8) = -1, L }",
        "enum T { A = if a < b { 1 } else { 2 }, B = (a > b) as isize, C = a as D<E, F>, G }",
        "enum T { A(Map<A, Vec<B>>, fn(A, B) -> C<D, E>, <A as B<C, D>>::E, m!(a, b), A<-1, { 1 < 2 }>) }",
        "enum T { A { a: Map<A, B>, b: ::m::C<D, E>, r#c: &'a (dyn A<B, C> + 'a), } }",
        "#[$(lexer(bytes))] #[$(lexer)(bom)] $(pub(crate)) enum T<$('a), A: $(B<C, D>) = $(E<F, G>)> {}",
        "$() enum T { #[$(token(\"a\"))] $() A($() $(Map<A, B>), $(u8)), B { $() a: $(u8) } = $(1 < 2), C }",
        "enum T { pub A(pub u8, pub(crate) u8, pub (u8, u8)), pub(crate) B { pub(crate) a: u8 } }",
        "struct T<A>(A) where A: B;",
        "struct T<A> where A: B { a: A }",
        "struct T;",
        "union T { a: u8 }",
    ] {
        assert_reads_as_syn_does(stream(&code(item)));
    }
}

/// After a syntax error that it has reported, the compiler may still run a derive.
#[test]
fn a_damaged_item_causes_no_panic() {
    let item = code("#[a] pub enum T<'a: 'b, A: B<C> = D, const N: u8> where for<'c> A: E { }");
    let body = code("#[a] pub(crate) A(#[b] pub B<C, D>, E), F { a: G } = 1 << 2, H");
    let (mut random, mut refused) = (Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let [mut item, body] = [&item, &body]
            .map(|tokens| Vec::from_iter(tokens.iter().filter(|_| random.u8(..12) > 0).cloned()));
        item.pop();
        item.push(Group::new(Delimiter::Brace, stream(&body)).into());
        match Input::read(stream(&item)) {
            Some(Input { generics, .. }) => {
                generics
                    .parameters
                    .iter()
                    .for_each(|parameter| drop(generics.bounds_on(parameter)));
            }
            None => refused += 1,
        }
    }
    assert!((200..1800).contains(&refused), "{refused}");
}

#[test]
fn the_bounds_on_a_parameter() {
    let item = "enum T<A: ?Sized + 'a + m::B<C> + (D) + $(m::E), F: G> where \
                A: for<'b> H<&'b I> + Fn(J) -> K, A::L: M, for<'c> (A): N, F: O, Vec<A>: P {}";
    let generics = Input::read(stream(&code(item))).unwrap().generics;
    let names =
        generics.bounds_on(&generics.parameters[0]).into_iter().filter_map(types::last_name);
    assert_eq!(Vec::from_iter(names), ["Sized", "B", "D", "E", "H", "Fn", "N"]);
}

#[test]
fn what_an_option_holds() {
    let argument = |ty| text(&types::option_argument(&stream(&code(ty))));
    for ty in ["Option<A<B, C>>", "(::m::Option::<A<B, C>,>)", "$(Option<$(A<B, C>)>)"] {
        assert_eq!(argument(ty), "A<B,C>", "{ty}");
    }
    for ty in [
        "Option",
        "Vec<Option<A>>",
        "&Option<A>",
        "Option<A>::B",
        "<A>::Option<B>",
        "dyn Option<A>",
        "(Option<A>,)",
        "Option<'a>",
    ] {
        assert_eq!(argument(ty), "", "{ty}");
    }
}

/// Brackets are well filled here, since the crate does not look into them.
#[test]
fn every_type_is_taken_for_one_and_little_else() {
    let pieces =
        "a a a Fn Self fn fn() :: :: <B> <B,C<D>> <A,as,B> & & 'a mut *const * dyn dyn impl \
        for<'a> unsafe extern \"C\" -> + + ? ! () (A) [A] {} _ $(A<B>) $('a) : = , 1 . < > if";
    let (pieces, mut random) = (Vec::from_iter(pieces.split_whitespace()), Rng::with_seed(3));
    let (mut types, mut others_taken) = (0, Vec::new());
    for _ in 0..60_000 {
        let chosen = (0..random.usize(1..6)).map(|_| *random.choice(&pieces).unwrap());
        let text = Vec::from_iter(chosen).join(" ").replace(",as,", " as ");
        let tokens = code(&text);
        let is_type = syn::parse2::<syn::Type>(stream(&tokens)).is_ok();
        // `syn` takes these, but no field or option can have such a type.
        let is_unusable = text.contains("dyn *") || text.contains("'a +");
        assert!(types::is_type(&tokens) || !is_type || is_unusable, "{text}");
        types += usize::from(is_type);
        others_taken.extend((!is_type && types::is_type(&tokens)).then_some(text));
    }
    assert!(types > 3000 && others_taken.len() < types / 8, "{types} {others_taken:?}");
}

#[test]
fn likely_mistakes_are_no_types() {
    for text in [
        "S::new()",
        "State { n: 0 }",
        "State(0)",
        "Vec<u8> skip(\" \")",
        "(u8, u8) bytes",
        "A B",
        "A<B",
        "&",
        "'a",
        "mut u8",
        "u8: u8",
        "a::",
        "1",
        "\"a\"",
        "a.b",
    ] {
        assert!(!types::is_type(&code(text)), "{text}");
    }
    assert!(types::is_type(&code(
        "for<'a> unsafe extern $(\"C\") fn(&'a A) -> &$('a) dyn B(C) -> D + E"
    )));
}

#[test]
fn paths_and_names() {
    for text in [
        "a",
        "r#fn",
        "fn",
        "_",
        "$(a)",
        "a b",
        "1",
        "::a::b",
        "crate::a",
        "a::",
        "a:b",
        "a::<B, C>",
        "a<B",
        "a.b",
        "<A as B>::c",
        "<A>",
        "m!(a)",
    ] {
        let tokens = code(text);
        assert_eq!(identifier(&tokens), syn::parse2(stream(&tokens)).ok(), "{text}");
        assert_eq!(
            types::is_path(&tokens),
            syn::parse2::<syn::ExprPath>(stream(&tokens)).is_ok(),
            "{text}"
        );
    }
    let count = |list| identifiers(&code(list), '|').map(|names| names.len());
    assert_eq!(["a", "a | $(b)", "$(a | b) | c"].map(count), [1, 2, 3].map(Some));
    assert_eq!(["", "a |", "| a", "a b", "a || b", "a, b", "a | fn"].map(count), [None; 7]);
}

#[test]
fn strings_have_the_values_that_syn_finds() {
    let pieces = [
        "a",
        " ",
        "é",
        "#",
        "'",
        "\n",
        r"\n",
        r"\r",
        r"\t",
        r"\0",
        r"\\",
        r"\'",
        r#"\""#,
        r"\x7f",
        r"\xFF",
        r"\u{e9}",
        r"\u{1_F600}",
        "\\\n \t\n",
        "\\\n\u{A0}",
    ];
    let (mut random, mut compared) = (Rng::with_seed(2), 0);
    for _ in 0..3000 {
        let content =
            String::from_iter((0..random.usize(..5)).map(|_| random.choice(pieces).unwrap()));
        let (prefix, suffix) =
            random.choice([("", ""), ("b", ""), ("r##", "##"), ("br#", "#"), ("c", "")]).unwrap();
        let spelling = format!("{prefix}\"{content}\"{suffix}");
        let Ok(literal) = syn::parse_str::<Lit>(&spelling) else { continue };
        let expected = match literal {
            Lit::Str(text) => Some((true, text.value().into_bytes())),
            Lit::ByteStr(bytes) => Some((false, bytes.value())),
            _ => None,
        };
        // A file may have either kind of line end.
        for spelling in [spelling.replace('\n', "\r\n"), spelling] {
            let found = literal::quoted(&code(&spelling)).map(|it| (!it.is_bytes, it.value));
            assert_eq!(found, expected, "{spelling}");
        }
        compared += 1;
    }
    assert!(compared > 1500, "{compared}");
    assert!(["'\"'", "b'\"'", "1", "a"].iter().all(|it| literal::quoted(&code(it)).is_none()));
    let has_suffix = |spelling| literal::quoted(&code(spelling)).unwrap().has_suffix;
    assert_eq!(
        ["\"a\"", "r#\"a\"#", "\"a\"b", "r#\"a\"#b"].map(has_suffix),
        [false, false, true, true]
    );
}

#[test]
fn integers_have_the_values_that_syn_finds() {
    for spelling in [
        "0",
        "007",
        "1_000_",
        "0xfF",
        "0x1e3",
        "0o17",
        "0b1_0",
        "12u8",
        "0xau8",
        "-5",
        "$(-5)",
        "-$(5)",
        "9223372036854775808",
        "1.0",
        "1e3",
        "1_e3",
        "'1'",
        "\"1\"",
        "a",
        "--1",
        "+1",
        "1 2",
        "-",
        &"9".repeat(40),
    ] {
        let tokens = code(spelling);
        let expected =
            syn::parse2::<syn::LitInt>(stream(&flatten(&tokens))).and_then(|it| it.base10_parse());
        assert_eq!(literal::integer(&tokens), expected.ok(), "{spelling}");
    }
}

#[test]
fn a_template_gives_what_quote_does() {
    let (name, list, text, none) =
        (parse("a::B<C>"), vec![parse("1,"), parse("2")], "\"é\n".to_owned(), None::<Ident>);
    let found = tokens!(#[doc = #text] fn f<'a>(x: &#name) -> [u8; 2] { #none [(#name), [#list]] });
    let expected =
        quote!(#[doc = #text] fn f<'a>(x: &#name) -> [u8; 2] { #none [(#name), [#(#list)*]] });
    assert_eq!(self::text(&found), self::text(&expected));
    let reference = parse("&a");
    assert_eq!(tokens!(b &#reference).to_string(), "b & & a");
}
