//! Renaming. Each changed file is parsed and resolved again, and must bind its names as before.

use std::collections::HashMap;

use llano::Kind;
use serde_json::{Map, Value, json};

use super::workspace::{File, Share, Workspace};
use super::{Name, Names, at_cursor};
use crate::commands::lsp::protocol::{Failure, Reply};
use crate::commands::lsp::text::Text;

fn renamable<'n>(
    names: &'n Names<'n>,
    workspace: Workspace<'_>,
    params: &Value,
) -> Reply<Name<'n>> {
    let Some(name) = at_cursor(names, workspace.view, params)? else {
        return Err(Failure::refused(match workspace.view.language.has_names {
            true => "the grammar declares no name here",
            false => "the grammar declares no names: it needs `%definition` and `%reference`",
        }));
    };
    let (text, kind) = (name.node().text(), name.kind());
    let why = if name.is_predefined() {
        format!("`{text}` is predefined")
    } else if !name.can_have_references() {
        format!("the grammar does not say where a {kind} is used")
    } else if name.definition().is_none() && workspace.defining(name).is_empty() {
        format!("nothing in the workspace defines `{text}`")
    } else {
        return Ok(name);
    };
    Err(Failure::refused(why))
}

pub fn prepare_rename(workspace: Workspace<'_>, params: &Value) -> Reply {
    let names = workspace.view.parse.tree.names();
    let node = renamable(&names, workspace, params)?.node();
    let range = workspace.view.document.text.range(node.span());
    Ok(json!({"range": range, "placeholder": node.text()}))
}

pub fn rename(workspace: Workspace<'_>, params: &Value) -> Reply {
    let names = workspace.view.parse.tree.names();
    let name = renamable(&names, workspace, params)?;
    let new = params["newName"].as_str().unwrap_or_default().trim();
    let mut changes = Map::new();
    if new.is_empty() {
        return Err(Failure::refused("the new name is empty"));
    } else if new != name.node().text() {
        for share in shares(workspace, name, new).map_err(Failure::refused)? {
            let edits = edits(workspace, &share, new).map_err(Failure::refused)?;
            changes.insert(share.file.uri.clone(), edits);
        }
    }
    Ok(json!({"changes": changes}))
}

/// The files to change, if the rest of the workspace allows it.
fn shares(workspace: Workspace<'_>, name: Name<'_>, new: &str) -> Result<Vec<Share>, String> {
    let (old, own) = (name.node().text(), workspace.own_share(name));
    if !name.is_top_level() {
        return Ok(vec![own]);
    }
    let (others, is_complete) = workspace.shares(name, old);
    if !is_complete {
        return Err("the workspace has too many files to search them all".to_owned());
    }
    let mut all = vec![own];
    all.extend(others);
    let owners = Vec::from_iter(all.iter().filter(|it| it.is_owner).map(|it| it.file.name()));
    if let ([one, other, ..], Some(user)) = (&owners[..], all.iter().find(|it| !it.is_owner)) {
        let user = user.file.name();
        return Err(format!(
            "both {one} and {other} define `{old}`, and {user} could mean either"
        ));
    }
    // A file with a definition of its own is another program, and may use the new name too.
    let is_known = |rival: &Share| all.iter().any(|it| it.file.uri == rival.file.uri);
    if let Some(rival) = workspace
        .shares(name, new)
        .0
        .iter()
        .find(|it| !is_known(it))
    {
        return Err(format!("`{new}` is in use in {}", rival.file.name()));
    }
    all.truncate(if owners.len() > 1 { 1 } else { all.len() });
    Ok(all)
}

fn edits(workspace: Workspace<'_>, share: &Share, new: &str) -> Result<Value, String> {
    let (file, names) = (&*share.file, share.file.tree.names());
    let is_renamed = |name: &Name<'_>| {
        let span = name.node().span();
        let at = share.spans.partition_point(|it| it.0.start < span.start);
        share.spans.get(at).is_some_and(|it| it.0 == span)
    };
    let (mut edits, mut text, mut at, mut old) = (Vec::new(), String::new(), 0, "");
    for name in names.iter().filter(is_renamed) {
        let span = name.node().span();
        old = name.node().text();
        let Some(written) = name.renamed(new).filter(|_| span.start >= at) else {
            return Err(format!(
                "`{old}` cannot be renamed {}",
                place(file, span.start)
            ));
        };
        text += &file.text.as_str()[at..span.start];
        text += &written;
        at = span.end;
        edits.push(file.text.edit(span, &written));
    }
    text += &file.text.as_str()[at..];
    let is_skipped = |token: &llano::Node<'_, llano::Grammar>| {
        token.text() == old && token.parent().is_some_and(|it| it.kind() == Kind::Error)
    };
    if file.error_count > 0
        && let Some(skipped) = file.tree.root().descendants().find(is_skipped)
    {
        let place = place(file, skipped.span().start);
        return Err(format!(
            "a syntax error {place} hides what `{old}` means there"
        ));
    }
    let text = Text::new(text, workspace.documents.encoding);
    let changed = File::parse(file.uri.clone(), text, workspace.view.language);
    compare(file, &names, &changed, &is_renamed, new)?;
    Ok(edits.into())
}

fn compare(
    file: &File,
    names: &Names<'_>,
    changed: &File,
    is_renamed: &dyn Fn(&Name<'_>) -> bool,
    new: &str,
) -> Result<(), String> {
    let now = changed.tree.names();
    let pairs = || names.iter().zip(now.iter());
    let is_whole = |(before, after): (Name<'_>, Name<'_>)| {
        !is_renamed(&before)
            || after.node().text() == new && after.node().kind() == before.node().kind()
    };
    if changed.error_count > file.error_count
        || names.iter().count() != now.iter().count()
        || !pairs().all(is_whole)
    {
        return Err(format!(
            "`{new}` is no name that can stand in all these places"
        ));
    }
    let Some((first, renamed)) = pairs().find(|pair| is_renamed(&pair.0)) else {
        return Ok(());
    };
    let (old, at) = (first.node().text(), |name: Name<'_>| {
        place(file, name.node().span().start)
    });
    let symbol = renamed.symbol_number();
    // What each symbol was before.
    let mut earlier = HashMap::new();
    for (before, after) in pairs().filter(|pair| pair.0.can_have_references()) {
        let was = *earlier
            .entry(after.symbol_number())
            .or_insert(before.symbol_number());
        let has_joined = after.symbol_number() == symbol;
        if is_renamed(&before) && !has_joined {
            return Err(format!(
                "another `{new}` would capture the `{old}` {}",
                at(before)
            ));
        } else if !is_renamed(&before) && has_joined && before.is_definition() {
            return Err(format!("`{new}` is already defined {}", at(before)));
        } else if !is_renamed(&before) && has_joined {
            return Err(format!(
                "the new name would capture the `{new}` {}",
                at(before)
            ));
        } else if was != before.symbol_number() {
            return Err(format!("the name {} would change its meaning", at(before)));
        }
    }
    // A change of case alone leaves every scope as it was.
    if renamed.name_kind().ignores_case && old.to_lowercase() == new.to_lowercase() {
        return Ok(());
    }
    let namespace = renamed.name_kind().namespace;
    let mut predefined = now.predefined_at(renamed.node().span().start).into_iter();
    let definitions = || pairs().filter(|pair| pair.1.is_definition());
    let hidden = definitions().find(|it| Some(it.1.symbol_number()) == renamed.shadowed_symbol());
    let hiding = definitions().find(|it| it.1.shadowed_symbol() == Some(symbol));
    if let Some((before, _)) = hidden {
        Err(format!(
            "the new name would shadow the `{new}` {}",
            at(before)
        ))
    } else if let Some((before, _)) = hiding {
        Err(format!(
            "the `{new}` {} would shadow the new name",
            at(before)
        ))
    } else if predefined.any(|(word, kind)| word == new && kind.namespace == namespace) {
        Err(format!("the new name would shadow the predefined `{new}`"))
    } else {
        Ok(())
    }
}

fn place(file: &File, offset: usize) -> String {
    format!(
        "on line {} of {}",
        file.text.line_of(offset) + 1,
        file.name()
    )
}
