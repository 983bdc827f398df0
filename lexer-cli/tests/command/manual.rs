//! The sessions in the manual show what the command prints.

use crate::support::{command, run};

/// The words of a shell command that has no quoting but `'…'`.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').enumerate();
    let split = |(index, piece): (usize, _)| match index % 2 {
        0 => str::split_whitespace(piece).collect(),
        _ => vec![piece],
    };
    pieces.flat_map(split).collect()
}

#[test]
fn each_session_is_what_the_command_prints() {
    for (page, fewest) in
        [("command", 4), ("stages", 4), ("verify", 1), ("automaton-files", 3), ("from-flex", 1)]
    {
        let text = std::fs::read_to_string(format!("../docs/{page}.md")).unwrap();
        let blocks = text.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
        let sessions: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(sessions.len() >= fewest);
        for session in sessions {
            let (line, shown) = session.split_once('\n').unwrap();
            let (input, args) = match &words(line)[..] {
                ["echo", input, "|", "lexer", args @ ..] => (format!("{input}\n"), args.to_vec()),
                ["lexer", args @ ..] => (String::new(), args.to_vec()),
                _ => panic!("cannot run {line}"),
            };
            let run = run(command(&args).current_dir("tests/grammars"), input.as_bytes());
            assert_eq!((run.out + &run.err).trim_end(), shown.trim_end(), "{line}");
        }
    }
}
