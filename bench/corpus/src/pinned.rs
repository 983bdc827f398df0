//! Asks Cargo for the crates that `pinned/Cargo.toml` names.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The output of `cargo metadata`, which also downloads any crate that is missing.
pub static METADATA: LazyLock<String> = LazyLock::new(|| {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("pinned/Cargo.toml");
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--locked", "--format-version=1", "--manifest-path"])
        .arg(manifest)
        .output()
        .expect("cannot start cargo");
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "cannot fetch the corpus:\n{complaint}");
    String::from_utf8(output.stdout).expect("cargo prints UTF-8")
});

/// The folder into which Cargo has unpacked the crate `name`.
pub fn folder(name: &str) -> PathBuf {
    let metadata: serde_json::Value = serde_json::from_str(&METADATA).expect("cargo prints JSON");
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == name)
        .and_then(|package| package["manifest_path"].as_str())
        .unwrap_or_else(|| panic!("`{name}` is not in pinned/Cargo.toml"));
    Path::new(manifest).with_file_name("")
}
