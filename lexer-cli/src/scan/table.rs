//! Lends a plan's data to the runtime, where the derive would print it as a static.

use lexer_automata::Split;
use lexer_codegen::grammar::{Grammar, ModeId, Recover};
use lexer_codegen::plan::{Numbers, Plan, UntilPlan};
use lexer_core::__private as rt;

/// What the engine does for each action, from the first on.
pub fn actions(plan: &Plan) -> Vec<rt::Action<'_>> {
    let mode = |mode: Option<ModeId>| mode.map(|mode| mode.0 as u8);
    let actions = plan.actions.list.iter().map(|action| rt::Action {
        split: split(action.split),
        until: action.until.as_ref().map(|details| until(details, plan)),
        change: rt::ModeChange {
            pop: action.change.pop,
            switch: mode(action.change.switch),
            push: mode(action.change.push),
        },
    });
    actions.collect()
}

pub fn table<'p>(grammar: &Grammar, plan: &'p Plan, actions: &'p [rt::Action]) -> rt::Table<'p> {
    let (table, classes) = (&plan.table, &plan.table.classes);
    rt::Table {
        classes: rt::Classes {
            is_text: classes.is_text,
            narrow: numbers(&classes.narrow),
            blocks: numbers(&classes.blocks),
            leaves: numbers(&classes.leaves),
            range_starts: numbers(&classes.range_starts),
            range_classes: numbers(&classes.range_classes),
        },
        class_count: table.class_count,
        neighbors: &table.neighbors,
        starts: numbers(&table.starts),
        rows: numbers(&table.rows),
        row_of: numbers(&table.row_of),
        exception_bounds: numbers(&table.exception_bounds),
        exceptions: numbers(&table.exceptions),
        accepts: numbers(&table.accepts),
        accepts_at_end: numbers(&table.accepts_at_end),
        flags: &table.flags,
        first_action: 0,
        actions,
        recover: match grammar.recover {
            Recover::Char => rt::Recover::Char,
            Recover::Prefix => rt::Recover::Prefix,
            Recover::Run => rt::Recover::Run,
        },
    }
}

fn numbers(numbers: &Numbers) -> rt::Numbers<'_> {
    rt::Numbers { width: numbers.width, bytes: &numbers.bytes }
}

fn split(split: Split) -> rt::Split {
    match split {
        Split::Whole => rt::Split::Whole,
        Split::ContextLength(len) => rt::Split::ContextLength(len),
        Split::TokenLength(len) => rt::Split::TokenLength(len),
        Split::Search { token, context } => {
            rt::Split::Search { token: token.index(), context: context.index() }
        }
    }
}

fn until<'p>(until: &'p UntilPlan, plan: &Plan) -> rt::Until<'p> {
    let stand_in = until.unterminated.map(|variant| plan.actions.unit(variant) as u32);
    rt::Until {
        closer: until.closer.as_deref(),
        opener: until.opener.as_deref(),
        unterminated: stand_in.unwrap_or(rt::UNTERMINATED),
    }
}
