//! Checks the rules that can match the empty string: that each can win, and that no chain of them
//! comes back to where it began.
//!
//! No such rule is tried where another matches. The checks suppose that none does, as is so at the
//! end of the input.

use lexer_automata::{ClassId, CollectVec, Dfa, EntryId, Neighbor, RuleId, StateId};
use lexer_format::{Situation, TRIVIA};

use super::{Compiled, Guard};
use crate::spec::{ModeId, Spec};
use crate::Mistakes;

/// The most matches that are followed from one place, and in one chain. The scanner cuts off a loop
/// that is missed, as it must one that a function makes.
const MOST_STEPS: usize = 4096;
const LONGEST_CHAIN: usize = 300;
/// The most rules and modes that the whole search looks at, if the grammar may come from a stranger.
const MOST_WORK: usize = 20_000_000;

/// Reports the first loop, and returns the rules whose empty match can win.
pub(super) fn check(spec: &Spec, compiled: &Compiled, mistakes: &mut Mistakes) -> Vec<RuleId> {
    let rules = (0..spec.rules.len()).filter(|&it| compiled.empties[it].is_some()).collect_vec();
    let guards = rules.iter().map(|&rule| &compiled.conditions.written[rule]).collect_vec();
    let situations = compiled.conditions.situations(&guards);
    let tests_flags = situations.is_some();
    let of_class = |class| Situation { switches: 0, previous: class as u8 };
    let situations = situations
        .unwrap_or_else(|| (0..compiled.conditions.class_count).map(of_class).collect_vec());
    let mut chains = Chains {
        spec,
        compiled,
        tests_flags,
        fits: Vec::new(),
        winners: Vec::new(),
        steps: 0,
        work: 0,
    };
    for fits in surroundings(compiled, &rules) {
        chains.fits = fits;
        for &situation in &situations {
            for mode in 0..spec.modes.len() {
                let start = Place { situation, mode, pushed: Vec::new(), popped: 0 };
                chains.steps = 0;
                if chains.is_spent() {
                    return rules.into_iter().map(RuleId::new).collect_vec();
                }
                if let Some(chain) = chains.find_loop(&start) {
                    let site = spec.rules[chain[chain.len() - 1].0].pattern.site;
                    mistakes.report(site, describe(spec, &chain));
                    return rules.into_iter().map(RuleId::new).collect_vec();
                }
            }
        }
    }
    chains.winners
}

fn describe(spec: &Spec, chain: &[(usize, usize)]) -> String {
    let steps = chain.iter().rev().map(|&(rule, mode)| {
        format!("{} in mode `{}`", super::rule_name(spec, RuleId::new(rule)), spec.modes[mode].name)
    });
    format!(
        "empty matches could follow each other for ever\n\
         The mode and the previous token are as before after {}.\n\
         Make one of these rules take a character, or narrow it with `after`.",
        Vec::from_iter(steps).join(", then ")
    )
}

/// For each kind of place in an input, which rules can have an empty token there.
fn surroundings(compiled: &Compiled, rules: &[usize]) -> Vec<Vec<bool>> {
    let (alphabet, dfa) = (&compiled.automata.alphabet, &compiled.automata.dfa);
    let line_end = [b'\r', b'\n'].map(|byte| alphabet.class_of(byte.into())).to_vec();
    let texts = alphabet.classes().map(|class| vec![class]).chain([Vec::new(), line_end]);
    let mut all = Vec::new();
    for ahead in texts.filter(|_| !rules.is_empty()) {
        for behind in Neighbor::ALL {
            let fits = |entry: &Option<EntryId>| {
                entry.is_some_and(|entry| may_end_at_once(dfa, dfa.start(entry, behind), &ahead))
            };
            let mut fits = compiled.empties.iter().map(fits).collect_vec();
            for &rule in rules.iter().filter(|&&it| compiled.rules[it].followed_by.is_some()) {
                let entry = compiled.empties[rule].expect("the rule can be empty");
                let step = |&class| dfa.step(dfa.start(entry, behind), class);
                fits[rule] |= ahead.first().map(step).is_some_and(|next| next != StateId::DEAD);
            }
            if !all.contains(&fits) {
                all.push(fits);
            }
        }
    }
    all
}

/// Whether a match from `state` is empty, if the input ends after `ahead`.
fn may_end_at_once(dfa: &Dfa, mut state: StateId, ahead: &[ClassId]) -> bool {
    let mut ends = dfa.accept(state).map_or(0, |accept| accept.ends);
    for (read, &class) in ahead.iter().enumerate() {
        state = dfa.step(state, class);
        ends |= dfa.accept(state).map_or(0, |accept| accept.ends >> (read + 1));
    }
    (ends | dfa.accept_at_end(state).map_or(0, |accept| accept.ends >> ahead.len())) & 1 != 0
}

/// Where a chain has got to.
#[derive(Clone)]
struct Place {
    situation: Situation,
    mode: usize,
    /// The modes that the chain has pushed, or `None` for one that it does not know.
    pushed: Vec<Option<usize>>,
    /// How many it has popped that were pushed before it.
    popped: usize,
}

struct Chains<'a> {
    spec: &'a Spec,
    compiled: &'a Compiled,
    /// If not, there are too many to try, and any rule's flags may or may not hold.
    tests_flags: bool,
    fits: Vec<bool>,
    winners: Vec<RuleId>,
    steps: usize,
    work: usize,
}

impl Chains<'_> {
    /// The rules and modes, last first, of a chain that restores `start`.
    fn find_loop(&mut self, start: &Place) -> Option<Vec<(usize, usize)>> {
        let mut open = vec![(start.clone(), Vec::new())];
        while let Some((place, chain)) = open.pop().filter(|_| !self.is_spent()) {
            self.work += self.compiled.modes[place.mode].len();
            for rule in self.winners_at(&place) {
                self.steps += 1;
                let pops = usize::from(self.spec.rules[rule].mode_change.pop);
                self.work += 20 + chain.len() + pops + self.winners.len() / 8;
                let Some(next) = self.after(&place, rule) else { continue };
                let chain = [&[(rule, place.mode)], &chain[..]].concat();
                let [here, there] = [&next, start].map(|it| (it.mode, it.situation.previous));
                if here == there && next.pushed.len() >= next.popped {
                    return Some(chain);
                }
                if self.steps < MOST_STEPS && chain.len() < LONGEST_CHAIN {
                    open.push((next, chain));
                }
            }
        }
        None
    }

    fn is_spent(&self) -> bool {
        self.spec.is_built_at_run_time && self.work > MOST_WORK
    }

    /// The rules that can be the one to match at `place`.
    fn winners_at(&mut self, place: &Place) -> Vec<usize> {
        let mut winners = Vec::new();
        for &id in &self.compiled.modes[place.mode] {
            let (rule, guard) = (id.index(), &self.compiled.conditions.written[id.index()]);
            let is_open = !self.tests_flags && guard.switches() != 0;
            let holds = |guard: &Guard| match is_open {
                true => guard.after[usize::from(place.situation.previous)],
                false => guard.holds(place.situation),
            };
            if self.fits[rule] && holds(guard) {
                winners.push(rule);
                self.winners.extend((!self.winners.contains(&id)).then_some(id));
                let declared = &self.spec.rules[rule];
                let may_not_pop = declared.mode_change.pop > 0 && place.pushed.is_empty();
                if !(is_open || may_not_pop || declared.followed_by.is_some()) {
                    break;
                }
            }
        }
        winners
    }

    /// The place after an empty match of `rule`, unless its mode is one from before the chain.
    fn after(&self, place: &Place, rule: usize) -> Option<Place> {
        let (rule, mut next) = (&self.spec.rules[rule], place.clone());
        let (change, mut mode) = (rule.mode_change, Some(place.mode));
        for _ in 0..change.pop {
            next.popped += usize::from(next.pushed.is_empty());
            mode = next.pushed.pop().flatten();
        }
        mode = change.switch.map(|ModeId(mode)| mode).or(mode);
        if let Some(ModeId(target)) = change.push {
            next.pushed.push(mode.replace(target));
        }
        next.mode = mode?;
        next.situation.previous = match self.compiled.conditions.class_after(rule) {
            TRIVIA => place.situation.previous,
            class => class,
        };
        Some(next)
    }
}
