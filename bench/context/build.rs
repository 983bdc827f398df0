//! Prints the example grammars of Go and JavaScript as enums for logos.

use std::path::PathBuf;
use std::{env, fs, io};

/// How an example differs for logos.
struct Port {
    name: &'static str,
    source: &'static str,
    options: &'static str,
    /// The variants whose rules logos cannot take, and those that it gets in their place.
    rules: &'static [(&'static str, &'static str)],
}

const GO: Port = Port {
    name: "go",
    source: include_str!("../../examples/src/go.rs"),
    options: r#"skip r"[ \t\r]+""#,
    rules: &[
        ("Comment", r#"#[regex("//[^\r\n]*", allow_greedy = true)] #[token("/*", block_comment)]"#),
        ("Semicolon", r#"#[token(";")] #[token("\n", line_end)]"#),
        ("String", r##"#[regex(r#""([^"\\\n]|\\.)*""#)] #[regex("`[^`]*`")]"##),
        ("Int", r#"#[regex("(?&int)", priority = 3)]"#),
    ],
};

const JAVASCRIPT: Port = Port {
    name: "javascript",
    source: include_str!("../../examples/src/javascript.rs"),
    options: r#"skip r"[\t\v\f\u{FEFF}\p{Zs}\r\n\u{2028}\u{2029}]+""#,
    rules: &[
        ("LineComment", r#"#[regex(r"(//|#!)[^\r\n\u{2028}\u{2029}]*", allow_greedy = true)]"#),
        ("BlockComment", r#"#[token("/*", close_comment)]"#),
        ("Identifier", r#"#[regex("(?&name)")]"#),
        ("TemplateStart", r#"#[token("`", |lexer| lexer.extras.is_in_template = true)]"#),
        ("TemplateText", ""),
        ("DollarBrace", ""),
        ("TemplateEnd", ""),
        ("Regex", ""),
        ("Slash", r#"#[token("/", slash)]"#),
        ("SlashEq", r#"#[token("/=", slash)]"#),
        ("OpenBrace", r#"#[token("{", open_brace)]"#),
        ("CloseBrace", r#"#[token("}", close_brace)]"#),
        ("QuestionDot", r#"#[token("?.")]"#),
    ],
};

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    [GO, JAVASCRIPT]
        .iter()
        .try_for_each(|it| fs::write(folder.join(format!("logos_{}.rs", it.name)), it.code()))
}

impl Port {
    fn code(&self) -> String {
        let (head, body) = self.source.split_once("pub enum Token {").expect("it has the enum");
        let (_, subpatterns) = head.split_once("subpattern(\n").expect("it has subpatterns");
        let mut code = "#[derive(Logos, Clone, Copy)]\n".to_owned();
        code += &format!("#[logos(extras = Extras, {})]\n", self.options);
        // Those of regular expressions have subpatterns inside classes, and `Literal` replaces them.
        for line in subpatterns.lines().filter(|it| it.contains(" = ") && !it.contains("regex")) {
            code += &format!("#[logos(subpattern {})]\n", line.trim().trim_end_matches(','));
        }
        code += "enum Token {\n";
        let mut own_rules = String::new();
        for line in body.lines().map(str::trim).take_while(|&line| line != "}") {
            match line.strip_suffix(',').filter(|name| name.chars().all(char::is_alphanumeric)) {
                Some(name) => {
                    let ported = self.rules.iter().find(|rules| rules.0 == name);
                    code += &format!("{}\n{line}\n", ported.map_or(&*own_rules, |rules| rules.1));
                    own_rules.clear();
                }
                None => own_rules += &format!("{line}\n"),
            }
        }
        code + "}\n"
    }
}
