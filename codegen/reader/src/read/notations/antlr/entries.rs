//! The forms that lexer rules give, with the wrapper's `%action`, `%predicate` and `%mode` applied.

use super::code::{StandIns, actions_in};
use super::commands::{Commands, Outcome, mode, mode_name};
use super::outline::{Outline, Rule};
use super::regex::{Regex, sole_literal};
use super::variants::{Setting, Variants};
use crate::diagnostic::Code;
use crate::lean::{CollectVec, PushEach};
use crate::read::document::stand_ins::{Action, Effect};
use crate::read::document::{DirectiveKind, Form, Symbol};
use crate::read::limits::{MAX_MODES, MAX_TOKENS};
use crate::read::notations::translation::{Wrapper, name};
use crate::read::report::{Fallible, at};
use crate::read::similar::nearest;
use crate::read::syntax::{Kind, Node};
use crate::source::Span;

/// One form of a token.
#[derive(Clone)]
pub(super) struct Entry<'a> {
    /// What it is called if it is skipped or has no `type`.
    pub name: Symbol,
    pub regex: Regex<'a>,
    /// If it is written as one literal.
    pub literal: Option<String>,
    pub commands: Commands,
    /// Its pattern is from the `for` of an `%action`, so it applies in any mode that `%in` names.
    pub is_borrowed: bool,
    pub span: Span,
}

impl<'a> Entry<'a> {
    /// The token that the parser gets from it.
    pub fn parsed(&self) -> Option<Symbol> {
        match &self.commands.outcome {
            Outcome::Own => Some(self.name.clone()),
            Outcome::Type(token) => Some(token.clone()),
            Outcome::Skip | Outcome::More => None,
        }
    }

    fn in_case(&self, case: &'a Action) -> Self {
        let mut own = self.clone();
        if let Some(form) = &case.form {
            (own.regex, own.literal) = match form {
                Form::Pattern(pattern) => (Regex::Borrowed(pattern.clone()), None),
                Form::Literal(text) => (Regex::of_text(text), Some(text.clone())),
                _ => (own.regex, own.literal),
            };
            own.is_borrowed = true;
        }
        own.regex = own.regex.then(case.test.as_ref());
        case.effects
            .iter()
            .for_each(|effect| own.commands.apply(effect));
        own
    }
}

/// The forms of a rule that is no fragment, in the order that breaks ties. They still hold tests.
pub(super) fn of_rule<'a>(
    rule: &Rule<'_>,
    ignores_case: bool,
    stand_ins: &StandIns<'a>,
) -> Fallible<Vec<Entry<'a>>> {
    let acting = |alternative: Node<'_>| {
        let cases = actions_in(alternative).map(|code| stand_ins.cases(code));
        cases.filter(|cases| !cases.is_empty()).collect_vec()
    };
    let is_plain = |&alternative: &Node<'_>| {
        alternative.child(Kind::antlr_commands).is_none() && acting(alternative).is_empty()
    };
    let mut entries = Vec::new();
    for alike in (rule.alternatives()?).chunk_by(|one, other| is_plain(one) && is_plain(other)) {
        let mut commands = Commands::of(alike[0])?;
        commands.placement.modes.push_each(rule.mode.map(mode));
        let regex = Regex::of_alternatives(alike, ignores_case, stand_ins)?;
        let mut forms = vec![Entry {
            name: name(rule.name(), rule.name.span()),
            regex: regex.then(stand_ins.predicate_after(rule.name())),
            literal: sole_literal(alike),
            commands,
            is_borrowed: false,
            span: rule.node.span(),
        }];
        for cases in acting(alike[0])
            .into_iter()
            .chain([stand_ins.cases_after(rule.name())])
        {
            let is_covered = cases
                .iter()
                .any(|case| case.form.is_none() && case.test.is_none());
            for form in std::mem::take(&mut forms) {
                forms.push_each(cases.iter().map(|case| form.in_case(case)));
                forms.push_each((!is_covered).then_some(form));
                if forms.len() > MAX_TOKENS {
                    let message =
                        format!("the actions give this rule more than {MAX_TOKENS} forms");
                    return Err(at(rule.name.span(), Code::TooLarge, message).into());
                }
            }
        }
        entries.push_each(forms);
    }
    Ok(entries)
}

/// The lexer's modes, each with the one that `%mode` says it is like.
pub(super) struct Modes<'a>(Vec<(&'a str, Option<&'a str>)>);

impl<'a> Modes<'a> {
    pub fn new(outline: &Outline<'a>, wrapper: &'a Wrapper<'_>, stand_ins: &StandIns<'a>) -> Self {
        let mut modes = Self(vec![("main", None)]);
        for mode in outline.lexer_rules.iter().filter_map(|rule| rule.mode) {
            modes.add(super::commands::written_mode(mode.text()), None);
        }
        let copies = wrapper.directives().filter_map(|line| match &line.kind {
            DirectiveKind::Mode(model, own) => Some((model, own)),
            _ => None,
        });
        let copies = copies.collect_vec();
        for (model, own) in &copies {
            modes.add(&own.text, Some(mode_name(&model.symbol.text)));
        }
        for (model, _) in copies {
            model.is_found.set(modes.has(mode_name(&model.symbol.text)));
        }
        for effect in stand_ins.actions().flat_map(|action| &action.effects) {
            if let Effect::Push(mode) = effect {
                modes.add(mode_name(&mode.text), None);
            }
        }
        modes
    }

    /// One beyond the limit is enough for the error, which comes later.
    fn add(&mut self, mode: &'a str, model: Option<&'a str>) {
        if self.0.len() <= 2 * MAX_MODES && !self.0.contains(&(mode, model)) {
            self.0.push((mode, model));
        }
    }

    fn has(&self, mode: &str) -> bool {
        self.0.iter().any(|own| own.0 == mode)
    }

    /// `mode`, and the modes that are like it, directly or not.
    pub fn heirs<'m>(&'m self, mode: &'m str) -> Vec<&'m str> {
        let mut heirs = vec![mode];
        for index in 0.. {
            let Some(&model) = heirs.get(index) else {
                break;
            };
            for &(own, _) in self.0.iter().filter(|own| own.1 == Some(model)) {
                heirs.push_each((!heirs.contains(&own)).then_some(own));
            }
        }
        heirs
    }

    /// The forms without tests that `entry` stands for, each with its modes and flags.
    pub fn settle(
        &self,
        entry: &Entry<'a>,
        variants: &mut Variants<'a>,
    ) -> Fallible<Vec<Entry<'a>>> {
        let written = &entry.commands.placement.modes;
        let mut modes = self.heirs(written.first().map_or("main", |own| &own.text));
        let tested = variants.tested_by(&entry.regex);
        for named in &tested.modes {
            let text = mode_name(&named.text);
            if !self.has(text) {
                let mut error = at(
                    named.span,
                    Code::BadDeclaration,
                    format!("there is no mode `{text}`"),
                );
                let near = nearest(text, self.0.iter().map(|own| own.0));
                error.helps.push(match near {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => format!("declare it with `%mode {text} like main`"),
                });
                return Err(error.into());
            }
            modes.push_each((entry.is_borrowed && !modes.contains(&text)).then_some(text));
        }
        // All the modes that no test names are alike.
        let (named, others): (Vec<_>, Vec<_>) =
            modes.into_iter().partition(|own| tested.has_mode(own));
        let groups = named
            .chunks(1)
            .chain((!others.is_empty()).then_some(&others[..]));
        let place = written.first().map_or(entry.name.span, |own| own.span);
        let mut entries = Vec::new();
        for group in groups {
            for flags in tested.flag_settings()? {
                let known = self.0.iter().find(|own| own.0 == group[0]);
                let setting = Setting {
                    mode: known.map_or("", |own| own.0),
                    flags,
                };
                let Some(regex) = variants.settle(&entry.regex, &setting)? else {
                    continue;
                };
                let mut own = Entry {
                    regex,
                    ..entry.clone()
                };
                let placement = &mut own.commands.placement;
                (placement.flags, placement.repeats_tag) = (setting.flags, variants.repeats_tag);
                if group != ["main"] {
                    placement.modes = group.iter().map(|own| name(own, place)).collect_vec();
                } else if written.iter().any(|own| own.text != "main") {
                    placement.modes.clear();
                }
                entries.push(own);
            }
        }
        Ok(entries)
    }
}
