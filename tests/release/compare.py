"""One grammar under both commands: the verdict, the trees, the first errors and the generated names."""

import re
import tempfile
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from cases import Case
from checkout import Llano, Run
from differences import Difference, Kind, broken_items
from names import public_names
from releases import RELEASES, Release
from results import NoResults, Result, changes, parse_files

SAMPLES = 12
MUTANTS = 40
ODD_TEXTS = ["\n", "\r\n", "\t", "  ", "\n  ", '"', "é", "\0"]


@dataclass(frozen=True)
class Parsed:
    """What today's command makes of each text."""

    case: Case
    results: dict[str, Result]


@dataclass
class Findings:
    differences: list[Difference] = field(default_factory=list)
    # How much was compared, by what it is.
    counts: Counter[str] = field(default_factory=Counter)
    parsed: list[Parsed] = field(default_factory=list)


def mutants(texts: list[str], random: Random) -> list[str]:
    """Each has a word or two deleted, inserted, replaced or swapped, or is cut short."""
    sentences = [re.findall(r"\s+|\w+|.", text) for text in texts if text]
    vocabulary = sorted({word for words in sentences for word in words if not word.isspace()}) or ODD_TEXTS
    changed = []
    for _ in range(MUTANTS if sentences else 0):
        words = list(random.choice(sentences))
        for _ in range(random.choice([1, 1, 2])):
            at = random.choice([index for index, word in enumerate(words) if word != " "] or [0])
            new = random.choice(ODD_TEXTS) if random.random() < 0.15 else f" {random.choice(vocabulary)} "
            before, own, after = words[:at], words[at : at + 1], words[at + 1 :]
            words = random.choice(
                [
                    before + after,
                    before + [new] + after,
                    before + [new] + own + after,
                    before + own + [new] + after,
                    before + after[:2] + [" "] + own + [" "] + after[2:],
                    before + own,
                ]
            )
        changed.append("".join(words))
    return changed


class Comparison:
    def __init__(self, case: Case, release: Release, new: Llano) -> None:
        self.case, self.release, self.old, self.new = case, release, release.command(), new
        self.folder = case.old_path.parent
        self.grammar = case.old_path.read_text()
        self.findings = Findings()

    def report(self, kind: Kind, detail: str, text: str = "", as_in: frozenset[str] = frozenset()) -> None:
        self.findings.differences.append(Difference(kind, self.case.name, detail, self.grammar, text, as_in))

    def both(self, command: str, *options: str) -> tuple[Run, Run]:
        return (
            self.old(self.folder, command, self.case.old_path, *options),
            self.new(self.folder, command, self.case.new_path, *options),
        )

    def has_same_status(self, command: str, old: Run, new: Run) -> bool:
        if old.status != new.status:
            self.report(Kind.STATUS, f"{command} exited with {old.status}, now {new.status}\n{new.err[-600:]}")
        return old.status == new.status

    def run(self) -> Findings:
        old, new = self.both("check")
        if old.status != 0:
            # It may be accepted now, but it must get an answer.
            self.findings.counts["grammars that the release refused"] += 1
            if new.status not in (0, 1):
                self.has_same_status("check", old, new)
            return self.findings
        self.findings.counts["grammars"] += 1
        if new.status != 0:
            self.report(Kind.GRAMMAR, f"check exits with {new.status}\n{new.err[:1200]}")
            return self.findings
        self.has_same_status("check --as-written", *self.both("check", "--as-written"))
        with tempfile.TemporaryDirectory() as folder:
            self.folder = Path(folder)
            self.compare_parses(self.inputs())
            if self.case.compares_names:
                self.compare_names()
        return self.findings

    def inputs(self) -> list[str]:
        """Sentences of each side, since either may have more, and near misses of them."""
        texts = list(self.case.inputs)
        for options in (["--count", str(SAMPLES), "--max-tokens", "25"], ["--cover"]):
            for side in self.both("sample", "--format", "json", "--seed", "1", *options):
                if side.status not in (0, 1, 2):
                    self.report(Kind.STATUS, f"sample exits with {side.status}\n{side.err[-600:]}")
                texts += side.objects()
        return list(dict.fromkeys(["", *texts, *mutants(texts, Random(self.case.name))]))

    def compare_parses(self, texts: list[str]) -> None:
        files = {str(number): text for number, text in enumerate(texts)}
        for name, text in files.items():
            (self.folder / name).write_bytes(text.encode())
        try:
            old = parse_files(self.old, self.folder, self.case.old_path, list(files))
            new = parse_files(self.new, self.folder, self.case.new_path, list(files))
            moves = parse_files(self.new, self.folder, self.case.new_path, list(files), "--move-engine")
        except NoResults as failure:
            self.report(Kind.STATUS, failure.detail, files[failure.file])
            return
        self.findings.parsed.append(Parsed(self.case, {files[name]: result for name, result in new.items()}))
        for name, text in files.items():
            self.findings.counts["trees" if old[name].is_accepted else "first errors"] += 1
            for _, detail in changes(new[name], moves[name]):
                self.report(Kind.ENGINE, f"from the table engine to the move engine:\n{detail}", text)
        changed = [name for name in files if any(changes(old[name], new[name]))]
        later = self.later_results(changed)
        for name in changed:
            as_in = frozenset(commit for commit, own in later.items() if not any(changes(own[name], new[name])))
            for kind, detail in changes(old[name], new[name]):
                self.report(kind, detail, files[name], as_in)

    def later_results(self, files: list[str]) -> dict[str, dict[str, Result]]:
        """By commit, for the later releases that read the grammar."""
        results = {}
        for release in RELEASES.values():
            if files and release > self.release:
                with suppress(NoResults):
                    path = self.case.path_for(release)
                    results[release.commit] = parse_files(release.command(), self.folder, path, files)
        return results

    def compare_names(self) -> None:
        old, new = self.both("generate", "--ast", "--actions", "--engine", "table")
        if old.status != 0 or not self.has_same_status("generate", old, new):
            return
        names = public_names(old.out)
        self.findings.counts["generated names"] += len(names)
        for detail in broken_items(names, public_names(new.out)):
            self.report(Kind.NAMES, detail)
