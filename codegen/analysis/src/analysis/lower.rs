//! EBNF to plain BNF. A group, an option or a repetition becomes a helper with no markers, so
//! it adds no node to the tree.

use super::bnf::{Bnf, Nonterminal, NonterminalId, Origin, Symbol};
use super::tidy::name_helpers_apart;
use crate::grammar::{AltId, Expr, ExprKind, Grammar, Guard, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach};

/// The productions of the written alternatives come first, each at the index of its [`AltId`].
pub fn lower(grammar: &Grammar) -> Bnf {
    let written = grammar.rules.entries().map(|(id, rule)| Nonterminal {
        name: rule.name.clone(),
        rule: id,
        origin: Origin::Written,
        is_ordered: rule.ordered.is_some(),
        site: None,
        productions: Vec::new(),
    });
    let mut bnf = Bnf {
        nonterminals: written.collect(),
        productions: IndexVec::default(),
        starts: grammar.starts.iter().map(|&rule| rule.into()).collect_vec(),
        guards: IndexVec::default(),
    };
    let productions = grammar
        .alternatives
        .iter()
        .map(|written| bnf.add_production(written.rule.into(), Vec::new()))
        .collect_vec();
    for ((alternative, written), production) in grammar.alternatives.entries().zip(productions) {
        let mut symbols = vec![Symbol::Open];
        Lowering {
            grammar,
            bnf: &mut bnf,
            rule: written.rule.into(),
            alternative,
        }
        .append(&written.body, &mut symbols);
        symbols.push_each([Symbol::Close(alternative), Symbol::Pop]);
        bnf.productions[production].symbols = symbols;
    }
    name_helpers_apart(&mut bnf);
    bnf
}

struct Lowering<'a> {
    grammar: &'a Grammar,
    bnf: &'a mut Bnf,
    rule: NonterminalId,
    alternative: AltId,
}

impl Lowering<'_> {
    fn append(&mut self, expr: &Expr, symbols: &mut Vec<Symbol>) {
        match &expr.kind {
            ExprKind::Token(token) => symbols.push(Symbol::Token(*token)),
            ExprKind::Rule(rule) => symbols.push(Symbol::Nonterminal((*rule).into())),
            ExprKind::Labelled(_, inner) => self.append(inner, symbols),
            ExprKind::Sequence(items) => items.iter().for_each(|item| self.append(item, symbols)),
            ExprKind::Guard(guard) => symbols.push(self.guard(guard, expr)),
            ExprKind::Choice(_) => symbols.push(self.group(expr)),
            ExprKind::Optional(inner) => {
                let helper = self.helper("opt", expr);
                self.add_choices(helper, inner, &[]);
                self.bnf.add_production(helper, Vec::new());
                symbols.push(Symbol::Nonterminal(helper));
            }
            ExprKind::ZeroOrMore(inner) => {
                let helper = self.helper("list", expr);
                self.add_choices(helper, inner, &[Symbol::Nonterminal(helper)]);
                self.bnf.add_production(helper, Vec::new());
                symbols.push(Symbol::Nonterminal(helper));
            }
            ExprKind::OneOrMore(inner) => {
                // The item stands twice, so it is one symbol: nested copies would double each time.
                let mut item = Vec::new();
                match inner.kind {
                    ExprKind::Token(_) | ExprKind::Rule(_) => self.append(inner, &mut item),
                    _ => item.push(self.group(inner)),
                }
                let helper = self.helper("list", expr);
                item.push(Symbol::Nonterminal(helper));
                symbols.extend(&item);
                self.bnf.add_production(helper, item);
                self.bnf.add_production(helper, Vec::new());
            }
        }
        if let (true, Some(&Symbol::Nonterminal(helper))) = (expr.is_lazy, symbols.last()) {
            // The empty production comes first.
            let ids = &self.bnf.nonterminals[helper].productions;
            for pair in ids.windows(2).rev() {
                let earlier = std::mem::take(&mut self.bnf.productions[pair[0]].symbols);
                self.bnf.productions[pair[1]].symbols = earlier;
            }
        }
    }

    fn guard(&mut self, guard: &Guard, expr: &Expr) -> Symbol {
        let (suffix, origin, excluded) = match guard {
            Guard::Not(tokens) => ("not", Origin::Guard, tokens.iter().copied().collect()),
            Guard::End => (
                "end",
                Origin::Guard,
                self.grammar
                    .tokens
                    .ids()
                    .filter(|&token| token != TokenId::END)
                    .collect(),
            ),
            Guard::SameLine => ("same_line", Origin::LineGuard, Default::default()),
        };
        let (helper, excluded) = (self.helper(suffix, expr), self.bnf.guards.push(excluded));
        self.bnf.nonterminals[helper].origin = origin;
        self.bnf
            .add_production(helper, vec![Symbol::NotBefore(excluded)]);
        Symbol::Nonterminal(helper)
    }

    fn group(&mut self, expr: &Expr) -> Symbol {
        let helper = self.helper("group", expr);
        self.add_choices(helper, expr, &[]);
        Symbol::Nonterminal(helper)
    }

    /// Gives `helper` a production for each choice in `expr`, ending in `tail`.
    fn add_choices(&mut self, helper: NonterminalId, expr: &Expr, tail: &[Symbol]) {
        match &expr.kind {
            ExprKind::Choice(choices) => choices
                .iter()
                .for_each(|choice| self.add_choices(helper, choice, tail)),
            ExprKind::Labelled(_, inner) => self.add_choices(helper, inner, tail),
            _ => {
                let mut symbols = Vec::new();
                self.append(expr, &mut symbols);
                symbols.extend(tail);
                self.bnf.add_production(helper, symbols);
            }
        }
    }

    fn helper(&mut self, suffix: &str, expr: &Expr) -> NonterminalId {
        let name = format!("{}_{suffix}", self.bnf.nonterminals[self.rule].name);
        let helper = self.bnf.add_helper(self.rule, name, Origin::Ebnf);
        self.bnf.nonterminals[helper].site = Some((self.alternative, expr.span));
        helper
    }
}
