//! What random grammars do not have, against the scopes that a `Document` gives.

use lexer_dynamic::Grammar;
use lexer_editor::Document;

use crate::engine::{export, Engine};

/// Each line of `rules` has the keys of one, with `;` after each. Every rule gets a scope of its own.
fn check(options: &str, rules: &str, texts: &[&str]) {
    let mut toml = format!("{options}\n");
    for (number, keys) in rules.trim().lines().enumerate() {
        let keys = keys.replace("; ", "\n");
        toml += &format!("[[rule]]\nname = 'r{number}'\nscope = 'r{number}'\n{keys}\n");
    }
    let grammar = Grammar::from_toml(&toml).unwrap();
    let case = |text: &&str| {
        let document = Document::with_grammar(&grammar, *text);
        let scopes = document.scopes_in(0..usize::MAX).into_iter();
        (text.to_string(), scopes.map(|(scope, span)| (scope.to_owned(), span)).collect())
    };
    Engine::start().check(&toml, &export(&toml).ok(), &Vec::from_iter(texts.iter().map(case)));
}

#[test]
fn closers_that_repeat_their_openers() {
    let rules = r"
        regex = '\[(?<level>=*)\['; until_template = ']${level}]'
        regex = '^<<(?<tag>[a-z.*]+?)(?<mark>\*)?$'; until_template = '${mark}1${tag}'";
    let texts = ["[=[ ]] \n]==] ]=] [[]] ]\n", "<<a.b\n1axb\n1a.b 1\n<<é\n<<a*\n1a *1a 1\n"];
    check(r"skip = '\s+'", rules, &texts);
}

#[test]
fn text_that_means_something_to_the_engine() {
    let rules = r"
        token = '\G'; until = '\1'
        token = '\A[&&]'; push = 'Inner'
        token = '\2\z$1'; mode = 'Inner'; pop = true
        token = '(?x) #'; mode = ['Main', 'Inner']";
    check("modes = ['Inner']", rules, &["\\G 1 \\1 \\A[&&](?x) #\\G\\2\\z$1\\G\\1(?x)#\n"]);
}

#[test]
fn skipped_and_rejected_text_and_errors_to_the_line_end() {
    let rules = r"
        regex = '#.*'; skip = true
        regex = '0[0-9]+'; reject = 'no octal'
        regex = '[0-9]+'";
    check("skip = '\\s+'\nrecover = 'line'", rules, &["1 07 # a\n2 ? 3 # b\r\n4\n"]);
}

#[test]
fn modes_that_no_stack_of_frames_can_follow() {
    let rules = r"
        token = '<'; push = 'Tag'
        regex = '[a-z]+'; mode = 'Tag'; switch = 'Attributes'
        regex = '[a-z]+'; mode = 'Attributes'
        regex = '\s*>'; mode = 'Attributes'; pop = true
        regex = '[^<]+'";
    check("modes = ['Tag', 'Attributes']", rules, &["a<b> c<>d\n\n> e\n<f >g\n"]);
}
