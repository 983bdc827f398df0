use crate::parse::list;

#[test]
fn a_comma_ends_an_item_only_outside_parameters_and_generic_arguments() {
    let items = [
        "|a, b| a",
        "|| 1",
        "move |a: Map<A, B>, b| a",
        "for<'a, 'b> |a: &'a A, b: &'b B| -> u8 { 1 }",
        "|a| -> Result<A, B> { a }",
        "|a| -> &'static Map<A, fn(A) -> B, C> { a }",
        "|a| |b, c| a",
        "|a| a.parse::<A, B>()",
        "|a| a as T<A, B>",
        "|a| a as *const m::T<A, B>",
        "|a| <T<A, B> as U<A, B>>::f(a)",
        "|a| <<T<A, B> as U>::V as W<A, B>>::f(a)",
        "|a| a < b",
        "|a| a << b",
        "|a| a()? < b",
        "|a| a as u8 <= b",
        "|a| a as u8 * b < c",
        "|a| a as u8 > 0 && b < c",
        "|a| f::<A>(a) < b",
        "|a| a | b",
        "|a| a || b",
        "|a| a? | b",
        "|a| if a < b { c } else { d }",
        "parse = f::<A, B>",
        "parse = if a < b { f } else { g }",
        "callback = move |a, b| a",
        "extras = Map<A, Vec<B>>",
        "extras = &'s mut Map<A, B>",
        "extras = Box<dyn Fn(A) -> B<C, D>>",
        "mode = Main | Text",
        "priority = -1",
    ];
    // The next item has the `>` and the `|` that a misread operator would pair up with.
    for item in items {
        let split = list::split(format!("{item}, |x| x > 1,").parse().unwrap());
        let expected: proc_macro2::TokenStream = item.parse().unwrap();
        let lengths: Vec<_> = split.iter().map(|item| item.tokens.len()).collect();
        assert_eq!(lengths, [expected.into_iter().count(), 6], "{item}");
    }
}

#[test]
fn an_unclosed_bracket_does_not_swallow_later_items() {
    for list in ["extras = Map<A, bytes", "|a, skip"] {
        assert_eq!(list::split(list.parse().unwrap()).len(), 2, "{list}");
    }
}
