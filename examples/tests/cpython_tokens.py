"""Compares the `tokens` example with `tokenize` on the standard library of this interpreter.

Every token must have the same class, start and end, indents and dedents included. Two things are
not compared: line ends that end no statement (`NL`), which the adapter drops, and the pieces that
the text of an f-string is cut into. Before 3.12 a whole f-string is one token.

A file that differs is left out only if CPython itself rejects it, and is then listed.
"""

import ast
import io
import itertools
import keyword
import re
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Iterable, Iterator, List, NamedTuple, Optional, Tuple

# A class, and where the token starts and ends, in characters.
Token = Tuple[str, int, int]

CLASSES = {
    "Name": "NAME",
    "Integer": "NUMBER",
    "Float": "NUMBER",
    "Imaginary": "NUMBER",
    "String": "STRING",
    "Comment": "COMMENT",
    "Newline": "NEWLINE",
    "Indent": "INDENT",
    "Dedent": "DEDENT",
    "FormatStart": "FSTRING_START",
    "FormatText": "FSTRING_MIDDLE",
    "FormatEnd": "FSTRING_END",
    **{word.capitalize(): "NAME" for word in keyword.kwlist},
}
NOT_COMPARED = {"NL", "FSTRING_MIDDLE", "ENDMARKER"}
RUST_ESCAPE = re.compile(r"\\u\{[0-9a-f]+\}|\\.")


class Outcome(NamedTuple):
    tokens: int = 0
    left_out: Optional[str] = None
    difference: Optional[str] = None


def line_starts(source: str) -> List[int]:
    return [0, *itertools.accumulate(len(line) + 1 for line in source.split("\n"))]


def their_tokens(source: str) -> Iterator[Token]:
    starts = line_starts(source)
    for token in tokenize.generate_tokens(io.StringIO(source, newline="\n").readline):
        name = tokenize.tok_name[token.type].replace("TSTRING", "FSTRING")
        if name == "ERRORTOKEN":
            raise tokenize.TokenError(f"no token for {token.string!r} on line {token.start[0]}")
        if name not in NOT_COMPARED:
            line, column = token.start
            start = min(starts[line - 1] + column, len(source))
            end = start + len(token.string)
            # Our indent is empty, and stands where theirs ends.
            yield name, end if name == "INDENT" else start, end


def our_tokens(program: str, source: str) -> Iterator[Token]:
    with tempfile.NamedTemporaryFile(suffix=".py") as utf8_copy:
        utf8_copy.write(source.encode())
        utf8_copy.flush()
        result = subprocess.run([program, utf8_copy.name], capture_output=True, encoding="utf-8")
    if result.returncode not in (0, 1):
        raise RuntimeError(f"{program} failed: {result.stderr}")
    starts = line_starts(source)
    for row in result.stdout.splitlines():
        position, kind, quoted = row.split("\t")
        line, column = position.split(":")
        start = starts[int(line) - 1] + int(column) - 1
        length = len(RUST_ESCAPE.sub("_", quoted) if "\\" in quoted else quoted) - 2
        name = kind if kind.startswith("error") else CLASSES.get(kind, "OP")
        if name not in NOT_COMPARED:
            yield name, start, start + length


def with_whole_f_strings(tokens: Iterable[Token]) -> Iterator[Token]:
    opened: List[int] = []
    for name, start, end in tokens:
        if name == "FSTRING_START":
            opened.append(start)
        elif name == "FSTRING_END":
            start = opened.pop()
            if not opened:
                yield "STRING", start, end
        elif not opened or name.startswith("error"):
            yield name, start, end


def describe(token: Optional[Token], source: str) -> str:
    if token is None:
        return "nothing"
    name, start, end = token
    line = source.count("\n", 0, start) + 1
    return f"{name} {source[start:end][:60]!r} on line {line}"


def compare(program: str, path: Path) -> Outcome:
    warnings.simplefilter("ignore")
    try:
        content = path.read_bytes()
        source = content.decode(tokenize.detect_encoding(io.BytesIO(content).readline)[0])
        expected = list(their_tokens(source))
    except (SyntaxError, UnicodeDecodeError, tokenize.TokenError) as error:
        return Outcome(left_out=f"`tokenize` rejects it: {error}")

    found = our_tokens(program, source)
    if sys.version_info < (3, 12):
        found = with_whole_f_strings(found)
    for ours, theirs in itertools.zip_longest(found, expected):
        if ours != theirs:
            return judge(source, f"{describe(ours, source)}, not {describe(theirs, source)}")
    return Outcome(tokens=len(expected))


def judge(source: str, difference: str) -> Outcome:
    """`tokenize` defines its result only for valid Python."""
    try:
        ast.parse(source)
    except SyntaxError as error:
        return Outcome(left_out=f"it is not valid Python: {error.msg} on line {error.lineno}")
    return Outcome(difference=difference)


def main() -> None:
    version = sys.version.split()[0]
    if sys.version_info < (3, 11):
        sys.exit(f"Python {version} is too old; set PYTHON to an interpreter of 3.11 or later")
    if len(sys.argv) != 2:
        sys.exit(f"usage: {sys.argv[0]} TOKENS_PROGRAM")
    library = Path(sysconfig.get_path("stdlib"))
    paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(partial(compare, sys.argv[1]), paths, chunksize=8))

    for path, outcome in zip(paths, outcomes):
        if outcome.left_out:
            print(f"left out {path.relative_to(library)}: {outcome.left_out}")
        if outcome.difference:
            print(f"DIFFERS {path.relative_to(library)}: we have {outcome.difference}")
    left_out = sum(outcome.left_out is not None for outcome in outcomes)
    differing = sum(outcome.difference is not None for outcome in outcomes)
    agreeing = len(paths) - left_out - differing
    tokens = sum(outcome.tokens for outcome in outcomes)
    print(f"Python {version}: {agreeing} files agree on {tokens} tokens,", end=" ")
    print(f"{differing} differ, {left_out} left out")
    if differing:
        sys.exit(1)
    if agreeing < 300:
        sys.exit(f"too few files were compared; is the whole library in {library}?")


if __name__ == "__main__":
    main()
