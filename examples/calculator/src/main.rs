//! Computes the expression on the command line.

use std::ops::Range;

use calculator::actions::ExprBinaryOp as Op;
use llano::Terminal;

mod calculator {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}

type Outcome = Result<f64, &'static str>;

struct Calculator;

impl calculator::Actions<'_> for Calculator {
    type Error = &'static str;
    type Expr = f64;

    fn expr_binary(&mut self, lhs: f64, op: Op, rhs: f64, _: Range<usize>) -> Outcome {
        match op {
            Op::Plus(_) => Ok(lhs + rhs),
            Op::Minus(_) => Ok(lhs - rhs),
            Op::Star(_) => Ok(lhs * rhs),
            Op::Slash(_) if rhs == 0.0 => Err("division by zero"),
            Op::Slash(_) => Ok(lhs / rhs),
            Op::Caret(_) => Ok(lhs.powf(rhs)),
        }
    }

    fn expr_negate(&mut self, expr: f64, _: Range<usize>) -> Outcome {
        Ok(-expr)
    }

    fn expr_group(&mut self, expr: f64, _: Range<usize>) -> Outcome {
        Ok(expr)
    }

    fn expr_number(&mut self, number: Terminal, _: Range<usize>) -> Outcome {
        number.text().parse().map_err(|_| "not a number")
    }
}

fn main() -> Result<(), calculator::Error> {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    println!("{}", calculator::evaluate(&text, &mut Calculator)?);
    Ok(())
}
