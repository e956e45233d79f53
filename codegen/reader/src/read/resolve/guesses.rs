//! The directive that most likely defines an undefined name.

use super::scope::Scope;
use crate::diagnostic::Fix;
use crate::lean::HashSet;
use crate::read::quote::directive_name;
use crate::read::quote::quote_literal;
use crate::read::usual;
use crate::source::Span;

const INDENTATION: [&str; 3] = ["NEWLINE", "INDENT", "DEDENT"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Case {
    Lower,
    Upper,
    Mixed,
}

impl Case {
    fn of(name: &str) -> Self {
        match (
            name.contains(char::is_lowercase),
            name.contains(char::is_uppercase),
        ) {
            (_, false) => Self::Lower,
            (false, true) => Self::Upper,
            (true, true) => Self::Mixed,
        }
    }
}

pub(super) struct Guesser<'a> {
    scope: &'a Scope<'a>,
    /// Those of the rules' names that have no angle brackets.
    cases: HashSet<Case>,
    has_indentation: bool,
}

pub(super) fn is_end_marker(name: &str) -> bool {
    matches!(name, "$" | "EOF" | "Eof" | "eof" | "ENDMARKER")
}

/// The pattern for a rule whose body is prose, if the prose is too short to say anything special.
pub(super) fn for_description(name: &str, prose: &str) -> Option<Fix> {
    let pattern = usual::token_pattern(name).filter(|_| prose.split_whitespace().count() <= 6)?;
    let directive = format!("%token {} /{pattern}/", directive_name(name));
    Some(Fix::declare(format!("`{name}` has the usual pattern"), directive).likely())
}

impl<'a> Guesser<'a> {
    pub fn new(scope: &'a Scope<'a>, undefined: &[&str]) -> Self {
        let heads = scope.rules.iter().map(|rule| rule.head());
        let bare = heads.filter(|head| !head.bracketed);
        Self {
            scope,
            cases: bare.map(|head| Case::of(&head.name.text)).collect(),
            has_indentation: INDENTATION.iter().all(|name| undefined.contains(name)),
        }
    }

    /// `is_bare` says that the name has no angle brackets, and `is_near` that it may be a slip.
    pub fn fix(&self, name: &str, first_use: Span, is_bare: bool, is_near: bool) -> Option<Fix> {
        let written = directive_name(name);
        let is_word = is_bare && name.len() > 1 && name.chars().all(char::is_alphabetic);
        let is_keyword = is_word && Case::of(name) != Case::Mixed && usual::is_keyword(name);
        // `integer` is a keyword among the types, and a number anywhere else.
        let pattern = usual::token_pattern(name);
        let is_type = is_word && pattern.is_some() && self.names_type(name, first_use, is_keyword);
        let pattern = pattern.filter(|_| !is_type);
        let (title, directive) = if is_end_marker(name) {
            ("is the end of the input", format!("%end {written}"))
        } else if self.has_indentation && INDENTATION.contains(&name) {
            (
                "comes from indentation",
                format!("%indent {}", INDENTATION.join(" ")),
            )
        } else if let Some(pattern) = pattern {
            (
                "has the usual pattern",
                format!("%token {written} /{pattern}/"),
            )
        } else if let Some(sign) = usual::sign(name) {
            (
                "is the usual sign",
                format!("%token {written} {}", quote_literal(sign)),
            )
        } else if is_keyword || is_type || is_word && !is_near && self.stands_out(name) {
            ("is a keyword", format!("%literals {written}"))
        } else {
            return None;
        };
        Some(Fix::declare(format!("`{name}` {title}"), directive).likely())
    }

    /// Whether it is written as no rule's name is.
    fn stands_out(&self, name: &str) -> bool {
        let case = Case::of(name);
        !self.cases.contains(&case) && (case != Case::Mixed || self.cases.is_empty())
    }

    fn names_type(&self, name: &str, place: Span, is_keyword: bool) -> bool {
        let mut definitions = self.scope.rules.iter().flat_map(|rule| &rule.definitions);
        let user = definitions.find(|rule| rule.span.contains(place));
        let user = user.map_or(String::new(), |rule| rule.head.name.text.to_lowercase());
        let is_value = [
            "lit", "const", "val", "factor", "prim", "atom", "term", "exp",
        ];
        let is_type = ["integer", "real", "string"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(name));
        (is_keyword || is_type) && user.contains("type")
            || is_keyword && !is_value.iter().any(|part| user.contains(part))
    }
}
