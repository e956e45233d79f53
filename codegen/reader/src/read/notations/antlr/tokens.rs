//! Lexer rules, and the literals of parser rules, as declarations of tokens.

use super::characters::code_points;
use super::commands::{Commands, Outcome, mode};
use super::outline::{Outline, Rule, elements, is_token_name};
use super::regex::{Regex, Rules};
use crate::diagnostic::Code;
use crate::grammar::Role;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach, SortedMap, StableSort};
use crate::read::document::{DirectiveKind, Form, Statement, Symbol, Text, TokenDeclaration};
use crate::read::notations::translation::{Wrapper, declare, directive, literal, name, token};
use crate::read::report::{Fallible, Report, at, doubt};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// One form of a token.
struct Entry<'t> {
    /// What it is called if it is skipped or has no `type`.
    name: Symbol,
    regex: Regex<'t>,
    /// If it is written as one literal.
    literal: Option<String>,
    commands: Commands<'t>,
    span: Span,
}

impl Entry<'_> {
    /// The token that the parser gets from it.
    fn parsed(&self) -> Option<Symbol> {
        match self.commands.outcome {
            Outcome::Own => Some(self.name.clone()),
            Outcome::Type(token) => Some(name(token.text(), token.span())),
            Outcome::Skip | Outcome::More => None,
        }
    }
}

pub(super) struct Tokens<'a, 't> {
    outline: &'a Outline<'t>,
    rules: Rules<'t>,
    /// In the order that breaks ties.
    entries: Vec<Entry<'t>>,
    /// The token that each literal stands for in a parser rule.
    literals: HashMap<String, Symbol>,
    /// The names of tokens in parser rules, each with its first place.
    mentioned: SortedMap<String, Span>,
}

fn text_of(literal: Node<'_>) -> Fallible<String> {
    let codes = code_points(literal)?.into_iter();
    let characters = codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
    Ok(characters.collect())
}

/// The text of `NAME : 'text' ;`.
fn sole_literal(alternatives: &[Node<'_>]) -> Option<String> {
    let [alternative] = alternatives else {
        return None;
    };
    match &Vec::from_iter(elements(*alternative))[..] {
        [only] if only.atom.kind() == Kind::antlr_literal && only.operator.is_none() => {
            text_of(only.atom).ok()
        }
        _ => None,
    }
}

impl<'a, 't> Tokens<'a, 't> {
    pub fn new(outline: &'a Outline<'t>, report: &mut Report) -> Self {
        let mut tokens = Self {
            outline,
            rules: Rules::new(),
            entries: Vec::new(),
            literals: HashMap::new(),
            mentioned: SortedMap::new(),
        };
        for rule in &outline.lexer_rules {
            if let Err(error) = tokens.add_rule(rule) {
                report.fail(*error);
            }
        }
        if outline.is_combined {
            tokens.add_implicit();
        }
        tokens
    }

    fn add_rule(&mut self, rule: &Rule<'t>) -> Fallible<()> {
        let ignores_case = rule.ignores_case.unwrap_or(self.outline.ignores_case);
        let alternatives = rule.alternatives()?;
        let regex = Regex::of_alternatives(&alternatives, ignores_case)?;
        self.rules.insert(rule.name(), regex);
        if rule.is_fragment {
            return Ok(());
        }
        let own = name(rule.name(), rule.name.span());
        if let Some(text) = sole_literal(&alternatives) {
            self.literals.entry(text).or_insert(own.clone());
        }
        let is_plain = |alternative: &Node<'_>| alternative.child(Kind::antlr_commands).is_none();
        for alike in alternatives.chunk_by(|one, other| is_plain(one) && is_plain(other)) {
            let mut commands = Commands::of(alike[0])?;
            commands.placement.modes.push_each(rule.mode.map(mode));
            self.entries.push(Entry {
                name: own.clone(),
                regex: Regex::of_alternatives(alike, ignores_case)?,
                literal: sole_literal(alike),
                commands,
                span: rule.node.span(),
            });
        }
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
                && let Ok(regex) = Regex::of_atom(node, self.outline.ignores_case)
            {
                let name = literal(&text, node.span());
                self.literals.insert(text.clone(), name.clone());
                implicit.push(Entry {
                    name,
                    regex,
                    literal: Some(text),
                    commands: Commands::default(),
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

    pub fn statements(mut self, wrapper: &Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
        let span = self.outline.header;
        // A wrapper's `%token NAME FORM` takes the place of the lexer rule.
        let formed = wrapper
            .directives()
            .flat_map(|line| line.tokens())
            .filter(|token| token.form.is_some());
        let replaced: HashSet<_> = formed
            .flat_map(|token| &token.name)
            .map(Symbol::spelling)
            .collect();
        self.entries
            .retain(|entry| !replaced.contains(&entry.name.spelling()));

        let mut statements = self.without_forms(wrapper, report);
        let mut parsed: HashSet<_> = self.all().iter().map(Symbol::spelling).collect();
        parsed.extend(self.mentioned.keys().cloned());
        let (mut cases, mut used) = (SortedMap::new(), Vec::new());
        for entry in &self.entries {
            let form = self.form(entry, &mut cases, &mut used);
            warn_if_empty(entry, report);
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
            statements.push(declare(declaration, entry.span));
        }
        statements.push_each(self.fragments(used, report));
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
        entry: &Entry<'t>,
        cases: &mut SortedMap<String, bool>,
        used: &mut Vec<Node<'t>>,
    ) -> Form {
        if let Some(word) = entry.regex.word(&self.rules) {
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
    fn without_forms(&self, wrapper: &Wrapper<'_>, report: &mut Report) -> Vec<Statement> {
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
        for (text, span) in wanted {
            let is_known = declared.contains_key(&text)
                || self.entries.iter().any(|entry| entry.name.text == text);
            if !is_known && report.rules_are_whole() {
                let help = match self.rules.contains_key(&*text) {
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
        statements
    }

    /// A `%fragment` for each rule that is used, directly or not.
    fn fragments(&self, mut used: Vec<Node<'t>>, report: &mut Report) -> Vec<Statement> {
        let mut needed = HashSet::new();
        while let Some(node) = used.pop() {
            match self.rules.get(node.text()) {
                Some(regex) if needed.insert(node.text()) => regex.uses(&mut used),
                None if report.rules_are_whole() => report.fail(at(
                    node.span(),
                    Code::UndefinedName,
                    format!("there is no lexer rule `{}`", node.text()),
                )),
                _ => {}
            }
        }
        let rules = self
            .outline
            .lexer_rules
            .iter()
            .filter(|rule| needed.contains(rule.name()));
        let fragment = |rule: &Rule<'_>| {
            let span = rule.name.span();
            let text = self.rules[rule.name()].pattern();
            let kind = DirectiveKind::Fragment(name(rule.name(), span), Text { text, span });
            directive(kind, rule.node.span())
        };
        rules.map(fragment).collect_vec()
    }
}

/// ANTLR takes an empty match where no rule matches more, which is of use only to change the mode.
fn warn_if_empty(entry: &Entry<'_>, report: &mut Report) {
    if entry.commands.placement.switches() && entry.regex.is_plainly_nullable() {
        report.add(doubt(
            entry.name.span,
            format!(
                "`{}` changes the mode only where it matches some text",
                entry.name.text
            ),
            "Llano has no empty tokens: let the rules that should follow it change the mode",
        ));
    }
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
