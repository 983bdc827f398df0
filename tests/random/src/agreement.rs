//! Every way to run a lexer yields what the reference lexer does.

use lexer_oracle::{Grammar, Item, Oracle};

use crate::generated::SAMPLES;
use crate::sample::{Form, Sample};

#[test]
fn with_the_reference_lexer() {
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let oracle = Oracle::new(&grammar).unwrap();
        for input in sample.inputs(&grammar).take(20) {
            compare(sample, &grammar, &input, &oracle.lex(&input));
        }
    }
}

/// Searches that read far past their tokens meet the trails of earlier ones.
#[test]
fn with_the_reference_lexer_after_long_rewinds() {
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let oracle = Oracle::new(&grammar).unwrap();
        for input in sample.rereading_inputs(&grammar).take(2) {
            compare(sample, &grammar, &input, &oracle.lex(&input));
        }
    }
}

/// The table is far quicker than the reference lexer, so it can judge far more text.
#[test]
fn with_the_table_on_long_inputs() {
    for sample in SAMPLES {
        let grammar = sample.grammar();
        let mut inputs = sample.inputs(&grammar).skip(20);
        for _ in 0..10 {
            let input: Vec<u8> = inputs.by_ref().take(6).flatten().collect();
            compare(sample, &grammar, &input, &(sample.lex)(&input, Form::TableOnly).items);
        }
    }
}

fn compare(sample: &Sample, grammar: &Grammar, input: &[u8], expected: &[Item]) {
    let forms = [("the iterator", Form::Tuned), ("the table", Form::TableOnly)];
    let forms = forms.map(|(name, form)| (name, (sample.lex)(input, form).items));
    for (name, found) in forms {
        let same = found.iter().zip(expected).take_while(|(one, other)| one == other).count();
        let (seed, input) = (sample.seed, input.escape_ascii());
        assert_eq!(
            found.get(same),
            expected.get(same),
            "item {same} from {name} on `{input}`, seed {seed}:\n{grammar}"
        );
    }
}
