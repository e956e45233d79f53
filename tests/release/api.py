"""The public items of the two libraries, as their API documentation shows them."""

import html
import re
import shutil
from pathlib import Path

from checkout import OUTSIDE_TARGET, TODAY, cargo
from compare import Findings
from differences import REQUIRES, Difference, Kind, broken_items
from releases import RELEASE_TARGET, Release

# Auto traits that no program on stable Rust can name.
UNNAMEABLE = re.compile(r"\b(Freeze|UnsafeUnpin|StructuralPartialEq) for ")


def plain(markup: str) -> str:
    text = html.unescape(re.sub(r"<[^>]*>", "", markup.replace('<div class="where">', " ")))
    text = re.sub(r"\s+", " ", text.replace("ⓘ", ""))
    if " fn " in f" {text}":
        # The name of a parameter is no part of a function's type.
        text = re.sub(r"(?<=[(,]) ?\w+: (?=[^()]*(\([^()]*\)[^()]*)*\))", "", text)
    return re.sub(r",? ?(?=[)>]|$)", "", text.replace("( ", "(")).strip()


def page_items(page: str) -> set[str]:
    page = page.partition('id="blanket-implementations"')[0]
    headers = re.findall(r'(?s)<h[34] class="code-header">(.*?)</h[34]>', page)
    fields = re.findall(r'(?s)class="structfield section-header">.*?<code>(.*?)</code>', page)
    items = {plain(item) for item in headers + fields}
    if "pub trait " not in page:
        # The trait fixes the methods of an `impl Trait for`, whether or not they are overridden.
        items = {item for item in items if not item.startswith("fn ")}
    for declaration in map(plain, re.findall(r'(?s)<pre class="rust item-decl">(.*?)</pre>', page)):
        # A program may match on every variant of an enum, or every field of a struct, that allows it.
        is_closed = re.match(r"pub (enum|struct)", declaration) and "private fields" not in declaration
        items.add(declaration if is_closed else declaration.partition("{")[0].strip())
    items |= {REQUIRES + method for method in re.findall(r'id="tymethod\.(\w+)"', page)}
    return {item for item in items if not UNNAMEABLE.search(item)}


def without_self(item: str, type_name: str) -> str:
    """rustdoc spells `Self` out in an item that is re-exported from another crate."""
    return re.sub(r"\bSelf\b", type_name, item)


def with_narrower_bounds(items: set[str]) -> set[str]:
    """After `impl<L: Narrow> Wide for L`, an item that asks for `Wide` also serves where one asked for `Narrow`."""
    blankets = re.findall(r"(?m): impl<(\w+): (\w+)> (\w+) for \1$", "\n".join(items))
    # A trait's own page keeps its name, so that the wide trait cannot stand in for the narrow one.
    pages = [item.partition(": ") for item in items]
    return items | {
        f"{page}: " + re.sub(rf"\b{wide}\b", narrow, item) for _, narrow, wide in blankets for page, _, item in pages
    }


def documented_items(source: Path, target: Path, release: Release) -> set[str]:
    """With the features that `release` has. rustdoc gives an item that a crate re-exports a page in that crate."""
    items = set()
    for crate, features in {"llano": release.features, "llano-codegen": "sample"}.items():
        folder = target / "doc" / crate.replace("-", "_")
        shutil.rmtree(folder, ignore_errors=True)
        done = cargo(source, target, "doc", "--quiet", "--no-deps", "-p", crate, "--features", features)
        if done.status != 0:
            raise SystemExit(f"{source} has no documentation:\n{done.err}")
        for page in folder.rglob("*.*.html"):
            text = page.read_text()
            if 'http-equiv="refresh"' not in text:
                name = page.relative_to(folder.parent).with_suffix("")
                items |= {f"{name}: {without_self(item, name.suffix[1:])}" for item in page_items(text)}
    return items


def compare_api(release: Release) -> Findings:
    findings = Findings()
    old = documented_items(release.unpack_to_build(), RELEASE_TARGET, release)
    findings.counts["library items"] = len(old)
    for detail in broken_items(old, with_narrower_bounds(documented_items(TODAY, OUTSIDE_TARGET, release))):
        findings.differences.append(Difference(Kind.API, "api", detail))
    return findings
