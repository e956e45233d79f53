//! Titles, headings and paragraphs: lines that belong to no rule.

use super::lines::{Words, first_line, is_capitalised, parts, rest_of_line};
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node, Outline, RuleText, SetAside};
use crate::source::Span;

/// Beyond so many passages, one warning speaks for all. A title, an author and a closing note each
/// get their own.
const MAX_WARNINGS: usize = 3;

/// Prose above the first rule is skipped in silence. Below it, a warning says what is skipped.
pub(super) fn find(
    outline: &Outline<'_>,
    definer: Option<&str>,
    report: &mut Report,
) -> Vec<SetAside> {
    let mut uses = HashMap::new();
    for name in outline.tokens().filter_map(Node::name) {
        *uses.entry(name).or_default() += 1;
    }
    let mut finder = Finder {
        outline,
        text: outline.tree.text(),
        uses,
        found: Vec::new(),
        passages: Vec::new(),
    };
    let mut rules = outline.rules.iter().peekable();
    let mut has_begun = false;
    for statement in outline.tree.statements() {
        let passages = finder.passages.len();
        if let Some(rule) = rules.next_if(|rule| rule.node.span() == statement.span()) {
            if finder.is_caption(rule, definer) {
                finder.skip(rule.head, &rule.body);
            } else {
                has_begun = true;
                finder.after_rule(rule);
            }
        } else if statement.kind() == Kind::stray_line {
            finder.stray_line(statement, has_begun, report);
        }
        if !has_begun {
            finder.passages.truncate(passages);
        }
    }
    warn(&finder.passages, finder.text, report);
    finder.found
}

fn warn(passages: &[Span], text: &str, report: &mut Report) {
    let help = "begin it with `//` if it is one, or indent it if it continues the rule above";
    if let [first, ..] = passages
        && passages.len() > MAX_WARNINGS
    {
        let lines = passages.iter().scan((0, 1), |(offset, line), passage| {
            *line += text[*offset..passage.start as usize].matches('\n').count();
            *offset = passage.start as usize;
            Some(line.to_string())
        });
        let message = format!("{} headings and paragraphs are skipped", passages.len());
        let help = "indent a line that continues a rule; `%allow G011` accepts this reading";
        let note = format!("they begin on lines {}", lines.collect_vec().join(", "));
        return report.add(doubt(*first, message, help).note(note));
    }
    for &passage in passages {
        report.add(doubt(passage, "this line is skipped as a heading", help));
    }
}

struct Finder<'a, 't> {
    outline: &'a Outline<'t>,
    text: &'t str,
    uses: HashMap<String, usize>,
    found: Vec<SetAside>,
    /// The first line of each.
    passages: Vec<Span>,
}

impl Finder<'_, '_> {
    fn is_skipped(&self, node: Node<'_>) -> bool {
        let end = self.found.last().map_or(0, |last| last.range.end);
        (node.span().start as usize) < end
    }

    /// Sets aside the lines of `first` and of the tokens after it.
    fn skip(&mut self, first: Node<'_>, rest: &[Node<'_>]) {
        for (index, &token) in [first].iter().chain(rest).enumerate() {
            if !self.is_skipped(token) {
                let range = rest_of_line(self.text, token.span().start as usize);
                if index == 0 {
                    self.passages
                        .push(Span::of(token.span().file, range.clone()));
                }
                self.found.push_each(parts(self.text, range, Kind::prose));
            }
        }
    }

    /// `Expressions:` or `Note: ...` in a file with another definer, or a colon within prose.
    fn is_caption(&self, rule: &RuleText<'_>, definer: Option<&str>) -> bool {
        let is_other =
            matches!(rule.definer.text(), ":" | "=") && Some(rule.definer.text()) != definer;
        let is_unused = || !rule.is_bracketed() && !self.uses.contains_key(&rule.name);
        let words = || {
            Words::of(
                first_line(&self.text[rule.definer.span().end as usize..]),
                &self.outline.names,
            )
        };
        let is_heading =
            || rule.definer.text() == ":" && is_capitalised(&rule.name) && rule.body.is_empty();
        let follows_prose = || {
            rule.head
                .previous_token()
                .is_some_and(|last| self.is_skipped(last))
        };
        self.is_skipped(rule.head)
            || is_other && !rule.is_bracketed() && follows_prose() && words().symbols == 0
            || is_other
                && (is_heading()
                    || is_unused() && {
                        let words = words();
                        words.symbols == 0 || words.is_sentence()
                    })
    }

    fn stray_line(&mut self, line: Node<'_>, has_begun: bool, report: &mut Report) {
        let text = line.text().trim_end();
        let has_any = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
        let words = Words::of(text, &self.outline.names);
        let is_sentence = words.is_sentence() && !has_any(&["::=", " <- ", "←"]);
        let is_like_rule = has_any(&["::", "->", "→", "<-", "←", "|", " = ", " '", "*", "+ "])
            && text.contains(char::is_alphanumeric)
            && !text.starts_with(['*', '=']);
        // `[ ] optional`, `| alternatives`, `{x} = any number of x`
        let is_legend = !text.starts_with(|c: char| c.is_alphanumeric() || c == '<')
            && words.plain > 0
            && !has_any(&["::="]);
        if !(is_sentence || !has_begun && (!is_like_rule || is_legend)) {
            return;
        }
        let range = line.span().start as usize..line.span().start as usize + text.len();
        let span = Span::of(line.span().file, range.clone());
        self.passages.push(span);
        self.found.push_each(parts(self.text, range, Kind::prose));
        // A first rule that lacks its definer looks like a title, but for the names in it.
        let second = text.split_whitespace().nth(1).unwrap_or_default();
        let second = second.trim_matches(|c: char| !c.is_alphanumeric());
        let is_plain_prose = is_sentence && is_capitalised(text);
        if !has_begun && !is_plain_prose && self.outline.names.contains(second) {
            let help = "give it a definer if it is a rule, or begin it with `//`";
            report.add(doubt(span, "this line is skipped as a title", help));
        }
    }

    /// Prose runs from its first line to the next rule.
    fn after_rule(&mut self, rule: &RuleText<'_>) {
        let mut start = 0;
        for line in rule.lines() {
            let is_closed = rule.body[..start]
                .last()
                .is_some_and(|last| last.is_terminator());
            let is_last = start + line.len() == rule.body.len();
            let is_apart = rule.is_unindented(line[0]) && !line[0].is('|');
            let is_paragraph =
                line[0].starts_line() && start > 0 && self.outline.follows_blank_line(line[0]);
            if (is_apart
                && (is_closed || is_paragraph)
                && self.is_prose(rule, line, is_closed, is_last))
                || is_paragraph && self.is_long_sentence(line[0])
            {
                return self.skip(line[0], &rule.body[start..]);
            }
            start += line.len();
        }
    }

    fn line_from(&self, first: Node<'_>) -> &str {
        first_line(&self.text[first.span().start as usize..]).trim_end()
    }

    /// This much is prose even where it is indented.
    fn is_long_sentence(&self, first: Node<'_>) -> bool {
        let text = self.line_from(first);
        let words = Words::of(text, &self.outline.names);
        words.is_sentence() && words.plain > 5 && words.symbols <= 2 && is_capitalised(text)
    }

    fn is_prose(
        &self,
        rule: &RuleText<'_>,
        line: &[Node<'_>],
        is_closed: bool,
        is_last: bool,
    ) -> bool {
        let text = self.line_from(line[0]);
        let words = Words::of(text, &self.outline.names);
        if rule.head.kind() == Kind::iso_head && !is_closed {
            return false;
        }
        let is_new = |token: &Node<'_>| token.is_word() && !self.outline.is_defined(*token);
        let is_used_once =
            |token: &Node<'_>| token.name().is_some_and(|name| self.uses[&name] == 1);
        let is_heading = line.iter().all(is_new)
            && (is_capitalised(text) && (is_last || is_used_once(&line[0]))
                || text.len() > 3
                    && !text.contains(char::is_lowercase)
                    && line.iter().all(is_used_once));
        // `3.1 Expressions`, `A.2 Statements`, `*** Types ***`
        let title = text.trim_start_matches(|c: char| !c.is_alphabetic());
        let title = title
            .strip_prefix(|c: char| c.is_uppercase())
            .filter(|rest| rest.starts_with('.'))
            .map_or(title, |rest| {
                rest.trim_start_matches(|c: char| !c.is_alphabetic())
            });
        let is_marked_heading = title.len() < text.len()
            && !text.starts_with(['\'', '"', '<', '(', '[', '{'])
            && title.starts_with(char::is_uppercase)
            && words.plain > 0
            && !text.contains(['|', '\'', '"']);
        let is_rule_line = text.len() > 2 && text.chars().all(|c| "-=*_~ ".contains(c));
        let is_sentence = words.is_sentence()
            && (is_closed || is_capitalised(text) || words.plain > 5 || !line[0].starts_operand());
        // Some tools put all rules in braces: `"Title" { a = b . }`.
        let is_last_brace = is_closed && text == "}" && line[0].next_token().is_none();
        is_last_brace || is_heading || is_marked_heading || is_rule_line || is_sentence
    }
}
