//! The arguments of each directive.

mod annotations;
mod stand_ins;

use super::values::{self, malformed, trimmed};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::grammar::{Associativity, ClosePart, ClosePlace, Notation, Role, Shaping};
use crate::lean::{CollectVec, PushEach};
use crate::read::document::{DirectiveKind, Form, Placement, Symbol, Text, TokenDeclaration};
use crate::read::limits::MAX_TOKEN_LIST_BYTES;
use crate::read::quote::is_reserved;
use crate::read::report::{Fallible, Report, at};
use crate::read::similar::nearest;
use crate::read::syntax::{Kind, Node};
use crate::source::Span;
#[cfg(feature = "antlr")]
pub(super) use stand_ins::whole_word;

/// Every directive, with an example of its use.
pub(in crate::read) const DIRECTIVES: &[(&str, &str)] = &[
    ("notation", "%notation textbook"),
    ("include", "%include \"other.bnf\""),
    ("start", "%start program"),
    ("end", "%end ENDMARKER"),
    ("left", "%left '+' '-'"),
    ("right", "%right '^'"),
    ("nonassoc", "%nonassoc '<' '>'"),
    ("precedence", "%precedence NEG"),
    ("greedy", "%greedy 'else'"),
    ("ordered", "%ordered statement"),
    ("ranked", "%ranked expr"),
    ("lalr", "%lalr"),
    ("flag", "%flag STRICT on"),
    ("collapse", "%collapse sum product"),
    ("inline", "%inline arguments"),
    ("deterministic", "%deterministic"),
    ("contextual", "%contextual '>>' REGEX"),
    ("scannerless", "%scannerless"),
    ("hook", "%hook NAME TYPE_NAME"),
    ("insert", "%insert ';' after NAME ')'"),
    ("strict-tabs", "%strict-tabs"),
    ("infer-modes", "%infer-modes"),
    ("literals", "%literals do end"),
    ("token", "%token NUMBER /[0-9]+/ as \"a number\""),
    ("skip", "%skip /[ \\t\\r\\n]+/"),
    ("reject", "%reject /[0-9]+[a-z]+/ \"malformed number\""),
    ("more", "%more '<?' push instruction"),
    ("fragment", "%fragment DIGIT /[0-9]/"),
    ("ordered-tokens", "%ordered-tokens"),
    ("ignore-case", "%ignore-case 'select' 'from'"),
    ("soft", "%soft NAME 'type' 'on'"),
    ("indent", "%indent NEWLINE INDENT DEDENT '(' ')'"),
    ("display", "%display expr \"an expression\""),
    ("allow", "%allow G208 comment"),
    ("replace", "%replace string"),
    ("name", "%name expr '(' select ')' => Subquery"),
    ("label", "%label update 'where' condition@expr"),
    ("ignore-predicates", "%ignore-predicates statement"),
    (
        "predicate",
        "%predicate \"this.notLineTerminator()\" %same-line",
    ),
    (
        "action",
        "%action \"this.onCloseBrace();\" %in template -> pop",
    ),
    ("mode", "%mode template like main"),
    ("guard", "%guard GETTER before 'get'"),
    ("define", "%define VERSION8"),
    ("scope", "%scope block body loop.For"),
    ("definition", "%definition variable let.name after"),
    ("reference", "%reference variable atom.NAME"),
    ("outside", "%outside function definition.name"),
    ("namespace", "%namespace label"),
    ("predefined", "%predefined function print"),
    ("rename", "%rename \"{old} as {new}\" import.name"),
    ("documentation", "%documentation function.description"),
    ("highlight", "%highlight string RAW_TEXT"),
];

/// A token of a directive's line.
struct Argument<'t> {
    token: Node<'t>,
    /// If it is a name or a literal.
    symbol: Option<Symbol>,
}

impl Argument<'_> {
    fn is_word(&self, word: &str) -> bool {
        self.token.is_word() && self.token.text() == word
    }

    fn pattern(&self) -> Option<Text> {
        (self.token.kind() == Kind::pattern).then(|| trimmed(self.token, 1, 1))
    }
}

pub(super) fn parse(directive: Node<'_>, report: &mut Report) -> Fallible<DirectiveKind> {
    let mut tokens = directive.children();
    let first = tokens.next().unwrap_or(directive);
    let name = &first.text()[1..];
    let Some(&(_, example)) = DIRECTIVES.iter().find(|known| known.0 == name) else {
        return Err(unknown(name, first.span()).into());
    };
    if let Some(read) = super::roles::parse(directive, name, example) {
        return Ok(DirectiveKind::Role(Box::new(read?)));
    }
    let argument = |token| Argument {
        token,
        symbol: values::symbol(token, report),
    };
    let arguments = tokens.map(argument).collect_vec();
    let mut line = Line {
        rest: &arguments,
        last: first.span(),
        example,
    };
    let kind = match name {
        "notation" => line.notation().map(|_| DirectiveKind::Notation)?,
        "include" => {
            let path = Text {
                text: line.string("a path in quotes")?,
                span: line.last,
            };
            DirectiveKind::Include(
                path,
                (!line.rest.is_empty())
                    .then(|| line.notation())
                    .transpose()?,
            )
        }
        "start" => DirectiveKind::Start(line.symbols("the name of a rule")?),
        "end" => DirectiveKind::End(line.symbols("a name")?),
        "left" => DirectiveKind::Level(Associativity::Left, line.symbols("a token")?),
        "right" => DirectiveKind::Level(Associativity::Right, line.symbols("a token")?),
        "nonassoc" => DirectiveKind::Level(Associativity::None, line.symbols("a token")?),
        "precedence" => DirectiveKind::Level(Associativity::Unset, line.symbols("a token")?),
        "greedy" => DirectiveKind::Greedy(line.symbols("a token")?),
        "ordered" => DirectiveKind::Ordered(line.symbols_or_none()),
        "ranked" => DirectiveKind::Ranked(line.several("the name of a rule", self::name)?),
        "ordered-tokens" => DirectiveKind::OrderedTokens,
        "fragment" => DirectiveKind::Fragment(
            line.name("the name of a fragment")?,
            line.take("a pattern", |argument| argument.pattern())?,
        ),
        "more" => {
            let mut prefix = line.skip()?;
            prefix.placement.is_prefix = true;
            DirectiveKind::Tokens(vec![prefix])
        }
        "ignore-predicates" => DirectiveKind::IgnorePredicates(line.symbols_or_none()),
        "predicate" => line.predicate()?,
        "action" => line.action()?,
        "mode" => line.mode()?,
        "guard" => line.named_guard()?,
        "define" => DirectiveKind::Define(line.several("a name", self::name)?),
        "lalr" if line.rest.is_empty() => DirectiveKind::Lalr(None),
        "lalr" => DirectiveKind::Lalr(Some(line.take("a number of conflicts", |count| {
            count.token.text().parse().ok()
        })?)),
        "scannerless" => DirectiveKind::Scannerless,
        "flag" => DirectiveKind::Flag(
            line.take("the name of a flag", flag_name)?,
            !line.eat("off") && line.eat("on"),
        ),
        "collapse" => DirectiveKind::Shape(
            Shaping::Collapse,
            line.several("the name of a rule", self::name)?,
        ),
        "inline" => DirectiveKind::Shape(
            Shaping::Inline,
            line.several("the name of a rule", self::name)?,
        ),
        "deterministic" => DirectiveKind::Deterministic,
        "contextual" => DirectiveKind::Contextual(line.symbols_or_none()),
        "hook" => DirectiveKind::Hook {
            token: line.name("the token that the lexer finds")?,
            kinds: line.several("a token that it may become", self::name)?,
        },
        "insert" => line.insert()?,
        "allow" => line.allow()?,
        "replace" => DirectiveKind::Replace(line.several("the name of a rule", self::name)?),
        "name" => line.alternative_name()?,
        "label" => line.labels()?,
        "infer-modes" => DirectiveKind::InferModes,
        "strict-tabs" => DirectiveKind::StrictTabs,
        "literals" => DirectiveKind::Literals(line.symbols("a word")?),
        "ignore-case" if line.rest.is_empty() => DirectiveKind::IgnoreCaseExcept(Vec::new()),
        "ignore-case" if line.eat("except") => {
            DirectiveKind::IgnoreCaseExcept(line.symbols("a literal")?)
        }
        "ignore-case" => DirectiveKind::IgnoreCase(line.symbols("a literal")?),
        "soft" => DirectiveKind::Soft {
            name: line.name("the token for names")?,
            keywords: line.symbols("a keyword")?,
        },
        "indent" => line.indent()?,
        "display" => DirectiveKind::Display(
            line.take("a rule or a token", symbol)?,
            line.string("a description in quotes")?,
        ),
        "token" => DirectiveKind::Tokens(line.tokens()?),
        "skip" if line.rest.len() == 1 && line.eat("nothing") => DirectiveKind::SkipNothing,
        "skip" => DirectiveKind::Tokens(vec![line.skip()?]),
        _ => DirectiveKind::Tokens(vec![line.reject()?]),
    };
    if line.rest.is_empty() {
        Ok(kind)
    } else {
        Err(line.expected("the end of the line"))
    }
}

fn unknown(name: &str, span: Span) -> Diagnostic {
    let error = at(
        span,
        Code::BadDeclaration,
        format!("there is no directive `%{name}`"),
    );
    if matches!(name, "if" | "unless" | "with" | "without") {
        return error.help(format!(
            "`%{name}` stands in a rule, before a flag that `%flag NAME` declares"
        ));
    } else if name == "error" {
        return error.help("`%error \"message\"` stands at the end of an alternative");
    }
    let names = DIRECTIVES.iter().map(|known| known.0);
    match nearest(name, names.clone()) {
        Some(near) => error.help(format!("did you mean `%{near}`?")),
        None => error.help(format!(
            "the directives are %{}",
            names.collect_vec().join(", %")
        )),
    }
}

fn symbol(argument: &Argument<'_>) -> Option<Symbol> {
    argument.symbol.clone()
}

fn string(argument: &Argument<'_>) -> Option<String> {
    symbol(argument)
        .filter(|symbol| symbol.quoted)
        .map(|symbol| symbol.text)
}

fn name(argument: &Argument<'_>) -> Option<Symbol> {
    symbol(argument).filter(|symbol| !symbol.quoted)
}

fn flag_name(argument: &Argument<'_>) -> Option<Symbol> {
    let is_plain =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || c == '_');
    let text = argument.token.text();
    name(argument).filter(|_| text.split('-').all(is_plain) && !text.starts_with(char::is_numeric))
}

fn free_name(argument: &Argument<'_>) -> Option<Symbol> {
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !is_reserved(word)
    };
    name(argument).filter(|symbol| argument.token.is_bracketed() || is_name(&symbol.text))
}

struct Line<'a> {
    rest: &'a [Argument<'a>],
    last: Span,
    example: &'a str,
}

impl Line<'_> {
    fn accept<T>(&mut self, read: impl FnOnce(&Argument<'_>) -> Option<T>) -> Option<T> {
        let (first, rest) = self.rest.split_first()?;
        let value = read(first)?;
        (self.rest, self.last) = (rest, first.token.span());
        Some(value)
    }

    fn take<T>(
        &mut self,
        what: &str,
        read: impl FnOnce(&Argument<'_>) -> Option<T>,
    ) -> Fallible<T> {
        self.accept(read).ok_or_else(|| self.expected(what))
    }

    fn eat(&mut self, word: &str) -> bool {
        self.accept(|argument| argument.is_word(word).then_some(()))
            .is_some()
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        let error = match self.rest.first() {
            Some(Argument { token, symbol }) => malformed(*token).unwrap_or_else(|| {
                let message = match symbol.is_none() && token.kind() != Kind::pattern {
                    true => "a literal cannot be empty here".to_owned(),
                    false => format!("expected {what}"),
                };
                at(token.span(), Code::BadDeclaration, message)
            }),
            None => at(
                self.last,
                Code::BadDeclaration,
                format!("expected {what} after this"),
            ),
        };
        error
            .help(format!("for example: `{}`", self.example))
            .into()
    }

    fn name(&mut self, what: &str) -> Fallible<Symbol> {
        self.take(what, name)
    }

    fn string(&mut self, what: &str) -> Fallible<String> {
        self.take(what, string)
    }

    fn several<T>(&mut self, what: &str, read: fn(&Argument<'_>) -> Option<T>) -> Fallible<Vec<T>> {
        let mut values = vec![self.take(what, read)?];
        values.push_each(std::iter::from_fn(|| self.accept(read)));
        Ok(values)
    }

    fn symbols(&mut self, what: &str) -> Fallible<Vec<Symbol>> {
        self.several(what, symbol)
    }

    fn symbols_or_none(&mut self) -> Vec<Symbol> {
        std::iter::from_fn(|| self.accept(symbol)).collect_vec()
    }

    fn insert(&mut self) -> Fallible<DirectiveKind> {
        let token = self.take("the token to insert", symbol)?;
        if self.eat("after") {
            Ok(DirectiveKind::InsertAfter(token, self.symbols("a token")?))
        } else if self.eat("before") {
            let places = self.symbols("a token, `new-line` or `EOF`")?;
            Ok(DirectiveKind::InsertBefore(token, places))
        } else {
            Err(self.expected("`after` or `before`"))
        }
    }

    /// Whether `not-before` and its pattern are next. Anywhere else the word can be a name.
    fn is_at_not_before(&self) -> bool {
        matches!(self.rest, [word, form, ..]
            if word.is_word("not-before") && (form.pattern().is_some() || string(form).is_some()))
    }

    /// Like `several`, but it stops at `not-before`.
    fn names(
        &mut self,
        what: &str,
        read: fn(&Argument<'_>) -> Option<Symbol>,
    ) -> Fallible<Vec<Symbol>> {
        let mut names = vec![self.take(what, read)?];
        while !self.is_at_not_before()
            && let Some(name) = self.accept(read)
        {
            names.push(name);
        }
        Ok(names)
    }

    fn pattern_or_literal(&mut self) -> Option<Text> {
        self.accept(|argument| argument.pattern()).or_else(|| {
            let text = regex_syntax::escape(&self.accept(string)?);
            Some(Text {
                text,
                span: self.last,
            })
        })
    }

    fn notation(&mut self) -> Fallible<Notation> {
        let names = Notation::ALL.map(|notation| format!("`{}`", notation.name()));
        self.take(&format!("one of {}", names.join(", ")), |argument| {
            Notation::named(&name(argument)?.text)
        })
    }

    fn allow(&mut self) -> Fallible<DirectiveKind> {
        let code = self.take("the code of a warning", |argument| {
            let is_written = |code: &Code| argument.is_word(code.as_str());
            Code::ALL.iter().copied().find(is_written)
        })?;
        if code.severity() == Severity::Error {
            let message = format!(
                "{} is an error, and only a warning can be allowed",
                code.as_str()
            );
            let help = format!("`llano explain {}` says how to mend it", code.as_str());
            return Err(at(self.last, Code::BadDeclaration, message)
                .help(help)
                .into());
        }
        Ok(DirectiveKind::Allow(code, self.symbols_or_none()))
    }

    fn indent(&mut self) -> Fallible<DirectiveKind> {
        let names = Box::new([
            self.name("a name for the end of a line")?,
            self.name("a name for the start of a block")?,
            self.name("a name for the end of a block")?,
        ]);
        let mut brackets = Vec::new();
        while let Some(open) = self.accept(symbol) {
            brackets.push_each([open, self.take("a closing bracket", symbol)?]);
        }
        Ok(DirectiveKind::Indent { names, brackets })
    }

    fn tokens(&mut self) -> Fallible<Vec<TokenDeclaration>> {
        let literals = self.rest.first().and_then(string).is_some();
        let names = self.names(
            "the name of a token",
            if literals {
                |argument| string(argument).and(symbol(argument))
            } else {
                free_name
            },
        )?;
        let form = if names.len() == 1 && !literals {
            self.form()?
        } else {
            None
        };
        let shared = self.declaration(Role::Parsed, None, form, names[0].span)?;
        let alone = names.len() == 1;
        if !alone && names[0].span.to(self.last).range().len() > MAX_TOKEN_LIST_BYTES {
            let message =
                format!("this list of tokens is longer than {MAX_TOKEN_LIST_BYTES} bytes");
            return Err(at(names[0].span, Code::TooLarge, message)
                .help("spread it over several `%token` lines")
                .into());
        }
        let declare = |name: Symbol| TokenDeclaration {
            span: if alone { shared.span } else { name.span },
            name: Some(name),
            ..shared.clone()
        };
        Ok(names.into_iter().map(declare).collect_vec())
    }

    fn skip(&mut self) -> Fallible<TokenDeclaration> {
        let start = self
            .rest
            .first()
            .map_or(self.last, |first| first.token.span());
        let name = self.accept(free_name);
        let form = match self.eat("%otherwise") {
            true => Some(Form::Otherwise),
            false => self.form()?,
        };
        if name.is_none() && form.is_none() {
            return Err(self.expected("a pattern, a literal, the name of a rule or `nothing`"));
        }
        self.declaration(Role::Skipped, name, form, start)
    }

    fn reject(&mut self) -> Fallible<TokenDeclaration> {
        let start = self
            .rest
            .first()
            .map_or(self.last, |first| first.token.span());
        let form = match self.accept(|argument| argument.pattern()) {
            Some(pattern) => Form::Pattern(pattern),
            None => Form::Literal(self.string("a pattern or a literal")?),
        };
        let message = self.string("a message in quotes")?;
        self.declaration(Role::Rejected(message), None, Some(form), start)
    }

    fn form(&mut self) -> Fallible<Option<Form>> {
        if self.eat("nested") {
            let (open, close) = (
                self.string("the opening literal")?,
                self.string("the closing literal")?,
            );
            if open == close {
                let error = at(
                    self.last,
                    Code::BadDeclaration,
                    "a token that closes as it opens cannot nest",
                );
                return Err(error.help("write `'open' until 'close'`").into());
            }
            return Ok(Some(Form::Nested { open, close }));
        }
        let (form, open) = if let Some(pattern) = self.accept(|argument| argument.pattern()) {
            (Form::Pattern(pattern.clone()), pattern)
        } else if let Some(literal) = self.accept(string) {
            let text = regex_syntax::escape(&literal);
            (
                Form::Literal(literal),
                Text {
                    text,
                    span: self.last,
                },
            )
        } else {
            return Ok(None);
        };
        let place = if self.eat("until") {
            if let Some(close) = self.accept(|argument| argument.pattern()) {
                return Ok(Some(Form::Until { open, close }));
            }
            ClosePlace::Anywhere
        } else if self.eat("until-line") {
            ClosePlace::Line
        } else if self.eat("until-indented-line") {
            ClosePlace::IndentedLine
        } else {
            return Ok(Some(form));
        };
        let close = self.several("a literal or `$1`", |argument| {
            match argument.is_word("$1") {
                true => Some(ClosePart::Capture),
                false => string(argument).map(ClosePart::Text),
            }
        })?;
        Ok(Some(Form::Delimited { open, close, place }))
    }

    fn declaration(
        &mut self,
        role: Role,
        name: Option<Symbol>,
        form: Option<Form>,
        start: Span,
    ) -> Fallible<TokenDeclaration> {
        let mut display = None;
        let mut placement = Placement::default();
        let span = start.to(self.last);
        if role == Role::Parsed && matches!(form, Some(Form::Delimited { .. })) && self.eat("body")
        {
            placement.body = Some(self.take("the name of a token for the body", free_name)?);
        }
        while !self.rest.is_empty() {
            if display.is_none() && self.eat("as") {
                display = Some(self.string("a description in quotes")?);
            } else if placement.modes.is_empty() && self.eat("in") {
                placement.modes = self.names("the name of a mode", free_name)?;
            } else if self.eat("push") {
                placement
                    .pushes
                    .push(self.take("the name of a mode", free_name)?);
            } else if placement.pushes.is_empty() && self.eat("pop") {
                placement.pops += 1;
            } else if let Some(test) = self.flag_test()? {
                placement.flags.push(test);
            } else if self.eat("%same-tag") {
                placement.repeats_tag = true;
            } else if placement.not_before.is_none() && self.eat("not-before") {
                let pattern = self.pattern_or_literal();
                placement.not_before =
                    Some(pattern.ok_or_else(|| self.expected("a pattern or a literal"))?);
            } else {
                return Err(
                    self.expected("`as`, `in`, `push`, `pop`, `not-before` or the end of the line")
                );
            }
        }
        let has_condition = placement.not_before.is_some() || placement.repeats_tag;
        if matches!(form, Some(Form::Otherwise)) && (has_condition || !placement.switches()) {
            let message = "`%otherwise` must change the mode, and can test nothing but flags";
            let error = at(span, Code::BadDeclaration, message);
            return Err(error
                .help("for example: `%skip %otherwise in after-dot pop`")
                .into());
        }
        if placement.body.is_some() && placement.switches() {
            let message = "a form with a `body` cannot change the mode";
            let error = at(self.last, Code::BadDeclaration, message);
            return Err(error
                .help("let another token do the `push` or the `pop`")
                .into());
        }
        Ok(TokenDeclaration {
            role,
            name,
            form,
            display,
            placement,
            span,
        })
    }
}
