//! What is left of an alternative while factoring runs several side by side.
//!
//! Alternatives that read the same symbol may differ in the marks that they open or drop before
//! it. The parser then opens a mark if any of them does, and drops only the marks that all of
//! them drop. Each makes up the difference later, before it next looks at the top mark.

use crate::analysis::bnf::Symbol;
use crate::lean::{CollectVec, PushEach};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Suffix {
    /// Marks to drop first.
    pub pops: usize,
    /// Whether a mark is opened next. Its `Pop` is in `symbols`.
    pub opens: bool,
    /// Begins with neither `Open` nor `Pop`.
    pub symbols: Vec<Symbol>,
}

/// The position of the `Pop` that drops the mark which is on top before `symbols`.
fn matching_pop(symbols: &[Symbol]) -> Option<usize> {
    let mut depth = 0_usize;
    symbols.iter().position(|symbol| match symbol {
        Symbol::Open => {
            depth += 1;
            false
        }
        Symbol::Pop if depth == 0 => true,
        Symbol::Pop => {
            depth -= 1;
            false
        }
        _ => false,
    })
}

impl Suffix {
    pub fn new(mut symbols: Vec<Symbol>) -> Self {
        let (mut pops, mut opened) = (0, 0);
        let prefix = symbols
            .iter()
            .take_while(|symbol| matches!(symbol, Symbol::Open | Symbol::Pop))
            .count();
        for symbol in symbols.drain(..prefix) {
            match (symbol, opened) {
                (Symbol::Open, _) => opened += 1,
                (_, 0) => pops += 1,
                _ => opened -= 1,
            }
        }
        // Marks opened together are equal, so the outermost serves for all.
        for _ in 1..opened {
            if let Some(at) = matching_pop(&symbols) {
                symbols.remove(at);
            }
        }
        Self {
            pops,
            opens: opened > 0,
            symbols,
        }
    }

    pub fn head(&self) -> Option<Symbol> {
        self.symbols.first().copied()
    }

    pub fn tail(&self) -> &[Symbol] {
        self.symbols.get(1..).unwrap_or_default()
    }

    pub fn to_symbols(&self) -> Vec<Symbol> {
        self.with(&self.symbols, &[])
    }

    /// Puts one of the head's productions in its place.
    pub fn expanded(&self, production: &[Symbol]) -> Self {
        Self::new(self.with(production, self.tail()))
    }

    fn with(&self, front: &[Symbol], back: &[Symbol]) -> Vec<Symbol> {
        let mut symbols = vec![Symbol::Pop; self.pops];
        symbols.push_each(self.opens.then_some(Symbol::Open));
        symbols.extend(front.iter().chain(back));
        symbols
    }
}

/// Splits suffixes with one head into what the parser does for all of them and what each has
/// left. A head that looks at the top mark must have the same marks in all of them.
pub fn shift(group: &[Suffix]) -> (Vec<Symbol>, Vec<Suffix>) {
    let shared = Suffix {
        pops: group.iter().map(|suffix| suffix.pops).min().unwrap_or(0),
        opens: group.iter().any(|suffix| suffix.opens),
        symbols: group
            .first()
            .and_then(Suffix::head)
            .into_iter()
            .collect_vec(),
    };
    let rest = |suffix: &Suffix| {
        let mut symbols = suffix.tail().to_vec();
        let owed = suffix.pops - shared.pops + usize::from(shared.opens && !suffix.opens);
        let at = if suffix.opens {
            matching_pop(&symbols).unwrap_or(0)
        } else {
            0
        };
        symbols.splice(at..at, std::iter::repeat_n(Symbol::Pop, owed));
        Suffix::new(symbols)
    };
    (shared.to_symbols(), group.iter().map(rest).collect_vec())
}

/// Takes all but the last of the symbols that the suffixes begin with before any marker. Shifting
/// a long prefix symbol by symbol would copy the rest each time.
pub fn take_plain_prefix(group: &mut [Suffix], may_share: impl Fn(&Symbol) -> bool) -> Vec<Symbol> {
    let Some(first) = group.first() else {
        return Vec::new();
    };
    let shared_with = |suffix: &Suffix| match (suffix.pops, suffix.opens) {
        (0, false) => (suffix.symbols.iter().zip(&first.symbols))
            .take_while(|(own, other)| own == other && !own.is_marker() && may_share(own))
            .count(),
        _ => 0,
    };
    let shared = group.iter().map(shared_with).min().unwrap_or(0);
    let prefix = first.symbols[..shared.saturating_sub(1)].to_vec();
    for suffix in group {
        suffix.symbols.drain(..prefix.len());
    }
    prefix
}
