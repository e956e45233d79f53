"""The command line itself: options, exit statuses, codes and JSON."""

import re
import shlex
from collections.abc import Iterator
from pathlib import Path

from checkout import Llano, Run
from compare import Findings
from differences import Difference, Kind
from releases import Release
from shapes import change, shape

FILES = {
    "broken.bnf": b"s ::= 'a' undefined\n",
    "unused.bnf": b"s ::= 'a'\nspare ::= 'b'\n",
    "handwritten.rs": b"fn main() {}\n",
    "utf16.json": '["é"]'.encode("utf-16"),
    "input.json": b"[1]",
    "untidy.bnf": b"s   ::=  'a'|'b'\n",
    "dangling.bnf": b"s ::= 'if' s ('else' s)? | 'x'\n",
    "wrong.examples": b"=== one\nx\n---\n(s)\n",
    "wrong.bnf": b"s ::= 'x'\n",
    "list.abnf": b'list = item *("," item)\nitem = 1*DIGIT\n',
    "sum.y": b"%left '+'\n%%\nsum : sum '+' sum | 'x' ;\n",
    "invalid.json": b'["\xff"]',
}


def command_lines(release: Release) -> list[str]:
    listed = release.own_lines(Path(__file__).with_name("commands.txt").read_text())
    shown = re.findall(r"(?m)^\$ llano (.*)", (release.source() / "docs/cli.md").read_text())
    # Of the manual's text layouts, only `sexp` is stable.
    return ["= " * ("sexp" in line) + line for line in shown] + [line for line in listed if line and line[0] != "#"]


def error_codes(run: Run) -> set[str]:
    return {message["code"].replace("P002", "P001") for message in run.messages() if message["severity"] == "error"}


def changes(old: Run, new: Run, is_exact: bool) -> Iterator[tuple[Kind, str]]:
    if old.status != new.status:
        yield Kind.STATUS, f"exited with {old.status}, now {new.status}\n{new.err[:600]}"
        return
    if lost := error_codes(old) - error_codes(new):
        yield Kind.OUTPUT, f"no longer reports {' '.join(sorted(lost))}"
    for lost_shape in sorted(shape(old.objects()) - shape(new.objects())):
        yield Kind.OUTPUT, f"the output lost {lost_shape}"
    # Whether a message has any labels, notes or helps is part of its wording.
    now = shape(new.messages())
    for lost_shape in sorted(shape(old.messages()) - now):
        optional = re.match(r"\[\]\.(labels|notes|helps)\[\]", lost_shape)
        if not optional or any(entry.startswith(optional[0]) for entry in now):
            yield Kind.OUTPUT, f"the messages lost {lost_shape}"
    if is_exact:
        was, now = (side.objects() or side.out for side in (old, new))
        if changed := change(was, now):
            yield Kind.OUTPUT, changed


def vocabulary(llano: Llano, folder: Path) -> set[str]:
    """Each command with each of its options and their values, and each code that can be explained."""
    commands = re.findall(r"(?m)^  ([a-z]+)  ", llano(folder, "--help").out)
    words = {f"the code {code}" for code in re.findall(r"\b[GPC]\d{3}\b", llano(folder, "explain").out)}
    for command in set(commands) - {"help"}:
        page = llano(folder, command, "-h").out.partition("Examples:")[0]
        for entry in re.split(r"\n(?= +(?:-\w, )?--\w)", page)[1:]:
            names = re.findall(r"-[\w-]+", re.split(r"  | <", entry.strip())[0])
            words |= {f"{command} {name}" for name in names}
            for values in re.findall(r"\[possible\s+values:\s+([^]]*)", entry):
                words |= {f"{command} {names[-1]} {value}" for value in re.split(r",\s+", values)}
    return words


def compare_commands(release: Release, new: Llano) -> Findings:
    findings, old = Findings(), release.command()
    folders = [release.unpack(name) for name in ("commands-old", "commands-new")]
    for folder in folders:
        for name, content in FILES.items():
            (folder / name).write_bytes(content)
    for line in command_lines(release):
        words = shlex.split(line.removeprefix("= "))
        options = [] if "--message-format" in words else ["--message-format", "json"]
        was, now = (llano(folder, *words, *options) for llano, folder in zip((old, new), folders))
        findings.counts["command lines"] += 1
        for kind, detail in changes(was, now, line.startswith("= ")):
            findings.differences.append(Difference(kind, f"llano {shlex.join(words)}", detail))
    known = vocabulary(old, folders[0])
    findings.counts["options and codes"] += len(known)
    for word in sorted(known - vocabulary(new, folders[1])):
        findings.differences.append(Difference(Kind.OUTPUT, "llano --help", f"gone: {word}"))
    return findings
