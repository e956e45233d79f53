//! Makes the copies, drops those that derive nothing in their setting, and merges equal ones.

use std::collections::VecDeque;

use super::{FlagUse, FlagUses, Setting, bit, uses_graph};
use crate::analysis::bnf::{Bnf, Condition, Nonterminal, NonterminalId, Origin, Symbol};
use crate::analysis::graph::{Components, Graph, deriving_only, reversed};

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, PushEach};

/// Beyond the grammar's own nonterminals. Many more
/// would not fit the limit on productions.
const MAX_COPIES: usize = 20_000;
/// A group that is left with one choice gives way to that choice, within the first so many symbols
/// of a production. That bounds the growth, and only the first symbols can be left-recursive.
const MAX_SPLICED: usize = 64;

/// The grammar with no use of a flag left. A written rule that is switched off has no productions.
pub fn resolve(grammar: &Grammar, written: &Bnf, uses: &FlagUses) -> Result<Bnf, Box<Diagnostic>> {
    let graph = uses_graph(written);
    let mut copier = Copier {
        written,
        uses,
        relevant: relevant_flags(&graph, uses),
        copies: Bnf {
            nonterminals: IndexVec::default(),
            ..written.emptied()
        },
        keys: IndexVec::default(),
        numbers: HashMap::default(),
    };
    let on = grammar.flags.entries().filter(|(_, flag)| flag.is_on);
    let setting = on.fold(0, |setting, (id, _)| setting | bit(id));
    let roots = roots(written, &graph)
        .into_iter()
        .map(|root| copier.copy(root, setting))
        .collect_vec();
    let mut next = NonterminalId(0);
    while (next.0 as usize) < copier.keys.len() {
        if copier.keys.len() > written.nonterminals.len() + MAX_COPIES {
            return Err(copier.too_many(grammar));
        }
        copier.define(next);
        next.0 += 1;
    }
    copier.drop_switched_off();
    for (&start, &copy) in grammar.starts.iter().zip(&roots) {
        if copier.copies.nonterminals[copy].productions.is_empty() {
            let rule = &grammar.rules[start];
            let message = format!(
                "flags switch off every alternative of the start rule `{}`",
                rule.name
            );
            let error = Diagnostic::new(Code::DerivesNothing, message)
                .label(rule.span, "no input matches this");
            return Err(error.help("change a flag with `--flag NAME` or `--no-flag NAME`, or start from another rule").into());
        }
    }
    Ok(copier.merged(grammar, &roots))
}

/// For each nonterminal, the flags that it can test before it sets them.
fn relevant_flags(graph: &Graph, uses: &FlagUses) -> IndexVec<NonterminalId, Setting> {
    let (users, mut relevant) = (reversed(graph), graph.map(|_| 0));
    let mut pending = Vec::new();
    for (&id, &own) in uses {
        if let FlagUse::Test(flag, _) = own {
            pending.push((id, bit(flag)));
        }
    }
    while let Some((id, mut flags)) = pending.pop() {
        if let Some(&FlagUse::Set(flag, _)) = uses.get(&id) {
            flags &= !bit(flag);
        }
        if flags & !relevant[id] != 0 {
            relevant[id] |= flags;
            pending.push_each(users[id].iter().map(|&user| (user, flags)));
        }
    }
    relevant
}

/// The start rules, and then enough rules that they do not lead to for all the others.
fn roots(written: &Bnf, graph: &Graph) -> Vec<NonterminalId> {
    let components = Components::new(graph);
    let users_first = components.members.iter().rev().map(|members| members[0]);
    let (mut roots, mut is_reached) = (Vec::new(), graph.map(|_| false));
    for (index, root) in written
        .starts
        .iter()
        .copied()
        .chain(users_first)
        .enumerate()
    {
        if index < written.starts.len()
            || !is_reached[root] && written.nonterminals[root].origin == Origin::Written
        {
            roots.push(root);
            let mut pending = vec![root];
            while let Some(id) = pending.pop() {
                if !std::mem::replace(&mut is_reached[id], true) {
                    pending.extend(&graph[id]);
                }
            }
        }
    }
    roots
}

struct Copier<'a> {
    written: &'a Bnf,
    uses: &'a FlagUses,
    relevant: IndexVec<NonterminalId, Setting>,
    copies: Bnf,
    /// For each copy, its original and its setting.
    keys: IndexVec<NonterminalId, (NonterminalId, Setting)>,
    numbers: HashMap<(NonterminalId, Setting), NonterminalId>,
}

impl Copier<'_> {
    fn copy(&mut self, original: NonterminalId, setting: Setting) -> NonterminalId {
        let key = (original, setting & self.relevant[original]);
        *self.numbers.entry(key).or_insert_with(|| {
            self.keys.push(key);
            let own = self.written.nonterminals[original].clone();
            self.copies.nonterminals.push(Nonterminal {
                productions: Vec::new(),
                ..own
            })
        })
    }

    fn define(&mut self, id: NonterminalId) {
        let (original, setting) = self.keys[id];
        if let Some(item) = self.written.item_of(original) {
            let item = self.copy(item, setting);
            set_item(&mut self.copies.nonterminals[id], item);
        }
        for production in self.written.productions_of(original) {
            let mut placed = Vec::new();
            if self.place(&production.symbols, setting, &mut placed) {
                let copy = |(symbol, setting): (Symbol, _)| match symbol {
                    Symbol::Nonterminal(used) => Symbol::Nonterminal(self.copy(used, setting)),
                    _ => symbol,
                };
                let symbols = placed.into_iter().map(copy).collect();
                self.copies.add_production(id, symbols);
            }
        }
    }

    /// Lists `symbols`, each with the setting that it sees. Returns whether their tests all pass.
    fn place(
        &self,
        symbols: &[Symbol],
        setting: Setting,
        placed: &mut Vec<(Symbol, Setting)>,
    ) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol
                .nonterminal()
                .and_then(|id| Some((id, *self.uses.get(&id)?)))
            {
                Some((_, FlagUse::Test(flag, is_on))) => (setting & bit(flag) != 0) == is_on,
                Some((id, FlagUse::Set(flag, is_on))) => {
                    let inner = if is_on {
                        setting | bit(flag)
                    } else {
                        setting & !bit(flag)
                    };
                    let item = self.written.nonterminals[id].productions[0];
                    self.place(&self.written.productions[item].symbols, inner, placed)
                }
                None => {
                    placed.push((symbol, setting));
                    true
                }
            }
        })
    }

    /// What derives nothing whatever the flags stays, for the checks to report.
    fn drop_switched_off(&mut self) {
        let could_derive = deriving_only(self.written, |_| true);
        let derives = deriving_only(&self.copies, |_| true);
        let is_off = |id| !derives[id] && could_derive[self.keys[id].0];
        let mut kept = self.copies.emptied();
        for production in self.copies.productions.iter() {
            let is_repeated = production.symbols.is_empty()
                && self.relevant[self.keys[production.lhs].0] != 0
                && kept
                    .productions_of(production.lhs)
                    .any(|earlier| earlier.symbols.is_empty());
            if !is_repeated && !is_off(production.lhs) && !production.nonterminals().any(is_off) {
                kept.add_production(production.lhs, production.symbols.clone());
            }
        }
        self.copies = kept;
    }

    /// For each copy, the first that is equal to it. This is partition refinement, from the
    /// originals.
    fn first_equal(&self) -> IndexVec<NonterminalId, NonterminalId> {
        let (mut classes, mut count) = (self.keys.map(|key| key.0), 0);
        loop {
            let mut firsts = HashMap::default();
            let refine = |id| {
                let mut signature = vec![Symbol::Nonterminal(classes[id])];
                signature.push_each(
                    self.copies
                        .item_of(id)
                        .map(|item| Symbol::Nonterminal(classes[item])),
                );
                for production in self.copies.productions_of(id) {
                    signature.push_each(production.symbols.iter().map(|&symbol| {
                        symbol
                            .nonterminal()
                            .map_or(symbol, |used| Symbol::Nonterminal(classes[used]))
                    }));
                    signature.push(Symbol::Token(TokenId::END));
                }
                *firsts.entry(signature).or_insert(id)
            };
            classes = self.keys.ids().map(refine).collect();
            if std::mem::replace(&mut count, firsts.len()) == firsts.len() {
                return classes;
            }
        }
    }

    /// Adds `symbols`, with the one choice that is left of a group in the place of the group.
    fn splice(&self, symbols: &[Symbol], spliced: &mut Vec<Symbol>) {
        for &symbol in symbols {
            let at = spliced.len();
            if let Symbol::Nonterminal(id) = symbol
                && let Nonterminal {
                    origin: Origin::Ebnf,
                    productions,
                    ..
                } = &self.copies.nonterminals[id]
                && let [only] = productions[..]
                && self.written.nonterminals[self.keys[id].0].productions.len() > 1
                && at < MAX_SPLICED
            {
                self.splice(&self.copies.productions[only].symbols, spliced);
            } else {
                spliced.push(symbol);
            }
        }
    }

    /// The first copy of a written rule that the roots lead to takes the rule's place.
    fn merged(&self, grammar: &Grammar, roots: &[NonterminalId]) -> Bnf {
        let classes = self.first_equal();
        let mut output = self.written.emptied();
        output.nonterminals.truncate(grammar.rules.len());
        let (mut places, mut firsts) = (self.keys.map(|_| None), output.nonterminals.map(|_| None));
        let mut place = |copy, output: &mut Bnf, pending: &mut VecDeque<_>| {
            let copy = classes[copy];
            *places[copy].get_or_insert_with(|| {
                let ((original, setting), mut own) =
                    (self.keys[copy], self.copies.nonterminals[copy].clone());
                let mut id = original;
                if own.origin == Origin::Written {
                    let first: Setting = *firsts[original].get_or_insert(setting);
                    for (flag, declared) in grammar.flags.entries() {
                        if (first ^ setting) & bit(flag) != 0 {
                            let sign = if setting & bit(flag) == 0 { "_no" } else { "_" };
                            own.name += &format!("{sign}{}", declared.name);
                            own.origin = Origin::Restricted;
                        }
                    }
                }
                if own.origin != Origin::Written {
                    own.productions.clear();
                    id = output.nonterminals.push(own);
                }
                pending.push_back((copy, id));
                id
            })
        };
        let (starts, unused) = roots.split_at(grammar.starts.len());
        let (mut pending, mut guards, mut unused) = (VecDeque::new(), Vec::new(), unused.iter());
        for &start in starts {
            place(start, &mut output, &mut pending);
        }
        // What the parser runs is placed before what only guards or unused rules lead to.
        loop {
            if let Some((copy, id)) = pending.pop_front() {
                guards.push_each(self.copies.item_of(copy).map(|item| (id, item)));
                for production in self.copies.productions_of(copy) {
                    let mut symbols = Vec::new();
                    self.splice(&production.symbols, &mut symbols);
                    for symbol in &mut symbols {
                        if let Symbol::Nonterminal(used) = symbol {
                            *used = place(*used, &mut output, &mut pending);
                        }
                    }
                    output.add_production(id, symbols);
                }
            } else if let Some((guard, item)) = guards.pop() {
                let item = place(item, &mut output, &mut pending);
                set_item(&mut output.nonterminals[guard], item);
            } else if let Some(&root) = unused.next() {
                place(root, &mut output, &mut pending);
            } else {
                return output;
            }
        }
    }

    fn too_many(&self, grammar: &Grammar) -> Box<Diagnostic> {
        let mut counts = self.written.nonterminals.map(|_| 0_usize);
        self.keys.iter().for_each(|key| counts[key.0] += 1);
        let worst = counts
            .ids()
            .rev()
            .max_by_key(|&id| counts[id])
            .unwrap_or(NonterminalId(0));
        let flags = grammar
            .flags
            .entries()
            .filter(|(id, _)| self.relevant[worst] & bit(*id) != 0);
        let names = flags.map(|(_, flag)| &*flag.name).collect_vec();
        Diagnostic::new(
            Code::TooLarge,
            format!("the flags need more than {MAX_COPIES} copies of rules and their parts"),
        )
        .label(
            grammar.rules[self.written.nonterminals[worst].rule].span,
            format!(
                "this is used in at least {} settings of {}",
                counts[worst],
                names.join(", ")
            ),
        )
        .help("use fewer flags at once, or reset them with `%without` where they stop mattering")
        .into()
    }
}

fn set_item(guard: &mut Nonterminal, item: NonterminalId) {
    if let Origin::Condition(Condition::Ahead(own, _)) = &mut guard.origin {
        *own = item;
    }
}
