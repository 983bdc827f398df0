//! Reads flex's patterns, which match bytes.

mod class;
mod input;

use self::input::Input;
use super::names::{snake_case, Names};
use crate::expr::{CharSet, Count, Expr, Unit};

/// How deep a pattern may nest. It keeps the stack small, and the result within `regex`'s limit.
const MAX_DEPTH: usize = 60;
/// How many bytes all the uses of definitions in a file may expand to.
const MAX_EXPANSION: usize = 1 << 20;

type Parsed<T> = Result<T, String>;

/// The pattern of a rule.
#[derive(Clone)]
pub struct Pattern {
    pub at_line_start: bool,
    pub token: Expr,
    /// What follows `/`, or the line end that `$` stands for.
    pub context: Option<Expr>,
    /// Whether its author asked for either case, in all of it or a part.
    pub caseless: bool,
    /// Whether flex finds the token's end by counting. It does if the token or the context is
    /// written with no `|` and no repetition, even one such as `{2}`, and never as Lex.
    pub has_fixed_part: bool,
}

/// What the first section of a file says about its patterns.
#[derive(Default)]
pub struct Dialect<'t> {
    pub caseless: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
    definitions: Vec<Definition<'t>>,
    rust_names: Names,
    expanded: usize,
}

struct Definition<'t> {
    name: &'t str,
    rust_name: String,
    text: &'t str,
}

impl<'t> Dialect<'t> {
    /// Adds a definition, unless the name has one.
    pub fn define(&mut self, name: &'t str, text: &'t str) -> bool {
        let new = self.definitions.iter().all(|known| known.name != name);
        let rust_name = self.rust_names.unique(snake_case(name));
        self.definitions.push(Definition { name, rust_name, text });
        new
    }
}

/// Reads the pattern that the text starts with, and gives its length too.
pub fn read<'t>(text: &'t str, dialect: &mut Dialect<'t>) -> Parsed<(Pattern, usize)> {
    let flags = Flags { caseless: dialect.caseless, ..Flags::default() };
    let mut parser = Parser {
        input: Input::new(text),
        dialect,
        flags,
        depth: 0,
        in_context: false,
        saw_caseless: false,
        varies: false,
    };
    let pattern = parser.pattern()?;
    Ok((pattern, text.len() - parser.input.unread_in_file()))
}

/// What `(?isx:…)` sets.
#[derive(Clone, Copy, Default)]
struct Flags {
    caseless: bool,
    dot_takes_newline: bool,
    extended: bool,
}

struct Parser<'t, 'd> {
    input: Input<'t>,
    dialect: &'d mut Dialect<'t>,
    flags: Flags,
    depth: usize,
    in_context: bool,
    saw_caseless: bool,
    /// Whether the part that is being read has a `|` or a repetition.
    varies: bool,
}

impl Parser<'_, '_> {
    fn pattern(&mut self) -> Parsed<Pattern> {
        self.splice_bare_definitions()?;
        let at_line_start = self.input.eat("^");
        let token = self.alternation()?;
        let token_varies = std::mem::take(&mut self.varies);
        self.in_context = self.input.eat("/");
        let context = match self.in_context {
            true => Some(self.alternation()?),
            false => self.input.eat("$").then(|| Expr::Set(CharSet::single('\n'))),
        };
        let has_fixed_part = !(self.dialect.lex_compat || (token_varies && self.varies));
        match self.input.peek(0) {
            Some(b'/' | b'$') => Err("a rule can have only one `/` or `$`".into()),
            Some(b')') => Err("this `)` closes nothing".into()),
            _ if self.input.in_definition() => {
                Err("a definition has a space outside quotes and brackets".into())
            }
            _ => Ok(Pattern {
                at_line_start,
                token,
                context,
                caseless: self.saw_caseless,
                has_fixed_part,
            }),
        }
    }

    fn alternation(&mut self) -> Parsed<Expr> {
        let mut branches = vec![self.series()?];
        while self.input.eat("|") {
            self.varies = true;
            branches.push(self.series()?);
        }
        shallow(Expr::alt(branches))
    }

    fn series(&mut self) -> Parsed<Expr> {
        // In Lex and POSIX, `ab{2}` is `abab`.
        let counts_bind_loosely = self.dialect.lex_compat || self.dialect.posix_compat;
        let mut parts: Vec<Expr> = Vec::new();
        while !self.at_end_of_series()? {
            let counted = self.input.peek(0) == Some(b'{');
            let Some(count) = self.quantifier()? else {
                parts.push(self.atom()?);
                continue;
            };
            self.varies = true;
            if counted && counts_bind_loosely && !parts.is_empty() {
                parts = vec![Expr::concat(parts)];
            }
            let operand = parts.pop().ok_or("a repetition has nothing before it")?;
            parts.push(shallow(operand.repeat(count))?);
        }
        if parts.is_empty() {
            return Err("a pattern, or a branch of one, is empty".into());
        }
        Ok(Expr::concat(parts))
    }

    fn at_end_of_series(&mut self) -> Parsed<bool> {
        self.skip_comments()?;
        self.splice_bare_definitions()?;
        let anchor = self.input.peek(0) == Some(b'$') && self.input.ends_at(1);
        Ok(anchor
            || self.input.ends_at(0)
            || matches!(self.input.peek(0), Some(b'|' | b')' | b'/')))
    }

    fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            let spaced = self.input.peek(0).is_some_and(|byte| byte.is_ascii_whitespace());
            if self.input.eat("(?#") {
                self.input.skip_through(")")?;
            } else if self.flags.extended && self.input.eat("/*") {
                self.input.skip_through("*/")?;
            } else if self.flags.extended && spaced {
                self.input.next();
            } else {
                return Ok(());
            }
        }
    }

    fn quantifier(&mut self) -> Parsed<Option<Count>> {
        let count = match (self.input.peek(0), self.input.peek(1)) {
            (Some(b'*'), _) => Count::STAR,
            (Some(b'+'), _) => Count::PLUS,
            (Some(b'?'), _) => Count::OPTIONAL,
            (Some(b'{'), Some(b'0'..=b'9')) => return self.bounds().map(Some),
            _ => return Ok(None),
        };
        self.input.next();
        Ok(Some(count))
    }

    fn bounds(&mut self) -> Parsed<Count> {
        self.input.next();
        let min = self.input.number(10, usize::MAX).unwrap_or(0);
        let max = if self.input.eat(",") { self.input.number(10, usize::MAX) } else { Some(min) };
        if !self.input.eat("}") || max.is_some_and(|max| max < min.max(1)) {
            return Err("expected a repetition such as `{2}`, `{2,}` or `{2,5}`".into());
        }
        Ok(Count { min, max })
    }

    fn atom(&mut self) -> Parsed<Expr> {
        self.saw_caseless |= self.flags.caseless;
        if let Some(index) = self.definition_ahead()? {
            let name = self.dialect.definitions[index].rust_name.clone();
            self.input.push(")");
            self.splice(index)?;
            let inner = self.group(self.flags)?;
            let worth_a_name = !inner.is_nothing() && inner != Expr::EMPTY;
            return Ok(if worth_a_name { Expr::Named(name, Box::new(inner)) } else { inner });
        }
        if self.input.eat("(") {
            let flags = if self.input.eat("?") { self.group_flags()? } else { self.flags };
            self.group(flags)
        } else if self.input.eat("\"") {
            self.quoted()
        } else if self.input.peek(0) == Some(b'[') {
            class::read(&mut self.input, self.flags.caseless).map(Expr::Set)
        } else if self.input.eat(".") {
            let newline = (!self.flags.dot_takes_newline).then(|| CharSet::single('\n'));
            Ok(Expr::Set(Unit::Byte.all().minus(&newline.unwrap_or_default())))
        } else if matches!(self.input.peek(0), Some(b'{' | b'}')) {
            Err("expected a `{name}` or a repetition. Write a plain brace in quotes".into())
        } else {
            self.literal_byte()
        }
    }

    /// Reads on from after a `(` through its `)`.
    fn group(&mut self, flags: Flags) -> Parsed<Expr> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep() + ", or a definition uses itself");
        }
        self.depth += 1;
        let outer = std::mem::replace(&mut self.flags, flags);
        let inner = self.alternation()?;
        self.flags = outer;
        self.depth -= 1;
        match self.input.next() {
            Some(b')') => Ok(inner),
            Some(b'/') => Err("`/` cannot stand inside parentheses or a definition".into()),
            _ => Err("a `(` is not closed, or a space is outside quotes and brackets".into()),
        }
    }

    fn group_flags(&mut self) -> Parsed<Flags> {
        let (mut flags, mut on) = (self.flags, true);
        loop {
            match self.input.next().map(|byte| byte.to_ascii_lowercase()) {
                Some(b'i') => flags.caseless = on,
                Some(b's') => flags.dot_takes_newline = on,
                Some(b'x') => flags.extended = on,
                Some(b'-') => on = false,
                Some(b':') => return Ok(flags),
                _ => return Err("expected the flags `i`, `s` or `x` and a `:` after `(?`".into()),
            }
        }
    }

    fn quoted(&mut self) -> Parsed<Expr> {
        let mut parts = Vec::new();
        while !self.input.eat("\"") {
            parts.push(self.literal_byte()?);
        }
        Ok(Expr::concat(parts))
    }

    fn literal_byte(&mut self) -> Parsed<Expr> {
        let set = CharSet::single(self.input.character()?);
        Ok(Expr::Set(if self.flags.caseless { set.in_either_case() } else { set }))
    }

    /// The definition that a `{name}` here refers to. The reference is passed.
    fn definition_ahead(&mut self) -> Parsed<Option<usize>> {
        let Some(name) = self.input.reference() else { return Ok(None) };
        let index = self.look_up(name)?;
        self.input.skip(name.len() + 2);
        Ok(Some(index))
    }

    fn look_up(&self, name: &str) -> Parsed<usize> {
        let index = self.dialect.definitions.iter().position(|known| known.name == name);
        index.ok_or_else(|| format!("`{{{name}}}` is not defined"))
    }

    /// flex puts parentheses around a definition, except in these cases.
    fn splice_bare_definitions(&mut self) -> Parsed<()> {
        while let Some(name) = self.input.reference() {
            let index = self.look_up(name)?;
            let text = self.dialect.definitions[index].text;
            let ends_context =
                self.in_context && !self.flags.extended && self.input.ends_at(name.len() + 2);
            let anchored = text.starts_with('^') || text.ends_with('$');
            if !(self.dialect.lex_compat || anchored || ends_context) {
                break;
            }
            self.input.skip(name.len() + 2);
            self.splice(index)?;
        }
        Ok(())
    }

    fn splice(&mut self, index: usize) -> Parsed<()> {
        let Definition { name, text, .. } = self.dialect.definitions[index];
        self.dialect.expanded += text.len();
        if self.dialect.expanded > MAX_EXPANSION {
            return Err(format!(
                "definitions expand to more than {MAX_EXPANSION} bytes, at `{name}`"
            ));
        }
        self.input.push(text);
        Ok(())
    }
}

fn shallow(expr: Expr) -> Parsed<Expr> {
    if expr.depth() > MAX_DEPTH {
        return Err(too_deep());
    }
    Ok(expr)
}

fn too_deep() -> String {
    format!("the pattern nests more than {MAX_DEPTH} deep")
}
