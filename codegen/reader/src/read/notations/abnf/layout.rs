//! Finds the lines of an RFC that are no part of its grammar.

use std::ops::Range;

use super::core_rules::core_rule;
use crate::lean::{CollectVec, HashSet, PushEach, StableSort};
use crate::read::report::{Report, doubt};
use crate::read::syntax::{self, Kind, Node, SetAside, SyntaxTree};
use crate::source::FileId;

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn is_footer(line: &str) -> bool {
    let page = without_comment(line)
        .strip_suffix(']')
        .and_then(|line| line.rsplit_once("[Page "));
    page.is_some_and(|(_, number)| number.parse::<u32>().is_ok())
}

/// Whether a rule begins with this line. Its `=` may stand on the next that is no comment.
fn is_head(line: &str, next: &str) -> bool {
    let name = without_comment(line);
    let rest = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c));
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && (rest.trim_start().starts_with('=')
            || rest.trim().is_empty() && next.trim_start().starts_with('='))
}

fn without_comment(line: &str) -> &str {
    let mut is_quoted = false;
    let comment = line.find(|c| {
        is_quoted ^= c == '"';
        c == ';' && !is_quoted
    });
    line[..comment.unwrap_or(line.len())].trim()
}

/// In lower case.
fn name_of(head: &str) -> String {
    let name = head
        .trim_start()
        .split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c))
        .next();
    name.unwrap_or_default().to_ascii_lowercase()
}

/// Whether a line could be the rest of a rule, and has no word but the names of rules.
fn is_elements(code: &str, defined: &HashSet<String>) -> bool {
    let rule = format!("a = {}", code.trim_start_matches('/'));
    let tree = syntax::parse(Kind::abnf_file, FileId(0), &rule, &Default::default());
    let is_sound = |token: Node<'_>| match token.kind() {
        Kind::abnf_name => {
            defined.contains(&token.text().to_ascii_lowercase())
                || core_rule(token.text(), token.span()).is_some()
        }
        _ => true,
    };
    let mut statements = tree.statements();
    statements.all(|rule| {
        let mut elements = rule.tokens().skip(2);
        rule.kind() == Kind::abnf_rule
            && rule.child(Kind::abnf_error).is_none()
            && elements.clone().all(is_sound)
            && elements.any(|token| {
                matches!(
                    token.kind(),
                    Kind::abnf_name | Kind::abnf_string | Kind::abnf_number
                )
            })
    })
}

/// Warns of a line that is taken for prose, though it could go on with the rule above it.
pub(super) fn warn_of_lost_lines(tree: &SyntaxTree, report: &mut Report) {
    let rules = tree
        .statements()
        .filter(|node| node.kind() == Kind::abnf_rule);
    let defined: HashSet<_> = rules.clone().map(|rule| name_of(rule.text())).collect();
    for rule in rules {
        let mut later = rule
            .following()
            .filter(|token| !matches!(token.kind(), Kind::whitespace | Kind::line_comment));
        let line = later.next().filter(|token| token.kind() == Kind::prose);
        if let Some(line) = line.filter(|line| is_elements(without_comment(line.text()), &defined))
        {
            report.add(doubt(
                line.span(),
                "this line is taken for prose, and not for the rest of the rule above",
                "if it belongs to the rule, indent it further, with no blank line above it",
            ));
        }
    }
}

/// A file is read as an RFC if it has pages, or if its rules are indented. There a rule goes on in
/// the lines that are indented further, and ends at a blank line unless it plainly goes on.
pub(super) fn prose(text: &str) -> Vec<SetAside> {
    let mut lines: Vec<(usize, &str)> = Vec::new();
    for line in text.split('\n') {
        lines.push((
            lines
                .last()
                .map_or(0, |(start, last)| start + last.len() + 1),
            line,
        ));
    }
    let begins_rule = |index: usize| {
        let mut later = lines[index + 1..].iter().map(|next| next.1);
        !without_comment(lines[index].1).is_empty()
            && is_head(
                lines[index].1,
                later
                    .find(|next| !next.trim_start().starts_with(';'))
                    .unwrap_or(""),
            )
    };
    let is_paged = lines.iter().any(|line| is_footer(line.1));
    let first = (0..lines.len()).find(|&index| begins_rule(index));
    if !is_paged && first.is_none_or(|first| indentation(lines[first].1) == 0) {
        return Vec::new();
    }
    let heads = (0..lines.len()).filter(|&index| begins_rule(index));
    let defined: HashSet<_> = heads.map(|index| name_of(lines[index].1)).collect();
    let (mut aside, mut rules) = (Vec::new(), Vec::<Vec<usize>>::new());
    // The indentation of the open rule.
    let mut open = None;
    let (mut follows_blank, mut is_between_pages, mut is_unfinished) = (false, false, false);
    for (index, &(_, line)) in lines.iter().enumerate() {
        let code = without_comment(line);
        if line.trim().is_empty() || line.starts_with("%notation") {
            follows_blank = true;
            continue;
        } else if is_footer(line)
            || is_between_pages && !line.trim_start_matches('\u{C}').starts_with(' ')
        {
            is_between_pages = true;
            aside.push(index);
            continue;
        }
        let is_joined = !follows_blank || is_between_pages || is_unfinished;
        if begins_rule(index) {
            open = Some(indentation(line));
            rules.push(vec![index]);
        } else if code.is_empty() {
            // A comment.
        } else if let (Some(head), Some(rule)) = (open, rules.last_mut())
            && (code.starts_with(['/', ')', ']']) && !follows_blank
                || indentation(line) > head
                    && (is_joined
                        || code.starts_with('/')
                        || !is_paged && is_elements(code, &defined))
                || is_unfinished)
        {
            rule.push(index);
        } else {
            open = None;
            aside.push(index);
        }
        is_unfinished = code.ends_with(['/', '(', '[', '=']) || code.is_empty() && is_unfinished;
        (follows_blank, is_between_pages) = (false, false);
    }
    // A whole document also has formulas and examples that only begin like rules.
    let is_broken = |rule: &Vec<usize>| {
        let text = rule
            .iter()
            .map(|&index| lines[index].1)
            .collect_vec()
            .join("\n");
        let tree = syntax::parse(Kind::abnf_file, FileId(0), &text, &Default::default());
        let mut statements = tree.statements();
        statements.any(|rule| rule.child(Kind::abnf_error).is_some())
    };
    aside.push_each(
        rules
            .into_iter()
            .filter(|rule| is_paged && is_broken(rule))
            .flatten(),
    );
    aside.stable_sort();
    let range =
        |index: usize| -> Range<usize> { lines[index].0..lines[index].0 + lines[index].1.len() };
    let part = |index| SetAside {
        range: range(index),
        kind: Kind::prose,
    };
    aside.into_iter().map(part).collect_vec()
}
