//! `lexer check`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexer_automata::{Automata, EntryId, RuleId, Witness};
use lexer_format::Situation;
use lexer_plan::compile::Advantage;
use lexer_plan::spec::{ModeId, Spec};

use crate::analysis::gaps::{self, Gap};
use crate::analysis::rewinds::{self, Rewind};
use crate::analysis::{idle_groups, overlaps, traps};
use crate::args::{self, Stage};
use crate::diagram::{shortened, Diagram};
use crate::load::{Declaration, Lexer};
use crate::machine::Machine;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::terminal::{counted, Out};

/// A rewind of this many symbols or fewer is not worth a mention.
const SHORT_REWIND: usize = 8;

type Rows = Vec<Vec<String>>;

pub fn run(args: &args::Grammar, out: &mut Out) -> Outcome {
    let declaration = Declaration::read(args)?;
    let Some(lexer) = declaration.compile() else { return Ok(Verdict::Finding) };
    let (grammar, machine) = (&lexer.grammar, &lexer.machine());
    let idle_groups = idle_groups::find(grammar, &lexer.compiled);
    for (site, text) in idle_groups.into_iter().chain(traps::find(grammar, machine)) {
        Message::warning(text).at(declaration.place(&lexer, site)).print();
    }
    let situated = situated_machines(&lexer);
    let machines = || situated.iter().chain(situated.is_empty().then_some(machine));
    let (rules, modes) =
        (counted(grammar.rules.len(), "rule"), counted(grammar.modes.len(), "mode"));
    writeln!(out, "{}: {rules} in {modes}, and no errors", grammar.name)?;

    let mut report = Report { machine, out };
    report.section("Overlaps", &["example", "winner", "loser", "why"], |mode| {
        machines().flat_map(|machine| overlap_rows(grammar, machine, mode)).collect()
    })?;
    report.section("Input that no rule matches", &["example", "starts with", "why"], |mode| {
        machines().flat_map(|machine| gap_rows(machine, mode)).collect()
    })?;
    report.section(
        "Rules that can rewind far",
        &["example", "rule", "rewind", "back to"],
        |mode| machines().flat_map(|machine| rewind_rows(machine, mode)).collect(),
    )?;

    out.heading("\nSize")?;
    let size = |name: &str, stage| {
        let states = Diagram::new(machine, stage).states;
        let edges: usize = states.iter().map(|state| state.edges.len()).sum();
        vec![name.into(), states.len().to_string(), edges.to_string()]
    };
    let heading = ["stage", "states", "edges"].map(String::from).to_vec();
    out.columns(&[
        heading,
        size("NFA", Stage::Nfa),
        size("DFA", Stage::Dfa),
        size("minimal DFA", Stage::Min),
    ])?;
    let classes = counted(machine.automata.alphabet.class_count(), "class");
    writeln!(out, "The {}s fall into {classes}.", machine.unit())?;
    Ok(Verdict::Clean)
}

/// The automata of the rules that compete after each kind of token, with no flag on and with each
/// alone. There are none if no rule has a condition.
fn situated_machines(lexer: &Lexer) -> Vec<Machine> {
    let conditions = &lexer.compiled.conditions;
    let mut sets: Vec<Vec<bool>> = Vec::new();
    for switches in [0].into_iter().chain((0..lexer.grammar.flags.len()).map(|flag| 1 << flag)) {
        for previous in (0..conditions.class_count).map(|class| class as u8) {
            let set = conditions
                .written
                .iter()
                .map(|it| it.holds(Situation { switches, previous }))
                .collect();
            if !sets.contains(&set) {
                sets.push(set);
            }
        }
    }
    sets.retain(|_| conditions.written.iter().any(|guard| !guard.is_trivial()));
    sets.iter().map(|set| lexer.machine_of(|rule| set[rule.index()])).collect()
}

struct Report<'r> {
    machine: &'r Machine,
    out: &'r mut Out,
}

impl Report<'_> {
    /// Prints the rows of all modes. A row that several modes share stands once.
    fn section(
        &mut self,
        title: &str,
        heading: &[&str],
        rows_of: impl Fn(EntryId) -> Rows,
    ) -> io::Result<()> {
        let mut rows: Rows = vec![heading.iter().map(|&cell| cell.into()).collect()];
        let mut modes = vec![vec!["modes"]];
        let mut places = BTreeMap::new();
        for (mode, name) in self.machine.modes() {
            for row in rows_of(mode) {
                let place = *places.entry(row.clone()).or_insert(rows.len());
                if place == rows.len() {
                    rows.push(row);
                    modes.push(Vec::new());
                }
                if modes[place].last() != Some(&name) {
                    modes[place].push(name);
                }
            }
        }
        if self.machine.modes().len() > 1 {
            rows.iter_mut().zip(modes).for_each(|(row, modes)| row.insert(0, modes.join(", ")));
        }
        self.out.heading(format_args!("\n{title}"))?;
        match rows.len() {
            1 => writeln!(self.out, "None."),
            _ => self.out.columns(&rows),
        }
    }
}

fn overlap_rows(grammar: &Spec, machine: &Machine, mode: EntryId) -> Rows {
    let row = |((winner, loser), example): ((RuleId, RuleId), Witness)| {
        let why = advantage(grammar, mode, winner, loser);
        vec![quote(machine, &example), machine.title(winner), machine.title(loser), why]
    };
    overlaps::find(&machine.automata, mode).into_iter().map(row).collect()
}

/// Why one rule beats another on a match of equal length.
pub fn advantage(grammar: &Spec, mode: EntryId, winner: RuleId, loser: RuleId) -> String {
    match Advantage::of(grammar, ModeId(mode.index()), winner, loser) {
        Some(Advantage::Priority { winner, loser }) => format!("priority {winner} beats {loser}"),
        Some(Advantage::Mode { winner, loser }) => {
            let name = |mode: ModeId| &grammar.modes[mode.0].name;
            format!("the rules of {} beat those inherited from {}", name(winner), name(loser))
        }
        Some(Advantage::Condition) => "a rule with a condition beats one without".into(),
        Some(Advantage::Token) => "a #[token] beats a regex".into(),
        Some(Advantage::ExplicitPriority) => "an explicit priority beats a default one".into(),
        Some(Advantage::Order) | None => "the rule listed first wins".into(),
    }
}

fn gap_rows(machine: &Machine, mode: EntryId) -> Rows {
    let row = |Gap { classes, begins_a_rule, example }| {
        let why =
            if begins_a_rule { "a rule starts so, but needs more" } else { "no rule starts so" };
        vec![quote(machine, &example), shortened(&machine.spell(classes)), why.into()]
    };
    gaps::find(&machine.minimal, &machine.automata.alphabet, mode).into_iter().map(row).collect()
}

fn rewind_rows(machine: &Machine, mode: EntryId) -> Rows {
    let Automata { dfa, alphabet, .. } = &machine.automata;
    let is_far = |distance: Option<usize>| distance.is_none_or(|most| most > SHORT_REWIND);
    let length = |distance: Option<usize>| {
        distance.map_or("any length".into(), |most| counted(most, machine.unit()))
    };
    let row = |Rewind { rule, distance, example }| {
        let Witness { input, start, .. } = &example;
        let shorter = dfa
            .longest_match(alphabet, mode, input, *start)
            .filter(|found| found.end < input.len());
        let fallback = shorter.map_or("an error".into(), |found| {
            format!("{} {}", machine.name(found.rule), machine.quote(&input[*start..found.end]))
        });
        vec![quote(machine, &example), machine.title(rule), length(distance), fallback]
    };
    let far = |rewind: &Rewind| is_far(rewind.distance);
    let failures = rewinds::find(&machine.automata, mode).into_iter().filter(far).map(row);
    // Trailing context is read again even if the rule wins.
    let context_row = |&rule: &RuleId| {
        let distance = machine.rules.rules[rule.index()].followed_by.as_ref()?.lengths().max;
        is_far(distance).then_some(())?;
        let wins =
            |state| dfa.accept_at_end(state).or(dfa.accept(state)).is_some_and(|a| a.rule == rule);
        let example = quote(machine, &dfa.shortest_input(alphabet, mode, wins)?);
        Some(vec![
            example,
            machine.title(rule),
            length(distance),
            "the start of its context".into(),
        ])
    };
    failures.chain(machine.rules.modes[mode.index()].1.iter().filter_map(context_row)).collect()
}

fn quote(machine: &Machine, example: &Witness) -> String {
    match example.input.split_at(example.start) {
        ([], text) => machine.quote(text),
        (before, text) => format!("{} after {}", machine.quote(text), machine.quote(before)),
    }
}
