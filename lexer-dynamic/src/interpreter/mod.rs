//! Runs the plan's direct-coded DFA from a table of bytes, in place of the code that a derive prints.
//!
//! Each node has a row with an [`Edge`] for every byte, which says what the generated `match` would
//! do there. So the two give the same answers, and decline the same lexemes.

mod rows;
mod run;

use lexer_core::__private::{
    find_keyword, may_rewind, skip_wide_run, skipped_to_end, undecided, unmatched, Found, Keywords,
    Table, UNDECIDED,
};
use lexer_format::Recover;

use self::run::Run;

pub(crate) struct Interpreter {
    /// How each mode begins a token.
    starts: Vec<Start>,
    nodes: Vec<Node>,
    /// What [`Op::Detour`] stands for.
    detours: Vec<Detour>,
    /// How it measures a short error, if it does so itself.
    recover: Option<Recover>,
}

struct Start {
    /// The lowest offset at which it does not decline.
    first: usize,
    skips_space: bool,
    /// The usual first step, which is to a node.
    node: Option<u16>,
    /// Otherwise, the first step after each kind of neighbour, or the one for all.
    edges: Vec<Edge>,
}

struct Node {
    /// The edge for each byte, and then for the end of the input.
    edges: [Edge; 257],
    run: Run,
    /// For [`Op::Decode`]: the edge for each class, and a bit for each class on which it loops.
    wide_edges: Vec<Edge>,
    wide_run: Vec<u8>,
}

/// What happens on one symbol.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
struct Edge {
    op: Op,
    /// How many bytes are consumed first.
    len: u8,
    /// A node, an action or a detour.
    operand: u16,
}

#[derive(Clone, Copy)]
enum Op {
    /// Goes to a node.
    Go,
    /// Goes to a node, and passes over the bytes on which it loops.
    Loop,
    /// Returns a match of an action.
    Return,
    /// Likewise, unless the text is a keyword.
    LookUp,
    /// Starts the next token.
    Skip,
    /// Returns to the match that was noted down last.
    Rewind,
    /// Takes the edge for the class of a character beyond ASCII.
    Decode,
    /// Makes a [`Detour`].
    Detour,
    /// Leaves the lexeme to the table DFA.
    Decline,
}

/// Work for a match that ended some symbols ago.
#[derive(Clone, Copy)]
struct Detour {
    back: usize,
    /// The action to note down for a rewind. Without one, the symbols are given back at once.
    noted: Option<u32>,
    then: Edge,
}

impl Interpreter {
    /// As `Automaton::scan`. `keywords` are those of the mode.
    #[inline(always)]
    pub fn scan(
        &self,
        table: &Table,
        keywords: Option<&Keywords>,
        input: &[u8],
        mut at: usize,
        mode: u8,
    ) -> Found {
        let first = &self.starts[usize::from(mode)];
        let look_up = |action, start, end| {
            let action = keywords.map_or(action, |it| find_keyword(it, input, start, end, action));
            Found { start, action, end }
        };
        // A lone space that is passed over may belong to the skipped lexeme after it.
        let mut boundary = at;
        'token: loop {
            let Some(&byte) = input.get(at).filter(|_| at >= first.first) else {
                return undecided(at, at);
            };
            if byte == b' ' && first.skips_space && input.get(at + 1) != Some(&b' ') {
                at += 1;
                continue;
            }
            let (start, mut noted) = (at, (UNDECIDED, at));
            let mut node = &self.nodes[usize::from(first.node.unwrap_or(0))];
            let mut edge = match first.node {
                Some(_) => node.edges[usize::from(byte)],
                None => first.edges[table.behind(input, at).min(first.edges.len() - 1)],
            };
            loop {
                let operand = usize::from(edge.operand);
                at += usize::from(edge.len);
                match edge.op {
                    Op::Go => node = &self.nodes[operand],
                    Op::Loop => {
                        node = &self.nodes[operand];
                        at = node.run.skip(input, at);
                    }
                    Op::Return => return Found { start, action: operand as u32, end: at },
                    Op::LookUp => return look_up(operand as u32, start, at),
                    Op::Skip if at >= input.len() => return skipped_to_end(boundary, at),
                    Op::Skip => {
                        boundary = at;
                        continue 'token;
                    }
                    Op::Rewind if !may_rewind(input, at, noted.1) => return undecided(start, at),
                    Op::Rewind if noted.0 == UNDECIDED => {
                        return self.error(table, input, start, at);
                    }
                    Op::Rewind => return look_up(noted.0, start, noted.1),
                    Op::Decode => {
                        (edge, at) = node.decode(table, input, at);
                        continue;
                    }
                    Op::Detour => {
                        let detour = self.detours[operand];
                        let end = table.classes.back(input, at, detour.back);
                        match detour.noted {
                            Some(action) => noted = (action, end),
                            None => at = end,
                        }
                        edge = detour.then;
                        continue;
                    }
                    Op::Decline => return undecided(start, at),
                }
                edge = node.edges[input.get(at).map_or(256, |&byte| usize::from(byte))];
            }
        }
    }

    /// The answer where nothing has matched at `start`, after reading up to `at`.
    #[cold]
    fn error(&self, table: &Table, input: &[u8], start: usize, at: usize) -> Found {
        match self.recover {
            Some(Recover::Char) => unmatched(input, table.classes.is_text, start, start),
            Some(Recover::Prefix) => unmatched(input, table.classes.is_text, start, at),
            _ => undecided(start, at),
        }
    }
}

impl Node {
    /// The edge for the character at `at`, which is not ASCII, and the offset to take it from.
    #[inline(never)]
    fn decode(&self, table: &Table, input: &[u8], at: usize) -> (Edge, usize) {
        let (class, next) = table.classes.read_wide(input, at);
        let edge = self.wide_edges[class];
        if self.wide_run[class / 8] >> (class % 8) & 1 != 0 {
            return (
                Edge { len: 0, ..edge },
                skip_wide_run(&table.classes, input, next, &self.wide_run),
            );
        }
        (Edge { len: 0, ..edge }, if edge.len > 0 { next } else { at })
    }
}
