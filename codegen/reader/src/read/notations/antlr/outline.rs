//! The rules and declarations of a grammar, gathered from its lexer grammar and its imports.

use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::Text;
use crate::read::notations::translation::{
    File, expected, expected_after, of_kind, report_unclosed,
};
use crate::read::report::{Fallible, Report, at};
use crate::read::syntax::{Kind, Node, SyntaxTree};
use crate::source::{FileId, Span};

pub(super) struct Outline<'t> {
    /// The `grammar` line of the first file.
    pub header: Span,
    pub parser_rules: Vec<Rule<'t>>,
    /// In the order that breaks ties.
    pub lexer_rules: Vec<Rule<'t>>,
    /// From `tokens { ... }`.
    pub declared: Vec<Node<'t>>,
    /// Whether a literal in a parser rule defines a token.
    pub is_combined: bool,
    pub ignores_case: bool,
    /// The code outside rules.
    pub code: Vec<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct Rule<'t> {
    pub node: Node<'t>,
    pub name: Node<'t>,
    pub is_fragment: bool,
    pub mode: Option<Node<'t>>,
    /// Its own `caseInsensitive` option.
    pub ignores_case: Option<bool>,
}

impl<'t> Rule<'t> {
    fn new(node: Node<'t>, mode: Option<Node<'t>>) -> Option<Self> {
        let head = node.child(Kind::antlr_head)?;
        let is_modifier = |word: &Node<'_>| {
            matches!(word.text(), "fragment" | "public" | "private" | "protected")
        };
        let mut words = of_kind(head, Kind::c_name);
        Some(Self {
            node,
            name: (words.clone().find(|word| !is_modifier(word))).or(words.clone().last())?,
            is_fragment: words.next()?.text() == "fragment",
            mode,
            ignores_case: option(head.children(), "caseInsensitive")
                .map(|value| value.text() == "true"),
        })
    }

    pub fn name(&self) -> &'t str {
        self.name.text()
    }

    /// Whether ANTLR lets a literal of a combined grammar stand for it, if it is only that literal.
    /// It may have one piece of code after the literal, or else two commands, not both with an argument.
    pub fn is_alias(&self) -> bool {
        let alternatives = self.alternatives().unwrap_or_default();
        let has_options = (self.node.child(Kind::antlr_head))
            .is_some_and(|head| head.child(Kind::antlr_options).is_some());
        alternatives.first().is_some_and(|&only| {
            let parts = of_kind(only, Kind::antlr_element).collect_vec();
            let lists = of_kind(only, Kind::antlr_commands);
            let commands = lists
                .flat_map(|list| of_kind(list, Kind::antlr_command))
                .collect_vec();
            let calls = commands
                .iter()
                .filter(|own| own.text().contains('('))
                .count();
            !has_options
                && parts
                    .first()
                    .is_some_and(|first| first.child(Kind::antlr_literal).is_some())
                && parts.len() <= if commands.is_empty() { 2 } else { 1 }
                && commands.len() <= 2
                && calls <= 1
        })
    }

    /// Its alternatives, unless it has a syntax error outside all brackets.
    pub fn alternatives(&self) -> Fallible<Vec<Node<'t>>> {
        let choice = self.node.child(Kind::antlr_choice).unwrap_or(self.node);
        if !self.node.children().any(|child| child.is(';')) {
            let error = expected_after("`|` or the `;` that ends the rule", choice);
            return Err(
                match choice.next_token().filter(|next| next.text() == ":") {
                    Some(_) => error.help("end the rule above with `;`").into(),
                    None => error,
                },
            );
        }
        Ok(of_kind(choice, Kind::antlr_alternative).collect_vec())
    }
}

/// The alternatives between parentheses.
pub(super) fn alternatives_of(block: Node<'_>) -> Fallible<Vec<Node<'_>>> {
    let choice = block.child(Kind::antlr_choice).unwrap_or(block);
    if !block.children().any(|child| child.is(')')) {
        return Err(expected_after("`|` or `)`", choice));
    }
    Ok(of_kind(choice, Kind::antlr_alternative).collect_vec())
}

/// The parts of `label=atom*?`.
pub(super) struct Element<'t> {
    pub label: Option<Node<'t>>,
    pub atom: Node<'t>,
    pub operator: Option<char>,
    pub is_lazy: bool,
    pub span: Span,
}

/// The elements of an alternative, less its actions and predicates.
pub(super) fn elements(alternative: Node<'_>) -> impl Iterator<Item = Element<'_>> {
    elements_and_predicates(alternative).filter(|element| element.atom.kind() != Kind::code)
}

pub(super) fn elements_and_predicates(alternative: Node<'_>) -> impl Iterator<Item = Element<'_>> {
    of_kind(alternative, Kind::antlr_element).filter_map(|node| {
        let atom = node
            .children()
            .find(|part| part.kind() != Kind::antlr_label)?;
        let suffix = node.child(Kind::antlr_suffix).map_or("", Node::text);
        let is_action = atom.kind() == Kind::code && !suffix.starts_with('?');
        (!is_action && atom.kind() != Kind::unclosed_code).then(|| Element {
            label: (node.child(Kind::antlr_label)).and_then(|label| label.child(Kind::c_name)),
            atom,
            operator: suffix.chars().next(),
            is_lazy: suffix.len() > 1,
            span: node.span(),
        })
    })
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

fn option<'t>(nodes: impl Iterator<Item = Node<'t>>, name: &str) -> Option<Node<'t>> {
    let blocks = nodes.filter(|node| node.kind() == Kind::antlr_options);
    let mut options = blocks.flat_map(|block| of_kind(block, Kind::antlr_option));
    options.find_map(|option| {
        let mut parts = option.tokens();
        (parts.next()?.text() == name).then(|| parts.nth(1))?
    })
}

fn first_word(node: Node<'_>) -> &str {
    node.child(Kind::c_name).map_or("", Node::text)
}

fn declarations(tree: &SyntaxTree) -> impl Iterator<Item = Node<'_>> {
    (tree.statements()).filter(|node| node.kind() == Kind::antlr_declaration)
}

/// `grammar Name;`, which `lexer` or `parser` may precede.
fn header(tree: &SyntaxTree) -> Option<Node<'_>> {
    declarations(tree).find(|&node| matches!(first_word(node), "lexer" | "parser" | "grammar"))
}

/// The name of a parser grammar's lexer grammar.
fn vocabulary(tree: &SyntaxTree) -> Option<Node<'_>> {
    header(tree).filter(|&header| first_word(header) == "parser")?;
    option(tree.statements(), "tokenVocab")
}

pub(super) fn imports(tree: &SyntaxTree, is_imported: bool) -> Vec<Text> {
    let lines = declarations(tree).filter(|&node| first_word(node) == "import");
    let names = lines.flat_map(|line| of_kind(line, Kind::c_name).skip(1));
    // In `import Alias = Name;` the file is `Name.g4`.
    let names = names.filter(|name| !name.next_token().is_some_and(|next| next.is('=')));
    let file = |name: Node<'_>| Text {
        text: format!("{}.g4", name.text().trim_matches('\'')),
        span: name.span(),
    };
    let lexer = vocabulary(tree).filter(|_| !is_imported);
    names.chain(lexer).map(file).collect_vec()
}

impl<'t> Outline<'t> {
    pub fn new(files: &[File<'t>], report: &mut Report) -> Self {
        let mut outline = Self {
            header: Span::at(FileId(0), 0),
            parser_rules: Vec::new(),
            lexer_rules: Vec::new(),
            declared: Vec::new(),
            is_combined: false,
            ignores_case: false,
            code: Vec::new(),
        };
        let by_id: HashMap<_, _> = files.iter().map(|file| (file.tree.file(), file)).collect();
        let (mut seen, mut defined) = (HashSet::new(), HashMap::new());
        // A grammar comes before those that it imports, whose rules it overrides.
        let mut pending: Vec<(FileId, bool)> =
            (files.iter().rev().map(|file| (file.tree.file(), true))).collect_vec();
        while let Some((id, is_root)) = pending.pop() {
            let Some(file) = by_id.get(&id).filter(|_| seen.insert(id)) else {
                continue;
            };
            if is_root {
                outline.add_root(file.tree, seen.len() == 1);
            }
            outline.add(file.tree, &mut defined, report);
            let lexer = vocabulary(file.tree).map(Node::span);
            let imports = file.imports.iter().rev();
            pending.push_each(imports.map(|&(place, import)| (import, Some(place) == lexer)));
        }
        outline
    }

    /// Takes the options of a grammar that none imports.
    fn add_root(&mut self, tree: &'t SyntaxTree, is_first: bool) {
        let kind = header(tree).map_or("grammar", first_word);
        if is_first {
            self.header = header(tree).map_or(Span::at(tree.file(), 0), Node::span);
        }
        self.is_combined |= kind == "grammar";
        let option = |name| option(tree.statements(), name);
        self.ignores_case |=
            kind != "parser" && option("caseInsensitive").is_some_and(|on| on.text() == "true");
        self.code.push_each(option("superClass").map(Node::span));
    }

    fn add(
        &mut self,
        tree: &'t SyntaxTree,
        defined: &mut HashMap<&'t str, Span>,
        report: &mut Report,
    ) {
        report_unclosed(tree, report);
        let mut mode = None;
        for node in tree.statements() {
            match node.kind() {
                Kind::antlr_declaration if first_word(node) == "mode" => {
                    mode = of_kind(node, Kind::c_name).nth(1);
                }
                Kind::antlr_names if first_word(node) == "tokens" => {
                    self.declared.push_each(of_kind(node, Kind::c_name).skip(1));
                }
                Kind::antlr_named_code => self.code.push(node.span()),
                Kind::antlr_error => report.lose_text(
                    expected("a rule or a declaration", node)
                        .help("a rule is written `name : ... ;`"),
                ),
                Kind::antlr_rule => {
                    if let Some(rule) = Rule::new(node, mode) {
                        self.add_rule(rule, defined, report);
                    }
                }
                _ => {}
            }
        }
    }

    fn add_rule(
        &mut self,
        rule: Rule<'t>,
        defined: &mut HashMap<&'t str, Span>,
        report: &mut Report,
    ) {
        let place = rule.name.span();
        let first = *defined.entry(rule.name()).or_insert(place);
        if rule.alternatives().is_err() {
            // With its `;` missing, it has taken in the head of the next rule.
            let names = rule
                .node
                .tokens()
                .filter(|token| token.kind() == Kind::c_name);
            names.for_each(|name| report.assume_defined(name.text()));
        }
        if first == place && is_token_name(rule.name()) {
            self.lexer_rules.push(rule);
        } else if first == place {
            self.parser_rules.push(rule);
        } else if first.file == place.file {
            let message = format!("`{}` is defined twice", rule.name());
            report.add(
                at(place, Code::BadDeclaration, message)
                    .label(first, "the first definition")
                    .help("join the two with `|`, or rename one"),
            );
        }
    }
}
