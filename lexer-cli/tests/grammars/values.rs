#[derive(Lexer)]
#[lexer(skip = r"\s+", reject("0[0-9]+", "a number cannot start with 0"))]
enum Token<'s> {
    #[regex("(?<number>[0-9]+)(?<unit>[a-z]+)?")]
    Size { number: u32, unit: Option<&'s str> },
    #[regex("'[^'\n]*'")]
    Text,
}
