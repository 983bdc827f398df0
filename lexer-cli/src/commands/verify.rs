//! `lexer verify`.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use lexer_dynamic::__private::Tables;
use lexer_dynamic::Grammar;
use lexer_plan::spec::{Dialect, Spec};
use lexer_plan::Plan;
use lexer_verify::{verify, Inputs, Mismatch, Proof};
use serde_json::{json, Value};

use crate::args::Verify;
use crate::escape::{quoted, visible};
use crate::load::Lexer;
use crate::message::Message;
use crate::outcome::{Outcome, Verdict};
use crate::scan::warn_of_functions;
use crate::terminal::{counted, Out};

const TRUSTED: &str = "\
Trusted, and not proved:
  the way from the grammar's text to its NFA, and to the order of its rules
  what is done with a match: its context, `until`, its mode and its value
  the emitter and the runtime with its kernels, which --inputs can test";

const INPUTS_FILE: &str = "inputs.jsonl";
const INPUTS_VERSION: u32 = 1;

pub fn run(args: &Verify, out: &mut Out) -> Outcome {
    let Lexer { grammar, compiled, .. } = &Lexer::load(&args.grammar)?;
    if args.inputs.is_some() && grammar.dialect == Dialect::Logos {
        return Err(
            "--inputs needs a #[derive(Lexer)] enum, since logos ends its errors elsewhere".into(),
        );
    }
    let plan = Plan::new(grammar, compiled);
    match verify(compiled, &plan) {
        Ok(proof) => print_proof(proof, plan.table.context.is_some(), out)?,
        Err(mismatch) => {
            print_mismatch(grammar, &mismatch, out)?;
            return Ok(Verdict::Finding);
        }
    }
    if let Some(folder) = &args.inputs {
        warn_of_functions(grammar);
        let inputs = Inputs::new(compiled, &plan);
        let lexer = Grammar::__from_tables(Tables::of_plan(grammar, plan)?);
        let path = folder.join(INPUTS_FILE);
        fs::create_dir_all(folder)
            .and_then(|()| write_inputs(&path, &inputs, &lexer, grammar.bytes))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        let count = counted(inputs.short.len() + inputs.long.len(), "input");
        writeln!(out, "\nWrote {count} to {}.", visible(&path.to_string_lossy()))?;
        if inputs.missed_states > 0 {
            let states = counted(inputs.missed_states, "state");
            writeln!(out, "They miss {states}, to which no simple sequence of tokens leads.")?;
        }
    }
    Ok(Verdict::Clean)
}

fn print_proof(proof: Proof, has_context: bool, out: &mut Out) -> io::Result<()> {
    writeln!(out, "Proved, for every input:")?;
    for (count, claim) in [
        (proof.table, "the table DFA finds the matches of the NFA"),
        (proof.direct, "the direct-coded DFA, with any keyword hash, agrees with the table"),
        (proof.vector, "the vector pass agrees with the table"),
        (proof.fixed_groups, "the groups with fixed offsets lie at those offsets"),
    ] {
        if count > 0 {
            writeln!(out, "  {claim}")?;
        }
    }
    writeln!(out, "\n{TRUSTED}")?;
    if has_context {
        writeln!(
            out,
            "  the scanner's record of tokens and flags, empty tokens, bodies and the BOM"
        )?;
    }
    if !proof.has_every_flag_combination {
        writeln!(out, "  the table where several flags are on and several are off")?;
    }
    if proof.other_groups > 0 {
        writeln!(
            out,
            "  the search for {} with no fixed offsets",
            counted(proof.other_groups, "group")
        )?;
    }
    Ok(())
}

fn print_mismatch(grammar: &Spec, mismatch: &Mismatch, out: &mut Out) -> io::Result<()> {
    writeln!(out, "Not proved: {mismatch}.")?;
    if let Some(mode) = mismatch.mode {
        writeln!(out, "  mode   {}", visible(&grammar.modes[mode].name))?;
    }
    if !mismatch.before.is_empty() {
        writeln!(out, "  after  {}", quoted(&mismatch.before))?;
    }
    if let Some(input) = &mismatch.input {
        writeln!(out, "  input  {}", quoted(input))?;
    }
    out.flush()?;
    Message::note("this is a fault in the lexer generator, and not in the grammar").print();
    Ok(())
}

/// The expected items come from the table alone, which the proof has tied to the rules.
fn write_inputs(
    path: &Path,
    inputs: &Inputs,
    grammar: &Grammar<[u8]>,
    is_bytes: bool,
) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{}", json!({ "version": INPUTS_VERSION }))?;
    for input in inputs.short.iter().chain(&inputs.long) {
        let mut lexer = grammar.lexer(input);
        lexer.__use_table_only();
        let items = lexer.spanned().map(|(item, span)| match item {
            Ok(kind) => json!([grammar.name(kind), span.start, span.end]),
            Err(error) => json!([format!("error: {:?}", error.kind()), span.start, span.end]),
        });
        let input = if is_bytes { json!(input) } else { json!(String::from_utf8_lossy(input)) };
        writeln!(file, "{}", json!({ "input": input, "tokens": Value::from_iter(items) }))?;
    }
    file.flush()
}
