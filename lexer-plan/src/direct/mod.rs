//! The direct-coded DFA: a DFA as control flow.

mod layout;
mod nodes;
mod shortcuts;

use lexer_automata::{ClassId, CollectVec};

pub use self::layout::{Layout, Unit};
use self::nodes::Builder;
pub use self::shortcuts::NO_TOKEN;
use crate::byte_dfa::ByteDfa;
use crate::spec::{Dialect, Recover, Spec};
use crate::{ByteSet, KeywordTable, Table};

/// The most states that become code. The table runs those furthest from the start.
const MAX_NODES: usize = 600;
/// The deepest that the code may nest, well within what the compiler's stack allows.
const MAX_DEPTH: usize = 120;

/// The code of a direct-coded DFA.
#[derive(Clone, Debug)]
pub struct DirectDfa {
    /// How each entry begins a token.
    pub starts: Vec<Start>,
    /// The states that have code of their own.
    pub nodes: Vec<Node>,
    /// Where that code stands.
    pub layout: Layout,
    /// How it measures a short error, if it does so itself.
    pub recover: Option<Recover>,
    /// The keywords of each entry.
    pub keywords: Vec<Option<KeywordTable>>,
}

/// How an entry begins a token. The steps come in the order of the fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// Whether a token at the very start of the input is left to the table. That keeps a rule for
    /// a byte-order mark from costing the other tokens anything.
    pub declines_first: bool,
    /// For each byte, the action of the token that it is all of, or 255. It may be empty.
    pub one_byte_tokens: Vec<u8>,
    /// Whether a lone space can be passed over, which is quicker than matching it as a run.
    pub skips_space: bool,
    /// Where to go after each kind of neighbour, or the one place if that makes no difference.
    pub jumps: Vec<Jump>,
}

/// A state as code: it passes over its own loop, then branches on one symbol.
#[derive(Clone, Debug)]
pub struct Node {
    /// Two bytes to search for first, since no other text leads away from it, as in a block comment.
    pub exit_pair: Option<[u8; 2]>,
    /// The bytes on which it loops, if any.
    pub run: Option<ByteSet>,
    /// Where other bytes lead.
    pub arms: Vec<(ByteSet, Step)>,
    /// Where characters beyond ASCII lead, unless they are in `run` or go with `otherwise`.
    pub wide: Option<Wide>,
    /// What it accepts. It notes that down before a step to a state that may rewind.
    pub accept: Option<Accepted>,
    /// What happens where the input ends.
    pub at_end: Jump,
    /// What happens on any other symbol, which is not consumed.
    pub otherwise: Jump,
}

/// The transitions on characters beyond ASCII.
#[derive(Clone, Debug)]
pub enum Wide {
    /// They all lead to one place, so only their length matters.
    Uniform(Step),
    /// They are decoded.
    ByClass {
        /// The classes on which the state loops.
        run: Vec<ClassId>,
        /// Where other classes lead.
        arms: Vec<(Vec<ClassId>, Step)>,
    },
}

/// A transition that consumes a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// Whether the target accepts nothing, so that the source's match must be noted down.
    pub leaves_accept: bool,
    /// What comes next.
    pub jump: Jump,
}

/// Where control goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// To the node at this position.
    Node(usize),
    /// The match is complete.
    Accept(Accepted),
    /// Back to the match that was noted down last.
    Rewind,
    /// The table must decide.
    Decline,
}

/// A match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accepted {
    /// Its action.
    pub action: usize,
    /// How many symbols ago it ended.
    pub back: usize,
    /// What the direct-coded DFA does with it.
    pub then: Then,
}

/// What the direct-coded DFA does with a complete match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// Hands it to the runtime.
    Return,
    /// Starts the next token.
    Skip,
    /// Looks its text up among the keywords.
    LookUp,
}

impl DirectDfa {
    /// `keywords` has those of each mode.
    pub(super) fn new(
        spec: &Spec,
        dfa: &ByteDfa,
        table: &Table,
        keywords: Vec<Option<KeywordTable>>,
    ) -> Self {
        let keywords =
            dfa.conditions.modes.iter().map(|&mode| keywords[mode].clone()).collect_vec();
        // Only the table knows of empty matches, and where a rule that does not compete stops.
        let needs_table = (table.context.as_ref())
            .is_some_and(|context| context.gating != 0 || !context.empties.items.bytes.is_empty());
        let mut budget = MAX_NODES;
        loop {
            let (starts, nodes) = Builder::new(dfa, budget).build();
            let layout = Layout::new(&starts, &nodes);
            if layout.depth <= MAX_DEPTH {
                let recover = Some(spec.recover).filter(|recover| match recover {
                    _ if spec.dialect == Dialect::Logos || needs_table => false,
                    Recover::Char => true,
                    Recover::Prefix => !dfa.flags.iter().any(|flags| flags.peeks),
                    Recover::Run | Recover::Line => false,
                });
                return Self { starts, nodes, layout, recover, keywords };
            }
            budget = nodes.len() * 2 / 3;
        }
    }
}

impl Node {
    /// Whether it loops on some characters that must be decoded.
    pub fn has_wide_run(&self) -> bool {
        matches!(&self.wide, Some(Wide::ByClass { run, .. }) if !run.is_empty())
    }

    /// Every transition to another state.
    pub fn steps(&self) -> Vec<Step> {
        let mut steps = self.arms.iter().map(|&(_, step)| step).collect_vec();
        match &self.wide {
            Some(Wide::Uniform(step)) => steps.push(*step),
            Some(Wide::ByClass { arms, .. }) => steps.extend(arms.iter().map(|&(_, step)| step)),
            None => {}
        }
        steps
    }
}
