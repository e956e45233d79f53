//! Converts a grammar of lalrpop's. Such a grammar is LR(1) and so has no ambiguity: the rules can stay as they are.
//!
//! | Pass | Afterwards |
//! |---|---|
//! | `parse` | rules and tokens, without types and actions |
//! | `levels` | there is no `#[precedence]` |
//! | `recovery` | there is no `!` |
//! | `conditions` | each condition has a flag, and each parameter is kept or dropped |
//! | `tokens`, `write` | the text |

mod conditions;
mod levels;
mod model;
mod parse;
mod recovery;
mod regex;
mod tokens;
mod write;

use super::cursor::{Comments, Cursor};
use super::listing::{Listing, Names};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashSet, PushEach, SortedMap};
use crate::read::quote::directive_name;
use crate::read::report::{Fallible, Report, at};
use crate::read::syntax::SyntaxTree;
use crate::source::Span;
use conditions::Conditions;
use model::{File, Rule, Terminal};
use tokens::Tokens;
use write::Writer;

/// Gives nothing after an error in the report.
pub(super) fn convert(tree: &SyntaxTree, report: &mut Report) -> Fallible<Option<String>> {
    let mut file = parse::parse(Cursor::of_file(tree)?)?;
    let mut names = names_in(&file);
    let mut rules = Vec::new();
    for rule in std::mem::take(&mut file.rules) {
        rules.append(&mut levels::expand(rule, &mut names)?);
    }
    recovery::drop_recovery(&mut rules);
    if !rules.iter().any(|rule| rule.is_public) {
        return Err(at(
            Span::at(tree.file(), 0),
            Code::Syntax,
            "this grammar has no `pub` rule to start with",
        )
        .into());
    }
    let conditions = Conditions::new(&rules, &mut names)?;
    let mut writer = Writer {
        conditions,
        tokens: Tokens::default(),
        names,
        features: SortedMap::new(),
        uses: Vec::new(),
        is_stale: true,
    };
    // Writing the rules is what finds their tokens and the flags that they begin with.
    while std::mem::take(&mut writer.is_stale) {
        for rule in &rules {
            rule.alternatives
                .iter()
                .try_for_each(|alternative| writer.alternative(rule, alternative).map(drop))?;
        }
    }
    writer.tokens = Tokens::new(&file, &writer.uses, &mut writer.names, report)?;
    if let Some(&first) = file.fallible.first() {
        let mut warning = at(
            first,
            Code::Inexact,
            "an action that can refuse the input is dropped, so the result may accept more",
        );
        warning.labels.push_each(
            file.fallible[1..]
                .iter()
                .map(|&place| (place, String::new())),
        );
        report.add(warning.help("make these checks on the tree, or in `Actions`"));
    }
    let text = list(tree, &file, &rules, &mut writer)?;
    Ok((report.error_count() == 0).then_some(text))
}

fn names_in(file: &File) -> Names {
    let mut names = Names::default();
    for rule in &file.rules {
        [&rule.name]
            .into_iter()
            .chain(&rule.parameters)
            .for_each(|name| names.reserve(name));
    }
    let external = file.external.iter().flatten().map(|token| &token.name);
    for token in file
        .matched
        .iter()
        .flat_map(|item| &item.name)
        .chain(external)
    {
        if let Terminal::Bare(name) = token {
            names.reserve(name);
        }
    }
    names
}

/// A name that is made of the words of `text`.
fn identifier(text: &str) -> String {
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    match words.collect_vec().join("_") {
        name if name.starts_with(char::is_alphabetic) => name,
        name => format!("TOKEN{name}"),
    }
}

/// The rules that a directive can name: a rule with parameters exists only where it is called.
fn expanded<'a>(rules: &'a [Rule], conditions: &Conditions<'a>) -> HashSet<&'a str> {
    let is_plain = |rule: &&Rule| {
        (0..rule.parameters.len()).all(|position| !conditions.is_kept(rule, position))
    };
    let (mut names, mut pending) = (HashSet::new(), rules.iter().filter(is_plain).collect_vec());
    while let Some(rule) = pending.pop() {
        if names.insert(&*rule.name) {
            let symbols = rule
                .alternatives
                .iter()
                .flat_map(|alternative| model::walk(&alternative.symbols));
            pending.push_each(symbols.filter_map(|symbol| conditions.callee(rule, symbol)));
        }
    }
    names
}

fn list<'a>(
    tree: &SyntaxTree,
    file: &File,
    rules: &'a [Rule],
    writer: &mut Writer<'a>,
) -> Fallible<String> {
    let mut comments = Comments::new(tree, &file.code);
    let mut listing = Listing::default();
    listing.lines(comments.above(file.header));
    // Comments are handed out in the order of the source, and the tokens may stand anywhere in it.
    let mut places = writer
        .tokens
        .declarations
        .iter()
        .filter_map(|line| line.0)
        .collect_vec();
    for rule in rules {
        places.push(rule.head);
        places.push_each(rule.alternatives.iter().map(|alternative| alternative.span));
    }
    let mut attached: SortedMap<Span, Vec<String>> =
        places.iter().map(|&place| (place, Vec::new())).collect();
    for (span, lines) in attached
        .keys()
        .copied()
        .collect_vec()
        .into_iter()
        .zip(attached.values_mut())
    {
        *lines = [comments.above(span.start), comments.within(span.end)].concat();
    }
    let mut take = |span: Span| attached.remove(&span).unwrap_or_default();

    let expanded = expanded(rules, &writer.conditions);
    let named = |is_member: fn(&Rule) -> bool| {
        let mut members = rules
            .iter()
            .filter(|rule| is_member(rule) && expanded.contains(&*rule.name))
            .map(|rule| directive_name(&rule.name))
            .collect_vec();
        members.dedup();
        members
    };
    listing.line("%notation ebnf");
    listing.list("%start", named(|rule| rule.is_public));
    listing.list("%inline", named(|rule| rule.is_inline && !rule.is_level));
    listing.list("%collapse", named(|rule| rule.is_level));
    let flags = writer
        .conditions
        .flags
        .iter()
        .map(|flag| &flag.0)
        .chain(writer.features.values());
    listing.lines(flags.map(|flag| format!("%flag {flag}")));
    listing.lines(
        writer
            .tokens
            .has_unused
            .then(|| "%allow G105 // Some tokens are in no rule.".to_owned()),
    );
    listing.line("");
    let mut literals = Vec::new();
    for (place, line) in &writer.tokens.declarations {
        let (above, literal) = (
            place.map(&mut take).unwrap_or_default(),
            line.strip_prefix("%token "),
        );
        let literal = literal.filter(|rest| rest.starts_with(['\'', '"']));
        if literal.is_none() || !above.is_empty() {
            listing.list("%token", literals.drain(..));
        }
        listing.lines(above);
        match literal {
            Some(literal) => literals.push(literal.to_owned()),
            None => listing.line(line),
        }
    }
    listing.list("%token", literals);
    for rule in rules {
        listing.line("");
        listing.lines(take(rule.head));
        let mut alternatives = Vec::new();
        for alternative in &rule.alternatives {
            let mut above = take(alternative.span);
            above.retain(|line| !line.is_empty());
            alternatives.push((above, writer.alternative(rule, alternative)?));
        }
        listing.rule(&writer.head(rule), &alternatives);
    }
    listing.lines(comments.above(tree.text().len() as u32));
    Ok(listing.finish())
}
