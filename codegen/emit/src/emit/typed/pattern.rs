//! An alternative as the automaton that the runtime matches children against. It has at most
//! three states for each part of the expression.

use super::fields::{FieldId, Fields, Symbol};
use crate::grammar::{Expr, ExprKind};

const NO_FIELD: u32 = 0x3FFF;
/// In the low two bits of a state, below its target. A state that reads a child has zeros there.
const FORK: u32 = 1;
const JUMP: u32 = 2;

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
                self.states.extend(position.map(|(symbol, field)| {
                    field.map_or(NO_FIELD, |field| field.0) << 18 | symbol.number() << 2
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
                    let fork = self.forward(FORK);
                    self.expression(part);
                    exits.push(self.forward(JUMP));
                    self.land(fork);
                }
                self.expression(last);
                exits.into_iter().for_each(|exit| self.land(exit));
            }
            ExprKind::Optional(inner) => {
                let fork = self.forward(FORK);
                self.expression(inner);
                self.land(fork);
            }
            ExprKind::ZeroOrMore(inner) => {
                let fork = self.forward(FORK);
                self.expression(inner);
                self.jump_back(start);
                self.land(fork);
            }
            ExprKind::OneOrMore(inner) => {
                self.expression(inner);
                let fork = self.forward(FORK);
                self.jump_back(start);
                self.land(fork);
            }
        }
    }

    /// Adds a fork or a jump whose target [`land`](Self::land) will fill in.
    fn forward(&mut self, kind: u32) -> usize {
        self.states.push(kind);
        self.states.len() - 1
    }

    fn land(&mut self, from: usize) {
        self.states[from] |= (self.states.len() as u32) << 2;
    }

    fn jump_back(&mut self, target: usize) {
        self.states.push((target as u32) << 2 | JUMP);
    }
}
