//! Grammars with the options of context agree with the reference lexer under any flags. The tests
//! of the other drivers take these grammars too.

use lexer_oracle::{Context, Grammar, Item, Kind, Oracle};

use crate::generated::CONTEXT_SAMPLES;
use crate::sample::{kind_of, pump, Form, Run, Sample};

pub fn run(sample: &Sample, input: &[u8], flags: u32, form: Form) -> Run {
    let mut lexer = (sample.lexer)(input);
    (0..8).filter(|flag| flags >> flag & 1 != 0).for_each(|flag| lexer.set_flag(flag, true));
    if form == Form::TableOnly {
        lexer.table_only();
    }
    let mut items = Vec::new();
    while let Some((item, span)) = lexer.step() {
        items.push((item.map_or_else(|error| kind_of(error.kind()), Kind::Token), span));
    }
    Run { items, steps: lexer.steps() }
}

fn compare(sample: &Sample, input: &[u8], flags: u32, expected: &[Item]) {
    for form in [Form::Tuned, Form::TableOnly] {
        let found = run(sample, input, flags, form).items;
        let same = found.iter().zip(expected).take_while(|(one, other)| one == other).count();
        assert_eq!(
            found.get(same),
            expected.get(same),
            "item {same} from {form:?} with flags {flags:b} on `{}`, seed {}:\n{}",
            input.escape_ascii(),
            sample.seed,
            sample.grammar(),
        );
    }
}

#[test]
fn they_agree_with_the_reference_lexer() {
    for sample in CONTEXT_SAMPLES {
        let grammar = sample.grammar();
        let oracle = Oracle::new(&grammar).unwrap();
        let inputs =
            sample.inputs(&grammar).take(48).chain(sample.rereading_inputs(&grammar).take(2));
        for (input, flags) in inputs.zip((0..1 << grammar.flags).cycle()) {
            compare(sample, &input, flags, &oracle.lex_with(flags, &input));
        }
    }
}

#[test]
fn they_agree_with_the_table_on_long_inputs() {
    for sample in CONTEXT_SAMPLES {
        let grammar = sample.grammar();
        let mut inputs = sample.inputs(&grammar).skip(48);
        for flags in 0..1 << grammar.flags {
            let input = Vec::from_iter(inputs.by_ref().take(12).flatten());
            compare(sample, &input, flags, &run(sample, &input, flags, Form::TableOnly).items);
        }
    }
}

#[test]
fn their_time_is_linear() {
    const LEN: usize = 400;
    for sample in
        CONTEXT_SAMPLES.iter().filter(|it| !it.grammar().has_unbounded_token_and_context())
    {
        let grammar = sample.grammar();
        let mut inputs = sample.inputs(&grammar);
        for flags in 0..1 << grammar.flags {
            let parts = inputs.repetition();
            let steps = |len| run(sample, &pump(&parts, len), flags, Form::Tuned).steps;
            let (short, long) = (steps(LEN), steps(4 * LEN));
            assert!(
                long <= 6 * short + 16 * LEN as u64,
                "{short} to {long} on {parts:?}:\n{grammar}"
            );
        }
    }
}

#[test]
fn every_option_occurs() {
    let options: [fn(&Context) -> bool; 11] = [
        |it| !it.after.is_empty(),
        |it| !it.not_after.is_empty(),
        |it| !it.when.is_empty(),
        |it| !it.unless.is_empty(),
        |it| !it.not_modes.is_empty(),
        |it| it.further_pops > 0,
        |it| it.even_if_invalid,
        |it| it.then.is_some(),
        |it| it.is_line && it.body.is_none(),
        |it| it.indented && it.body.is_some(),
        |it| it.continues_line,
    ];
    let grammars = Vec::from_iter(CONTEXT_SAMPLES.iter().map(Sample::grammar));
    let rules = || grammars.iter().flat_map(|grammar: &Grammar| &grammar.rules);
    for (index, option) in options.iter().enumerate() {
        assert!(rules().any(|rule| option(&rule.context)), "option {index}");
    }
    assert!(rules().any(|rule| rule.pattern.is_empty()));
    assert!(grammars.iter().any(|it| it.bom) && grammars.iter().any(|it| !it.trivia.is_empty()));
}
