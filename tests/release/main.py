"""Holds this checkout against each release, and fails on a difference that corrections.toml does not list."""

import argparse
import os
import re
import sys
import textwrap
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TypeVar

from api import compare_api
from cases import released_cases
from checkout import TODAY, WORK, Llano
from commands import compare_commands
from compare import Comparison, Findings, Parsed
from differences import Difference, read_corrections
from generated import against_command, against_release
from programs import run_programs
from random_grammars import random_case, random_case_name
from releases import GIVEN_COMMANDS, RELEASES, Release

PARTS = ["grammars", "random", "generated", "commands", "api", "programs"]
Job = TypeVar("Job")


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/check-release", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    add("--release", choices=RELEASES, help="only this release")
    add("--old", type=Path, metavar="LLANO", help="that release's command, in place of building it")
    add("--new", type=Path, metavar="LLANO", help="today's command, in place of building it")
    add("--count", type=int, default=120, help="how many random grammars to try (%(default)s)")
    add("--compile", type=int, default=30, help="for how many grammars to compile a parser (%(default)s)")
    add("--first", type=int, default=0, help="the number of the first random grammar (%(default)s)")
    add("--case", type=re.compile, default="", metavar="PATTERN", help="only the grammars whose names match")
    add("--show", type=int, default=15, help="how many cases with differences to show in full (%(default)s)")
    add("--jobs", type=int, default=os.cpu_count(), help="how many grammars to compare at once")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}: name any of {', '.join(PARTS)}")
    for command in filter(None, (options.old, options.new)):
        if not command.is_file():
            parser.error(f"there is no file {command}")
    if options.old and not options.release:
        parser.error("say with --release which command --old is")
    if "generated" in options.parts and not {"grammars", "random"} & set(options.parts):
        parser.error("the part generated takes its grammars and inputs from grammars or random: name one of them too")
    return options


def in_parallel(options: argparse.Namespace, compare: Callable[[Job], Findings], jobs: list[Job]) -> list[Findings]:
    with ThreadPoolExecutor(options.jobs) as pool:
        return list(pool.map(compare, jobs))


def compare_random(number: int, release: Release, new: Llano) -> Findings:
    case = random_case(release, number, lambda case: release.command()(WORK, "check", case.old_path).status == 0)
    return Comparison(case, release, new).run()


def run_part(options: argparse.Namespace, part: str, release: Release, new: Llano) -> list[Findings]:
    if part == "commands":
        return [compare_commands(release, new)]
    if part == "api":
        return [compare_api(release)]
    if part == "programs":
        return [run_programs(release)]
    if part == "grammars":
        cases = [case for case in released_cases(release) if options.case.search(case.name)]
        return in_parallel(options, lambda case: Comparison(case, release, new).run(), cases)
    numbers = range(options.first, options.first + options.count)
    chosen = [number for number in numbers if options.case.search(random_case_name(release, number))]
    return in_parallel(options, partial(compare_random, release=release, new=new), chosen)


def run_parts(options: argparse.Namespace) -> Iterator[tuple[Release, str, list[Findings]]]:
    parts = [part for part in PARTS if part in (options.parts or PARTS)]
    releases = [RELEASES[options.release]] if options.release else list(RELEASES.values())
    if options.old:
        GIVEN_COMMANDS[options.release] = Llano(options.old.resolve())
    new = Llano(options.new.resolve()) if options.new else Llano.build(TODAY, TODAY / "target")
    # Before any thread asks for them. `as_in` needs the later releases too.
    for release in RELEASES.values():
        if release >= releases[0] and {"grammars", "random", "commands"} & set(parts):
            release.source()
            release.command()
    parsed: dict[Release, list[Parsed]] = defaultdict(list)
    for release in releases:
        for part in parts:
            if part == "generated":
                all_findings = [against_release(release, parsed[release], new)]
                if release == releases[-1]:
                    all_findings.append(against_command(sum(parsed.values(), []), new, options.compile))
            else:
                all_findings = run_part(options, part, release, new)
                parsed[release] += [each for findings in all_findings for each in findings.parsed]
            yield release, part, all_findings


def show(case: str, differences: list[Difference]) -> None:
    """The grammar if it is short, and for each kind the differences with the shortest inputs."""
    print(f"\n--- {case}")
    if 0 < differences[0].grammar.count("\n") < 40:
        print(textwrap.indent(differences[0].grammar.rstrip(), "  | "))
    for kind in sorted({difference.kind for difference in differences}):
        own = sorted((each for each in differences if each.kind == kind), key=lambda each: len(each.input))
        shown = own[: 2 if own[-1].input else 10]
        for difference in shown:
            print(f"  {kind}" + (f" on {difference.input!r}" if own[-1].input else ""))
            print(textwrap.indent(difference.detail.rstrip(), "      "))
        if len(own) > len(shown):
            print(f"  {kind}: {len(own) - len(shown)} more")


def main() -> int:
    options = read_options()
    corrections = read_corrections(Path(__file__).with_name("corrections.toml"))
    unexcused: dict[str, list[Difference]] = defaultdict(list)
    total: Counter[str] = Counter()
    start = time.monotonic()
    for release, part, all_findings in run_parts(options):
        counts = sum((findings.counts for findings in all_findings), Counter[str]())
        total += counts
        compared = ", ".join(f"{count} {what}" for what, count in counts.items()) or "nothing"
        print(f"{time.monotonic() - start:4.0f} s  {release.commit} {part}: {compared}", flush=True)
        for difference in (each for findings in all_findings for each in findings.differences):
            if correction := next((each for each in corrections if each.excuses(release, difference)), None):
                correction.uses += 1
            else:
                unexcused[f"{release.commit} {difference.case}"].append(difference)
    for correction in corrections:
        print(f"corrected, in {correction.uses} places: {correction.reason}")
    smallest_first = sorted(unexcused, key=lambda case: len(unexcused[case][0].grammar))
    for case in smallest_first[: options.show]:
        show(case, unexcused[case])
    if unexcused:
        print(f"\n{len(unexcused)} cases differ from a release. The grammars are in {WORK / 'COMMIT/cases'}.")
        for case in smallest_first:
            print(f"  {case}: {', '.join(sorted({each.kind for each in unexcused[case]}))}")
    elif total:
        print("Nothing else differs.")
    else:
        print("Nothing was compared.")
    return 1 if unexcused or not total else 0


if __name__ == "__main__":
    sys.exit(main())
