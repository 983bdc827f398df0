//! Plans a program that finds the groups in one pass, as an LL(1) parser would.
//!
//! The text is known to match. So literals are counted and not compared, assertions are ignored, and
//! a part with no group inside needs only its end to be found. In `(?<ip>[0-9.]+) -- (?<rest>.*)`,
//! `ip` ends at the first space, `rest` starts four bytes later, and it ends where the text does.

use lexer_automata::{Encoding, Node};
use lexer_format::captures::{Offset, Step};

use super::{ClassSet, Method, Subject};

/// The program, or its offsets, unless the next symbol leaves some choice open.
pub(super) fn plan(subject: &Subject) -> Option<Method> {
    let mut planner = Planner { subject, steps: Vec::new(), sets: Vec::new(), last_target: 0 };
    let end = After { first: ClassSet::empty(subject.alphabet), len: Some(0) };
    planner.node(subject.pattern.root(), &end)?;
    let Planner { steps, sets, .. } = planner;
    Some(fixed_offsets(&steps, subject.tag_count).unwrap_or(Method::OnePass { steps, sets }))
}

fn fixed_offsets(steps: &[Step], tag_count: usize) -> Option<Method> {
    let mut at = Offset::FromStart(0);
    let mut offsets = vec![at; tag_count];
    for &step in steps {
        match (step, &mut at) {
            (Step::Tag(tag), _) => offsets[tag as usize] = at,
            (Step::Skip(len), Offset::FromStart(passed)) => *passed += len as usize,
            (Step::Skip(len), Offset::FromEnd(left)) => *left -= len as usize,
            (Step::SkipToEnd(left), _) => at = Offset::FromEnd(left as usize),
            _ => return None,
        }
    }
    Some(Method::Fixed(offsets))
}

/// What is known of the text after a part.
#[derive(Clone)]
struct After {
    /// The symbols that it can start with.
    first: ClassSet,
    /// Its length in bytes, if that is fixed.
    len: Option<u32>,
}

struct Planner<'a> {
    subject: &'a Subject<'a>,
    steps: Vec<Step>,
    sets: Vec<u8>,
    /// The last step that a jump leads to, which must not be merged with the one before.
    last_target: usize,
}

impl Planner<'_> {
    fn node(&mut self, node: &Node, after: &After) -> Option<()> {
        if !self.subject.has_tags(node) && self.pass_over(node, after) {
            return Some(());
        }
        match node {
            Node::Group(group, body) => {
                let tag = self.subject.tags[*group];
                self.steps.extend(tag.map(Step::Tag));
                self.node(body, after)?;
                self.steps.extend(tag.map(|start| Step::Tag(start + 1)));
                Some(())
            }
            Node::Sequence(parts) => self.sequence(&Vec::from_iter(parts), after),
            Node::Choice(parts) => self.choice(parts, after, false),
            Node::Repeat { body, min, max, .. } if *max == Some(*min) => {
                self.sequence(&vec![&**body; *min as usize], after)
            }
            Node::Repeat { body, max, .. } => self.repeat(body, *max != Some(1), after),
            Node::Set(_) | Node::Look(_) => unreachable!("these have a fixed length"),
        }
    }

    /// Finds the end of `node` in one step, if it can.
    fn pass_over(&mut self, node: &Node, after: &After) -> bool {
        match (self.byte_len(node), after.len, node.lengths().fixed()) {
            (Some(len), ..) => self.skip(len),
            (_, Some(left), _) => self.steps.push(Step::SkipToEnd(left)),
            (.., Some(count)) => self.steps.push(Step::SkipSymbols(count as u32)),
            _ => {
                let inside = self.classes(node, false);
                if inside.intersects(&after.first) {
                    return false;
                }
                self.skip_run(&inside, &after.first);
            }
        }
        true
    }

    fn skip(&mut self, len: u32) {
        let may_merge = self.last_target < self.steps.len();
        match self.steps.last_mut() {
            Some(Step::Skip(earlier)) if may_merge => *earlier += len,
            _ if len > 0 => self.steps.push(Step::Skip(len)),
            _ => {}
        }
    }

    /// Passes over symbols of `inside`, which one of `stops` or the end will follow.
    fn skip_run(&mut self, inside: &ClassSet, stops: &ClassSet) {
        self.steps.push(match stops.few_bytes(self.subject.alphabet).as_deref() {
            Some([]) => Step::SkipToEnd(0),
            Some(&[byte]) => Step::Find(byte),
            Some(bytes @ &[first, second, ..]) => {
                Step::FindAny([first, second, bytes[bytes.len() - 1]])
            }
            None => Step::SkipWhile(inside.intern(&mut self.sets)),
        });
    }

    fn sequence(&mut self, parts: &[&Node], after: &After) -> Option<()> {
        // For each part: what is after it, and the last of the parts without tags that it begins.
        let (mut afters, mut stretch_ends) = (Vec::new(), vec![None; parts.len() + 1]);
        let mut after = after.clone();
        for (at, part) in parts.iter().enumerate().rev() {
            afters.push(after.clone());
            after = self.before(part, &after);
            if !self.subject.has_tags(part) {
                stretch_ends[at] = stretch_ends[at + 1].or(Some(at));
            }
        }
        afters.reverse();
        let mut at = 0;
        while at < parts.len() {
            match stretch_ends[at].and_then(|last| Some((last, afters[last].len?))) {
                Some((last, left)) if self.byte_len(parts[at]).is_none() => {
                    self.steps.push(Step::SkipToEnd(left));
                    at = last;
                }
                _ => self.node(parts[at], &afters[at])?,
            }
            at += 1;
        }
        Some(())
    }

    /// In the body of a loop, a part that is one symbol takes a whole run of them.
    fn choice(&mut self, parts: &[Node], after: &After, is_loop_body: bool) -> Option<()> {
        let (mut ordered, mut empty) = (Vec::new(), None);
        let mut taken = ClassSet::empty(self.subject.alphabet);
        for part in parts {
            let first = self.before(part, after).first;
            if first.intersects(&taken) {
                return None;
            }
            taken.add(&first);
            if part.lengths().min > 0 {
                ordered.push((part, first));
            } else if empty.replace((part, first)).is_some() {
                return None;
            }
        }
        // The last part needs no test, so it also serves at the end of the text.
        ordered.extend(empty);
        let mut exits = Vec::new();
        for (at, (part, first)) in ordered.iter().enumerate() {
            let test = (at + 1 < ordered.len()).then(|| self.unless(first));
            if is_loop_body && matches!(part, Node::Set(_)) {
                self.skip_run(first, &after.first.without(first));
            } else {
                self.node(part, after)?;
            }
            if let Some(test) = test {
                exits.push(self.steps.len());
                self.steps.push(Step::Jump(0));
                self.aim_here(test);
            }
        }
        exits.into_iter().for_each(|exit| self.aim_here(exit));
        Some(())
    }

    /// Copies are not counted, since the symbol after the last cannot begin another.
    fn repeat(&mut self, body: &Node, is_loop: bool, after: &After) -> Option<()> {
        let mut first = self.classes(body, true);
        if body.lengths().min == 0 || first.intersects(&after.first) {
            return None;
        }
        let test = self.unless(&first);
        if is_loop {
            first.add(&after.first);
            let after = After { first, len: None };
            match body {
                Node::Choice(parts) => self.choice(parts, &after, true)?,
                _ => self.node(body, &after)?,
            }
            self.steps.push(Step::Jump(test as u32));
        } else {
            self.node(body, after)?;
        }
        self.aim_here(test);
        Some(())
    }

    /// Adds a test that has no target yet, and returns its position.
    fn unless(&mut self, set: &ClassSet) -> usize {
        self.steps.push(Step::Unless { set: set.intern(&mut self.sets), target: 0 });
        self.steps.len() - 1
    }

    /// Makes the next step the target of the one at `source`.
    fn aim_here(&mut self, source: usize) {
        self.last_target = self.steps.len();
        if let Step::Unless { target, .. } | Step::Jump(target) = &mut self.steps[source] {
            *target = self.last_target as u32;
        }
    }

    /// What is known of `node` together with the text after it.
    fn before(&self, node: &Node, after: &After) -> After {
        let mut first = self.classes(node, true);
        if node.lengths().min == 0 {
            first.add(&after.first);
        }
        After { first, len: after.len.and_then(|len| Some(len + self.byte_len(node)?)) }
    }

    /// The classes of the symbols in a match of `node`, or of only its first.
    fn classes(&self, node: &Node, only_first: bool) -> ClassSet {
        let mut classes = ClassSet::empty(self.subject.alphabet);
        match node {
            Node::Look(_) => {}
            Node::Set(set) => return self.subject.classes(*set),
            Node::Group(_, body) | Node::Repeat { body, .. } => {
                return self.classes(body, only_first);
            }
            Node::Sequence(parts) | Node::Choice(parts) => {
                for part in parts {
                    classes.add(&self.classes(part, only_first));
                    if only_first && matches!(node, Node::Sequence(_)) && part.lengths().min > 0 {
                        break;
                    }
                }
            }
        }
        classes
    }

    /// The length in bytes of every match of `node`, if they all have the same.
    fn byte_len(&self, node: &Node) -> Option<u32> {
        match node {
            Node::Look(_) => Some(0),
            Node::Set(_) if self.subject.alphabet.encoding() == Encoding::Bytes => Some(1),
            Node::Set(set) => {
                let len = |symbol| char::from_u32(symbol).map(|it| it.len_utf8() as u32);
                let ranges = self.subject.pattern.sets()[*set].ranges();
                let shortest = len(ranges.first()?.0);
                shortest.filter(|_| shortest == len(ranges[ranges.len() - 1].1))
            }
            Node::Group(_, body) => self.byte_len(body),
            Node::Sequence(parts) => parts.iter().map(|part| self.byte_len(part)).sum(),
            Node::Choice(parts) => {
                let len = self.byte_len(&parts[0]);
                len.filter(|_| parts[1..].iter().all(|part| self.byte_len(part) == len))
            }
            Node::Repeat { body, min, max, .. } if *max == Some(*min) => {
                Some(self.byte_len(body)? * min)
            }
            Node::Repeat { .. } => None,
        }
    }
}
