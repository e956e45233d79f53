"""A random grammar in the making: its text, and sentences of its rules alone.

Those sentences ignore precedence, `%greedy` and the lexer, so they also reach the inputs that the
declarations refuse.
"""

import re
from random import Random

# How a named token is spelled in a sentence.
SPELLINGS = {"NAME": ["x", "y", "zed"], "NUMBER": ["1", "23"], "TEXT": ["t", "u v"], "RAW": ["<=[ ]> ]=>", "<[]>"]}


class Grammar:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.directives: list[str] = []
        self.rules: dict[str, list[str]] = {}
        self.features: set[str] = set()
        self.spellings = {name: list(texts) for name, texts in SPELLINGS.items()}
        self.separators = [" "]
        # Its name says which notation it is in.
        self.file = "random.bnf"
        # How many more rules the present sentence may expand freely.
        self.budget = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, items: list[str], least: int, most: int) -> list[str]:
        return self.random.sample(items, min(len(items), self.random.randint(least, most)))

    def declare(self, feature: str, *directives: str) -> None:
        self.features.add(feature)
        self.directives += directives

    def literals(self) -> list[str]:
        return sorted(set(re.findall(r"'[^' ]+'", " ".join(sum(self.rules.values(), [])))))

    def text(self) -> str:
        rules = [f"{name} ::= " + "\n    | ".join(alternatives) for name, alternatives in self.rules.items()]
        is_named = any(re.search(r"\bNAME\b", rule) for rule in rules)
        head = [f"// features: {' '.join(sorted(self.features))}", "%notation ebnf"]
        return "\n".join(head + ["%token NAME /[a-z]+/"] * is_named + self.directives + rules) + "\n"

    def sentence(self) -> str:
        self.budget = self.random.choice([3, 6, 10, 20])
        tokens, depth, text = self.derive(next(iter(self.rules))), 0, ""
        for token in tokens:
            if token in ("INDENT", "DEDENT"):
                depth += 1 if token == "INDENT" else -1
            elif token == "NEWLINE":
                text += self.random.choice(["\n", "\n", "\n\n", "\r\n", " # note\n"])
            else:
                is_at_margin = text.endswith("\n") and "layout" in self.features
                text += "  " * depth if is_at_margin else self.random.choice(self.separators) * bool(text)
                text += self.random.choice(self.spellings.get(token, [token[1:-1]]))
        return text

    def derive(self, rule: str) -> list[str]:
        """The first alternative of each rule leads out of the recursion."""
        self.budget -= 1
        alternative = self.random.choice(self.rules[rule]) if self.budget > 0 else self.rules[rule][0]
        bare = re.sub(r"%prec \S+|=> \w+|\w+@|%empty|%same-line|!'\w+'", "", alternative)
        return self.expand(re.findall(r"'[^' ]+'|\w+|\S", bare))

    def expand(self, words: list[str]) -> list[str]:
        choices: list[list[tuple[list[str], str]]] = [[]]
        at = 0
        while at < len(words):
            end = at + 1
            while words[at:end].count("(") > words[at:end].count(")"):
                end += 1
            if words[at] == "|":
                choices.append([])
            elif words[at] in ("?", "*", "+"):
                choices[-1][-1] = (choices[-1][-1][0], words[at])
            else:
                choices[-1].append((words[at:end], ""))
            at = end
        tokens = []
        for item, operator in self.random.choice(choices):
            least, most = {"": (1, 1), "?": (0, 1), "*": (0, 3), "+": (1, 3)}[operator]
            for _ in range(self.random.randint(least, most) if self.budget > 0 else least):
                if item[0] == "(":
                    tokens += self.expand(item[1:-1])
                else:
                    tokens += self.derive(item[0]) if item[0] in self.rules else item
        return tokens
