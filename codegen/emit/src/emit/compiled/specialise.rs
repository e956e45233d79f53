//! Makes a [`Program`] of a table.
//!
//! The table engine's stack of symbols is known at build time up to the next return. Each such
//! *continuation* becomes a block: straight code for tokens and markers, and a switch on the next
//! token for a nonterminal.

use super::flow::BlockId;
use super::inlining::{Level, inlined};
use super::program::{Block, Code, Exit, Op, Program};
use crate::analysis::Analysis;
use crate::analysis::bnf::{NonterminalId, ProductionId, Symbol};
use crate::analysis::table::{Cell, Target};
use crate::grammar::{Grammar, TokenId};
use crate::index::{IndexVec, id};
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, SortedMap};

/// Flattening stops when a run has so many operations. Each token that leads into a run gets its
/// own copy, so this bounds the growth of the code.
const MAX_FLATTENED: usize = 24;

const FAIL: Code = Code::Run(Vec::new(), Exit::Fail);

id!(
    /// A stack of symbols. Number 0 is the empty one, after which the machine returns.
    ContinuationId
);
const RETURN: ContinuationId = ContinuationId(0);

/// Takes the highest level of inlining that keeps the code small. Beyond these sizes, what copying gains is lost
/// again in the instruction cache, and beyond the last the code would take too long to optimise.
pub fn specialise(grammar: &Grammar, analysis: &Analysis) -> Option<Program> {
    let limits = [
        (Level::Peel, 800),
        (Level::Flatten, 1000),
        (Level::Inline, 3000),
    ];
    (limits.into_iter())
        .find_map(|(level, limit)| Specialiser::new(grammar, analysis, level).run(limit))
}

struct Specialiser<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    level: Level,
    inlined: IndexVec<NonterminalId, bool>,
    cells: IndexVec<ContinuationId, (Symbol, ContinuationId)>,
    interned: HashMap<(Symbol, ContinuationId), ContinuationId>,
    /// Where the productions of a nonterminal meet again. A run stops there, to share what follows.
    joins: HashSet<ContinuationId>,
    blocks: IndexVec<BlockId, ContinuationId>,
    block_ids: HashMap<ContinuationId, BlockId>,
    shared_marks: usize,
}

/// A run in the making.
struct Walk {
    ops: Vec<Op>,
    rest: ContinuationId,
    /// The next token, if a switch has seen it.
    known: Option<TokenId>,
    /// How many marks the last `Open` stands for.
    opened: usize,
}

impl<'a> Specialiser<'a> {
    fn new(grammar: &'a Grammar, analysis: &'a Analysis, level: Level) -> Self {
        Self {
            grammar,
            analysis,
            level,
            inlined: inlined(&analysis.bnf),
            cells: IndexVec::from_iter([(Symbol::Pop, RETURN)]),
            interned: HashMap::new(),
            joins: HashSet::new(),
            blocks: IndexVec::from_iter([RETURN]),
            block_ids: HashMap::new(),
            shared_marks: 1,
        }
    }

    /// `None` if its size would be beyond `limit`.
    fn run(mut self, limit: usize) -> Option<Program> {
        let starts = self
            .analysis
            .bnf
            .starts
            .iter()
            .map(|&start| (start, self.entry(start)))
            .collect_vec();
        let mut blocks = IndexVec::from_iter([Block {
            code: Code::Run(Vec::new(), Exit::Finish),
            subject: None,
        }]);
        let mut size = 0;
        while let Some(&start) = self.blocks.get(blocks.len()) {
            let block = self.block(start);
            size += block.code.size();
            if size > limit {
                return None;
            }
            blocks.push(block);
        }
        Some(Program {
            blocks,
            starts,
            size,
            shared_marks: self.shared_marks,
        })
    }

    fn prepend(&mut self, symbols: &[Symbol], rest: ContinuationId) -> ContinuationId {
        let kept = symbols
            .iter()
            .rev()
            .filter(|symbol| !matches!(symbol, Symbol::NotBefore(_)));
        kept.fold(rest, |rest, &symbol| {
            *self
                .interned
                .entry((symbol, rest))
                .or_insert_with(|| self.cells.push((symbol, rest)))
        })
    }

    fn block_id(&mut self, continuation: ContinuationId) -> BlockId {
        self.joins.insert(continuation);
        *self
            .block_ids
            .entry(continuation)
            .or_insert_with(|| self.blocks.push(continuation))
    }

    fn entry(&mut self, id: NonterminalId) -> BlockId {
        let continuation = self.prepend(&[Symbol::Nonterminal(id)], RETURN);
        self.block_id(continuation)
    }

    fn is_leaf(&self, production: ProductionId) -> bool {
        self.level >= Level::Flatten
            && self.analysis.bnf.productions[production]
                .nonterminals()
                .next()
                .is_none()
    }

    fn chooses_in_place(&self, id: NonterminalId, rest: ContinuationId) -> bool {
        let has_leaf = || {
            self.analysis.bnf.nonterminals[id]
                .productions
                .iter()
                .any(|&production| self.is_leaf(production))
        };
        rest == RETURN || self.inlined[id] || (self.level == Level::Peel && has_leaf())
    }

    fn block(&mut self, continuation: ContinuationId) -> Block {
        let (top, rest) = self.cells[continuation];
        let subject = top.nonterminal().filter(|_| continuation != RETURN);
        let code = match subject {
            Some(id)
                if self.analysis.only_production(id).is_none()
                    && self.chooses_in_place(id, rest) =>
            {
                self.switch(id, continuation)
            }
            _ => self.walk(
                Walk {
                    ops: Vec::new(),
                    rest: continuation,
                    known: None,
                    opened: 0,
                },
                Some(continuation),
            ),
        };
        Block { code, subject }
    }

    /// `here` begins with `id`.
    fn switch(&mut self, id: NonterminalId, here: ContinuationId) -> Code {
        let rest = self.cells[here].1;
        let (row, fallback) = (&self.analysis.table.rows[id], self.analysis.fallback(id));
        let mut arms = Vec::new();
        for (&token, cell) in &row.cells {
            if Some(cell) != fallback.map(Cell::Predict).as_ref() {
                arms.push((token, self.choice(cell, token, rest)));
            }
        }
        arms.push_each(
            row.forbidden
                .iter()
                .filter(|_| fallback.is_some())
                .map(|token| (token, FAIL)),
        );
        let otherwise = fallback.map_or(FAIL, |production| self.predicted(production, None, rest));
        grouped(0, arms, otherwise)
    }

    fn choice(&mut self, cell: &Cell, token: TokenId, rest: ContinuationId) -> Code {
        let table = &self.analysis.table;
        match *cell {
            Cell::Predict(production) => self.predicted(production, Some(token), rest),
            Cell::Look(id) => self.looked_ahead(table.decisions[id].start, 1, token, rest),
            Cell::Conflict(_) => FAIL,
        }
    }

    /// A lookahead automaton of small depth, written out from the token `distance` after the next.
    fn looked_ahead(
        &mut self,
        target: Target,
        distance: usize,
        known: TokenId,
        rest: ContinuationId,
    ) -> Code {
        match target {
            Target::Production(production) => self.predicted(production, Some(known), rest),
            Target::State(state) => {
                let mut arms = Vec::new();
                for (tokens, next) in &self.analysis.table.states[state] {
                    let code = self.looked_ahead(*next, distance + 1, known, rest);
                    arms.push_each(tokens.iter().map(|token| (token, code.clone())));
                }
                grouped(distance, arms, FAIL)
            }
            Target::Race => FAIL,
        }
    }

    fn predicted(
        &mut self,
        production: ProductionId,
        known: Option<TokenId>,
        rest: ContinuationId,
    ) -> Code {
        let mut walk = Walk {
            ops: Vec::new(),
            rest,
            known,
            opened: 0,
        };
        self.joins.insert(rest);
        self.enter(&mut walk, production);
        self.walk(walk, None)
    }

    /// Puts `production` on top of `walk.rest`, in place or as a call.
    fn enter(&mut self, walk: &mut Walk, production: ProductionId) {
        let production_data = &self.analysis.bnf.productions[production];
        let mut symbols = &production_data.symbols[..];
        if !self.inlined[production_data.lhs] && !self.is_leaf(production) && walk.rest != RETURN {
            walk.ops.push(Op::Call(self.block_id(walk.rest)));
            walk.rest = RETURN;
        }
        if let [Symbol::Open, body @ .., Symbol::Pop] = symbols
            && is_balanced(body)
        {
            if matches!(walk.ops.last(), Some(Op::Open | Op::Begin)) {
                // A node that begins where its parent does can use the parent's mark.
                (symbols, walk.opened) = (body, walk.opened + 1);
                self.shared_marks = self.shared_marks.max(walk.opened);
            } else if walk.rest == RETURN {
                walk.ops.push(Op::Begin);
                (symbols, walk.opened) = (body, 1);
            }
        }
        walk.rest = self.prepend(symbols, walk.rest);
    }

    /// Straight code from `walk.rest` on. It does not stop at the block that it is `inside`.
    fn walk(&mut self, mut walk: Walk, mut inside: Option<ContinuationId>) -> Code {
        let Analysis { bnf, table, .. } = self.analysis;
        while walk.rest != RETURN {
            let here = walk.rest;
            let (top, rest) = self.cells[here];
            let is_flattening = self.level >= Level::Flatten && walk.ops.len() < MAX_FLATTENED;
            if inside.take() != Some(here)
                && self.joins.contains(&here)
                && !(is_flattening && self.leads_to_known(&walk))
            {
                return Code::Run(walk.ops, Exit::Jump(self.block_id(here)));
            }
            walk.rest = rest;
            match top {
                Symbol::Open => {
                    walk.ops.push(Op::Open);
                    walk.opened = 1;
                }
                Symbol::Close(alternative) => walk.ops.push(Op::Close(alternative)),
                Symbol::Pop => walk.ops.push(Op::Pop),
                Symbol::NotBefore(_) => {}
                Symbol::Token(token) => {
                    let fits = walk.known.take().is_some_and(|known| {
                        known == token || self.grammar.tokens[known].soft_for == Some(token)
                    });
                    if !fits {
                        walk.ops.push(Op::Check(token));
                    }
                    walk.ops.push(Op::Shift(token));
                }
                Symbol::Nonterminal(id) => {
                    let predicted = walk
                        .known
                        .filter(|&known| is_flattening && self.begins_with(id, known))
                        .and_then(|known| match table.rows[id].cells.get(&known) {
                            Some(&Cell::Predict(production)) => Some(production),
                            _ => None,
                        });
                    let only = self.analysis.only_production(id).filter(|&only| {
                        self.inlined[id]
                            || self.is_leaf(only)
                            || (rest == RETURN && walk.ops.is_empty())
                    });
                    if let Some(production) = predicted.or(only) {
                        if bnf.nonterminals[id].productions.len() > 1
                            && !(self.is_leaf(production) && self.ends_a_node(rest))
                        {
                            self.joins.insert(rest);
                        }
                        self.enter(&mut walk, production);
                    } else if self.chooses_in_place(id, rest)
                        && (self.analysis.only_production(id).is_none() || rest == RETURN)
                    {
                        return Code::Run(walk.ops, Exit::Jump(self.block_id(here)));
                    } else {
                        walk.ops.push(Op::Call(self.block_id(rest)));
                        return Code::Run(walk.ops, Exit::Jump(self.entry(id)));
                    }
                }
            }
        }
        Code::Run(walk.ops, Exit::Return)
    }

    fn begins_with(&self, id: NonterminalId, token: TokenId) -> bool {
        let first = &self.analysis.sets.first[id];
        first.contains(token)
            || self.grammar.tokens[token]
                .soft_for
                .is_some_and(|name| first.contains(name))
    }

    /// Whether going on would use the token that the walk knows.
    fn leads_to_known(&self, walk: &Walk) -> bool {
        walk.known
            .is_some_and(|known| match self.cells[walk.rest].0 {
                Symbol::Nonterminal(id) => self.begins_with(id, known),
                symbol => matches!(symbol, Symbol::Token(_) | Symbol::Open),
            })
    }

    fn ends_a_node(&self, continuation: ContinuationId) -> bool {
        continuation != RETURN && matches!(self.cells[continuation].0, Symbol::Close(_))
    }
}

fn is_balanced(symbols: &[Symbol]) -> bool {
    let mut open = 0_usize;
    symbols.iter().all(|symbol| {
        open += usize::from(*symbol == Symbol::Open);
        *symbol != Symbol::Pop || open.checked_sub(1).map(|fewer| open = fewer).is_some()
    })
}

/// A switch with one arm for all the tokens that have the same code.
fn grouped(distance: usize, arms: Vec<(TokenId, Code)>, otherwise: Code) -> Code {
    let mut first_tokens = HashMap::new();
    let mut groups: SortedMap<TokenId, (Vec<TokenId>, Code)> = SortedMap::new();
    for (token, code) in arms.into_iter().filter(|(_, code)| *code != otherwise) {
        let first = *first_tokens.entry(code.clone()).or_insert(token);
        groups
            .entry(first)
            .or_insert((Vec::new(), code))
            .0
            .push(token);
    }
    if groups.is_empty() {
        otherwise
    } else {
        Code::Switch {
            distance,
            arms: groups.into_values().collect_vec(),
            otherwise: Box::new(otherwise),
        }
    }
}
