//! Prints the code that finds the groups of a match.

use lexer_format::captures::{Captures, OnePass, PikeVm};

use super::text::{bytes, code, option};
use crate::plan::{CapturePlan, Piece, Template};
use crate::syntax::{parse, TokenStream};

/// A one-pass program of more steps stays data, so that it is quick to compile.
const MOST_STEPS_AS_CODE: usize = 128;

/// An expression for the `Groups` of `__slice`.
pub(super) fn groups(plan: &CapturePlan) -> TokenStream {
    let (captures, tags) = (plan.captures(), 2 * plan.names.len());
    let data = match captures {
        Captures::Fixed(offsets) => format!("Fixed(&{offsets:?})"),
        Captures::OnePass(OnePass { steps, sets }) => {
            format!("OnePass(OnePass {{ steps: &{steps:?}, sets: {} }})", bytes(sets))
        }
        Captures::PikeVm(PikeVm { instructions, sets, neighbors, width }) => format!(
            "PikeVm(PikeVm {{ instructions: &{instructions:?}, sets: {}, neighbors: {}, \
             width: {width} }})",
            bytes(sets),
            bytes(neighbors),
        ),
    };
    let offer_steps = match captures {
        Captures::OnePass(OnePass { steps, .. }) if steps.len() <= MOST_STEPS_AS_CODE => {
            let mut offers = String::new();
            for (index, step) in steps.iter().enumerate() {
                code!(offers, "__pass.offer({index}, __rt::capture_names::{step:?});");
            }
            option(Some(format!("|__pass: &mut __rt::Pass<'_>| {{ {offers} }}")))
        }
        _ => "__rt::INTERPRETED".to_owned(),
    };
    let code = format!(
        "__rt::Groups::<_, {tags}>::find::<{}>(
            const {{ use __rt::capture_names::*; &Captures::{data} }},
            &__TABLE.classes,
            __slice,
            __matched(),
            {offer_steps},
        )",
        captures.scratch_len(tags),
    );
    parse(&code)
}

/// Statements that pass the closer of `__slice` to `__find`.
pub(super) fn closer(template: &Template) -> TokenStream {
    let mut pieces = String::new();
    for piece in &template.pieces {
        match piece {
            Piece::Text(text) => code!(pieces, "{},", bytes(text)),
            Piece::Group(index) => code!(pieces, "__groups.bytes({index}),"),
        }
    }
    let groups = groups(&template.captures);
    let code =
        format!("{{ let __matched = || __matched; let __groups = {groups}; __find(&[{pieces}]) }}");
    parse(&code)
}

/// Whether the code is small enough to be copied to each call of `next`.
pub(super) fn is_small(plan: &CapturePlan) -> bool {
    matches!(plan.captures(), Captures::Fixed(_)) && plan.names.len() == 1
}
