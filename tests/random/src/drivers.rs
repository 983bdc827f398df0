//! `PushLexer` and `Tokens` behind trait objects, so that their tests are compiled only once.

use lexer_core::__private::ModeIndex;
use lexer_core::{
    CallbackFree, Changed, Error, Lex, PushLexer, Source, Span, Start, StreamError, Tokens,
};
use lexer_oracle::{Grammar, Item, Kind};

use crate::context::run;
use crate::generated::{CONTEXT_SAMPLES, SAMPLES};
use crate::sample::{kind_of, Form, Sample};

/// Each takes a number with a bit for each flag that is on.
pub struct Drivers {
    pub push: fn(u32) -> Box<dyn Push>,
    pub tokens: fn(u32, &[u8], Layout) -> Box<dyn Editable>,
}

/// How to cut up a whole input. With a flag on, blocks and chunks have their usual lengths.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub block_len: usize,
    /// For `Tokens::parallel`. All chunks but the first are guessed.
    pub chunk_len: Option<usize>,
}

pub trait Push {
    /// Feeds a piece or finishes, and appends the items that are then certain.
    fn feed(&mut self, piece: Option<&[u8]>, items: &mut Vec<Item>);
    fn steps(&self) -> u64;
}

pub trait Editable {
    fn items(&self) -> Vec<Item>;
    fn edit(&mut self, replaced: Span, inserted_len: usize, source: &[u8]) -> Changed;
}

/// A random grammar's enum.
pub trait Driven:
    for<'s> Lex<'s, Source = Self::Input, Extras = (), Error = Error>
    + for<'s> CallbackFree<'s, Token = Self>
    + Clone
    + Send
    + 'static
{
    type Input: Source + AsRef<Self::Input> + Sync + ?Sized;
    fn input(bytes: &[u8]) -> &Self::Input;
    fn variant(self) -> usize;
}

macro_rules! without_drivers {
    ($source:ident) => {
        None
    };
}

macro_rules! with_drivers {
    (text) => {
        with_drivers!(text, str)
    };
    (bytes) => {
        with_drivers!(bytes, [u8])
    };
    ($source:ident, $input:ty) => {{
        #[allow(non_local_definitions)]
        impl $crate::drivers::Driven for Token {
            type Input = $input;
            fn input(bytes: &[u8]) -> &$input {
                $crate::sample::$source(bytes)
            }
            fn variant(self) -> usize {
                self as usize
            }
        }
        Some($crate::drivers::Drivers {
            push: $crate::drivers::push::<Token>,
            tokens: $crate::drivers::tokens::<Token>,
        })
    }};
}

impl<T: Driven> Push for PushLexer<T> {
    fn feed(&mut self, piece: Option<&[u8]>, items: &mut Vec<Item>) {
        match piece {
            Some(piece) => self.feed(piece),
            None => self.finish(),
        }
        while let Some((item, span)) = self.next_spanned() {
            let kind = match item {
                Ok(token) => Kind::Token(token.variant()),
                Err(StreamError::Lex(error)) => kind_of(error.kind()),
                Err(error) => panic!("{error}"),
            };
            items.push((kind, span.start as usize..span.end as usize));
        }
    }

    fn steps(&self) -> u64 {
        self.__steps()
    }
}

fn start<T: Driven>(flags: u32) -> Start<T> {
    let on = (0..8).filter(|flag| flags >> flag & 1 != 0);
    on.map(<T as Lex<'static>>::Flag::from_index).fold(Start::new(), Start::flag)
}

pub fn push<T: Driven>(flags: u32) -> Box<dyn Push> {
    Box::new(PushLexer::<T>::starting(start(flags)))
}

pub fn tokens<T: Driven>(flags: u32, input: &[u8], layout: Layout) -> Box<dyn Editable> {
    let (source, block_len) = (T::input(input), layout.block_len);
    Box::new(match layout.chunk_len {
        Some(_) if flags != 0 => Tokens::<T>::parallel_starting(source, start(flags)),
        None if flags != 0 => Tokens::<T>::starting(source, start(flags)),
        Some(chunk_len) => Tokens::<T>::__parallel_with_lens(source, block_len, chunk_len, Some(1)),
        None => Tokens::<T>::__with_block_len(source, block_len),
    })
}

impl<T: Driven> Editable for Tokens<T> {
    fn items(&self) -> Vec<Item> {
        let mut items = Vec::new();
        for (item, span) in self {
            let kind = match item {
                Ok(token) => Kind::Token(token.variant()),
                Err(error) => kind_of(error.kind()),
            };
            items.push((kind, span));
        }
        assert_eq!(self.len(), items.len());
        items
    }

    fn edit(&mut self, replaced: Span, inserted_len: usize, source: &[u8]) -> Changed {
        self.edit(replaced, inserted_len, T::input(source))
    }
}

/// A sample that has drivers, and a setting of its flags.
pub struct Subject {
    pub sample: &'static Sample,
    pub drivers: &'static Drivers,
    pub grammar: Grammar,
    pub flags: u32,
}

pub fn subjects() -> impl Iterator<Item = Subject> {
    assert!(SAMPLES.iter().any(|sample| sample.drivers.is_some()));
    SAMPLES.iter().chain(CONTEXT_SAMPLES).flat_map(|sample| {
        let grammar = sample.grammar();
        let tested =
            grammar.rules.iter().flat_map(|it| it.context.when.iter().chain(&it.context.unless));
        let tested = tested.fold(0, |mask, flag| mask | 1 << flag);
        (0..=tested).filter(move |flags| flags & !tested == 0).filter_map(move |flags| {
            Some(Subject {
                sample,
                drivers: sample.drivers.as_ref()?,
                grammar: grammar.clone(),
                flags,
            })
        })
    })
}

impl Subject {
    pub fn tokens(&self, input: &[u8], layout: Layout) -> Box<dyn Editable> {
        (self.drivers.tokens)(self.flags, input, layout)
    }

    /// At least `len` bytes of ordinary input.
    pub fn long_input(&self, len: usize) -> Vec<u8> {
        let text: Vec<u8> = self.sample.inputs(&self.grammar).take(40).flatten().collect();
        text.repeat(len.div_ceil(text.len()))
    }

    /// Ordinary inputs long enough for the tuned machine, and some with long rewinds.
    pub fn inputs(&self) -> Vec<Vec<u8>> {
        let mut inputs = self.sample.inputs(&self.grammar);
        let joined =
            [0, 1, 1, 3, 8, 8].map(|count| inputs.by_ref().take(count).flatten().collect());
        joined.into_iter().chain(self.sample.rereading_inputs(&self.grammar).take(2)).collect()
    }

    /// Asserts that `found`, which came about as `how` says, is what the iterator yields.
    #[track_caller]
    pub fn assert_agrees(&self, input: &[u8], found: &[Item], how: &dyn std::fmt::Debug) {
        let expected = run(self.sample, input, self.flags, Form::Tuned).items;
        let same = found.iter().zip(&expected).take_while(|(one, other)| one == other).count();
        let (seed, input, grammar) = (self.sample.seed, input.escape_ascii(), &self.grammar);
        assert_eq!(
            found.get(same),
            expected.get(same),
            "item {same} after {how:?} with flags {:b} on `{input}`, seed {seed}:\n{grammar}",
            self.flags
        );
    }
}
