//! Lists of symbols that share their ends. A race knows a place in a rule by its link.

use std::collections::HashMap;

use crate::analysis::bnf::Symbol;
use crate::index::id;

id!(LinkId);

impl LinkId {
    pub const EMPTY: Self = Self(0);
}

/// The runtime's `Symbol::decode` reads this. A guard has done its work in the table.
pub fn encode(symbol: Symbol) -> Option<u32> {
    match symbol {
        Symbol::Token(token) => Some(token.0 << 3),
        Symbol::Nonterminal(id) => Some(id.0 << 3 | 1),
        Symbol::Close(alternative) => Some(alternative.0 << 3 | 2),
        Symbol::Open => Some(3),
        Symbol::Pop => Some(BOUNDARY),
        Symbol::NotBefore(_) => None,
    }
}

/// In an engine's continuations, one `Pop` stands for a run of markers.
const BOUNDARY: u32 = 4;

pub struct Links {
    /// A symbol and the next link.
    pub links: Vec<[u32; 2]>,
    numbers: HashMap<[u32; 2], LinkId>,
}

impl Default for Links {
    fn default() -> Self {
        Self {
            links: vec![[0, 0]],
            numbers: HashMap::new(),
        }
    }
}

impl Links {
    pub fn prepend(&mut self, symbol: Symbol, rest: LinkId) -> LinkId {
        let Some(code) =
            encode(symbol).map(|code| if symbol.is_marker() { BOUNDARY } else { code })
        else {
            return rest;
        };
        if code == BOUNDARY && self.links[rest.0 as usize][0] == BOUNDARY {
            return rest;
        }
        *self.numbers.entry([code, rest.0]).or_insert_with(|| {
            self.links.push([code, rest.0]);
            LinkId(self.links.len() as u32 - 1)
        })
    }

    pub fn list<'a>(&mut self, symbols: impl DoubleEndedIterator<Item = &'a Symbol>) -> LinkId {
        symbols.rfold(LinkId::EMPTY, |rest, &symbol| self.prepend(symbol, rest))
    }
}
