//! The engines. Each turns the input into one stream of events, which a [`Sink`] takes.

mod batches;
#[allow(unsafe_code)]
mod buffer;
mod cursor;
mod descent;
mod machine;
mod moves;
mod reader;
mod sink;
mod table;

pub use batches::{BatchCursor, Batches};
pub use buffer::{Buffer, drain_to_vec};
pub use cursor::{
    AsBytes, ByteCursor, Cursor, FirstByte, FirstByteCursor, KindCursor, NO_BYTE, Scanner,
    ScannerCursor, scan_from, scan_fully,
};
pub use descent::{Descent, Stopped};
pub use machine::Machine;
#[cfg(feature = "load")]
pub use moves::observe_moves;
pub use moves::{MoveTable, run_moves};
pub use reader::Reader;
pub use sink::{Discard, Keepsake, Run, Sink, Verdict};
pub use table::{Step, TableEngine, run_on_trust, run_table};
