//! The options for owned types.

use super::Build;
use crate::diagnostic::Diagnostic;
use crate::emit::OwnedSetting;

/// Each of these turns on [`owned`](Self::owned). Types and functions are paths, as the module that
/// includes the parser would write them. A token or a type must be in one of the build's grammars.
impl Build {
    /// Also generates the module `owned`, whose `parse` and `recover` give plain structs and enums.
    ///
    /// With `llano-codegen-core`, it needs the feature `owned`.
    pub fn owned(mut self) -> Self {
        self.options.owned.get_or_insert_default();
        self
    }

    fn set(mut self, setting: OwnedSetting) -> Self {
        self.options.owned.get_or_insert_default().push(setting);
        self
    }

    /// Gives a token this type in place of `String`, through `FromStr`. A failure is an error at the token.
    pub fn token_type(self, token: impl Into<String>, type_: impl Into<String>) -> Self {
        self.set(OwnedSetting::TokenType(token.into(), type_.into(), None))
    }

    /// The same through a `fn(&str) -> Result<T, E>`, where `E` displays the message.
    pub fn token_with(
        self,
        token: impl Into<String>,
        type_: impl Into<String>,
        function: impl Into<String>,
    ) -> Self {
        self.set(OwnedSetting::TokenType(
            token.into(),
            type_.into(),
            Some(function.into()),
        ))
    }

    /// Gives a token a type whose values only your own lexer makes, as its payloads.
    pub fn token_payload(self, token: impl Into<String>, type_: impl Into<String>) -> Self {
        self.set(OwnedSetting::TokenPayload(token.into(), type_.into()))
    }

    /// Lets `owned::print` write a token's value with a `fn(&T) -> String`. Without one, a token of
    /// [`token_type`](Self::token_type) is written by `Display`, and one of
    /// [`token_with`](Self::token_with) cannot be.
    pub fn token_printer(self, token: impl Into<String>, function: impl Into<String>) -> Self {
        self.set(OwnedSetting::TokenPrinter(token.into(), function.into()))
    }

    /// Makes a token a struct of its own, with `value` and `span`.
    pub fn token_span(self, token: impl Into<String>) -> Self {
        self.set(OwnedSetting::TokenSpan(token.into()))
    }

    /// Gives the functions for tokens a first argument of this type, such as an interner: `&mut` to
    /// read, and `&` to print. The module's functions then take it as their last.
    pub fn token_context(self, type_: impl Into<String>) -> Self {
        self.set(OwnedSetting::Context(type_.into()))
    }

    /// Derives a further trait for every owned type, such as `serde::Serialize`.
    pub fn derive(self, trait_: impl Into<String>) -> Self {
        self.set(OwnedSetting::Derive(trait_.into()))
    }

    /// Puts an attribute such as `#[serde(skip)]` on `Type`, `Type.field` or `Type.Variant`. A `*`
    /// stands for any name, as in `*.span`.
    pub fn attribute(self, target: impl Into<String>, attribute: impl Into<String>) -> Self {
        self.set(OwnedSetting::Attribute(target.into(), attribute.into()))
    }

    /// Gives the enum of each rule a variant `Error`, so that `owned::recover` can keep what is around a mistake.
    pub fn mark_errors(self) -> Self {
        self.set(OwnedSetting::MarkErrors)
    }
}

/// Finds the settings that name nothing in any grammar of a build.
pub(super) struct Unmatched {
    grammars: usize,
    /// The index of a setting, once for each grammar that it does not match.
    misses: Vec<usize>,
}

impl Unmatched {
    pub(super) fn new(grammars: usize) -> Self {
        Self {
            grammars,
            misses: Vec::new(),
        }
    }

    /// Takes those of one grammar. Only the last can fail.
    pub(super) fn check(&mut self, own: &[(usize, Diagnostic)]) -> Result<(), Vec<Diagnostic>> {
        let mut errors = Vec::new();
        for (index, error) in own {
            self.misses.push(*index);
            if self.misses.iter().filter(|&miss| miss == index).count() == self.grammars {
                errors.push(error.clone());
            }
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(errors)
        }
    }
}
