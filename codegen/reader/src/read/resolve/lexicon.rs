//! The lexer's rules, modes and layout.

use regex_syntax::hir::Hir;

use super::scope::Meaning;
use super::spelling::Fault;
use super::{Resolver, blanks, fallbacks, pattern};
use crate::diagnostic::Code;
use crate::grammar::{
    ClosePart, ClosePlace, Insertion, Layout, LexRule, Lexicon, Matcher, ModeChange, ModeId, Role,
    TokenId,
};
use crate::index::IndexVec;
use crate::lean::{CollectVec, HashSet, PushEach, StableSort};
use crate::read::document::{
    Directive, DirectiveKind, Form, Order, Placement, Symbol, TermKind, Text,
};
use crate::read::limits::{MAX_MODES, MAX_TOKENS};
use crate::read::quote::{quote_literal, quote_pattern};
use crate::read::report::at;
use crate::read::similar::nearest;
use crate::source::{FileId, Span};
use crate::token_set::TokenSet;

#[derive(Default)]
pub(super) struct LexiconBuilder {
    /// Each with its matcher as a directive would write it.
    rules: Vec<(Order, LexRule, String)>,
    modes: IndexVec<ModeId, String>,
    /// The tokens that have a form with `in`.
    pub placed: TokenSet,
}

impl LexiconBuilder {
    fn mode(&self, name: &str) -> Option<ModeId> {
        self.modes
            .entries()
            .find(|mode| mode.1 == name)
            .map(|mode| mode.0)
    }
}

impl Resolver<'_> {
    pub(super) fn infers_modes(&self) -> bool {
        (self.scope.directives.iter()).any(|line| matches!(line.kind, DirectiveKind::InferModes))
    }

    pub(super) fn is_scannerless(&self) -> bool {
        (self.scope.directives.iter()).any(|line| matches!(line.kind, DirectiveKind::Scannerless))
    }

    /// A mode exists once some token is `in` it or, under `%infer-modes`, pushes it.
    pub(super) fn declare_modes(&mut self) {
        self.lexer.modes.push("main".to_owned());
        let declarations = self.scope.directives.iter().flat_map(Directive::tokens);
        let pushed: HashSet<_> = declarations
            .clone()
            .flat_map(|declaration| &declaration.placement.pushes)
            .map(|mode| &mode.text)
            .collect();
        let mut modes = Vec::new();
        for declaration in declarations {
            modes.push_each(&declaration.placement.modes);
            if self.infers_modes() {
                modes.push_each(&declaration.placement.pushes);
            }
        }
        for mode in modes {
            if self.lexer.mode(&mode.text).is_some() {
                continue;
            }
            if self.lexer.modes.len() == MAX_MODES {
                return self.report.lose_text(at(
                    mode.span,
                    Code::TooLarge,
                    format!("the lexer has more than {MAX_MODES} modes"),
                ));
            }
            self.lexer.modes.push(mode.text.clone());
            if !pushed.contains(&mode.text) && self.report.rules_are_whole() {
                let warning = at(
                    mode.span,
                    Code::UnusedDeclaration,
                    format!("the lexer never enters the mode `{}`", mode.text),
                );
                self.report.add(warning.help(format!(
                    "add `push {}` to the token that begins it; the first mode is `main`",
                    mode.text
                )));
            }
        }
    }

    pub(super) fn add_form(
        &mut self,
        token: TokenId,
        form: &Form,
        placement: &Placement,
        order: Order,
        span: Span,
    ) {
        let matcher = match form {
            Form::Otherwise => Ok((Matcher::Otherwise, "%otherwise".to_owned())),
            Form::Literal(text) => Ok((Matcher::Literal(text.clone()), quote_literal(text))),
            Form::Pattern(text) => self
                .speller
                .pattern(text)
                .map(|hir| (Matcher::Pattern(hir), format!("/{}/", text.text))),
            Form::Nested { open, close } => {
                let written = format!("nested {} {}", quote_literal(open), quote_literal(close));
                Ok((
                    Matcher::Nested {
                        open: open.clone(),
                        close: close.clone(),
                    },
                    written,
                ))
            }
            Form::Delimited { open, close, place } => self.delimited(open, close, *place),
            Form::Until { open, close } => self.until(open, close),
        };
        self.add_rule(token, matcher, placement, order, span);
    }

    pub(super) fn add_spelled(
        &mut self,
        token: TokenId,
        hir: Result<Hir, Fault>,
        placement: &Placement,
        order: Order,
        span: Span,
    ) {
        let matcher = hir.map(|hir| {
            let written = quote_pattern(&hir.to_string());
            (Matcher::Pattern(hir), written)
        });
        self.add_rule(token, matcher, placement, order, span);
    }

    /// An opening as its directive writes it: a pattern or a literal.
    fn written_opening(&self, open: &Text) -> String {
        let source = self.source(open.span);
        if source == open.text {
            format!("/{source}/")
        } else {
            source.to_owned()
        }
    }

    fn until(&mut self, open: &Text, close: &Text) -> Result<(Matcher, String), Fault> {
        let written = format!("{} until /{}/", self.written_opening(open), close.text);
        let (open, close) = (self.speller.pattern(open)?, self.speller.pattern(close)?);
        Ok((Matcher::Until { open, close }, written))
    }

    fn delimited(
        &mut self,
        open: &Text,
        close: &[ClosePart],
        place: ClosePlace,
    ) -> Result<(Matcher, String), Fault> {
        let hir = self.speller.pattern(open)?;
        if close.contains(&ClosePart::Capture) && !pattern::has_findable_group(&hir) {
            let error = at(
                open.span,
                Code::InvalidPattern,
                "`$1` needs an opening with a group, and text of a fixed length before or after it",
            );
            return Err(Fault::Invalid(
                error
                    .help(r"for example: `/\[(=*)\[/ until ']' $1 ']'`")
                    .into(),
            ));
        }
        let mut written = self.written_opening(open)
            + match place {
                ClosePlace::Anywhere => " until",
                ClosePlace::Line => " until-line",
                ClosePlace::IndentedLine => " until-indented-line",
            };
        for part in close {
            written.push(' ');
            written += &match part {
                ClosePart::Text(text) => quote_literal(text),
                ClosePart::Capture => "$1".to_owned(),
            };
        }
        Ok((
            Matcher::Delimited {
                open: hir,
                close: close.to_vec(),
                place,
            },
            written,
        ))
    }

    fn add_rule(
        &mut self,
        token: TokenId,
        matcher: Result<(Matcher, String), Fault>,
        placement: &Placement,
        order: Order,
        span: Span,
    ) {
        let mut modes = placement
            .modes
            .iter()
            .filter_map(|mode| self.lexer.mode(&mode.text))
            .collect_vec();
        modes.stable_sort_by_key(|mode| mode.0);
        modes.dedup();
        if modes.is_empty() {
            modes.push(ModeId(0));
        } else {
            self.lexer.placed.insert(token);
        }
        let pushes = placement
            .pushes
            .iter()
            .filter_map(|mode| self.pushed_mode(mode));
        let mode_change = ModeChange::new(placement.pops, pushes.collect_vec());
        let body = (placement.body.as_ref()).map(|name| self.named_token(&name.text, name.span));
        let mode_change = body.map(ModeChange::AwaitBody).or(mode_change);
        if self.lexer.rules.len() == MAX_TOKENS && self.tokens.all.len() <= MAX_TOKENS + 1 {
            self.report.fail(at(
                span,
                Code::TooLarge,
                format!("the tokens have more than {MAX_TOKENS} forms"),
            ));
        }
        let mut flags = Vec::new();
        for (name, is_on) in &placement.flags {
            let id = self.flag(name);
            if let Some(flag) = self.flags.iter_mut().find(|own| own.name == name.text) {
                flag.is_tested_by_forms = true;
                flags.push((id, *is_on));
            }
        }
        let not_before = placement
            .not_before
            .as_ref()
            .map(|text| self.speller.pattern(text));
        match matcher.and_then(|matcher| Ok((matcher, not_before.transpose()?))) {
            Ok(((matcher, written), not_before)) => self.lexer.rules.push((
                order,
                LexRule {
                    token,
                    matcher,
                    not_before,
                    repeats_tag: placement.repeats_tag,
                    flags,
                    modes,
                    mode_change,
                    is_prefix: placement.is_prefix,
                    span,
                },
                written,
            )),
            Err(Fault::NotCharacters(error) | Fault::Invalid(error)) => {
                self.report_unless_lenient((*error).clone())
            }
            Err(Fault::Reported) => {}
        }
    }

    pub(super) fn warn_of_carets(&mut self) {
        let declarations = self.scope.directives.iter().flat_map(Directive::tokens);
        let declared = declarations.filter_map(|token| match &token.form {
            Some(
                Form::Pattern(text)
                | Form::Delimited { open: text, .. }
                | Form::Until { open: text, .. },
            ) => Some(text),
            _ => None,
        });
        let terms = self.scope.rules.iter().flat_map(|rule| rule.terms());
        let in_rules = terms.filter_map(|term| match &term.kind {
            TermKind::Pattern(text) => Some(text),
            _ => None,
        });
        for warning in declared.chain(in_rules).filter_map(pattern::leading_caret) {
            self.report.add(warning);
        }
    }

    fn pushed_mode(&mut self, name: &Symbol) -> Option<ModeId> {
        let mode = self.lexer.mode(&name.text);
        if mode.is_none() && !self.report.may_be_defined(&name.text) {
            let help = match nearest(&name.text, self.lexer.modes.iter().map(String::as_str)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("add `in {}` to the tokens of that mode", name.text),
            };
            self.report.add(
                at(
                    name.span,
                    Code::BadDeclaration,
                    format!("the mode `{}` has no tokens", name.text),
                )
                .help(help),
            );
        }
        mode
    }

    /// The lexicon, and the written form of each of its rules.
    pub(super) fn finish_lexicon(&mut self) -> (Lexicon, Vec<String>) {
        self.skip_white_space();
        self.ignore_case();
        let (layout, insertion) = (self.layout(), self.insertion());
        let mut rules = std::mem::take(&mut self.lexer.rules);
        rules.stable_sort_by_key(|(order, ..)| order.0);
        let all = rules.iter().map(|own| &own.1).collect_vec();
        let endless = (all.iter()).map(|rule| fallbacks::is_endless(rule, &all, self.report));
        let (rules, forms) = (endless.collect_vec().into_iter().zip(rules))
            .filter_map(|(is_endless, (_, rule, form))| (!is_endless).then_some((rule, form)))
            .unzip();
        (
            Lexicon {
                rules,
                modes: std::mem::take(&mut self.lexer.modes),
                layout,
                insertion,
                is_ordered: (self.scope.directives.iter())
                    .any(|line| matches!(line.kind, DirectiveKind::OrderedTokens)),
                looks: std::mem::take(&mut self.speller.looks),
                is_scannerless: self.is_scannerless(),
                recursive: self.speller.recursive_fragments(),
            },
            forms,
        )
    }

    /// With no `%skip`, the white space that no token is made of is skipped.
    fn skip_white_space(&mut self) {
        if self
            .tokens
            .all
            .iter()
            .any(|token| token.role == Role::Skipped)
            || self
                .scope
                .directives
                .iter()
                .any(|directive| matches!(directive.kind, DirectiveKind::SkipNothing))
        {
            return;
        }
        let rules = self.lexer.rules.iter().map(|rule| &rule.1);
        let parsed = rules.filter(|rule| {
            let is_parsed = self.tokens.all[rule.token].role == Role::Parsed;
            rule.modes.contains(&ModeId(0))
                && (is_parsed || matches!(rule.matcher, Matcher::Literal(_)))
        });
        let Some(text) = blanks::default_skip(parsed.map(|rule| &rule.matcher)) else {
            return;
        };
        let span = Span::at(FileId(0), 0);
        let token = self.unnamed_token("WHITESPACE", Role::Skipped, span);
        self.add_form(
            token,
            &Form::Pattern(Text { text, span }),
            &Placement::default(),
            Order(usize::MAX),
            span,
        );
    }

    fn ignore_case(&mut self) {
        let (mut listed, mut excepted, mut all) = (HashSet::new(), HashSet::new(), false);
        let texts = self
            .lexer
            .rules
            .iter()
            .filter_map(|rule| match &rule.1.matcher {
                Matcher::Literal(text) => Some(text.clone()),
                _ => None,
            });
        let texts: HashSet<_> = texts.collect();
        for directive in self.scope.directives {
            let (set, symbols) = match &directive.kind {
                DirectiveKind::IgnoreCase(symbols) => (&mut listed, symbols),
                DirectiveKind::IgnoreCaseExcept(symbols) => {
                    all = true;
                    (&mut excepted, symbols)
                }
                _ => continue,
            };
            for symbol in symbols {
                if !symbol.quoted && self.tokens.named.contains_key(&symbol.text)
                    || !texts.contains(&symbol.text)
                {
                    set.extend(self.literal_named(symbol, "a pattern ignores case with `(?i)`"));
                } else {
                    set.insert(symbol.text.clone());
                }
            }
        }
        for (_, rule, _) in &mut self.lexer.rules {
            if let Matcher::Literal(text) = &rule.matcher
                && (listed.contains(text) || all && !excepted.contains(text))
                && text.to_lowercase() != text.to_uppercase()
            {
                rule.matcher = Matcher::CaselessLiteral(text.clone());
            }
        }
    }

    fn layout(&mut self) -> Option<Layout> {
        let mut layout: Option<Layout> = None;
        let strict_tabs = self
            .scope
            .directives
            .iter()
            .find(|directive| matches!(directive.kind, DirectiveKind::StrictTabs));
        for directive in self.scope.directives {
            let DirectiveKind::Indent { names, brackets } = &directive.kind else {
                continue;
            };
            let span = directive.span;
            if let Some(first) = &layout {
                self.report.add(
                    at(span, Code::BadDeclaration, "a grammar has one `%indent`")
                        .label(first.span, "the first"),
                );
                continue;
            }
            let [newline, indent, dedent] = names
                .each_ref()
                .map(|name| self.named_token(&name.text, name.span));
            let has_form = self
                .lexer
                .rules
                .iter()
                .any(|rule| [newline, indent, dedent].contains(&rule.1.token));
            if newline == indent || newline == dedent || indent == dedent || has_form {
                let error = at(
                    span,
                    Code::BadDeclaration,
                    "`%indent` needs three different tokens that have no patterns",
                );
                self.report
                    .add(error.note("the lexer makes them from line ends and indentation"));
                continue;
            }
            let mut pairs = brackets
                .chunks_exact(2)
                .filter_map(|pair| self.token_named(&pair[0]).zip(self.token_named(&pair[1])))
                .collect_vec();
            let literal = |text: &str| self.tokens.literals.get(text).copied();
            let mut usual = [("(", ")"), ("[", "]"), ("{", "}")]
                .into_iter()
                .filter_map(|(open, close)| literal(open).zip(literal(close)))
                .collect_vec();
            if brackets.is_empty() {
                pairs.append(&mut usual);
            }
            layout = Some(Layout {
                newline,
                indent,
                dedent,
                brackets: pairs,
                enclosing: usual,
                has_strict_tabs: strict_tabs.is_some(),
                span,
            });
        }
        if let (Some(directive), None) = (strict_tabs, &layout) {
            let warning = at(
                directive.span,
                Code::UnusedDeclaration,
                "`%strict-tabs` says nothing without `%indent`",
            );
            self.report.add(warning.help("remove it"));
        }
        layout
    }

    fn insertion(&mut self) -> Option<Insertion> {
        let mut insertion: Option<Insertion> = None;
        for directive in self.scope.directives {
            let (DirectiveKind::InsertAfter(token, places)
            | DirectiveKind::InsertBefore(token, places)) = &directive.kind
            else {
                continue;
            };
            let Some(token) = self.parsed_token_named(token) else {
                continue;
            };
            let known = insertion.get_or_insert(Insertion {
                token,
                after: Vec::new(),
                before: Vec::new(),
                before_new_line: false,
                span: directive.span,
            });
            if known.token != token {
                let error = at(
                    directive.span,
                    Code::BadDeclaration,
                    "a grammar can insert only one token",
                );
                self.report
                    .add(error.label(known.span, "this inserts another"));
                continue;
            }
            for place in places {
                let word = Some(&*place.text)
                    .filter(|_| !place.quoted && self.tokens.find(place).is_none());
                let is_end =
                    |word| matches!(word, "EOF" | "$") || self.scope.look_up(word) == Meaning::End;
                match directive.kind {
                    DirectiveKind::InsertAfter(..) => {
                        known.after.push_each(self.parsed_token_named(place))
                    }
                    _ if word == Some("new-line") => known.before_new_line = true,
                    _ if word.is_some_and(is_end) => known.before.push(TokenId::END),
                    _ => known.before.push_each(self.parsed_token_named(place)),
                }
            }
        }
        insertion
    }
}
