//! The bundled grammars of Java, Go and Python, run by the table engine in memory.

mod go;
mod java;
mod modules;
mod python;
mod snippets;
