//! Makes the rules and tokens of the result.
//!
//! In pest a rule's meaning depends on its callers: below `@` or `$` nothing is skipped, and below `@`
//! it makes no pair. So a rule gets a *variant* for each meaning that is used. Where nothing is skipped
//! and no pair is made, as much as has a proven pattern becomes a token.

use regex_syntax::hir::ClassUnicode;

use super::classes;
use super::facts::OPTION_CALLS;
use super::patterns::Patterns;
use super::peg::{Expr, ExprId, Form, Modifier, Peg, Role, Rule, RuleId};
use super::print::Printer;
use crate::diagnostic::Code;
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap};
use crate::read::limits::MAX_EXPANSION_SIZE;
use crate::read::report::{Fallible, at};

/// As pest calls them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Atomicity {
    NonAtomic,
    /// Nothing is skipped.
    Compound,
    /// Nor do plain and atomic rules make pairs.
    Atomic,
}

/// Where an expression stands.
#[derive(Clone, Copy)]
struct Place {
    rule: RuleId,
    atomicity: Atomicity,
    /// White space has just been skipped.
    follows_gap: bool,
}

pub(super) struct Lowering {
    pub peg: Peg,
    pub patterns: Patterns,
    /// The rules in which white space can be skipped.
    has_gaps: IndexVec<RuleId, bool>,
    /// The rules that hold pairs below `$`, and those that do even below `@`.
    has_children: IndexVec<RuleId, bool>,
    has_forced_children: IndexVec<RuleId, bool>,
    /// By rule, by what holds within it, and by whether it makes a pair.
    variants: HashMap<(RuleId, Atomicity, bool), RuleId>,
    pending: Vec<(RuleId, Atomicity)>,
    /// The tokens that stand for no rule, by the text of their forms.
    helpers: HashMap<String, RuleId>,
}

fn makes_pair(modifier: Modifier, outside: Atomicity) -> bool {
    match modifier {
        Modifier::Silent => false,
        Modifier::Normal | Modifier::Atomic => outside != Atomicity::Atomic,
        Modifier::Compound | Modifier::NonAtomic => true,
    }
}

/// The rules that an expression calls outside its guards.
fn parsed_calls(peg: &Peg, id: ExprId) -> Vec<RuleId> {
    match &peg.exprs[id] {
        Expr::Call(rule) => vec![*rule],
        Expr::Ahead(..) | Expr::Fenced(..) => Vec::new(),
        other => other
            .parts()
            .iter()
            .flat_map(|&part| parsed_calls(peg, part))
            .collect_vec(),
    }
}

impl Lowering {
    pub fn new(peg: Peg, patterns: Patterns) -> Self {
        let has_gaps = peg.rules_where(|rule, known| {
            let has_gap = |id| match &peg.exprs[id] {
                Expr::Sequence(items) => items.len() > 1,
                Expr::Repeat(_, _, max) => *max != Some(1),
                Expr::Call(rule) => {
                    known[*rule]
                        && matches!(
                            peg.rules[*rule].modifier,
                            Modifier::Normal | Modifier::Silent
                        )
                }
                _ => false,
            };
            !peg.skipped.is_empty()
                && !peg.skipped.contains(&rule.origin)
                && peg.walk(rule.body).into_iter().any(has_gap)
        });
        let holding_pairs = |atomicity| {
            peg.rules_where(|rule, known| {
                (parsed_calls(&peg, rule.body).iter()).any(|&callee| {
                    known[callee] || makes_pair(peg.rules[callee].modifier, atomicity)
                })
            })
        };
        Self {
            has_children: holding_pairs(Atomicity::Compound),
            has_forced_children: holding_pairs(Atomicity::Atomic),
            has_gaps,
            peg,
            patterns,
            variants: HashMap::new(),
            pending: Vec::new(),
            helpers: HashMap::new(),
        }
    }

    /// The variant of a rule for a caller, with all that it needs.
    pub fn entry(&mut self, rule: RuleId, outside: Atomicity) -> Fallible<RuleId> {
        let entry = self.variant(rule, outside);
        while let Some((variant, atomicity)) = self.pending.pop() {
            self.fill(variant, atomicity)?;
        }
        Ok(entry)
    }

    fn variant(&mut self, id: RuleId, outside: Atomicity) -> RuleId {
        let rule = &self.peg.rules[id];
        let inside = match rule.modifier {
            Modifier::Compound => Atomicity::Compound,
            _ if self.peg.skipped.contains(&id) => Atomicity::Atomic,
            Modifier::Atomic => Atomicity::Atomic,
            Modifier::NonAtomic => Atomicity::NonAtomic,
            Modifier::Normal | Modifier::Silent => outside,
        };
        let inside = match inside {
            Atomicity::NonAtomic if !self.has_gaps[id] => Atomicity::Compound,
            Atomicity::Atomic if !self.has_children[id] => Atomicity::Compound,
            other => other,
        };
        let is_node = makes_pair(rule.modifier, outside);
        if let Some(&known) = self.variants.get(&(id, inside, is_node)) {
            return known;
        }
        let role = if is_node { Role::Node } else { Role::Inline };
        let variant = self.peg.rules.push(Rule {
            role,
            is_loose: inside == Atomicity::NonAtomic,
            origin: id,
            ..rule.clone()
        });
        self.variants.insert((id, inside, is_node), variant);
        self.pending.push((variant, inside));
        variant
    }

    fn fill(&mut self, rule: RuleId, atomicity: Atomicity) -> Fallible<()> {
        let Rule {
            body,
            modifier,
            origin,
            ..
        } = self.peg.rules[rule];
        let place = Place {
            rule,
            atomicity,
            follows_gap: false,
        };
        let is_wanted = modifier == Modifier::Atomic
            || self.peg.skipped.contains(&origin)
            || !self.is_only_literals(body, OPTION_CALLS);
        if is_wanted
            && self.is_lexical(body, atomicity)
            && !self.patterns.facts.of(&self.peg, body).is_nullable
        {
            // A call gives the pattern of a rule that ends in itself.
            let call = self.peg.add(Expr::Call(origin));
            if let Some(forms) = self.patterns.forms(&mut self.peg, call) {
                // A token that makes no pair can serve wherever its forms are needed.
                if self.peg.rules[rule].role == Role::Inline {
                    self.helpers.entry(self.text_of(&forms)).or_insert(rule);
                }
                self.peg.rules[rule].role = Role::Token(forms);
                return Ok(());
            }
        }
        let call = self.peg.add(Expr::Call(origin));
        let optional = (self.is_lexical(body, atomicity)
            && self.peg.never_fails(body, OPTION_CALLS))
        .then(|| self.as_token(call, place));
        self.peg.rules[rule].body = optional
            .flatten()
            .map_or_else(|| self.lower(body, place), Ok)?;
        Ok(())
    }

    /// Whether nothing is skipped within it, and it makes no pair.
    fn is_lexical(&self, id: ExprId, atomicity: Atomicity) -> bool {
        atomicity != Atomicity::NonAtomic && self.is_childless(id, atomicity)
    }

    fn is_childless(&self, id: ExprId, atomicity: Atomicity) -> bool {
        let holds_pairs = if atomicity == Atomicity::Atomic {
            &self.has_forced_children
        } else {
            &self.has_children
        };
        (parsed_calls(&self.peg, id).iter()).all(|&rule| {
            !holds_pairs[rule] && !makes_pair(self.peg.rules[rule].modifier, atomicity)
        })
    }

    /// Such an expression reads best as it is.
    fn is_only_literals(&self, id: ExprId, calls: usize) -> bool {
        match &self.peg.exprs[id] {
            Expr::Literal(_) | Expr::Caseless(_) | Expr::End => true,
            Expr::Choice(choices) => choices
                .iter()
                .all(|&choice| self.is_only_literals(choice, calls)),
            Expr::Repeat(item, 0, Some(1)) => self.is_only_literals(*item, calls),
            Expr::Call(rule) => {
                calls > 0 && self.is_only_literals(self.peg.rules[*rule].body, calls - 1)
            }
            _ => self.peg.is_empty(id),
        }
    }

    /// A token for an expression, which is optional if the expression can be empty.
    fn as_token(&mut self, id: ExprId, place: Place) -> Option<ExprId> {
        let outlook = self.patterns.facts.of(&self.peg, id);
        if !outlook.is_nullable {
            let forms = self.patterns.forms(&mut self.peg, id)?;
            return Some(self.helper(id, forms, place));
        } else if !self.peg.never_fails(id, OPTION_CALLS + 1) || self.is_only_literals(id, 1) {
            return None;
        }
        let pattern = self.patterns.exact(&mut self.peg, id)?;
        let pattern = self.patterns.not_empty(&mut self.peg, pattern);
        let token = (!self.peg.is_never(pattern)).then(|| {
            self.helper(
                id,
                vec![Form::Pattern {
                    pattern,
                    not_before: None,
                }],
                place,
            )
        })?;
        Some(self.peg.add(Expr::Repeat(token, 0, Some(1))))
    }

    /// A call of a token that stands for no rule. Its name is only a stem.
    fn helper(&mut self, body: ExprId, forms: Vec<Form>, place: Place) -> ExprId {
        if let [
            Form::Pattern {
                pattern,
                not_before: None,
            },
        ] = forms[..]
            && let literal @ (Expr::Literal(_) | Expr::Caseless(_)) = &self.peg.exprs[pattern]
        {
            return self.peg.add(literal.clone());
        }
        let text = self.text_of(&forms);
        if !self.helpers.contains_key(&text) {
            let is_class = self.patterns.facts.of(&self.peg, body).is_class();
            let owner = &self.peg.rules[place.rule];
            let repeated = match self.peg.exprs[body] {
                Expr::Repeat(item, _, None) => &self.peg.exprs[item],
                _ => &Expr::End,
            };
            let name = match *repeated {
                Expr::Call(rule) => format!("{}_run", self.peg.rules[rule].name),
                _ if is_class => format!("{}_char", owner.name),
                _ => format!("{}_text", owner.name),
            };
            let token = Rule {
                name,
                modifier: Modifier::Silent,
                body,
                role: Role::Token(forms),
                is_loose: false,
                ..owner.clone()
            };
            self.helpers
                .insert(text.clone(), self.peg.rules.push(token));
        }
        self.peg.add(Expr::Call(self.helpers[&text]))
    }

    fn text_of(&self, forms: &[Form]) -> String {
        forms
            .iter()
            .map(|form| Printer::without_fragments(&self.peg).form(form))
            .collect_vec()
            .join("\n")
    }

    /// Every expression of the result is new, so that it stands for one place.
    fn lower(&mut self, id: ExprId, place: Place) -> Fallible<ExprId> {
        if self.peg.exprs.len() > 4 * MAX_EXPANSION_SIZE {
            return Err(at(
                self.peg.rules[place.rule].span,
                Code::TooLarge,
                "with its counts written out, this is too large",
            )
            .into());
        }
        let expr = self.peg.exprs[id].clone();
        let is_plain = matches!(expr, Expr::Call(_) | Expr::Ahead(..) | Expr::Tagged(..))
            || self.is_only_literals(id, 0);
        if let Some(token) = self.after_gap(id, place) {
            return Ok(token);
        } else if !is_plain
            && (self.is_lexical(id, place.atomicity)
                || matches!(expr, Expr::Class(_) | Expr::Fenced(..)))
            && let Some(token) = self.as_token(id, place)
        {
            return Ok(token);
        }
        let lowered = match expr {
            Expr::Call(rule) => Expr::Call(self.variant(rule, place.atomicity)),
            Expr::Sequence(items) => return self.sequence(&items, place),
            Expr::Repeat(item, min, max) => return self.repetition(item, min, max, place),
            Expr::Ahead(item, must_match) => {
                // No pair is made there anyway, and the variants with pairs have the names.
                let atomicity = if place.atomicity == Atomicity::Atomic {
                    Atomicity::Compound
                } else {
                    place.atomicity
                };
                Expr::Ahead(self.lower(item, Place { atomicity, ..place })?, must_match)
            }
            other => {
                let parts = other.parts().iter().map(|&part| self.lower(part, place));
                other.with_parts(parts.collect::<Fallible<_>>()?)
            }
        };
        Ok(self.peg.add(lowered))
    }

    /// Where white space is skipped, `!"\"" ~ ANY` never meets any, and `WHITESPACE*` finds none.
    fn after_gap(&mut self, id: ExprId, place: Place) -> Option<ExprId> {
        let is_guarded = matches!(self.peg.exprs[id], Expr::Sequence(_));
        if place.atomicity != Atomicity::NonAtomic || !(place.follows_gap || is_guarded) {
            return None;
        }
        let skipped = self
            .patterns
            .facts
            .of(&self.peg, self.peg.rules[self.peg.skipped[0]].body);
        let own = self.patterns.facts.of(&self.peg, id);
        let rest = classes::without(&own.first, &skipped.sure);
        if matches!(self.peg.exprs[id], Expr::Repeat(_, 0, _)) && classes::is_empty(&rest) {
            return Some(self.peg.empty());
        }
        let is_changed = is_guarded || rest != own.first;
        if !own.is_class()
            || !is_changed
            || classes::is_empty(&rest)
            || !self.is_childless(id, Atomicity::Compound)
        {
            return None;
        }
        let class = self.peg.class(rest);
        self.as_token(class, place)
    }

    fn sequence(&mut self, items: &[ExprId], mut place: Place) -> Fallible<ExprId> {
        let (mut lowered, mut rest) = (Vec::new(), items);
        while let [first, others @ ..] = rest {
            // An item with the guards around it may have a pattern, though the whole has none.
            let is_guard = |item: &&ExprId| matches!(self.peg.exprs[**item], Expr::Ahead(..));
            let leading = rest.iter().take_while(is_guard).count();
            let length = (leading + 1 + rest.iter().skip(leading + 1).take_while(is_guard).count())
                .min(rest.len());
            let guarded = self.peg.sequence(rest[..length].to_vec());
            let is_worth_trying =
                1 < length && length < items.len() && self.is_lexical(guarded, place.atomicity);
            let token = is_worth_trying
                .then(|| self.as_token(guarded, place))
                .flatten();
            rest = if token.is_some() {
                &rest[length..]
            } else {
                others
            };
            lowered.push(token.map_or_else(|| self.lower(*first, place), Ok)?);
            place.follows_gap = true;
        }
        Ok(self.peg.sequence(lowered))
    }

    /// The result has only `?`, `*` and `+`.
    fn repetition(
        &mut self,
        item: ExprId,
        min: u32,
        max: Option<u32>,
        place: Place,
    ) -> Fallible<ExprId> {
        if (min, max) == (0, Some(1)) && self.peg.never_fails(item, OPTION_CALLS) {
            return self.lower(item, place);
        }
        let step = match max.is_none() && min < 2 && place.atomicity != Atomicity::NonAtomic {
            true => self.in_runs(item, place.atomicity),
            false => item,
        };
        let mut items = Vec::new();
        for _ in u32::from(max.is_none())..min {
            items.push(self.lower(item, place)?);
        }
        for _ in min..max.unwrap_or(min) {
            let item = self.lower(item, place)?;
            items.push(self.peg.repeat(item, 0, Some(1)));
        }
        if max.is_none() {
            let step = self.lower(step, place)?;
            items.push(self.peg.repeat(step, min.min(1), None));
        }
        Ok(self.peg.sequence(items))
    }

    /// The step of a loop, with a run in place of single characters: `!"{{" ~ ANY` is `[^{]+ | !"{{" ~ "{"`.
    fn in_runs(&mut self, step: ExprId, atomicity: Atomicity) -> ExprId {
        let mut single = self.patterns.facts.of(&self.peg, step).single.clone();
        let ways = match &self.peg.exprs[step] {
            Expr::Choice(choices) => choices.clone(),
            _ => vec![step],
        };
        for way in ways
            .into_iter()
            .filter(|&way| !self.is_childless(way, atomicity))
            .collect_vec()
        {
            single = classes::without(&single, &self.patterns.facts.of(&self.peg, way).first);
        }
        let others = classes::without(&classes::all(), &single);
        let class = self.peg.class(single);
        let choices = vec![
            self.peg.repeat(class, 1, None),
            self.narrowed(step, &others, atomicity),
        ];
        self.peg.choice(choices)
    }

    /// An expression that does the same before the characters of `next`, and fails more before others.
    fn narrowed(&mut self, id: ExprId, next: &ClassUnicode, atomicity: Atomicity) -> ExprId {
        let is_childless = self.is_childless(id, atomicity);
        let own = self.patterns.facts.of(&self.peg, id);
        match self.peg.exprs[id].clone() {
            _ if own.is_nullable || classes::is_subset(&own.first, next) => id,
            _ if !classes::overlap(&own.first, next) => self.peg.never(),
            _ if is_childless && own.is_class() => self.peg.class(classes::both(&own.first, next)),
            Expr::Choice(choices) => {
                let choices = choices
                    .iter()
                    .map(|&choice| self.narrowed(choice, next, atomicity))
                    .collect_vec();
                self.peg.choice(choices)
            }
            // The rule keeps its name as a fragment.
            Expr::Call(rule) if is_childless && self.patterns.is_regular(&mut self.peg, rule) => {
                self.narrowed(self.peg.rules[rule].body, next, atomicity)
            }
            Expr::Sequence(mut items) => {
                if let Some(first) = items
                    .iter_mut()
                    .find(|item| !matches!(self.peg.exprs[**item], Expr::Ahead(..)))
                {
                    *first = self.narrowed(*first, &classes::both(&own.first, next), atomicity);
                }
                self.peg.sequence(items)
            }
            _ => id,
        }
    }

    /// Makes a rule of a token, for a start rule or for a name that several variants share.
    pub fn make_parsed(&mut self, id: RuleId) {
        let rule = self.peg.rules[id].clone();
        if let Role::Token(forms) = rule.role {
            let place = Place {
                rule: id,
                atomicity: Atomicity::Compound,
                follows_gap: false,
            };
            self.helpers.retain(|_, token| *token != id);
            self.peg.rules[id].body = self.helper(rule.body, forms, place);
            self.peg.rules[id].role = if self.makes_node(id) {
                Role::Node
            } else {
                Role::Inline
            };
        }
    }

    /// Whether a rule or token of the result stands for a pair.
    pub fn makes_node(&self, id: RuleId) -> bool {
        self.variants
            .iter()
            .any(|(key, &variant)| variant == id && key.2)
    }

    /// A token that stands where pest makes no pair does not take the name of that pair.
    pub fn has_own_name(&self, id: RuleId) -> bool {
        let rule = &self.peg.rules[id];
        !self.is_helper(id)
            && (!rule.is_token() || rule.modifier == Modifier::Silent || self.makes_node(id))
    }

    pub fn is_helper(&self, id: RuleId) -> bool {
        self.variants.values().all(|&variant| variant != id)
    }
}
