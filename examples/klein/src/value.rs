//! Klein's values, and its operators on them.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use crate::klein::owned::{Binary, Expr, ExprBooleanValue, ExprUnaryOp, Type};

#[derive(Clone, Copy)]
pub enum Value {
    Integer(i64),
    Boolean(bool),
}

impl FromStr for Value {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let value = text
            .parse()
            .map(Self::Integer)
            .or_else(|_| text.parse().map(Self::Boolean));
        value.map_err(|_| format!("`{text}` is neither a 64-bit integer nor a boolean"))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Boolean(boolean) => boolean.fmt(f),
        }
    }
}

impl Value {
    pub fn type_(self) -> Type {
        match self {
            Self::Integer(_) => Type::Integer,
            Self::Boolean(_) => Type::Boolean,
        }
    }

    /// The value of a literal.
    pub fn of(expr: &Expr) -> Option<Self> {
        match expr {
            Expr::Integer(literal) => Some(Self::Integer(literal.value)),
            Expr::Boolean(literal) => Some(Self::Boolean(literal.value == ExprBooleanValue::True)),
            _ => None,
        }
    }

    pub fn unary(self, op: ExprUnaryOp) -> Result<Self, &'static str> {
        match (op, self) {
            (ExprUnaryOp::Not, Self::Boolean(value)) => Ok(Self::Boolean(!value)),
            _ => Self::Integer(0).binary(Binary::Minus, self),
        }
    }

    pub fn binary(self, op: Binary, other: Self) -> Result<Self, &'static str> {
        use Value::{Boolean, Integer};
        let integer = |result: Option<i64>| result.map(Integer).ok_or("integer overflow");
        match (self, op, other) {
            (Boolean(a), Binary::And, Boolean(b)) => Ok(Boolean(a && b)),
            (Boolean(a), Binary::Or, Boolean(b)) => Ok(Boolean(a || b)),
            (Integer(a), Binary::Eq, Integer(b)) => Ok(Boolean(a == b)),
            (Integer(a), Binary::Lt, Integer(b)) => Ok(Boolean(a < b)),
            (Integer(a), Binary::Plus, Integer(b)) => integer(a.checked_add(b)),
            (Integer(a), Binary::Minus, Integer(b)) => integer(a.checked_sub(b)),
            (Integer(a), Binary::Star, Integer(b)) => integer(a.checked_mul(b)),
            (Integer(_), Binary::Slash, Integer(0)) => Err("division by zero"),
            (Integer(a), Binary::Slash, Integer(b)) => integer(a.checked_div(b)),
            _ => Err("the operands have the wrong types"),
        }
    }
}
