//! Messages about grammars as callers get them: finished, and free of the generator's own types.

use std::fmt::{self, Debug, Display, Formatter};

use crate::compile::Compilation;
use crate::diagnostic::Colour;
use crate::lean::{CollectVec, PushEach};

/// One error or warning about a grammar. `Display` shows it in the style of rustc.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    code: &'static str,
    is_error: bool,
    message: String,
    rendered: String,
}

impl Diagnostic {
    /// Its code, such as `G205`, which `llano explain` takes.
    pub fn code(&self) -> &str {
        self.code
    }

    /// Whether it is an error rather than a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// The message alone, with no place and no advice.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

/// Every message about some grammars. `Display` and `Debug` show them all in the style of rustc.
#[derive(Clone, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// The messages, grammar by grammar and in the order of the text.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[doc(hidden)]
    pub fn add(&mut self, compilation: &Compilation) {
        self.0
            .push_each(compilation.diagnostics.iter().map(|diagnostic| Diagnostic {
                code: diagnostic.code.as_str(),
                is_error: diagnostic.is_error(),
                message: crate::diagnostic::printable(&diagnostic.message),
                rendered: diagnostic.render(&compilation.sources, Colour::Plain),
            }));
    }
}

impl Display for Diagnostics {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .iter()
                .map(Diagnostic::to_string)
                .collect_vec()
                .join("\n\n"),
        )
    }
}

impl Debug for Diagnostics {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}
