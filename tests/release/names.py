"""The public items of a generated parser, with their signatures."""

import re
from collections.abc import Iterator

from differences import REQUIRES

TOKEN = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'|'?\w+|\S""", re.DOTALL)
CLOSERS = {"(": ")", "[": "]", "{": "}"}

Group = tuple[str, list["Tree"]]
Tree = str | Group


def token_trees(code: str) -> list[Tree]:
    open_groups: list[Group] = [("", [])]
    for token in TOKEN.findall(code):
        if token in CLOSERS:
            open_groups.append((token, []))
        elif token in (")", "]", "}"):
            group = open_groups.pop()
            open_groups[-1][1].append(group)
        elif not token.startswith(("//", "/*")):
            open_groups[-1][1].append(token)
    return open_groups[0][1]


def spell(trees: list[Tree]) -> str:
    """One spelling, however the printer broke the lines."""
    words = (tree if isinstance(tree, str) else tree[0] + spell(tree[1]) + CLOSERS[tree[0]] for tree in trees)
    text = re.sub(r"(?<=\W) | (?=[^\w'])", "", " ".join(words))
    return re.sub(r",(?=>|$)", "", text)


def split(trees: list[Tree], end: str) -> Iterator[tuple[list[str], list[Tree], list[Tree]]]:
    """The attributes, the head and the body of each item or variant."""
    attributes: list[str] = []
    head: list[Tree] = []
    for tree in [*trees, end]:
        is_body = isinstance(tree, tuple) and tree[0] == "{"
        if head == ["#"] and isinstance(tree, tuple):
            attributes.append(spell(tree[1]))
            head = []
        elif tree == end or is_body:
            if head:
                yield attributes, head, tree[1] if isinstance(tree, tuple) else []
            attributes, head = [], []
        else:
            head.append(tree)


def public_items(trees: list[Tree], scope: str = "", is_in_trait: bool = False) -> Iterator[str]:
    for attributes, head, body in split(trees, ";"):
        if "static" in head or ("const" in head and "fn" not in head):
            head = head[: head.index("=")] if "=" in head else head
        signature = spell(head)
        is_public = is_in_trait or re.match(r"pub |impl\b", signature)
        if not is_public or "doc(hidden)" in attributes or "__private" in signature:
            continue
        name = scope + signature
        # The methods of one type may be spread over any number of blocks.
        if head[0] != "impl" or "for" in head:
            yield name
        for attribute in attributes:
            if attribute.startswith("derive("):
                yield from (f"{name}: derives {trait}" for trait in attribute[7:-1].split(","))
        if "enum" in head and signature != "pub enum Production":
            variants = [spell(variant) for marks, variant, _ in split(body, ",") if "doc(hidden)" not in marks]
            # The number shows in `as u16` and in `Ord`.
            yield from (f"{name} / {variant} = {number}" for number, variant in enumerate(variants))
            if "non_exhaustive" not in attributes:
                yield f"{name}: exactly {len(variants)} variants"
        elif "trait" in head:
            yield from public_items(body, f"{name} / ", is_in_trait=True)
            yield from (name + REQUIRES + spell(item) for _, item, default in split(body, ";") if not default)
        elif "mod" in head or head[0] == "impl":
            yield from public_items(body, f"{name} / ")


def public_names(code: str) -> set[str]:
    # Most of the text is private modules, which the printer closes in the first column. Today's
    # engine is the last item, and is not indented.
    code = code.partition("\nmod engine {\n\n")[0]
    return set(public_items(token_trees(re.sub(r"(?ms)^(mod \w+ \{)$.*?^\}", r"\1}", code))))
