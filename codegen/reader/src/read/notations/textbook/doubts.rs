//! Any text can be a token in textbook notation, so these warnings point out the likely slips.

use crate::diagnostic::Fix;
use crate::lean::{CollectVec, HashMap};
use crate::read::class;
use crate::read::notations::layout;
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node, Outline, RuleText, is_arrow};
use crate::source::Span;

pub(super) fn warn(outline: &Outline<'_>, report: &mut Report) {
    terminators(outline, report);
    let mut review = Review {
        outline,
        definer: outline.definer().map_or("::=", Node::text),
        uses: layout::uses(outline),
        report,
    };
    for rule in &outline.rules {
        review.other_definer(rule);
        for line in rule.lines() {
            if !review.hidden_rule(rule, line) {
                review.unindented(rule, line);
            }
            review.trailing_comment(line);
        }
        for &token in rule.body.iter().filter(|token| token.is_word()) {
            review.bare_symbol(rule, token);
        }
        review.optional_parts(rule);
    }
}

/// A `;` or `.` at the end of most rules is more likely their terminator than a token.
fn terminators(outline: &Outline<'_>, report: &mut Report) {
    let ends = outline.rules.iter().filter_map(|rule| rule.body.last());
    let ends: Vec<_> = ends
        .filter(|&&last| is_word(last, ";") || is_word(last, "."))
        .collect_vec();
    if ends.len() > 3 && 3 * ends.len() > 2 * outline.rules.len() && !outline.declares_notation() {
        let message = format!(
            "the `{}` at the end of {} rules is read as a token",
            ends[0].text(),
            ends.len()
        );
        let help = "add `%notation ebnf` if it only ends the rule, or quote it if it is a token";
        report.add(doubt(ends[0].span(), message, help));
    }
}

struct Review<'a, 't> {
    outline: &'a Outline<'t>,
    definer: &'t str,
    uses: HashMap<String, usize>,
    report: &'a mut Report,
}

fn is_word(token: Node<'_>, wanted: &str) -> bool {
    token.is_word() && token.text() == wanted
}

impl Review<'_, '_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.report.add(doubt(span, message, help));
    }

    /// `id = E` at the start of a line may be a rule or more of the rule above.
    fn other_definer(&mut self, rule: &RuleText<'_>) {
        let (own, other) = (self.definer, rule.definer.text());
        let is_own = own == other || is_arrow(own) && is_arrow(other);
        if !is_own && rule.definer.kind() == Kind::definer && !rule.is_bracketed() {
            self.warn(
                rule.definer.span(),
                format!("this `{other}` begins a rule, though the file's definer is `{own}`"),
                format!("write `{own}`, or indent the line if it continues the rule above"),
            );
        }
    }

    /// A rule that is not seen as one, for a slip in its name or a lost line end.
    fn hidden_rule(&mut self, rule: &RuleText<'_>, line: &[Node<'_>]) -> bool {
        let is_number = |token: Node<'_>| {
            let number = token.text().strip_suffix('.');
            number.is_some_and(|word| word.ends_with(|c: char| c.is_ascii_digit()))
        };
        let is_apart = rule.is_unindented(line[0]) && !line[0].is('|');
        let hidden = line.iter().enumerate().find(|&(index, &token)| {
            let is_placed_as_head =
                is_apart && index <= 3 || index >= 2 && is_number(line[index - 2]);
            is_word(token, self.definer) && (self.definer == "::=" || is_placed_as_head)
        });
        if let Some((_, definer)) = hidden {
            self.warn(
                definer.span(),
                format!(
                    "this `{}` is read as a token, and begins no rule",
                    self.definer
                ),
                "begin a rule on a new line with one name before its definer, or quote the token",
            );
        }
        hidden.is_some()
    }

    fn unindented(&mut self, rule: &RuleText<'_>, line: &[Node<'_>]) {
        let first = line[0];
        let Some(name) = first.name().filter(|_| rule.is_unindented(first)) else {
            return;
        };
        let lacks_rule = !self.outline.names.contains(&name) && self.uses[&name] > 1;
        if lacks_rule && name.starts_with(char::is_alphabetic)
            || self.outline.follows_blank_line(first)
        {
            self.report.add(layout::runs_on(rule, line, self.definer));
        }
    }

    /// `E → T  # a single term`
    fn trailing_comment(&mut self, line: &[Node<'_>]) {
        let is_prose = |token: &Node<'_>| {
            token.text().chars().all(char::is_alphabetic)
                && self.uses.get(token.text()) == Some(&1)
                && !self.outline.is_defined(*token)
        };
        let sign = line.iter().enumerate().skip(1).find(|&(index, sign)| {
            let words = line[index + 1..]
                .iter()
                .take(4)
                .filter(|word| is_prose(word));
            matches!(sign.text(), "#" | "--" | "%" | ";" | ";;")
                && !sign.touches_previous()
                && words.count() >= if sign.text() == ";" { 3 } else { 2 }
        });
        if let Some((_, sign)) = sign {
            let message = format!(
                "`{}` and the words after it are read as tokens",
                sign.text()
            );
            let help = "begin a comment with `//`, or quote the token";
            let fix = Fix::replace("make it a comment", sign.span(), "//");
            self.report.add(doubt(sign.span(), message, help).fix(fix));
        }
    }

    /// Pieces of other notations, which this one takes for tokens.
    fn bare_symbol(&mut self, rule: &RuleText<'_>, token: Node<'_>) {
        let (word, names) = (token.text(), &self.outline.names);
        if self.outline.is_defined(token) {
            return;
        }
        let unbracketed = word.strip_prefix('<').xor(word.strip_suffix('>'));
        let range = word.replace("...", "-").replace("..", "-");
        if let Some(name) = unbracketed.filter(|name| rule.is_bracketed() && names.contains(*name))
        {
            self.warn(
                token.span(),
                format!("`{word}` lacks an angle bracket, so it is not read as one name"),
                format!("write `<{name}>`, or put a space beside a bracket that is a token"),
            );
        } else if word.contains(char::is_control) {
            self.warn(
                token.span(),
                "this symbol holds a control character",
                "take it out, or write it as an escape in quotes",
            );
        } else if word.starts_with(char::is_alphanumeric) && class::is_unmistakable(&range) {
            self.warn(
                token.span(),
                format!("`{word}` is read as one token, and not as a range"),
                format!("declare `%token NAME /[{range}]/`, and write `NAME` here"),
            );
        }
    }

    /// `stmt [ else stmt ]`, `id { , id }`: an index or a block would hardly begin so.
    fn optional_parts(&mut self, rule: &RuleText<'_>) {
        let is_defined = |token: Node<'_>| token.is_bracketed() || self.outline.is_defined(token);
        for run in rule.body.windows(3) {
            let (opening, first, second) = (run[0], run[1], run[2]);
            let is_separator = matches!(first.text(), "," | ";" | ":" | "=" | ":=" | ".");
            let is_keyword = first.text().chars().all(char::is_lowercase) && is_defined(second);
            let is_bare = first.is_word() && !is_defined(first);
            let message = if is_word(opening, "[") && is_bare && (is_keyword || is_separator) {
                "these brackets are read as tokens, and not as an optional part"
            } else if is_word(opening, "{") && is_bare && is_separator {
                "these braces are read as tokens, and not as a repeated part"
            } else {
                continue;
            };
            if opening
                .previous_token()
                .is_some_and(|last| last.name().is_some())
                && !matches!(second.text(), "]" | "}")
            {
                let help = "quote the brackets if they are tokens, or add `%notation ebnf` if not";
                self.report.add(doubt(opening.span(), message, help));
            }
        }
    }
}
