//! Some of the tokens, divided into classes that behave alike. A hundred keywords that can all be
//! names are one class, and an automaton follows one token of each.

use std::rc::Rc;

use crate::analysis::hash::{Interner, WordMap, mix};
use crate::grammar::TokenId;
use crate::index::id;
use crate::lean::HashMap;
use crate::token_set::TokenSet;

id!(
    /// A division of some tokens. One with a single class serves as a set.
    ClassesId
);

impl ClassesId {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(1);

    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.0 == 0
    }
}

/// A class, after its first token.
pub type Class = (TokenId, TokenSet);

#[derive(Clone, Copy)]
enum Operation {
    Refine,
    Within,
    Outside,
    Union,
}

pub struct Classes {
    token_count: usize,
    /// For each token: one more than the first token of its class, or zero if it is in none.
    divisions: Interner<u32>,
    known: WordMap,
    of_set: HashMap<TokenSet, ClassesId>,
    listed: HashMap<ClassesId, Rc<[Class]>>,
    pub steps: usize,
}

impl Classes {
    pub fn new(token_count: usize) -> Self {
        let mut classes = Self {
            token_count,
            divisions: Interner::default(),
            known: WordMap::default(),
            of_set: HashMap::default(),
            listed: HashMap::default(),
            steps: 0,
        };
        for first in [0, 1] {
            classes.number(&vec![first; token_count]);
        }
        classes
    }

    fn number(&mut self, firsts: &[u32]) -> ClassesId {
        let (mut hash, mut token) = (0, 0);
        while token < firsts.len() {
            hash = mix(hash, firsts[token] as u64);
            token += 1;
        }
        self.steps += 2 + firsts.len() / 12;
        ClassesId(self.divisions.number(firsts, hash))
    }

    /// The first token of the class that `token` is in.
    #[inline(always)]
    pub fn first_like(&self, classes: ClassesId, token: TokenId) -> Option<TokenId> {
        match self.divisions.lists[classes.0 as usize][token.0 as usize] {
            0 => None,
            first => Some(TokenId(first - 1)),
        }
    }

    #[inline(always)]
    pub fn contains(&self, classes: ClassesId, token: TokenId) -> bool {
        self.divisions.lists[classes.0 as usize][token.0 as usize] != 0
    }

    /// The tokens with equal keys are a class. They must come in order.
    pub fn by_key(&mut self, keyed: impl IntoIterator<Item = (TokenId, u64)>) -> ClassesId {
        let (mut firsts, mut known) = (vec![0; self.token_count], WordMap::default());
        for (token, key) in keyed {
            firsts[token.0 as usize] = known.get(key).unwrap_or_else(|| {
                known.insert(key, token.0 + 1);
                token.0 + 1
            });
        }
        self.number(&firsts)
    }

    pub fn of_set(&mut self, tokens: &TokenSet) -> ClassesId {
        self.of_set.get(tokens).copied().unwrap_or_else(|| {
            let classes = self.by_key(tokens.iter().map(|token| (token, 0)));
            self.of_set.insert(tokens.clone(), classes);
            classes
        })
    }

    pub fn list(&mut self, classes: ClassesId) -> Rc<[Class]> {
        let firsts = &self.divisions.lists[classes.0 as usize];
        let list = self.listed.entry(classes).or_insert_with(|| {
            let (mut list, mut places) = (Vec::new(), vec![0; firsts.len() + 1]);
            for (token, &first) in (0..).zip(&**firsts).filter(|(_, first)| **first != 0) {
                if first == token + 1 {
                    places[first as usize] = list.len();
                    list.push((TokenId(token), TokenSet::default()));
                }
                list[places[first as usize]].1.insert(TokenId(token));
            }
            self.steps += firsts.len() / 3;
            list.into()
        });
        Rc::clone(list)
    }

    /// The tokens of either, in one class where both have them in one.
    pub fn refine(&mut self, one: ClassesId, other: ClassesId) -> ClassesId {
        match (one.0, other.0) {
            (0, _) => other,
            (_, 0) => one,
            _ if one.0 < other.0 => self.combine(Operation::Refine, one, other),
            _ => self.combine(Operation::Refine, other, one),
        }
    }

    pub fn within(&mut self, classes: ClassesId, set: ClassesId) -> ClassesId {
        match (classes.0, set.0) {
            (0, _) | (_, 0) => ClassesId::NONE,
            _ => self.combine(Operation::Within, classes, set),
        }
    }

    pub fn outside(&mut self, classes: ClassesId, set: ClassesId) -> ClassesId {
        self.combine(Operation::Outside, classes, set)
    }

    /// The tokens of either, as a set.
    pub fn union(&mut self, one: ClassesId, other: ClassesId) -> ClassesId {
        self.combine(Operation::Union, one, other)
    }

    fn combine(&mut self, operation: Operation, one: ClassesId, other: ClassesId) -> ClassesId {
        let key = (operation as u64) << 61 | (one.0 as u64) << 30 | other.0 as u64;
        self.steps += 1;
        if let Some(known) = self.known.get(key) {
            return ClassesId(known);
        }
        let lists = &self.divisions.lists;
        let (ones, others) = (&*lists[one.0 as usize], &*lists[other.0 as usize]);
        let count = self.token_count;
        let mut firsts = vec![0; count].into_boxed_slice();
        // Most classes are the first with their left half, or else with their right.
        let mut by_half = vec![[(0, 0); 2]; count + 1].into_boxed_slice();
        let (mut rest, mut token) = (HashMap::default(), 0);
        while token < count {
            let (left, right) = match (operation, ones[token], others[token]) {
                (Operation::Refine, left, right) => (left, right),
                (Operation::Within, left, 1..) | (Operation::Outside, left, 0) => (left, 0),
                (Operation::Union, 1.., _) | (Operation::Union, _, 1..) => (1, 0),
                _ => (0, 0),
            };
            token += 1;
            let own = token as u32;
            firsts[token - 1] = match (by_half[left as usize][0], by_half[right as usize][1]) {
                _ if left == 0 && right == 0 => 0,
                ((0, _), _) => {
                    by_half[left as usize][0] = (own, right);
                    own
                }
                ((first, half), _) if half == right => first,
                (_, (0, _)) => {
                    by_half[right as usize][1] = (own, left);
                    own
                }
                (_, (first, half)) if half == left => first,
                _ => *rest.entry((left, right)).or_insert(own),
            };
        }
        self.steps += count / 12;
        let result = self.number(&firsts);
        self.known.insert(key, result.0);
        result
    }
}
