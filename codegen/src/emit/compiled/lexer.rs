//! The compiled lexer, in the fastest of three forms that the grammar allows. The runtime's
//! `cursor` module describes them.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::keyword_hash::{self, KeywordHash};
use super::states::{Bytes, States, pattern, skip};
use crate::emit::Emitter;
use crate::emit::tables::keywords_name;
use crate::emit::text::{byte, number};
use crate::grammar::{Role, TokenId};
use crate::lexer::dfa::StateId;
use crate::lexer::{Extent, PatternId};

/// An automaton with more states is left in its tables: as code it would take too long to compile.
const MAX_COMPILED_STATES: usize = 1200;
/// Scanners are copied to each use of their token, so only a small parser and lexer can do that.
const MAX_FUSED_PROGRAM: usize = 800;
const MAX_FUSED_STATES: usize = 80;
/// The most moves in a token that the simple scanner handles.
const SIMPLE_DEPTH: usize = 3;

#[derive(Default)]
pub struct Lexing {
    pub items: TokenStream,
    /// Statements that make a `cursor` from a `job`.
    pub cursor: TokenStream,
    pub cursor_type: TokenStream,
    /// The scanners to call before these tokens are shifted.
    pub measures: BTreeMap<TokenId, Ident>,
    /// For a parser that chooses by first bytes, the pattern of each token.
    pub first_bytes: BTreeMap<TokenId, TokenStream>,
    pub trusts_utf8: bool,
}

struct LexerWriter<'a> {
    emitter: &'a Emitter<'a>,
    states: States<'a>,
    hashes: BTreeMap<PatternId, KeywordHash>,
}

fn hash_name(rule: PatternId) -> Ident {
    format_ident!("KEYWORD_HASH_{}", rule.0)
}

pub fn lexing(emitter: &Emitter<'_>, program_size: usize) -> Lexing {
    let hosts = emitter
        .automaton
        .rules
        .entries()
        .filter(|(_, rule)| !rule.keywords.is_empty());
    let hashes = hosts
        .filter_map(|(id, rule)| Some((id, keyword_hash::search(&rule.keywords)?)))
        .collect();
    let writer = LexerWriter {
        emitter,
        states: States::new(emitter.automaton),
        hashes,
    };
    let (lexicon, size) = (&emitter.grammar.lexicon, emitter.automaton.dfa.states.len());
    let is_small = program_size <= MAX_FUSED_PROGRAM && size <= MAX_FUSED_STATES;
    let lexing = if size > MAX_COMPILED_STATES {
        stream(TokenStream::new(), &TokenStream::new())
    } else if lexicon.layout.is_some()
        || emitter
            .automaton
            .rules
            .iter()
            .any(|rule| rule.mode_change.is_some())
    {
        writer.with_state()
    } else {
        is_small
            .then(|| writer.by_first_byte())
            .flatten()
            .unwrap_or_else(|| writer.scanner())
    };
    Lexing {
        trusts_utf8: writer.states.trusts_utf8(),
        ..lexing
    }
}

fn stream(items: TokenStream, set_up: &TokenStream) -> Lexing {
    let cursor = quote! {
        let mut matcher = job.matcher();
        #set_up
        let mut lexer = Lexer::new(matcher);
        let cursor = StreamCursor::new(&mut lexer);
    };
    Lexing {
        items,
        cursor,
        cursor_type: quote!(StreamCursor<'_, '_>),
        ..Lexing::default()
    }
}

impl LexerWriter<'_> {
    fn start(&self) -> StateId {
        self.emitter.automaton.dfa.starts[1]
    }

    fn is_anchored(&self) -> bool {
        self.emitter.automaton.dfa.starts[0] != self.start()
    }

    fn with_state(&self) -> Lexing {
        let stop = |rule: Option<PatternId>| {
            let rule = number(rule.map_or(0, |rule| rule.0 + 1));
            quote!(return (#rule, at);)
        };
        let code = self.states.write(&self.emitter.automaton.dfa.starts, &stop);
        let items = quote! {
            fn longest_match(input: &[u8], mut at: usize, start: usize) -> (u16, usize) {

                #code
            }
        };
        stream(items, &quote!(matcher.shortcut = Some(longest_match);))
    }

    /// Moves `at` to the end of a nested or delimited token.
    fn extend(&self, rule: PatternId, give_up: &TokenStream) -> Option<TokenStream> {
        let rule = (self.emitter.automaton.rules[rule].extent != Extent::Matched)
            .then(|| number(rule.0))?;
        Some(quote!(let Some(at) = LEXICON.extend(#rule, input, start, at) else { #give_up };))
    }

    /// The state for white space: a skip that is just a run of the bytes which it begins with.
    fn blanks(&self) -> Option<(StateId, &Bytes)> {
        let automaton = self.emitter.automaton;
        let is_blank = |&(&state, bytes): &(&StateId, &Bytes)| {
            let (moves, rule) = (
                &self.states.moves[state],
                automaton.dfa.states[state]
                    .accepts
                    .map(|rule| &automaton.rules[rule]),
            );
            let is_skip = rule
                .is_some_and(|rule| rule.role == Role::Skipped && rule.extent == Extent::Matched);
            is_skip && moves.is_final() && (moves.looping.is_empty() || moves.looping == *bytes)
        };
        self.states.moves[self.start()]
            .ascii
            .iter()
            .find(is_blank)
            .map(|(&state, bytes)| (state, bytes))
    }

    /// The statements for a match of `id` in a scanner, which runs `skipped` after skipped text.
    fn accept(&self, id: PatternId, give_up: &TokenStream, skipped: &TokenStream) -> TokenStream {
        let rule = &self.emitter.automaton.rules[id];
        let (extend, token, index) = (
            self.extend(id, give_up),
            self.emitter.token(rule.token),
            number(id.0),
        );
        let hash = hash_name(id);
        match rule.role {
            Role::Skipped => quote!(#extend #skipped),
            Role::Rejected(_) => give_up.clone(),
            Role::Parsed if rule.keywords.is_empty() => {
                quote!(#extend return Scanned::new(#token, start, at);)
            }
            Role::Parsed if self.hashes.contains_key(&id) => quote! {
                let Some(kind) = #hash.token(input, start, at, #token) else { #give_up };
                return Scanned::new(kind, start, at);
            },
            Role::Parsed => {
                quote!(return Scanned::new(LEXICON.rules[#index].token_for(&input[start..at]), start, at);)
            }
        }
    }

    fn scanner(&self) -> Lexing {
        let automaton = self.emitter.automaton;
        let (give_up, skipped) = (
            quote!(return Scanned::give_up(start);),
            quote!(next = at; continue 'token;),
        );
        let full = self.states.write(&[self.start()], &|id| {
            id.map_or(give_up.clone(), |id| self.accept(id, &give_up, &skipped))
        });
        let (give_up, skipped) = (
            quote!(return scan_fully::<Self>(matcher, start);),
            quote!(return scan_fully::<Self>(matcher, at);),
        );
        let simple =
            self.states
                .simplified(self.start(), SIMPLE_DEPTH)
                .write(&[self.start()], &|id| {
                    id.filter(|&id| automaton.rules[id].extent == Extent::Matched)
                        .map_or(give_up.clone(), |id| self.accept(id, &give_up, &skipped))
                });
        let hashes = self.hashes.iter().map(|(&id, KeywordHash { slots, multiplier })| {
            let (name, keywords, slots, multiplier) = (hash_name(id), keywords_name(id), number(*slots), number(*multiplier));
            quote!(static #name: KeywordHash<#slots> = KeywordHash::new(#keywords, #multiplier);)
        });
        // Whether a space comes is hard to predict, so one is stepped over without a branch.
        let blanks_first = self.blanks().map(|(_, bytes)| {
            let (top, skip) = (bytes.last().map(|&(_, top)| byte(top)), skip(bytes));
            quote! {
                           if let Some(&first) = input.get(at) { at += usize::from(first == #top); }
                           if let Some(..=#top) = input.get(at) {
            #skip }
                       }
        });
        let (backs_up_far, is_anchored) = (automaton.dfa.backs_up_far(), self.is_anchored());
        let items = quote! {
            #(#hashes)*

            impl Scanner for super::Grammar {
                const BACKS_UP_FAR: bool = #backs_up_far;
                const IS_ANCHORED: bool = #is_anchored;

                #[inline(never)]
                fn scan_simple(matcher: &mut Matcher<'_>, mut at: usize) -> Scanned {
                    let input = matcher.input;
                    #blanks_first
                    let start = at;
                    #simple
                }

                #[inline]
                fn scan(input: &[u8], mut next: usize) -> Scanned {
                    'token: loop {
                        let mut at = next;
                        #blanks_first
                        let start = at;
                        if at >= input.len() { return Scanned::new(END, at, at); }
                        #full
                    }
                }
            }
        };
        let cursor = quote! {
            let mut matcher = job.matcher();
            let cursor = ScannerCursor::<super::Grammar>::new(&mut matcher);
        };
        Lexing {
            items,
            cursor,
            cursor_type: quote!(ScannerCursor<'_, '_, super::Grammar>),
            ..Lexing::default()
        }
    }

    /// The one token that the automaton can find from `state` on.
    fn sole_token(&self, state: StateId) -> Option<TokenId> {
        let automaton = self.emitter.automaton;
        let rules = automaton
            .dfa
            .reachable([state], |_| true)
            .into_iter()
            .filter_map(|state| automaton.dfa.states[state].accepts);
        let tokens: BTreeSet<_> = rules
            .map(|id| &automaton.rules[id])
            .map(|rule| {
                (rule.role == Role::Parsed && rule.keywords.is_empty()).then_some(rule.token)
            })
            .collect();
        *tokens.first().filter(|_| tokens.len() == 1)?
    }

    fn by_first_byte(&self) -> Option<Lexing> {
        let (dfa, start) = (
            &self.emitter.automaton.dfa,
            &self.states.moves[self.start()],
        );

        if self.is_anchored()
            || dfa.backs_up_far()
            || !start.looping.is_empty()
            || !self.emitter.soft_names.is_empty()
            || !start.wide.is_empty()
            || !self.emitter.flat.decisions.is_empty()
        {
            return None;
        }
        let blanks = self.blanks();
        let mut entries: BTreeMap<TokenId, Vec<(StateId, &Bytes)>> = BTreeMap::new();
        for (&state, bytes) in start
            .ascii
            .iter()
            .filter(|(state, _)| blanks.is_none_or(|(blank, _)| blank != **state))
        {
            entries
                .entry(self.sole_token(state)?)
                .or_default()
                .push((state, bytes));
        }
        // A token that no text gives is left with a value that no byte has.
        let mut first_bytes: BTreeMap<_, _> = self
            .emitter
            .grammar
            .tokens
            .ids()
            .map(|token| (token, quote!(FAULT)))
            .collect();
        first_bytes.insert(TokenId::END, quote!(NO_BYTE));
        for (&token, entries) in &entries {
            let ranges = entries
                .iter()
                .flat_map(|(_, bytes)| *bytes)
                .map(|&(low, high)| {
                    let (from, to) = (number(low), number(high));
                    if low == high {
                        quote!(#from)
                    } else {
                        quote!(#from..=#to)
                    }
                });
            first_bytes.insert(token, quote!(#(#ranges)|*));
        }
        let blanks_first = blanks.map(|(_, bytes)| {
            let (top, blank, skip) = (
                bytes.last().map(|&(_, top)| number(top)),
                pattern(bytes),
                skip(bytes),
            );
            quote! {
                if byte <= #top && matches!(byte as u8, #blank) {
                    at += 1;
                    byte = first(at);
                    if byte <= #top {
                        at = skip_repeats(input, at, #top);
                        byte = first(at);
                        if byte <= #top {
                            #[cold]
                            #[inline(never)]
                            fn after_blanks(input: &[u8], mut at: usize) -> usize { #skip at }
                            at = after_blanks(input, at);
                            byte = first(at);
                        }
                    }
                }
            }
        });

        let is_one_byte = |state: StateId| {
            dfa.states[state].moves.is_empty()
                && dfa.states[state]
                    .accepts
                    .is_some_and(|rule| self.extend(rule, &quote!()).is_none())
        };
        entries.retain(|_, entries| !entries.iter().all(|&(state, _)| is_one_byte(state)));
        let measures: BTreeMap<_, _> = entries
            .keys()
            .map(|&token| {
                (
                    token,
                    format_ident!(
                        "scan_{}",
                        self.emitter.token(token).to_string().to_lowercase()
                    ),
                )
            })
            .collect();
        let scanners = entries
            .iter()
            .map(|(token, entries)| self.token_scanner(&measures[token], entries));
        let items = quote! {
            impl FirstByte for super::Grammar {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn peek(input: &[u8], mut at: usize) -> (u16, usize) {
                    let first = |at: usize| input.get(at).map_or(NO_BYTE, |&byte| byte.into());
                    let mut byte = first(at);
                    #blanks_first
                    (byte, at)
                }
            }

            #(#scanners)*
        };
        let cursor = quote! {
            let mut matcher = job.matcher();
            let cursor = FirstByteCursor::<super::Grammar>::new(&mut matcher);
        };
        Some(Lexing {
            items,
            cursor,
            cursor_type: quote!(FirstByteCursor<'_, '_, super::Grammar>),
            measures,
            first_bytes,
            ..Lexing::default()
        })
    }

    fn token_scanner(&self, name: &Ident, entries: &[(StateId, &Bytes)]) -> TokenStream {
        let give_up = quote!(return None;);
        let stop = |rule: Option<PatternId>| {
            rule.map_or(give_up.clone(), |rule| {
                let extend = self.extend(rule, &give_up);
                quote!(#extend return Some(at);)
            })
        };
        let code = self.states.write_after(entries, &stop);
        let dfa = &self.emitter.automaton.dfa;
        let states = dfa.reachable(entries.iter().map(|&(state, _)| state), |_| true);
        let has_loop = states
            .iter()
            .any(|&state| !self.states.moves[state].looping.is_empty());
        let inline = if has_loop {
            quote!(#[inline(always)])
        } else {
            quote!(#[inline])
        };
        quote! {
            #inline
            fn #name(input: &[u8], start: usize, byte: u8) -> Option<usize> {
                let mut at = start + 1;
                #code
            }
        }
    }
}
