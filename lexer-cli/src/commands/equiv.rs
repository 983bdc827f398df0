//! `lexer equiv`.
//!
//! The DFA of two rules is their product. Where the rule that loses ties is the winner, it matches
//! and the other does not. Each rule takes that place in turn.

use std::io::Write;

use lexer_automata::{Neighbor, Routes, RuleId};

use crate::analysis::whole_match;
use crate::args::Equiv;
use crate::load;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::Out;

pub fn run(args: &Equiv, out: &mut Out) -> Outcome {
    let regexes = load::plain_syntax(&[args.first.clone(), args.second.clone()], args.textbook);
    let mut differences = Vec::new();
    for (other, only) in [(1, 0), (0, 1)].map(|(a, b)| (RuleId::new(a), RuleId::new(b))) {
        let mut rules = load::regexes(&regexes, args.state_limit)?;
        rules.modes[0].1 = vec![other, only];
        let machine = rules.build()?;
        let dfa = &machine.minimal;
        let starts: Vec<_> =
            dfa.entries().map(|entry| (dfa.start(entry, Neighbor::Edge), None)).collect();
        let routes = Routes::search(dfa, &machine.automata.alphabet, &starts, |_| true);
        if let Some(&state) =
            routes.order.iter().find(|&&state| whole_match(dfa, state) == Some(only))
        {
            let input = routes.witness(state).input;
            let verdict =
                format!("{} matches it, and {} does not", machine.name(only), machine.name(other));
            differences.push((input.len(), machine.quote(&input), verdict));
        } else if only.index() == 1 && differences.is_empty() && machine.looks_around() {
            let text = "whole strings were compared. Assertions may still tell the two apart inside a text";
            Message::note(text).print();
        }
    }
    let Some((_, text, verdict)) = differences.into_iter().min() else {
        writeln!(out, "equivalent")?;
        return Ok(Verdict::Clean);
    };
    writeln!(out, "{text}")?;
    out.flush()?;
    Message::note(verdict).print();
    Ok(Verdict::Finding)
}
