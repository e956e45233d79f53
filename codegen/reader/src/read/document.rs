//! Rules and directives as they are written, before any name is looked up.

pub mod stand_ins;

use regex_syntax::hir::ClassUnicode;

use super::class;
use super::limits::MAX_RANGE_LITERALS;
use super::quote::quote_literal;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Associativity, ClosePart, ClosePlace, Counts, Notation, Shaping};
use crate::lean::{CollectVec, PushEach, Stepwise};
use crate::source::Span;
pub(super) use stand_ins::Side;
use stand_ins::{Action, Target, Test};

/// The statements of all files, with included ones in the place of their `%include`.
#[derive(Default)]
pub(super) struct Document {
    /// That of the first file with rules.
    pub notation: Option<Notation>,
    pub rules: Vec<Definition>,
    pub directives: Vec<Directive>,
}

/// What a front end makes of a file.
pub(super) enum Statement {
    Rule(Definition),
    Directive(Directive),
}

/// The position of a statement among all others. It breaks ties between patterns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Order(pub usize);

#[derive(Clone, Debug)]
pub(super) struct Text {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Head {
    pub name: Text,
    /// Written as `<name>`.
    pub bracketed: bool,
    pub parameters: Vec<Text>,
    /// Only in the notation of standards: the `In` of `Expression[In]`.
    pub flags: Option<Vec<Text>>,
    /// Below `@terminals`.
    pub terminal: bool,
    pub docs: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub head: Head,
    /// If the body has a syntax error, at most a choice of the names in it.
    pub branches: Vec<Branch>,
    /// It is reported only if no other file replaces the rule.
    pub mistake: Option<Mistake>,
    /// Every name in the body, even after a mistake.
    pub mentions: Vec<Text>,
    /// From the head to the end of the body.
    pub span: Span,
    pub order: Order,
}

/// Why the body of a rule cannot be read.
#[derive(Clone, Debug)]
pub(super) struct Mistake {
    pub error: Box<Diagnostic>,
    /// Names that may begin a rule of their own, which a mistyped definer has hidden.
    pub hidden_heads: Vec<String>,
}

impl Definition {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        Stepwise(self.branches.iter().flat_map(|branch| branch.term.walk()))
    }
}

/// An alternative at the top of a rule.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    pub term: Term,
    pub name: Option<Text>,
    pub precedence: Option<Symbol>,
    /// From `%error`.
    pub message: Option<Text>,
    pub docs: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum TermKind {
    /// Must be defined.
    Name(String),
    /// A bare symbol of textbook notation: a literal unless it is defined.
    Word(String),
    Literal(String),
    Class(ClassUnicode),
    Pattern(Text),
    /// ISO's `? prose ?`.
    Special,
    Call(String, Vec<Term>),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Optional(Box<Term>),
    ZeroOrMore(Box<Term>),
    OneOrMore(Box<Term>),
    Labelled(Text, Box<Term>),
    Difference(Box<[Term; 2]>),
    /// `!item`
    Not(Box<Term>),
    /// `&item`
    And(Box<Term>),
    /// `%if NAME` or `%unless NAME`
    Flag(Text, bool),
    /// `%with NAME item` or `%without NAME item`. With no value it is `item[?NAME]`.
    With(Text, Option<bool>, Box<Term>),
    /// `item{2,8}`, where that is not written out.
    Counted(Box<Term>, Counts),
    /// `%adjacent`
    Adjacent,
    /// `%lazy item*`
    Lazy(Box<Term>),
    /// `%same-line`
    SameLine,
}

impl Branch {
    /// The names that it uses.
    pub fn names(&self) -> impl Iterator<Item = Text> {
        let in_body = self.term.walk().filter_map(|term| match &term.kind {
            TermKind::Name(name) | TermKind::Word(name) => Some((name, term.span)),
            TermKind::Call(name, _) => {
                let end = term.span.start + name.len() as u32;
                Some((name, Span { end, ..term.span }))
            }
            _ => None,
        });
        // The span of a level begins at its `%prec`.
        let level = self
            .precedence
            .iter()
            .filter(|level| !level.quoted)
            .map(|level| {
                let start = level.span.end.saturating_sub(level.text.len() as u32);
                (
                    &level.text,
                    Span {
                        start,
                        ..level.span
                    },
                )
            });
        in_body.chain(level).map(|(name, span)| Text {
            text: name.clone(),
            span,
        })
    }

    pub fn plain(term: Term) -> Self {
        Self {
            term,
            name: None,
            precedence: None,
            message: None,
            docs: Vec::new(),
        }
    }
}

/// A long text counts as several symbols.
pub(super) fn weight(text: &str) -> usize {
    1 + text.len() / 64
}

impl Term {
    pub fn sequence(mut items: Vec<Self>, place_if_empty: Span) -> Self {
        let span = match &items[..] {
            [] => place_if_empty,
            [_] => return items.remove(0),
            [first, .., last] => first.span.to(last.span),
        };
        Self {
            kind: TermKind::Sequence(items),
            span,
        }
    }

    pub fn children(&self) -> &[Self] {
        use TermKind::*;
        match &self.kind {
            Call(_, items) | Sequence(items) | Choice(items) => items,
            Optional(inner)
            | ZeroOrMore(inner)
            | OneOrMore(inner)
            | Labelled(_, inner)
            | Lazy(inner)
            | And(inner)
            | With(_, _, inner)
            | Counted(inner, _)
            | Not(inner) => std::slice::from_ref(inner),
            Difference(sides) => &sides[..],
            Name(_) | Word(_) | Literal(_) | Class(_) | Pattern(_) | Special | SameLine
            | Adjacent | Flag(..) => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Self] {
        use TermKind::*;
        match &mut self.kind {
            Call(_, items) | Sequence(items) | Choice(items) => items,
            Optional(inner)
            | ZeroOrMore(inner)
            | OneOrMore(inner)
            | Labelled(_, inner)
            | Lazy(inner)
            | And(inner)
            | With(_, _, inner)
            | Counted(inner, _)
            | Not(inner) => std::slice::from_mut(inner),
            Difference(sides) => &mut sides[..],
            Name(_) | Word(_) | Literal(_) | Class(_) | Pattern(_) | Special | SameLine
            | Adjacent | Flag(..) => &mut [],
        }
    }

    /// This term and all within it, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.push_each(term.children().iter().rev());
            Some(term)
        })
    }

    pub fn depth(&self) -> usize {
        self.children()
            .iter()
            .map(|child| child.depth() + 1)
            .max()
            .unwrap_or(0)
    }

    /// A measure of the memory that it takes, without its children.
    pub fn size(&self) -> usize {
        use TermKind::*;
        match &self.kind {
            Name(text) | Word(text) | Literal(text) | Call(text, _) => weight(text),
            Pattern(text) | Labelled(text, _) => weight(&text.text),
            Class(class) => 1 + class.ranges().len() / 8,
            _ => 1,
        }
    }

    pub fn is_repetition(&self) -> bool {
        use TermKind::*;
        matches!(self.kind, Optional(_) | ZeroOrMore(_) | OneOrMore(_))
    }

    pub fn single_character(&self) -> Option<char> {
        let (TermKind::Literal(text) | TermKind::Word(text)) = &self.kind else {
            return None;
        };
        text.parse().ok()
    }

    /// What `...` stands for between two alternatives, if they are characters in order.
    pub fn between(low: &Self, high: &Self, span: Span) -> Option<Vec<Self>> {
        let (low, high) = (low.single_character()?, high.single_character()?);
        if low >= high {
            return None;
        }
        let mut inside = low..high;
        inside.next();
        if high as usize - low as usize > MAX_RANGE_LITERALS {
            let kind = TermKind::Class(class::range(inside.next()?, inside.next_back()?));
            return Some(vec![Self { kind, span }]);
        }
        Some(
            inside
                .map(|c| Self {
                    kind: TermKind::Literal(c.to_string()),
                    span,
                })
                .collect_vec(),
        )
    }
}

/// A token or a rule, as a directive names it.
#[derive(Clone, Debug)]
pub(super) struct Symbol {
    pub text: String,
    pub quoted: bool,
    pub span: Span,
}

impl Symbol {
    pub fn spelling(&self) -> String {
        if self.quoted {
            quote_literal(&self.text)
        } else {
            self.text.clone()
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Directive {
    pub kind: DirectiveKind,
    pub span: Span,
    pub docs: Vec<String>,
    pub order: Order,
}

impl Directive {
    pub fn tokens(&self) -> &[TokenDeclaration] {
        match &self.kind {
            DirectiveKind::Tokens(tokens) => tokens,
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum DirectiveKind {
    /// `detect` has acted on it.
    Notation,
    Include(Text, Option<Notation>),
    Start(Vec<Symbol>),
    End(Vec<Symbol>),
    Level(Associativity, Vec<Symbol>),
    Greedy(Vec<Symbol>),
    Literals(Vec<Symbol>),
    /// `%token`, `%skip` and `%reject`.
    Tokens(Vec<TokenDeclaration>),
    SkipNothing,
    IgnoreCase(Vec<Symbol>),
    IgnoreCaseExcept(Vec<Symbol>),
    Soft {
        name: Symbol,
        keywords: Vec<Symbol>,
    },
    Indent {
        names: Box<[Symbol; 3]>,
        brackets: Vec<Symbol>,
    },
    Display(Symbol, String),
    Deterministic,
    /// With no symbols, every rule.
    Ordered(Vec<Symbol>),
    /// With no symbols, every token.
    Contextual(Vec<Symbol>),
    Hook {
        token: Symbol,
        kinds: Vec<Symbol>,
    },
    InsertAfter(Symbol, Vec<Symbol>),
    InsertBefore(Symbol, Vec<Symbol>),
    StrictTabs,
    InferModes,
    /// With no symbols, everywhere.
    Allow(Code, Vec<Symbol>),
    Replace(Vec<Symbol>),
    /// A rule, the symbols or the number that tell one of its alternatives, and the name for that.
    Name(Symbol, Vec<Symbol>, Symbol),
    /// A rule, and symbols that follow one another in it, some with a label.
    Label(Symbol, Vec<(Option<String>, Symbol)>),
    Ranked(Vec<Symbol>),
    OrderedTokens,
    Scannerless,
    /// With the number of conflicts that are expected.
    Lalr(Option<usize>),
    /// The pattern is without its slashes.
    Fragment(Symbol, Text),
    /// With no symbols, in every rule.
    IgnorePredicates(Vec<Symbol>),
    Predicate(Vec<Target>, Test),
    Action(Vec<Target>, Box<Action>),
    /// `%mode NEW like OLD`, with the old one first.
    Mode(Target, Symbol),
    /// With no pattern to look for, the user's hook decides.
    Guard(Symbol, Option<(Side, Text)>),
    Define(Vec<Symbol>),
    Flag(Symbol, bool),
    /// `%collapse` and `%inline`.
    Shape(Shaping, Vec<Symbol>),
    Role(Box<crate::roles::RoleDirective>),
}

#[derive(Clone, Debug)]
pub(super) struct TokenDeclaration {
    pub role: crate::grammar::Role,
    pub name: Option<Symbol>,
    pub form: Option<Form>,
    pub display: Option<String>,
    pub placement: Placement,
    pub span: Span,
}

/// Where a form applies, and what it does to the mode.
#[derive(Clone, Debug, Default)]
pub(super) struct Placement {
    pub modes: Vec<Symbol>,
    pub pops: usize,
    /// They come after the pops.
    pub pushes: Vec<Symbol>,
    /// From `%more`.
    pub is_prefix: bool,
    pub not_before: Option<Text>,
    /// From `%same-tag`.
    pub repeats_tag: bool,
    /// From `%if` and `%unless`, each with the value that its flag must have.
    pub flags: Vec<(Text, bool)>,
    /// The token for a heredoc's body.
    pub body: Option<Symbol>,
}

impl Placement {
    pub fn switches(&self) -> bool {
        self.pops > 0 || !self.pushes.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    /// `%otherwise`
    Otherwise,
    Literal(String),
    /// Without its slashes.
    Pattern(Text),
    Nested {
        open: String,
        close: String,
    },
    Delimited {
        open: Text,
        close: Vec<ClosePart>,
        place: ClosePlace,
    },
    Until {
        open: Text,
        close: Text,
    },
}

impl DirectiveKind {
    /// The tokens that it declares, and the other rules and tokens that it names.
    pub fn symbols(&self) -> (Vec<&Symbol>, Vec<&Symbol>) {
        use DirectiveKind::*;
        let mut declared = self.supplied_tokens().iter().collect_vec();
        let mut used = Vec::new();
        match self {
            Tokens(tokens) => declared.push_each(tokens.iter().flat_map(|token| &token.name)),
            End(list) | Literals(list) => declared.push_each(list),
            Start(list)
            | Level(_, list)
            | Greedy(list)
            | IgnoreCase(list)
            | IgnoreCaseExcept(list)
            | Ordered(list)
            | Contextual(list)
            | Allow(_, list)
            | Replace(list)
            | Ranked(list)
            | Shape(_, list)
            | IgnorePredicates(list)
            | Indent { brackets: list, .. } => used.push_each(list),
            Soft {
                name: first,
                keywords: list,
            }
            | InsertAfter(first, list)
            | InsertBefore(first, list) => used.push_each([first].into_iter().chain(list)),
            Guard(name, _) => declared.push(name),
            Predicate(targets, _) | Action(targets, _) => {
                used.push_each(targets.iter().map(|target| &target.symbol))
            }
            Mode(..) => {}
            Name(rule, list, _) => {
                let is_number = |symbol: &Symbol| symbol.text.parse::<usize>().is_ok();
                used.push(rule);
                used.push_each(list.iter().filter(|symbol| !is_number(symbol)));
            }
            Label(rule, list) => {
                used.push(rule);
                used.push_each(list.iter().map(|labelled| &labelled.1));
            }
            Display(symbol, _) | Hook { token: symbol, .. } => used.push(symbol),
            Notation | Include(..) | SkipNothing | Deterministic | StrictTabs | Lalr(_)
            | Scannerless | InferModes | OrderedTokens | Fragment(..) | Define(_) | Flag(..) => {}
            // Its words may also be labels, which only the rules can tell.
            Role(_) => {}
        }
        (declared, used)
    }

    #[cfg(feature = "antlr")]
    pub fn patterns(&self) -> Vec<&Text> {
        let mut patterns = Vec::new();
        match self {
            Self::Fragment(_, pattern) | Self::Guard(_, Some((_, pattern))) => {
                patterns.push(pattern)
            }
            Self::Tokens(tokens) => {
                for token in tokens {
                    patterns.push_each(&token.placement.not_before);
                    match &token.form {
                        Some(Form::Pattern(open) | Form::Delimited { open, .. }) => {
                            patterns.push(open)
                        }
                        Some(Form::Until { open, close }) => patterns.push_each([open, close]),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        patterns
    }

    /// The tokens that it declares and that no pattern matches.
    pub fn supplied_tokens(&self) -> &[Symbol] {
        match self {
            Self::Indent { names, .. } => &names[..],
            Self::Hook { kinds, .. } => kinds,
            Self::Tokens(tokens) if tokens.len() == 1 => tokens[0].placement.body.as_slice(),
            _ => &[],
        }
    }
}
