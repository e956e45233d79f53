#!/usr/bin/env python3
"""Holds `llano grep` against ast-grep, on twenty patterns and three folders of real code.

It compares the spans of the matches and the CPU time of the whole commands. It fails on a difference
that none of a pattern's explanations covers."""
import argparse
import json
import os
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

Span = tuple[str, int, int]


@dataclass(frozen=True)
class Explanation:
    """Covers a match that only `tool` has, if the expressions fit its text and the text around it."""

    tool: str
    reason: str
    text: str = ""
    before: str = ""
    after: str = ""

    def covers(self, tool: str, source: bytes, start: int, end: int) -> bool:
        def has(expression: str, part: bytes) -> bool:
            return re.search(expression, part.decode(errors="replace"), re.DOTALL) is not None

        return (
            tool == self.tool
            and has(self.text, source[start:end])
            and has(rf"(?:{self.before})\Z", source[max(start - 200, 0) : start])
            and has(rf"\A(?:{self.after})", source[end : end + 200])
        )


EXTENSIONS = {"java": "java", "javascript": "js", "python": "py"}

# ast-grep lets a node have more children after those that the pattern has. Llano's match is the whole node.
MORE_CHILDREN = "the node goes on after the pattern ends"
TRAILING_COMMENT = "only ast-grep's span has a comment at the end of a block"

PATTERNS: list[tuple[str, str, list[Explanation]]] = [
    ("java", "System.out.println($A)", []),
    ("java", "$A.equals($B)", []),
    ("java", "throw new $E($$$A);", []),
    ("java", "$A == null ? $B : $C", []),
    ("java", "synchronized ($A) { $$$B }", []),
    ("java", "for (int $I = 0; $I < $N; $I++) $B", []),
    ("java", "$A = $A + $B", []),
    ("javascript", "require($A)", []),
    ("javascript", "typeof $A === $B", []),
    ("javascript", "$A && $A.$B", []),
    ("javascript", "$A.forEach($B)", []),
    ("javascript", "new $A($$$B)", []),
    ("javascript", "const $A = $B", [Explanation("ast-grep", MORE_CHILDREN, text=r",\s*(//[^\n]*\s*)*[\w$\[{][^=]*=")]),
    ("javascript", "try { $$$A } catch ($E) { $$$B }", [Explanation("ast-grep", MORE_CHILDREN, text=r"\}\s*finally\b")]),
    ("python", "isinstance($A, $B)", []),
    ("python", "$A is None", []),
    ("python", "self.$A = $A", []),
    ("python", "raise $E($$$A)", [Explanation("ast-grep", MORE_CHILDREN, text=r"\)\s*from\b")]),
    ("python", "[$A for $B in $C]", []),
    (
        "python",
        "def __init__($$$P): $$$B",
        [
            Explanation("ast-grep", TRAILING_COMMENT, text=r"#[^\n]*\Z"),
            Explanation("llano", TRAILING_COMMENT, after=r"\s*#"),
        ],
    ),
]


@dataclass
class Run:
    spans: set[Span]
    cpu: float
    wall: float


def run(command: list[str], repeats: int) -> Run:
    """The times are the least of all repeats."""
    times = []
    for _ in range(repeats):
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        done = subprocess.run(command, capture_output=True)
        after, wall = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter() - start
        times.append((after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, wall))
    if done.returncode > 1:
        sys.exit(f"{command}\n{done.stderr.decode()}")
    spans = set()
    for found in map(json.loads, done.stdout.splitlines()):
        offsets = found["range"]["byteOffset"] if "range" in found else found
        spans.add((os.path.normpath(found["file"]), offsets["start"], offsets["end"]))
    return Run(spans, min(cpu for cpu, _ in times), min(wall for _, wall in times))


def explain(ours: Run, theirs: Run, explanations: list[Explanation]) -> int:
    """Prints the differences by their reasons, and gives how many have none."""
    reasons: Counter[tuple[str, str]] = Counter()
    unexplained = 0
    for tool, spans in ("llano", ours.spans - theirs.spans), ("ast-grep", theirs.spans - ours.spans):
        shown = 0
        for name, start, end in sorted(spans):
            source = Path(name).read_bytes()
            covering = next((each for each in explanations if each.covers(tool, source, start, end)), None)
            reasons[tool, covering.reason if covering else "UNEXPLAINED"] += 1
            unexplained += covering is None
            if covering is None and (shown := shown + 1) <= 5:
                line = source.count(b"\n", 0, start) + 1
                print(f"    {tool}: {name}:{line}: {source[start:end][:100]!r}")
    for (tool, reason), count in reasons.items():
        print(f"    {count} only in {tool}: {reason}")
    return unexplained


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("llano", help="an optimised build of the command")
    parser.add_argument("ast_grep", help="ast-grep, as from PyPI's ast-grep-cli")
    for language in EXTENSIONS:
        parser.add_argument(f"--{language}", metavar="FOLDER", help=f"a folder with {language} files")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    patterns = [entry for entry in PATTERNS if getattr(arguments, entry[0])]
    if not patterns:
        parser.error("name at least one folder")
    unexplained = 0
    for language, pattern, explanations in patterns:
        folder, glob = getattr(arguments, language), f"*.{EXTENSIONS[language]}"
        ours = run([arguments.llano, "grep", language, pattern, folder, "--format=json", "--glob", glob], arguments.repeats)
        theirs = run([arguments.ast_grep, "run", "-l", language, "-p", pattern, folder, "--json=stream", "--globs", glob], arguments.repeats)
        print(
            f"{language} `{pattern}`: {len(ours.spans & theirs.spans)} in both; CPU {ours.cpu:.2f} s against"
            f" {theirs.cpu:.2f} s, {theirs.cpu / ours.cpu:.1f} times as fast; by the clock {theirs.wall / ours.wall:.1f}",
            flush=True,
        )
        unexplained += explain(ours, theirs, explanations)
    sys.exit(f"{unexplained} differences have no explanation" if unexplained else 0)


if __name__ == "__main__":
    main()
