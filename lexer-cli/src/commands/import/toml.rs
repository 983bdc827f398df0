//! Rewrites an imported enum as a TOML file. The keys are the options' names, so only the syntax changes.

use std::fmt::Write;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, Item, Lit};

use crate::escape::is_visible;

/// The file for the Rust that the importer has printed. Every comment is kept.
pub fn from_rust(rust: &str) -> String {
    let file = syn::parse_file(rust).expect("the importer writes Rust");
    let token = file.items.iter().find_map(|item| match item {
        Item::Enum(token) => Some(token),
        _ => None,
    });
    let token = token.expect("the importer writes an enum");
    let mut writer = Writer { lines: rust.lines().collect(), ..Writer::default() };
    token.attrs.iter().for_each(|attribute| writer.attribute(attribute, None));
    for variant in &token.variants {
        let name = variant.ident.to_string();
        variant
            .attrs
            .iter()
            .for_each(|it| writer.attribute(it, Some(name.trim_start_matches("r#"))));
    }
    let last_comments = writer.comments_before(usize::MAX);
    let Writer { header, options, subpatterns, rules, .. } = writer;
    let table = if subpatterns.is_empty() { "" } else { "\n[subpattern]\n" };
    let gap = if last_comments.is_empty() { "" } else { "\n" };
    format!("{header}version = 1\n{options}{table}{subpatterns}{rules}{gap}{last_comments}")
}

/// The parts of a file, in their order.
#[derive(Default)]
struct Writer<'a> {
    header: String,
    options: String,
    subpatterns: String,
    rules: String,
    lines: Vec<&'a str>,
    /// How many of the lines have been searched for comments.
    searched: usize,
}

impl Writer<'_> {
    /// The comments that have not been taken yet, up to a line that is counted from 1.
    fn comments_before(&mut self, line: usize) -> String {
        let lines = &self.lines[self.searched..line.min(self.lines.len())];
        self.searched += lines.len();
        let comments = lines.iter().filter_map(|line| line.trim_start().strip_prefix("//"));
        comments.flat_map(|text| ["#", text, "\n"]).collect()
    }

    fn attribute(&mut self, attribute: &Attribute, variant: Option<&str>) {
        let Ok(list) = attribute.meta.require_list() else { return };
        let comments = self.comments_before(attribute.pound_token.span.start().line);
        let (key, items) = (list.path.segments[0].ident.to_string(), items(list.tokens.clone()));
        match (&*key, variant) {
            ("token" | "regex", Some(name)) => {
                self.rule(&comments, &format!("name = {}", string(name)), &key, &items);
            }
            ("lexer", Some(name)) => {
                for role in &items {
                    let _ = writeln!(self.options, "{comments}{} = {}", role[0], string(name));
                }
            }
            ("lexer", None) => items.iter().for_each(|item| self.option(&comments, item)),
            _ => self.header += &comments,
        }
    }

    fn option(&mut self, comments: &str, item: &[TokenTree]) {
        let inner = match item {
            [_, TokenTree::Group(group)] => items(group.stream()),
            _ => vec![item.get(2..).unwrap_or_default().to_vec()],
        };
        match &*item[0].to_string() {
            "skip" => self.rule(comments, "skip = true", "regex", &inner),
            "subpattern" => self.subpatterns.extend(inner.iter().map(|item| setting(item))),
            "modes" => {
                let text = |mode: &Vec<TokenTree>| mode.iter().map(TokenTree::to_string).collect();
                let modes = inner.iter().map(text).map(|it: String| string(&it.replace(':', ": ")));
                let _ = writeln!(self.options, "modes = [{}]", Vec::from_iter(modes).join(", "));
            }
            _ => self.options += &setting(item),
        }
    }

    fn rule(&mut self, comments: &str, first: &str, key: &str, items: &[Vec<TokenTree>]) {
        let _ = writeln!(self.rules, "\n{comments}[[rule]]\n{first}\n{key} = {}", value(&items[0]));
        for item in &items[1..] {
            if item[0].to_string() == "callback" {
                self.rules += "# FIXME: its action needs code, which only an enum can have.\n";
            } else {
                self.rules += &setting(item);
            }
        }
    }
}

/// What stands between the commas.
fn items(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens = Vec::from_iter(tokens);
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
    tokens.split(is_comma).filter(|item| !item.is_empty()).map(<[_]>::to_vec).collect()
}

/// The line for `key` or `key = value`.
fn setting(item: &[TokenTree]) -> String {
    format!("{} = {}\n", item[0], item.get(2..).map_or_else(|| "true".to_owned(), value))
}

/// A string, an integer, a name, or names with `|` between them.
fn value(tokens: &[TokenTree]) -> String {
    let stream = TokenStream::from_iter(tokens.iter().cloned());
    if let Ok(Lit::Str(text)) = syn::parse2(stream) {
        return string(&text.value());
    }
    let is_name = |token: &&TokenTree| matches!(token, TokenTree::Ident(_));
    let names = Vec::from_iter(tokens.iter().filter(is_name).map(|name| string(&name.to_string())));
    match &names[..] {
        [] => tokens.iter().map(TokenTree::to_string).collect(),
        [name] => name.clone(),
        _ => format!("[{}]", names.join(", ")),
    }
}

/// A TOML string, which is a literal one where that spares backslashes.
fn string(text: &str) -> String {
    if text.contains(['\\', '"']) && !text.contains('\'') && text.chars().all(is_visible) {
        return format!("'{text}'");
    }
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' | '\n' | '\r' | '\t' => c.escape_default().to_string(),
        _ if is_visible(c) => c.to_string(),
        _ => format!("\\U{:08X}", u32::from(c)),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
