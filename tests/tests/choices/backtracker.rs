//! The first tree that a backtracking parser finds, which is what `%ordered` means. It shares
//! nothing with the generator's analysis, and cannot take left recursion.

use std::collections::HashMap;

use llano_compile::grammar::{Expr, ExprKind, Grammar, Guard, RuleId, TokenId};

/// Where something can end, in the order of preference, each with the first tree that ends there.
type Ends = Vec<(usize, String)>;

struct Backtracker<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TokenId],
    known: HashMap<(RuleId, usize), Ends>,
}

/// The tree is spelled as by `Outcome::shape`.
pub fn first_tree(grammar: &Grammar, tokens: &[TokenId]) -> Option<String> {
    let mut backtracker = Backtracker {
        grammar,
        tokens,
        known: HashMap::new(),
    };
    let ends = backtracker.rule(grammar.starts[0], 0);
    ends.into_iter()
        .find(|(end, _)| *end == tokens.len())
        .map(|(_, tree)| tree)
}

fn add(ends: &mut Ends, more: impl IntoIterator<Item = (usize, String)>) {
    for (end, tree) in more {
        if ends.iter().all(|known| known.0 != end) {
            ends.push((end, tree));
        }
    }
}

impl Backtracker<'_> {
    fn rule(&mut self, id: RuleId, at: usize) -> Ends {
        if let Some(ends) = self.known.get(&(id, at)) {
            return ends.clone();
        }
        let (rule, mut ends) = (&self.grammar.rules[id], Ends::new());
        for (number, &alternative) in rule.alternatives.iter().enumerate() {
            let node = |(end, children)| (end, format!(" ({}#{number}{children})", rule.name));
            add(
                &mut ends,
                self.expr(&self.grammar.alternatives[alternative].body, at)
                    .into_iter()
                    .map(node),
            );
        }
        self.known.insert((id, at), ends.clone());
        ends
    }

    fn then(&mut self, firsts: Ends, mut rest: impl FnMut(&mut Self, usize) -> Ends) -> Ends {
        let mut ends = Ends::new();
        for (middle, first) in firsts {
            add(
                &mut ends,
                rest(self, middle)
                    .into_iter()
                    .map(|(end, tree)| (end, format!("{first}{tree}"))),
            );
        }
        ends
    }

    fn repeated(&mut self, inner: &Expr, least: usize, at: usize) -> Ends {
        let firsts = self.expr(inner, at);
        let mut ends = self.then(firsts, |this, middle| this.repeated(inner, 0, middle));
        add(&mut ends, (least == 0).then(|| (at, String::new())));
        ends
    }

    fn expr(&mut self, expr: &Expr, at: usize) -> Ends {
        let next = self.tokens.get(at).copied().unwrap_or(TokenId::END);
        let (empty, mut ends) = (vec![(at, String::new())], Ends::new());
        match &expr.kind {
            ExprKind::Token(token) if *token == next => {
                ends.push((at + 1, format!(" {}", self.grammar.tokens[next].spelling)))
            }
            ExprKind::Token(_) => {}
            ExprKind::Rule(rule) => ends = self.rule(*rule, at),
            ExprKind::Guard(Guard::Not(tokens)) if tokens.contains(&next) => {}
            ExprKind::Guard(Guard::End) if next != TokenId::END => {}
            ExprKind::Guard(_) => ends = empty,
            ExprKind::Labelled(_, inner) => ends = self.expr(inner, at),
            ExprKind::Sequence(parts) => {
                ends = parts.iter().fold(empty, |so_far, part| {
                    self.then(so_far, |this, middle| this.expr(part, middle))
                })
            }
            ExprKind::Choice(parts) => parts
                .iter()
                .for_each(|part| add(&mut ends, self.expr(part, at))),
            ExprKind::Optional(inner) => {
                add(&mut ends, self.expr(inner, at).into_iter().chain(empty))
            }
            ExprKind::ZeroOrMore(inner) => ends = self.repeated(inner, 0, at),
            ExprKind::OneOrMore(inner) => ends = self.repeated(inner, 1, at),
        }
        ends
    }
}
