//! A compiled lexer behind plain function pointers, so that the tests are compiled only once.

use lexer_core::__private::{Found, Table};
use lexer_core::{Error, ErrorKind, Lex, Lexer};
use lexer_oracle::{Grammar, Inputs, Item, Kind};

use crate::drivers::Drivers;

/// A random grammar's lexer.
pub struct Sample {
    pub seed: u64,
    /// Makes the iterator.
    pub lexer: fn(&[u8]) -> Box<dyn crate::steering::Steerable + '_>,
    /// Runs the iterator.
    pub lex: fn(&[u8], Form) -> Run,
    /// The tuned machine alone.
    pub scan: fn(&[u8], usize, u8) -> Found,
    /// The table alone.
    pub table: fn() -> &'static Table<'static>,
    /// The other ways to run the lexer, if they have been compiled.
    pub drivers: Option<Drivers>,
}

/// Which form of the automaton the iterator uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Tuned,
    TableOnly,
}

pub struct Run {
    pub items: Vec<Item>,
    pub steps: u64,
}

impl Sample {
    pub fn grammar(&self) -> Grammar {
        Grammar::random_of_any_kind(self.seed)
    }

    /// The seed's inputs for its grammar.
    pub fn inputs<'g>(&self, grammar: &'g Grammar) -> Inputs<'g> {
        Inputs::new(grammar, self.seed)
    }

    /// Inputs with two long repetitions, which this lexer reads several times over.
    pub fn rereading_inputs<'a>(
        &'a self,
        grammar: &'a Grammar,
    ) -> impl Iterator<Item = Vec<u8>> + 'a {
        let mut inputs = self.inputs(grammar);
        let mut pumped = move || pump(&inputs.repetition(), 60);
        let is_reread =
            |input: &Vec<u8>| (self.lex)(input, Form::TableOnly).steps > 3 * input.len() as u64;
        (0..30).map(move |_| [pumped(), pumped()].concat()).filter(is_reread)
    }
}

/// Defines `SAMPLE` beside an enum `Token`. `$source` is [`text`] or [`bytes`].
macro_rules! sample {
    ($seed:literal, $source:ident, $drivers:ident) => {
        use lexer_core::__private::Automaton as _;
        type Automaton = <Token as lexer_core::Lex<'static>>::__Automaton;

        pub const SAMPLE: $crate::sample::Sample = $crate::sample::Sample {
            seed: $seed,
            lexer: |input| {
                let variant: fn(Token) -> usize = |it| it as usize;
                Box::new((Token::lexer($crate::sample::$source(input)), variant))
            },
            lex: |input, form| {
                $crate::sample::run($crate::sample::$source(input), form, |it: Token| it as usize)
            },
            scan: Automaton::scan,
            table: Automaton::table,
            drivers: $drivers!($source),
        };
    };
}

/// The head, about `len` bytes of copies of the unit, and the tail.
pub fn pump([head, unit, tail]: &[Vec<u8>; 3], len: usize) -> Vec<u8> {
    [&head[..], &unit.repeat(len.div_ceil(unit.len())), tail].concat()
}

pub fn text(input: &[u8]) -> &str {
    std::str::from_utf8(input).expect("a text lexer's inputs are UTF-8")
}

pub fn bytes(input: &[u8]) -> &[u8] {
    input
}

pub fn run<'s, T>(source: &'s T::Source, form: Form, variant: fn(T) -> usize) -> Run
where
    T: Lex<'s, Extras = (), Error = Error>,
{
    let mut lexer = Lexer::<T>::new(source);
    if form == Form::TableOnly {
        lexer.__use_table_only();
    }
    let mut items = Vec::new();
    while let Some(item) = lexer.next() {
        let kind = match item {
            Ok(token) => Kind::Token(variant(token)),
            Err(error) => kind_of(error.kind()),
        };
        items.push((kind, lexer.span()));
    }
    Run { items, steps: lexer.__steps() }
}

pub fn kind_of(error: ErrorKind) -> Kind {
    match error {
        ErrorKind::Unmatched => Kind::Unmatched,
        ErrorKind::Unterminated => Kind::Unterminated,
        ErrorKind::InvalidValue => Kind::InvalidValue,
        ErrorKind::TooDeep => Kind::TooDeep,
        other => panic!("the reference lexer knows no {other:?}"),
    }
}
