//! Chooses the engine that runs a grammar, and says why. No other module does.
//!
//! | Engine | Speed | Taken for |
//! |---|---|---|
//! | code | the fastest | a generated parser that is small and never races |
//! | moves | near that | any other generated parser, a loaded grammar, and long input to the command |
//! | table | many times slower | short input to the command, and a grammar with too many moves |

mod needs;

use std::convert::Infallible;
use std::fmt::{self, Display, Formatter};

use llano_layout::moves::MAX_MOVES;
pub use needs::Needs;

use crate::checked::Checked;
use crate::diagnostic::{Code, Diagnostic};
use crate::moves::{MoveTable, move_table};

/// The move engine saves the time to make its table on about so many bytes for each production.
const BYTES_PER_PRODUCTION: u64 = 1_000;

/// An engine with what it runs. Only the emitter can make a `Program`.
pub enum Choice<Program = Infallible> {
    Code(Program),
    Moves(Box<MoveTable>, NoCode),
    /// The grammar has too many moves.
    Table,
}

/// Why a grammar does not become code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoCode {
    SettlesTokens,
    TestsGuards,
    LooksFar,
    TooLarge,
    Loaded,
}

/// For `Engine::Compiled`. `specialise` makes the code, unless that would be too large.
pub fn for_generated<Program>(
    checked: Checked<'_>,
    specialise: impl FnOnce() -> Option<Program>,
) -> Choice<Program> {
    match Needs::of(checked).cause_of_races {
        Some(cause) => without_code(checked, cause),
        None => specialise().map_or_else(|| without_code(checked, NoCode::TooLarge), Choice::Code),
    }
}

/// For a grammar that is loaded at run time.
pub fn for_loaded(checked: Checked<'_>) -> Choice {
    without_code(checked, NoCode::Loaded)
}

/// Whether to run the moves of [`for_loaded`] on so much input in all.
pub fn repays_moves(productions: usize, input_bytes: u64) -> bool {
    input_bytes >= BYTES_PER_PRODUCTION * productions as u64
}

fn without_code<Program>(checked: Checked<'_>, reason: NoCode) -> Choice<Program> {
    match move_table(checked.grammar, checked.analysis, checked.automaton) {
        Some(table) => Choice::Moves(Box::new(table), reason),
        None => Choice::Table,
    }
}

impl<Program> Choice<Program> {
    pub fn into_moves(self) -> Option<MoveTable> {
        match self {
            Self::Moves(table, _) => Some(*table),
            Self::Code(_) | Self::Table => None,
        }
    }

    /// The warning about a fall back to the table engine.
    pub fn warning(&self, Checked { grammar, .. }: Checked<'_>) -> Option<Diagnostic> {
        matches!(self, Self::Table).then(|| {
            let message = "this grammar falls back to the table engine, which is many times slower";
            let start = grammar.rules[grammar.starts[0]].span;
            Diagnostic::new(Code::SlowEngine, message)
                .label(start, format!("its parser would have more than {MAX_MOVES} moves"))
                .note("each place in a rule has a move for each way in which the next token can go on")
                .help("where a sequence with a wide choice in it is written many times, make it a rule")
        })
    }
}

/// The engine's name and the reason, as in "moves, since ...".
impl<Program> Display for Choice<Program> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, reason) = match self {
            Self::Code(_) => ("code", "the grammar is small and never races"),
            Self::Moves(_, NoCode::SettlesTokens) => ("moves", "some tokens depend on context"),
            Self::Moves(_, NoCode::TestsGuards) => ("moves", "it has guards to test"),
            Self::Moves(_, NoCode::LooksFar) => ("moves", "some choices look far ahead, or race"),
            Self::Moves(_, NoCode::TooLarge) => ("moves", "the grammar is too large for code"),
            Self::Moves(_, NoCode::Loaded) => ("moves", "the grammar is loaded at run time"),
            Self::Table => ("table", "the grammar has too many moves"),
        };
        write!(f, "{name}, since {reason}")
    }
}
