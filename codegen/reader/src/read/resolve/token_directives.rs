//! Directives that say something about tokens: precedence, `%greedy`, `%soft` and `%display`.

use super::Resolver;
use super::scope::Meaning;
use super::split::Split;
use crate::diagnostic::Code;
use crate::grammar::{Level, LevelId, Role, TokenId};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Symbol};
use crate::read::report::at;
use crate::source::Span;

#[derive(Default)]
pub(super) struct Levels<'a> {
    pub all: IndexVec<LevelId, Level>,
    members: Vec<(&'a Symbol, LevelId)>,
    by_spelling: HashMap<String, (LevelId, Span)>,
    /// The places of the members that some `%prec` names.
    borrowed: HashSet<Span>,
}

impl Resolver<'_> {
    pub(super) fn declare_levels(&mut self) {
        for directive in self.scope.directives {
            let DirectiveKind::Level(associativity, symbols) = &directive.kind else {
                continue;
            };
            let level = self.levels.all.push(Level {
                associativity: *associativity,
                span: directive.span,
            });
            for symbol in symbols {
                let first = self
                    .levels
                    .by_spelling
                    .entry(symbol.spelling())
                    .or_insert((level, symbol.span))
                    .1;
                if first == symbol.span {
                    self.levels.members.push((symbol, level));
                } else {
                    self.second_level(symbol, first);
                }
            }
        }
    }

    fn second_level(&mut self, symbol: &Symbol, first: Span) {
        let error = at(
            symbol.span,
            Code::BadDeclaration,
            format!("`{}` already has a precedence", symbol.text),
        )
        .label(first, "declared here")
        .help(
            "for a second use, such as unary minus, put a new name on this \
             line and end that alternative with `%prec NAME`",
        );
        self.report.fail(error);
    }

    /// The level that `%prec` gives an alternative.
    pub(super) fn borrowed_level(&mut self, symbol: &Symbol) -> Option<(LevelId, Span)> {
        let otherwise = Symbol {
            quoted: !symbol.quoted,
            ..symbol.clone()
        };
        let found = [symbol, &otherwise]
            .into_iter()
            .find_map(|symbol| self.levels.by_spelling.get(&symbol.spelling()));
        let Some(&(level, place)) = found else {
            if !self.report.may_be_defined(&symbol.text) {
                let error = at(
                    symbol.span,
                    Code::BadDeclaration,
                    format!("`{}` has no precedence", symbol.text),
                );
                self.report.fail(error.help(format!(
                    "put `{}` on a `%left`, `%right` or `%nonassoc` line",
                    symbol.spelling()
                )));
            }
            return None;
        };
        self.levels.borrowed.insert(place);
        Some((level, symbol.span))
    }

    pub(super) fn apply_token_directives(&mut self, split: &Split) {
        for (symbol, level) in std::mem::take(&mut self.levels.members) {
            if self.tokens.find(symbol).is_none() && self.levels.borrowed.contains(&symbol.span) {
                continue;
            }
            if let Some(id) = self.token_named(symbol)
                && let Some((_, first)) = self.tokens.all[id].level.replace((level, symbol.span))
            {
                self.second_level(symbol, first);
            }
        }
        for directive in self.scope.directives {
            match &directive.kind {
                DirectiveKind::Greedy(symbols) => {
                    for symbol in symbols {
                        if let Some(id) = self.token_named(symbol) {
                            self.tokens.all[id].greedy.get_or_insert(symbol.span);
                        }
                    }
                }
                DirectiveKind::Scannerless => {
                    let tokens = self.tokens.all.iter_mut().skip(1);
                    for token in tokens.filter(|token| token.role == Role::Parsed) {
                        token.contextual = Some(directive.span);
                    }
                }
                DirectiveKind::Contextual(symbols) => {
                    for token in self.tokens.all.iter_mut().skip(1) {
                        if symbols.is_empty() && token.role == Role::Parsed {
                            token.contextual = Some(directive.span);
                        }
                    }
                    for symbol in symbols {
                        if let Some(id) = self.parsed_token_named(symbol) {
                            self.tokens.all[id].contextual = Some(symbol.span);
                        }
                    }
                }
                DirectiveKind::Hook { token, kinds } => {
                    let kinds = kinds
                        .iter()
                        .filter_map(|kind| self.parsed_token_named(kind))
                        .collect_vec();
                    if let Some(id) = self.parsed_token_named(token) {
                        self.tokens.all[id]
                            .may_become
                            .push_each(kinds.into_iter().filter(|&kind| kind != id));
                    }
                }
                DirectiveKind::Soft { name, keywords } => self.soften(name, keywords),
                DirectiveKind::Display(symbol, text)
                    if self.parser_rule(symbol, split).is_none() =>
                {
                    let is_end = self.scope.look_up(&symbol.text) == Meaning::End;
                    if let Some(id) = if is_end {
                        Some(TokenId::END)
                    } else {
                        self.token_named(symbol)
                    } {
                        self.tokens.all[id].display = Some(text.clone());
                    }
                }
                _ => {}
            }
        }
    }

    fn soften(&mut self, name: &Symbol, keywords: &[Symbol]) {
        let Some(id) = self.token_named(name) else {
            return;
        };
        let token = &self.tokens.all[id];
        if token.literal.is_some() || token.role != Role::Parsed {
            let error = at(
                name.span,
                Code::BadDeclaration,
                "`%soft` begins with the token for names",
            );
            return self
                .report
                .add(error.help("for example: `%soft NAME 'type' 'on'`"));
        }
        for keyword in keywords {
            if let Some(text) = self.literal_named(keyword, "only a keyword can be soft")
                && let Some(&literal) = self.tokens.literals.get(&text)
                && self.tokens.all[literal]
                    .soft_for
                    .replace(id)
                    .is_some_and(|other| other != id)
            {
                let message = format!("`{text}` is already soft for another token");
                self.report
                    .add(at(keyword.span, Code::BadDeclaration, message));
            }
        }
    }

    pub(super) fn parsed_token_named(&mut self, symbol: &Symbol) -> Option<TokenId> {
        let id = self.token_named(symbol)?;
        if self.tokens.all[id].role == Role::Parsed {
            return Some(id);
        }
        let message = format!("`{}` is skipped, so the parser never sees it", symbol.text);
        self.report
            .add(at(symbol.span, Code::BadDeclaration, message).help("take it off this line"));
        None
    }

    /// The text of the literal that a directive names.
    pub(super) fn literal_named(&mut self, symbol: &Symbol, help: &str) -> Option<String> {
        let id = self.token_named(symbol)?;
        let literal = self.tokens.all[id].literal.clone();
        if literal.is_none() {
            self.report.add(
                at(
                    symbol.span,
                    Code::BadDeclaration,
                    format!("`{}` is not a literal", symbol.text),
                )
                .help(help),
            );
        }
        literal
    }

    /// The token that a directive names. If there is none, the directive does nothing for it.
    pub(super) fn token_named(&mut self, symbol: &Symbol) -> Option<TokenId> {
        let found = self.tokens.find(symbol);
        if found.is_some() || !self.report.rules_are_whole() {
            return found;
        }
        if !symbol.quoted && self.scope.rule_names.contains_key(&*symbol.text) {
            let error = at(
                symbol.span,
                Code::BadDeclaration,
                format!("`{}` is a rule, and a token is needed here", symbol.text),
            );
            self.report.add(error.help("list the rule's tokens"));
        } else {
            let message = format!("no rule uses `{}`, so this says nothing", symbol.spelling());
            let mut warning = at(symbol.span, Code::UnusedDeclaration, message);
            warning.helps.push_each(self.suggestion(&symbol.text));
            self.report.add(warning);
        }
        None
    }
}
