//! `%allow`: the warnings that a grammar has asked not to see.

use super::document::{DirectiveKind, Document, Symbol};
use super::names::Names;
use crate::diagnostic::{Code, Diagnostic};
use crate::lean::{CollectVec, HashMap};
use crate::source::{FileId, Span};

#[derive(Clone, Debug, Default)]
pub struct Allowances(HashMap<Code, Allowance>);

#[derive(Clone, Debug, Default)]
struct Allowance {
    everywhere: bool,
    /// Each name as messages quote it.
    spellings: Vec<String>,
    /// The definitions of the named rules, and all occurrences of the names.
    places: Vec<Span>,
}

impl Allowances {
    pub(super) fn of(document: &Document, names: &Names) -> Self {
        let mut listed: HashMap<Code, Option<HashMap<&str, &Symbol>>> = HashMap::new();
        for directive in &document.directives {
            let DirectiveKind::Allow(code, symbols) = &directive.kind else {
                continue;
            };
            match listed.entry(*code).or_insert(Some(HashMap::new())) {
                all if symbols.is_empty() => *all = None,
                Some(known) => known.extend(symbols.iter().map(|name| (&*name.text, name))),
                None => {}
            }
        }
        let allowance = |symbols: Option<HashMap<&str, &Symbol>>| {
            let everywhere = symbols.is_none();
            let symbols = symbols.unwrap_or_default();
            let occurrences = names.iter().filter(|at| symbols.contains_key(&*at.name));
            let extents = symbols.keys().flat_map(|name| names.extents(name)).copied();
            let quoted = |symbol: &&Symbol| match symbol.quoted {
                true => symbol.spelling(),
                false => format!("`{}`", symbol.text),
            };
            Allowance {
                everywhere,
                spellings: symbols.values().map(quoted).collect_vec(),
                places: occurrences.map(|at| at.span).chain(extents).collect_vec(),
            }
        };
        let listed = listed.into_iter();
        Self(listed.map(|(code, list)| (code, allowance(list))).collect())
    }

    /// Whether the message is a warning that is not to be shown.
    pub fn silences(&self, diagnostic: &Diagnostic) -> bool {
        let place = diagnostic.labels.first().map(|label| label.0);
        // A wrapper often needs only some of the tokens that it includes.
        let is_included = place.is_some_and(|place| place.file != FileId(0));
        if diagnostic.code == Code::UnusedToken && is_included && diagnostic.fixes.is_empty() {
            return true;
        }
        let Some(allowed) = self.0.get(&diagnostic.code) else {
            return false;
        };
        let holds_place = |outer: &Span| place.is_some_and(|place| outer.contains(place));
        let is_named = |spelling: &String| diagnostic.message.contains(spelling);
        allowed.everywhere
            || allowed.places.iter().any(holds_place)
            || allowed.spellings.iter().any(is_named)
    }
}
