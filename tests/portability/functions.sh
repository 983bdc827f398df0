# What the portability checks share. Source this file.

# Lays out a package outside the workspace, and prints the path of its manifest:
# user_package SOURCE EDITION CRATE_TYPE DEPENDENCY...
user_package() {
    local -r folder=$PWD/target/portability
    mkdir -p "$folder"
    cat >"$folder/Cargo.toml" <<MANIFEST
[workspace]

[package]
name = "user"
edition = "$2"

[lib]
path = "$PWD/tests/portability/$1"
crate-type = ["$3"]
doctest = false

[lints.rust]
unexpected_cfgs = { level = "deny", check-cfg = ['cfg(feature, values("renamed"))'] }

[dependencies]
$(printf '%s\n' "${@:4}")
MANIFEST
    cp Cargo.lock "$folder/"
    echo "$folder/Cargo.toml"
}

# Prints the features of the runtime, one a line.
runtime_features() {
    sed -n '/^\[features\]/,/^\[/s/^\([a-z_-]*\) = .*/\1/p' lexer-core/Cargo.toml | grep -vx default
}

# Runs the tests of the runtime and of generated lexers, with these further options for Cargo.
test_lexers() {
    cargo test --quiet "$@" -p lexer-runtime --lib
    # The tests of stack depth lex hundreds of megabytes, and reach no code that the others miss.
    cargo test --quiet "$@" -p lexer-tests --test behaviour -- --skip stack::
    # The other tests of the vector pass are about the scanner, which no target changes.
    cargo test --quiet "$@" -p lexer-tests --test vector every_kernel
    # The other tests there are about the grammars and the plan, which no target changes.
    LEXER_SEEDS=0..60 LEXER_DRIVEN=1 cargo test --quiet "$@" -p lexer-random --lib agreement::
}
