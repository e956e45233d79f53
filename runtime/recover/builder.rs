//! The table engine on repaired input, building a tree with its errors marked.

use alloc::vec::Vec;

use super::input::Input;
use crate::engine::{Job, Openers, Sink, Step, TableEngine};
use crate::lexer::Lexeme;
use crate::tables::{MISSING_RULE, Symbol, Tables};
use crate::tree::record::{self, Builder, Record};

pub struct TreeBuilder<'a> {
    tables: &'static Tables,
    pub engine: TableEngine<Input>,
    tree: Builder<'a>,
    openers: Openers,
    /// The engine's marks, as `openers` counts them.
    opener_marks: Vec<u32>,
    /// The first lexeme that is not in the tree yet, and the end of the last that is.
    placed: usize,
    end: usize,
    /// The engine's stack without its markers, and where each symbol is in it.
    pub bare: Vec<Symbol>,
    bare_places: Vec<usize>,
    /// Below this the engine's stack has not changed since `bare` was made.
    unchanged: usize,
    /// For each missing closer, the number of its error and the token that it closes.
    pub closed: Vec<(u32, Lexeme)>,
}

/// Holds back a token, which the builder places itself.
struct Nodes<'s, 'a>(&'s mut Builder<'a>);

impl Sink for Nodes<'_, '_> {
    fn mark(&self) -> u32 {
        self.0.mark()
    }

    fn token(&mut self, _: u16, _: usize, _: usize) {}

    fn close(&mut self, alternative: u16, mark: u32) {
        self.0.close(alternative, mark);
    }
}

impl<'a> TreeBuilder<'a> {
    pub fn new(job: &Job<'_>, input: Input, tree: Builder<'a>) -> Self {
        Self {
            tables: job.tables,
            engine: TableEngine::new(job, input),
            tree,
            openers: Openers::default(),
            opener_marks: Vec::new(),
            placed: 0,
            end: 0,
            bare: Vec::new(),
            bare_places: Vec::new(),
            unchanged: 0,
            closed: Vec::new(),
        }
    }

    /// Reads up to `count` tokens. Returns the step that stopped it, if one did.
    pub fn read(&mut self, mut count: usize) -> Option<Step> {
        while count > 0 {
            match self.step() {
                Step::Matched(_) => count -= 1,
                Step::Predicted(_) | Step::Marked => {}
                stop => return Some(stop),
            }
        }
        None
    }

    fn step(&mut self) -> Step {
        let (top, entry) = (
            self.engine.stack.last().copied(),
            self.engine.tokens.entry(0),
        );
        // The root takes in what is left after it, in `finish`.
        if top.is_some_and(|top| !top.is_marker()) {
            self.place_deleted(entry.origin as usize);
        }
        self.unchanged = self
            .unchanged
            .min(self.engine.stack.len().saturating_sub(1));
        let step = self.engine.step(&mut Nodes(&mut self.tree));
        let mark = self.opener_marks.last().copied().unwrap_or(0);
        match (step, top, entry.inserted_for) {
            (Step::Matched(_), Some(Symbol::Token(kind)), Some(error)) => {
                self.place_missing(kind, error)
            }
            (Step::Matched(lexeme), Some(Symbol::Token(kind)), None) => {
                self.place(Lexeme { kind, ..lexeme });
                self.openers
                    .token(kind, lexeme.start as usize, lexeme.end as usize);
            }
            (Step::Marked, Some(Symbol::Open), _) => self.opener_marks.push(self.openers.mark()),
            (Step::Marked, Some(Symbol::Close(alternative)), _) => {
                self.openers.close(alternative, mark)
            }
            (Step::Marked, ..) => self.opener_marks.truncate(self.engine.marks.len()),
            _ => {}
        }
        step
    }

    fn place(&mut self, lexeme: Lexeme) {
        self.tree
            .token(lexeme.kind, lexeme.start as usize, lexeme.end as usize);
        (self.placed, self.end) = (self.placed + 1, lexeme.end as usize);
    }

    fn place_missing(&mut self, kind: u16, error: u32) {
        let opener = self.openers.of(
            self.tables,
            kind,
            self.opener_marks.last().copied().unwrap_or(0),
        );
        self.closed.extend(
            opener
                .filter(|opener| opener.start < opener.end)
                .map(|opener| (error, opener)),
        );
        self.openers.token(kind, self.end, self.end);
        self.tree
            .push(Record::new(record::MISSING | kind, 0, self.end as u32));
    }

    /// Puts the lexemes before number `until` that no rule has read into an error node.
    fn place_deleted(&mut self, until: usize) {
        if self.placed < until {
            let mark = self.tree.mark();
            (self.placed..until).for_each(|index| self.place(self.engine.tokens.lexemes[index]));
            self.tree.push(Record::new(record::ERROR, 0, mark));
        }
    }

    /// Brings `bare` up to date.
    pub fn refresh_bare(&mut self) {
        let kept = self
            .bare_places
            .partition_point(|&place| place < self.unchanged);
        self.bare.truncate(kept);
        self.bare_places.truncate(kept);
        for (place, &symbol) in self
            .engine
            .stack
            .iter()
            .enumerate()
            .skip(self.unchanged)
            .filter(|(_, symbol)| !symbol.is_marker())
        {
            self.bare.push(symbol);
            self.bare_places.push(place);
        }
        self.unchanged = self.engine.stack.len();
    }

    /// Takes everything above the first `kept` symbols of `bare` off the stack, as missing.
    pub fn abandon(&mut self, kept: usize, error: u32) {
        let height = kept
            .checked_sub(1)
            .map_or(0, |top| self.bare_places[top] + 1);
        self.place_deleted(self.engine.tokens.entry(0).origin as usize);
        while let Some(&top) = self.engine.stack.get(height..).and_then(<[Symbol]>::last) {
            match top {
                Symbol::Token(kind) => {
                    self.engine.stack.pop();
                    self.place_missing(kind, error);
                }
                Symbol::Nonterminal(id) => match self.tables.completions[usize::from(id)] {
                    rule @ MISSING_RULE.. => {
                        self.engine.stack.pop();
                        self.tree.push(Record::new(
                            record::MISSING_RULE,
                            rule as u16,
                            self.tree.mark(),
                        ));
                    }
                    production => drop(self.engine.expand(production as u16)),
                },
                _ => {
                    if self.step() == Step::TooDeep {
                        self.engine.lift_depth_limit();
                    }
                }
            }
        }
        self.unchanged = self.unchanged.min(height);
    }

    /// Deletes the rest of the input and closes what is open.
    pub fn give_up(&mut self, error: u32) {
        self.engine.tokens.skip_to_end();
        self.abandon(0, error);
    }

    /// The records, with the root last and around everything.
    pub fn finish(mut self) -> Vec<Record> {
        self.place_deleted(self.engine.tokens.lexemes.len() - 1);
        let mut records = self.tree.finish();
        let mut end = records.len();
        while let Some(error) = end
            .checked_sub(1)
            .map(|last| records[last])
            .filter(|record| record.tag() == record::ERROR)
        {
            end = error.place() as usize;
        }
        if let Some(root) = end.checked_sub(1).map(|root| records.remove(root)) {
            for moved in records[end - 1..]
                .iter_mut()
                .filter(|record| record.is_inner())
            {
                *moved = Record::new(moved.tag(), moved.detail(), moved.place() - 1);
            }
            records.push(Record::new(root.tag(), root.detail(), 0));
        }
        records
    }
}
