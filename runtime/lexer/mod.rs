//! The lexer that runs on tables.

mod bookmark;
mod chunks;
mod context;
#[cfg(feature = "load")]
mod dense;
mod extent;
mod fault;
#[cfg(feature = "search")]
mod fragment;
mod given;
mod heredoc;
mod keyword_index;
mod keywords;
mod layout;
mod lexeme;
mod lexicon;
mod matcher;
mod pushdown;
mod repaired;
mod rivals;
mod series;
mod state;
mod tag;
mod taker;
mod text;
mod tokens;

pub use bookmark::Bookmark;
pub use context::{Context, Insertion};
#[cfg(feature = "load")]
pub use dense::{DenseScanner, scan_densely};
pub use extent::{ClosePlace, Delimited, Edge, Nested, Until};
pub use fault::QUOTES;
pub use fault::left_open;
#[cfg(feature = "std")]
pub use fault::runs_to_end;
#[cfg(feature = "search")]
pub use fragment::Modes;
pub use given::Given;
pub use heredoc::Heredocs;
pub use keyword_index::{keyword_index, keyword_slots};
pub use keywords::KeywordHash;
pub use layout::Layout;
pub use lexeme::{END, FAULT, Fault, FaultKind, Lexeme, Scanned, UNDECIDED};
#[cfg(feature = "load")]
pub use lexicon::LineRules;
pub use lexicon::{
    BYTE_ORDER_MARK, Keyword, LexRule, Lexicon, ModeChange, Role, STRAY, follows_line_end, spread,
    unit_at,
};
pub use matcher::{Matcher, Shortcut};
pub use pushdown::{Op as PatternOp, Pushdown};
pub use rivals::Rivals;
pub use state::{LexState, Lexed};
pub use taker::{MayInsert, Taker};
pub use text::{has_line_end, splits_word};
pub use tokens::{Advice, Compiled, ContextRules, Lexer};
