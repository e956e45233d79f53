#!/usr/bin/env python3
"""Holds the names of `python.bnf` against `symtable`: names_against_symtable.py LLANO FOLDER

`ast` gives each use of a name its place, and `symtable` the scope that owns it. Two uses must be one
symbol to Llano just if they have one owner. It needs Python 3.11, where a comprehension has a table.
"""

import ast
import json
import subprocess
import symtable
import sys
import warnings
from collections import defaultdict
from itertools import accumulate
from pathlib import Path

Table = symtable.SymbolTable
COMPREHENSIONS = {ast.ListComp: "listcomp", ast.SetComp: "setcomp", ast.DictComp: "dictcomp", ast.GeneratorExp: "genexpr"}


class Owners(ast.NodeVisitor):
    """Visits scopes in the order in which the compiler makes their tables."""

    def __init__(self, source: bytes, top: Table) -> None:
        self.starts = [0, *accumulate(map(len, source.splitlines(keepends=True)))]
        self.open = [(top, iter(top.get_children()))]
        self.found: dict[int, tuple[int, str]] = {}

    def note(self, node: ast.Name | ast.arg, name: str) -> None:
        tables = [table for table, _ in self.open]
        classes = [table.get_name().lstrip("_") for table in tables if table.get_type() == "class"]
        is_private = name.startswith("__") and not name.endswith("__") and classes and classes[-1]
        known = f"_{classes[-1]}{name}" if is_private else name
        if name == "__class__":
            return
        # `Symbol.is_global` takes a function named `top` for the module, so this reads the scope itself.
        def scope(table: Table) -> int:
            return (table._table.symbols.get(known, 0) >> symtable.SCOPE_OFF) & symtable.SCOPE_MASK
        owner = tables[0]
        if scope(tables[-1]) in (symtable.LOCAL, symtable.CELL):
            owner = tables[-1]
        elif scope(tables[-1]) == symtable.FREE:
            functions = [table for table in tables[:-1] if table.get_type() == "function"]
            owner = [table for table in functions if scope(table) in (symtable.LOCAL, symtable.CELL)][-1]
        self.found[self.starts[node.lineno - 1] + node.col_offset] = (owner.get_id(), known)

    def each(self, *nodes: ast.AST | None) -> None:
        for node in filter(None, nodes):
            self.visit(node)

    def inside(self, name: str, *nodes: ast.AST) -> None:
        table = next(self.open[-1][1])
        assert table.get_name() == name, (table.get_name(), name)
        self.open.append((table, iter(table.get_children())))
        self.each(*nodes)
        self.open.pop()

    def visit_Name(self, node: ast.Name) -> None:
        self.note(node, node.id)

    def visit_arg(self, node: ast.arg) -> None:
        self.note(node, node.arg)

    def visit_Try(self, node: ast.Try) -> None:
        self.each(*node.body, *node.orelse, *node.handlers, *node.finalbody)

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda) -> None:
        own = node.args
        parameters = [*filter(None, [*own.posonlyargs, *own.args, own.vararg, own.kwarg, *own.kwonlyargs])]
        self.each(*own.defaults, *own.kw_defaults)
        if isinstance(node, ast.Lambda):
            return self.inside("lambda", *parameters, node.body)
        self.each(*(it.annotation for it in parameters), node.returns, *node.decorator_list)
        self.inside(node.name, *parameters, *node.body)

    visit_AsyncFunctionDef = visit_Lambda = visit_FunctionDef

    def visit_ClassDef(self, node: ast.ClassDef) -> None:
        self.each(*node.bases, *node.keywords, *node.decorator_list)
        self.inside(node.name, *node.body)

    def visit_ListComp(self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp) -> None:
        first, *others = node.generators
        self.visit(first.iter)
        results = [node.value, node.key] if isinstance(node, ast.DictComp) else [node.elt]
        self.inside(COMPREHENSIONS[type(node)], first.target, *first.ifs, *others, *results)

    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp

    def visit_JoinedStr(self, node: ast.JoinedStr) -> None:
        """Python 3.11 has no exact places inside f-strings."""
        found, self.found = self.found, {}
        self.generic_visit(node)
        self.found = found


def judged(path: Path) -> dict[int, tuple[int, str]] | None:
    source = path.read_bytes()
    try:
        # Postponed annotations have no tables.
        text = source.decode().replace("from __future__ import annotations", "from __future__ import division   ")
        tree, top = ast.parse(text), symtable.symtable(text, str(path), "exec")
    except (SyntaxError, ValueError):
        return None
    owners = Owners(source, top)
    owners.visit(tree)
    return owners.found


def main() -> int:
    warnings.simplefilter("ignore")
    llano, folder = sys.argv[1:]
    wanted = {str(path): found for path in sorted(Path(folder).rglob("*.py")) if (found := judged(path))}
    listed = subprocess.run([llano, "names", "python", "--format", "json", *wanted], stdout=subprocess.PIPE).stdout
    own: dict[str, dict[int, tuple[int | None, str]]] = defaultdict(dict)
    for name in map(json.loads, listed.splitlines()):
        own[name["file"]][name["start"]] = (name["definition"], name["text"])
    wrong = 0
    for path, found in wanted.items():
        theirs_of: dict[object, object] = {}
        ours_of: dict[object, object] = {}
        for start, theirs in found.items():
            ours = own[path].get(start)
            if ours is None or theirs_of.setdefault(ours, theirs) != theirs or ours_of.setdefault(theirs, ours) != ours:
                wrong += 1
                print(f"{path}: byte {start}: {theirs[1]}")
    print(f"{len(wanted)} files, {sum(map(len, wanted.values()))} names, {wrong} differences")
    return int(wrong > 0 or not wanted)


if __name__ == "__main__":
    sys.exit(main())
