//! A grammar's tokens as a TextMate grammar.
//!
//! TextMate matches one line at a time and takes the first pattern that fits, where the lexer takes
//! the longest. So a token that can span lines becomes a `begin` and an `end`, a word must end at
//! the end of a word, and the patterns are ordered by how likely they are to be the longest.

use std::cmp::Reverse;

use regex_syntax::hir::{Hir, HirKind};
use serde_json::{Map, Value, json};

use super::oniguruma::{self, example, literal, pattern};
use crate::codegen::grammar::{ClosePart, ClosePlace, Grammar, LexRule, Matcher, ModeId, Role};
use crate::highlight::{Class, Highlighter};

/// One way to match a token.
struct Form<'g> {
    rule: &'g LexRule,
    class: Option<Class>,
    /// The pattern for all of it, or for its opening.
    start: String,
    /// A short match of `start`.
    example: String,
    /// For a token that can span lines: the pattern that ends it, and the rules for what is inside.
    rest: Option<(String, Vec<Value>)>,
}

struct Exporter<'g> {
    forms: Vec<Form<'g>>,
    /// The last part of each scope's name.
    language: String,
}

pub fn export(grammar: &Grammar, highlighter: &Highlighter, name: &str) -> Value {
    let mut repository = Map::new();
    let mut forms = Vec::new();
    for rule in &grammar.lexicon.rules {
        forms.extend(forms_of(rule, grammar, highlighter, &mut repository));
    }
    forms.sort_by_key(|form| {
        let is_literal = grammar.tokens[form.rule.token].literal.is_some();
        let rank = match form.class {
            _ if form.rest.is_some() => 0,
            Some(Class::Comment | Class::String | Class::Pattern | Class::Number) => 0,
            _ if is_literal && form.example.contains(char::is_alphabetic) => 1,
            _ if !is_literal => 2,
            _ => 3,
        };
        (rank, Reverse(form.example.len()))
    });
    let is_part = |c: &char| c.is_ascii_alphanumeric() || "-_".contains(*c);
    let exporter = Exporter {
        forms,
        language: name.to_lowercase().chars().filter(is_part).collect(),
    };
    for mode in grammar.lexicon.modes.ids() {
        let own = exporter.in_mode(mode).map(|form| exporter.rule(form));
        repository.insert(
            format!("mode-{}", mode.0),
            json!({"patterns": Vec::from_iter(own)}),
        );
    }
    json!({
        "name": name,
        "scopeName": format!("source.{}", exporter.language),
        "patterns": [{"include": "#mode-0"}],
        "repository": repository,
    })
}

fn forms_of<'g>(
    rule: &'g LexRule,
    grammar: &Grammar,
    highlighter: &Highlighter,
    repository: &mut Map<String, Value>,
) -> Vec<Form<'g>> {
    let token = &grammar.tokens[rule.token];
    let form = |start: String, example: String, closing: &str, rest: Option<_>| {
        let class = highlighter.class_of(rule.token, &format!("{example}{closing}"));
        let ends_in_word = example.ends_with(|c: char| c.is_alphanumeric() || c == '_');
        let mut guard = match class {
            _ if rest.is_some() => "",
            Some(Class::Number) => r"(?!\w|\.\d)",
            Some(Class::Comment | Class::String) => "",
            _ if ends_in_word => r"(?!\w)",
            _ => "",
        }
        .to_owned();
        if let Some(excluded) = rule.not_before.as_ref().filter(|_| rest.is_none()) {
            guard += &format!("(?!{})", pattern(excluded, false));
        }
        Form {
            rule,
            class,
            start: start + &guard,
            example,
            rest,
        }
    };
    // Only the parser can tell where a contextual pattern applies. A group named `&x` or `?0` is a
    // recursive fragment or a look around the token.
    let is_special = |part: &Hir| {
        let name = match part.kind() {
            HirKind::Capture(group) => group.name.as_deref(),
            _ => None,
        };
        name.is_some_and(|name| !name.starts_with(|c: char| c.is_alphabetic() || c == '_'))
    };
    let mut forms = match &rule.matcher {
        _ if matches!(token.role, Role::Rejected(_)) => Vec::new(),
        Matcher::Pattern(_) if token.contextual.is_some() && has_rivals(grammar) => Vec::new(),
        Matcher::Pattern(hir) if oniguruma::has_part(hir, &is_special) => Vec::new(),
        Matcher::Otherwise => Vec::new(),
        Matcher::Literal(text) => vec![form(literal(text), text.clone(), "", None)],
        Matcher::CaselessLiteral(text) => {
            vec![form(
                format!("(?i:{})", literal(text)),
                text.clone(),
                "",
                None,
            )]
        }
        Matcher::Pattern(hir) => {
            Vec::from_iter(oniguruma::sequences(hir).into_iter().map(|items| {
                let split = items.iter().enumerate().find_map(|(at, item)| {
                    let [open, close] =
                        [&items[..at], &items[at + 1..]].map(|it| Hir::concat(it.into()));
                    let body = oniguruma::repeated_over_lines(item)?;
                    (!example(&open).is_empty() && !example(&close).is_empty())
                        .then_some((open, body, close))
                });
                let Some((open, body, close)) = split else {
                    let whole = Hir::concat(items.clone());
                    return form(pattern(&whole, false), example(&whole), "", None);
                };
                let rest = (
                    pattern(&close, false),
                    vec![json!({"match": pattern(body, false)})],
                );
                form(
                    pattern(&open, false),
                    example(&open),
                    &example(&close),
                    Some(rest),
                )
            }))
        }
        Matcher::Nested { open, close } => {
            let name = format!("nested-{}", repository.len());
            let inside = vec![json!({"include": format!("#{name}")})];
            let nested = json!({"begin": literal(open), "end": literal(close), "patterns": inside});
            repository.insert(name, nested);
            vec![form(
                literal(open),
                open.clone(),
                close,
                Some((literal(close), inside)),
            )]
        }
        Matcher::Until { open, close } => {
            let rest = (pattern(close, false), Vec::new());
            vec![form(
                pattern(open, false),
                example(open),
                &example(close),
                Some(rest),
            )]
        }
        Matcher::Delimited { open, close, place } => {
            let part = |part: &ClosePart| match part {
                ClosePart::Text(text) => literal(text),
                ClosePart::Capture => r"(?:\1)".to_owned(),
            };
            let close = String::from_iter(close.iter().map(part));
            let end = match place {
                ClosePlace::Anywhere => close,
                ClosePlace::Line => format!("^{close}$"),
                ClosePlace::IndentedLine => format!(r"^\s*{close}$"),
            };
            vec![form(
                pattern(open, true),
                example(open),
                "",
                Some((end, Vec::new())),
            )]
        }
    };
    // An opening that needs the next line cannot be told from its rivals.
    forms.retain(|form| {
        let is_blank = form.class.is_none() && token.role == Role::Skipped;
        let is_idle = is_blank && rule.mode_change.is_none() || form.example.is_empty();
        !(is_idle || form.rest.is_some() && form.example.contains(['\r', '\n']))
    });
    forms
}

/// Whether `%contextual` names single tokens. Where it covers all, leaving them out would leave none.
fn has_rivals(grammar: &Grammar) -> bool {
    let mut tokens = grammar.tokens.iter().skip(1);
    tokens.any(|token| token.role == Role::Parsed && token.contextual.is_none())
}

impl<'g> Form<'g> {
    /// How many modes it pops, and the one that it leaves on top.
    fn change(&self) -> (usize, Option<ModeId>) {
        let steps = self.rule.mode_change.as_ref().map(|change| change.steps());
        steps.map_or((0, None), |(pops, pushes)| (pops, pushes.last().copied()))
    }
}

impl<'g> Exporter<'g> {
    fn in_mode(&self, mode: ModeId) -> impl Iterator<Item = &Form<'g>> {
        (self.forms.iter()).filter(move |form| form.rule.modes.contains(&mode))
    }

    /// The forms that pop `mode`, or a mode that takes its place.
    fn exits(&self, mode: ModeId) -> Vec<&Form<'g>> {
        let (mut modes, mut exits, mut next) = (vec![mode], Vec::new(), 0);
        while let Some(&mode) = modes.get(next) {
            for form in self.in_mode(mode) {
                match form.change() {
                    (0, _) => {}
                    (_, None) => exits.push(form),
                    (_, Some(other)) => modes.extend((!modes.contains(&other)).then_some(other)),
                }
            }
            next += 1;
        }
        exits
    }

    /// An object with the scope of a class, if there is one.
    fn named(&self, class: Option<Class>) -> Value {
        let scope = class.map(|class| match class {
            Class::Comment => "comment",
            Class::Keyword => "keyword.control",
            Class::String => "string.quoted",
            Class::Number => "constant.numeric",
            Class::Pattern => "string.regexp",
            Class::Operator => "keyword.operator",
            Class::Function => "entity.name.function",
            Class::Type => "entity.name.type",
            Class::Variable => "variable.other",
            Class::Parameter => "variable.parameter",
            Class::Property => "variable.other.property",
            Class::EnumMember => "variable.other.enummember",
            Class::Namespace => "entity.name.namespace",
            Class::Macro => "entity.name.function.preprocessor",
            Class::Decorator => "entity.name.function.decorator",
        });
        scope.map_or(
            json!({}),
            |it| json!({"name": format!("{it}.{}", self.language)}),
        )
    }

    fn rule(&self, form: &Form<'_>) -> Value {
        let mut rule = self.named(form.class);
        match (&form.rest, form.change()) {
            (Some((end, inside)), _) => {
                (rule["begin"], rule["end"]) = (json!(form.start), json!(end));
                rule["patterns"] = json!(inside);
            }
            (None, (_, None)) => rule["match"] = json!(form.start),
            (None, (pops, Some(mode))) => {
                let (exits, mut ends, mut captures) = (self.exits(mode), Vec::new(), Map::new());
                for exit in exits {
                    ends.push(format!("({})", exit.start));
                    captures.insert(ends.len().to_string(), self.named(exit.class));
                }
                // A mode that has replaced another leaves its exit to the rule that began that one.
                let end = match (pops, ends.join("|")) {
                    _ if ends.is_empty() => "(?!)".to_owned(),
                    (0, ends) => ends,
                    (_, ends) => format!("(?={ends})"),
                };
                return json!({
                    "begin": form.start,
                    "beginCaptures": {"0": rule},
                    "end": end,
                    "endCaptures": if pops == 0 { captures } else { Map::new() },
                    "patterns": [{"include": format!("#mode-{}", mode.0)}],
                });
            }
        }
        rule
    }
}
