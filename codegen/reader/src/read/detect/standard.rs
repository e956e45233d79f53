//! Recognises the notation of language standards by the shape of its lines.

use super::lines::lines;
use super::{Choice, Parsed, markdown, prose};
use crate::grammar::Notation;
use crate::read::report::Report;
use crate::read::syntax::{self, Kind, Outline, Style, is_arrow};
use crate::source::{FileId, SourceFile};

/// A name and a colon with nothing after them, and the lines below.
struct Block<'a> {
    name: &'a str,
    is_list: bool,
    lines: Vec<&'a str>,
}

impl Block<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().flat_map(|line| line.split_whitespace())
    }

    fn has_bars(&self) -> bool {
        let has_bar = |line: &&str| {
            line.starts_with('|')
                || line.split(' ').next().is_some_and(is_arrow)
                || line.ends_with(" |")
                || line.contains(" | ")
        };
        !self.is_list && self.lines.iter().any(has_bar)
    }

    /// Read as one sequence, `list:` above `item` and `list item` would never end.
    fn needs_alternatives(&self) -> bool {
        let uses_itself = |line: &&str| {
            let mut words = line
                .split_whitespace()
                .take_while(|word| !word.starts_with(['[', '(', '{']));
            words.any(|word| word == self.name) && !line.contains([')', ']', '}', '?', '*'])
        };
        self.lines.len() > 1 && !self.has_bars() && self.lines.iter().any(uses_itself)
    }
}

/// Where the lines could as well be one sequence, they stay one, and the lowering warns.
pub(super) fn detect(text: &str) -> Option<Choice> {
    let (blocks, other_rules) = blocks(text);
    let count =
        |test: &dyn Fn(&Block<'_>) -> bool| blocks.iter().filter(|block| test(block)).count();
    let is_closed = |block: &Block<'_>| {
        block
            .words()
            .last()
            .is_some_and(|last| last == ";" || last == ".")
    };
    let with_bars = count(&|block| block.has_bars());
    let with_lines = count(&|block| block.lines.len() > 1 && !block.has_bars());
    if blocks.len() < 2 * other_rules
        || 4 * with_bars > blocks.len()
        || count(&is_closed) > 1.max(blocks.len() * 3 / 4)
    {
        return None;
    }
    let is_quoted = |word: &str| word.len() > 2 && word.starts_with(['\'', '"']);
    let quotes_tokens = count(&|block| block.words().any(is_quoted)) > 0;
    let has_operators = count(&|block| {
        block
            .words()
            .any(|word| word.len() > 2 && word.ends_with(['*', '+', '?']))
    }) > 0;
    let reason = if count(&|block| block.is_list) > 0 {
        "it lists tokens under `one of`"
    } else if count(&|block| block.needs_alternatives()) > 0 && with_lines > with_bars
        || with_lines > 1 && with_bars == 0 && other_rules == 0 && !quotes_tokens && !has_operators
    {
        "its rules have a line for each alternative"
    } else if !quotes_tokens
        && with_bars == 0
        && count(&|block| block.words().any(|word| word == "opt")) > 0
        && count(&|block| block.name == "opt") == 0
    {
        "it marks optional symbols with `opt`"
    } else {
        return None;
    };
    Some(Choice {
        notation: Notation::Standard,
        reason: Some(reason),
    })
}

/// The blocks, and the number of rules that have a definer and a body on one line.
fn blocks(text: &str) -> (Vec<Block<'_>>, usize) {
    let (mut blocks, mut other_rules) = (Vec::<Block<'_>>::new(), 0);
    let mut is_open = false;
    for (_, line) in lines(text) {
        let trimmed = line.trim();
        if trimmed.is_empty()
            || ["//", "#", "/*", "* ", "*/", "%"]
                .iter()
                .any(|sign| trimmed.starts_with(sign))
        {
            continue;
        }
        let one_of = |text: &str| {
            text.starts_with("(one of)") || text == "one of" || text.starts_with("one of ")
        };
        let (name, after) = trimmed.split_once(':').unwrap_or_default();
        let name = name
            .rsplit_once(") ")
            .map_or(name, |numbered| numbered.1)
            .trim_end();
        let after = after.trim_start_matches(':').trim_start();
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '<')
            && (!name.contains(' ') || name.ends_with(['>', ']']));
        if is_name && (after.is_empty() || one_of(after)) {
            is_open = true;
            let (is_list, lines) = (one_of(after), Vec::new());
            blocks.push(Block {
                name,
                is_list,
                lines,
            });
        } else if (trimmed.len() == line.trim_end().len() || trimmed.contains("::="))
            && syntax::head_at(trimmed).is_some_and(|head| !head.text().ends_with(" :") || !is_open)
        {
            is_open = false;
            other_rules += 1;
        } else if let Some(block) = blocks.last_mut().filter(|_| is_open) {
            block.is_list |= block.lines.is_empty() && one_of(trimmed);
            block.lines.push(trimmed);
        }
    }
    blocks.retain(|block| block.is_list || !block.lines.is_empty());
    (blocks, other_rules)
}

pub(super) fn parse(
    choice: Choice,
    file: FileId,
    source: &SourceFile,
    flags: &[String],
    report: &mut Report,
) -> Parsed {
    let mut style = Style {
        set_aside: markdown::outside_grammar(source),
        flag_uses: super::flags::uses(&source.text, flags, true),
        ..Style::default()
    };
    let mut tree = syntax::parse(Kind::standard_file, file, &source.text, &style);
    let parts = style.set_aside.len();
    style.set_aside(&mut Outline::new(&tree), |outline| {
        prose::find(outline, Some(":"), report)
    });
    if style.set_aside.len() > parts {
        tree = syntax::parse(Kind::standard_file, file, &source.text, &style);
    }
    Parsed {
        choice: Ok(choice),
        tree,
        style,
    }
}
