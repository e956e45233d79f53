//! The rules, alternatives and fields that views and actions show, with their Rust names.
//! Users write these names, so the scheme is fixed for good.

use proc_macro2::Ident;

use super::fields::{FieldId, Fields, Schema, Symbol};
use super::template::Template;
use crate::diagnostic::Diagnostic;
use crate::emit::names::{Case, Scope, ident, name_words};
use crate::grammar::{AltId, Expr, Grammar, RuleId};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, PushEach};
use crate::naming::{self, name_by_rank};

/// The most enums that may hold one another. The compiler has a limit on such nesting. That limit
/// is 128 by default, and an enum can take several of its levels.
const MAX_NESTED_ENUMS: usize = 32;

pub struct Model<'g> {
    /// As it is written, for names and docs.
    pub grammar: &'g Grammar,
    pub schema: &'g Schema,
    pub rules: IndexVec<RuleId, Rule>,
    pub alternatives: IndexVec<AltId, Alternative<'g>>,
    /// For the head of a family, the variant of each leaf.
    pub leaves: IndexVec<RuleId, Vec<Ident>>,
    /// The views' type parameter, which must hide none of them.
    pub mode: Ident,
    /// The provided method of `Actions`. It is named after the actions, so it renames none.
    pub error_span: Ident,
    /// The method of `Actions` for `%hook`, if the grammar has one.
    pub classify: Option<Ident>,
    pub has_short_actions: bool,
    /// Empty unless actions are short.
    pub templates: Vec<Template>,
}

pub struct Rule {
    /// Whether a tree can hold a node of it.
    pub has_nodes: bool,
    /// Its type as a start rule.
    pub marker: Ident,
    /// The rules of a family share this and the next.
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
    /// With those of unlabelled literals, which actions do not get.
    pub all_fields: Fields<'g>,
    pub all_names: IndexVec<FieldId, FieldNames>,
    /// What the names of its types begin with.
    words: Vec<String>,
}

pub enum AlternativeView {
    Struct(Ident),
    /// The alternative is this symbol alone, and its variant holds the symbol's own view.
    Child(Symbol),
}

#[derive(Clone)]
pub struct FieldNames {
    pub name: Ident,
    /// For a field of several symbols: its enum, and a variant for each.
    pub choice: Option<(Ident, Vec<Ident>)>,
}

impl<'g> Model<'g> {
    /// The model, and the scope of its types' names, in which further types take theirs.
    pub fn new(
        grammar: &'g Grammar,
        schema: &'g Schema,
        has_short_actions: bool,
    ) -> Result<(Self, Scope), Vec<Diagnostic>> {
        let mut diagnostics = Vec::new();
        let fields = grammar
            .alternatives
            .ids()
            .map(|id| Fields::new(schema, id, &mut diagnostics))
            .collect_vec();
        if !diagnostics.is_empty() {
            return Err(diagnostics);
        }
        let children = only_children(schema);
        let mut types = Scope::new(Case::Camel, &[]);
        let mut values = Scope(naming::Scope::avoiding(Case::Camel, &["Error"]));
        let own_names = grammar
            .rules
            .map(|rule| (types.name(&rule.name), values.name(&rule.name)));
        let rules = grammar.rules.entries().map(|(id, rule)| Rule {
            has_nodes: schema.is_reachable[id]
                && rule.alternatives.iter().any(|&own| schema.makes_node[own]),
            marker: own_names[id].0.clone(),
            view: own_names[schema.head(id)].0.clone(),
            value: own_names[schema.head(id)].1.clone(),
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
            let family = schema.family(Symbol::Rule(alternative.rule));
            let is_namesake =
                family.is_some() && own_words.concat().eq_ignore_ascii_case(&words.concat());
            let is_alone =
                rule.alternatives.len() == 1 || (is_namesake && alternative.name.is_some());
            let view = if is_alone && family.is_some_and(|family| family.head == alternative.rule) {
                // The family's enum has the rule's name.
                let own = alternative.name.as_deref().filter(|_| !is_namesake);
                AlternativeView::Struct(
                    types.words(&[words.clone(), name_words(own.unwrap_or("Node"))].concat()),
                )
            } else if is_alone {
                AlternativeView::Struct(rules[alternative.rule].marker.clone())
            } else {
                words.push_each(own_words);
                children[id].map_or_else(
                    || AlternativeView::Struct(types.words(&words)),
                    AlternativeView::Child,
                )
            };
            let names = field_names(grammar, &fields, &words, &[], &mut types);
            Alternative {
                variant,
                view,
                action: actions.words(&words),
                fields,
                names,
                all_fields: Fields::with_literals(schema, id),
                all_names: IndexVec::default(),
                words,
            }
        });
        let alternatives = alternatives.collect();
        let mut model = Self {
            grammar,
            schema,
            leaves: grammar.rules.map(|_| Vec::new()),
            rules,
            alternatives,
            mode: types.name("M"),
            error_span: actions.name("error_span"),
            classify: grammar
                .tokens
                .iter()
                .any(|token| !token.may_become.is_empty())
                .then(|| actions.name("classify")),
            has_short_actions,
            templates: Vec::new(),
        };
        // These came after the first release, so they choose their names last.
        for own in model.alternatives.iter_mut() {
            own.all_names =
                field_names(grammar, &own.all_fields, &own.words, &own.names, &mut types);
        }
        if has_short_actions {
            model.templates = model.find_templates(&mut values, &mut actions);
        }
        model.name_variants_of_families();
        Ok((model, types))
    }

    /// The rules that a parse can meet, with each family's head for all of its rules.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> {
        self.rules
            .ids()
            .filter(|&id| self.schema.is_reachable[id] && self.schema.head(id) == id)
    }

    /// Those of them that actions compute a value for.
    pub fn valued_rule_ids(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&id| {
            self.schema
                .family(Symbol::Rule(id))
                .is_none_or(|family| !family.rules.is_empty())
        })
    }

    /// The alternatives that a parse can make a node of.
    pub fn alternative_ids(&self) -> impl Iterator<Item = AltId> {
        self.alternatives.ids().filter(|&id| {
            self.schema.makes_node[id]
                && self.schema.is_reachable[self.grammar.alternatives[id].rule]
        })
    }

    /// What the children of an alternative's node match.
    pub fn body(&self, id: AltId) -> &Expr {
        &self.schema.grammar.alternatives[id].body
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

/// The fields that are not for unlabelled literals keep their `earlier` names, if they have any.
fn field_names(
    grammar: &Grammar,
    fields: &Fields<'_>,
    owner: &[String],
    earlier: &[FieldNames],
    types: &mut Scope,
) -> IndexVec<FieldId, FieldNames> {
    let parts = fields.names(grammar).into_iter().zip(fields.list.iter());
    let mut earlier = earlier.iter();
    let names = parts.map(|(name, field)| {
        if !field.is_for_literals(grammar)
            && let Some(known) = earlier.next()
        {
            return known.clone();
        }
        let choice = (field.symbols.len() > 1).then(|| {
            let mut scope = Scope::new(Case::Camel, &[]);
            let variants = field
                .symbols
                .iter()
                .map(|&symbol| scope.words(&symbol.words(grammar)));
            (
                types.words(&[owner, &field.words(grammar)].concat()),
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

/// For each alternative whose variant holds its only child's view, that child.
fn only_children(schema: &Schema) -> IndexVec<AltId, Option<Symbol>> {
    let grammar = &schema.grammar;
    let mut children = grammar.alternatives.map(|alternative| {
        Symbol::of(&alternative.body)
            .filter(|_| grammar.rules[alternative.rule].alternatives.len() > 1)
            .filter(|_| schema.family(Symbol::Rule(alternative.rule)).is_none())
    });
    // After each round, these are the rules whose views nest one enum deeper.
    let mut is_deep = grammar.rules.map(|_| true);
    let holds = |child: Option<Symbol>, is_deep: &IndexVec<RuleId, bool>| matches!(child, Some(Symbol::Rule(rule)) if is_deep[rule]);
    for _ in 0..MAX_NESTED_ENUMS {
        let deeper = |id| match schema.family(Symbol::Rule(id)) {
            Some(family) => family
                .leaves
                .iter()
                .any(|leaf| holds(Some(leaf.0), &is_deep)),
            None => grammar.rules[id]
                .alternatives
                .iter()
                .any(|&id| holds(children[id], &is_deep)),
        };
        is_deep = grammar.rules.ids().map(deeper).collect();
    }
    children
        .iter_mut()
        .filter(|child| holds(**child, &is_deep))
        .for_each(|child| *child = None);
    children
}
