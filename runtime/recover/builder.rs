//! The table engine on repaired input, building a tree with its errors marked.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::guide::{Attempt, Guide};
use super::open_nodes::OpenNodes;
use super::outline::Built;
use super::reuse::Reuse;
use crate::engine::{Sink, Step, TableEngine};
use crate::lexer::{LexState, Lexed, Lexeme};
use crate::predict::Job;
use crate::tables::{MISSING_RULE, Symbol};
use crate::tree::builder::Builder;
use crate::tree::record::{self, Record};

/// A change to the tokens at one place.
pub struct Edit {
    pub at: LexState,
    pub deleted: Vec<Lexeme>,
    /// What the parser reads in their place. An empty token is one that the input lacks.
    pub supplied: VecDeque<Lexeme>,
    /// Where the text goes on.
    pub resume: LexState,
    /// The number of its error, if that is reported.
    pub error: Option<usize>,
}

pub struct TreeBuilder<'j, 'a> {
    pub engine: TableEngine<'j>,
    /// Those that the engine has yet to reach, in order.
    pub edits: VecDeque<Edit>,
    /// The edit whose token is next.
    current: Option<Edit>,
    /// They go into an error node before the next thing that the engine reads.
    pub deleted: Vec<Lexeme>,
    pub(super) tree: Builder<'a>,
    pub open: OpenNodes,
    /// The engine's marks, as `open` counts them.
    pub open_marks: Vec<u32>,
    /// The end of the last token in the tree.
    pub(super) end: usize,
    /// For each missing closer, the number of its error and the token that it closes.
    pub closed: Vec<(usize, Lexeme)>,
    /// Present for a document.
    pub reuse: Option<Box<Reuse<'j>>>,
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

impl<'j, 'a> TreeBuilder<'j, 'a> {
    pub fn new(job: &Job<'j>, tree: Builder<'a>) -> Self {
        let mut engine = TableEngine::new(job, job.lexer());
        engine.predictor.is_exact = true;
        Self {
            engine,
            edits: VecDeque::new(),
            current: None,
            deleted: Vec::new(),
            tree,
            open: OpenNodes::default(),
            open_marks: Vec::new(),
            end: 0,
            closed: Vec::new(),
            reuse: None,
        }
    }

    /// Reads up to a goal after its edits, and makes those on the way. Returns the step that stopped
    /// it, if one did.
    pub fn read_to(&mut self, is_goal: impl Fn(LexState) -> bool) -> Option<Step> {
        loop {
            self.supply();
            // A supplied token can bring the lexer back to a state that it had before the edit.
            if self.current.is_none() && self.edits.is_empty() && is_goal(self.engine.reader.state)
            {
                return None;
            }
            if self.reuse.is_some() && self.current.is_none() && self.reuse_before_step() {
                continue;
            }
            let step = self.step();
            if step.is_last() {
                return Some(step);
            }
        }
    }

    /// Shows what it would have built at `goal`, to which the replay leads, and stays where it is.
    pub fn preview<T>(&mut self, goal: LexState, look: impl FnOnce(Built<'_>) -> T) -> T {
        let engine = &mut self.engine;
        let (stack, marks) = (engine.stack.clone(), engine.marks.clone());
        let (state, records) = (engine.reader.state, self.tree.mark());
        engine.predictor.is_in_repair = false;
        while engine.reader.state != goal && !engine.step(&mut self.tree).is_last() {}
        let seen = look(Built {
            records: self.tree.records(),
            stack: &engine.stack,
            marks: &engine.marks,
        });
        self.tree.rewind(records, state.offset);
        (engine.stack, engine.marks) = (stack, marks);
        engine.predictor.base.shrink_to(0);
        engine.reader.move_to(state);
        seen
    }

    /// How many records the engine has made, if they are the first of `attempt`. What repairs
    /// have deleted does not count.
    pub fn place_in(&self, attempt: &Attempt) -> Option<usize> {
        if !self.deleted.is_empty() {
            return None;
        }
        let own = || {
            let (records, mut end) = (self.tree.records(), self.tree.records().len());
            core::iter::from_fn(move || {
                loop {
                    end = end.checked_sub(1)?;
                    match records[end].tag() {
                        record::ERROR => end = records[end].place() as usize,
                        tag @ record::INNER.. => return Some(tag),
                        tag => return Some(tag & !record::MISSING),
                    }
                }
            })
        };
        let theirs = attempt.store.records.get(..own().count())?;
        let agrees = theirs.iter().rev().map(|record| record.tag()).eq(own());
        agrees.then_some(theirs.len())
    }

    /// Reads as far as `guide` leads, and returns the number of tokens.
    pub fn read_along(&mut self, guide: &mut Guide<'_>) -> usize {
        let mut tokens = 0;
        while !guide.is_over() {
            if let Some(node) = guide.pass_over(&mut self.engine, &mut self.open) {
                tokens += guide.copy(node, &mut self.tree);
                self.end = (self.open.children.last()).map_or(0, |last| last.end as usize);
            } else {
                let (top, step) = (self.engine.stack.last().copied(), self.step());
                tokens += usize::from(matches!(step, Step::Matched(_)));
                guide.follow(top, step);
            }
        }
        // The recogniser goes on from here, and finds again whatever stopped the engine.
        (self.engine.predictor.halt, self.engine.predictor.replay) = Default::default();
        self.engine.reader.move_to(self.engine.reader.state);
        tokens
    }

    /// Gives the engine the next token of an edit, if it is at one.
    fn supply(&mut self) {
        let reader = &mut self.engine.reader;
        loop {
            match &self.current {
                Some(edit) if edit.supplied.is_empty() => {
                    reader.move_to(edit.resume);
                    self.current = None;
                }
                Some(edit) => {
                    // Nothing but an edit stands between its tokens, so no line ends there.
                    reader.state = LexState::at(edit.supplied[0].start as usize);
                    reader.next = Lexed::new(edit.supplied[0], edit.resume);
                    return;
                }
                None if self
                    .edits
                    .front()
                    .is_some_and(|edit| edit.at == reader.state) =>
                {
                    self.current = self.edits.pop_front();
                    self.deleted
                        .extend(self.current.iter().flat_map(|edit| &edit.deleted));
                }
                None => return,
            }
        }
    }

    fn step(&mut self) -> Step {
        let top = self.engine.stack.last().copied();
        // The root takes in what is left after it, in `finish`.
        if top.is_some_and(|top| !top.is_marker()) {
            self.place_deleted();
        }
        self.engine.predictor.is_in_repair = self.current.is_some();
        let step = self.engine.step(&mut Nodes(&mut self.tree));
        match (step, top) {
            (Step::Matched(lexeme), Some(Symbol::Token(kind))) => {
                let edit = self
                    .current
                    .as_mut()
                    .map(|edit| (edit.supplied.pop_front(), edit.error));
                match edit {
                    Some((_, error)) if lexeme.start == lexeme.end => {
                        self.place_missing(kind, error)
                    }
                    _ => {
                        let start = self.place(Lexeme { kind, ..lexeme });
                        self.open.token(kind, start, self.end);
                    }
                }
            }
            (Step::Marked, Some(Symbol::Open)) => self.open_marks.push(self.open.mark()),
            (Step::Marked, Some(Symbol::Close(alternative))) => {
                self.open.close(alternative, self.top_mark())
            }
            (Step::Marked, _) => self.open_marks.truncate(self.engine.marks.len()),
            _ => {}
        }
        step
    }

    pub(super) fn top_mark(&self) -> u32 {
        self.open_marks.last().copied().unwrap_or(0)
    }

    /// Returns where the token starts.
    fn place(&mut self, lexeme: Lexeme) -> usize {
        self.end = lexeme.end as usize;
        self.tree
            .token(lexeme.kind, lexeme.start as usize, self.end);
        lexeme.start as usize
    }

    fn place_missing(&mut self, kind: u16, error: Option<usize>) {
        if self.engine.job.tables.token(kind).is_gate() {
            return;
        }
        let opener = self
            .open
            .opener_of(self.engine.job.tables, kind, self.top_mark());
        self.closed
            .extend(error.zip(opener.filter(|opener| opener.start < opener.end)));
        self.open.token(kind, self.end, self.end);
        self.tree
            .push(Record::new(record::MISSING | kind, 0, self.end as u32));
    }

    pub(super) fn place_deleted(&mut self) {
        if !self.deleted.is_empty() {
            let mark = self.tree.mark();
            for lexeme in core::mem::take(&mut self.deleted) {
                self.place(lexeme);
            }
            self.tree.push(Record::new(record::ERROR, 0, mark));
        }
    }

    /// Takes everything above `height` off the engine's stack, as missing.
    pub fn abandon(&mut self, height: usize, error: Option<usize>) {
        self.place_deleted();
        while let Some(&top) = self.engine.stack.get(height..).and_then(<[Symbol]>::last) {
            match top {
                Symbol::Token(kind) => {
                    self.engine.pop();
                    self.place_missing(kind, error);
                }
                Symbol::Nonterminal(id) => {
                    match self.engine.job.tables.completions[usize::from(id)] {
                        rule @ MISSING_RULE.. => {
                            self.engine.pop();
                            self.tree.push(Record::new(
                                record::MISSING_RULE,
                                rule as u16,
                                self.tree.mark(),
                            ));
                        }
                        production => self.engine.expand(production as u16),
                    }
                }
                _ => {
                    if self.step() == Step::TooDeep {
                        self.engine.job.max_depth = usize::MAX;
                    }
                }
            }
        }
    }

    /// Deletes the rest of the input and closes what is open.
    pub fn give_up(&mut self) {
        let reader = &self.engine.reader;
        let state = self.current.take().map_or(reader.state, |edit| {
            self.deleted.extend(
                edit.supplied
                    .iter()
                    .filter(|lexeme| lexeme.start < lexeme.end),
            );
            edit.resume
        });
        self.deleted.extend(reader.lexer.clone().lexemes(state));
        self.abandon(0, None);
    }

    /// The records, with the root last and around everything.
    pub fn finish(mut self) -> Vec<Record> {
        self.place_deleted();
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
