//! The compiled lexer, in the fastest form that the grammar allows. The runtime's `cursor` module
//! describes them.

mod first_byte;
mod keyword_hash;
mod scanner;
mod states;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::Emitter;
use crate::emit::text::number;
use crate::grammar::{Role, TokenId};
use crate::lean::{SortedMap, SortedSet};
use crate::lexer::dfa::StateId;
use crate::lexer::{Automaton, Extent, PatternId, Rule};
use states::{Bytes, States};

/// An automaton with more states is left in its tables: as code it would take too long to compile.
/// The scanner is one function, and the time to optimise one grows faster than its size.
const MAX_COMPILED_STATES: usize = 1200;
/// Scanners are copied to each use of their token, so only a small parser and lexer can do that.
/// The parser must be as small as for the highest level of inlining, in operations.
const MAX_FUSED_PROGRAM: usize = 800;
/// Room for a data format's few kinds of token, but not for a programming language's keywords.
const MAX_FUSED_STATES: usize = 80;

#[derive(Default)]
pub struct Lexing {
    pub items: TokenStream,
    /// Statements that make a `cursor` from a `job`.
    pub cursor: TokenStream,
    /// The scanners to call before these tokens are shifted.
    pub measures: SortedMap<TokenId, Ident>,
    /// For a parser that chooses by first bytes, the pattern of each token.
    pub first_bytes: SortedMap<TokenId, TokenStream>,
    /// For that parser, one such byte for each token after the end of the input, and then a byte
    /// that begins none, which also stands for the skipped tokens.
    pub sample_bytes: Vec<u8>,
    pub trusts_utf8: bool,
    pub is_in_batches: bool,
    /// The fields of the runtime's `Compiled` that it fills, each with a comma.
    pub compiled: TokenStream,
}

struct LexerWriter<'a> {
    emitter: &'a Emitter<'a>,
    states: States<'a>,
    /// The patterns that can match a line end.
    with_line_ends: SortedSet<PatternId>,
}

/// For a program of this size, or else for the move engine.
pub fn lexing(emitter: &Emitter<'_>, program_size: Option<usize>) -> Lexing {
    if emitter.automaton.dfa.states.len() > MAX_COMPILED_STATES {
        return in_batches(TokenStream::new(), TokenStream::new());
    }
    let writer = LexerWriter {
        emitter,
        states: States::new(emitter.automaton),
        with_line_ends: with_line_ends(emitter.automaton),
    };
    let lexing = match program_size {
        Some(size) if !emitter.needs.lexer_state => {
            let is_small =
                size <= MAX_FUSED_PROGRAM && emitter.automaton.dfa.states.len() <= MAX_FUSED_STATES;
            let fused = is_small
                .then(|| first_byte::by_first_byte(&writer))
                .flatten();
            fused.unwrap_or_else(|| scanner::scanner(&writer))
        }
        _ => writer.for_batches(),
    };
    Lexing {
        trusts_utf8: writer.states.trusts_utf8(),
        ..lexing
    }
}

pub fn batch_cursor() -> TokenStream {
    quote! {
        let mut batches = Batches::new(job.lexer());
        let cursor = BatchCursor::new(&mut batches);
    }
}

fn in_batches(items: TokenStream, compiled: TokenStream) -> Lexing {
    Lexing {
        items,
        cursor: batch_cursor(),
        is_in_batches: true,
        compiled,
        ..Lexing::default()
    }
}

fn with_line_ends(Automaton { dfa, alphabet, .. }: &Automaton) -> SortedSet<PatternId> {
    let classes = [b'\n', b'\r'].map(|byte| alphabet.class_of(byte.into()));
    let after_one = dfa
        .states
        .iter()
        .flat_map(|state| classes.map(|class| state.after(class)));
    let later = dfa.reachable(after_one, |_| true).into_iter();
    later
        .filter_map(|state| dfa.states[state].accepts)
        .collect()
}

impl LexerWriter<'_> {
    fn start(&self) -> StateId {
        self.emitter.automaton.dfa.starts[1]
    }

    fn line_start(&self) -> StateId {
        let automaton = self.emitter.automaton;
        automaton.dfa.starts[1 + automaton.line_starts]
    }

    /// Runs `give_up` where a form that matches only at the start of a line could begin at `at`.
    fn leave_line_forms(&self, give_up: TokenStream) -> Option<TokenStream> {
        let Automaton { dfa, alphabet, .. } = self.emitter.automaton;
        if self.line_start() == self.start() {
            return None;
        }
        let mut bytes = Bytes::new();
        for byte in 0..=u8::MAX {
            let after = |state| dfa.states[state].after(alphabet.class_of(byte.into()));
            if !byte.is_ascii() || after(self.line_start()) != after(self.start()) {
                states::add(&mut bytes, byte, byte);
            }
        }
        let bytes = states::pattern(&bytes);
        Some(
            quote!(if matches!(input.get(at), Some(#bytes)) && follows_line_end(input, at) { #give_up }),
        )
    }

    fn is_anchored(&self) -> bool {
        self.emitter.automaton.dfa.starts[0] != self.start()
    }

    /// The scanner for the main mode, and the automaton for whatever that often leaves to the lexer.
    fn for_batches(&self) -> Lexing {
        let Lexing {
            items, compiled, ..
        } = scanner::scanner(self);
        let Automaton { dfa, rules, .. } = self.emitter.automaton;
        if !rules.ids().any(|rule| self.concerns_state(rule)) {
            return in_batches(items, compiled);
        }
        let stop = |rule: Option<PatternId>| {
            let rule = number(rule.map_or(0, |rule| rule.0 + 1));
            quote!(return (#rule, at);)
        };
        let code = self.states.write(&dfa.starts, &stop);
        let items = quote! {
            #items

            fn longest_match(input: &[u8], mut at: usize, start: usize) -> (u16, usize) {
                #code
            }
        };
        in_batches(items, quote!(#compiled shortcut: Some(longest_match),))
    }

    fn has_layout(&self) -> bool {
        self.emitter.grammar.lexicon.layout.is_some()
    }

    /// Whether a match changes the mode, or may hide a line end from the layout.
    fn concerns_state(&self, id: PatternId) -> bool {
        let rule = &self.emitter.automaton.rules[id];
        let may_end_line = rule.extent != Extent::Matched || self.with_line_ends.contains(&id);
        rule.mode_change.is_some()
            || rule.is_prefix
            || (rule.role == Role::Skipped && self.has_layout() && may_end_line)
    }

    /// Whether a match is one token whatever its text, and leaves nothing in the state but modes.
    fn only_changes_mode(&self, id: PatternId) -> bool {
        let rule = &self.emitter.automaton.rules[id];
        rule.mode_change.is_some()
            && rule.keywords.is_empty()
            && rule.extent == Extent::Matched
            && !(rule.is_prefix || rule.sets_tag)
            && self.emitter.grammar.lexicon.bodies().next().is_none()
    }

    /// Moves `at` to the end of a nested or delimited token.
    fn extend(&self, rule: PatternId, give_up: &TokenStream) -> Option<TokenStream> {
        let rule = (self.emitter.automaton.rules[rule].extent != Extent::Matched)
            .then(|| number(rule.0))?;
        Some(quote!(let Some(at) = LEXICON.extend(#rule, input, start, at) else { #give_up };))
    }

    /// The rule that `state` accepts, if the token ends there.
    fn plain_rule(&self, state: StateId) -> Option<&Rule> {
        let Automaton { dfa, rules, .. } = self.emitter.automaton;
        Some(&rules[dfa.states[state].accepts?])
            .filter(|_| !self.states.moves[state].is_doubtful)
            .filter(|rule| rule.extent == Extent::Matched && !rule.is_conditional())
            .filter(|rule| rule.mode_change.is_none() && !rule.is_prefix)
    }

    /// Whether `state` ends skipped text that nothing else needs to see.
    fn is_plain_skip(&self, state: StateId) -> bool {
        let rule = self.emitter.automaton.dfa.states[state].accepts;
        (self.plain_rule(state)).is_some_and(|rule| rule.role == Role::Skipped)
            && rule.is_some_and(|rule| !self.concerns_state(rule))
    }

    /// The token of one byte, if that is all that leads to `state`.
    fn one_byte_token(&self, state: StateId) -> Option<TokenId> {
        let is_last = self.emitter.automaton.dfa.states[state].moves.is_empty();
        let rule = self
            .plain_rule(state)
            .filter(|rule| is_last && rule.role == Role::Parsed && rule.keywords.is_empty())?;
        Some(rule.token)
    }

    /// The state that the most first bytes lead to, usually that of names.
    fn widest_first(&self) -> Option<StateId> {
        let width = |bytes: &Bytes| {
            bytes
                .iter()
                .map(|(low, high)| usize::from(high - low) + 1)
                .sum::<usize>()
        };
        let firsts = self.states.moves[self.start()].ascii.iter();
        let longer = firsts.filter(|(state, _)| self.one_byte_token(**state).is_none());
        longer
            .max_by_key(|(_, bytes)| width(bytes))
            .map(|(&state, _)| state)
    }

    /// The state and the ASCII bytes of white space: a skip that goes on only as skipped text can
    /// begin, so that it may be cut anywhere.
    fn blanks(&self) -> Option<(StateId, &Bytes)> {
        let dfa = &self.emitter.automaton.dfa;
        let states = &dfa.states;
        let leads_only_to_skips = |state: StateId| {
            let later = dfa.reachable([state], |_| true);
            !self.has_layout()
                && self.line_start() == self.start()
                && (later.into_iter())
                    .all(|own| states[own].accepts.is_none() || self.is_plain_skip(own))
        };
        let is_blank = |state: StateId| {
            let restarts = |&(class, target)| {
                states[self.start()].after(class) == target
                    && (target == state || leads_only_to_skips(target))
            };
            let is_anywhere = |&(class, target)| {
                target != state || states[self.line_start()].after(class) == state
            };
            self.plain_rule(state)
                .is_some_and(|rule| rule.role == Role::Skipped)
                && states[self.start()].moves.iter().all(is_anywhere)
                && states[state].moves.iter().all(restarts)
        };
        let first_moves = self.states.moves[self.start()].ascii.iter();
        first_moves
            .map(|(&state, bytes)| (state, bytes))
            .find(|&(state, _)| is_blank(state))
            .filter(|(_, bytes)| {
                let mut all = bytes.iter().flat_map(|&(low, high)| low..=high);
                !self.has_layout() || all.all(|byte| byte.is_ascii_whitespace() || byte == 0x0B)
            })
    }
}
