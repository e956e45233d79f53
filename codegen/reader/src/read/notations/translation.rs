//! What the front ends for other tools' notations share.
//!
//! Such a notation means more than its rules say: an order, a lexer, a way to settle conflicts. Its
//! front end says all that with Llano's own directives, so that `convert` can print the result.

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Role;
use crate::lean::{CollectVec, HashSet, Stepwise};
use crate::read::document::{
    Branch, Definition, Directive, DirectiveKind, Form, Head, Mistake, Order, Placement, Statement,
    Symbol, Term, TermKind, Text, TokenDeclaration,
};
use crate::read::report::{Report, at};
use crate::read::syntax::{Kind, Node, SetAside, SyntaxTree};
use crate::source::{FileId, Span};

/// Translates all the files of one notation together, once every file of the grammar is read.
pub(in crate::read) struct Translator {
    /// The parts of a text that are no grammar.
    pub prose: fn(&str) -> Vec<SetAside>,
    /// The files that a tree needs beside it. The flag is set if another such file needs this one.
    pub imports: fn(&SyntaxTree, bool) -> Vec<Text>,
    pub translate: fn(&[File<'_>], &mut Wrapper<'_>, &mut Report) -> Vec<Statement>,
}

pub(in crate::read) struct File<'t> {
    pub tree: &'t SyntaxTree,
    /// Those that could be read, each with the place that names it.
    pub imports: &'t [(Span, FileId)],
}

/// The statements of the files in Llano's own notations.
pub(in crate::read) struct Wrapper<'a>(pub &'a mut [Statement]);

impl Wrapper<'_> {
    pub fn directives(&self) -> impl Iterator<Item = &Directive> {
        Stepwise(self.0.iter().filter_map(|statement| match statement {
            Statement::Directive(directive) => Some(directive),
            Statement::Rule(_) => None,
        }))
    }

    pub fn rules(&self) -> impl Iterator<Item = &Definition> {
        Stepwise(self.0.iter().filter_map(|statement| match statement {
            Statement::Rule(rule) => Some(rule),
            Statement::Directive(_) => None,
        }))
    }

    pub fn has(&self, test: impl Fn(&DirectiveKind) -> bool) -> bool {
        self.directives().any(|directive| test(&directive.kind))
    }

    /// Whether it says where parsing starts, by `%start` or by having rules of its own.
    pub fn chooses_start(&self, is_translated: impl Fn(&str) -> bool) -> bool {
        let is_own = |rule: &Definition| {
            let mut used = rule.mentions.iter();
            !is_translated(&rule.head.name.text) && used.any(|name| is_translated(&name.text))
        };
        self.has(|kind| matches!(kind, DirectiveKind::Start(_))) || self.rules().any(is_own)
    }

    /// Whether `%ignore-predicates` covers this rule.
    pub fn ignores_predicates_of(&self, rule: &str) -> bool {
        self.has(|kind| {
            matches!(kind, DirectiveKind::IgnorePredicates(names)
                if names.is_empty() || names.iter().any(|name| name.text == rule))
        })
    }

    /// Whether `%replace` names this rule.
    pub fn replaces(&self, rule: &str) -> bool {
        self.has(|kind| matches!(kind, DirectiveKind::Replace(names) if names.iter().any(|name| name.text == rule)))
    }

    /// The spellings of the tokens that it gives a form, which takes the place of a lexer rule.
    pub fn formed_tokens(&self) -> HashSet<String> {
        let tokens = self.directives().flat_map(Directive::tokens);
        let formed = tokens.filter(|token| token.form.is_some());
        formed
            .flat_map(|token| &token.name)
            .map(Symbol::spelling)
            .collect()
    }

    /// Whether it has a token or a rule of this name.
    pub fn defines(&self, name: &str) -> bool {
        let mut declared = self.directives().flat_map(|line| line.kind.symbols().0);
        declared.any(|symbol| !symbol.quoted && symbol.text == name)
            || self.rules().any(|rule| rule.head.name.text == name)
    }
}

pub(super) fn text_of(node: Node<'_>) -> Text {
    Text {
        text: node.text().to_owned(),
        span: node.span(),
    }
}

pub(super) fn of_kind(node: Node<'_>, kind: Kind) -> impl Iterator<Item = Node<'_>> + Clone {
    Stepwise(node.children().filter(move |child| child.kind() == kind))
}

pub(in crate::read) fn name(text: &str, span: Span) -> Symbol {
    Symbol {
        text: text.to_owned(),
        quoted: false,
        span,
    }
}

pub(super) fn literal(text: &str, span: Span) -> Symbol {
    Symbol {
        quoted: true,
        ..name(text, span)
    }
}

pub(in crate::read) fn term_of(symbol: Symbol) -> Term {
    let kind = match symbol.quoted {
        true => TermKind::Literal(symbol.text),
        false => TermKind::Name(symbol.text),
    };
    Term {
        kind,
        span: symbol.span,
    }
}

pub(super) fn choice(mut items: Vec<Term>, span: Span) -> Term {
    if items.len() == 1 {
        return items.remove(0);
    }
    Term {
        kind: TermKind::Choice(items),
        span,
    }
}

pub(in crate::read) fn directive(kind: DirectiveKind, span: Span) -> Statement {
    Statement::Directive(Directive {
        kind,
        span,
        docs: Vec::new(),
        order: Order::default(),
    })
}

pub(super) fn allow(codes: &[Code], span: Span) -> impl Iterator<Item = Statement> {
    let line = move |&code| directive(DirectiveKind::Allow(code, Vec::new()), span);
    codes.iter().map(line)
}

/// `%token NAME`, with a form or without.
pub(in crate::read) fn token(name: Symbol, form: Option<Form>) -> TokenDeclaration {
    TokenDeclaration {
        role: Role::Parsed,
        span: name.span,
        name: Some(name),
        form,
        display: None,
        placement: Placement::default(),
    }
}

pub(in crate::read) fn declare(token: TokenDeclaration, span: Span) -> Statement {
    directive(DirectiveKind::Tokens(vec![token]), span)
}

pub(in crate::read) fn rule(
    name: Text,
    body: Result<Vec<Branch>, Box<Diagnostic>>,
    span: Span,
) -> Definition {
    let (branches, error) = match body {
        Ok(branches) => (branches, None),
        Err(error) => (Vec::new(), Some(error)),
    };
    Definition {
        head: Head {
            name,
            bracketed: false,
            parameters: Vec::new(),
            flags: None,
            terminal: false,
            docs: Vec::new(),
        },
        mentions: branches.iter().flat_map(Branch::names).collect_vec(),
        branches,
        mistake: error.map(|error| Mistake {
            error,
            hidden_heads: Vec::new(),
        }),
        span,
        order: Order::default(),
    }
}

/// A syntax error at the first token of `found`.
pub(super) fn expected(what: &str, found: Node<'_>) -> Box<Diagnostic> {
    let token = found.tokens().next().unwrap_or(found);
    at(token.span(), Code::Syntax, format!("expected {what}")).into()
}

/// A syntax error at whatever follows `node`.
pub(super) fn expected_after(what: &str, node: Node<'_>) -> Box<Diagnostic> {
    match node.next_token() {
        Some(next) => expected(what, next),
        None => {
            let last = node.tokens().next_back().unwrap_or(node);
            let message = format!("expected {what} after this");
            at(last.span(), Code::Syntax, message).into()
        }
    }
}

/// Reports a comment or a block of code that runs to the end of the file.
pub(super) fn report_unclosed(tree: &SyntaxTree, report: &mut Report) {
    for token in tree.tokens() {
        let what = match token.kind() {
            Kind::unclosed_comment => "comment",
            Kind::unclosed_code => "code",
            _ => continue,
        };
        let start = token.span().start as usize;
        let opening = Span::of(tree.file(), start..start + 1);
        report.lose_text(at(opening, Code::Syntax, format!("this {what} never ends")));
    }
}

pub(super) fn predicate(rule: &str, span: Span) -> Diagnostic {
    let message = format!("`{rule}` has a predicate, which Llano cannot run");
    at(span, Code::Predicate, message)
        .note("a predicate decides which input is accepted, so it is not skipped like an action")
        .help("in a wrapper, `%predicate \"code\" true` or `false` settles it, and `%replace` gives the rule a guard")
        .help(format!(
            "to take it as always true, add `%ignore-predicates {rule}` to a wrapper; with no name, that covers all rules"
        ))
}

/// One warning for all the code in a grammar.
pub(super) fn skipped_code(places: &[Span]) -> Option<Diagnostic> {
    let first = places.iter().min()?;
    let message = match places.len() {
        1 => "this code is skipped".to_owned(),
        2 => "code is skipped, here and in one more place".to_owned(),
        count => format!("code is skipped, here and in {} more places", count - 1),
    };
    let opening = Span {
        end: first.start + 1,
        ..*first
    };
    Some(
        at(opening, Code::SkippedCode, message)
            .help("do its work on the tree, or with `actions()` in build.rs")
            .help("`%allow G013` in a wrapper silences this"),
    )
}

/// A character as a pattern writes it, in a class or outside one.
pub(in crate::read) fn pattern_character(c: char) -> String {
    match c {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        '/' => r"\/".to_owned(),
        ' '..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        _ => format!(r"\x{{{:X}}}", u32::from(c)),
    }
}

pub(super) fn literal_pattern(text: &str) -> String {
    text.chars().map(pattern_character).collect()
}

pub(in crate::read) fn pattern_range(low: char, high: char) -> String {
    match low == high {
        true => pattern_character(low),
        false => format!("{}-{}", pattern_character(low), pattern_character(high)),
    }
}

/// The characters among the code points `low..=high`, which leaves out the surrogates.
pub(super) fn characters_between(low: u32, high: u32) -> Option<(char, char)> {
    let is_surrogate = |code| (0xD800..0xE000).contains(&code);
    let low = char::from_u32(if is_surrogate(low) { 0xE000 } else { low })?;
    let high = if is_surrogate(high) { 0xD7FF } else { high };
    let high = char::from_u32(high).unwrap_or(char::MAX);
    (low <= high).then_some((low, high))
}
