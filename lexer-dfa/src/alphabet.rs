//! Groups symbols into the classes that no rule tells apart.
//!
//! The ends of all ranges cut the symbols into intervals. These start as one class, and each set
//! then splits every class into its part inside the set and its part outside.

use crate::{order, ClassId, CollectVec, Encoding, Neighbor, Rule, SetId, SymbolSet};

/// The digits, the capitals, `_` and the small letters.
const ASCII_WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];

/// The classes of a grammar, numbered in order of their first symbols.
#[derive(Clone, Debug)]
pub struct Alphabet {
    encoding: Encoding,
    /// Inclusive ranges that cover every symbol, in order, each with its class.
    intervals: Vec<(u32, u32, ClassId)>,
    members: Vec<SymbolSet>,
    neighbors: Vec<Neighbor>,
    /// The sets that the rules name, in order.
    sets: Vec<SymbolSet>,
    set_classes: Vec<Vec<ClassId>>,
}

impl Alphabet {
    /// The coarsest alphabet that serves these rules.
    pub fn new(encoding: Encoding, rules: &[Rule]) -> Self {
        let neighbor_sets = neighbor_sets(rules);
        let all = encoding.all_symbols();
        let mut named: Vec<&SymbolSet> = Vec::new();
        for rule in rules {
            rule.patterns().for_each(|pattern| named.extend(pattern.sets()));
            named.extend(rule.not_followed_by.as_slice());
        }
        neighbor_sets.iter().for_each(|(_, set)| named.push(set));
        named.push(&all);
        let mut sets = Vec::new();
        for equal in order::groups(&named) {
            sets.push(named[equal[0]].clone());
        }

        let cuts = cuts(&sets);
        let covered = sets.iter().map(|set| covered_intervals(set, &cuts)).collect_vec();
        let blocks = refine(cuts.len(), &covered);
        let mut alphabet = Self {
            encoding,
            intervals: Vec::new(),
            members: Vec::new(),
            neighbors: Vec::new(),
            set_classes: Vec::new(),
            sets,
        };
        let class_at =
            alphabet.number_classes(&cuts, &blocks, &covered[alphabet.set_id(&all).index()]);
        alphabet.set_classes =
            covered.iter().map(|covered| distinct(covered, &class_at)).collect_vec();
        alphabet.neighbors = (alphabet.classes().map(|class| alphabet.example(class)))
            .map(|symbol| neighbor_sets.iter().find(|(_, set)| set.contains(symbol)))
            .map(|found| found.map_or(Neighbor::Other, |&(neighbor, _)| neighbor))
            .collect_vec();
        alphabet
    }

    /// Makes a class of each block that has symbols, and returns the class of each interval.
    fn number_classes(&mut self, cuts: &[u32], blocks: &[usize], real: &[usize]) -> Vec<ClassId> {
        let mut class_of_block = vec![None; blocks.iter().max().map_or(0, |last| last + 1)];
        let mut ranges: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut class_at = vec![ClassId::new(0); cuts.len()];
        for &interval in real {
            let class = *class_of_block[blocks[interval]].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId::new(ranges.len() - 1)
            });
            let (first, last) = (cuts[interval], cuts[interval + 1] - 1);
            ranges[class.index()].push((first, last));
            self.intervals.push((first, last, class));
            class_at[interval] = class;
        }
        self.members = ranges.into_iter().map(SymbolSet::from_ranges).collect_vec();
        class_at
    }

    /// What the symbols are.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    /// Every class.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> {
        (0..self.class_count()).map(ClassId::new)
    }

    /// The class of a symbol of this encoding.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.intervals.partition_point(|&(_, last, _)| last < symbol)].2
    }

    /// Inclusive ranges that cover every symbol, in order, each with its class.
    pub fn intervals(&self) -> &[(u32, u32, ClassId)] {
        &self.intervals
    }

    /// The symbols of a class.
    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.members[class.index()]
    }

    /// A member of the class, as easy to read as it has one.
    pub fn example(&self, class: ClassId) -> u32 {
        let members = self.members(class);
        for &(first, last) in &[(b'a', b'z'), (b'0', b'9'), (b'!', b'~'), (b' ', b' ')] {
            for symbol in u32::from(first)..u32::from(last) + 1 {
                if members.contains(symbol) {
                    return symbol;
                }
            }
        }
        for symbol in members.symbols().take(256) {
            if char::from_u32(symbol).is_some_and(char::is_alphanumeric) {
                return symbol;
            }
        }
        members.ranges()[0].0
    }

    /// What assertions see in a symbol of this class.
    pub fn neighbor(&self, class: ClassId) -> Neighbor {
        self.neighbors[class.index()]
    }

    /// What assertions see in `input` at `index`, which may lie outside it.
    pub fn neighbor_at(&self, input: &[u32], index: Option<usize>) -> Neighbor {
        let symbol = index.and_then(|index| input.get(index));
        symbol.map_or(Neighbor::Edge, |&symbol| self.neighbor(self.class_of(symbol)))
    }

    /// The id of a set that one of the rules names.
    pub fn set_id(&self, set: &SymbolSet) -> SetId {
        SetId::new(self.sets.binary_search(set).expect("a rule names the set"))
    }

    /// The classes that make up a set, in order.
    pub fn classes_in(&self, set: SetId) -> &[ClassId] {
        &self.set_classes[set.index()]
    }
}

/// The symbols behind each kind of neighbour that the rules' assertions test for. A symbol is of
/// the first kind whose set holds it.
fn neighbor_sets(rules: &[Rule]) -> Vec<(Neighbor, SymbolSet)> {
    let mut tested_by = [None; Neighbor::ALL.len()];
    for pattern in rules.iter().flat_map(Rule::patterns) {
        for look in &pattern.looks {
            look.distinguishes().iter().for_each(|&kind| tested_by[kind as usize] = Some(pattern));
        }
    }
    let mut sets = Vec::new();
    for kind in Neighbor::ALL {
        let Some(pattern) = tested_by[kind as usize] else { continue };
        let set = match kind {
            Neighbor::LineFeed => SymbolSet::single(b'\n'.into()),
            Neighbor::CarriageReturn => SymbolSet::single(b'\r'.into()),
            Neighbor::AsciiWord => SymbolSet::from_ranges(ASCII_WORD),
            _ => (pattern.word_symbols)(),
        };
        sets.push((kind, set));
    }
    sets
}

/// Every symbol at which a range starts, or after which one has just ended, in order.
fn cuts(sets: &[SymbolSet]) -> Vec<u32> {
    let mut cuts = Vec::new();
    for set in sets {
        for &(first, last) in set.ranges() {
            cuts.push(first);
            cuts.push(last + 1);
        }
    }
    // The stable sort merges the sorted runs, which is far quicker here than the unstable one.
    cuts.sort();
    cuts.dedup();
    cuts
}

/// The intervals inside `set`, each named by the index of its first cut.
fn covered_intervals(set: &SymbolSet, cuts: &[u32]) -> Vec<usize> {
    let mut covered = Vec::new();
    let Some(&(lowest, _)) = set.ranges().first() else { return covered };
    let mut interval = cuts.partition_point(|&cut| cut < lowest);
    for &(first, last) in set.ranges() {
        while cuts[interval] <= last {
            if cuts[interval] >= first {
                covered.push(interval);
            }
            interval += 1;
        }
    }
    covered
}

/// A block number for each of `count` items, equal for two items if no group tells them apart.
pub(crate) fn refine(count: usize, groups: &[Vec<usize>]) -> Vec<usize> {
    let mut block_of = vec![0; count];
    // For each block: the last group that split it, and the block that took that group's items.
    let mut split = vec![(usize::MAX, 0)];
    for (group, items) in groups.iter().enumerate() {
        for &item in items {
            let block = block_of[item];
            if split[block].0 != group {
                split[block] = (group, split.len());
                split.push((usize::MAX, 0));
            }
            block_of[item] = split[block].1;
        }
    }
    block_of
}

/// The classes of some intervals, in order. Classes are numbered by their first intervals, and
/// lie wholly inside or outside a set, so a new one is always the greatest so far.
fn distinct(intervals: &[usize], class_at: &[ClassId]) -> Vec<ClassId> {
    let mut classes = Vec::new();
    let mut unseen = 0;
    for &interval in intervals {
        let class = class_at[interval];
        if class.0 >= unseen {
            classes.push(class);
            unseen = class.0 + 1;
        }
    }
    classes
}
