"""The releases, and what each of them has."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from checkout import TODAY, WORK, Llano

# The releases share their dependencies here.
RELEASE_TARGET = WORK / "target"
# Built commands that the user has named, by commit.
GIVEN_COMMANDS: dict[str, Llano] = {}


@dataclass(frozen=True, order=True)
class Release:
    number: int
    commit: str
    # The features of the crate `llano` that add to its API.
    features: str

    @property
    def work(self) -> Path:
        return WORK / self.commit

    def unpack(self, name: str, is_dated_now: bool = False) -> Path:
        """A copy of its files. With the commit's dates, cargo builds it only once."""
        folder = self.work / name
        archive = subprocess.run(["git", "archive", self.commit], cwd=TODAY, capture_output=True)
        if archive.returncode != 0:
            raise SystemExit(f"this clone lacks the release {self.commit}: run `git fetch --unshallow`")
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-xmf" if is_dated_now else "-xf", "-"], cwd=folder, input=archive.stdout, check=True)
        return folder

    def unpack_to_build(self) -> Path:
        """Cargo tells the workspaces of two releases apart only by their dates."""
        return self.unpack("build", is_dated_now=True)

    @cache
    def source(self) -> Path:
        return self.unpack("source")

    @cache
    def command(self) -> Llano:
        kept = self.work / "llano"
        if self.commit not in GIVEN_COMMANDS and not kept.exists():
            Llano.build(self.unpack_to_build(), RELEASE_TARGET).path.rename(kept)
        return GIVEN_COMMANDS.get(self.commit, Llano(kept))

    def own_lines(self, text: str) -> list[str]:
        """Without the lines that follow the heading `[COMMIT]` of a later release."""
        lines, since = [], FIRST
        for line in text.splitlines():
            if heading := re.fullmatch(r"\[(\w+)\]", line):
                since = RELEASES[heading[1]]
            elif since <= self:
                lines.append(line)
        return lines


FIRST = Release(1, "744f337", "serde,miette,annotate-snippets")
SECOND = Release(2, "785d8f6", "std,serde,miette,annotate-snippets")
RELEASES = {release.commit: release for release in (FIRST, SECOND)}
