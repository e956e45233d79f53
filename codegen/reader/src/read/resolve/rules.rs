//! The parser's rules, with a number for every symbol.

use super::scope::{Meaning, WrittenId};
use super::spelling::{Fault, general_difference};
use super::split::Split;
use super::{Resolver, guesses};
use crate::diagnostic::Code;
use crate::grammar::{
    AltId, Alternative, Expr, ExprKind, FlagId, Guard, Mistake, Role, Rule, RuleId, Shaping,
    TokenId,
};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Order, Placement, Symbol, Term, TermKind, Text};
use crate::read::report::at;

/// Which marks for the end of the input go without saying in a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    None,
    /// At the end of a rule that nothing uses, and so could be a start rule: those of `%end`.
    Declared,
    /// At the end of a start rule: `$` and `EOF` too.
    Any,
}

impl<'a> Resolver<'a> {
    pub(super) fn lower_rules(
        &mut self,
        split: &Split,
    ) -> (IndexVec<RuleId, Rule>, IndexVec<AltId, Alternative>) {
        let (mut rules, mut alternatives) = (IndexVec::default(), IndexVec::default());
        let starts: HashSet<_> = split.starts.iter().collect();
        let ranked = self.ranked_rules(split);
        for (written, rule) in self.scope.rules.entries() {
            self.check_symbols_of(written, split);
            let Some(id) = split.ids[written] else {
                let branches = rule.definitions.iter().flat_map(|each| &each.branches);
                for message in branches.filter_map(|branch| branch.message.as_ref()) {
                    let text = "`%error` cannot stand in a rule that spells a token";
                    self.report.add(
                        at(message.span, Code::Unsupported, text)
                            .help("refuse the text with `%reject /pattern/ \"message\"`"),
                    );
                }
                continue;
            };
            let ending = match (starts.contains(&id), split.used.contains(&written)) {
                (true, _) => Ending::Any,
                (false, false) => Ending::Declared,
                (false, true) => Ending::None,
            };
            let mut own = Vec::new();
            for branch in rule
                .definitions
                .iter()
                .flat_map(|definition| &definition.branches)
            {
                let groups_right = ranked.contains(&id)
                    && (branch.precedence.as_ref())
                        .is_some_and(|level| !level.quoted && level.text == "right");
                let has_no_level = self.has_no_level(branch.precedence.as_ref());
                let precedence = branch
                    .precedence
                    .as_ref()
                    .filter(|_| !groups_right && !has_no_level)
                    .and_then(|symbol| self.borrowed_level(symbol));
                let mut body = self.lower(&branch.term, ending, split);
                flatten(&mut body);
                own.push(alternatives.push(Alternative {
                    rule: id,
                    name: branch.name.as_ref().map(|name| name.text.clone()),
                    docs: branch.docs.clone(),
                    body,
                    precedence,
                    groups_right,
                    has_no_level,
                    mistake: branch.message.as_ref().map(|message| Mistake {
                        message: message.text.clone(),
                        gates: [TokenId::END; 2],
                    }),
                    span: branch.term.span,
                }));
            }
            let name = &rule.head().name;
            rules.push(Rule {
                name: name.text.clone(),
                display: None,
                docs: rule.docs(),
                alternatives: own,
                ordered: None,
                is_ranked: ranked.contains(&id),
                is_token_set: false,
                shaping: Shaping::Node,
                span: name.span,
            });
        }
        for directive in self.scope.directives {
            if let DirectiveKind::Display(symbol, text) = &directive.kind
                && let Some(id) = self.parser_rule(symbol, split)
            {
                rules[id].display = Some(text.clone());
            }
        }
        for &id in &self.token_sets {
            rules[id].is_token_set = true;
        }
        self.order_rules(&mut rules, split);
        self.shape_rules(&mut rules, split);
        (rules, alternatives)
    }

    /// Gives each alternative of `%error` its gates. They come after all other tokens, so that no
    /// directive names one.
    pub(super) fn add_gates(&mut self, alternatives: &mut IndexVec<AltId, Alternative>) {
        let (mut exit, mut count) = (None, 0);
        for Alternative { mistake, span, .. } in alternatives.iter_mut() {
            if let Some(mistake) = mistake {
                count += 1;
                let exit = *exit.get_or_insert_with(|| self.add_token("MISTAKE_END".into(), *span));
                mistake.gates = [self.add_token(format!("MISTAKE_{count}"), *span), exit];
            }
        }
    }

    fn ranked_rules(&mut self, split: &Split) -> Vec<RuleId> {
        let mut ranked = Vec::new();
        for directive in self.scope.directives {
            let DirectiveKind::Ranked(symbols) = &directive.kind else {
                continue;
            };
            for symbol in symbols {
                match self.parser_rule(symbol, split) {
                    Some(id) => ranked.push(id),
                    None if self.report.rules_are_whole()
                        && !self.scope.declared.contains_key(&*symbol.text) =>
                    {
                        let message =
                            format!("`%ranked` names rules, and `{}` is none", symbol.text);
                        let mut error = at(symbol.span, Code::BadDeclaration, message);
                        error.helps.push_each(self.suggestion(&symbol.text));
                        self.report.add(error);
                    }
                    None => {}
                }
            }
        }
        ranked
    }

    fn order_rules(&mut self, rules: &mut IndexVec<RuleId, Rule>, split: &Split) {
        for directive in self.scope.directives {
            // Order settles what the ranks of a rule leave open.
            if let DirectiveKind::Ranked(symbols) = &directive.kind {
                for id in symbols
                    .iter()
                    .filter_map(|symbol| self.parser_rule(symbol, split))
                {
                    rules[id].ordered.get_or_insert(directive.span);
                }
            }
            let DirectiveKind::Ordered(symbols) = &directive.kind else {
                continue;
            };
            if symbols.is_empty() {
                rules
                    .iter_mut()
                    .for_each(|rule| rule.ordered = Some(directive.span));
            }
            for symbol in symbols {
                for id in self.rules_named("ordered", symbol, rules, split) {
                    rules[id].ordered = Some(symbol.span);
                }
            }
        }
    }

    fn shape_rules(&mut self, rules: &mut IndexVec<RuleId, Rule>, split: &Split) {
        for directive in self.scope.directives {
            let DirectiveKind::Shape(shaping, symbols) = &directive.kind else {
                continue;
            };
            let word = if *shaping == Shaping::Inline {
                "inline"
            } else {
                "collapse"
            };
            for symbol in symbols {
                for id in self.rules_named(word, symbol, rules, split) {
                    let earlier = std::mem::replace(&mut rules[id].shaping, *shaping);
                    if earlier != Shaping::Node && earlier != *shaping {
                        let message =
                            format!("both `%collapse` and `%inline` name `{}`", symbol.text);
                        self.report.add(
                            at(symbol.span, Code::BadDeclaration, message)
                                .help("take it off one of the lines"),
                        );
                    }
                }
            }
        }
    }

    /// The rules that a symbol of the directive `%word` stands for. A rule with parameters has
    /// become one rule for each use, such as `list(NAME)`.
    fn rules_named(
        &mut self,
        word: &str,
        symbol: &Symbol,
        rules: &IndexVec<RuleId, Rule>,
        split: &Split,
    ) -> Vec<RuleId> {
        let is_named = |&id: &RuleId| {
            let rest = rules[id].name.strip_prefix(&symbol.text);
            !symbol.quoted && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
        };
        let named = rules.ids().filter(is_named).collect_vec();
        if named.is_empty()
            && self.parser_rule(symbol, split).is_none()
            && self.report.rules_are_whole()
        {
            let message = format!("`%{word}` names rules, and `{}` is none", symbol.spelling());
            let mut error = at(symbol.span, Code::BadDeclaration, message);
            error.helps.extend(self.suggestion(&symbol.text));
            self.report.add(error);
        }
        named
    }

    /// Whether this is the `%prec none` of a grammar with `%lalr`, and no level has that name.
    fn has_no_level(&self, precedence: Option<&Symbol>) -> bool {
        let is_none = |symbol: &Symbol| !symbol.quoted && symbol.text == "none";
        let mut kinds = self.scope.directives.iter().map(|line| &line.kind);
        precedence.is_some_and(is_none)
            && kinds.clone().any(|kind| matches!(kind, DirectiveKind::Lalr(_)))
            && !kinds.any(|kind| matches!(kind, DirectiveKind::Level(_, members) if members.iter().any(is_none)))
    }

    pub(super) fn flag(&mut self, name: &Text) -> FlagId {
        let known = self
            .flags
            .ids()
            .find(|&id| self.flags[id].name == name.text);
        if known.is_none() && self.report.rules_are_whole() {
            let message = format!("there is no flag `{}`", name.text);
            self.report.fail(
                at(name.span, Code::BadDeclaration, message)
                    .help(format!("declare it with `%flag {}`", name.text)),
            );
        }
        known.unwrap_or(FlagId(0))
    }

    /// `&item` or `!item`.
    pub(super) fn ahead(&mut self, item: &'a Term, begins: bool, split: &Split) -> Guard {
        let mut item = self.lower(item, Ending::None, split);
        flatten(&mut item);
        for part in item.walk() {
            if let ExprKind::Rule(rule) = part.kind {
                self.token_sets.push(rule);
            }
        }
        Guard::Ahead(Box::new(item), begins)
    }

    pub(super) fn parser_rule(&self, symbol: &Symbol, split: &Split) -> Option<RuleId> {
        split.ids[*self
            .scope
            .rule_names
            .get(&*symbol.text)
            .filter(|_| !symbol.quoted)?]
    }

    /// Reports what lowering does not reach: prose anywhere, and undefined names in token rules.
    fn check_symbols_of(&mut self, written: WrittenId, split: &Split) {
        let rule = &self.scope.rules[written];
        let name = &rule.head().name.text;
        if !self.scope.rule_names.contains_key(&**name) {
            return;
        }
        for term in rule.terms() {
            if matches!(term.kind, TermKind::Special) {
                let mut error = at(
                    term.span,
                    Code::Unsupported,
                    "this is prose, which Llano cannot read",
                );
                if rule.terms().count() == 1 {
                    error
                        .fixes
                        .push_each(guesses::for_description(name, self.source(term.span)));
                }
                self.report_unless_lenient(error.help(format!(
                    "add `%token {} /pattern/`, which takes the place of this rule",
                    crate::read::quote::quote_name(name)
                )));
            } else if let (None, Some(Meaning::Undefined(name))) =
                (split.ids[written], self.scope.meaning(term))
            {
                self.undefined.add(name, term.span);
            }
        }
    }

    fn lower(&mut self, term: &'a Term, ending: Ending, split: &Split) -> Expr {
        let mut boxed = |inner, ending| Box::new(self.lower(inner, ending, split));
        let kind = match &term.kind {
            TermKind::Optional(inner) => ExprKind::Optional(boxed(inner, ending)),
            TermKind::ZeroOrMore(inner) => ExprKind::ZeroOrMore(boxed(inner, Ending::None)),
            TermKind::OneOrMore(inner) => ExprKind::OneOrMore(boxed(inner, Ending::None)),
            TermKind::Labelled(label, inner) => {
                ExprKind::Labelled(label.text.clone(), boxed(inner, ending))
            }
            TermKind::Choice(items) => ExprKind::Choice(
                items
                    .iter()
                    .map(|item| self.lower(item, ending, split))
                    .collect_vec(),
            ),
            TermKind::Sequence(items) => {
                let ending = |index| {
                    if index + 1 == items.len() {
                        ending
                    } else {
                        Ending::None
                    }
                };
                ExprKind::Sequence(
                    items
                        .iter()
                        .enumerate()
                        .map(|(index, item)| self.lower(item, ending(index), split))
                        .collect_vec(),
                )
            }
            TermKind::Difference(sides) => {
                let characters = self.speller.term(term);
                let is_of_tokens = characters.is_err() || self.uses_parser_rule(&sides[0], split);
                let excluded = is_of_tokens.then(|| self.exclusion(sides, split));
                match (excluded.flatten(), characters) {
                    (Some(guard), _) => ExprKind::Sequence(vec![
                        Expr {
                            kind: ExprKind::Guard(guard),
                            is_lazy: false,
                            span: term.span,
                        },
                        self.lower(&sides[0], Ending::None, split),
                    ]),
                    (None, Ok(_)) => ExprKind::Token(self.inline_token(term)),
                    (None, Err(fault)) => {
                        self.difference_failed(term, &fault);
                        return self.lower(&sides[0], ending, split);
                    }
                }
            }
            TermKind::Not(inner) => ExprKind::Guard(self.negation(inner, split)),
            TermKind::And(inner) => ExprKind::Guard(self.ahead(inner, true, split)),
            TermKind::Adjacent => ExprKind::Guard(Guard::Adjacent),
            TermKind::Flag(name, is_on) => ExprKind::Guard(Guard::Flag(self.flag(name), *is_on)),
            TermKind::With(_, None, inner) => return self.lower(inner, ending, split),
            TermKind::With(name, Some(is_on), inner) => {
                let inner = boxed(inner, ending);
                ExprKind::With(self.flag(name), *is_on, inner)
            }
            TermKind::Counted(inner, counts) => {
                ExprKind::Counted(boxed(inner, Ending::None), *counts)
            }
            TermKind::Lazy(inner) => {
                let repetition = self.lower(inner, ending, split);
                return Expr {
                    is_lazy: true,
                    ..repetition
                };
            }
            TermKind::SameLine => ExprKind::Guard(Guard::SameLine),
            _ => self.symbol(term, ending, split),
        };
        Expr {
            kind,
            is_lazy: false,
            span: term.span,
        }
    }

    fn difference_failed(&mut self, term: &'a Term, fault: &Fault) {
        for part in term.walk() {
            if let Some(Meaning::Undefined(name)) = self.scope.meaning(part) {
                self.undefined.add(name, part.span);
            }
        }
        match fault {
            Fault::Invalid(error) => self.report_unless_lenient((**error).clone()),
            Fault::NotCharacters(_) => self.report_unless_lenient(general_difference(term.span)),
            Fault::Reported => {}
        }
    }

    pub(super) fn symbol(&mut self, term: &'a Term, ending: Ending, split: &Split) -> ExprKind {
        let nothing = ExprKind::Sequence(Vec::new());
        if ending == Ending::Any && self.scope.is_customary_end(term) {
            return nothing;
        }
        let token = match self.scope.meaning(term) {
            Some(Meaning::Rule(written)) => match split.ids[written] {
                Some(id) => return ExprKind::Rule(id),
                None => self.rule_token(written),
            },
            Some(Meaning::Token(name)) => self.named_token(name, term.span),
            Some(Meaning::Literal(text)) => {
                if matches!(term.kind, TermKind::Word(_)) && !self.scope.literals.contains(text) {
                    self.warn_if_misspelt(text, term.span);
                }
                self.literal_token(text, term.span)
            }
            Some(Meaning::Undefined(_)) if self.scope.is_customary_end(term) => {
                return ExprKind::Guard(Guard::End);
            }
            Some(Meaning::Undefined(name)) => {
                self.undefined.add(name, term.span);
                self.named_token(name, term.span)
            }
            Some(Meaning::End) if ending == Ending::None => return ExprKind::Guard(Guard::End),
            Some(Meaning::End) => return nothing,
            Some(Meaning::Guard(id)) => return ExprKind::Guard(Guard::Named(id)),
            None => self.inline_token(term),
        };
        let declared = &self.tokens.all[token];
        if declared.role != Role::Parsed {
            let error = at(
                term.span,
                Code::BadDeclaration,
                format!(
                    "`{}` is skipped, so the parser never sees it",
                    declared.spelling
                ),
            );
            self.report.fail(
                error
                    .label(declared.span, "skipped here")
                    .help("take it out of the rule, or declare it with `%token`"),
            );
        }
        ExprKind::Token(token)
    }

    /// A class, a pattern or prose within a parser rule is a token named by its own text.
    fn inline_token(&mut self, term: &'a Term) -> TokenId {
        let mut name = self.source(term.span).to_owned();
        // The same text can mean different things: `...`, or `x - y` with parameters.
        if !matches!(term.kind, TermKind::Pattern(_) | TermKind::Special)
            && let Ok(hir) = self.speller.term(term)
        {
            name = crate::diagnostic::printable(&hir.to_string());
            if !name.starts_with('[') {
                name = format!("[{name}]");
            }
        }
        if let Some(&id) = self.tokens.named.get(&name) {
            return id;
        }
        let id = self.named_token(&name, term.span);
        self.tokens.all[id].is_inferred = true;
        let hir = self.speller.term(term);
        self.add_spelled(id, hir, &Placement::default(), Order(usize::MAX), term.span);
        id
    }
}

/// Takes out the sequences that stand within sequences, the empty ones among them.
fn flatten(expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Sequence(items) => {
            let mut flat = Vec::new();
            for mut item in std::mem::take(items) {
                flatten(&mut item);
                match item.kind {
                    ExprKind::Sequence(inner) => flat.push_each(inner),
                    _ => flat.push(item),
                }
            }
            if flat.len() == 1 {
                *expr = flat.remove(0);
            } else {
                *items = flat;
            }
        }
        ExprKind::Choice(items) => items.iter_mut().for_each(flatten),
        ExprKind::Optional(inner)
        | ExprKind::ZeroOrMore(inner)
        | ExprKind::OneOrMore(inner)
        | ExprKind::With(_, _, inner)
        | ExprKind::Counted(inner, _)
        | ExprKind::Labelled(_, inner) => flatten(inner),
        ExprKind::Token(_) | ExprKind::Rule(_) | ExprKind::Guard(_) => {}
    }
}
