//! The subset construction.
//!
//! A state of the DFA is a *kernel*: the NFA states that the last symbol led to, before any move
//! that reads nothing. Its closure is taken when the state's row is filled in: once without the
//! next symbol, to find what is accepted at once, and where assertions need it, again for each
//! kind of symbol that can come next.

use super::closure::{Ahead, Closure, Surroundings, Thread};
use super::interner::Interner;
use super::{Accept, Choices, Dfa, Rows, Verdict};
use crate::alphabet::refine;
use crate::{
    Alphabet, ClassId, CollectVec, Entry, Goal, Limit, LimitError, Limits, Neighbor, Nfa, NfaState,
    NfaStateId, RuleId, StateId,
};

/// What each state of a [`Dfa`] stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    keys: Interner,
    /// The choices that the states accept.
    pub choices: Choices,
}

impl Subsets {
    /// The states of the NFA that the last symbol led to, before any move that reads nothing.
    pub fn kernel(&self, state: StateId) -> impl Iterator<Item = NfaStateId> + '_ {
        let threads = self.keys.get(state.index()).iter().skip(Header::LEN);
        threads.map(|&word| Thread(word).state())
    }

    /// The subsets with these kernels, which are distinct.
    #[cfg(feature = "inspect")]
    pub(super) fn of_kernels(kernels: &[Vec<usize>]) -> Self {
        let mut keys = Interner::new();
        for kernel in kernels {
            let threads = kernel.iter().map(|&state| Thread::at(NfaStateId::new(state)).0);
            keys.intern(&[0; Header::LEN].into_iter().chain(threads).collect_vec());
        }
        Self { keys, choices: Choices::new(0) }
    }
}

impl Dfa {
    /// Runs the subset construction from each of `entries`.
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        entries: &[Entry],
        limits: Limits,
    ) -> Result<(Self, Subsets), LimitError> {
        let mut builder = Builder::new(nfa, alphabet, entries);
        let starts = (0..entries.len()).map(|entry| builder.starts(entry)).collect_vec();
        let rows = Rows::new(alphabet.class_count());
        let mut dfa = Self { rows, verdicts: vec![Verdict::default()], starts };
        while dfa.state_count() < builder.keys.len() {
            let verdict = builder.fill_row(dfa.state_count());
            dfa.verdicts.push(verdict);
            dfa.rows.push(&builder.row);
            let used =
                [(Limit::DfaStates, builder.keys.len() - 1), (Limit::Steps, builder.steps())];
            for (limit, used) in used {
                if used > limits.allowance(limit) {
                    return Err(limits.blame(limit, &builder.costs()));
                }
            }
        }
        Ok((dfa, Subsets { keys: builder.keys, choices: builder.choices }))
    }
}

/// What a state knows besides its kernel.
#[derive(Clone, Copy)]
struct Header {
    entry: usize,
    behind: Neighbor,
    /// The best match that ended within the last two symbols, where it still matters.
    recent: Option<Accept>,
    /// Whether no earlier state has accepted `recent`.
    is_news: bool,
    /// Whether a match that ends here is empty, and is not to be reported.
    ignores_matches: bool,
}

impl Header {
    const LEN: usize = 3;

    fn encode(self) -> [u32; Self::LEN] {
        let (rule, ends) = self.recent.map_or((0, 0), |recent| (recent.rule.0, recent.ends));
        let flags = [ends, self.behind as u8, self.is_news.into(), self.ignores_matches.into()];
        [self.entry as u32, rule, u32::from_le_bytes(flags)]
    }

    fn decode(key: &[u32]) -> Self {
        let [ends, behind, is_news, ignores_matches] = key[2].to_le_bytes();
        Self {
            entry: key[0] as usize,
            behind: Neighbor::ALL[usize::from(behind)],
            recent: (ends != 0).then_some(Accept { rule: RuleId(key[1]), ends }),
            is_news: is_news != 0,
            ignores_matches: ignores_matches != 0,
        }
    }
}

/// A list of threads that shares its start with other lists.
struct Link {
    previous: usize,
    thread: Thread,
    /// The last move that extended this list, and the list that it made.
    extension: (usize, usize),
    /// The state that has this list as its kernel, once that is known.
    state: Option<StateId>,
}

impl Link {
    fn new(previous: usize, thread: Thread) -> Self {
        Self { previous, thread, extension: (usize::MAX, 0), state: None }
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    entries: &'a [Entry],
    /// For each entry, each rule's place in it.
    ranks: Vec<Vec<usize>>,
    has_assertions: bool,
    /// The classes, grouped by what assertions see in them.
    outlooks: Vec<Vec<ClassId>>,
    closure: Closure<'a>,
    /// For each state, its header and then its kernel. The dead state's is empty.
    keys: Interner,
    choices: Choices,
    row: Vec<StateId>,
    links: Vec<Link>,
    link_of_class: Vec<usize>,
    key: Vec<u32>,
    cells_visited: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet, entries: &'a [Entry]) -> Self {
        let rank = |entry: &Entry| {
            let mut ranks = vec![0; nfa.rule_count()];
            entry.rules.iter().enumerate().for_each(|(rank, rule)| ranks[rule.index()] = rank);
            ranks
        };
        let mut keys = Interner::new();
        keys.intern(&[]);
        Self {
            nfa,
            alphabet,
            entries,
            ranks: entries.iter().map(rank).collect_vec(),
            has_assertions: nfa.states.iter().any(|state| matches!(state, NfaState::Assert(..))),
            outlooks: outlooks(nfa, alphabet),
            closure: Closure::new(nfa, alphabet),
            keys,
            choices: Choices::new(nfa.rule_count()),
            row: vec![StateId::DEAD; alphabet.class_count()],
            links: Vec::new(),
            link_of_class: vec![0; alphabet.class_count()],
            key: Vec::new(),
            cells_visited: 0,
        }
    }

    /// The work so far. A cell of a row costs about a quarter of what a state of a closure does.
    fn steps(&self) -> usize {
        self.closure.steps + self.cells_visited / 4
    }

    fn starts(&mut self, entry: usize) -> [StateId; Neighbor::ALL.len()] {
        let Entry { rules, goal, absent, like, .. } = &self.entries[entry];
        let entry = like.map_or(entry, |like| like.index());
        let ignores_matches = *goal == Goal::LongestNonempty;
        Neighbor::ALL.map(|behind| {
            let behind = if self.has_assertions { behind } else { Neighbor::Other };
            let header = Header { entry, behind, recent: None, is_news: false, ignores_matches };
            let mut key = header.encode().to_vec();
            let rules = rules.iter().filter(|rule| absent.binary_search(rule).is_err());
            key.extend(rules.map(|&rule| Thread::at(self.nfa.start(rule)).0));
            StateId::new(self.keys.intern(&key))
        })
    }

    /// Finds what `state` accepts, and leaves its transitions in `self.row`.
    fn fill_row(&mut self, state: usize) -> Verdict {
        let key = self.keys.get(state).to_vec();
        let (arrived, kernel) = (Header::decode(&key), &key[Header::LEN..]);
        let here = self.close(kernel, arrived, Ahead::Unknown);
        let accept = here.recent.filter(|_| here.is_news);
        let here = Header { is_news: false, ..here };
        let is_partial = self.closure.is_partial;

        let outlooks = std::mem::take(&mut self.outlooks);
        for classes in &outlooks {
            let seen =
                if is_partial { self.close(kernel, here, Ahead::Symbol(classes[0])) } else { here };
            self.distribute_moves();
            let recent = seen.recent.map(|recent| Accept { ends: recent.ends << 1, ..recent });
            let behind = self.alphabet.neighbor(classes[0]);
            let next = Header { behind, recent, ignores_matches: false, ..seen };
            self.fill_cells(classes, next);
        }
        self.outlooks = outlooks;

        let last = if is_partial { self.close(kernel, here, Ahead::End) } else { here };
        Verdict { accept, at_end: last.recent.filter(|_| last.is_news) }
    }

    /// Takes the closure, and returns the header with the matches that it found.
    fn close(&mut self, kernel: &[u32], mut header: Header, ahead: Ahead) -> Header {
        let Entry { goal, ref guarded, .. } = self.entries[header.entry];
        self.closure.take(kernel, Surroundings { behind: header.behind, ahead, goal });
        if header.ignores_matches {
            self.closure.matches.clear();
            self.closure.moves.retain(|(set, _)| set.is_some());
        }
        let ranks = &self.ranks[header.entry];
        let merit = |accept: Accept| std::cmp::Reverse((accept.back(), ranks[accept.rule.index()]));
        for &(rule, back) in &self.closure.matches {
            let mut found = Accept { rule, ends: 1 << back };
            match (header.recent, goal) {
                (Some(known), Goal::EveryEnd) if known.ends & found.ends != 0 => continue,
                (Some(known), Goal::EveryEnd) if header.is_news => found.ends |= known.ends,
                (None, _) | (_, Goal::EveryEnd) => {}
                (Some(known), _) if !guarded.is_empty() => {
                    // What has been reported matters only as the rival of a held match.
                    let oldest = if header.is_news { 2 } else { 1 };
                    let added = self.choices.add(known, found, oldest, ranks, guarded);
                    let Some(choice) = added else { continue };
                    found = choice;
                }
                (Some(known), _) if merit(known) >= merit(found) => continue,
                (Some(_), _) => {}
            }
            header = Header { recent: Some(found), is_news: true, ..header };
        }
        header
    }

    /// Gives each class the list of the closure's moves that read it. Classes with equal lists
    /// share one, so that each is looked up only once.
    fn distribute_moves(&mut self) {
        self.links.clear();
        self.links.push(Link::new(0, Thread(0)));
        let link_of_class = &mut self.link_of_class[..];
        link_of_class.fill(0);
        let has_held = self.closure.moves.iter().any(|(set, _)| set.is_none());
        let everything: Vec<ClassId> =
            if has_held { self.alphabet.classes().collect_vec() } else { Vec::new() };
        for (number, &(set, thread)) in self.closure.moves.iter().enumerate() {
            let mut classes = set.map_or(&everything[..], |set| self.alphabet.classes_in(set));
            self.cells_visited += classes.len();
            // The list that the previous class had and got: neighbours mostly have the same.
            let mut last = (usize::MAX, 0);
            while let [class, rest @ ..] = classes {
                let list = link_of_class[class.0 as usize];
                if list != last.0 {
                    if self.links[list].extension.0 != number {
                        self.links[list].extension = (number, self.links.len());
                        self.links.push(Link::new(list, thread));
                    }
                    last = (list, self.links[list].extension.1);
                }
                link_of_class[class.0 as usize] = last.1;
                classes = rest;
            }
        }
    }

    fn fill_cells(&mut self, mut classes: &[ClassId], next: Header) {
        self.cells_visited += classes.len();
        let mut row = std::mem::take(&mut self.row);
        let link_of_class = std::mem::take(&mut self.link_of_class);
        let (cells, lists) = (&mut row[..], &link_of_class[..]);
        let mut last = (usize::MAX, StateId::DEAD);
        while let [class, rest @ ..] = classes {
            let list = lists[class.0 as usize];
            if list != last.0 {
                last = (list, self.links[list].state.unwrap_or_else(|| self.intern(list, next)));
                self.links[list].state = Some(last.1);
            }
            cells[class.0 as usize] = last.1;
            classes = rest;
        }
        (self.row, self.link_of_class) = (row, link_of_class);
    }

    /// The state whose kernel is the list that ends in `link`.
    fn intern(&mut self, mut link: usize, mut header: Header) -> StateId {
        self.key.clear();
        let mut has_held = false;
        while link != 0 {
            let Link { previous, thread, .. } = self.links[link];
            self.key.push(thread.0);
            has_held |= thread.is_held();
            link = previous;
        }
        if self.key.is_empty() && !header.is_news {
            return StateId::DEAD;
        }
        self.cells_visited += 4 * self.key.len();
        // An old match matters only as the rival of a held one, which ended at the same place.
        if !header.is_news {
            header.recent = header.recent.filter(|recent| has_held && recent.back() == 1);
        }
        self.sort_greedy_rules();
        let [first, second, third] = header.encode();
        self.key.extend_from_slice(&[third, second, first]);
        self.key.reverse();
        StateId::new(self.keys.intern(&self.key))
    }

    /// Brings the threads of each rule into one order, unless it is lazy and so has its own.
    fn sort_greedy_rules(&mut self) {
        let owner = |word: u32| self.nfa.owners[Thread(word).state().index()].index();
        let mut start = 0;
        let mut has_repeats = false;
        while start < self.key.len() {
            let rule = owner(self.key[start]);
            let mut end = start + 1;
            while end < self.key.len() && owner(self.key[end]) == rule {
                end += 1;
            }
            if end - start > 1 && !self.nfa.lazy[rule] {
                self.key[start..end].sort();
                has_repeats = true;
            }
            start = end;
        }
        if has_repeats {
            self.key.dedup();
        }
    }

    /// In how many different situations each rule is over the latest states, weighted by size.
    fn costs(&self) -> Vec<usize> {
        const SAMPLED_THREADS: usize = 200_000;
        let owner = |word: &u32| self.nfa.owner(Thread(*word).state());
        let mut situations = Interner::new();
        let mut costs = vec![0; self.nfa.rule_count()];
        let mut sampled = 0;
        for state in (1..self.keys.len()).rev() {
            let kernel = &self.keys.get(state)[Header::LEN..];
            for threads in kernel.chunk_by(|left, right| owner(left) == owner(right)) {
                if situations.len() == situations.intern(threads) {
                    costs[owner(&threads[0]).index()] += threads.len();
                }
            }
            sampled += kernel.len();
            if sampled > SAMPLED_THREADS {
                break;
            }
        }
        costs
    }
}

/// Groups the classes that every assertion and every `not_followed_by` treats alike.
fn outlooks(nfa: &Nfa, alphabet: &Alphabet) -> Vec<Vec<ClassId>> {
    let of_kind = |kind| alphabet.classes().filter(move |&class| alphabet.neighbor(class) == kind);
    let mut groups =
        Neighbor::ALL.map(|kind| of_kind(kind).map(ClassId::index).collect_vec()).to_vec();
    for state in &nfa.states {
        if let NfaState::NotBefore(set, _) = *state {
            groups.push(alphabet.classes_in(set).iter().map(|class| class.index()).collect_vec());
        }
    }
    let blocks = refine(alphabet.class_count(), &groups);
    let classes = |group: &Vec<usize>| group.iter().map(|&class| ClassId::new(class)).collect_vec();
    crate::order::groups(&blocks).iter().map(classes).collect_vec()
}
