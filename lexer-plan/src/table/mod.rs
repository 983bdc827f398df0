//! Packs the minimal DFA and the actions into the table that [`lexer_format`] defines.

mod actions;
mod attempts;
mod classes;
mod context;
mod numbers;
mod rows;
mod traces;

use lexer_automata::{Accept, CollectVec, Dfa};
use lexer_format::StateFlags;

pub use self::numbers::pack;
use self::rows::Rows;
pub(crate) use self::traces::trace_slots;
use crate::compile::Compiled;
use crate::lookahead::state_flags;
use crate::spec::{Dialect, Spec};
use crate::{Actions, Stage};

/// A table that owns its data.
pub type Table = lexer_format::Table<Vec<u8>, Vec<lexer_format::Action>>;

pub(crate) fn build(spec: &Spec, compiled: &Compiled, dfa: &Dfa, actions: &Actions) -> Table {
    let alphabet = &compiled.automata.alphabet;
    let starts = dfa.entries().flat_map(|entry| dfa.starts(entry));
    let looks_behind =
        dfa.entries().any(|entry| dfa.starts(entry).windows(2).any(|pair| pair[0] != pair[1]));
    let neighbors = alphabet.classes().filter(|_| looks_behind);
    let (mut accepts, mut at_end) = (Vec::new(), Vec::new());
    for state in dfa.states() {
        accepts.push(pack_accept(dfa.accept(state)));
        at_end.push(pack_accept(dfa.accept_at_end(state)));
    }
    if at_end.iter().all(|&accept| accept == 0) {
        at_end.clear();
    }
    let attempts = match spec.dialect {
        Dialect::Native => attempts::attempts(dfa, actions),
        _ => Vec::new(),
    };
    let (rows, flags) = (Rows::new(dfa), state_flags(dfa));
    let first_action = actions.first_of(Stage::Mode);
    let context = context::build(spec, compiled, dfa, actions);
    let (actions, texts) = actions::details(actions, first_action);
    Table {
        classes: classes::build(alphabet),
        class_count: dfa.class_count(),
        neighbors: neighbors.map(|class| alphabet.neighbor(class) as u8).collect_vec(),
        starts: pack(&starts.map(|state| state.index()).collect_vec()),
        rows: pack(&rows.whole),
        row_of: pack(&rows.row_of),
        exception_bounds: pack(&rows.exception_bounds),
        exceptions: pack(&rows.exceptions),
        accepts: pack(&accepts),
        accepts_at_end: pack(&at_end),
        waits: flags.iter().any(|flags| flags.waits),
        flags: flags.into_iter().map(StateFlags::pack).collect_vec(),
        attempts: pack(&attempts),
        first_action: first_action as u32,
        actions,
        texts,
        recover: spec.recover,
        context,
    }
}

fn pack_accept(accept: Option<Accept>) -> usize {
    accept.map_or(0, |accept| lexer_format::Accept::pack(accept.rule.index(), accept.ends))
}
