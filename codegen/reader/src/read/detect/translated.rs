//! Whether a file is in another tool's notation. Only a name says so: a line, a flag or an extension.

use super::{Choice, Parsed, by_extension, is_markdown};
use crate::grammar::Notation;
use crate::read::notations::front_end;
use crate::read::syntax::{self, Kind, Node, Style};
use crate::source::{FileId, SourceFile};

/// The file parsed in such a notation, if it names one.
pub(in crate::read) fn parse(
    file: FileId,
    source: &SourceFile,
    given: Option<Notation>,
) -> Option<Parsed> {
    let declared = source
        .text
        .lines()
        .filter(|_| !is_markdown(&source.path))
        .find_map(|line| {
            let name = line
                .trim_start()
                .strip_prefix("%notation")?
                .split_whitespace()
                .next()?;
            Notation::named(name)
        });
    let said = declared.or(given).map(|notation| Choice {
        notation,
        reason: None,
    });
    let choice = said.or_else(|| by_extension(&source.path))?;
    let front_end = front_end(choice.notation);
    if front_end.is_own() {
        return None;
    }
    let style = Style {
        set_aside: front_end
            .translator()
            .map_or(Vec::new(), |own| (own.prose)(&source.text)),
        ..Style::default()
    };
    Some(Parsed {
        tree: syntax::parse(front_end.entry, file, &source.text, &style),
        choice: Ok(choice),
        style,
    })
}

/// Where tokens have no quotes nearly any text is sound, so there `grammar Name;` or `%%` counts
/// for more.
pub(in crate::read) fn outweighs(translated: &Parsed, own: &Parsed) -> bool {
    let is_textbook =
        (own.choice.as_ref()).is_ok_and(|chosen| chosen.notation == Notation::Textbook);
    (is_textbook || own.style.bare_tokens) && mark(translated).is_some()
}

/// The `grammar Name;` or `%%` of a file.
pub(in crate::read) fn mark(translated: &Parsed) -> Option<Node<'_>> {
    let mut statements = translated.tree.statements();
    statements.find(|node| matches!(node.kind(), Kind::antlr_declaration | Kind::yacc_mark))
}

/// Whether only the extension speaks for the notation, and the text against it. A build without
/// the notation cannot tell, and asks for its feature.
pub(in crate::read) fn is_doubtful(parsed: &Parsed) -> bool {
    use Kind::*;
    let is_error = |node: Node<'_>| {
        matches!(
            node.kind(),
            antlr_error | abnf_error | yacc_error | stray_line
        )
    };
    let is_telling =
        |node: Node<'_>| matches!(node.kind(), antlr_declaration | abnf_rule | yacc_mark);
    let statements = || parsed.tree.statements();
    parsed.choice.as_ref().is_ok_and(|chosen| {
        chosen.reason.is_some() && front_end(chosen.notation).translator().is_some()
    }) && (!statements().any(is_telling)
        || statements().any(|node| is_error(node) || node.children().any(is_error)))
}
