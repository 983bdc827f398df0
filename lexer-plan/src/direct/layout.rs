//! Arranges nodes as structured code, so that a transition is a plain jump.
//!
//! The graph is cut into strongly connected components. One with a cycle becomes a `loop`, whose
//! body is cut again without the edges back to its entries. A component with one way in is written
//! out at that place. Each other one follows a labelled block, and is reached by breaking out of it.

use lexer_automata::CollectVec;

use super::{Jump, Node, Start};
use crate::graph::components;

/// Where the code of each node stands.
#[derive(Clone, Debug)]
pub struct Layout {
    /// Every unit.
    pub units: Vec<Unit>,
    /// For each node, the unit that it is an entry of.
    pub unit_of: Vec<usize>,
    /// The units that follow blocks around the starts, the innermost first.
    pub joins: Vec<usize>,
    /// How deeply the code nests.
    pub depth: usize,
}

/// A node, or a loop of several.
#[derive(Clone, Debug)]
pub struct Unit {
    /// The nodes by which it is entered. With several, a variable says which.
    pub entries: Vec<usize>,
    /// Whether it is a loop, which transitions back to an entry continue.
    pub is_loop: bool,
    /// Whether it is written out at the only transition to it.
    pub is_inline: bool,
    /// The units that follow blocks inside the loop, the innermost first.
    pub joins: Vec<usize>,
}

impl Layout {
    pub(super) fn new(starts: &[Start], nodes: &[Node]) -> Self {
        let targets = |jumps: Vec<Jump>| -> Vec<usize> {
            let node = |jump| if let Jump::Node(node) = jump { Some(node) } else { None };
            jumps.into_iter().filter_map(node).collect_vec()
        };
        // An edge for each place in the code that jumps, and the starts as one last node.
        let mut successors = (nodes.iter())
            .map(|node| targets(node.steps().iter().map(|step| step.jump).collect_vec()))
            .collect_vec();
        successors.push(targets(starts.iter().flat_map(|start| start.jumps.clone()).collect_vec()));

        let mut layout =
            Self { units: Vec::new(), unit_of: vec![0; nodes.len()], joins: Vec::new(), depth: 0 };
        layout.joins = layout.arrange(&successors, &Vec::from_iter(0..nodes.len()), 0);
        layout
    }

    /// Makes units of `members`, in code that is `depth` deep. Returns those that follow blocks.
    fn arrange(
        &mut self,
        successors: &[Vec<usize>],
        members: &[usize],
        depth: usize,
    ) -> Vec<usize> {
        let mut inside = vec![false; successors.len()];
        members.iter().for_each(|&node| inside[node] = true);
        let components = components(successors, &inside);
        let mut component_of = vec![usize::MAX; successors.len()];
        for (index, component) in components.iter().enumerate() {
            component.iter().for_each(|&node| component_of[node] = index);
        }
        // For each component: the edges into it, as their source's component and their target.
        let mut ways_in: Vec<Vec<(usize, usize)>> = vec![Vec::new(); components.len()];
        for (source, targets) in successors.iter().enumerate() {
            for &target in targets {
                if inside[target] && component_of[target] != component_of[source] {
                    ways_in[component_of[target]].push((component_of[source], target));
                }
            }
        }

        let depth = depth + ways_in.iter().filter(|ways| ways.len() > 1).count();
        let (mut joins, mut inner_depths) = (Vec::new(), Vec::new());
        for (component, ways_in) in components.iter().zip(&ways_in) {
            let is_entry = |node: &usize| ways_in.iter().any(|(_, target)| target == node);
            let (entries, rest): (Vec<usize>, Vec<usize>) =
                component.iter().copied().partition(is_entry);
            let is_inline = ways_in.len() == 1;
            let around = if is_inline { inner_depths.get(ways_in[0].0) } else { None };
            let own_depth = around.copied().unwrap_or(depth) + 2;

            let outer_depth = std::mem::replace(&mut self.depth, own_depth);
            let is_too_deep = own_depth > super::MAX_DEPTH;
            let inner = if rest.is_empty() || is_too_deep {
                Vec::new()
            } else {
                self.arrange(successors, &rest, own_depth)
            };
            inner_depths.push(self.depth);
            self.depth = self.depth.max(outer_depth);

            entries.iter().for_each(|&node| self.unit_of[node] = self.units.len());
            joins.extend((!is_inline).then_some(self.units.len()));
            self.units.push(Unit {
                entries,
                is_loop: component.len() > 1,
                is_inline,
                joins: inner,
            });
        }
        joins
    }
}
