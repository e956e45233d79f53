//! An alternative as the automaton that the runtime matches children against. It has at most
//! three states for each part of the expression.

use llano_layout::fields::{NO_FIELD, State};

use super::{FieldId, Fields, Schema, Symbol};
use crate::grammar::{Expr, ExprKind};

pub fn pattern(body: &Expr, fields: &Fields<'_>) -> Vec<u32> {
    let mut writer = Writer {
        states: Vec::new(),
        positions: fields.positions.iter(),
        schema: fields.schema,
    };
    writer.expression(body);
    writer.states
}

struct Writer<'f> {
    schema: &'f Schema,
    states: Vec<u32>,
    positions: std::slice::Iter<'f, (Symbol, Option<FieldId>)>,
}

impl Writer<'_> {
    fn expression(&mut self, expr: &Expr) {
        let start = self.states.len();
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => {
                let Some(&(symbol, field)) = self.positions.next() else {
                    return;
                };
                let (members, field) = (
                    self.schema.members(symbol),
                    field.map_or(NO_FIELD, |field| field.0 as u16),
                );
                self.choice(members.len(), &|writer, index| {
                    writer.states.push(
                        State::Child {
                            symbol: members[index].number() as u16,
                            field,
                        }
                        .encode(),
                    )
                });
            }
            ExprKind::Sequence(_)
            | ExprKind::Labelled(..)
            | ExprKind::Guard(_)
            | ExprKind::With(..) => expr.parts().iter().for_each(|part| self.expression(part)),
            ExprKind::Choice(parts) => self.choice(parts.len(), &|writer, index| {
                writer.expression(&parts[index])
            }),
            ExprKind::Optional(inner) => {
                let fork = self.reserve();
                self.expression(inner);
                self.land(fork, State::Fork);
            }
            ExprKind::ZeroOrMore(inner) | ExprKind::Counted(inner, _) => {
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

    fn choice(&mut self, count: usize, write: &dyn Fn(&mut Self, usize)) {
        let Some(last) = count.checked_sub(1) else {
            return;
        };
        let mut exits = Vec::new();
        for index in 0..last {
            let fork = self.reserve();
            write(self, index);
            exits.push(self.reserve());
            self.land(fork, State::Fork);
        }
        write(self, last);
        for exit in exits {
            self.land(exit, State::Jump);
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
