//! What generated code and the `llano` command need. It may change in any release.

pub use crate::engine::{
    BatchCursor, Batches, Cursor, Descent, Discard, FirstByte, FirstByteCursor, Machine, MoveTable,
    NO_BYTE, Reader, Scanner, ScannerCursor, Sink, Step, Stopped, TableEngine, Verdict, run_moves,
    scan_from, scan_fully,
};
pub use crate::error::is_unsafe_to_print;
pub use crate::lexer::{
    ClosePlace, Compiled, Context, ContextRules, Delimited, DenseScanner, Edge, Extent, Insertion,
    Keyword, KeywordHash, Layout, LexRule, Lexeme, Lexer, Lexicon, LineRules, Matcher, ModeChange,
    Nested, PatternOp, Pushdown, Rivals, Role, Scanned, Shortcut, keyword_index, keyword_slots,
    scan_densely, spread,
};
pub use crate::parser::{accepts, job_of, new_parser, with_moves};
pub use crate::predict::{Effort, Job, Predictor};
pub use crate::scan::{comes_next, skip_repeats, skip_until, skip_while, take};
pub use crate::tables::{END, FAULT, Shape, Symbol, Tables, TokenInfo, letter_of};
pub use crate::typed::private::*;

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
