//! Settles the predicates of lexer rules. A test of the mode or of a flag has one value for each
//! *setting*, so a rule has a *variant* for each that it can tell apart. A look stays in the pattern.

use super::code::StandIns;
use super::commands::mode_name;
use super::regex::{Regex, Rules, single_or};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, HashMap, HashSet, PushEach};
use crate::read::document::stand_ins::{Test, TestKind};
use crate::read::document::{Side, Symbol, Text};
use crate::read::notations::translation::literal_pattern;
use crate::read::report::{Fallible, at};
use crate::source::Span;

/// Each doubles the forms of a token.
const MAX_FLAGS_OF_A_RULE: usize = 6;

#[derive(Clone, Default)]
pub(super) struct Setting<'a> {
    pub mode: &'a str,
    pub flags: Vec<(Text, bool)>,
}

/// What a pattern tests, also through the rules that it uses.
#[derive(Clone, Default)]
pub(super) struct Tested<'a> {
    pub modes: Vec<&'a Symbol>,
    flags: Vec<&'a Text>,
}

impl Tested<'_> {
    pub fn has_mode(&self, mode: &str) -> bool {
        self.modes.iter().any(|own| mode_name(&own.text) == mode)
    }

    /// Every way to give its flags values.
    pub fn flag_settings(&self) -> Fallible<Vec<Vec<(Text, bool)>>> {
        if let Some(extra) = self.flags.get(MAX_FLAGS_OF_A_RULE) {
            let message = format!("one lexer rule may test {MAX_FLAGS_OF_A_RULE} flags");
            return Err(at(extra.span, Code::TooLarge, message).into());
        }
        let setting = |bits: usize| {
            let flags = self.flags.iter().enumerate();
            flags
                .map(|(index, &flag)| (flag.clone(), bits >> index & 1 == 1))
                .collect_vec()
        };
        Ok((0..1 << self.flags.len()).map(setting).collect_vec())
    }
}

pub(super) struct Variants<'a> {
    stand_ins: &'a StandIns<'a>,
    /// As they are written, by name.
    pub written: Rules<'a>,
    /// With no tests, by the names of their variants.
    pub settled: HashMap<String, Regex<'a>>,
    /// The rule that each variant is of.
    pub origins: HashMap<String, String>,
    /// The wrapper's patterns, each a fragment so that a mistake in it is shown where it stands.
    pub borrowed: Vec<(String, Text)>,
    /// Whether the last pattern has `%same-tag`.
    pub repeats_tag: bool,
    tested: HashMap<String, Tested<'a>>,
    pending: Vec<(String, String, Setting<'a>)>,
}

impl<'a> Variants<'a> {
    pub fn new(stand_ins: &'a StandIns<'a>) -> Self {
        Self {
            stand_ins,
            written: Rules::new(),
            settled: HashMap::new(),
            origins: HashMap::new(),
            borrowed: Vec::new(),
            repeats_tag: false,
            tested: HashMap::new(),
            pending: Vec::new(),
        }
    }

    pub fn tested_by(&self, regex: &Regex<'a>) -> Tested<'a> {
        let (mut tested, mut seen, mut pending) = (Tested::default(), HashSet::new(), vec![regex]);
        while let Some(regex) = pending.pop().filter(|_| self.stand_ins.tests_settings()) {
            pending.push_each(regex.parts());
            match regex {
                Regex::Rule(name) if seen.insert(&name.text) => {
                    pending.push_each(self.written.get(&name.text))
                }
                Regex::Test(test) => test.walk().for_each(|part| match &part.kind {
                    TestKind::Mode(mode) => tested.modes.push(mode),
                    TestKind::Flag(flag, _)
                        if tested.flags.iter().all(|own| own.text != flag.text) =>
                    {
                        tested.flags.push(flag)
                    }
                    _ => {}
                }),
                _ => {}
            }
        }
        tested
    }

    /// `regex` with no tests, unless it matches nothing. The rules that it uses are settled too.
    pub fn settle(
        &mut self,
        regex: &Regex<'a>,
        setting: &Setting<'a>,
    ) -> Fallible<Option<Regex<'a>>> {
        self.repeats_tag = false;
        let settled = self.without_tests(regex, setting, true)?;
        while let Some((variant, rule, setting)) = self.pending.pop() {
            if let Some(written) = self.written.get(&rule).cloned() {
                let own = self.without_tests(&written, &setting, false)?;
                self.settled
                    .insert(variant, own.unwrap_or(Regex::Set(Default::default())));
            }
        }
        Ok(settled)
    }

    /// The rules that a pattern of the wrapper names. They are settled along with the next pattern.
    pub fn lend_to(&mut self, pattern: &Text) -> Vec<Text> {
        let mut names = Vec::new();
        for rest in pattern.text.split("(?&").skip(1) {
            let name = rest.split(')').next().unwrap_or_default();
            if self.written.contains_key(name) {
                let text = self.variant_of(name, &Setting::default());
                names.push(Text { text, ..*pattern });
            }
        }
        names
    }

    fn variant_of(&mut self, rule: &str, setting: &Setting<'a>) -> String {
        if !self.tested.contains_key(rule) {
            let tested = self.written.get(rule).map(|regex| self.tested_by(regex));
            self.tested
                .insert(rule.to_owned(), tested.unwrap_or_default());
        }
        let tested = &self.tested[rule];
        let mut words = vec![rule];
        words.push_each(tested.has_mode(setting.mode).then_some(setting.mode));
        for (flag, is_on) in &setting.flags {
            let counts = *is_on && tested.flags.iter().any(|own| own.text == flag.text);
            words.push_each(counts.then_some(&*flag.text));
        }
        let variant = words.join("-");
        if self
            .origins
            .insert(variant.clone(), rule.to_owned())
            .is_none()
        {
            self.pending
                .push((variant.clone(), rule.to_owned(), setting.clone()));
        }
        variant
    }

    fn borrow(&mut self, pattern: &Text) -> String {
        let known = self.borrowed.iter().find(|own| own.1.text == pattern.text);
        if let Some((name, _)) = known {
            return format!("(?&{name})");
        }
        let name = format!("text-{}", self.borrowed.len() + 1);
        self.borrowed.push((name.clone(), pattern.clone()));
        format!("(?&{name})")
    }

    /// If it `is_whole`, every match of the token passes through it.
    fn without_tests(
        &mut self,
        regex: &Regex<'a>,
        setting: &Setting<'a>,
        is_whole: bool,
    ) -> Fallible<Option<Regex<'a>>> {
        let is_whole = is_whole && matches!(regex, Regex::Sequence(_) | Regex::Test(_));
        let parts = regex
            .parts()
            .iter()
            .map(|part| self.without_tests(part, setting, is_whole));
        let mut parts = parts.collect::<Fallible<Vec<_>>>()?;
        Ok(match regex {
            Regex::Sequence(_) => all_of(parts),
            Regex::Choice(_) => any_of(parts),
            Regex::Repeat(_, operator, is_lazy) => match parts.remove(0) {
                Some(inner) => Some(Regex::Repeat(Box::new(inner), *operator, *is_lazy)),
                None => constant(*operator != '+'),
            },
            Regex::Rule(name) => Some(Regex::Rule(Text {
                text: self.variant_of(&name.text, setting),
                span: name.span,
            })),
            Regex::Borrowed(pattern) => Some(Regex::Raw(self.borrow(pattern))),
            Regex::Test(test) => self.test(test, true, setting, is_whole)?,
            _ => Some(regex.clone()),
        })
    }

    /// The pattern that matches the empty text where `test` has the value `wanted`.
    fn test(
        &mut self,
        test: &Test,
        wanted: bool,
        setting: &Setting<'a>,
        is_whole: bool,
    ) -> Fallible<Option<Regex<'a>>> {
        let mut look = |side: Side, pattern: &Text| {
            let side = if wanted { side } else { side.negated() };
            Ok(Some(Regex::Look(format!(
                "{}{})",
                side.opening(),
                self.borrow(pattern)
            ))))
        };
        match &test.kind {
            TestKind::Constant(holds) => Ok(constant(*holds == wanted)),
            TestKind::Mode(mode) => Ok(constant((mode_name(&mode.text) == setting.mode) == wanted)),
            TestKind::Flag(flag, is_on) => {
                let value = (setting.flags.iter()).any(|own| own.1 && own.0.text == flag.text);
                Ok(constant((value == *is_on) == wanted))
            }
            TestKind::Look(side, pattern) => look(*side, pattern),
            TestKind::Ahead(inner, must_match) => match characters(inner) {
                Some(text) => {
                    let side = if *must_match {
                        Side::BEFORE
                    } else {
                        Side::BEFORE.negated()
                    };
                    look(
                        side,
                        &Text {
                            text,
                            span: inner.span,
                        },
                    )
                }
                None => self.test(inner, wanted == *must_match, setting, is_whole),
            },
            TestKind::Sequence(parts) | TestKind::Choice(parts) => {
                let needs_all = matches!(test.kind, TestKind::Sequence(_)) == wanted;
                let parts = parts
                    .iter()
                    .map(|part| self.test(part, wanted, setting, is_whole && needs_all));
                let parts = parts.collect::<Fallible<Vec<_>>>()?;
                Ok(if needs_all {
                    all_of(parts)
                } else {
                    any_of(parts)
                })
            }
            TestKind::SameTag if is_whole && wanted => {
                self.repeats_tag = true;
                Ok(constant(true))
            }
            TestKind::SameTag => {
                let message = "`%same-tag` must hold for every match of its rule";
                let help =
                    "it cannot stand after `!`, in a choice, in a repetition or in a fragment";
                Err(at(test.span, Code::BadDeclaration, message)
                    .help(help)
                    .into())
            }
            TestKind::Symbol(name) if !name.quoted => match self.stand_ins.guard(&name.text) {
                Some(Some((side, pattern))) => {
                    let side = if wanted { *side } else { side.negated() };
                    Ok(Some(Regex::Look(format!(
                        "{}{})",
                        side.opening(),
                        self.borrow(pattern)
                    ))))
                }
                _ => Err(only_in_parser(test.span)),
            },
            _ => Err(only_in_parser(test.span)),
        }
    }
}

fn only_in_parser(span: Span) -> Box<crate::diagnostic::Diagnostic> {
    at(
        span,
        Code::BadDeclaration,
        "a predicate in a lexer rule cannot test this",
    )
    .note("the lexer sees text and modes, and no tokens")
    .help("use `%before /pattern/`, `%after /pattern/`, `&'text'`, `%in MODE` or `%if FLAG`")
    .help("to let the parser decide, write `true` here and name the token in `%contextual`")
    .into()
}

/// The pattern for an item that has only literals and `.`, which in the lexer are characters.
fn characters(test: &Test) -> Option<String> {
    let parts = test
        .parts()
        .iter()
        .map(characters)
        .collect::<Option<Vec<_>>>()?;
    match &test.kind {
        TestKind::Symbol(symbol) if symbol.quoted => Some(literal_pattern(&symbol.text)),
        TestKind::AnyToken => Some("(?s:.)".to_owned()),
        TestKind::Sequence(_) => Some(parts.concat()),
        TestKind::Choice(_) => Some(format!("({})", parts.join("|"))),
        TestKind::Repeat(_, operator) => Some(format!("({}){operator}", parts[0])),
        _ => None,
    }
}

fn constant<'a>(holds: bool) -> Option<Regex<'a>> {
    holds.then(|| Regex::Sequence(Vec::new()))
}

fn all_of(parts: Vec<Option<Regex<'_>>>) -> Option<Regex<'_>> {
    let mut parts = parts.into_iter().collect::<Option<Vec<_>>>()?;
    parts.retain(|part| !part.is_empty());
    Some(single_or(parts, Regex::Sequence))
}

fn any_of(parts: Vec<Option<Regex<'_>>>) -> Option<Regex<'_>> {
    let parts = parts.into_iter().flatten().collect_vec();
    (!parts.is_empty()).then(|| single_or(parts, Regex::Choice))
}
