//! A checked grammar in the numbers that the runtime reads. The emitter prints them as statics, and
//! the command line hands them to the runtime in memory. The runtime documents each field.

mod barriers;
mod chunks;
mod decisions;
mod lexicon;
mod links;
mod messages;
mod rows;

pub use lexicon::{FlatContext, FlatLexicon, FlatRivals};
pub use links::{LinkId, Links, encode};
pub use messages::{FlatSummary, FlatToken, Shape};

use llano_layout::parse_table::MISSING_RULE;

use crate::analysis::begins_with_itself;
use crate::analysis::bnf::{NonterminalId, Origin};
use crate::analysis::shortest::Shortest;
use crate::analysis::table::{Cell, Table};
use crate::checked::Checked;
use crate::diagnostic::printable;
use crate::grammar::{Associativity, Expr, ExprKind, Grammar, Shaping, TokenId};
use crate::lean::{CollectVec, PushEach, SortedSet};
use decisions::Decisions;
use rows::Rows;

/// Calls `$then! { $($before)* field, ... }` with the arrays of numbers that `$kind` has under the
/// same names here and in the runtime. So the emitter and the command line list none of them.
#[doc(hidden)]
#[macro_export]
macro_rules! __number_arrays {
    (Tables, $then:ident! { $($before:tt)* }) => {
        $then! { $($before)* alternative_rules, left_recursive, symbols, production_starts, links, production_links, rows, entries, unchained, decisions, guesses, candidates, lookahead, token_sets, brackets, conditions, completions, bare_words, names }
    };
    (MoveTable, $then:ident! { $($before:tt)* }) => {
        $then! { $($before)* states, moves, details, runs, starts, links, state_links, kinds, landmarks }
    };
    (Lexicon, $then:ident! { $($before:tt)* }) => {
        $then! { $($before)* ascii_classes, wide_starts, wide_classes, accepts, reading, starts, effects, chunks_by_byte, chunk_slots }
    };
    (Rivals, $then:ident! { $($before:tt)* }) => {
        $then! { $($before)* of_state, lists, open_ended }
    };
}
pub use crate::__number_arrays as number_arrays;

pub struct Flat {
    pub tokens: Vec<FlatToken>,
    pub rule_names: Vec<String>,
    pub alternative_rules: Vec<u16>,
    pub left_recursive: Vec<u16>,
    pub symbols: Vec<u32>,
    pub production_starts: Vec<u32>,
    /// Nonterminal, token and entry.
    pub cells: Vec<(u16, u16, u16)>,
    pub rows: Vec<[u32; 2]>,
    pub shapes: Vec<u8>,
    pub entries: Vec<u16>,
    pub unchained: Vec<[u16; 2]>,
    pub links: Vec<[u32; 2]>,
    pub production_links: Vec<u32>,
    pub decisions: Vec<[u32; 5]>,
    pub guesses: Vec<[u32; 2]>,
    pub candidates: Vec<u16>,
    pub lookahead: Vec<[u32; 2]>,
    pub token_sets: Vec<u64>,
    pub brackets: Vec<[u16; 2]>,
    pub conditions: Vec<u32>,
    pub completions: Vec<u32>,
    pub bare_words: Vec<[u16; 2]>,
    pub names: Vec<u32>,
    pub summaries: Vec<FlatSummary>,
    pub lexicon: FlatLexicon,
    pub context: Option<FlatContext>,
}

impl Flat {
    pub fn new(checked: Checked<'_>) -> Self {
        let Checked {
            grammar,
            analysis,
            automaton,
        } = checked;
        let (bnf, table) = (&analysis.bnf, &analysis.table);
        let (mut symbols, mut production_starts) = (Vec::new(), vec![0]);
        for production in bnf.productions.iter() {
            symbols.push_each(
                production
                    .symbols
                    .iter()
                    .filter_map(|&symbol| encode(symbol)),
            );
            production_starts.push(symbols.len() as u32);
        }
        // Only rules that nothing uses can have conflicts here.
        let entry = |cell: &Cell| match cell {
            Cell::Predict(production) => Some(production.0 as u16),
            Cell::Look(decision) => Some((bnf.productions.len() as u32 + decision.0) as u16),
            Cell::Conflict(_) => None,
        };
        let cells = table
            .cells()
            .filter_map(|(id, token, cell)| Some((id.0 as u16, token.0 as u16, entry(cell)?)));
        let cells = cells.collect_vec();
        let Rows {
            rows,
            mut shapes,
            entries,
        } = Rows::new(&cells, bnf.nonterminals.len(), grammar.tokens.len());
        let shortest = Shortest::new(bnf);
        let completions = bnf.nonterminals.entries().map(|(id, nonterminal)| {
            let is_node = matches!(nonterminal.origin, Origin::Written | Origin::Restricted)
                && nonterminal.site.is_none()
                && (grammar.rules[nonterminal.rule].shaping != Shaping::Inline
                    || bnf.starts.contains(&id));
            let production =
                shortest.production[id].filter(|_| !is_node || shortest.length[id] == 0);
            production.map_or(MISSING_RULE + nonterminal.rule.0, |production| production.0)
        });
        let mut links = Links::default();
        let production_links = bnf
            .productions
            .iter()
            .map(|production| {
                links
                    .list(
                        production
                            .symbols
                            .iter()
                            .filter(|symbol| !symbol.is_marker()),
                    )
                    .0
            })
            .collect_vec();
        let Decisions {
            decisions,
            guesses,
            candidates,
            lookahead,
            token_sets,
        } = Decisions::new(table, grammar.tokens.len(), &mut shapes);
        let is_left_recursive = begins_with_itself(&analysis.plain);
        let rules = grammar.rules.ids();
        Self {
            tokens: messages::tokens(grammar, automaton),
            left_recursive: rules
                .filter(|&rule| is_left_recursive[NonterminalId::from(rule)])
                .map(|rule| rule.0 as u16)
                .collect_vec(),
            rule_names: grammar
                .rules
                .iter()
                .map(|rule| printable(&rule.name))
                .collect_vec(),
            alternative_rules: grammar
                .alternatives
                .iter()
                .map(|alternative| alternative.rule.0 as u16)
                .collect_vec(),
            symbols,
            production_starts,
            cells,
            rows,
            shapes,
            entries,
            unchained: unchained(grammar, table),
            links: links.links,
            production_links,
            decisions,
            guesses,
            candidates,
            lookahead,
            token_sets,
            brackets: table
                .brackets
                .iter()
                .map(|pair| pair.map(|token| token.0 as u16))
                .collect_vec(),
            conditions: bnf.conditions.program.clone(),
            completions: completions.collect_vec(),
            bare_words: bare_words(grammar),
            names: crate::roles::names(grammar).encode(),
            summaries: messages::summaries(grammar, &analysis.plain),
            lexicon: FlatLexicon::new(grammar, &analysis.plain, automaton),
            context: FlatContext::new(grammar, &analysis.plain, automaton),
        }
    }
}

/// The cells that `%nonassoc` has emptied, in order.
fn unchained(grammar: &Grammar, table: &Table) -> Vec<[u16; 2]> {
    let is_nonassoc = |&token: &TokenId| {
        let level = grammar.tokens[token].level;
        level.is_some_and(|(level, _)| grammar.levels[level].associativity == Associativity::None)
    };
    let mut cells = Vec::new();
    for (id, row) in table.rows.entries() {
        let tokens = row.forbidden.iter().filter(is_nonassoc);
        cells.push_each(tokens.map(|token| [id.0 as u16, token.0 as u16]));
    }
    cells
}

/// Each word that `%collapse` can leave with no node around it, with the alternatives that name it.
fn bare_words(grammar: &Grammar) -> Vec<[u16; 2]> {
    let is_word = |token: &TokenId| {
        let text = grammar.tokens[*token].literal.as_deref();
        text.is_some_and(|text| text.starts_with(char::is_alphabetic))
    };
    let mut is_bare = grammar.tokens.map(|_| false);
    for alternative in grammar.alternatives.iter() {
        if grammar.rules[alternative.rule].shaping == Shaping::Collapse {
            let words = lone_tokens(grammar, &alternative.body)
                .into_iter()
                .filter(is_word);
            words.for_each(|word| is_bare[word] = true);
        }
    }
    let mut pairs = SortedSet::new();
    for (id, alternative) in grammar.alternatives.entries() {
        for part in alternative.body.walk() {
            if let ExprKind::Token(token) = part.kind
                && is_bare[token]
            {
                pairs.insert([token.0 as u16, id.0 as u16]);
            }
        }
    }
    pairs.iter().copied().collect_vec()
}

/// The tokens that can be all of `body`, as `'a'` and `'b'` can in `%if X ('a' | 'b' | 'c' d)`. A rule
/// under `%inline` may leave no child.
fn lone_tokens(grammar: &Grammar, body: &Expr) -> Vec<TokenId> {
    let (mut tokens, mut pending) = (Vec::new(), vec![body]);
    while let Some(expr) = pending.pop() {
        let is_child = |part: &&Expr| match part.kind {
            ExprKind::Guard(_) => false,
            ExprKind::Rule(rule) => grammar.rules[rule].shaping != Shaping::Inline,
            _ => true,
        };
        let parts = expr.parts().iter().filter(is_child).collect_vec();
        match expr.kind {
            ExprKind::Token(token) => tokens.push(token),
            ExprKind::Sequence(_) if parts.len() > 1 => {}
            _ => pending.push_each(parts),
        }
    }
    tokens
}
