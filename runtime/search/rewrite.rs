//! Splices replacements into the input, and notes what must hold of the tree of the new text.
//!
//! Matches nest as deep as the input does, so the work that is left is on a stack of tasks.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::claims::{Claim, Spliced, Unit};
use super::error::RewriteError;
use super::layout::{self, Piece};
use super::matcher::Found;
use super::outline::Outline;
use super::template::Template;
use super::vocabulary::Role;
use crate::lexer::ModeChange;

/// A template that repeats a capture doubles the text at each level of nested matches. Nobody means
/// to add more than this, on top of what the template itself adds for each match.
const MAX_GROWTH: usize = 16;
const MAX_ADDED_BYTES: usize = 1 << 20;

/// How to move a line: the indentation to take away, in the input, and that to give, in the output.
type Shift = (Range<usize>, Range<usize>);

enum Task<'a> {
    /// Input in which the matches from this number on are rewritten.
    Rewrite(Range<usize>, Shift, usize),
    /// With the shift of its match, and the number of the next match.
    Piece(Piece<'a>, Shift, usize),
    Copy(Range<usize>, Shift),
    Open(Claim),
    Close,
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
        splicer.run(task)?;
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
    fn run(&mut self, task: Task<'a>) -> Result<(), RewriteError> {
        let here = self.out.text.len();
        match task {
            Task::Rewrite(span, shift, from) => self.rewrite(span, shift, from)?,
            Task::Copy(span, shift) | Task::Piece(Piece::Gap(span), shift, _) => {
                self.copy(span, &shift)
            }
            Task::Piece(Piece::Text(text), shift, _) => self.write(text, &shift),
            Task::Piece(Piece::Capture(binding, span), of_match, from) => {
                let own = self.outline.bytes_of(&binding.leaves);
                let group = self.outline.group_of(&binding.leaves);
                let is_several = |id| self.outline.is_list(id) || self.outline.is_block(id);
                let unit = match group.is_some_and(|id| !(binding.is_run && is_several(id))) {
                    true => Unit::Node,
                    false => Unit::Run,
                };
                let mut shift = self.shift_from(own.start);
                let has_text_before = shift.1.end < here;
                // The comments in front may bring a line end that the template does not have.
                let follows_break = (span.start < own.start && has_text_before).then_some(false);
                // Items that had a line each, and now begin after other text, stay indented below that.
                if unit == Unit::Run && shift.0.end == own.start && has_text_before {
                    shift = of_match;
                }
                self.tasks.extend([
                    Task::Close,
                    Task::Rewrite(own.clone(), shift.clone(), from),
                    Task::Open(Claim::new(unit, own.clone(), follows_break)),
                    Task::Copy(span.start..own.start, shift),
                ]);
            }
            Task::Open(claim) => self.open.push(Claim {
                new: here..here,
                ..claim
            }),
            Task::Close => {
                let mut claim = self.open.pop().expect("each close follows its open");
                claim.new.end = here;
                self.out.claims.push(claim);
            }
        }
        Ok(())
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
    fn rewrite(
        &mut self,
        span: Range<usize>,
        shift: Shift,
        from: usize,
    ) -> Result<(), RewriteError> {
        let outline = self.outline;
        let bytes = |found: &Found| outline.bytes_of(&found.leaves);
        let first = from + self.matches[from..].partition_point(|it| bytes(it).start < span.start);
        let begun = (first..)
            .zip(&self.matches[first..])
            .take_while(|(_, it)| bytes(it).start < span.end);
        let Some((number, &found)) = begun.into_iter().find(|(_, it)| bytes(it).end <= span.end)
        else {
            self.copy(span, &shift);
            return Ok(());
        };
        let mut leaves = found.leaves.clone();
        leaves.end -= u32::from(found.has_extra_semicolon && !self.template.replaces_semicolon());
        let old = outline.bytes_of(&leaves);
        self.copy(span.start..old.start, &shift);

        let (mut resume, follower) = (old.end, outline.leaf(leaves.end).start as usize);
        let pieces = layout::pieces(outline, found, &leaves, self.template);
        let follows_break = |at| Some(outline.leaf(at).break_before.is_some());
        if self.template.is_empty() && outline.leaves_a_vacancy(&leaves) {
            return Err(RewriteError::ReplacementRegroups(old));
        } else if matches!(pieces[..], [Piece::Text("")]) {
            resume = self.drop_line(old.end..span.end).unwrap_or(resume);
        }
        if follower < span.end {
            self.tasks.extend([
                Task::Rewrite(follower..span.end, shift.clone(), number + 1),
                Task::Close,
                Task::Open(Claim::new(
                    Unit::Follower,
                    old.clone(),
                    follows_break(leaves.end),
                )),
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
        self.tasks.push(Task::Open(Claim::new(
            unit,
            old,
            follows_break(leaves.start),
        )));
        Ok(())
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
            // This match may have followed another.
            self.out
                .claims
                .pop_if(|claim| claim.unit == Unit::Follower && claim.new.start >= self.line);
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
            let is_blank = matches!(input.get(line), None | Some(b'\n' | b'\r'));
            if moves
                && !is_blank
                && input[line..span.end].starts_with(&input[old.clone()])
                && !self.is_in_token(line)
            {
                self.out.text.extend_from_within(new.clone());
                at += old.len();
            }
        }
        self.out.text.extend_from_slice(&input[at..span.end]);
    }

    /// Whether the indentation of the line at this offset is a part of a token's value, as in a string.
    fn is_in_token(&self, line: usize) -> bool {
        let at = self.outline.leaf_from(line);
        let (leaf, rules) = (
            self.outline.leaf(at),
            self.outline.store.tables.lexicon.rules,
        );
        let is_heredoc = || {
            rules
                .iter()
                .any(|rule| rule.mode_change == ModeChange::AwaitBody(leaf.token))
        };
        (leaf.start as usize) < line
            || (leaf.start as usize == line
                && (self.outline.gap_before(at).is_empty() || is_heredoc()))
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
