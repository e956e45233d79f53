//! Tells EBNF from textbook notation, by the tokens of the survey.
//!
//! Quotes and operators glued to names speak for EBNF. Punctuation that EBNF cannot read speaks
//! for textbook notation. When a person could not tell either, the author has to say.

use super::Choice;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::grammar::Notation;
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::syntax::{Kind, Node, Outline, RuleText, Style};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Evidence {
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
    /// How many of the unreadable are signs that would be fine in quotes.
    bare_signs: usize,
    /// How many pairs of `[ ]` and `{ }` there are.
    square_or_curly: usize,
    /// The end of the first rule, if `;` or `.` seems to end the rules.
    terminator: Option<Span>,
    has_arrows: bool,
    rule_count: usize,
}

fn choice(notation: Notation, reason: &'static str) -> Choice {
    Choice {
        notation,
        reason: Some(reason),
    }
}

impl Evidence {
    /// `classes` are the offsets of the brackets that would open classes in EBNF.
    pub fn of(outline: &Outline<'_>, classes: &[usize]) -> Self {
        let names: HashSet<&str> = outline.rules.iter().map(|rule| &*rule.name).collect();
        let definer = outline.definer().map_or("", Node::text);
        let mut found = Self {
            has_arrows: !definer.ends_with(['=', ':']),
            rule_count: names.len(),
            ..Self::default()
        };
        for rule in &outline.rules {
            let last = rule.head.previous_token();
            let runs_on = !rule.head.starts_line() && !last.is_some_and(Node::is_terminator);
            if runs_on && definer != "::=" {
                found.unreadable.push(rule.definer.span());
                found.bare_signs += usize::from(!rule.is_closed());
            }
            if rule.is_terminal || rule.parameters().next().is_some() {
                found.operators.push(rule.name_span);
            }
            let body = symbols(rule, outline.tree.text(), classes);
            found.weigh_symbols(&body, rule, &names);
            found.weigh_brackets(&body);
        }
        if outline.rules.iter().all(RuleText::is_closed) || only_closes_choices(outline) {
            found.terminator = outline
                .rules
                .iter()
                .find(|rule| rule.is_closed())
                .and_then(|rule| rule.body.last())
                .map(|last| last.span());
        }
        found
    }

    /// EBNF, if only `&item` and `!item` speak against that.
    pub fn apart_from_guards(outline: &Outline<'_>, classes: &[usize]) -> Option<Choice> {
        let guards = outline
            .tokens()
            .filter(|token| token.begins(Kind::guard))
            .map(Node::span)
            .collect_vec();
        guards.first()?;
        let mut found = Self::of(outline, classes);
        found.unreadable.retain(|span| {
            guards
                .binary_search_by_key(&span.start, |sign| sign.start)
                .is_err()
        });
        found.unlikely.retain(|span| {
            guards
                .binary_search_by_key(&span.start, |sign| sign.end)
                .is_err()
        });
        found
            .weigh_alone()
            .ok()
            .filter(|choice| choice.notation == Notation::Ebnf && found.unreadable.is_empty())
    }

    /// The clear choice, or else a place that speaks against the likelier one.
    /// `with_comments` is the evidence if the trailing comments of EBNF are taken for symbols.
    pub fn weigh(&self, with_comments: &Self) -> Result<Choice, Span> {
        let without = self.weigh_alone();
        let is_plain_ebnf = self.unreadable.is_empty()
            && without.is_ok_and(|choice| choice.notation == Notation::Ebnf);
        if is_plain_ebnf {
            without
        } else {
            with_comments.weigh_alone()
        }
    }

    fn weigh_alone(&self) -> Result<Choice, Span> {
        let for_ebnf = self.quoted.len() + self.operators.len();
        let for_textbook = self.unreadable.len() + self.unlikely.len();
        let ebnf = Ok(match self.quoted.is_empty() {
            true => choice(Notation::Ebnf, "operators touch its names"),
            false => choice(Notation::Ebnf, "it quotes its tokens"),
        });
        let doubt = if !self.unreadable.is_empty() {
            if for_textbook <= for_ebnf {
                return ebnf;
            }
            let close_call = (self.quoted.first().and(self.unreadable.first()))
                .filter(|_| self.unreadable.len() <= for_ebnf && for_textbook < 3 * for_ebnf);
            (self
                .operators
                .first()
                .or(self.grouping.first())
                .or(close_call)
                .copied())
            .or(self.terminator.filter(|_| self.rule_count > 2))
        } else if !self.operators.is_empty() || for_ebnf > 0 && for_ebnf >= for_textbook {
            return ebnf;
        } else if for_ebnf > 0 || !self.glued_brackets.is_empty() {
            if for_textbook == 0 {
                return ebnf;
            }
            self.unlikely.first().copied()
        } else {
            let option = self.spaced_operators.first();
            let option = option.filter(|_| !self.has_arrows && for_textbook == 0);
            (self.grouping.first().or(option).copied()).or(self
                .terminator
                .filter(|_| !self.has_arrows || self.rule_count > 1))
        };
        doubt.map_or(
            Ok(choice(Notation::Textbook, "its tokens have no quotes")),
            Err,
        )
    }

    /// What a person would make of a file that [`Self::weigh`] finds unclear.
    pub fn likely(&self, is_named_ebnf: bool) -> Option<Choice> {
        let ebnf = |reason| Some(choice(Notation::Ebnf, reason));
        if !self.grouping.is_empty() || self.operators.len() > 1 {
            ebnf("its brackets or signs make sense only as operators")
        } else if !self.quoted.is_empty() && self.unreadable.is_empty() {
            ebnf("it quotes its tokens")
        } else if self.terminator.is_some() && self.rule_count > 3 {
            ebnf("a terminator closes each of its rules")
        } else if self.unreadable.is_empty() && self.unlikely.is_empty() && self.square_or_curly > 2
        {
            ebnf("its only signs are the operators of EBNF")
        } else if is_named_ebnf {
            ebnf("of the file's extension")
        } else if self.square_or_curly == 0
            && self.operators.is_empty()
            && self.spaced_operators.is_empty()
            && self.terminator.is_none()
        {
            Some(choice(
                Notation::Textbook,
                "its signs make sense only as tokens",
            ))
        } else {
            None
        }
    }

    /// Whether a file in EBNF leaves its tokens unquoted. Among quoted ones, a bare sign is a slip.
    pub fn has_bare_tokens(&self, style: &Style, was_unclear: bool) -> bool {
        let quoted = self.quoted.len();
        let is_habit = quoted == 0
            || was_unclear
            || style.bracketed_names && self.bare_signs > 1 && 2 * self.bare_signs >= quoted;
        self.bare_signs > 0 && is_habit || was_unclear && quoted == 0
    }

    fn weigh_symbols(&mut self, body: &[Symbol<'_>], rule: &RuleText<'_>, names: &HashSet<&str>) {
        let last_quote = body.iter().rposition(|symbol| symbol.token.is_literal());
        for (index, &Symbol { token, is_class }) in body.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| body[before]);
            let after = body.get(index + 1).map(|after| after.token);
            let follows_operand =
                before.is_some_and(|before| before.is_class || before.token.ends_operand());
            let leads_operand = after.is_some_and(Node::starts_operand);
            let touches_next = after.is_some_and(Node::touches_previous);
            let follows = |list: &[Span]| {
                before.is_some_and(|before| list.last() == Some(&before.token.span()))
            };
            let text = token.inside();
            let mut is_bare_sign = false;
            let list = match (token.kind(), token.operator()) {
                _ if is_class => &mut self.quoted,
                // In `S → " text "` the quotes are tokens.
                _ if token.is_literal()
                    && text.starts_with(' ')
                    && text.ends_with(' ')
                    && names.contains(text.trim()) =>
                {
                    &mut self.unlikely
                }
                // In `T/F | a/b` the slashes are tokens.
                (Kind::pattern, _) if index > 0 && !text.contains(['[', '\\']) => {
                    self.unreadable.push(token.span());
                    is_bare_sign = token.touches_previous();
                    &mut self.unreadable
                }
                // An unclosed quote before a word is a slip in EBNF, not a symbol.
                (
                    Kind::class
                    | Kind::pattern
                    | Kind::raw_pattern
                    | Kind::special
                    | Kind::unclosed_quote,
                    _,
                ) => &mut self.quoted,
                _ if token.is_literal() => &mut self.quoted,
                (Kind::call_name | Kind::label, _) => &mut self.operators,
                (Kind::names_alternative, _) => {
                    let is_title = |name: String| {
                        name.starts_with(char::is_uppercase) && !names.contains(&*name)
                    };
                    let ends = body
                        .get(index + 2)
                        .is_none_or(|next| !next.token.starts_operand());
                    if ends && after.and_then(Node::name).is_some_and(is_title) {
                        &mut self.operators
                    } else {
                        &mut self.unreadable
                    }
                }
                // ISO's `3 * 'x'`
                (Kind::digits, _)
                    if after.is_some_and(|after| after.is('*'))
                        && (rule.is_closed() || last_quote > Some(index)) =>
                {
                    &mut self.operators
                }
                // `\d+`
                (Kind::escape, _)
                    if touches_next
                        && after.is_some_and(|after| after.is('+') || after.is('*')) =>
                {
                    &mut self.quoted
                }
                (_, Some('+' | '*'))
                    if before.is_some_and(|before| before.token.kind() == Kind::escape)
                        && follows(&self.quoted) =>
                {
                    continue;
                }
                (Kind::digits | Kind::escape | Kind::any_character, _) => &mut self.unreadable,
                // It weighs as much as its digits and any dash.
                (Kind::digit_range, _) => {
                    self.unreadable.push_each(std::iter::repeat_n(
                        token.span(),
                        1 + usize::from(text == "-"),
                    ));
                    &mut self.unreadable
                }
                (_, Some('!' | '~'))
                    if after
                        .is_some_and(|after| after.is_literal() || after.kind() == Kind::class) =>
                {
                    continue;
                }
                (_, Some('~' | '^')) => &mut self.unreadable,
                (_, Some('*')) if follows(&self.operators) => continue,
                (_, Some('*' | '+' | '?'))
                    if follows(&self.unreadable)
                        && before.is_some_and(|before| before.token.kind() == Kind::pattern) =>
                {
                    &mut self.unreadable
                }
                // In `++`, the second sign repeats nothing.
                (_, Some('*' | '+' | '?'))
                    if follows(&self.unreadable)
                        && token.touches_previous()
                        && before.is_some_and(|before| before.token.text() == token.text()) =>
                {
                    &mut self.unreadable
                }
                (_, operator)
                    if token.is_stray() && operator.is_none()
                        || token.is_terminator() && after.is_some()
                        || matches!(operator, Some('*' | '+' | '?' | ',' | '-'))
                            && !follows_operand
                        || token.is(',')
                            && !leads_operand
                            && !after.is_some_and(|after| after.is_stray()) =>
                {
                    is_bare_sign = !before.is_some_and(|before| before.token.is_stray());
                    &mut self.unreadable
                }
                (_, Some('!' | ',')) if token.is('!') || !leads_operand => &mut self.unreadable,
                (_, Some('*' | '+' | '?'))
                    if token.touches_previous() && !(touches_next && leads_operand) =>
                {
                    &mut self.operators
                }
                (_, Some('*' | '+' | '-')) if leads_operand => &mut self.unlikely,
                (_, Some('*' | '+' | '?')) => &mut self.spaced_operators,
                _ => continue,
            };
            list.push(token.span());
            self.bare_signs += usize::from(is_bare_sign);
        }
    }

    fn weigh_brackets(&mut self, body: &[Symbol<'_>]) {
        // Each open bracket, with whether a `|` stands directly within it.
        let mut open: Vec<(usize, char, bool)> = Vec::new();
        for (index, &Symbol { token, is_class }) in body.iter().enumerate() {
            match token.operator() {
                _ if is_class => {}
                _ if token.is('(') || token.kind() == Kind::call_name => {
                    open.push((index, ')', false))
                }
                Some('[') => open.push((index, ']', false)),
                Some('{') => open.push((index, '}', false)),
                Some('|') => open
                    .last_mut()
                    .into_iter()
                    .for_each(|bracket| bracket.2 = true),
                Some(close @ (')' | ']' | '}')) => match open.pop() {
                    Some((start, expected, has_bar)) if expected == close && start + 1 < index => {
                        if has_bar {
                            self.grouping.push(body[start].token.span());
                        }
                        self.weigh_pair(body, start, index);
                    }
                    _ => self.unreadable.push(token.span()),
                },
                _ => {}
            }
        }
        self.unreadable
            .push_each(open.iter().map(|bracket| body[bracket.0].token.span()));
    }

    fn weigh_pair(&mut self, body: &[Symbol<'_>], start: usize, end: usize) {
        let token = |index: usize| body[index].token;
        let (opening, span) = (token(start), token(start).span());
        let is_glued = token(start + 1).touches_previous() || token(end).touches_previous();
        // `term { addop term }`
        let item = start.checked_sub(1).and_then(|before| token(before).name());
        let repeats_item = item.is_some() && item == token(end - 1).name();
        if is_glued {
            self.glued_brackets.push(span);
        }
        self.square_or_curly += usize::from(opening.is('[') || opening.is('{'));
        if opening.is('(') {
            let after = body.get(end + 1).and_then(|after| after.token.operator());
            let is_repeated = matches!(after, Some('*' | '+' | '?'));
            let is_bare = token(start + 1).name().is_some() && token(end - 1).name().is_some();
            if is_bare && !is_repeated && self.grouping.last() != Some(&span) {
                self.unlikely.push(span);
            }
        } else if opening.is('{') && (is_glued || repeats_item) {
            self.grouping.push(span);
        } else if start > 0 && !token(start - 1).is('|') {
            self.spaced_operators.push(span);
        }
    }
}

/// Whether `;` ends only the last alternative of several rules, which no token would do.
fn only_closes_choices(outline: &Outline<'_>) -> bool {
    let closed = outline.rules.iter().filter(|rule| rule.is_closed());
    let choices = closed
        .clone()
        .filter(|rule| rule.body.iter().any(|token| token.is('|')));
    let semicolons = outline.tokens().filter(|token| token.is(';'));
    choices.count() > 3 && semicolons.count() == closed.count()
}

#[derive(Clone, Copy)]
struct Symbol<'t> {
    token: Node<'t>,
    /// It is the `[` of what the survey took for an option, and stands for the whole class.
    is_class: bool,
}

/// The body of a rule, with each class as one symbol and without the counts of `'x'{2,4}`.
fn symbols<'t>(rule: &RuleText<'t>, text: &str, classes: &[usize]) -> Vec<Symbol<'t>> {
    let (mut symbols, mut end) = (Vec::<Symbol<'t>>::new(), 0);
    for &token in &rule.body {
        let start = token.span().start as usize;
        // The message of `%error` has quotes in every notation.
        let is_message = token.previous_token().is_some_and(Node::is_error_mark);
        if start < end || token.is_error_mark() || is_message {
            continue;
        }
        let is_class = token.is('[') && classes.binary_search(&start).is_ok();
        let is_count = token.begins(Kind::count)
            && symbols
                .last()
                .is_some_and(|last| !last.token.is_word() || rule.is_closed());
        if is_class || is_count {
            let close = if is_class { ']' } else { '}' };
            end = start + text[start..].find(close).map_or(0, |at| at + 1);
        }
        if !is_count {
            symbols.push(Symbol { token, is_class });
        }
    }
    symbols
}

pub(super) fn question(doubt: Span) -> Box<Diagnostic> {
    let message = "this grammar can be read as EBNF or in textbook notation";
    Diagnostic::new(Code::UnclearNotation, message)
        .label(doubt, "a token in textbook notation, but not in EBNF")
        .help(
            "add the line `%notation ebnf` if tokens are quoted, and \
             brackets, `*`, `+` and `?` are operators",
        )
        .help("add the line `%notation textbook` if every symbol but `|` is a rule or a token")
        .fix(Fix::declare("read it as EBNF", "%notation ebnf"))
        .fix(Fix::declare(
            "read it in textbook notation",
            "%notation textbook",
        ))
        .into()
}
