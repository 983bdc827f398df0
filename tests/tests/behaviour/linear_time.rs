//! Inputs that make a lexer read the same text again and again take linear time, counted in steps.

use lexer_core::{Lex, Lexer};

/// Lexes `head`, many copies of `unit` and `tail`, which must yield `per_unit` items for each copy,
/// and asserts that ten times the copies take about ten times the steps.
#[track_caller]
fn assert_linear<T>([head, unit, tail]: [&str; 3], per_unit: usize)
where
    T: for<'s> Lex<'s, Source = str, Extras = ()>,
{
    let [(few_items, few_steps), (many_items, many_steps)] = [600, 6_000].map(|copies| {
        let source = [head, &unit.repeat(copies), tail].concat();
        let mut lexer = Lexer::<T>::new(&source);
        let items = lexer.by_ref().count();
        // Only what the tuned machine hands over is counted, and it must hand over these inputs.
        assert!(lexer.__steps() >= source.len() as u64 / 2, "the long read was not counted");
        (items, lexer.__steps())
    });
    assert_eq!(many_items - few_items, per_unit * 5_400);
    assert!(many_steps < 12 * few_steps, "{few_steps} steps became {many_steps}");
}

#[test]
fn comments_that_never_close() {
    #[derive(Lexer)]
    #[lexer(skip = " ", skip = r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Greedy {
        #[regex("[/*]")]
        Operator,
    }
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Lazy {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        #[regex("[/*]")]
        Operator,
    }
    assert_linear::<Greedy>(["", "/* ", ""], 2);
    assert_linear::<Lazy>(["", "/* ", ""], 2);
}

#[test]
fn strings_that_never_close_under_each_recovery() {
    macro_rules! strings {
        ($name:ident, $policy:ident) => {
            #[derive(Lexer)]
            #[lexer(recover = $policy)]
            enum $name {
                #[regex(r#""([^"\\]|\\.)*""#)]
                String,
                #[token(",")]
                Comma,
            }
        };
    }
    strings!(Char, char);
    strings!(Prefix, prefix);
    strings!(Run, run);
    assert_linear::<Char>(["", r#""\"#, ""], 2);
    assert_linear::<Prefix>(["", r#""\"#, ""], 0);
    assert_linear::<Run>(["", r#""\"#, ""], 0);
    assert_linear::<Run>(["", r#""é,\"#, ""], 2);
}

#[test]
fn a_short_rule_under_a_loop_that_fails() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[aé]")]
        One,
        #[regex("[aé]*b")]
        Many,
    }
    assert_linear::<Token>(["", "a", ""], 1);
    assert_linear::<Token>(["", "é", "?"], 1);
}

#[test]
fn a_skip_under_a_loop_that_fails() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex(" +;")]
        End,
    }
    assert_linear::<Token>(["", " ", ""], 0);
}

#[test]
fn searches_that_fail_out_of_step_with_one_another() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        One,
        #[regex("(a{5})+b")]
        #[regex("(a{7})+c")]
        Many,
    }
    assert_linear::<Token>(["", "a", ""], 1);
}

#[test]
fn an_assertion_that_fails_far_away() {
    #[derive(Lexer)]
    enum Token {
        #[token(" ")]
        Space,
        #[regex(" +$")]
        Trailing,
    }
    assert_linear::<Token>(["", " ", "\rx"], 1);
}

#[test]
fn trailing_context_that_fails_or_matches_again_and_again() {
    #[derive(Lexer)]
    enum Token {
        #[token("k", followed_by = "k*!")]
        Fixed,
        #[regex("a|bc", followed_by = "[abc]*!")]
        Bounded,
        #[regex("x+y", followed_by = "[xy]*?!")]
        Lazy,
        #[regex("[a-z!]")]
        Other,
    }
    for tail in ["", "!"] {
        assert_linear::<Token>(["", "k", tail], 1);
        assert_linear::<Token>(["", "a", tail], 1);
    }
    assert_linear::<Token>(["", "abc", ""], 3);
    assert_linear::<Token>(["", "abc", "!"], 2);
    assert_linear::<Token>(["", "xxy", ""], 3);
    assert_linear::<Token>(["", "xxy", "!"], 1);
}

#[test]
fn one_long_token_with_one_long_context() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call,
        #[regex("[ (]")]
        Other,
    }
    assert_linear::<Token>(["", "f", " ("], 0);
    assert_linear::<Token>(["f", " ", "("], 1);
}

#[test]
fn closers_that_never_come() {
    #[derive(Lexer)]
    enum Token {
        #[token("/*", until = "*/", nested)]
        Comment,
        #[regex("r#*'", until = |open| ["'", &open[1..open.len() - 1]])]
        Raw,
    }
    assert_linear::<Token>(["", "/* ", ""], 0);
    assert_linear::<Token>(["/*", "/**/", ""], 0);
    assert_linear::<Token>(["r##'", "'#", ""], 0);
}

#[test]
fn a_closer_that_grows_with_the_input() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a+<", until = |open| [open])]
        Echo,
    }
    let steps = |len: usize| {
        let source = "a".repeat(len) + "<" + &"a".repeat(10 * len);
        let mut lexer = Token::lexer(&source);
        assert_eq!(lexer.by_ref().count(), 1);
        lexer.__steps()
    };
    assert!((1_000..12 * steps(100)).contains(&steps(1_000)));
}

#[test]
fn searches_that_fail_in_several_modes() {
    #[derive(Lexer)]
    #[lexer(modes(Inner))]
    enum Token {
        #[token("(", push = Inner)]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
        #[regex("[()]+!")]
        #[regex("[()]+;", mode = Inner)]
        Long,
    }
    assert_linear::<Token>(["", "()", ""], 2);
}

#[test]
fn callbacks_that_move_the_end_a_little() {
    #[derive(Lexer)]
    enum Token {
        #[token("aa", |lex| lex.give_back(1))]
        #[token("c", |lex| lex.bump(1))]
        Moved,
        #[regex("[ac]*b")]
        Many,
    }
    assert_linear::<Token>(["", "a", ""], 1);
    assert_linear::<Token>(["", "ca", ""], 1);
}

/// The steps for each byte of 3,000 `a`s, each of which must be a token.
fn steps_for_each_a<T: for<'s> Lex<'s, Source = str, Extras = ()>>() -> u64 {
    let source = "a".repeat(3_000);
    let mut lexer = Lexer::<T>::new(&source);
    assert_eq!(lexer.by_ref().filter(Result::is_ok).count(), source.len());
    lexer.__steps() / source.len() as u64
}

#[test]
fn a_byte_costs_in_proportion_to_the_bound_of_a_repeat() {
    macro_rules! steps_beside {
        ($($pattern:literal),*) => {{
            #[derive(Lexer)]
            enum Token {
                #[regex("[a-z]")]
                Letter,
                $(#[regex($pattern)])*
                Other,
            }
            steps_for_each_a::<Token>()
        }};
    }
    // The second rule never starts, but gives the memo room for many traces.
    for steps in [steps_beside!("[a-z]{1,255}@"), steps_beside!("[a-z]{1,255}@", "<[^>]*>x{255}y")]
    {
        assert!(steps < 2 * 255, "{steps}");
    }
    for steps in [
        steps_beside!("(a{300})+b"),
        steps_beside!("a{300}(a{300})+b"),
        steps_beside!("a{150}(a{300})+b", "a{300}(a{100})+c"),
        steps_beside!("a{300}a*b", "<[^>]*>x{255}y"),
        steps_beside!("a*b?[a-z]{1,3}@", "[a-z]{1,255}!", "<[^>]*>x{255}y"),
    ] {
        assert!(steps < 15 * 300, "{steps}");
    }
}
