"""The grammars that came with a release."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from checkout import TODAY
from releases import Release

INPUTS = tomllib.loads(Path(__file__).with_name("inputs.toml").read_text())
# For each language of a block in Markdown, the file that it is unless it names one.
BLOCK_FILES = {"bnf": "example.bnf", "antlr": "Example.g4", "abnf": "example.abnf", "yacc": "example.y"}
SUFFIXES = {Path(name).suffix for name in BLOCK_FILES.values()}


@dataclass(frozen=True)
class Case:
    name: str
    # The grammar that each side reads: one file, except for the bundled grammars.
    old_path: Path
    new_path: Path
    # Inputs beside those that `llano sample` makes.
    inputs: list[str] = field(default_factory=list)
    compares_names: bool = True

    @staticmethod
    def of_files(
        release: Release, name: str, files: dict[str, str], inputs: list[str], compares_names: bool = True
    ) -> "Case":
        """The last file is the grammar, which may include the others."""
        folder = release.work / "cases" / name
        folder.mkdir(parents=True, exist_ok=True)
        for file, text in files.items():
            (folder / file).write_text(text)
        path = folder / list(files)[-1]
        return Case(name, path, path, inputs, compares_names)

    def path_for(self, release: Release) -> Path:
        """The grammar that a later release reads."""
        return self.old_path if self.old_path == self.new_path else release.source() / "grammars" / self.new_path.name


def stored_inputs(grammar: Path) -> list[str]:
    examples = grammar.with_suffix(".examples")
    stored = re.findall(r"(?ms)^=== [^\n]*\n(.*?)\n?^---$", examples.read_text()) if examples.exists() else []
    programs = sorted(path for path in grammar.parent.glob("programs/**/*") if path.is_file())
    return INPUTS.get(grammar.stem, []) + stored + [path.read_text() for path in programs]


def page_cases(release: Release, page: Path) -> Iterator[Case]:
    """A grammar block may use the named blocks before it. A `text` block after it has inputs in lines with `>`."""
    blocks = re.findall(r"(?ms)^```(\w*) ?([^\n]*)\n(.*?)^```", page.read_text())
    title, number = page.relative_to(release.source()).with_suffix("").as_posix(), 0
    named: dict[str, str] = {}
    for (language, name, text), (next_language, _, next_text) in zip(blocks, [*blocks[1:], ("", "", "")]):
        if language in BLOCK_FILES:
            number += 1
            quoted = re.findall(r"(?m)(?:^>.*\n)+", next_text if next_language == "text" else "")
            inputs = [re.sub(r"(?m)^> ?", "", lines)[:-1] for lines in quoted]
            file = name or BLOCK_FILES[language]
            others = {other: content for other, content in named.items() if other != file}
            yield Case.of_files(release, f"{title}-{number}", {**others, file: text}, inputs)
            named |= {name: text} if name else {}
        elif language == "text":
            named = {}


def released_cases(release: Release) -> Iterator[Case]:
    source = release.source()
    for path in sorted(path for path in source.rglob("*") if path.suffix in SUFFIXES):
        inputs = stored_inputs(path)
        yield Case(path.relative_to(source).with_suffix("").as_posix(), path, path, inputs)
        # The features of the crate `llano` give parsers of today's files.
        bundled = TODAY / "grammars" / path.name
        if path.parent == source / "grammars" and (not bundled.exists() or bundled.read_text() != path.read_text()):
            yield Case(f"bundled/{path.stem}", path, bundled, inputs)
    for page in sorted(source.rglob("*.md")):
        yield from page_cases(release, page)
