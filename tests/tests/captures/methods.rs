//! The three methods that find groups, against each other and against the `regex` crate.

use std::ops::Range;

use fastrand::Rng;
use lexer_core::__private::{find_tags, group, Matched};
use lexer_format::captures::Captures;
use lexer_plan::spec::{Literal, LiteralValue, Rule, RuleKind, SiteId, Spec};
use lexer_plan::{compile::compile, CapturePlan, Plan};

use crate::random::Tree;

/// The plans for some groups of one pattern.
struct Finder {
    lexer: Plan,
    best: CapturePlan,
    plain: CapturePlan,
}

impl Finder {
    /// `None` if no lexer can have such a rule.
    fn new(regex: &str, bytes: bool, names: &[String]) -> Option<Self> {
        let mut spec = Spec::new("Token".to_owned(), SiteId(0));
        (spec.bytes, spec.state_limit) = (bytes, Some(500));
        let pattern = Literal { value: LiteralValue::Text(regex.to_owned()), site: SiteId(0) };
        spec.rules.push(Rule::new(RuleKind::Regex, pattern, None));
        let compiled = compile(&spec).ok()?;
        let (pattern, alphabet) = (&compiled.rules[0].pattern, &compiled.automata.alphabet);
        Some(Self {
            lexer: Plan::new(&spec, &compiled),
            best: CapturePlan::new(pattern, alphabet, names),
            plain: CapturePlan::plain(pattern, alphabet, names),
        })
    }

    fn method(&self) -> &'static str {
        match self.best.captures() {
            Captures::Fixed(_) => "fixed",
            Captures::OnePass(_) => "one pass",
            Captures::PikeVm(_) => "Pike VM",
        }
    }

    /// Where the groups are in the input, by the best plan and by the plain one.
    fn find(&self, matched: Matched) -> [Vec<Option<Range<usize>>>; 2] {
        [&self.best, &self.plain].map(|plan| {
            let (captures, mut tags) = (plan.captures(), vec![0; 2 * plan.names.len()]);
            let mut scratch = vec![7; captures.scratch_len(tags.len())];
            find_tags(&captures, &self.lexer.table_ref().classes, matched, &mut tags, &mut scratch);
            let in_input = |it: Range<usize>| matched.start + it.start..matched.start + it.end;
            (0..plan.names.len()).map(|index| group(&tags, index).map(in_input)).collect()
        })
    }
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let mut methods = Vec::new();
    for seed in lexer_oracle::seeds(1200) {
        let (random, mut groups) = (&mut Rng::with_seed(seed), 0);
        let (bytes, depth) = (random.u8(..3) == 0, random.usize(2..5));
        let tree = Tree::random(random, depth, &mut groups);
        let mut names: Vec<_> = (0..groups).map(|number| format!("g{number}")).collect();
        names.retain(|_| random.u8(..5) > 0);
        let regex = tree.regex();
        let finder = (!names.is_empty()).then(|| Finder::new(&regex, bytes, &names));
        let Some(finder) = finder.flatten() else { continue };

        let surroundings = ["", "", "a", " ", "\n", "é", "b and more than sixteen bytes;"];
        let [before, after] = [(); 2].map(|()| random.choice(surroundings).unwrap());
        let whole = format!(r"\A(?u:{before})(?m:{regex})(?u:{after})\z");
        let theirs = regex::bytes::RegexBuilder::new(&whole).unicode(!bytes).build().unwrap();
        for text in (0..12).map(|_| tree.sample(random)) {
            let input = format!("{before}{text}{after}");
            let Some(found) = theirs.captures(input.as_bytes()) else { continue };
            let expected = Vec::from_iter(names.iter().map(|it| Some(found.name(it)?.range())));
            let (start, end) = (before.len(), before.len() + text.len());
            for ours in finder.find(Matched { input: input.as_bytes(), start, end }) {
                assert_eq!(ours, expected, "seed {seed}: {whole} on {input:?}, {:?}", finder.best);
            }
            methods.push(finder.method());
        }
    }
    for method in ["fixed", "one pass", "Pike VM"] {
        let count = methods.iter().filter(|it| **it == method).count();
        assert!(count > 500, "{method}: {count}");
    }
}

#[test]
fn a_lazy_loop_goes_on_before_the_loop_around_it_starts_again() {
    let finder = Finder::new("(?<a>-*?)*x", false, &["a".to_owned()]).unwrap();
    let found = finder.find(Matched { input: b"---x", start: 0, end: 4 });
    let theirs = regex::Regex::new("(?<a>-*?)*x").unwrap().captures("---x").unwrap();
    assert_eq!(found[0], [theirs.name("a").map(|group| group.range())]);
}

#[test]
fn usual_patterns_get_the_quick_methods() {
    for (regex, method) in [
        ("#(?<a>[0-9a-f]{2})(?<b>[0-9a-f]{2})", "fixed"),
        (r"<(?<a>.+)>\.(?<b>[a-z]{3})", "fixed"),
        (r"(?<a>\w+)\s*=\s*(?<b>\d+)?", "one pass"),
        (r"(?<a>\d{4})(?<b>\d{2})", "one pass"),
        (r#"(?<a>GET|POST|PUT) "(?<b>([^"\\]|\\.)*)" .*x.*"#, "one pass"),
        (r"\b(?<a>[a-z]+)(,(?<b>[a-z]+))*$", "one pass"),
        ("(?<a>.+)=(?<b>.+)", "Pike VM"),
    ] {
        let finder = Finder::new(regex, false, &["a".to_owned(), "b".to_owned()]).unwrap();
        assert_eq!(finder.method(), method, "{regex}");
    }
}

#[test]
fn a_long_counted_repeat_takes_little_memory() {
    let finder = Finder::new("(?<a>x{1,400})x?y*", false, &["a".to_owned()]).unwrap();
    assert_eq!(finder.method(), "Pike VM");
    assert!(finder.best.captures().scratch_len(2) < 200);
}

/// A stream must wait for the text that such an assertion sees, and an edit of it changes the token.
#[test]
fn a_plan_knows_whether_its_groups_depend_on_what_follows() {
    for (regex, looks_ahead) in [
        (r"(?<g>a*)(\b|a*)", true),
        (r"(?<g>a*)(\b|a*)b", false),
        (r"(?<g>a*)(\b|a*)b*", true),
        (r"b(?<g>a*)(^|a*)", false),
        (r"(?<g>a*)($|a*)\r", true),
        (r"(?<g>a*)($|a*)\r\n", false),
        (r"(?<g>a*)($|a*)\r\nb", false),
    ] {
        let regex = format!("x{regex}");
        let finder = Finder::new(&regex, true, &["g".to_owned()]).unwrap();
        assert_eq!(finder.plain.looks_ahead, looks_ahead, "{regex}");
    }
}

#[test]
fn a_counted_repeat_has_a_fixed_length() {
    let finder = Finder::new("(?:abc){4}(?<g>x+)(?:de){3}", false, &["g".to_owned()]).unwrap();
    let input = b"abcabcabcabcxxdedede";
    let found = finder.find(Matched { input, start: 0, end: input.len() });
    assert_eq!((finder.method(), found), ("fixed", [vec![Some(12..14)], vec![Some(12..14)]]));
}
