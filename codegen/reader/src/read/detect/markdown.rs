//! The grammar in a Markdown file is in its fenced blocks.

use std::ops::Range;
use std::path::Path;

use super::lines::{lines, parts};
use crate::lean::PushEach;
use crate::read::syntax::{Kind, SetAside, head_at};
use crate::source::SourceFile;

const GRAMMAR_TAGS: &[&str] = &["bnf", "ebnf", "grammar", "llano", "wsn"];

pub fn is_markdown(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["md", "markdown", "mdx"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

struct Block<'a> {
    tag: String,
    range: Range<usize>,
    /// That of each line that begins a rule.
    definers: Vec<&'a str>,
}

/// All but the blocks of the grammar, or only their markup if the rules are not in blocks.
pub(super) fn outside_grammar(source: &SourceFile) -> Vec<SetAside> {
    let text = &source.text;
    if !is_markdown(&source.path) {
        return Vec::new();
    }
    let blocks = blocks(text);
    let is_tagged = |block: &Block<'_>| GRAMMAR_TAGS.contains(&&*block.tag);
    let has_tags = blocks
        .iter()
        .any(|block| is_tagged(block) && !block.definers.is_empty());
    // With no tags, examples of the language are told from the grammar by their definers.
    let all_definers = || blocks.iter().flat_map(|block| &block.definers).copied();
    let definer = ["::=", "→", "->", ":=", "=", ":"]
        .into_iter()
        .find(|known| all_definers().filter(|found| found == known).count() > 1)
        .or(all_definers().next());
    let is_grammar = |block: &&Block<'_>| {
        let body = text[block.range.clone()].trim_start();
        let is_untagged_grammar = block.definers.iter().any(|&found| Some(found) == definer)
            || block.tag.is_empty() && body.starts_with('%');
        is_tagged(block) || !has_tags && is_untagged_grammar
    };
    let (mut outside, mut end) = (Vec::new(), 0);
    for block in blocks.iter().filter(is_grammar) {
        outside.push_each(parts(text, end..block.range.start, Kind::prose));
        end = block.range.end;
    }
    outside.push_each(parts(text, end..text.len(), Kind::prose));
    let is_rule = |part: &&SetAside| {
        definer_at(&text[part.range.clone()]).is_some_and(|found| !matches!(found, ":" | "="))
    };
    let rules_outside = outside.iter().filter(is_rule).count();
    if !has_tags && (definer.is_none() || rules_outside > all_definers().count()) {
        return inline_marks(text);
    }
    outside
}

/// The bullet and the backquotes of each rule that is written like "- `list → item list`".
fn inline_marks(text: &str) -> Vec<SetAside> {
    let (mut marks, mut is_open) = (Vec::new(), false);
    for (offset, line) in lines(text) {
        let mut start = offset;
        let item = line.trim_start();
        let code = item
            .strip_prefix(['-', '*', '+'])
            .filter(|rest| rest.starts_with(' '))
            .unwrap_or(item)
            .trim_start();
        let rule = code.strip_prefix('`').unwrap_or(code);
        if rule.len() < item.len()
            && definer_at(rule).is_some_and(|found| !matches!(found, ":" | "="))
        {
            start += line.len() - rule.len();
            marks.push_each(parts(text, offset..start, Kind::prose));
            is_open = rule.len() < code.len();
        }
        let end = offset + line.len();
        if let Some(close) = text[start..end].find('`').filter(|_| is_open) {
            marks.push_each(parts(text, start + close..end, Kind::prose));
            is_open = false;
        }
    }
    marks
}

fn definer_at(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let head = head_at(text)?;
    Some(&text[head.tokens().last()?.span().range()])
}

fn blocks(text: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut open: Option<(&str, Block<'_>)> = None;
    for (offset, line) in lines(text) {
        let trimmed = line.trim();
        let tag = trimmed.trim_start_matches(['`', '~']);
        let fence = &trimmed[..trimmed.len() - tag.len()];
        match &mut open {
            Some((opening, _)) if tag.is_empty() && fence.starts_with(*opening) => {
                blocks.push_each(open.take().map(|open| open.1));
            }
            Some((_, block)) => {
                block.range.end = offset + line.len();
                if !trimmed.is_empty() {
                    block.definers.push_each(definer_at(&text[offset..]));
                }
            }
            None if fence.len() >= 3 && !tag.contains('`') => {
                let word = tag
                    .split(|c: char| !c.is_alphanumeric())
                    .find(|word| !word.is_empty());
                let block = Block {
                    tag: word.unwrap_or_default().to_lowercase(),
                    range: offset + line.len()..offset + line.len(),
                    definers: Vec::new(),
                };
                open = Some((fence, block));
            }
            None => {}
        }
    }
    blocks.push_each(open.map(|open| open.1));
    blocks
}
