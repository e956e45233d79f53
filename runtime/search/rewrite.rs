//! Splices replacements into the input, and notes what must hold of the tree of the new text.
//!
//! Matches nest as deep as the input does, so the work that is left is on a stack of tasks.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::error::RewriteError;
use super::layout::{self, Piece};
use super::matcher::Found;
use super::outline::Outline;
use super::template::Template;
use super::vocabulary::Role;

/// A template that repeats a capture doubles the text at each level of nested matches. Nobody means
/// to add more than this, on top of what the template itself adds for each match.
const MAX_GROWTH: usize = 16;
const MAX_ADDED_BYTES: usize = 1 << 20;

/// What some text must be in the new tree.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Node,
    Run,
    /// A node, or items of a list, perhaps with the `;` after it.
    Replacement,
    /// What replaces a keyword, such as `async def` for `def`.
    Words,
    /// The token after a replacement, which a comment in the template could swallow.
    Follower,
}

struct Claim {
    unit: Unit,
    old: Range<usize>,
    new: Range<usize>,
}

/// How to move a line: the indentation to take away, in the input, and that to give, in the output.
type Shift = (Range<usize>, Range<usize>);

enum Task<'a> {
    /// Input in which the matches from this number on are rewritten.
    Rewrite(Range<usize>, Shift, usize),
    /// With the shift of its match, and the number of the next match.
    Piece(Piece<'a>, Shift, usize),
    Copy(Range<usize>, Shift),
    Open(Unit, Range<usize>),
    Close,
}

pub struct Spliced {
    pub text: Vec<u8>,
    /// Inner ones first.
    claims: Vec<Claim>,
}

struct Splicer<'a> {
    outline: &'a Outline<'a>,
    template: &'a Template,
    /// By start, and then the longer first.
    matches: Vec<&'a Found>,
    /// Where each line of the input begins.
    lines: Vec<usize>,
    /// Where the last line of the output begins.
    line: usize,
    tasks: Vec<Task<'a>>,
    open: Vec<Claim>,
    out: Spliced,
}

pub fn splice<'a>(
    outline: &'a Outline<'a>,
    mut matches: Vec<&'a Found>,
    template: &'a Template,
) -> Result<Spliced, RewriteError> {
    matches.sort_by_key(|found| (found.leaves.start, Reverse(found.leaves.end)));
    matches.dedup_by_key(|found| found.leaves.clone());
    let input = outline.input;
    let own_text: usize = template.texts.iter().map(|text| text.len() + 1).sum();
    let plain = matches
        .len()
        .saturating_mul(own_text)
        .saturating_add(input.len());
    let limit = plain
        .saturating_mul(MAX_GROWTH)
        .saturating_add(MAX_ADDED_BYTES);
    let line_ends = (0..input.len()).filter(|&at| crate::lines::ends_line(input, at));
    let mut splicer = Splicer {
        outline,
        template,
        matches,
        lines: [0].into_iter().chain(line_ends.map(|at| at + 1)).collect(),
        line: 0,
        tasks: alloc::vec![Task::Rewrite(0..input.len(), (0..0, 0..0), 0)],
        open: Vec::new(),
        out: Spliced {
            text: Vec::with_capacity(input.len()),
            claims: Vec::new(),
        },
    };
    while let Some(task) = splicer.tasks.pop() {
        splicer.run(task);
        if splicer.out.text.len() > limit {
            return Err(RewriteError::TooLarge);
        }
    }
    Ok(splicer.out)
}

fn indentation(text: &[u8], line: usize) -> Range<usize> {
    let blanks = text[line..].iter().take_while(|byte| b" \t".contains(byte));
    line..line + blanks.count()
}

impl<'a> Splicer<'a> {
    fn run(&mut self, task: Task<'a>) {
        let here = self.out.text.len();
        match task {
            Task::Rewrite(span, shift, from) => self.rewrite(span, shift, from),
            Task::Copy(span, shift) | Task::Piece(Piece::Gap(span), shift, _) => {
                self.copy(span, &shift)
            }
            Task::Piece(Piece::Text(text), shift, _) => self.write(text, &shift),
            Task::Piece(Piece::Capture(binding, span), of_match, from) => {
                let own = self.outline.bytes_of(&binding.leaves);
                let group = self.outline.group_of(&binding.leaves);
                let unit =
                    match group.is_some_and(|id| !binding.is_run || !self.outline.is_list(id)) {
                        true => Unit::Node,
                        false => Unit::Run,
                    };
                let mut shift = self.shift_from(own.start);
                // Items that had a line each, and now begin after other text, stay indented below that.
                if unit == Unit::Run && shift.0.end == own.start && shift.1.end < here {
                    shift = of_match;
                }
                self.tasks.extend([
                    Task::Close,
                    Task::Rewrite(own.clone(), shift.clone(), from),
                    Task::Open(unit, own.clone()),
                    Task::Copy(span.start..own.start, shift),
                ]);
            }
            Task::Open(unit, old) => self.open.push(Claim {
                unit,
                old,
                new: here..here,
            }),
            Task::Close => {
                let mut claim = self.open.pop().expect("each close follows its open");
                claim.new.end = here;
                self.out.claims.push(claim);
            }
        }
    }

    /// From the line of the input that `offset` is on, to the last line of the output.
    fn shift_from(&self, offset: usize) -> Shift {
        let line = self.lines[self.lines.partition_point(|&start| start <= offset) - 1];
        (
            indentation(self.outline.input, line),
            indentation(&self.out.text, self.line),
        )
    }

    /// Copies `span` up to its first match, and leaves that match and the rest as tasks.
    fn rewrite(&mut self, span: Range<usize>, shift: Shift, from: usize) {
        let outline = self.outline;
        let bytes = |found: &Found| outline.bytes_of(&found.leaves);
        let first = from + self.matches[from..].partition_point(|it| bytes(it).start < span.start);
        let begun = (first..)
            .zip(&self.matches[first..])
            .take_while(|(_, it)| bytes(it).start < span.end);
        let Some((number, &found)) = begun.into_iter().find(|(_, it)| bytes(it).end <= span.end)
        else {
            return self.copy(span, &shift);
        };
        let mut leaves = found.leaves.clone();
        leaves.end -= u32::from(found.has_extra_semicolon && !self.template.replaces_semicolon());
        let old = outline.bytes_of(&leaves);
        self.copy(span.start..old.start, &shift);

        let (mut resume, follower) = (old.end, outline.leaf(leaves.end).start as usize);
        let pieces = layout::pieces(outline, found, &leaves, self.template);
        if matches!(pieces[..], [Piece::Text("")]) {
            resume = self.drop_line(old.end..span.end).unwrap_or(resume);
        }
        if follower < span.end {
            self.tasks.extend([
                Task::Rewrite(follower..span.end, shift.clone(), number + 1),
                Task::Close,
                Task::Open(Unit::Follower, old.clone()),
            ]);
        }
        self.tasks.extend([
            Task::Copy(resume..follower.min(span.end), shift),
            Task::Close,
        ]);
        let own_shift = self.shift_from(old.start);
        let as_task = |piece| Task::Piece(piece, own_shift.clone(), number + 1);
        self.tasks.extend(pieces.into_iter().rev().map(as_task));
        let is_word = |id| {
            outline
                .bare_role(id)
                .is_some_and(|role| role != Role::Named)
        };
        let unit = match outline.group_of(&leaves).is_some_and(is_word)
            || outline.is_node_without_heading(&leaves)
        {
            true => Unit::Words,
            false => Unit::Replacement,
        };
        self.tasks.push(Task::Open(unit, old));
    }

    /// Takes out the line of a removed match if nothing else is on it, and gives where the next begins.
    /// Not within a capture, whose own lines may be on the move.
    fn drop_line(&mut self, rest: Range<usize>) -> Option<usize> {
        let next = *self
            .lines
            .get(self.lines.partition_point(|&start| start <= rest.start))?;
        let is_alone = self.open.is_empty()
            && self.out.text[self.line..].trim_ascii().is_empty()
            && self.outline.input[rest.start..next].trim_ascii().is_empty();
        is_alone.then(|| {
            self.out.text.truncate(self.line);
            next
        })
    }

    fn copy(&mut self, span: Range<usize>, (old, new): &Shift) {
        let (input, mut at) = (self.outline.input, span.start);
        let first = self.lines.partition_point(|&start| start <= span.start);
        let moves = input[old.clone()] != self.out.text[new.clone()];
        for &line in self.lines[first..]
            .iter()
            .take_while(|&&line| line <= span.end)
        {
            self.out.text.extend_from_slice(&input[at..line]);
            (self.line, at) = (self.out.text.len(), line);
            // The lines of a string are a part of its value.
            let is_in_token = || {
                let leaf = self.outline.leaf(self.outline.leaf_from(line));
                (leaf.start as usize) < line
                    || self
                        .outline
                        .gap_before(self.outline.leaf_from(line))
                        .is_empty()
            };
            let is_blank = matches!(input.get(line), None | Some(b'\n' | b'\r'));
            if moves
                && !is_blank
                && input[line..span.end].starts_with(&input[old.clone()])
                && !is_in_token()
            {
                self.out.text.extend_from_within(new.clone());
                at += old.len();
            }
        }
        self.out.text.extend_from_slice(&input[at..span.end]);
    }

    /// Writes text of the template, with the line ends of the input.
    fn write(&mut self, text: &str, (old, new): &Shift) {
        let input = self.outline.input;
        let nearest = self
            .lines
            .partition_point(|&start| start <= old.start)
            .min(self.lines.len() - 1);
        let line_end: &[u8] = match input[..self.lines[nearest]] {
            [.., b'\r', b'\n'] => b"\r\n",
            [.., b'\r'] => b"\r",
            _ => b"\n",
        };
        let mut lines = text.split('\n').peekable();
        self.out
            .text
            .extend(lines.next().unwrap_or_default().bytes());
        while let Some(line) = lines.next() {
            self.out.text.extend_from_slice(line_end);
            self.line = self.out.text.len();
            if !line.is_empty() || lines.peek().is_none() {
                self.out.text.extend_from_within(new.clone());
            }
            self.out.text.extend(line.bytes());
        }
    }
}

impl Spliced {
    /// Whether each capture and each replacement is one piece in `new`, the outline of `text`.
    pub fn check(&self, new: &Outline<'_>) -> Result<(), RewriteError> {
        let broken = self.claims.iter().find(|claim| !claim.holds(new));
        broken.map_or(Ok(()), |claim| {
            Err(match claim.unit {
                Unit::Node | Unit::Run => RewriteError::CaptureRegroups(claim.old.clone()),
                _ => RewriteError::ReplacementRegroups(claim.old.clone()),
            })
        })
    }

    /// The error for a mistake at `offset` of `text`.
    pub fn blame(&self, offset: usize, message: &str) -> RewriteError {
        let replacements =
            (self.claims.iter()).filter(|it| matches!(it.unit, Unit::Replacement | Unit::Words));
        let distance =
            |it: &&Claim| it.new.start.saturating_sub(offset) + offset.saturating_sub(it.new.end);
        let nearest = replacements.min_by_key(distance);
        RewriteError::Syntax(nearest.map_or(0..0, |it| it.old.clone()), message.into())
    }
}

impl Claim {
    fn holds(&self, new: &Outline<'_>) -> bool {
        let Range { start, end } = self.new;
        let (first, after) = (new.leaf_from(start), new.leaf_from(end));
        let begins_inside = (new.leaf(first).start as usize) < start;
        let ends_inside = (new.leaf(after).start as usize) < end;
        if self.unit == Unit::Follower {
            // Where the next token is removed too, any token may follow; but none may be joined or skipped.
            let is_skipped = !new.input.get(start).is_none_or(u8::is_ascii_whitespace)
                && new.leaf(first).start as usize > start;
            return !begins_inside && !is_skipped;
        }
        let leaves = first..after;
        let is_capture = matches!(self.unit, Unit::Node | Unit::Run);
        if begins_inside || ends_inside {
            // A template may put a capture into a string or a longer name.
            return is_capture
                && (start == end
                    || end <= new.leaf(first).end as usize
                        && (new.leaf(first).start as usize) <= start);
        }
        let is_whole = |leaves: &Range<u32>| {
            new.group_of(leaves).is_some()
                || new.are_items(leaves)
                || new.is_node_without_heading(leaves)
        };
        let ends_statement = new.leaf(after).role == Role::Semicolon;
        leaves.is_empty()
            || match self.unit {
                Unit::Node => new.group_of(&leaves).is_some(),
                Unit::Run | Unit::Words => new.is_run(&leaves),
                _ => {
                    is_whole(&leaves)
                        || (ends_statement && is_whole(&(first..after + 1)))
                        || new.is_item_with_separator(&leaves)
                }
            }
    }
}
