//! Writes the lexer's automaton as code: a block for each state, on `input` and the position `at`.

use llano_layout::lexicon::MAX_COMPARED;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::compiled::flow::{BlockId, Flow, Layout};
use crate::emit::print::{close_block, open_loop};
use crate::emit::text::{arm, byte, number};
use crate::index::{Id, IndexVec};
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet, StableSort};
use crate::lexer::alphabet::STRAY;
use crate::lexer::dfa::StateId;
use crate::lexer::{Automaton, PatternId};

/// A set of more ranges than this is tested byte by byte. Each range costs a few vector
/// instructions, and `[A-Za-z0-9_]` with the bytes beyond ASCII has five.
const MAX_VECTOR_RANGES: usize = 5;

/// Sorted, inclusive ranges.
pub type Bytes = Vec<(u8, u8)>;

/// A state's moves, by bytes.
#[derive(Clone, Default)]
pub struct Moves {
    /// The bytes that lead back to the state itself.
    pub looping: Bytes,
    /// The ASCII bytes that lead to each other state.
    pub ascii: SortedMap<StateId, Bytes>,
    /// The states that a unit beyond ASCII can lead to, unless `looping` has them all.
    pub wide: Vec<StateId>,
    /// The bytes on which the moves have been cut away.
    leaving: Bytes,
    /// A statement to run before it leaves by one of them.
    pub note: TokenStream,
    /// Whether `looping` has bytes beyond ASCII that loop only as parts of valid characters.
    trusts_utf8: bool,
    /// Whether its match counts for nothing, since moves to a contextual token have been cut away.
    pub is_doubtful: bool,
}

impl Moves {
    pub fn is_final(&self) -> bool {
        self.ascii.is_empty() && self.wide.is_empty() && self.leaving.is_empty()
    }
}

fn block(state: StateId) -> BlockId {
    BlockId(state.0)
}

pub fn add(bytes: &mut Bytes, low: u8, high: u8) {
    match bytes.last_mut() {
        Some((_, last)) if last.checked_add(1) == Some(low) => *last = high,
        _ => bytes.push((low, high)),
    }
}

#[derive(Clone)]
pub struct States<'a> {
    automaton: &'a Automaton,
    pub moves: IndexVec<StateId, Moves>,
}

impl<'a> States<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let alphabet = &automaton.alphabet;
        let ascii = (0..0x80).map(|unit| alphabet.class_of(unit)).collect_vec();
        let characters = alphabet.classes_in(&vec![(0x80, 0xD7FF), (0xE000, STRAY - 1)]);
        let strays = alphabet.classes_in(&vec![(STRAY + 0x80, STRAY + 0xFF)]);
        // The table lexer takes over after a byte that begins a contextual token of any length, unless
        // the next shows that it begins a comment.
        let (mut doubtful, mut leaves_wide) = (SortedSet::new(), SortedSet::new());
        for (&start, bytes) in (automaton.dfa.starts.iter()).zip(automaton.open_ended_bytes()) {
            let firsts = (0..0x80).filter(|&byte| bytes[byte]);
            doubtful.extend(firsts.map(|byte| automaton.dfa.states[start].after(ascii[byte])));
            leaves_wide.extend(bytes[0x80].then_some(start));
        }
        let comments = match doubtful.is_empty() {
            true => SortedSet::new(),
            false => automaton.comment_states(),
        };
        let moves = automaton.dfa.states.entries().map(|(id, state)| {
            let mut moves = Moves {
                is_doubtful: doubtful.contains(&id),
                ..Moves::default()
            };
            let is_doubtful = moves.is_doubtful;
            let is_kept =
                |target| target != StateId::DEAD && (!is_doubtful || comments.contains(&target));
            for (byte, target) in (0..)
                .zip(ascii.iter().map(|&class| state.after(class)))
                .filter(|&(_, target)| is_kept(target))
            {
                add(
                    if target == id {
                        &mut moves.looping
                    } else {
                        moves.ascii.entry(target).or_default()
                    },
                    byte,
                    byte,
                );
            }
            if is_doubtful || leaves_wide.contains(&id) {
                return moves;
            }
            if id != StateId::DEAD && characters.iter().all(|&class| state.after(class) == id) {
                add(&mut moves.looping, 0x80, 0xFF);
                moves.trusts_utf8 = strays.iter().any(|&class| state.after(class) != id);
            } else {
                moves.wide = characters
                    .iter()
                    .chain(&strays)
                    .map(|&class| state.after(class))
                    .filter(|&target| target != StateId::DEAD)
                    .collect_vec();
                moves.wide.stable_sort();
                moves.wide.dedup();
            }
            moves
        });
        Self {
            automaton,
            moves: moves.collect(),
        }
    }

    /// Whether the code takes it for granted that the input is UTF-8.
    pub fn trusts_utf8(&self) -> bool {
        self.moves.iter().any(|moves| moves.trusts_utf8)
    }

    /// The part of the automaton that is within `depth` moves of `start`, with no cycle but a state's
    /// own loop, and no move beyond ASCII. It stops with no pattern wherever it would leave that part.
    pub fn simplified(&self, start: StateId, depth: usize) -> Self {
        let mut simple = self.clone();
        // A loop that can fail after a token has matched could take quadratic time.
        let states = &self.automaton.dfa.states;
        let after_token = self.automaton.dfa.reachable(
            states.ids().filter(|&id| states[id].accepts.is_some()),
            |_| true,
        );
        let risky: SortedSet<_> = after_token
            .into_iter()
            .filter(|&id| states[id].accepts.is_none() && !self.moves[id].looping.is_empty())
            .collect();
        let (mut seen, mut layer) = (SortedSet::from_iter([start]), SortedSet::from_iter([start]));
        for remaining in (0..=depth).rev() {
            let mut next = SortedSet::new();
            for &state in &layer {
                let Moves {
                    ascii,
                    wide,
                    leaving,
                    ..
                } = &mut simple.moves[state];
                leaving.push_each((!std::mem::take(wide).is_empty()).then_some((0x80, 0xFF)));
                ascii.retain(|&target, bytes| {
                    let is_kept =
                        remaining > 0 && !seen.contains(&target) && !risky.contains(&target);
                    leaving.extend(bytes.iter().filter(|_| !is_kept));
                    is_kept
                });
                next.extend(ascii.keys().copied());
            }
            seen.extend(next.iter().copied());
            layer = next;
        }
        simple
    }

    /// The bytes that must all come next, as the rest of `true` does, and the state after them.
    fn chain(&self, mut state: StateId) -> (Vec<u8>, StateId) {
        let mut bytes = Vec::new();
        while let Moves {
            looping,
            ascii,
            wide,
            ..
        } = &self.moves[state]
            && let Some((&next, only)) = ascii
                .iter()
                .next()
                .filter(|_| ascii.len() == 1 && looping.is_empty() && wide.is_empty())
            && let [(low, high)] = only[..]
            && low == high
            && bytes.len() < MAX_COMPARED
            && self.automaton.dfa.states[state].accepts.is_none()
        {
            bytes.push(low);
            state = next;
        }
        (bytes, state)
    }

    fn targets(&self, state: StateId) -> Vec<StateId> {
        match self.chain(state) {
            (bytes, after) if bytes.len() > 1 => vec![after],
            _ => self.moves[state]
                .ascii
                .keys()
                .chain(&self.moves[state].wide)
                .copied()
                .collect_vec(),
        }
    }

    fn jumps(&self) -> IndexVec<BlockId, Vec<BlockId>> {
        self.moves
            .ids()
            .map(|state| self.targets(state).into_iter().map(block).collect_vec())
            .collect()
    }

    /// Statements that run from the start state of number `start`, a variable, if there are
    /// several. They end in `stop`, with the pattern that has matched or with none.
    pub fn write(
        &self,
        starts: &[StateId],
        stop: &dyn Fn(Option<PatternId>) -> TokenStream,
    ) -> TokenStream {
        let flow = Flow::new(
            &self.jumps(),
            &starts.iter().copied().map(block).collect_vec(),
        );
        let code = flow.write(&|_| "state".to_owned(), &|block, layout| {
            self.state(StateId::new(block.index()), layout, stop)
        });
        let numbers = starts.iter().map(|&start| flow.state(block(start)));
        match starts {
            _ if !flow.needs_match() => code,
            [_] => dispatch(quote!(0), &code),
            _ => dispatch(quote!([#(#numbers),*][start]), &code),
        }
    }

    /// The same, after a first byte, the variable `byte`, which is known to lead to one of `entries`.
    pub fn write_after(
        &self,
        entries: &[(StateId, &Bytes)],
        stop: &dyn Fn(Option<PatternId>) -> TokenStream,
    ) -> TokenStream {
        let mut jumps = self.jumps();
        let first = jumps.push(entries.iter().map(|&(state, _)| block(state)).collect_vec());
        let flow = Flow::new(&jumps, &[first]);
        let code = flow.write(&|_| "state".to_owned(), &|at, layout| {
            if at != first {
                return self.state(StateId::new(at.index()), layout, stop);
            }
            let mut arms = entries
                .iter()
                .map(|(state, bytes)| (pattern(bytes), layout.jump(first, block(*state))));
            let last = arms.next_back().map(|(_, jump)| jump);
            let arms = arms.map(|(bytes, jump)| quote!(if let #bytes = byte { #jump }));
            quote!(#(#arms)* #last)
        });
        if flow.needs_match() {
            dispatch(quote!(0), &code)
        } else {
            code
        }
    }

    fn state(
        &self,
        id: StateId,
        layout: &Layout<'_>,
        stop: &dyn Fn(Option<PatternId>) -> TokenStream,
    ) -> TokenStream {
        let jump = |to: StateId| layout.jump(block(id), block(to));
        let (moves, give_up, stop) = (
            &self.moves[id],
            stop(None),
            stop(
                self.automaton.dfa.states[id]
                    .accepts
                    .filter(|_| !self.moves[id].is_doubtful),
            ),
        );
        if let (bytes, after) = self.chain(id)
            && bytes.len() > 1
        {
            let (length, bytes, jump) = (
                number(bytes.len()),
                Literal::byte_string(&bytes),
                jump(after),
            );
            return quote!(if !comes_next(input, at, #bytes) { #stop } at += #length; #jump);
        }
        let skip = (!moves.looping.is_empty()).then(|| skip(&moves.looping));
        if moves.is_final() {
            return quote!(#skip #stop);
        }
        // Stepping before the match makes an arm one line, but costs a step back where none fits.
        let (byte, step, place, otherwise) = match moves.ascii.len() {
            0 | 1 => (
                quote!(input.get(at)),
                quote!(at += 1;),
                quote!(at),
                quote!({}),
            ),
            _ => (
                quote!(take(input, &mut at)),
                quote!(),
                quote!(at - 1),
                quote!(at -= 1),
            ),
        };
        let ascii = moves.ascii.iter().map(|(&target, bytes)| {
            let (bytes, jump) = (pattern(bytes), jump(target));
            arm(quote!(Some(#bytes)), quote!(#step #jump))
        });
        let wide = (!moves.wide.is_empty()).then(|| {
            let arms = moves
                .wide
                .iter()
                .map(|&target| (number(target.0), jump(target)))
                .map(|(target, jump)| quote!((#target, after) => { at = after; #jump }));
            let state = number(id.0);
            quote!(Some(0x80..) => match LEXICON.step(#state, input, #place) { #(#arms)* _ => #otherwise })
        });
        let leaving = (!moves.leaving.is_empty()
            && self.automaton.dfa.states[id].accepts.is_some())
        .then(|| pattern(&moves.leaving))
        .map(|bytes| arm(quote!(Some(#bytes)), give_up));
        let note = &moves.note;
        quote!(#skip #note match #byte { #(#ascii)* #wide #leaving _ => #otherwise } #stop)
    }
}

fn dispatch(first_state: TokenStream, code: &TokenStream) -> TokenStream {
    let (open, close) = (open_loop("dispatch"), close_block("dispatch"));
    quote!(let mut state = #first_state; #open #code #close)
}

/// The statement that runs through `bytes`.
pub fn skip(bytes: &Bytes) -> TokenStream {
    let mut others = Bytes::new();
    (0..=u8::MAX)
        .filter(|byte| !bytes.iter().any(|(low, high)| (low..=high).contains(&byte)))
        .for_each(|byte| add(&mut others, byte, byte));
    // A single byte takes one vector operation, and a range two.
    let cost = |ranges: &Bytes| {
        ranges
            .iter()
            .map(|(low, high)| 2 + usize::from(low != high))
            .sum::<usize>()
    };
    let (function, ranges) = if cost(&others) < cost(bytes) {
        (quote!(skip_until), &others)
    } else {
        (quote!(skip_while), bytes)
    };
    if ranges.len() > MAX_VECTOR_RANGES {
        // A name in Java may hold control characters, but none does.
        let (usual, rare): (Bytes, Bytes) = bytes
            .iter()
            .partition(|(low, high)| *high >= b' ' && *low < 0x7F);
        if usual.len() <= MAX_VECTOR_RANGES && !usual.is_empty() {
            let (usual, rare) = (array(&usual), pattern(&rare));
            return quote! {
                at = skip_while(input, at, #usual);
                while let Some(#rare) = input.get(at) { at = skip_while(input, at + 1, #usual); }
            };
        }
        let bytes = pattern(bytes);
        return quote!(while let Some(#bytes) = input.get(at) { at += 1; });
    }
    let ranges = array(ranges);
    quote!(at = #function(input, at, #ranges);)
}

fn array(bytes: &Bytes) -> TokenStream {
    let ranges = bytes
        .iter()
        .map(|&(low, high)| (byte(low), byte(high)))
        .map(|(low, high)| quote!((#low, #high)));
    quote!([#(#ranges),*])
}

pub fn pattern(bytes: &Bytes) -> TokenStream {
    let ranges = bytes.iter().map(|&(low, high)| {
        let (from, to) = (byte(low), byte(high));
        if low == high {
            quote!(#from)
        } else {
            quote!(#from..=#to)
        }
    });
    quote!(#(#ranges)|*)
}
