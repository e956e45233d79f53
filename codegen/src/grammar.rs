//! The grammar as its author wrote it, with every name resolved.
//!
//! Includes are merged, rules with parameters are expanded, and rules that spell a token have
//! become patterns. Later stages know nothing of notations.

use regex_syntax::hir::Hir;

use crate::index::{IndexVec, id};
use crate::source::Span;

id!(RuleId);
id!(
    /// One alternative of a written rule. Closing a node names the alternative that it matched.
    AltId
);
id!(TokenId);
id!(
    /// A `%left`, `%right` or `%nonassoc` line. A greater one binds tighter.
    LevelId
);
id!(
    /// A lexer mode. The lexer starts in number 0.
    ModeId
);

impl TokenId {
    /// The end of the input. It stands in no rule: a start rule is followed by it.
    pub const END: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub notation: Notation,
    /// In the order of their first definitions.
    pub rules: IndexVec<RuleId, Rule>,
    /// A rule's alternatives are numbered consecutively.
    pub alternatives: IndexVec<AltId, Alternative>,
    /// [`TokenId::END`] comes first.
    pub tokens: IndexVec<TokenId, Token>,
    /// Never empty.
    pub starts: Vec<RuleId>,
    pub levels: IndexVec<LevelId, Level>,
    pub lexicon: Lexicon,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ebnf,
    Textbook,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// As trees show it: without angle brackets, and with the arguments of a rule that has
    /// parameters.
    pub name: String,
    /// What messages about input call it, if the author said.
    pub display: Option<String>,
    /// Its `///` comments, a line each.
    pub docs: Vec<String>,
    pub alternatives: Vec<AltId>,
    /// The name in its first definition.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub rule: RuleId,
    /// From `=> Name`.
    pub name: Option<String>,
    pub docs: Vec<String>,
    pub body: Expr,
    /// From `%prec`, with the place of that directive.
    pub precedence: Option<(LevelId, Span)>,
    pub span: Span,
}

/// A right-hand side. The reader bounds its depth, so passes may recurse on it.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Token(TokenId),
    Rule(RuleId),
    /// The empty sequence is ε.
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    ZeroOrMore(Box<Expr>),
    OneOrMore(Box<Expr>),
    Labelled(String, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As sets spell it: `'+'` for a literal, `NUMBER` for a named token, `$` for the end.
    pub spelling: String,
    /// The text of a literal token.
    pub literal: Option<String>,
    /// What messages about input call it, if the author said: "a number".
    pub display: Option<String>,
    pub docs: Vec<String>,
    pub role: Role,
    /// Its precedence, with the place where that is declared.
    pub level: Option<(LevelId, Span)>,
    /// Where `%greedy` names it.
    pub greedy: Option<Span>,
    /// For a soft keyword: the token that it is wherever the keyword cannot stand.
    pub soft_for: Option<TokenId>,
    /// Its declaration, or else its first use.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// The parser sees it.
    Parsed,
    /// White space or a comment.
    Skipped,
    /// Text that is always an error, with the message for it.
    Rejected(String),
}

#[derive(Clone, Debug)]
pub struct Level {
    pub associativity: Associativity,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

/// How text becomes tokens.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order of declaration. A token may have several, or none if the layout or the
    /// user's own lexer supplies it.
    pub rules: Vec<LexRule>,
    /// The names of the modes. Never empty.
    pub modes: IndexVec<ModeId, String>,
    pub layout: Option<Layout>,
}

#[derive(Clone, Debug)]
pub struct LexRule {
    pub token: TokenId,
    pub matcher: Matcher,
    /// The modes in which it applies. Never empty.
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Matcher {
    Literal(String),
    /// A literal in any mix of upper and lower case.
    CaselessLiteral(String),
    /// Parsed with `utf8(false)`, so that `(?-u:...)` can admit bytes that are not UTF-8.
    /// A leading `\A` ties it to the start of the input.
    Pattern(Hir),
    /// From `open` to the `close` that balances it.
    Nested {
        open: String,
        close: String,
    },
    /// From a match of `open` to the first place where `close` stands.
    Delimited {
        open: Hir,
        close: Vec<ClosePart>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClosePart {
    Text(String),
    /// What the first group of the opening pattern matched.
    Capture,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
}

/// Tokens that the lexer makes from line ends and indentation.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
    /// Between an opening and a closing bracket, line ends and indentation mean nothing.
    pub brackets: Vec<(TokenId, TokenId)>,
    pub span: Span,
}

impl Expr {
    /// The expressions directly inside it.
    pub fn parts(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => &[],
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => parts,
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::OneOrMore(inner)
            | ExprKind::Labelled(_, inner) => std::slice::from_ref(inner),
        }
    }
}

impl Grammar {
    /// An alternative as its author might have written it: `expr ::= expr '+' term`.
    pub fn show_alternative(&self, id: AltId) -> String {
        let alternative = &self.alternatives[id];
        format!(
            "{} ::= {}",
            self.rules[alternative.rule].name,
            self.show(&alternative.body)
        )
    }

    pub fn show(&self, expr: &Expr) -> String {
        let join = |items: &[Expr], separator| {
            items
                .iter()
                .map(|item| self.show(item))
                .collect::<Vec<_>>()
                .join(separator)
        };
        let operand = |inner: &Expr| match &inner.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Choice(_) => self.show(inner),
            _ => format!("({})", self.show(inner)),
        };
        match &expr.kind {
            ExprKind::Token(token) => self.tokens[*token].spelling.clone(),
            ExprKind::Rule(rule) => self.rules[*rule].name.clone(),
            ExprKind::Sequence(items) if items.is_empty() => "ε".to_owned(),
            ExprKind::Sequence(items) => join(items, " "),
            ExprKind::Choice(items) => format!("({})", join(items, " | ")),
            ExprKind::Optional(inner) => operand(inner) + "?",
            ExprKind::ZeroOrMore(inner) => operand(inner) + "*",
            ExprKind::OneOrMore(inner) => operand(inner) + "+",
            ExprKind::Labelled(label, inner) => match inner.kind {
                ExprKind::Sequence(_) => format!("{label}@{}", operand(inner)),
                _ => format!("{label}@{}", self.show(inner)),
            },
        }
    }
}
