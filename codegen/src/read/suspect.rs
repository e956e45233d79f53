//! Text that can be read, but probably not as its author meant it.

use std::collections::{HashMap, HashSet};

use super::class;
use super::report::{Report, at};
use super::scan::{Gap, Kind, Lexeme, Outline, RawRule, Statement, follows_blank_line};
use crate::diagnostic::Code;
use crate::grammar::Notation;
use crate::source::Span;

/// In `'if e 'then'` the quotes pair up wrongly, and the fault shows only at the last of them.
pub(super) fn blame_open_quotes(outline: &mut Outline) {
    let names = outline.mentioned_names();
    let is_left_over = |lexeme: &Lexeme| match &lexeme.kind {
        Kind::Word(word) => word.ends_with('\'') && !names.contains(word),
        kind => matches!(kind, Kind::Malformed(_)),
    };
    let runs_on = |pair: &[Lexeme]| {
        pair[1].gap == Gap::None
            && matches!(&pair[0].kind, Kind::Literal(text) if text.ends_with(' ') && !text.starts_with(' '))
    };
    for statement in &mut outline.statements {
        let Statement::Rule(rule) = statement else {
            continue;
        };
        for line in rule.body.chunk_by_mut(|_, next| next.gap != Gap::Line) {
            if let Some(first) = line.windows(2).position(runs_on)
                && line[first..].iter().any(is_left_over)
            {
                let reason = "this literal has no closing quote, so it runs on to the next literal";
                line[first].kind = Kind::Malformed(reason.to_owned());
            }
        }
    }
}

pub(super) fn warn(outline: &Outline, notation: Notation, text: &str, report: &mut Report) {
    let mut uses = HashMap::new();
    for name in outline
        .rules()
        .flat_map(|rule| &rule.body)
        .filter_map(Lexeme::name)
    {
        *uses.entry(name).or_default() += 1;
    }
    let mut review = Review {
        text,
        definer: outline.definer.as_ref().map_or("::=", |first| &first.text),
        names: outline.mentioned_names(),
        uses,
        report,
    };
    review.titles(outline);
    review.leading_bars(outline);
    for rule in outline.rules() {
        for line in rule.body.chunk_by(|_, next| next.gap != Gap::Line) {
            if notation == Notation::Ebnf || !review.hidden_rule(line) {
                review.unindented(rule, line, notation);
            }
        }
        match notation {
            Notation::Ebnf => review.repeated_braces(rule),
            Notation::Textbook => review.bare_symbols(rule),
        }
    }
}

struct Review<'a> {
    text: &'a str,
    definer: &'a str,
    names: HashSet<String>,
    /// How often the rules use each name or bare symbol.
    uses: HashMap<&'a str, usize>,
    report: &'a mut Report,
}

impl Review<'_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.report
            .add(at(span, Code::SuspectText, message).help(help));
    }

    fn is_defined(&self, lexeme: &Lexeme) -> bool {
        lexeme.name().is_some_and(|name| self.names.contains(name))
    }

    /// A first rule that lacks its definer looks like a title, but for the names in it.
    fn titles(&mut self, outline: &Outline) {
        for title in &outline.titles {
            let second = title.text.split_whitespace().nth(1);
            if second.is_some_and(|word| {
                self.names
                    .contains(word.trim_matches(|c: char| !c.is_alphanumeric()))
            }) {
                self.warn(
                    title.span,
                    "this line is skipped as a title",
                    "give it a definer if it is a rule, or begin it with `//`",
                );
            }
        }
    }

    /// Some people put a bar before every alternative, and mean no empty one by the first.
    fn leading_bars(&mut self, outline: &Outline) {
        let leads_with_bar = |rule: &&RawRule| {
            let first = &rule.body[0];
            first.is('|')
                && first.gap == Gap::Line
                && self.text[rule.definer.end as usize..first.span.start as usize]
                    .trim()
                    .is_empty()
        };
        let choices: Vec<_> = outline
            .rules()
            .filter(|rule| rule.body.iter().any(|lexeme| lexeme.is('|')))
            .collect();
        let leading: Vec<_> = choices.iter().copied().filter(leads_with_bar).collect();
        if leading.len() > 1 && 2 * leading.len() > choices.len() {
            self.warn(
                leading[0].body[0].span,
                format!(
                    "{} rules begin with `|`, which gives each an empty alternative",
                    leading.len()
                ),
                "take out the first `|` of each, or write `ε` before it if that is meant",
            );
        }
    }

    /// A textbook rule that is not seen as one, for a slip in its name or a lost line end.
    fn hidden_rule(&mut self, line: &[Lexeme]) -> bool {
        let is_number = |lexeme: &Lexeme| {
            lexeme
                .name()
                .and_then(|word| word.strip_suffix('.'))
                .is_some_and(|word| word.ends_with(|c: char| c.is_ascii_digit()))
        };
        let hidden = line.iter().enumerate().find(|&(index, lexeme)| {
            let is_placed_as_head = line[0].stands_apart && !line[0].is('|') && index <= 3
                || index >= 2 && is_number(&line[index - 2]);
            lexeme.is_word(self.definer) && (self.definer == "::=" || is_placed_as_head)
        });
        if let Some((_, definer)) = hidden {
            self.warn(
                definer.span,
                format!(
                    "this `{}` is read as a token, and begins no rule",
                    self.definer
                ),
                "begin a rule on a new line with one name before its definer, or quote the token",
            );
        }
        hidden.is_some()
    }

    /// A rule that lacks its definer, or prose, runs on from the rule above.
    fn unindented(&mut self, rule: &RawRule, line: &[Lexeme], notation: Notation) {
        let first = &line[0];
        let Some(name) = first.name().filter(|_| first.stands_apart) else {
            return;
        };
        let lacks_rule =
            !self.is_defined(first) && self.uses.get(name).is_some_and(|&uses| uses > 1);
        let is_suspect = match notation {
            Notation::Ebnf => {
                lacks_rule
                    && line.len() > 1
                    && !rule.is_closed()
                    && line
                        .iter()
                        .all(|lexeme| !matches!(lexeme.kind, Kind::Stray(_)))
            }
            Notation::Textbook => {
                lacks_rule && name.starts_with(char::is_alphabetic)
                    || follows_blank_line(self.text, first)
            }
        };
        if is_suspect {
            self.warn(
                first.span.to(line[line.len() - 1].span),
                format!("this line is read as more of the rule `{}`", rule.head.name.text),
                format!("indent it if it is; a new rule needs `{}` after its name, and a comment begins with `//`", self.definer),
            );
        }
    }

    /// Some manuals group with braces, and write `{ a }+` for one or more.
    fn repeated_braces(&mut self, rule: &RawRule) {
        for pair in rule.body.windows(2) {
            if let Kind::Operator(operator @ ('*' | '+' | '?')) = pair[1].kind
                && pair[0].is('}')
            {
                self.warn(
                    pair[0].span.to(pair[1].span),
                    format!("braces already mean zero or more, without the `{operator}`"),
                    format!("write `( ... ){operator}` if they only group"),
                );
            }
        }
    }

    /// Pieces of other notations, which textbook notation takes for tokens.
    fn bare_symbols(&mut self, rule: &RawRule) {
        for lexeme in &rule.body {
            let Kind::Word(word) = &lexeme.kind else {
                continue;
            };
            if self.names.contains(word) {
                continue;
            }
            let unbracketed = word.strip_prefix('<').xor(word.strip_suffix('>'));
            let range = word.replace("...", "-").replace("..", "-");
            if let Some(name) =
                unbracketed.filter(|name| rule.head.bracketed && self.names.contains(*name))
            {
                self.warn(
                    lexeme.span,
                    format!("`{word}` lacks an angle bracket, so it is not read as one name"),
                    format!("write `<{name}>`, or put a space beside a bracket that is a token"),
                );
            } else if word.contains(char::is_control) {
                self.warn(
                    lexeme.span,
                    "this symbol holds a control character",
                    "take it out, or write it as an escape in quotes",
                );
            } else if word.starts_with(char::is_alphanumeric) && class::is_unmistakable(&range) {
                self.warn(
                    lexeme.span,
                    format!("`{word}` is read as one token, and not as a range"),
                    format!("declare `%token NAME /[{range}]/`, and write `NAME` here"),
                );
            }
        }
        // `stmt [ else stmt ]`: an index would hardly begin with a keyword or a comma.
        for run in rule.body.windows(5) {
            let introduces = matches!(&run[2].kind, Kind::Word(word)
                if !self.names.contains(word) && word.chars().all(|c| c.is_lowercase() || ",;".contains(c)));
            if self.is_defined(&run[0])
                && run[1].is_word("[")
                && introduces
                && self.is_defined(&run[3])
                && run[4].is_word("]")
            {
                self.warn(
                    run[1].span.to(run[4].span),
                    "these brackets are read as tokens, and not as an optional part",
                    "write one alternative with the part and one without, or quote the brackets if they are tokens",
                );
            }
        }
    }
}
