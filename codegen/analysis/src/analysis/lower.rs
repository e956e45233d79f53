//! EBNF to plain BNF. A group, an option or a repetition becomes a helper with no markers, so
//! it adds no node to the tree.

use super::bnf::{Bnf, Condition, Nonterminal, NonterminalId, Origin, Symbol};
use super::conditions;
use super::flags::{self, FlagUse, FlagUses};
use super::tidy::name_helpers_apart;
use crate::diagnostic::Diagnostic;
use crate::grammar::{AltId, Expr, ExprKind, Grammar, Guard, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach};

/// The plain grammar, for a tool that leaves its mistakes to others.
pub fn lower(grammar: &Grammar) -> Bnf {
    lower_and_check(grammar, &mut Vec::new())
}

/// The plain grammar, with flags resolved and each guard as far settled as the next token allows.
pub(super) fn lower_and_check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Bnf {
    let (mut bnf, uses) = with_flags(grammar);
    debug_assert!(super::invariants::keeps_numbers(grammar, &bnf));
    if !grammar.flags.is_empty() {
        diagnostics.extend(flags::idle_parts(grammar, &bnf, &uses));
        match flags::resolve(grammar, &bnf, &uses) {
            Ok(resolved) => bnf = resolved,
            Err(error) => diagnostics.push(*error),
        }
    }
    conditions::settle(grammar, &mut bnf, diagnostics);
    name_helpers_apart(&mut bnf);
    bnf
}

/// Takes out of the lexer the forms that flags switch off, and the tokens that only switched-off
/// alternatives use.
pub fn switch_off_tokens(grammar: &mut Grammar) {
    if !grammar.flags.is_empty() {
        let flags = &grammar.flags;
        (grammar.lexicon.rules)
            .retain(|rule| (rule.flags.iter()).all(|&(flag, is_on)| flags[flag].is_on == is_on));
        let (written, uses) = with_flags(grammar);
        flags::switch_off_tokens(grammar, &written, &uses);
    }
}

/// Each use of a flag is still a helper here.
fn with_flags(grammar: &Grammar) -> (Bnf, FlagUses) {
    let mut uses = FlagUses::new();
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
        conditions: Default::default(),
    };
    let productions = grammar
        .alternatives
        .iter()
        .map(|written| bnf.add_production(written.rule.into(), Vec::new()))
        .collect_vec();
    for ((alternative, written), production) in grammar.alternatives.entries().zip(productions) {
        let mut symbols = vec![Symbol::Open];
        let gate = |side: usize| Some(Symbol::Token(written.mistake.as_ref()?.gates[side]));
        symbols.push_each(gate(0));
        Lowering {
            grammar,
            bnf: &mut bnf,
            uses: &mut uses,
            rule: written.rule.into(),
            alternative,
        }
        .append(&written.body, &mut symbols);
        symbols.push_each(gate(1));
        symbols.push_each([Symbol::Close(alternative), Symbol::Pop]);
        bnf.productions[production].symbols = symbols;
    }
    (bnf, uses)
}

struct Lowering<'a> {
    grammar: &'a Grammar,
    bnf: &'a mut Bnf,
    uses: &'a mut FlagUses,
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
            ExprKind::Choice(_) => symbols.push(Symbol::Nonterminal(self.group(expr))),
            ExprKind::With(flag, is_on, inner) => {
                let (helper, mut item) = (self.helper("with", expr), Vec::new());
                self.append(inner, &mut item);
                self.bnf.add_production(helper, item);
                self.uses.insert(helper, FlagUse::Set(*flag, *is_on));
                symbols.push(Symbol::Nonterminal(helper));
            }
            ExprKind::Counted(inner, counts) => {
                let item = self.one_symbol(inner);
                symbols.push_each(std::iter::repeat_n(item, counts.min));
                // `a{0,2}` is `(a a?)?`, which has one derivation for each length.
                let mut rest = None;
                for _ in counts.min..counts.max.unwrap_or(counts.min + 1) {
                    let helper = self.helper("opt", expr);
                    let own = Some(Symbol::Nonterminal(helper));
                    let after = counts.max.map_or(own, |_| rest);
                    self.bnf
                        .add_production(helper, [item].into_iter().chain(after).collect());
                    self.bnf.add_production(helper, Vec::new());
                    rest = own;
                }
                symbols.push_each(rest);
            }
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
                let mut item = vec![self.one_symbol(inner)];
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

    /// An item that stands several times is one symbol: nested copies would multiply.
    fn one_symbol(&mut self, item: &Expr) -> Symbol {
        match item.kind {
            ExprKind::Token(token) => Symbol::Token(token),
            ExprKind::Rule(rule) => Symbol::Nonterminal(rule.into()),
            _ => Symbol::Nonterminal(self.group(item)),
        }
    }

    fn guard(&mut self, guard: &Guard, expr: &Expr) -> Symbol {
        let tested = |suffix, condition| (suffix, Origin::Condition(condition), Default::default());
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
            Guard::SameLine => tested("same_line", Condition::SameLine),
            Guard::Adjacent => tested("adjacent", Condition::Adjacent),
            Guard::Named(id) => tested("guard", Condition::Named(*id)),
            Guard::Ahead(item, begins) => tested(
                if *begins { "before" } else { "not" },
                Condition::Ahead(self.group(item), *begins),
            ),
            Guard::Flag(..) => ("if", Origin::Guard, Default::default()),
        };
        let (helper, excluded) = (self.helper(suffix, expr), self.bnf.guards.push(excluded));
        self.bnf.nonterminals[helper].origin = origin;
        if let Guard::Flag(flag, is_on) = *guard {
            self.uses.insert(helper, FlagUse::Test(flag, is_on));
        }
        self.bnf
            .add_production(helper, vec![Symbol::NotBefore(excluded)]);
        Symbol::Nonterminal(helper)
    }

    fn group(&mut self, expr: &Expr) -> NonterminalId {
        let helper = self.helper("group", expr);
        self.add_choices(helper, expr, &[]);
        helper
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
