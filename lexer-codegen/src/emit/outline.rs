//! Prints `Automaton::glance`, which reads tokens off the outline.

use super::routines::Routines;
use super::text::code;
use crate::plan::direct::{DirectDfa, Outline};

/// The function, if the machine has an outline.
pub(super) fn glance(machine: &DirectDfa, routines: &mut Routines) -> String {
    let Some(outline) = &machine.outline else { return String::new() };
    let mut arms = String::new();
    for mode in 0..outline.modes.len() {
        let Some(body) = in_mode(machine, outline, mode, routines) else { continue };
        code!(arms, "{mode} => {{ {body} }}");
    }
    let index = if outline.modes.len() == 1 { "0" } else { "__mode" };
    format!(
        "const HAS_OUTLINE: __rt::bool = true;
        #[inline(always)]
        fn glance(
            __input: &[__rt::u8],
            __at: __rt::usize,
            __mode: __rt::u8,
            __outline: &mut __rt::Outline,
        ) -> ::core::result::Result<__rt::Found, __rt::usize> {{
            match {index} {{ {arms} _ => ::core::result::Result::Err(__at) }}
        }}"
    )
}

fn in_mode(
    machine: &DirectDfa,
    outline: &Outline,
    mode: usize,
    routines: &mut Routines,
) -> Option<String> {
    let pieces = routines.pieces(outline.modes[mode].as_ref()?, machine.keywords[mode].as_ref());
    let draw = routines.draw(outline);
    let mut body = String::new();
    if machine.starts[mode].declines_first {
        code!(body, "if __at == 0 {{ return ::core::result::Result::Err(__at); }}");
    }
    Some(format!("{body} __outline.token(__input, __at, &{pieces}, {draw})"))
}
