//! The `llano` command, run as a user runs it.

mod batch;
mod browser;
mod bundled;
mod cache;
mod context;
mod corpus;
mod diagnostics;
mod engines;
mod examples;
mod fix;
mod foreign;
mod format;
mod highlight;
mod hostile;
mod lsp;
mod manual;
mod output;
mod parse;
mod random;
mod rewrite;
mod sample;
mod snapshots;
mod status;
mod support;
mod textbook;
mod workbench;
