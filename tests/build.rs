//! Makes each page of the manual the documentation of a module, so that its examples are doctests.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (readme, docs) = (root.join("README.md"), root.join("docs"));
    let mut pages = Vec::new();
    for path in [readme, docs].iter().filter(|path| path.exists()) {
        println!("cargo:rerun-if-changed={}", path.display());
        collect_pages(path, &mut pages)?;
    }
    pages.sort();

    let modules: String = pages.iter().map(|page| module(&root, page)).collect();
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("pages.rs"), modules)
}

fn collect_pages(path: &Path, pages: &mut Vec<PathBuf>) -> io::Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            collect_pages(&entry?.path(), pages)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "md") {
        pages.push(path.to_owned());
    }
    Ok(())
}

fn module(root: &Path, page: &Path) -> String {
    let relative = page.strip_prefix(root).unwrap_or(page).to_string_lossy().to_lowercase();
    let name = relative.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    format!("#[doc = include_str!({page:?})]\nmod {name} {{}}\n")
}
