//! What a set of stacks can become by reading one token.
//!
//! It follows the table, so what precedence, `%greedy` and `!token` have ruled out stays out.

use std::rc::Rc;

use super::classes::{Classes, ClassesId};
use super::residual::residual;
use super::stacks::{Stacks, StacksId, Top};
use crate::analysis::bnf::{Bnf, Condition, Item, NonterminalId, Origin, ProductionId, Symbol};
use crate::analysis::hash::WordMap;
use crate::grammar::{Grammar, TokenId};
use crate::index::{Id, IndexVec};
use crate::lean::{HashMap, PushEach};
use crate::token_set::TokenSet;

/// The stacks after a token: where it was read as itself, and where as a name.
pub type Moved = [StacksId; 2];

pub const STUCK: Moved = [StacksId::NONE; 2];

/// What some stacks, or a nonterminal, can do next.
#[derive(Clone, Copy)]
pub struct Outlook {
    /// The tokens that they can read. Those of one class lead to the same stacks.
    pub reads: ClassesId,
    /// The tokens before which they can be empty down to [`Top::Real`].
    pub ends: ClassesId,
}

const BARREN: Outlook = Outlook {
    reads: ClassesId::NONE,
    ends: ClassesId::NONE,
};

/// All that can follow a nonterminal.
struct Context {
    reads: ClassesId,
    /// The rest of a production that it can end up in, its tokens, and what lies below that.
    rests: Vec<(StacksId, ClassesId, StacksId)>,
}

pub struct Mover<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    /// The tokens whose cells hold each production.
    choosers: &'a IndexVec<ProductionId, TokenSet>,
    /// The soft keywords that can be each name.
    soft_keywords: IndexVec<TokenId, TokenSet>,
    uses: IndexVec<NonterminalId, Vec<Item>>,
    pub stacks: Stacks,
    pub classes: Classes,
    outlooks: Vec<Option<Outlook>>,
    of_nonterminal: IndexVec<NonterminalId, Option<Outlook>>,
    contexts: IndexVec<NonterminalId, Option<Rc<Context>>>,
    rests: HashMap<Item, (StacksId, StacksId)>,
    /// From stacks or a nonterminal, and the first token of a class, to a place in `moves`.
    known: WordMap,
    moves: Vec<Moved>,
    /// Whether a guard leaves its residual on the stacks, as a nonterminal beyond the grammar's. It
    /// sees an inserted token otherwise.
    makes_residuals: bool,
    /// Whether a guard that the next token does not settle counts as holding. A reading that is
    /// alive only so must beat no other.
    pub trusts_guards: bool,
    pub own_steps: usize,
    /// After so many steps, what is not known yet counts as able to read anything.
    max_steps: usize,
}

#[inline(always)]
fn stacks_key(stacks: StacksId, token: TokenId) -> u64 {
    (stacks.0 as u64) << 32 | token.0 as u64
}

#[inline(always)]
fn nonterminal_key(id: NonterminalId, token: TokenId) -> u64 {
    1 << 63 | (id.0 as u64) << 32 | token.0 as u64
}

impl<'a> Mover<'a> {
    pub fn new(
        grammar: &'a Grammar,
        bnf: &'a Bnf,
        choosers: &'a IndexVec<ProductionId, TokenSet>,
        max_steps: usize,
    ) -> Self {
        let mut soft_keywords = grammar.tokens.map(|_| TokenSet::default());
        for (keyword, token) in grammar.tokens.entries() {
            if let Some(name) = token.soft_for {
                soft_keywords[name].insert(keyword);
            }
        }
        Self {
            grammar,
            bnf,
            choosers,
            soft_keywords,
            uses: bnf.uses(),
            stacks: Stacks::new(),
            classes: Classes::new(grammar.tokens.len()),
            outlooks: Vec::new(),
            of_nonterminal: bnf.nonterminals.map(|_| None),
            contexts: bnf.nonterminals.map(|_| None),
            rests: HashMap::default(),
            known: WordMap::default(),
            moves: Vec::new(),
            makes_residuals: grammar.lexicon.insertion.is_none(),
            trusts_guards: false,
            own_steps: 0,
            max_steps,
        }
    }

    pub fn steps(&self) -> usize {
        self.own_steps + self.stacks.steps + self.classes.steps
    }

    pub fn has_run_out(&self) -> bool {
        self.steps() > self.max_steps
    }

    pub fn outlook(&mut self, stacks: StacksId) -> Outlook {
        if let Some(&Some(known)) = self.outlooks.get(stacks.index()) {
            return known;
        }
        let (branches, mut all, mut tokens) = (self.stacks.branches(stacks), BARREN, Vec::new());
        for &branch in &*branches {
            let reads = match branch.top() {
                Top::Token(token) => {
                    tokens.push((token, branch.below().0.into()));
                    match &self.soft_keywords[token] {
                        keywords if keywords.is_empty() => continue,
                        keywords => self.classes.of_set(keywords),
                    }
                }
                Top::Nonterminal(id) => {
                    let own = self.of_nonterminal(id);
                    if !own.ends.is_none() {
                        let below = self.outlook(branch.below());
                        let [reads, ends] = [below.reads, below.ends]
                            .map(|tokens| self.classes.within(tokens, own.ends));
                        all.reads = self.classes.refine(all.reads, reads);
                        all.ends = self.classes.union(all.ends, ends);
                    }
                    if self.looks_for_item(id) {
                        // What lies below it reads the token.
                        let below = self.outlook(branch.below());
                        let taken = self.classes.refine(below.reads, below.ends);
                        let [one, other] = [(own.reads, taken), (taken, own.reads)]
                            .map(|(classes, set)| self.classes.within(classes, set));
                        self.classes.refine(one, other)
                    } else {
                        own.reads
                    }
                }
                Top::Real => {
                    all.ends = ClassesId::ALL;
                    continue;
                }
                Top::After(id) => self.context(id).reads,
                Top::Unknown => ClassesId::ALL,
                Top::Finished => continue,
            };
            all.reads = self.classes.refine(all.reads, reads);
        }
        if !tokens.is_empty() {
            let tokens = self.classes.by_key(tokens);
            all.reads = self.classes.refine(all.reads, tokens);
        }
        self.own_steps += branches.len();
        if self.outlooks.len() <= stacks.index() {
            self.outlooks.resize(stacks.index() + 1, None);
        }
        *self.outlooks[stacks.index()].insert(all)
    }

    fn recall(&self, key: u64) -> Option<Moved> {
        Some(self.moves[self.known.get(key)? as usize])
    }

    fn remember(&mut self, key: u64, moved: Moved) {
        self.known.insert(key, self.moves.len() as u32);
        self.moves.push(moved);
    }

    pub fn unite(&mut self, all: &mut Moved, more: Moved) {
        all[0] = self.stacks.union(all[0], more[0]);
        all[1] = self.stacks.union(all[1], more[1]);
    }

    fn unite_over(&mut self, all: &mut Moved, upper: Moved, lower: StacksId) {
        let more = [
            self.stacks.append(upper[0], lower),
            self.stacks.append(upper[1], lower),
        ];
        self.unite(all, more);
    }

    /// What `stacks` become by reading `token`, not looking below [`Top::Real`].
    pub fn read(&mut self, stacks: StacksId, token: TokenId) -> Moved {
        let reads = self.outlook(stacks).reads;
        self.own_steps += 1;
        let Some(token) = self.classes.first_like(reads, token) else {
            return STUCK;
        };
        if let Some(known) = self.recall(stacks_key(stacks, token)) {
            return known;
        }
        let (branches, mut all) = (self.stacks.branches(stacks), STUCK);
        let name = self.grammar.tokens[token]
            .soft_for
            .map_or(u32::MAX, |name| name.0);
        for &branch in &*branches {
            let more = match branch.top() {
                Top::Token(own) if own.0 == token.0 => [branch.below(), StacksId::NONE],
                Top::Token(own) if own.0 == name => [StacksId::NONE, branch.below()],
                Top::Nonterminal(id) => {
                    let own = self.of_nonterminal(id);
                    let first = self.classes.first_like(own.reads, token);
                    if let Some(moved) =
                        first.and_then(|first| self.recall(nonterminal_key(id, first)))
                    {
                        if self.looks_for_item(id) {
                            let guarded = self.read_behind_guard(moved[0], branch.below(), token);
                            self.unite(&mut all, guarded);
                        } else {
                            self.unite_over(&mut all, moved, branch.below());
                        }
                    }
                    if !self.classes.contains(own.ends, token) {
                        continue;
                    }
                    self.read(branch.below(), token)
                }
                Top::After(id) if branches.len() == 1 => self.read_after(id, token),
                Top::After(id) => {
                    let alone = self.stacks.bottom(Top::After(id));
                    self.read(alone, token)
                }
                Top::Unknown => [StacksId::UNKNOWN, StacksId::NONE],
                _ => continue,
            };
            self.unite(&mut all, more);
        }
        self.own_steps += branches.len();
        self.remember(stacks_key(stacks, token), all);
        all
    }

    fn looks_for_item(&self, id: NonterminalId) -> bool {
        !self.trusts_guards
            && id.index() < self.bnf.nonterminals.len()
            && self.bnf.item_of(id).is_some()
    }

    /// What `below` becomes by reading `token` behind a guard, of which `left` is left then.
    fn read_behind_guard(&mut self, left: StacksId, below: StacksId, token: TokenId) -> Moved {
        let ends = self.outlook(below).ends;
        if left == StacksId::UNKNOWN || self.classes.contains(ends, token) {
            return [StacksId::UNKNOWN, StacksId::NONE];
        }
        self.read(below, token).map(|moved| {
            if moved.is_none() {
                moved
            } else {
                self.stacks.append(left, moved)
            }
        })
    }

    /// The stack of only the residual that `token` leaves of `condition`, or an unknown one.
    fn after_guard(&mut self, condition: u32, token: TokenId) -> StacksId {
        let found = self
            .makes_residuals
            .then(|| residual(&self.bnf.conditions, condition, token));
        let Some(left) = found.flatten() else {
            return StacksId::UNKNOWN;
        };
        let (reads, ends) = (
            self.classes.of_set(&left.unsettled),
            self.classes.of_set(&left.passes),
        );
        let id = self.of_nonterminal.push(Some(Outlook { reads, ends }));
        if let Some(first) = left.unsettled.first() {
            self.remember(
                nonterminal_key(id, first),
                [StacksId::UNKNOWN, StacksId::NONE],
            );
        }
        self.own_steps += self.grammar.tokens.len();
        self.stacks
            .push_all(&[Symbol::Nonterminal(id)], StacksId::REAL)
    }

    /// Works out the nonterminals that `root` begins with first, so that nothing recurses on them.
    fn of_nonterminal(&mut self, root: NonterminalId) -> Outlook {
        let mut pending = Vec::new();
        loop {
            if let Some(known) = self.of_nonterminal[root] {
                return known;
            }
            let (id, known) = (pending.last().copied().unwrap_or(root), pending.len());
            if self.of_nonterminal[id].is_none() && !self.has_run_out() {
                let productions = self.bnf.productions_of(id);
                pending.push_each(
                    productions.filter_map(|production| self.first_unknown(&production.symbols)),
                );
            }
            if pending.len() == known {
                if self.of_nonterminal[id].is_none() {
                    self.of_nonterminal[id] = Some(self.of_productions(id));
                }
                pending.pop();
            }
        }
    }

    /// The first nonterminal that `symbols` may begin with and whose moves are not known yet.
    fn first_unknown(&self, symbols: &[Symbol]) -> Option<NonterminalId> {
        for symbol in symbols.iter().filter(|symbol| !symbol.is_marker()) {
            let id = symbol.nonterminal()?;
            match &self.of_nonterminal[id] {
                None => return Some(id),
                Some(outlook) if outlook.ends.is_none() && !self.looks_for_item(id) => break,
                Some(_) => {}
            }
        }
        None
    }

    fn of_productions(&mut self, id: NonterminalId) -> Outlook {
        let (bnf, mut ends) = (self.bnf, ClassesId::NONE);
        // Only the parser can tell what stands between two tokens.
        let condition = match bnf.nonterminals[id].origin {
            Origin::Condition(condition) if !self.trusts_guards => Some(condition),
            _ => None,
        };
        if self.has_run_out() || condition.is_some_and(|own| !matches!(own, Condition::Ahead(..))) {
            self.remember(
                nonterminal_key(id, TokenId(0)),
                [StacksId::UNKNOWN, StacksId::NONE],
            );
            return Outlook {
                reads: ClassesId::ALL,
                ends,
            };
        }
        let mut by_token = vec![STUCK; self.grammar.tokens.len()].into_boxed_slice();
        for &production in &bnf.nonterminals[id].productions {
            let stacks =
                (self.stacks).push_all(&bnf.productions[production].symbols, StacksId::REAL);
            let mut allowed = self.choosers[production].clone();
            if let Some((number, unsettled)) =
                condition.and_then(|own| bnf.conditions.ahead.get(&own))
            {
                for token in allowed.intersection(unsettled).iter() {
                    by_token[token.index()] = [self.after_guard(*number, token), StacksId::NONE];
                }
                allowed = allowed.difference(unsettled);
            }
            let (own, allowed) = (self.outlook(stacks), self.classes.of_set(&allowed));
            let [reads, own_ends] =
                [own.reads, own.ends].map(|tokens| self.classes.within(tokens, allowed));
            ends = self.classes.union(ends, own_ends);
            for (first, tokens) in &*self.classes.list(reads) {
                let moved = self.read(stacks, *first);
                for token in tokens.iter() {
                    self.unite(&mut by_token[token.index()], moved);
                }
                self.own_steps += tokens.len() / 2;
            }
        }
        let moves = (0..).map(TokenId).zip(&by_token);
        let moves = moves.filter(|(_, moved)| moved[0].0 | moved[1].0 != 0);
        let reads = (self.classes).by_key(
            moves.map(|(token, moved)| (token, (moved[0].0 as u64) << 32 | moved[1].0 as u64)),
        );
        for &(first, _) in &*self.classes.list(reads) {
            self.remember(nonterminal_key(id, first), by_token[first.index()]);
        }
        self.own_steps += by_token.len() / 4;
        Outlook { reads, ends }
    }

    fn read_after(&mut self, id: NonterminalId, token: TokenId) -> Moved {
        let (context, mut all) = (self.context(id), STUCK);
        for &(rest, tokens, below) in &context.rests {
            if self.classes.contains(tokens, token) {
                let moved = self.read(rest, token);
                self.unite_over(&mut all, moved, below);
            }
        }
        self.own_steps += context.rests.len() / 4;
        all
    }

    fn context(&mut self, root: NonterminalId) -> Rc<Context> {
        if let Some(known) = &self.contexts[root] {
            return Rc::clone(known);
        }
        let (bnf, mut rests) = (self.bnf, Vec::new());
        let mut seen: HashMap<NonterminalId, ClassesId> = HashMap::default();
        let mut pending = vec![(root, ClassesId::ALL)];
        while let Some((id, allowed)) = pending.pop() {
            let seen = seen.entry(id).or_insert(ClassesId::NONE);
            let allowed = self.classes.outside(allowed, *seen);
            *seen = self.classes.union(*seen, allowed);
            if allowed.is_none() {
                continue;
            } else if self.has_run_out() {
                rests = vec![(StacksId::UNKNOWN, ClassesId::ALL, StacksId::UNKNOWN)];
                break;
            }
            if bnf.starts.contains(&id) {
                let end = self
                    .stacks
                    .push_all(&[Symbol::Token(TokenId::END)], StacksId::REAL);
                rests.push((end, allowed, StacksId::FINISHED));
            }
            for index in 0..self.uses[id].len() {
                let item = self.uses[id][index];
                let (rest, below) = *self.rests.entry(item).or_insert_with(|| {
                    let rest = self.stacks.push_all(bnf.after(item), StacksId::REAL);
                    (rest, self.stacks.bottom(Top::After(bnf.lhs(item))))
                });
                let ends = self.outlook(rest).ends;
                if !ends.is_none() {
                    pending.push((bnf.lhs(item), self.classes.within(allowed, ends)));
                }
                rests.push((rest, allowed, below));
                self.own_steps += 4;
            }
        }
        let mut reads = ClassesId::NONE;
        rests.retain_mut(|(rest, tokens, _)| {
            let own = self.outlook(*rest).reads;
            *tokens = self.classes.within(own, *tokens);
            reads = self.classes.refine(reads, *tokens);
            !tokens.is_none()
        });
        Rc::clone(self.contexts[root].insert(Rc::new(Context { reads, rests })))
    }
}
