//! No two modules with one parent import each other, directly or through others.
//!
//! A module counts with all that is below it. A name that the parent re-exports counts as its
//! child's; what the parent defines itself belongs to no child.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use llano_tests::repository;

type ModulePath = Vec<String>;

/// The words and punctuation of a source file, without comments and without its unit tests.
fn words(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests").next().unwrap();
    let mut words = Vec::new();
    for line in code.lines() {
        let mut rest = line.split("//").next().unwrap().trim_start();
        while let Some(first) = rest.chars().next() {
            let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
            let length = match name.unwrap_or(rest.len()) {
                0 if rest.starts_with("::") => 2,
                0 => first.len_utf8(),
                length => length,
            };
            words.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    words
}

/// Adds each path of the tree at the start of `words`, such as `a::{b, c::d}`, to `found`.
/// Returns the words after the tree.
fn read_tree<'a>(
    mut words: &'a [&'a str],
    mut path: ModulePath,
    found: &mut Vec<ModulePath>,
) -> &'a [&'a str] {
    loop {
        match words {
            ["{", ..] => {
                while let ["{" | ",", rest @ ..] = words {
                    if rest.first() == Some(&"}") {
                        words = rest;
                    } else {
                        words = read_tree(rest, path.clone(), found);
                    }
                }
                return words.get(1..).unwrap_or_default();
            }
            ["crate", ..] => path.clear(),
            ["super", ..] => drop(path.pop()),
            ["self", ..] | [] => {}
            [name, ..] => path.push((*name).to_owned()),
        }
        match words {
            [_, "::", rest @ ..] => words = rest,
            _ => {
                found.push(path);
                let length = if words.get(1) == Some(&"as") { 3 } else { 1 };
                return words.get(length..).unwrap_or_default();
            }
        }
    }
}

/// Every path that the module `own` imports or spells out from `crate` or `super`.
fn paths(source: &str, own: &ModulePath) -> Vec<ModulePath> {
    let (words, mut found) = (words(source), Vec::new());
    let mut rest = &words[..];
    loop {
        rest = match rest {
            ["use", tree @ ..] => read_tree(tree, own.clone(), &mut found),
            // A macro's paths are resolved where it is used.
            ["$", "crate", rest @ ..] => rest,
            ["crate" | "super", "::", ..] => read_tree(rest, own.clone(), &mut found),
            [_, rest @ ..] => rest,
            [] => return found,
        };
    }
}

fn read_modules(folder: &Path, parent: &ModulePath, modules: &mut BTreeMap<ModulePath, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let mut module = parent.clone();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        module.extend((!["lib", "mod"].contains(&stem)).then(|| stem.to_owned()));
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}

/// Each largest set of siblings that all reach each other, with their parent.
fn circles(modules: &BTreeMap<ModulePath, String>) -> BTreeSet<(String, BTreeSet<String>)> {
    let imports: BTreeMap<_, _> = (modules.iter())
        .map(|(module, source)| (module, paths(source, module)))
        .collect();
    let child_behind = |parent: &[String], name: &String| {
        let is_child =
            |child: &&String| modules.contains_key(&[parent, &[(*child).clone()]].concat());
        let origins = imports.get(&parent.to_vec()).into_iter().flatten();
        let mut origins =
            origins.filter(|path| path.starts_with(parent) && path.last() == Some(name));
        let exporter = origins.find_map(|path| path.get(parent.len()).filter(is_child));
        Some(name).filter(is_child).or(exporter).cloned()
    };
    let mut reaches = BTreeSet::new();
    for (module, paths) in &imports {
        for path in paths {
            let shared = module.iter().zip(path).take_while(|(a, b)| a == b).count();
            let parent = &module[..shared];
            let target = path.get(shared).and_then(|name| child_behind(parent, name));
            if let Some((from, to)) = module.get(shared).cloned().zip(target) {
                reaches.insert((parent.join("::"), from, to));
            }
        }
    }
    loop {
        let known = reaches.clone();
        for (parent, from, via) in &known {
            let onward = known
                .iter()
                .filter(|next| next.0 == *parent && next.1 == *via);
            reaches.extend(onward.map(|next| (parent.clone(), from.clone(), next.2.clone())));
        }
        if reaches.len() == known.len() {
            break;
        }
    }
    let mut partners: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (parent, from, to) in &reaches {
        if reaches.contains(&(parent.clone(), to.clone(), from.clone())) {
            partners
                .entry((parent, from))
                .or_default()
                .insert(to.clone());
        }
    }
    let circles = partners.into_iter().filter(|(_, circle)| circle.len() > 1);
    circles
        .map(|((parent, _), circle)| (parent.clone(), circle))
        .collect()
}

#[test]
fn no_modules_import_each_other() {
    let mut found = Vec::new();
    let generator = ["analysis", "compile", "core", "emit", "grammar", "reader"];
    let generator = generator.map(|name| format!("codegen/{name}/src"));
    for folder in generator
        .iter()
        .map(String::as_str)
        .chain(["runtime", "cli/src"])
    {
        let mut modules = BTreeMap::new();
        read_modules(&repository(folder), &Vec::new(), &mut modules);
        for (parent, circle) in circles(&modules) {
            found.push(format!("in {folder}, below `{parent}`: {circle:?}"));
        }
    }
    assert!(found.is_empty(), "import circles\n{}", found.join("\n"));
}

#[test]
fn a_circle_is_found_however_it_is_spelled() {
    let modules = [
        ("", "pub use c::{Other as _, Item};"),
        ("a", "use crate::{b::{self, X}, d,};"),
        ("b", "mod inner;"),
        ("b inner", "fn f() { super::super::Item::new() }"),
        ("c", "use super::a::*;"),
        ("d", "/// See [`crate::a`].\npub(crate) struct D;"),
    ];
    let modules = modules.map(|(path, source)| {
        (
            path.split_whitespace().map(str::to_owned).collect(),
            source.to_owned(),
        )
    });
    let circle = ["a", "b", "c"].map(str::to_owned).into();
    assert_eq!(circles(&modules.into()), [(String::new(), circle)].into());
}
