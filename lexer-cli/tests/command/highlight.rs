use crate::support::{lexer, piped, TempFile, SCRIPT};

fn coloured(grammar: &str, text: &str) -> String {
    piped(&["highlight", grammar, "--color", "always"], text).ok().replace('\x1b', "␛")
}

#[test]
fn tokens_take_the_colours_of_their_scopes() {
    let shown = coloured(SCRIPT, "let x = 'a' 1 ?\n");
    assert_eq!(shown, "␛[35mlet␛[0m x = ␛[32m'a'␛[0m ␛[33m1␛[0m ␛[4m␛[31m?␛[0m\n");
}

#[test]
fn without_colours_the_text_is_kept_but_for_control_characters() {
    let text = "let\tx\r\n\"a\r\nb\" 'é'";
    assert_eq!(piped(&["highlight", SCRIPT], text).ok(), text);
    let shown = piped(&["highlight", SCRIPT], "'\x1b[2J\r'").ok();
    assert!(!shown.contains(['\x1b', '\r']) && shown.contains("[2J"), "{shown:?}");
}

#[test]
fn a_closure_that_cuts_its_opener_is_followed() {
    let shown = coloured("../examples/src/rust.rs", "r#\"a\"\nb\"# fn");
    assert_eq!(shown, "␛[32mr#\"a\"␛[0m\n␛[32mb\"#␛[0m ␛[35mfn␛[0m");
}

#[test]
fn html_has_the_text_and_the_scopes_escaped() {
    let grammar = TempFile::new("[[rule]]\nname = 'Any'\nregex = '.+'\nscope = 'string.\"><b'\n");
    let html = piped(&["highlight", grammar.path(), "--format", "html"], "<i>&'\"").ok();
    let span = "<span data-scope=\"string.&quot;&gt;&lt;b\" style=\"color:#116329\">";
    let text = "&lt;i&gt;&amp;&#39;&quot;";
    assert_eq!(
        html,
        format!("<meta charset=\"utf-8\"><pre><code>{span}{text}</span></code></pre>\n")
    );
}

#[test]
fn input_that_cannot_be_read_is_refused() {
    piped(&["highlight", SCRIPT], b"a\xff").refused("not valid UTF-8");
    lexer(&["highlight", SCRIPT, "missing"]).refused("cannot read missing");
    lexer(&["highlight", "-"]).refused("cannot both");
}
