//! Prints `__Automaton`: the table, and the impl that hands it and the machine to the runtime.

use lexer_automata::Split;
use proc_macro2::TokenStream;

use super::machine::scan;
use super::outline::glance;
use super::routines::Routines;
use super::text::{bytes, numbers, option};
use crate::grammar::Grammar;
use crate::plan::{Action, Actions, Plan, Stage, Table, UntilPlan};

/// The type `__Automaton`, which knows nothing of the enum. Without a plan it is a stub.
pub(crate) fn automaton(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let mut routines = Routines::default();
    let unreachable = || "::core::unreachable!()".to_owned();
    let table = plan.map_or_else(unreachable, |_| "&__TABLE".to_owned());
    let scan = plan.map_or_else(unreachable, |plan| scan(plan, &mut routines));
    let scan = scan_functions(&scan, plan.is_some_and(|plan| plan.machine.is_inlined));
    let glance = plan.map(|plan| glance(&plan.machine, &mut routines)).unwrap_or_default();
    let close = plan.and_then(|plan| close(&plan.actions)).unwrap_or_default();
    let data = plan.map(|plan| table_static(grammar, &plan.table, &plan.actions));
    let data = data.unwrap_or_default() + &routines.items();
    let [units, steady, settled] = [Stage::Value, Stage::Mode, Stage::End]
        .map(|stage| plan.map_or(0, |plan| plan.actions.first_of(stage)));
    let actions = plan.map_or(0, |plan| plan.actions.list.len());
    let slots = plan.map_or(0, |plan| plan.table.trail_slots);
    let has_modes = grammar.modes.len() > 1;
    let stack = if has_modes { "__rt::MAX_MODE_DEPTH" } else { "0" };
    let code = format!(
        "{data}
        pub struct __Automaton;
        #[automatically_derived]
        impl __rt::Automaton for __Automaton {{
            const UNITS: __rt::u32 = {units};
            const STEADY: __rt::u32 = {steady};
            const SETTLED: __rt::u32 = {settled};
            const ACTIONS: __rt::u32 = {actions};
            const HAS_MODES: __rt::bool = {has_modes};
            type Stack = [__rt::u8; {stack}];
            const STACK: Self::Stack = [0; {stack}];
            type Slots = ::core::option::Option<[__rt::Trail; {slots}]>;
            #[inline]
            fn table() -> &'static __rt::Table<'static> {{ {table} }}
            {glance}
            {close}
            {scan}
        }}"
    );
    code.parse().expect("generated code is made of tokens")
}

/// `Automaton::scan`, and `Automaton::scan_inline` if the machine is inlined there.
fn scan_functions(body: &str, is_inlined: bool) -> String {
    let signature = |at: &str| {
        format!("(__input: &[__rt::u8], {at}: __rt::usize, __mode: __rt::u8) -> __rt::Found")
    };
    // A machine that leaves every token to the table never reaches the end of its body.
    let machine = |name: &str| {
        format!("#[allow(unreachable_code)] fn {name}{} {{ {body} }}", signature("mut __at"))
    };
    if !is_inlined {
        return format!("#[inline(never)] {}", machine("scan"));
    }
    format!(
        "#[inline(always)] {}
        #[inline(never)] fn scan{} {{ Self::scan_inline(__input, __at, __mode) }}",
        machine("scan_inline"),
        signature("__at"),
    )
}

/// `Automaton::close`, if any action needs it.
fn close(actions: &Actions) -> Option<String> {
    let arms = actions.list.iter().enumerate().filter_map(|(number, action)| {
        let (closer, opener) = action.short_closer()?;
        let (closer, opener) = (bytes(closer), option(opener.map(bytes)));
        Some(format!("{number} => __rt::skip_body(__input, __at, {closer}, {opener}),"))
    });
    let arms = arms.reduce(|all, arm| all + &arm)?;
    Some(format!(
        "#[inline]
        fn close(
            __input: &[__rt::u8],
            __at: __rt::usize,
            __action: __rt::u32,
        ) -> ::core::option::Option<__rt::usize> {{
            match __action {{ {arms} _ => ::core::option::Option::None }}
        }}"
    ))
}

fn table_static(grammar: &Grammar, table: &Table, actions: &Actions) -> String {
    let classes = &table.classes;
    let fields = |fields: &[(&str, &crate::plan::Numbers)]| -> String {
        fields.iter().map(|(name, value)| format!("{name}: {},", numbers(value))).collect()
    };
    let class_fields = fields(&[
        ("narrow", &classes.narrow),
        ("blocks", &classes.blocks),
        ("leaves", &classes.leaves),
        ("range_starts", &classes.range_starts),
        ("range_classes", &classes.range_classes),
    ]);
    let state_fields = fields(&[
        ("starts", &table.starts),
        ("rows", &table.rows),
        ("row_of", &table.row_of),
        ("exception_bounds", &table.exception_bounds),
        ("exceptions", &table.exceptions),
        ("accepts", &table.accepts),
        ("accepts_at_end", &table.accepts_at_end),
    ]);
    let first_action = actions.first_of(Stage::Mode);
    let details: String =
        actions.list[first_action..].iter().map(|it| action(it, actions)).collect();
    format!(
        "static __TABLE: __rt::Table<'static> = __rt::Table {{
            classes: __rt::Classes {{ is_text: {is_text}, {class_fields} }},
            class_count: {class_count},
            neighbors: {neighbors},
            {state_fields}
            flags: {flags},
            first_action: {first_action},
            actions: &[{details}],
            recover: __rt::Recover::{recover:?},
        }};",
        is_text = classes.is_text,
        class_count = table.class_count,
        neighbors = bytes(&table.neighbors),
        flags = bytes(&table.flags),
        recover = grammar.recover,
    )
}

fn action(action: &Action, actions: &Actions) -> String {
    let split = match action.split {
        Split::Whole => "Whole".to_owned(),
        Split::ContextLength(len) => format!("ContextLength({len})"),
        Split::TokenLength(len) => format!("TokenLength({len})"),
        Split::Search { token, context } => {
            format!("Search {{ token: {}, context: {} }}", token.index(), context.index())
        }
    };
    format!(
        "__rt::Action {{
            split: __rt::Split::{split},
            until: {until},
            change: __rt::ModeChange {{ pop: {pop}, switch: {switch}, push: {push} }},
        }},",
        until = option(action.until.as_ref().map(|plan| until(plan, actions))),
        pop = action.change.pop,
        switch = option(action.change.switch.map(|mode| mode.0)),
        push = option(action.change.push.map(|mode| mode.0)),
    )
}

fn until(until: &UntilPlan, actions: &Actions) -> String {
    let unterminated = until.unterminated.map(|variant| actions.unit(variant).to_string());
    format!(
        "__rt::Until {{ closer: {}, opener: {}, unterminated: {} }}",
        option(until.closer.as_deref().map(bytes)),
        option(until.opener.as_deref().map(bytes)),
        unterminated.as_deref().unwrap_or("__rt::UNTERMINATED"),
    )
}
