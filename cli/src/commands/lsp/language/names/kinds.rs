//! The protocol's icons for the kinds of names that grammars usually have.

use crate::commands::lsp::protocol::{CompletionKind, SymbolKind};

/// Any other word is shown as a function is, since it is likely to have parts.
pub fn icons(kind: &str) -> (SymbolKind, CompletionKind) {
    match kind {
        "variable" | "parameter" | "label" | "import" => {
            (SymbolKind::Variable, CompletionKind::Variable)
        }
        "constant" => (SymbolKind::Constant, CompletionKind::Constant),
        "method" | "constructor" => (SymbolKind::Method, CompletionKind::Function),
        "field" | "property" => (SymbolKind::Field, CompletionKind::Field),
        "class" | "struct" | "type" | "type-parameter" => {
            (SymbolKind::Class, CompletionKind::Class)
        }
        "interface" => (SymbolKind::Interface, CompletionKind::Class),
        "enum" => (SymbolKind::Enum, CompletionKind::Class),
        "enum-member" => (SymbolKind::EnumMember, CompletionKind::Constant),
        "module" | "namespace" => (SymbolKind::Module, CompletionKind::Module),
        _ => (SymbolKind::Function, CompletionKind::Function),
    }
}
