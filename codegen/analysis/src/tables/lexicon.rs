//! The lexer's automaton as arrays.

use llano_layout::lexicon::effect::{
    BARS_INSERTION, CLOSES, IS_SPECIAL, MAY_FOLLOW_INSERTION, OPENS, TRIGGERS,
};
use llano_layout::lexicon::{LOOPS, encode_accepted};

use super::barriers::barriers;
use super::chunks::ChunkTable;
use crate::analysis::bnf::{Bnf, Symbol};
use crate::analysis::nullable::Nullable;
use crate::grammar::{Grammar, TokenId};
use crate::index::Id;
use crate::lean::{CollectVec, HashMap, StableSort};
use crate::lexer::rivals::live_rules;
use crate::lexer::{Automaton, PatternId};

pub struct FlatLexicon {
    pub ascii_classes: Vec<u16>,
    pub wide_starts: Vec<u32>,
    pub wide_classes: Vec<u16>,
    pub class_count: usize,
    pub transitions: Vec<u16>,
    pub accepts: Vec<u16>,
    pub reading: Vec<u16>,
    pub starts: Vec<u16>,
    pub effects: Vec<u16>,
    pub chunks_by_byte: Vec<u32>,
    pub chunk_slots: Vec<[u32; 3]>,
}

impl FlatLexicon {
    pub fn new(grammar: &Grammar, plain: &Bnf, automaton: &Automaton) -> Self {
        let Automaton {
            alphabet,
            dfa,
            rules,
            ..
        } = automaton;
        let effects = effects(grammar, plain);
        let chunks = ChunkTable::new(grammar, automaton, &effects);
        let mut transitions = vec![0; dfa.states.len() * alphabet.class_count];
        let mut reading = Vec::new();
        for (id, state) in dfa.states.entries() {
            for &(class, target) in &state.moves {
                transitions[id.index() * alphabet.class_count + class.index()] = target.0 as u16;
            }
            let token = state
                .reading
                .and_then(|pattern| rules.get(pattern.index()))
                .map_or(0, |rule| rule.token.0 as u16);
            reading.push(if state.moves.iter().any(|&(_, target)| target == id) {
                token | LOOPS
            } else {
                token
            });
        }
        let wide = alphabet.ranges.iter().filter(|(start, _)| *start >= 0x80);
        Self {
            ascii_classes: (0..0x80)
                .map(|unit| alphabet.class_of(unit).0 as u16)
                .collect_vec(),
            wide_starts: wide.clone().map(|&(start, _)| start).collect_vec(),
            wide_classes: wide.map(|&(_, class)| class.0 as u16).collect_vec(),
            class_count: alphabet.class_count,
            transitions,
            accepts: dfa
                .states
                .iter()
                .map(|state| encode_accepted(state.accepts.map(|pattern| pattern.0 as u16)))
                .collect_vec(),
            reading,
            starts: dfa.starts.iter().map(|start| start.0 as u16).collect_vec(),
            effects,
            chunks_by_byte: chunks.by_byte,
            chunk_slots: chunks.slots,
        }
    }
}

/// The bits of `effect`, for each token.
fn effects(grammar: &Grammar, plain: &Bnf) -> Vec<u16> {
    let (insertion, layout) = (&grammar.lexicon.insertion, &grammar.lexicon.layout);
    let has_hook = grammar
        .tokens
        .iter()
        .any(|token| !token.may_become.is_empty());
    if insertion.is_none() && layout.is_none() && !has_hook {
        return Vec::new();
    }
    let mut effects = grammar.tokens.map(|_| 0);
    for id in grammar.tokens.ids() {
        effects[id] = grammar.asked_of_hook(id).map_or(0, |_| IS_SPECIAL);
    }
    effects[TokenId::END] |= IS_SPECIAL;
    if let Some(insertion) = insertion {
        (insertion.after.iter()).for_each(|&token| effects[token] |= TRIGGERS);
        (insertion.before.iter()).for_each(|&token| effects[token] |= MAY_FOLLOW_INSERTION);
        for token in barriers(grammar, plain) {
            effects[token] |= if insertion.after.contains(&token) {
                0
            } else {
                BARS_INSERTION
            };
        }
    }
    for &(open, close) in layout.iter().flat_map(|layout| &layout.brackets) {
        effects[open] |= OPENS;
        effects[close] |= CLOSES;
    }
    for &(open, close) in layout.iter().flat_map(|layout| &layout.enclosing) {
        effects[open] |= IS_SPECIAL;
        effects[close] |= IS_SPECIAL;
    }
    // A token that both opens and closes only opens.
    let only_opens = |&bits: &u16| {
        if bits & OPENS != 0 {
            bits & !CLOSES
        } else {
            bits
        }
    };
    effects.iter().map(only_opens).collect_vec()
}

/// For a grammar with tokens that the text alone does not settle.
pub struct FlatContext {
    pub rivals: Option<FlatRivals>,
    /// The token of `%insert`; the sorted tokens that it comes after and before, and the start rules
    /// that never end in it; and whether it comes before a new line.
    pub insertion: Option<(u16, [Vec<u16>; 3], bool)>,
    pub hooks: Vec<[u16; 3]>,
    pub is_scannerless: bool,
}

pub struct FlatRivals {
    pub of_state: Vec<[u32; 2]>,
    pub lists: Vec<u16>,
    pub open_ended: Vec<[u64; 4]>,
}

impl FlatContext {
    pub fn new(grammar: &Grammar, plain: &Bnf, automaton: &Automaton) -> Option<Self> {
        let sorted = |tokens: &Vec<TokenId>| {
            let mut numbers = tokens.iter().map(|token| token.0 as u16).collect_vec();
            numbers.stable_sort();
            numbers
        };
        let insertion = grammar.lexicon.insertion.as_ref();
        let hooks = grammar.tokens.ids().flat_map(|id| {
            let asked = grammar.asked_of_hook(id).unwrap_or(id);
            let kinds = grammar.tokens[asked].may_become.iter();
            kinds.map(move |&kind| [id, asked, kind].map(|token| token.0 as u16))
        });
        let context = Self {
            rivals: automaton.has_rivals().then(|| FlatRivals::new(automaton)),
            insertion: insertion.map(|own| {
                (
                    own.token.0 as u16,
                    [
                        sorted(&own.after),
                        sorted(&own.before),
                        starts_never_ending_in(own.token, plain),
                    ],
                    own.before_new_line,
                )
            }),
            hooks: hooks.collect_vec(),
            is_scannerless: grammar.lexicon.is_scannerless,
        };
        (context.rivals.is_some() || context.insertion.is_some() || !context.hooks.is_empty())
            .then_some(context)
    }
}

fn starts_never_ending_in(token: TokenId, bnf: &Bnf) -> Vec<u16> {
    let nullable = Nullable::new(bnf);
    let (mut can_end, mut has_grown) = (bnf.nonterminals.map(|_| false), true);
    while std::mem::take(&mut has_grown) {
        for production in bnf.productions.iter().rev() {
            let is_it = |symbol: Symbol| match symbol {
                Symbol::Nonterminal(id) => can_end[id],
                _ => symbol == Symbol::Token(token),
            };
            let mut symbols = production.symbols.iter();
            let last = symbols.rfind(|&&symbol| is_it(symbol) || !nullable.symbol(symbol));
            if last.is_some_and(|&last| is_it(last)) {
                has_grown |= !std::mem::replace(&mut can_end[production.lhs], true);
            }
        }
    }
    let starts = bnf.starts.iter().filter(|&&start| !can_end[start]);
    starts.map(|start| start.0 as u16).collect_vec()
}

impl FlatRivals {
    fn new(automaton: &Automaton) -> Self {
        let (mut lists, mut places) = (Vec::new(), HashMap::new());
        let mut place = |patterns: Vec<PatternId>| {
            let rules = patterns
                .iter()
                .filter(|id| id.index() < automaton.rules.len())
                .map(|id| id.0 as u16)
                .collect_vec();
            *places.entry(rules.clone()).or_insert_with(|| {
                lists.push(rules.len() as u16);
                lists.extend(&rules);
                (lists.len() - rules.len() - 1) as u32
            })
        };
        let live = live_rules(&automaton.dfa);
        let states = automaton.dfa.states.entries();
        let of_state = states
            .map(|(id, state)| {
                [
                    state.matches().collect_vec(),
                    live[id].iter().copied().collect_vec(),
                ]
                .map(&mut place)
            })
            .collect_vec();
        let bits = |bytes: [bool; 256]| {
            std::array::from_fn(|word| {
                (0..64)
                    .map(|bit| u64::from(bytes[word * 64 + bit]) << bit)
                    .sum()
            })
        };
        Self {
            of_state,
            lists,
            open_ended: automaton
                .open_ended_bytes()
                .into_iter()
                .map(bits)
                .collect_vec(),
        }
    }
}
