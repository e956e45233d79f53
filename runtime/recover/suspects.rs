//! Tells from the indentation which closer is lost, or one too many.
//!
//! ```text
//! void f() {
//!   if (a) {     the `}` of `f` has closed this,
//!     b();
//!   c();         though this line has left it already
//! }
//! ```
//!
//! A lost closer makes each construct around it take the closer of the next, which is indented too
//! little, until the outermost stays open. An extra one does the reverse. Each line that a place
//! would explain counts for it, and each that it would upset against it, out to the error. So the
//! innermost construct of such a chain scores highest, and a stray line elsewhere scores nothing.

use alloc::vec::Vec;

use super::outline::{Construct, Line, LineKind};
use super::vocabulary::{AT_LINE_END, EVIDENT};
use crate::lexer::Lexeme;
use crate::tables::{FAULT, Tables};

/// The most places that the parser is asked about. The first few may be lines such as Go's `case`,
/// which only look as if they had left their block.
const MAX_SUSPECTS: usize = 8;
/// The most closers that are lost in one place, beside the innermost, as in a half-written function.
const MAX_OUTER: usize = 6;
/// A line that the edit explains.
const EXPLAINED: i32 = 2;
/// An indented line may only continue the one before, so it counts less.
const INDENTED: i32 = -1;
/// A closer that lines up with its opener.
const ALIGNED: i32 = -4;
/// So many lines after an extra closer are enough to tell, and the bound keeps this linear.
const LINES_AFTER_EXTRA: usize = 8;
/// More evidence than this makes a repair no cheaper.
const MAX_WEIGHT: i32 = 20;

#[derive(Clone, Copy, PartialEq)]
pub struct Suspect {
    /// It is empty if it is lost.
    pub closer: Lexeme,
    /// Present if the closer is lost.
    pub opener: Option<Lexeme>,
    /// The edit is between these offsets: the end of one token and the start of the next.
    pub after: u32,
    pub before: u32,
    /// For a closer that gets a line of its own, the start of a token that is indented as it should be.
    pub aligned_with: Option<u32>,
    /// The same for the constructs around it that the next line has left too, each with its closer.
    pub outer: [Option<(u16, Option<u32>)>; MAX_OUTER],
    /// Whether a lost closer would not begin a line, so that it may belong further left as well.
    is_inline: bool,
    /// The token at `before`.
    next: u16,
    score: i32,
}

impl Suspect {
    pub fn cost(&self) -> u32 {
        let weight = self.score.clamp(0, MAX_WEIGHT) as u32;
        match self.is_inline {
            true => AT_LINE_END - weight / 8,
            false => EVIDENT - weight,
        }
    }
}

/// The likeliest first.
pub fn suspects(tables: &Tables, constructs: &[Construct]) -> Vec<Suspect> {
    let mut found = Vec::new();
    let lines = constructs.iter().flat_map(|construct| &construct.lines);
    if lines.clone().all(|line| line.indent <= 0) {
        return found;
    }
    // For each construct: the evidence that it has ended before each of its lines, from those lines on.
    let left = Vec::from_iter(constructs.iter().map(evidence_of_having_ended));
    // The same beyond its closer, and the evidence that its closer is extra.
    let (mut beyond, mut extra) = (alloc::vec![0], alloc::vec![0]);
    for (index, construct) in constructs.iter().enumerate().skip(1) {
        let parent = construct.parent;
        let outside =
            (construct.closing).map_or(0, |it| left[parent][it.outer_lines] + beyond[parent]);
        beyond.push(outside);
        for (number, line) in construct.lines.iter().enumerate() {
            let own = left[index][number];
            if own > 0 && weigh(line, construct) > 0 {
                add_lost(
                    tables,
                    &mut found,
                    constructs,
                    construct,
                    number,
                    own + outside,
                );
            }
        }
        let own = evidence_of_extra(tables, construct, &constructs[parent]);
        extra.push(own + extra[parent]);
        if let Some(closing) = construct
            .closing
            .filter(|it| own > 0 && it.token.start < it.token.end)
        {
            let suspect = Suspect {
                closer: closing.token,
                opener: None,
                after: closing.after,
                before: closing.token.start,
                aligned_with: None,
                outer: [None; MAX_OUTER],
                is_inline: false,
                next: closing.token.kind,
                score: extra[index],
            };
            add(&mut found, suspect);
        }
    }
    found
}

/// Adds the places at which `construct` may have lost its closer, before its line of this `number`.
fn add_lost(
    tables: &Tables,
    found: &mut Vec<Suspect>,
    constructs: &[Construct],
    construct: &Construct,
    number: usize,
    score: i32,
) {
    let (line, base) = (&construct.lines[number], construct.base);
    let has_own_lines = |it: &Construct| {
        let first = it
            .lines
            .first()
            .filter(|first| first.first.start < line.first.start);
        first.is_some_and(|first| {
            first.after == it.opener.end
                || (tables.token(it.closer).is_word() && first.indent > it.base.0)
        })
    };
    let (mut outer, mut around) = ([None; MAX_OUTER], construct);
    for slot in &mut outer {
        around = &constructs[around.parent];
        // A block whose lines are not indented cannot be left.
        let first = around
            .lines
            .first()
            .filter(|it| it.first.start < line.first.start);
        let is_flat = first.is_some_and(|first| first.indent <= around.base.0);
        if is_flat || line.indent + i32::from(line.kind == LineKind::Edge) > around.base.0 {
            break;
        }
        *slot = Some((
            around.closer,
            has_own_lines(around).then_some(around.base.1),
        ));
    }
    let closer_at = |at: u32| Lexeme::new(construct.closer, at as usize, at as usize);
    let plain = Suspect {
        closer: closer_at(line.after),
        opener: Some(construct.opener),
        after: line.after,
        before: line.first.start,
        aligned_with: has_own_lines(construct).then_some(base.1),
        outer,
        is_inline: !has_own_lines(construct),
        next: line.first.kind,
        score,
    };
    let first = tables.token(line.first.kind);
    let is_punctuation =
        first.separator_rank().is_some() || (first.is_closer() && !first.is_word());
    // What is left of `},` or of `} else`.
    if line.kind != LineKind::Edge
        && (line.indent > base.0 || (is_punctuation && line.indent == base.0))
    {
        let leading = Suspect {
            closer: closer_at(line.first.start),
            aligned_with: None,
            outer: [None; MAX_OUTER],
            ..plain
        };
        add(found, leading);
    } else if let Some(after) = line.before_separator.filter(|_| number == 0) {
        // What is left of `{ a = 1 },`.
        let early = Suspect {
            closer: closer_at(after),
            after,
            before: after,
            outer: [None; MAX_OUTER],
            next: FAULT,
            ..plain
        };
        add(found, early);
    }
    add(found, plain);
}

/// What a line says for its construct having ended before it.
fn weigh(line: &Line, construct: &Construct) -> i32 {
    // A closer that is lost from the start of a line leaves the blank after it.
    let is_remnant =
        || line.indent == construct.base.0 + 1 && construct.lines[0].indent > line.indent;
    match line.indent.cmp(&construct.base.0) {
        core::cmp::Ordering::Greater if line.kind == LineKind::Edge || !is_remnant() => INDENTED,
        core::cmp::Ordering::Equal if line.kind == LineKind::Edge => ALIGNED,
        _ => EXPLAINED,
    }
}

fn evidence_of_having_ended(construct: &Construct) -> Vec<i32> {
    let mut sums = alloc::vec![0; construct.lines.len() + 1];
    // Nothing ends the whole text.
    let lines = construct.lines.iter().enumerate();
    for (index, line) in lines.rev().filter(|_| construct.base.0 != i32::MIN) {
        sums[index] = sums[index + 1] + weigh(line, construct);
    }
    sums
}

/// What the closer of `construct`, and the lines after it, say for the construct going on.
fn evidence_of_extra(tables: &Tables, construct: &Construct, parent: &Construct) -> i32 {
    let (Some(closing), base) = (construct.closing, construct.base.0) else {
        return 0;
    };
    if construct.lines.is_empty() && !closing.leads {
        return 0;
    }
    let own = match closing.indent > base {
        true if closing.leads => EXPLAINED,
        is_deeper => i32::from(is_deeper),
    };
    let later = parent.lines[closing.outer_lines..].iter();
    let weights = later.take(LINES_AFTER_EXTRA).map(|line| match line.kind {
        LineKind::Edge if line.indent <= parent.base.0 => ALIGNED,
        LineKind::Edge => 0,
        _ if line.indent > base && !tables.token(line.first.kind).is_closer() => EXPLAINED,
        LineKind::Error if line.indent >= base => 0,
        _ => -EXPLAINED,
    });
    own + weights.sum::<i32>()
}

/// Keeps the best few. A closer that cannot come before one `case` cannot come before the next.
fn add(found: &mut Vec<Suspect>, suspect: Suspect) {
    let is_alike = |other: &Suspect| {
        let key = |it: &Suspect| (it.opener, it.next, it.closer.start == it.after);
        suspect.opener.is_some() && key(other) == key(&suspect)
    };
    if let Some(index) = found.iter().position(is_alike) {
        if found[index].score >= suspect.score {
            return;
        }
        found.remove(index);
    }
    if suspect.score >= EXPLAINED {
        found.insert(
            found.partition_point(|other| other.score >= suspect.score),
            suspect,
        );
        found.truncate(MAX_SUSPECTS);
    }
}
