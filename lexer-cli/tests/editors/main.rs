//! Checks against real editors' engines. `.ci/checks/editors` installs them and runs this.

mod engine;
mod examples;
mod features;
mod neovim;
mod random;
#[allow(dead_code)]
#[path = "../command/support.rs"]
mod support;
