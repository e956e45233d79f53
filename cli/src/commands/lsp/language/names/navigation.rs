//! Definitions and references.

use serde_json::{Value, json};

use super::at_cursor;
use super::workspace::{Share, Workspace};
use crate::commands::lsp::protocol::Reply;

const READ: u8 = 2;
const WRITE: u8 = 3;

/// `is_wanted` is told whether an occurrence is a definition.
fn locations(shares: &[Share], is_wanted: impl Fn(bool) -> bool) -> Value {
    let mut found = Vec::new();
    for Share { file, spans, .. } in shares {
        let wanted = spans.iter().filter(|it| is_wanted(it.1));
        found.extend(wanted.map(|(span, _)| file.location(span.clone())));
    }
    found.into()
}

pub fn definition(workspace: Workspace<'_>, params: &Value) -> Reply {
    let names = workspace.view.parse.tree.names();
    let shares = at_cursor(&names, workspace.view, params)?.map(|name| workspace.defining(name));
    let shares = shares.filter(|shares| !shares.is_empty());
    Ok(shares.map_or(Value::Null, |shares| locations(&shares, |it| it)))
}

pub fn references(workspace: Workspace<'_>, params: &Value) -> Reply {
    let names = workspace.view.parse.tree.names();
    let with_definitions = params["context"]["includeDeclaration"] != false;
    let shares = at_cursor(&names, workspace.view, params)?.map(|name| workspace.everywhere(name));
    let is_wanted = |is_definition: bool| with_definitions || !is_definition;
    Ok(shares.map_or(Value::Null, |shares| locations(&shares, is_wanted)))
}

pub fn highlights(workspace: Workspace<'_>, params: &Value) -> Reply {
    let names = workspace.view.parse.tree.names();
    let Some(name) = at_cursor(&names, workspace.view, params)? else {
        return Ok(Value::Null);
    };
    let Share { file, spans, .. } = workspace.own_share(name);
    let highlight = |(span, is_definition)| json!({"range": file.text.range(span), "kind": if is_definition { WRITE } else { READ }});
    Ok(spans.into_iter().map(highlight).collect())
}
