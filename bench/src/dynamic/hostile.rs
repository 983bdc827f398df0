//! Grammar files that are written to exhaust the builder, each in another of its stages.

use std::fmt::Write;

/// A name, and a function that writes the file.
pub type Case = (&'static str, fn() -> String);

pub const CASES: &[Case] = &[
    ("many states", || rule("[ab]*a[ab]{24}")),
    ("many states that fit", || rule("[ab]*a[ab]{14}")),
    ("huge states", || rule("(a?){2000}(a|b)*c")),
    ("long chain", || rule("a{45000}")),
    ("nested counts", || rule("((a{1000}){1000}){1000}")),
    ("counts of nothing", || rule("a((((){1000}){1000}){1000}){1000}")),
    ("counts of assertions", || rule(r"a(((\b|$){1000}){1000}){1000}")),
    ("deep nesting", || rule(&format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000)))),
    ("nesting that fits", || rule(&format!("{}a{}", "(?:b".repeat(80), ")+".repeat(80)))),
    ("deep classes", || rule(&format!("{}a{}", "[".repeat(99_000), "]".repeat(99_000)))),
    ("class operators", || rule(&format!("[a{}]", "&&a".repeat(30_000)))),
    ("long literal", || rule(&"a".repeat(390_000))),
    ("long choice", || rule(&(join(55_000, |n| format!("w{n}|")) + "a"))),
    ("many words", || rule(join(20_000, |n| format!("{}|", word(n))).trim_end_matches('|'))),
    ("Unicode classes", || rule(&r"\w".repeat(7500))),
    ("union of classes", || rule(&format!("[{}]", r"\pL\w".repeat(50_000)))),
    ("long class", || rule(&format!("[{}]", join(60_000, |n| wide(120_000 - 2 * n).into())))),
    ("case folding", || rule(&format!("(?i){}", r"[\x00-\x{10FFFF}]".repeat(2000)))),
    ("folded classes", || rule(&format!("(?i){}", r"\p{Any}".repeat(2000)))),
    ("Unicode as bytes", || format!("bytes = true\n{}", rule(&r"(?u:\w)".repeat(20_000)))),
    ("negated classes", || rule(&join(20_000, |n| format!("[^{}]", wide(2 * n))))),
    ("wide table", || rules(900, |n| wide(n).into()) + &rule("[ab]*a[ab]{14}")),
    ("table that fits", || rules(140, |n| wide(n).into()) + &rule("[ab]*a[ab]{14}")),
    ("table past the steps", || rules(1400, |n| wide(n).into()) + &rule("[ab]*a[ab]{15}")),
    ("folding that fits", || rule(&format!("(?i){}", r"[\x00-\x{10FFFF}]".repeat(50)))),
    ("bytes that fit", || format!("bytes = true\n{}", rule(&r"(?u:\w)".repeat(240)))),
    ("negations that fit", || rule(&join(2000, |n| format!("[^{}]", wide(2 * n))))),
    ("groups that fit", || rule(&join(3500, |n| format!("(?<g{n}>a?)b")))),
    ("open groups", || rule(&"(".repeat(399_000))),
    ("wide and dense table", || rules(200, |n| wide(n).into()) + &rule("(?s).*a.{12}")),
    ("many letters", || rules(6000, |n| wide(n).into())),
    ("many keywords", || rules(6000, word) + &rule("[a-z]+")),
    ("many rules", || rules(16_000, |n| format!("w{n}"))),
    ("dead rules", || rules(16_000, |_| "a".into())),
    ("large dead rules", || rules(40, |_| "[ab]*a[ab]{12}".into())),
    ("faulty rules", || subpatterns(10_000) + &rules(10_000, |n| format!("(?&unknown{n})"))),
    ("doubling subpatterns", || {
        let doubled = join(40, |n| format!("s{} = '(?&s{n})(?&s{n})'\n", n + 1));
        format!("[subpattern]\ns0 = '\\w'\n{doubled}{}", rule("(?&s40)"))
    }),
    ("reused subpatterns", || {
        format!("[subpattern]\ns = '{}'\n{}", "a".repeat(90_000), rules(5000, |_| "(?&s)".into()))
    }),
    ("many groups", || rule(&join(20_000, |n| format!("(?<g{n}>a?)b")))),
    ("ambiguous groups", || rule(&format!("x{}", join(400, |n| format!("(?<g{n}>[ab]*)"))))),
    ("counted groups", || rule("(?<a>[ab]{1,200}){1,20}")),
    ("long context", || rules(300, |n| format!("w{n}a+'\nfollowed_by = '[ab]*a[ab]{{5}}"))),
    ("long rewinds", || rule("a") + &rule("(a{20000})+b")),
    ("many modes", || modes(255, |_| "Main".into()) + &rules(3000, word) + &rule("[a-z]+")),
    ("distinct modes", || {
        let own = join(255, |n| format!("{}mode = 'M{n}'\n", rule(&format!("[a-z]+{n}"))));
        modes(255, |_| "Main".into()) + &own + &rules(30, word) + &rule("[a-z]+")
    }),
    ("chain of modes", || {
        let parent = |n: usize| n.checked_sub(1).map_or("Main".into(), |n| format!("M{n}"));
        modes(255, parent) + &rules(8000, |n| format!("w{n}"))
    }),
    ("many conditions", || join(3000, |n| format!("{}after = '{}'\n", named(n, &word(n)), n / 2))),
    ("conditions that fit", || {
        join(1500, |n| format!("{}after = '{}'\n", named(n, &word(n)), n % 200))
    }),
    ("doubling sets", || {
        let sets = join(5000, |n| format!("s{} = ['s{n}', 's{n}', '{n}']\n", n + 1));
        format!("[set]\ns0 = '0'\n{sets}{}", rules(5000, word))
    }),
    ("many flags", || {
        let rules =
            join(32, |n| format!("{}when = 'F{n}'\n", rule(&format!("[ab]*a[ab]{{{}}}", n % 12))));
        flags() + &rules
    }),
    ("chains of empty rules", || {
        let empty = |n: usize| {
            let (mode, next) = (n / 10, (n / 10 + 1 + n % 3).min(254));
            format!("{}mode = 'M{mode}'\nswitch = 'M{next}'\nwhen = 'F{}'\n", named(n, ""), n % 10)
        };
        flags() + &modes(255, |_| "Main".into()) + &rule("a") + &join(2500, empty)
    }),
    ("many suffixes", || rules(300, |n| format!("w{n}'\nuntil = 'x'\nthen = '[ab]*a[ab]{{6}}"))),
    ("long names", || {
        let name = "m".repeat(400_000);
        format!("modes = ['{name}']\n{}push = '{name}x'", rule("a"))
    }),
    ("deep TOML", || format!("skip = {}", "[".repeat(99_000))),
    ("dotted TOML", || format!("{}a = 1", "a.".repeat(90_000))),
    ("wide TOML", || format!("skip = [{}]", "{a=1},".repeat(99_000))),
    ("unknown keys", || join(70_000, |n| format!("key{n} = 1\n"))),
];

fn join(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn rule(regex: &str) -> String {
    format!("[[rule]]\nname = 'A'\nregex = '{regex}'\n")
}

fn rules(count: usize, regex: impl Fn(usize) -> String) -> String {
    join(count, |n| named(n, &regex(n)))
}

fn named(number: usize, regex: &str) -> String {
    format!("[[rule]]\nname='{number}'\nregex='{regex}'\n")
}

fn flags() -> String {
    format!("flags = [{}]\n", join(32, |n| format!("'F{n}',")))
}

fn subpatterns(count: usize) -> String {
    "[subpattern]\n".to_owned() + &join(count, |n| format!("known{n} = 'a'\n"))
}

fn modes(count: usize, parent: impl Fn(usize) -> String) -> String {
    format!("modes = [{}]\n", join(count, |n| format!("'M{n}: {}',", parent(n))))
}

/// One of many distinct words.
fn word(index: usize) -> String {
    let mut rest = index * 7919 % 26_usize.pow(6) + 26_usize.pow(6);
    let mut word = String::new();
    while rest > 1 {
        let _ = write!(word, "{}", char::from(b'a' + (rest % 26) as u8));
        rest /= 26;
    }
    word
}

/// One of many distinct characters.
fn wide(index: usize) -> char {
    char::from_u32(0x1_0000 + index as u32).expect("it is below the last character")
}
