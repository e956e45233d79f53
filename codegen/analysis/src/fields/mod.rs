//! The fields of an alternative: which of a node's children the user gets under which name.
//!
//! EBNF operators leave no mark in the tree, so the children are a flat list that matches the
//! alternative's expression. A *position* is one mention of a rule or a token in that expression.

mod keywords;
mod pattern;
mod place;
mod schema;
mod unroll;

pub use keywords::{Placed, is_separator, is_word};
pub use pattern::pattern;
pub use place::Place;
pub use schema::{Family, Schema, only_children};
pub use unroll::unrolled;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{AltId, Expr, ExprKind, Grammar, RuleId, TokenId};
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet};
use crate::naming::{Case, Scope, name_by_rank, name_words, token_words};

/// An action takes an argument for each. The tables have room for 16,383, but no function with even
/// this many is of use.
const MAX_FIELDS: usize = 1000;

id!(FieldId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

impl Symbol {
    pub fn of(expr: &Expr) -> Option<Self> {
        match expr.kind {
            ExprKind::Token(token) => Some(Self::Token(token)),
            ExprKind::Rule(rule) => Some(Self::Rule(rule)),
            _ => None,
        }
    }

    pub fn number(self) -> u32 {
        match self {
            Self::Token(token) => token.0,
            Self::Rule(rule) => u32::from(llano_layout::fields::RULE) + rule.0,
        }
    }

    pub fn words(self, grammar: &Grammar) -> Vec<String> {
        match self {
            Self::Token(token) => token_words(&grammar.tokens[token]),
            Self::Rule(rule) => name_words(&grammar.rules[rule].name),
        }
    }

    pub fn literal(self, grammar: &Grammar) -> Option<&str> {
        match self {
            Self::Token(token) => grammar.tokens[token].literal.as_deref(),
            Self::Rule(_) => None,
        }
    }

    /// Whether its presence is all that it tells: a literal, or a token of the layout.
    pub fn is_fixed(self, grammar: &Grammar) -> bool {
        let Self::Token(token) = self else {
            return false;
        };
        let layout = grammar.lexicon.layout.as_ref();
        grammar.tokens[token].literal.is_some()
            || layout.is_some_and(|layout| {
                [layout.newline, layout.indent, layout.dedent].contains(&token)
            })
    }
}

/// What gives a field its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key<'g> {
    Label(&'g str),
    Symbol(Symbol),
    /// One of several unlabelled mentions of a symbol, from 1.
    Nth(Symbol, usize),
    /// Unlabelled literals from this position on, and whether they are in a repetition.
    Literals(usize, bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    Many,
}

pub struct Field<'g> {
    pub key: Key<'g>,
    /// In the order of first mention. With several, the field is a choice.
    pub symbols: Vec<Symbol>,
    /// What its children can be: its symbols, with the members of a family in the place of its rule.
    pub members: Vec<Symbol>,
    pub count: Count,
    pub positions: usize,
    /// Whether its symbols stand nowhere else in the alternative.
    pub owns_symbols: bool,
    /// How many children always come before and after its one child.
    pub before: Option<usize>,
    pub after: Option<usize>,
    /// Whether it and all that can come before it are tokens, and whether all that can come after it are.
    pub is_leading: bool,
    pub is_trailing: bool,
}

impl Field<'_> {
    pub fn words(&self, grammar: &Grammar) -> Vec<String> {
        match self.key {
            Key::Label(label) => name_words(label),
            Key::Symbol(symbol) => symbol.words(grammar),
            Key::Nth(symbol, number) => [symbol.words(grammar), vec![number.to_string()]].concat(),
            Key::Literals(_, is_repeated) => keywords::words(&self.symbols, is_repeated, grammar),
        }
    }

    pub fn is_labelled(&self) -> bool {
        matches!(self.key, Key::Label(_))
    }

    /// Whether only [`Fields::with_literals`] has it.
    pub fn is_for_literals(&self, grammar: &Grammar) -> bool {
        !self.is_labelled() && self.symbols[0].is_fixed(grammar)
    }
}

/// The scope for the methods of unlabelled literals. They came later than those of a view's other
/// fields, which are `taken`, and must not hide a trait's method that programs may be calling.
pub fn keyword_scope(taken: Vec<String>) -> Scope {
    const AVOIDED: &[&str] = &[
        "node", "span", "text", "borrow", "cast", "clone", "eq", "fmt", "hash", "into", "ne",
    ];
    Scope::avoiding(Case::Snake, AVOIDED).reserving(taken)
}

pub struct Fields<'g> {
    pub schema: &'g Schema,
    /// In the order of first mention.
    pub list: IndexVec<FieldId, Field<'g>>,
    pub positions: Vec<(Symbol, Option<FieldId>)>,
}

impl<'g> Fields<'g> {
    pub fn new(schema: &'g Schema, id: AltId, diagnostics: &mut Vec<Diagnostic>) -> Self {
        Self::find(schema, id, false, diagnostics)
    }

    /// The same, and those of the unlabelled literals that tell something.
    pub fn with_literals(schema: &'g Schema, id: AltId) -> Self {
        let all = Self::find(schema, id, true, &mut Vec::new());
        match all.is_within_limit() {
            true => all,
            false => Self::new(schema, id, &mut Vec::new()),
        }
    }

    fn find(
        schema: &'g Schema,
        id: AltId,
        with_literals: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let grammar = &schema.grammar;
        let body = &grammar.alternatives[id].body;
        let mut labelling = Labelling {
            grammar,
            positions: Vec::new(),
            diagnostics,
        };
        labelling.visit(body, None);
        let (symbols, mut keys): (Vec<_>, Vec<_>) = labelling.positions.into_iter().unzip();
        number_mentions(body, &mut keys);
        if with_literals {
            keywords::add(body, &symbols, &mut keys, grammar);
            number_mentions(body, &mut keys);
        }
        let bounds = bounds(body, &mut keys.iter().copied());
        let (before, after) = (Side::Before.distances(body), Side::After.distances(body));

        let (mut list, mut ids) = (IndexVec::<FieldId, Field<'g>>::default(), SortedMap::new());
        let mut holders = SortedMap::<Symbol, SortedSet<Option<FieldId>>>::new();
        let (mut positions, mut listed) = (Vec::new(), SortedSet::new());
        let is_rule = |symbol: &Symbol| matches!(symbol, Symbol::Rule(_));
        let (first_rule, last_rule) = (
            symbols.iter().position(is_rule),
            symbols.iter().rposition(is_rule),
        );
        for (at, (symbol, key)) in symbols.into_iter().zip(keys).enumerate() {
            let id = key.map(|key| {
                *ids.entry(key).or_insert_with(|| {
                    let count = bounds[&key].count();
                    let fixed = |distance: Option<usize>| distance.filter(|_| count == Count::One);
                    list.push(Field {
                        key,
                        symbols: Vec::new(),
                        members: Vec::new(),
                        count,
                        positions: 0,
                        owns_symbols: false,
                        before: fixed(before[at]),
                        after: fixed(after[at]),
                        is_leading: true,
                        is_trailing: true,
                    })
                })
            });
            // The rules of a family have the same members, so a field lists only the first of them.
            let is_new = listed.insert((
                id,
                match symbol {
                    Symbol::Rule(rule) => Symbol::Rule(schema.head(rule)),
                    token => token,
                },
            ));
            for member in schema.members(symbol) {
                holders.entry(member).or_default().insert(id);
            }
            if let Some(field) = id.map(|id| &mut list[id]) {
                field.symbols.push_each(is_new.then_some(symbol));
                if is_new {
                    field.members.push_each(schema.members(symbol));
                }
                field.positions += 1;
                field.is_leading &= first_rule.is_none_or(|rule| at < rule);
                field.is_trailing &= last_rule.is_none_or(|rule| rule <= at);
                field.before = field
                    .before
                    .filter(|&distance| before[at] == Some(distance));
                field.after = field.after.filter(|&distance| after[at] == Some(distance));
            }
            positions.push((symbol, id));
        }
        for field in list.iter_mut() {
            field.owns_symbols = field
                .members
                .iter()
                .all(|member| holders[member].len() == 1);
        }
        if list.len() > MAX_FIELDS {
            diagnostics.push(
                Diagnostic::new(Code::TooLarge, format!("an alternative has more than {MAX_FIELDS} fields"))
                    .label(grammar.alternatives[id].span, format!("this has {}", list.len()))
                    .help("give children of one kind the same label, or move a part into a rule of its own"),
            );
        }
        Self {
            schema,
            list,
            positions,
        }
    }

    pub fn is_within_limit(&self) -> bool {
        self.list.len() <= MAX_FIELDS
    }

    /// The name of each field's method. Labels choose first, and unlabelled literals last.
    pub fn names(&self, grammar: &Grammar) -> Vec<String> {
        let own = self
            .list
            .iter()
            .filter(|field| !field.is_for_literals(grammar));
        let wanted = own.map(|field| (u8::from(!field.is_labelled()), field.words(grammar)));
        let scope = Scope::avoiding(Case::Snake, &["node", "span", "text"]);
        let mut names = name_by_rank(scope, &wanted.collect_vec());
        let mut scope = keyword_scope(names.clone());
        for (index, field) in self.list.iter().enumerate() {
            if field.is_for_literals(grammar) {
                names.insert(index, scope.words(&field.words(grammar)));
            }
        }
        names
    }
}

struct Labelling<'g, 'd> {
    grammar: &'g Grammar,
    positions: Vec<(Symbol, Option<Key<'g>>)>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'g> Labelling<'g, '_> {
    /// Returns whether `label` has come to name anything.
    fn visit(&mut self, expr: &'g Expr, label: Option<&'g str>) -> bool {
        if let Some(symbol) = Symbol::of(expr) {
            let own = (!symbol.is_fixed(self.grammar)).then_some(Key::Symbol(symbol));
            self.positions.push((symbol, label.map(Key::Label).or(own)));
            return label.is_some();
        }
        if let ExprKind::Labelled(name, inner) = &expr.kind {
            if !self.visit(inner, Some(name)) {
                self.diagnostics.push(
                    Diagnostic::new(Code::BadLabel, format!("the label `{name}` names no child"))
                        .label(expr.span, "all in here is empty or has a label of its own")
                        .help("remove the label, or move the group into a rule of its own and label that"),
                );
            }
            return false;
        }
        // In `arguments@(expr (',' expr)*)`, the commas are no arguments.
        let has_punctuation =
            label.is_some() && matches!(expr.kind, ExprKind::Sequence(_)) && !self.is_fixed(expr);
        let mut is_used = false;
        for part in expr.parts() {
            is_used |= self.visit(
                part,
                label.filter(|_| !(has_punctuation && self.is_fixed(part))),
            );
        }
        is_used
    }

    fn is_fixed(&self, expr: &Expr) -> bool {
        Symbol::of(expr).is_none_or(|symbol| symbol.is_fixed(self.grammar))
            && expr.parts().iter().all(|part| self.is_fixed(part))
    }
}

/// Tells apart the two in `expr '+' expr`, but not those in `expr (',' expr)*`.
fn number_mentions(body: &Expr, keys: &mut [Option<Key<'_>>]) {
    let bounds = bounds(body, &mut keys.iter().copied());
    let mut seen = SortedMap::new();
    for key in keys.iter_mut().flatten() {
        if let Key::Symbol(symbol) = *key
            && bounds[key].most == Most::Several
        {
            let number = seen.entry(symbol).or_insert(0);
            *number += 1;
            *key = Key::Nth(symbol, *number);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Most {
    One,
    Several,
    Unbounded,
}

/// How many children a field can have.
#[derive(Clone, Copy)]
struct Bounds {
    is_required: bool,
    most: Most,
}

impl Bounds {
    fn count(self) -> Count {
        match self.most {
            Most::One if self.is_required => Count::One,
            Most::One => Count::Optional,
            _ => Count::Many,
        }
    }
}

/// `keys` gives the key of each position in turn.
fn bounds<'g>(
    expr: &Expr,
    keys: &mut impl Iterator<Item = Option<Key<'g>>>,
) -> SortedMap<Key<'g>, Bounds> {
    if Symbol::of(expr).is_some() {
        let once = Bounds {
            is_required: true,
            most: Most::One,
        };
        return keys
            .next()
            .flatten()
            .map(|key| (key, once))
            .into_iter()
            .collect();
    }
    let mut uses = SortedMap::<_, Vec<Bounds>>::new();
    for (key, bounds) in expr.parts().iter().flat_map(|part| bounds(part, keys)) {
        uses.entry(key).or_default().push(bounds);
    }
    let combine = |uses: Vec<Bounds>| {
        let required = uses.iter().filter(|bounds| bounds.is_required).count();
        let most = uses
            .iter()
            .map(|bounds| bounds.most)
            .fold(Most::One, Most::max);
        let (is_required, most) = match &expr.kind {
            ExprKind::Choice(parts) => (required == parts.len(), most),
            ExprKind::Optional(_) => (false, most),
            ExprKind::ZeroOrMore(_) => (false, Most::Unbounded),
            ExprKind::OneOrMore(_) => (required > 0, Most::Unbounded),
            _ if uses.len() > 1 => (required > 0, most.max(Most::Several)),
            _ => (required > 0, most),
        };
        Bounds { is_required, most }
    };
    uses.into_iter()
        .map(|(key, uses)| (key, combine(uses)))
        .collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Before,
    After,
}

impl Side {
    /// For each position, how many children are on this side of it, if that is always the same.
    fn distances(self, body: &Expr) -> Vec<Option<usize>> {
        let mut distances = Vec::new();
        self.pass(body, Some(0), &mut distances);
        if self == Self::After {
            distances.reverse();
        }
        distances
    }

    /// Returns the distance on the far side of `expr`.
    fn pass(
        self,
        expr: &Expr,
        near: Option<usize>,
        distances: &mut Vec<Option<usize>>,
    ) -> Option<usize> {
        let mut parts = expr.parts().iter().collect_vec();
        if self == Self::After {
            parts.reverse();
        }
        match &expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => {
                distances.push(near);
                near.map(|distance| distance + 1)
            }
            ExprKind::Sequence(_)
            | ExprKind::Labelled(..)
            | ExprKind::Guard(_)
            | ExprKind::With(..) => parts
                .into_iter()
                .fold(near, |near, part| self.pass(part, near, distances)),
            ExprKind::Choice(_) => {
                let fars = parts
                    .into_iter()
                    .map(|part| self.pass(part, near, distances));
                fars.reduce(|one, other| one.filter(|_| one == other))
                    .flatten()
            }
            ExprKind::Optional(inner)
            | ExprKind::ZeroOrMore(inner)
            | ExprKind::Counted(inner, _)
            | ExprKind::OneOrMore(inner) => {
                self.pass(inner, None, distances);
                None
            }
        }
    }
}
