//! The lexer for a grammar in which the first byte tells which token it is.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::states::{Bytes, add, pattern, skip};
use super::{LexerWriter, Lexing};
use crate::emit::text::byte;
use crate::grammar::{Role, TokenId};
use crate::lean::{SortedMap, SortedSet};
use crate::lexer::PatternId;
use crate::lexer::dfa::StateId;

/// The states that a token's first bytes lead to.
type Entries<'a> = Vec<(StateId, &'a Bytes)>;

/// Gives `None` if the grammar is not of that kind.
pub(super) fn by_first_byte(lexer: &LexerWriter<'_>) -> Option<Lexing> {
    let (emitter, start) = (lexer.emitter, &lexer.states.moves[lexer.start()]);
    let needs_whole_tokens = !emitter.soft_names.is_empty()
        || !emitter.flat.decisions.is_empty()
        || emitter.flat.context.is_some();
    let begins_plainly = start.looping.is_empty() && start.wide.is_empty() && !lexer.is_anchored();
    if needs_whole_tokens || !begins_plainly || emitter.automaton.dfa.backs_up_far() {
        return None;
    }
    let blanks = lexer.blanks();
    let mut tokens: SortedMap<TokenId, Entries<'_>> = SortedMap::new();
    for (&state, bytes) in &start.ascii {
        if blanks.is_none_or(|(blank, _)| blank != state) {
            tokens
                .entry(sole_token(lexer, state)?)
                .or_default()
                .push((state, bytes));
        }
    }

    let mut first_bytes = SortedMap::from_iter([(TokenId::END, quote!(None))]);
    for (&token, entries) in &tokens {
        let bytes = pattern(&union(entries));
        first_bytes.insert(token, quote!(Some(#bytes)));
    }
    // No pattern of bytes could stand for a token that no text gives.
    let mut all = emitter.grammar.tokens.entries();
    if all.any(|(id, token)| token.role == Role::Parsed && !first_bytes.contains_key(&id)) {
        return None;
    }

    // Every token here begins with ASCII.
    let mut sample_bytes = vec![u8::MAX; emitter.grammar.tokens.len()];
    for (token, entries) in &tokens {
        sample_bytes[token.0 as usize - 1] = entries[0].1[0].0;
    }

    tokens.retain(|_, entries| {
        entries
            .iter()
            .any(|&(state, _)| lexer.one_byte_token(state).is_none())
    });
    let name = |&token| {
        (
            token,
            format_ident!("scan_{}", emitter.token(token).to_string().to_lowercase()),
        )
    };
    let measures: SortedMap<_, _> = tokens.keys().map(name).collect();
    let scanners = tokens
        .iter()
        .map(|(token, entries)| token_scanner(lexer, &measures[token], entries));
    let skip_blanks = blanks.map(|(_, bytes)| skip_blanks(bytes));
    let items = quote! {
        impl FirstByte for super::Grammar {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn peek(input: &[u8], mut at: usize) -> (u16, usize) {
                let first = |at: usize| input.get(at).map_or(NO_BYTE, |&byte| byte.into());
                let mut byte = first(at);
                #skip_blanks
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
        measures,
        first_bytes,
        sample_bytes,
        ..Lexing::default()
    })
}

fn union(entries: &Entries<'_>) -> Bytes {
    let ranges: SortedSet<_> = entries.iter().flat_map(|(_, bytes)| *bytes).collect();
    let mut bytes = Bytes::new();
    ranges
        .into_iter()
        .for_each(|&(low, high)| add(&mut bytes, low, high));
    bytes
}

/// The one token that the automaton can find from `state` on.
fn sole_token(lexer: &LexerWriter<'_>, state: StateId) -> Option<TokenId> {
    let automaton = lexer.emitter.automaton;
    let states = automaton.dfa.reachable([state], |_| true);
    let rules = states
        .iter()
        .filter_map(|&state| Some(&automaton.rules[automaton.dfa.states[state].accepts?]));
    let tokens: SortedSet<_> = rules
        .map(|rule| (rule.role == Role::Parsed && rule.keywords.is_empty()).then_some(rule.token))
        .collect();
    *tokens.first().filter(|_| tokens.len() == 1)?
}

/// Every use of a token has a copy of this, so only the usual cases are in line: no blank, one
/// blank, and one blank before a run of spaces.
fn skip_blanks(bytes: &Bytes) -> TokenStream {
    let (top, blank, skip) = (
        bytes.last().map(|&(_, top)| byte(top)),
        pattern(bytes),
        skip(bytes),
    );
    quote! {
        if byte <= #top as u16 && matches!(byte as u8, #blank) {
            at += 1;
            byte = first(at);
            if byte <= #top as u16 {
                at = skip_repeats(input, at, #top);
                byte = first(at);
                if byte <= #top as u16 {
                    #[cold]
                    #[inline(never)]
                    fn after_blanks(input: &[u8], mut at: usize) -> usize { #skip at }
                    at = after_blanks(input, at);
                    byte = first(at);
                }
            }
        }
    }
}

fn token_scanner(lexer: &LexerWriter<'_>, name: &Ident, entries: &Entries<'_>) -> TokenStream {
    let give_up = quote!(return None;);
    let stop = |rule: Option<PatternId>| {
        let found = rule.map(|rule| lexer.extend(rule, &give_up));
        found.map_or(give_up.clone(), |extend| quote!(#extend return Some(at);))
    };
    let code = lexer.states.write_after(entries, &stop);
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #name(input: &[u8], start: usize, byte: u8) -> Option<usize> {
            let mut at = start + 1;
            #code
        }
    }
}
