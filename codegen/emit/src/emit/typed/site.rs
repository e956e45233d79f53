//! Where in the generated code a type is written.

use proc_macro2::TokenStream;
use quote::quote;

/// It decides how a type names the actions and the module of the enums.
#[derive(Clone, Copy)]
pub enum Site {
    Trait,
    Module,
    /// A module within another.
    Submodule,
    /// The user's own `impl`, for text.
    #[cfg_attr(not(feature = "skeleton"), expect(dead_code))]
    Skeleton,
}

impl Site {
    pub fn implementor(self) -> TokenStream {
        match self {
            Self::Trait | Self::Skeleton => quote!(Self),
            Self::Module | Self::Submodule => quote!(A),
        }
    }
}
