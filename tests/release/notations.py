"""A random grammar's rules, as ANTLR, ABNF and yacc spell them."""

import re
from collections.abc import Callable

from builder import Grammar


def plain_rules(g: Grammar) -> dict[str, list[str]]:
    """Without labels, and with the names in lower case, as ANTLR needs them."""

    def plain(alternative: str) -> str:
        return re.sub(r"\b[A-Z]\b", lambda name: f"r{name[0].lower()}", re.sub(r"=> \w+|\w+@", "", alternative))

    return {plain(name): [plain(each) for each in alternatives] for name, alternatives in g.rules.items()}


def antlr(g: Grammar) -> str:
    """The order of the alternatives stands in for precedence."""
    lines = [f"// features: {' '.join(sorted(g.features))}", "grammar Random;"]
    rules = plain_rules(g)
    lines.append(f"start : {next(iter(rules))} EOF ;")
    for name, alternatives in rules.items():
        own = [re.sub(r"%empty|%prec \S+", "", each) for each in alternatives]
        own = ["<assoc=right> " * (each.startswith(f"{name} ") and g.chance(0.2)) + each for each in own]
        lines.append(f"{name} : {' | '.join(own)} ;")
    return "\n".join([*lines, "NAME : [a-z]+ ;", r"SPACE : [ \n]+ -> skip ;", ""])


def abnf(g: Grammar) -> str:
    def spell(alternative: str) -> str:
        # From the inside out, each group becomes ABNF's, with braces until all are done.
        while found := re.search(r"\(([^()]*)\)([?*+]?)", alternative):
            group = {"": "{%s}", "?": "[%s]", "*": "*{%s}", "+": "1*{%s}"}[found[2]] % found[1]
            alternative = alternative[: found.start()] + group + alternative[found.end() :]
        return alternative.replace("%empty", "''").translate(str.maketrans("{}|'", '()/"'))

    rules = [f"{name} = {' / '.join(map(spell, alternatives))}" for name, alternatives in plain_rules(g).items()]
    return "\n".join([f"; features: {' '.join(sorted(g.features))}", *rules, ""])


def yacc(g: Grammar) -> str:
    levels = [line for line in g.directives if re.match(r"%(left|right|nonassoc)", line)]
    rules = [f"{name} : {' | '.join(alternatives)} ;" for name, alternatives in plain_rules(g).items()]
    return "\n".join([f"// features: {' '.join(sorted(g.features))}", *levels, "%%", *rules, ""])


# By the name of the file.
NOTATIONS: dict[str, Callable[[Grammar], str]] = {
    "random.bnf": Grammar.text,
    "Random.g4": antlr,
    "random.abnf": abnf,
    "random.y": yacc,
}
