#!/usr/bin/env python3
"""Runs the tests of published crates with logos, then with lexer-logos, and compares them.

Only the dependency's entry in Cargo.toml changes between the two runs. The exit status is 0 if
every test that passes with logos also passes with lexer-logos.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# For each minor version of logos, the folder in lexer-logos of the crate that stands for it.
FOLDERS = {"12": "v0_12", "13": "v0_13", "14": "v0_15", "15": "v0_15", "16": ""}


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    # Which tests to run, as arguments of `cargo test`.
    targets: tuple[str, ...] = ("--lib",)
    # Development dependencies that those tests don't use, and that take long to build.
    unused: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"


CRATES = (
    # logos 0.16
    Crate("wasm-wave", "0.264.0", ("--tests",)),
    Crate("protox-parse", "0.10.0"),
    Crate("bluejay-parser", "0.5.0", unused=("criterion",)),
    Crate("vdf-reader", "0.3.4", ("--tests",)),
    Crate("wdl-grammar", "0.27.1", ("--tests",)),
    Crate("yara-x-parser", "1.25.0"),
    # logos 0.15
    Crate("protox-parse", "0.9.0"),
    Crate("bluejay-parser", "0.3.0", unused=("criterion",)),
    Crate("wdl-grammar", "0.14.0"),
    # logos 0.14
    Crate("bluejay-parser", "0.1.0", unused=("criterion",)),
    Crate("vdf-reader", "0.3.1", ("--tests",)),
    Crate("wasm-wave", "0.230.0", ("--tests",)),
    # logos 0.13
    Crate(
        "wasm-wave",
        "0.4.0",
        ("--test=ui", "--test=nan", "--no-default-features", "--features=wit"),
        unused=("wasmtime",),
    ),
    Crate("vdf-reader", "0.1.0", ("--tests",)),
    Crate("c_lexer_logos", "0.1.1", ("--tests",)),
    # logos 0.12
    Crate("protox-parse", "0.2.0"),
    Crate(
        "graphql-query",
        "1.0.0",
        unused=("apollo-parser", "async-graphql-parser", "bencher", "graphql-parser"),
    ),
    Crate("logos-iter", "0.1.3"),
)


class Failure(Exception):
    """A step went wrong, so the two runs cannot be compared."""


def download(crate: Crate, work: Path) -> Path:
    """Has Cargo fetch the crate, and returns the folder that it was unpacked to."""
    manifest = work / "download" / "Cargo.toml"
    manifest.parent.mkdir(parents=True, exist_ok=True)
    manifest.write_text(
        '[package]\nname = "download"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[workspace]\n'
        f'[dependencies]\n{crate.name} = "={crate.version}"\n'
    )
    command = ["cargo", "metadata", "--format-version=1", f"--manifest-path={manifest}"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise Failure(f"cannot fetch it:\n{result.stderr}")
    packages = json.loads(result.stdout)["packages"]
    found = next(p for p in packages if (p["name"], p["version"]) == (crate.name, crate.version))
    return Path(found["manifest_path"]).parent


def standalone(manifest: str, crate: Crate) -> str:
    """The manifest as a workspace of its own, without the dependencies that are not needed."""
    for name in crate.unused:
        table = rf"(?m)^\[dev-dependencies\.{re.escape(name)}\]\n(?:[^\[\n].*\n|\n)*"
        manifest = re.sub(table, "", manifest)
    return manifest + "\n[workspace]\n"


def swapped(manifest: str) -> str:
    """The manifest with our crates in place of logos and its derive. The features stay."""

    def replace(found: re.Match[str]) -> str:
        header, name, minor = found.groups()
        if name == "logos" and minor not in FOLDERS:
            raise Failure(f"no crate stands for its logos 0.{minor}")
        folder = FOLDERS[minor] if name == "logos" else "derive"
        package = f"lexer-logos-{folder}".replace("_", "-").rstrip("-")
        path = json.dumps(str(ROOT / "lexer-logos" / folder))
        return f'{header}package = "{package}"\npath = {path}\n'

    entry = r'(?m)^(\[.*dependencies\.(logos|logos-derive)\]\n)version = "\D*0\.(\d+).*\n'
    manifest, count = re.subn(entry, replace, manifest)
    if count == 0:
        raise Failure("it does not depend on logos")
    return manifest


def passing_tests(crate: Crate, folder: Path, log: Path, record_snapshots: bool) -> set[str]:
    """Runs the crate's tests, and names those that pass, each after its test binary.

    Some crates are published without their `insta` snapshots. Recording them with logos turns
    those tests into comparisons with it.
    """
    environment = {
        **os.environ,
        "CARGO_TARGET_DIR": str(folder.parent / "target"),
        "INSTA_UPDATE": "always" if record_snapshots else "no",
    }
    with log.open("w") as output:
        subprocess.run(
            ["cargo", "test", "--no-fail-fast", "--color=never", *crate.targets],
            cwd=folder,
            env=environment,
            stdout=output,
            stderr=subprocess.STDOUT,
            check=False,
        )
    binary, passed = "", set()
    # A harness of the crate's own may print colours whatever Cargo is told.
    for line in re.sub(r"\x1b\[[\d;]*m", "", log.read_text(errors="replace")).splitlines():
        if running := re.match(r"\s+Running (?:unittests )?(\S+)", line):
            binary = running[1]
        elif test := re.match(r"test (.+?) +\.\.\. ok$", line):
            passed.add(f"{binary} {test[1]}")
    if not passed:
        raise Failure(f"no test passed; see {log}")
    return passed


def compare(crate: Crate, work: Path) -> None:
    """Tests a fresh copy of the crate both ways."""
    folder = work / f"{crate.name}-{crate.version}"
    shutil.rmtree(folder, ignore_errors=True)
    # Without their own lock files and toolchains, the crates share the builds of dependencies.
    ignore = shutil.ignore_patterns("Cargo.lock", "rust-toolchain*")
    shutil.copytree(download(crate, work), folder, ignore=ignore)
    manifest = folder / "Cargo.toml"
    original = standalone(manifest.read_text(), crate)
    changed = swapped(original)

    manifest.write_text(original)
    log = work / f"{folder.name}.logos.log"
    before = passing_tests(crate, folder, log, record_snapshots=True)
    print(f"{crate}: {len(before)} tests pass with logos", flush=True)

    manifest.write_text(changed)
    log = work / f"{folder.name}.lexer-logos.log"
    after = passing_tests(crate, folder, log, record_snapshots=False)
    print(f"{crate}: {len(after)} tests pass with lexer-logos", flush=True)
    if lost := sorted(before - after):
        raise Failure("\n  ".join([f"these pass only with logos; see {log}", *lost]))


def crate_argument(text: str) -> Crate:
    """A listed crate with its settings, or the library tests of any other."""
    name, _, version = text.partition("@")
    if not re.fullmatch(r"[\w-]+@\d+\.\d+\.\d+[\w.+-]*", text):
        raise argparse.ArgumentTypeError(f"expected a crate like {CRATES[0]}, found {text!r}")
    return next((crate for crate in CRATES if str(crate) == text), Crate(name, version))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "crates",
        nargs="*",
        type=crate_argument,
        metavar="NAME@VERSION",
        help=f"default: {' '.join(map(str, CRATES))}",
    )
    parser.add_argument(
        "--work",
        type=Path,
        default=ROOT / "target" / "swap-logos",
        help="the folder for copies, builds and logs (default: target/swap-logos)",
    )
    arguments = parser.parse_args()
    status = 0
    for crate in arguments.crates or CRATES:
        try:
            compare(crate, arguments.work.resolve())
        except Failure as failure:
            print(f"{crate}: {failure}", file=sys.stderr, flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
