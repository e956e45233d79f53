//! Tokens, their aliases, precedence and the start rule. Other declarations are about code.

use super::conditions::Conditions;
use crate::grammar::Associativity;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::{DirectiveKind, Form, Statement, Symbol};
use crate::read::notations::translation::{
    Wrapper, declare, directive, expected, literal, name, token,
};
use crate::read::report::Report;
use crate::read::syntax::{Kind, Node, SyntaxTree};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Declarations {
    tokens: Vec<Token>,
    /// The name of the token that each string stands for.
    aliases: HashMap<String, String>,
    /// The loosest first.
    levels: Vec<Level>,
    pub starts: Vec<Symbol>,
    pub is_glr: bool,
    /// It has `%expect`.
    pub expects_conflicts: bool,
}

struct Token {
    name: Symbol,
    alias: Option<String>,
    /// It has a `<type>`, so its text varies.
    has_value: bool,
    /// It has the number zero.
    is_end: bool,
}

struct Level {
    /// There is none for `%precedence`.
    associativity: Option<Associativity>,
    members: Vec<Symbol>,
    span: Span,
}

/// The text of a character or a string, with C's escapes.
fn unescape(mut written: &str) -> String {
    let mut text = String::new();
    while let Some((plain, escaped)) = written.split_once('\\') {
        let (radix, digits, most) = match escaped.split_at_checked(1) {
            Some(("x", digits)) => (16, digits, 8),
            Some(("u", digits)) => (16, digits, 4),
            _ => (8, escaped, 3),
        };
        let length = digits
            .chars()
            .take(most)
            .take_while(|c| c.is_digit(radix))
            .count();
        let number = u32::from_str_radix(&digits[..length], radix)
            .ok()
            .and_then(char::from_u32);
        let mut rest = escaped.chars();
        let letter = rest.next().map(|letter| match "abtnvfr".find(letter) {
            Some(index) => char::from(7 + index as u8),
            None => letter,
        });
        text.push_str(plain);
        text.extend(number.or(letter));
        written = number.map_or(rest.as_str(), |_| &digits[length..]);
    }
    text + written
}

impl Declarations {
    pub fn new(tree: &SyntaxTree, conditions: &Conditions, report: &mut Report) -> Self {
        let mut declarations = Self::default();
        let statements = tree.statements().filter(|&node| conditions.admit(node));
        for node in statements
            .clone()
            .filter(|node| node.kind() == Kind::yacc_error)
        {
            report.lose_text(
                expected("a rule or a declaration", node)
                    .help("declarations stand above `%%`, and rules below it"),
            );
        }
        let lines = statements.filter(|node| node.kind() == Kind::yacc_declaration);
        fn keyword(line: Node<'_>) -> &str {
            line.tokens().next().map_or("", Node::text)
        }
        // An alias may be used above its declaration.
        for line in lines
            .clone()
            .filter(|&line| matches!(keyword(line), "%token" | "%term"))
        {
            declarations.add_tokens(line.children().filter(|&part| conditions.admit(part)));
        }
        for line in lines {
            let parts = line.children().filter(|&part| conditions.admit(part));
            let members = parts
                .filter_map(|part| declarations.symbol(part))
                .collect_vec();
            let associativity = match keyword(line) {
                "%left" => Some(Associativity::Left),
                "%right" => Some(Associativity::Right),
                "%nonassoc" | "%binary" => Some(Associativity::None),
                "%precedence" => None,
                other => {
                    declarations
                        .starts
                        .push_each(members.into_iter().filter(|_| other == "%start"));
                    declarations.is_glr |= other == "%glr-parser";
                    declarations.expects_conflicts |= other.starts_with("%expect");
                    continue;
                }
            };
            let span = line.span();
            declarations.levels.push(Level {
                associativity,
                members,
                span,
            });
        }
        declarations
    }

    fn add_tokens<'t>(&mut self, parts: impl Iterator<Item = Node<'t>>) {
        let (mut has_value, mut follows_name) = (false, false);
        for part in parts {
            match (part.kind(), self.tokens.last_mut().filter(|_| follows_name)) {
                (Kind::yacc_tag, _) => has_value = true,
                (Kind::yacc_character, _) => follows_name = false,
                (Kind::yacc_name, _) => {
                    follows_name = true;
                    self.tokens.push(Token {
                        name: name(part.text(), part.span()),
                        alias: None,
                        has_value,
                        is_end: part.text() == "YYEOF",
                    });
                }
                (Kind::yacc_number, Some(token)) => token.is_end = part.text() == "0",
                (Kind::yacc_string, Some(token)) if !part.inside().is_empty() => {
                    let alias = unescape(part.inside());
                    self.aliases.insert(alias.clone(), token.name.text.clone());
                    token.alias = Some(alias);
                }
                _ => {}
            }
        }
    }

    /// The rule or token that a name, a character or a string stands for.
    pub fn symbol(&self, node: Node<'_>) -> Option<Symbol> {
        let (text, span) = (unescape(node.inside()), node.span());
        match node.kind() {
            Kind::yacc_name => Some(name(node.text(), span)),
            Kind::yacc_string if self.aliases.contains_key(&text) => {
                Some(name(&self.aliases[&text], span))
            }
            Kind::yacc_string | Kind::yacc_character if !text.is_empty() => {
                Some(literal(&text, span))
            }
            _ => None,
        }
    }

    pub fn has_level(&self, symbol: &Symbol) -> bool {
        let mut members = self.levels.iter().flat_map(|level| &level.members);
        members.any(|member| member.spelling() == symbol.spelling())
    }

    pub fn is_end(&self, symbol: &Symbol) -> bool {
        let mut ends = self.tokens.iter().filter(|token| token.is_end);
        !symbol.quoted && (symbol.text == "YYEOF" || ends.any(|end| end.name.text == symbol.text))
    }

    /// `used` has the spelling of each symbol in the rules.
    pub fn statements(&self, used: &HashSet<String>, wrapper: &Wrapper<'_>) -> Vec<Statement> {
        let (mut statements, mut declared) = (Vec::new(), HashSet::from_iter(["error"]));
        for own in &self.tokens {
            let (name, span) = (own.name.clone(), own.name.span);
            if own.is_end || !declared.insert(&own.name.text) {
                continue;
            }
            // `"<="` is the token's text, but `"end of line"` and `<int> "number"` describe it.
            let is_text = |alias: &String| !own.has_value && !alias.contains(char::is_whitespace);
            let text = own.alias.clone().filter(is_text).map(|alias| {
                let inside = alias
                    .strip_prefix('\'')
                    .and_then(|rest| rest.strip_suffix('\''));
                inside
                    .filter(|inside| !inside.is_empty())
                    .unwrap_or(&alias)
                    .to_owned()
            });
            let display = own.alias.clone().filter(|_| text.is_none());
            if !wrapper.defines(&name.text) {
                let mut declaration = token(name, text.map(Form::Literal));
                declaration.display = display;
                statements.push(declare(declaration, span));
            } else if let Some(display) = display {
                statements.push(directive(DirectiveKind::Display(name, display), span));
            }
        }
        for level in self.levels.iter().filter(|level| !level.members.is_empty()) {
            for member in level.members.iter().filter(|member| !member.quoted) {
                if used.contains(&member.text)
                    && !wrapper.defines(&member.text)
                    && declared.insert(&member.text)
                {
                    statements.push(declare(token(member.clone(), None), member.span));
                }
            }
            // Within one `%precedence` line nothing is settled, so bison shifts.
            let associativity = level.associativity.unwrap_or(Associativity::Right);
            statements.push(directive(
                DirectiveKind::Level(associativity, level.members.clone()),
                level.span,
            ));
        }
        statements
    }
}
