//! The tokens of a `.lalrpop` file to its rules and its lexer.

use super::model::{
    Alternative, Associativity, Condition, External, Features, File, Matched, Rule, Symbol,
    SymbolKind, Terminal,
};
use crate::diagnostic::Code;
use crate::lean::PushEach;
use crate::read::convert::cursor::{Cursor, inside_string, string_value};
use crate::read::limits::MAX_NESTING;
use crate::read::report::{Fallible, at, too_deep};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

#[derive(Default)]
struct Attributes {
    is_inline: bool,
    features: Vec<Features>,
    level: Option<u32>,
    associativity: Option<Associativity>,
}

pub(super) fn parse(mut cursor: Cursor<'_>) -> Fallible<File> {
    let (mut file, mut has_header) = (File::default(), false);
    while !cursor.is_at_end() || !has_header {
        let start = cursor.here();
        let attributes = attributes(&mut cursor)?;
        match cursor.ahead(0) {
            word @ ("use" | "grammar") => {
                if word == "grammar" {
                    (has_header, file.header) = (true, start.start);
                }
                cursor.skip_to(&[";"]);
                cursor.expect(";")?;
                file.code.push(cursor.since(start));
            }
            _ if !has_header => return cursor.expected("`use` or `grammar;`"),
            "extern" => {
                cursor.advance();
                file.external_block(cursor.expect_group("{")?)?;
            }
            "match" => {
                while cursor.eat("match") || cursor.eat("else") {
                    file.match_block(cursor.expect_group("{")?)?;
                }
            }
            _ => file.rule(&mut cursor, attributes, start)?,
        }
    }
    Ok(file)
}

fn attributes(cursor: &mut Cursor<'_>) -> Fallible<Attributes> {
    let mut all = Attributes::default();
    while cursor.eat("#") {
        cursor.eat("!");
        let mut inside = cursor.expect_group("[")?;
        match inside.name("the name of an attribute")?.text() {
            "inline" => all.is_inline = true,
            "cfg" => all.features.push(features(&mut inside.expect_group("(")?)?),
            "precedence" => {
                let mut arguments = inside.expect_group("(")?;
                let (span, level) = (arguments.here(), setting(&mut arguments, "level")?);
                all.level = Some(
                    level
                        .parse()
                        .map_err(|_| at(span, Code::Syntax, "expected a number as the level"))?,
                );
            }
            "assoc" => {
                let mut arguments = inside.expect_group("(")?;
                let place = arguments.here();
                all.associativity = Some(match &*setting(&mut arguments, "side")? {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    "none" => Associativity::None,
                    "all" => Associativity::All,
                    _ => {
                        return Err(at(
                            place,
                            Code::Syntax,
                            "expected the side `left`, `right`, `none` or `all`",
                        )
                        .into());
                    }
                });
            }
            _ => {}
        }
    }
    Ok(all)
}

/// `name = "value"`
fn setting(cursor: &mut Cursor<'_>, name: &str) -> Fallible<String> {
    cursor.expect(name)?;
    cursor.expect("=")?;
    cursor
        .take(Kind::rust_string)
        .map_or_else(|| cursor.expected("a string"), string_value)
}

fn features(cursor: &mut Cursor<'_>) -> Fallible<Features> {
    let operator @ ("not" | "all" | "any") = cursor.ahead(0) else {
        return Ok(Features::Has(setting(cursor, "feature")?, true));
    };
    cursor.advance();
    let (mut inside, mut parts) = (cursor.expect_group("(")?, Vec::new());
    while parts.is_empty() || inside.eat(",") && !inside.is_at_end() {
        parts.push(features(&mut inside)?);
    }
    Ok(match operator {
        "not" => Features::All(parts).negated(),
        "all" => Features::All(parts),
        _ => Features::Any(parts),
    })
}

fn name_of(word: Node<'_>) -> String {
    word.text().trim_matches('`').to_owned()
}

fn quoted(string: Node<'_>) -> Fallible<Terminal> {
    Ok(match string.text().starts_with('r') {
        true => Terminal::Regex(inside_string(string).unwrap_or_default().to_owned()),
        false => Terminal::Quoted(string_value(string)?),
    })
}

fn terminal(cursor: &mut Cursor<'_>) -> Fallible<Terminal> {
    match cursor.take(Kind::rust_string) {
        Some(string) => quoted(string),
        None => Ok(Terminal::Bare(name_of(cursor.name("the name of a token")?))),
    }
}

/// The `<` of a macro touches its name. That of `Name <x:Other>` does not.
fn opens_arguments(cursor: &mut Cursor<'_>) -> bool {
    cursor.peek().is_some_and(Node::touches_previous) && cursor.eat("<")
}

impl File {
    fn external_block(&mut self, mut inside: Cursor<'_>) -> Fallible<()> {
        while !inside.is_at_end() {
            if !inside.eat("enum") {
                inside.expect("type")?;
                inside.skip_to(&[";"]);
                inside.expect(";")?;
                continue;
            }
            inside.skip_to(&["{"]);
            let (mut list, tokens) = (
                inside.expect_group("{")?,
                self.external.get_or_insert_default(),
            );
            while !list.is_at_end() {
                attributes(&mut list)?;
                let (start, name) = (list.here(), terminal(&mut list)?);
                list.expect("=>")?;
                let pattern = list.skip_to(&[","]);
                let path = pattern.iter().rfind(|node| node.kind() == Kind::rust_word);
                let variant = path.map_or("", |word| word.text()).to_owned();
                let has_value = pattern
                    .iter()
                    .flat_map(|node| node.tokens())
                    .any(|token| matches!(token.text(), "<" | "_" | ".."));
                tokens.push(External {
                    name,
                    variant,
                    has_value,
                    span: list.since(start),
                });
                list.eat(",");
            }
        }
        Ok(())
    }

    fn match_block(&mut self, mut inside: Cursor<'_>) -> Fallible<()> {
        let block = self.matched.last().map_or(0, |last| last.block + 1);
        while !inside.is_at_end() {
            let start = inside.here();
            let text = match inside.take(Kind::rust_string) {
                Some(string) => Some(quoted(string)?),
                None if inside.eat("_") => None,
                None => return inside.expected("a string, a regular expression or `_`"),
            };
            let name = match inside.eat("=>") {
                true if inside.group("{").is_some() => None,
                true => Some(terminal(&mut inside)?),
                false => text.clone(),
            };
            self.matched.push(Matched {
                text,
                name,
                block,
                span: inside.since(start),
            });
            if !inside.eat(",") {
                inside.finish("`,`")?;
            }
        }
        Ok(())
    }

    fn rule(
        &mut self,
        cursor: &mut Cursor<'_>,
        attributes: Attributes,
        start: Span,
    ) -> Fallible<()> {
        let is_public = cursor.eat("pub");
        if is_public {
            cursor.group("(");
        }
        let name = name_of(cursor.name("a rule, `match` or `extern`")?);
        let (head, mut parameters) = (cursor.since(start), Vec::new());
        if cursor.eat("<") {
            while !cursor.eat(">") {
                parameters.push(name_of(cursor.name("a parameter or `>`")?));
                cursor.eat(",");
            }
        }
        if cursor.eat(":") {
            cursor.skip_to(&["=", ";", "{"]);
        }
        cursor.expect("=")?;
        let mut alternatives = Vec::new();
        if let Some(mut inside) = cursor.group("{") {
            while !inside.is_at_end() {
                alternatives.push(self.alternative(&mut inside)?);
                if !inside.eat(",") {
                    inside.finish("a symbol, `=>` or `,`")?;
                }
            }
            cursor.eat(";");
        } else {
            alternatives.push(self.alternative(cursor)?);
            cursor.expect(";")?;
        }
        for alternative in &mut alternatives {
            alternative
                .features
                .push_each(attributes.features.iter().cloned());
        }
        let is_inline = attributes.is_inline;
        self.rules.push(Rule {
            name,
            parameters,
            alternatives,
            is_public,
            is_inline,
            is_level: false,
            head,
        });
        Ok(())
    }

    fn alternative(&mut self, cursor: &mut Cursor<'_>) -> Fallible<Alternative> {
        let start = cursor.here();
        let Attributes {
            features,
            level,
            associativity,
            ..
        } = attributes(cursor)?;
        let mut symbols = Vec::new();
        while !matches!(cursor.ahead(0), "" | "," | ";" | "=>" | "if") {
            symbols.push(symbol(cursor, 0)?);
        }
        let condition = cursor.eat("if").then(|| condition(cursor)).transpose()?;
        let arrow = cursor.here();
        if cursor.eat("=>") {
            self.fallible
                .push_each(cursor.eat("?").then(|| cursor.since(arrow)));
            cursor.skip_to(&[",", ";"]);
            self.code.push(cursor.since(arrow));
        } else if symbols.is_empty() {
            return cursor.expected("a symbol or `=>`");
        }
        Ok(Alternative {
            symbols,
            condition,
            features,
            level,
            associativity,
            span: cursor.since(start),
        })
    }
}

fn condition(cursor: &mut Cursor<'_>) -> Fallible<Condition> {
    let (start, parameter) = (cursor.here(), name_of(cursor.name("a parameter")?));
    let (must_hold, is_regex) = match cursor.ahead(0) {
        "==" => (true, false),
        "!=" => (false, false),
        "~~" => (true, true),
        "!" if cursor.ahead(1) == "~" => (!cursor.eat("!"), true),
        _ => return cursor.expected("`==`, `!=`, `~~` or `!~`"),
    };
    cursor.advance();
    let text = cursor
        .take(Kind::rust_string)
        .map_or_else(|| cursor.expected("a string"), string_value)?;
    let test = if is_regex {
        Terminal::Regex(text)
    } else {
        Terminal::Quoted(text)
    };
    Ok(Condition {
        parameter,
        test,
        must_hold,
        span: cursor.since(start),
    })
}

fn symbol(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Symbol> {
    let start = cursor.here();
    if depth > MAX_NESTING {
        return Err(too_deep(start).into());
    }
    if cursor.eat("<") {
        cursor.eat("mut");
        // `<(a, b):X>` takes a tuple apart, which no label can say.
        let binding = (cursor.ahead(1) == ":").then(|| cursor.advance()).flatten();
        let label = binding
            .filter(|name| cursor.eat(":") && name.kind() == Kind::rust_word)
            .map(name_of);
        let inner = symbol(cursor, depth + 1)?;
        cursor.expect(">")?;
        return Ok(Symbol {
            kind: SymbolKind::Chosen(label, Box::new(inner)),
            span: cursor.since(start),
        });
    }
    let mut own = Symbol {
        kind: operand(cursor, depth)?,
        span: cursor.since(start),
    };
    for depth in depth.. {
        let sign @ ("?" | "*" | "+") = cursor.ahead(0) else {
            break;
        };
        if depth > MAX_NESTING {
            return Err(too_deep(start).into());
        }
        cursor.advance();
        own = Symbol {
            kind: SymbolKind::Repeat(Box::new(own), sign.to_owned()),
            span: cursor.since(start),
        };
    }
    Ok(own)
}

fn operand(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<SymbolKind> {
    let mut parts = Vec::new();
    if let Some(string) = cursor.take(Kind::rust_string) {
        return Ok(SymbolKind::Terminal(quoted(string)?));
    } else if let Some(mut inside) = cursor.group("(") {
        while !inside.is_at_end() {
            parts.push(symbol(&mut inside, depth + 1)?);
        }
        return Ok(SymbolKind::Group(parts));
    } else if cursor.eat("!") {
        return Ok(SymbolKind::Error);
    } else if cursor.eat("@") {
        return if cursor.eat("L") || cursor.eat("R") {
            Ok(SymbolKind::Position)
        } else {
            cursor.expected("`L` or `R`")
        };
    }
    let name = name_of(cursor.name("a symbol")?);
    if opens_arguments(cursor) {
        while !cursor.eat(">") {
            parts.push(symbol(cursor, depth + 1)?);
            cursor.eat(",");
        }
    }
    Ok(SymbolKind::Name(name, parts))
}
