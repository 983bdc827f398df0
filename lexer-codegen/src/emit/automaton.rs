//! Prints `__Automaton`: the table, and the impl that hands it and the fast recognisers to the runtime.

use super::direct::scan;
use super::routines::Routines;
use super::text::{bytes, expression, option, Code};
use crate::grammar::Grammar;
use crate::plan::{Actions, Plan, Stage, Table};
use crate::syntax::{parse, TokenStream};

/// The type `__Automaton`, which knows nothing of the enum. Without a plan it is a stub.
pub(crate) fn automaton(grammar: &Grammar, plan: Option<&Plan>) -> TokenStream {
    let mut routines = Routines::default();
    let unreachable = || "::core::unreachable!()".to_owned();
    let table = plan.map_or_else(unreachable, |_| "&__TABLE".to_owned());
    let scan = plan.map_or_else(unreachable, |plan| scan(plan, &mut routines));
    let vector_tables =
        plan.and_then(|plan| vector_tables(plan, &mut routines)).unwrap_or_default();
    let close = plan.and_then(|plan| close(&plan.actions)).unwrap_or_default();
    let data = plan.map(|plan| table_static(&plan.table));
    let data = data.unwrap_or_default() + &routines.items();
    let [units, same_mode, same_end] = [Stage::Value, Stage::Mode, Stage::End]
        .map(|stage| plan.map_or(0, |plan| plan.actions.first_of(stage)));
    let actions = plan.map_or(0, |plan| plan.actions.list.len());
    let common_value = option(plan.and_then(Plan::common_value).map(|it| it.to_string()));
    let slots = plan.map_or(0, |plan| plan.trace_slots);
    let context = plan.and_then(|plan| plan.table.context.as_ref());
    let features = |features| format!("const FEATURES: __rt::Features = {features};");
    let features = context.map(|it| features(expression(&it.features))).unwrap_or_default();
    let inlining = match plan.is_some_and(Plan::inlines_dfa) {
        true => "cfg_attr(not(debug_assertions), inline(always))",
        false => "inline(never)",
    };
    let has_modes = grammar.modes.len() > 1;
    let stack = if has_modes { "__rt::MAX_MODE_DEPTH" } else { "0" };
    let code = format!(
        "{data}
        pub struct __Automaton;
        #[automatically_derived]
        impl __rt::Automaton for __Automaton {{
            const STAGES: __rt::Stages = __rt::Stages {{
                units: {units}, same_mode: {same_mode}, same_end: {same_end}, all: {actions},
                common_value: {common_value},
            }};
            const HAS_MODES: __rt::bool = {has_modes};
            {features}
            type Stack = [__rt::u8; {stack}];
            const STACK: Self::Stack = [0; {stack}];
            type Slots = ::core::option::Option<[__rt::Trace; {slots}]>;
            #[inline]
            fn table() -> &'static __rt::Table<'static> {{ {table} }}
            {vector_tables}
            {close}
            #[{inlining}]
            fn scan(__input: &[__rt::u8], mut __at: __rt::usize, __mode: __rt::u8) -> __rt::Found {{
                {scan}
            }}
        }}"
    );
    parse(&code)
}

/// `Automaton::vector_tables`, if any mode has them.
fn vector_tables(plan: &Plan, routines: &mut Routines) -> Option<String> {
    plan.vector.iter().flatten().next()?;
    let of_mode =
        |tables: &Option<_>| option(tables.as_ref().map(|it| routines.vector_tables(it))) + ",";
    let (modes, count): (String, _) =
        (plan.vector.iter().map(of_mode).collect(), plan.vector.len());
    let ty = "::core::option::Option<__rt::VectorTables<'static>>";
    Some(format!(
        "#[inline(always)]
        fn vector_tables() -> &'static [{ty}] {{
            static __MODES: [{ty}; {count}] = [{modes}];
            &__MODES
        }}"
    ))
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

fn table_static(table: &Table) -> String {
    let table = expression(&table.map(|it| Code(bytes(it)), |it| Code(format!("&{it:?}"))));
    format!("static __TABLE: __rt::Table<'static> = {table};")
}
