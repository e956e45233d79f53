//! The compiled lexer, in the fastest of three forms that the grammar allows. The runtime's
//! `cursor` module describes them.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::keyword_hash::{self, KeywordHash};
use super::states::{Bytes, States, pattern, skip};
use crate::emit::Emitter;
use crate::emit::tables::keywords_name;
use crate::emit::text::number;
use crate::grammar::{Role, TokenId};
use crate::lexer::dfa::StateId;
use crate::lexer::{Extent, PatternId};

/// An automaton with more states is left in its tables: as code it would take too long to compile.
const MAX_COMPILED_STATES: usize = 1200;
/// Scanners are copied to each use of their token, so only a small parser and lexer can do that.
const MAX_FUSED_PROGRAM: usize = 800;
const MAX_FUSED_STATES: usize = 80;

pub struct Lexing {
    pub items: TokenStream,
    /// Statements that make a `cursor` from a `job`.
    pub cursor: TokenStream,
    /// The scanners to call before these tokens are shifted.
    pub measures: BTreeMap<TokenId, Ident>,
    pub trusts_utf8: bool,
}

struct LexerWriter<'a> {
    emitter: &'a Emitter<'a>,
    states: States<'a>,
}

pub fn lexing(emitter: &Emitter<'_>, program_size: usize) -> Lexing {
    let writer = LexerWriter {
        emitter,
        states: States::new(emitter.automaton),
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
        measures: BTreeMap::new(),
        trusts_utf8: false,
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
        let (code, states) = self.states.write(&self.emitter.automaton.dfa.starts, &stop);
        let items = quote! {
            fn longest_match(input: &[u8], mut at: usize, start: usize) -> (u16, usize) {
                let mut state: u32 = [#(#states),*][start];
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

    fn scanner(&self) -> Lexing {
        let automaton = self.emitter.automaton;
        let hashes: BTreeMap<_, _> = automaton
            .rules
            .entries()
            .filter(|(_, rule)| !rule.keywords.is_empty())
            .map(|(id, rule)| (id, keyword_hash::search(&rule.keywords)))
            .collect();
        let give_up = quote!(return Scanned::give_up(start););
        let stop = |id: Option<PatternId>| {
            let Some((id, rule)) = id.map(|id| (id, &automaton.rules[id])) else {
                return give_up.clone();
            };
            let (extend, token, index) = (
                self.extend(id, &give_up),
                self.emitter.token(rule.token),
                number(id.0),
            );
            let hash = format_ident!("KEYWORD_HASH_{}", id.0);
            let kind = match hashes.get(&id) {
                None => quote!(#token),
                Some(Some(_)) => quote!(#hash.token(input, start, at, #token)),
                Some(None) => quote!(LEXICON.rules[#index].token_for(&input[start..at])),
            };
            match rule.role {
                Role::Parsed => quote!(#extend return Scanned::new(#kind, start, at);),
                Role::Skipped => quote!(#extend next = at; continue 'token;),
                Role::Rejected(_) => give_up.clone(),
            }
        };
        let (code, _) = self.states.write(&[self.start()], &stop);
        let hashes = hashes.iter().filter_map(|(&id, hash)| {
            let KeywordHash { slots, multiplier } = hash.as_ref()?;
            let (name, keywords, slots, multiplier) = (format_ident!("KEYWORD_HASH_{}", id.0), keywords_name(id), number(*slots), number(*multiplier));
            Some(quote!(static #name: KeywordHash<#slots> = KeywordHash::new(#keywords, #multiplier);))
        });
        let skip_blanks = self.blanks().map(|(_, bytes)| {
            let (blank, skip) = (pattern(bytes), skip(bytes));
            quote! {
                at += usize::from(matches!(input.get(at), Some(#blank)));
                if let Some(#blank) = input.get(at) { #skip }
            }
        });
        let (backs_up_far, is_anchored) = (automaton.dfa.backs_up_far(), self.is_anchored());
        let items = quote! {
            #(#hashes)*

            impl Scanner for super::Grammar {
                const BACKS_UP_FAR: bool = #backs_up_far;
                const IS_ANCHORED: bool = #is_anchored;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn scan(input: &[u8], mut next: usize) -> Scanned {
                    'token: loop {
                        let mut at = next;
                        #skip_blanks
                        let start = at;
                        if at >= input.len() { return Scanned::new(END, at, at); }
                        #code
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
            measures: BTreeMap::new(),
            trusts_utf8: false,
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
        let returns_to_start = dfa
            .states
            .iter()
            .flat_map(|state| &state.moves)
            .any(|&(_, target)| target == self.start());
        if self.is_anchored()
            || dfa.backs_up_far()
            || returns_to_start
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
        let arms = entries.iter().flat_map(|(&token, entries)| {
            entries
                .iter()
                .map(move |(_, bytes)| (pattern(bytes), self.emitter.token(token)))
        });
        let arms: Vec<_> = arms
            .map(|(bytes, token)| quote!(#bytes => #token,))
            .collect();
        let blank_arm = blanks
            .map(|(_, bytes)| pattern(bytes))
            .map(|bytes| quote!(#bytes => BLANK,));
        let skip_blanks = blanks.map(|(_, bytes)| skip(bytes)).map(|skip| {
            quote! {
                if kind == BLANK {
                    at += 1;
                    kind = first(at);
                    if kind == BLANK {
                        #skip
                        kind = first(at);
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
            const BLANK: u16 = FAULT + 1;
            /// The token that each byte begins.
            static FIRST: [u16; 256] = {
                let (mut first, mut byte) = ([FAULT; 256], 0);
                while byte < 256 {
                    first[byte] = match byte as u8 { #(#arms)* #blank_arm _ => FAULT };
                    byte += 1;
                }
                first
            };

            impl FirstByte for super::Grammar {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn peek(input: &[u8], mut at: usize) -> (u16, usize) {
                    let first = |at: usize| input.get(at).map_or(END, |&byte| FIRST[usize::from(byte)]);
                    let mut kind = first(at);
                    #skip_blanks
                    (kind, at)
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
            measures,
            trusts_utf8: false,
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
        let (at, code) = match entries {
            [(only, _)] => (quote!(start + 1), self.states.write(&[*only], &stop).0),
            _ => (
                quote!(start),
                self.states
                    .limited(self.start(), entries.iter().map(|&(state, _)| state))
                    .write(&[self.start()], &stop)
                    .0,
            ),
        };
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name((input, start): (&[u8], usize)) -> Option<usize> {
                let mut at = #at;
                #code
            }
        }
    }
}
