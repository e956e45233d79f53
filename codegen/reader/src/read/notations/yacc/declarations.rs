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

/// The tokens that bison declares itself, and that stand for a mistake in the input.
pub(super) const NEVER_READ: [&str; 3] = ["error", "YYerror", "YYUNDEF"];

#[derive(Default)]
pub(super) struct Declarations {
    tokens: Vec<Token>,
    /// The token or the character that each string stands for.
    aliases: HashMap<String, Symbol>,
    /// The loosest first.
    levels: Vec<Level>,
    pub starts: Vec<Symbol>,
    pub is_glr: bool,
    /// The sum of `%expect` and `%expect-rr`, and the place of the first.
    pub expected_conflicts: Option<(usize, Span)>,
    /// From `%no-default-prec`: only `%prec` gives an alternative a level.
    pub needs_prec: bool,
    /// Where `%define lr.type` asks for a stronger automaton than LALR(1).
    pub stronger_automaton: Option<Span>,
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
    associativity: Associativity,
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
                "%left" => Associativity::Left,
                "%right" => Associativity::Right,
                "%nonassoc" | "%binary" => Associativity::None,
                "%precedence" => Associativity::Unset,
                other => {
                    declarations.add_setting(&other.replace('_', "-"), members, line);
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

    fn add_setting(&mut self, keyword: &str, members: Vec<Symbol>, line: Node<'_>) {
        match keyword {
            "%start" => self.starts.push_each(members),
            "%glr-parser" => self.is_glr = true,
            "%no-default-prec" | "%default-prec" => self.needs_prec = keyword != "%default-prec",
            "%expect" | "%expect-rr" => {
                let count = line
                    .child(Kind::yacc_number)
                    .and_then(|count| count.text().parse().ok());
                let (sum, _) = self.expected_conflicts.get_or_insert((0, line.span()));
                *sum = sum.saturating_add(count.unwrap_or(0));
            }
            "%define" if members.first().is_some_and(|name| name.text == "lr.type") => {
                let is_stronger = !line.text().to_ascii_lowercase().contains("lalr");
                self.stronger_automaton = is_stronger.then(|| line.span());
            }
            _ => {}
        }
    }

    fn add_tokens<'t>(&mut self, parts: impl Iterator<Item = Node<'t>>) {
        let (mut has_value, mut follows_name, mut character) = (false, false, None);
        for part in parts {
            match (part.kind(), self.tokens.last_mut().filter(|_| follows_name)) {
                (Kind::yacc_tag, _) => has_value = true,
                (Kind::yacc_character, _) => (follows_name, character) = (false, self.symbol(part)),
                // `_("text")` is an alias that is marked for translation.
                (Kind::yacc_name, _) if part.next_token().is_some_and(|next| next.is('(')) => {}
                (Kind::yacc_name, _) => {
                    (follows_name, character) = (true, None);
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
                    self.aliases.insert(alias.clone(), token.name.clone());
                    token.alias = Some(alias);
                }
                (Kind::yacc_string, None) => {
                    let alias = character.take().map(|own| (unescape(part.inside()), own));
                    self.aliases.extend(alias);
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
            Kind::yacc_string if self.aliases.contains_key(&text) => Some(Symbol {
                span,
                ..self.aliases[&text].clone()
            }),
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
        let (mut statements, mut declared) = (Vec::new(), HashSet::from_iter(NEVER_READ));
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
            statements.push(directive(
                DirectiveKind::Level(level.associativity, level.members.clone()),
                level.span,
            ));
        }
        statements
    }
}
