"""What differs from a release, and the corrections that excuse it."""

import re
import tomllib
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from releases import RELEASES, Release


class Kind(StrEnum):
    # `llano check` no longer accepts the grammar.
    GRAMMAR = "grammar"
    # An input that the release refused is accepted, or the reverse.
    ACCEPTS = "accepts"
    REFUSES = "refuses"
    TREE = "tree"
    # The place or the code of an input's first error, and the tokens that it lists.
    ERROR = "error"
    EXPECTED = "expected"
    NAMES = "names"
    STATUS = "status"
    # A JSON shape, a stable value in JSON, an option or a code.
    OUTPUT = "output"
    API = "api"
    PROGRAM = "program"
    # Two of today's engines disagree. No correction can excuse that.
    ENGINE = "engine"


@dataclass(frozen=True)
class Difference:
    kind: Kind
    case: str
    detail: str
    grammar: str = ""
    input: str = ""
    # The later releases that give today's result for this input.
    as_in: frozenset[str] = frozenset()


PATTERN_KEYS = ("case", "detail", "grammar", "input")


@dataclass
class Correction:
    reason: str
    releases: list[str]
    kinds: list[Kind]
    patterns: dict[str, re.Pattern[str]]
    as_in: str | None
    uses: int = 0

    def excuses(self, release: Release, difference: Difference) -> bool:
        return (
            release.commit in self.releases
            and difference.kind in self.kinds
            and (self.as_in is None or self.as_in in difference.as_in)
            and all(pattern.search(getattr(difference, key)) for key, pattern in self.patterns.items())
        )


def read_corrections(path: Path) -> list[Correction]:
    corrections, excusable = [], [kind for kind in Kind if kind != Kind.ENGINE]
    for entry in tomllib.loads(path.read_text()).get("correction", []):
        reason, kinds = entry.pop("reason", ""), entry.pop("kinds", [])
        releases, as_in = entry.pop("releases", []), entry.pop("as_in", None)
        allowed = [(releases, RELEASES), (kinds, excusable), (entry, PATTERN_KEYS)]
        if not reason or not all(given and set(given) <= set(known) for given, known in allowed):
            raise SystemExit(
                f"{path}: the correction {reason!r} needs a `reason`, `releases` from {', '.join(RELEASES)}, "
                f"`kinds` from {', '.join(excusable)}, and one or more of {', '.join(PATTERN_KEYS)}"
            )
        if as_in is not None and not (as_in in RELEASES and all(RELEASES[own] < RELEASES[as_in] for own in releases)):
            raise SystemExit(f"{path}: in the correction {reason!r}, `as_in` must name a later release")
        patterns = {key: re.compile(pattern, re.MULTILINE) for key, pattern in entry.items()}
        corrections.append(Correction(reason, releases, [Kind(kind) for kind in kinds], patterns, as_in))
    return corrections


# Between a trait and an item of it that has no default.
REQUIRES = " requires "


def broken_items(old: set[str], new: set[str]) -> list[str]:
    """A program needs every item that it had, and a trait that it implements may ask for nothing new."""
    gone = [f"gone or changed: {item}" for item in sorted(old - new) if REQUIRES not in item]
    demands = (item.partition(REQUIRES) for item in sorted(new - old) if REQUIRES in item)
    return gone + [f"new: {trait}{REQUIRES}{item}" for trait, _, item in demands if any(it.startswith(trait) for it in old)]
