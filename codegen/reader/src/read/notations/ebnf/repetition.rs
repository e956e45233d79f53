//! Counted repetition, written out: `a{2,4}` is `a a (a a?)?`.

use crate::diagnostic::Code;
use crate::grammar::Counts;
use crate::lean::CollectVec;
use crate::read::document::{Term, TermKind};
use crate::read::limits::{MAX_EXPANSION_SIZE, MAX_OPTIONAL_COPIES};
use crate::read::report::{Fallible, at};
use crate::read::syntax::{Kind, Node};

/// `count` is `3 *`, `{3}`, `{2,4}`, `{2,}` or `{,4}`. `copies` counts the symbols made so far.
pub(super) fn expand(
    term: Term,
    count: Node<'_>,
    writes_out: bool,
    copies: &mut usize,
) -> Fallible<TermKind> {
    let (mut min, mut max, mut has_comma) = (0, None, false);
    for token in count.tokens() {
        has_comma |= token.is(',');
        if token.kind() == Kind::digits {
            let number = token.text().parse::<usize>().unwrap_or(usize::MAX);
            (min, max) = (if has_comma { min } else { number }, Some(number));
        } else if token.is(',') {
            max = None;
        }
    }
    let error = |code, message: String| Box::new(at(count.span(), code, message));
    if count.kind() == Kind::times && min <= 1 {
        let error = error(Code::Syntax, format!("`{min} *` repeats nothing"));
        return Err(error
            .help("write `item*` for any number, and `item+` for one or more")
            .into());
    }
    let in_pattern = "count in a pattern instead: `%token NAME /[0-9]{1,500}/`";
    let Some(optional) = max.map_or(Some(1), |max| max.checked_sub(min)) else {
        return Err(error(
            Code::Syntax,
            "the greater count comes first".to_owned(),
        ));
    };
    if optional > MAX_OPTIONAL_COPIES {
        let message = format!("the two counts differ by more than {MAX_OPTIONAL_COPIES}");
        return Err(error(Code::TooLarge, message).help(in_pattern).into());
    }
    let size = if writes_out {
        term.walk().map(Term::size).sum()
    } else {
        1_usize
    };
    let total = size
        .saturating_mul(min.saturating_add(optional))
        .saturating_add(*copies);
    if total > MAX_EXPANSION_SIZE {
        let message =
            format!("written out, the counts make more than {MAX_EXPANSION_SIZE} symbols");
        return Err(error(Code::TooLarge, message).help(in_pattern).into());
    }
    *copies = total;
    if !writes_out {
        return Ok(TermKind::Counted(Box::new(term), Counts { min, max }));
    }

    let span = term.span.to(count.span());
    let wrap = if max.is_some() {
        TermKind::Optional
    } else {
        TermKind::ZeroOrMore
    };
    // Nested options have one derivation for each length, where `a? a?` has two for `a`.
    let tail = (0..optional).fold(None, |tail: Option<Term>, _| {
        let items = [term.clone()].into_iter().chain(tail).collect_vec();
        let kind = wrap(Box::new(Term::sequence(items, span)));
        Some(Term { kind, span })
    });
    let items = std::iter::repeat_n(term, min).chain(tail);
    Ok(TermKind::Sequence(items.collect_vec()))
}
