#!/usr/bin/env python3
"""Runs the mutants that cargo-mutants lists for the automata, the planner and the runtime.

Building the tests for each mutant would take days. So a copy of the project is built once, with all
of them in it: each function has its mutated bodies beside its own, and an environment variable picks
one (mutant schemata). A mutant then meets only the tests that call its function, until one fails or
its time is up. Lexers that a test derives are planned with no mutant.

Verdicts are appended to target/mutants/verdicts.tsv, and a mutant that has one is not run again.
"""

import argparse
import json
import os
import random
import re
import resource
import select
import shutil
import signal
import subprocess
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from tempfile import NamedTemporaryFile
from threading import Lock
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target/mutants"
TREE, VERDICTS = WORK / "tree", WORK / "verdicts.tsv"
CRATES = ("lexer-dfa", "lexer-automata", "lexer-plan", "lexer-runtime")
# These take too long to build, or test only the compiler's messages.
LEFT_OUT = ("parsers", "tokio-example", "logos-versions", "compile-errors")
FINAL = ("caught", "timed out", "unviable", "not run")
# These fail only where another crate instantiates them, and the error does not point back.
UNVIABLE_LATE = r"PushLexer<T>>?::(__with_grammar|with_limit|clone) -> Self with Default"
# A test is stopped after so many seconds. One of random inputs mostly fails early, or not at all.
LONGEST_TEST = 3
CORES = ThreadPoolExecutor(os.cpu_count())

# Tells a function which mutant is active, and logs its first call. Atomics are slow in a debug build.
SWITCH = """
extern crate std as __std;
static mut __ACTIVE: usize = 0;
static mut __CALLED: [bool; 1 << 16] = [false; 1 << 16];
fn __mutant(function: usize) -> usize {
    unsafe {
        if !__CALLED[function] {
            __ACTIVE = __std::env::var("MUTANT").map_or(usize::MAX, |it| it.parse().unwrap());
            __CALLED[function] = true;
            if let Ok(log) = __std::env::var("MUTANT_CALLS") {
                let mut log = __std::fs::File::options().append(true).open(log).unwrap();
                __std::io::Write::write_all(&mut log, __std::format!("{function} ").as_bytes()).unwrap();
            }
        }
        __ACTIVE
    }
}
"""


@dataclass(frozen=True)
class Mutant:
    number: int
    name: str
    file: str
    # The number of its function, and where that function's statements start in the file.
    function: int
    start: int
    body: str


@dataclass(eq=False)
class Test:
    command: list[str]
    folder: Path
    seconds: float = 0
    # For each folder of source, how much of it this test calls that few others do.
    rarity: Counter[Path] = field(default_factory=Counter)
    # Two runs of one test would share its files.
    lock: Lock = field(default_factory=Lock)


def cargo(*arguments: str) -> list[Any]:
    """The JSON values that a Cargo command prints."""
    printed = subprocess.run(["cargo", *arguments], cwd=TREE, stdout=subprocess.PIPE).stdout
    return [json.loads(it) for it in (printed.splitlines() if printed[:1] == b"{" else [printed])]


def record(name: str, verdict: str) -> None:
    with VERDICTS.open("a") as file:
        print(verdict, name, sep="\t", file=file)


def verdicts() -> dict[str, str]:
    lines = VERDICTS.read_text().splitlines() if VERDICTS.exists() else []
    return {name: verdict for verdict, name in (line.split("\t") for line in lines)}


def copy_project() -> None:
    listed = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True)
    for name in listed.splitlines():
        (TREE / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / name, TREE / name)


def prepare(listed: list[Any], known: set[str]) -> list[Mutant]:
    """The mutants that are not `known`, and that can be picked at run time."""
    sources = {file: (TREE / file).read_text() for file in {it["file"] for it in listed}}

    def offsets(file: str, span: Any) -> list[int]:
        lines = sources[file].split("\n")
        places = (span["start"], span["end"])
        return [len("\n".join(lines[: it["line"] - 1] + [""])) + it["column"] - 1 for it in places]

    def key(found: Any) -> tuple[str, str]:
        return found["file"], json.dumps(found["function"])

    # The mutants that replace a whole body tell where it is.
    bodies = {key(it): (n, it["span"]) for n, it in enumerate(listed) if it["genre"] == "FnValue"}
    mutants = []
    for number, found in enumerate(listed):
        name, file = found["name"], found["file"]
        if name in known:
            continue
        if key(found) not in bodies:
            record(name, "not run")
            continue
        source, (function, body) = sources[file], bodies[key(found)]
        (start, end), (before, after) = offsets(file, body), offsets(file, found["span"])
        head = source[offsets(file, found["function"]["span"])[0] : start]
        if "const fn" in head or "impl " in found["function"]["return_type"]:
            record(name, "not run")
            continue
        if re.search(UNVIABLE_LATE, name):
            record(name, "unviable")
            continue
        if found["genre"] == "StructField":
            after += len(",")
        mutated = source[start:before] + found["replacement"] + source[after:end]
        mutants.append(Mutant(number, name, file, function, start, mutated))
    return mutants


def plant(mutants: list[Mutant]) -> dict[Mutant, range]:
    """Writes the sources with these mutants. Returns the lines of each."""
    places = {}
    for path in (path for crate in CRATES for path in (ROOT / crate / "src").rglob("*.rs")):
        file, source, text, copied = str(path.relative_to(ROOT)), path.read_text(), "", 0
        is_root = path.name == "lib.rs"
        if is_root:
            text = "#![allow(warnings, unsafe_code, arithmetic_overflow, unconditional_panic)]\n"
        here = sorted((it for it in mutants if it.file == file), key=lambda it: it.start)
        for (start, function), group in groupby(here, lambda it: (it.start, it.function)):
            text += source[copied:start] + f"match crate::__mutant({function}) {{\n"
            for mutant in group:
                first = text.count("\n") + 1
                text += f"{mutant.number} => return {{ {mutant.body}\n}},\n"
                places[mutant] = range(first, text.count("\n") + 1)
            text, copied = text + "_ => {} }\n", start
        text += source[copied:] + (SWITCH if is_root else "")
        # Each copy of a body would have all the copies of its callees inlined.
        text = text.replace("inline(always)", "inline")
        if (TREE / file).read_text() != text:
            (TREE / file).write_text(text)
    return places


def build(mutants: list[Mutant], packages: list[str]) -> list[Any]:
    """Drops the mutants that do not compile. Returns Cargo's messages about the test programs."""
    while True:
        places = plant(mutants)
        messages = cargo("test", "--no-run", "--tests", *packages, "--quiet", "--message-format=json")
        if messages[-1]["success"]:
            programs = [it for it in messages if it.get("executable") and it["profile"]["test"]]
            # A derive has no tests of its own, and its program runs only under Cargo.
            return [it for it in programs if it["target"]["kind"] != ["proc-macro"]]
        errors = [it["message"] for it in messages if it.get("message", {}).get("level") == "error"]
        spans = [span for error in errors for span in error["spans"]]
        # The list grows, so this follows each macro out to where it is called.
        for span in spans:
            spans += [span["expansion"]["span"]] if span["expansion"] else []
        blamed = {(span["file_name"], span["line_start"]) for span in spans}
        unviable = [it for it in mutants if any((it.file, line) in blamed for line in places[it])]
        if not unviable:
            raise SystemExit("".join(error["rendered"] for error in errors))
        for mutant in unviable:
            record(mutant.name, "unviable")
            mutants.remove(mutant)


def run(test: Test, limit: float, **variables: str) -> tuple[bool | None, float]:
    """Whether the test passes, or `None` if it is stopped at the limit, and the seconds that it took."""
    quiet, environment = subprocess.DEVNULL, os.environ | variables
    # A backtrace takes longer to print than most tests take to run.
    environment["RUST_BACKTRACE"] = "0"
    started = time.monotonic()
    process = subprocess.Popen(
        test.command, cwd=test.folder, env=environment, stdout=quiet, stderr=quiet, process_group=0
    )
    resource.prlimit(process.pid, resource.RLIMIT_AS, (4 << 30,) * 2)
    with open(os.pidfd_open(process.pid), "rb", buffering=0) as end:
        has_ended = select.select([end], [], [], limit)[0]
    # A test of the command has processes of its own.
    os.killpg(process.pid, signal.SIGKILL)
    status = process.wait()
    return status == 0 if has_ended else None, time.monotonic() - started


def find_callers(programs: list[Any], wanted: str) -> dict[int, list[Test]]:
    """For each function, the tests that call it, and that do not fail with no mutant."""
    tests = []
    for program in programs:
        path, folder = program["executable"], Path(program["manifest_path"]).parent
        listed = subprocess.check_output([path, "--list"], cwd=folder, text=True).splitlines()
        names = [it.removesuffix(": test") for it in listed if it.endswith(": test")]
        tests += [Test([path, "--exact", name], folder) for name in names]
    tests = [it for it in tests if re.search(wanted, " ".join(it.command))]

    def called_by(test: Test) -> set[int]:
        with NamedTemporaryFile("r") as log:
            passes, test.seconds = run(test, LONGEST_TEST, MUTANT_CALLS=log.name)
            return set() if passes is False else set(map(int, log.read().split()))

    callers = defaultdict(list)
    for test, functions in zip(tests, CORES.map(called_by, tests)):
        for function in functions:
            callers[function].append(test)
    return callers


def judge(mutant: Mutant, tests: list[Test], budget: float, killers: Counter[Test]) -> str:
    """Runs the tests in order. `killers` counts the mutants that each has caught."""
    share, verdict = min(budget / 6, LONGEST_TEST), "survived" if tests else "not called"
    for test in tests:
        if budget < 0:
            return "survived the quick tests"
        is_cut_short = test.seconds > share
        limit = share if is_cut_short else 0.5 + 5 * test.seconds
        with test.lock:
            passes, seconds = run(test, limit, MUTANT=str(mutant.number))
        if passes is False or (passes is None and not is_cut_short):
            killers[test] += 1
            return "caught" if passes is False else "timed out"
        if passes is None:
            verdict = "survived the quick tests"
        budget -= seconds
    return verdict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seconds", type=float, default=1.5, help="the most for one mutant")
    parser.add_argument("--only", default="", help="a regex for the names of the mutants to run")
    parser.add_argument("--tests", default="", help="a regex for the programs or names of the tests")
    parser.add_argument("--again", action="store_true", help="give the survivors other tests")
    arguments = parser.parse_args()
    copy_project()
    [listed] = cargo("mutants", "--list", "--json", *(f"--package={it}" for it in CRATES))
    known = {name for name, it in verdicts().items() if it in FINAL or not arguments.again}
    known |= {it["name"] for it in listed if not re.search(arguments.only, it["name"])}
    mutants = prepare(listed, known)
    left_out = LEFT_OUT if arguments.again else (*LEFT_OUT, "random")
    programs = build(mutants, ["--workspace", *(f"--exclude=lexer-{it}" for it in left_out)])
    callers = find_callers(programs, arguments.tests)
    for function, file in {(it.function, it.file) for it in mutants}:
        for test in callers[function]:
            test.rarity[Path(file).parent] += 1000 // len(callers[function]) + 1
    killers: dict[str, Counter[Test]] = defaultdict(Counter)

    def verdict_on(mutant: Mutant) -> str:
        kills, folder = killers[mutant.file], Path(mutant.file).parent

        # The quickest go first, and the second time those that are most about this code.
        def promise(test: Test) -> float:
            speed = 1 / min(test.seconds, arguments.seconds / 6)
            return (test.rarity[folder] if arguments.again else speed) * (1 + 20 * kills[test])

        tests = sorted(callers[mutant.function], key=promise, reverse=True)
        return judge(mutant, tests, arguments.seconds, kills)

    # An interrupted run is then a fair sample.
    random.Random(0).shuffle(mutants)
    for mutant, verdict in zip(mutants, CORES.map(verdict_on, mutants)):
        # Other tests may have called it.
        if verdict in FINAL or not arguments.tests:
            record(mutant.name, verdict)
    judged = verdicts()
    counts = Counter((it["package"], judged.get(it["name"], "waiting")) for it in listed)
    for (crate, verdict), count in sorted(counts.items()):
        print(f"{crate:15}{count:6} {verdict}")


if __name__ == "__main__":
    main()
