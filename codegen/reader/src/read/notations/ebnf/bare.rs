//! EBNF whose tokens have no quotes: `<call> ::= <id> ( [ <expr> { , <expr> } ] )`.
//!
//! Any bracket or sign could be a token here. Each is read as a person would read it, and the
//! doubtful ones are pointed out.

use crate::lean::{CollectVec, HashSet};
use crate::read::class::{self, Backslash};
use crate::read::document::{Term, TermKind};
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node, Outline};

/// Three pairs of brackets are enough to show the doubt.
const MAX_PLACES_SHOWN: usize = 6;

pub(super) struct BareTokens {
    /// The file's literals. It would not write these bare as well.
    quoted: HashSet<String>,
}

impl BareTokens {
    pub fn new(outline: &Outline<'_>) -> Self {
        let literals = outline.tokens().filter(|token| token.is_literal());
        Self {
            quoted: literals.map(|token| token.inside().to_owned()).collect(),
        }
    }

    pub fn term(token: Node<'_>) -> Term {
        Term {
            kind: TermKind::Word(token.text().to_owned()),
            span: token.span(),
        }
    }

    /// Whether `*`, `+` or `?` after an operand is a token, as in `<e> + <t>` and `<id>++`.
    pub fn is_token(&self, suffix: Node<'_>) -> bool {
        let goes_on = suffix.next_token().is_some_and(|next| {
            next.touches_previous() && (next.text() == suffix.text() || next.text() == "=")
        });
        suffix.operator().is_some()
            && !self.quoted.contains(suffix.text())
            && (goes_on || !suffix.touches_previous())
    }

    /// Whether a pair of brackets would do nothing as operators, as in `( <e> )` and `[ ]`.
    pub fn are_tokens(&self, brackets: Node<'_>, inner: &Term) -> bool {
        let is_repeated = brackets.next_token().is_some_and(|next| {
            matches!(next.operator(), Some('*' | '+' | '?')) && !self.is_token(next)
        });
        let is_idle = match &inner.kind {
            TermKind::Sequence(items) if items.is_empty() => true,
            TermKind::Choice(_) => false,
            _ => brackets.kind() == Kind::group && !is_repeated,
        };
        is_idle && !self.quoted.contains(&brackets.text()[..1])
    }

    /// Joins the pieces of `+=`, which the grammar takes apart, and makes a class of `0-9`.
    pub fn join(items: Vec<Term>) -> Vec<Term> {
        let pieces = items.into_iter().flat_map(|item| match item.kind {
            TermKind::Sequence(pieces) => pieces,
            _ => vec![item],
        });
        let mut items = pieces.collect_vec();
        let is_piece =
            |word: &str| !word.contains(|c: char| c.is_alphabetic() || "()[]{},;".contains(c));
        items.dedup_by(|later, earlier| match (&mut earlier.kind, &later.kind) {
            (TermKind::Word(word), TermKind::Word(more))
                if earlier.span.end == later.span.start && is_piece(word) && is_piece(more) =>
            {
                word.push_str(more);
                earlier.span = earlier.span.to(later.span);
                true
            }
            _ => false,
        });
        for item in &mut items {
            if let TermKind::Word(word) = &item.kind
                && word.starts_with(char::is_alphanumeric)
                && class::is_unmistakable(word)
                && let Ok(class) = class::parse(word, Backslash::Itself)
            {
                item.kind = TermKind::Class(class);
            }
        }
        items
    }

    pub fn warn(&self, outline: &Outline<'_>, report: &mut Report) {
        let is_bare = |token: &Node<'_>| matches!(token.kind(), Kind::bare_token | Kind::digits);
        let Some(first) = outline.tokens().find(is_bare).or(outline.tokens().next()) else {
            return;
        };
        let mut warning = doubt(
            first.span(),
            "this file leaves tokens unquoted, so its brackets could be tokens or operators",
            "quote the brackets that are tokens, as in `'{' <statements> '}'`, or add \
             `%notation textbook` if all are; `%allow G011` accepts this reading",
        )
        .note("`[ ]` and `{ }` are read as operators, and `( )` as tokens unless they hold a `|` or are repeated");
        // `{ , <id> }` is plainly a repetition, but `{ <statements> }` may be a block.
        let is_doubtful = |token: &Node<'_>| {
            (token.is('{') || token.is('['))
                && !self.quoted.contains(token.text())
                && token
                    .next_token()
                    .is_some_and(|next| outline.is_defined(next))
        };
        for bracket in outline.tokens().filter(is_doubtful).take(MAX_PLACES_SHOWN) {
            warning = warning.label(bracket.span(), "read as an operator");
        }
        report.add(warning);

        let closed = outline.rules.iter().filter(|rule| rule.is_closed());
        let ends = closed.filter_map(|rule| rule.body.last()).collect_vec();
        if 2 * ends.len() < outline.rules.len() {
            for end in ends {
                let sign = end.text();
                let message = format!("this `{sign}` is read as the end of the rule");
                report.add(doubt(
                    end.span(),
                    message,
                    format!("write `'{sign}'` for a token"),
                ));
            }
        }
    }
}
