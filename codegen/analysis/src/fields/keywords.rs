//! Fields for the literals that tell something, where the author has given them no label.
//!
//! In `'select' 'distinct'? column ('where' expr)?`, only `'distinct'` needs one: `'select'` is always
//! there, and `'where'` is there just when `expr` is. Views and owned types have these fields. Actions
//! do not, since they take their arguments by position.

use super::{Key, Symbol};
use crate::grammar::{Expr, ExprKind, Grammar};
use crate::lean::{CollectVec, PushEach, SortedMap};
use crate::naming::name_words;

/// More keywords than this make too long a name when they are joined, as in `asc_or_desc`.
const MAX_JOINED: usize = 3;

/// A part of an alternative, with its first position.
#[derive(Clone, Copy)]
pub struct Placed<'e> {
    pub expr: &'e Expr,
    pub start: usize,
}

impl Placed<'_> {
    pub fn end(self) -> usize {
        self.start + positions(self.expr)
    }

    pub fn parts(self) -> Vec<Self> {
        let (mut parts, mut start) = (Vec::new(), self.start);
        for expr in self.expr.parts() {
            parts.push(Self { expr, start });
            start += positions(expr);
        }
        parts
    }
}

fn positions(expr: &Expr) -> usize {
    let mut count = usize::from(Symbol::of(expr).is_some());
    for part in expr.parts() {
        count += positions(part);
    }
    count
}

/// Whether it only stands between or after other things, as `,` does.
pub fn is_separator(symbol: Symbol, grammar: &Grammar) -> bool {
    symbol.is_fixed(grammar) && matches!(symbol.literal(grammar), None | Some("," | ";"))
}

pub fn is_word(symbol: Symbol, grammar: &Grammar) -> bool {
    (symbol.literal(grammar)).is_some_and(|text| text.contains(char::is_alphabetic))
}

/// The name of a field for one or several literals.
pub(super) fn words(symbols: &[Symbol], is_repeated: bool, grammar: &Grammar) -> Vec<String> {
    let mut joined = symbols[0].words(grammar);
    let mut is_operator = is_repeated;
    for (index, &symbol) in symbols.iter().enumerate() {
        is_operator |= !is_word(symbol, grammar)
            || symbol
                .literal(grammar)
                .is_some_and(|text| text.eq_ignore_ascii_case("or"));
        if index > 0 {
            joined.push("or".to_owned());
            joined.push_each(symbol.words(grammar));
        }
    }
    match symbols.len() {
        1 => joined,
        _ if is_operator => name_words("op"),
        ..=MAX_JOINED => joined,
        _ => name_words("keyword"),
    }
}

/// Gives a key to each position of `body` that needs one.
pub(super) fn add(
    body: &Expr,
    symbols: &[Symbol],
    keys: &mut [Option<Key<'_>>],
    grammar: &Grammar,
) {
    let mut extents = SortedMap::new();
    for (at, key) in keys.iter().enumerate() {
        if let Some(key) = key {
            extents.entry(*key).or_insert((at, at)).1 = at;
        }
    }
    let mut marker = Marker {
        grammar,
        symbols,
        keys,
        extents,
    };
    marker.visit(
        Placed {
            expr: body,
            start: 0,
        },
        None,
    );
}

struct Marker<'m, 'g> {
    grammar: &'m Grammar,
    symbols: &'m [Symbol],
    keys: &'m mut [Option<Key<'g>>],
    /// The first and the last position of each of the author's fields.
    extents: SortedMap<Key<'g>, (usize, usize)>,
}

impl Marker<'_, '_> {
    /// `outer_loop` is where the outermost repetition around `part` starts.
    fn visit(&mut self, part: Placed<'_>, mut outer_loop: Option<usize>) {
        let (parts, mut marked) = (part.parts(), Vec::new());
        match part.expr.kind {
            ExprKind::Optional(_) if !self.shows(parts[0], Some(part)) => {
                marked = self.markers(parts[0], &|_| true);
            }
            ExprKind::ZeroOrMore(_) | ExprKind::OneOrMore(_) => {
                outer_loop = outer_loop.or(Some(part.start));
                if !self.shows(parts[0], None) {
                    marked = self.markers(parts[0], &|_| true);
                }
            }
            ExprKind::Choice(_) => {
                let markers = self.markers_of_branches(part);
                // In a repetition, the literals also tell the order in which the branches came.
                let tell_order = outer_loop.is_some()
                    && markers.iter().filter(|own| !own.is_empty()).count() > 1;
                for (&branch, own) in parts.iter().zip(markers) {
                    if tell_order || !self.shows(branch, Some(branch)) {
                        marked.push_each(own);
                    }
                }
            }
            _ => {}
        }
        let is_choice = marked
            .iter()
            .any(|&at| self.symbols[at] != self.symbols[marked[0]]);
        for &at in &marked {
            self.keys[at].get_or_insert(match outer_loop {
                Some(start) => Key::Literals(start, true),
                None if is_choice => Key::Literals(marked[0], false),
                None => Key::Symbol(self.symbols[at]),
            });
        }
        for inner in parts {
            self.visit(inner, outer_loop);
        }
    }

    /// Whether `part` surely gives a child to a field, which must have none outside `scope`.
    fn shows(&self, part: Placed<'_>, scope: Option<Placed<'_>>) -> bool {
        match part.expr.kind {
            ExprKind::Token(_) | ExprKind::Rule(_) => self.keys[part.start].is_some_and(|key| {
                let bounds = scope.zip(self.extents.get(&key));
                bounds.is_none_or(|(scope, &(first, last))| {
                    scope.start <= first && last < scope.end()
                })
            }),
            ExprKind::Optional(_) | ExprKind::ZeroOrMore(_) => false,
            ExprKind::Choice(_) => part.parts().iter().all(|&inner| self.shows(inner, scope)),
            _ => part.parts().iter().any(|&inner| self.shows(inner, scope)),
        }
    }

    /// The first set of literals of which `part` surely has one, if there is any. All are `wanted`.
    fn markers(&self, part: Placed<'_>, wanted: &dyn Fn(Symbol) -> bool) -> Vec<usize> {
        let mut found = Vec::new();
        match part.expr.kind {
            ExprKind::Token(_) => {
                let symbol = self.symbols[part.start];
                let is_free =
                    self.keys[part.start].is_none_or(|key| !self.extents.contains_key(&key));
                if is_free && !is_separator(symbol, self.grammar) && wanted(symbol) {
                    found.push(part.start);
                }
            }
            ExprKind::Choice(_) => {
                let branches = self.markers_of_branches(part);
                if !branches.iter().any(Vec::is_empty) {
                    found = branches.concat();
                }
                if !found.iter().all(|&at| wanted(self.symbols[at])) {
                    found.clear();
                }
            }
            ExprKind::Sequence(_) | ExprKind::Labelled(..) => {
                for inner in part.parts() {
                    if found.is_empty() {
                        found = self.markers(inner, wanted);
                    }
                }
            }
            _ => {}
        }
        found
    }

    /// Each branch prefers a literal that no other has, as `'like'` in `'not' 'in' | 'not' 'like'`.
    fn markers_of_branches(&self, choice: Placed<'_>) -> Vec<Vec<usize>> {
        let mut extents = SortedMap::new();
        for at in choice.start..choice.end() {
            extents.entry(self.symbols[at]).or_insert((at, at)).1 = at;
        }
        let of_branch = |branch: Placed<'_>| {
            let end = branch.end();
            let is_own = |symbol| branch.start <= extents[&symbol].0 && extents[&symbol].1 < end;
            let own = self.markers(branch, &is_own);
            match own.is_empty() {
                true => self.first_literal(branch),
                false => own,
            }
        };
        choice.parts().into_iter().map(of_branch).collect_vec()
    }

    /// As `markers`, but it does not look into choices, which keeps the search polynomial.
    fn first_literal(&self, branch: Placed<'_>) -> Vec<usize> {
        let mut items = match branch.expr.kind {
            ExprKind::Sequence(_) => branch.parts(),
            _ => vec![branch],
        };
        items.retain(|item| Symbol::of(item.expr).is_some());
        let mut found = items.into_iter().map(|item| self.markers(item, &|_| true));
        found.find(|own| !own.is_empty()).unwrap_or_default()
    }
}
