"""Parsers that `Engine::Compiled` generates, in a program that prints what they make of each input."""

import json
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from cases import Case
from checkout import OUTSIDE_TARGET, TODAY, WORK, Llano, cargo, run
from compare import Findings, Parsed
from differences import Difference, Kind
from releases import RELEASE_TARGET, SECOND, Release
from results import Result

DRIVER = Path(__file__).with_name("driver.rs").read_text()
# These also go through prefixes, streams, edits and hooks, which take several times as long to compile.
IN_FULL = re.compile(r"^(grammars/json|tests/grammars/(layout|modes|races|guesses|semicolons)|.*typedefs|.*/c/c)$")
MANIFEST = """
[workspace]

[package]
name = "{name}"
edition = "2024"

[dependencies]
llano = {{ path = {crate}, features = ["std"] }}
"""


@dataclass(frozen=True)
class Driven:
    """A grammar in the program."""

    case: Case
    code: str
    texts: list[str]
    is_in_full: bool


def write_if_changed(path: Path, text: str) -> None:
    """So that a second run compiles nothing."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def call(module: str, driven: Driven) -> str:
    """The hook turns each token of an odd length into the first kind that `%hook` names."""
    if not driven.is_in_full:
        return f"parse({module}::parser(), text)"
    hook = re.search(r"(?m)^%hook +\w+ +(\w+)", driven.case.old_path.read_text())
    kind = f"Some({module}::Token::{hook[1].title().replace('_', '')})" if hook else "None"
    return f"use_all({module}::parser(), {kind}, text)"


def drive(name: str, crate: Path, target: Path, grammars: list[Driven]) -> list[list[str]] | str:
    """For each grammar a line for each text, or else why there are none."""
    folder = WORK / name
    modules = [f"g{number}" for number in range(len(grammars))]
    for module, driven in zip(modules, grammars):
        write_if_changed(folder / "src" / f"{module}.rs", driven.code)
    declarations = "".join(f"#[allow(dead_code)] mod {module};\n" for module in modules)
    calls = "".join(f"    |text| {call(module, driven)},\n" for module, driven in zip(modules, grammars))
    parsers = f"const PARSERS: &[fn(&str) -> String] = &[\n{calls}];\n"
    write_if_changed(folder / "src/main.rs", DRIVER + declarations + parsers)
    write_if_changed(folder / "Cargo.toml", MANIFEST.format(name=name, crate=json.dumps(str(crate))))
    shutil.copy(crate / "Cargo.lock", folder)
    jobs = (f"{number} {text.encode().hex()}\n" for number, driven in enumerate(grammars) for text in driven.texts)
    (folder / "inputs").write_text("".join(jobs))
    done = cargo(folder, target, "build", "--quiet")
    if done.status == 0:
        done = run([str(target / "debug" / name), "inputs"], folder, timeout=600)
    if done.status != 0:
        return done.err[-3000:]
    lines = iter(done.out.split("\n"))
    return [[next(lines) for _ in driven.texts] for driven in grammars]


def line_for(result: Result) -> str:
    """What `parse` of the driver prints."""
    if not result.is_accepted:
        return f"{result.error['code']} {result.error['line']}:{result.error['column']}"
    spans, pending = [], [result.record["tree"]]
    while pending:
        node = pending.pop()
        spans.append(f" {node['start']}..{node['end']}")
        pending += reversed(node.get("children", []))
    return result.sexp + "".join(spans)


def generate(llano: Llano, path: Path) -> str:
    """Empty if there is no parser; the other parts report that."""
    done = llano(WORK, "generate", path, "--engine", "compiled")
    return done.out if done.status == 0 else ""


def spread(items: list[Parsed], count: int) -> list[Parsed]:
    return [items[index * len(items) // count] for index in range(count)] if len(items) > count else items


def against_command(parsed: list[Parsed], new: Llano, count: int) -> Findings:
    """The other parts have held the command's results against the releases."""
    findings, merged = Findings(), dict[tuple[str, str], Parsed]()
    for each in parsed:
        known = merged.setdefault((each.case.name, each.case.new_path.read_text()), Parsed(each.case, {}))
        known.results.update(each.results)
    telling = [each for each in merged.values() if any(result.is_accepted for result in each.results.values())]
    chosen = spread(sorted(telling, key=lambda each: each.case.name), count)
    coded = [(each, code) for each in chosen if (code := generate(new, each.case.new_path))]
    grammars = [Driven(each.case, code, list(each.results), is_in_full=False) for each, code in coded]
    output = drive("today-parses", TODAY, OUTSIDE_TARGET, grammars)
    if isinstance(output, str):
        findings.differences.append(Difference(Kind.ENGINE, "generated parsers", output))
        return findings
    for (each, code), lines in zip(coded, output):
        findings.counts["parsers on the move engine" if "MoveTable {" in code else "parsers as code"] += 1
        for (text, result), line in zip(each.results.items(), lines):
            findings.counts["parses"] += 1
            if line != line_for(result):
                detail = f"command   {line_for(result)}\ngenerated {line}"
                grammar = each.case.new_path.read_text()
                findings.differences.append(Difference(Kind.ENGINE, each.case.name, detail, grammar, text))
    for engine in ("parsers on the move engine", "parsers as code"):
        if len(merged) > count and not findings.counts[engine]:
            findings.differences.append(Difference(Kind.ENGINE, "generated parsers", f"there were no {engine}"))
    return findings


def against_release(release: Release, parsed: list[Parsed], new: Llano) -> Findings:
    """One program, built with the release and with today's crates."""
    findings = Findings()
    chosen = [each for each in parsed if release >= SECOND and IN_FULL.search(each.case.name)]
    if not chosen:
        return findings

    def lines(name: str, llano: Llano, crate: Path, target: Path) -> list[list[str]] | str:
        grammars = [Driven(each.case, generate(llano, each.case.old_path), texts(each), True) for each in chosen]
        return drive(name, crate, target, grammars)

    def texts(each: Parsed) -> list[str]:
        """Texts in a row are what prefixes and streams are for."""
        own = list(each.results)
        return own + ["\n".join(own[at : at + 3]) for at in range(0, len(own), 3)]

    old = lines(f"uses-{release.commit}", release.command(), release.source(), RELEASE_TARGET)
    if isinstance(old, str):
        raise SystemExit(f"the program fails with the release {release.commit}:\n{old}")
    now = lines(f"today-uses-{release.commit}", new, TODAY, OUTSIDE_TARGET)
    if isinstance(now, str):
        findings.differences.append(Difference(Kind.PROGRAM, "generated parsers", now))
        return findings
    for each, old_lines, new_lines in zip(chosen, old, now):
        for text, old_line, new_line in zip(texts(each), old_lines, new_lines):
            for was, is_now in zip(old_line.split("\t"), new_line.split("\t"), strict=True):
                findings.counts[was.partition(":")[0]] += 1
                if was != is_now:
                    detail, grammar = f"was {was}\nnow {is_now}", each.case.old_path.read_text()
                    findings.differences.append(Difference(Kind.PROGRAM, each.case.name, detail, grammar, text))
    return findings
