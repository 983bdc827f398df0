//! Ways to write an enum that must compile, without warnings, wherever they do with logos.

use crate::support::pieces;

twice! {
    use logos::Lexer;

    macro_rules! declare {
        ($name:ident, $pattern:literal, $callback:expr, $function:path, $field:ty) => {
            #[derive(Logos, Debug)]
            #[logos(crate = logos, extras = $field)]
            pub enum $name {
                #[regex($pattern, $callback)]
                Closure,
                #[token("b", $function)]
                Function,
            }
        };
    }
    declare!(InMacro, "a+", count, Counter::count, usize);

    fn count(lexer: &mut Lexer<InMacro>) {
        lexer.extras += 1;
    }

    struct Counter;

    impl Counter {
        fn count(lexer: &mut Lexer<InMacro>) -> bool {
            count(lexer);
            lexer.extras % 2 == 0
        }
    }

    fn number<const RADIX: u32, T: From<u8>>(lexer: &mut Lexer<Callbacks>) -> Option<T> {
        u8::from_str_radix(lexer.slice(), RADIX).ok().map(T::from)
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    #[repr(u8)]
    pub enum Callbacks {
        #[regex("1[01]*", (number::<2, u32>))]
        Generic(u32) = 3,
        #[regex("a+", |lexer| {
            let is_short = lexer.slice().len() < 3;
            lexer.remainder().chars().next().filter(|_| is_short)
        })]
        Block(char),
        #[regex("b+", priority = 9, callback = |lexer| lexer.slice().to_owned(),)]
        Converts(String),
        #[token("c", |_| ())]
        Nothing,
        #[cfg(any())]
        #[token("d")]
        Absent,
        #[cfg_attr(all(), token("e"))]
        r#Raw,
        #[regex(" ", logos::skip)]
        OnlySkipped,
    }

    #[derive(Logos, Debug)]
    #[logos(crate = logos, skip "a")]
    pub enum OnlySkips {}

    #[derive(Logos, Debug)]
    #[logos(crate = logos)]
    #[logos()]
    pub enum NoRules {}

    #[derive(Debug, Default)]
    pub struct Tally(u8, String);

    impl Tally {
        fn check(&mut self) -> Result<(), &str> {
            self.1.push('!');
            if self.0 % 2 == 0 { Ok(()) } else { Err(&self.1) }
        }
    }

    /// logos pastes a closure's body into a block, and takes any brackets around options.
    #[derive(Logos, Debug, PartialEq)]
    #[logos{crate = logos, extras = Tally, error = String, skip[" "]}]
    pub enum Pasted {
        #[token("a", |lexer| lexer.extras.check())]
        Borrows,
        #[token("b", |lexer| lexer.extras.0 ^= 1;)]
        Statement,
        #[token("c", callback = |lexer| let len = lexer.extras.1.len(); len * len)]
        Statements(usize),
        #[token("d", |lexer| for _ in 0..3 { lexer.extras.0 ^= 1 } true)]
        Loop,
        #[token{"e", |_| ((1, 2))}]
        Pair((u8, u8)),
        #[regex["É", ignore{case}]]
        Brackets,
    }

    /// The names of the prelude, and of the trait's types, mean something else here.
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos)]
    pub enum Names {
        #[token("a")]
        Error,
        #[token("b", |_| 1)]
        Source(u8),
        #[token("c", |_| true)]
        Extras,
        #[token("d")]
        None,
    }
}

#[test]
fn unusual_enums_lex_alike() {
    let pieces = pieces("a|b|c|d|e|0|1| |é");
    assert_same!(InMacro, &pieces);
    assert_same!(Callbacks, &pieces);
    assert_same!(OnlySkips, &pieces);
    assert_same!(NoRules, &pieces, new);
    assert_same!(Pasted, &pieces);
    assert_same!(Names, &pieces);
}
