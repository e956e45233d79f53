//! Converts a grammar of pest's, so that it accepts the same input and has a node or a token for each pair.
//!
//! | Pass | Afterwards |
//! |---|---|
//! | `parse`, `facts` | every name is resolved; there is no left recursion, and no loop that reads nothing |
//! | `stack` | there is no `PUSH`, `PEEK` or `POP` |
//! | `lower`, with `patterns` and `proof` | rules of literals and tokens, each with one meaning; as a PEG they still match what the source does |
//! | `spacing`, `modes` | white space is skipped by the lexer, or else named in the rules |
//! | `commitment` | the guards with which `%ordered` chooses as the PEG does |
//! | `naming`, `rules`, `write` | the text |

mod classes;
mod commitment;
mod contexts;
mod facts;
mod lower;
mod modes;
mod naming;
mod parse;
mod patterns;
mod peg;
mod print;
mod proof;
mod regular;
mod rules;
mod run;
mod spacing;
mod stack;
mod texts;
mod write;

use regex_syntax::hir::ClassUnicode;

use super::cursor::{Comments, Cursor};
use super::listing::{Names, sequence};
use crate::diagnostic::{Code, Diagnostic};
use crate::lean::{CollectVec, PushEach, SortedSet};
use crate::read::report::{Fallible, Report, at};
use crate::read::syntax::SyntaxTree;
use crate::source::Span;
use contexts::Contexts;
use facts::Facts;
use lower::{Atomicity, Lowering};
use modes::Modes;
use naming::Naming;
use patterns::Patterns;
use peg::{Expr, Form, Modifier, Peg, Role, Rule, RuleId};
use rules::{Between, Bodies};
use spacing::{Edges, Obstacle, Spacing};

/// Gives nothing after an error in the report.
pub(super) fn convert(tree: &SyntaxTree, report: &mut Report) -> Fallible<Option<String>> {
    let mut peg = parse::parse(Cursor::of_file(tree)?, report)?;
    if report.error_count() == 0 {
        Facts::check(&peg, report);
    }
    if report.error_count() > 0 {
        return Ok(None);
    }
    let dropped = stack::remove(&mut peg, report);
    if report.error_count() > 0 {
        return Ok(None);
    }
    warn_of_starts(&peg, report);
    let mut attempt = Attempt {
        tree,
        source: &peg,
        dropped: &dropped,
        obstacle: None,
        lacks_delimited_forms: false,
    };
    loop {
        match attempt.run()? {
            Outcome::Converted(text, warnings) => {
                warnings.into_iter().for_each(|warning| report.add(warning));
                return Ok(Some(text));
            }
            Outcome::Unskippable(obstacle) => attempt.obstacle = Some(obstacle),
            Outcome::HiddenByOpening => attempt.lacks_delimited_forms = true,
        }
    }
}

/// `SOI` is left out, which is right where a parse begins.
fn warn_of_starts(peg: &Peg, report: &mut Report) {
    let called: SortedSet<_> = peg
        .rules
        .iter()
        .flat_map(|rule| peg.calls(rule.body))
        .collect();
    for (id, rule) in peg.rules.entries() {
        let branches = match &peg.exprs[rule.body] {
            Expr::Choice(choices) => choices.clone(),
            _ => vec![rule.body],
        };
        let is_start = |&id: &_| peg.exprs[id] == Expr::Start;
        let leading = branches
            .iter()
            .filter(|&&branch| peg.items(branch).first().is_some_and(is_start))
            .count();
        let is_nested = called.contains(&id) && leading < branches.len();
        if peg.walk(rule.body).into_iter().filter(is_start).count()
            > if is_nested { 0 } else { leading }
        {
            let message = format!(
                "the `SOI` in `{}` is left out, so the rule may match in more places",
                rule.name
            );
            report.add(at(rule.span, Code::Inexact, message).help(
                "a token whose pattern begins with `\\A` matches only at the start of the input",
            ));
        }
    }
}

/// A conversion tries the plainer means first, and starts again without one that does not work.
struct Attempt<'a> {
    tree: &'a SyntaxTree,
    source: &'a Peg,
    /// The written rules that mean nothing without pest's stack.
    dropped: &'a [RuleId],
    obstacle: Option<Obstacle>,
    lacks_delimited_forms: bool,
}

enum Outcome {
    Converted(String, Vec<Diagnostic>),
    Unskippable(Obstacle),
    /// The opening of an `until` form would hide a longer token.
    HiddenByOpening,
}

/// The entries to the result.
struct Roots {
    starts: Vec<RuleId>,
    /// The start rules, and the rule for white space if there is one.
    all: Vec<RuleId>,
    fragments: Vec<RuleId>,
}

impl Attempt<'_> {
    fn run(&self) -> Fallible<Outcome> {
        let (mut peg, mut patterns) = (self.source.clone(), Patterns::default());
        let spacing = match (self.obstacle, &peg.skipped[..]) {
            (_, []) => Spacing::None,
            (Some(_), _) => Spacing::Written(add_space(&mut peg)),
            (None, _) => match skips(&mut peg, &mut patterns) {
                Ok(skips) => Spacing::Skipped(skips),
                Err(obstacle) => return Ok(Outcome::Unskippable(obstacle)),
            },
        };
        patterns.lacks_delimited_forms = self.lacks_delimited_forms;
        let mut lowering = Lowering::new(peg, patterns);
        let spacing = match spacing {
            Spacing::Written(space) => {
                Spacing::Written(lowering.entry(space, Atomicity::Compound)?)
            }
            other => other,
        };
        let roots = self.lower(&mut lowering, &spacing)?;
        let rules = lowering.peg.reach(&roots.all);
        if is_hidden_by_opening(&mut lowering, &rules) {
            return Ok(Outcome::HiddenByOpening);
        }
        let skipped = if matches!(spacing, Spacing::Skipped(_)) {
            &lowering.peg.skipped[..]
        } else {
            &[]
        };
        let naming = Naming::new(&lowering, &rules, skipped);
        let origins = lowering.peg.rules.map(|rule| rule.origin);
        Ok(self
            .finish(lowering, &roots, &spacing, naming)
            .unwrap_or_else(|(rule, reason)| Outcome::Unskippable((origins[rule], reason))))
    }

    /// Lowers the rules that no other uses, and then those that would be left with no name.
    fn lower(&self, lowering: &mut Lowering, spacing: &Spacing) -> Fallible<Roots> {
        let source = self.source;
        let written = source
            .rules
            .entries()
            .filter(|(id, rule)| rule.role == Role::Written && !self.dropped.contains(id));
        let written = written.map(|(id, _)| id).collect_vec();
        let calls = source.rules.entries().flat_map(|(id, rule)| {
            source
                .calls(rule.body)
                .into_iter()
                .filter(move |&callee| callee != id)
        });
        let called: SortedSet<_> = calls.chain(source.skipped.iter().copied()).collect();
        let is_anchored = |id: RuleId| {
            source
                .items(source.rules[id].body)
                .first()
                .is_some_and(|&first| source.exprs[first] == Expr::Start)
        };
        let mut entries = written
            .iter()
            .copied()
            .filter(|&id| !called.contains(&id) || is_anchored(id))
            .collect_vec();
        // `llano parse` takes the first start rule, which should be the one for a whole input.
        let has_end = |id: RuleId| {
            source
                .walk(source.rules[id].body)
                .iter()
                .any(|&part| source.exprs[part] == Expr::End)
        };
        let best = entries
            .iter()
            .rev()
            .max_by_key(|&&id| (is_anchored(id), has_end(id), source.reach(&[id]).len()));
        if let Some(&best) = best.filter(|&&best| !is_anchored(entries[0]) || best == entries[0]) {
            entries.retain(|&id| id != best);
            entries.insert(0, best);
        }
        let mut reached = source.reach(&[&entries[..], &source.skipped].concat());
        for &id in &written {
            if !reached.contains(&id)
                && !source
                    .rules
                    .iter()
                    .any(|twin| twin.origin == id && matches!(twin.role, Role::Twin(_)))
            {
                entries.push(id);
                reached.append(&mut source.reach(&[id]));
            }
        }
        if entries.is_empty() {
            return Err(at(
                source.rules[RuleId(0)].span,
                Code::Syntax,
                "this grammar has only white space, and no rule to start with",
            )
            .into());
        }
        let mut roots = Roots {
            starts: Vec::new(),
            all: Vec::new(),
            fragments: Vec::new(),
        };
        for id in entries {
            roots.starts.push(lowering.entry(id, Atomicity::NonAtomic)?);
        }
        let space = match spacing {
            Spacing::Written(space) => Some(*space),
            _ => None,
        };
        let in_skips = if space.is_none() {
            source.reach(&source.skipped)
        } else {
            Vec::new()
        };
        let mut rules = Vec::new();
        for id in written {
            if rules.is_empty() {
                rules = lowering
                    .peg
                    .reach(&[&roots.starts[..], space.as_slice()].concat());
            }
            let is_named = |&rule: &RuleId| {
                lowering.peg.rules[rule].name == source.rules[id].name
                    && lowering.has_own_name(rule)
            };
            if rules.iter().any(is_named) || space.is_none() && source.skipped.contains(&id) {
                continue;
            } else if lowering.patterns.is_regular(&mut lowering.peg, id) {
                roots.fragments.push(id);
            } else if !in_skips.contains(&id) {
                roots.starts.push(lowering.entry(id, Atomicity::Compound)?);
                rules.clear();
            }
        }
        roots.all = [&roots.starts[..], space.as_slice()].concat();
        let shared = naming::namesakes(lowering, &lowering.peg.reach(&roots.all)).concat();
        roots
            .starts
            .iter()
            .chain(&shared)
            .for_each(|&id| lowering.make_parsed(id));
        Ok(roots)
    }

    fn finish(
        &self,
        lowering: Lowering,
        roots: &Roots,
        spacing: &Spacing,
        naming: Naming,
    ) -> Result<Outcome, Obstacle> {
        let Lowering {
            ref peg,
            mut patterns,
            ..
        } = lowering;
        let (facts, contexts, rules) = (
            &mut patterns.facts,
            Contexts::new(peg, &roots.all),
            peg.reach(&roots.all),
        );
        let mut first_of = |names: &[&str]| {
            let mut first = ClassUnicode::empty();
            for rule in peg
                .skipped
                .iter()
                .map(|&id| &peg.rules[id])
                .filter(|rule| names.contains(&&*rule.name))
            {
                first.union(&facts.of(peg, rule.body).first);
            }
            first
        };
        let [blank, comment, skipped] = [
            &["WHITESPACE"][..],
            &["COMMENT"],
            &["WHITESPACE", "COMMENT"],
        ]
        .map(&mut first_of);
        let is_skipped = matches!(spacing, Spacing::Skipped(_));
        let (mut modes, mut warnings) = (Modes::single(peg, &roots.all), Vec::new());
        let edges = Edges::new(peg, facts, &contexts);
        if is_skipped {
            if let Some(rule) = spacing::blank_after_gap(peg, facts, &contexts, &blank) {
                return Err((
                    rule,
                    "skips white space before something that could match it",
                ));
            }
            modes = Modes::new(peg, facts, &roots.all, &skipped);
            warnings = spacing::comments_in_text(peg, facts, &contexts, &modes, &comment)?;
            warnings.append(&mut edges.warnings(peg, &contexts));
        }
        let guards = commitment::find(peg, facts, &contexts, &roots.all, &skipped);
        let mut bodies = Bodies {
            peg,
            facts,
            naming: &naming,
            guards: &guards,
            modes: &modes,
            edges: &edges,
            adjacent_calls: SortedSet::new(),
            other_calls: SortedSet::new(),
            rule: roots.starts[0],
            between: Between::Nothing,
        };
        let mut alternatives = peg.rules.map(|_| Vec::new());
        // A caller may show that a rule which is done must begin with `%adjacent`.
        let mut known = None;
        while known.replace(bodies.adjacent_calls.len()) != Some(bodies.adjacent_calls.len()) {
            bodies.other_calls = roots.starts.iter().copied().collect();
            for &id in rules.iter().filter(|&&id| peg.rules[id].is_parsed()) {
                bodies.rule = id;
                bodies.between = match (spacing, peg.rules[id].is_loose) {
                    (Spacing::Written(_), true) => Between::Space,
                    (Spacing::Skipped(_), false) if modes.main.rules.contains(&id) => {
                        Between::Adjacent
                    }
                    _ => Between::Nothing,
                };
                let own =
                    bodies.alternatives(peg.rules[id].body, bodies.adjacent_calls.contains(&id));
                let tests = naming.selectors[id].iter().map(|(flag, is_on)| {
                    format!("{} {flag} ", if *is_on { "%if" } else { "%unless" })
                });
                let tests: String = tests.collect();
                let own =
                    own.ok_or((id, "is atomic, and begins with something that can be empty"))?;
                alternatives[id] = own
                    .iter()
                    .map(|pieces| format!("{tests}{}", sequence(pieces)))
                    .collect_vec();
            }
        }
        if let Some(&rule) = bodies
            .adjacent_calls
            .iter()
            .find(|rule| bodies.other_calls.contains(rule))
        {
            return Err((
                rule,
                "can be empty, and white space is skipped before it in some places only",
            ));
        }
        warnings.push_each(
            self.obstacle
                .map(|(rule, reason)| unskippable(&peg.rules[rule], reason)),
        );
        let plan = write::Plan {
            peg,
            starts: &roots.starts,
            rules: &rules,
            fragments: &roots.fragments,
            alternatives,
            naming,
            modes: &modes,
            spacing,
        };
        Ok(Outcome::Converted(
            write::write(plan, &mut patterns, Comments::new(self.tree, &[])),
            warnings,
        ))
    }
}

fn unskippable(rule: &Rule, reason: &str) -> Diagnostic {
    at(rule.span, Code::WrittenSpace, format!("white space is written into the rules, because `{}` {reason}", rule.name))
        .note("the result accepts the same input, but its trees have leaves for white space, and it is slower than with `%skip`")
}

/// The forms of `WHITESPACE` and `COMMENT`.
fn skips(peg: &mut Peg, patterns: &mut Patterns) -> Result<Vec<(RuleId, Vec<Form>)>, Obstacle> {
    let mut skips = Vec::new();
    for id in peg.skipped.clone() {
        let call = peg.add(Expr::Call(id));
        let is_nullable = patterns.facts.of(peg, call).is_nullable;
        let forms = patterns.forms(peg, call).or_else(|| {
            // A comment that stops before `\r\n` may as well take the `\r`.
            patterns.ignored = Some('\r');
            let forms = patterns
                .forms(peg, call)
                .filter(|_| peg.rules[id].name == "COMMENT");
            patterns.ignored = None;
            forms
        });
        skips.push((
            id,
            forms
                .filter(|_| !is_nullable)
                .ok_or((id, "has no pattern that means the same"))?,
        ));
    }
    Ok(skips)
}

/// Adds the written rule `SPACE = _{ (WHITESPACE | COMMENT)+ }`.
fn add_space(peg: &mut Peg) -> RuleId {
    let calls = peg
        .skipped
        .clone()
        .into_iter()
        .map(|id| peg.add(Expr::Call(id)))
        .collect_vec();
    let (either, mut names) = (peg.choice(calls), Names::default());
    peg.rules.iter().for_each(|rule| names.reserve(&rule.name));
    let (body, span) = (peg.repeat(either, 1, None), peg.rules[peg.skipped[0]].span);
    let origin = RuleId(peg.rules.len() as u32);
    let (name, span) = (names.fresh("SPACE"), Span::at(span.file, span.start));
    peg.rules.push(Rule {
        name,
        modifier: Modifier::Silent,
        body,
        role: Role::Written,
        is_loose: false,
        origin,
        span,
    })
}

/// Once the opening of an `until` or `nested` form matches, the lexer gives up longer patterns.
fn is_hidden_by_opening(lowering: &mut Lowering, rules: &[RuleId]) -> bool {
    let Lowering { peg, patterns, .. } = lowering;
    let forms = rules.iter().flat_map(|&id| match &peg.rules[id].role {
        Role::Token(forms) => forms.clone(),
        _ => Vec::new(),
    });
    let forms = forms.collect_vec();
    let openings = forms.iter().filter_map(|form| match form {
        Form::Until { open, .. } | Form::Nested { open, .. } => {
            peg.literal(*open).map(str::to_owned)
        }
        _ => None,
    });
    openings.collect_vec().iter().any(|opening| {
        forms.iter().any(|form| {
            let &Form::Pattern { pattern, .. } = form else {
                return false;
            };
            let rest = opening
                .chars()
                .fold(pattern, |rest, c| patterns.algebra(peg).after(rest, c));
            !peg.is_never(rest)
        })
    })
}
