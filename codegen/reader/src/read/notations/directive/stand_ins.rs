//! The arguments of `%guard`, `%predicate`, `%action` and `%mode`.

use super::{Argument, Line, flag_name, free_name, string, symbol};
use crate::diagnostic::Code;
use crate::lean::CollectVec;
use crate::read::document::stand_ins::{Action, Effect, Target, Test, TestKind};
use crate::read::document::{DirectiveKind, Form, Side, Symbol, Text};
use crate::read::limits::MAX_NESTING;
use crate::read::report::{Fallible, at, too_deep};
use crate::source::Span;

const GUARD: &str = "`true`, `false` or a guard";

fn targets(symbols: Vec<Symbol>) -> Vec<Target> {
    let target = |symbol| Target {
        symbol,
        is_found: false.into(),
    };
    symbols.into_iter().map(target).collect_vec()
}

fn code(argument: &Argument<'_>) -> Option<Symbol> {
    string(argument).and(symbol(argument))
}

fn lexer_rule(argument: &Argument<'_>) -> Option<Symbol> {
    free_name(argument).filter(|name| name.text.starts_with(char::is_uppercase))
}

/// The pattern for a literal that counts only as a whole word: `'get'` is not the start of `getter`.
pub(in crate::read) fn whole_word(text: &str, is_behind: bool) -> String {
    const OTHER: &str = r"[\x00-\x7F&&[^0-9A-Za-z_$]]";
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let pattern = crate::read::notations::translation::literal_pattern(text);
    match is_behind {
        true if text.starts_with(is_word) => format!(r"(\A|{OTHER}){pattern}"),
        false if text.ends_with(is_word) => format!(r"{pattern}({OTHER}|\z)"),
        _ => pattern,
    }
}

impl Line<'_> {
    pub(super) fn named_guard(&mut self) -> Fallible<DirectiveKind> {
        let name = self.take("the name of a guard", free_name)?;
        if self.eat("hook") {
            return Ok(DirectiveKind::Guard(name, None));
        }
        let side = self.take(
            "`before`, `after`, `not-before`, `not-after` or `hook`",
            |argument| {
                Side::ALL
                    .into_iter()
                    .find(|side| argument.is_word(side.word()))
            },
        )?;
        Ok(DirectiveKind::Guard(name, Some((side, self.sought(side)?))))
    }

    pub(super) fn predicate(&mut self) -> Fallible<DirectiveKind> {
        let symbols = match self.accept(lexer_rule) {
            Some(rule) => vec![rule],
            None => self.several("the code in quotes, or the name of a lexer rule", code)?,
        };
        Ok(DirectiveKind::Predicate(targets(symbols), self.choice(0)?))
    }

    pub(super) fn action(&mut self) -> Fallible<DirectiveKind> {
        let symbols = self.several(
            "the code in quotes, or the name of a lexer rule",
            |argument| code(argument).or_else(|| lexer_rule(argument)),
        )?;
        let form = self.eat("for").then(|| {
            self.take("a pattern or a literal", |argument| {
                (argument.pattern().map(Form::Pattern)).or(string(argument).map(Form::Literal))
            })
        });
        let form = form.transpose()?;
        let test = (self.is_at_item()).then(|| self.choice(0)).transpose()?;
        if !self.eat("->") {
            return Err(self.expected("a guard, or `->` and what the action does"));
        }
        let mut effects = Vec::new();
        if !self.eat("nothing") {
            while effects.is_empty() || !self.rest.is_empty() {
                effects.push(self.effect()?);
            }
        }
        let action = Action {
            form,
            test,
            effects,
        };
        Ok(DirectiveKind::Action(targets(symbols), Box::new(action)))
    }

    pub(super) fn mode(&mut self) -> Fallible<DirectiveKind> {
        let own = self.take("the name of the new mode", free_name)?;
        if !self.eat("like") {
            return Err(self.expected("`like`"));
        }
        let model = self.take("the name of a mode", free_name)?;
        Ok(DirectiveKind::Mode(targets(vec![model]).remove(0), own))
    }

    fn effect(&mut self) -> Fallible<Effect> {
        Ok(if self.eat("push") {
            Effect::Push(self.take("the name of a mode", free_name)?)
        } else if self.eat("type") {
            Effect::Type(self.take("the name of a token", free_name)?)
        } else if self.eat("pop") {
            Effect::Pop
        } else if self.eat("skip") {
            Effect::Skip
        } else if self.eat("more") {
            Effect::More
        } else {
            return Err(self.expected("`push`, `pop`, `type`, `skip`, `more` or `nothing`"));
        })
    }

    /// `%if NAME` or `%unless NAME`, if that is next.
    pub(super) fn flag_test(&mut self) -> Fallible<Option<(Text, bool)>> {
        let is_on = self.eat("%if");
        if !is_on && !self.eat("%unless") {
            return Ok(None);
        }
        let Symbol { text, span, .. } = self.take("the name of a flag", flag_name)?;
        Ok(Some((Text { text, span }, is_on)))
    }

    /// What a look looks for.
    fn sought(&mut self, side: Side) -> Fallible<Text> {
        self.take("a pattern or a literal", |argument| {
            argument.pattern().or_else(|| {
                Some(Text {
                    text: whole_word(&string(argument)?, side.is_behind),
                    span: argument.token.span(),
                })
            })
        })
    }

    fn is_at_item(&self) -> bool {
        let ends = |next: &Argument<'_>| ["|", ")", "->"].iter().any(|word| next.is_word(word));
        self.rest.first().is_some_and(|next| !ends(next))
    }

    fn since(&self, start: Span, kind: TestKind) -> Test {
        let span = start.to(self.last);
        Test { kind, span }
    }

    fn joined(&self, mut parts: Vec<Test>, join: fn(Vec<Test>) -> TestKind) -> Test {
        match parts.len() {
            1 => parts.remove(0),
            _ => self.since(parts[0].span, join(parts)),
        }
    }

    fn choice(&mut self, depth: usize) -> Fallible<Test> {
        let mut choices = Vec::new();
        while choices.is_empty() || self.eat("|") {
            let mut items = vec![self.item(depth)?];
            while self.is_at_item() {
                items.push(self.item(depth)?);
            }
            choices.push(self.joined(items, TestKind::Sequence));
        }
        Ok(self.joined(choices, TestKind::Choice))
    }

    fn item(&mut self, depth: usize) -> Fallible<Test> {
        let start = self
            .rest
            .first()
            .map_or(self.last, |next| next.token.span());
        // A level here is up to three in the test, which then stands within a rule.
        if depth > MAX_NESTING / 4 {
            return Err(too_deep(start).into());
        }
        let must_match = self.eat("&");
        if must_match || self.eat("!") {
            let inner = Box::new(self.item(depth + 1)?);
            return Ok(self.since(start, TestKind::Ahead(inner, must_match)));
        }
        let kind = self.operand(depth)?;
        let operand = self.since(start, kind);
        Ok(
            match ['?', '*', '+']
                .into_iter()
                .find(|sign| self.eat(&sign.to_string()))
            {
                Some(sign) => self.since(start, TestKind::Repeat(Box::new(operand), sign)),
                None => operand,
            },
        )
    }

    fn operand(&mut self, depth: usize) -> Fallible<TestKind> {
        let plain = self.accept(|argument| match argument.token.text() {
            "true" => Some(TestKind::Constant(true)),
            "false" => Some(TestKind::Constant(false)),
            "." => Some(TestKind::AnyToken),
            "%same-line" => Some(TestKind::SameLine),
            "%adjacent" => Some(TestKind::Adjacent),
            "%hook" => Some(TestKind::Hook),
            "%same-tag" => Some(TestKind::SameTag),
            _ => code(argument)
                .or_else(|| free_name(argument))
                .map(TestKind::Symbol),
        });
        if let Some(kind) = plain {
            return Ok(kind);
        } else if let Some((flag, is_on)) = self.flag_test()? {
            return Ok(TestKind::Flag(flag, is_on));
        } else if self.eat("%in") {
            return Ok(TestKind::Mode(self.take("the name of a mode", free_name)?));
        } else if self.eat("(") {
            let (opening, inner) = (self.last, self.choice(depth + 1)?);
            return match self.eat(")") {
                true => Ok(inner.kind),
                false => Err(at(opening, Code::BadDeclaration, "this `(` is never closed").into()),
            };
        }
        let is_behind = self.eat("%after");
        if !is_behind && !self.eat("%before") {
            let mut error = self.expected(GUARD);
            error.notes.push("the guards are `&item`, `!item`, `%same-line`, `%adjacent`, `%if`, `%unless`, `%before`, `%after`, `%hook`, `%in` and `%same-tag`".to_owned());
            return Err(error);
        }
        let side = Side {
            is_behind,
            is_negated: false,
        };
        Ok(TestKind::Look(side, self.sought(side)?))
    }
}
