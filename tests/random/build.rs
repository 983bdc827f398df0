//! Writes a module for each of a few hundred random grammars that the derive accepts.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, io};

use lexer_codegen::errors::Errors;
use lexer_codegen::plan::{Optimisation, Plan};
use lexer_codegen::{compile, parse};
use lexer_oracle::{seeds, Grammar, FIRST_CONTEXT_SEED};

/// Every grammar of this many seeds is compiled.
const SEEDS: u64 = 256;
/// Of those, only so many are also compiled for `Stream` and `Tokens`, which takes longer.
const DRIVEN_SEEDS: u64 = 60;
/// So many more are searched for the optimisations that those use too rarely.
const SPARE_SEEDS: u64 = 2_000;
/// So many grammars use the options of context, in every driver.
const CONTEXT_GRAMMARS: usize = 30;
const WANTED_USES: usize = 3;

struct Candidate {
    seed: u64,
    grammar: Grammar,
    optimisations: BTreeSet<Optimisation>,
}

fn main() -> io::Result<()> {
    println!("cargo:rerun-if-changed=build.rs");
    println!("cargo:rerun-if-env-changed=LEXER_SEEDS");
    println!("cargo:rerun-if-env-changed=LEXER_DRIVEN");
    let (chosen, most_driven) = (choose(), most_driven());
    let in_context = (FIRST_CONTEXT_SEED + seeds(SEEDS).start..).filter_map(Candidate::new);
    let in_context = Vec::from_iter(in_context.take(CONTEXT_GRAMMARS.min(most_driven)));
    let mut code = String::new();
    for (name, list) in [("SAMPLES", &chosen), ("CONTEXT_SAMPLES", &in_context)] {
        let mut driven = 0;
        for candidate in list {
            let is_driven = candidate.wants_drivers() && driven < most_driven;
            driven += usize::from(is_driven);
            code += &candidate.module(is_driven);
        }
        let samples =
            Vec::from_iter(list.iter().map(|it| format!("seed_{}::SAMPLE", it.seed))).join(", ");
        writeln!(code, "pub const {name}: &[Sample] = &[{samples}];").expect("a string has room");
    }
    let uses = Optimisation::ALL.iter().map(|&it| (format!("{it:?}"), uses(&chosen, it)));
    let uses: Vec<_> = uses.collect();
    writeln!(code, "pub const USES: &[(&str, usize)] = &{uses:?};").expect("a string has room");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("samples.rs"), code)
}

/// The drivers take most of the build. A run that does not test them sets a low `LEXER_DRIVEN`.
fn most_driven() -> usize {
    env::var("LEXER_DRIVEN").map_or(usize::MAX, |it| it.parse().expect("LEXER_DRIVEN is a number"))
}

fn choose() -> Vec<Candidate> {
    let seeds = seeds(SEEDS);
    let mut chosen: Vec<_> = seeds.clone().filter_map(Candidate::new).collect();
    for seed in seeds.end..seeds.end + SPARE_SEEDS {
        let is_rare = |it: &&Optimisation| uses(&chosen, **it) < WANTED_USES;
        let rare: BTreeSet<_> = Optimisation::ALL.iter().filter(is_rare).copied().collect();
        if rare.is_empty() {
            break;
        }
        chosen.extend(Candidate::new(seed).filter(|new| !new.optimisations.is_disjoint(&rare)));
    }
    chosen
}

fn uses(chosen: &[Candidate], optimisation: Optimisation) -> usize {
    chosen.iter().filter(|candidate| candidate.optimisations.contains(&optimisation)).count()
}

impl Candidate {
    /// The seed's grammar, unless it has a rule that can never win, or a loop of empty matches.
    fn new(seed: u64) -> Option<Self> {
        let grammar = Grammar::random_of_any_kind(seed);
        let mut errors = Errors::default();
        let item = syn::parse_str(&grammar.to_string()).expect("a grammar prints as an enum");
        let parsed = parse::grammar(&item, &mut errors);
        let compiled = compile::compile(&parsed, &mut errors);
        for message in errors.iter().map(ToString::to_string) {
            let expected = ["can never win", "matches nothing", "too large", "for ever"];
            assert!(expected.iter().any(|text| message.contains(text)), "{message}\n{grammar}");
        }
        let optimisations = Plan::new(&parsed, &compiled?).optimisations();
        Some(Self { seed, grammar, optimisations })
    }

    fn wants_drivers(&self) -> bool {
        !self.grammar.has_callback() && !(DRIVEN_SEEDS..SEEDS).contains(&self.seed)
    }

    fn module(&self, is_driven: bool) -> String {
        let Self { seed, grammar, .. } = self;
        let source = if grammar.bytes { "bytes" } else { "text" };
        let drivers = if is_driven { "with_drivers" } else { "without_drivers" };
        format!(
            "mod seed_{seed} {{\n\
             #[derive(lexer_core::Lexer, Clone, Copy)]\n\
             {grammar}\
             sample!({seed}, {source}, {drivers});\n\
             }}\n"
        )
    }
}
