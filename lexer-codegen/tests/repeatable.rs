//! The same input always expands to the same code, so that builds are reproducible.

use lexer_oracle::{seeds, Grammar};

fn expand(source: &str) -> String {
    lexer_codegen::derive(source.parse().unwrap()).to_string()
}

/// Each thread has its own hash keys and addresses, so a dependence on either would show.
#[test]
fn each_thread_expands_a_grammar_alike() {
    let sources: Vec<_> = seeds(40).map(|seed| Grammar::random(seed).to_string()).collect();
    let expand_all = || sources.iter().map(|source| expand(source)).collect::<Vec<_>>();
    let [first, second] = std::thread::scope(|scope| {
        [scope.spawn(expand_all), scope.spawn(expand_all)].map(|thread| thread.join().unwrap())
    });
    for (source, (first, second)) in sources.iter().zip(first.iter().zip(&second)) {
        assert!(first == second, "two expansions differ for\n{source}");
    }
    let lexers = first.iter().filter(|code| !code.contains("compile_error")).count();
    assert!(lexers >= sources.len() / 4, "only {lexers} grammars were sound");
}
