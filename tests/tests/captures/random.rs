//! Random patterns with named groups, each with a way to make texts that it is likely to match.

use fastrand::Rng;

/// A piece of a pattern, and texts that it matches.
type Atom = (&'static str, &'static [&'static str]);

const ATOMS: &[Atom] = &[
    ("a", &["a"]),
    ("b", &["b"]),
    ("ab", &["ab"]),
    (" ", &[" "]),
    ("-", &["-"]),
    (r"\n", &["\n"]),
    ("[ab]", &["a", "b"]),
    ("[0-9]", &["0", "7"]),
    ("[,;]", &[",", ";"]),
    ("[a-z]+", &["a", "ba", "alongerrunofmanyletters"]),
    ("[^ ]*", &["", "a", "é-b", "more-than-sixteen-bytes"]),
    ("(?:[^-;]|-.)*", &["", "a-;b", "--"]),
    ("(?:)", &[""]),
    ("(?u:é)", &["é"]),
    ("(?u:[aé😀])", &["a", "é", "😀"]),
    ("(?u:[α-ω])", &["α", "ω"]),
    ("(?u:.)", &["a", "b", " ", "é"]),
];
const ASSERTIONS: &[&str] =
    &[r"\b", r"\B", r"(?-u:\b)", "^", "$", r"\A", r"\z", r"\b{start}", r"\b{end}"];
const COUNTS: &[(&str, usize, usize)] = &[
    ("?", 0, 1),
    ("*", 0, 3),
    ("+", 1, 3),
    ("{2}", 2, 2),
    ("{0,2}", 0, 2),
    ("{1,3}", 1, 3),
    ("{2,}", 2, 4),
];

pub enum Tree {
    Atom(Atom),
    Group(usize, Box<Tree>),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat(Box<Tree>, (&'static str, usize, usize), bool),
}

impl Tree {
    /// Its groups are named `g0`, `g1` and so on, from `groups`, which counts them.
    pub fn random(random: &mut Rng, depth: usize, groups: &mut usize) -> Self {
        let (kind, count) = (random.usize(..if depth == 0 { 1 } else { 10 }), random.usize(2..5));
        let is_assertion = random.usize(..8) == 0;
        let mut part = || Self::random(random, depth - 1, groups);
        match kind {
            0 if is_assertion => Self::Atom((random.choice(ASSERTIONS).unwrap(), &[""])),
            0 | 1 => Self::Atom(*random.choice(ATOMS).unwrap()),
            2..=4 => {
                let body = Box::new(part());
                *groups += 1;
                Self::Group(*groups - 1, body)
            }
            5 | 6 => Self::Sequence((0..count).map(|_| part()).collect()),
            7 => Self::Choice((0..count.min(3)).map(|_| part()).collect()),
            _ => Self::Repeat(part().into(), *random.choice(COUNTS).unwrap(), random.u8(..4) == 0),
        }
    }

    pub fn regex(&self) -> String {
        let all = |parts: &[Self]| parts.iter().map(Self::regex).collect::<Vec<_>>();
        match self {
            Self::Atom((regex, _)) => (*regex).to_owned(),
            Self::Group(number, body) => format!("(?<g{number}>{})", body.regex()),
            Self::Sequence(parts) => all(parts).concat(),
            Self::Choice(parts) => format!("(?:{})", all(parts).join("|")),
            Self::Repeat(body, (count, ..), is_lazy) => {
                format!("(?:{}){count}{}", body.regex(), if *is_lazy { "?" } else { "" })
            }
        }
    }

    /// A text that matches, unless an assertion fails.
    pub fn sample(&self, random: &mut Rng) -> String {
        match self {
            Self::Atom((_, texts)) => (*random.choice(*texts).unwrap()).to_owned(),
            Self::Group(_, body) => body.sample(random),
            Self::Sequence(parts) => parts.iter().map(|part| part.sample(random)).collect(),
            Self::Choice(parts) => random.choice(parts).unwrap().sample(random),
            Self::Repeat(body, (_, min, max), _) => {
                (0..random.usize(min..=max)).map(|_| body.sample(random)).collect()
            }
        }
    }
}
