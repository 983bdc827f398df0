//! Proves that each answer of the direct-coded DFA, with its keyword hash, is that of the table.
//!
//! It may always decline. It may also answer before the table has stopped, so the search goes on
//! through all that can follow an answer.

use lexer_automata::{ClassId, Encoding};
use lexer_format::{Recover, DEAD, STARTS_PER_ENTRY, UNDECIDED};
use lexer_plan::direct::{Accepted, Jump, Node, Start, Step, Then, Wide, NO_TOKEN};
use lexer_plan::ByteSet;

use crate::keywords::{KeywordAutomaton, Prefix};
use crate::matches::WINDOW;
use crate::mismatch::require;
use crate::search::Search;
use crate::subject::{Judge, Symbol};
use crate::{passing, Mismatch, Part, Subject};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// Before the first symbol, with this kind of neighbour behind.
    Starting(usize, Judge),
    Running(usize, Run),
    /// It has answered, and the judge has been told.
    Answered(Judge),
    Wrong(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Run {
    /// It has been told the match that was noted down last.
    judge: Judge,
    /// Whether the table must decide that match, if there is one.
    noted_is_undecided: Option<bool>,
    prefix: Prefix,
    /// The keyword that ended so many symbols ago.
    keywords: [Option<u32>; WINDOW],
}

/// Returns the number of states that it has searched.
pub(crate) fn check(subject: &Subject) -> Result<usize, Mismatch> {
    let (direct, modes) = (&subject.plan.direct, subject.entry_modes());
    let is_sound = [direct.starts.len(), direct.keywords.len()] == [modes.len(); 2]
        && direct.recover.map_or(true, |recover| recover == subject.table.recover)
        && direct.starts.iter().all(|start| is_sound_start(subject, start))
        && direct.nodes.iter().all(|node| is_sound_node(subject, node));
    require(is_sound, Part::Direct, "is malformed")?;
    let searches_rightly = (0..direct.nodes.len()).all(|index| can_search(subject, index));
    require(searches_rightly, Part::Direct, "passes over text that may leave a comment")?;
    let mut count = 0;
    for (entry, &mode) in modes.iter().enumerate() {
        count += check_entry(subject, entry).map_err(|mismatch| mismatch.in_mode(mode))?;
    }
    Ok(count)
}

fn check_entry(subject: &Subject, entry: usize) -> Result<usize, Mismatch> {
    let direct = &subject.plan.direct;
    let start = &direct.starts[entry];
    let befores = || subject.befores().filter(|it| it.is_some() || !start.declines_first);
    if start.skips_space {
        passing::check(subject, Part::Direct, entry, befores(), b' ')?;
    }
    let keywords = KeywordAutomaton::new(direct.keywords[entry].as_ref(), subject.encoding)?;
    let symbols = subject.symbols(&keywords.symbols(), |byte| {
        let sets = direct.nodes.iter().flat_map(|it| it.arms.iter().map(|arm| arm.0).chain(it.run));
        let token = start.one_byte_tokens.get(usize::from(byte));
        (token, Vec::from_iter(sets.map(|set| set.contains(byte))))
    });
    let mut machine = Machine { subject, start, keywords };
    let mut search = Search::new(subject.encoding);
    for before in befores() {
        let judge = Judge::new(subject, entry, before);
        search.start(before, State::Starting(subject.behind(before), judge));
    }
    while let Some(state) = search.take() {
        let last = match state {
            State::Starting(..) => None,
            // It never rewinds from the end of the input.
            State::Running(node, run) => Some(direct.nodes[node].at_end)
                .filter(|&jump| jump != Jump::Rewind)
                .and_then(|jump| machine.jump(jump, run)),
            State::Answered(_) | State::Wrong(_) => Some(state),
        };
        match last {
            Some(State::Answered(judge)) if !judge.agrees_at_end(subject) => {
                return Err(search.mismatch(Part::Direct, "and the rules find different matches"));
            }
            Some(State::Wrong(problem)) => return Err(search.mismatch(Part::Direct, problem)),
            _ => {}
        }
        if !matches!(state, State::Answered(Judge { state: DEAD, .. })) {
            for &symbol in &symbols {
                if let Some(next) = machine.step(state, symbol) {
                    search.step(symbol, next);
                }
            }
        }
    }
    Ok(search.state_count())
}

/// What the generated code does. Where it declines, a method returns `None`.
struct Machine<'a> {
    subject: &'a Subject<'a>,
    start: &'a Start,
    keywords: KeywordAutomaton<'a>,
}

impl Machine<'_> {
    fn step(&mut self, state: State, symbol: Symbol) -> Option<State> {
        match state {
            State::Starting(behind, judge) => {
                let tokens = &self.start.one_byte_tokens;
                let token = symbol.byte().and_then(|byte| tokens.get(usize::from(byte)));
                if let Some(&action) = token.filter(|&&action| action != NO_TOKEN) {
                    let judge = judge.step(self.subject, symbol);
                    return Some(State::Answered(judge.told(action.into(), 0)));
                }
                let (prefix, keywords) = (self.keywords.start(), [None; WINDOW]);
                let run = Run { judge, noted_is_undecided: None, prefix, keywords };
                let jump = self.start.jumps[behind.min(self.start.jumps.len() - 1)];
                self.jump_before(jump, run, symbol)
            }
            State::Running(index, mut run) => {
                let node = &self.subject.plan.direct.nodes[index];
                let Some(step) = transition(node, index, symbol) else {
                    return self.jump_before(node.otherwise, run, symbol);
                };
                if let Some(accepted) = node.accept.filter(|_| step.leaves_accept) {
                    run = run.noting(accepted);
                }
                let prefix = self.keywords.step(run.prefix, symbol);
                let keywords = [self.keywords.action(prefix), run.keywords[0], run.keywords[1]];
                let judge = run.judge.step(self.subject, symbol);
                self.jump(step.jump, Run { judge, prefix, keywords, ..run })
            }
            State::Answered(judge) => Some(State::Answered(judge.step(self.subject, symbol))),
            State::Wrong(_) => None,
        }
    }

    /// Makes a jump that does not consume `symbol`, and then goes past that.
    fn jump_before(&mut self, jump: Jump, run: Run, symbol: Symbol) -> Option<State> {
        let subject = self.subject;
        let is_error = jump == Jump::Rewind && run.noted_is_undecided.is_none();
        let stops_here = run.judge.state != DEAD && subject.target(run.judge.state, symbol) == DEAD;
        if is_error && subject.plan.direct.recover == Some(Recover::Prefix) && !stops_here {
            return Some(State::Wrong("gives an error the wrong length"));
        }
        let state = self.jump(jump, run)?;
        self.step(state, symbol)
    }

    fn jump(&self, jump: Jump, run: Run) -> Option<State> {
        let run = match jump {
            Jump::Node(node) => return Some(State::Running(node, run)),
            Jump::Decline => return None,
            Jump::Rewind => run,
            Jump::Accept(accepted @ Accepted { then: Then::LookUp, .. }) => run.noting(accepted),
            Jump::Accept(Accepted { action, back, .. }) => {
                return Some(State::Answered(run.judge.told(action as u32, back)));
            }
        };
        let recovers =
            matches!(self.subject.plan.direct.recover, Some(Recover::Char | Recover::Prefix));
        let answers = run.noted_is_undecided.map_or(recovers, |is_undecided| !is_undecided);
        answers.then_some(State::Answered(run.judge))
    }
}

impl Run {
    /// A match that is noted down is looked up among the keywords before it is returned.
    fn noting(self, Accepted { action, back, .. }: Accepted) -> Self {
        let action = self.keywords[back].unwrap_or(action as u32);
        let judge = self.judge.told(action, back);
        Self { judge, noted_is_undecided: Some(action == UNDECIDED), ..self }
    }
}

/// The step by which the node at `index` consumes `symbol`, if it does.
fn transition(node: &Node, index: usize, symbol: Symbol) -> Option<Step> {
    let stay = Step { leaves_accept: false, jump: Jump::Node(index) };
    if node.run.is_some_and(|run| run.contains(symbol.byte().unwrap_or(0x80))) {
        return Some(stay);
    }
    if let Some(byte) = symbol.byte() {
        return node.arms.iter().find(|(bytes, _)| bytes.contains(byte)).map(|&(_, step)| step);
    }
    let class = ClassId::new(symbol.class);
    match node.wide.as_ref()? {
        Wide::Uniform(step) => Some(*step),
        Wide::ByClass { run, .. } if run.contains(&class) => Some(stay),
        Wide::ByClass { arms, .. } => {
            arms.iter().find(|(classes, _)| classes.contains(&class)).map(|&(_, step)| step)
        }
    }
}

/// Whether the node at `index` may go straight to the first byte of its exit pair, if it has one.
///
/// It may if any text without the pair leads back there, or after that byte to one other node, and if
/// that byte leads from both to the other one.
fn can_search(subject: &Subject, index: usize) -> bool {
    let nodes = &subject.plan.direct.nodes;
    let Some([first, second]) = nodes[index].exit_pair else { return true };
    let symbols = subject.symbols(&[], |byte| byte);
    let target = |node: usize, symbol: Symbol| {
        transition(&nodes[node], node, symbol).filter(|it| !it.leaves_accept).map(|it| it.jump)
    };
    let of_first = symbols.iter().find(|symbol| symbol.byte() == Some(first));
    let Some(Jump::Node(other)) = of_first.and_then(|&it| target(index, it)) else { return false };
    // The search may stop inside a character, whose rest the node's run must then pass over.
    let passes_any_byte = nodes[index].run.is_some_and(|run| run.contains(0x80));
    let stays = |node: usize, symbol: Symbol| {
        let expected = if symbol.byte() == Some(first) { other } else { index };
        target(node, symbol) == Some(Jump::Node(expected))
    };
    (passes_any_byte || subject.encoding != Encoding::Text)
        && symbols
            .iter()
            .all(|&it| stays(index, it) && (it.byte() == Some(second) || stays(other, it)))
}

fn is_sound_start(subject: &Subject, start: &Start) -> bool {
    let tokens = &start.one_byte_tokens;
    matches!(start.jumps.len(), 1 | STARTS_PER_ENTRY)
        && start.jumps.iter().all(|&jump| is_sound_jump(subject, jump))
        && matches!(tokens.len(), 0 | 256)
        && tokens.iter().skip(subject.narrow_count() as usize).all(|&action| action == NO_TOKEN)
}

/// Whether the node takes a character whole or not at all, and reads before it goes to another.
fn is_sound_node(subject: &Subject, node: &Node) -> bool {
    let is_text = subject.encoding == Encoding::Text;
    let wide_bytes = |set: ByteSet| (0x80..=0xFF).filter(|&it| is_text && set.contains(it)).count();
    let is_sound_end = |jump| !matches!(jump, Jump::Node(_)) && is_sound_jump(subject, jump);
    node.run.map_or(true, |run| matches!(wide_bytes(run), 0 | 0x80) && has_exact_test(run))
        && node.arms.iter().all(|&(bytes, _)| wide_bytes(bytes) == 0)
        && (is_text || node.wide.is_none())
        && node.steps().iter().all(|it| it.jump != Jump::Rewind && is_sound_jump(subject, it.jump))
        && node.accept.map_or(true, |accepted| accepted.back < WINDOW)
        && is_sound_end(node.at_end)
        && is_sound_end(node.otherwise)
}

fn is_sound_jump(subject: &Subject, jump: Jump) -> bool {
    match jump {
        Jump::Node(node) => node < subject.plan.direct.nodes.len(),
        Jump::Accept(Accepted { action, back, then }) => {
            let action = subject.plan.actions.list.get(action);
            back < WINDOW && action.is_some_and(|it| then != Then::Skip || it.is_plain_skip())
        }
        Jump::Rewind | Jump::Decline => true,
    }
}

/// Whether the ranges by which a loop tests sixteen bytes at once hold just its set.
fn has_exact_test(set: ByteSet) -> bool {
    let Some(test) = set.vector_test() else { return true };
    let is_in = |ranges: &[(u8, u8)], byte| ranges.iter().any(|it| (it.0..=it.1).contains(&byte));
    (0..=u8::MAX).all(|byte| {
        let is_listed = is_in(&test.exact, byte) || is_in(&test.lowered, byte | 0x20);
        set.contains(byte) == (is_listed != test.is_negated)
    })
}
