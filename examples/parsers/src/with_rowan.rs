//! Rowan stores kinds as `u16`s. One enum holds those of tokens and of nodes, which have no rules.

use lexer_core::{Lexer, Numbered};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    #[regex(r"\s+")]
    Space,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[regex(r"[0-9]+|\p{Alphabetic}+")]
    Atom,
    #[lexer(unmatched)]
    Error,
    List,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Self::from_index(raw.0).expect("the tree was built from these kinds")
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.index())
    }
}

/// Groups the tokens by their brackets. The tree holds all the text, however wrong it is.
pub fn parse(source: &str) -> SyntaxNode<Kind> {
    let (mut lexer, mut tree) = (Kind::lexer(source), GreenNodeBuilder::new());
    let mut depth = 0;
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    while let Some(Ok(kind)) = lexer.next() {
        if kind == Kind::Open {
            tree.start_node(Kind::kind_to_raw(Kind::List));
            depth += 1;
        }
        let kind = if kind == Kind::Close && depth == 0 { Kind::Error } else { kind };
        tree.token(Kind::kind_to_raw(kind), lexer.slice());
        if kind == Kind::Close {
            tree.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| tree.finish_node());
    SyntaxNode::new_root(tree.finish())
}
