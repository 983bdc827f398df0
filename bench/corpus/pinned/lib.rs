//! Empty: Cargo requires a target, and only the manifest matters.
