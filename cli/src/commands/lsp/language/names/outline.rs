//! The outline of a file, from its definitions.

use serde_json::Value;

use super::Name;
use super::kinds::icons;
use crate::commands::lsp::language::outline::{MAX_NESTED_SYMBOLS, symbol_name};
use crate::commands::lsp::language::parsed::View;
use crate::commands::lsp::protocol::{Symbol, SymbolKind};

const MINOR: [&str; 4] = ["parameter", "type-parameter", "label", "import"];

fn is_value(name: Name<'_>) -> bool {
    matches!(
        icons(name.kind()).0,
        SymbolKind::Variable | SymbolKind::Constant
    )
}

/// A variable is listed once, and only if it belongs to the file or to the body of a type.
fn is_listed(name: Name<'_>, holder: Option<Name<'_>>) -> bool {
    let scope = name.scope_node();
    let is_member = |holder: Name<'_>| {
        let is_type = !matches!(
            icons(holder.kind()).0,
            SymbolKind::Function | SymbolKind::Method
        );
        is_type && [Some(scope), scope.parent()].contains(&Some(holder.declaration()))
    };
    let is_first = name.definition() == Some(name) && !name.is_predefined();
    !MINOR.contains(&name.kind())
        && (!is_value(name)
            || is_first && (scope.parent().is_none() || holder.is_some_and(is_member)))
}

pub fn outline(view: View<'_>) -> Value {
    let names = view.parse.tree.names();
    let mut definitions = Vec::from_iter(names.iter().filter(|name| name.is_definition()));
    definitions.sort_by_cached_key(|name| name.declaration().span().start);
    let mut open: Vec<(Name<'_>, Vec<Value>)> = Vec::new();
    let mut outermost = Vec::new();
    // The `None` at the end closes all that is open.
    for next in definitions.into_iter().map(Some).chain([None]) {
        let is_closed = |(holder, _): &mut (Name<'_>, _)| {
            next.is_none_or(|next| {
                let (outer, inner) = (holder.declaration(), next.declaration());
                is_value(*holder) || outer == inner || outer.span().end < inner.span().end
            })
        };
        while let Some((name, children)) = open.pop_if(is_closed) {
            let symbol = Symbol {
                name: &symbol_name(name.node()),
                detail: name.kind(),
                kind: icons(name.kind()).0,
                whole: name.declaration().span(),
                name_span: name.node().span(),
            };
            let siblings = open
                .last_mut()
                .map_or(&mut outermost, |parent| &mut parent.1);
            siblings.push(symbol.json(&view.document.text, children));
        }
        let holder = open.last().map(|holder| holder.0);
        let listed =
            next.filter(|&name| open.len() < MAX_NESTED_SYMBOLS && is_listed(name, holder));
        open.extend(listed.map(|name| (name, Vec::new())));
    }
    outermost.into()
}
