//! Regular expressions as textbooks write them, and their NFAs as the Dragon Book draws them.
//!
//! The derive's patterns have been simplified: `a|b` is one class there. So this construction reads
//! the syntax tree. Each part gets its states from left to right, between a start and an end of its
//! own, which gives the book's numbers too.

use lexer_automata::{Encoding, Limit, Limits, RuleId};
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, LiteralKind, RepetitionKind, RepetitionRange, Span};

use super::{accept, Drawing, Labels, Start, State};

/// The two forms of epsilon that typesetters use.
pub const EPSILONS: [char; 2] = ['ε', 'ϵ'];
pub const EMPTY_SET: char = '∅';

/// The expression in the `regex` crate's syntax, if it has an `ε` or a `∅` outside classes.
pub fn without_signs(regex: &str) -> Option<String> {
    let root = Parser::new().parse(regex).ok()?;
    let mut pending = vec![&root];
    let mut signs = Vec::new();
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Literal(literal) if literal.kind == LiteralKind::Verbatim => match literal.c {
                EMPTY_SET => signs.push((literal.span, r"[^\s\S]")),
                sign if EPSILONS.contains(&sign) => signs.push((literal.span, "(?:)")),
                _ => {}
            },
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Group(group) => pending.push(&group.ast),
            Ast::Alternation(choice) => pending.extend(&choice.asts),
            Ast::Concat(sequence) => pending.extend(&sequence.asts),
            _ => {}
        }
    }
    // The search went from right to left, so a replacement moves no sign that is still to come.
    let mut plain = regex.to_owned();
    for (span, meaning) in &signs {
        plain.replace_range(span.start.offset..span.end.offset, meaning);
    }
    (!signs.is_empty()).then_some(plain)
}

/// The NFA of these rules. Several hang from one new start, as in a lexer.
pub fn thompson(regexes: &[&str], limits: Limits) -> Result<Drawing, String> {
    let (starts, labels) = (vec![Start::always(0)], Labels::new(Encoding::Text));
    let mut builder = Builder {
        drawing: Drawing { states: Vec::new(), starts, labels },
        allowance: limits.allowance(Limit::NfaStates),
        regex: "",
        flags: String::new(),
    };
    let root = builder.state()?;
    for (rule, regex) in regexes.iter().enumerate() {
        let ast = Parser::new().parse(regex).map_err(|error| error.kind().to_string())?;
        (builder.regex, builder.flags) = (regex, String::new());
        let start = if regexes.len() == 1 { root } else { builder.after(root, Labels::EMPTY)? };
        let end = builder.part(&ast, start)?;
        builder.drawing.states[end].accept = Some(accept(RuleId::new(rule), 0));
    }
    Ok(builder.drawing)
}

/// The last state of a part.
type Built = Result<usize, String>;

struct Builder<'r> {
    drawing: Drawing,
    allowance: usize,
    regex: &'r str,
    /// The flags in force, as `(?i)(?s)`.
    flags: String,
}

impl<'r> Builder<'r> {
    /// Draws a part from `start`. A concatenation needs no edge: one part starts where another ends.
    fn part(&mut self, ast: &Ast, start: usize) -> Built {
        match ast {
            Ast::Empty(_) => self.after(start, Labels::EMPTY),
            Ast::Flags(set) => {
                self.flags += self.text(set.span);
                Ok(start)
            }
            Ast::Group(group) => {
                let outer = self.flags.len();
                if let Some(flags) = group.flags().filter(|flags| !flags.items.is_empty()) {
                    self.flags += &format!("(?{})", self.text(flags.span));
                }
                let end = self.part(&group.ast, start);
                self.flags.truncate(outer);
                end
            }
            Ast::Concat(sequence) => {
                sequence.asts.iter().try_fold(start, |end, part| self.part(part, end))
            }
            Ast::Alternation(choice) => self.choice(&choice.asts, start),
            Ast::Repetition(repetition) => {
                self.repetition(&repetition.ast, &repetition.op.kind, start)
            }
            leaf => {
                let regex = format!("{}{}", self.flags, self.text(*leaf.span()));
                match self.drawing.labels.add(&regex)? {
                    label if self.drawing.labels.reads_nothing(label) => self.state(),
                    label => self.after(start, label),
                }
            }
        }
    }

    /// `a|b|c` is `(a|b)|c`.
    fn choice(&mut self, branches: &[Ast], start: usize) -> Built {
        let mut forks = vec![start];
        for fork in 1..branches.len() {
            forks.push(self.after(forks[fork - 1], Labels::EMPTY)?);
        }
        let mut end = self.part(&branches[0], forks[branches.len() - 1])?;
        for (branch, &fork) in branches[1..].iter().zip(forks.iter().rev().skip(1)) {
            let second = self.after(fork, Labels::EMPTY)?;
            let second = self.part(branch, second)?;
            end = self.after(end, Labels::EMPTY)?;
            self.connect(second, end);
        }
        Ok(end)
    }

    /// The book has only the star. `x+` lacks its edge past `x`, and `x?` its edge back.
    fn repetition(&mut self, body: &Ast, kind: &RepetitionKind, start: usize) -> Built {
        let (min, max) = match *kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let rounds = max.unwrap_or(min.max(1));
        let mut end = start;
        for round in 0..rounds {
            let (may_skip, may_loop) = (round >= min, max.is_none() && round + 1 == rounds);
            let outside = end;
            if !may_skip && !may_loop {
                end = self.part(body, outside)?;
                // A body that is only flags draws nothing, however often it is repeated.
                if end == outside {
                    break;
                }
                continue;
            }
            let first = self.after(outside, Labels::EMPTY)?;
            let last = self.part(body, first)?;
            if may_loop {
                self.connect(last, first);
            }
            end = self.after(last, Labels::EMPTY)?;
            if may_skip {
                self.connect(outside, end);
            }
        }
        if end == start {
            return self.after(start, Labels::EMPTY);
        }
        Ok(end)
    }

    fn text(&self, span: Span) -> &'r str {
        &self.regex[span.start.offset..span.end.offset]
    }

    fn connect(&mut self, from: usize, to: usize) {
        self.drawing.states[from].edges.push((Labels::EMPTY, to));
    }

    /// A new state at the end of an edge.
    fn after(&mut self, from: usize, label: usize) -> Built {
        let to = self.state()?;
        self.drawing.states[from].edges.push((label, to));
        Ok(to)
    }

    fn state(&mut self) -> Built {
        let number = self.drawing.states.len();
        if number == self.allowance {
            return Err(format!(
                "the automaton needs more than {number} NFA states\nRaise the limit with --state-limit."
            ));
        }
        self.drawing.states.push(State { name: number.to_string(), ..State::default() });
        Ok(number)
    }
}
