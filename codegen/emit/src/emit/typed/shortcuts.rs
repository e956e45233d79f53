//! The actions that nobody need write: those that pass a value through, and all but one for the uses
//! of a rule with parameters.
//!
//! Both would change the types of a trait that programs already implement, so `short_actions` must ask
//! for them. Only brackets around a value of the rule's own type have a default without that.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::fields::{FieldId, Symbol};
use super::model::Model;
use super::site::Site;
use super::template::{Slot, Template};
use crate::emit::names::{Scope, name_words};
use crate::grammar::{AltId, ExprKind, RuleId};
use crate::lean::{CollectVec, SortedMap};

impl Model<'_> {
    /// `list` for the rule `list(NAME, ',')`, if that makes nodes of its own.
    pub(super) fn template(&self, rule: RuleId) -> Option<&str> {
        let name = &self.grammar.rules[rule].name;
        let is_plain =
            self.rules[rule].has_nodes && self.schema.family(Symbol::Rule(rule)).is_none();
        Some(
            name.split_once('(')
                .filter(|_| is_plain && name.ends_with(')'))?
                .0,
        )
    }

    pub(super) fn shared(&self, rule: RuleId) -> Option<&Template> {
        self.templates
            .iter()
            .find(|template| template.uses.contains(&rule))
    }

    pub(super) fn find_templates(&self, values: &mut Scope, actions: &mut Scope) -> Vec<Template> {
        let mut uses = SortedMap::<&str, Vec<RuleId>>::new();
        for rule in self.rules.ids() {
            if let Some(name) = self.template(rule) {
                uses.entry(name).or_default().push(rule);
            }
        }
        let templates = uses
            .into_iter()
            .filter_map(|(name, uses)| self.share(name, uses, values, actions));
        templates.collect_vec()
    }

    /// There is none if the arguments change the number of fields, or are more than a symbol.
    fn share(
        &self,
        name: &str,
        uses: Vec<RuleId>,
        values: &mut Scope,
        actions: &mut Scope,
    ) -> Option<Template> {
        let rules = &self.grammar.rules;
        let is_argument = |rule: RuleId, symbol| {
            let arguments = format!(
                ", {}, ",
                &rules[rule].name[name.len() + 1..rules[rule].name.len() - 1]
            );
            arguments.contains(&format!(", {}, ", self.spelling(symbol)))
        };
        let (mut parameters, mut methods) = (Vec::new(), Vec::new());
        for (index, &first) in rules[uses[0]].alternatives.iter().enumerate() {
            let (model, mut slots) = (&self.alternatives[first].fields.list, Vec::new());
            for (id, field) in model.entries() {
                let mut symbols = Vec::new();
                for &rule in &uses {
                    let own = &self.alternatives[rules[rule].alternatives[index]]
                        .fields
                        .list;
                    (own.len() == model.len()
                        && own[id].count == field.count
                        && own[id].symbols.len() == 1)
                        .then_some(())?;
                    symbols.push(own[id].symbols[0]);
                }
                let all = |test: &dyn Fn(RuleId, Symbol) -> bool| {
                    (0..uses.len()).all(|at| test(uses[at], symbols[at]))
                };
                let is_plain =
                    |symbol| !matches!(symbol, Symbol::Rule(rule) if self.template(rule).is_some());
                slots.push(if all(&|rule, symbol| symbol == Symbol::Rule(rule)) {
                    Slot::Itself
                } else if all(&is_argument) {
                    if !parameters.contains(&symbols) {
                        parameters.push(symbols.clone());
                    }
                    Slot::Parameter(parameters.iter().position(|known| *known == symbols)?)
                } else {
                    all(&|_, symbol| symbol == symbols[0] && is_plain(symbol))
                        .then_some(Slot::Fixed)?
                });
            }
            let has_fields = |&rule: &RuleId| {
                self.alternatives[rules[rule].alternatives[index]]
                    .fields
                    .list
                    .len()
                    == model.len()
            };
            uses.iter().all(has_fields).then_some(())?;
            let mut words = name_words(name);
            if rules[uses[0]].alternatives.len() > 1 {
                let own = self.grammar.alternatives[first].name.as_deref();
                words.append(&mut own.map_or_else(|| vec![(index + 1).to_string()], name_words));
            }
            methods.push((words, slots));
        }
        let methods = methods
            .into_iter()
            .map(|(words, slots)| (actions.words(&words), slots));
        Some(Template {
            methods: methods.collect_vec(),
            value: values.name(name),
            uses,
            parameters,
        })
    }

    /// The shared method of an alternative, if it has one.
    pub(super) fn shared_method(&self, id: AltId) -> Option<(&Template, &(Ident, Vec<Slot>))> {
        let rule = self.grammar.alternatives[id].rule;
        let (template, first) = (self.shared(rule)?, self.grammar.rules[rule].alternatives[0]);
        Some((template, &template.methods[(id.0 - first.0) as usize]))
    }

    /// The type of a rule's value in `Actions`, without `Self::`.
    pub(super) fn value_name(&self, rule: RuleId, site: Site) -> TokenStream {
        let Some(template) = self.shared(rule) else {
            let name = &self.rules[rule].value;
            return quote!(#name);
        };
        let (name, at) = (
            &template.value,
            template.uses.iter().take_while(|&&own| own != rule).count(),
        );
        let arguments = template
            .parameters
            .iter()
            .map(|symbols| self.argument_type(symbols[at], site));
        quote!(#name<#(#arguments),*>)
    }

    /// The rule whose value an alternative passes on by default.
    pub(super) fn passed_on(&self, id: AltId) -> Option<RuleId> {
        let (written, fields) = (
            &self.grammar.alternatives[id],
            &self.alternatives[id].fields,
        );
        let is = |symbol: Symbol, text| symbol.literal(self.grammar) == Some(text);
        let passed = match fields.positions[..] {
            [(Symbol::Rule(rule), _)] => rule,
            [(open, None), (Symbol::Rule(rule), _), (close, None)]
                if is(open, "(") && is(close, ")") =>
            {
                rule
            }
            _ => return None,
        };
        let is_once = fields.list[FieldId(0)].count == super::fields::Count::One
            && !self
                .body(id)
                .walk()
                .any(|part| matches!(part.kind, ExprKind::Optional(_) | ExprKind::Choice(_)));
        let is_plain = self.schema.family(Symbol::Rule(passed)).is_none()
            && self.shared(passed).or(self.shared(written.rule)).is_none();
        let converts = self.has_short_actions && written.name.is_none();
        (is_once && is_plain && (passed == written.rule || converts)).then_some(passed)
    }
}
