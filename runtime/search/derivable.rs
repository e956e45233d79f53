//! Whether the grammar has any node that a pattern could match.
//!
//! This is a GLL recogniser over the pattern's lattice. It starts after every `Open` marker of the
//! grammar, and accepts if that mark is closed at the end of the pattern. It ignores guards,
//! precedence and the order of choices, so it errs only towards accepting.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::error::PatternError;
use super::lattice::{Element, Lattice, State, StateId};
use super::vocabulary::{Role, Vocabulary};
use crate::predict::Job;
use crate::tables::{Symbol, Tables};

/// A pattern that is not decided within so many items, about a second's work, is accepted.
const MAX_ITEMS: usize = 2_000_000;
/// A run can open marks without end. No rule opens this many in a row.
const MAX_MARKS: i16 = 64;
/// A message lists what may come next only if it stays readable.
const MAX_EXPECTED: usize = 6;

/// The lattice of `source`, from the first mode of the lexer in which it can match.
pub fn lattice_of(
    source: &str,
    job: Job<'_>,
    vocabulary: &Vocabulary,
) -> Result<Lattice, PatternError> {
    let in_mode = |mode| {
        let lattice = Lattice::new(source, mode, job, vocabulary)?;
        // In a mode for plain text nearly anything is a token, or a list of them.
        check(&lattice, job.tables, vocabulary, mode == 0).map(|()| lattice)
    };
    in_mode(0).or_else(|error| {
        let mut modes = 1..job.tables.lexicon.mode_count();
        modes.find_map(|mode| in_mode(mode).ok()).ok_or(error)
    })
}

fn check(
    lattice: &Lattice,
    tables: &Tables,
    vocabulary: &Vocabulary,
    allows_items: bool,
) -> Result<(), PatternError> {
    let first = &lattice.state(Lattice::START).edges;
    let mut edges = lattice.states.iter().flat_map(|state| &state.edges);
    if first.is_empty() {
        let message = "the pattern has no token and no hole".into();
        let help = "white space and comments are not searched; `$_` matches every node";
        return Err(lattice.error(0..0, message, help));
    }
    let mut recogniser = Recogniser::new(lattice, tables, vocabulary);
    let is_literal = |element| {
        !matches!(
            element,
            Element::Token(_, Role::Named) | Element::Node(_) | Element::Run(_)
        )
    };
    let is_accepted = match allows_items {
        true => {
            first.iter().any(|edge| lattice.state(edge.to).is_final)
                || recogniser.accepts_node()
                || recogniser.accepts_list()
        }
        false => edges.any(|edge| is_literal(edge.element)) && recogniser.accepts_node(),
    };
    is_accepted
        .then_some(())
        .ok_or_else(|| recogniser.explain())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CallId(u32);

/// The caller of items that began after an `Open`, and that of items which began in a loop.
const NODE: CallId = CallId(0);
const LIST: CallId = CallId(1);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    /// The symbols that are left of its production, in `Tables::symbols`.
    next: u32,
    end: u32,
    call: CallId,
    state: StateId,
    /// The marks that it has opened since its call, less those that it has dropped.
    marks: i16,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Returned(StateId, i16),
    /// At the end of the pattern it closed a node, on a mark of its caller.
    Closed(i16),
}

/// A nonterminal that is entered at one state.
#[derive(Default)]
struct Call {
    /// Each stands after the nonterminal.
    callers: Vec<Item>,
    outcomes: Vec<Outcome>,
}

struct Recogniser<'a> {
    lattice: &'a Lattice,
    tables: &'a Tables,
    vocabulary: &'a Vocabulary,
    /// For each nonterminal, once they are needed.
    productions: Vec<Option<Vec<u16>>>,
    calls: Vec<Call>,
    call_ids: BTreeMap<(u16, StateId), CallId>,
    seen: BTreeSet<Item>,
    /// The furthest first, and of those the earliest found, since a run could take ever more symbols.
    items: BinaryHeap<(usize, Reverse<usize>, Item)>,
    outcomes: Vec<(CallId, Outcome)>,
    /// A run may take a closing bracket, so with one the recogniser cannot tell that they balance.
    has_run: bool,
    /// The furthest state, and the tokens that were wanted there.
    furthest: (StateId, BTreeSet<u16>),
}

impl<'a> Recogniser<'a> {
    fn new(lattice: &'a Lattice, tables: &'a Tables, vocabulary: &'a Vocabulary) -> Self {
        Self {
            lattice,
            tables,
            vocabulary,
            productions: alloc::vec![None; tables.rows.len()],
            calls: alloc::vec![Call::default(), Call::default()],
            call_ids: BTreeMap::new(),
            seen: BTreeSet::new(),
            items: BinaryHeap::new(),
            outcomes: Vec::new(),
            has_run: lattice.marked.holes.iter().any(|hole| hole.is_run),
            furthest: (Lattice::START, BTreeSet::new()),
        }
    }

    fn accepts_node(&mut self) -> bool {
        let tables = self.tables;
        (0..tables.production_links.len() as u16).any(|production| {
            let codes = tables.code_range(production);
            let is_open = |at: &u32| tables.symbols[*at as usize] == Symbol::Open.encode();
            (codes.clone().filter(is_open)).any(|at| self.accepts(at + 1, codes.end, NODE))
        })
    }

    /// Whether it is several items of a loop, `H → item H` or `H → ',' item H`.
    fn accepts_list(&mut self) -> bool {
        let tables = self.tables;
        (tables.rule_names.len() as u16..tables.rows.len() as u16).any(|helper| {
            self.productions_of(helper)
                .to_vec()
                .into_iter()
                .any(|production| {
                    let symbols = Vec::from_iter(
                        tables
                            .codes(production)
                            .iter()
                            .map(|&it| Symbol::decode(it)),
                    );
                    let is_separator = |token| self.vocabulary.role(token).is_separator();
                    let skipped = match symbols[..] {
                        [.., last] if last != Symbol::Nonterminal(helper) => return false,
                        [Symbol::Token(token), _, _] if is_separator(token) => 1,
                        [_, Symbol::Token(token), _] if is_separator(token) => 0,
                        [_, _] => 0,
                        _ => return false,
                    };
                    let codes = tables.code_range(production);
                    self.accepts(codes.start + skipped, codes.end, LIST)
                })
        })
    }

    fn accepts(&mut self, next: u32, end: u32, call: CallId) -> bool {
        self.add(Item {
            next,
            end,
            call,
            state: Lattice::START,
            marks: 1,
        });
        while self.seen.len() <= MAX_ITEMS {
            match self.outcomes.pop() {
                Some((NODE, Outcome::Closed(1))) => return true,
                Some((NODE | LIST, Outcome::Returned(state, _))) if self.is_end(state) => {
                    return true;
                }
                Some((call, outcome)) => self.deliver(call, outcome),
                None => match self.items.pop() {
                    Some((.., item)) => self.step(item),
                    None => return false,
                },
            }
        }
        true
    }

    fn is_end(&self, state: StateId) -> bool {
        let state = self.lattice.state(state);
        state.is_final && (state.nesting == 0 || !self.has_run)
    }

    fn add(&mut self, item: Item) {
        let has_its_mark = item.call != NODE || item.marks > 0;
        if has_its_mark && item.marks.abs() <= MAX_MARKS && self.seen.insert(item) {
            let offset = self.lattice.state(item.state).offset;
            self.items.push((offset, Reverse(self.seen.len()), item));
        }
    }

    fn step(&mut self, item: Item) {
        let state = self.lattice.state(item.state);
        if state.offset > self.lattice.state(self.furthest.0).offset {
            self.furthest = (item.state, BTreeSet::new());
        }
        for edge in state
            .edges
            .iter()
            .filter(|edge| matches!(edge.element, Element::Run(_)))
        {
            self.add(Item {
                state: edge.to,
                ..item
            });
        }
        if item.next == item.end {
            return self
                .outcomes
                .push((item.call, Outcome::Returned(item.state, item.marks)));
        }
        let passed = Item {
            next: item.next + 1,
            ..item
        };
        match Symbol::decode(self.tables.symbols[item.next as usize]) {
            Symbol::Open => self.add(Item {
                marks: item.marks + 1,
                ..passed
            }),
            Symbol::Pop => self.add(Item {
                marks: item.marks - 1,
                ..passed
            }),
            Symbol::Close(_) => {
                if self.is_end(item.state) {
                    self.outcomes.push((item.call, Outcome::Closed(item.marks)));
                }
                self.add(passed);
            }
            Symbol::Token(token) => self.read_token(token, state, passed),
            Symbol::Nonterminal(nonterminal) => {
                let has_hole = state
                    .edges
                    .iter()
                    .any(|it| !matches!(it.element, Element::Token(..)));
                if has_hole && self.makes_node(nonterminal) {
                    self.fill_holes(state, passed);
                }
                self.call(nonterminal, passed);
            }
        }
    }

    fn read_token(&mut self, wanted: u16, state: &State, passed: Item) {
        let role = self.vocabulary.role(wanted);
        if passed.state == self.furthest.0 && !role.is_layout() {
            self.furthest.1.insert(wanted);
        }
        let ends_statement = |edge: &super::lattice::Edge| {
            edge.begins_line || matches!(edge.element, Element::Token(_, Role::Closer))
        };
        if (role.is_layout() || role == Role::Semicolon)
            && (state.is_final || state.edges.iter().any(ends_statement))
        {
            self.add(passed);
        }
        let hooks = self.tables.context;
        for edge in &state.edges {
            match edge.element {
                Element::Token(found, _)
                    if self.tables.fits(found, wanted)
                        || hooks.is_some_and(|it| it.may_become(found, wanted)) =>
                {
                    self.add(Item {
                        state: edge.to,
                        ..passed
                    });
                }
                Element::Node(_)
                    if !role.is_bracket() && !role.is_layout() && !role.is_separator() =>
                {
                    self.add(Item {
                        state: edge.to,
                        ..passed
                    });
                }
                Element::Run(_) => self.add(passed),
                _ => {}
            }
        }
    }

    /// Lets each hole at `state` take the symbol before `passed`.
    fn fill_holes(&mut self, state: &State, passed: Item) {
        for edge in &state.edges {
            match edge.element {
                Element::Node(_) => self.add(Item {
                    state: edge.to,
                    ..passed
                }),
                Element::Run(_) => self.add(passed),
                Element::Token(..) => {}
            }
        }
    }

    fn makes_node(&mut self, nonterminal: u16) -> bool {
        let (tables, open) = (self.tables, Symbol::Open.encode());
        let opens = |&production: &u16| tables.codes(production).first() == Some(&open);
        self.productions_of(nonterminal).iter().any(opens)
    }

    fn call(&mut self, nonterminal: u16, caller: Item) {
        let new = CallId(self.calls.len() as u32);
        let id = *self
            .call_ids
            .entry((nonterminal, caller.state))
            .or_insert(new);
        if id == new {
            self.calls.push(Call::default());
            for production in self.productions_of(nonterminal).to_vec() {
                let codes = self.tables.code_range(production);
                self.add(Item {
                    next: codes.start,
                    end: codes.end,
                    call: id,
                    state: caller.state,
                    marks: 0,
                });
            }
        }
        let call = &mut self.calls[id.0 as usize];
        call.callers.push(caller);
        for outcome in call.outcomes.clone() {
            self.resume(caller, outcome);
        }
    }

    fn deliver(&mut self, id: CallId, outcome: Outcome) {
        let call = &mut self.calls[id.0 as usize];
        // A node that closes on a mark of the callee began within it, and so after the pattern did.
        let is_inner =
            matches!(outcome, Outcome::Closed(marks) if !(-MAX_MARKS..=0).contains(&marks));
        if !is_inner && !call.outcomes.contains(&outcome) {
            call.outcomes.push(outcome);
            for caller in call.callers.clone() {
                self.resume(caller, outcome);
            }
        }
    }

    fn resume(&mut self, caller: Item, outcome: Outcome) {
        match outcome {
            Outcome::Returned(state, marks) => self.add(Item {
                state,
                marks: caller.marks + marks,
                ..caller
            }),
            Outcome::Closed(marks) => self
                .outcomes
                .push((caller.call, Outcome::Closed(caller.marks + marks))),
        }
    }

    /// Those that some token predicts.
    fn productions_of(&mut self, nonterminal: u16) -> &[u16] {
        let tables = self.tables;
        self.productions[usize::from(nonterminal)].get_or_insert_with(|| {
            let mut found = Vec::new();
            for token in 0..tables.tokens.len() as u16 {
                let Some(entry) = tables.predict(nonterminal, token) else {
                    continue;
                };
                match tables.decision_in(entry) {
                    Some(decision) => found.extend(tables.decision(decision).candidates),
                    None if found.last() == Some(&entry) => {}
                    None => found.push(entry),
                }
            }
            found.sort_unstable();
            found.dedup();
            found
        })
    }

    fn explain(&self) -> PatternError {
        let (lattice, (furthest, wanted)) = (self.lattice, &self.furthest);
        let state = lattice.state(*furthest);
        let labels =
            BTreeSet::from_iter(wanted.iter().map(|&token| self.tables.token(token).label));
        let help = match labels.len() {
            1..=MAX_EXPECTED => format!(
                "after that, the grammar has {}",
                Vec::from_iter(labels).join(" or ")
            ),
            _ => String::from(
                "write a whole piece of code, with `$A` for a node and `$$$` for a run of them",
            ),
        };
        let before = lattice
            .marked
            .text
            .get(..state.offset)
            .unwrap_or_default()
            .trim();
        let (span, reason) = match state.edges.first() {
            Some(edge) if before.is_empty() => (
                edge.span.clone(),
                format!("no node begins with `{}`", lattice.text(edge)),
            ),
            Some(edge) => (
                edge.span.clone(),
                format!("no node has `{}` after `{before}`", lattice.text(edge)),
            ),
            None if state.nesting != 0 => (0..state.offset, "its brackets do not balance".into()),
            None => (
                state.offset..state.offset,
                format!("`{before}` is only the beginning of a node"),
            ),
        };
        lattice.error(
            span,
            format!("nothing can match this pattern: {reason}"),
            &help,
        )
    }
}
