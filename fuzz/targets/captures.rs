//! The groups of a token are those that `regex-automata` finds when it must match exactly that text.
//!
//! The input is a pattern, a zero byte and a text.

#![no_main]

use lexer_dynamic::Grammar;
use lexer_fuzz::STATE_LIMIT;
use regex_automata::nfa::thompson::{pikevm::PikeVM, NFA};
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Hir, Look};

libfuzzer_sys::fuzz_target!(|data: &str| {
    let Some((pattern, text)) = data.split_once('\0') else { return };
    // Our `$` also holds before `\r\n`.
    if text.contains('\r') {
        return;
    }
    let builder = Grammar::builder().state_limit(STATE_LIMIT).regex("A", pattern);
    let Ok(grammar) = builder.build() else { return };
    let Some((Ok(kind), span)) = grammar.lexer(text).spanned().next() else { return };
    let text = &text[..span.end];
    // Cut short, the text may no longer meet an assertion.
    if grammar.lexer(text).spanned().next() != Some((Ok(kind), span.clone())) {
        return;
    }

    let hir = regex_syntax::ParserBuilder::new().multi_line(true).build().parse(pattern).unwrap();
    let nfa = NFA::compiler().build_from_hir(&Hir::concat(vec![hir, Hir::look(Look::End)]));
    let vm = PikeVM::new_from_nfa(nfa.unwrap()).unwrap();
    let mut theirs = vm.create_captures();
    vm.search(&mut vm.create_cache(), &Input::new(text).anchored(Anchored::Yes), &mut theirs);
    assert!(theirs.is_match());
    let ours = grammar.captures(kind, text, span);
    for name in theirs.group_info().all_names().filter_map(|(.., name)| name) {
        assert_eq!(ours.get(name), theirs.get_group_by_name(name).map(|it| it.range()), "{name}");
    }
});
