//! The mode `Main` as a machine over bytes that never stops.
//!
//! Where the DFA would die, this goes on as if a new lexeme began with the same byte, into a
//! *fresh* state. The state before says what has ended: a unit token, skipped text, or something
//! *hard* that needs the real lexer, such as a rewind, a value or an error.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};

use crate::engine::{Automaton, Table, DEAD};
use crate::Lex;

/// A bit of a state: the byte that led to it began a lexeme.
pub(super) const FRESH: u16 = 1;
/// A bit of a state: a lexeme that ends in it is skipped.
pub(super) const SKIPPING: u16 = 2;

/// In place of a unit action: the lexeme is skipped.
const SKIP: u16 = 0xFFFE;
/// In place of a unit action: the lexeme is left to the real lexer.
pub(super) const HARD: u16 = 0xFFFF;

/// A state is the offset of its row, in units of so many entries, which an address can scale by.
const UNIT: usize = 4;
/// The units from one row to the next. It leaves a state's two lowest bits free. It makes an odd
/// number of cache lines, so that the rows' letters do not share a few sets.
const STRIDE: usize = 72;
const STATES: usize = 1 << 16;
const MAX_ROWS: usize = STATES / STRIDE;
/// Any state and byte give an index below this, so a step needs no bounds check. Pages that hold
/// no row are never touched.
const ENTRIES: usize = STATES * UNIT + 256;
/// Shifting a state by this much leaves a number of its own.
const ENDING_SHIFT: u32 = STRIDE.ilog2();

pub(super) struct LaneTable {
    targets: Box<[u16; ENTRIES]>,
    endings: [u16; STATES >> ENDING_SHIFT],
}

impl LaneTable {
    /// A state that is hard, and is followed by a fresh one on any symbol.
    pub const STUCK: u16 = 0;

    /// The table of a grammar. It is made on first use, and kept for good.
    pub fn of<'s, T: Lex<'s>>() -> &'static Self {
        // A static in a generic function is shared by all its instances.
        static TABLES: Mutex<Vec<(&Table, &LaneTable)>> = Mutex::new(Vec::new());
        let table = T::__Automaton::table();
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = tables.iter().find(|(key, _)| core::ptr::eq(*key, table)) {
            return known;
        }
        let ending = |action: u32| match action {
            _ if action < T::__Automaton::UNITS => action as u16,
            _ if action < T::__Automaton::STEADY && T::__always_skips(action) => SKIP,
            _ => HARD,
        };
        let made = Box::leak(Box::new(Self::new(table, ending)));
        tables.push((table, made));
        made
    }

    #[inline(always)]
    pub fn step(&self, state: u16, byte: u8) -> u16 {
        // In this order, only the load waits for the state.
        self.targets[byte as usize..][state as usize * UNIT]
    }

    /// What a lexeme is that ends in `state`: a unit action, [`SKIP`] or [`HARD`].
    #[inline(always)]
    pub fn ending(&self, state: u16) -> u16 {
        self.endings[(state >> ENDING_SHIFT) as usize]
    }

    fn new(table: &Table, ending: impl Fn(u32) -> u16) -> Self {
        let targets = vec![0; ENTRIES].try_into().expect("it has the array's length");
        let mut this = Self { targets, endings: [HARD; STATES >> ENDING_SHIFT] };
        let columns = Columns::new(table);
        let mut rows = Rows::new(table, ending);
        // Where the symbol before a lexeme matters to its first step, the lexeme is hard.
        let starts = (0..lexer_format::STARTS_PER_ENTRY).map(|behind| table.starts.get(behind));
        let firsts: Vec<u16> = (columns.classes.iter())
            .map(|classes| common_target(table, starts.clone(), classes))
            .map(|target| rows.number(target.unwrap_or(DEAD), true))
            .collect();

        let mut next_row = 0;
        while let Some(&(state, number)) = rows.queue.get(next_row) {
            next_row += 1;
            let mut by_column = firsts.clone();
            for (entry, classes) in by_column.iter_mut().zip(&columns.classes) {
                match common_target(table, [state].into_iter(), classes) {
                    Some(DEAD) => {}
                    target => *entry = rows.number(target.unwrap_or(DEAD), false),
                }
            }
            // The bytes that continue a character leave the state as it is, but not fresh.
            let inside_character =
                if table.classes.is_text { rows.number(state, false) } else { 0 };
            let row = &mut this.targets[usize::from(number) * UNIT..][..256];
            for (entry, column) in row.iter_mut().zip(columns.of_byte) {
                *entry = column.map_or(inside_character, |column| by_column[column]);
            }
            this.endings[usize::from(number >> ENDING_SHIFT)] = rows.endings[state];
        }
        this
    }
}

/// The state to which all of `states` go on all of `classes`, if there is just one.
#[inline]
fn common_target(
    table: &Table,
    states: impl Iterator<Item = usize>,
    classes: &[usize],
) -> Option<usize> {
    let mut targets =
        states.flat_map(|state| classes.iter().map(move |&class| table.target(state, class)));
    let first = targets.next()?;
    targets.all(|target| target == first).then_some(first)
}

/// Groups the bytes that have the same transitions.
struct Columns {
    /// The classes that a byte of each column can begin a symbol of.
    classes: Vec<Vec<usize>>,
    /// The column of each byte that can begin a symbol.
    of_byte: [Option<usize>; 256],
}

impl Columns {
    #[inline]
    fn new(table: &Table) -> Self {
        let lookup = &table.classes;
        let mut classes: Vec<Vec<usize>> = (0..table.class_count).map(|it| vec![it]).collect();
        let of_byte = core::array::from_fn(|byte| match byte {
            0x80..0xC0 if lookup.is_text => None,
            0xC0.. if lookup.is_text => Some(table.class_count),
            _ => Some(lookup.narrow.get(byte)),
        });
        if lookup.is_text {
            let mut is_wide = vec![false; table.class_count];
            lookup.for_each_wide(|class| is_wide[class] = true);
            classes.push((0..table.class_count).filter(|&class| is_wide[class]).collect());
        }
        Self { classes, of_byte }
    }
}

/// Gives rows to the DFA's states as they are reached. The dead state's stand for being stuck.
struct Rows {
    /// What a lexeme is that ends in each state.
    endings: Vec<u16>,
    /// For each state, its number when it is not fresh and when it is.
    numbers: Vec<[Option<u16>; 2]>,
    /// Each row's state and number.
    queue: Vec<(usize, u16)>,
}

impl Rows {
    fn new(table: &Table, ending: impl Fn(u32) -> u16) -> Self {
        let ending = |state| match table.accept(state) {
            accept if accept.is_some() && accept.back() == 0 => ending(accept.action()),
            _ => HARD,
        };
        let endings: Vec<u16> = (0..table.flags.len()).map(ending).collect();
        let mut rows = Self { numbers: vec![[None; 2]; endings.len()], endings, queue: Vec::new() };
        rows.number(DEAD, false);
        rows.number(DEAD, true);
        rows
    }

    /// The number of `state`. When the rows run out, the deepest states are stuck.
    #[inline]
    fn number(&mut self, state: usize, is_fresh: bool) -> u16 {
        let state = match self.numbers[state][usize::from(is_fresh)] {
            None if self.queue.len() == MAX_ROWS => DEAD,
            _ => state,
        };
        *self.numbers[state][usize::from(is_fresh)].get_or_insert_with(|| {
            let bits =
                FRESH * u16::from(is_fresh) + SKIPPING * u16::from(self.endings[state] == SKIP);
            let number = (self.queue.len() * STRIDE) as u16 | bits;
            self.queue.push((state, number));
            number
        })
    }
}
