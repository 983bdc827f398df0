//! Decides which pieces of a mode are tokens, by reading each shape of piece off the DFA.
//!
//! Any choice of word bytes, blanks and quote is correct. It only decides how many tokens are found.
//! A shape is *easy* if all its pieces match one action. Each byte with which the DFA would then read
//! on makes a hard pair with the piece's last byte: `b` is a name, unless `"` follows it.

use lexer_automata::{CollectVec, StateId};

use super::buckets::{self, Bucket};
use super::paths::{Paths, Walker};
use super::{members, Ascii};
use crate::Stage;

const LETTERS: Ascii = 0x3FF_FFFF << b'A' | 0x3FF_FFFF << b'a';
pub(super) const DIGITS: Ascii = 0x3FF << b'0';
/// A key cannot hold a zero byte, so no easy piece has one.
const NOT_ZERO: Ascii = !1;
/// A loop with this many letters is taken for identifiers.
const MIN_LETTERS: u32 = 26;
/// The most prefixes of fixed words that are followed from one first byte.
const MAX_PREFIXES: usize = 40;

/// What the pieces of a mode mean. [`lexer_format::VectorTables`] documents most fields.
pub(super) struct Pieces {
    pub words: Ascii,
    pub blanks: Ascii,
    pub skips_blanks: bool,
    pub easy: Ascii,
    pub hard_in_string: Ascii,
    pub doubled: Ascii,
    pub operators: Vec<Bucket>,
    /// For each first byte, the second bytes of its hard pairs.
    pub hard_pairs: [Ascii; 128],
    /// The usual action of each first byte.
    pub actions: [Option<usize>; 128],
    /// The pieces that are found by their whole text, with their actions.
    pub fixed: Vec<(Vec<u8>, usize)>,
    pub quotes: Vec<u8>,
    pub is_data: bool,
    pub has_fractions: bool,
    pub has_signs: bool,
}

/// The pieces of a mode, if it has identifiers or strings. Without them few tokens would be pieces.
pub(super) fn of_mode(walker: &Walker, mode: usize, has_keywords: bool) -> Option<Pieces> {
    let mut starts = Paths::new();
    for start in walker.dfa.starts(mode) {
        if !starts.contains(&(start, 0)) {
            starts.push((start, 0));
        }
    }
    let pieces = Pieces {
        words: 0,
        blanks: 0,
        skips_blanks: true,
        easy: 0,
        hard_in_string: 0,
        doubled: 0,
        operators: Vec::new(),
        hard_pairs: [0; 128],
        actions: [None; 128],
        fixed: Vec::new(),
        quotes: Vec::new(),
        is_data: false,
        has_fractions: false,
        has_signs: false,
    };
    let mut planner = Planner { walker, mode, starts, pieces };
    planner.choose_runs();
    let Pieces { words, blanks, skips_blanks, .. } = planner.pieces;
    members(words & !DIGITS).for_each(|first| planner.add_runs(first, words));
    if !skips_blanks {
        members(blanks).for_each(|first| planner.add_runs(first, blanks));
    }
    let mut others = NOT_ZERO & !(words | DIGITS | blanks);
    let has_identifiers = (planner.pieces.easy & LETTERS).count_ones() >= MIN_LETTERS / 2;
    planner.pieces.is_data = !has_identifiers && !has_keywords;
    for quote in [b'"', b'\''] {
        let has_room = !planner.pieces.is_data || planner.pieces.quotes.is_empty();
        if has_room && others >> quote & 1 != 0 && planner.add_strings(quote).is_some() {
            others &= !(1 << quote);
        }
    }
    if planner.pieces.quotes.is_empty() {
        planner.pieces.hard_in_string = Ascii::MAX;
    }
    planner.add_punctuation(others);
    planner.add_numbers(others);
    planner.admit_word_ends();

    let pieces = planner.pieces;
    (has_identifiers || !pieces.quotes.is_empty()).then_some(pieces)
}

struct Planner<'a> {
    walker: &'a Walker<'a>,
    mode: usize,
    /// The empty text, after anything.
    starts: Paths,
    pieces: Pieces,
}

impl Planner<'_> {
    fn choose_runs(&mut self) {
        // The loop that most letters lead to, or else the bytes that fixed words have.
        let mut best = (0, LETTERS | DIGITS | 1 << b'_');
        for &(target, on) in self.walker.edges(self.starts[self.starts.len() - 1].0) {
            let (run, firsts) = (self.own_loop(target), (on.ascii() & LETTERS).count_ones());
            if (run & LETTERS).count_ones() >= MIN_LETTERS && firsts > best.0 {
                best = (firsts, run);
            }
        }
        // A run of digits must lie inside a word or outside of all.
        let words = if best.1 & DIGITS == DIGITS { best.1 } else { best.1 & !DIGITS };
        let free = NOT_ZERO & !(words | DIGITS);
        let passable = self.walker.dfa.passable_bytes(self.mode).ascii() & free;
        let after_space = self.walker.step(&self.starts, 1 << b' ').map(|paths| paths[0].0);
        let kept = self.own_loop(after_space) & free;
        let keeps_blanks = (kept & !passable) >> b' ' & 1 != 0;
        self.pieces.words = words;
        self.pieces.blanks = if keeps_blanks { kept } else { passable };
        self.pieces.skips_blanks = !keeps_blanks;
    }

    /// The bytes on which `state` loops, if it accepts.
    fn own_loop(&self, state: Option<StateId>) -> Ascii {
        let accepting = state.filter(|&state| self.walker.dfa.accepted(state).is_some());
        accepting.map_or(0, |state| self.walker.bytes_to(state, state) & NOT_ZERO)
    }

    /// The action of all these texts, if a batch can go on after it.
    fn action(&self, paths: &Paths) -> Option<usize> {
        let number = self.walker.action(paths)?;
        let (actions, mode) = (&self.walker.dfa.actions.list, self.mode);
        let change = actions[number].change;
        // The scanner drops a batch when the mode does change, so this is only a guess.
        let may_keep_mode = || match change.push.or(change.switch) {
            Some(target) => target.0 == mode,
            None => {
                mode == 0 && actions.iter().any(|it| it.change.push.is_some_and(|to| to.0 == 0))
            }
        };
        let stage = actions[number].stage;
        (stage < Stage::Mode || stage == Stage::Mode && may_keep_mode()).then_some(number)
    }

    /// Makes these texts hard before each byte with which the DFA reads on, but for `except`.
    fn end(&mut self, paths: &Paths, except: Ascii) {
        for &path in paths {
            let live = self.walker.live_bytes(&[path]) & !except;
            if live != 0 {
                members(path.1).for_each(|last| self.pieces.hard_pairs[usize::from(last)] |= live);
            }
        }
    }

    fn make_easy(&mut self, first: u8, action: Option<usize>) {
        self.pieces.easy |= 1 << first;
        self.pieces.actions[usize::from(first)] = action;
    }

    /// The action of the runs of `bytes` that begin with `first` after `prefix`, and those runs. A
    /// second byte that can lead to another action makes a hard pair, as in `0x`.
    fn runs(&mut self, prefix: &Paths, first: u8, bytes: Ascii) -> Option<(usize, Paths)> {
        let one = self.walker.step(prefix, 1 << first)?;
        let (action, mut all) = (self.action(&one)?, one.clone());
        for (_, on) in self.walker.edges(one[0].0) {
            let seconds = on.ascii() & bytes;
            let longer = self.walker.step(&one, seconds).and_then(|it| self.walker.run(it, bytes));
            match longer.filter(|paths| self.action(paths) == Some(action)) {
                Some(paths) => all.extend(paths),
                None => self.pieces.hard_pairs[usize::from(first)] |= seconds,
            }
        }
        Some((action, all))
    }

    fn add_runs(&mut self, first: u8, bytes: Ascii) {
        if let Some((action, paths)) = self.runs(&self.starts.clone(), first, bytes) {
            self.end(&paths, bytes);
            self.make_easy(first, Some(action));
        } else if let Some(words) = self.fixed_words(first, bytes).filter(|it| !it.is_empty()) {
            // Any other run is then undecided, which ends a batch.
            for (text, paths, action) in words {
                self.end(&paths, bytes);
                self.pieces.fixed.push((text, action));
            }
            self.make_easy(first, None);
        }
    }

    /// The tokens that are runs of `bytes` from `first` on, if they are few, as `true` is in JSON.
    fn fixed_words(&self, first: u8, bytes: Ascii) -> Option<Vec<(Vec<u8>, Paths, usize)>> {
        let mut open = vec![(vec![first], self.walker.step(&self.starts, 1 << first)?)];
        let mut words = Vec::new();
        for _ in 0..MAX_PREFIXES {
            let Some((text, paths)) = open.pop() else { return Some(words) };
            for next in members(self.walker.live_bytes(&paths) & bytes) {
                open.push(([&text[..], &[next]].concat(), self.walker.step(&paths, 1 << next)?));
            }
            if let Some(action) = self.fixed_action(&paths) {
                words.push((text, paths, action));
            }
        }
        None
    }

    /// The action of a text for the keyword table. The direct-coded DFA reads that table too, so it
    /// must hold whatever follows.
    fn fixed_action(&self, paths: &Paths) -> Option<usize> {
        self.action(paths).filter(|_| !paths.iter().any(|path| self.walker.dfa.waits(path.0)))
    }

    fn add_strings(&mut self, quote: u8) -> Option<()> {
        let walker = self.walker;
        let open = walker.step(&self.starts, 1 << quote)?;
        let inside = walker.step(&open, 1 << b'a')?[0].0;
        let body = walker.bytes_to(inside, inside) & NOT_ZERO & !(1 << quote);
        let unclosed =
            walker.run(open, body).filter(|paths| walker.is_closed_beyond_ascii(paths))?;
        let closed = walker.step(&unclosed, 1 << quote).filter(|_| body & LETTERS == LETTERS)?;
        let action = self.action(&closed)?;
        self.end(&closed, 0);
        self.make_easy(quote, Some(action));
        self.pieces.hard_in_string |= !body & !(1 << quote);
        self.pieces.quotes.push(quote);
        Some(())
    }

    /// Whether the DFA stops at most bytes after these texts. `#=` is a comment in Python, but as a piece
    /// it would make a hard pair of `=` and nearly every byte.
    fn mostly_ends(&self, paths: &Paths) -> bool {
        self.walker.live_bytes(paths).count_ones() < 96
    }

    /// Adds the pieces of one or two of `bytes`.
    fn add_punctuation(&mut self, bytes: Ascii) {
        let (mut pairs, mut candidates) = ([0; 128], Vec::new());
        for first in members(bytes) {
            let Some(one) = self.walker.step(&self.starts, 1 << first) else { continue };
            if let Some(action) = self.action(&one).filter(|_| self.mostly_ends(&one)) {
                self.end(&one, 0);
                self.make_easy(first, Some(action));
            }
            let seconds = if self.pieces.is_data || !self.mostly_ends(&one) { 0 } else { bytes };
            for second in members(self.walker.live_bytes(&one) & seconds) {
                let Some(two) = self.walker.step(&one, 1 << second) else { continue };
                let action = self.fixed_action(&two).filter(|_| self.mostly_ends(&two));
                let Some(action) = action else { continue };
                let set = if first == second {
                    &mut self.pieces.doubled
                } else {
                    &mut pairs[usize::from(first)]
                };
                *set |= 1 << second;
                candidates.push((first, second, two, action));
            }
        }
        let (operators, doubled) = (buckets::some_of(&pairs), self.pieces.doubled);
        candidates.retain(|&(first, second, ..)| {
            let holds = |it: &Bucket| it.bytes(0) >> first & it.bytes(1) >> second & 1 != 0;
            first == second || operators.iter().any(holds)
        });
        for (first, second, paths, action) in &candidates {
            self.end(paths, 0);
            self.pieces.fixed.push((vec![*first, *second], *action));
            // Such a byte is undecided by itself, as `!` is in a language that has only `!=`.
            for byte in members((1 << first | 1 << second) & !self.pieces.easy) {
                self.make_easy(byte, None);
                if let Some(one) = self.walker.step(&self.starts, 1 << byte) {
                    self.end(&one, 0);
                }
            }
        }
        // An operator is joined, and one that overlaps another is hard anyway.
        for (first, second, ..) in candidates {
            self.pieces.hard_pairs[usize::from(first)] &= !(1 << second);
        }
        (self.pieces.operators, self.pieces.doubled) = (operators, doubled);
    }

    /// `others` are the bytes that are pieces by themselves so far.
    fn add_numbers(&mut self, others: Ascii) {
        // A number before a word byte is always hard.
        let covered = DIGITS | self.pieces.words;
        let mut numbers = Vec::new();
        for first in members(DIGITS) {
            if let Some((action, paths)) = self.runs(&self.starts.clone(), first, DIGITS) {
                self.make_easy(first, Some(action));
                numbers.push((action, paths));
            }
        }
        let others = if self.pieces.is_data { others } else { 0 };
        if (others & !self.pieces.easy) >> b'-' & 1 != 0 {
            numbers.extend(self.add_signed_numbers().unwrap_or_default());
        }
        let mut fractions = numbers.iter().filter_map(|it| self.fractions(it)).collect_vec();
        if fractions.len() < numbers.len() || others >> b'.' & 1 == 0 {
            fractions.clear();
        }
        self.pieces.has_fractions = !fractions.is_empty();
        for paths in numbers.iter().map(|(_, paths)| paths).chain(&fractions) {
            self.end(paths, covered);
        }
    }

    /// The pass has one test for the first and the last byte of a piece, and a byte that starts no
    /// token may well end a word. A word that does start with it is undecided.
    fn admit_word_ends(&mut self) {
        for byte in members(self.pieces.words & !self.pieces.easy) {
            if self.walker.live_bytes(&self.starts) >> byte & 1 == 0 {
                self.make_easy(byte, None);
            }
        }
    }

    fn add_signed_numbers(&mut self) -> Option<Vec<(usize, Paths)>> {
        let sign = self.walker.step(&self.starts, 1 << b'-')?;
        let mut numbers = Vec::new();
        for first in members(DIGITS) {
            numbers.push(self.runs(&sign, first, DIGITS)?);
        }
        let action = Some(numbers[0].0).filter(|&it| numbers.iter().all(|other| other.0 == it))?;
        (self.pieces.actions[usize::from(b'-')], self.pieces.has_signs) = (Some(action), true);
        Some(numbers)
    }

    /// These numbers with a point and more digits, if those have the same action.
    fn fractions(&self, (action, whole): &(usize, Paths)) -> Option<Paths> {
        let first_digit = self.walker.step(&self.walker.step(whole, 1 << b'.')?, DIGITS)?;
        self.walker.run(first_digit, DIGITS).filter(|paths| self.action(paths) == Some(*action))
    }
}
