//! Which nodes define something, and which of their tokens name it.
//!
//! It serves a grammar that declares no names, and so goes by the words that grammars usually call such rules by:
//! `MethodDeclaration`, `function_def`, `=> LocalFunction`.

use llano::Node;

use crate::codegen::grammar::{AltId, Expr, ExprKind, Grammar, RuleId, TokenId};
use crate::codegen::index::{Id, IndexVec};
use crate::commands::lsp::protocol::SymbolKind;
use crate::load::is_called;
use crate::text::clipped;

/// Clients refuse JSON that nests deeply, and writing it would recurse.
pub const MAX_NESTED_SYMBOLS: usize = 24;
const MAX_NAME: usize = 80;

/// The name of a rule or an alternative that defines something ends in one of these.
const DEFINING: &[&str] = &[
    "definition",
    "declaration",
    "def",
    "decl",
    "function",
    "func",
    "procedure",
    "class",
    "struct",
];
/// So may that of a rule. An alternative of such a name is more often a use, as in `a.field`.
const DEFINING_RULE: &[&str] = &[
    "member", "field", "pair", "entry", "property", "section", "spec",
];
/// Too small for an outline.
const MINOR: &[&str] = &["parameter", "param", "argument", "import"];
const NAMING: &[&str] = &["identifier", "ident", "id", "key"];
/// The name may be inside such a rule.
const HEADING: &[&str] = &["header", "heading", "head", "declarator", "signature"];
const MAX_HEADING_DEPTH: usize = 4;

const KINDS: &[(&[&str], SymbolKind)] = &[
    (&["method", "constructor"], SymbolKind::Method),
    (
        &["function", "func", "procedure", "operation"],
        SymbolKind::Function,
    ),
    (
        &["field", "member", "pair", "entry", "property", "value"],
        SymbolKind::Field,
    ),
    (&["const", "constant"], SymbolKind::Constant),
    (&["var", "variable"], SymbolKind::Variable),
    (&["interface"], SymbolKind::Interface),
    (&["enum"], SymbolKind::Enum),
    (&["class", "struct", "record", "type"], SymbolKind::Class),
];

/// What a child can tell of its parent's name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Name,
    Heading,
    Other,
}

pub struct Outline {
    kinds: IndexVec<AltId, Option<SymbolKind>>,
    parts: IndexVec<RuleId, Part>,
}

/// `LocalFunction` and `local_function` are both `local`, `function`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for character in name.chars() {
        if character.is_uppercase() && follows_lower_case {
            spaced.push(' ');
        }
        spaced.extend(character.to_lowercase());
        follows_lower_case = character.is_lowercase();
    }
    let words = spaced.split(|c: char| !c.is_alphabetic());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn has_any(words: &[String], among: &[&str]) -> bool {
    words.iter().any(|word| among.contains(&word.as_str()))
}

pub fn symbol_name(node: Node<'_, llano::Grammar>) -> String {
    let words = Vec::from_iter(node.text().split_whitespace().take(MAX_NAME));
    clipped(&words.join(" "), MAX_NAME)
}

pub fn unknown_rules<'a>(grammar: &Grammar, chosen: &'a [String]) -> Vec<&'a String> {
    let is_known = |name: &str| grammar.rules.iter().any(|rule| is_called(&rule.name, name));
    chosen.iter().filter(|name| !is_known(name)).collect()
}

/// Whether it has a child labelled as its name, or begins with a keyword and a named token.
fn looks_named(body: &Expr, grammar: &Grammar) -> bool {
    let is_label = |part: &Expr| matches!(&part.kind, ExprKind::Labelled(label, _) if label == "name" || label == "key");
    let literal = |part: &Expr| match part.kind {
        ExprKind::Token(token) => Some(grammar.tokens[token].literal.as_deref()),
        _ => None,
    };
    match (&body.kind, body.parts()) {
        (ExprKind::Sequence(_), [first, second, _, ..])
            if literal(first)
                .flatten()
                .is_some_and(super::words::is_keyword)
                && literal(second) == Some(None) =>
        {
            true
        }
        (_, parts) => parts.iter().any(is_label),
    }
}

impl Outline {
    /// `chosen` are the rules that the user asks for, if any.
    pub fn new(grammar: &Grammar, chosen: &[String]) -> Self {
        let ends_in =
            |words: &[String], among| has_any(&words[words.len().saturating_sub(1)..], among);
        let described = grammar.alternatives.map(|alternative| {
            let name = &grammar.rules[alternative.rule].name;
            let (rule, own) = (
                words(name),
                words(alternative.name.as_deref().unwrap_or_default()),
            );
            let is_wanted = match chosen {
                [] if has_any(&rule, MINOR) => false,
                [] => {
                    ends_in(&rule, DEFINING)
                        || ends_in(&rule, DEFINING_RULE)
                        || ends_in(&own, DEFINING)
                }
                _ => chosen.iter().any(|asked| is_called(name, asked)),
            };
            let mut kinds = KINDS.iter();
            let kind = kinds.find(|(among, _)| has_any(&own, among) || has_any(&rule, among));
            let kind = kind.map_or(SymbolKind::Function, |(_, kind)| *kind);
            (kind, is_wanted, looks_named(&alternative.body, grammar))
        });
        let goes_by_shape =
            chosen.is_empty() && !described.iter().any(|&(_, is_wanted, _)| is_wanted);
        Self {
            kinds: described.map(|&(kind, is_wanted, looks_named)| {
                (is_wanted || goes_by_shape && looks_named).then_some(kind)
            }),
            parts: grammar.rules.map(|rule| {
                let words = words(&rule.name);
                let is_name = words.last().is_some_and(|last| last.ends_with("name"));
                match () {
                    () if is_name || has_any(&words, NAMING) => Part::Name,
                    () if has_any(&words, HEADING) => Part::Heading,
                    () => Part::Other,
                }
            }),
        }
    }

    /// If `node` defines something: its kind, and the node that names it.
    pub fn symbol<'t>(
        &self,
        node: Node<'t, llano::Grammar>,
        grammar: &Grammar,
    ) -> Option<(SymbolKind, Node<'t, llano::Grammar>)> {
        let rule = &grammar.rules[RuleId::new(node.rule()?.index())];
        let kind = self.kinds[*rule.alternatives.get(node.alternative()?)?]?;
        let part = |child: Node<'_, llano::Grammar>| match (child.rule(), child.token()) {
            _ if child.text().trim().is_empty() => Part::Other,
            (Some(rule), _) => self.parts[RuleId::new(rule.index())],
            (_, Some(token))
                if grammar.tokens[TokenId::new(token.index())]
                    .literal
                    .is_none() =>
            {
                Part::Name
            }
            _ => Part::Other,
        };
        let mut holder = node;
        for _ in 0..MAX_HEADING_DEPTH {
            holder = holder
                .children()
                .find(|&child| part(child) != Part::Other)?;
            if part(holder) == Part::Name {
                return Some((kind, holder));
            }
        }
        None
    }
}
