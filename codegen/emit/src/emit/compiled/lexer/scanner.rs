//! The lexer for the main mode: a function for the simplest tokens, and one
//! for all.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::keyword_hash::{self, KeywordHash};
use super::states::{Bytes, States, add, pattern, skip};
use super::{LexerWriter, Lexing};
use crate::emit::print::{close_block, open_block};
use crate::emit::tables::keywords_name;
use crate::emit::text::{byte, number, numbers};
use crate::grammar::{Grammar, Matcher, Role, TokenId};
use crate::index::IndexVec;
use crate::lean::{PushEach, SortedMap};
use crate::lexer::dfa::StateId;
use crate::lexer::{Extent, PatternId};

/// The most moves in a token that the simple scanner handles. That covers operators up to `>>=`,
/// and tokens that are a start and a loop.
const SIMPLE_DEPTH: usize = 3;

struct ScannerWriter<'a> {
    lexer: &'a LexerWriter<'a>,
    hashes: SortedMap<PatternId, KeywordHash>,
}

/// The statements with which a scanner leaves a token to a slower one, or goes on after a skip.
struct Exits {
    give_up: TokenStream,
    skipped: TokenStream,
}

fn hash_name(rule: PatternId) -> Ident {
    format_ident!("KEYWORD_HASH_{}", rule.0)
}

pub(super) fn scanner(lexer: &LexerWriter<'_>) -> Lexing {
    let automaton = lexer.emitter.automaton;
    let hosts = || (automaton.rules.entries()).filter(|(_, rule)| !rule.keywords.is_empty());
    let hashes = SortedMap::from_iter(
        hosts().filter_map(|(id, rule)| Some((id, keyword_hash::search(&rule.keywords)?))),
    );
    let writer = ScannerWriter { lexer, hashes };
    let hashes = hosts().map(|(id, _)| writer.keyword_hash(id));
    // Whether a space comes is hard to predict, so one is stepped over without a branch.
    let skip_blanks = lexer.blanks().and_then(|(_, all)| {
        let mut bytes = Bytes::new();
        let is_skipped = |byte: &u8| !(lexer.has_layout() && matches!(byte, b'\n' | b'\r'));
        (all.iter()
            .flat_map(|&(low, high)| low..=high)
            .filter(is_skipped))
        .for_each(|byte| add(&mut bytes, byte, byte));
        let (top, skip) = (byte(bytes.last()?.1), skip(&bytes));
        Some(quote! {
            if let Some(&first) = input.get(at) { at += usize::from(first == #top); }
            if let Some(..=#top) = input.get(at) { #skip }
        })
    });
    let lengths = numbers(&fixed_lengths(lexer.emitter.grammar));
    let (simple, full) = (writer.simple(), writer.full());
    let (backs_up_far, is_anchored) = (automaton.dfa.backs_up_far(), lexer.is_anchored());
    let has_state = lexer.emitter.needs.lexer_state;
    // Under `%indent` a line end is never part of a token that begins with it.
    let line_end = lexer.has_layout().then(|| {
        quote!(if let Some(b'\n' | b'\r') = input.get(at) {
            return Scanned::give_up(at);
        })
    });
    let skip_blanks = quote!(#skip_blanks #line_end);
    let leave_simple = lexer.leave_line_forms(quote!(return scan_fully::<Self>(matcher, at);));
    let leave_full = lexer.leave_line_forms(quote!(return Scanned::give_up(at);));
    let items = quote! {
        #(#hashes)*

        impl Scanner for super::Grammar {
            const HAS_STATE: bool = #has_state;
            const BACKS_UP_FAR: bool = #backs_up_far;
            const IS_ANCHORED: bool = #is_anchored;
            const LENGTHS: &'static [u8] = &#lengths;

            #[inline(never)]
            fn scan_simple(matcher: &mut Matcher<'_>, mut at: usize) -> Scanned {
                let input = matcher.input;
                #skip_blanks
                #leave_simple
                let start = at;
                #simple
            }

            #[inline]
            fn scan(matcher: &mut Matcher<'_>, mut next: usize) -> Scanned {
                let input = matcher.input;
                'token: loop {
                    let mut at = next;
                    #skip_blanks
                    #leave_full
                    let start = at;
                    if at >= input.len() { return Scanned::new(END, at, at); }
                    #full
                }
            }
        }
    };
    let cursor = quote! {
        let mut lexer = job.lexer();
        let cursor = ScannerCursor::<super::Grammar>::new(&mut lexer);
    };
    Lexing {
        items,
        cursor,
        compiled: quote!(scanner: Some(scan_from::<super::Grammar>),),
        ..Lexing::default()
    }
}

/// For each token, the length that all its forms have, or zero.
fn fixed_lengths(grammar: &Grammar) -> IndexVec<TokenId, u8> {
    let mut lengths = grammar.tokens.map(|_| None);
    for rule in &grammar.lexicon.rules {
        let length = match &rule.matcher {
            Matcher::Literal(text) => u8::try_from(text.len()).unwrap_or(0),
            _ => 0,
        };
        let agrees = lengths[rule.token].is_none_or(|other| other == length);
        lengths[rule.token] = Some(if agrees { length } else { 0 });
    }
    // A soft keyword that is read as a name brings its own length.
    grammar
        .tokens
        .iter()
        .filter_map(|token| token.soft_for)
        .for_each(|name| lengths[name] = None);
    lengths.map(|length| length.unwrap_or(0))
}

impl ScannerWriter<'_> {
    fn keyword_hash(&self, rule: PatternId) -> TokenStream {
        let (name, keywords) = (hash_name(rule), keywords_name(rule));
        let Some(hash) = self.hashes.get(&rule) else {
            return quote!(static #name: [u16; keyword_slots(#keywords)] = keyword_index(#keywords););
        };
        let (slots, multiplier) = (number(hash.slots), number(hash.multiplier));
        quote!(static #name: KeywordHash<#slots> = KeywordHash::new(#keywords, #multiplier);)
    }

    fn full(&self) -> TokenStream {
        let exits = Exits {
            give_up: quote!(return Scanned::give_up(start);),
            skipped: quote!(next = at; continue 'token;),
        };
        let starts = [self.lexer.start()];
        let Some(states) = self.noting_skips() else {
            return (self.lexer.states).write(&starts, &|rule| self.stop(rule, &exits));
        };
        let code = states.write(&starts, &|rule| match rule {
            Some(_) => self.stop(rule, &exits),
            None => quote!(break 'stuck;),
        });
        let (open, close, give_up) = (open_block("stuck"), close_block("stuck"), &exits.give_up);
        quote! {
            let mut skip_end = start;
            #open #code #close
            if skip_end == start || !matcher.may_back_up(skip_end, at) { #give_up }
            next = skip_end;
        }
    }

    /// The automaton with the variable `skip_end`, if it may have to back up to skipped text, as
    /// where a comment can begin with the white space before it. For any other match that is `start`.
    fn noting_skips(&self) -> Option<States<'_>> {
        let (lexer, dfa) = (self.lexer, &self.lexer.emitter.automaton.dfa);
        let targets = |state: StateId| dfa.states[state].moves.iter().map(|step| step.1);
        let is_match = |state: StateId| dfa.states[state].accepts.is_some();
        let (mut states, mut is_needed) = (lexer.states.clone(), false);
        for state in dfa.reachable([lexer.start()], |_| true) {
            // The code for a start state leaves some moves out, so being stuck there proves nothing.
            if targets(state).any(|target| dfa.starts.contains(&target)) {
                return None;
            } else if is_match(state) && !targets(state).all(is_match) {
                is_needed |= lexer.is_plain_skip(state);
                states.moves[state].note = match lexer.is_plain_skip(state) {
                    true => quote!(skip_end = at;),
                    false => quote!(skip_end = start;),
                };
            }
        }
        is_needed.then_some(states)
    }

    /// Two plain tests are predicted better than one jump through a table, so the tokens with the
    /// most first bytes, usually names, and the tokens of one byte are taken out first.
    fn simple(&self) -> TokenStream {
        let (lexer, rules) = (self.lexer, &self.lexer.emitter.automaton.rules);
        let exits = Exits {
            give_up: quote!(return scan_fully::<Self>(matcher, start);),
            skipped: quote!(return scan_fully::<Self>(matcher, at);),
        };
        let stop = |rule: Option<PatternId>| {
            self.stop(
                rule.filter(|&id| rules[id].extent == Extent::Matched),
                &exits,
            )
        };
        let mut states = lexer.states.simplified(lexer.start(), SIMPLE_DEPTH);
        let first_moves = &mut states.moves[lexer.start()].ascii;
        let mut arms = Vec::new();
        first_moves.retain(|&state, bytes| {
            let (bytes, token) = (
                pattern(bytes),
                lexer
                    .one_byte_token(state)
                    .map(|token| lexer.emitter.token(token)),
            );
            arms.push_each(token.map(|token| quote!(#bytes => #token,)));
            token.is_none()
        });
        let mut common = None;
        if let Some(name) = lexer.widest_first()
            && let Some(bytes) = first_moves.remove(&name)
        {
            let (bytes, code) = (pattern(&bytes), states.write(&[name], &stop));
            arms.push(quote!(#bytes => COMMON,));
            common = Some(quote!(if first == COMMON { at += 1; #code }));
        }
        let others = states.write(&[lexer.start()], &stop);
        quote! {
            const COMMON: u16 = FAULT;
            static FIRST: [u16; 256] = {
                let (mut first, mut byte) = ([END; 256], 0);
                while byte < 256 {
                    first[byte] = match byte as u8 { #(#arms)* _ => END };
                    byte += 1;
                }
                first
            };
            let first = input.get(at).map_or(END, |&byte| FIRST[usize::from(byte)]);
            #common
            if first != END { return Scanned::new(first, start, at + 1); }
            #others
        }
    }

    /// The statements for where the automaton stops, having matched a rule or none.
    fn stop(&self, matched: Option<PatternId>, Exits { give_up, skipped }: &Exits) -> TokenStream {
        let Some(id) = matched else {
            return give_up.clone();
        };
        let rule = &self.lexer.emitter.automaton.rules[id];
        let (extend, token) = (
            self.lexer.extend(id, give_up),
            self.lexer.emitter.token(rule.token),
        );
        let (hash, index) = (hash_name(id), number(id.0));
        match rule.role {
            _ if rule.is_conditional() => give_up.clone(),
            Role::Parsed if self.lexer.only_changes_mode(id) => {
                quote!(return Scanned::changing_mode(#index, start, at);)
            }
            _ if self.lexer.concerns_state(id) => give_up.clone(),
            Role::Skipped => quote!(#extend #skipped),
            Role::Rejected(_) => give_up.clone(),
            Role::Parsed if rule.keywords.is_empty() => {
                quote!(#extend return Scanned::new(#token, start, at);)
            }
            Role::Parsed if self.hashes.contains_key(&id) => quote! {
                let Some(kind) = #hash.token(input, start, at, #token) else { #give_up };
                return Scanned::new(kind, start, at);
            },
            Role::Parsed => quote! {
                let kind = LEXICON.rules[#index].indexed_token_for(&#hash, &input[start..at]);
                return Scanned::new(kind, start, at);
            },
        }
    }
}
