//! Prints the direct-coded DFA.
//!
//! It reads at `__at`, for a token that began at `__start`. The last match that it may rewind to is
//! in `__action` and `__end`, and `__entry` chooses among the entries of a loop. `__boundary` is `__start`
//! less any lone spaces that have been passed over, which may belong to the same skipped lexeme.

use lexer_automata::{ClassId, CollectVec};

use super::routines::Routines;
use super::text::{code, pattern};
use crate::grammar::Recover;
use crate::plan::direct::{Accepted, DirectDfa, Jump, Node, Start, Step, Then, Wide, NO_TOKEN};
use crate::plan::Plan;

const DECLINE: &str = "return __rt::undecided(__start, __at)";

/// The body of `Automaton::scan`.
pub(super) fn scan(plan: &Plan, routines: &mut Routines) -> String {
    let mut printer = Printer {
        dfa: &plan.direct,
        class_count: plan.table.class_count,
        is_text: plan.table.classes.is_text,
        routines,
        open_loops: Vec::new(),
        out: String::new(),
    };
    printer.token();
    printer.out
}

struct Printer<'a> {
    dfa: &'a DirectDfa,
    class_count: usize,
    is_text: bool,
    routines: &'a mut Routines,
    /// The units whose loops surround the code being printed.
    open_loops: Vec<usize>,
    out: String,
}

impl Printer<'_> {
    /// A DFA may never rewind. The `if false` keeps the code for that from being called unreachable,
    /// since an `allow` would not compile in a crate that forbids the lint.
    fn token(&mut self) {
        let dfa = self.dfa;
        code!(
            self.out,
            "let mut __boundary = __at;
            'token: loop {{
                let mut __start = __at;
                let mut __action = __rt::UNDECIDED;
                let mut __end = __at;
                let mut __entry = 0;
                'matched: {{ 'rewind: {{
                if false {{ break 'rewind; }}"
        );
        self.blocks(&dfa.layout.joins, |this| this.by("__mode", &dfa.starts, Self::start));
        let error =
            |end| format!("return __rt::unmatched(__input, {}, __start, {end})", self.is_text);
        let unmatched = match dfa.recover {
            Some(Recover::Char) => error("__start"),
            Some(Recover::Prefix) => error("__at"),
            Some(Recover::Run | Recover::Line) | None => DECLINE.to_owned(),
        };
        code!(
            self.out,
            "}}
            if !__rt::may_rewind(__input, __at, __end) {{ {DECLINE}; }}
            if __action == __rt::UNDECIDED {{ {unmatched}; }}
            }}"
        );
        if dfa.keywords.iter().any(Option::is_some) {
            code!(self.out, "__action = {{");
            self.by("__mode", &dfa.keywords, |this, keywords| match keywords {
                Some(table) => {
                    let table = this.routines.keywords(table);
                    code!(
                        this.out,
                        "__rt::find_keyword(&{table}, __input, __start, __end, __action)"
                    );
                }
                None => code!(this.out, "__action"),
            });
            code!(self.out, "}};");
        }
        code!(
            self.out,
            "return __rt::Found {{ action: __action, start: __start, end: __end }}; }}"
        );
    }

    /// Prints a choice among `cases` by their position, which the expression `index` gives.
    fn by<T>(&mut self, index: &str, cases: &[T], print: impl Fn(&mut Self, &T)) {
        if let [only] = cases {
            return print(self, only);
        }
        code!(self.out, "match {index} {{");
        for (position, case) in cases.iter().enumerate() {
            let is_last = position + 1 == cases.len();
            code!(
                self.out,
                "{} => {{",
                if is_last { "_".to_owned() } else { position.to_string() }
            );
            print(self, case);
            code!(self.out, "}}");
        }
        code!(self.out, "}}");
    }

    fn start(&mut self, start: &Start) {
        if start.declines_first {
            code!(self.out, "if __at == 0 {{ {DECLINE}; }}");
        }
        code!(self.out, "if __at >= __input.len() {{ {DECLINE}; }}");
        if !start.one_byte_tokens.is_empty() {
            let table = self.routines.byte_table(&start.one_byte_tokens);
            code!(
                self.out,
                "let __single = {table}[__input[__at] as __rt::usize];
                if __single != {NO_TOKEN} {{
                    return __rt::Found {{ action: __single as __rt::u32, start: __at, end: __at + 1 }};
                }}"
            );
        }
        if start.skips_space {
            code!(self.out, "if __input[__at] == 32 && __rt::byte_at(__input, __at + 1) != 32 {{ __at += 1; continue 'token; }}");
        }
        self.by("__TABLE.behind(__input, __at)", &start.jumps, |this, &jump| this.jump(jump));
    }

    /// Prints `first` inside a labelled block for each of `joins`, each followed by its unit.
    fn blocks(&mut self, joins: &[usize], first: impl FnOnce(&mut Self)) {
        joins.iter().rev().for_each(|unit| code!(self.out, "'join_{unit}: {{"));
        first(self);
        for &unit in joins {
            code!(self.out, "}}");
            self.unit(unit);
        }
    }

    fn unit(&mut self, id: usize) {
        let dfa = self.dfa;
        let unit = &dfa.layout.units[id];
        if !unit.is_loop {
            return self.node(unit.entries[0]);
        }
        self.open_loops.push(id);
        code!(self.out, "'loop_{id}: loop {{");
        self.blocks(&unit.joins, |this| {
            this.by("__entry", &unit.entries, |this, &node| this.node(node))
        });
        code!(self.out, "}}");
        self.open_loops.pop();
    }

    fn node(&mut self, id: usize) {
        let node = &self.dfa.nodes[id];
        if node.has_wide_run() {
            code!(self.out, "'state_{id}: loop {{");
        }
        if let Some(pair) = node.exit_pair {
            code!(self.out, "__at = __rt::skip_to_pair(__input, __at, {pair:?});");
        }
        if let Some(set) = node.run {
            let run = self.routines.run(set);
            code!(self.out, "__at = {run}(__input, __at);");
        }
        code!(self.out, "match __rt::byte_at(__input, __at) {{");
        for &(bytes, step) in &node.arms {
            self.arm(&pattern(bytes.ranges()), node, step, "+= 1");
        }
        match &node.wide {
            Some(Wide::Uniform(step)) => {
                self.arm("__byte @ 128..=255", node, *step, "+= __rt::wide_len(__byte)");
            }
            Some(Wide::ByClass { run, arms }) => self.decoding_arm(id, run, arms),
            None => {}
        }
        if node.at_end != node.otherwise {
            self.last_arm("256", node.at_end);
        }
        self.last_arm("_", node.otherwise);
        code!(self.out, "}}{}", if node.has_wide_run() { "}" } else { "" });
    }

    fn decoding_arm(&mut self, id: usize, run: &[ClassId], arms: &[(Vec<ClassId>, Step)]) {
        let node = &self.dfa.nodes[id];
        code!(self.out, "128..=255 => {{");
        if !run.is_empty() {
            let run = self.routines.wide_run(run, self.class_count);
            code!(
                self.out,
                "let __next = {run}(__input, __at);
                if __next > __at {{ __at = __next; continue 'state_{id}; }}"
            );
        }
        if arms.is_empty() {
            self.jump(node.otherwise);
        } else {
            let read = self.routines.read_wide();
            code!(self.out, "let (__class, __next) = {read}(__input, __at); match __class {{");
            for (classes, step) in arms {
                let classes = classes.iter().map(|class| (class.index(), class.index()));
                self.arm(&pattern(classes.collect_vec()), node, *step, "= __next");
            }
            self.last_arm("_", node.otherwise);
            code!(self.out, "}}");
        }
        code!(self.out, "}}");
    }

    /// Prints an arm that consumes its symbol, by applying `advance` to the offset.
    fn arm(&mut self, pattern: &str, node: &Node, step: Step, advance: &str) {
        code!(self.out, "{pattern} => {{");
        if let Some(accepted) = node.accept.filter(|_| step.leaves_accept) {
            self.note_down(accepted);
        }
        code!(self.out, "__at {advance};");
        self.jump(step.jump);
        code!(self.out, "}}");
    }

    /// Prints an arm that consumes nothing.
    fn last_arm(&mut self, pattern: &str, jump: Jump) {
        code!(self.out, "{pattern} => {{");
        self.jump(jump);
        code!(self.out, "}}");
    }

    fn jump(&mut self, jump: Jump) {
        match jump {
            Jump::Node(node) => self.go_to(node),
            Jump::Accept(accepted @ Accepted { then: Then::Skip, .. }) => {
                if accepted.back > 0 {
                    code!(self.out, "__at = {};", end_of(accepted));
                }
                code!(
                    self.out,
                    "if __at >= __input.len() {{ return __rt::skipped_to_end(__boundary, __at); }}
                    __boundary = __at;
                    continue 'token;"
                );
            }
            Jump::Accept(accepted @ Accepted { then: Then::LookUp, .. }) => {
                self.note_down(accepted);
                code!(self.out, "break 'matched;");
            }
            Jump::Accept(accepted) => {
                let (action, end) = (accepted.action, end_of(accepted));
                code!(
                    self.out,
                    "return __rt::Found {{ action: {action}, start: __start, end: {end} }};"
                );
            }
            Jump::Rewind => code!(self.out, "break 'rewind;"),
            Jump::Decline => code!(self.out, "{DECLINE};"),
        }
    }

    fn go_to(&mut self, node: usize) {
        let id = self.dfa.layout.unit_of[node];
        let unit = &self.dfa.layout.units[id];
        if unit.entries.len() > 1 {
            code!(
                self.out,
                "__entry = {};",
                unit.entries.iter().take_while(|&&entry| entry != node).count()
            );
        }
        if self.open_loops.contains(&id) {
            code!(self.out, "continue 'loop_{id};");
        } else if unit.is_inline {
            self.unit(id);
        } else {
            code!(self.out, "break 'join_{id};");
        }
    }

    fn note_down(&mut self, accepted: Accepted) {
        code!(self.out, "__action = {}; __end = {};", accepted.action, end_of(accepted));
    }
}

fn end_of(accepted: Accepted) -> String {
    match accepted.back {
        0 => "__at".to_owned(),
        back => format!("__TABLE.classes.back(__input, __at, {back})"),
    }
}
