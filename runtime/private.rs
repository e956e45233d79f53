//! What generated code needs. It may change in any release.

pub use crate::embedded::Embedded;
pub use crate::engine::{
    AsBytes, BatchCursor, Batches, ByteCursor, Cursor, Descent, FirstByte, FirstByteCursor,
    KindCursor, Machine, MoveTable, NO_BYTE, Reader, Scanner, ScannerCursor, Sink, Stopped,
    Verdict, run_moves, scan_from, scan_fully,
};
pub use crate::lexer::{
    ClosePlace, Compiled, Context, Delimited, Edge, Heredocs, Insertion, Keyword, KeywordHash,
    Layout, LexRule, Lexeme, Lexer, Lexicon, Matcher, ModeChange, Nested, PatternOp, Pushdown,
    Rivals, Role, Scanned, Shortcut, Until, follows_line_end, keyword_index, keyword_slots, spread,
};
pub use crate::parser::new_parser;
pub use crate::predict::{Job, Predictor};
pub use crate::scan::{comes_next, skip_repeats, skip_until, skip_while, take};
pub use crate::tables::{END, FAULT, Shape, Summary, Symbol, Tables, TokenInfo, letter_of};
pub use crate::typed::parser::{Evaluate, Start, Viewed, new_typed_parser};
pub use crate::typed::replay::evaluate_node;
pub use crate::typed::{dump, evaluation, owned, views, visit};

/// What the `llano` command needs beyond the public interface.
#[cfg(feature = "load")]
pub mod command {
    // It compiles a grammar itself, with its options, and prints by its own rules.
    pub use crate::error::is_unsafe_to_print;
    pub use crate::load::compiled::{from_checked, from_image, without_moves};
    pub use crate::load::fields::labelled_children;
    pub use crate::load::profile::{Choice, profile};
    pub use crate::load::token_label;
    pub use crate::parser::accepts;
    #[cfg(feature = "search")]
    pub use crate::search::{check_template, required_texts};
    // It follows the places of `%highlight` and `%documentation`, which are in no parser's tables.
    pub use crate::names::is_same_name;
    pub use crate::names::marks::marked_nodes;
    // `names` and the playground refer to nodes by number.
    pub use crate::tree::{node_number, numbered_node};
    // `trace`, `derive` and `report` watch the table engine a step at a time.
    pub use crate::engine::{Discard, Step, TableEngine};
    pub use crate::lexer::{END, FAULT, Lexeme};
    pub use crate::load::leaked::Leaked;
    pub use crate::parser::job_of;
    pub use crate::predict::{ChoiceCost, Job};
}

/// Whether this runtime is of the release that generated some code.
pub const fn is_release(version: &str) -> bool {
    let (mut theirs, mut ours) = (version.as_bytes(), env!("CARGO_PKG_VERSION").as_bytes());
    while let ([their, their_rest @ ..], [our, our_rest @ ..]) = (theirs, ours) {
        if *their != *our {
            return false;
        }
        (theirs, ours) = (their_rest, our_rest);
    }
    theirs.is_empty() && ours.is_empty()
}
