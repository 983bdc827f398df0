//! Algorithms on a graph that is given as each node's successors.

use lexer_automata::CollectVec;

/// Marks the nodes that can be reached from `roots`, and the roots.
pub(super) fn reachable(successors: &[Vec<usize>], mut roots: Vec<usize>) -> Vec<bool> {
    let mut is_reached = vec![false; successors.len()];
    while let Some(node) = roots.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            roots.extend_from_slice(&successors[node]);
        }
    }
    is_reached
}

/// The same graph with every edge turned round.
pub(super) fn reversed(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        for &target in targets {
            predecessors[target].push(node);
        }
    }
    predecessors
}

/// How many of the nodes that are `inside` lie on or after a cycle of such nodes. The others can
/// be peeled off, one without a predecessor at a time.
pub(super) fn count_on_or_after_cycles(successors: &[Vec<usize>], inside: &[bool]) -> usize {
    let nodes = || (0..successors.len()).filter(|&node| inside[node]);
    let mut incoming = vec![0_usize; successors.len()];
    nodes().flat_map(|node| &successors[node]).for_each(|&target| incoming[target] += 1);
    let mut free = nodes().filter(|&node| incoming[node] == 0).collect_vec();
    let mut left = nodes().count();
    while let Some(node) = free.pop() {
        left -= 1;
        for &target in &successors[node] {
            incoming[target] -= 1;
            if incoming[target] == 0 && inside[target] {
                free.push(target);
            }
        }
    }
    left
}

/// The strongly connected components of the nodes that are `inside`, each before those that it
/// leads to. This is Kosaraju's algorithm.
pub(super) fn components(successors: &[Vec<usize>], inside: &[bool]) -> Vec<Vec<usize>> {
    let mut finished = Vec::new();
    let mut is_open = inside.to_vec();
    for root in 0..successors.len() {
        let mut path = Vec::from_iter(std::mem::take(&mut is_open[root]).then_some((root, 0)));
        while let Some((node, visited)) = path.pop() {
            let Some(&next) = successors[node].get(visited) else {
                finished.push(node);
                continue;
            };
            path.push((node, visited + 1));
            path.extend(std::mem::take(&mut is_open[next]).then_some((next, 0)));
        }
    }

    let predecessors = reversed(successors);
    let mut is_open = inside.to_vec();
    let mut components = Vec::new();
    for &root in finished.iter().rev() {
        let (mut members, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            if std::mem::take(&mut is_open[node]) {
                members.push(node);
                pending.extend_from_slice(&predecessors[node]);
            }
        }
        if !members.is_empty() {
            components.push(members);
        }
    }
    components
}
