//! Reads the three sections of a flex file.

use std::collections::BTreeSet;

use super::c;
use super::cursor::{leading_name, Cursor};
use super::pattern::{self, Dialect, Pattern};
use super::Note;

/// A flex file, taken apart.
pub struct Spec<'t> {
    pub dialect: Dialect<'t>,
    /// The start conditions. `INITIAL` is first.
    pub conditions: Vec<Condition<'t>>,
    pub rules: Vec<Rule<'t>>,
    /// The C code outside actions.
    pub code: Vec<(Section, Code<'t>)>,
}

/// Where C code stands, which decides when it runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Definitions,
    /// It runs whenever the scanner is called.
    BeforeRules,
    AmongRules,
    UserCode,
}

pub struct Condition<'t> {
    pub name: &'t str,
    pub line: usize,
    pub exclusive: bool,
}

pub struct Rule<'t> {
    pub line: usize,
    /// The conditions that the rule and its scopes list.
    pub listed: BTreeSet<usize>,
    /// The pattern as it was written.
    pub source: &'t str,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// `None` for `|`, the action of the next rule.
    pub action: Option<Code<'t>>,
}

#[derive(Clone, Copy)]
pub struct Code<'t> {
    /// The line on which the text starts.
    pub line: usize,
    pub text: &'t str,
}

impl Code<'_> {
    /// The line of the byte at `offset` in the text.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line + self.text[..offset].matches('\n').count()
    }

    /// The first line that has more than blanks and comments.
    pub fn first_line(&self) -> usize {
        let first = c::tokens(self.text).find(|token| token.text != "\n");
        self.line_at(first.map_or(0, |token| token.offset))
    }
}

impl<'t> Spec<'t> {
    /// Reads a file whose lines end in `\n`.
    pub fn read(text: &'t str) -> Result<Self, Note> {
        let initial = Condition { name: "INITIAL", line: 1, exclusive: false };
        let (dialect, conditions) = (Dialect::default(), vec![initial]);
        let spec = Spec { dialect, conditions, rules: Vec::new(), code: Vec::new() };
        let mut reader = Reader {
            at: Cursor::new(text),
            spec,
            scopes: Vec::new(),
            section: Section::Definitions,
        };
        reader.definitions()?;
        reader.section = Section::BeforeRules;
        reader.rules()?;
        reader.section = Section::UserCode;
        reader.keep(|at| Ok(at.take(at.rest().len())))?;
        Ok(reader.spec)
    }

    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|condition| condition.name == name)
    }
}

struct Reader<'t> {
    at: Cursor<'t>,
    spec: Spec<'t>,
    /// The line and the conditions of each open `<A,B>{`, with those of the scopes around it.
    scopes: Vec<(usize, BTreeSet<usize>)>,
    section: Section,
}

impl<'t> Reader<'t> {
    fn definitions(&mut self) -> Result<(), Note> {
        while !self.at.eat("%%") {
            let line = self.at.rest_of_line();
            if self.at.rest().is_empty() {
                return Err(self.at.error("the file has no `%%`, so it is not a Lex or flex file"));
            } else if self.comment_or_code_block()? {
            } else if line.is_empty() || line.starts_with([' ', '\t']) {
                self.indented_code()?;
            } else if line.starts_with("#line") {
                self.at.take_line();
            } else if self.at.eat("%") {
                self.directive()?;
            } else {
                self.definition()?;
            }
        }
        self.at.take_line();
        Ok(())
    }

    /// Reads a comment or a `%{ %}` block, if one starts here.
    fn comment_or_code_block(&mut self) -> Result<bool, Note> {
        if self.at.eat("/*") {
            self.at.take_through("*/")?;
        } else if self.at.eat("%{") {
            let is_action = self.section == Section::AmongRules;
            self.keep(|at| code_block(at, is_action))?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn indented_code(&mut self) -> Result<(), Note> {
        self.keep(|at| {
            // A comment may run on over lines that are not indented.
            let end = c::tokens(at.rest()).find(|token| token.text == "\n");
            Ok(at.take(end.map_or(at.rest().len(), |token| token.offset + 1)))
        })
    }

    /// Keeps the text that `read` passes, if there is more to it than comments.
    fn keep(
        &mut self,
        read: impl Fn(&mut Cursor<'t>) -> Result<&'t str, Note>,
    ) -> Result<(), Note> {
        let line = self.at.line();
        let text = read(&mut self.at)?;
        if c::tokens(text).any(|token| token.text != "\n") {
            self.spec.code.push((self.section, Code { line, text }));
        }
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Note> {
        let word = self.at.take_while(|c| c.is_ascii_alphabetic()).to_ascii_lowercase();
        match word.as_str() {
            "top" => return self.keep(braced_code),
            "option" => self.at.rest_of_line().split_whitespace().for_each(|o| self.option(o)),
            // Table sizes, and the type of `yytext`.
            "p" | "n" | "a" | "e" | "k" | "o" | "c" | "r" | "array" | "pointer" => {}
            _ if word.starts_with(['s', 'x']) => self.declare_conditions(word.starts_with('x'))?,
            _ => return Err(self.at.error(format!("`%{word}` is not a directive of flex"))),
        }
        self.at.take_line();
        Ok(())
    }

    /// Options that are not named here change the C interface, not the tokens.
    fn option(&mut self, option: &str) {
        let option = option.to_ascii_lowercase();
        let name = option.trim_start_matches("no");
        let on = (option.len() - name.len()) % 4 == 0;
        let dialect = &mut self.spec.dialect;
        match name {
            "caseless" | "case-insensitive" => dialect.caseless = on,
            "caseful" | "case-sensitive" => dialect.caseless = !on,
            "lex-compat" => dialect.lex_compat = on,
            "posix-compat" => dialect.posix_compat = on,
            _ => {}
        }
    }

    fn declare_conditions(&mut self, exclusive: bool) -> Result<(), Note> {
        let names = self.at.rest_of_line().split("/*").next().unwrap_or_default();
        for name in names.split_whitespace() {
            if leading_name(name) != name {
                return Err(self.at.error(format!("`{name}` cannot name a start condition")));
            } else if self.spec.condition(name).is_some() {
                return Err(self.at.error(format!("the start condition `{name}` exists already")));
            }
            self.spec.conditions.push(Condition { name, line: self.at.line(), exclusive });
        }
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Note> {
        let name = self.at.take(leading_name(self.at.rest()).len());
        let text = self.at.rest_of_line().trim_matches([' ', '\t']);
        if name.is_empty() || text.is_empty() {
            return Err(self.at.error("expected a definition, such as `DIGIT [0-9]`"));
        } else if !self.spec.dialect.define(name, text) {
            return Err(self.at.error(format!("`{name}` is defined twice")));
        }
        self.at.take_line();
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Note> {
        while !self.at.rest().is_empty() && !self.at.eat("%%") {
            let indented = self.at.skip_blanks();
            if self.at.rest().is_empty() || self.at.eat("\n") || self.comment_or_code_block()? {
            } else if indented && self.section == Section::BeforeRules {
                self.indented_code()?;
            } else if self.at.rest().starts_with("//") {
                self.at.take_line();
            } else if !self.scopes.is_empty() && self.at.eat("}") {
                self.scopes.pop();
            } else {
                self.section = Section::AmongRules;
                self.rule_or_scope()?;
            }
        }
        self.at.take_line();
        match (self.scopes.last(), self.spec.rules.last()) {
            (Some(&(line, _)), _) => Err(Note::error(line, "this scope has no closing `}`")),
            (_, Some(Rule { action: None, line, .. })) => {
                Err(Note::error(*line, "the action `|` needs a rule after it"))
            }
            _ => Ok(()),
        }
    }

    fn rule_or_scope(&mut self) -> Result<(), Note> {
        let line = self.at.line();
        let mut listed = self.scopes.last().map(|(_, listed)| listed.clone()).unwrap_or_default();
        if !self.at.rest().starts_with("<<EOF>>") && self.at.eat("<") {
            self.condition_list(&mut listed)?;
            self.skip_line_ends()?;
            if self.opens_scope() {
                self.scopes.push((line, listed));
                return Ok(());
            }
        }
        let (pattern, source) = if self.at.eat("<<EOF>>") {
            (None, "<<EOF>>")
        } else {
            let read = pattern::read(self.at.rest(), &mut self.spec.dialect);
            let (pattern, len) = read.map_err(|message| self.at.error(message))?;
            (Some(pattern), self.at.take(len))
        };
        let action = self.action()?;
        self.spec.rules.push(Rule { line, listed, source, pattern, action });
        Ok(())
    }

    fn condition_list(&mut self, listed: &mut BTreeSet<usize>) -> Result<(), Note> {
        loop {
            self.at.take_while(char::is_whitespace);
            let name = self.at.take(leading_name(self.at.rest()).len());
            match self.spec.condition(name) {
                Some(condition) => drop(listed.insert(condition)),
                None if !name.is_empty() => {
                    return Err(self.at.error(format!("no `%s` or `%x` declares `{name}`")));
                }
                None if self.at.eat("*") => listed.extend(0..self.spec.conditions.len()),
                None => break,
            }
            self.at.take_while(char::is_whitespace);
            if self.at.eat(">") {
                return Ok(());
            } else if !self.at.eat(",") {
                break;
            }
        }
        Err(self.at.error("expected start conditions, such as `<A,B>`. Write a plain `<` as `\\<`"))
    }

    /// A list of conditions may end its line, and then its rule or scope starts on a later one.
    fn skip_line_ends(&mut self) -> Result<(), Note> {
        let is_line_end = |rest: &str| {
            c::tokens(rest).next().filter(|token| token.text == "\n").map(|it| it.offset)
        };
        while let Some(len) = is_line_end(self.at.rest()) {
            self.at.take(len + 1);
            self.at.skip_blanks();
        }
        match self.at.rest().starts_with("%%") {
            true => Err(self.at.error("the last list of start conditions has no rule")),
            false => Ok(()),
        }
    }

    /// Passes a `{` that does not begin a `{name}`.
    fn opens_scope(&mut self) -> bool {
        let Some(inside) = self.at.rest().trim_start().strip_prefix('{') else { return false };
        let name = leading_name(inside);
        let opens = name.is_empty() || !inside[name.len()..].starts_with('}');
        self.at.take(if opens { self.at.rest().len() - inside.len() } else { 0 });
        opens
    }

    fn action(&mut self) -> Result<Option<Code<'t>>, Note> {
        self.at.skip_blanks();
        let line = self.at.line();
        if self.at.eat("|") {
            self.at.take_line();
            return Ok(None);
        }
        let block = self.at.eat("%{");
        let text = if block { code_block(&mut self.at, true)? } else { braced_code(&mut self.at)? };
        self.at.take_line();
        Ok(Some(Code { line, text }))
    }
}

/// The code up to a `%}`, which is passed too.
fn code_block<'t>(at: &mut Cursor<'t>, is_action: bool) -> Result<&'t str, Note> {
    let len =
        c::block_len(at.rest(), is_action).ok_or_else(|| at.error("this has no closing `%}`"))?;
    let code = at.take(len);
    at.eat("%}");
    Ok(code)
}

fn braced_code<'t>(at: &mut Cursor<'t>) -> Result<&'t str, Note> {
    let len = c::action_len(at.rest()).ok_or_else(|| at.error("this `{` is never closed"))?;
    Ok(at.take(len))
}
