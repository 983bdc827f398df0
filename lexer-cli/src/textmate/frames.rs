//! Maps the lexer's modes and their stack onto the engine's stack of `begin` and `end` rules.
//!
//! The engine can only enter a frame and return from it. A `push` enters and a `pop` returns. A
//! `switch` enters as well, unless it leads back to the mode that it came from, and then it returns.
//! So a `pop` may have to leave several frames. All but the last end before its token, which works
//! if their modes lex that token alike.
//!
//! Where that fails, a grammar whose stack cannot grow without end has another way: each mode with
//! each stack under it is a [`Place`] of its own, and every change is a switch between places.

use std::collections::BTreeSet;

use lexer_plan::compile::Compiled;
use lexer_plan::spec::{ModeChange, ModeId, Spec};

/// The most places of a grammar that is exported [with known stacks](Stacks::Known).
const MAX_PLACES: usize = 48;

/// What a place knows of the modes that wait for a `pop`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stacks {
    /// Only whether there are any.
    Nested,
    /// All of them.
    Known,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub mode: ModeId,
    /// The modes that wait for a `pop`, or `None` for some that only the engine's stack knows.
    waiting: Option<Vec<ModeId>>,
}

/// A place, and how the engine came to it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame {
    pub place: Place,
    /// The place that a return leads to, if the frame was entered by a switch.
    switched_from: Option<Place>,
}

/// Where the engine is when a token ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// In the frame of the token's mode.
    InMode,
    /// In a frame that looks for the token's closer.
    AtCloser,
    /// In a frame for a later line of the token.
    OnLaterLine,
}

/// What the engine does for a token.
pub enum Step {
    /// It enters these frames, of which there may be none, one within the other.
    Enter(Vec<Frame>),
    /// It ends the frame with the token.
    Return,
    /// It ends the frame before the token, for this mode to lex it again.
    Unwind(ModeId),
}

impl Place {
    const START: Self = Self { mode: ModeId::MAIN, waiting: Some(Vec::new()) };

    /// The place after a change, if the stack is known.
    fn after(&self, ModeChange { pop, switch, push }: ModeChange) -> Option<Self> {
        let mut waiting = self.waiting.clone()?;
        let popped = (0..pop).filter_map(|_| waiting.pop()).last();
        let mode = switch.or(popped).unwrap_or(self.mode);
        waiting.extend(push.map(|_| mode));
        Some(Self { mode: push.unwrap_or(mode), waiting: Some(waiting) })
    }
}

impl Frame {
    pub const ROOT: Self = Self { place: Place::START, switched_from: None };

    /// How the engine makes a change, if it can.
    pub fn step(&self, stacks: Stacks, change: ModeChange, ending: Ending) -> Option<Step> {
        let is_pushed = self.place.waiting.is_none();
        let (switch, push) = match change {
            _ if stacks == Stacks::Known => {
                return Some(self.switch(self.place.after(change)?, ending));
            }
            ModeChange { pop: 1, switch: None, push: None } if is_pushed => {
                let unwind = self.switched_from.as_ref().map(|place| Step::Unwind(place.mode));
                return (ending == Ending::InMode).then(|| unwind.unwrap_or(Step::Return));
            }
            ModeChange { pop: 1, switch: Some(_), .. } | ModeChange { pop: 2.., .. }
                if is_pushed =>
            {
                return None
            }
            ModeChange { pop: 1, push, .. } if is_pushed => (push, None),
            ModeChange { switch, push, .. } => (switch, push),
        };
        let target = Place { mode: switch.unwrap_or(self.place.mode), ..self.place.clone() };
        // Such a frame can begin with no text, and the engine refuses to unwind it at once.
        if is_pushed && ending == Ending::OnLaterLine && target != self.place {
            return None;
        }
        let Some(mode) = push else { return Some(self.switch(target, ending)) };
        let mut frames = self.enter(target);
        frames.push(Self { place: Place { mode, waiting: None }, switched_from: None });
        Some(Step::Enter(frames))
    }

    fn switch(&self, target: Place, ending: Ending) -> Step {
        if ending == Ending::InMode && self.switched_from.as_ref() == Some(&target) {
            return Step::Return;
        }
        Step::Enter(self.enter(target))
    }

    fn enter(&self, place: Place) -> Vec<Self> {
        let switched_from = Some(self.place.clone());
        (place != self.place).then_some(Self { place, switched_from }).into_iter().collect()
    }
}

/// Whether the grammar has few enough places to be exported [with known stacks](Stacks::Known).
pub fn has_few_places(spec: &Spec, compiled: &Compiled) -> bool {
    let (mut seen, mut unvisited) = (BTreeSet::from([Place::START]), vec![Place::START]);
    while let Some(place) = unvisited.pop().filter(|_| seen.len() <= MAX_PLACES) {
        let rules = compiled.modes[place.mode.0].iter();
        let targets = rules.filter_map(|rule| place.after(spec.rules[rule.index()].mode_change));
        unvisited.extend(targets.filter(|target| seen.insert(target.clone())));
    }
    seen.len() <= MAX_PLACES
}
