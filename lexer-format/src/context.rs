//! The tables of a grammar whose rules depend on more than the mode and the text.

use crate::Numbers;

/// The most flags of a grammar.
pub const MAX_FLAGS: usize = 32;
/// The most here-documents whose openers have been lexed and whose bodies have not.
pub const MAX_BODIES: usize = 16;
/// The bytes of a byte-order mark.
pub const BOM: &[u8] = b"\xEF\xBB\xBF";

/// The class of the previous token where there is none. Variants that no rule tells apart share a
/// class.
pub const NO_PREVIOUS: u8 = 0;
/// In place of a class: the lexeme does not count as a previous token.
pub const TRIVIA: u8 = u8::MAX;

/// All that a guard can test.
#[derive(Clone, Copy, Debug, Default)]
pub struct Situation {
    /// A bit for each flag that is on, and above those the constants of this type.
    pub switches: u64,
    /// The class of the previous token.
    pub previous: u8,
}

impl Situation {
    /// No mode is pushed.
    pub const NOTHING_PUSHED: u64 = 1 << MAX_FLAGS;
    /// No further mode can be pushed.
    pub const STACK_IS_FULL: u64 = 2 << MAX_FLAGS;
    /// No token may be empty here.
    pub const BARS_EMPTY: u64 = 4 << MAX_FLAGS;
}

/// What a grammar asks of the scanner. For a derive it is a constant, so what is unused costs nothing.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    /// Whether a rule asks for the previous token.
    pub has_previous: bool,
    /// Whether that token decides where some mode starts.
    pub has_entries: bool,
    /// The actions from this one up to those that change the mode are choices that always have a
    /// winner, which ends where its match does. It is `None` if flags have a say in none of them.
    pub first_choice: Option<u32>,
    /// Whether a byte-order mark is skipped.
    pub has_bom: bool,
    /// Whether the grammar has a [`Context`] at all.
    pub has_context: bool,
}

impl Features {
    /// Those of a grammar with no [`Context`].
    pub const NONE: Self = Self {
        has_previous: false,
        has_entries: false,
        first_choice: None,
        has_bom: false,
        has_context: false,
    };
}

/// What an action has to do with context, as bits of [`Context::traits`].
#[derive(Clone, Copy, Debug)]
pub enum Trait {
    /// While a body is pending, its match stops after a `\n`.
    StopsAtLineEnd = 1,
    /// No body starts after it.
    ContinuesLine = 2,
    /// It changes the mode even if its value fails.
    EvenIfInvalid = 4,
}

/// Lists of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Lists<B> {
    /// Where each begins, and where the last ends. It is empty if all are.
    pub bounds: Numbers<B>,
    /// Their items in a row.
    pub items: Numbers<B>,
}

/// The conditions of a grammar's rules.
///
/// A *guard* is a condition on the [`Situation`]. A *choice* is an action that stands for the first
/// of its candidates whose guard holds.
#[derive(Clone, Copy, Debug)]
pub struct Context<B> {
    /// Which of the tables are in use.
    pub features: Features,
    /// How many classes of previous token there are.
    pub class_count: usize,
    /// For each action and each class before it, the class after it. It is empty if there is one class,
    /// and otherwise has 256 more entries, so that the optimiser can drop the test of the bounds.
    pub classes: B,
    /// In the same order, a little-endian `u32`: the action again, or for a choice its winner if flags
    /// have no say in that.
    pub winners: B,
    /// For each action, its [`Trait`]s.
    pub traits: B,
    /// For each mode and each class, the entry at which a token starts.
    pub entries: B,
    /// For each byte, whether the entries of some mode are in different states after it. Then for each
    /// byte again, whether they still can be if it is the second, and the first is ASCII.
    pub sensitive: B,
    /// For each guard: the switches of which one must be on, unless there are none, and those that
    /// must be off, as little-endian `u64`s. Then for each class, whether it may be the previous.
    pub guards: B,
    /// For each action, the guard, the action and the lag of each candidate. The lag is how many
    /// symbols before the first candidate it ends.
    pub choices: Lists<B>,
    /// For each state, the guards of the matches that can come later, if all of those are guarded.
    pub gates: Lists<B>,
    /// The switches that can decide how long a match is.
    pub gating: u64,
    /// For each mode, the guard, the action and an entry of each rule that can match the empty
    /// string, best first. The entry reports every end of that rule alone.
    pub empties: Lists<B>,
    /// An action that only skips, if a byte-order mark is skipped.
    pub bom: Option<u32>,
}

impl<B> Lists<B> {
    fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Lists<C> {
        Lists { bounds: self.bounds.map(convert), items: self.items.map(convert) }
    }
}

impl<'a> Lists<&'a [u8]> {
    /// The list at `index`, in groups of `N`.
    #[inline]
    pub fn get<const N: usize>(self, index: usize) -> impl Iterator<Item = [usize; N]> + 'a {
        let bound =
            |index| if self.bounds.is_empty() { 0 } else { self.bounds.get_cold(index) / N };
        (bound(index)..bound(index + 1))
            .map(move |group| core::array::from_fn(|at| self.items.get_cold(N * group + at)))
    }
}

impl<B> Context<B> {
    /// The same tables in another kind of byte string.
    pub fn map<'a, C>(&'a self, convert: fn(&'a B) -> C) -> Context<C> {
        Context {
            features: self.features,
            class_count: self.class_count,
            classes: convert(&self.classes),
            winners: convert(&self.winners),
            traits: convert(&self.traits),
            entries: convert(&self.entries),
            sensitive: convert(&self.sensitive),
            guards: convert(&self.guards),
            choices: self.choices.map(convert),
            gates: self.gates.map(convert),
            gating: self.gating,
            empties: self.empties.map(convert),
            bom: self.bom,
        }
    }
}

impl<'a> Context<&'a [u8]> {
    /// The entry of `mode` after each class.
    #[inline(always)]
    pub fn entries_of(&self, mode: u8) -> &'a [u8] {
        &self.entries[usize::from(mode) * self.class_count..][..self.class_count]
    }

    /// Whether another entry may differ from one that has matched `text`. A comment starts as a regex
    /// literal does, but after `//` all entries are in the same state.
    #[inline(always)]
    pub fn is_sensitive(&self, text: &[u8]) -> bool {
        let has = |table: usize, byte: u8| self.sensitive[256 * table + usize::from(byte)] != 0;
        match *text {
            [first @ ..0x80, second, ..] => has(0, first) && has(1, second),
            [first, ..] => has(0, first),
            [] => false,
        }
    }

    /// What [`Context::winners`] and [`Context::classes`] give.
    #[inline(always)]
    pub fn step(&self, action: u32, previous: u8) -> (u32, u8) {
        let row = action as usize * self.class_count;
        let at = row + usize::from(previous);
        let winner = self.winners[4 * at..].first_chunk().map_or(0, |it| u32::from_le_bytes(*it));
        // Each token waits for the class of the one before. A short row can be loaded before that is
        // known, and is then rotated. Of a shift the optimiser would make a load again.
        let class = match self.classes[row..].first_chunk() {
            Some(row) if self.class_count <= 8 => {
                u64::from_le_bytes(*row).rotate_right(8 * u32::from(previous)) as u8
            }
            _ => self.classes[at],
        };
        (winner, class)
    }

    /// Whether `action`, which may be any outcome, has the trait.
    #[inline]
    pub fn has(&self, action: u32, which: Trait) -> bool {
        self.traits.get(action as usize).is_some_and(|traits| traits & which as u8 != 0)
    }

    /// Whether the guard of this number holds.
    #[inline]
    pub fn holds(&self, guard: usize, Situation { switches, previous }: Situation) -> bool {
        let guard = &self.guards[guard * (16 + self.class_count)..];
        let word = |at: usize| guard[at..].first_chunk().map_or(0, |it| u64::from_le_bytes(*it));
        (word(0) == 0 || switches & word(0) != 0)
            && switches & word(8) == 0
            && guard[16 + usize::from(previous)] != 0
    }

    /// The action that `action` stands for and its lag, unless it is a choice with no winner.
    #[inline]
    pub fn choose(&self, action: u32, situation: Situation) -> Option<(u32, usize)> {
        let mut chosen = Some((action, 0));
        for [guard, action, lag] in self.choices.get(action as usize) {
            if self.holds(guard, situation) {
                return Some((action as u32, lag));
            }
            chosen = None;
        }
        chosen
    }

    /// Whether every match that could come after `state` is ruled out by its guard.
    pub fn is_shut(&self, state: usize, situation: Situation) -> bool {
        let mut guards = self.gates.get(state).peekable();
        guards.peek().is_some() && !guards.any(|[guard]| self.holds(guard, situation))
    }
}
