//! `llano lsp`, driven over its standard input and output.

mod abilities;
mod editor;
mod grammars;
mod language;
mod names;
mod protocol;
mod session;
