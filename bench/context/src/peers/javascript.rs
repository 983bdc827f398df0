//! JavaScript. A wrapper notes the previous token, and callbacks run further lexers for regular
//! expressions and templates.

use lexer_bench_grammars::{contestant, Contestant};
use logos::{Lexer, Logos, Span};

use super::close_comment;

include!(concat!(env!("OUT_DIR"), "/logos_javascript.rs"));

/// The lexer.
pub static LOGOS: Contestant = contestant!("logos", JavaScript, |token| token as u64);

#[derive(Default)]
struct Extras {
    previous: Option<Token>,
    /// For each open brace, whether it is in a template.
    braces: Vec<bool>,
    is_in_template: bool,
}

#[derive(Logos)]
enum Literal {
    #[regex(r"/([^/\[\\\r\n]|\\[^\r\n]|\[([^\]\\\r\n]|\\[^\r\n])*\])+/[a-z]*")]
    Regex,
}

#[derive(Logos)]
enum Template {
    #[regex(r"([^`\\$]|\\(?s:.))+")]
    Text,
    #[token("$")]
    Dollar,
    #[token("${")]
    DollarBrace,
    #[token("`")]
    End,
}

fn slash(lexer: &mut Lexer<Token>) -> Token {
    use Token::*;
    let division = if lexer.slice() == "/" { Slash } else { SlashEq };
    let needs_call = match lexer.extras.previous {
        Some(Number | BigInt | String | Regex | TemplateEnd | True | False | Null) => {
            return division
        }
        Some(Identifier | PrivateName | This | Super) => return division,
        Some(CloseBracket | PlusPlus | MinusMinus) => return division,
        previous => matches!(previous, Some(CloseParen | CloseBrace)),
    };
    let mut literal = Literal::lexer(&lexer.source()[lexer.span().start..]);
    let is_called = |rest: &str| rest.starts_with(".test(") || rest.starts_with(".exec(");
    if !matches!(literal.next(), Some(Ok(_))) || needs_call && !is_called(literal.remainder()) {
        return division;
    }
    lexer.bump(literal.span().end - lexer.slice().len());
    Regex
}

/// Like our example, it counts braces only inside a template.
fn open_brace(lexer: &mut Lexer<Token>) {
    if !lexer.extras.braces.is_empty() {
        lexer.extras.braces.push(false);
    }
}

fn close_brace(lexer: &mut Lexer<Token>) {
    lexer.extras.is_in_template = lexer.extras.braces.pop().unwrap_or(false);
}

struct JavaScript<'s> {
    lexer: Lexer<'s, Token>,
    start: usize,
}

impl<'s> JavaScript<'s> {
    fn lexer(input: &'s str) -> Self {
        Self { lexer: Token::lexer(input), start: 0 }
    }

    fn span(&self) -> Span {
        self.start..self.lexer.span().end
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<Token, ()>> {
        use Token::*;
        let mut item = if self.lexer.extras.is_in_template {
            self.next_in_template()?
        } else {
            let item = self.lexer.next()?;
            self.start = self.lexer.span().start;
            item
        };
        let previous = &mut self.lexer.extras.previous;
        let is_keyword = item.is_ok_and(|it| (Await as u8..=Yield as u8).contains(&(it as u8)));
        if is_keyword && matches!(previous, Some(Dot | QuestionDot)) {
            item = Ok(Identifier);
        }
        if !matches!(item, Ok(LineComment | BlockComment)) {
            *previous = item.ok();
        }
        Some(item)
    }

    #[inline(never)]
    fn next_in_template(&mut self) -> Option<Result<Token, ()>> {
        let mut parts = Template::lexer(self.lexer.remainder());
        let (first, mut len) = (parts.next()?, parts.span().end);
        let extras = &mut self.lexer.extras;
        extras.is_in_template = matches!(first, Ok(Template::Text | Template::Dollar));
        let item = first.map(|part| match part {
            Template::Text | Template::Dollar => {
                while let Some(Ok(Template::Text | Template::Dollar)) = parts.next() {
                    len = parts.span().end;
                }
                Token::TemplateText
            }
            Template::DollarBrace => {
                extras.braces.push(true);
                Token::DollarBrace
            }
            Template::End => Token::TemplateEnd,
        });
        self.start = self.lexer.span().end;
        self.lexer.bump(len);
        Some(item)
    }
}
