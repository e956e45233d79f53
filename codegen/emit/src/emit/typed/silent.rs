//! The tokens that evaluation need not keep among a node's children.
//!
//! In `'[' (value (',' value)*)? ']'`, no action reads `','` or `']'`, and neither begins a node's
//! span. Without them, all children but the first are values, which need no counting.

use super::fields::{Fields, Symbol};
use crate::grammar::{Expr, ExprKind, TokenId};
use crate::lean::SortedSet;

#[derive(Default)]
pub struct Needed(SortedSet<TokenId>);

impl Needed {
    /// Notes the tokens that one alternative needs. `is_matched` says that it runs its pattern.
    pub fn add(&mut self, body: &Expr, fields: &Fields<'_>, is_matched: bool) {
        self.add_beginning(body);
        let is_token = |symbols: &[Symbol]| matches!(symbols, [Symbol::Token(_)]);
        // A token that is found by counting needs all that are counted on the way.
        let (mut front, mut back) = (0, fields.positions.len());
        for (at, &(_, field)) in fields.positions.iter().enumerate() {
            match field
                .map(|id| &fields.list[id])
                .filter(|field| is_token(&field.symbols))
            {
                Some(field) if field.before.is_some() => front = at,
                Some(field) if field.after.is_some() => back = back.min(at),
                _ => {}
            }
        }
        for (at, &(symbol, field)) in fields.positions.iter().enumerate() {
            for (leaf, _) in fields
                .schema
                .family(symbol)
                .map_or(&[][..], |family| &family.leaves)
            {
                if let Symbol::Token(token) = *leaf {
                    self.0.insert(token);
                }
            }
            if let Symbol::Token(token) = symbol
                && (is_matched || field.is_some() || at < front || at > back)
            {
                self.0.insert(token);
            }
        }
    }

    /// Notes each token that no other surely precedes in `expr`. Returns whether `expr` surely has
    /// a token of its own; a rule may be empty.
    fn add_beginning(&mut self, expr: &Expr) -> bool {
        let mut parts = expr.parts().iter();
        match &expr.kind {
            ExprKind::Token(token) => {
                self.0.insert(*token);
                true
            }
            ExprKind::Rule(_) | ExprKind::Guard(_) => false,
            ExprKind::Sequence(_)
            | ExprKind::Labelled(..)
            | ExprKind::OneOrMore(_)
            | ExprKind::With(..) => parts.any(|part| self.add_beginning(part)),
            ExprKind::Choice(all) => {
                parts.filter(|part| self.add_beginning(part)).count() == all.len().max(1)
            }
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::Counted(inner, _) => {
                self.add_beginning(inner);
                false
            }
        }
    }

    pub fn is_silent(&self, token: TokenId) -> bool {
        !self.0.contains(&token)
    }

    /// How many children `expr` has that are neither silent nor `symbol`, if that is always the same.
    pub fn others(&self, expr: &Expr, symbol: Symbol) -> Option<usize> {
        let mut parts = expr.parts().iter().map(|part| self.others(part, symbol));
        match &expr.kind {
            ExprKind::Token(token) => Some(usize::from(!self.is_silent(*token))),
            ExprKind::Rule(rule) => Some(usize::from(Symbol::Rule(*rule) != symbol)),
            ExprKind::Sequence(_)
            | ExprKind::Labelled(..)
            | ExprKind::With(..)
            | ExprKind::Guard(_) => parts.sum(),
            ExprKind::Choice(_) => parts.reduce(|one, other| one.filter(|_| one == other))?,
            ExprKind::Optional(_)
            | ExprKind::ZeroOrMore(_)
            | ExprKind::Counted(..)
            | ExprKind::OneOrMore(_) => parts.next()?.filter(|&count| count == 0),
        }
    }
}
