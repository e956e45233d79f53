//! The tokens of a grammar, written as directives.

use super::convert::print;
use super::document::{DirectiveKind, Document};
use super::quote::{directive_name, quote_literal, quote_pattern};
use crate::grammar::{Grammar, LexRule, Matcher, ModeChange, ModeId, Role, Token, TokenId};
use crate::lean::{CollectVec, PushEach};

pub(super) fn fragments(document: &Document) -> Vec<String> {
    let kinds = document.directives.iter().map(|line| &line.kind);
    let fragments =
        kinds.filter(|kind| matches!(kind, DirectiveKind::Fragment(..) | DirectiveKind::Guard(..)));
    fragments.filter_map(print::directive).collect_vec()
}

/// `forms` holds the text of each lexer rule's matcher.
pub(super) fn write(grammar: &Grammar, forms: &[String]) -> Vec<String> {
    let Grammar {
        tokens, lexicon, ..
    } = grammar;
    let mut lines = Vec::from_iter(lexicon.is_ordered.then(|| "%ordered-tokens".to_owned()));
    lines.push_each(lexicon.is_scannerless.then(|| "%scannerless".to_owned()));
    let mut declared = tokens.map(|_| false);
    let is_on = |rule: &LexRule| {
        (rule.flags.iter()).all(|&(flag, is_on)| grammar.flags[flag].is_on == is_on)
    };
    for (rule, form) in lexicon.rules.iter().zip(forms).filter(|own| is_on(own.0)) {
        let token = &tokens[rule.token];
        let placement = placement(grammar, rule);
        let first = !std::mem::replace(&mut declared[rule.token], true);
        match &token.role {
            Role::Parsed if !is_plain_literal(token) => lines.push(format!(
                "%token {} {form}{placement}",
                directive_token(token)
            )),
            Role::Parsed if !placement.is_empty() || !first => {
                lines.push(format!("%token {form}{placement}"))
            }
            Role::Parsed => {}
            Role::Skipped => lines.push(format!(
                "%{} {} {form}{placement}",
                if rule.is_prefix { "more" } else { "skip" },
                directive_token(token)
            )),
            Role::Rejected(message) => lines.push(format!(
                "%reject {form} {}{placement}",
                quote_literal(message)
            )),
        }
        if matches!(rule.matcher, Matcher::CaselessLiteral(_)) {
            lines.push(format!("%ignore-case {form}"));
        }
    }
    if !tokens.iter().any(|token| token.role == Role::Skipped) {
        lines.push("%skip nothing".to_owned());
    }
    if let Some(layout) = &lexicon.layout {
        let made = [layout.newline, layout.indent, layout.dedent];
        made.iter().for_each(|&token| declared[token] = true);
        let brackets = layout
            .brackets
            .iter()
            .flat_map(|&(open, close)| [open, close]);
        let names = made
            .into_iter()
            .chain(brackets)
            .map(|token| directive_token(&tokens[token]))
            .collect_vec();
        lines.push(format!("%indent {}", names.join(" ")));
        lines.push_each(layout.has_strict_tabs.then(|| "%strict-tabs".to_owned()));
    }
    let name = |&id: &TokenId| match id {
        TokenId::END => "EOF".to_owned(),
        _ => directive_token(&tokens[id]),
    };
    let names = |ids: &[TokenId]| ids.iter().map(name).collect_vec();
    if let Some(insertion) = &lexicon.insertion {
        let mut before = names(&insertion.before);
        before.push_each(insertion.before_new_line.then(|| "new-line".to_owned()));
        for (side, places) in [("after", names(&insertion.after)), ("before", before)] {
            if !places.is_empty() {
                lines.push(format!(
                    "%insert {} {side} {}",
                    name(&insertion.token),
                    places.join(" ")
                ));
            }
        }
    }
    for (id, token) in tokens.entries().skip(1) {
        if !declared[id] && token.role == Role::Parsed {
            lines.push(format!("%token {}", directive_token(token)));
        }
        if token.contextual.is_some() {
            lines.push(format!("%contextual {}", name(&id)));
        }
        if !token.may_become.is_empty() {
            lines.push(format!(
                "%hook {} {}",
                name(&id),
                names(&token.may_become).join(" ")
            ));
        }
        if let Some(soft_for) = token.soft_for {
            lines.push(format!(
                "%soft {} {}",
                directive_token(&tokens[soft_for]),
                directive_token(token)
            ));
        }
        if let Some(display) = token
            .display
            .as_ref()
            .filter(|_| !matches!(token.role, Role::Rejected(_)))
        {
            lines.push(format!(
                "%display {} {}",
                directive_token(token),
                quote_literal(display)
            ));
        }
    }
    lines
}

fn is_plain_literal(token: &Token) -> bool {
    token
        .literal
        .as_ref()
        .is_some_and(|text| quote_literal(text) == token.spelling)
}

/// A token as a directive or a rule names it.
pub fn directive_token(token: &Token) -> String {
    if is_plain_literal(token) {
        token.spelling.clone()
    } else {
        directive_name(&token.spelling)
    }
}

fn placement(grammar: &Grammar, rule: &LexRule) -> String {
    let mode = |id: ModeId| directive_name(&grammar.lexicon.modes[id]);
    let mut text = String::new();
    if rule.modes != [ModeId(0)] {
        text = format!(
            " in {}",
            rule.modes.iter().copied().map(mode).collect_vec().join(" ")
        );
    }
    if let Some(pattern) = &rule.not_before {
        text = format!(" not-before {}{text}", quote_pattern(&pattern.to_string()));
    }
    if let Some(ModeChange::AwaitBody(body)) = rule.mode_change {
        text = format!(" body {}{text}", directive_token(&grammar.tokens[body]));
    }
    if let Some((pops, pushes)) = rule.mode_change.as_ref().map(ModeChange::steps) {
        text += &" pop".repeat(pops);
        text.extend(pushes.iter().map(|&id| format!(" push {}", mode(id))));
    }
    text.extend(rule.repeats_tag.then_some(" %same-tag"));
    text
}
