//! Switches whose arms have very many tokens, as where any of a thousand keywords can be a name.
//!
//! As patterns they would be most of the file, and most of rustc's time. So a string with a letter
//! for each token says which such arm it takes, and switches share their strings.

use std::cell::RefCell;
use std::cmp::Reverse;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::text::{arm, byte, code, doc};
use crate::grammar::TokenId;
use crate::index::Id;
use crate::lean::{CollectVec, HashMap, PushEach, StableSort};

/// The most tokens that a pattern names. More would fill several lines, so such an arm is found
/// through a table.
const MAX_NAMED: usize = 24;
/// How many tokens of an arm its comment names. So many fit on its line.
const EXAMPLES: usize = 3;
const NO_LETTER: u8 = b'.';

#[derive(Default)]
pub struct WideArms(RefCell<HashMap<Vec<u8>, usize>>);

impl Emitter<'_> {
    /// A `match` on the token that `next` gives.
    pub(super) fn switch(
        &self,
        next: &TokenStream,
        arms: Vec<(Vec<TokenId>, TokenStream)>,
        otherwise: TokenStream,
    ) -> TokenStream {
        let (mut wide, mut named): (Vec<_>, Vec<_>) =
            (arms.into_iter()).partition(|(tokens, _)| tokens.len() > MAX_NAMED);
        let letters = b'a'..=b'z';
        wide.stable_sort_by_key(|(tokens, _)| Reverse(tokens.len()));
        named.push_each(wide.drain(letters.len().min(wide.len())..));
        let named = named.into_iter().map(|(tokens, body)| {
            let tokens = tokens.iter().map(|&token| self.token(token));
            arm(quote!(#(#tokens)|*), body)
        });
        let (named, otherwise): (Vec<_>, _) = (named.collect_vec(), arm(quote!(_), otherwise));
        if wide.is_empty() {
            return quote!(match #next { #(#named)* #otherwise });
        }
        let (mut string, mut lettered) = (vec![NO_LETTER; self.grammar.tokens.len()], Vec::new());
        for (letter, (tokens, body)) in letters.zip(wide) {
            (tokens.iter()).for_each(|token| string[token.index()] = letter);
            lettered.push(arm(byte(letter), body));
        }
        let mut known = self.wide_arms.0.borrow_mut();
        let count = known.len();
        let name = format_ident!("ARMS_{}", *known.entry(string).or_insert(count));
        if named.is_empty() {
            return quote!(match letter_of(#next, #name) { #(#lettered)* #otherwise });
        }
        quote!({
            let token = #next;
            match letter_of(token, #name) { #(#lettered)* _ => match token { #(#named)* #otherwise }, }
        })
    }

    /// The strings of all switches so far.
    pub(super) fn wide_arm_strings(&self) -> TokenStream {
        let mut strings = Vec::from_iter(self.wide_arms.0.take());
        strings.stable_sort_by_key(|&(_, number)| number);
        let constants = strings.iter().map(|(string, number)| {
            let docs = (b'a'..=b'z').map_while(|letter| self.describe_arm(string, letter));
            let (name, string) = (format_ident!("ARMS_{number}"), Literal::byte_string(string));
            quote!(#(#docs)* const #name: &[u8] = #string;)
        });
        constants.collect()
    }

    fn describe_arm(&self, string: &[u8], letter: u8) -> Option<TokenStream> {
        let own = (self.grammar.tokens.iter().zip(string)).filter(|(_, each)| **each == letter);
        let more = own.clone().count().checked_sub(EXAMPLES)?;
        let examples = own.take(EXAMPLES).map(|(token, _)| code(&token.spelling));
        let examples = Vec::from_iter(examples).join(", ");
        Some(doc(&format!(
            "- {}: {examples} and {more} more",
            char::from(letter)
        )))
    }
}
