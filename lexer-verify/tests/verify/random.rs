//! Every random grammar that `tests/random` compiles is proved.

use lexer_oracle::{seeds, Grammar, FIRST_CONTEXT_SEED};
use lexer_plan::Optimisation;
use lexer_verify::verify;

use crate::support::{planned, Planned};

/// The grammar of a seed, unless the derive refuses it.
fn plan_of(seed: u64) -> Option<(u64, Planned)> {
    Some((seed, planned(&Grammar::random_of_any_kind(seed).to_string())?))
}

fn prove(seed: u64, Planned { compiled, plan, .. }: &Planned) {
    if let Err(mismatch) = verify(compiled, plan) {
        panic!("{mismatch:?}, seed {seed}:\n{}", Grammar::random_of_any_kind(seed));
    }
}

/// As in `tests/random`, later seeds make up for the optimisations that the first use too rarely.
#[test]
fn every_random_grammar_is_proved() {
    let is_rare = |it: &_, uses: &[_]| uses.iter().filter(|&used| used == it).count() < 3;
    let (seeds, mut uses) = (seeds(256), Vec::new());
    for (seed, planned) in (seeds.start..seeds.end + 2_000).filter_map(plan_of) {
        let optimisations = planned.plan.optimisations();
        if seed < seeds.end || optimisations.iter().any(|it| is_rare(it, &uses)) {
            prove(seed, &planned);
            uses.extend(optimisations);
        }
        if seed >= seeds.end && !Optimisation::ALL.iter().any(|it| is_rare(it, &uses)) {
            return;
        }
    }
    panic!("an optimisation is in too few grammars");
}

#[test]
fn every_random_grammar_with_context_is_proved() {
    let first = FIRST_CONTEXT_SEED + seeds(256).start;
    (first..).filter_map(plan_of).take(30).for_each(|(seed, planned)| prove(seed, &planned));
}
