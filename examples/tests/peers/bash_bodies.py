"""Compares the shell lexer's here-documents with what Bash reads, on seeded random scripts.

Each script prints its bodies and nothing else. The argument is the example `spans`.
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

SCRIPTS: int = 150
# Each opener's word, and the marker that it stands for.
WORDS: list[tuple[str, str]] = [
    ("E", "E"), ("END", "END"), (" END", "END"), ("'E F'", "E F"), ('"END"', "END"),
    ("\\END", "END"), ("E'N'D", "END"), ("''", ""), ("end-1.x", "end-1.x"),
]
LINES: list[str] = ["text", "", "E", "END", "END ", "xEND", "\tEND", "\ttab", "cat <<X", "' \" ) # (", "E F"]
DECOYS: list[str] = [
    ": '<<A'", ': "<<A $(: a)"', ": $((1 <<2))", "((1 << (2)))", ": <<<A", ": \\<\\<A", ': "a\n$#\n"', ": a#b",
]
JOINS: list[str] = ["; ", " && ", " \\\n  && ", " | cat; "]


def command(dice: random.Random) -> str:
    """A line with up to three here-documents, and then their bodies."""
    parts: list[str] = []
    bodies = ""
    for _ in range(dice.randint(1, 3)):
        (word, marker), dash = dice.choice(WORDS), dice.choice(["", "-"])
        parts.append(f"cat <<{dash}{word}")
        if dice.random() < 0.4:
            parts.append(dice.choice(DECOYS))
        lines = [it for it in dice.choices(LINES, k=4) if (it.lstrip("\t") if dash else it) != marker]
        bodies += "".join(f"{it}\n" for it in lines) + ("\t" if dash else "") + marker + "\n"
    line = parts[0] + "".join(dice.choice(JOINS) + it for it in parts[1:])
    text = line + dice.choice(["", " ", " # <<B"]) + "\n" + bodies
    return f"(\n{text})\n" if dice.random() < 0.2 else text


def bodies(script: str, spans: list[str]) -> list[str]:
    """What each here-document holds, by the lexer's account."""
    strips_tabs: list[bool] = []
    found: list[str] = []
    for start, end, name in (it.split(" ", 2) for it in spans):
        text = script[int(start) : int(end)]
        assert name.isalpha(), f"{name} in:\n{script}"
        if name == "HereDocument":
            strips_tabs.append(text.startswith("<<-"))
        elif name == "Body":
            indent = "\t" if strips_tabs.pop(0) else ""
            found.append("".join(it.lstrip(indent) + "\n" for it in text.split("\n")[:-1]))
    return found


def main() -> None:
    count = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "script.sh")
        for seed in range(SCRIPTS):
            dice = random.Random(seed)
            script = "".join(command(dice) for _ in range(3))
            if seed % 3 == 0 and not script.endswith("\n\n"):
                script = script.removesuffix("\n")
            path.write_text(script)
            spans = subprocess.check_output([sys.argv[1], "shell"], input=f"{path}\n", text=True)
            found = bodies(script, spans.splitlines()[1:])
            read = subprocess.check_output(["bash", path], text=True)
            assert "".join(found) == read, f"seed {seed}: {found} against {read!r} in:\n{script}"
            count += len(found)
    print(f"{SCRIPTS} scripts, {count} here-documents, no differences")


if __name__ == "__main__":
    main()
