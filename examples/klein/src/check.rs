//! Checks names and types. It goes on through a program that has syntax errors.

use std::collections::HashMap;

use llano::Diagnostic;

use crate::klein::owned::{self, Binary, Expr, ExprCall, ExprUnaryOp, Function, Program, Type};

pub fn check(program: &Program) -> Vec<Diagnostic> {
    let mut checker = Checker::default();
    for function in &program.functions {
        let name = &function.name;
        if let Some(first) = checker.functions.insert(&name.value, function) {
            let fault = Diagnostic::error(
                name.span.clone(),
                format!("`{}` is defined twice", name.value),
            );
            checker
                .faults
                .push(fault.with_note(first.name.span.clone(), "first defined here"));
        }
    }
    for function in &program.functions {
        for print in &function.prints {
            checker.infer(print, function);
        }
        checker.expect(&function.body, function.result, function);
    }
    checker.faults
}

#[derive(Default)]
struct Checker<'p> {
    functions: HashMap<&'p str, &'p Function>,
    faults: Vec<Diagnostic>,
}

fn described(type_: Type) -> &'static str {
    match type_ {
        Type::Integer => "an integer",
        Type::Boolean => "a boolean",
    }
}

impl Checker<'_> {
    fn fault(&mut self, expr: &Expr, message: String) -> Option<Type> {
        self.faults
            .push(Diagnostic::error(owned::span(expr)?, message));
        None
    }

    fn expect(&mut self, expr: &Expr, wanted: Type, scope: &Function) {
        if let Some(found) = self.infer(expr, scope).filter(|&found| found != wanted) {
            self.fault(
                expr,
                format!("expected {}, found {}", described(wanted), described(found)),
            );
        }
    }

    /// `None` fits any type, so that one mistake gives one message.
    fn infer(&mut self, expr: &Expr, scope: &Function) -> Option<Type> {
        match expr {
            Expr::Error(_) => None,
            Expr::Integer(_) => Some(Type::Integer),
            Expr::Boolean(_) => Some(Type::Boolean),
            Expr::Group(group) => self.infer(&group.expr, scope),
            Expr::Call(call) => self.call(expr, call, scope),
            Expr::Variable(name) => match scope
                .parameters
                .iter()
                .find(|own| own.name.value == name.value)
            {
                Some(parameter) => Some(parameter.type_),
                None => self.fault(expr, format!("there is no parameter `{}`", name.value)),
            },
            Expr::Unary(unary) => {
                let type_ = match unary.op {
                    ExprUnaryOp::Not => Type::Boolean,
                    ExprUnaryOp::Minus => Type::Integer,
                };
                self.expect(&unary.operand, type_, scope);
                Some(type_)
            }
            Expr::Binary(binary) => {
                let (operands, result) = match binary.op {
                    Binary::And | Binary::Or => (Type::Boolean, Type::Boolean),
                    Binary::Eq | Binary::Lt => (Type::Integer, Type::Boolean),
                    _ => (Type::Integer, Type::Integer),
                };
                self.expect(&binary.lhs, operands, scope);
                self.expect(&binary.rhs, operands, scope);
                Some(result)
            }
            Expr::If(choice) => {
                self.expect(&choice.condition, Type::Boolean, scope);
                let Some(type_) = self.infer(&choice.consequent, scope) else {
                    return self.infer(&choice.alternative, scope);
                };
                self.expect(&choice.alternative, type_, scope);
                Some(type_)
            }
        }
    }

    fn call(&mut self, expr: &Expr, call: &ExprCall, scope: &Function) -> Option<Type> {
        let name = &call.name.value;
        let Some(&callee) = self.functions.get(name.as_str()) else {
            return self.fault(expr, format!("there is no function `{name}`"));
        };
        let (wanted, given) = (callee.parameters.len(), call.arguments.len());
        if wanted != given {
            self.fault(
                expr,
                format!("`{name}` takes {wanted} arguments, not {given}"),
            );
        }
        for (argument, parameter) in call.arguments.iter().zip(&callee.parameters) {
            self.expect(argument, parameter.type_, scope);
        }
        Some(callee.result)
    }
}
