//! The arrays of numbers. Those of a large grammar go into a file of their own, if there can be one.

use std::cell::RefCell;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::text::{Numeric, number, numbers};

/// That of the widest number.
const ALIGNMENT: usize = size_of::<u64>();

#[derive(Default)]
pub struct Arrays {
    /// The file's name within `OUT_DIR`, and its bytes.
    file: Option<(String, RefCell<Vec<u8>>)>,
}

impl Arrays {
    pub fn in_file(name: &str) -> Self {
        Self {
            file: Some((name.to_owned(), RefCell::default())),
        }
    }

    pub fn are_in_file(&self) -> bool {
        self.file.is_some()
    }

    /// An expression for a slice of `values`.
    pub fn slice<T: Numeric>(&self, values: &[T]) -> TokenStream {
        let write = |bytes: &mut Vec<u8>| values.iter().for_each(|value| value.write(bytes));
        self.embed(values.len(), &write).unwrap_or_else(|| {
            let list = numbers(values);
            quote!(&#list)
        })
    }

    /// The same for bytes that mostly print as themselves.
    pub fn text(&self, text: &[u8]) -> TokenStream {
        let embedded = self.embed(text.len(), &|bytes| bytes.extend_from_slice(text));
        embedded.unwrap_or_else(|| {
            let literal = Literal::byte_string(text);
            quote!(#literal)
        })
    }

    fn embed(&self, count: usize, write: &dyn Fn(&mut Vec<u8>)) -> Option<TokenStream> {
        let bytes = &mut *self.file.as_ref()?.1.borrow_mut();
        bytes.resize(bytes.len().next_multiple_of(ALIGNMENT), 0);
        let (start, count) = (number(bytes.len()), number(count));
        write(bytes);
        Some(quote!(ARRAYS.array(#start, #count)))
    }

    /// The item that includes the file. It names `OUT_DIR`, so that a build script can move the parser.
    pub fn item(&self) -> Option<TokenStream> {
        let path = format!("/{}", self.file.as_ref()?.0);
        Some(quote! {
            static ARRAYS: &Embedded<[u8]> = &Embedded(*::core::include_bytes!(::core::concat!(::core::env!("OUT_DIR"), #path)));
        })
    }

    pub fn into_file(self) -> Option<Vec<u8>> {
        self.file.map(|(_, bytes)| bytes.into_inner())
    }
}
