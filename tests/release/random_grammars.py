"""Random grammars in several families. The first line of each lists its features, for corrections to match."""

from collections.abc import Callable
from random import Random

from builder import SPELLINGS, Grammar
from cases import Case
from notations import NOTATIONS
from releases import FIRST, SECOND, Release

ATTEMPTS = 5
SENTENCES = 50


def free_rules(g: Grammar, tokens: list[str], may_use_ebnf: bool = True) -> None:
    """Rules of any shape, rich in left recursion, common prefixes and empty alternatives."""
    names = ["S", "A", "B", "C", "D"][: g.random.randint(1, 5)]
    uses_ebnf, pick = g.chance(0.7) and may_use_ebnf, g.random.choice

    def item(depth: int, rules: list[str]) -> str:
        def sequence() -> str:
            return " ".join(item(depth + 1, rules) for _ in range(g.random.randint(1, 2)))

        kind = g.random.randrange(9 if uses_ebnf and depth < 2 else 6)
        if kind < 6:
            label = pick(["first@", "rest@"]) if g.chance(0.1) else ""
            return label + pick(rules if kind >= 4 and rules else tokens)
        return f"({sequence()} | {sequence()})" if kind == 6 else f"({sequence()}){pick('?*+')}"

    for index, name in enumerate(names):
        first = [item(1, []) for _ in range(g.random.randrange(3))]
        at = g.random.randint(0, len(first))
        alternatives = [first[:at] + names[index + 1 : index + 2] + first[at:]]
        for _ in range(g.random.randrange(3) + (index == 0)):
            earlier = pick(alternatives)
            prefix = earlier[: g.random.randint(0, len(earlier))]
            start = pick([[name, pick(tokens)], [pick(names)], prefix, prefix, [pick(tokens)], [pick(tokens)]])
            alternatives.append(start + [item(0, names) for _ in range(g.random.randrange(3))])
        g.rules[name] = [(" ".join(items) or "%empty") + " => Named" * g.chance(0.05) for items in alternatives]


def letters(g: Grammar, most: int) -> list[str]:
    return [f"'{letter}'" for letter in "abcdefg"[: g.random.randint(3, most)]]


def rules_family(g: Grammar) -> None:
    free_rules(g, letters(g, 7))


def greedy_family(g: Grammar) -> None:
    free_rules(g, letters(g, 4))
    g.declare("greedy", "%greedy " + " ".join(g.some(g.literals(), 1, 3) or ["'a'"]))


def levels_family(g: Grammar) -> None:
    """Precedence on rules that were not written as expressions."""
    free_rules(g, letters(g, 5))
    own = g.random.choice(list(g.rules))
    g.rules[own] += [f"{own} {token} {own}" for token in g.some(letters(g, 7), 1, 2)]
    declare_levels(g, g.literals())


def soft_family(g: Grammar) -> None:
    free_rules(g, letters(g, 4) + ["NAME", "NAME", "';'"])
    g.rules["S"].append("'a' NAME ';'")
    make_soft(g, g.some([word for word in g.literals() if word != "';'"], 1, 3))


def lookahead_family(g: Grammar) -> None:
    """Short statements that begin alike, in which a keyword and a name often both fit."""
    words = ["'a'", "'b'", "NAME", "NAME", "'='", "A", "B", "'b'?", "NAME?"]
    statements = [" ".join(g.random.choices(words, k=g.random.randint(1, 3))) for _ in range(g.random.randint(2, 4))]
    g.rules = {"file": ["s+"], "s": [f"{start} ';'" for start in ["'a' NAME", *statements]]}
    g.rules["A"] = g.some(["'a'", "NAME", "'b' '='", "'(' NAME ')'"], 1, 2)
    g.rules["B"] = g.some(["'b'", "NAME '='", "'a' 'b'", "%empty"], 1, 2)
    make_soft(g, [word for word in ("'a'", "'b'") if word in g.literals()])


def make_soft(g: Grammar, keywords: list[str]) -> None:
    g.declare("soft", "%soft NAME " + " ".join(keywords))
    g.spellings["NAME"] += [keyword[1:-1] for keyword in keywords]


def declare_levels(g: Grammar, operators: list[str]) -> None:
    levels: list[list[str]] = [[] for _ in range(g.random.randint(1, 6))]
    for operator in operators:
        if g.chance(0.97):
            g.random.choice(levels).append(operator)
    for level in filter(None, levels):
        direction = g.random.choice(["left", "left", "right", "right", "nonassoc"])
        g.declare(direction, f"%{direction} {' '.join(level)}")


# By feature: alternatives of `e`, other rules, and what gets a level.
OPERATORS: dict[str, tuple[list[str], dict[str, list[str]], str]] = {
    "binary": (["e '+' e", "e '*' e"], {}, "'+' '*'"),
    "binary-prec": (["e '%' e %prec MOD"], {}, "'%' MOD"),
    "group": (["lhs@e op@('<' | '==' | '^') rhs@e => Binary"], {}, "'<' '==' '^'"),
    "operator-rule": (["e op e"], {"op": ["'&'", "'/'", "'-'"]}, "'&' '/' '-'"),
    "prefix": (["'~' e"], {}, "'~'"),
    "prefix-prec": (["'+' e %prec SIGN"], {}, "SIGN"),
    "prefix-rule": (["unop e %prec UNARY"], {"unop": ["'-'", "'not'"]}, "UNARY"),
    "postfix": (["e '!'"], {}, "'!'"),
    "postfix-prec": (["e '++' %prec STEP", "'++' e"], {}, "'++' STEP"),
    "index": (["e '[' e ']'"], {}, "'['"),
    "member": (["e '.' NAME"], {}, "'.'"),
    "indirect": (["call"], {"call": ["e '(' (e (',' e)*)? ')'"]}, "'('"),
    "indirect-binary": (["assignment"], {"assignment": ["e ':=' e"]}, "':='"),
    "ternary": (["e '?' e ':' e"], {}, "'?' ':'"),
    "conditional": (["'case' e 'of' e 'or' e"], {}, "'or'"),
    "dangling": (["'unless' e 'run' e", "'unless' e 'run' e 'but' e"], {}, "'run' 'but'"),
    "dangling-optional": (["'when' e 'then' e ('otherwise' e)?"], {}, "'then' 'otherwise'"),
    "lambda": (["'fn' NAME '->' e"], {}, "'->'"),
    "optional-operand": (["e '..' e?"], {}, "'..'"),
    "optional-prefix-operand": (["'yield' e?"], {}, "'yield'"),
    "chain": (["e ('@' e)+"], {}, "'@'"),
    "two-tokens": (["e 'is' 'not'? e"], {}, "'is'"),
    "two-tokens-prec": (["e 'not' 'in' e %prec IN", "e 'in' e"], {}, "'not' 'in' IN"),
    "juxtaposition": (["e e %prec APPLY"], {}, "APPLY NAME '('"),
}


def expressions(g: Grammar, most: int) -> None:
    g.rules["e"] = ["NAME", "'(' e ')'"]
    leveled: list[str] = []
    for feature in g.some(list(OPERATORS), 1, most) + ["binary"] * g.chance(0.6):
        if feature not in g.features:
            alternatives, rules, operators = OPERATORS[feature]
            g.declare(feature)
            g.rules["e"] += alternatives
            g.rules.update(rules)
            leveled += operators.split()
    declare_levels(g, list(dict.fromkeys(leveled)))
    if g.chance(0.25):
        g.declare("greedy", "%greedy " + " ".join(g.some(g.literals(), 1, 3)))


def operators_family(g: Grammar) -> None:
    expressions(g, 5)


# A statement, and the token that it wants to be greedy.
STATEMENTS = {
    "'if' e 'do' s ('else' s)?": "'else'",
    "'try' s | 'try' s 'catch' s": "'catch'",
    "'{' s* '}'": "",
    "NAME '=' e ';'": "",
    "NAME '::' s": "",
    "NAME NAME '=' e ';'": "",
    "'let' NAME ('=' e)? ';'": "",
    "'print' e (',' e)* ','? ';'": "",
    "'return' e?": "NAME '('",
    "'set' e": "'('",
}


def statements_family(g: Grammar) -> None:
    chosen = g.some(list(STATEMENTS), 2, 5)
    g.rules = {"file": [g.random.choice(["s*", "s+", "s"])], "s": ["e ';'", *chosen]}
    expressions(g, 2)
    if greedy := " ".join(filter(None, map(STATEMENTS.get, chosen))):
        g.declare("greedy", f"%greedy {greedy}")
    keywords = [word for word in g.literals() if word[1].isalpha()]
    if keywords and g.chance(0.5):
        make_soft(g, g.some(keywords, 1, 2))


def modes_family(g: Grammar) -> None:
    expressions(g, 2)
    g.declare("modes", "%token '\"' push string", '%token TEXT /[^"$]+/ in string', "%token '\"' in string pop")
    g.directives += ["%token '${' in string push main", "%token '}' pop"]
    g.rules["e"].append("string")
    g.rules["string"] = ["'\"' (TEXT | '${' e '}')* '\"'"]
    if g.chance(0.5):
        g.directives.append("%token '{' push main" if g.chance(0.8) else "%token '{'")
        g.rules["e"].append("'{' e '}'")
    if g.chance(0.4):
        g.declare("reject-pop", '%reject /\\n/ "the line ends in a string" in string pop')
    if g.chance(0.3):
        g.declare("skip-in-mode", "%skip /[ \\t\\r\\n]+/ in main string")
    g.separators = [" ", " ", ""]


def layout_family(g: Grammar) -> None:
    compound = ["'if' e ':' block ('else' ':' block)?", "'while' e ':' block", "'pass' NEWLINE", "'do' block 'end' NEWLINE"]
    g.rules = {"file": ["s*"], "s": ["e NEWLINE", compound[0], *g.some(compound[1:], 0, 3)]}
    g.rules["block"] = ["NEWLINE INDENT s+ DEDENT"] + ["e NEWLINE"] * g.chance(0.4)
    expressions(g, 2)
    brackets = " '(' ')'" * g.chance(0.3)
    blanks = g.random.choice([r"[ \t]+", r"[ \t]+|\\\n", r"[ \t\r\n]+"])
    g.declare("layout", f"%indent NEWLINE INDENT DEDENT{brackets}", f"%skip /{blanks}/", r"%skip /#[^\r\n]*/")
    g.separators = [" "] * 30 + ["\n", " \\\n"]


# A form of a token, and texts that it matches.
FORMS = {
    "/[a-c]+/": ["a", "abc", "cc"],
    "/ab?c*/": ["a", "abcc"],
    "/[0-9]+(\\.[0-9]+)?/": ["1", "1.5"],
    "/\\p{L}+/": ["é", "ab"],
    '/"[^"]*"/': ['""', '"a b"'],
    "/\\.+|\\.[0-9]/": ["..", ".5"],
    "/\\r?\\n/": ["\n", "\r\n"],
    "nested '(*' '*)'": ["(**)", "(* (* a *) *)"],
    "/<(=*)\\[/ until ']' $1 '>'": SPELLINGS["RAW"],
}


def tokens_family(g: Grammar) -> None:
    """Tokens that overlap and touch, so that longest match and its ties decide."""
    tokens = g.some(["'a'", "'ab'", "'abc'", "'.'", "'..'", "'1'", "'('", "'<'", "'\\n'"], 2, 4)
    g.spellings["'\\n'"] = ["\n"]
    for number, form in enumerate(g.some(list(FORMS), 1, 3)):
        g.declare("line-end-pattern" if "\\n" in form else "patterns", f"%token T{number} {form}")
        g.spellings[f"T{number}"] = FORMS[form]
        tokens.append(f"T{number}")
    g.rules["S"] = [f"({' | '.join(tokens)})*"]
    g.separators = ["", "", " ", "\n"]
    skips = [[], [], ["%skip nothing"], ["%skip / +/", "%skip '/*' until '*/'"], ["%skip /\\s+/", "%skip /#.*/"]]
    if chosen := g.random.choice(skips):
        g.declare("skips", *chosen)
        g.separators += ["/* a */", "# a\n"]
    if g.chance(0.3):
        g.declare("ignore-case", "%ignore-case")
        g.spellings["'ab'"] = ["ab", "AB", "aB"]
    if g.chance(0.3):
        g.declare("reject", '%reject /[0-9]+[a-c]/ "a letter touches this number"')


def ordered_family(g: Grammar) -> None:
    free_rules(g, letters(g, 4))
    g.declare("ordered", " ".join(["%ordered", *g.some(list(g.rules), 0, 1)]))


def context_family(g: Grammar) -> None:
    """Tokens that the text alone does not settle, and guards."""
    tokens = ["'a'", "'b'", "NAME", "';'", "'>'", "'>>'"]
    has_hook = g.chance(0.3)
    free_rules(g, tokens + ["TYPE"] * has_hook + ["%same-line NAME", "!'a' NAME"] * g.chance(0.3))
    g.rules["S"].append("'(' 'a' 'b' NAME '>' '>>' ';'")
    g.separators = [" ", " ", " ", "", "\n"]
    g.declare("ordered", "%ordered")
    if has_hook:
        g.declare("hook", "%hook NAME TYPE")
        g.spellings["TYPE"] = g.spellings["NAME"]
    if g.chance(0.4):
        g.declare("contextual", g.random.choice(["%contextual", "%contextual '>>'", "%contextual '>>' 'b'"]))
    if g.chance(0.3):
        make_soft(g, ["'a'"])
    if g.chance(0.5):
        place = g.random.choice(["after NAME 'b'", "before new-line", "before 'b' new-line EOF"])
        g.declare(f"insert-{place.split()[0]}", *["%end EOF"] * ("EOF" in place), f"%insert ';' {place}")
        g.spellings["';'"] = [";", "\n"]


def antlr_family(g: Grammar) -> None:
    g.file = "Random.g4"
    if g.chance(0.5):
        free_rules(g, letters(g, 4) + ["NAME"])
    else:
        expressions(g, 4)
        g.random.shuffle(operators := g.rules["e"][1:])
        g.rules["e"][1:] = operators


def abnf_family(g: Grammar) -> None:
    g.file, g.separators = "random.abnf", [""]
    free_rules(g, letters(g, 4) + ["'ab'"])
    g.spellings["'a'"] = ["a", "A"]


def yacc_family(g: Grammar) -> None:
    g.file = "random.y"
    free_rules(g, letters(g, 5), may_use_ebnf=False)
    if g.chance(0.6):
        g.rules["S"] += [f"S {token} S" for token in g.some(letters(g, 7), 1, 2)]
        declare_levels(g, g.literals())


# Each with its share of the grammars, and the first release that reads them.
FAMILIES: dict[str, tuple[Callable[[Grammar], None], int, Release]] = {
    "rules": (rules_family, 3, FIRST),
    "greedy": (greedy_family, 3, FIRST),
    "levels": (levels_family, 2, FIRST),
    "soft": (soft_family, 2, FIRST),
    "lookahead": (lookahead_family, 2, FIRST),
    "operators": (operators_family, 5, FIRST),
    "statements": (statements_family, 3, FIRST),
    "modes": (modes_family, 1, FIRST),
    "layout": (layout_family, 1, FIRST),
    "tokens": (tokens_family, 1, FIRST),
    "ordered": (ordered_family, 3, SECOND),
    "context": (context_family, 6, SECOND),
    "antlr": (antlr_family, 4, SECOND),
    "abnf": (abnf_family, 2, SECOND),
    "yacc": (yacc_family, 3, SECOND),
}


def family_of(release: Release, number: int) -> str:
    rotation = [name for name, (_, share, since) in FAMILIES.items() if since <= release for _ in range(share)]
    return rotation[number % len(rotation)]


def random_case_name(release: Release, number: int) -> str:
    return f"random/{family_of(release, number)}-{number}"


def random_case(release: Release, number: int, is_accepted: Callable[[Case], bool]) -> Case:
    """The first of a few grammars that the release accepts, or else the last. A number always gives the same."""
    random = Random(number)
    for _ in range(ATTEMPTS):
        grammar = Grammar(random)
        FAMILIES[family_of(release, number)][0](grammar)
        sentences = [grammar.sentence() for _ in range(SENTENCES)]
        inputs = [sentence for sentence in sentences if len(sentence) < 300]
        files = {grammar.file: NOTATIONS[grammar.file](grammar)}
        case = Case.of_files(release, random_case_name(release, number), files, inputs, grammar.chance(0.25))
        if is_accepted(case):
            break
    return case
