//! Habits of layout and of quoting, in the notations that separate alternatives with `|`.

use super::values::trimmed;
use crate::diagnostic::{Change, Confidence, Diagnostic, Fix};
use crate::lean::{CollectVec, HashMap, HashSet};
use crate::read::document::Text;
use crate::read::report::{Report, doubt};
use crate::read::syntax::{Kind, Node, Outline, RuleText, is_arrow};
use crate::source::Span;

/// So many lists that each begin with an empty alternative would be no sound grammar. The number is
/// a judgement, and stays, since it decides what a stored grammar means.
const MIN_LEADING_BARS: usize = 4;

pub(super) fn warn(outline: &Outline<'_>, report: &mut Report) {
    one_alternative_a_line(outline, report);
    quoted_patterns(outline, report);
    comments_as_alternatives(outline, report);
}

/// How often the rules use each name or bare symbol.
pub(super) fn uses(outline: &Outline<'_>) -> HashMap<String, usize> {
    let mut uses = HashMap::new();
    for name in outline.tokens().filter_map(Node::name) {
        *uses.entry(name).or_default() += 1;
    }
    uses
}

/// The warning for a line that may be prose, or a rule that lacks its definer.
pub(super) fn runs_on(rule: &RuleText<'_>, line: &[Node<'_>], definer: &str) -> Diagnostic {
    doubt(
        line[0].span().to(line[line.len() - 1].span()),
        format!("this line is read as more of the rule `{}`", rule.name),
        format!(
            "indent it if it is; a new rule needs `{definer}` after its name, and a comment \
             begins with `//`"
        ),
    )
}

/// The rules whose first `|` or arrow is only layout, and so gives no empty alternative.
///
/// Some people put a bar before every alternative. In yacc's style the same text has an empty one
/// first, so a bar is layout only in a file where nearly every list of alternatives begins with one.
pub(super) fn leading_bars(outline: &Outline<'_>, report: &mut Report) -> HashSet<Span> {
    let bars = |rule: &RuleText<'_>| rule.body.iter().filter(|token| token.is('|')).count();
    let leads_with_bar = |rule: &&RuleText<'_>| {
        let first = rule.body[0];
        let between = rule.definer.span().end as usize..first.span().start as usize;
        first.is('|') && first.starts_line() && outline.tree.text()[between].trim().is_empty()
    };
    let choices = outline
        .rules
        .iter()
        .filter(|rule| bars(rule) > 0)
        .collect_vec();
    let (mut leading, mut layout) = (Vec::new(), HashSet::new());
    for rule in choices.iter().copied().filter(leads_with_bar) {
        if rule.body[0].kind() != Kind::repeated_definer {
            leading.push(rule);
        } else if is_arrow(rule.body[0].text()) && !is_arrow(rule.definer.text()) {
            layout.insert(rule.name_span);
        }
    }
    let is_list = |rule: &&&RuleText<'_>| rule.lines().skip(1).any(|line| line[0].is('|'));
    let long = leading.iter().filter(is_list).count();
    let is_layout =
        long >= MIN_LEADING_BARS && 5 * long >= 4 * choices.iter().filter(is_list).count();
    if !is_layout && (leading.len() < 2 || 2 * leading.len() <= choices.len()) {
        // With one other alternative, the empty one is surely meant.
        leading.retain(|rule| bars(rule) > 1);
    }
    let message = match leading.len() {
        0 => return layout,
        1 => "this rule begins with `|`, which gives it an empty alternative".to_owned(),
        count if is_layout => format!(
            "{count} rules begin with `|`, which is read as layout, with no empty alternative"
        ),
        count => format!("{count} rules begin with `|`, which gives each an empty alternative"),
    };
    let blanks = leading
        .iter()
        .map(|rule| (rule.body[0].span(), " ".to_owned()));
    let help = "take out the first `|` of each, or write `ε` before it for an empty alternative";
    report.add(doubt(leading[0].body[0].span(), message, help).fix(Fix {
        title: "take out the leading bars".to_owned(),
        change: Change::Replace(blanks.collect_vec()),
        confidence: Confidence::Possible,
    }));
    layout.extend(
        leading
            .iter()
            .filter(|_| is_layout)
            .map(|rule| rule.name_span),
    );
    layout
}

/// The pattern of a rule such as `name = "[a-z]+"`, which nobody means as literal text.
pub(super) fn quoted_pattern(rule: &RuleText<'_>) -> Option<Text> {
    let [literal] = rule.body[..rule.body.len() - usize::from(rule.is_closed())] else {
        return None;
    };
    let text = literal.inside();
    let is_pattern = matches!(literal.kind(), Kind::escaping | Kind::verbatim)
        && has_range(text)
        && (text.contains("]+") || text.contains("]*"))
        && regex_syntax::parse(text).is_ok();
    is_pattern.then(|| trimmed(literal, 1, 1))
}

fn has_range(text: &str) -> bool {
    ["a-z", "A-Z", "0-9", "1-9"]
        .iter()
        .any(|range| text.contains(range))
}

/// Within a longer rule, `"[a-z]+"` and `"0-9"` are matched as they stand.
fn quoted_patterns(outline: &Outline<'_>, report: &mut Report) {
    for rule in &outline.rules {
        if let Some(pattern) = quoted_pattern(rule) {
            let help = format!(
                "write `/{}/` to say so, or `%token NAME '...'` for literal text",
                pattern.text
            );
            report.add(doubt(
                rule.body[0].span(),
                "this is read as a pattern, and not as literal text",
                help,
            ));
            continue;
        }
        for literal in rule
            .body
            .iter()
            .filter(|token| token.is_literal() && has_range(token.inside()))
        {
            let text = literal.inside();
            let pattern = if text.contains('[') {
                text.to_owned()
            } else {
                format!("[{text}]")
            };
            let help = format!(
                "if it is a pattern, declare `%token NAME /{pattern}/` and write `NAME` here"
            );
            report.add(doubt(
                literal.span(),
                "this is read as literal text, and not as a pattern",
                help,
            ));
        }
    }
}

/// `letter = /* any letter */ .` has an empty body.
fn comments_as_alternatives(outline: &Outline<'_>, report: &mut Report) {
    let says_nothing = [
        "empty", "nothing", "none", "null", "nil", "eps", "lambda", "ε", "λ", "optional",
    ];
    for rule in &outline.rules {
        let openers = [&rule.definer].into_iter().chain(&rule.body);
        for (index, opener) in openers
            .enumerate()
            .filter(|(index, token)| *index == 0 || token.is('|'))
        {
            let next = rule.body.get(index);
            let is_empty = next.is_none_or(|next| {
                next.is('|') && !next.starts_line() || next.is(')') || next.is_terminator()
            });
            let mut trivia = opener.following().take_while(|token| token.is_trivia());
            if is_empty
                && let Some(comment) =
                    trivia.find(|token| token.kind() == Kind::comment && !token.starts_line())
                && comment.text().split_whitespace().count() > 3
                && !says_nothing
                    .iter()
                    .any(|word| comment.text().to_lowercase().contains(word))
            {
                let help = "if it describes a token, declare `%token NAME /pattern/`; if not, write `ε` here";
                report.add(doubt(
                    comment.span(),
                    "this alternative holds only a comment, so it is empty",
                    help,
                ));
            }
        }
    }
}

/// Lines below `Name:` that have no bars may each be an alternative, as in a language standard.
fn one_alternative_a_line(outline: &Outline<'_>, report: &mut Report) {
    let Some(rule) = outline
        .rules
        .iter()
        .find(|rule| rule.is_like_list_of_lines())
    else {
        return;
    };
    if !outline.declares_notation() {
        let message = format!("the lines of `{}` are read as one sequence", rule.name);
        let help = "add the line `%notation standard` if each line is an alternative, or put the \
                    sequence on one line";
        let fix = Fix::declare("read each line as an alternative", "%notation standard");
        report.add(doubt(rule.name_span, message, help).fix(fix));
    }
}
