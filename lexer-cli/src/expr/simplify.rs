//! Constructors that apply the laws of regular expressions to keep the result short.

use super::{CharSet, Count, Expr};

/// Concatenation, with `xx*` and `x*x` as `x+`.
pub fn sequence(exprs: impl IntoIterator<Item = Expr>) -> Expr {
    let mut parts = Vec::new();
    for part in exprs.into_iter().flat_map(Expr::into_parts) {
        parts.push(part);
        while merge_at_end(&mut parts) {}
    }
    Expr::concat(parts)
}

/// Merges a repetition near the end with more rounds of the same on either side of it.
fn merge_at_end(parts: &mut Vec<Expr>) -> bool {
    /// How many parts after a repetition are compared with its body.
    const LONGEST_BODY: usize = 16;
    let end = parts.len();
    let merged = (end.saturating_sub(LONGEST_BODY + 1)..end).rev().find_map(|at| {
        let Expr::Repeat(body, count) = &parts[at] else { return None };
        let (start, more) = match &parts[at + 1..] {
            [Expr::Repeat(other, more)] if other == body => (at, *more),
            [] if parts[..at].ends_with(body.parts()) => (at - body.parts().len(), Count::ONCE),
            after if after == body.parts() => (at, Count::ONCE),
            _ => return None,
        };
        let max = count.max.zip(more.max).map(|(a, b)| a + b);
        Some((start, body.clone().repeat(Count { min: count.min + more.min, max })))
    });
    let Some((start, repetition)) = merged else { return false };
    parts.truncate(start);
    parts.push(repetition);
    true
}

/// Alternation, with single characters in one class and shared ends factored out.
pub fn choice(exprs: impl IntoIterator<Item = Expr>) -> Expr {
    let mut branches = Vec::new();
    for expr in exprs {
        for branch in alternatives(expr) {
            add_branch(&mut branches, branch);
        }
    }
    Expr::alt(branches)
}

fn alternatives(expr: Expr) -> Vec<Expr> {
    match expr {
        Expr::Repeat(inner, Count::OPTIONAL) => [vec![Expr::EMPTY], inner.into_branches()].concat(),
        other => other.into_branches(),
    }
}

fn add_branch(branches: &mut Vec<Expr>, mut new: Expr) {
    let mut place = branches.len();
    while let Some((at, both)) =
        branches.iter().enumerate().find_map(|(at, old)| Some((at, join(old, &new)?)))
    {
        branches.remove(at);
        (place, new) = (place.min(at), both);
    }
    branches.insert(place.min(branches.len()), new);
}

/// One branch for two, if they have something in common.
fn join(first: &Expr, second: &Expr) -> Option<Expr> {
    if first == second {
        return Some(first.clone());
    } else if let (Expr::Set(first), Expr::Set(second)) = (first, second) {
        return Some(Expr::Set(first.union(second)));
    } else if let Some(both) = join_counts(first, second) {
        return Some(both);
    }
    let (first, second) = (first.parts(), second.parts());
    let prefix = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let ends = first[prefix..].iter().rev().zip(second[prefix..].iter().rev());
    let suffix = ends.take_while(|(a, b)| a == b).count();
    (prefix + suffix > 0).then(|| {
        let middle = |parts: &[Expr]| Expr::concat(parts[prefix..parts.len() - suffix].to_vec());
        let either = choice([middle(first), middle(second)]);
        sequence([&first[..prefix], &[either], &first[first.len() - suffix..]].concat())
    })
}

/// `x|x{2,}` is `x+`.
fn join_counts(first: &Expr, second: &Expr) -> Option<Expr> {
    let ((body, a), (other, b)) = (rounds(first), rounds(second));
    let reaches = |a: Count, b: Count| a.max.is_none_or(|max| max + 1 >= b.min);
    let both = Count { min: a.min.min(b.min), max: a.max.zip(b.max).map(|(a, b)| a.max(b)) };
    (body == other && reaches(a, b) && reaches(b, a)).then(|| body.clone().repeat(both))
}

fn rounds(expr: &Expr) -> (&Expr, Count) {
    match expr {
        Expr::Repeat(body, count) => (body, *count),
        other => (other, Count::ONCE),
    }
}

/// The Kleene star, with `(x|y+)*` as `(x|y)*`.
pub fn star(expr: Expr) -> Expr {
    let once = |branch| match branch {
        Expr::Repeat(body, Count { min: 0 | 1, .. }) => *body,
        other => other,
    };
    choice(alternatives(expr).into_iter().map(once)).repeat(Count::STAR)
}

/// The last touches, which would get in the way of the laws above: a run of one class gets a
/// count, a short count is spelled out, and no repetition is directly repeated.
pub fn polish(expr: &Expr) -> Expr {
    match expr {
        Expr::Concat(parts) => Expr::concat(parts.chunk_by(|a, b| a == b).map(|run| {
            let len = run.len() as u32;
            counted(polish(&run[0]), Count { min: len, max: Some(len) })
        })),
        Expr::Alt(branches) => Expr::alt(branches.iter().map(polish)),
        Expr::Repeat(body, count) => counted(polish(body), *count),
        other => other.clone(),
    }
}

fn counted(body: Expr, count: Count) -> Expr {
    let is_character = |set: &CharSet| set.only_member().is_some();
    let short = matches!(&body, Expr::Set(set) if is_character(set));
    match body.repeat(count) {
        Expr::Repeat(body, count) if short && count.max.unwrap_or(count.min) <= 4 => {
            unrolled(*body, count)
        }
        Expr::Repeat(body, count) => match *body {
            Expr::Repeat(inner, own) => unrolled(*inner, own).repeat(count),
            body => body.repeat(count),
        },
        other => other,
    }
}

/// `x{3,}` as `xxx+`, and `x{9}` as `xx{8}`.
fn unrolled(body: Expr, Count { min, max }: Count) -> Expr {
    let spelled = match max {
        _ if min > 4 => 1,
        Some(_) => min,
        None => min.saturating_sub(1),
    };
    let rest = body.clone().repeat(Count { min: min - spelled, max: max.map(|max| max - spelled) });
    Expr::concat(std::iter::repeat_n(body, spelled as usize).chain([rest]))
}
