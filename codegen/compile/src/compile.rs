//! Runs the stages in order, as far as each has something to work on, and gathers their messages.

use std::path::{Path, PathBuf};

use crate::analysis::{Analysis, Strategy, analyse, switch_off_tokens};
pub use crate::checked::Checked;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lean::StableSort;
use crate::lexer::{Automaton, automaton};
use crate::read::{self, Reading};
use crate::source::Sources;

/// Everything that is known of a grammar, whether or not it has mistakes.
pub struct Compilation {
    pub sources: Sources,
    /// Every file that was read or looked for.
    pub paths: Vec<PathBuf>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The directives that define the tokens, as text.
    #[cfg(feature = "print")]
    pub declarations: Vec<String>,
    /// That of the first file with rules, even if mistakes leave no grammar.
    pub notation: Option<read::Choice>,
    pub grammar: Option<Grammar>,
    pub analysis: Option<Analysis>,
    pub automaton: Option<Automaton>,
    allowances: read::Allowances,
}

impl Compilation {
    pub fn of_file(path: &Path, options: &read::Options, strategy: Strategy) -> Self {
        Self::new(read::read_file(path, options), strategy)
    }

    pub fn new(reading: Reading, strategy: Strategy) -> Self {
        let Reading {
            sources,
            mut diagnostics,
            mut grammar,
            paths,
            #[cfg(feature = "print")]
            declarations,
            notation,
            allowances,
            ..
        } = reading;
        grammar.iter_mut().for_each(switch_off_tokens);
        let automaton = grammar
            .as_ref()
            .and_then(|grammar| automaton(grammar, &mut diagnostics));
        let analysis = grammar
            .as_ref()
            .and_then(|grammar| analyse(grammar, strategy, &mut diagnostics));
        if let (Some(grammar), Some(analysis), Some(automaton)) = (&grammar, &analysis, &automaton)
        {
            let checked = Checked {
                grammar,
                analysis,
                automaton,
            };
            diagnostics.append(&mut llano_analysis::contextual::split_literals(checked));
            diagnostics.append(&mut llano_analysis::inferred::overlaps(checked));
        }
        if let (Some(grammar), Some(_)) = (&grammar, &analysis) {
            llano_analysis::roles::check(grammar, &mut diagnostics);
        }
        diagnostics.retain(|diagnostic| diagnostic.is_error() || !allowances.silences(diagnostic));
        diagnostics.stable_sort_by_key(Diagnostic::rank);
        Self {
            sources,
            paths,
            diagnostics,
            #[cfg(feature = "print")]
            declarations,
            notation,
            grammar,
            analysis,
            automaton,
            allowances,
        }
    }

    /// Adds the messages of a later stage, but for the warnings that `%allow` silences.
    pub fn add(&mut self, messages: impl IntoIterator<Item = Diagnostic>) {
        let is_shown = |found: &Diagnostic| found.is_error() || !self.allowances.silences(found);
        self.diagnostics
            .extend(messages.into_iter().filter(is_shown));
    }

    pub fn checked(&self) -> Option<Checked<'_>> {
        let checked = Checked {
            grammar: self.grammar.as_ref()?,
            analysis: self.analysis.as_ref()?,
            automaton: self.automaton.as_ref()?,
        };
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(checked)
    }
}
