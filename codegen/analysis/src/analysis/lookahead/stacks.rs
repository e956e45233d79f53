//! Sets of stacks of symbols, as tries that share their nodes.
//!
//! An ambiguous grammar can read a name in fifty ways, and each leaves a stack with the same
//! fifteen tiers of expression at its bottom. As a trie these are stored once, equal sets have one
//! number, and each operation is done once for the whole grammar.

use std::rc::Rc;

use crate::analysis::bnf::{NonterminalId, Symbol};
use crate::analysis::hash::{Interner, WordMap, mix};
use crate::grammar::TokenId;
use crate::index::id;
use crate::lean::{CollectVec, PushEach};

/// What lies deeper in a stack is forgotten. This also bounds the recursion on tries. It is several
/// times the tiers of an expression, which are the deepest stacks that one token makes.
const MAX_HEIGHT: u32 = 128;

id!(StacksId);

impl StacksId {
    /// No stack at all.
    pub const NONE: Self = Self(0);
    /// The one stack of only [`Top::Real`], and so on.
    pub const REAL: Self = Self(1);
    pub const UNKNOWN: Self = Self(2);
    pub const FINISHED: Self = Self(3);

    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.0 == 0
    }
}

/// A symbol, or what lies below the symbols of a stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Top {
    Token(TokenId),
    Nonterminal(NonterminalId),
    /// Whatever the parser's stack holds below the choice. It is the same for every candidate.
    Real,
    /// Anything that can follow this nonterminal somewhere in the grammar.
    After(NonterminalId),
    /// Anything at all.
    Unknown,
    /// The end of the input has been read.
    Finished,
}

/// A top in the high half, and the stacks below it in the low half.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Branch(u64);

impl Branch {
    fn new(top: Top, below: StacksId) -> Self {
        let code = match top {
            Top::Token(token) => token.0 << 3,
            Top::Nonterminal(id) => id.0 << 3 | 1,
            Top::Real => 2,
            Top::After(id) => id.0 << 3 | 3,
            Top::Unknown => 4,
            Top::Finished => 5,
        };
        Self((code as u64) << 32 | below.0 as u64)
    }

    #[inline(always)]
    pub fn top(self) -> Top {
        let number = (self.0 >> 35) as u32;
        match self.0 >> 32 & 7 {
            0 => Top::Token(TokenId(number)),
            1 => Top::Nonterminal(NonterminalId(number)),
            2 => Top::Real,
            3 => Top::After(NonterminalId(number)),
            4 => Top::Unknown,
            _ => Top::Finished,
        }
    }

    #[inline(always)]
    pub fn below(self) -> StacksId {
        StacksId(self.0 as u32)
    }

    #[inline(always)]
    fn code(self) -> u64 {
        self.0 >> 32
    }

    #[inline(always)]
    fn over(self, below: StacksId) -> Self {
        Self(self.code() << 32 | below.0 as u64)
    }
}

#[derive(Clone, Copy, Default)]
struct Size {
    height: u32,
    tokens: u32,
}

#[derive(Clone, Copy)]
enum Operation {
    Union,
    Append,
    Without,
    WithoutReal,
}

pub struct Stacks {
    /// The branches of each node, in order.
    nodes: Interner<Branch>,
    sizes: Vec<Size>,
    known: WordMap,
    pub steps: usize,
}

impl Stacks {
    pub fn new() -> Self {
        let mut stacks = Self {
            nodes: Interner::default(),
            sizes: Vec::new(),
            known: WordMap::default(),
            steps: 0,
        };
        stacks.node(&[]);
        for bottom in [Top::Real, Top::Unknown, Top::Finished] {
            stacks.bottom(bottom);
        }
        stacks
    }

    #[inline(always)]
    pub fn branches(&self, stacks: StacksId) -> Rc<[Branch]> {
        Rc::clone(&self.nodes.lists[stacks.0 as usize])
    }

    /// The most tokens in one of the stacks. Nesting piles up closing brackets.
    pub fn tokens(&self, stacks: StacksId) -> u32 {
        self.sizes[stacks.0 as usize].tokens
    }

    fn node(&mut self, branches: &[Branch]) -> StacksId {
        let (mut hash, mut size, sizes) = (0, Size::default(), &*self.sizes);
        for &branch in branches {
            hash = mix(hash, branch.0);
            if !branch.below().is_none() {
                let Size { height, tokens } = sizes[branch.below().0 as usize];
                let tokens = tokens + (branch.code() & 7 == 0) as u32;
                size.height = if height < size.height {
                    size.height
                } else {
                    height + 1
                };
                size.tokens = if tokens < size.tokens {
                    size.tokens
                } else {
                    tokens
                };
            }
        }
        self.steps += 2 + branches.len() / 2;
        let number = self.nodes.number(branches, hash);
        if number as usize == self.sizes.len() {
            self.sizes.push(size);
        }
        StacksId(number)
    }

    pub fn bottom(&mut self, bottom: Top) -> StacksId {
        self.node(&[Branch::new(bottom, StacksId::NONE)])
    }

    /// `symbols`, less their markers, on top of each stack of `below`.
    pub fn push_all(&mut self, symbols: &[Symbol], mut below: StacksId) -> StacksId {
        let tops = symbols.iter().filter_map(|symbol| match *symbol {
            Symbol::Token(token) => Some(Top::Token(token)),
            Symbol::Nonterminal(id) => Some(Top::Nonterminal(id)),
            _ => None,
        });
        let tops = tops.take(MAX_HEIGHT as usize).collect_vec();
        if tops.len() as u32 + self.sizes[below.0 as usize].height >= MAX_HEIGHT {
            below = StacksId::UNKNOWN;
        }
        for &top in tops.iter().rev() {
            below = self.node(&[Branch::new(top, below)]);
        }
        below
    }

    #[inline(always)]
    fn remembered(
        &mut self,
        operation: Operation,
        [one, other]: [StacksId; 2],
        work: fn(&mut Self, StacksId, StacksId) -> StacksId,
    ) -> StacksId {
        let key = (operation as u64) << 61 | (one.0 as u64) << 30 | other.0 as u64;
        self.steps += 1;
        if let Some(known) = self.known.get(key) {
            return StacksId(known);
        }
        let result = work(self, one, other);
        self.known.insert(key, result.0);
        result
    }

    pub fn union(&mut self, one: StacksId, other: StacksId) -> StacksId {
        if one.0 == other.0 || other.is_none() {
            return one;
        } else if one.is_none() {
            return other;
        }
        let pair = if one.0 < other.0 {
            [one, other]
        } else {
            [other, one]
        };
        self.remembered(Operation::Union, pair, Self::merge)
    }

    fn merge(&mut self, one: StacksId, other: StacksId) -> StacksId {
        let (one, other) = (&*self.branches(one), &*self.branches(other));
        let (mut merged, mut at) = (Vec::with_capacity(one.len() + other.len()), 0);
        for &branch in one {
            while at < other.len() && other[at].code() < branch.code() {
                merged.push(other[at]);
                at += 1;
            }
            if at < other.len() && other[at].code() == branch.code() {
                merged.push(branch.over(self.union(branch.below(), other[at].below())));
                at += 1;
            } else {
                merged.push(branch);
            }
        }
        merged.extend_from_slice(&other[at..]);
        self.node(&merged)
    }

    /// `upper` with the stacks of `lower` in place of [`Top::Real`].
    pub fn append(&mut self, upper: StacksId, mut lower: StacksId) -> StacksId {
        if upper.0 == StacksId::REAL.0 {
            return lower;
        } else if upper.is_none() || lower.0 == StacksId::REAL.0 {
            return upper;
        }
        let sizes = &*self.sizes;
        if sizes[upper.0 as usize].height + sizes[lower.0 as usize].height > MAX_HEIGHT {
            lower = StacksId::UNKNOWN;
        }
        self.remembered(Operation::Append, [upper, lower], |this, upper, lower| {
            let (mut branches, mut at_top) = (Vec::new(), StacksId::NONE);
            for &branch in &*this.branches(upper) {
                match branch.top() {
                    Top::Real => at_top = lower,
                    _ => branches.push(branch.over(this.append(branch.below(), lower))),
                }
            }
            let own = this.node(&branches);
            this.union(own, at_top)
        })
    }

    /// The stacks of `one` that `other` lacks. No stack is the same as an unknown one.
    pub fn without(&mut self, one: StacksId, other: StacksId) -> StacksId {
        self.remembered(Operation::Without, [one, other], |this, one, other| {
            this.subtract(one, other, Self::without, |bottom| {
                !matches!(bottom, Top::Unknown)
            })
        })
    }

    /// The same, but only stacks that end in [`Top::Real`] can go. Others that look alike may
    /// differ in the real context.
    pub fn without_real(&mut self, one: StacksId, other: StacksId) -> StacksId {
        self.remembered(Operation::WithoutReal, [one, other], |this, one, other| {
            this.subtract(one, other, Self::without_real, |bottom| {
                matches!(bottom, Top::Real)
            })
        })
    }

    fn subtract(
        &mut self,
        one: StacksId,
        other: StacksId,
        below: fn(&mut Self, StacksId, StacksId) -> StacksId,
        can_go: fn(Top) -> bool,
    ) -> StacksId {
        let (other, mut left, mut at) = (&*self.branches(other), Vec::new(), 0);
        for &branch in &*self.branches(one) {
            while at < other.len() && other[at].code() < branch.code() {
                at += 1;
            }
            if at == other.len() || other[at].code() != branch.code() {
                left.push(branch);
            } else if branch.below().is_none() {
                left.push_each((!can_go(branch.top())).then_some(branch));
            } else {
                let rest = below(self, branch.below(), other[at].below());
                left.push_each((!rest.is_none()).then_some(branch.over(rest)));
            }
        }
        self.node(&left)
    }
}
