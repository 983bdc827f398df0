//! The previous token, flags, empty rules and here-documents, in every driver.

mod bom;
mod empty_rules;
mod flags;
mod here_documents;
mod indentation;
mod modes;
mod previous;
mod steering;
mod support;
