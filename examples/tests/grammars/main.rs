//! What each example grammar makes of the hard corners of its language.

mod c;
mod go;
mod indentation;
mod javascript;
mod json;
mod python;
mod rust;
mod saved_forms;
mod shell;
mod support;
mod textbook;
mod toml;
