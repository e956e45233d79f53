//! The result as a file: the directives, and then each rule of the source in its place, with its comments.

use super::classes;
use super::facts::Facts;
use super::modes::{Modes, Terminal};
use super::naming::Naming;
use super::patterns::Patterns;
use super::peg::{Expr, ExprId, Form, Peg, Role, RuleId};
use super::print::Printer;
use super::spacing::Spacing;
use crate::index::IndexVec;
use crate::lean::{CollectVec, PushEach, SortedMap, SortedSet};
use crate::read::convert::cursor::Comments;
use crate::read::convert::listing::{Listing, Names};
use crate::read::quote::{directive_name, quote_literal, quote_name};

pub(super) struct Plan<'a> {
    pub peg: &'a Peg,
    pub starts: &'a [RuleId],
    /// All the rules and tokens of the result.
    pub rules: &'a [RuleId],
    /// The written rules that are kept as fragments, even if no pattern uses them.
    pub fragments: &'a [RuleId],
    pub alternatives: IndexVec<RuleId, Vec<String>>,
    pub naming: Naming,
    pub modes: &'a Modes,
    pub spacing: &'a Spacing,
}

struct Writer<'a> {
    plan: Plan<'a>,
    printer: Printer<'a>,
    /// The names of the modes after `main`.
    modes: Vec<String>,
    /// The declarations that stand in the place of each written rule, and those that have none.
    declarations: IndexVec<RuleId, Vec<String>>,
    last: Vec<String>,
}

pub(super) fn write(
    mut plan: Plan<'_>,
    patterns: &mut Patterns,
    mut comments: Comments<'_>,
) -> String {
    let peg = plan.peg;
    let mut names = Names::default();
    names.reserve("main");
    let modes = plan
        .modes
        .others
        .iter()
        .map(|mode| directive_name(&names.fresh(&peg.rules[mode.rule].name)))
        .collect_vec();
    let alternatives = std::mem::take(&mut plan.alternatives);
    let mut writer = Writer {
        plan,
        printer: Printer::new(peg),
        modes,
        declarations: peg.rules.map(|_| Vec::new()),
        last: Vec::new(),
    };
    writer.declare_tokens();
    writer.declare_skips(&mut patterns.facts);
    writer.declare_fragments(patterns);

    let mut listing = Listing::default();
    listing.lines(comments.heading(peg.rules[RuleId(0)].span.start));
    writer.directives(&mut patterns.facts, &mut listing);
    let Writer {
        plan,
        mut declarations,
        last,
        ..
    } = writer;
    let mut placed: SortedMap<RuleId, Vec<RuleId>> = SortedMap::new();
    for &id in plan.rules.iter().filter(|&&id| peg.rules[id].is_parsed()) {
        placed.entry(home(peg, id)).or_default().push(id);
    }
    for (id, rule) in peg
        .rules
        .entries()
        .filter(|(_, rule)| matches!(rule.role, Role::Written | Role::BuiltIn))
    {
        if rule.role == Role::Written && !rule.span.range().is_empty() {
            listing.lines(comments.above(rule.span.start));
            listing.lines(comments.within(rule.span.end));
        } else if placed.contains_key(&id) || !declarations[id].is_empty() {
            listing.line("");
        }
        // The variants that share a name are one rule.
        let mut heads: Vec<(&str, Vec<_>)> = Vec::new();
        for &variant in placed.get(&id).into_iter().flatten() {
            let name = &*plan.naming.of_rules[variant];
            let own = alternatives[variant]
                .iter()
                .map(|text| (Vec::new(), text.clone()));
            match heads.iter_mut().find(|head| head.0 == name) {
                Some(head) => head.1.push_each(own),
                None => heads.push((name, own.collect_vec())),
            }
        }
        heads
            .iter()
            .for_each(|(name, own)| listing.rule(&quote_name(name), own));
        listing.lines(std::mem::take(&mut declarations[id]));
    }
    listing.lines(comments.within(u32::MAX));
    listing.line("");
    listing.lines(last);
    listing.finish()
}

/// The written or built-in rule in whose place a rule of the result stands.
fn home(peg: &Peg, id: RuleId) -> RuleId {
    peg.rules[peg.rules[id].origin].origin
}

impl Writer<'_> {
    /// For each line that declares a terminal, what comes after its form.
    fn placements(&self, terminal: &Terminal) -> Vec<String> {
        let Modes { main, others, .. } = self.plan.modes;
        let (mut lines, mut plain) = (Vec::new(), Vec::new());
        match others.iter().position(|mode| mode.open == *terminal) {
            Some(index) => lines.push(format!(" push {}", self.modes[index])),
            None => plain.push_each(main.terminals.contains_key(terminal).then_some("main")),
        }
        for (mode, name) in others.iter().zip(&self.modes) {
            if mode.close == *terminal {
                lines.push(format!(" in {name} pop"));
            } else if mode.inside.terminals.contains_key(terminal) {
                plain.push(name);
            }
        }
        match plain[..] {
            [] if !lines.is_empty() => {}
            [] | ["main"] => lines.insert(0, String::new()),
            _ => lines.insert(0, format!(" in {}", plain.join(" "))),
        }
        lines
    }

    fn terminals(&self) -> SortedSet<Terminal> {
        let Plan { peg, rules, .. } = self.plan;
        let parsed = rules.iter().filter(|&&id| peg.rules[id].is_parsed());
        let used = parsed
            .flat_map(|&id| peg.walk(peg.rules[id].body))
            .filter_map(|id| Terminal::of(peg, id));
        let tokens = rules.iter().filter(|&&id| peg.rules[id].is_token());
        used.chain(tokens.map(|&id| Terminal::Token(id))).collect()
    }

    /// A token's own pattern, and not the fragment of the same name.
    fn unwrapped(&self, pattern: ExprId, name: &str) -> ExprId {
        match self.plan.peg.exprs[pattern] {
            Expr::Fragment(rule, inner) if self.plan.peg.rules[rule].name == name => inner,
            _ => pattern,
        }
    }

    fn form(&mut self, form: &Form, name: &str) -> String {
        match *form {
            Form::Pattern {
                pattern,
                not_before,
            } => self.printer.form(&Form::Pattern {
                pattern: self.unwrapped(pattern, name),
                not_before,
            }),
            _ => self.printer.form(form),
        }
    }

    fn declare_tokens(&mut self) {
        let (peg, terminals) = (self.plan.peg, self.terminals());
        for terminal in &terminals {
            let placements = self.placements(terminal);
            let (heads, home) = match terminal {
                Terminal::Caseless(text) if self.plan.naming.caseless.contains_key(text) => {
                    let letters = text
                        .chars()
                        .map(|c| classes::pattern(&classes::of_character(c, true), &[]));
                    (
                        vec![format!(
                            "{} /{}/",
                            self.plan.naming.caseless[text],
                            letters.collect::<String>()
                        )],
                        None,
                    )
                }
                _ if placements == [""] && !matches!(terminal, Terminal::Token(_)) => continue,
                Terminal::Literal(text) | Terminal::Caseless(text) => {
                    (vec![quote_literal(text)], None)
                }
                Terminal::Token(id) => {
                    let (Role::Token(forms), name) =
                        (&peg.rules[*id].role, self.plan.naming.of_rules[*id].clone())
                    else {
                        continue;
                    };
                    let heads = forms.iter().map(|form| {
                        format!("{} {}", directive_name(&name), self.form(form, &name))
                    });
                    (heads.collect_vec(), Some(home(peg, *id)))
                }
            };
            let lines = heads.iter().flat_map(|head| {
                placements
                    .iter()
                    .map(move |placement| format!("%token {head}{placement}"))
            });
            home.map_or(&mut self.last, |home| &mut self.declarations[home])
                .push_each(lines);
        }
    }

    fn declare_skips(&mut self, facts: &mut Facts) {
        let (peg, Spacing::Skipped(skips)) = (self.plan.peg, self.plan.spacing) else {
            return;
        };
        for (id, forms) in skips {
            let rule = &peg.rules[*id];
            let first = &facts.of(peg, rule.body).first;
            let is_rival = |terminal: &Terminal| match terminal {
                Terminal::Token(token) => {
                    classes::overlap(first, &facts.of(peg, peg.rules[*token].body).first)
                }
                Terminal::Literal(text) | Terminal::Caseless(text) => {
                    text.starts_with(|c| classes::contains(first, c))
                }
            };
            // A token that begins like skipped text must be as long, and be declared first.
            let has_rival = self.plan.modes.main.terminals.keys().any(is_rival);
            for form in forms {
                let form = match *form {
                    Form::Pattern {
                        pattern,
                        not_before: None,
                    } if !has_rival && facts.of(peg, rule.body).is_class() => {
                        format!(
                            "/{}+/",
                            classes::pattern(&facts.of(peg, pattern).first, &peg.properties)
                        )
                    }
                    _ => self.form(form, &rule.name),
                };
                let lines = if has_rival {
                    &mut self.last
                } else {
                    &mut self.declarations[*id]
                };
                lines.push(format!("%skip {} {form}", rule.name));
            }
        }
    }

    fn declare_fragments(&mut self, patterns: &Patterns) {
        let Plan {
            peg,
            rules,
            fragments,
            ..
        } = self.plan;
        let mut done = 0;
        let named = self.printer.fragments.get_or_insert_default();
        named.push_each(
            fragments
                .iter()
                .copied()
                .filter(|id| !named.contains(id))
                .collect_vec(),
        );
        while let Some(&id) = self.printer.fragments.iter().flatten().nth(done) {
            done += 1;
            let (name, Some(pattern)) = (&peg.rules[id].name, patterns.fragment(id)) else {
                continue;
            };
            // `(?&name)` may also name a token.
            let is_token = |&token: &RuleId| match &peg.rules[token].role {
                Role::Token(forms) if self.plan.naming.of_rules[token] == *name => {
                    matches!(forms[..], [Form::Pattern { pattern: own, .. }] if self.unwrapped(own, name) == pattern)
                }
                _ => false,
            };
            if !rules.iter().any(is_token) {
                self.declarations[id].push(format!(
                    "%fragment {} /{}/",
                    directive_name(name),
                    self.printer.pattern(pattern)
                ));
            }
        }
    }

    /// Whether two tokens may match at one place, so that the parser must choose.
    fn tokens_overlap(&self, facts: &mut Facts) -> bool {
        let Plan {
            peg,
            modes,
            spacing,
            ..
        } = self.plan;
        if matches!(spacing, Spacing::Written(_)) {
            return true;
        }
        let skips = peg
            .skipped
            .iter()
            .filter(|_| matches!(spacing, Spacing::Skipped(_)));
        let main = (modes.main.terminals.keys().cloned())
            .chain(modes.others.iter().map(|mode| mode.open.clone()));
        let mut sets = vec![
            main.chain(skips.map(|&id| Terminal::Token(id)))
                .collect::<SortedSet<_>>(),
        ];
        sets.push_each(modes.others.iter().map(|mode| {
            mode.inside
                .terminals
                .keys()
                .chain([&mode.close])
                .cloned()
                .collect()
        }));
        sets.iter().any(|set| {
            let described = set.iter().map(|terminal| match terminal {
                Terminal::Token(id) => (facts.of(peg, peg.rules[*id].body).first.clone(), None),
                Terminal::Literal(text) | Terminal::Caseless(text) => {
                    let first = text.chars().next().unwrap_or_default();
                    (
                        classes::of_character(first, matches!(terminal, Terminal::Caseless(_))),
                        Some(text.to_ascii_lowercase()),
                    )
                }
            });
            let described = described.collect_vec();
            described.iter().enumerate().any(|(index, (first, text))| {
                described[..index].iter().any(|(other_first, other)| {
                    classes::overlap(first, other_first)
                        && text
                            .as_ref()
                            .zip(other.as_ref())
                            .is_none_or(|(one, other)| {
                                one.starts_with(other) || other.starts_with(one)
                            })
                })
            })
        })
    }

    fn directives(&self, facts: &mut Facts, listing: &mut Listing) {
        let Plan {
            peg,
            rules,
            starts,
            ref naming,
            spacing,
            ..
        } = self.plan;
        let name = |&id: &RuleId| directive_name(&naming.of_rules[id]);
        listing.line("%notation ebnf");
        listing.list("%start", starts.iter().map(name));
        listing.line("%ordered");
        listing.lines(
            self.tokens_overlap(facts)
                .then(|| "%scannerless".to_owned()),
        );
        listing
            .lines((!matches!(spacing, Spacing::Skipped(_))).then(|| "%skip nothing".to_owned()));
        let mut parsed = rules.iter().filter(|&&id| peg.rules[id].is_parsed());
        let has_end = parsed.any(|&id| {
            peg.walk(peg.rules[id].body)
                .iter()
                .any(|&id| peg.exprs[id] == Expr::End)
        });
        listing.lines(has_end.then(|| "%end EOI".to_owned()));
        let flags: SortedSet<_> = rules
            .iter()
            .flat_map(|&id| &naming.selectors[id])
            .map(|selector| &selector.0)
            .collect();
        listing.lines(flags.iter().map(|flag| format!("%flag {flag}")));
        let caseless = self
            .terminals()
            .into_iter()
            .filter_map(|terminal| match terminal {
                Terminal::Caseless(text) if !naming.caseless.contains_key(&text) => {
                    Some(quote_literal(&text))
                }
                _ => None,
            });
        listing.list("%ignore-case", caseless);
        let inline: SortedSet<_> = rules
            .iter()
            .filter(|&&id| peg.rules[id].role == Role::Inline)
            .map(|id| (home(peg, *id), name(id)))
            .collect();
        listing.list("%inline", inline.into_iter().map(|inline| inline.1));
        listing.line("");
        if let Spacing::Written(space) = spacing {
            let (is_token, space) = (
                peg.rules[*space].is_token(),
                quote_name(&naming.of_rules[*space]),
            );
            let (name, option) = (&naming.space, if is_token { " |" } else { "?" });
            listing.line(
                "// White space is text in some places, so the rules say where it may stand.",
            );
            listing.line(&format!("%inline {name}"));
            listing.line(&format!("{name} ::= {space}{option} !{space}"));
            listing.line("");
        }
    }
}
