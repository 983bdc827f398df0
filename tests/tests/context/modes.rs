//! `not_mode`, `pop = n`, `even_if_invalid` and `then`.

use lexer_core::{Lexer, Start};

use crate::support::{assert_linear, lex, lex_from};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", modes(Operator: Main, Below: Operator))]
enum Script {
    #[regex("[a-z]", switch = Operator)]
    Name,
    #[regex("/[^/]+/", not_mode = Operator)]
    Regex,
    #[token("/", mode = Operator, switch = Main)]
    Slash,
}

#[test]
fn a_mode_can_lack_a_rule_of_its_parent() {
    assert_eq!(lex::<Script>("a / b / c"), "Name(a) Slash(/) Name(b) Slash(/) Name(c)");
    assert_eq!(lex::<Script>("/ b /"), "Regex(/ b /)");
    assert_eq!(
        lex_from("/b/", Start::<Script>::new().mode(ScriptMode::Below)),
        "Slash(/) Name(b) Slash(/)"
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Value, Unit))]
enum Setting {
    #[regex("[a-z;]")]
    Plain,
    #[token("=", push = Value)]
    Equals,
    #[regex("[0-9]+", mode = Value, pop, even_if_invalid)]
    Int(u8),
    #[token("<", mode = Value | Unit, push = Unit)]
    Open,
    #[token(">", mode = Unit, pop = 2)]
    Close,
}

#[test]
fn the_mode_can_change_although_the_value_fails() {
    assert_eq!(
        lex::<Setting>("a=300;b=2"),
        "Plain(a) Equals(=) InvalidValue(300) Plain(;) Plain(b) Equals(=) Int(2)(2)"
    );
}

#[test]
fn a_rule_can_pop_several_modes() {
    assert_eq!(lex::<Setting>("=<>a"), "Equals(=) Open(<) Close(>) Plain(a)");
    assert_eq!(lex::<Setting>("=<<>1"), "Equals(=) Open(<) Open(<) Close(>) Int(1)(1)");
    let from_value = Start::<Setting>::new().mode(SettingMode::Value);
    assert_eq!(lex_from("<>1", from_value), "Open(<) Close(>) Int(1)(1)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Suffixed {
    #[regex("r#*\"", until = |open| ["\"", &open[1..open.len() - 1]], then = "[a-z]+")]
    Raw,
    #[token("<", until = ">", then = "[<>]*!")]
    Tag,
    #[regex("[a-z]+")]
    Name,
}

#[test]
fn a_token_can_go_on_after_its_closer() {
    assert_eq!(lex::<Suffixed>(r##"r#"a"b"#xy r"" z"##), r##"Raw(r#"a"b"#xy) Raw(r"") Name(z)"##);
    assert_eq!(lex::<Suffixed>("<><>!<><>"), "Tag(<><>!) Tag(<>) Tag(<>)");
    assert_eq!(lex::<Suffixed>("r\"ab"), "Unterminated(r\"ab)");
    assert_linear::<Suffixed>("", "<>", "");
}
