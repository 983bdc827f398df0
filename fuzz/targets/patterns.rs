//! Patterns to automata: the NFA, the DFA and the minimal DFA pick the rule and the end that the
//! reference lexer picks with `regex-automata`.

#![no_main]

use lexer_automata::{Automata, EntryId};
use lexer_fuzz::{case, compile_enum};
use lexer_oracle::Oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((grammar, text)) = case::read(data) else { return };
    let item = syn::parse_str(&grammar.to_string()).expect("a grammar is displayed as an enum");
    let Ok(compiled) = compile_enum(&item) else { return };
    let oracle = match Oracle::new(&grammar) {
        Ok(oracle) => oracle,
        // Over bytes, a repeated Unicode class is hundreds of times as large as it is for us.
        Err(error) if error.contains("exceeded limit") => return,
        Err(error) => panic!("only the reference refuses this: {error}\n{grammar}"),
    };

    let Automata { alphabet, nfa, entries, dfa, .. } = &compiled.automata;
    let (minimal, main) = (dfa.minimize(), EntryId::new(0));
    let symbols = alphabet.encoding().decode(text);
    let offsets: Vec<usize> = (0..=text.len()).filter(|&at| oracle.is_boundary(text, at)).collect();
    for (start, &offset) in offsets.iter().enumerate().take(24) {
        let expected = oracle.winner(0, text, offset).map(|found| (found.rule, found.end));
        for (name, found) in [
            ("NFA", nfa.longest_match(alphabet, &entries[0].rules, &symbols, start)),
            ("DFA", dfa.longest_match(alphabet, main, &symbols, start)),
            ("minimal DFA", minimal.longest_match(alphabet, main, &symbols, start)),
        ] {
            let found = found.map(|found| (found.rule.index(), offsets[found.end]));
            let text = text.escape_ascii();
            assert_eq!(found, expected, "the {name} at {offset} of `{text}`:\n{grammar}");
        }
    }
});
