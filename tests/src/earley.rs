//! Earley's parser, which takes any grammar. It shares nothing with the generator's analysis,
//! knows no declarations but soft keywords and `A - B`, and is the judge of sentences, trees and errors.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use llano_compile::grammar::{Expr, ExprKind, Grammar, Guard, TokenId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    Token(TokenId),
    Rule(usize),
}

struct Production {
    rule: usize,
    symbols: Vec<Symbol>,
    /// What its node is called. An EBNF operator makes no node.
    node: Option<String>,
    /// What its one token may not be.
    excluded: Vec<TokenId>,
}

pub struct Earley<'a> {
    grammar: &'a Grammar,
    productions: Vec<Production>,
    of_rule: Vec<Vec<usize>>,
}

#[derive(Debug)]
pub enum Judgement {
    /// One tree, or two of several, as [`crate::Outcome::shape`] spells them.
    Trees(Vec<String>),
    /// So many tokens begin a sentence, and one of `expected` would have to come next.
    Stuck {
        fitting: usize,
        expected: BTreeSet<TokenId>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// An item with the children before its dot.
type Entry = (Item, Rc<str>);

#[derive(Default)]
struct Column {
    /// Two ways to reach an item are enough to tell whether a sentence has two trees.
    seen: HashMap<Item, Vec<Rc<str>>>,
    waiting_for_rule: HashMap<usize, Vec<Entry>>,
    waiting_for_token: Vec<(TokenId, Entry)>,
    empty_trees: HashMap<usize, Vec<String>>,
    sentences: Vec<String>,
}

fn advanced((item, children): &Entry, child: &str) -> Entry {
    let dot = item.dot + 1;
    (Item { dot, ..*item }, format!("{children}{child}").into())
}

impl<'a> Earley<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut earley = Self {
            grammar,
            productions: Vec::new(),
            of_rule: vec![Vec::new(); grammar.rules.len()],
        };
        for (id, rule) in grammar.rules.entries() {
            for (number, &alternative) in rule.alternatives.iter().enumerate() {
                let symbols = earley.lower(&grammar.alternatives[alternative].body);
                earley.add(
                    id.0 as usize,
                    symbols,
                    Some(format!("{}#{number}", rule.name)),
                );
            }
        }
        earley
    }

    fn add(&mut self, rule: usize, symbols: Vec<Symbol>, node: Option<String>) {
        self.of_rule[rule].push(self.productions.len());
        self.productions.push(Production {
            rule,
            symbols,
            node,
            excluded: Vec::new(),
        });
    }

    fn lower(&mut self, expr: &Expr) -> Vec<Symbol> {
        let mut parts: Vec<_> = expr.parts().iter().map(|part| self.lower(part)).collect();
        let helper = self.of_rule.len();
        let again = || [&[Symbol::Rule(helper)], &parts[0][..]].concat();
        if let ([first, _], [guard, token]) = (expr.parts(), &parts[..])
            && let (ExprKind::Guard(Guard::Not(excluded)), [], [Symbol::Token(_)]) =
                (&first.kind, &guard[..], &token[..])
        {
            self.of_rule.push(Vec::new());
            self.add(helper, token.clone(), None);
            self.productions
                .last_mut()
                .unwrap()
                .excluded
                .clone_from(excluded);
            return vec![Symbol::Rule(helper)];
        }
        match expr.kind {
            ExprKind::Token(token) => return vec![Symbol::Token(token)],
            ExprKind::Rule(rule) => return vec![Symbol::Rule(rule.0 as usize)],
            ExprKind::Sequence(_) | ExprKind::Labelled(..) | ExprKind::Guard(_) => {
                return parts.concat();
            }
            ExprKind::Choice(_) => {}
            ExprKind::With(..) | ExprKind::Counted(..) => {
                panic!("only the model has flags and counts")
            }
            ExprKind::Optional(_) => parts.push(Vec::new()),
            ExprKind::ZeroOrMore(_) => parts = vec![again(), Vec::new()],
            ExprKind::OneOrMore(_) => parts.push(again()),
        }
        self.of_rule.push(Vec::new());
        for symbols in parts {
            self.add(helper, symbols, None);
        }
        vec![Symbol::Rule(helper)]
    }

    fn predictions(&self, rule: usize, origin: usize) -> impl Iterator<Item = Entry> {
        let item = move |&production| Item {
            production,
            dot: 0,
            origin,
        };
        self.of_rule[rule]
            .iter()
            .map(move |id| (item(id), "".into()))
    }

    /// Judges `tokens` by the first start rule. Every rule must derive something.
    pub fn judge(&self, tokens: &[TokenId]) -> Judgement {
        let start = self.grammar.starts[0].0 as usize;
        let mut columns = Vec::new();
        let mut entries: Vec<_> = self.predictions(start, 0).collect();
        loop {
            let column = self.close(&columns, entries, start);
            let next = tokens.get(columns.len()).copied();
            if next.is_none() && !column.sentences.is_empty() {
                return Judgement::Trees(column.sentences);
            }
            let waiting = || column.waiting_for_token.iter();
            entries = waiting()
                .filter(|waiting| next.is_some_and(|next| self.fits(next, waiting)))
                .map(|(wanted, entry)| {
                    advanced(
                        entry,
                        &format!(" {}", self.grammar.tokens[*wanted].spelling),
                    )
                })
                .collect();
            if entries.is_empty() {
                let all = self.grammar.tokens.ids();
                let mut expected: BTreeSet<_> = all
                    .filter(|&token| waiting().any(|waiting| self.fits(token, waiting)))
                    .collect();
                expected.extend((!column.sentences.is_empty()).then_some(TokenId::END));
                let fitting = columns.len();
                return Judgement::Stuck { fitting, expected };
            }
            columns.push(column);
        }
    }

    fn fits(&self, found: TokenId, (wanted, (item, _)): &(TokenId, Entry)) -> bool {
        let is_wanted = found == *wanted || self.grammar.tokens[found].soft_for == Some(*wanted);
        is_wanted && !self.productions[item.production].excluded.contains(&found)
    }

    /// Predicts and completes until nothing new comes of it.
    fn close(&self, earlier: &[Column], mut pending: Vec<Entry>, start: usize) -> Column {
        let mut column = Column::default();
        while let Some(entry) = pending.pop() {
            let (item, children) = &entry;
            let ways = column.seen.entry(*item).or_default();
            if ways.len() == 2 || ways.contains(children) {
                continue;
            }
            ways.push(children.clone());
            let production = &self.productions[item.production];
            match production.symbols.get(item.dot) {
                Some(&Symbol::Token(token)) => column.waiting_for_token.push((token, entry)),
                Some(&Symbol::Rule(rule)) => {
                    let empty = column.empty_trees.get(&rule).into_iter().flatten();
                    pending.extend(empty.map(|tree| advanced(&entry, tree)));
                    let waiting = column.waiting_for_rule.entry(rule).or_default();
                    if waiting.is_empty() {
                        pending.extend(self.predictions(rule, earlier.len()));
                    }
                    waiting.push(entry);
                }
                None => {
                    let tree = match &production.node {
                        Some(node) => format!(" ({node}{children})"),
                        None => children.to_string(),
                    };
                    let origin = earlier.get(item.origin).unwrap_or(&column);
                    let parents = origin.waiting_for_rule.get(&production.rule);
                    pending.extend(parents.into_iter().flatten().map(|to| advanced(to, &tree)));
                    if production.rule == start && item.origin == 0 {
                        column.sentences.push(tree.clone());
                    }
                    if item.origin == earlier.len() {
                        let trees = column.empty_trees.entry(production.rule);
                        trees.or_default().push(tree);
                    }
                }
            }
        }
        column
    }
}
