//! An alternative as the automaton that the runtime matches children against. It has at most
//! three states for each part of the expression.

use llano_layout::fields::{NO_FIELD, State};

use super::{FieldId, Fields, Symbol};
use crate::grammar::{Expr, ExprKind};
use crate::lean::PushEach;

pub fn pattern(body: &Expr, fields: &Fields<'_>) -> Vec<u32> {
    let mut writer = Writer {
        states: Vec::new(),
        positions: fields.positions.iter(),
    };
    writer.expression(body);
    writer.states
}

struct Writer<'f> {
    states: Vec<u32>,
    positions: std::slice::Iter<'f, (Symbol, Option<FieldId>)>,
}

impl Writer<'_> {
    fn expression(&mut self, expr: &Expr) {
        let start = self.states.len();
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => {
                let position = self.positions.next();
                self.states.push_each(position.map(|(symbol, field)| {
                    let field = field.map_or(NO_FIELD, |field| field.0 as u16);
                    let symbol = symbol.number() as u16;
                    State::Child { symbol, field }.encode()
                }));
            }
            ExprKind::Sequence(_) | ExprKind::Labelled(..) | ExprKind::Guard(_) => {
                expr.parts().iter().for_each(|part| self.expression(part))
            }
            ExprKind::Choice(parts) => {
                let Some((last, earlier)) = parts.split_last() else {
                    return;
                };
                let mut exits = Vec::new();
                for part in earlier {
                    let fork = self.reserve();
                    self.expression(part);
                    exits.push(self.reserve());
                    self.land(fork, State::Fork);
                }
                self.expression(last);
                exits
                    .into_iter()
                    .for_each(|exit| self.land(exit, State::Jump));
            }
            ExprKind::Optional(inner) => {
                let fork = self.reserve();
                self.expression(inner);
                self.land(fork, State::Fork);
            }
            ExprKind::ZeroOrMore(inner) => {
                let fork = self.reserve();
                self.expression(inner);
                self.jump_back(start);
                self.land(fork, State::Fork);
            }
            ExprKind::OneOrMore(inner) => {
                self.expression(inner);
                let fork = self.reserve();
                self.jump_back(start);
                self.land(fork, State::Fork);
            }
        }
    }

    /// Makes room for a fork or a jump forwards, which [`land`](Self::land) will fill in.
    fn reserve(&mut self) -> usize {
        self.states.push(0);
        self.states.len() - 1
    }

    fn land(&mut self, from: usize, kind: fn(usize) -> State) {
        self.states[from] = kind(self.states.len()).encode();
    }

    fn jump_back(&mut self, target: usize) {
        self.states.push(State::Jump(target).encode());
    }
}
