//! The stored form of an automaton, as `docs/automaton-files.md` describes it.
//!
//! Files of an old version must keep opening, so a field may be added here but never changed.

use std::fmt;

use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::Deserialize;

/// The newest version that can be read. A file without one has the first.
pub const VERSION: u64 = 1;

/// What is read first, since a newer file may have fields that are unknown here.
#[derive(Deserialize)]
#[serde(expecting = "an object with `states`")]
pub struct Header {
    pub version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    pub bytes: Option<bool>,
    pub starts: Option<Vec<Start>>,
    pub states: Vec<State>,
    #[serde(default, rename = "version")]
    _version: IgnoredAny,
    #[serde(default, rename = "steps")]
    _steps: IgnoredAny,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "a start is a state's id, or an object with `state` and perhaps `when`")]
pub enum Start {
    Always(Id),
    When {
        state: Id,
        #[serde(default)]
        when: String,
    },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state, which is an object")]
pub struct State {
    pub id: Option<Id>,
    pub accept: Option<Accept>,
    #[serde(default)]
    pub back: u8,
    pub accept_at_end: Option<Accept>,
    #[serde(default, deserialize_with = "transitions")]
    pub transitions: Vec<Transition>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a state's id is a whole number or a string")]
pub enum Id {
    Number(u64),
    Name(String),
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "what a state accepts is a name, `true`, `false` or `null`")]
pub enum Accept {
    Flag(bool),
    Name(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with `on` and `to`")]
pub struct Transition {
    pub on: String,
    pub reads: Option<bool>,
    pub to: Targets,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a transition leads to a state's id, or to a list of them")]
pub enum Targets {
    One(Id),
    Several(Vec<Id>),
}

impl Targets {
    pub fn as_slice(&self) -> &[Id] {
        match self {
            Self::One(id) => std::slice::from_ref(id),
            Self::Several(ids) => ids,
        }
    }
}

/// A list of transitions, or an object from labels to targets. In an NFA it is natural to repeat a
/// label, and a map would keep only the last.
fn transitions<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<Transition>, D::Error> {
    struct Either;

    impl<'de> Visitor<'de> for Either {
        type Value = Vec<Transition>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a list of transitions, or an object from labels to states")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| list.next_element().transpose()).collect()
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let entries = std::iter::from_fn(|| map.next_entry().transpose());
            entries.map(|entry| entry.map(|(on, to)| Transition { on, reads: None, to })).collect()
        }
    }

    input.deserialize_any(Either)
}
