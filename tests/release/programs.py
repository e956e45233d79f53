"""A release's examples and the programs in its docs, unchanged, on today's crates."""

import re
import shutil
from pathlib import Path

from checkout import OUTSIDE_TARGET, TODAY, Run, cargo
from compare import Findings
from differences import Difference, Kind
from releases import Release


def use_todays_crates(manifest: Path, release: Release) -> None:
    text = manifest.read_text()
    for crate, path in [("llano", TODAY), ("llano-codegen", TODAY / "codegen")]:
        # The release's workspace asks for its own version too.
        pattern = rf'(?m)^{crate} = \{{ path = "[^"]*"(, version = "[^"]*")?'
        text, count = re.subn(pattern, f'{crate} = {{ path = "{path.as_posix()}"', text)
        assert count == 1 or not re.search(rf"(?m)^{crate}\b[^-]", text), f"{manifest} names {crate} in a new way"
    # Cargo would otherwise take what it built for today's example of the same name as up to date.
    manifest.write_text(re.sub(r'(?m)^version = "(.*)"', rf'version = "\1-r{release.commit}"', text))
    shutil.copy(TODAY / "Cargo.lock", manifest.parent)


def record(findings: Findings, case: str, run: Run) -> None:
    verdicts = re.findall(r"(?m)^test (.*) \.\.\. (ok|FAILED)$", run.out)
    findings.counts["tests of programs"] += len(verdicts)
    failed = [name for name, verdict in verdicts if verdict == "FAILED"]
    for name in failed:
        said = run.out.partition(f"---- {name} stdout ----")[2].partition("\n---- ")[0]
        findings.differences.append(Difference(Kind.PROGRAM, f"{case}: {name}", said[:2000]))
    if not verdicts or (run.status != 0 and not failed) or "could not compile" in run.err:
        findings.differences.append(Difference(Kind.PROGRAM, case, run.err[-3000:]))


def run_programs(release: Release) -> Findings:
    findings = Findings()
    copy = release.unpack("programs")
    # Nothing may build against the release's own crates by mistake.
    for folder in ("runtime", "codegen", "cli"):
        shutil.rmtree(copy / folder)
    test = ["test", "--no-fail-fast", "--color=never"]
    for manifest in sorted(copy.glob("examples/*/Cargo.toml")):
        use_todays_crates(manifest, release)
        record(findings, f"examples/{manifest.parent.name}", cargo(manifest.parent, OUTSIDE_TARGET, *test))

    # This package runs the Rust manual, and uses views, actions, visitors and hooks as a program would.
    workspace = (copy / "Cargo.toml").read_text().partition("\n[package]")[0]
    workspace = re.sub(r"(?m)^(default-)?members = .*", r'\1members = ["tests/typed"]', workspace)
    (copy / "Cargo.toml").write_text(workspace)
    use_todays_crates(copy / "Cargo.toml", release)
    skips = ["--skip", "tutorial::", "--skip", "stale::"]
    record(findings, "tests/typed", cargo(copy, OUTSIDE_TARGET, *test, "--", *skips))

    # Today's test follows the release's tutorial and README.
    follow = [*test, "--workspace", "--test", "typed", "--", "--ignored", "tutorial::"]
    record(findings, "docs", cargo(TODAY, TODAY / "target", *follow, LLANO_PAGES=str(copy)))
    return findings
