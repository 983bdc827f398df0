//! The fixed words that a rule matches.

use lexer_automata::{Alphabet, ClassId, CollectVec, Dfa, Rule, StateId, SymbolSet};

/// A rule with more words than this stays in the direct-coded DFA.
const MAX_WORDS_OF_A_RULE: usize = 1024;

/// A string in which some ASCII letters may be in either case.
pub(super) struct Word {
    /// The text, with those letters in lower case.
    pub bytes: Vec<u8>,
    /// For each byte, whether it is such a letter.
    pub is_caseless: Vec<bool>,
    places: Vec<Place>,
}

/// What may stand at one place of a word.
struct Place {
    /// The class of the symbol, and that of its upper case or the same again.
    classes: [ClassId; 2],
    /// The classes of any further cases, which are not ASCII.
    exotic: Vec<ClassId>,
}

impl Word {
    /// The words of a rule, or none if it matches anything else.
    pub fn all(rule: &Rule, alphabet: &Alphabet) -> Vec<Self> {
        // An empty match is not the automaton's.
        if rule.pattern.lengths().min == 0 {
            return Vec::new();
        }
        let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        let spellings = rule.pattern.spellings(MAX_WORDS_OF_A_RULE).filter(|_| !has_context);
        let mut words = Vec::new();
        for sets in &spellings.unwrap_or_default() {
            let Some(word) = Self::new(sets, alphabet) else { return Vec::new() };
            words.push(word);
        }
        words
    }

    fn new(sets: &[&SymbolSet], alphabet: &Alphabet) -> Option<Self> {
        let mut word = Self { bytes: Vec::new(), is_caseless: Vec::new(), places: Vec::new() };
        for set in sets {
            let (symbol, other_case, exotic) = match *set.ranges() {
                [(only, last)] if only == last && only != 0 => (only, only, &[][..]),
                [(upper @ 0x41..=0x5A, last), lower, ref exotic @ ..]
                    if upper == last
                        && lower == (upper + 0x20, upper + 0x20)
                        && exotic.iter().all(|&(first, last)| first == last && first > 0x7F) =>
                {
                    (lower.0, upper, exotic)
                }
                _ => return None,
            };
            match symbol {
                0..=0x7F => word.bytes.push(symbol as u8),
                _ => word.bytes.extend(alphabet.encoding().encode(&[symbol])),
            }
            word.is_caseless.resize(word.bytes.len(), symbol != other_case);
            word.places.push(Place {
                classes: [alphabet.class_of(symbol), alphabet.class_of(other_case)],
                exotic: exotic.iter().map(|&(symbol, _)| alphabet.class_of(symbol)).collect_vec(),
            });
        }
        Some(word)
    }

    /// The states that the word leads to, from any of `starts` and in any ASCII case. Each transition on
    /// a further case is passed to `on_exotic`, and not followed.
    pub fn walk(
        &self,
        dfa: &Dfa,
        starts: &[StateId],
        mut on_exotic: impl FnMut((StateId, ClassId)),
    ) -> Vec<StateId> {
        let mut states = starts.to_vec();
        states.dedup();
        let mut next = Vec::new();
        for place in &self.places {
            while let Some(state) = states.pop() {
                place.exotic.iter().for_each(|&class| on_exotic((state, class)));
                for target in [dfa.step(state, place.classes[0]), dfa.step(state, place.classes[1])]
                {
                    if !next.contains(&target) {
                        next.push(target);
                    }
                }
            }
            std::mem::swap(&mut states, &mut next);
        }
        states
    }
}
