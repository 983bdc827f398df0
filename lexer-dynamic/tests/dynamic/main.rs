//! Grammars that are built at run time, as their users see them.

mod building;
mod context;
mod drivers;
mod files;
mod limits;
mod support;
