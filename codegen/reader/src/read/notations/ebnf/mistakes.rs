//! Says what is wrong with the body of a rule.

use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::read::class;
use crate::read::document::{Branch, Term, TermKind};
use crate::read::notations::values::lacks_message;
use crate::read::notations::values::malformed;
use crate::read::quote::quote_literal;
use crate::read::report::{Fallible, at};
use crate::read::syntax::{Kind, Node, Outline, RuleText};
use crate::source::Span;

/// In `'if e 'then'` the quotes pair up wrongly, and the fault shows only at the last of them.
pub(super) fn check_quotes(rule: &RuleText<'_>, outline: &Outline<'_>) -> Fallible<()> {
    let is_left_over = |token: &Node<'_>| {
        token.kind() == Kind::unclosed_quote
            || token.is_word()
                && token.text().ends_with(['\'', '′', '’'])
                && !outline.is_defined(*token)
    };
    let runs_on = |pair: &[Node<'_>]| {
        let text = pair[0].inside();
        pair[0].is_literal()
            && pair[1].touches_previous()
            && text.ends_with(' ')
            && !text.starts_with(' ')
    };
    for line in rule.lines() {
        if let Some(first) = line.windows(2).position(runs_on)
            && line[first..].iter().any(is_left_over)
        {
            let message = "this literal has no closing quote, so it runs on to the next literal";
            return Err(at(line[first].span(), Code::Syntax, message).into());
        }
    }
    Ok(())
}

/// The names in a rule whose only fault is in its brackets, so that undefined ones are reported too.
pub(super) fn salvage(rule: &RuleText<'_>, error: &Diagnostic) -> Vec<Branch> {
    let body = &rule.body[..rule.body.len() - usize::from(rule.is_closed())];
    let blames_literal = body.iter().any(|token| {
        token.is_literal()
            && error
                .labels
                .first()
                .is_some_and(|label| label.0 == token.span())
    });
    if error.code != Code::Syntax || blames_literal || rule.head.kind() == Kind::iso_head {
        return Vec::new();
    }
    let mut names = Vec::new();
    for token in body {
        match (token.name(), token.operator()) {
            // What is left of `[a-z` is no name.
            (Some(name), _) if !class::is_unmistakable(&name) => names.push(Term {
                kind: TermKind::Name(name),
                span: token.span(),
            }),
            (_, Some(operator)) if "|()[]{}?*+,".contains(operator) => {}
            _ if token.is_literal() || token.kind() == Kind::escaping => {}
            _ => return Vec::new(),
        }
    }
    let span = names.first().map(|first| first.span);
    let kind = TermKind::Choice(names);
    Vec::from_iter(span.map(|span| Branch::plain(Term { kind, span })))
}

pub(super) fn closing_bracket<'t>(node: Node<'t>, opening: Node<'t>) -> Fallible<Node<'t>> {
    let (open, close) = match node.kind() {
        Kind::option => ('[', ']'),
        Kind::repetition => ('{', '}'),
        _ => ('(', ')'),
    };
    if let Some(closing) = node.children().find(|child| child.is(close)) {
        return Ok(closing);
    }
    let unclosed = at(
        opening.span(),
        Code::Syntax,
        format!("this `{open}` is never closed"),
    )
    .help(format!(
        "close it with `{close}`, or write `'{open}'` for a token"
    ));
    // What stopped the bracket's content is in the rule only if it is another bracket or an error.
    let next = node.next_token();
    Err(Box::new(match next {
        Some(found) if matches!(found.operator(), Some(')' | ']' | '}')) => {
            unclosed.label(found.span(), format!("expected `{close}`"))
        }
        Some(found) if found.begins(Kind::error) => unexpected(found),
        _ => unclosed,
    }))
}

/// Whether `/b/` is part of `a/b/c` or `a /b /c`, and so no pattern.
pub(super) fn is_slash_between_symbols(pattern: Node<'_>) -> bool {
    let follows_symbol = pattern.previous_token().is_some_and(Node::ends_operand)
        && !pattern.previous_token().is_some_and(|last| {
            matches!(
                last.kind(),
                Kind::pass | Kind::mistyped | Kind::rare_definer
            )
        });
    follows_symbol && (pattern.touches_previous() || pattern.inside().ends_with(' '))
}

/// Whether the `.` of `'x' . | 'y'` was meant to end the rule, and not as any character.
pub(super) fn is_early_terminator(dot: Node<'_>) -> bool {
    let is_plain = |last: Node<'_>| last.ends_operand() && !last.text().contains('\\');
    dot.next_token().is_some_and(|next| next.is('|')) && dot.previous_token().is_some_and(is_plain)
}

pub(super) fn unexpected(token: Node<'_>) -> Diagnostic {
    if let Some(error) = malformed(token) {
        return error;
    }
    let error = |message: &str| at(token.span(), Code::Syntax, message);
    let bare = |message: String, text: &str| {
        let quoted = quote_literal(text);
        let error = error(&message).help(format!(
            "write `{quoted}` for a token, or add `%notation textbook` if this file quotes none"
        ));
        match text == token.text() {
            true => error.fix(Fix::replace("quote it", token.span(), quoted)),
            false => error,
        }
    };
    let text = token.text();
    let unexpected = |text: &str| bare(format!("unexpected `{text}`"), text);
    let touches_name = |next: Node<'_>| next.touches_previous() && next.name().is_some();
    let word = token
        .next_token()
        .filter(|&next| touches_name(next))
        .unwrap_or(token);
    match token.kind() {
        Kind::keyword | Kind::names_alternative if text != "%empty" => {
            error("`%prec`, `%error` and `=>` stand once, at the end of a whole alternative")
                .help("move a group that needs one to a rule of its own")
        }
        Kind::ellipsis => bad_range(token.span()),
        Kind::label => error("a symbol has only one label"),
        Kind::stray | Kind::pattern if text.starts_with('/') => unexpected("/").help(
            "alternatives are separated by `|`, and a pattern is declared with \
             `%token NAME /pattern/`",
        ),
        Kind::stray if matches!(text, "!" | "&" | "~") => {
            unexpected(text).note("a guard is `&` or `!` directly before an item")
        }
        Kind::stray if text == "%" => match word.text() {
            "error" => lacks_message(token.span().to(word.span())),
            "if" | "unless" | "with" | "without" => error(&format!(
                "`%{}` needs the name of a declared flag",
                word.text()
            ))
            .help("declare the flag with `%flag NAME`"),
            _ => unexpected(text),
        },
        Kind::stray if text == "#" => {
            unexpected(text).help("a comment after a rule begins with `//`")
        }
        Kind::stray if text == "<" && token.next_token().is_some_and(touches_name) => {
            error("this `<` is never closed")
                .help("end the name with `>`, or write `'<'` for a token")
        }
        Kind::operator | Kind::any_character => {
            let fault = match text {
                ";" | "." => "ends the rule, but what follows is not a new one",
                ")" | "]" | "}" => "closes nothing",
                "*" | "+" | "?" => "has nothing before it to apply to",
                _ => "is out of place",
            };
            bare(format!("this `{text}` {fault}"), text)
        }
        _ if token.is_stray() => unexpected(text),
        _ => error("expected `|` or a new rule")
            .help("`%prec` and `=> Name` come last in an alternative"),
    }
}

pub(super) fn bad_range(span: Span) -> Diagnostic {
    let message = "a range needs one character on each side, the lower one first";
    at(span, Code::Syntax, message)
        .help("write `'a' | ... | 'z'` for a range, `item*` for repetition, or `'...'` for a token")
}
