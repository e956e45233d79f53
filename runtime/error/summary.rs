//! The list of what was expected, in few words and with the likeliest first.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::tables::{END, Shape, Summary, Tables};

// These two are matters of taste: they keep a typical message within one line of a terminal.
/// A list of more tokens than this is summed up by rules where it can be.
const MAX_SPELLED_OUT: usize = 4;
/// A longer list ends in "or one of 5 more".
const MAX_LISTED: usize = 8;

/// The order of a list. People forget separators and closers far more often than operators.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Operand,
    Separator,
    Closer,
    Operator,
    End,
}

/// "an expression or `)`", after the token `previous` if that is known. Each of the `expected` comes
/// with whether it would be read as itself: soft keywords that would only be names go without saying.
#[inline(never)]
pub fn summary(tables: &Tables, previous: Option<u16>, expected: &[(u16, bool)]) -> String {
    let as_themselves = expected.iter().filter(|(_, as_itself)| *as_itself);
    let mut left: Vec<u16> = as_themselves.map(|&(token, _)| token).collect();
    let is_named = |token: &u16| tables.token(*token).shape == Shape::Named;
    let mut entries = Vec::new();
    for Summary {
        label,
        first,
        after,
    } in tables.summaries
    {
        let is_expected = |token: &u16| expected.iter().any(|(other, _)| other == token);
        // Other rules may happen to offer all of its first tokens.
        let can_follow = |previous| after.iter().any(|&token| tables.fits(previous, token));
        if left.len() + entries.len() > MAX_SPELLED_OUT
            && first.iter().all(is_expected)
            && previous.is_none_or(can_follow)
            && left.iter().filter(|token| first.contains(token)).count() > 2
        {
            left.retain(|token| !first.contains(token));
            let is_operand = first.iter().any(is_named);
            let rank = if is_operand {
                Rank::Operand
            } else {
                Rank::Operator
            };
            entries.push((rank, *label));
        }
    }
    entries.extend(left.iter().map(|token| {
        let info = tables.token(*token);
        let rank = match info.separator_rank() {
            _ if *token == END => Rank::End,
            Some(_) => Rank::Separator,
            None if info.is_closer() => Rank::Closer,
            // A list that is cut short must keep its separators and closers.
            None if is_named(token) && left.len() <= MAX_LISTED => Rank::Operand,
            None => Rank::Operator,
        };
        (rank, info.label)
    }));
    let mut labels = Vec::new();
    use Rank::*;
    for wanted in [Operand, Separator, Closer, Operator, End] {
        for &(rank, label) in &entries {
            // Tokens may share a description.
            if rank == wanted && !labels.contains(&label) {
                labels.push(label);
            }
        }
    }
    joined(&labels)
}

fn joined(labels: &[&str]) -> String {
    let mut text = String::new();
    for (index, label) in labels.iter().enumerate() {
        if index + 1 == MAX_LISTED && labels.len() > MAX_LISTED {
            return format!("{text} or one of {} more", labels.len() - index);
        }
        if index > 0 {
            let is_last = index + 1 == labels.len();
            text += if is_last { " or " } else { ", " };
        }
        text += label;
    }
    text
}
