//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

/// Shows, explains and imports lexers.
///
/// A grammar is a Rust file with a #[derive(Lexer)] or #[derive(Logos)] enum, a TOML file of rules,
/// or one or more --regex options. For table, draw, regex and match it may also be an automaton in a
/// JSON file.
#[derive(Parser)]
#[command(
    name = "lexer",
    version,
    after_help = "\
Examples:
  lexer tokens src/token.rs input.txt
  lexer explain src/token.rs '1..2'
  lexer draw --regex '(a|b)*abb' --format svg > abb.svg
  lexer import scanner.l > src/token.rs

Exit status: 0 on success, 1 for a finding, 2 for misuse or input that cannot be read."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Lex a file or standard input, and print its tokens
    #[command(after_help = "\
Examples:
  lexer tokens src/token.rs input.txt
  echo 'x = 1' | lexer tokens rules.toml --format jsonl
  lexer tokens --regex '[0-9]+' --regex '\\s+' input.txt")]
    Tokens(Tokens),

    /// Show each step that the automaton takes over a text
    #[command(after_help = "\
Examples:
  lexer explain src/token.rs '1..2'
  lexer explain --regex '(a|b)*abb' --stage nfa aabb")]
    Explain(Explain),

    /// Report a grammar's errors, overlaps, gaps, long rewinds and size
    #[command(after_help = "\
Examples:
  lexer check src/token.rs
  lexer check src/lib.rs --enum StringPart")]
    Check(Grammar),

    /// Prove that the generated lexer finds the matches of the rules
    #[command(after_help = "\
Examples:
  lexer verify src/token.rs
  lexer verify src/token.rs --inputs target/lexer-inputs")]
    Verify(Verify),

    /// Draw the transition diagram
    #[command(after_help = "\
Examples:
  lexer draw --regex '(a|b)*abb' --stage nfa --format svg > nfa.svg
  lexer draw src/token.rs --rule Float --rule Int --format mermaid")]
    Draw(Draw),

    /// Print the transition table
    #[command(after_help = "\
Examples:
  lexer table --regex '(a|b)*abb' --steps
  lexer table --regex '(a|b)*abb' --textbook --stage nfa
  lexer table exercise.json --steps
  lexer table src/token.rs --stage dfa --format json")]
    Table(Table),

    /// Turn the minimal DFA back into a regular expression
    #[command(after_help = "\
Examples:
  lexer regex --regex 'a|ab|abb*'
  lexer regex src/token.rs --rule Float")]
    Regex(Regex),

    /// Tell whether all of a text is in the language, by exit status 0 or 1
    #[command(after_help = "\
Examples:
  lexer match --regex '(a|b)*abb' babb
  lexer match exercise.json 0110 --steps --stage nfa")]
    Match(Match),

    /// Tell whether two regular expressions match the same strings
    #[command(after_help = "\
Examples:
  lexer equiv '(a|b)*' '(a*b*)*'
  lexer equiv '\\d+' '[0-9]+'")]
    Equiv(Equiv),

    /// Print a Rust enum or a TOML grammar for a Lex or flex file
    #[command(after_help = "\
Examples:
  lexer import scanner.l > src/token.rs
  lexer import scanner.l --format toml > rules.toml
  lexer import scanner.l --returns TOKEN --harmless SET_LOCATION,append")]
    Import(Import),

    /// Show a file in the colours of its tokens' scopes
    #[command(after_help = "\
Examples:
  lexer highlight src/token.rs input.txt
  lexer highlight src/token.rs input.txt --color always | less -R
  lexer highlight src/token.rs input.txt --format html > input.html")]
    Highlight(Highlight),

    /// Serve semantic tokens and diagnostics to an editor, on standard input and output
    #[command(after_help = "Example, as an editor's command:\n  lexer lsp src/token.rs")]
    Lsp(Lsp),

    /// Print a TextMate grammar that colours as the lexer lexes, or write a VS Code extension
    #[command(after_help = "\
Examples:
  lexer export src/token.rs --format textmate > calc.tmLanguage.json
  lexer export src/token.rs --format vscode --language calc --out calc-syntax

Exit status: 1 if a rule cannot be exported exactly. The grammar is written all the same.")]
    Export(Export),

    /// Print the code that the derive generates
    #[command(after_help = "Example:\n  lexer expand src/token.rs | less")]
    Expand(Grammar),

    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(lexer completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Where the rules come from.
#[derive(Args, Clone, Default)]
pub struct Grammar {
    /// A Rust file with the enum, or a TOML file. Leave it out with --regex
    #[arg(value_name = "GRAMMAR", value_hint = ValueHint::FilePath)]
    pub file: Option<OsString>,

    /// The enum, if the file has several: Token, or lex::Token
    #[arg(long = "enum", value_name = "NAME", conflicts_with = "regex")]
    pub name: Option<String>,

    /// A rule, in place of a file. May repeat; the rules are named R1, R2, …
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub regex: Vec<String>,

    /// The most states that an automaton may have
    #[arg(long, value_name = "N")]
    pub state_limit: Option<usize>,
}

impl Grammar {
    /// The argument that follows the grammar. With `--regex` there is no file, so it comes first.
    pub fn operand(&mut self, second: Option<OsString>) -> Option<OsString> {
        second.or_else(|| self.file.take_if(|_| !self.regex.is_empty()))
    }
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    pub grammar: Grammar,

    /// Also write DIR/inputs.jsonl: inputs that take every transition, with their tokens
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub inputs: Option<PathBuf>,
}

/// A grammar, or some of its rules.
#[derive(Args)]
pub struct Selection {
    #[command(flatten)]
    pub grammar: Grammar,

    /// Keep only the rules of this variant, or `skip` for the enum's skip rules. May repeat
    #[arg(long, value_name = "NAME")]
    pub rule: Vec<String>,

    /// Keep only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,

    /// Build the NFA of --regex as the Dragon Book does, and read ε and ∅
    #[arg(long)]
    pub textbook: bool,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub grammar: Grammar,

    /// The file to lex [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<OsString>,

    /// Aligned text, or one JSON object a line
    #[arg(long, value_enum, default_value = "text")]
    pub format: TokensFormat,

    /// Turn on this flag of the grammar. May be repeated
    #[arg(long, value_name = "NAME")]
    pub flag: Vec<String>,

    /// Lex a byte-order mark like any other character
    #[arg(long)]
    pub keep_bom: bool,

    /// The most bytes that one token and the text that decides it may take
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 20)]
    pub token_limit: usize,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub grammar: Grammar,

    /// The text to lex. Put -- before one that starts with a hyphen
    #[arg(allow_negative_numbers = true)]
    pub text: Option<OsString>,

    /// Turn on this flag of the grammar. May be repeated
    #[arg(long, value_name = "NAME")]
    pub flag: Vec<String>,

    /// The automaton whose states are shown
    #[arg(long, value_enum, default_value = "min")]
    pub stage: Stage,
}

#[derive(Args)]
pub struct Draw {
    #[command(flatten)]
    pub selection: Selection,

    /// The automaton to draw
    #[arg(long, value_enum, default_value = "min")]
    pub stage: Stage,

    /// The language of the picture. SVG needs Graphviz
    #[arg(long, value_enum, default_value = "dot")]
    pub format: DrawFormat,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub selection: Selection,

    /// The automaton to print
    #[arg(long, value_enum, default_value = "min")]
    pub stage: Stage,

    /// Aligned text, or one JSON object
    #[arg(long, value_enum, default_value = "text")]
    pub format: TableFormat,

    /// Show the subset construction and the splitting of blocks first
    #[arg(long)]
    pub steps: bool,
}

#[derive(Args)]
pub struct Regex {
    #[command(flatten)]
    pub selection: Selection,

    /// Show the elimination of each state first
    #[arg(long)]
    pub steps: bool,
}

#[derive(Args)]
pub struct Match {
    #[command(flatten)]
    pub selection: Selection,

    /// The text. Put -- before one that starts with a hyphen
    #[arg(allow_negative_numbers = true)]
    pub text: Option<OsString>,

    /// Show the state after each character first
    #[arg(long)]
    pub steps: bool,

    /// The automaton whose states are shown
    #[arg(long, value_enum, default_value = "min")]
    pub stage: Stage,
}

#[derive(Args)]
pub struct Import {
    /// The Lex or flex file, or - for standard input
    #[arg(value_name = "FILE.l")]
    pub file: PathBuf,

    /// An enum for the derive, or a file of rules for lexer-dynamic
    #[arg(long, value_enum, default_value = "rust")]
    pub format: ImportFormat,

    /// A macro or function that returns its first argument as the token. May repeat
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub returns: Vec<String>,

    /// A macro or function that leaves the scanner alone. May repeat
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub harmless: Vec<String>,

    /// The most states that the automaton may have
    #[arg(long, value_name = "N")]
    pub state_limit: Option<usize>,
}

#[derive(Args)]
pub struct Equiv {
    /// A regular expression
    #[arg(value_name = "R1", allow_hyphen_values = true)]
    pub first: String,

    /// Another
    #[arg(value_name = "R2", allow_hyphen_values = true)]
    pub second: String,

    /// Read ε as the empty string, and ∅ as the empty language
    #[arg(long)]
    pub textbook: bool,

    /// The most states that an automaton may have
    #[arg(long, value_name = "N")]
    pub state_limit: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// Thompson's NFA
    Nfa,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TokensFormat {
    Text,
    Jsonl,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum DrawFormat {
    Dot,
    Mermaid,
    Svg,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct Highlight {
    #[command(flatten)]
    pub grammar: Grammar,

    /// The file to show [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub input: Option<OsString>,

    /// Text for a terminal, or a `pre` element with the text escaped
    #[arg(long, value_enum, default_value = "terminal")]
    pub format: HighlightFormat,

    /// When text for a terminal has colours
    #[arg(long, value_enum, value_name = "WHEN", default_value = "auto")]
    pub color: When,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum HighlightFormat {
    Terminal,
    Html,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum When {
    Auto,
    Always,
    Never,
}

#[derive(Args)]
pub struct Lsp {
    #[command(flatten)]
    pub grammar: Grammar,

    /// Some clients always pass this, and there is no other channel
    #[arg(long, hide = true)]
    pub stdio: bool,
}

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    pub grammar: Grammar,

    /// What to make
    #[arg(long, value_enum, default_value = "textmate")]
    pub format: ExportFormat,

    /// The extension's folder, for --format vscode
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,

    /// The language's name in the editor [default: that of the grammar's file]
    #[arg(long, value_name = "NAME")]
    pub language: Option<String>,

    /// An extension of the language's files. May repeat [default: the language's name]
    #[arg(long, value_name = "EXT")]
    pub extension: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportFormat {
    /// A grammar in JSON, on standard output
    Textmate,
    /// A folder with that grammar and a manifest
    Vscode,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ImportFormat {
    Rust,
    Toml,
}
