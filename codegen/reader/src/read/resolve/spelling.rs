//! Turns rules that spell a token character by character into patterns.

use std::rc::Rc;

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::fragments::{self, Part};
use super::scope::{Meaning, Scope, WrittenId};
use super::{look, pattern};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Look;
use crate::lean::{HashMap, HashSet, SortedMap};
use crate::read::document::{DirectiveKind, Form, Side, Term, TermKind, Text};
use crate::read::limits::{MAX_PATTERN_SIZE, MAX_TOKEN_RULE_DEPTH};
use crate::read::report::{Fallible, at};
use crate::source::Span;

pub(super) struct Spelled {
    pub hir: Hir,
    size: usize,
    depth: usize,
}

#[derive(Clone)]
pub(super) enum Fault {
    /// Fine in a parser rule, but not in a token.
    NotCharacters(Rc<Diagnostic>),
    Invalid(Rc<Diagnostic>),
    /// It has a message of its own.
    Reported,
}

pub(super) struct Speller<'a> {
    scope: &'a Scope<'a>,
    done: HashMap<WrittenId, Result<Rc<Spelled>, Fault>>,
    open: HashSet<WrittenId>,
    /// Each with its pattern; several are alternatives.
    fragments: HashMap<&'a str, Vec<&'a Text>>,
    /// A fragment that is being spelled has no pattern yet.
    spelled_fragments: HashMap<&'a str, Option<Result<Hir, Fault>>>,
    called: Vec<&'a str>,
    /// Whether patterns may look around, which takes `%ordered-tokens`.
    has_looks: bool,
    pub looks: Vec<Look>,
    depth: usize,
    size: usize,
}

impl<'a> Speller<'a> {
    pub fn new(scope: &'a Scope<'a>) -> Self {
        let mut fragments: HashMap<_, Vec<_>> = HashMap::new();
        for directive in scope.directives {
            if let DirectiveKind::Fragment(name, pattern) = &directive.kind {
                fragments.entry(&*name.text).or_default().push(pattern);
            }
        }
        Self {
            scope,
            fragments,
            spelled_fragments: HashMap::new(),
            called: Vec::new(),
            has_looks: (scope.directives.iter())
                .any(|line| matches!(line.kind, DirectiveKind::OrderedTokens)),
            looks: Vec::new(),
            done: HashMap::new(),
            open: HashSet::new(),
            depth: 0,
            size: 0,
        }
    }

    pub fn rule(&mut self, id: WrittenId) -> Result<Rc<Spelled>, Fault> {
        if let Some(done) = self.done.get(&id) {
            return done.clone();
        }
        self.open.insert(id);
        let spelled = self.unroll(id).map(|hir| {
            Rc::new(Spelled {
                size: pattern::size(&hir),
                depth: pattern::depth(&hir),
                hir,
            })
        });
        self.open.remove(&id);
        self.done.insert(id, spelled.clone());
        spelled
    }

    /// A copy of a rule's pattern, for use at `span`.
    pub fn copy_of(&mut self, id: WrittenId, span: Span) -> Result<Hir, Fault> {
        let spelled = self.rule(id)?;
        if self.depth + spelled.depth > MAX_TOKEN_RULE_DEPTH {
            return Err(too_deep(span));
        }
        self.spend(spelled.size, span)?;
        Ok(spelled.hir.clone())
    }

    pub fn pattern(&mut self, text: &Text) -> Result<Hir, Fault> {
        self.spend(0, text.span)?;
        let (plain, parts) = fragments::with_placeholders(text, self.has_looks);
        let mut hir = pattern::parse(&plain).map_err(|error| Fault::Invalid(error.into()))?;
        self.spend(pattern::size(&hir), text.span)?;
        if !parts.is_empty() {
            let parts = parts.iter().map(|part| match part {
                Part::Fragment(name) => self.fragment(name, text.span),
                Part::Look(side, sought) => self.look(*side, sought),
            });
            hir = fragments::substitute(&hir, &parts.collect::<Result<Vec<_>, _>>()?);
            if pattern::depth(&hir) > 2 * MAX_TOKEN_RULE_DEPTH {
                return Err(too_deep(text.span));
            }
        }
        Ok(hir)
    }

    /// The group that stands for `(?=sought)` or its like.
    fn look(&mut self, side: Side, sought: &Text) -> Result<Hir, Fault> {
        if self.depth >= MAX_TOKEN_RULE_DEPTH {
            return Err(too_deep(sought.span));
        }
        self.depth += 1;
        let hir = self.pattern(sought);
        self.depth -= 1;
        let look = self.pay_for(look::compile(&hir?, side, sought.span), sought.span)?;
        let known = self.looks.iter().position(|known| known.0 == look.0);
        self.looks.extend(known.is_none().then_some(look));
        Ok(fragments::look(known.unwrap_or(self.looks.len() - 1)))
    }

    /// Counts a look towards the size of all patterns.
    pub fn pay_for(&mut self, look: Fallible<Look>, span: Span) -> Result<Look, Fault> {
        let look = look.map_err(|error| Fault::Invalid(error.into()))?;
        self.spend(look.0.len() / 8, span).map(|()| look)
    }

    /// What `(?&name)` stands for: a fragment, or else the forms of a token.
    fn fragment(&mut self, name: &str, span: Span) -> Result<Hir, Fault> {
        let known = self.fragments.get_key_value(name).map(|known| *known.0);
        let Some(name) = known.or(self
            .scope
            .declared
            .get_key_value(name)
            .map(|known| *known.0))
        else {
            let error = at(
                span,
                Code::UndefinedName,
                format!("there is no fragment `{name}`"),
            );
            return Err(Fault::Invalid(
                error
                    .help(format!("declare `%fragment {name} /pattern/`"))
                    .into(),
            ));
        };
        let spelled = match self.spelled_fragments.get(name) {
            Some(Some(spelled)) => spelled.clone(),
            Some(None) => {
                self.called.push(name);
                return Ok(fragments::call(name));
            }
            None if self.depth >= MAX_TOKEN_RULE_DEPTH => Err(too_deep(span)),
            None => {
                self.spelled_fragments.insert(name, None);
                self.depth += 1;
                let spelled = self.spell_fragment(name, span);
                self.depth -= 1;
                self.spelled_fragments.insert(name, Some(spelled.clone()));
                spelled
            }
        }?;
        self.spend(pattern::size(&spelled), span)?;
        Ok(spelled)
    }

    fn spell_fragment(&mut self, name: &'a str, span: Span) -> Result<Hir, Fault> {
        let hir = match self.fragments.get(name).cloned() {
            Some(patterns) => Hir::alternation(
                patterns
                    .into_iter()
                    .map(|text| self.pattern(text))
                    .collect::<Result<_, _>>()?,
            ),
            None => self.forms_of(name, span)?,
        };
        if fragments::begins_with_call(&hir, name) {
            let error = at(
                span,
                Code::InvalidPattern,
                format!("`{name}` can begin with itself"),
            );
            return Err(Fault::Invalid(
                error
                    .help("use repetition: a part of a token cannot be left-recursive")
                    .into(),
            ));
        }
        Ok(hir)
    }

    /// The fragments that some pattern calls.
    pub fn recursive_fragments(&self) -> SortedMap<String, Hir> {
        let spelled =
            |&name: &&str| Some((name.to_owned(), self.spelled_fragments[name].clone()?.ok()?));
        self.called.iter().filter_map(spelled).collect()
    }

    fn forms_of(&mut self, name: &str, span: Span) -> Result<Hir, Fault> {
        let forms = self.scope.declared[name].iter().map(|form| match form {
            Form::Literal(text) => self
                .spend(text.len(), span)
                .map(|()| Hir::literal(text.as_bytes())),
            Form::Pattern(text) => self.pattern(text),
            Form::Otherwise | Form::Nested { .. } | Form::Delimited { .. } | Form::Until { .. } => {
                Err(no_pattern(span))
            }
        });
        let forms: Vec<_> = forms.collect::<Result<_, _>>()?;
        match forms.is_empty() {
            true => Err(no_pattern(span)),
            false => Ok(Hir::alternation(forms)),
        }
    }

    fn spend(&mut self, size: usize, span: Span) -> Result<(), Fault> {
        if self.size > MAX_PATTERN_SIZE {
            return Err(Fault::Reported);
        }
        self.size += size;
        if self.size <= MAX_PATTERN_SIZE {
            return Ok(());
        }
        let message = format!("written out, the tokens have more than {MAX_PATTERN_SIZE} parts");
        Err(Fault::Invalid(
            at(span, Code::TooLarge, message)
                .help("leave more of the work to parser rules")
                .into(),
        ))
    }

    /// `A ::= x A | A z | y` is `x* y z*`.
    fn unroll(&mut self, id: WrittenId) -> Result<Hir, Fault> {
        let scope = self.scope;
        let is_self = |term: &'a Term| scope.meaning(term) == Some(Meaning::Rule(id));
        let (mut before, mut core, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for body in scope.rules[id].bodies() {
            let items = match &body.kind {
                TermKind::Sequence(items) => &items[..],
                _ => std::slice::from_ref(body),
            };
            match items {
                [first, rest @ ..] if is_self(first) => after.push(Hir::concat(self.terms(rest)?)),
                [rest @ .., last] if is_self(last) => before.push(Hir::concat(self.terms(rest)?)),
                _ => core.push(Hir::concat(self.terms(items)?)),
            }
        }
        if core.is_empty() {
            let name = &scope.rules[id].head().name;
            if before.is_empty() && after.is_empty() {
                return Err(Fault::Reported);
            }
            let error = at(
                name.span,
                Code::DerivesNothing,
                format!("every alternative of `{}` needs another `{0}`", name.text),
            );
            return Err(Fault::NotCharacters(
                error.help("add an alternative that does not").into(),
            ));
        }
        let any = |forms: Vec<Hir>| {
            if forms.is_empty() {
                Hir::empty()
            } else {
                repeat(Hir::alternation(forms), 0, None)
            }
        };
        Ok(Hir::concat(vec![
            any(before),
            Hir::alternation(core),
            any(after),
        ]))
    }

    fn terms(&mut self, terms: &'a [Term]) -> Result<Vec<Hir>, Fault> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub fn term(&mut self, term: &'a Term) -> Result<Hir, Fault> {
        if self.depth >= MAX_TOKEN_RULE_DEPTH {
            return Err(too_deep(term.span));
        }
        self.depth += 1;
        let hir = self.nested_term(term);
        self.depth -= 1;
        hir
    }

    fn nested_term(&mut self, term: &'a Term) -> Result<Hir, Fault> {
        match &term.kind {
            TermKind::Class(class) => Ok(Hir::class(Class::Unicode(class.clone()))),
            TermKind::Pattern(text) => self.pattern(text),
            TermKind::Sequence(items) => self.terms(items).map(Hir::concat),
            TermKind::Choice(items) => self.terms(items).map(Hir::alternation),
            TermKind::Optional(inner) => self.term(inner).map(|hir| repeat(hir, 0, Some(1))),
            TermKind::ZeroOrMore(inner) => self.term(inner).map(|hir| repeat(hir, 0, None)),
            TermKind::OneOrMore(inner) => self.term(inner).map(|hir| repeat(hir, 1, None)),
            TermKind::Labelled(_, inner) => self.term(inner),
            TermKind::Difference(sides) => self.difference(sides, term.span),
            TermKind::Lazy(inner) => self.term(inner).map(|hir| match hir.kind() {
                HirKind::Repetition(own) => Hir::repetition(Repetition {
                    greedy: false,
                    ..own.clone()
                }),
                _ => hir,
            }),
            TermKind::Counted(inner, counts) => self
                .term(inner)
                .map(|hir| repeat(hir, counts.min as u32, counts.max.map(|max| max as u32))),
            // A rule that spells a token is the same in every setting, since it tests no flag.
            TermKind::With(_, _, inner) => self.term(inner),
            TermKind::Flag(..) => Err(Fault::Invalid(Rc::new(
                at(
                    term.span,
                    Code::Unsupported,
                    "a token cannot depend on a flag",
                )
                .help("make two tokens, and test the flag in the rule that uses them"),
            ))),
            TermKind::Not(_) | TermKind::And(_) | TermKind::SameLine | TermKind::Adjacent => {
                Err(Fault::Invalid(Rc::new(
                    at(
                        term.span,
                        Code::Unsupported,
                        "a token cannot look at what follows in this way",
                    )
                    .help("end its declaration with `not-before /pattern/`"),
                )))
            }
            _ => self.symbol(term),
        }
    }

    fn difference(&mut self, sides: &'a [Term; 2], span: Span) -> Result<Hir, Fault> {
        let (left, right) = (self.term(&sides[0])?, self.term(&sides[1])?);
        let (Some(mut left), Some(right)) =
            (pattern::characters(&left), pattern::characters(&right))
        else {
            return Err(Fault::Invalid(general_difference(span).into()));
        };
        left.difference(&right);
        Ok(Hir::class(Class::Unicode(left)))
    }

    fn symbol(&mut self, term: &'a Term) -> Result<Hir, Fault> {
        let not_characters = |message: &str, help: &str| {
            Fault::NotCharacters(at(term.span, Code::Unsupported, message).help(help).into())
        };
        match self.scope.meaning(term) {
            Some(Meaning::Literal(text)) => Ok(Hir::literal(text.as_bytes())),
            Some(Meaning::Rule(id)) if self.open.contains(&id) => Err(not_characters(
                "a token cannot hold itself, except at the start or the end of an alternative",
                "use repetition, or `%token NAME nested 'open' 'close'` for one that nests",
            )),
            Some(Meaning::Rule(id)) => self.copy_of(id, term.span),
            Some(Meaning::Token(name)) => self.forms_of(name, term.span),
            Some(Meaning::End) => Err(no_pattern(term.span)),
            Some(Meaning::Guard(_)) => Err(not_characters(
                "a token cannot hold a guard",
                "take it out, or give the token a pattern and `not-before`",
            )),
            Some(Meaning::Undefined(_)) | None => Err(Fault::Reported),
        }
    }
}

fn no_pattern(span: Span) -> Fault {
    let error = at(
        span,
        Code::Unsupported,
        "this has no pattern, so it cannot be part of a token",
    );
    Fault::NotCharacters(error.help("use it in a parser rule").into())
}

pub(super) fn general_difference(span: Span) -> Diagnostic {
    at(
        span,
        Code::Unsupported,
        "`A - B` is supported only where both are \
     sets of single characters",
    )
    .help(
        "say what is left with `%token NAME /pattern/`; a keyword \
         needs no exception, as a literal beats a pattern",
    )
}

fn too_deep(span: Span) -> Fault {
    let error = at(
        span,
        Code::TooLarge,
        format!("the parts of this token are nested more than {MAX_TOKEN_RULE_DEPTH} deep"),
    );
    Fault::Invalid(error.help("write it as a pattern").into())
}

fn repeat(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}
