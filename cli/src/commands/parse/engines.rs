//! Loads the grammar for the engine that an input repays, once for each engine.

use std::path::PathBuf;
use std::sync::OnceLock;

use llano::__private::command::from_checked;
use llano::Grammar;

use crate::codegen::compile::Checked;
use crate::codegen::engine::{for_loaded, repays_moves};
use crate::input::Input;

pub struct Engines<'a> {
    checked: Checked<'a>,
    for_short_input: OnceLock<Grammar>,
    for_long_input: OnceLock<Grammar>,
    /// The size of all the files, as far as it is known before they are read.
    total: u64,
}

impl<'a> Engines<'a> {
    pub fn new(checked: Checked<'a>, files: &[PathBuf], always_moves: bool) -> Self {
        let sizes = files
            .iter()
            .filter_map(|path| Some(path.metadata().ok()?.len()));
        let least = if always_moves { u64::MAX } else { 0 };
        Self {
            checked,
            for_short_input: OnceLock::new(),
            for_long_input: OnceLock::new(),
            total: sizes.fold(least, u64::saturating_add),
        }
    }

    pub fn for_input(&self, input: &Input) -> &Grammar {
        let checked = self.checked;
        if repays_moves(checked, self.total.max(input.bytes.len() as u64)) {
            let load = || from_checked(checked, for_loaded(checked).into_moves());
            self.for_long_input.get_or_init(load)
        } else {
            (self.for_short_input).get_or_init(|| from_checked(checked, None))
        }
    }
}
