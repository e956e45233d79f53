//! Chooses between the table engine, which is ready at once, and the move engine, which is faster.

use std::path::PathBuf;
use std::sync::OnceLock;

use llano::Parser;

use crate::codegen::compile::Checked;
use crate::engine::{self, Loaded};
use crate::input::Input;

/// The move engine saves the time to make its table on about so many bytes for each production.
const BYTES_PER_PRODUCTION: u64 = 1_000;

pub struct Engines<'a> {
    checked: Checked<'a>,
    table: Parser<Loaded>,
    moves: OnceLock<Parser<Loaded>>,
    /// The size of all the files, as far as it is known before they are read.
    total: u64,
    always_moves: bool,
}

impl<'a> Engines<'a> {
    pub fn new(
        table: Parser<Loaded>,
        checked: Checked<'a>,
        files: &[PathBuf],
        always_moves: bool,
    ) -> Self {
        let sizes = files
            .iter()
            .filter_map(|path| Some(path.metadata().ok()?.len()));
        Self {
            checked,
            table,
            moves: OnceLock::new(),
            total: sizes.fold(0, u64::saturating_add),
            always_moves,
        }
    }

    pub fn for_input(&self, input: &Input) -> &Parser<Loaded> {
        let productions = self.checked.analysis.bnf.productions.len() as u64;
        if !self.always_moves
            && self.total.max(input.bytes.len() as u64) < BYTES_PER_PRODUCTION * productions
        {
            return &self.table;
        }
        (self.moves).get_or_init(|| engine::with_moves(self.table, self.checked))
    }
}
