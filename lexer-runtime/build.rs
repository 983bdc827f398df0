//! Names the vectors that this build may use: those of the target, and AVX-512 if the compiler has
//! it, since it came after the oldest Rust that this crate supports.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_sse2, has_neon, has_avx512)");
    if env::var_os("CARGO_CFG_LEXER_NO_SIMD").is_none() {
        if target_has("ARCH", "x86_64") && target_has("FEATURE", "sse2") {
            println!("cargo::rustc-cfg=has_sse2");
        }
        if target_has("ARCH", "aarch64")
            && target_has("FEATURE", "neon")
            && target_has("ENDIAN", "little")
        {
            println!("cargo::rustc-cfg=has_neon");
        }
    }
    if minor_version() >= Some(89) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}

/// `cfg!(target_KEY = value)` for the target, where the macro would tell of the host.
fn target_has(key: &str, value: &str) -> bool {
    env::var(format!("CARGO_CFG_TARGET_{key}"))
        .is_ok_and(|all| all.split(',').any(|it| it == value))
}

fn minor_version() -> Option<u32> {
    let output = std::process::Command::new(env::var_os("RUSTC")?).arg("-V").output().ok()?;
    let version = std::str::from_utf8(&output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // A nightly may be from before a feature of its version.
    minor.checked_sub(version.contains("nightly").into())
}
