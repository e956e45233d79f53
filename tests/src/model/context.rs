//! Strews flags, guards on items, `%collapse` and `%inline` over a grammar that has been drawn.

use super::{Grammar, Guard, Item, Name, Rule};
use crate::Random;

const FLAGS: [Name; 2] = ["F", "G"];

pub fn add_context(grammar: &mut Grammar, random: &mut Random) {
    let [has_flags, has_guards, has_shaping] = [(); 3].map(|()| !random.one_in(3));
    let tokens = Vec::from_iter(grammar.tokens.iter().map(|token| token.name));
    let rules = Vec::from_iter(grammar.rules.iter().map(|rule| rule.name));
    let mut strewer = Strewer {
        random,
        tokens: &tokens,
        rules: &rules,
        has_flags,
        has_guards,
    };
    for rule in &mut grammar.rules {
        for (number, alternative) in rule.alternatives.iter_mut().enumerate() {
            // The reference knows precedence only between operators that are tokens.
            if rule.name != "E" || !alternative.items.contains(&Item::Rule("E")) {
                let is_recursive = alternative.items.first() == Some(&Item::Rule(rule.name));
                strewer.sequence(&mut alternative.items, usize::from(is_recursive));
            }
            if has_flags && number > 0 && strewer.random.one_in(3) {
                alternative.items.insert(0, strewer.flag_test());
            }
        }
    }
    for name in rules.into_iter().filter(|_| has_shaping) {
        match random.below(4) {
            0 => grammar.inline.push(name),
            1 | 2 => grammar.collapsed.push(name),
            _ => {}
        }
    }
    if has_flags {
        grammar.flags = Vec::from(FLAGS.map(|flag| (flag, random.one_in(2))));
        // The model's lexer has every token, so none may be switched off.
        let all = Vec::from_iter(tokens.into_iter().map(Item::Token));
        grammar.rules.push(Rule {
            name: "Unused",
            is_ordered: false,
            alternatives: vec![all.into()],
        });
    }
}

struct Strewer<'a> {
    random: &'a mut Random,
    tokens: &'a [Name],
    rules: &'a [Name],
    has_flags: bool,
    has_guards: bool,
}

impl Strewer<'_> {
    /// Leaves the first `fixed` items as they are.
    fn sequence(&mut self, items: &mut Vec<Item>, fixed: usize) {
        for item in &mut items[fixed..] {
            match item {
                Item::Group(choices) => choices.iter_mut().for_each(|inner| self.nested(inner)),
                Item::Optional(inner) | Item::ZeroOrMore(inner) | Item::OneOrMore(inner) => {
                    self.nested(inner)
                }
                _ => {}
            }
            if self.has_flags && !matches!(item, Item::Token(_)) && self.random.one_in(2) {
                *item = Item::With(
                    self.random.pick::<Name>(&FLAGS),
                    self.random.one_in(2),
                    vec![item.clone()],
                );
            }
        }
        if self.has_guards && self.random.one_in(3) {
            let at = fixed + self.random.below(items.len() - fixed + 1);
            let guard = match self.random.below(5) {
                0 => Item::Guard(Guard::Adjacent),
                // A guard that is much like what follows it is seldom settled by one token.
                1 | 2 => self.guard(items[at..].to_vec(), 0),
                _ => self.guard(Vec::new(), 0),
            };
            items.insert(at, guard);
        }
    }

    fn nested(&mut self, items: &mut Vec<Item>) {
        self.sequence(items, 0);
        if self.has_flags && self.random.one_in(4) {
            items.insert(self.random.below(items.len() + 1), self.flag_test());
        }
    }

    fn flag_test(&mut self) -> Item {
        Item::Guard(Guard::Flag(
            self.random.pick::<Name>(&FLAGS),
            self.random.one_in(2),
        ))
    }

    fn guard(&mut self, mut items: Vec<Item>, depth: usize) -> Item {
        for _ in items.len().min(1)..1 + self.random.below(3) {
            items.push(match self.random.below(10) {
                0 | 1 => Item::Rule(self.random.pick::<Name>(self.rules)),
                2 => Item::Guard(*self.random.pick(&[Guard::Adjacent, Guard::SameLine])),
                3 if depth < 2 => self.guard(Vec::new(), depth + 1),
                _ => Item::Token(self.random.pick::<Name>(&self.tokens[..4])),
            });
        }
        Item::Ahead(self.random.one_in(3), items)
    }
}
