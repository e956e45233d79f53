"""What a command makes of some inputs, and how two such results differ."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checkout import Llano, Run
from differences import Kind
from shapes import change


@dataclass(frozen=True)
class Result:
    # The input's object in `--format json`.
    record: Any
    # The tree of an accepted input, and the first error of any other.
    sexp: str = ""
    error: Any = None

    @property
    def is_accepted(self) -> bool:
        return bool(self.record["accepted"])


class NoResults(Exception):
    """The command stopped, or contradicts itself."""

    def __init__(self, detail: str, file: str) -> None:
        self.detail, self.file = detail, file


def first_errors(run: Run) -> dict[str, Any]:
    errors = [message for message in run.messages() if message["severity"] == "error"]
    return {error["file"]: error for error in reversed(errors)}


def parse_files(llano: Llano, folder: Path, grammar: Path, files: list[str], *options: str) -> dict[str, Result]:
    as_json = ["--format", "json", "--message-format", "json", "--max-errors", "2"]
    run = llano(folder, "parse", grammar, *options, *as_json, *files)
    records, errors = dict(zip(files, run.objects())), first_errors(run)
    accepted = [name for name, record in records.items() if record["accepted"]]
    if len(records) != len(files) or run.status != (0 if accepted == files else 1):
        detail = f"parse exits with {run.status} after {len(records)} of {len(files)} inputs\n{run.err[-600:]}"
        raise NoResults(detail, files[min(len(records), len(files) - 1)])
    if silent := [name for name in files if (name in accepted) == (name in errors)]:
        raise NoResults("the verdict and the errors disagree", silent[0])
    trees: dict[str, str] = {}
    if accepted:
        run = llano(folder, "parse", grammar, *options, "--format", "sexp", *accepted)
        trees = dict(zip(accepted, run.out.split("\n")[:-1]))
        if run.status != 0 or len(trees) != len(accepted):
            raise NoResults(f"parse of accepted inputs exits with {run.status}\n{run.err[-600:]}", accepted[0])
    return {name: Result(record, trees.get(name, ""), errors.get(name)) for name, record in records.items()}


def place_and_code(error: Any) -> str:
    # "Missing" in place of "unexpected" depends on the repair, which may change.
    code = error["code"].replace("P002", "P001")
    return f"{code} at {error['line']}:{error['column']}-{error['end_line']}:{error['end_column']}"


def changes(was: Result, now: Result) -> Iterator[tuple[Kind, str]]:
    if was.is_accepted and now.is_accepted:
        if was.sexp != now.sexp:
            yield Kind.TREE, f"was {was.sexp}\nnow {now.sexp}"
        elif changed := change(was.record, now.record):
            yield Kind.TREE, changed
    elif was.is_accepted:
        yield Kind.REFUSES, f"now: {now.error['message']}"
    elif now.is_accepted:
        yield Kind.ACCEPTS, f"was: {was.error['message']}"
    else:
        if place_and_code(was.error) != place_and_code(now.error):
            yield Kind.ERROR, f"was {place_and_code(was.error)}, now {place_and_code(now.error)}"
        if sorted(was.error["expected"]) != sorted(now.error["expected"]):
            yield Kind.EXPECTED, f"was {' '.join(was.error['expected'])}\nnow {' '.join(now.error['expected'])}"
