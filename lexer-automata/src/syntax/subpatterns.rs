//! Expands `(?&name)`.
//!
//! `regex-syntax` does not know that form, so each reference is rewritten as `\p{name}`, which has
//! the same length and may stand in the same places. The subpattern's tree then replaces that
//! node. Nothing is pasted as text, so no subpattern can change how its surroundings parse.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::error::{bytes_of, SyntaxError, SyntaxErrorKind};

/// The deepest nesting of a pattern, which bounds the recursion of every later stage.
pub(super) const MAX_DEPTH: usize = 250;
/// The most text that subpatterns may add up to, since each can double the one before.
pub(super) const MAX_EXPANDED_LEN: usize = 100_000;

/// A pattern's tree with its references replaced.
#[derive(Clone, Debug)]
pub(super) struct Expansion {
    pub ast: Ast,
    depth: usize,
    len: usize,
}

/// The definitions so far. A faulty one is `None`.
#[derive(Clone, Debug, Default)]
pub(super) struct Subpatterns(Vec<(String, Option<Expansion>)>);

impl Subpatterns {
    pub fn insert(&mut self, name: &str, expansion: Option<Expansion>) {
        self.0.push((name.to_owned(), expansion));
    }

    fn get(&self, name: &str) -> Option<&Option<Expansion>> {
        self.0.iter().rfind(|(known, _)| known == name).map(|(_, expansion)| expansion)
    }

    pub fn expand(&self, regex: &str) -> Result<Expansion, SyntaxError> {
        let mut ast = parse(regex, |name| format!("\\p{{{name}}}"))?;
        let mut expander = Expander { subpatterns: self, regex, deepest: 0, len: regex.len() };
        expander.visit(&mut ast, 0)?;
        Ok(Expansion { ast, depth: expander.deepest, len: expander.len })
    }
}

/// The tree of `regex` with a harmless class in place of each reference.
pub(super) fn without_references(regex: &str) -> Result<Ast, SyntaxError> {
    parse(regex, |name| format!("[aa{}]", "a".repeat(name.len())))
}

/// Parses `regex` with each reference rewritten as text of the same length.
fn parse(regex: &str, rewrite: impl Fn(&str) -> String) -> Result<Ast, SyntaxError> {
    let mut rewritten = String::with_capacity(regex.len());
    let mut rest = regex.chars();
    loop {
        if let Some(name) = reference_at(rest.as_str()) {
            rewritten.push_str(&rewrite(name));
            rest = regex[rewritten.len()..].chars();
            continue;
        }
        let Some(character) = rest.next() else { break };
        rewritten.push(character);
        if character == '\\' {
            rewritten.extend(rest.next());
        }
    }
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_DEPTH as u32).build();
    parser.parse(&rewritten).map_err(|error| SyntaxError::from_parse(regex, &error))
}

/// The name, if `text` starts with a reference.
fn reference_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("(?&")?;
    let (name, after) = rest.split_at(rest.find(|c: char| c != '_' && !c.is_alphanumeric())?);
    (!name.is_empty() && after.starts_with(')')).then_some(name)
}

struct Expander<'a> {
    subpatterns: &'a Subpatterns,
    regex: &'a str,
    deepest: usize,
    len: usize,
}

impl<'a> Expander<'a> {
    fn visit(&mut self, ast: &mut Ast, depth: usize) -> Result<(), SyntaxError> {
        self.deepest = self.deepest.max(depth);
        match ast {
            Ast::ClassUnicode(class) => {
                let span = class.span;
                if let Some((_, body)) = self.resolve(&span, depth)? {
                    let flags = ast::Flags { span, items: Vec::new() };
                    let kind = ast::GroupKind::NonCapturing(flags);
                    *ast = Ast::group(ast::Group { span, kind, ast: Box::new(body.clone()) });
                }
                Ok(())
            }
            Ast::ClassBracketed(class) => self.visit_set(&mut class.kind, depth + 1),
            Ast::Repetition(repetition) => self.visit(&mut repetition.ast, depth + 1),
            Ast::Group(group) => self.visit(&mut group.ast, depth + 1),
            Ast::Alternation(choice) => self.visit_all(&mut choice.asts, depth + 1),
            Ast::Concat(sequence) => self.visit_all(&mut sequence.asts, depth + 1),
            _ => Ok(()),
        }
    }

    fn visit_all(&mut self, asts: &mut [Ast], depth: usize) -> Result<(), SyntaxError> {
        asts.iter_mut().try_for_each(|ast| self.visit(ast, depth))
    }

    fn visit_set(&mut self, set: &mut ClassSet, depth: usize) -> Result<(), SyntaxError> {
        match set {
            ClassSet::Item(item) => self.visit_item(item, depth),
            ClassSet::BinaryOp(operation) => {
                self.visit_set(&mut operation.lhs, depth + 1)?;
                self.visit_set(&mut operation.rhs, depth + 1)
            }
        }
    }

    fn visit_item(&mut self, item: &mut ClassSetItem, depth: usize) -> Result<(), SyntaxError> {
        self.deepest = self.deepest.max(depth);
        match item {
            ClassSetItem::Unicode(class) => {
                let span = class.span;
                if let Some((name, body)) = self.resolve(&span, depth)? {
                    *item = as_class(body).ok_or_else(|| {
                        self.error(SyntaxErrorKind::SubpatternIsNoClass(name.to_owned()), &span)
                    })?;
                }
                Ok(())
            }
            ClassSetItem::Bracketed(class) => self.visit_set(&mut class.kind, depth + 1),
            ClassSetItem::Union(union) => {
                union.items.iter_mut().try_for_each(|item| self.visit_item(item, depth + 1))
            }
            _ => Ok(()),
        }
    }

    /// The name and tree of the subpattern, if the `\p{..}` at `span` was a reference.
    fn resolve(
        &mut self,
        span: &ast::Span,
        depth: usize,
    ) -> Result<Option<(&'a str, &'a Ast)>, SyntaxError> {
        let Some(name) = reference_at(&self.regex[span.start.offset..]) else { return Ok(None) };
        let problem = match self.subpatterns.get(name) {
            None => SyntaxErrorKind::UnknownSubpattern(name.to_owned()),
            Some(None) => SyntaxErrorKind::FaultySubpattern(name.to_owned()),
            Some(Some(body)) if depth + body.depth >= MAX_DEPTH => SyntaxErrorKind::TooDeep,
            Some(Some(body)) if self.len + body.len > MAX_EXPANDED_LEN => SyntaxErrorKind::TooLong,
            Some(Some(body)) => {
                self.deepest = self.deepest.max(depth + body.depth + 1);
                self.len += body.len;
                return Ok(Some((name, &body.ast)));
            }
        };
        Err(self.error(problem, span))
    }

    fn error(&self, kind: SyntaxErrorKind, span: &ast::Span) -> SyntaxError {
        SyntaxError::new(kind, self.regex, bytes_of(span))
    }
}

/// The tree as a member of `[...]`, if it is a class, a character or a choice between such.
fn as_class(ast: &Ast) -> Option<ClassSetItem> {
    Some(match ast {
        Ast::Literal(literal) => ClassSetItem::Literal((**literal).clone()),
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
        Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
        Ast::Group(group) if group.flags().map_or(true, |flags| flags.items.is_empty()) => {
            as_class(&group.ast)?
        }
        Ast::Alternation(choice) => {
            let mut items = Vec::new();
            for ast in &choice.asts {
                items.push(as_class(ast)?);
            }
            ClassSetItem::Union(ast::ClassSetUnion { span: choice.span, items })
        }
        _ => return None,
    })
}
