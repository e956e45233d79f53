//! Llano's grammars and results in the terms of the model.

use llano::{Error, ErrorKind, Event, Language, Tree};
use llano_compile::grammar::{self as read, Expr, ExprKind};

use super::lexer::Lexeme;
use super::{Form, Grammar, Guard, Item, Name, Rule, Token, Verdict};

fn name(text: &str) -> Name {
    text.to_owned().leak()
}

impl Grammar {
    /// Takes rules over literals, with no directives, and makes them all ordered.
    pub fn ordered(grammar: &read::Grammar) -> Self {
        assert_eq!(grammar.rules.ids().next(), Some(grammar.starts[0]));
        let rules = grammar.rules.iter().map(|rule| Rule {
            name: name(&rule.name),
            is_ordered: true,
            alternatives: (rule.alternatives.iter())
                .map(|&id| items(grammar, &grammar.alternatives[id].body).into())
                .collect(),
        });
        let tokens = grammar.tokens.iter().filter_map(|token| {
            let form = Form::Literal(name(token.literal.as_ref()?));
            Some(Token::new(name(&token.spelling), form))
        });
        Self {
            rules: rules.collect(),
            tokens: tokens.collect(),
            ..Self::default()
        }
    }
}

fn items(grammar: &read::Grammar, expr: &Expr) -> Vec<Item> {
    let of = |inner: &Expr| items(grammar, inner);
    let token = |id: &read::TokenId| name(&grammar.tokens[*id].spelling);
    match &expr.kind {
        ExprKind::Token(id) => vec![Item::Token(token(id))],
        ExprKind::Rule(id) => vec![Item::Rule(name(&grammar.rules[*id].name))],
        ExprKind::Sequence(parts) => parts.iter().flat_map(of).collect(),
        ExprKind::Choice(parts) => vec![Item::Group(parts.iter().map(of).collect())],
        ExprKind::Optional(inner) => vec![Item::Optional(of(inner))],
        ExprKind::ZeroOrMore(inner) => vec![Item::ZeroOrMore(of(inner))],
        ExprKind::OneOrMore(inner) => vec![Item::OneOrMore(of(inner))],
        ExprKind::Labelled(_, inner) => of(inner),
        ExprKind::Guard(read::Guard::Not(ids)) => {
            Vec::from_iter(ids.iter().map(|id| Item::Guard(Guard::Not(token(id)))))
        }
        other => panic!("the model has nothing for {other:?}"),
    }
}

impl Verdict {
    /// What the engines made of a text. An error that is no verdict, such as P012, is returned as it is.
    pub fn of<L: Language>(parsed: Result<Tree<'_, L>, Error<L>>) -> Result<Self, ErrorKind> {
        let spell = |event: Event<'_, L>| match event {
            Event::Enter(node) => format!(" ({}#{}", node.name(), node.alternative().unwrap()),
            Event::Token(node) => Lexeme::spell(node.name(), &node.span()),
            Event::Leave(_) => ")".to_owned(),
        };
        match parsed.map_err(|error| error.kind()) {
            Ok(tree) => Ok(Self::Tree(tree.walk().map(spell).collect())),
            Err(ErrorKind::Ambiguous) => Ok(Self::Ambiguous),
            Err(ErrorKind::Unexpected | ErrorKind::Missing | ErrorKind::InvalidToken) => {
                Ok(Self::Refused)
            }
            Err(kind) => Err(kind),
        }
    }
}
