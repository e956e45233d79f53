//! The tokens of a `.pest` file to its rules.

use super::classes;
use super::peg::{Expr, ExprId, Modifier, Peg, Role, Rule, RuleId};
use crate::diagnostic::Code;
use crate::index::Id;
use crate::lean::{CollectVec, HashMap};
use crate::read::convert::cursor::{Cursor, string_value};
use crate::read::limits::MAX_NESTING;
use crate::read::report::{Fallible, Report, at, too_deep};
use crate::read::similar::nearest;
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// Several passes take time with the square of this. The largest grammars in use have about 1,000.
const MAX_RULES: usize = 3_000;

struct Parser<'r> {
    peg: Peg,
    names: HashMap<String, RuleId>,
    /// The operators and groups around the present place.
    depth: usize,
    report: &'r mut Report,
}

/// A syntax error ends the reading. Other errors go to the report.
pub(super) fn parse(mut file: Cursor<'_>, report: &mut Report) -> Fallible<Peg> {
    let mut parser = Parser {
        peg: Peg::default(),
        names: HashMap::new(),
        depth: 0,
        report,
    };
    let mut bodies = Vec::new();
    while !file.is_at_end() || bodies.is_empty() {
        let name = file.name("the name of a rule")?;
        file.expect("=")?;
        let modifier = match file.ahead(0) {
            "_" => Modifier::Silent,
            "@" => Modifier::Atomic,
            "$" => Modifier::Compound,
            "!" => Modifier::NonAtomic,
            _ => Modifier::Normal,
        };
        if modifier != Modifier::Normal {
            file.advance();
        }
        bodies.push(file.expect_group("{")?);
        if let Some(&first) = parser.names.get(name.text()) {
            let error = at(
                name.span(),
                Code::BadDeclaration,
                format!("`{}` is defined twice", name.text()),
            );
            return Err(error
                .label(parser.peg.rules[first].span, "the first definition")
                .into());
        } else if bodies.len() > MAX_RULES {
            return Err(at(
                name.span(),
                Code::TooLarge,
                format!("a pest grammar may have {MAX_RULES} rules"),
            )
            .into());
        }
        let body = parser.peg.empty();
        parser.define(
            name.text(),
            modifier,
            Role::Written,
            body,
            file.since(name.span()),
        );
    }
    for (index, body) in bodies.into_iter().enumerate() {
        parser.peg.rules[RuleId::new(index)].body = parser.whole(body)?;
    }
    let skipped = ["WHITESPACE", "COMMENT"]
        .into_iter()
        .filter_map(|name| parser.names.get(name));
    parser.peg.skipped = Vec::from_iter(skipped.copied());
    Ok(parser.peg)
}

impl Parser<'_> {
    fn define(
        &mut self,
        name: &str,
        modifier: Modifier,
        role: Role,
        body: ExprId,
        span: Span,
    ) -> RuleId {
        let origin = RuleId::new(self.peg.rules.len());
        self.names.insert(name.to_owned(), origin);
        self.peg.rules.push(Rule {
            name: name.to_owned(),
            modifier,
            body,
            role,
            is_loose: false,
            origin,
            span,
        })
    }

    /// All that stands between two brackets.
    fn whole(&mut self, mut inside: Cursor<'_>) -> Fallible<ExprId> {
        inside.eat("|");
        let mut choices = Vec::new();
        while choices.is_empty() || inside.eat("|") {
            let mut items = Vec::new();
            while items.is_empty() || inside.eat("~") {
                let depth = self.depth;
                items.push(self.term(&mut inside)?);
                self.depth = depth;
            }
            for index in (0..items.len()).filter(|_| items.len() > 1).collect_vec() {
                if self.peg.is_empty(items[index]) {
                    items[index] = self.peg.add(Expr::Nothing);
                }
            }
            choices.push(self.peg.sequence(items));
        }
        inside.finish("`~`, `|` or a closing bracket")?;
        Ok(self.peg.choice(choices))
    }

    fn nest(&mut self, place: Span) -> Fallible<()> {
        self.depth += 1;
        match self.depth > MAX_NESTING {
            true => Err(too_deep(place).into()),
            false => Ok(()),
        }
    }

    fn term(&mut self, cursor: &mut Cursor<'_>) -> Fallible<ExprId> {
        self.nest(cursor.here())?;
        if cursor.eat("#") {
            let tag = cursor.name("the name of a tag")?.text().to_owned();
            cursor.expect("=")?;
            let inner = self.term(cursor)?;
            return Ok(self.peg.add(Expr::Tagged(tag, inner)));
        }
        if let sign @ ("&" | "!") = cursor.ahead(0) {
            cursor.advance();
            let inner = self.term(cursor)?;
            return Ok(self.peg.add(Expr::Ahead(inner, sign == "&")));
        }
        let mut item = self.operand(cursor)?;
        loop {
            let place = cursor.here();
            let (min, max) = match cursor.group("{") {
                Some(inside) => counts(inside)?,
                None if cursor.eat("?") => (0, Some(1)),
                None if cursor.eat("*") => (0, None),
                None if cursor.eat("+") => (1, None),
                None => return Ok(item),
            };
            // Operators after a group lie around it, so they are counted on their own.
            if self.height(item) >= MAX_NESTING {
                return Err(too_deep(place).into());
            }
            item = self.peg.repeat(item, min, max);
        }
    }

    fn height(&self, id: ExprId) -> usize {
        let parts = self.peg.exprs[id].parts().iter();
        parts.map(|&part| self.height(part) + 1).max().unwrap_or(0)
    }

    fn operand(&mut self, cursor: &mut Cursor<'_>) -> Fallible<ExprId> {
        if let Some(inside) = cursor.group("(") {
            return self.whole(inside);
        }
        let ignores_case = cursor.eat("^");
        if let Some(string) = cursor.take(Kind::rust_string) {
            return Ok(self.peg.text(&string_value(string)?, ignores_case));
        } else if ignores_case {
            return cursor.expected("a string");
        }
        if let Some(low) = cursor.take(Kind::rust_character) {
            cursor.expect("..")?;
            let Some(high) = cursor.take(Kind::rust_character) else {
                return cursor.expected("a character, as in `'a'..'z'`");
            };
            let (low, high) = (character(low)?, character(high)?);
            return Ok(if low <= high {
                self.peg.class(classes::of(&[(low, high)]))
            } else {
                self.peg.never()
            });
        }
        let name = cursor.name("a name, a string, a range or `(`")?;
        let expr = match name.text() {
            "SOI" => Expr::Start,
            "EOI" => Expr::End,
            "PUSH" | "PUSH_LITERAL" => {
                let pushed = self.whole(cursor.expect_group("(")?)?;
                match name.text() {
                    "PUSH" => Expr::Push(pushed),
                    _ => self.stack_operation(name),
                }
            }
            "PEEK" if cursor.group("[").is_none() => Expr::Peek,
            "POP" => Expr::Pop,
            "PEEK" | "PEEK_ALL" | "POP_ALL" | "DROP" => self.stack_operation(name),
            _ => self.call(name),
        };
        Ok(self.peg.add(expr))
    }

    fn stack_operation(&mut self, name: Node<'_>) -> Expr {
        let what = if name.text() == "PEEK" {
            "PEEK[..]"
        } else {
            name.text()
        };
        self.report.fail(super::stack::unconvertible(
            name.span(),
            &format!("`{what}`"),
        ));
        Expr::Class(classes::all())
    }

    fn call(&mut self, name: Node<'_>) -> Expr {
        let text = name.text();
        if let Some(&rule) = self.names.get(text) {
            return Expr::Call(rule);
        }
        let body = if text == "NEWLINE" {
            let ends = ["\n", "\r\n", "\r"].map(|end| self.peg.text(end, false));
            self.peg.choice(ends.to_vec())
        } else if let Some(class) = classes::ascii(text) {
            self.peg.class(class)
        } else if let Some((written, class)) = classes::property(text) {
            self.peg.properties.push((written, class.clone()));
            self.peg.class(class)
        } else {
            let error = at(
                name.span(),
                Code::UndefinedName,
                format!("there is no rule `{text}`"),
            );
            self.report
                .fail(match nearest(text, self.names.keys().map(|name| &**name)) {
                    Some(near) => error.help(format!("did you mean `{near}`?")),
                    None => error.help(
                        "if the parser has several `.pest` files, join them and convert the whole",
                    ),
                });
            self.peg.class(classes::all())
        };
        Expr::Call(self.define(text, Modifier::Silent, Role::BuiltIn, body, name.span()))
    }
}

fn character(token: Node<'_>) -> Fallible<char> {
    let character = string_value(token)?.parse();
    character.map_err(|_| at(token.span(), Code::Syntax, "expected one character").into())
}

/// The inside of `{2}`, `{2,}`, `{,4}` or `{2,4}`.
fn counts(mut inside: Cursor<'_>) -> Fallible<(u32, Option<u32>)> {
    let start = inside.here();
    let number = |inside: &mut Cursor<'_>| {
        let count = inside.ahead(0).parse::<u32>().ok()?;
        inside.advance().map(|_| count)
    };
    let min = number(&mut inside);
    let max = if inside.eat(",") {
        number(&mut inside)
    } else {
        min
    };
    if min.or(max).is_none() || !inside.is_at_end() {
        return inside.expected("a count, as in `{2}` or `{2,4}`");
    } else if min.zip(max).is_some_and(|(min, max)| min > max) {
        return Err(at(
            inside.since(start),
            Code::Syntax,
            "the first count is greater than the second",
        )
        .into());
    }
    Ok((min.unwrap_or(0), max))
}
