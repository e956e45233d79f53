//! Literals, arms and doc comments. Text from a grammar must stay text in all.

use std::fmt::Debug;

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::print;
use crate::diagnostic::printable;
use crate::lean::CollectVec;

/// Up to this many numbers are left to prettyplease, which keeps them on their line if they fit. So
/// many numbers of five digits take about half a line.
const SHORT_LIST: usize = 8;

pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// A number, or an array of them. `Debug` writes it as Rust does.
pub trait Numeric: Debug {
    fn literal(&self) -> TokenStream;
    /// Adds it in little-endian order.
    fn write(&self, bytes: &mut Vec<u8>);
}

macro_rules! numeric {
    ($($type:ty)*) => {$(
        impl Numeric for $type {
            fn literal(&self) -> TokenStream {
                TokenTree::from(number(*self)).into()
            }

            fn write(&self, bytes: &mut Vec<u8>) {
                bytes.extend_from_slice(&self.to_le_bytes());
            }
        }
    )*};
}
numeric!(u8 u16 u32 u64 usize);

impl<T: Numeric, const N: usize> Numeric for [T; N] {
    fn literal(&self) -> TokenStream {
        numbers(self)
    }

    fn write(&self, bytes: &mut Vec<u8>) {
        self.iter().for_each(|value| value.write(bytes));
    }
}

pub fn numbers<T: Numeric>(values: &[T]) -> TokenStream {
    if values.len() > SHORT_LIST {
        return print::list(values.iter().map(|value| format!("{value:?}")));
    }
    let values = values.iter().map(T::literal);
    quote!([#(#values),*])
}

/// An array of the variants of the enum `owner`.
pub fn variants<'a>(owner: &str, names: impl Iterator<Item = &'a Ident>) -> TokenStream {
    print::list(names.map(|name| format!("{owner}::{name}")))
}

/// The arm of a `match`. It has no braces if `body` is only a jump.
pub fn arm(pattern: impl ToTokens, body: TokenStream) -> TokenStream {
    let is_jump = |token: TokenTree| matches!(token, TokenTree::Ident(word) if word == "break" || word == "continue" || word == "return");
    // Nothing can follow a jump, so a body that begins with one is that and a semicolon.
    if !body.clone().into_iter().next().is_some_and(is_jump) {
        return quote!(#pattern => { #body });
    }
    let is_end =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let jump = body.into_iter().take_while(|token| !is_end(token));
    quote!(#pattern => #(#jump)*,)
}

pub fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

/// `text` as a Markdown code span.
pub fn code(text: &str) -> String {
    let text = printable(text);
    if !text.contains('`') {
        return format!("`{text}`");
    }
    // Three backticks at the start of a line would open a block, which rustdoc would run.
    format!(
        "`` {} ``",
        text.replace("``", "`\u{200B}`").replace("``", "`\u{200B}`")
    )
}

pub fn doc(line: &str) -> TokenStream {
    let line = if line.is_empty() {
        String::new()
    } else {
        format!(" {line}")
    };
    quote!(#[doc = #line])
}

/// The author's `///` lines, then a paragraph of ours.
pub fn docs(authors: &[String], ours: &[String]) -> TokenStream {
    let gap = (!authors.is_empty() && !ours.is_empty()).then(String::new);
    authors
        .iter()
        .map(|line| prose(line))
        .chain(gap)
        .chain(ours.iter().cloned())
        .map(|line| doc(&line))
        .collect()
}

/// Keeps code spans and emphasis; escapes what would make a link, a tag or a block of code.
fn prose(line: &str) -> String {
    let line = printable(&line.split_whitespace().collect_vec().join(" "));
    let has_spans = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
    let (mut escaped, mut is_in_span) = (String::new(), false);
    for character in line.chars() {
        if character == '`' && has_spans {
            is_in_span = !is_in_span;
        } else if !is_in_span && "`[]<>~\\".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// For public items: programs use only a part of them, and their names and docs are the author's.
pub fn allow_lints() -> TokenStream {
    quote!(#[allow(dead_code, unreachable_pub, clippy::all, clippy::doc_markdown, clippy::doc_link_with_quotes, rustdoc::bare_urls)])
}
