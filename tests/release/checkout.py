"""This checkout, and running cargo and a built `llano`."""

import json
import os
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

TODAY = Path(__file__).resolve().parents[2]
WORK = TODAY / "target" / "release-check"
# .ci/run builds today's examples here, so the generator is compiled once for both.
OUTSIDE_TARGET = TODAY / "target" / "outside"
TIMEOUT_SECONDS = 120


@dataclass(frozen=True)
class Run:
    # None if it ran out of time.
    status: int | None
    out: str
    err: str

    def objects(self) -> list[Any]:
        return json_lines(self.out)

    def messages(self) -> list[Any]:
        return json_lines(self.err)


def json_lines(text: str) -> list[Any]:
    """The lines that are JSON objects or strings."""
    values = []
    # `splitlines` would also split at U+2028, which JSON allows in a string.
    for line in text.split("\n"):
        if line.startswith(("{", '"')):
            with suppress(json.JSONDecodeError):
                values.append(json.loads(line))
    return values


def run(arguments: list[str], folder: Path, timeout: int | None = None, **variables: str) -> Run:
    environment = {**os.environ, "NO_COLOR": "1", **variables}
    try:
        done = subprocess.run(
            arguments, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=timeout
        )
    except subprocess.TimeoutExpired:
        return Run(None, "", f"no answer in {timeout} seconds")
    return Run(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))


def cargo(folder: Path, target: Path, *arguments: str, **variables: str) -> Run:
    return run(
        ["cargo", *arguments], folder, CARGO_TARGET_DIR=str(target), CARGO_PROFILE_DEV_DEBUG="false", **variables
    )


@dataclass(frozen=True)
class Llano:
    """A built `llano` command."""

    path: Path

    @staticmethod
    def build(source: Path, target: Path) -> "Llano":
        built = cargo(source, target, "build", "--quiet", "-p", "llano-cli")
        if built.status != 0:
            raise SystemExit(f"{source} does not build:\n{built.err}")
        return Llano(target / "debug" / "llano")

    def __call__(self, folder: Path, *arguments: str | Path) -> Run:
        return run([str(self.path), *map(str, arguments)], folder, TIMEOUT_SECONDS)
