//! Checks that no number in the table points outside it, so that its readers cannot panic.

use lexer_automata::Encoding;
use lexer_format::{Context, Lists, Numbers, DEAD, STARTS_PER_ENTRY};

use crate::matches::WINDOW;
use crate::mismatch::require;
use crate::{Mismatch, Part, Subject};

pub(crate) fn values(numbers: Numbers<&[u8]>) -> Vec<usize> {
    (0..numbers.bytes.len() / numbers.width).map(|index| numbers.get(index)).collect()
}

/// Whether there are `len` numbers, all below `limit`.
fn fits(numbers: &[usize], len: usize, limit: usize) -> bool {
    numbers.len() == len && numbers.iter().all(|&number| number < limit)
}

pub(crate) fn check(subject: &Subject) -> Result<(), Mismatch> {
    require(classes_fit(subject), Part::Classes, "points outside its tables")?;
    require(states_fit(subject), Part::Table, "points outside its tables")?;
    let table = &subject.table;
    let context_fits = table.context.as_ref().map_or(true, |it| context_fits(subject, it));
    require(context_fits, Part::Table, "has conditions that point outside their tables")?;
    let stays_dead = (0..table.class_count).all(|class| table.target(DEAD, class) == DEAD);
    require(stays_dead && !subject.has_match(DEAD), Part::Table, "has a live dead state")
}

fn classes_fit(subject: &Subject) -> bool {
    let (classes, count) = (subject.table.classes, subject.alphabet.class_count());
    let [narrow, blocks, branches, leaves, starts, ranges] = [
        classes.narrow,
        classes.blocks,
        classes.branches,
        classes.leaves,
        classes.range_starts,
        classes.range_classes,
    ]
    .map(values);
    classes.is_text == (subject.encoding == Encoding::Text)
        && subject.table.class_count == count
        && fits(&narrow, subject.narrow_count() as usize, count)
        && (blocks.is_empty() || fits(&blocks, 0x1_0000 / 64, branches.len() / 8))
        && fits(&branches, branches.len(), leaves.len() / 8)
        && fits(&leaves, leaves.len(), count)
        && fits(&ranges, starts.len().max(classes.is_text.into()), count)
}

fn states_fit(subject: &Subject) -> bool {
    let (table, count) = (&subject.table, subject.state_count());
    let [starts, rows, row_of, bounds, exceptions, accepts, at_end] = [
        table.starts,
        table.rows,
        table.row_of,
        table.exception_bounds,
        table.exceptions,
        table.accepts,
        table.accepts_at_end,
    ]
    .map(values);
    let neighbors = Vec::from_iter(table.neighbors.iter().map(|&kind| usize::from(kind)));
    let accepts_fit = |state: usize| {
        [table.accept(state), table.accept_at_end(state)].into_iter().all(|accept| {
            !accept.is_some()
                || accept.back() < WINDOW
                    && (accept.action() as usize) < subject.plan.actions.list.len()
        })
    };
    fits(&starts, subject.compiled.automata.entries.len() * STARTS_PER_ENTRY, count)
        && (neighbors.is_empty() || fits(&neighbors, table.class_count, STARTS_PER_ENTRY))
        && fits(&rows, rows.len(), count)
        && fits(&row_of, count, rows.len() / table.class_count)
        && (bounds.is_empty() || fits(&bounds, count + 1, exceptions.len() + 1))
        && bounds.iter().all(|bound| bound % 2 == 0)
        && exceptions.iter().skip(1).step_by(2).all(|&target| target < count)
        && accepts.len() == count
        && (at_end.is_empty() || at_end.len() == count)
        && (0..count).all(accepts_fit)
}

fn context_fits(subject: &Subject, context: &Context<&[u8]>) -> bool {
    let (compiled, actions) = (subject.compiled, subject.plan.actions.list.len());
    let guards = context.guards.len() / (16 + context.class_count);
    // Each item of a list has a limit by its place in a group.
    let lists_fit = |lists: Lists<&[u8]>, count: usize, limits: &[usize]| {
        let (bounds, items) = (values(lists.bounds), values(lists.items));
        (bounds.is_empty() || fits(&bounds, count + 1, items.len() + 1))
            && items.iter().zip(limits.iter().cycle()).all(|(item, limit)| item < limit)
    };
    let entries = Vec::from_iter(context.entries.iter().map(|&entry| usize::from(entry)));
    context.class_count == compiled.conditions.class_count
        && fits(&entries, compiled.modes.len() * context.class_count, subject.entry_modes().len())
        && lists_fit(context.choices, actions, &[guards, actions, WINDOW])
        && lists_fit(context.gates, subject.state_count(), &[guards])
}
