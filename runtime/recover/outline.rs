//! The brackets and blocks before an error, and the lines in each, read from the tree so far.
//!
//! The records are read backwards, up to the construct that is open around the error. A finished
//! node whose first and last lines are indented alike has nothing wrong in it, and is passed over.
//! So the cost is in the siblings of the open nodes, and not in the length of the file.

use alloc::vec::Vec;

use super::indentation::{LONGEST_LINE, indent_around, indent_before, rest_of_line};
use super::vocabulary::{Class, Vocabulary};
use crate::lexer::Lexeme;
use crate::predict::shortest_completion;
use crate::tables::{END, Symbol, Tables};
use crate::tree::record::{self, Record};

/// The innermost open construct with so many lines in it is the last to be read. One with fewer may
/// be a part of the line at which the error shows.
const TELLING_LINES: usize = 2;
/// The lines before that construct that are read too, to find where its statement begins.
const CONTEXT_LINES: usize = 4;
/// How much of the stack is searched for open blocks: a few, with all the tiers of an expression
/// between them.
const MAX_SEARCHED: usize = 512;

/// Passing so many records takes about as long as a look at one and at its line.
const RECORDS_PER_VISIT: usize = 64;

/// What the builder has made of the text before an error.
#[derive(Clone, Copy)]
pub struct Built<'b> {
    pub records: &'b [Record],
    pub stack: &'b [Symbol],
    pub marks: &'b [u32],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineKind {
    Plain,
    /// It begins with its construct's closer, or with a word such as `else` that lines up with that.
    Edge,
    /// It begins with the token of the error.
    Error,
}

#[derive(Clone, Copy)]
pub struct Line {
    pub first: Lexeme,
    /// Where the token before it ends.
    pub after: u32,
    /// If that token is a separator, where the one before that ends.
    pub before_separator: Option<u32>,
    pub indent: i32,
    pub kind: LineKind,
}

#[derive(Clone, Copy)]
pub struct Closing {
    pub token: Lexeme,
    pub after: u32,
    /// That of its line, and whether only closers come before it there.
    pub indent: i32,
    pub leads: bool,
    /// How many lines the construct around it has before it.
    pub outer_lines: usize,
}

/// What lies between an opener and its closer.
pub struct Construct {
    pub opener: Lexeme,
    pub closer: u16,
    /// The indentation that its closer should have, and a token that has it.
    pub base: (i32, u32),
    /// The least of the lines around it so far.
    outer_least: Option<(i32, u32)>,
    /// The last of its own lines, and the least, but for the edges.
    latest: Option<(i32, u32)>,
    least: Option<(i32, u32)>,
    pub parent: usize,
    /// Those that begin directly in it.
    pub lines: Vec<Line>,
    pub closing: Option<Closing>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// A token, or all the text of a node that is passed over.
    Text,
    Middle,
    /// With the token that closes it.
    Opens(u16),
    /// The next token begins a construct that this word closes.
    Begins(u16),
    Closes,
}

pub struct Surveyor<'s> {
    pub tables: &'static Tables,
    pub vocabulary: &'s Vocabulary,
    pub input: &'s [u8],
}

impl Surveyor<'_> {
    /// Each construct comes after the one around it, and the first is all that has been read. It
    /// looks at no more than `most` records, and says at how many.
    pub fn outline(&self, built: Built<'_>, found: Lexeme, most: usize) -> (Vec<Construct>, usize) {
        let (parts, visits) = self.parts(built, most);
        let nothing = Lexeme::new(END, 0, 0);
        let mut constructs = alloc::vec![Construct::new(nothing, END, (i32::MIN, 0), None, 0)];
        let (mut current, mut previous, mut begun) = (0, nothing, Vec::new());
        let (mut indent, mut leads, mut before_separator) = (0, false, None);
        let mut keyword = None;
        for (token, part) in parts.into_iter().rev() {
            if let Part::Begins(closer) = part {
                begun.push(closer);
                continue;
            }
            let own = indent_before(self.input, token.start).filter(|_| token.start < token.end);
            if let Some(own) = own {
                let is_edge = matches!(part, Part::Closes | Part::Middle);
                let kind = if is_edge {
                    LineKind::Edge
                } else {
                    LineKind::Plain
                };
                constructs[current].add_line(token, (previous.end, before_separator), own, kind);
                (indent, leads) = (own, true);
            }
            leads &= part == Part::Closes;
            // Lua's `function` comes before the rule that ends in `end`.
            keyword = keyword.filter(|_| own.is_none());
            if self.tables.token(token.kind).is_word() {
                keyword = Some(token);
            }
            let word = keyword.unwrap_or(token);
            let bracket = match part {
                Part::Opens(closer) => Some((token, closer)),
                _ => None,
            };
            for (opener, closer) in begun.drain(..).map(|closer| (word, closer)).chain(bracket) {
                let outer = &constructs[current];
                let (base, least) = (outer.latest.unwrap_or(outer.base), outer.least);
                constructs.push(Construct::new(opener, closer, base, least, current));
                current = constructs.len() - 1;
            }
            if part == Part::Closes && current > 0 {
                let parent = constructs[current].parent;
                constructs[current].closing = Some(Closing {
                    token,
                    after: previous.end,
                    indent,
                    leads,
                    outer_lines: constructs[parent].lines.len(),
                });
                current = parent;
            }
            if token.start < token.end {
                let is_separator = self.vocabulary.class(token.kind) == Class::Separator;
                before_separator = is_separator.then_some(previous.end);
                previous = token;
            }
        }
        let indent = match found.kind {
            END => Some(-1),
            _ => indent_before(self.input, found.start).filter(|_| found.start < found.end),
        };
        if let Some(indent) = indent {
            constructs[current].add_line(
                found,
                (previous.end, before_separator),
                indent,
                LineKind::Error,
            );
        }
        (constructs, visits)
    }

    /// The last first.
    fn parts(&self, built: Built<'_>, most: usize) -> (Vec<(Lexeme, Part)>, usize) {
        let (records, mut parts) = (built.records, Vec::new());
        // The nodes around `end`, each with its first record and its closing word.
        let mut nodes = self.open_nodes(built);
        let (mut end, mut entered) = (records.len(), None);
        let (mut unopened, mut lines, mut last_line) = (0_usize, 0, usize::MAX);
        let (mut visits, mut tokens_end) = (0, end);
        while visits < most {
            visits += 1;
            let known = parts.len();
            if let Some((_, closer)) = nodes.pop_if(|(first, _)| *first as usize >= end) {
                parts.extend(closer.map(|closer| (Lexeme::new(END, 0, 0), Part::Begins(closer))));
            } else if end == 0 || lines >= last_line {
                break;
            } else if !records[end - 1].is_inner() {
                end -= 1;
                // The word that begins a construct is no middle of it.
                let parent = nodes
                    .last_mut()
                    .filter(|(first, _)| (*first as usize) < end);
                parts.extend(self.part_of(records[end], parent));
            } else {
                let first = records[end - 1].place();
                // A right-recursive list ends in a record for each item, which are passed only once.
                tokens_end = tokens_end.min(end);
                while tokens_end > first as usize && records[tokens_end - 1].is_inner() {
                    tokens_end -= 1;
                    visits += usize::from(tokens_end % RECORDS_PER_VISIT == 0);
                }
                let ends = self.ends_of(&records[tokens_end.min(first as usize)..tokens_end]);
                let is_closed = end > 1 && !records[end - 2].is_inner();
                match ends.filter(|_| records[end - 1].tag() != record::ERROR) {
                    Some(ends)
                        if (entered == Some(ends) && !is_closed)
                            || !self.pass_over(ends, is_closed, &mut parts) =>
                    {
                        nodes.push((first, None));
                        (end, entered) = (end - 1, Some(ends));
                    }
                    _ => end = first as usize,
                }
            }
            for &(token, part) in &parts[known..] {
                match part {
                    Part::Closes => unopened += 1,
                    Part::Opens(_) | Part::Begins(_) if unopened > 0 => unopened -= 1,
                    Part::Opens(_) | Part::Begins(_) if lines >= TELLING_LINES => {
                        last_line = last_line.min(lines + CONTEXT_LINES);
                    }
                    _ => {}
                }
                let is_written = token.start < token.end;
                lines +=
                    usize::from(is_written && indent_before(self.input, token.start).is_some());
            }
        }
        (parts, visits)
    }

    /// The innermost open nodes, the outermost first, each with the word that it waits for.
    fn open_nodes(&self, built: Built<'_>) -> Vec<(u32, Option<u16>)> {
        let (mut nodes, mut marks) = (Vec::new(), built.marks.iter().rev());
        let (mut closer, mut unopened) = (None, 0_usize);
        for &symbol in built.stack.iter().rev().take(MAX_SEARCHED) {
            shortest_completion(self.tables, symbol, &mut |symbol| match symbol {
                Symbol::Open => unopened += 1,
                Symbol::Pop if unopened > 0 => unopened -= 1,
                Symbol::Pop => nodes.extend(marks.next().map(|&mark| (mark, closer.take()))),
                Symbol::Token(token) if unopened == 0 && self.is_closing_word(token) => {
                    closer = Some(token);
                }
                _ => {}
            });
        }
        nodes.reverse();
        nodes
    }

    fn is_closing_word(&self, token: u16) -> bool {
        self.vocabulary.class(token) == Class::Closer && self.tables.token(token).is_word()
    }

    /// The token of a record, unless the lexer has made it up. One that recovery has supplied is empty.
    fn token(&self, record: Record) -> Option<Lexeme> {
        let (kind, start) = (record.tag() & !record::MISSING, record.place() as usize);
        let is_text = record.detail() > 0 && !self.input[start].is_ascii_whitespace();
        let is_bracket = || matches!(self.vocabulary.class(kind), Class::Opener | Class::Closer);
        (is_text || (record.is_missing() && is_bracket()))
            .then(|| Lexeme::new(kind, start, start + usize::from(record.detail())))
    }

    fn part_of(
        &self,
        record: Record,
        parent: Option<&mut (u32, Option<u16>)>,
    ) -> Option<(Lexeme, Part)> {
        let token = self.token(record)?;
        let is_word = self.tables.token(token.kind).is_word();
        let part = match (self.vocabulary.class(token.kind), parent) {
            (Class::Opener, _) => Part::Opens(self.vocabulary.closer_of(token.kind)?),
            (Class::Closer, _) if !is_word => Part::Closes,
            (Class::Closer, Some((_, closer @ None))) => {
                *closer = Some(token.kind);
                Part::Closes
            }
            (_, Some(&mut (_, Some(_)))) if is_word => Part::Middle,
            _ => Part::Text,
        };
        Some((token, part))
    }

    /// The first and the last token of a node.
    fn ends_of(&self, node: &[Record]) -> Option<[Lexeme; 2]> {
        let tokens = node.iter().filter(|record| !record.is_inner());
        let mut tokens = tokens.filter_map(|&record| self.token(record));
        let first = tokens.next()?;
        Some([first, tokens.next_back().unwrap_or(first)])
    }

    /// Adds the parts that stand for a node with these ends, if nothing in it can be wrong. It
    /// `is_closed` if its last child is a token.
    fn pass_over(
        &self,
        [first, last]: [Lexeme; 2],
        is_closed: bool,
        parts: &mut Vec<(Lexeme, Part)>,
    ) -> bool {
        let is_closer = self.vocabulary.class(last.kind) == Class::Closer;
        if first == last && (is_closer || self.vocabulary.class(last.kind) == Class::Opener) {
            return false;
        }
        let line = rest_of_line(self.input, first.start as usize).len();
        let is_one_line =
            line == LONGEST_LINE || last.start as usize <= first.start as usize + line;
        let indent = |token: Lexeme| indent_around(self.input, token.start);
        // The last node before a suspicious closer may have run on beyond its own end.
        let is_last = parts.last().is_none_or(|&(_, part)| part == Part::Closes);
        let begins_line = |token: Lexeme| indent_before(self.input, token.start).is_some();
        let is_whole = || is_closed || (!is_last && begins_line(first) && begins_line(last));
        if !(is_one_line || (is_closer && is_whole() && indent(first) == indent(last))) {
            return false;
        }
        if !is_one_line {
            parts.extend([(last, Part::Closes), (first, Part::Opens(last.kind))]);
        } else {
            let whole = Lexeme {
                end: last.end,
                ..first
            };
            parts.push((whole, Part::Text));
        }
        true
    }
}

impl Construct {
    fn new(
        opener: Lexeme,
        closer: u16,
        base: (i32, u32),
        outer_least: Option<(i32, u32)>,
        parent: usize,
    ) -> Self {
        Self {
            opener,
            closer,
            base,
            outer_least,
            latest: None,
            least: None,
            parent,
            lines: Vec::new(),
            closing: None,
        }
    }

    fn add_line(
        &mut self,
        first: Lexeme,
        (after, before_separator): (u32, Option<u32>),
        indent: i32,
        kind: LineKind,
    ) {
        let own = (indent, first.start);
        if kind == LineKind::Plain {
            // In `void f()⏎    throws X {⏎    go();` the opener is on a line that continues another.
            if self.lines.is_empty()
                && indent <= self.base.0
                && let Some(least) = self.outer_least.filter(|least| least.0 < indent)
            {
                self.base = least;
            }
            self.latest = Some(own);
            self.least = Some(self.least.map_or(own, |least| least.min(own)));
        }
        self.lines.push(Line {
            first,
            after,
            before_separator,
            indent,
            kind,
        });
    }
}
