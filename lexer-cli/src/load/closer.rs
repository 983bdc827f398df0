//! Reads an `until` closure, which the command cannot run, if it only cuts and joins its opener.

use proc_macro2::TokenStream;
use syn::{BinOp, Expr, ExprBinary, ExprIndex, ExprMethodCall, Ident, Lit, Pat, RangeLimits, Stmt};

/// A piece of a closer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    /// The opener, with this cut from its start and that from its end.
    Part(Cut, Cut),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cut {
    Bytes(usize),
    /// As many of these characters as there are.
    Trim(Vec<char>),
}

const UNCUT: Cut = Cut::Bytes(0);

/// The pieces of `|open| […]`, if each is a literal, `open`, `&open[1..open.len() - 1]` or the like,
/// or `open` after `trim_matches`, `trim_start_matches` or `trim_end_matches`.
pub fn read(function: &TokenStream) -> Option<Vec<Piece>> {
    let Expr::Closure(closure) = syn::parse2(function.clone()).ok()? else { return None };
    let parameter = match closure.inputs.first()? {
        Pat::Type(typed) => &typed.pat,
        other => other,
    };
    let opener = match parameter {
        Pat::Ident(name) => Some(&name.ident),
        Pat::Wild(_) => None,
        _ => return None,
    };
    let Expr::Array(array) = bare(&closure.body) else { return None };
    array.elems.iter().map(|element| piece(element, opener)).collect()
}

/// The closer that the function would make. Where it would panic, a part is empty.
pub fn make<'p>(pieces: &'p [Piece], opener: &'p [u8]) -> Vec<u8> {
    let text = std::str::from_utf8(opener).unwrap_or_default();
    let bytes = |piece: &'p Piece| {
        let (start, end) = match piece {
            Piece::Text(text) => return text.as_bytes(),
            Piece::Part(start, end) => (start, end),
        };
        let start = match start {
            Cut::Bytes(count) => *count,
            Cut::Trim(members) => text.len() - text.trim_start_matches(&members[..]).len(),
        };
        let end = match end {
            Cut::Bytes(count) => opener.len().saturating_sub(*count),
            Cut::Trim(members) => text.trim_end_matches(&members[..]).len(),
        };
        opener.get(start..end).unwrap_or_default()
    };
    pieces.iter().flat_map(bytes).copied().collect()
}

/// The expression without what leaves its text as it is.
fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        Expr::Reference(inner) => bare(&inner.expr),
        Expr::MethodCall(call) if call.method == "as_ref" || call.method == "as_slice" => {
            bare(&call.receiver)
        }
        Expr::Block(block) => match &block.block.stmts[..] {
            [Stmt::Expr(only, None)] => bare(only),
            _ => expr,
        },
        _ => expr,
    }
}

fn literal(expr: &Expr) -> Option<&Lit> {
    let Expr::Lit(literal) = bare(expr) else { return None };
    Some(&literal.lit)
}

fn piece(expr: &Expr, opener: Option<&Ident>) -> Option<Piece> {
    match literal(expr) {
        Some(Lit::Str(text)) => Some(Piece::Text(text.value())),
        Some(Lit::ByteStr(bytes)) => String::from_utf8(bytes.value()).ok().map(Piece::Text),
        _ => part(expr, opener?).map(|(start, end)| Piece::Part(start, end)),
    }
}

fn is_name(expr: &Expr, name: &Ident) -> bool {
    matches!(bare(expr), Expr::Path(path) if path.path.is_ident(name))
}

fn part(expr: &Expr, opener: &Ident) -> Option<(Cut, Cut)> {
    match bare(expr) {
        Expr::Index(index) if is_name(&index.expr, opener) => slice(index, opener),
        Expr::MethodCall(call) => trimmed(call, part(&call.receiver, opener)?),
        other => is_name(other, opener).then_some((UNCUT, UNCUT)),
    }
}

fn slice(index: &ExprIndex, opener: &Ident) -> Option<(Cut, Cut)> {
    let Expr::Range(range) = bare(&index.index) else { return None };
    let number = |expr: &Expr| match literal(expr)? {
        Lit::Int(number) => number.base10_parse().ok(),
        _ => None,
    };
    let is_length = |expr: &Expr| {
        matches!(bare(expr), Expr::MethodCall(call)
            if call.method == "len" && is_name(&call.receiver, opener))
    };
    let start = range.start.as_deref().map_or(Some(0), number)?;
    let end = match range.end.as_deref().map(bare) {
        _ if matches!(range.limits, RangeLimits::Closed(_)) => return None,
        Some(Expr::Binary(ExprBinary { left, op: BinOp::Sub(_), right, .. }))
            if is_length(left) =>
        {
            number(right)?
        }
        end => end.is_none_or(is_length).then_some(0)?,
    };
    Some((Cut::Bytes(start), Cut::Bytes(end)))
}

fn trimmed(call: &ExprMethodCall, (start, end): (Cut, Cut)) -> Option<(Cut, Cut)> {
    let character = |expr: &Expr| match literal(expr)? {
        Lit::Char(character) => Some(character.value()),
        _ => None,
    };
    let trim = Cut::Trim(match bare(call.args.first()?) {
        Expr::Array(array) => array.elems.iter().map(character).collect::<Option<_>>()?,
        one => vec![character(one)?],
    });
    match &*call.method.to_string() {
        "trim_matches" if start == UNCUT && end == UNCUT => Some((trim.clone(), trim)),
        "trim_start_matches" if start == UNCUT => Some((trim, end)),
        "trim_end_matches" if end == UNCUT => Some((start, trim)),
        _ => None,
    }
}
