#!/usr/bin/env python3
"""Holds grammars/python.bnf against `ast.parse` of the Python that runs this, which must be 3.13.

Every file of the folder must get the same verdict and the same grouping. Then one token is changed
in random files, and the verdicts are counted.
"""
import ast
import collections
import io
import itertools
import json
import keyword
import pathlib
import random
import subprocess
import sys
import tempfile
import token
import tokenize
import warnings
from collections.abc import Iterator
from typing import Any

from common import arguments

type Node = dict[str, Any]
# A kind of node, with the offsets of its first byte and of the byte after its last.
type Group = tuple[str, int, int]

GRAMMAR = pathlib.Path(__file__).resolve().parents[2] / "grammars/python.bnf"
# The size of a file says little about a change to one token, and both parsers take time for it.
MAX_CHANGED_BYTES = 8_000
MAX_SHARE_THAT_DIFFERS = 0.01
NEW_TOKENS = [
    *keyword.kwlist, *keyword.softkwlist, *token.EXACT_TOKEN_TYPES, "x", "1", "1j", "'s'", "b's'", "f'{x}'", "\n",
]
LAYOUT = {"NEWLINE", "INDENT", "DEDENT"}

# What `ast` calls the nodes of each rule. `kind_of` has the rules whose nodes are of several kinds.
KINDS = {
    rule: kind
    for kind, rules in {
        "If": "if_statement", "While": "while_statement", "For": "for_statement", "Try": "try_statement",
        "With": "with_statement", "Match": "match_statement", "ExceptHandler": "except_clause except_star_clause",
        "FunctionDef": "function_definition", "ClassDef": "class_definition", "alias": "alias module_alias",
        "keyword": "keyword", "TypeParameter": "type_parameter", "Tuple": "target expression_list subject",
        "Starred": "star_target starred starred_argument", "NamedExpr": "assignment_expression",
        "BoolOp": "disjunction conjunction", "UnaryOp": "inversion factor", "Compare": "comparison",
        "BinOp": "bitwise_or bitwise_xor bitwise_and shift sum term power", "Await": "await_primary",
        "Yield": "yield_expression", "GeneratorExp": "generator", "Slice": "slice", "MatchSequence": "pattern",
        "MatchStar": "star_pattern", "MatchAs": "as_pattern", "MatchOr": "or_pattern",
    }.items()
    for rule in rules.split()
}
SAME_KINDS = {
    "AsyncFor": "For", "AsyncWith": "With", "AsyncFunctionDef": "FunctionDef", "TryStar": "Try", "YieldFrom": "Yield",
    "TypeVar": "TypeParameter", "TypeVarTuple": "TypeParameter", "ParamSpec": "TypeParameter",
}
# For these Llano has a token, or no node with the same extent.
UNCOMPARED = (ast.Name, ast.Constant, ast.JoinedStr, ast.FormattedValue, ast.arg, ast.MatchValue, ast.MatchSingleton)


def judged(source: bytes) -> ast.Module | None:
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def their_groups(module: ast.Module, source: bytes) -> Iterator[Group]:
    lines = list(itertools.accumulate(map(len, source.splitlines(keepends=True)), initial=0))
    lines[0] = 3 if source.startswith(b"\xEF\xBB\xBF") else 0
    pending: list[Any] = [module]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.MatchMapping):
            pending += node.patterns
        elif isinstance(node, ast.MatchClass):
            pending += node.patterns + node.kwd_patterns
        elif not isinstance(node, ast.MatchValue):
            pending += ast.iter_child_nodes(node)
        is_one_token = isinstance(node, ast.MatchAs) and not node.pattern or isinstance(node, ast.alias) and node.name == "*"
        if hasattr(node, "lineno") and not isinstance(node, UNCOMPARED) and not is_one_token:
            kind = type(node).__name__
            yield SAME_KINDS.get(kind, kind), lines[node.lineno - 1] + node.col_offset, lines[node.end_lineno - 1] + node.end_col_offset


def kind_of(node: Node) -> str | None:
    rule, parts = node["rule"], [child.get("rule") or child["token"].strip("'") for child in node["children"]]
    match rule, parts:
        case "simple_statement", [_, "=", *_]:
            return "Assign"
        case "simple_statement", [_, ":", *_]:
            return "AnnAssign"
        case "simple_statement", [_, "augmented_operator", _]:
            return "AugAssign"
        case "simple_statement", [first, *_]:
            names = {"type": "TypeAlias", "del": "Delete", "from": "ImportFrom"}
            is_keyword = first in "return raise assert import global nonlocal pass break continue".split()
            return first.title() if is_keyword else names.get(first, "Expr")
        case "conditional", [first, *_]:
            return "Lambda" if first == "lambda" else "IfExp"
        case "primary" | "plain_target", [_, second, *_]:
            return {".": "Attribute", "[": "Subscript"}.get(second, "Call")
        case "atom" | "closed_target" | "closed_pattern", ["(", inner, ")"] if inner != ",":
            return None
        case "atom" | "closed_target", [first, *_]:
            kind = {"(": "Tuple", "[": "List"}.get(first, "Dict" if parts[1] in ("}", "entry") or ":" in parts else "Set")
            return kind + "Comp" * ("for_clause" in parts)
        case "closed_pattern", [first, *_]:
            return {"dotted_name": "MatchClass", "{": "MatchMapping"}.get(first, "MatchSequence")
    return KINDS.get(rule)


def end_of(node: Node) -> int:
    """Where its last token ends, leaving out those of the layout."""
    while "rule" in node:
        node = next(child for child in reversed(node["children"]) if child.get("token") not in LAYOUT)
    return node["end"]


def our_groups(root: Node) -> Iterator[Group]:
    pending = [root]
    while pending:
        node = pending.pop()
        children = node["children"]
        inner = [child for child in children if "rule" in child]
        kind = kind_of(node)
        if kind == "Delete" and inner and inner[0]["rule"] == "target":
            # `del a, b` has two targets in `ast`, and no tuple.
            inner = [child for child in inner[0]["children"] if "rule" in child]
        pending += inner
        if kind:
            first = next(child for child in children if child.get("rule") != "decorator")
            yield kind, first["start"], end_of(node)
        if kind == "If":
            yield from (("If", child["start"], end_of(node)) for child in inner if child["rule"] == "elif_clause")
        if kind == "Subscript" and (len(children) > 4 or children[2].get("rule") == "starred_argument"):
            yield "Tuple", children[2]["start"], children[-2]["end"]


def our_trees(llano: pathlib.Path, sources: list[bytes]) -> Iterator[Node | None]:
    with tempfile.TemporaryDirectory() as scratch:
        names = [str(number) for number in range(len(sources))]
        for name, source in zip(names, sources):
            pathlib.Path(scratch, name).write_bytes(source)
        command: list[str | pathlib.Path] = [llano, "parse", GRAMMAR, "--format", "json", "--max-errors", "1", *names]
        with subprocess.Popen(command, cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            assert process.stdout
            for line in process.stdout:
                # The recovered tree of a refused file is not worth decoding.
                yield json.loads(line)["tree"] if b'"accepted":true' in line[:100].replace(b" ", b"") else None
        if process.returncode not in (0, 1):
            sys.exit(f"`llano parse` ended with {process.returncode}; try `llano check {GRAMMAR}`")


def is_utf8(source: bytes) -> bool:
    """Otherwise `ast` counts offsets in other bytes than the file has."""
    try:
        return source.isascii() or tokenize.detect_encoding(io.BytesIO(source).readline)[0].startswith("utf-8")
    except SyntaxError:
        return False


def compare(llano: pathlib.Path, cases: list[tuple[str, bytes]]) -> collections.Counter[str]:
    """Prints each difference under the name of its case, and counts the outcomes."""
    outcomes = collections.Counter[str]()
    for (name, source), tree in zip(cases, our_trees(llano, [source for _, source in cases]), strict=True):
        module, detail = judged(source), ""
        if module and tree:
            theirs, ours = collections.Counter(their_groups(module, source)), collections.Counter(our_groups(tree))
            outcome = "both accept" if theirs == ours or not is_utf8(source) else "the grouping differs"
            detail = f"ast has {list(theirs - ours)[:3]}, Llano {list(ours - theirs)[:3]}" if theirs != ours else ""
        else:
            outcome = "only Llano refuses" if module else "only CPython refuses" if tree else "both refuse"
        outcomes[outcome] += 1
        if not outcome.startswith("both"):
            print(f"  {outcome}: {name} {detail}", flush=True)
    return outcomes


def token_spans(text: str) -> list[tuple[int, int]]:
    lines = list(itertools.accumulate(map(len, io.StringIO(text)), initial=0))
    unchanged = (token.COMMENT, token.NL, token.INDENT)
    tokens = [each for each in tokenize.generate_tokens(io.StringIO(text).readline) if each.string and each.type not in unchanged]
    return [(lines[each.start[0] - 1] + each.start[1], lines[each.end[0] - 1] + each.end[1]) for each in tokens]


def changes(files: list[tuple[str, bytes]], count: int, chance: random.Random) -> Iterator[tuple[str, bytes]]:
    """Files with one token deleted, inserted or replaced. Each is named by its changed line."""
    small = [(name, source.decode()) for name, source in files if len(source) <= MAX_CHANGED_BYTES and judged(source) and is_utf8(source)]
    lexed = [(name, text, spans) for name, text in small if (spans := token_spans(text))]
    for name, text, spans in chance.choices(lexed, k=count) if lexed else []:
        (start, end), new = chance.choice(spans), chance.choice(NEW_TOKENS)
        new, end = chance.choice([("", end), (new, start), (new, end)])
        # Spaces keep the new token from joining its neighbours, but must not indent the line.
        is_first = not text[text.rfind("\n", 0, start) + 1 : start].strip()
        rest = text[end:].lstrip(" ") if is_first and not new else " " + text[end:]
        changed = text[:start] + " " * (not is_first) + new + rest
        line = changed[changed.rfind("\n", 0, start) + 1 :].partition("\n")[0]
        yield f"{name}: {line.strip()!r}", changed.encode()


def main() -> None:
    options = arguments(__doc__, 10_000).parse_args()
    if sys.version_info[:2] != (3, 13):
        sys.exit("The judge is the Python that runs this script, and must be 3.13.")
    warnings.simplefilter("ignore")
    files = [(str(path.relative_to(options.folder)), path.read_bytes()) for path in sorted(options.folder.rglob("*.py"))]
    if not files:
        sys.exit(f"{options.folder} holds no .py file.")
    whole = compare(options.llano, files)
    print(f"{len(files)} files, {sum(len(source) for _, source in files) / 1e6:.0f} MB: {dict(whole)}", flush=True)
    cases = list(changes(files, options.count, random.Random(options.seed)))
    changed = compare(options.llano, cases) if cases else collections.Counter[str]()
    print(f"{len(cases)} changes: {dict(changed)}")
    verdicts = changed["only Llano refuses"] + changed["only CPython refuses"]
    is_same = whole["both accept"] + whole["both refuse"] == len(files) and not changed["the grouping differs"]
    sys.exit(not is_same or verdicts > MAX_SHARE_THAT_DIFFERS * len(cases))


if __name__ == "__main__":
    main()
