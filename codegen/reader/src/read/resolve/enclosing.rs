//! The brackets that end the indented blocks within them, as `)` does in `(do\n  a\n  b)`.
//!
//! Only a pair that every rule nests with the blocks may do so. No sentence then has the closing
//! bracket inside a block that began after the opening one, so ending that block loses none.

use crate::grammar::{Expr, ExprKind, Grammar, TokenId};

type Pair = (TokenId, TokenId);

pub(super) fn keep_nested_pairs(grammar: &mut Grammar) {
    let Some(layout) = &mut grammar.lexicon.layout else {
        return;
    };
    let mut taken = vec![];
    for &(open, close) in &layout.brackets {
        taken.extend_from_slice(&[open, close]);
    }
    if let Some(insertion) = &grammar.lexicon.insertion {
        taken.push(insertion.token);
    }
    let block = (layout.indent, layout.dedent);
    layout.enclosing.retain(|&pair| {
        let mut alternatives = grammar.alternatives.iter();
        !taken.contains(&pair.0)
            && !taken.contains(&pair.1)
            && alternatives.all(|alternative| nests(&alternative.body, [pair, block]))
    });
}

/// Whether each sequence within `expr` closes the `pairs` that it opens, the innermost first.
fn nests(expr: &Expr, pairs: [Pair; 2]) -> bool {
    let items = match &expr.kind {
        ExprKind::Sequence(items) => items,
        ExprKind::Token(_) => std::slice::from_ref(expr),
        _ => return expr.parts().iter().all(|part| nests(part, pairs)),
    };
    let mut closers = Vec::new();
    for item in items {
        match item.sole_token() {
            Some(token) => {
                for (open, close) in pairs {
                    if token == open {
                        closers.push(close);
                    } else if token == close && closers.pop() != Some(close) {
                        return false;
                    }
                }
            }
            None if nests(item, pairs) => {}
            None => return false,
        }
    }
    closers.is_empty()
}
