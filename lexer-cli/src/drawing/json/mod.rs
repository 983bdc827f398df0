//! Reads an automaton from JSON: what `table --format json` prints, or less of it.

mod format;

use std::collections::BTreeMap;

use lexer_automata::{Accept, Encoding, Limits, Neighbor, RuleId};

use self::format::{File, Header, Id, Transition, VERSION};
use super::textbook::EPSILONS;
use super::{accept, Drawing, Kind, Labels, Start, State};
use crate::diagram::neighbor_name;
use crate::escape::visible;
use crate::machine::{Label, Rules};
use crate::message::{Excerpt, Message};
use crate::outcome::{Failure, Outcome};
use crate::source::Source;

/// The name of the rule for `"accept": true`, as of the first `--regex`.
const UNNAMED_RULE: &str = "R1";
/// The most symbols by which an automaton can learn of a match late.
const MAX_BACK: u8 = 2;

/// Whether the file is meant to be an automaton. No Rust file starts with a brace.
pub fn is_automaton(source: &Source) -> bool {
    source.name.ends_with(".json") || source.text.trim_start().starts_with('{')
}

/// Whether a label that `table` printed shows that the automaton reads bytes. In text, it spells
/// only ASCII with `\x`.
pub fn shows_bytes(label: &str) -> bool {
    label.split(r"\x").skip(1).any(|hex| hex.starts_with(|c| matches!(c, '8'..='9' | 'A'..='F')))
}

pub fn read(source: &Source, limits: Limits) -> Outcome<Rules> {
    let version = parse::<Header>(source)?.version.unwrap_or(VERSION);
    if !(1..=VERSION).contains(&version) {
        let name = &source.name;
        let problem = format!("{name} has version {version}, but this `lexer` reads {VERSION}");
        return Err(problem.into());
    }
    rules(&parse(source)?, limits).map_err(|problem| format!("{}: {problem}", source.name).into())
}

fn parse<T: serde::de::DeserializeOwned>(source: &Source) -> Outcome<T> {
    serde_json::from_str(&source.text).map_err(|error| {
        // `serde_json` counts bytes, up to and with the last that it read.
        let line = source.text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let read = line.char_indices().take_while(|&(at, _)| at < error.column()).count();
        let place = Excerpt::of(source, error.line(), read.saturating_sub(1)..read);
        let text = format!("{} is not an automaton: {error}", source.name);
        Message::error(text).at(Some(place)).print();
        Failure::Reported
    })
}

fn rules(file: &File, limits: Limits) -> Result<Rules, String> {
    let mut transitions = file.states.iter().flat_map(|state| &state.transitions);
    let bytes = (file.bytes)
        .unwrap_or_else(|| transitions.any(|edge| edge.reads.is_some() && shows_bytes(&edge.on)));
    let encoding = if bytes { Encoding::Bytes } else { Encoding::Text };
    let name = |(index, state): (usize, &format::State)| {
        state.id.as_ref().map_or(index.to_string(), Id::to_string)
    };
    let names: Vec<String> = file.states.iter().enumerate().map(name).collect();
    let mut reader =
        Reader { positions: BTreeMap::new(), rules: Vec::new(), labels: Labels::new(encoding) };
    for (position, name) in names.iter().enumerate() {
        if reader.positions.insert(name, position).is_some() {
            return Err(format!("two states have the id `{name}`"));
        }
    }
    let states = file.states.iter().zip(&names).map(|(state, name)| {
        reader.state(state, name).map_err(|problem| format!("in the state `{name}`, {problem}"))
    });
    let states = states.collect::<Result<Vec<_>, _>>()?;
    let starts = match &file.starts {
        Some(starts) => starts.iter().map(|start| reader.start(start)).collect::<Result<_, _>>()?,
        None => Vec::from_iter(states.first().map(|_| Start::always(0))),
    };
    let drawing = Drawing { states, starts, labels: reader.labels };
    refuse_two_ways_to_look_around(&drawing)?;

    let mut modes: Vec<String> = Vec::new();
    for mode in drawing.starts.iter().flat_map(|start| &start.modes) {
        modes.extend((!modes.contains(mode)).then(|| mode.clone()));
    }
    // A lexer starts in `Main`, and an NFA lists its starts by rule.
    modes.sort_by_key(|mode| mode != "Main");
    modes.extend(modes.is_empty().then(|| "Main".into()));
    let all_rules: Vec<RuleId> = (0..reader.rules.len()).map(RuleId::new).collect();
    Ok(Rules {
        encoding,
        rules: Vec::new(),
        labels: reader.rules.into_iter().map(|name| Label::new(name, String::new())).collect(),
        modes: modes.into_iter().map(|mode| (mode, all_rules.clone())).collect(),
        limits,
        regexes: drawing.labels.regexes().cloned().collect(),
        drawing: Some(drawing),
    })
}

/// An NFA has assertions on its edges. A DFA has what they became.
fn refuse_two_ways_to_look_around(drawing: &Drawing) -> Result<(), String> {
    let asserts = drawing.kinds().any(|kind| matches!(kind, Kind::Assert(_) | Kind::NotBefore));
    let is_late = |state: &State| {
        state.accept_at_end.is_some() || state.accept.is_some_and(|accept| accept.back() > 0)
    };
    let looks_behind = drawing.starts.iter().any(|start| !start.after.is_empty());
    if asserts && (looks_behind || drawing.states.iter().any(is_late)) {
        return Err("an automaton with assertions on its edges cannot also have `back`, \
                    `accept_at_end` or a start `after` something"
            .into());
    }
    Ok(())
}

struct Reader<'f> {
    positions: BTreeMap<&'f str, usize>,
    /// The names that states accept, in order of first mention.
    rules: Vec<String>,
    labels: Labels,
}

impl Reader<'_> {
    fn state(&mut self, state: &format::State, name: &str) -> Result<State, String> {
        if state.back > MAX_BACK {
            return Err(format!("`back` is more than {MAX_BACK}"));
        }
        let mut edges = Vec::new();
        for transition in &state.transitions {
            let label = self.label(transition)?;
            for to in transition.to.as_slice() {
                edges.push((label, self.position(to)?));
            }
        }
        let accept = self.accept(state.accept.as_ref(), state.back);
        let accept_at_end = self.accept(state.accept_at_end.as_ref(), 0);
        Ok(State { name: visible(name).into(), accept, accept_at_end, edges })
    }

    fn accept(&mut self, written: Option<&format::Accept>, back: u8) -> Option<Accept> {
        let name = match written? {
            format::Accept::Flag(accepts) => accepts.then_some(UNNAMED_RULE)?.into(),
            format::Accept::Name(name) => visible(name),
        };
        let known = self.rules.iter().position(|known| *known == name);
        let rule = RuleId::new(known.unwrap_or(self.rules.len()));
        self.rules.extend(known.is_none().then(|| name.into()));
        Some(accept(rule, back))
    }

    /// Without `reads` the label was written by hand, where `+` and `$` are meant as letters.
    fn label(&mut self, Transition { on, reads, .. }: &Transition) -> Result<usize, String> {
        let only_character = on.parse::<char>().ok();
        let is_epsilon = only_character.is_some_and(|sign| EPSILONS.contains(&sign));
        let label = match reads {
            None | Some(false) if is_epsilon => Labels::EMPTY,
            None if on == "." => {
                return Err(r#"the label "." could mean two things. Write "[.]" for a full stop, or "[^\\n]" for any character"#.into());
            }
            None if only_character.is_some() => self.labels.add(&regex_syntax::escape(on))?,
            _ => self.labels.add(on)?,
        };
        match *reads {
            Some(reads) if reads != (self.labels.kind(label) == Kind::Read) => {
                Err(format!("`reads` cannot be {reads} for the label \"{on}\""))
            }
            _ => Ok(label),
        }
    }

    fn position(&self, id: &Id) -> Result<usize, String> {
        let position = self.positions.get(id.to_string().as_str());
        position.copied().ok_or_else(|| format!("no state has the id `{id}`"))
    }

    /// `when` is `Main, Text`, `after nothing, \n`, or both in turn.
    fn start(&self, start: &format::Start) -> Result<Start, String> {
        let (id, when) = match start {
            format::Start::Always(id) => (id, ""),
            format::Start::When { state, when } => (state, when.as_str()),
        };
        let state = self.position(id).map_err(|problem| format!("in `starts`, {problem}"))?;
        let when = visible(when).into_owned();
        let padded = format!(" {when}");
        let (modes, after) = padded.rsplit_once(" after ").unwrap_or((&padded, ""));
        let items = |list| str::split(list, ',').map(str::trim).filter(|item| !item.is_empty());
        let neighbor = |name: &str| {
            Neighbor::ALL.into_iter().find(|&kind| neighbor_name(kind) == name).ok_or_else(|| {
                let known = Neighbor::ALL.map(neighbor_name).join(", ");
                format!("a start cannot be after `{name}`. It can be after: {known}")
            })
        };
        let after = items(after).map(neighbor).collect::<Result<_, _>>()?;
        Ok(Start { state, modes: items(modes).map(String::from).collect(), after, when })
    }
}
