//! The trees of ABNF files to rules.

use super::core_rules::core_rule;
use super::doubts::warn_of_captures;
use super::expr::{Expr, ExprKind, Rule};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, PushEach};
use crate::read::document::{DirectiveKind, Statement, Symbol};
use crate::read::limits::MAX_EXPANSION_SIZE;
use crate::read::notations::translation::{
    File, Wrapper, characters_between, expected, expected_after, of_kind, text_of,
};
use crate::read::report::{Fallible, Report, at};
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// The rules of all files and the core rules that they use, less those that the wrapper supplies.
pub(super) fn rules(
    files: &[File<'_>],
    wrapper: &mut Wrapper<'_>,
    report: &mut Report,
) -> Vec<Rule> {
    let nodes = || files.iter().flat_map(|file| file.tree.statements());
    let mut book = Book {
        has_ows: nodes().any(|node| {
            node.tokens()
                .next()
                .is_some_and(|name| name.text().eq_ignore_ascii_case("OWS"))
        }),
        ..Book::default()
    };
    let mut follows_stray_line = false;
    for node in nodes() {
        match node.kind() {
            Kind::abnf_rule => book.add(node, report),
            Kind::stray_line if !follows_stray_line => {
                report.lose_text(
                    expected("a rule", node).help("a rule begins `name =`, and a comment with `;`"),
                );
            }
            _ => {}
        }
        follows_stray_line = node.kind() == Kind::stray_line;
    }
    let written = book.rules.len();
    book.resolve_names(wrapper);
    warn_of_captures(&book.rules, written, report);
    book.respell(wrapper);
    let is_prose = |rule: &Rule| {
        rule.walk()
            .any(|expr| matches!(expr.kind, ExprKind::Prose(_)))
    };
    let is_rewritten = |rule: &Rule| {
        wrapper
            .rules()
            .any(|own| own.head.name.text == rule.name.text)
    };
    book.rules
        .retain(|rule| !(is_prose(rule) && is_rewritten(rule)));
    book.rules
}

#[derive(Default)]
struct Book<'t> {
    rules: Vec<Rule>,
    /// By name in lower case.
    indices: HashMap<String, usize>,
    /// The same for the definitions by `=`.
    definitions: HashMap<String, Node<'t>>,
    has_ows: bool,
}

fn is_only_prose(rule: Node<'_>) -> bool {
    matches!(&rule.tokens().collect_vec()[2..], [only] if only.kind() == Kind::abnf_prose)
}

impl<'t> Book<'t> {
    fn add(&mut self, node: Node<'t>, report: &mut Report) {
        let mut tokens = node.tokens();
        let (Some(name), Some(definer)) = (tokens.next(), tokens.next()) else {
            return;
        };
        let (key, alternatives) = (name.text().to_ascii_lowercase(), self.body(node));
        if definer.text() == "=" {
            if let Some(&first) = self.definitions.get(&key) {
                // An RFC repeats its rules in an appendix, and refers to those of others in prose.
                let texts = |rule: Node<'t>| rule.tokens().skip(2).map(Node::text);
                if texts(first).eq(texts(node)) || is_only_prose(node) {
                    return;
                } else if is_only_prose(first) {
                    self.rules[self.indices[&key]].alternatives = Ok(Vec::new());
                } else {
                    let message = format!("`{}` is defined twice", name.text());
                    return report.add(
                        at(name.span(), Code::BadDeclaration, message)
                            .label(
                                first.tokens().next().unwrap_or(first).span(),
                                "the first definition",
                            )
                            .note("the names of rules are the same in any case")
                            .help("write `=/` to add alternatives"),
                    );
                }
            }
            self.definitions.insert(key.clone(), node);
        }
        let index = *self.indices.entry(key).or_insert_with(|| {
            let core = core_rule(name.text(), name.span()).filter(|_| definer.text() == "=/");
            self.rules.push(Rule {
                name: text_of(name),
                alternatives: core.map_or(Ok(Vec::new()), |core| core.alternatives),
                span: node.span(),
            });
            self.rules.len() - 1
        });
        match (&mut self.rules[index].alternatives, alternatives) {
            (Ok(known), Ok(more)) => known.push_each(more),
            (known @ Ok(_), error) => *known = error,
            (Err(_), _) => {}
        }
    }

    /// Spells each name as its definition does, and adds the core rules that are used.
    fn resolve_names(&mut self, wrapper: &Wrapper<'_>) {
        let declared = wrapper
            .directives()
            .flat_map(|line| line.kind.symbols().0)
            .map(|symbol| &symbol.text);
        let supplied = declared.chain(wrapper.rules().map(|rule| &rule.head.name.text));
        let supplied: HashMap<_, _> = supplied
            .map(|name| (name.to_ascii_lowercase(), name))
            .collect();
        let mut done = 0;
        while let Some(rule) = self.rules.get(done) {
            let names = rule
                .names()
                .map(|(name, span)| (name.to_ascii_lowercase(), span))
                .collect_vec();
            for (name, span) in names {
                if !self.indices.contains_key(&name)
                    && let Some(core) = core_rule(&name, span)
                {
                    self.indices.insert(name, self.rules.len());
                    self.rules.push(core);
                }
            }
            done += 1;
        }
        let spellings = self
            .rules
            .iter()
            .map(|rule| rule.name.text.clone())
            .collect_vec();
        for (index, rule) in self.rules.iter_mut().enumerate() {
            rule.rewrite(&mut |expr| {
                // `<name>` is the rule of that name, if there is one.
                if let ExprKind::Name(name) | ExprKind::Prose(name) = &expr.kind {
                    let key = name.to_ascii_lowercase();
                    let is_name = matches!(expr.kind, ExprKind::Name(_));
                    let own = self
                        .indices
                        .get(&key)
                        .filter(|&&other| is_name || other != index);
                    if let Some(spelling) = own.map(|&index| &spellings[index]).or(supplied
                        .get(&key)
                        .copied()
                        .filter(|_| !self.indices.contains_key(&key)))
                    {
                        expr.kind = ExprKind::Name(spelling.clone());
                    }
                }
            });
        }
    }

    /// Lets the wrapper's `%start` and `%token` name a rule in any case.
    fn respell(&self, wrapper: &mut Wrapper<'_>) {
        let respell = |symbol: &mut Symbol| {
            if let Some(&index) = self
                .indices
                .get(&symbol.text.to_ascii_lowercase())
                .filter(|_| !symbol.quoted)
            {
                symbol.text.clone_from(&self.rules[index].name.text);
            }
        };
        for statement in wrapper.0.iter_mut() {
            let Statement::Directive(directive) = statement else {
                continue;
            };
            match &mut directive.kind {
                DirectiveKind::Start(names) => names.iter_mut().for_each(respell),
                DirectiveKind::Tokens(tokens) => tokens
                    .iter_mut()
                    .flat_map(|token| &mut token.name)
                    .for_each(respell),
                _ => {}
            }
        }
    }

    fn body(&self, rule: Node<'_>) -> Fallible<Vec<Expr>> {
        let Some(rest) = rule.child(Kind::abnf_error) else {
            return self.alternatives(rule);
        };
        let error = expected("a name, a string, a number, `/` or a bracket", rest);
        Err(match rest.text().chars().next() {
            Some('|') => error.help("ABNF writes `/` between alternatives").into(),
            Some('\'' | '"') => error
                .help("a string stands between double quotes, on one line")
                .into(),
            _ => error,
        })
    }

    /// Those of the choice within `node`.
    fn alternatives(&self, node: Node<'_>) -> Fallible<Vec<Expr>> {
        let sequence = |sequence: Node<'_>| {
            let items = sequence.children().map(|element| self.element(element));
            let items: Vec<_> = items.collect::<Fallible<_>>()?;
            if items.is_empty() {
                let span = sequence.previous_token().unwrap_or(sequence).span();
                let error = at(span, Code::Syntax, "expected an element after this");
                return Err(error.help("write `\"\"` for the empty text").into());
            }
            Ok(Expr::sequence(items, sequence.span()))
        };
        let choices = of_kind(node, Kind::abnf_choice)
            .flat_map(|choice| of_kind(choice, Kind::abnf_sequence));
        choices.map(sequence).collect()
    }

    fn element(&self, element: Node<'_>) -> Fallible<Expr> {
        let mut expr = self.atom(element.children().last().unwrap_or(element))?;
        let Some(count) = element.child(Kind::abnf_count) else {
            return Ok(expr);
        };
        let (text, span) = (count.text(), element.span());
        let (low, high) = text.split_once(['*', '#']).unwrap_or((text, text));
        let number =
            |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX));
        let (min, max) = (number(low).unwrap_or(0), number(high));
        if max.is_some_and(|max| max < min) {
            let error = at(
                count.span(),
                Code::Syntax,
                "the first count is greater than the second",
            );
            return Err(error.help("swap them").into());
        } else if expr.size() > MAX_EXPANSION_SIZE {
            return Err(at(span, Code::TooLarge, "written out, this is too large")
                .help("move the inner part to a rule of its own")
                .into());
        }
        expr.span = span;
        Ok(match text.contains('#') && max != Some(0) {
            true => self.list(expr, min, max),
            false => expr.repeated(min, max),
        })
    }

    /// HTTP's list, as a recipient must read it: empty members are allowed, and do not count.
    fn list(&self, member: Expr, min: u32, max: Option<u32>) -> Expr {
        let span = member.span;
        let sequence =
            |items: &[&Expr]| Expr::sequence(items.iter().copied().cloned().collect_vec(), span);
        let comma = Expr::class(&[(',', ',')], span);
        let space = match self.has_ows {
            true => Expr::name("OWS", span),
            false => Expr::class(&[(' ', ' '), ('\t', '\t')], span).repeated(0, None),
        };
        let separator = sequence(&[&space, &comma, &space]);
        let optional = member.clone().repeated(0, Some(1));
        if (min, max) == (0, None) {
            return sequence(&[
                &optional,
                &sequence(&[&separator, &optional]).repeated(0, None),
            ]);
        }
        let further = sequence(&[&separator.clone().repeated(1, None), &member]);
        let further = further.repeated(min.saturating_sub(1), max.map(|max| max - 1));
        let members = sequence(&[&member, &further]).repeated(min.min(1), Some(1));
        let separators = separator.repeated(0, None);
        sequence(&[
            &sequence(&[&comma, &space]).repeated(0, None),
            &members,
            &separators,
        ])
    }

    fn atom(&self, atom: Node<'_>) -> Fallible<Expr> {
        let (text, span) = (atom.text(), atom.span());
        match atom.kind() {
            Kind::abnf_name => Ok(Expr::name(text, span)),
            Kind::abnf_number => number(text, span),
            Kind::abnf_prose => {
                let words = Vec::from_iter(atom.inside().split_whitespace());
                let kind = ExprKind::Prose(words.join(" "));
                Ok(Expr { kind, span })
            }
            Kind::abnf_string => {
                let (prefix, quoted) = text.split_once('"').unwrap_or_default();
                let letter = |c: char| match prefix.eq_ignore_ascii_case("%s") {
                    true => Expr::class(&[(c, c)], span),
                    false => Expr::class(
                        &[c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| (c, c)),
                        span,
                    ),
                };
                Ok(Expr::sequence(
                    quoted[..quoted.len() - 1].chars().map(letter).collect_vec(),
                    span,
                ))
            }
            _ => {
                let inner = Expr::choice(self.alternatives(atom)?, span);
                let closer = if atom.kind() == Kind::abnf_option {
                    ']'
                } else {
                    ')'
                };
                if !atom.children().any(|child| child.is(closer)) {
                    return Err(expected_after(&format!("`{closer}`"), atom));
                }
                Ok(inner.repeated(u32::from(closer == ')'), Some(1)))
            }
        }
    }
}

/// `%x30-39` or `%d13.10`.
fn number(text: &str, span: Span) -> Fallible<Expr> {
    let radix = match &text[1..2] {
        "x" | "X" => 16,
        "d" | "D" => 10,
        _ => 2,
    };
    let is_mixed = text.contains('.') && text.contains('-');
    let class = |part: &str| {
        let (low, high) = part.split_once('-').unwrap_or((part, part));
        let value = |digits| u32::from_str_radix(digits, radix).ok();
        let range = characters_between(value(low)?, value(high)?).filter(|_| !is_mixed)?;
        Some(Expr::class(&[range], span))
    };
    let classes: Option<_> = text[2..].split('.').map(class).collect();
    classes.map(|classes| Expr::sequence(classes, span)).ok_or_else(|| {
        at(span, Code::Syntax, "this stands for no character")
            .help("write a code point, a range that ascends such as `%x30-39`, or a sequence such as `%d13.10`")
            .into()
    })
}
