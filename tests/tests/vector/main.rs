//! Each kernel of the vector pass gives the table's tokens, and really finds most of them.

mod comments;
#[cfg(unix)]
#[path = "../behaviour/fenced.rs"]
mod fenced;
mod keywords;
mod languages;
#[cfg(unix)]
mod random_grammars;
mod real_files;
mod steering;
