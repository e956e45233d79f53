//! Brings the table engine to an error without reading everything before it again.
//!
//! A fast engine that fails leaves the records of all that it had finished. The table engine makes
//! the same records in the same order. So where it is about to expand a rule whose node comes next
//! in them, it can pass over that node, and it steps only through the nodes that are still open.

use alloc::vec::Vec;

use super::open_nodes::OpenNodes;
use crate::engine::{Sink, Step, TableEngine};
use crate::lexer::{LexState, Lexeme};
use crate::predict::LookedAt;
use crate::tables::Symbol;
use crate::tree::builder::Builder;
use crate::tree::record::{INNER, Record};
use crate::tree::store::Store;

/// Lookahead that is written out in an engine sees up to three tokens, so only the choices before
/// so many tokens from its failure are sure.
pub const UNSURE_TOKENS: usize = llano_layout::decisions::NEAR_LOOKAHEAD + 1;

/// What a fast engine has made of a text.
pub struct Attempt {
    pub store: Store,
    pub is_accepted: bool,
    /// A choice that has seen the error may have gone to a reading that fails sooner than another,
    /// and one that has seen a token before it may have dropped a reading that a repair would revive.
    pub looked_at: LookedAt,
}

impl Attempt {
    /// Where its last token ends.
    pub fn end(&self) -> usize {
        let last = self.store.token_before(self.store.records.len() as u32);
        last.map_or(0, |last| self.store.span(last).end)
    }

    /// Whether a guide with this `margin` would get past an offset of its text.
    pub fn leads_beyond(&self, offset: u32, margin: usize) -> bool {
        let last = self.store.token_before(self.sure_records(margin) as u32);
        last.is_some_and(|last| self.store.record(last).place() > offset)
    }

    /// Ends it at the first token after `state` that the input does not have. A repair can leave
    /// the lexer in another mode or indentation than its text does, and the choices just before
    /// such a token are as doubtful as those before an error.
    pub fn cut_at_difference(
        &mut self,
        engine: &mut TableEngine<'_>,
        mut state: LexState,
        shift: u32,
    ) {
        let (tables, lexer) = (engine.job.tables, &mut engine.reader.lexer);
        if lexer.is_stateless() {
            return;
        }
        let from = state.offset.wrapping_sub(shift);
        let records = self.store.records.iter().enumerate();
        let tokens = records.filter(|(_, record)| !record.is_inner());
        let mut later = tokens.skip_while(|(_, token)| token.place() < from);
        let different = later.find(|&(_, &record)| {
            let token = shifted(&self.store, record, shift);
            let after = lexer.state_after(state, token, |found, wanted| tables.fits(found, wanted));
            after.map(|after| state = after).is_none()
        });
        if let Some((index, _)) = different {
            self.store.records.truncate(index);
            self.is_accepted = false;
        }
    }

    /// How many of its records depend on no token within `margin` of any error.
    fn sure_records(&self, margin: usize) -> usize {
        let records = &self.store.records;
        if self.is_accepted {
            return records.len();
        }
        let backwards = records.iter().enumerate().rev();
        let mut tokens = backwards.filter(|(_, record)| !record.is_inner());
        let last = tokens.nth(margin - 1).and_then(|(_, first_unsure)| {
            let settled = self.looked_at.settled_before(first_unsure.place());
            tokens.find(|(_, token)| token.place() < settled)
        });
        last.map_or(0, |(index, _)| index + 1)
    }
}

fn shifted(store: &Store, token: Record, shift: u32) -> Lexeme {
    let span = store.shifted_span(token, shift);
    Lexeme::new(token.tag(), span.start, span.end)
}

/// A record that the engine has yet to make.
#[derive(Clone, Copy)]
struct Due {
    node: u32,
    /// Whether its descendants are made already, or listed on their own.
    is_entered: bool,
}

pub struct Guide<'g> {
    store: &'g Store,
    /// The next is last.
    due: Vec<Due>,
    /// What to add to an offset of the attempt's text to get one of the input. It wraps.
    shift: u32,
    is_stateless: bool,
}

impl<'g> Guide<'g> {
    /// For an `engine` that has made the first `made` records. It leads to `margin` tokens before
    /// the attempt's failure.
    pub fn new(
        attempt: &'g Attempt,
        engine: &TableEngine<'_>,
        made: usize,
        shift: u32,
        margin: usize,
    ) -> Self {
        let (store, mut due) = (&attempt.store, Vec::new());
        let mut end = attempt.sure_records(margin) as u32;
        while end as usize > made {
            let node = end - 1;
            let is_entered = (store.first(node) as usize) < made;
            due.push(Due { node, is_entered });
            end = if is_entered { node } else { store.first(node) };
        }
        Self {
            store,
            due,
            shift,
            is_stateless: engine.reader.lexer.is_stateless(),
        }
    }

    pub fn is_over(&self) -> bool {
        self.due.is_empty()
    }

    fn token(&self, record: Record) -> Lexeme {
        shifted(self.store, record, self.shift)
    }

    fn subtree(&self, node: u32) -> &'g [Record] {
        &self.store.records[self.store.first(node) as usize..=node as usize]
    }

    fn tokens(&self, node: u32) -> impl DoubleEndedIterator<Item = Lexeme> {
        let leaves = self
            .subtree(node)
            .iter()
            .filter(|record| !record.is_inner());
        leaves.map(|&record| self.token(record))
    }

    /// If the engine is about to expand the rule of the node that is due, moves the engine and
    /// `open` past that node, and returns it.
    pub fn pass_over(&mut self, engine: &mut TableEngine<'_>, open: &mut OpenNodes) -> Option<u32> {
        let &Symbol::Nonterminal(rule) = engine.stack.last()? else {
            return None;
        };
        let Due { node, .. } = *self.due.last().filter(|due| !due.is_entered)?;
        let (tables, replay) = (engine.job.tables, &engine.predictor.replay);
        let alternative = self.store.record(node).tag().checked_sub(INNER)?;
        // A node of a left-recursive rule may be only the start of what the expansion reads.
        let is_whole = tables.alternative_rules[usize::from(alternative)] == rule
            && tables.left_recursive.binary_search(&rule).is_err();
        let is_shallow = engine.marks.len() + self.subtree(node).len() < engine.job.max_depth;
        if !(is_whole && is_shallow && replay.ranks.is_empty() && replay.picks.is_empty()) {
            return None;
        }
        let last = self.tokens(node).next_back()?;
        let after = match self.is_stateless {
            true => LexState::at(last.end as usize),
            false => {
                let (lexer, fits) = (&mut engine.reader.lexer, |found, wanted| {
                    tables.fits(found, wanted)
                });
                let past = |state, token| lexer.state_after(state, token, fits);
                let after = self.tokens(node).try_fold(engine.reader.state, past);
                after.or_else(|| {
                    self.due.clear();
                    None
                })?
            }
        };
        self.due.pop();
        engine.pop();
        engine.reader.move_to(after);
        let first = self.tokens(node).find(|token| token.start < token.end);
        let mark = open.mark();
        open.token(
            last.kind,
            first.unwrap_or(last).start as usize,
            last.end as usize,
        );
        open.close(alternative, mark);
        Some(node)
    }

    /// Adds a node that was passed over to `tree`, and returns how many tokens it has.
    pub fn copy(&self, node: u32, tree: &mut Builder<'_>) -> usize {
        let (records, moved) = (
            self.subtree(node),
            tree.mark().wrapping_sub(self.store.first(node)),
        );
        let (moved, span_of) = (
            |node: u32| node.wrapping_add(moved),
            |token| self.token(token).span(),
        );
        tree.append(records, moved, self.shift, span_of);
        records.iter().filter(|record| !record.is_inner()).count()
    }

    /// Takes note of a step that the engine made with `top` on its stack. The guide ends if the
    /// step differs from the attempt's, as where a repair changes how later text is lexed.
    pub fn follow(&mut self, top: Option<Symbol>, step: Step) {
        let agrees = match (top, step) {
            (Some(Symbol::Token(kind)), Step::Matched(lexeme)) => self
                .next_record()
                .is_some_and(|due| !due.is_inner() && self.token(due) == Lexeme { kind, ..lexeme }),
            (Some(Symbol::Close(alternative)), Step::Marked) => self
                .next_record()
                .is_some_and(|due| due.tag() == INNER + alternative),
            _ => !step.is_last(),
        };
        if !agrees {
            self.due.clear();
        }
    }

    fn next_record(&mut self) -> Option<Record> {
        loop {
            let Due { node, is_entered } = self.due.pop()?;
            if is_entered || self.store.first(node) == node {
                return Some(self.store.record(node));
            }
            self.due.push(Due {
                node,
                is_entered: true,
            });
            let children = self.store.children_backwards(node);
            self.due.extend(children.map(|node| Due {
                node,
                is_entered: false,
            }));
        }
    }
}
