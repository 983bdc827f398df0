//! A recursive-descent parser of JSON, which is the same text for every generator.

/// Defines `parse`, beside the enum `Token` of the grammar `json_fields`.
///
/// It checks the whole syntax with one token of lookahead, and hands the values to a
/// [`Consumer`](crate::Consumer). It builds no tree, whose allocations would hide the lexer.
#[macro_export]
macro_rules! json_parser {
    ($lexer:ty) => {
        // The grammar lists its literals in this order.
        use Token::{
            Literal0 as OpenBrace, Literal1 as CloseBrace, Literal2 as OpenBracket,
            Literal3 as CloseBracket, Literal4 as Colon, Literal5 as Comma, Literal6 as True,
            Literal7 as False, Literal8 as Null,
        };

        struct Parser<'s> {
            lexer: $lexer,
            consumer: $crate::Consumer,
        }

        /// `None` if `input` is not JSON.
        #[inline(never)]
        pub fn parse(input: &str) -> Option<$crate::Checksum> {
            let mut parser = Parser { lexer: Token::lexer(input), consumer: Default::default() };
            let first = parser.token()?;
            parser.value(first)?;
            parser.lexer.next().is_none().then(|| parser.consumer.checksum())
        }

        impl<'s> Parser<'s> {
            #[inline(always)]
            fn token(&mut self) -> Option<Token<'s>> {
                self.lexer.next()?.ok()
            }

            fn value(&mut self, first: Token<'s>) -> Option<()> {
                match first {
                    OpenBrace => return self.object(),
                    OpenBracket => return self.array(),
                    Token::Number(text) | Token::String(text) => self.consumer.literal(text),
                    True => self.consumer.other(1),
                    False | Null => self.consumer.other(0),
                    _ => return None,
                }
                Some(())
            }

            fn object(&mut self) -> Option<()> {
                let mut token = self.token()?;
                if matches!(token, CloseBrace) {
                    return Some(());
                }
                loop {
                    let (Token::String(key), Colon) = (token, self.token()?) else { return None };
                    self.consumer.name(key);
                    let first = self.token()?;
                    self.value(first)?;
                    match self.token()? {
                        Comma => token = self.token()?,
                        CloseBrace => return Some(()),
                        _ => return None,
                    }
                }
            }

            fn array(&mut self) -> Option<()> {
                let mut token = self.token()?;
                if matches!(token, CloseBracket) {
                    return Some(());
                }
                loop {
                    self.value(token)?;
                    match self.token()? {
                        Comma => token = self.token()?,
                        CloseBracket => return Some(()),
                        _ => return None,
                    }
                }
            }
        }
    };
}
