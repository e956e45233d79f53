//! The runtime's `Description`: patterns to find fields and to print by, and the tiers that they name.

use llano_layout::fields::{ADJACENT, NO_FIELD, RULE, State, TIER};
use proc_macro2::TokenStream;
use quote::quote;

use super::super::fields::{Placed, Schema, Symbol};
use super::super::model::Model;
use super::lists::{self, List};
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::text::{number, numbers};
use crate::grammar::{AltId, Expr, ExprKind, FlagId, Guard, RuleId, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet, StableSort};

/// A bit for each flag that is on, or `None` for any setting.
type Flags = Option<u64>;

fn with(flags: Flags, flag: FlagId, is_on: bool) -> Flags {
    flags.map(|bits| bits & !(1 << flag.0) | u64::from(is_on) << flag.0)
}

pub struct Patterns<'m> {
    model: &'m Model<'m>,
    /// As the schema's, but with flags and `%adjacent`.
    bodies: IndexVec<AltId, Expr>,
    pub lists: IndexVec<RuleId, Option<List>>,
    /// For each alternative, the one to match by and the one to print by.
    patterns: IndexVec<AltId, [Vec<u32>; 2]>,
    tiers: Vec<[Vec<u16>; 2]>,
    tier_of: SortedMap<(RuleId, Flags), u16>,
}

impl<'m> Patterns<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        let bodies = Schema::guarded_bodies(model.grammar);
        Self {
            model,
            lists: lists::find(model, &bodies),
            patterns: bodies.map(|_| [Vec::new(), Vec::new()]),
            bodies,
            tiers: Vec::new(),
            tier_of: SortedMap::new(),
        }
    }

    /// Writes an alternative's patterns. `fields` has the field of each position, or `NO_FIELD`.
    pub fn add(&mut self, id: AltId, fields: &[u16], needs_matching: bool) {
        let body = self.bodies[id].clone();
        if needs_matching {
            self.patterns[id][0] = self.pattern(&body, fields, false);
        }
        self.patterns[id][1] = self.pattern(&body, fields, true);
    }

    /// Writes the pattern of a rule that is a list, under its first alternative.
    pub fn add_list(&mut self, first: AltId, list: &List) {
        let field = |symbol| {
            if self.model.has_value(symbol) {
                0
            } else {
                NO_FIELD
            }
        };
        let fields = list
            .body
            .walk()
            .filter_map(Symbol::of)
            .map(field)
            .collect_vec();
        self.patterns[first][1] = self.pattern(&list.body, &fields, true);
    }

    fn pattern(&mut self, body: &Expr, fields: &[u16], is_for_printing: bool) -> Vec<u32> {
        let mut flags = Some(0);
        for (id, flag) in self.model.grammar.flags.entries() {
            flags = with(flags, id, flag.is_on);
        }
        let mut writer = Writer {
            patterns: self,
            fields,
            is_for_printing,
            states: Vec::new(),
        };
        let context = Context {
            flags,
            is_in_loop: false,
            is_last: true,
        };
        writer.write(
            Placed {
                expr: body,
                start: 0,
            },
            context,
        );
        writer.states
    }

    /// All that a child can be where `symbol`, or any rule of its family, stands. A rule that makes no
    /// node can still be missing.
    pub fn members(&self, symbol: Symbol) -> Vec<u16> {
        let schema = self.model.schema;
        let mut members = schema.members(symbol);
        if let Some(family) = schema.family(symbol) {
            let rules = self
                .model
                .rules
                .ids()
                .filter(|&rule| schema.head(rule) == family.head);
            members.push_each(rules.map(Symbol::Rule));
        }
        let mut members = members
            .iter()
            .map(|member| member.number() as u16)
            .collect_vec();
        members.stable_sort();
        members.dedup();
        members
    }

    /// The symbol or the tier that stands for those members.
    pub fn any_of(&mut self, symbol: Symbol) -> u16 {
        let Some(family) = self.model.schema.family(symbol) else {
            return symbol.number() as u16;
        };
        if let Some(&known) = self.tier_of.get(&(family.head, None)) {
            return known;
        }
        let members = self.members(symbol);
        self.add_tier((family.head, None), [members.clone(), members])
    }

    /// The same for only what `symbol` can collapse to.
    fn tier(&mut self, symbol: Symbol, flags: Flags) -> u16 {
        match (symbol, self.model.schema.family(symbol)) {
            (Symbol::Rule(rule), Some(_)) => match self.tier_of.get(&(rule, flags)) {
                Some(&known) => known,
                None => self.add_tier(
                    (rule, flags),
                    [None, flags].map(|flags| self.reached(rule, flags)),
                ),
            },
            _ => symbol.number() as u16,
        }
    }

    fn add_tier(&mut self, key: (RuleId, Flags), sets: [Vec<u16>; 2]) -> u16 {
        let index = self
            .tiers
            .iter()
            .position(|known| *known == sets)
            .unwrap_or_else(|| {
                self.tiers.push(sets);
                self.tiers.len() - 1
            });
        *self
            .tier_of
            .entry(key)
            .or_insert(TIER.wrapping_add(index as u16))
    }

    fn reached(&self, from: RuleId, flags: Flags) -> Vec<u16> {
        let (mut seen, mut pending) = (SortedSet::new(), vec![(Symbol::Rule(from), flags)]);
        while let Some((symbol, flags)) = pending.pop() {
            if let Symbol::Rule(rule) = symbol
                && self.model.schema.family(symbol).is_some()
                && !seen.contains(&(symbol, flags))
            {
                for &id in &self.model.grammar.rules[rule].alternatives {
                    pending.push_each(only_children(&self.bodies[id], flags).1);
                }
            }
            seen.insert((symbol, flags));
        }
        // Tokens sort before rules, as their numbers do.
        let mut symbols = seen
            .iter()
            .map(|found| found.0.number() as u16)
            .collect_vec();
        symbols.dedup();
        symbols
    }

    pub fn description(&self, builders: &TokenStream) -> Result<TokenStream, Vec<Diagnostic>> {
        if self.tiers.len() > usize::from(RULE - TIER) {
            let message = "too many rules collapse for owned types";
            return Err(vec![
                Diagnostic::new(Code::TooLarge, message).help("take some off `%collapse`"),
            ]);
        }
        let (mut states, mut starts) = (Vec::<u32>::new(), vec![0]);
        for pattern in self.patterns.iter().flatten() {
            states.extend_from_slice(pattern);
            starts.push(states.len() as u32);
        }
        let (states, starts) = (numbers(&states), numbers(&starts));
        let tiers = self.tiers.iter().map(|[any, usual]| {
            let (any, usual) = (numbers(any), numbers(usual));
            quote!([&#any, &#usual])
        });
        let grammar = self.model.grammar;
        let optional = |value: Option<TokenStream>| {
            value.map_or(quote!(kind::None), |value| quote!(kind::Some(#value)))
        };
        let layout = (grammar.lexicon.layout.as_ref())
            .map(|layout| numbers(&[layout.newline.0, layout.indent.0, layout.dedent.0]));
        let inserted = self
            .model
            .inserted_token()
            .map(|TokenId(token)| number(token));
        let (layout, inserted) = (
            optional(layout),
            optional(inserted.map(|token| quote!(#token))),
        );
        let forbids_adjacent = |part: &Expr| {
            matches!(&part.kind, ExprKind::Guard(Guard::Ahead(item, false))
                if item.walk().any(|inner| matches!(inner.kind, ExprKind::Guard(Guard::Adjacent))))
        };
        let needs_gaps = grammar
            .alternatives
            .iter()
            .any(|own| own.body.walk().any(forbids_adjacent));
        Ok(quote! {
            static DESCRIPTION: kind::Description = kind::Description {
                states: &#states,
                starts: &#starts,
                tiers: &[#(#tiers),*],
                builders: &#builders,
                layout: #layout,
                inserted: #inserted,
                needs_gaps: #needs_gaps,
            };
        })
    }
}

/// Whether `expr` can give no child, and the symbols that can be its only one, each with its flags.
fn only_children(expr: &Expr, flags: Flags) -> (bool, Vec<(Symbol, Flags)>) {
    let mut singles = Vec::from_iter(Symbol::of(expr).map(|symbol| (symbol, flags)));
    let mut can_be_empty = singles.is_empty();
    match &expr.kind {
        &ExprKind::Guard(Guard::Flag(flag, is_on)) => {
            can_be_empty = with(flags, flag, is_on) == flags
        }
        ExprKind::With(flag, is_on, inner) => {
            return only_children(inner, with(flags, *flag, *is_on));
        }
        ExprKind::Choice(parts) => {
            can_be_empty = false;
            for part in parts {
                let own = only_children(part, flags);
                can_be_empty |= own.0;
                singles.push_each(own.1);
            }
        }
        _ => {
            for part in expr.parts() {
                let own = only_children(part, flags);
                singles.retain(|_| own.0);
                singles.push_each(own.1.into_iter().filter(|_| can_be_empty));
                can_be_empty &= own.0;
            }
        }
    }
    can_be_empty |= matches!(expr.kind, ExprKind::Optional(_) | ExprKind::ZeroOrMore(_));
    (can_be_empty, singles)
}

#[derive(Clone, Copy)]
struct Context {
    flags: Flags,
    is_in_loop: bool,
    /// Whether nothing follows in its sequence.
    is_last: bool,
}

/// A pattern to match by prefers what the views do. One to print by prefers the plainest text.
struct Writer<'w, 'm> {
    patterns: &'w mut Patterns<'m>,
    fields: &'w [u16],
    is_for_printing: bool,
    states: Vec<u32>,
}

impl Writer<'_, '_> {
    fn has_fields(&self, part: Placed<'_>) -> bool {
        self.fields[part.start..part.end()]
            .iter()
            .any(|&field| field != NO_FIELD)
    }

    fn write(&mut self, part: Placed<'_>, context: Context) {
        let mut parts = part.parts();
        let is_idle = self.is_for_printing && !self.has_fields(part);
        match part.expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => {
                let symbol =
                    Symbol::of(part.expr).map_or(0, |own| self.patterns.tier(own, context.flags));
                self.push(State::Child {
                    symbol,
                    field: self.fields[part.start],
                });
            }
            ExprKind::Guard(Guard::Adjacent) if self.is_for_printing => {
                self.push(State::Child {
                    symbol: ADJACENT,
                    field: NO_FIELD,
                });
            }
            ExprKind::With(flag, is_on, _) => {
                let flags = with(context.flags, flag, is_on);
                self.write(parts[0], Context { flags, ..context });
            }
            ExprKind::Choice(_) => {
                if self.is_for_printing {
                    parts.stable_sort_by_key(|&branch| !self.has_fields(branch));
                }
                self.choice(&parts, context);
            }
            ExprKind::Optional(_) | ExprKind::ZeroOrMore(_) if is_idle => {
                // In `(statement ';'?)*` the `;` keeps two statements apart, but a last `,` only clutters.
                let grammar = self.patterns.model.grammar;
                let is_comma =
                    Symbol::of(parts[0].expr).and_then(|own| own.literal(grammar)) == Some(",");
                if context.is_last && (context.is_in_loop || !is_comma) {
                    self.write(parts[0], context);
                }
            }
            ExprKind::OneOrMore(_) if is_idle => self.write(parts[0], context),
            ExprKind::Optional(_) => {
                let fork = self.reserve();
                self.write(parts[0], context);
                self.land(fork, State::Fork);
            }
            ExprKind::ZeroOrMore(_) | ExprKind::OneOrMore(_) => {
                let is_optional = matches!(part.expr.kind, ExprKind::ZeroOrMore(_));
                self.repetition(parts[0], is_optional, context);
            }
            _ => {
                for (index, &inner) in parts.iter().enumerate() {
                    let is_last = index + 1 == parts.len();
                    self.write(inner, Context { is_last, ..context });
                }
            }
        }
    }

    fn choice(&mut self, branches: &[Placed<'_>], context: Context) {
        let mut exits = Vec::new();
        for (index, &branch) in branches.iter().enumerate() {
            let fork = (index + 1 < branches.len()).then(|| self.reserve());
            self.write(branch, context);
            if let Some(fork) = fork {
                exits.push(self.reserve());
                self.land(fork, State::Fork);
            }
        }
        for exit in exits {
            self.land(exit, State::Jump);
        }
    }

    /// The body comes first, and then the test of whether to go round again.
    fn repetition(&mut self, body: Placed<'_>, is_optional: bool, context: Context) {
        let entry = is_optional.then(|| self.reserve());
        let start = self.states.len();
        self.write(
            body,
            Context {
                is_in_loop: true,
                is_last: true,
                ..context
            },
        );
        if let Some(entry) = entry {
            self.land(entry, State::Jump);
        }
        // In `(a (';' a)* NEWLINE)+`, the outer repetition gives each `a` its own line.
        if self.is_for_printing && context.is_in_loop {
            return self.push(State::Fork(start));
        }
        let fork = self.reserve();
        self.push(State::Jump(start));
        self.land(fork, State::Fork);
    }

    fn push(&mut self, state: State) {
        self.states.push(state.encode());
    }

    /// Makes room for a fork or a jump forwards, which [`land`](Self::land) will fill in.
    fn reserve(&mut self) -> usize {
        self.states.push(0);
        self.states.len() - 1
    }

    fn land(&mut self, from: usize, kind: fn(usize) -> State) {
        self.states[from] = kind(self.states.len()).encode();
    }
}
