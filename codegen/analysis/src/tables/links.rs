//! Lists of symbols that share their ends. A race knows a place in a rule by its link.

use llano_layout::parse_table::{EMPTY_LINK, Symbol as Stored};

use crate::analysis::bnf::Symbol;
use crate::index::id;
use crate::lean::HashMap;

id!(LinkId);

impl LinkId {
    pub const EMPTY: Self = Self(EMPTY_LINK);
}

/// The number for `symbol` in the tables. A guard has none: it has done its work in the parse table.
pub fn encode(symbol: Symbol) -> Option<u32> {
    let stored = match symbol {
        Symbol::Token(token) => Stored::Token(token.0 as u16),
        Symbol::Nonterminal(id) => Stored::Nonterminal(id.0 as u16),
        Symbol::Close(alternative) => Stored::Close(alternative.0 as u16),
        Symbol::Open => Stored::Open,
        Symbol::Pop => Stored::Pop,
        Symbol::NotBefore(_) => return None,
    };
    Some(stored.encode())
}

const BOUNDARY: u32 = Stored::BOUNDARY.encode();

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
