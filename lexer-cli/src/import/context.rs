//! Divides a match into its token and its trailing context.
//!
//! `yyless` gives back a part of the match after the rule has won with all of it. So does
//! `followed_by`. The pattern is cut by taking one byte at a time off an end of it, as in
//! Antimirov's partial derivatives, and each way to cut it becomes a rule: `ab|cd` with
//! `yyless(1)` is `a` followed by `b`, and `c` followed by `d`.

use lexer_automata::{Automata, Case, Encoding, Limits, Parser, Rule, RuleId, StateId};

use super::action::Kept;
use super::pattern::Pattern;
use crate::expr::{CharSet, ClassWriter, Count, Expr, Printer, Unit};

/// How many nodes a pattern may gain when the empty string is taken out of it, or it is cut.
const MAX_GROWTH: usize = 100_000;
/// The most rules that one `yyless` may become.
const MAX_CUTS: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl End {
    /// The two joined, with `outer` at this end.
    fn join(self, outer: Expr, inner: Expr) -> Expr {
        Expr::concat(if self == Self::Front { [outer, inner] } else { [inner, outer] })
    }
}

/// Patterns that match what `pattern` does, and whose tokens are what `yyless` keeps of it.
pub fn after_yyless(
    pattern: &Pattern,
    kept: Kept,
    has_anchors: bool,
) -> Result<Vec<Pattern>, &'static str> {
    let too_big = "the pattern is too big to be cut there";
    let (end, count) = match kept {
        Kept::First(count) => (End::Front, count),
        Kept::AllBut(_) if pattern.context.is_some() => {
            return Err("the rule has trailing context")
        }
        Kept::AllBut(count) => (End::Back, count),
    };
    let whole = match pattern.context {
        Some(_) => pattern.token.clone(),
        None => non_empty(&pattern.token).ok_or(too_big)?,
    };
    // What has been taken off, and the rest.
    let mut cuts = vec![(Expr::EMPTY, whole.clone())];
    let mut nodes_left = MAX_GROWTH;
    for _ in 0..count {
        let mut longer: Vec<(Expr, Expr)> = Vec::new();
        for (taken, rest) in &cuts {
            if rest.matches_empty() {
                return Err("the match can be shorter than that");
            }
            for (set, rest) in derivatives(rest, end, &mut nodes_left).ok_or(too_big)? {
                let taken = end.join(taken.clone(), Expr::Set(set));
                nodes_left = nodes_left.checked_sub(taken.size()).ok_or(too_big)?;
                match longer.iter_mut().find(|known| known.1 == rest) {
                    Some(known) => known.0 = Expr::alt([known.0.clone(), taken]),
                    None => longer.push((taken, rest)),
                }
            }
        }
        cuts = Some(longer).filter(|cuts| (1..=MAX_CUTS).contains(&cuts.len())).ok_or(too_big)?;
    }
    if end == End::Back {
        cuts.iter_mut().for_each(|(taken, rest)| std::mem::swap(taken, rest));
    }
    if cuts.iter().all(|(_, given_back)| *given_back == Expr::EMPTY) {
        return Err("it gives nothing back. Remove it");
    }
    // flex notes whether a line begins before it runs the action.
    let moves_line_start = |token: &Expr| token.matches_empty() || can_end_line(token);
    if has_anchors && (can_end_line(&whole) || cuts.iter().any(|cut| moves_line_start(&cut.0))) {
        return Err("flex decides the next `^` by the text that was given back");
    }
    let cut = |(token, given_back)| {
        let context = Expr::concat([given_back].into_iter().chain(pattern.context.clone()));
        Pattern { token, context: Some(context).filter(|it| *it != Expr::EMPTY), ..*pattern }
    };
    Ok(cuts.into_iter().map(cut).collect())
}

fn can_end_line(expr: &Expr) -> bool {
    let has_line_feed = |(set, _): &(CharSet, Expr)| set.members().any(|member| member == '\n');
    derivatives(expr, End::Back, &mut { MAX_GROWTH })
        .is_none_or(|all| all.iter().any(has_line_feed))
}

/// Each byte that a match can have at one end, with what the rest of the match is then.
fn derivatives(expr: &Expr, end: End, nodes_left: &mut usize) -> Option<Vec<(CharSet, Expr)>> {
    // Each part that can hold that byte, with all that stands further in.
    let mut parts: Vec<(&Expr, Expr)> = Vec::new();
    match expr {
        Expr::Set(set) => return Some(vec![(set.clone(), Expr::EMPTY)]),
        Expr::Lookahead { .. } => return None,
        Expr::Alt(_) | Expr::Named(..) => {
            parts.extend(expr.children().iter().map(|it| (it, Expr::EMPTY)))
        }
        Expr::Repeat(body, Count { min, max }) => parts.push(match max {
            Some(1) => (body, Expr::EMPTY),
            _ => (
                body,
                body.clone()
                    .repeat(Count { min: min.saturating_sub(1), max: max.map(|max| max - 1) }),
            ),
        }),
        Expr::Concat(all) => {
            let mut rest = &all[..];
            while let Some((part, inner)) =
                if end == End::Front { rest.split_first() } else { rest.split_last() }
            {
                *nodes_left = nodes_left.checked_sub(inner.len())?;
                parts.push((part, Expr::concat(inner.to_vec())));
                rest = if part.matches_empty() { inner } else { &[] };
            }
        }
    }
    let mut all: Vec<(CharSet, Expr)> = Vec::new();
    for (part, inner) in parts {
        for (set, rest) in derivatives(part, end, nodes_left)? {
            let rest = end.join(rest, inner.clone());
            *nodes_left = nodes_left.checked_sub(rest.size())?;
            match all.iter_mut().find(|known| known.1 == rest) {
                Some(known) => known.0 = known.0.union(&set),
                None => all.push((set, rest)),
            }
        }
    }
    Some(all)
}

/// Whether flex may end the token where its context does not match.
///
/// Unless one of the two has a fixed length, flex takes the last place at which the token's pattern
/// matched. That is right if the first byte of the context cannot lengthen the token. After a rule
/// whose action is `|`, flex makes no use of a fixed length.
pub fn is_dangerous(pattern: &Pattern, follows_bar: bool, limits: Limits) -> bool {
    let check = || {
        let context =
            pattern.context.as_ref().filter(|_| follows_bar || !pattern.has_fixed_part)?;
        let token = parsed(&pattern.token)?;
        let firsts = derivatives(context, End::Front, &mut { MAX_GROWTH })?;
        let modes = [vec![RuleId::new(0)]];
        let Automata { alphabet, dfa, .. } =
            Automata::build(Encoding::Bytes, &[Rule::new(token)], &modes, limits).ok()?;
        let dfa = dfa.minimize();
        let bytes = firsts.iter().flat_map(|(set, _)| set.members());
        let classes: Vec<_> = bytes.map(|byte| alphabet.class_of(byte.into())).collect();
        let goes_on = |state| classes.iter().any(|&class| dfa.step(state, class) != StateId::DEAD);
        Some(dfa.states().any(|state| dfa.accept(state).is_some() && goes_on(state)))
    };
    check().unwrap_or(false)
}

fn parsed(expr: &Expr) -> Option<lexer_automata::Pattern> {
    let classes = ClassWriter::plain(Unit::Byte);
    let (mut printer, mut parser) = (Printer::new(&classes), Parser::new(Encoding::Bytes));
    let text = printer.print(expr);
    printer.subpatterns.iter().try_for_each(|(name, text)| parser.define(name, text)).ok()?;
    parser.regex(&text, Case::Sensitive).ok()
}

/// The expression without the empty string, unless that is too big.
pub fn non_empty(expr: &Expr) -> Option<Expr> {
    non_empty_within(expr, &mut { MAX_GROWTH })
}

fn non_empty_within(expr: &Expr, nodes_left: &mut usize) -> Option<Expr> {
    if !expr.matches_empty() {
        return Some(expr.clone());
    }
    let mut branches = Vec::new();
    for (at, child) in expr.children().iter().enumerate() {
        let first = non_empty_within(child, nodes_left)?;
        // `first` is the first part or round that matches any text, and this may follow it.
        let rest = match expr {
            Expr::Repeat(_, count) => {
                let rounds = Count { min: 1, max: count.max };
                return Some(first.repeat(rounds));
            }
            Expr::Concat(parts) => Expr::concat(parts[at + 1..].iter().cloned()),
            _ => Expr::EMPTY,
        };
        *nodes_left = nodes_left.checked_sub(rest.size())?;
        branches.push(Expr::concat([first, rest]));
    }
    Some(Expr::alt(branches))
}
