//! A parsing expression grammar: the rules of the source, and those that are made of them.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, PushEach};
use crate::source::Span;

id!(
    /// An expression comes after its parts.
    ExprId
);
id!(RuleId);

/// Patterns are made of the same expressions, less the guards, and take their longest match.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expr {
    /// Never empty.
    Literal(String),
    /// In lower case, and with a letter.
    Caseless(String),
    /// With no members it never matches.
    Class(ClassUnicode),
    Call(RuleId),
    Sequence(Vec<ExprId>),
    Choice(Vec<ExprId>),
    /// With the least and the greatest count.
    Repeat(ExprId, u32, Option<u32>),
    /// `&item` or `!item`, with whether the item must match.
    Ahead(ExprId, bool),
    Tagged(String, ExprId),
    /// `""` in a sequence, which gives white space a place to stand.
    Nothing,
    Start,
    End,
    /// These three are gone once `stack` has run.
    Push(ExprId),
    Peek,
    Pop,
    /// A raw string: its form, and an expression that begins and ends alike.
    Fenced(String, ExprId),
    /// In a pattern, the pattern of a rule.
    Fragment(RuleId, ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Modifier {
    Normal,
    /// `_`
    Silent,
    /// `@`
    Atomic,
    /// `$`
    Compound,
    /// `!`
    NonAtomic,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Written,
    /// Such as `ASCII_DIGIT`.
    BuiltIn,
    /// A written rule with `PEEK` as the so-manyth text that can be pushed.
    Twin(usize),
    /// These are the rules of the result. The body of a token is an expression of the source.
    Node,
    Inline,
    Token(Vec<Form>),
}

/// A form of a token.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    Pattern {
        pattern: ExprId,
        not_before: Option<ExprId>,
    },
    Until {
        open: ExprId,
        close: String,
    },
    Nested {
        open: ExprId,
        close: String,
    },
    Written(String),
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub name: String,
    pub modifier: Modifier,
    pub body: ExprId,
    pub role: Role,
    /// Only in the result: white space may stand between the items of its sequences.
    pub is_loose: bool,
    /// The rule of the source that it comes from.
    pub origin: RuleId,
    /// From the name to the closing brace.
    pub span: Span,
}

#[derive(Clone, Default)]
pub(super) struct Peg {
    pub exprs: IndexVec<ExprId, Expr>,
    pub rules: IndexVec<RuleId, Rule>,
    /// `WHITESPACE` and `COMMENT`, if they are defined.
    pub skipped: Vec<RuleId>,
    /// The Unicode properties that the source names.
    pub properties: Vec<(String, ClassUnicode)>,
}

impl Expr {
    pub fn parts(&self) -> &[ExprId] {
        use Expr::*;
        match self {
            Sequence(parts) | Choice(parts) => parts,
            Repeat(inner, ..)
            | Ahead(inner, _)
            | Tagged(_, inner)
            | Push(inner)
            | Fenced(_, inner)
            | Fragment(_, inner) => std::slice::from_ref(inner),
            Literal(_) | Caseless(_) | Class(_) | Call(_) | Nothing | Start | End | Peek | Pop => {
                &[]
            }
        }
    }

    /// The same kind of expression, made of other parts.
    pub fn with_parts(&self, parts: Vec<ExprId>) -> Self {
        use Expr::*;
        let mut copy = self.clone();
        match &mut copy {
            Sequence(own) | Choice(own) => *own = parts,
            Repeat(inner, ..)
            | Ahead(inner, _)
            | Tagged(_, inner)
            | Push(inner)
            | Fenced(_, inner)
            | Fragment(_, inner) => *inner = parts[0],
            Literal(_) | Caseless(_) | Class(_) | Call(_) | Nothing | Start | End | Peek | Pop => {}
        }
        copy
    }
}

impl Rule {
    pub fn is_token(&self) -> bool {
        matches!(self.role, Role::Token(_))
    }

    /// Whether it is a rule of the resulting parser.
    pub fn is_parsed(&self) -> bool {
        matches!(self.role, Role::Node | Role::Inline)
    }
}

impl Peg {
    pub fn add(&mut self, expr: Expr) -> ExprId {
        self.exprs.push(expr)
    }

    pub fn empty(&mut self) -> ExprId {
        self.add(Expr::Sequence(Vec::new()))
    }

    pub fn never(&mut self) -> ExprId {
        self.add(Expr::Class(ClassUnicode::empty()))
    }

    pub fn is_empty(&self, id: ExprId) -> bool {
        matches!(&self.exprs[id], Expr::Sequence(items) if items.is_empty())
    }

    pub fn is_never(&self, id: ExprId) -> bool {
        matches!(&self.exprs[id], Expr::Class(class) if classes::is_empty(class))
    }

    pub fn text(&mut self, text: &str, ignores_case: bool) -> ExprId {
        self.add(match text {
            "" => Expr::Sequence(Vec::new()),
            _ if ignores_case && text.contains(|c: char| c.is_ascii_alphabetic()) => {
                Expr::Caseless(text.to_ascii_lowercase())
            }
            _ => Expr::Literal(text.to_owned()),
        })
    }

    /// A literal, if it is one character.
    pub fn class(&mut self, class: ClassUnicode) -> ExprId {
        self.add(match class.ranges() {
            [only] if only.len() == 1 => Expr::Literal(only.start().to_string()),
            _ => Expr::Class(class),
        })
    }

    pub fn sequence(&mut self, items: Vec<ExprId>) -> ExprId {
        let mut flat = Vec::new();
        for item in items {
            match &self.exprs[item] {
                _ if self.is_never(item) => return item,
                Expr::Sequence(inner) => flat.push_each(inner.iter().copied()),
                _ => flat.push(item),
            }
        }
        match flat[..] {
            [only] => only,
            _ => self.add(Expr::Sequence(flat)),
        }
    }

    pub fn choice(&mut self, choices: Vec<ExprId>) -> ExprId {
        let mut flat = Vec::new();
        for choice in choices.into_iter().filter(|&choice| !self.is_never(choice)) {
            match &self.exprs[choice] {
                Expr::Choice(inner) => flat.push_each(inner.iter().copied()),
                _ => flat.push(choice),
            }
        }
        match flat[..] {
            [] => self.never(),
            [only] => only,
            _ => self.add(Expr::Choice(flat)),
        }
    }

    pub fn repeat(&mut self, item: ExprId, min: u32, max: Option<u32>) -> ExprId {
        match (min, max) {
            _ if self.is_empty(item) => item,
            (1, Some(1)) => item,
            (_, Some(0)) => self.empty(),
            (0, _) if self.is_never(item) => self.empty(),
            _ if self.is_never(item) => item,
            _ => self.add(Expr::Repeat(item, min, max)),
        }
    }

    /// An expression and all within it, but not the rules that it calls.
    pub fn walk(&self, root: ExprId) -> Vec<ExprId> {
        let (mut all, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            all.push(id);
            pending.push_each(self.exprs[id].parts().iter().rev().copied());
        }
        all
    }

    pub fn calls(&self, root: ExprId) -> Vec<RuleId> {
        let called = self
            .walk(root)
            .into_iter()
            .filter_map(|id| match self.exprs[id] {
                Expr::Call(rule) => Some(rule),
                _ => None,
            });
        called.collect_vec()
    }

    /// The rules that `roots` lead to, themselves included, in the order of their distance. What a
    /// token is made of does not count.
    pub fn reach(&self, roots: &[RuleId]) -> Vec<RuleId> {
        let mut is_reached = self.rules.map(|_| false);
        let (mut reached, mut found, mut done) = (Vec::new(), roots.to_vec(), 0);
        loop {
            reached.push_each(
                found
                    .into_iter()
                    .filter(|&id| !std::mem::replace(&mut is_reached[id], true)),
            );
            let Some(rule) = reached.get(done).map(|&id| &self.rules[id]) else {
                return reached;
            };
            found = if rule.is_token() {
                Vec::new()
            } else {
                self.calls(rule.body)
            };
            done += 1;
        }
    }

    /// The least set of rules for which `holds` is true, given that set.
    pub fn rules_where(
        &self,
        holds: impl Fn(&Rule, &IndexVec<RuleId, bool>) -> bool,
    ) -> IndexVec<RuleId, bool> {
        let (mut known, mut has_grown) = (self.rules.map(|_| false), true);
        while std::mem::take(&mut has_grown) {
            for (id, rule) in self.rules.entries().rev() {
                if !known[id] && holds(rule, &known) {
                    (known[id], has_grown) = (true, true);
                }
            }
        }
        known
    }

    /// What an expression is, behind any calls and tags. There must be no left recursion.
    pub fn resolved(&self, mut id: ExprId) -> ExprId {
        loop {
            id = match self.exprs[id] {
                Expr::Call(rule) => self.rules[rule].body,
                Expr::Tagged(_, inner) | Expr::Fragment(_, inner) => inner,
                _ => return id,
            };
        }
    }

    pub fn literal(&self, id: ExprId) -> Option<&str> {
        match &self.exprs[self.resolved(id)] {
            Expr::Literal(text) => Some(text),
            _ => None,
        }
    }

    /// Those of a sequence, or else the expression alone.
    pub fn items(&self, id: ExprId) -> Vec<ExprId> {
        match &self.exprs[id] {
            Expr::Sequence(items) => items.clone(),
            _ => vec![id],
        }
    }

    /// The `x` of `(!x ~ ANY)*`.
    pub fn stop_of_loop(&self, id: ExprId) -> Option<ExprId> {
        let Expr::Repeat(step, 0, None) = self.exprs[self.resolved(id)] else {
            return None;
        };
        match self.items(self.resolved(step))[..] {
            [guard, any] if self.is_any(any) => match self.exprs[guard] {
                Expr::Ahead(stop, false) => Some(stop),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn is_any(&self, id: ExprId) -> bool {
        self.exprs[self.resolved(id)] == Expr::Class(classes::all())
    }

    /// Only a `true` is certain. It looks through so many calls.
    pub fn never_fails(&self, id: ExprId, calls: usize) -> bool {
        match &self.exprs[id] {
            Expr::Repeat(_, 0, _) | Expr::Nothing => true,
            Expr::Sequence(items) => items.iter().all(|&item| self.never_fails(item, calls)),
            Expr::Choice(choices) => choices
                .iter()
                .any(|&choice| self.never_fails(choice, calls)),
            Expr::Tagged(_, inner) => self.never_fails(*inner, calls),
            Expr::Call(rule) => {
                calls > 0
                    && !self.rules[*rule].is_token()
                    && self.never_fails(self.rules[*rule].body, calls - 1)
            }
            _ => false,
        }
    }
}
