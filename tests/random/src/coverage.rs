//! The grammars and inputs reach all that they are meant to.

use lexer_oracle::{Builder, Closer, Grammar, Kind, Recover, Rule, Until};

use crate::generated::{SAMPLES, USES};
use crate::sample::{Form, Sample};

#[test]
fn there_are_hundreds_of_grammars() {
    assert!(SAMPLES.len() >= 200, "{}", SAMPLES.len());
}

#[test]
fn every_optimisation_fires() {
    assert!(!USES.is_empty() && USES.iter().all(|&(_, uses)| uses > 0), "{USES:?}");
}

type Construct = (&'static str, fn(&Grammar) -> bool);

fn any_rule(grammar: &Grammar, test: fn(&Rule) -> bool) -> bool {
    grammar.rules.iter().any(test)
}

fn any_regex(grammar: &Grammar, pieces: &[&str]) -> bool {
    grammar.rules.iter().any(|rule| pieces.iter().any(|piece| rule.regex().contains(piece)))
}

fn any_until(grammar: &Grammar, test: fn(&Until) -> bool) -> bool {
    grammar.rules.iter().filter_map(|rule| rule.until.as_ref()).any(test)
}

#[test]
fn the_constructs_meet_in_every_pair() {
    let constructs: [Construct; 10] = [
        ("bytes", |it| it.bytes),
        ("modes", |it| it.mode_count() > 1),
        ("recovery", |it| it.recover != Recover::Char),
        ("callbacks", Grammar::has_callback),
        ("lazy quantifiers", |it| any_regex(it, &["*?", "+?", "}?"])),
        ("assertions", |it| any_regex(it, &["*$", r"\b", r"\B", r"\A", r"\z"])),
        ("followed_by", |it| any_rule(it, |rule| rule.followed_by.is_some())),
        ("not_followed_by", |it| any_rule(it, |rule| rule.not_followed_by.is_some())),
        ("ignore_case", |it| any_rule(it, |rule| rule.ignore_case)),
        ("until", |it| any_until(it, |_| true)),
    ];
    let grammars: Vec<_> = SAMPLES.iter().map(Sample::grammar).collect();
    for (one, has_one) in constructs {
        for (other, has_other) in constructs {
            assert!(grammars.iter().any(|it| has_one(it) && has_other(it)), "{one} with {other}");
        }
    }
}

#[test]
fn every_option_occurs() {
    let options: [Construct; 10] = [
        ("recover = prefix", |it| it.recover == Recover::Prefix),
        ("recover = run", |it| it.recover == Recover::Run),
        ("unmatched", |it| it.unmatched.is_some()),
        ("eof", |it| it.eof.is_some()),
        ("inheritance", |it| it.parents.iter().any(Option::is_some)),
        ("pop with push", |it| any_rule(it, |rule| rule.pop && rule.push.is_some())),
        ("give_back", |it| any_rule(it, |rule| rule.builder == Builder::GiveBack)),
        ("nested", |it| any_until(it, |until| until.nested.is_some())),
        ("unterminated", |it| any_until(it, |until| until.unterminated.is_some())),
        ("until = f", |it| any_until(it, |until| matches!(until.closer, Closer::Echo(_)))),
    ];
    let grammars: Vec<_> = SAMPLES.iter().map(Sample::grammar).collect();
    for (name, occurs) in options {
        assert!(grammars.iter().any(occurs), "{name}");
    }
}

#[test]
fn the_inputs_yield_tokens_every_error_and_long_rewinds() {
    let (mut kinds, mut rereading) = (Vec::new(), 0);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        for input in sample.inputs(&grammar).take(5) {
            kinds.extend((sample.lex)(&input, Form::Tuned).items.into_iter().map(|(kind, _)| kind));
        }
        rereading += sample.rereading_inputs(&grammar).take(1).count();
    }
    let tokens = kinds.iter().filter(|kind| matches!(kind, Kind::Token(_))).count();
    assert!(tokens * 4 > kinds.len(), "{tokens} tokens in {} items", kinds.len());
    for error in [Kind::Unmatched, Kind::Unterminated, Kind::InvalidValue] {
        assert!(kinds.contains(&error), "{error:?}");
    }
    assert!(rereading * 5 > SAMPLES.len(), "{rereading} grammars rewind far");
}

/// Otherwise the two forms would agree by being the same.
#[test]
fn the_table_reads_more_when_it_runs_alone() {
    let (mut len, mut tuned_steps, mut table_steps) = (0, 0, 0);
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let input = sample.inputs(&grammar).next().unwrap();
        len += input.len() as u64;
        tuned_steps += (sample.lex)(&input, Form::Tuned).steps.min(input.len() as u64);
        table_steps += (sample.lex)(&input, Form::TableOnly).steps.min(input.len() as u64);
    }
    assert!(
        table_steps > len * 3 / 4 && tuned_steps < table_steps * 3 / 4,
        "{len} {tuned_steps} {table_steps}"
    );
}
