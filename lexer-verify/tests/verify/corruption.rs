//! A corrupt plan is refused, or else lexes as the sound one does.

use fastrand::Rng;
use lexer_automata::ClassId;
use lexer_dynamic::__private::Tables;
use lexer_dynamic::{ErrorKind, Grammar, Span};
use lexer_format::{Context, Plane};
use lexer_plan::direct::{Accepted, Jump, Node, Then, Wide};
use lexer_plan::{CapturePlan, KeywordTable, Plan, VectorTables};
use lexer_verify::{verify, Inputs, Mismatch, Part};

use crate::support::{planned, Planned};

const CODE: &str = r##"
    #[lexer(skip = "[ \n]+", recover = prefix)]
    enum Token {
        #[token("if")] If,
        #[token("in", ignore_case)] In,
        #[token("interface")] Interface,
        #[regex(r"[a-z_\p{Lu}][a-zA-Z0-9_]*")] Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
        #[regex(r#""[^"\\]*""#)] Text,
        #[regex("^#[a-z]*$")] Directive,
        #[token("=")] Assign, #[token("==")] Equal, #[token("=>")] Arrow, #[token(">")] Greater,
        #[token("(")] Open, #[token(")")] Close, #[token(";")] End,
    }"##;

const DATA: &str = r##"
    #[lexer(skip = "[ \n]+")]
    enum Token {
        #[token("true")] True, #[token("null")] Null,
        #[regex(r"-?[0-9]+(\.[0-9]+)?")] Number,
        #[regex(r#""[^"\\]*""#)] Text,
        #[token("[")] Open, #[token("]")] Close, #[token(",")] Comma,
    }"##;

type Items = Vec<(Result<u16, ErrorKind>, Span)>;
type Corruption = fn(&mut Plan, &mut Rng);

fn lex(Planned { spec, .. }: &Planned, plan: &Plan, inputs: &[&[u8]]) -> Vec<Items> {
    let grammar = Grammar::<[u8]>::__from_tables(Tables::of_plan(spec, plan.clone()).unwrap());
    let mut all = Vec::new();
    for input in inputs {
        let mut table_only = grammar.lexer(input);
        table_only.__use_table_only();
        for lexer in [grammar.lexer(input), table_only] {
            let items = lexer.spanned();
            let plain =
                items.map(|(it, span)| (it.map(|it| it.index()).map_err(|it| it.kind()), span));
            all.push(plain.collect());
        }
    }
    all
}

/// Each kind of corruption must be refused at least once, and be harmless whenever it is not.
fn assert_all_found(source: &str, corruptions: &[(&str, Corruption)]) {
    let sound = planned(source).unwrap();
    verify(&sound.compiled, &sound.plan).unwrap();
    let Inputs { long, missed_states, .. } = Inputs::new(&sound.compiled, &sound.plan);
    assert_eq!(missed_states, 0);
    let ordinary = "if iN in_ interface interfaces x=>(1.5==\"a b\");[true,null,-2] ".repeat(8);
    let inputs = Vec::from_iter(long.iter().map(Vec::as_slice).chain([ordinary.as_bytes()]));
    let expected = lex(&sound, &sound.plan, &inputs);
    for (name, corrupt) in corruptions {
        let (mut rng, mut refused, mut passed) = (Rng::with_seed(1), 0, 0);
        while refused == 0 || refused + passed < 12 {
            let mut plan = sound.plan.clone();
            corrupt(&mut plan, &mut rng);
            if verify(&sound.compiled, &plan).is_err() {
                refused += 1;
            } else {
                assert!(lex(&sound, &plan, &inputs) == expected, "{name} passed, and is wrong");
                passed += 1;
                assert!(passed < 200, "{name} is never refused");
            }
        }
    }
}

fn pick<'a, T>(items: impl IntoIterator<Item = &'a mut T>, rng: &mut Rng) -> &'a mut T {
    rng.choice(Vec::from_iter(items)).unwrap()
}

/// Flips a bit. Half of the time it is a low one of a byte in use, which seldom breaks a bound.
fn flip(bytes: &mut [u8], rng: &mut Rng) {
    match rng.bool() {
        true => *pick(bytes.iter_mut().filter(|byte| !matches!(byte, 0 | 255)), rng) ^= 1,
        false => *pick(bytes, rng) ^= 1 << rng.u8(..8),
    }
}

fn vector(plan: &mut Plan) -> &mut VectorTables {
    plan.vector[0].as_mut().unwrap()
}

fn keywords(plan: &mut Plan) -> &mut KeywordTable {
    plan.direct.keywords[0].as_mut().unwrap()
}

fn node<'a>(plan: &'a mut Plan, rng: &mut Rng, test: fn(&Node) -> bool) -> &'a mut Node {
    pick(plan.direct.nodes.iter_mut().filter(|node| test(node)), rng)
}

fn exit_pair(plan: &mut Plan) -> &mut [u8; 2] {
    plan.direct.nodes.iter_mut().find_map(|node| node.exit_pair.as_mut()).unwrap()
}

/// Changes the classes in all of their forms, so that comparing those cannot show it.
fn reclassify(plan: &mut Plan, rng: &mut Rng) {
    let VectorTables { nibbles, planes, .. } = vector(plan);
    flip(nibbles, rng);
    for byte in 0..128 {
        let entry =
            |table: usize| [nibbles[16 * table + byte % 16], nibbles[16 * table + 16 + byte / 16]];
        let pairs = |table| entry(table)[0] & entry(table)[1];
        let classes = (0..6).map(|class| (entry(class)[0] >> (byte / 16) & 1) << class).sum();
        for (plane, entry) in
            [classes, pairs(6), pairs(8), pairs(10), pairs(12)].into_iter().enumerate()
        {
            planes[128 * plane + byte] = entry;
        }
    }
    regroup(plan, |_| {});
}

/// Makes a change, and then the table of the portable kernel agree with it.
fn regroup(plan: &mut Plan, change: impl FnOnce(&mut VectorTables)) {
    let tables = vector(plan);
    change(tables);
    tables.by_pair = lexer_plan::by_pair(tables);
}

#[test]
fn of_the_table() {
    assert_all_found(
        CODE,
        &[
            ("narrow", |plan, rng| flip(&mut plan.table.classes.narrow.bytes, rng)),
            ("blocks", |plan, rng| flip(&mut plan.table.classes.blocks.bytes, rng)),
            ("branches", |plan, rng| flip(&mut plan.table.classes.branches.bytes, rng)),
            ("leaves", |plan, rng| flip(&mut plan.table.classes.leaves.bytes, rng)),
            ("range_starts", |plan, rng| flip(&mut plan.table.classes.range_starts.bytes, rng)),
            ("range_classes", |plan, rng| flip(&mut plan.table.classes.range_classes.bytes, rng)),
            ("neighbors", |plan, rng| flip(&mut plan.table.neighbors, rng)),
            ("starts", |plan, rng| flip(&mut plan.table.starts.bytes, rng)),
            ("rows", |plan, rng| flip(&mut plan.table.rows.bytes, rng)),
            ("row_of", |plan, rng| flip(&mut plan.table.row_of.bytes, rng)),
            ("accepts", |plan, rng| flip(&mut plan.table.accepts.bytes, rng)),
            ("accepts_at_end", |plan, rng| flip(&mut plan.table.accepts_at_end.bytes, rng)),
            ("is_final", |plan, rng| *pick(&mut plan.table.flags, rng) ^= 1),
            ("any waits", |plan, _| plan.table.waits = false),
            ("waits", |plan, rng| *pick(&mut plan.table.flags, rng) ^= 2),
        ],
    );
}

#[test]
fn of_a_table_with_exceptions() {
    let words = r#"#[regex("abcdefghijklmnopqrstuvwxyz0123456789{40}")] Long"#;
    assert_all_found(
        &format!("enum Token {{ {words} }}"),
        &[
            ("exception_bounds", |plan, rng| flip(&mut plan.table.exception_bounds.bytes, rng)),
            ("exceptions", |plan, rng| flip(&mut plan.table.exceptions.bytes, rng)),
        ],
    );
}

#[test]
fn of_the_direct_coded_dfa() {
    assert_all_found(
        CODE,
        &[
            ("a target", |plan, rng| {
                let target = Jump::Node(rng.usize(..plan.direct.nodes.len()));
                pick(&mut node(plan, rng, |it| !it.arms.is_empty()).arms, rng).1.jump = target;
            }),
            ("an arm", |plan, rng| _ = node(plan, rng, |it| !it.arms.is_empty()).arms.pop()),
            ("a loop", |plan, rng| node(plan, rng, |it| it.run.is_some()).run = None),
            ("a wide arm", |plan, rng| {
                let class = ClassId::new(rng.usize(..plan.table.class_count));
                let node = node(plan, rng, |it| matches!(it.wide, Some(Wide::ByClass { .. })));
                if let Some(Wide::ByClass { arms, .. }) = &mut node.wide {
                    arms[0].0[0] = class;
                }
            }),
            ("an action", |plan, rng| {
                let action = rng.usize(..plan.actions.list.len());
                let accepted = Accepted { action, back: 0, then: Then::Return };
                node(plan, rng, |it| it.accept.is_some()).otherwise = Jump::Accept(accepted);
            }),
            ("the end of the input", |plan, rng| {
                let accepted = Accepted { action: 0, back: 0, then: Then::LookUp };
                node(plan, rng, |_| true).at_end = Jump::Accept(accepted);
            }),
            ("a start", |plan, rng| plan.direct.starts[0].jumps.rotate_left(rng.usize(1..6))),
            ("keywords", |plan, rng| flip(&mut keywords(plan).words, rng)),
            ("their hash", |plan, rng| keywords(plan).factor ^= 1 << rng.u8(..64)),
        ],
    );
    assert_all_found(
        DATA,
        &[
            ("one-byte tokens", |plan, rng| flip(&mut plan.direct.starts[0].one_byte_tokens, rng)),
            ("a rewind", |plan, rng| {
                pick(&mut node(plan, rng, |it| !it.arms.is_empty()).arms, rng).1.leaves_accept ^=
                    true;
            }),
        ],
    );
}

#[test]
fn of_conditions() {
    let source = r#"
        #[lexer(skip = " ")]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("if", not_after = Dot)] If,
            #[regex("/[a-z]+/", not_after = Name)] Regex,
            #[token("/")] Slash, #[token(".")] Dot,
        }"#;
    fn context(plan: &mut Plan) -> &mut Context<Vec<u8>> {
        plan.table.context.as_mut().unwrap()
    }
    assert_all_found(
        source,
        &[
            ("entries", |plan, rng| flip(&mut context(plan).entries, rng)),
            ("winners", |plan, rng| {
                let steps = plan.actions.list.len() * context(plan).class_count;
                *pick(context(plan).winners.iter_mut().step_by(4).take(steps), rng) ^= 1
            }),
            ("guards", |plan, rng| flip(&mut context(plan).guards, rng)),
            ("choices", |plan, rng| flip(&mut context(plan).choices.items.bytes, rng)),
        ],
    );
}

const OF_VECTORS: &[(&str, Corruption)] = &[
    ("nibbles", |plan, rng| flip(&mut vector(plan).nibbles, rng)),
    ("by_pair", |plan, rng| flip(&mut vector(plan).by_pair, rng)),
    ("planes", |plan, rng| flip(&mut vector(plan).planes[..Plane::KeywordFirsts.offset()], rng)),
    ("all three", reclassify),
    ("actions", |plan, rng| flip(&mut vector(plan).actions, rng)),
    ("keywords", |plan, rng| flip(&mut vector(plan).keywords.words, rng)),
    ("quote", |plan, rng| {
        regroup(plan, |it| it.quotes[rng.usize(..2)] = *rng.choice(b"(,;a1 '").unwrap())
    }),
];

#[test]
fn of_the_vector_pass_for_code() {
    assert_all_found(CODE, OF_VECTORS);
    assert_all_found(
        CODE,
        &[("filter for keywords", |plan, rng| {
            let filter = &mut vector(plan).planes[Plane::KeywordFirsts.offset()..];
            *pick(filter.iter_mut().filter(|it| **it != 0), rng) = 0;
        })],
    );
}

#[test]
fn of_the_vector_pass_for_data() {
    assert_all_found(DATA, OF_VECTORS);
    assert_all_found(
        DATA,
        &[
            ("point", |plan, rng| regroup(plan, |it| it.point = rng.u8(..128))),
            ("sign", |plan, rng| regroup(plan, |it| it.sign = *rng.choice(b",[+ ").unwrap())),
        ],
    );
}

fn refusal(source: &str, corrupt: impl FnOnce(&mut Plan)) -> (Part, Option<String>) {
    let Planned { compiled, mut plan, .. } = planned(source).unwrap();
    verify(&compiled, &plan).unwrap();
    corrupt(&mut plan);
    let Mismatch { part, input, .. } = verify(&compiled, &plan).unwrap_err();
    (part, input.map(|input| String::from_utf8(input).unwrap()))
}

#[test]
fn a_refusal_has_a_shortest_input() {
    let table_of = |source: String| planned(&source).unwrap().plan.table;
    let source = |count| format!(r#"enum Token {{ #[regex("b(a{{{count}}})+")] A }}"#);
    let found = refusal(&source(6), |plan| plan.table = table_of(source(4)));
    assert_eq!(found, (Part::Table, Some("baaaa".into())));

    let found = refusal(CODE, |plan| plan.direct.keywords[0] = None);
    assert_eq!(found, (Part::Direct, Some("if".into())));

    let source = r#"enum Token { #[token(" ")] Space, #[token("a")] A }"#;
    let found = refusal(source, |plan| plan.direct.starts[0].skips_space = true);
    assert_eq!(found, (Part::Direct, Some(" ".into())));

    let source = r#"enum Token { #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment }"#;
    let wrong_pairs: [fn(&mut Plan); 3] = [
        |plan| exit_pair(plan).reverse(),
        |plan| exit_pair(plan)[1] = b')',
        |plan| plan.direct.nodes[0].exit_pair = Some(*b"/*"),
    ];
    for corrupt in wrong_pairs {
        assert_eq!(refusal(source, corrupt), (Part::Direct, None));
    }

    let found = refusal(DATA, |plan| regroup(plan, |it| it.point = b','));
    assert_eq!((found.0, found.1.map(|input| input.len())), (Part::Vector, Some(4)));
}

#[test]
fn fixed_offsets_must_hold_for_every_length() {
    let source = |regex: &str| format!(r#"enum Token {{ #[regex("{regex}")] A {{ x: String }} }}"#);
    let captures =
        |regex| -> Vec<Option<CapturePlan>> { planned(&source(regex)).unwrap().plan.captures };
    for (rule, other, input) in [
        ("<(?<x>a+)>", "<<(?<x>a+)>", Some("<a>")),
        ("<(?<x>a+)>", "<(?<x>a)>", Some("<aa>")),
        ("[<é](?<x>a)", "<(?<x>a)", Some("éa")),
        ("(?<x>a)>?", "(?<x>a+)", Some("a>")),
        ("(?<x>a)b|c(?<y>d)", "(?<x>a)b", None),
    ] {
        let rule = source(rule).replace("x: String", "x: Option<String>");
        let found = refusal(&rule, |plan| plan.captures = captures(other));
        assert_eq!(found, (Part::Captures, input.map(String::from)), "{rule}");
    }
}
