//! The rules of a tree as flat lists of tokens, for questions about layout.

use super::{Kind, Node, SyntaxTree};
use crate::lean::{CollectVec, HashSet, PushEach, Stepwise};
use crate::source::Span;

pub struct Outline<'t> {
    pub tree: &'t SyntaxTree,
    pub rules: Vec<RuleText<'t>>,
    /// The names of rules and parameters, and those in directives.
    pub names: HashSet<String>,
}

pub struct RuleText<'t> {
    pub node: Node<'t>,
    pub head: Node<'t>,
    pub name: String,
    pub name_span: Span,
    /// The last token of the head.
    pub definer: Node<'t>,
    pub body: Vec<Node<'t>>,
    /// It stands below `@terminals`.
    pub is_terminal: bool,
}

impl<'t> Outline<'t> {
    pub fn new(tree: &'t SyntaxTree) -> Self {
        let mut rules = Vec::new();
        let mut is_terminal = false;
        for statement in tree.statements() {
            match statement.kind() {
                Kind::terminals => is_terminal = true,
                Kind::directive => {}
                _ => rules.push_each(RuleText::new(statement, is_terminal)),
            }
        }
        let names = names(tree, &rules);
        Self { tree, rules, names }
    }

    /// Takes out the rules and the tokens that begin at some offsets.
    pub fn remove(&mut self, is_removed: impl Fn(usize) -> bool) {
        let stays = |node: &Node<'_>| !is_removed(node.span().start as usize);
        self.rules.retain(|rule| stays(&rule.head));
        for rule in &mut self.rules {
            rule.body.retain(stays);
        }
        self.names = names(self.tree, &self.rules);
    }

    pub fn is_defined(&self, token: Node<'_>) -> bool {
        token.name().is_some_and(|name| self.names.contains(&name))
    }

    pub fn declares_notation(&self) -> bool {
        let mut statements = self.tree.statements();
        statements.any(|line| line.text().starts_with("%notation"))
    }

    /// The definer of the first rule.
    pub fn definer(&self) -> Option<Node<'t>> {
        let mut definers = self.rules.iter().map(|rule| rule.definer);
        definers.find(|definer| definer.kind() != Kind::pass)
    }

    /// The tokens of all bodies.
    pub fn tokens(&self) -> impl Iterator<Item = Node<'t>> + Clone {
        Stepwise(self.rules.iter().flat_map(|rule| &rule.body).copied())
    }

    pub fn follows_blank_line(&self, token: Node<'_>) -> bool {
        let mut lines = self.tree.text()[..token.span().start as usize].rsplit('\n');
        lines.nth(1).is_some_and(|line| line.trim().is_empty())
    }
}

fn names(tree: &SyntaxTree, rules: &[RuleText<'_>]) -> HashSet<String> {
    let directives = tree
        .statements()
        .filter(|line| line.kind() == Kind::directive);
    let parameters = rules.iter().flat_map(RuleText::parameters);
    let tokens = directives.flat_map(Node::children).chain(parameters);
    let heads = rules.iter().map(|rule| rule.name.clone());
    tokens.filter_map(Node::name).chain(heads).collect()
}

impl<'t> RuleText<'t> {
    fn new(node: Node<'t>, is_terminal: bool) -> Option<Self> {
        let mut children = node.children();
        let head = children.next()?;
        let words = head
            .children()
            .filter(|part| part.name().is_some())
            .collect_vec();
        let (name, name_span) = match (words.first(), words.last()) {
            (Some(first), Some(last)) => {
                let words = words.iter().filter_map(|word| word.name()).collect_vec();
                (words.join(" "), first.span().to(last.span()))
            }
            _ => {
                let end = head.span().start + "@pass".len() as u32;
                ("@pass".to_owned(), Span { end, ..head.span() })
            }
        };
        let is_symbol = |token: &Node<'_>| token.kind() != Kind::number;
        Some(Self {
            node,
            head,
            name,
            name_span,
            definer: head.tokens().next_back()?,
            body: children
                .flat_map(Node::tokens)
                .filter(is_symbol)
                .collect_vec(),
            is_terminal,
        })
    }

    pub fn is_bracketed(&self) -> bool {
        self.head.children().any(Node::is_bracketed)
    }

    pub fn parameters(&self) -> impl Iterator<Item = Node<'t>> {
        let list = self.head.child(Kind::parameters);
        Stepwise(
            list.into_iter()
                .flat_map(Node::children)
                .filter(|part| part.is_word()),
        )
    }

    /// Whether it ends with `;` or `.`.
    pub fn is_closed(&self) -> bool {
        self.body.last().is_some_and(|last| last.is_terminator())
    }

    pub fn lines(&self) -> impl Iterator<Item = &[Node<'t>]> {
        Stepwise(self.body.chunk_by(|_, next| !next.starts_line()))
    }

    /// Whether it is `Name:` above several lines, all equally indented, with no bar between them.
    pub fn is_like_list_of_lines(&self) -> bool {
        let Some(first) = self.body.first().filter(|first| first.starts_line()) else {
            return false;
        };
        let is_whole = |line: &[Node<'_>]| {
            let brackets = |signs: &str| {
                line.iter()
                    .filter(|token| signs.contains(token.text()))
                    .count()
            };
            line[0].column() == first.column()
                && !line.iter().any(|token| token.is('|'))
                && brackets("([{") == brackets(")]}")
        };
        self.definer.text() == ":"
            && self.lines().nth(1).is_some()
            && self.lines().all(is_whole)
            && self
                .lines()
                .last()
                .is_some_and(|last| last.len() > 1 || last[0].text() != ";")
    }

    /// Whether a token of the body begins a line that is placed as a new rule would be.
    pub fn is_unindented(&self, token: Node<'_>) -> bool {
        let continues = |last: Node<'_>| last.is('|') || last.span() == self.definer.span();
        token.starts_line()
            && token.column() <= self.head.column()
            && !token.previous_token().is_some_and(continues)
    }
}
