//! Neovim's own client talks to `lexer lsp`.

use std::process::Command;

use crate::support::SCRIPT;

#[test]
fn its_tokens_and_diagnostics_follow_edits_in_each_encoding() {
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let mut neovim = Command::new("nvim");
        neovim.args(["--clean", "--headless", "-n", "-l", "tests/editors/neovim.lua"]);
        neovim.args([env!("CARGO_BIN_EXE_lexer"), SCRIPT, encoding]);
        let output = neovim.env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR")).output().unwrap();
        let [out, err] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
        assert_eq!(out, "agreed\n", "{encoding}: {err}");
    }
}
