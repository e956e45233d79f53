//! The directives that give nodes of a tree a role: `%scope`, `%definition`, `%highlight` and their kin.
//!
//! They stay as written here. What a place means depends on the fields, which the analysis finds.

pub use llano_layout::names::{Role, Visibility};

use crate::source::Span;

/// What `%highlight` can call a token. These are the protocol's types of semantic tokens, and `none`.
pub const HIGHLIGHT_CLASSES: &[&str] = &[
    "comment",
    "keyword",
    "string",
    "number",
    "regexp",
    "operator",
    "function",
    "type",
    "variable",
    "parameter",
    "property",
    "enumMember",
    "namespace",
    "macro",
    "decorator",
    "none",
];

#[derive(Clone, Debug)]
pub struct RoleDirective {
    /// `%namespace` has none, and only `words`.
    pub role: Option<Role>,
    /// A kind of name or of scope, a class of `%highlight`, or the template of `%rename`.
    pub kind: Word,
    pub places: Vec<Place>,
    pub visibility: Visibility,
    /// What follows `from`.
    pub anchor: Vec<Step>,
    pub is_repeatable: bool,
    pub ignores_case: bool,
    /// The names of `%predefined`, the kinds of `%namespace`, or the kinds after `in` or `hides`.
    pub words: Vec<Word>,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// Without quotes or angle brackets.
    pub text: String,
    pub is_quoted: bool,
    pub span: Span,
}

/// Such as `stat.Local.names`.
#[derive(Clone, Debug)]
pub struct Place {
    /// A rule or a token.
    pub origin: Word,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// `.word`: an alternative, a label, or a child's rule or token.
    Child(Word),
    /// `..word`
    Below(Word),
    /// `[2]`, counting from 0.
    Nth(u32),
    /// `[steps]` or `[!steps]`
    Has(bool, Vec<Step>),
    /// `['a'..'z']` or `[!'a'..'z']`
    Begins(bool, char, char),
}

impl RoleDirective {
    /// The words of its places, each with whether it begins one.
    pub fn symbols(&self) -> Vec<(&Word, bool)> {
        let (mut words, mut pending) = (Vec::new(), vec![&self.anchor]);
        for place in &self.places {
            words.push((&place.origin, true));
            pending.push(&place.steps);
        }
        while let Some(steps) = pending.pop() {
            for step in steps {
                match step {
                    Step::Child(word) | Step::Below(word) => words.push((word, false)),
                    Step::Has(_, inner) => pending.push(inner),
                    Step::Nth(_) | Step::Begins(..) => {}
                }
            }
        }
        words
    }
}
