//! Computes what is constant, in place. What would fail is left to fail when it runs.

use crate::klein::owned::{self, Expr, ExprBoolean, ExprBooleanValue, ExprInteger, VisitorMut};
use crate::value::Value;

pub struct Fold;

impl VisitorMut for Fold {
    fn visit_expr(&mut self, expr: &mut Expr) {
        expr.walk_mut(self);
        let span = owned::span(expr).unwrap_or_default();
        *expr = match constant(expr) {
            // It would print as the negation of a number that is too large.
            None | Some(Value::Integer(i64::MIN)) => return,
            Some(Value::Integer(value)) => Expr::Integer(ExprInteger { value, span }),
            Some(Value::Boolean(is_true)) => {
                let value = if is_true {
                    ExprBooleanValue::True
                } else {
                    ExprBooleanValue::False
                };
                Expr::Boolean(ExprBoolean { value, span })
            }
        };
    }
}

/// The value of an expression whose parts are literals.
fn constant(expr: &Expr) -> Option<Value> {
    match expr {
        Expr::Group(group) => Value::of(&group.expr),
        Expr::Unary(unary) => Value::of(&unary.operand)?.unary(unary.op).ok(),
        Expr::Binary(binary) => Value::of(&binary.lhs)?
            .binary(binary.op, Value::of(&binary.rhs)?)
            .ok(),
        Expr::If(choice) => match Value::of(&choice.condition)? {
            Value::Boolean(true) => Value::of(&choice.consequent),
            _ => Value::of(&choice.alternative),
        },
        _ => None,
    }
}
