//! Tells EBNF from textbook notation, by the lexemes that scanning a file as EBNF gives.
//!
//! Quotes and operators glued to names speak for EBNF. Punctuation that EBNF cannot read speaks
//! for textbook notation. When neither side is clear, the author has to say.

use std::collections::HashSet;

use super::report::at;
use super::scan::{Gap, Kind, Lexeme, Outline, RawRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Notation;
use crate::source::Span;

#[derive(Default)]
struct Evidence {
    /// `'x'`, `[a-z]`
    quoted: Vec<Span>,
    /// `item*`, `label@item`, `=> Name`
    operators: Vec<Span>,
    /// `[item]`, `(a`
    glued_brackets: Vec<Span>,
    /// `( a | b )`, `{item}`: brackets that are hardly tokens.
    grouping: Vec<Span>,
    /// `a { b }`, `a *`: as good for operators as for tokens.
    spaced_operators: Vec<Span>,
    /// `id = E`, `+ T`, `( S ]`
    unreadable: Vec<Span>,
    /// `E + T`, `( E )`: valid EBNF that nobody would write.
    unlikely: Vec<Span>,
}

pub(super) fn detect(outline: &Outline) -> Result<Notation, Box<Diagnostic>> {
    let names: HashSet<&str> = outline.rules().map(|rule| &*rule.head.name.text).collect();
    let definer = outline.definer.as_ref().map_or("", |definer| &definer.text);
    let arrows = !definer.ends_with(['=', ':']);
    let mut found = Evidence::default();
    for rule in outline.rules() {
        if let Some(action) = yacc_action(&rule.body) {
            return Err(at(action, Code::Unsupported, "this is an action of yacc, but a grammar holds no code")
                .help("take out the actions, and name an alternative with `=> Name` to find it in the tree")
                .into());
        }
        if rule.runs_on && definer != "::=" {
            found.unreadable.push(rule.definer);
        }
        if rule.head.terminal || !rule.head.parameters.is_empty() {
            found.operators.push(rule.head.name.span);
        }
        found.weigh_symbols(rule, &names);
        found.weigh_brackets(&rule.body);
    }
    let for_ebnf = found.quoted.len() + found.operators.len();
    let for_textbook = found.unreadable.len() + found.unlikely.len();
    let terminator = outline
        .rules()
        .find_map(|rule| rule.body.last())
        .filter(|_| outline.rules().all(RawRule::is_closed))
        .map(|last| last.span);
    let doubt = if !found.unreadable.is_empty() {
        if for_textbook <= for_ebnf {
            return Ok(Notation::Ebnf);
        }
        let close_call = found
            .quoted
            .first()
            .and(found.unreadable.first())
            .filter(|_| found.unreadable.len() <= for_ebnf && for_textbook < 3 * for_ebnf);
        found
            .operators
            .first()
            .or(found.grouping.first())
            .or(close_call)
            .copied()
            .or(terminator.filter(|_| names.len() > 2))
    } else if !found.operators.is_empty() || for_ebnf > 0 && for_ebnf >= for_textbook {
        return Ok(Notation::Ebnf);
    } else if for_ebnf > 0 || !found.glued_brackets.is_empty() {
        if for_textbook == 0 {
            return Ok(Notation::Ebnf);
        }
        found.unlikely.first().copied()
    } else {
        let option = found
            .spaced_operators
            .first()
            .filter(|_| !arrows && for_textbook == 0);
        found
            .grouping
            .first()
            .or(option)
            .copied()
            .or(terminator.filter(|_| !arrows || names.len() > 1))
    };
    let Some(span) = doubt else {
        return Ok(Notation::Textbook);
    };
    Err(Diagnostic::new(
        Code::UnclearNotation,
        "this grammar can be read as EBNF or in textbook notation",
    )
    .label(span, "a token in textbook notation, but not in EBNF")
    .help(
        "add the line `%notation ebnf` if tokens are quoted, and \
         brackets, `*`, `+` and `?` are operators",
    )
    .help("add the line `%notation textbook` if every symbol but `|` is a rule or a token")
    .into())
}

/// `{ $$ = ...`
fn yacc_action(body: &[Lexeme]) -> Option<Span> {
    body.windows(3)
        .find(|run| {
            run[0].is('{') && run[1].is_word("$") && run[2].is_word("$") && run[2].gap == Gap::None
        })
        .map(|run| run[0].span.to(run[2].span))
}

impl Evidence {
    fn weigh_symbols(&mut self, rule: &RawRule, names: &HashSet<&str>) {
        let body = &rule.body;
        let last_quote = body
            .iter()
            .rposition(|lexeme| matches!(lexeme.kind, Kind::Literal(_)));
        let quotes_follow = |index| last_quote.is_some_and(|last| last > index);
        for (index, lexeme) in body.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| &body[before]);
            let after = body.get(index + 1);
            let follows_operand = before.is_some_and(Lexeme::ends_operand);
            let leads_operand = after.is_some_and(Lexeme::starts_operand);
            let touches_next = after.is_some_and(|after| after.gap == Gap::None);
            let list = match &lexeme.kind {
                // In `S → " text "` the quotes are tokens.
                Kind::Literal(text)
                    if text.starts_with(' ')
                        && text.ends_with(' ')
                        && names.contains(text.trim()) =>
                {
                    &mut self.unlikely
                }
                Kind::Literal(_) | Kind::Class(_) | Kind::Pattern(_) | Kind::Special => {
                    &mut self.quoted
                }
                Kind::Call(_) | Kind::Label(_) => &mut self.operators,
                Kind::Arrow => {
                    let is_title =
                        |name: &str| name.starts_with(char::is_uppercase) && !names.contains(name);
                    let ends = body
                        .get(index + 2)
                        .is_none_or(|next| !next.starts_operand());
                    if ends && after.and_then(Lexeme::name).is_some_and(is_title) {
                        &mut self.operators
                    } else {
                        &mut self.unreadable
                    }
                }
                // ISO's `3 * 'x'` is EBNF, though not supported.
                Kind::Stray(text)
                    if text.starts_with(|c: char| c.is_ascii_digit())
                        && after.is_some_and(|after| after.is('*'))
                        && (rule.is_closed() || quotes_follow(index)) =>
                {
                    &mut self.operators
                }
                Kind::Stray(_) => &mut self.unreadable,
                // An unclosed quote before a word is a slip in EBNF, not a symbol.
                Kind::Malformed(_) => &mut self.quoted,
                Kind::Operator(';' | '.') if after.is_some() => &mut self.unreadable,
                Kind::Operator('*')
                    if before.is_some_and(|before| self.operators.last() == Some(&before.span)) =>
                {
                    continue;
                }
                Kind::Operator('*' | '+' | '?' | ',' | '-') if !follows_operand => {
                    &mut self.unreadable
                }
                Kind::Operator(',') if !leads_operand => &mut self.unreadable,
                Kind::Operator('*' | '+' | '?')
                    if lexeme.gap == Gap::None && !(touches_next && leads_operand) =>
                {
                    &mut self.operators
                }
                Kind::Operator('*' | '+' | '-') if leads_operand => &mut self.unlikely,
                Kind::Operator('*' | '+' | '?') => &mut self.spaced_operators,
                _ => continue,
            };
            list.push(lexeme.span);
        }
    }

    fn weigh_brackets(&mut self, body: &[Lexeme]) {
        // Each open bracket, with whether a `|` stands directly within it.
        let mut open: Vec<(usize, char, bool)> = Vec::new();
        for (index, lexeme) in body.iter().enumerate() {
            match lexeme.kind {
                Kind::Operator('(') | Kind::Call(_) => open.push((index, ')', false)),
                Kind::Operator('[') => open.push((index, ']', false)),
                Kind::Operator('{') => open.push((index, '}', false)),
                Kind::Operator('|') => open
                    .last_mut()
                    .into_iter()
                    .for_each(|bracket| bracket.2 = true),
                Kind::Operator(close @ (')' | ']' | '}')) => match open.pop() {
                    Some((start, expected, has_bar)) if expected == close && start + 1 < index => {
                        if has_bar {
                            self.grouping.push(body[start].span);
                        }
                        self.weigh_pair(body, start, index);
                    }
                    _ => self.unreadable.push(lexeme.span),
                },
                _ => {}
            }
        }
        self.unreadable
            .extend(open.iter().map(|bracket| body[bracket.0].span));
    }

    fn weigh_pair(&mut self, body: &[Lexeme], start: usize, end: usize) {
        let opening = &body[start];
        let after = body.get(end + 1);
        let glued = body[start + 1].gap == Gap::None || body[end].gap == Gap::None;
        // `term { addop term }`
        let repeats_item = start > 0
            && body[start - 1]
                .name()
                .is_some_and(|item| body[end - 1].name() == Some(item));
        if glued {
            self.glued_brackets.push(opening.span);
        }
        if opening.is('(') {
            let repeated =
                after.is_some_and(|after| after.is('*') || after.is('+') || after.is('?'));
            let bare = body[start + 1].name().is_some() && body[end - 1].name().is_some();
            if bare && !repeated && self.grouping.last() != Some(&opening.span) {
                self.unlikely.push(opening.span);
            }
        } else if opening.is('{') && (glued || repeats_item) {
            self.grouping.push(opening.span);
        } else if start > 0 && !body[start - 1].is('|') {
            self.spaced_operators.push(opening.span);
        }
    }
}
