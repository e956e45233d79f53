//! The grammar as its author wrote it, with every name resolved.
//!
//! Includes are merged, rules with parameters are expanded, and rules that spell a token have
//! become patterns. Later stages know nothing of notations.

pub use llano_layout::lexicon::{ClosePlace, MAX_WAITING_BODIES};
use regex_syntax::hir::{Hir, HirKind};

use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::roles::{RoleDirective, Word};
use crate::source::Span;

id!(RuleId);
id!(
    /// One alternative of a written rule. Closing a node names the alternative that it matched.
    AltId
);
id!(TokenId);
id!(FlagId);
id!(NamedGuardId);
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
    pub const END: Self = Self(llano_layout::token::END as u32);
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
    /// Where `%start` first stands.
    pub declared_start: Option<Span>,
    pub levels: IndexVec<LevelId, Level>,
    pub lexicon: Lexicon,
    /// Where `%deterministic` stands.
    pub deterministic: Option<Span>,
    /// Where `%lalr` stands.
    pub lalr: Option<Span>,
    /// From `%lalr 2`: how many conflicts are meant to be settled by default.
    pub expected_conflicts: Option<usize>,
    pub flags: IndexVec<FlagId, Flag>,
    pub guards: IndexVec<NamedGuardId, NamedGuard>,
    /// `%scope`, `%definition`, `%highlight` and their kin, in order.
    pub roles: Vec<RoleDirective>,
}

/// From `%guard`.
#[derive(Clone, Debug)]
pub struct NamedGuard {
    pub name: String,
    /// With none, the user's hook decides.
    pub look: Option<Look>,
}

/// A test of the text on one side of a place, as [`llano_layout::look`] lays it out.
#[derive(Clone, Debug)]
pub struct Look(pub Vec<u32>);

/// From `%flag`, or a parameter in the notation of standards.
#[derive(Clone, Debug)]
pub struct Flag {
    pub name: String,
    /// At a start rule.
    pub is_on: bool,
    /// The form of some token depends on it.
    pub is_tested_by_forms: bool,
    pub span: Span,
}

/// When a rule makes a node. The root of a tree is a node in any case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shaping {
    Node,
    /// `%collapse`: unless the node would have exactly one child.
    Collapse,
    /// `%inline`: never.
    Inline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ebnf,
    Textbook,
    /// That of language standards, with one alternative a line.
    Standard,
    Antlr,
    Abnf,
    Yacc,
}

impl Notation {
    pub const ALL: [Self; 6] = [
        Self::Ebnf,
        Self::Textbook,
        Self::Standard,
        Self::Antlr,
        Self::Abnf,
        Self::Yacc,
    ];

    /// As `%notation` writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ebnf => "ebnf",
            Self::Textbook => "textbook",
            Self::Standard => "standard",
            Self::Antlr => "antlr",
            Self::Abnf => "abnf",
            Self::Yacc => "yacc",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|known| known.name() == name)
    }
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
    /// Where `%ordered` covers it.
    pub ordered: Option<Span>,
    /// From `%ranked`: its earlier alternatives bind tighter.
    pub is_ranked: bool,
    /// A guard or `NAME - rule` looks for it, which is a use of it.
    pub is_token_set: bool,
    pub shaping: Shaping,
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
    /// From `%prec right`, in a ranked rule.
    pub groups_right: bool,
    /// From `%prec none`, under `%lalr`: it does not take the level of its last token.
    pub has_no_level: bool,
    pub mistake: Option<Mistake>,
    pub span: Span,
}

/// From `%error`: the alternative is a known mistake.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub message: String,
    /// The parser reads the body between these two tokens, which no text gives. So the alternative
    /// adds no sentence and no conflict, and only recovery, which can supply them, enters it.
    pub gates: [TokenId; 2],
}

/// A right-hand side. The reader bounds its depth, so passes may recurse on it.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// From `%lazy`, for `?`, `*` and `+`: order prefers to take as little as it can.
    pub is_lazy: bool,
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
    Guard(Guard),
    /// `%with NAME item` or `%without NAME item`, with the value that the item sees.
    With(FlagId, bool, Box<Expr>),
    /// `item{2,8}`, where writing it out would make the rule too large.
    Counted(Box<Expr>, Counts),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    pub min: usize,
    pub max: Option<usize>,
}

impl std::fmt::Display for Counts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let max = self.max.map(|max| max.to_string()).unwrap_or_default();
        write!(f, "{{{},{max}}}", self.min)
    }
}

/// A condition on a flag or on what follows. It matches no input and adds no node.
#[derive(Clone, Debug)]
pub enum Guard {
    /// `!'{'`: the next token is none of these. `NAME - 'on'` is `!'on' NAME`.
    Not(Vec<TokenId>),
    /// `EOF`: the input ends here.
    End,
    /// `%same-line`: no line ends before the next token.
    SameLine,
    /// `%adjacent`: nothing is skipped before the next token.
    Adjacent,
    /// `%if NAME` or `%unless NAME`, with the value that the flag must have.
    Flag(FlagId, bool),
    /// `&item` or `!item`, with whether what follows must begin with the item. The item is no
    /// [part](Expr::parts) of the rule.
    Ahead(Box<Expr>, bool),
    Named(NamedGuardId),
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
    /// Where `%contextual` covers it.
    pub contextual: Option<Span>,
    /// From `%hook`: the other tokens that the user's code may turn it into.
    pub may_become: Vec<TokenId>,
    /// Nothing declares it: it is a token because a rule holds a class or a pattern.
    pub is_inferred: bool,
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
    /// `%precedence`: a tie is a conflict, which bison settles by a shift.
    Unset,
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
    pub insertion: Option<Insertion>,
    /// From `%ordered-tokens`: the earlier form wins a tie, be it a literal or not.
    pub is_ordered: bool,
    /// From `%scannerless`: a token may split a word, and a guard tries every token.
    pub is_scannerless: bool,
    /// The fragments that use themselves. A pattern calls one by a group of its name.
    pub recursive: SortedMap<String, Hir>,
    /// Each `(?=...)` and its like. In a pattern it is an empty group, named `?` and its index.
    pub looks: Vec<Look>,
}

impl Lexicon {
    /// The tokens that `body` names.
    pub fn bodies(&self) -> impl Iterator<Item = TokenId> {
        self.rules.iter().filter_map(|rule| match rule.mode_change {
            Some(ModeChange::AwaitBody(body)) => Some(body),
            _ => None,
        })
    }

    /// The index of the look that this part of a pattern is.
    pub fn look_of(part: &Hir) -> Option<usize> {
        let HirKind::Capture(group) = part.kind() else {
            return None;
        };
        group.name.as_ref()?.strip_prefix('?')?.parse().ok()
    }

    /// The fragment that this part of a pattern calls, if it is a call.
    pub fn called_by(&self, part: &Hir) -> Option<(&str, &Hir)> {
        let HirKind::Capture(group) = part.kind() else {
            return None;
        };
        let called = group.name.as_ref()?.strip_prefix('&')?;
        let (name, body) = self.recursive.get_key_value(called)?;
        Some((name, body))
    }
}

#[derive(Clone, Debug)]
pub struct LexRule {
    pub token: TokenId,
    pub matcher: Matcher,
    /// The form does not match where the text after it begins with this pattern.
    pub not_before: Option<Hir>,
    /// From `same-tag`: its letters and digits must be those of the token that pushed its mode.
    pub repeats_tag: bool,
    /// From `%if` and `%unless`: the values that flags must have at the start rules.
    pub flags: Vec<(FlagId, bool)>,
    /// The modes in which it applies. Never empty.
    pub modes: Vec<ModeId>,
    pub mode_change: Option<ModeChange>,
    /// From `%more`: its text becomes the start of whatever matches next.
    pub is_prefix: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Matcher {
    /// `%otherwise`: no text, where no other form of the mode matches.
    Otherwise,
    Literal(String),
    /// A literal in any mix of upper and lower case.
    CaselessLiteral(String),
    /// Parsed with `utf8(false)`, so that `(?-u:...)` can admit bytes that are not UTF-8.
    /// A leading `\A` ties it to the start of the input, and `(?m)^` to that of a line.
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
        place: ClosePlace,
    },
    /// From a match of `open` to the end of the first match of `close`.
    Until {
        open: Hir,
        close: Hir,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClosePart {
    Text(String),
    /// What the first group of the opening pattern matched.
    Capture,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    /// `pop push MODE`
    Replace(ModeId),
    /// So many pops, and then these pushes.
    Several(usize, Vec<ModeId>),
    /// `body NAME`: the form's token is only its opening. The rest is this token, at the end of the line.
    AwaitBody(TokenId),
}

impl ModeChange {
    pub fn new(pops: usize, pushes: Vec<ModeId>) -> Option<Self> {
        Some(match (pops, &pushes[..]) {
            (0, []) => return None,
            (0, &[mode]) => Self::Push(mode),
            (1, []) => Self::Pop,
            (1, &[mode]) => Self::Replace(mode),
            _ => Self::Several(pops, pushes),
        })
    }

    /// How many modes it pops, and those that it then pushes.
    pub fn steps(&self) -> (usize, &[ModeId]) {
        match self {
            Self::Push(mode) => (0, std::slice::from_ref(mode)),
            Self::Pop => (1, &[]),
            Self::Replace(mode) => (1, std::slice::from_ref(mode)),
            Self::Several(pops, pushes) => (*pops, pushes),
            Self::AwaitBody(_) => (0, &[]),
        }
    }
}

/// Tokens that the lexer makes from line ends and indentation.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
    /// Between an opening and a closing bracket, line ends and indentation mean nothing.
    pub brackets: Vec<(TokenId, TokenId)>,
    /// Other brackets, which the rules nest with the blocks. The closing one ends those within.
    pub enclosing: Vec<(TokenId, TokenId)>,
    /// From `%strict-tabs`: indentation whose meaning depends on the width of a tab is an error.
    pub has_strict_tabs: bool,
    pub span: Span,
}

/// From `%insert`: an empty token that stands for a `;` that the text leaves out.
#[derive(Clone, Debug)]
pub struct Insertion {
    pub token: TokenId,
    /// It always follows one of these that ends a line or the input.
    pub after: Vec<TokenId>,
    /// It may come before one of these that the parser cannot take. [`TokenId::END`] may be one.
    pub before: Vec<TokenId>,
    /// The same for any token that begins a line.
    pub before_new_line: bool,
    pub span: Span,
}

impl Word {
    /// Whether it names this rule. `list` names each use of a rule with parameters, such as `list(NAME)`.
    pub fn names_rule(&self, rule: &Rule) -> bool {
        let rest = rule.name.strip_prefix(&self.text);
        !self.is_quoted && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
    }

    /// Whether it names this token.
    pub fn names_token(&self, token: &Token) -> bool {
        match &token.literal {
            Some(literal) if self.is_quoted => *literal == self.text,
            _ => !self.is_quoted && token.spelling == self.text,
        }
    }
}

impl Expr {
    /// The token that it is, with or without a label.
    pub fn sole_token(&self) -> Option<TokenId> {
        match (&self.kind, self.parts()) {
            (ExprKind::Token(token), _) => Some(*token),
            (ExprKind::Labelled(..) | ExprKind::Sequence(_), [only]) => only.sole_token(),
            _ => None,
        }
    }

    /// The expressions directly inside it.
    pub fn parts(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Guard(_) => &[],
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => parts,
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::OneOrMore(inner)
            | ExprKind::With(_, _, inner)
            | ExprKind::Counted(inner, _)
            | ExprKind::Labelled(_, inner) => std::slice::from_ref(inner),
        }
    }

    /// This expression and all within it, the items of guards included.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            pending.push_each(expr.parts().iter().rev());
            if let ExprKind::Guard(Guard::Ahead(item, _)) = &expr.kind {
                pending.push(item);
            }
            Some(expr)
        })
    }
}

impl Grammar {
    /// The token of `%hook` that `token` is, or stands for as a soft keyword.
    pub fn asked_of_hook(&self, token: TokenId) -> Option<TokenId> {
        let mut kinds = [Some(token), self.tokens[token].soft_for]
            .into_iter()
            .flatten();
        kinds.find(|&kind| !self.tokens[kind].may_become.is_empty())
    }

    /// Whether a pattern or a guard may depend on text at any distance, before it or after it.
    pub fn looks_around(&self) -> bool {
        let has_tags = self.lexicon.rules.iter().any(|rule| rule.repeats_tag);
        has_tags || !self.guards.is_empty() || !self.lexicon.looks.is_empty()
    }

    pub fn mistakes(&self) -> impl Iterator<Item = &Mistake> {
        self.alternatives.iter().flat_map(|each| &each.mistake)
    }

    /// Whether `token` is one of a [`Mistake`]'s gates.
    pub fn is_gate(&self, token: TokenId) -> bool {
        // The shared exit comes before the entries, and those are the last tokens.
        (self.mistakes().next()).is_some_and(|first| token >= first.gates[1])
    }

    /// Gives a flag its value at the start rules. Returns whether there is such a flag.
    pub fn set_flag(&mut self, name: &str, is_on: bool) -> bool {
        let flag = self.flags.iter_mut().find(|flag| flag.name == name);
        flag.map(|flag| flag.is_on = is_on).is_some()
    }

    /// Lets every rule make its nodes, for tools that look at derivations and not at trees.
    pub fn ignore_shaping(&mut self) {
        // Their places follow the shape of the tree.
        self.roles.clear();
        for rule in self.rules.iter_mut() {
            rule.shaping = Shaping::Node;
        }
    }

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
                .collect_vec()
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
            ExprKind::Counted(inner, counts) => format!("{}{counts}", operand(inner)),
            ExprKind::With(flag, is_on, inner) => {
                let word = if *is_on { "with" } else { "without" };
                format!("%{word} {} {}", self.flags[*flag].name, operand(inner))
            }
            ExprKind::Guard(Guard::Flag(flag, is_on)) => {
                let word = if *is_on { "if" } else { "unless" };
                format!("%{word} {}", self.flags[*flag].name)
            }
            ExprKind::Guard(Guard::Ahead(item, begins)) => {
                format!("{}{}", if *begins { '&' } else { '!' }, operand(item))
            }
            ExprKind::Guard(Guard::Named(id)) => self.guards[*id].name.clone(),
            ExprKind::Guard(Guard::Adjacent) => "%adjacent".to_owned(),
            ExprKind::Guard(Guard::End) => "EOF".to_owned(),
            ExprKind::Guard(Guard::SameLine) => "%same-line".to_owned(),
            ExprKind::Guard(Guard::Not(tokens)) => {
                let names = tokens
                    .iter()
                    .map(|&id| &*self.tokens[id].spelling)
                    .collect_vec();
                match names[..] {
                    [only] => format!("!{only}"),
                    _ => format!("!({})", names.join(" | ")),
                }
            }
            ExprKind::Labelled(label, inner) => match inner.kind {
                ExprKind::Sequence(_) => format!("{label}@{}", operand(inner)),
                _ => format!("{label}@{}", self.show(inner)),
            },
        }
    }
}
