use crate::support::{piped, SCRIPT};

/// The advice for the first error, if it has any.
fn advice(grammar: &[&str], input: &str) -> Option<String> {
    let run = piped(&[&["tokens"], grammar].concat(), input);
    assert_eq!(run.status, 1, "{}", run.err);
    Some(run.err.lines().nth(4)?.strip_prefix("help: ")?.into())
}

#[test]
fn each_kind_of_edit_is_found() {
    let words = ["--regex", "return|<=>", "--regex", r"\s"];
    for (grammar, input, expected) in [
        (&[SCRIPT][..], "a =! b", r#"swap "=!" to "!=""#),
        (&[SCRIPT], "a ! b", r#"insert "=" after "!""#),
        (&[SCRIPT], "x = 'abc\r\ny", r#"insert "'" after "'abc""#),
        (&[SCRIPT], "a # b", r##"delete "#""##),
        (&[SCRIPT], "a /* b", r#"close it with "*/""#),
        (&words, "retrun\n", r#"swap "ru" to "ur""#),
        (&words, "retarn\n", r#"replace "a" after "ret" with "u""#),
        (&words, "retxurn\n", r#"delete "x" after "ret""#),
        (&words, "<>", r#"insert "=" after "<""#),
    ] {
        assert_eq!(advice(grammar, input).as_deref(), Some(expected), "{input}");
    }
}

#[test]
fn no_repair_is_offered_where_one_edit_is_not_enough() {
    assert_eq!(advice(&[SCRIPT], "a ## b"), None);
    assert_eq!(advice(&["--regex", "return"], "rxxurn"), None);
}
