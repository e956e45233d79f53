//! Warns where a slip may have changed how a file is read.

use crate::diagnostic::Fix;
use crate::read::notations::DIRECTIVES;
use crate::read::report::{Report, doubt};
use crate::read::similar::nearest;
use crate::read::syntax::{Kind, Node, Outline, SyntaxTree, is_arrow};

/// `%word ...` at the end of a line is a comment, though it looks like a directive.
pub(super) fn words_in_comments(tree: &SyntaxTree, report: &mut Report) {
    for comment in tree.tokens().filter(|token| token.kind() == Kind::comment) {
        let word = comment.text().split_whitespace().next().unwrap_or_default();
        let Some(name) = word
            .strip_prefix('%')
            .filter(|name| name.starts_with(char::is_alphabetic))
        else {
            continue;
        };
        let in_rules = [
            "if",
            "unless",
            "with",
            "without",
            "prec",
            "lazy",
            "empty",
            "same-line",
            "adjacent",
        ];
        let help = if in_rules[..4].contains(&name) {
            format!("to use a flag after `{word}`, declare it with `%flag NAME`")
        } else if name == "error" || nearest(name, ["error"].into_iter()).is_some() {
            "for a known mistake, write `%error \"message\"`".to_owned()
        } else if let Some(near) = nearest(name, in_rules.into_iter()) {
            format!("did you mean `%{near}`?")
        } else if DIRECTIVES.iter().any(|known| known.0 == name) {
            "a directive takes a line of its own".to_owned()
        } else {
            format!("`{word}` is no word of the notation")
        };
        let message = format!("`{word}` and the rest of its line are read as a comment");
        report.add(doubt(comment.span(), message, help).help("begin a comment with `//`"));
    }
}

/// A file that was found to be in textbook notation, but has the habits of EBNF. There an
/// undefined name or a stray sign would be an error, and here it is a token.
pub(super) fn textbook_by_accident(outline: &Outline<'_>, report: &mut Report) {
    let has_arrows = outline
        .definer()
        .is_some_and(|definer| is_arrow(definer.text()));
    let declares_pattern = outline
        .tree
        .statements()
        .any(|line| line.text().starts_with("%token") && line.child(Kind::pattern).is_some());
    let quotes_word = |token: Node<'_>| {
        let text = token.inside();
        token.is_literal() && !text.contains(['|', ' ', '\'', '"']) && !outline.names.contains(text)
    };
    if has_arrows || !(declares_pattern || outline.tokens().any(quotes_word)) {
        return;
    }
    let is_empty = |text: &str| matches!(text, "ε" | "λ" | "ϵ" | "epsilon");
    let is_bare = |token: &Node<'_>| {
        token.is_word() && !outline.is_defined(*token) && !is_empty(token.text())
    };
    if let Some(bare) = outline.tokens().find(is_bare) {
        let message = format!(
            "`{}` is read as a token, since the file seems to be in textbook notation",
            bare.text()
        );
        let help =
            "add `%notation ebnf` if tokens are quoted, or `%notation textbook` if this is right";
        report.add(
            doubt(bare.span(), message, help)
                .fix(Fix::declare("read it as EBNF", "%notation ebnf"))
                .fix(Fix::declare(
                    "read it in textbook notation",
                    "%notation textbook",
                )),
        );
    }
}
