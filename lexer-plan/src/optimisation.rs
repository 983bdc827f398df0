//! Names the devices that a plan uses, so that tests can see each one at work.

use std::collections::BTreeSet;

use lexer_format::{PairClass, LISTED, UNDECIDED};

use crate::direct::{Jump, Node, Then, Wide};
use crate::spec::Recover;
use crate::{KeywordTable, Plan, VectorTables};

macro_rules! optimisations {
    ($($(#[$doc:meta])* $name:ident if $test:expr,)*) => {
        /// A device that a plan may use.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Optimisation {
            $($(#[$doc])* $name,)*
        }

        impl Optimisation {
            /// Every one.
            pub const ALL: &'static [Self] = &[$(Self::$name),*];

            fn is_used_by(self, plan: &Plan) -> bool {
                let test: fn(&Plan) -> bool = match self {
                    $(Self::$name => $test,)*
                };
                test(plan)
            }
        }
    };
}

optimisations! {
    /// A state is written out at its only predecessor.
    InlinedState if |plan| plan.direct.layout.units.iter().filter(|unit| unit.is_inline).count() > 1,
    /// A state with several predecessors follows a labelled block.
    Join if |plan| plan.direct.layout.units.iter().any(|unit| !unit.is_inline),
    /// A cycle of states is a loop with one entry.
    Loop if |plan| plan.direct.layout.units.iter().any(|u| u.is_loop && u.entries.len() == 1),
    /// A cycle of states is a loop with several entries.
    LoopWithEntries if |plan| plan.direct.layout.units.iter().any(|unit| unit.entries.len() > 1),
    /// A state's own loop is passed over with vectors.
    VectorRun if |plan| any_node(plan, |node| node.run.is_some_and(|run| run.vector_test().is_some())),
    /// A vector test takes both cases of letters at once.
    CaselessRun if |plan| {
        any_node(plan, |node| node.run.and_then(|run| run.vector_test()).is_some_and(|test| !test.lowered.is_empty()))
    },
    /// The rest of a line is passed over in longer strides.
    LineRun if |plan| any_node(plan, |node| node.run.is_some_and(|run| run.is_rest_of_line())),
    /// The two bytes that close a comment are searched for.
    ExitPair if |plan| any_node(plan, |node| node.exit_pair.is_some()),
    /// A state's own loop is too irregular for vectors.
    ByteRun if |plan| any_node(plan, |node| node.run.is_some_and(|run| run.vector_test().is_none())),
    /// A loop over every character needs no decoding.
    UndecodedRun if |plan| {
        plan.table.classes.is_text && any_node(plan, |node| node.run.is_some_and(|run| run.contains(0x80)))
    },
    /// A transition on every character needs no decoding.
    UndecodedStep if |plan| any_node(plan, |node| matches!(node.wide, Some(Wide::Uniform(_)))),
    /// A state loops on some characters beyond ASCII.
    WideRun if |plan| any_node(plan, Node::has_wide_run),
    /// The direct-coded DFA rewinds by itself.
    Rewind if |plan| any_node(plan, |node| node.steps().iter().any(|step| step.leaves_accept)),
    /// The direct-coded DFA reports an error of one symbol by itself.
    CharError if |plan| plan.direct.recover == Some(Recover::Char),
    /// The direct-coded DFA reports a failed prefix by itself.
    PrefixError if |plan| plan.direct.recover == Some(Recover::Prefix),
    /// The direct-coded DFA goes straight on after a skip.
    InnerSkip if |plan| any_node(plan, |node| node.accept.is_some_and(|it| it.then == Then::Skip)),
    /// One space is passed over before the start's branch.
    SpaceSkip if |plan| plan.direct.starts.iter().any(|start| start.skips_space),
    /// One-byte tokens come from a table.
    OneByteTokens if |plan| plan.direct.starts.iter().any(|start| !start.one_byte_tokens.is_empty()),
    /// The vector pass skips blanks.
    VectorPass if |plan| any_mode(plan, |tables| tables.skips_blanks),
    /// The vector pass makes tokens of blanks.
    VectorBlanks if |plan| any_mode(plan, |tables| !tables.skips_blanks),
    /// The vector pass finds operators of two bytes.
    VectorOperators if |plan| any_mode(plan, |tables| tables.nibbles[PairClass::Operator.offset()..][..16] != [0; 16]),
    /// The vector pass finds strings.
    VectorStrings if |plan| any_mode(plan, |tables| tables.quotes[0] != 0),
    /// The vector pass finds strings with either of two quotes.
    VectorQuotes if |plan| any_mode(plan, |tables| tables.quotes[1] != 0),
    /// The vector pass finds numbers with a fraction.
    VectorFractions if |plan| any_mode(plan, |tables| tables.point == b'.'),
    /// The vector pass finds numbers with a sign.
    VectorSigns if |plan| any_mode(plan, |tables| tables.sign != 0),
    /// The iterator tests for the commonest token with a value first.
    CommonValue if |plan| plan.common_value().is_some(),
    /// The direct-coded DFA is inlined.
    InlinedDfa if Plan::inlines_dfa,
    /// The first token is left to the table.
    DeclinedFirst if |plan| plan.direct.starts.iter().any(|start| start.declines_first),
    /// The start depends on the symbol before it.
    StartByNeighbor if |plan| plan.direct.starts.iter().any(|start| start.jumps.len() > 1),
    /// Some transitions are left to the table.
    DeclinedStep if |plan| any_node(plan, |node| node.steps().iter().any(|s| s.jump == Jump::Decline)),
    /// Keywords are looked up in one step.
    Keywords if |plan| plan.direct.keywords.iter().flatten().any(|table| !table.has_buckets),
    /// Keywords that ignore case are looked up.
    CaselessKeywords if |plan| plan.direct.keywords.iter().flatten().any(|t| t.ignores_case),
    /// Some keywords are left to the table.
    DeclinedKeyword if |plan| plan.direct.keywords.iter().flatten().any(|t| has_action(t, UNDECIDED)),
    /// Some keywords are found in a list.
    ListedKeyword if |plan| plan.direct.keywords.iter().flatten().any(|t| has_action(t, LISTED)),
    /// A closer is found by code of its own.
    ShortCloser if |plan| plan.actions.list.iter().any(|action| action.short_closer().is_some()),
    /// The table's rows are compressed.
    RowExceptions if |plan| !plan.table.exceptions.bytes.is_empty(),
    /// Characters are classified by blocks.
    ClassBlocks if |plan| !plan.table.classes.blocks.bytes.is_empty(),
    /// Long rewinds leave traces.
    Traces if |plan| plan.trace_slots > 0,
}

fn any_mode(plan: &Plan, test: impl Fn(&VectorTables) -> bool) -> bool {
    plan.vector.iter().flatten().any(test)
}

fn has_action(table: &KeywordTable, action: u32) -> bool {
    let words = table.words[8 * table.first_word(0)..].chunks(8);
    words.into_iter().any(|word| word[..4] == action.to_le_bytes())
}

fn any_node(plan: &Plan, test: impl Fn(&Node) -> bool) -> bool {
    plan.direct.nodes.iter().any(test)
}

impl Plan {
    /// The devices that the plan uses.
    pub fn optimisations(&self) -> BTreeSet<Optimisation> {
        Optimisation::ALL.iter().copied().filter(|device| device.is_used_by(self)).collect()
    }
}
