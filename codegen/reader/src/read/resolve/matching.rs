//! Whether a pattern matches a short word, with no automaton to build.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::lean::CollectVec;

/// For each offset in the word, the offsets at which a match from there can end, as bits.
type Ends = Vec<u64>;

/// A word of 64 bytes or more is never matched.
pub(in crate::read) fn matches_whole(hir: &Hir, word: &str) -> bool {
    word.len() < 64 && ends(hir, word)[0] >> word.len() == 1
}

fn ends(hir: &Hir, word: &str) -> Ends {
    let by_length = |length: &dyn Fn(usize) -> Option<usize>| {
        let end = |at| length(at).map_or(0, |length| 1 << (at + length));
        (0..=word.len()).map(end).collect::<Ends>()
    };
    let (bytes, empty) = (word.as_bytes(), by_length(&|_| Some(0)));
    let parts = hir.kind().subs().iter().map(|part| ends(part, word));
    match hir.kind() {
        HirKind::Literal(literal) => by_length(&|at| {
            bytes[at..]
                .starts_with(&literal.0)
                .then_some(literal.0.len())
        }),
        HirKind::Class(Class::Unicode(class)) => by_length(&|at| {
            let next = word.get(at..)?.chars().next()?;
            let holds = class
                .iter()
                .any(|range| range.start() <= next && next <= range.end());
            holds.then_some(next.len_utf8())
        }),
        HirKind::Class(Class::Bytes(class)) => by_length(&|at| {
            let next = *bytes.get(at)?;
            class
                .iter()
                .any(|range| range.start() <= next && next <= range.end())
                .then_some(1)
        }),
        HirKind::Alternation(_) => {
            parts.fold(by_length(&|_| None), |all, part| either(&all, &part))
        }
        HirKind::Repetition(repetition) => {
            let once = ends(&repetition.sub, word);
            let optional = either(&once, &empty);
            // More rounds than the word has bytes change nothing.
            let enough = word.len() as u32 + 1;
            let more = repetition.max.map_or(enough, |max| max - repetition.min);
            let needed = (0..repetition.min.min(enough)).fold(empty, |all, _| then(&all, &once));
            (0..more.min(enough)).fold(needed, |all, _| then(&all, &optional))
        }
        _ => parts.fold(empty, |all, part| then(&all, &part)),
    }
}

fn either(first: &Ends, second: &Ends) -> Ends {
    first.iter().zip(second).map(|(a, b)| a | b).collect_vec()
}

fn then(first: &Ends, second: &Ends) -> Ends {
    let after = |middles: &u64| {
        let reached = (0..second.len()).filter(|at| middles >> at & 1 == 1);
        reached.fold(0, |all, at| all | second[at])
    };
    first.iter().map(after).collect_vec()
}
