//! The grammars. Patterns are spelled as people commonly write them, not as is best for any engine.

mod c;
mod lua;
mod python;
mod rust;
mod sql;

use crate::Grammar;

pub use c::c;
pub use rust::rust;

const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";
const LINE_COMMENT: &str = r"//[^\n]*";
const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";

/// Every grammar whose run time is measured.
pub(crate) fn all() -> Vec<Grammar> {
    vec![
        c::c(),
        c::lossless(),
        c::with_fields(),
        c::c().with_slices("c_slices"),
        c::with_modes(),
        rust(),
        rust().with_slices("rust_slices"),
        python::python(),
        python::python().with_slices("python_slices"),
        sql::sql(),
        lua::lua(),
        lua::lua().with_slices("lua_slices"),
        json(),
        json().with_slices("json_fields"),
        prose(),
        rewinding(),
    ]
}

/// JSON.
pub fn json() -> Grammar {
    Grammar::new("json")
        .skip(r"[ \t\r\n]+")
        .literals("{ } [ ] : , true false null")
        .regex("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
        .regex("String", r#""([^"\\]|\\.)*""#)
}

/// Unicode identifiers and little else, for the caller to add keywords to.
pub fn names() -> Grammar {
    Grammar::new("names").skip(r"\s+").regex("Name", UNICODE_NAME).regex("Number", "[0-9]+")
}

/// Words, numbers and punctuation in any script.
fn prose() -> Grammar {
    Grammar::new("prose")
        .skip(r"\s+")
        .regex("Word", r"\p{L}[\p{L}\p{M}]*")
        .regex("Number", r"\d+")
        .regex("Punctuation", r"\p{P}")
        .catch_all()
}

/// The textbook case of a longest match that reads far ahead, only to rewind.
fn rewinding() -> Grammar {
    Grammar::new("rewinding").literals("a").regex("Run", "a*b")
}
