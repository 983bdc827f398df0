//! Spells out the plan's nodes as rows of edges.

use lexer_plan::direct::{self, Accepted, Jump, Step, Then, Wide, NO_TOKEN};
use lexer_plan::Plan;

use super::{Detour, Edge, Interpreter, Node, Op, Run, Start};

impl Interpreter {
    pub fn new(plan: &Plan) -> Self {
        let dfa = &plan.direct;
        let mut rows = Rows { plan, detours: Vec::new() };
        let mut nodes: Vec<Node> = (0..dfa.nodes.len()).map(|node| rows.node(node)).collect();
        let starts = dfa.starts.iter().map(|start| rows.start(start, &mut nodes)).collect();
        if nodes.is_empty() {
            nodes.push(Node::declining());
        }
        Self { starts, nodes, detours: rows.detours, recover: dfa.recover }
    }
}

impl Edge {
    const DECLINE: Self = Self::new(Op::Decline, 0);

    /// An edge that consumes nothing. The plan has few nodes, and a grammar few enough actions.
    const fn new(op: Op, operand: usize) -> Self {
        assert!(operand <= u16::MAX as usize);
        Self { op, len: 0, operand: operand as u16 }
    }
}

impl Node {
    fn declining() -> Self {
        let (wide_edges, wide_run) = Default::default();
        Self { edges: [Edge::DECLINE; 257], run: Run::NONE, wide_edges, wide_run }
    }
}

struct Rows<'a> {
    plan: &'a Plan,
    detours: Vec<Detour>,
}

impl Rows<'_> {
    fn start(&mut self, start: &direct::Start, nodes: &mut [Node]) -> Start {
        let node = match start.jumps[..] {
            [Jump::Node(node)] => Some(node),
            _ => None,
        };
        // The plan has taken these out of the node, to spare generated code a branch.
        for (byte, &action) in start.one_byte_tokens.iter().enumerate() {
            if let Some(node) = node.filter(|_| action != NO_TOKEN) {
                nodes[node].edges[byte] = Edge { len: 1, ..Edge::new(Op::Return, action.into()) };
            }
        }
        Start {
            first: start.declines_first.into(),
            skips_space: start.skips_space,
            node: node.map(|node| node as u16),
            edges: start.jumps.iter().map(|&jump| self.jump(jump)).collect(),
        }
    }

    fn node(&mut self, id: usize) -> Node {
        let planned = &self.plan.direct.nodes[id];
        let (otherwise, own_loop) = (self.jump(planned.otherwise), self.jump(Jump::Node(id)));
        let mut node = Node { edges: [otherwise; 257], ..Node::declining() };
        node.edges[256] = self.jump(planned.at_end);
        match &planned.wide {
            Some(Wide::Uniform(step)) => {
                let edge = self.step(planned, *step);
                for (first_bytes, len) in [(0x80..0xE0, 2), (0xE0..0xF0, 3), (0xF0..0x100, 4)] {
                    node.edges[first_bytes].fill(Edge { len, ..edge });
                }
            }
            Some(Wide::ByClass { run, arms }) => {
                node.edges[0x80..0x100].fill(Edge::new(Op::Decode, 0));
                node.wide_edges = vec![otherwise; self.plan.table.class_count];
                node.wide_run = vec![0; self.plan.table.class_count.div_ceil(8)];
                for class in run.iter().map(|class| class.index()) {
                    node.wide_edges[class] = own_loop;
                    node.wide_run[class / 8] |= 1 << (class % 8);
                }
                for (classes, step) in arms {
                    let edge = self.step(planned, *step);
                    classes.iter().for_each(|class| node.wide_edges[class.index()] = edge);
                }
            }
            None => {}
        }
        let arms = planned.arms.iter().map(|&(bytes, step)| (bytes, self.step(planned, step)));
        for (bytes, edge) in arms.chain(planned.run.map(|bytes| (bytes, own_loop))) {
            for (first, last) in bytes.ranges() {
                node.edges[first.into()..=last.into()].fill(edge);
            }
        }
        Node { run: planned.run.map_or(Run::NONE, Run::new), ..node }
    }

    /// The edge for a step out of `node`, over a symbol of one byte.
    fn step(&mut self, node: &direct::Node, step: Step) -> Edge {
        let mut edge = self.jump(step.jump);
        if let Some(Accepted { action, back, .. }) = node.accept.filter(|_| step.leaves_accept) {
            edge = self.detour(Detour { back: back + 1, noted: Some(action as u32), then: edge });
        }
        Edge { len: 1, ..edge }
    }

    fn jump(&mut self, jump: Jump) -> Edge {
        match jump {
            Jump::Node(node) if self.plan.direct.nodes[node].run.is_some() => {
                Edge::new(Op::Loop, node)
            }
            Jump::Node(node) => Edge::new(Op::Go, node),
            Jump::Accept(Accepted { action, back, then }) => {
                let op = match then {
                    Then::Return => Op::Return,
                    Then::Skip => Op::Skip,
                    Then::LookUp => Op::LookUp,
                };
                match Edge::new(op, action) {
                    edge if back == 0 => edge,
                    then => self.detour(Detour { back, noted: None, then }),
                }
            }
            Jump::Rewind => Edge::new(Op::Rewind, 0),
            Jump::Decline => Edge::DECLINE,
        }
    }

    /// Once no number is left for a detour, the table DFA has to take its lexemes.
    fn detour(&mut self, detour: Detour) -> Edge {
        if self.detours.len() > u16::MAX.into() {
            return Edge::DECLINE;
        }
        self.detours.push(detour);
        Edge::new(Op::Detour, self.detours.len() - 1)
    }
}
