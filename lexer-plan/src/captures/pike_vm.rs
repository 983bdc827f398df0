//! Compiles a pattern for a Pike VM, with the priorities that the `regex` crate gives its forks.

use lexer_automata::{CollectVec, Look, Neighbor, Node};
use lexer_format::captures::{Instruction, PikeVm};

use super::{Method, Subject};

pub(super) fn plan(subject: &Subject) -> Method {
    let mut compiler = Compiler {
        subject,
        instructions: Vec::new(),
        depths: Vec::new(),
        depth: (0, 0),
        sets: Vec::new(),
        has_assertions: false,
    };
    compiler.node(subject.pattern.root());
    let Compiler { instructions, depths, sets, has_assertions, .. } = compiler;
    let classes = subject.alphabet.classes().filter(|_| has_assertions);
    let neighbors = classes.map(|class| subject.alphabet.neighbor(class) as u8).collect_vec();
    Method::PikeVm { instructions, sets, neighbors, width: width(&depths) }
}

/// The fewest and the most symbols that can have been read on the way to an instruction.
type Depths = (usize, usize);

/// The most instructions that share a depth. It keeps the memory for `x{1,1000}` small.
fn width(depths: &[Depths]) -> usize {
    // A finite depth is below the number of instructions, as each reads at most one symbol.
    let mut changes = vec![0_isize; depths.len() + 1];
    for &(fewest, most) in depths {
        changes[fewest] += 1;
        changes[most.min(depths.len() - 1) + 1] -= 1;
    }
    let (mut count, mut widest) = (0, 0);
    for change in changes {
        count += change;
        widest = widest.max(count);
    }
    widest as usize
}

struct Compiler<'a> {
    subject: &'a Subject<'a>,
    instructions: Vec<Instruction>,
    /// Those of each instruction.
    depths: Vec<Depths>,
    /// Those of the next.
    depth: Depths,
    sets: Vec<u8>,
    has_assertions: bool,
}

impl Compiler<'_> {
    fn node(&mut self, node: &Node) {
        match node {
            Node::Set(set) => {
                let set = self.subject.classes(*set).intern(&mut self.sets);
                self.add(Instruction::Read(set));
                self.depth = (self.depth.0 + 1, self.depth.1.saturating_add(1));
            }
            Node::Look(look) => {
                self.has_assertions = true;
                self.add(Instruction::Assert(truth_table(*look)));
            }
            Node::Group(group, body) => {
                let Some(tag) = self.subject.tags[*group] else { return self.node(body) };
                self.add(Instruction::Save(tag));
                self.node(body);
                self.add(Instruction::Save(tag + 1));
            }
            Node::Sequence(parts) => parts.iter().for_each(|part| self.node(part)),
            Node::Choice(parts) => self.choice(parts),
            &Node::Repeat { ref body, min, max, greedy } => self.repeat(body, min, max, greedy),
        }
    }

    fn choice(&mut self, parts: &[Node]) {
        let (depth, mut exits) = (self.depth, Vec::new());
        for part in &parts[..parts.len() - 1] {
            let fork = self.reserve();
            self.node(part);
            exits.push(self.reserve());
            self.instructions[fork] = Instruction::Fork(fork as u32 + 1, self.next());
            self.depth = depth;
        }
        self.node(&parts[parts.len() - 1]);
        for exit in exits {
            self.join(exit, Instruction::Goto(self.next()));
        }
    }

    /// `x{2,4}` is `xx(x(x)?)?`, `x{2,}` is `xx+`, and `x*` is `(x+)?` if `x` can be empty.
    fn repeat(&mut self, body: &Node, min: u32, max: Option<u32>, greedy: bool) {
        let fork = |more: usize, done: u32| match greedy {
            true => Instruction::Fork(more as u32, done),
            false => Instruction::Fork(done, more as u32),
        };
        let (copies, mut exits) = (max.unwrap_or(min.max(1)), Vec::new());
        for copy in 1..=copies {
            if copy > min {
                exits.push(self.reserve());
            }
            if max.is_some() || copy < copies {
                self.node(body);
            } else if min == 0 && body.lengths().min > 0 {
                self.depth.1 = usize::MAX;
                self.depths[exits[0]] = self.depth;
                self.node(body);
                self.add(Instruction::Goto(exits[0] as u32));
            } else {
                let start = self.instructions.len();
                self.depth.1 = usize::MAX;
                self.node(body);
                self.add(fork(start, self.next() + 1));
            }
        }
        for exit in exits {
            self.join(exit, fork(exit + 1, self.next()));
        }
    }

    fn next(&self) -> u32 {
        self.instructions.len() as u32
    }

    fn add(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
        self.depths.push(self.depth);
    }

    /// Holds a place for an instruction whose target is not yet known.
    fn reserve(&mut self) -> usize {
        self.add(Instruction::Goto(0));
        self.instructions.len() - 1
    }

    /// Fills a reserved place with an instruction that leads to the next one.
    fn join(&mut self, place: usize, instruction: Instruction) {
        self.instructions[place] = instruction;
        let (fewest, most) = self.depths[place];
        self.depth = (self.depth.0.min(fewest), self.depth.1.max(most));
    }
}

fn truth_table(look: Look) -> u64 {
    let mut table = 0;
    for behind in Neighbor::ALL {
        for ahead in Neighbor::ALL {
            for is_before_crlf in [false, ahead == Neighbor::CarriageReturn] {
                if look.holds_between(behind, ahead, is_before_crlf) {
                    table |= PikeVm::surroundings(behind as u8, ahead as u8, is_before_crlf);
                }
            }
        }
    }
    table
}
