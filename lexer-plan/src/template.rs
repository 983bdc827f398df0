//! Closers that repeat parts of their opener, such as `]${equals}]`.

use lexer_automata::{Alphabet, CollectVec, Pattern};

use crate::{suggest, CapturePlan};

/// The most pieces of a template. Each may be as long as the opener, and a stream copies them all.
const MOST_PIECES: usize = 16;

/// How to make a closer from an opener.
#[derive(Clone, Debug)]
pub struct Template {
    /// How to find the groups that it uses.
    pub captures: CapturePlan,
    /// The closer is these in a row.
    pub pieces: Vec<Piece>,
}

/// A part of a [`Template`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    /// This text.
    Text(Vec<u8>),
    /// The text of the group at this index of [`CapturePlan::names`], if it took part.
    Group(usize),
}

impl Template {
    /// Reads a template for an opener that matches `pattern`, or says what is wrong with it.
    pub(crate) fn new(text: &[u8], pattern: &Pattern, alphabet: &Alphabet) -> Result<Self, String> {
        let (pieces, names) = parse(text)?;
        if names.is_empty() {
            return Err("this template uses no group of the opener\n\
                        Write `${name}` for the text of `(?<name>…)`, or use `until` for fixed text."
                .to_owned());
        }
        for name in &names {
            check_group(name, pattern)?;
        }
        Ok(Self { captures: CapturePlan::new(pattern, alphabet, &names), pieces })
    }
}

/// The pieces, and the names of their groups.
fn parse(mut rest: &[u8]) -> Result<(Vec<Piece>, Vec<String>), String> {
    let (mut pieces, mut names) = (Vec::new(), Vec::new());
    while let [first, after @ ..] = rest {
        rest = match (first, after) {
            (b'$', [b'{', after @ ..]) if after.contains(&b'}') => {
                let len = after.iter().take_while(|&&byte| byte != b'}').count();
                let name = String::from_utf8_lossy(&after[..len]).into_owned();
                let index = names.iter().take_while(|&known| *known != name).count();
                names.extend((index == names.len()).then_some(name));
                pieces.push(Piece::Group(index));
                &after[len + 1..]
            }
            (b'$', [b'$', after @ ..]) | (..=b'#' | b'%'.., after) => {
                match pieces.last_mut() {
                    Some(Piece::Text(text)) => text.push(*first),
                    _ => pieces.push(Piece::Text(vec![*first])),
                }
                after
            }
            (b'$', _) => {
                return Err("a `$` in a template must begin `${name}`\n\
                            Write `$$` for the sign itself."
                    .to_owned());
            }
        };
        if pieces.len() > MOST_PIECES {
            return Err(format!("a template can have at most {MOST_PIECES} groups and texts"));
        }
    }
    Ok((pieces, names))
}

fn check_group(name: &str, pattern: &Pattern) -> Result<(), String> {
    match pattern.groups().iter().find(|group| group.name == name) {
        Some(group) if group.is_named_twice => Err(format!(
            "the opener has several groups `{name}`\n\
             A subpattern brings its groups each time it is used. Name the group where it is used."
        )),
        Some(_) => Ok(()),
        None => {
            let known = pattern.groups().iter().map(|group| group.name.clone()).collect_vec();
            let advice = match suggest::closest(name, &known) {
                Some(closest) => format!("Did you mean `{closest}`?"),
                None => format!("Put `(?<{name}>…)` around its part of the pattern."),
            };
            Err(format!("the opener has no group `{name}`\n{advice}"))
        }
    }
}
