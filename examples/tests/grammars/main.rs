//! What each example grammar makes of the hard corners of its language.

mod c;
mod indentation;
mod javascript;
mod json;
mod python;
mod rust;
mod saved_forms;
mod support;
mod textbook;
mod toml;
