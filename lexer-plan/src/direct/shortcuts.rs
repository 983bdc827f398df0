//! Ways round the branches that are hardest to predict: at the start of a token, and in a comment.

use lexer_automata::CollectVec;

use super::{Accepted, Jump, Node, Start, Then, Wide};
use crate::ByteSet;

/// In a table of one-byte tokens: this byte is none.
pub const NO_TOKEN: u8 = u8::MAX;
/// With fewer one-byte tokens than this, a table does not pay.
const FEW_TOKENS: usize = 3;

/// Moves the tokens that are complete after one byte from each start's branch into a table.
pub(super) fn take_one_byte_tokens(starts: &mut [Start], nodes: &mut [Node]) {
    for start in &mut *starts {
        let [Jump::Node(first)] = start.jumps[..] else { continue };
        let tokens = (nodes[first].arms.iter())
            .filter_map(|&(bytes, step)| Some((bytes, one_byte_action(step.jump)?)))
            .collect_vec();
        if tokens.len() >= FEW_TOKENS {
            let action = |byte| tokens.iter().find(|(bytes, _)| bytes.contains(byte)).map(|t| t.1);
            start.one_byte_tokens =
                (0..=255).map(|byte| action(byte).unwrap_or(NO_TOKEN)).collect_vec();
        }
    }

    // The arms are still needed by a node that can be reached without passing the table.
    let mut is_bypassed = vec![false; nodes.len()];
    let unguarded = starts.iter().filter(|start| start.one_byte_tokens.is_empty());
    let inner = nodes.iter().flat_map(Node::steps).map(|step| step.jump);
    for jump in unguarded.flat_map(|start| start.jumps.iter().copied()).chain(inner) {
        if let Jump::Node(node) = jump {
            is_bypassed[node] = true;
        }
    }
    for (node, is_bypassed) in nodes.iter_mut().zip(is_bypassed) {
        if !is_bypassed && node.run.is_none() && !node.has_wide_run() {
            node.arms.retain(|(_, step)| one_byte_action(step.jump).is_none());
        }
    }
}

/// The bytes `*/`, or any like them, if the node at `index` is the inside of a comment that they close.
///
/// All bytes but the first loop there. That one leads to a node which loops on it, and from which all
/// but the second lead back.
pub(super) fn exit_pair(nodes: &[Node], index: usize) -> Option<[u8; 2]> {
    let inside = &nodes[index];
    let [(first, step)] = inside.arms[..] else { return None };
    let Jump::Node(after_first) = step.jump else { return None };
    let after_first = &nodes[after_first];
    let mut back = match after_first.wide {
        Some(Wide::Uniform(step)) if step.jump == Jump::Node(index) => ByteSet::BEYOND_ASCII,
        _ => ByteSet::EMPTY,
    };
    for &(bytes, step) in &after_first.arms {
        back = if step.jump == Jump::Node(index) { back.union(bytes) } else { back };
    }
    let is_comment = inside.run == Some(first.complement())
        && after_first.run == Some(first)
        && inside.accept.or(after_first.accept).is_none();
    is_comment.then_some([first.only()?, first.union(back).complement().only()?])
}

fn one_byte_action(jump: Jump) -> Option<u8> {
    let Jump::Accept(Accepted { action, back: 0, then: Then::Return }) = jump else { return None };
    u8::try_from(action).ok().filter(|&action| action != NO_TOKEN)
}
