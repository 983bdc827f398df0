# Functions with which the checks install what they need. Source this file.

# Puts a Rust toolchain from conda-forge first on the PATH: use_rust VERSION [EXTRA_TARGET...]
use_rust() {
    local -r version=$1
    local -r prefix=${XDG_CACHE_HOME:-$HOME/.cache}/lexer-ci/$(IFS=_ && echo "rust-$*")
    local -a packages=("rust=$version")
    local target
    for target in "$(uname -m)-unknown-linux-gnu" "${@:2}"; do
        packages+=("rust-std-$target=$version")
    done
    {
        # Two checks may need it at once.
        flock 9
        if [[ ! -e $prefix/complete ]]; then
            rm -rf "$prefix"
            # The only dependencies are a C compiler and its libraries, which the system has.
            micromamba create --yes --quiet --no-deps --prefix "$prefix" \
                --override-channels --channel conda-forge "${packages[@]}"
            touch "$prefix/complete"
        fi
    } 9<.ci/install.sh
    export PATH=$prefix/bin:$PATH
    # A directory of its own keeps the usual toolchain's builds from being overwritten.
    export CARGO_TARGET_DIR=$PWD/target/rust-$version
    rustc --version | grep --fixed-strings "rustc $version "
}

# One toolchain for all the other targets. conda-forge has both of them for only some versions.
use_cross_rust() {
    use_rust 1.94.0 aarch64-unknown-linux-gnu wasm32-unknown-unknown
}

# Installs those of these Debian packages that are missing.
use_debian_packages() {
    if ! dpkg --status "$@" >/dev/null 2>&1; then
        # apt fails if another check is running it.
        flock .ci/install.sh apt-get update -qq
        DEBIAN_FRONTEND=noninteractive \
            flock .ci/install.sh apt-get install -y -qq --no-install-recommends "$@"
    fi
}

# Installs Go in GOROOT, and npm's own sources in NPM_SOURCES with Acorn beside them.
use_peer_sources() {
    local -r go=${XDG_CACHE_HOME:-$HOME/.cache}/lexer-ci/go-1.26.3
    local -r packages=${XDG_CACHE_HOME:-$HOME/.cache}/lexer-ci/acorn-8.15.0-npm-10.9.2
    command -v npm >/dev/null || use_debian_packages nodejs npm
    {
        flock 9
        if [[ ! -e $go/complete ]]; then
            rm -rf "$go"
            micromamba create --yes --quiet --no-deps --prefix "$go" \
                --override-channels --channel conda-forge go=1.26.3
            touch "$go/complete"
        fi
        if [[ ! -e $packages/complete ]]; then
            npm install --silent --ignore-scripts --prefix "$packages" acorn@8.15.0 npm@10.9.2
            touch "$packages/complete"
        fi
    } 9<.ci/install.sh
    export GOROOT=$go/go NPM_SOURCES=$packages/node_modules/npm
}
