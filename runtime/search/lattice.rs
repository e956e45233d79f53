//! Every way to lex a pattern, as a graph without cycles.
//!
//! With no parser to ask, `>>` may be one token or two, and `/` may begin a regular expression. The
//! graph has a path for each reading, and the searched tree decides among them.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::error::PatternError;
use super::holes::{Hole, Marked, WithinWords};
use super::vocabulary::{Role, Vocabulary};
use crate::lexer::{END, FAULT, FaultKind, Lexeme, Modes};
use crate::predict::Job;

/// A pattern has about a state for each token. Only contextual tokens that open modes multiply them,
/// and nothing that people type comes near this.
const MAX_STATES: usize = 50_000;

/// The lexer sees the pattern after this, so that a leading `#` is not the first line of a script.
const LEAD: &str = "\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NameId(pub u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Element {
    Token(u16, Role),
    Node(Option<NameId>),
    Run(Option<NameId>),
}

pub struct Edge {
    pub element: Element,
    /// In the text of the pattern.
    pub span: Range<usize>,
    pub to: StateId,
    pub begins_line: bool,
    /// Under `%indent`, how many blocks deep the line is that it begins, unless that is in brackets.
    pub depth: Option<u32>,
}

#[derive(Default)]
pub struct State {
    pub edges: Vec<Edge>,
    pub is_final: bool,
    pub offset: usize,
    /// Brackets opened less brackets closed.
    pub nesting: i32,
}

pub struct Lattice {
    /// As the user wrote it.
    pub source: alloc::sync::Arc<str>,
    pub marked: Marked,
    /// The first is the start.
    pub states: Vec<State>,
    pub names: Vec<String>,
    /// For each name, whether several holes have it.
    pub is_repeated: Vec<bool>,
}

/// All that the tokens after a place depend on.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    offset: usize,
    modes: Modes,
    nesting: i32,
    /// The indentation of each open block.
    indents: Vec<usize>,
}

impl Lattice {
    pub const START: StateId = StateId(0);

    /// The readings that begin in `mode`. At least one reaches the end.
    pub fn new(
        source: &str,
        mode: u16,
        job: Job<'_>,
        vocabulary: &Vocabulary,
    ) -> Result<Self, PatternError> {
        let mut lattice = Self {
            source: source.into(),
            marked: Marked::new(source, WithinWords::No),
            states: alloc::vec![State::default()],
            names: Vec::new(),
            is_repeated: Vec::new(),
        };
        for name in lattice
            .marked
            .holes
            .iter()
            .filter_map(|hole| hole.name.as_ref())
        {
            match lattice.names.iter().position(|known| known == name) {
                Some(known) => lattice.is_repeated[known] = true,
                None => {
                    lattice.names.push(name.clone());
                    lattice.is_repeated.push(false);
                }
            }
        }
        let fault = lattice.lex(mode, job, vocabulary)?;
        if !lattice.states.iter().any(|state| state.is_final) {
            return Err(lattice.explain(fault));
        }
        Ok(lattice)
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }

    pub fn name(&self, name: &str) -> Option<NameId> {
        Some(NameId(
            self.names.iter().position(|known| known == name)? as u32
        ))
    }

    pub fn text(&self, edge: &Edge) -> &str {
        self.marked.text.get(edge.span.clone()).unwrap_or_default()
    }

    pub fn error(&self, span: Range<usize>, message: String, help: &str) -> PatternError {
        PatternError::new(self.marked.in_source(span), message, help)
    }

    /// Adds all states, and gives the furthest text that is no token.
    fn lex(
        &mut self,
        mode: u16,
        job: Job<'_>,
        vocabulary: &Vocabulary,
    ) -> Result<Option<Lexeme>, PatternError> {
        let text = self.marked.text.clone();
        let led = format!("{LEAD}{text}");
        let mut lexer = Job {
            input: led.as_bytes(),
            ..job
        }
        .lexer();
        let start = Place {
            offset: 0,
            modes: lexer.modes_from(mode),
            nesting: 0,
            indents: Vec::new(),
        };
        let (mut pending, mut fault) = (BTreeMap::from([(start, Self::START)]), None);
        // Each edge leads to a greater offset, so a place that is taken from here never comes again.
        while let Some((place, from)) = pending.pop_first() {
            let hole = self
                .marked
                .holes
                .iter()
                .find(|hole| hole.span.start >= place.offset);
            let hole = hole.map(|hole| (self.element_of(hole), hole.span.clone()));
            // No token runs into a hole.
            let end = hole.as_ref().map_or(text.len(), |(_, span)| span.start);
            let input = &led.as_bytes()[..LEAD.len() + end];
            lexer.matcher = Job { input, ..job }.matcher();
            let mut readings = lexer.written_tokens(LEAD.len() + place.offset, place.modes);
            while let Some((mut lexeme, modes)) = readings.pop() {
                let after = lexeme.end as usize;
                lexeme.start -= LEAD.len() as u32;
                lexeme.end -= LEAD.len() as u32;
                let (element, span) = match (lexeme.kind, &hole) {
                    (FAULT, _) => {
                        fault = Some(lexeme);
                        continue;
                    }
                    (END, Some(hole)) => hole.clone(),
                    (END, None) => {
                        self.states[from.0 as usize].is_final = true;
                        continue;
                    }
                    (token, _) if vocabulary.role(token).is_layout() => {
                        readings.extend(lexer.written_tokens(after, modes));
                        continue;
                    }
                    (token, _) => (Element::Token(token, vocabulary.role(token)), lexeme.span()),
                };
                let mut next = Place {
                    offset: span.end,
                    modes,
                    ..place.clone()
                };
                if let Element::Token(_, role) = element {
                    next.nesting += role.nesting();
                }
                let gap = &text.as_bytes()[place.offset..span.start];
                let begins_line = gap.contains(&b'\n');
                let is_measured = vocabulary.has_layout && place.nesting == 0;
                let depth = (is_measured && (begins_line || from == Self::START))
                    .then(|| indent_to(&mut next.indents, gap));
                let (offset, nesting) = (next.offset, next.nesting);
                let to = *pending.entry(next).or_insert_with(|| {
                    self.states.push(State {
                        offset,
                        nesting,
                        ..State::default()
                    });
                    StateId(self.states.len() as u32 - 1)
                });
                self.states[from.0 as usize].edges.push(Edge {
                    element,
                    span,
                    to,
                    begins_line,
                    depth,
                });
            }
            if self.states.len() > MAX_STATES {
                let message = "the pattern is too long, or can be read in too many ways".into();
                return Err(self.error(0..text.len(), message, "search for a smaller part of it"));
            }
        }
        Ok(fault)
    }

    fn element_of(&self, hole: &Hole) -> Element {
        let name = hole.name.as_ref().and_then(|name| self.name(name));
        match hole.is_run {
            true => Element::Run(name),
            false => Element::Node(name),
        }
    }

    fn explain(&self, fault: Option<Lexeme>) -> PatternError {
        let span = fault.map_or(0..self.marked.text.len(), |fault| fault.span());
        let text = String::from_utf8_lossy(&self.marked.text.as_bytes()[span.clone()]);
        let kind = fault
            .and_then(|lexeme| lexeme.fault)
            .map(|fault| fault.kind);
        let cut_by = (self.marked.holes.iter()).find(|hole| hole.span.start == span.end);
        match cut_by.filter(|_| kind != Some(FaultKind::Unknown)) {
            Some(hole) => {
                let name = &self.marked.text[hole.span.clone()];
                let message =
                    format!("the hole `{name}` is inside the token that begins with `{text}`");
                let help = "a hole stands for whole tokens, so put it in place of this one; `\\$` is a `$` of the language";
                self.error(hole.span.clone(), message, help)
            }
            None => {
                let help = match text.starts_with('$') {
                    true => {
                        "a hole is `$A`, `$$$A`, `$_` or `$$$`, and its name begins with a capital letter"
                    }
                    false => "write the pattern as code of the language, with holes such as `$A`",
                };
                self.error(span, format!("`{text}` is no token of this grammar"), help)
            }
        }
    }

    /// The texts of the tokens that are on every path, and that the input must spell the same way.
    #[cfg(feature = "load")]
    pub fn required_texts(
        &self,
        tables: &crate::tables::Tables,
        vocabulary: &Vocabulary,
    ) -> Vec<&[u8]> {
        let edges = || self.states.iter().flat_map(|state| &state.edges);
        let keywords = || tables.lexicon.rules.iter().flat_map(|rule| rule.keywords);
        let is_required = |edge: &&Edge| {
            let Element::Token(token, _) = edge.element else {
                return false;
            };
            let has_one_spelling = match tables.token(token).shape {
                crate::tables::Shape::Named => true,
                _ if !self.text(edge).contains(char::is_alphabetic) => {
                    !vocabulary.role(token).is_separator()
                }
                _ => keywords().any(|keyword| keyword.token == token && !keyword.ignores_case),
            };
            let overlaps = |other: &&Edge| {
                other.span.start < edge.span.end && edge.span.start < other.span.end
            };
            has_one_spelling
                && edges()
                    .filter(overlaps)
                    .all(|other| other.span == edge.span)
        };
        let required = edges().filter(is_required);
        required.map(|edge| self.text(edge).as_bytes()).collect()
    }
}

/// Opens or closes blocks for the line that ends `gap`, and gives how many are open.
fn indent_to(indents: &mut Vec<usize>, gap: &[u8]) -> u32 {
    let width = gap.iter().rev().take_while(|&&byte| byte != b'\n').count();
    while indents.len() > 1 && indents.last() > Some(&width) {
        indents.pop();
    }
    if indents.last() < Some(&width) {
        indents.push(width);
    }
    indents.len() as u32 - 1
}
