//! The rules, alternatives and fields that views and actions show, with their Rust names.
//! Users write these names, so the scheme is fixed for good.

use proc_macro2::Ident;

use super::fields::{FieldId, Fields, Symbol};
use crate::diagnostic::Diagnostic;
use crate::emit::names::{Case, Scope, ident, name_words};
use crate::grammar::{AltId, Grammar, RuleId};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, PushEach};
use crate::naming::{self, name_by_rank};

/// The most enums that may hold one another. The compiler has a limit on such nesting.
const MAX_NESTED_ENUMS: usize = 32;

pub struct Model<'g> {
    pub grammar: &'g Grammar,
    pub rules: IndexVec<RuleId, Rule>,
    pub alternatives: IndexVec<AltId, Alternative<'g>>,
    /// The views' type parameter, which must hide none of them.
    pub mode: Ident,
    /// The provided method of `Actions`. It is named after the actions, so it renames none.
    pub error_span: Ident,
    /// The method of `Actions` for `%hook`, if the grammar has one.
    pub classify: Option<Ident>,
}

pub struct Rule {
    pub is_reachable: bool,
    pub view: Ident,
    /// Its associated type in `Actions`.
    pub value: Ident,
}

pub struct Alternative<'g> {
    pub variant: Ident,
    pub view: AlternativeView,
    pub action: Ident,
    pub fields: Fields<'g>,
    pub names: IndexVec<FieldId, FieldNames>,
}

pub enum AlternativeView {
    Struct(Ident),
    /// The alternative is this symbol alone, and its variant holds the symbol's own view.
    Child(Symbol),
}

pub struct FieldNames {
    pub name: Ident,
    /// For a field of several symbols: its enum, and a variant for each.
    pub choice: Option<(Ident, Vec<Ident>)>,
}

impl<'g> Model<'g> {
    /// The model, and the scope of its types' names, in which further types take theirs.
    pub fn new(grammar: &'g Grammar) -> Result<(Self, Scope), Vec<Diagnostic>> {
        let mut diagnostics = Vec::new();
        let fields = grammar
            .alternatives
            .ids()
            .map(|id| Fields::new(grammar, id, &mut diagnostics))
            .collect_vec();
        if !diagnostics.is_empty() {
            return Err(diagnostics);
        }
        let (reachable, children) = (reachable(grammar, &fields), only_children(grammar));
        let mut types = Scope::new(Case::Camel, &[]);
        let mut values = Scope(naming::Scope::avoiding(Case::Camel, &["Error"]));
        let rules = grammar.rules.entries().map(|(id, rule)| Rule {
            is_reachable: reachable[id],
            view: types.name(&rule.name),
            value: values.name(&rule.name),
        });
        let rules: IndexVec<RuleId, _> = rules.collect();

        let mut actions = Scope::new(Case::Snake, &[]);
        let variants = grammar
            .rules
            .iter()
            .flat_map(|rule| variants(grammar, &rule.alternatives, &fields))
            .collect_vec();
        let parts = grammar.alternatives.entries().zip(variants).zip(fields);
        let alternatives = parts.map(|(((id, alternative), (variant, own_words)), fields)| {
            let rule = &grammar.rules[alternative.rule];
            let mut words = name_words(&rule.name);
            if words.is_empty() {
                words.push("n".to_owned());
            }
            let view = if rule.alternatives.len() == 1 {
                AlternativeView::Struct(rules[alternative.rule].view.clone())
            } else {
                words.push_each(own_words);
                children[id].map_or_else(
                    || AlternativeView::Struct(types.words(&words)),
                    AlternativeView::Child,
                )
            };
            let names = field_names(grammar, &fields, &words, &mut types);
            Alternative {
                variant,
                view,
                action: actions.words(&words),
                fields,
                names,
            }
        });
        let alternatives = alternatives.collect();
        let model = Self {
            grammar,
            rules,
            alternatives,
            mode: types.name("M"),
            error_span: actions.name("error_span"),
            classify: grammar
                .tokens
                .iter()
                .any(|token| !token.may_become.is_empty())
                .then(|| actions.name("classify")),
        };
        Ok((model, types))
    }

    /// The rules that a parse can meet.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> {
        self.rules.ids().filter(|&id| self.rules[id].is_reachable)
    }

    /// The alternatives that a parse can meet.
    pub fn alternative_ids(&self) -> impl Iterator<Item = AltId> {
        self.rule_ids()
            .flat_map(|id| self.grammar.rules[id].alternatives.iter().copied())
    }

    /// As the grammar spells it.
    pub fn spelling(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.grammar.tokens[token].spelling,
            Symbol::Rule(rule) => &self.grammar.rules[rule].name,
        }
    }
}

/// The variant of each of a rule's alternatives, and its words.
fn variants(
    grammar: &Grammar,
    alternatives: &[AltId],
    fields: &[Fields<'_>],
) -> Vec<(Ident, Vec<String>)> {
    let wanted = alternatives.iter().map(|&id| {
        let symbols = || {
            fields[id.index()]
                .positions
                .iter()
                .map(|&(symbol, _)| symbol)
        };
        let telling = symbols()
            .find(|symbol| symbol.is_fixed(grammar))
            .or(symbols().next());
        match (&grammar.alternatives[id].name, telling) {
            (Some(name), _) => (0, name_words(name)),
            (None, None) => (1, name_words("Empty")),
            (None, Some(symbol)) => (
                if fields[id.index()].positions.len() == 1 {
                    1
                } else {
                    2
                },
                symbol.words(grammar),
            ),
        }
    });
    let wanted = wanted.collect_vec();
    let scope = naming::Scope::new(Case::Camel, &[]);
    let plain = wanted
        .iter()
        .map(|(_, words)| scope.spell(words))
        .collect_vec();
    let names = name_by_rank(scope, &wanted)
        .into_iter()
        .zip(plain)
        .zip(wanted);
    let with_words = names.map(|((name, plain), (_, mut words))| {
        let number = &name[plain.trim_end_matches('_').len()..];
        if let Some(last) = words.last_mut() {
            last.push_str(number.trim_start_matches('_'));
        }
        (ident(&name), words)
    });
    with_words.collect_vec()
}

fn field_names(
    grammar: &Grammar,
    fields: &Fields<'_>,
    owner: &[String],
    types: &mut Scope,
) -> IndexVec<FieldId, FieldNames> {
    let parts = fields.names(grammar).into_iter().zip(fields.list.iter());
    let names = parts.map(|(name, field)| {
        let choice = (field.symbols.len() > 1).then(|| {
            let mut scope = Scope::new(Case::Camel, &[]);
            let variants = field
                .symbols
                .iter()
                .map(|&symbol| scope.words(&symbol.words(grammar)));
            (
                types.words(&[owner, &field.key.words(grammar)].concat()),
                variants.collect_vec(),
            )
        });
        FieldNames {
            name: ident(&name),
            choice,
        }
    });
    names.collect()
}

fn reachable(grammar: &Grammar, fields: &[Fields<'_>]) -> IndexVec<RuleId, bool> {
    let (mut reached, mut pending) = (grammar.rules.map(|_| false), grammar.starts.clone());
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut reached[rule], true) {
            for (symbol, _) in grammar.rules[rule]
                .alternatives
                .iter()
                .flat_map(|&id| &fields[id.index()].positions)
            {
                if let Symbol::Rule(used) = *symbol {
                    pending.push(used);
                }
            }
        }
    }
    reached
}

/// For each alternative whose variant holds its only child's view, that child.
fn only_children(grammar: &Grammar) -> IndexVec<AltId, Option<Symbol>> {
    let mut children = grammar.alternatives.map(|alternative| {
        Symbol::of(&alternative.body)
            .filter(|_| grammar.rules[alternative.rule].alternatives.len() > 1)
    });
    // After each round, these are the rules whose views nest one enum deeper.
    let mut is_deep = grammar.rules.map(|_| true);
    let holds = |child: Option<Symbol>, is_deep: &IndexVec<RuleId, bool>| matches!(child, Some(Symbol::Rule(rule)) if is_deep[rule]);
    for _ in 0..MAX_NESTED_ENUMS {
        is_deep = grammar.rules.map(|rule| {
            rule.alternatives
                .iter()
                .any(|&id| holds(children[id], &is_deep))
        });
    }
    children
        .iter_mut()
        .filter(|child| holds(**child, &is_deep))
        .for_each(|child| *child = None);
    children
}
