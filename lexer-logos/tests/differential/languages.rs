//! Grammars of the kind that people write.

use crate::support::pieces;

twice! {
    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip r"[ \t\r\n]+")]
    pub enum Json {
        #[regex(r"[\[\]{}:,]")]
        Punctuation,
        #[token("true")]
        #[token("false")]
        #[token("null")]
        Constant,
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
        String,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip r"\s+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    #[logos(skip("//.*", allow_greedy = true))]
    pub enum Script {
        #[token("if")]
        If,
        #[token("in")]
        In,
        #[token("int")]
        Int,
        #[regex(r"[a-z_\p{Greek}][a-z0-9_\p{Greek}]*")]
        Name,
        #[regex(r"\$[a-z\p{Greek}]+")]
        Variable,
        #[regex("[0-9]+|0x[0-9a-f]+")]
        Integer,
        #[regex(r"[0-9]+\.[0-9]+")]
        Float,
        #[token(".")]
        #[token("...")]
        Dots,
        #[regex("[*/<]=?|<<=?")]
        Operator,
    }
}

#[test]
fn json() {
    let text = "{|]|,| |\n|true|fal|se|nul|-|0|12|.|e|+|\"|\"|\\|\\u|00e9|n|é|😀";
    assert_same!(Json, &pieces(text));
}

#[test]
fn a_scripting_language() {
    let text = "i|f|n|t|_|λ|Ω|ж|→|ἀ|ḁ|$|0|x|7|.|..|/|*|/*|*/|//|<|=| |\n|\u{2003}|\u{A0}";
    assert_same!(Script, &pieces(text));
}
