//! Random grammars with few tokens, so that features meet, and texts near their sentences.

use super::{
    Alternative, Associativity, EOF, Form, Grammar, Guard, Insertion, InsertionPlace, Item,
    ModeChange, Name, Rule, Token,
};
use crate::Random;

/// What a grammar may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    pub contextual: bool,
    pub soft: bool,
    pub hook: bool,
    pub insertion: Option<InsertionPlace>,
    pub order: bool,
    pub modes: bool,
    pub precedence: bool,
    pub guards: bool,
}

impl Features {
    pub fn draw(random: &mut Random) -> Self {
        Self {
            contextual: random.one_in(3),
            soft: random.one_in(3),
            hook: random.one_in(3),
            insertion: match random.below(12) {
                0 => Some(InsertionPlace::After),
                1 => Some(InsertionPlace::Before { new_line: false }),
                2 | 3 => Some(InsertionPlace::Before { new_line: true }),
                _ => None,
            },
            // Most random grammars are ambiguous, and so refused without it.
            order: !random.one_in(3),
            modes: random.one_in(4),
            precedence: random.one_in(3),
            guards: random.one_in(3),
        }
    }
}

const LETTERS: &str = "abortx";

fn token(name: Name) -> Token {
    let form = match name.strip_prefix('\'') {
        Some(rest) => Form::Literal(&rest[..rest.len() - 1]),
        None => Form::Run(LETTERS),
    };
    Token::new(name, form)
}

fn some<T: Copy>(items: &[T], random: &mut Random) -> Vec<T> {
    let surely = random.below(items.len());
    let chosen = (0..items.len()).filter(|&index| index == surely || random.one_in(2));
    chosen.map(|index| items[index]).collect()
}

pub fn draw_grammar(features: Features, random: &mut Random) -> Grammar {
    let mut grammar = Grammar::default();
    let mut terminals = vec!["NAME", "'a'", "'b'", "';'"];
    if features.contextual {
        terminals.extend(["'>'", "'>>'"]);
    }
    let declared = terminals.iter().chain(&["'('", "')'"]);
    grammar.tokens.extend(declared.map(|name| token(name)));
    let (mut keywords, mut overlapping) = (vec!["'a'", "'b'"], vec!["'>>'", "'b'", "NAME"]);
    if features.hook {
        grammar.hooks.push(("NAME", "TYPE"));
        terminals.push("TYPE");
    }
    if let Some(place) = features.insertion {
        let neighbours = match place {
            InsertionPlace::After => ["NAME", "'a'", "')'"],
            InsertionPlace::Before { .. } => [EOF, "'b'", "')'"],
        };
        grammar.insertion = Some(Insertion {
            token: "';'",
            place,
            neighbours: some(&neighbours, random),
        });
        terminals.push("';'");
    }

    let mut names = ["S", "A", "B"][..1 + random.below(3)].to_vec();
    let mut special = Vec::new();
    if features.precedence {
        special.push(operators(&mut grammar, features, random));
        keywords.push("'or'");
        overlapping.push("'++'");
    }
    if features.modes {
        special.push(template(&mut grammar, random));
    }
    let free = names.len();
    names.extend(special.iter().map(|rule| rule.name));
    let mut drawer = Drawer {
        random,
        terminals,
        names,
        has_guards: features.guards,
    };
    grammar
        .rules
        .extend((0..free).map(|own| drawer.rule(own, free)));
    grammar.rules.extend(special);

    if features.soft {
        let keywords = some(&keywords, random);
        grammar.soft = keywords.iter().map(|&word| ("NAME", word)).collect();
    }
    if features.contextual {
        let (is_everywhere, chosen) = (random.one_in(4), some(&overlapping, random));
        for token in &mut grammar.tokens {
            token.is_contextual = is_everywhere || chosen.contains(&token.name);
        }
    }
    let is_all_ordered = !random.one_in(4);
    for rule in &mut grammar.rules {
        rule.is_ordered = features.order && (is_all_ordered || random.one_in(2));
    }
    grammar
}

fn rule(name: Name, alternatives: Vec<Vec<Item>>) -> Rule {
    Rule {
        name,
        is_ordered: false,
        alternatives: alternatives.into_iter().map(Alternative::from).collect(),
    }
}

/// The rule `E`. No other rule has its operators, and none is both prefix and infix, so precedence
/// settles nothing but how operands group.
fn operators(grammar: &mut Grammar, features: Features, random: &mut Random) -> Rule {
    use Item::Token as T;
    let operand = || Item::Rule("E");
    let mut postfix = vec![operand(), T("'++'")];
    if features.guards {
        postfix.insert(1, Item::Guard(Guard::SameLine));
    }
    let forms = [
        vec![operand(), T("'+'"), operand()],
        vec![operand(), T("'or'"), operand()],
        vec![T("'~'"), operand()],
        vec![T("'-'"), operand()],
        vec![T("'('"), Item::Rule("S"), T("')'")],
        postfix,
    ];
    let chosen = forms.into_iter().filter(|_| !random.one_in(3));
    let mut rule = rule("E", [vec![T("NAME")]].into_iter().chain(chosen).collect());
    let mut names = vec!["'+'", "'++'", "'or'", "'~'", "'-'"];
    grammar.tokens.extend(names.iter().map(|name| token(name)));
    for alternative in &mut rule.alternatives {
        if alternative.items[0] == T("'-'") {
            alternative.precedence = Some("SIGN");
            names.push("SIGN");
        }
    }
    let kinds = [
        Associativity::Left,
        Associativity::Right,
        Associativity::None,
    ];
    grammar.levels = Vec::from_iter((0..3).map(|_| (*random.pick(&kinds), Vec::new())));
    for name in names {
        grammar.levels[random.below(3)].1.push(name);
    }
    grammar.levels.retain(|level| !level.1.is_empty());
    rule
}

/// The rule `T`, whose text is read in another mode. One opening may also be two plain tokens.
fn template(grammar: &mut Grammar, random: &mut Random) -> Rule {
    use Item::Token as T;
    let open = *random.pick(&["'['", "'(('"]);
    let in_mode = |name, mode, mode_change| Token {
        modes: vec![mode],
        mode_change,
        ..token(name)
    };
    grammar.tokens.extend([
        in_mode(open, "main", Some(ModeChange::Push("text"))),
        in_mode("']'", "text", Some(ModeChange::Pop)),
        in_mode("'{'", "text", Some(ModeChange::Push("main"))),
        in_mode("'}'", "main", Some(ModeChange::Pop)),
        Token {
            form: Form::Run("abortx;>()"),
            ..in_mode("TEXT", "text", None)
        },
    ]);
    let hole = vec![T("'{'"), Item::Rule("S"), T("'}'")];
    let parts = Item::ZeroOrMore(vec![Item::Group(vec![vec![T("TEXT")], hole])]);
    rule("T", vec![vec![T(open), parts, T("']'")]])
}

struct Drawer<'a> {
    random: &'a mut Random,
    terminals: Vec<Name>,
    names: Vec<Name>,
    has_guards: bool,
}

impl Drawer<'_> {
    /// Its first alternative leads out of the recursion, and reaches the rules that come next.
    fn rule(&mut self, own: usize, free: usize) -> Rule {
        let reached = own + 1..if own + 1 < free {
            own + 2
        } else {
            self.names.len()
        };
        let mut alternatives = vec![self.sequence(own, 1)];
        for callee in reached {
            let mut items = vec![Item::Rule(self.names[callee])];
            if self.random.one_in(2) {
                items.insert(self.random.below(2), self.terminal());
            }
            alternatives.push(items);
        }
        for _ in 0..self.random.below(3) {
            let earlier = self.random.pick(&alternatives).clone();
            let mut items = match self.random.below(6) {
                0 => vec![Item::Rule(self.names[own]), self.terminal()],
                1 | 2 => earlier[..self.random.below(earlier.len() + 1)].to_vec(),
                _ => Vec::new(),
            };
            if !self.random.one_in(8) {
                items.extend(self.sequence(own, 0));
            }
            if self.random.one_in(4) {
                items.extend([
                    self.terminal(),
                    Item::Rule(self.names[self.random.below(own + 1)]),
                ]);
            }
            alternatives.push(items);
        }
        if own == 0 && free > 1 && self.random.one_in(3) {
            let statement = vec![Item::Rule(self.names[1]), Item::Token("';'")];
            alternatives[1] = vec![Item::OneOrMore(statement)];
        }
        rule(self.names[own], alternatives)
    }

    fn terminal(&mut self) -> Item {
        Item::Token(self.random.pick::<Name>(&self.terminals))
    }

    fn sequence(&mut self, own: usize, depth: usize) -> Vec<Item> {
        let mut items = Vec::new();
        for _ in 0..1 + self.random.below(2) {
            items.extend(self.item(own, depth));
        }
        if self.has_guards && self.random.one_in(3) {
            let guard = match self.random.one_in(2) {
                true => Guard::SameLine,
                false => Guard::Not(self.random.pick::<Name>(&self.terminals)),
            };
            items.insert(self.random.below(items.len() + 1), Item::Guard(guard));
        }
        items
    }

    /// An earlier rule comes only after a token, which rules out indirect left recursion.
    fn item(&mut self, own: usize, depth: usize) -> Vec<Item> {
        let later = &self.names[own + 1..];
        vec![match self.random.below([13, 11, 7][depth]) {
            5 | 6 if !later.is_empty() => Item::Rule(self.random.pick::<Name>(later)),
            7 => Item::Optional(self.sequence(own, 2)),
            8 => Item::ZeroOrMore(self.sequence(own, 2)),
            9 => Item::OneOrMore(self.sequence(own, 2)),
            10 => Item::Group(vec![self.sequence(own, 2), self.sequence(own, 2)]),
            11 | 12 => {
                let inner = Item::Rule(self.random.pick::<Name>(&self.names));
                return vec![Item::Token("'('"), inner, Item::Token("')'")];
            }
            _ => self.terminal(),
        }]
    }
}

/// Few enough for the reference parser to follow all readings.
const MAX_TOKENS: usize = 10;

/// A sentence of the rules alone, perhaps with a token changed, and with any gaps or none.
pub fn draw_input(grammar: &Grammar, random: &mut Random) -> String {
    let mut tokens = Vec::new();
    let start = [Item::Rule(grammar.rules[0].name)];
    derive(
        grammar,
        &start,
        &mut (2 + random.below(8)),
        random,
        &mut tokens,
    );
    tokens.truncate(MAX_TOKENS);
    if random.one_in(4) {
        let at = random.below(tokens.len() + 1);
        let new = random.one_in(2).then(|| random.pick(&grammar.tokens).name);
        tokens.splice(at..tokens.len().min(at + random.below(2)), new);
    }
    let (mut text, mut last) = (String::new(), ' ');
    for name in tokens {
        let is_inserted = (grammar.insertion.as_ref()).is_some_and(|own| own.token == name);
        let spelling = match token(name).form {
            _ if is_inserted && random.one_in(2) => *random.pick(&["\n", "\n", " "]),
            Form::Literal(literal) => literal,
            Form::Run(_) if grammar.soft.is_empty() => *random.pick(&["x", "x", "t", "b"]),
            Form::Run(_) => *random.pick(&["x", "t", "a", "b", "or"]),
        };
        let would_merge = last.is_alphabetic() && spelling.starts_with(char::is_alphabetic);
        text += match random.below(8) {
            0 => "\n",
            1 => "",
            2..5 if !would_merge => "",
            _ => " ",
        };
        text += spelling;
        last = spelling.chars().next_back().unwrap();
    }
    text + *random.pick(&["", "", "\n"])
}

/// Once `budget` choices are made, each further one takes the shortest way out.
fn derive(
    grammar: &Grammar,
    items: &[Item],
    budget: &mut usize,
    random: &mut Random,
    tokens: &mut Vec<Name>,
) {
    for item in items {
        let mut choose = |count: usize| {
            let is_free = *budget > 0;
            *budget = budget.saturating_sub(1);
            if is_free { random.below(count) } else { 0 }
        };
        let (inner, times) = match item {
            Item::Token(name) => {
                tokens.push(name);
                continue;
            }
            Item::Guard(_) | Item::Ahead(..) => continue,
            Item::With(_, _, inner) => (inner, 1),
            Item::Rule(name) => {
                let alternatives = &grammar.rule(name).alternatives;
                (&alternatives[choose(alternatives.len())].items, 1)
            }
            Item::Group(choices) => (&choices[choose(choices.len())], 1),
            Item::Optional(inner) => (inner, choose(2)),
            Item::ZeroOrMore(inner) => (inner, choose(3)),
            Item::OneOrMore(inner) => (inner, 1 + choose(3)),
        };
        for _ in 0..times {
            derive(grammar, inner, budget, random, tokens);
        }
    }
}
