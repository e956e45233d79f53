//! Lexer rules, and the literals of parser rules, as declarations of tokens.

use super::code::StandIns;
use super::commands::Commands;
use super::entries::{self, Entry, Modes};
use super::outline::{Outline, Rule, is_token_name};
use super::regex::{Regex, sole_literal, text_of};
use super::unmade;
use super::variants::{Setting, Variants};
use crate::diagnostic::Code;
use crate::grammar::Role;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, SortedMap, StableSort};
use crate::read::document::{
    Definition, DirectiveKind, Form, Statement, Symbol, Text, TokenDeclaration,
};
use crate::read::notations::translation::{Wrapper, declare, directive, literal, name, token};
use crate::read::report::{Fallible, Report, at, doubt};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

pub(super) struct Tokens<'a, 't> {
    outline: &'a Outline<'t>,
    stand_ins: &'a StandIns<'a>,
    variants: Variants<'a>,
    /// In the order that breaks ties.
    entries: Vec<Entry<'a>>,
    /// The tokens of the forms that a predicate rules out.
    switched_off: HashSet<String>,
    /// The patterns of the looks in parser rules, which may name lexer rules.
    pub looks: Vec<Text>,
    /// The token that each literal stands for in a parser rule.
    literals: HashMap<String, Symbol>,
    /// The names of tokens in parser rules, each with its first place.
    mentioned: SortedMap<String, Span>,
}

impl<'a, 't> Tokens<'a, 't> {
    pub fn new(
        outline: &'a Outline<'t>,
        wrapper: &'a Wrapper<'_>,
        stand_ins: &'a StandIns<'a>,
        report: &mut Report,
    ) -> Self {
        let mut tokens = Self {
            outline,
            stand_ins,
            variants: Variants::new(stand_ins),
            entries: Vec::new(),
            switched_off: HashSet::new(),
            looks: Vec::new(),
            literals: HashMap::new(),
            mentioned: SortedMap::new(),
        };
        // A split grammar has no other token for a literal, so there a rule that is no alias will do.
        let aliases = outline.lexer_rules.iter().filter(|rule| rule.is_alias());
        let others = outline.lexer_rules.iter().filter(|_| !outline.is_combined);
        for rule in aliases.chain(others).filter(|rule| !rule.is_fragment) {
            if let Some(text) = sole_literal(&rule.alternatives().unwrap_or_default()) {
                (tokens.literals.entry(text)).or_insert(name(rule.name(), rule.name.span()));
            }
        }
        for rule in &outline.lexer_rules {
            if let Err(error) = tokens.add_rule(rule) {
                report.fail(*error);
            }
        }
        if outline.is_combined {
            tokens.add_implicit();
        }
        let modes = Modes::new(outline, wrapper, stand_ins);
        for entry in std::mem::take(&mut tokens.entries) {
            match modes.settle(&entry, &mut tokens.variants) {
                Ok(forms) if forms.is_empty() => {
                    (tokens.switched_off).extend(entry.parsed().map(|token| token.text))
                }
                Ok(forms) => tokens.entries.push_each(forms),
                Err(error) => report.fail(*error),
            }
        }
        tokens
    }

    fn add_rule(&mut self, rule: &Rule<'t>) -> Fallible<()> {
        let ignores_case = rule.ignores_case.unwrap_or(self.outline.ignores_case);
        let alternatives = rule.alternatives()?;
        let mut regex = Regex::of_alternatives(&alternatives, ignores_case, self.stand_ins)?;
        if rule.is_fragment {
            regex = regex.then(self.stand_ins.predicate_after(rule.name()));
        }
        self.variants.written.insert(rule.name().to_owned(), regex);
        if rule.is_fragment {
            return Ok(());
        }
        self.entries
            .push_each(entries::of_rule(rule, ignores_case, self.stand_ins)?);
        Ok(())
    }

    /// A literal that no lexer rule spells is a token of its own, and wins all ties.
    fn add_implicit(&mut self) {
        let mut implicit = Vec::new();
        let choices = self
            .outline
            .parser_rules
            .iter()
            .filter_map(|rule| rule.node.child(Kind::antlr_choice));
        for node in choices.flat_map(Node::tokens) {
            let is_setting = || {
                node.previous_token().is_some_and(|sign| sign.is('='))
                    && node.next_token().is_some_and(|sign| sign.is('>'))
            };
            if node.kind() == Kind::antlr_literal
                && let Ok(text) = text_of(node)
                && !self.literals.contains_key(&text)
                && !is_setting()
                && let Ok(regex) = Regex::of_atom(node, self.outline.ignores_case, self.stand_ins)
            {
                let name = literal(&text, node.span());
                self.literals.insert(text.clone(), name.clone());
                implicit.push(Entry {
                    name,
                    regex,
                    literal: Some(text),
                    commands: Commands::default(),
                    is_borrowed: false,
                    span: self.outline.header,
                });
            }
        }
        self.entries.splice(..0, implicit);
    }

    /// The token that a name or a literal in a parser rule stands for.
    pub fn symbol(&mut self, node: Node<'_>) -> Fallible<Symbol> {
        let symbol = match node.kind() {
            Kind::antlr_literal => self.literals.get(&text_of(node)?).cloned().ok_or_else(|| {
                at(node.span(), Code::UndefinedName, format!("no lexer rule is just {}", node.text()))
                    .help(format!("add `NAME : {} ;` to the lexer grammar, which `options {{ tokenVocab = ...; }}` names", node.text()))
            })?,
            _ => name(node.text(), node.span()),
        };
        if !symbol.quoted && is_token_name(&symbol.text) && symbol.text != "EOF" {
            self.mentioned
                .entry(symbol.text.clone())
                .or_insert(node.span());
        }
        Ok(Symbol {
            span: node.span(),
            ..symbol
        })
    }

    /// What a name or a literal in a wrapper's guard stands for. A literal may be no token.
    pub fn sought(&mut self, symbol: &Symbol) -> Option<Symbol> {
        let known = match symbol.quoted {
            true => self.literals.get(&symbol.text)?,
            false => symbol,
        };
        if !known.quoted && self.switched_off.contains(&known.text) {
            self.mentioned
                .entry(known.text.clone())
                .or_insert(symbol.span);
        }
        Some(Symbol {
            span: symbol.span,
            ..known.clone()
        })
    }

    /// Every token that can reach the parser, once.
    pub fn all(&self) -> Vec<Symbol> {
        let mut seen = HashSet::new();
        let parsed = self.entries.iter().filter_map(Entry::parsed);
        let declared = self
            .outline
            .declared
            .iter()
            .map(|node| name(node.text(), node.span()));
        parsed
            .chain(declared)
            .filter(|symbol| seen.insert(symbol.spelling()))
            .collect_vec()
    }

    pub fn statements(
        mut self,
        rules: &[Definition],
        wrapper: &Wrapper<'_>,
        report: &mut Report,
    ) -> Vec<Statement> {
        let span = self.outline.header;
        // A wrapper's `%token NAME FORM` takes the place of the lexer rule, and `%indent` of a token.
        let replaced = wrapper.formed_tokens();
        let layouts = wrapper
            .directives()
            .filter(|line| matches!(line.kind, DirectiveKind::Indent { .. }));
        let laid_out = layouts
            .flat_map(|line| line.kind.supplied_tokens())
            .collect_vec();
        self.entries.retain(|entry| {
            let is_laid_out =
                |token: Symbol| laid_out.iter().any(|own| own.text == token.spelling());
            !replaced.contains(&entry.name.spelling()) && !entry.parsed().is_some_and(is_laid_out)
        });

        let mut statements = self.without_forms(rules, wrapper, report);
        let mut parsed: HashSet<_> = self.all().iter().map(Symbol::spelling).collect();
        parsed.extend(self.mentioned.keys().cloned());
        parsed.extend(laid_out.iter().map(|token| token.text.clone()));
        let (mut cases, mut used) = (SortedMap::new(), Vec::new());
        for entry in &self.entries {
            let form = self.form(entry, &mut cases, &mut used);
            let mut declaration = TokenDeclaration {
                placement: entry.commands.placement.clone(),
                span: entry.name.span,
                ..token(entry.parsed().unwrap_or(entry.name.clone()), None)
            };
            declaration.form = (!entry.name.quoted).then_some(form);
            if let (None, Some(name)) = (entry.parsed(), &mut declaration.name) {
                declaration.role = Role::Skipped;
                if parsed.contains(&name.text) {
                    name.text += "-skipped";
                }
            }
            let is_fallback = is_fallback(entry, report);
            if !is_fallback || !entry.regex.is_empty() {
                statements.push(declare(declaration.clone(), entry.span));
            }
            if is_fallback {
                declaration.form = Some(Form::Otherwise);
                statements.push(declare(declaration, entry.span));
            }
        }
        statements.push_each(self.fragments(used, wrapper, report));
        if self.entries.iter().all(|entry| entry.parsed().is_some()) && !self.entries.is_empty() {
            statements.insert(0, directive(DirectiveKind::SkipNothing, span));
        }
        statements.splice(..0, ignore_case(&cases, span));
        // Sorting is stable, and fragments are in no tie, so each can go back to its place.
        let places: HashMap<_, _> = self
            .outline
            .lexer_rules
            .iter()
            .map(|rule| rule.node.span())
            .zip(0..)
            .collect();
        statements.stable_sort_by_key(|statement| match statement {
            Statement::Directive(line) => places.get(&line.span).map_or(0, |place| place + 1),
            Statement::Rule(_) => 0,
        });
        statements
    }

    /// `cases` says of each literal with letters whether it ignores case; it cannot do both.
    fn form(
        &self,
        entry: &Entry<'a>,
        cases: &mut SortedMap<String, bool>,
        used: &mut Vec<Text>,
    ) -> Form {
        if let Some(word) = entry.regex.word(&self.variants.settled) {
            let text = entry.literal.clone().unwrap_or(word.text);
            let has_case = text.to_lowercase() != text.to_uppercase();
            if !has_case
                || *cases.entry(text.clone()).or_insert(word.ignores_case) == word.ignores_case
            {
                return Form::Literal(text);
            }
        } else if entry.name.quoted && self.outline.ignores_case {
            cases.insert(entry.name.text.clone(), true);
        }
        entry.regex.uses(used);
        Form::Pattern(Text {
            text: entry.regex.pattern(),
            span: entry.name.span,
        })
    }

    /// The tokens that the parser names and that no lexer rule gives it.
    fn without_forms(
        &self,
        rules: &[Definition],
        wrapper: &Wrapper<'_>,
        report: &mut Report,
    ) -> Vec<Statement> {
        let given: HashSet<_> = self
            .entries
            .iter()
            .filter_map(Entry::parsed)
            .map(|symbol| symbol.spelling())
            .collect();
        let declared = self
            .outline
            .declared
            .iter()
            .map(|node| (node.text().to_owned(), node.span()));
        let declared: SortedMap<_, _> = declared.collect();
        let mut wanted = self.mentioned.clone();
        wanted.extend(declared.clone());
        wanted.retain(|text, _| !given.contains(text) && !wrapper.defines(text));
        let mut statements = Vec::new();
        let mut told: HashSet<_> = self.switched_off.iter().cloned().collect();
        for (text, span) in wanted {
            let is_rule = |rule: &Rule<'_>| !rule.is_fragment && rule.name() == text;
            let is_known = declared.contains_key(&text)
                || self.switched_off.contains(&text)
                || self.outline.lexer_rules.iter().any(is_rule);
            if !is_known && report.rules_are_whole() {
                told.insert(text.clone());
                let help = match self.variants.written.contains_key(&text) {
                    true => "a fragment is no token: take `fragment` off its rule".to_owned(),
                    false => format!(
                        "give it a lexer rule, or list it in `tokens {{ {text} }}` if your own lexer supplies it"
                    ),
                };
                report.add(doubt(
                    span,
                    format!("no lexer rule gives the token `{text}`, so it never matches"),
                    help,
                ));
            }
            statements.push(declare(token(name(&text, span), None), self.outline.header));
        }
        let defined = wrapper.directives().flat_map(|line| line.kind.symbols().0);
        told.extend(defined.map(Symbol::spelling));
        told.extend(wrapper.rules().map(|rule| rule.head.name.text.clone()));
        let uses = rules
            .iter()
            .filter(|rule| !wrapper.replaces(&rule.head.name.text));
        let needed = (uses.flat_map(unmade::names_needed_by)).filter(|name| {
            self.mentioned.contains_key(&name.text) && told.insert(name.text.clone())
        });
        let warning = unmade::warning(&needed.collect_vec(), &self.entries, wrapper);
        if let Some(warning) = warning.filter(|_| report.rules_are_whole()) {
            report.add(warning);
        }
        statements
    }

    /// A `%fragment` for each rule that is used, directly or not, here or by the wrapper.
    fn fragments(
        &mut self,
        mut used: Vec<Text>,
        wrapper: &Wrapper<'_>,
        report: &mut Report,
    ) -> Vec<Statement> {
        let own = wrapper
            .directives()
            .flat_map(|line| line.kind.patterns())
            .cloned();
        let borrowed = self.variants.borrowed.iter().map(|own| own.1.clone());
        let is_declared = |name: &str| {
            wrapper.has(|kind| matches!(kind, DirectiveKind::Fragment(own, _) if own.text == name))
                || wrapper.formed_tokens().contains(name)
        };
        let mut patterns = own
            .chain(borrowed)
            .chain(std::mem::take(&mut self.looks))
            .collect_vec();
        patterns.retain(|pattern| pattern.text.contains("(?&"));
        for pattern in &patterns {
            let names = self.variants.lend_to(pattern).into_iter();
            used.push_each(names.filter(|name| !is_declared(&name.text)));
        }
        if let Err(error) = self.variants.settle(&Regex::End, &Setting::default()) {
            report.fail(*error);
        }
        let Variants {
            settled,
            origins,
            borrowed,
            ..
        } = &self.variants;
        let mut needed = SortedMap::new();
        while let Some(name) = used.pop() {
            match settled.get(&name.text) {
                Some(regex) if needed.insert(name.text.clone(), regex).is_none() => {
                    regex.uses(&mut used)
                }
                None if report.rules_are_whole() => report.fail(at(
                    name.span,
                    Code::UndefinedName,
                    format!("there is no lexer rule `{}`", name.text),
                )),
                _ => {}
            }
        }
        let rules: HashMap<_, _> = self
            .outline
            .lexer_rules
            .iter()
            .map(|rule| (rule.name(), rule))
            .collect();
        let mut statements = Vec::new();
        for (variant, regex) in needed {
            let rule = rules[&*origins[&variant]];
            let (text, span) = (regex.pattern(), rule.name.span());
            let kind = DirectiveKind::Fragment(name(&variant, span), Text { text, span });
            statements.push(directive(kind, rule.node.span()));
        }
        for (own, pattern) in borrowed {
            let kind = DirectiveKind::Fragment(name(own, pattern.span), pattern.clone());
            statements.push(directive(kind, self.outline.header));
        }
        statements
    }
}

/// ANTLR takes an empty match where no rule matches more, which is of use only to change the mode.
/// Whether `%otherwise` can do that for this form; if it cannot, there is a warning.
fn is_fallback(entry: &Entry<'_>, report: &mut Report) -> bool {
    let placement = &entry.commands.placement;
    if !placement.switches() || !entry.regex.is_plainly_nullable(true) {
        return false;
    }
    let is_fallback = entry.parsed().is_none()
        && !placement.repeats_tag
        && entry.regex.is_plainly_nullable(false);
    if !is_fallback {
        report.add(doubt(
            entry.name.span,
            format!("`{}` changes the mode only where it matches some text", entry.name.text),
            "an empty match counts only if it is skipped and tests no text: let the rules that should follow it change the mode",
        ));
    }
    is_fallback
}

fn ignore_case(cases: &SortedMap<String, bool>, span: Span) -> Vec<Statement> {
    /// So many keywords of a usual length fill a line of the converted grammar.
    const LINE: usize = 8;
    let caseless = cases
        .iter()
        .filter(|case| *case.1)
        .map(|case| literal(case.0, span))
        .collect_vec();
    if !caseless.is_empty() && caseless.len() == cases.len() {
        return vec![directive(DirectiveKind::IgnoreCaseExcept(Vec::new()), span)];
    }
    let line = |literals: &[Symbol]| directive(DirectiveKind::IgnoreCase(literals.to_vec()), span);
    caseless.chunks(LINE).map(line).collect_vec()
}
