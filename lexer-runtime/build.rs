//! Tells the vector pass whether the compiler has AVX-512, which came after the oldest Rust that
//! this crate supports.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    if minor_version() >= Some(89) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}

fn minor_version() -> Option<u32> {
    let output = std::process::Command::new(std::env::var_os("RUSTC")?).arg("-V").output().ok()?;
    let version = std::str::from_utf8(&output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // A nightly may be from before a feature of its version.
    minor.checked_sub(version.contains("nightly").into())
}
